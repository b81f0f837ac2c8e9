//! The case of strings, and their Unicode normal forms.

use crate::reader::Options;
use crate::types::{bounds, chars, text};
use crate::value::{Result, Str, Symbol, Text, Value};
use libscheme_macros::primitive;
use unicode_normalization::UnicodeNormalization;

const UPPER: u8 = 0;
const LOWER: u8 = 1;
const TITLE: u8 = 2;

/// Change STRING from START up to END to the case that the name gives, and return it.
#[primitive("string-upcase!", c = "scm_substring_upcase_x", with = "UPPER")]
#[primitive("string-downcase!", c = "scm_substring_downcase_x", with = "LOWER")]
#[primitive("string-titlecase!", c = "scm_string_titlecase_x", with = "TITLE")]
fn recase<const CASE: u8>(string: Str, start: Option<Value>, end: Option<Value>) -> Result<Str> {
    let range = bounds::range(start, end, string.len())?;
    string.copy_from(range.start, recased::<CASE>(string.text().slice(range)).text())?;
    Ok(string)
}

fn recased<const CASE: u8>(text: Text) -> Str {
    let mut is_in_word = false;
    text::map(text, |c| match CASE {
        UPPER => chars::upcase(c),
        LOWER => chars::downcase(c),
        _ => match (std::mem::replace(&mut is_in_word, chars::is_letter(c)), is_in_word) {
            (_, false) => c,
            (false, true) => chars::titlecase(c),
            (true, true) => chars::downcase(c),
        },
    })
}

/// Return a copy of STRING whose part from START up to END is in the case that the name gives.
#[primitive("string-upcase", c = "scm_substring_upcase", with = "UPPER")]
#[primitive("string-downcase", c = "scm_substring_downcase", with = "LOWER")]
#[primitive("string-titlecase", c = "scm_string_titlecase", with = "TITLE")]
fn recase_copy<const CASE: u8>(
    string: Str,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Str> {
    match (start, end) {
        (None, None) => Ok(recased::<CASE>(string.text())),
        _ => recase::<CASE>(Str::from_text(string.text()), start, end),
    }
}

/// Change all of STRING to the case that the name gives, and return it.
#[primitive("%whole-string-upcase!", c = "scm_string_upcase_x", internal, with = "UPPER")]
#[primitive("%whole-string-downcase!", c = "scm_string_downcase_x", internal, with = "LOWER")]
#[primitive("string-capitalize!", c = "scm_string_capitalize_x", with = "TITLE")]
fn recase_whole<const CASE: u8>(string: Str) -> Result<Str> {
    recase::<CASE>(string, None, None)
}

/// Return a copy of STRING in the case that the name gives.
#[primitive("%whole-string-upcase", c = "scm_string_upcase", internal, with = "UPPER")]
#[primitive("%whole-string-downcase", c = "scm_string_downcase", internal, with = "LOWER")]
#[primitive("string-capitalize", c = "scm_string_capitalize", with = "TITLE")]
fn recase_whole_copy<const CASE: u8>(string: Str) -> Str {
    recased::<CASE>(string.text())
}

/// Return TEXT in upper case by Unicode's full mappings, which may make it longer.
#[primitive("full-string-upcase", internal)]
fn full_upcase(text: String) -> String {
    text.to_uppercase()
}

/// Return TEXT in lower case by Unicode's full mappings, with a final sigma at the end of a word.
#[primitive("full-string-downcase", internal)]
fn full_downcase(text: String) -> String {
    text.to_lowercase()
}

/// Return the symbol that the reader would make of NAME: in lower case, if it is ignoring case.
#[primitive("string-ci->symbol", c = "scm_string_ci_to_symbol")]
fn string_ci_to_symbol(name: Str) -> Symbol {
    let folds = Options::global().has(Options::CASE_INSENSITIVE);
    Symbol::intern(if folds { recased::<LOWER>(name.text()) } else { name }.text())
}

/// Return STRING in the Unicode normal form that the name gives.
#[primitive("string-normalize-nfc", c = "scm_string_normalize_nfc", with = "false, true")]
#[primitive("string-normalize-nfd", c = "scm_string_normalize_nfd", with = "false, false")]
#[primitive("string-normalize-nfkc", c = "scm_string_normalize_nfkc", with = "true, true")]
#[primitive("string-normalize-nfkd", c = "scm_string_normalize_nfkd", with = "true, false")]
fn normalize<const COMPATIBLE: bool, const COMPOSED: bool>(string: Str) -> Str {
    let text = string.text();
    match (COMPATIBLE, COMPOSED) {
        _ if text.as_ascii().is_some() => Str::from_text(text),
        (false, true) => text::stoppable_chars(text).nfc().collect(),
        (false, false) => text::stoppable_chars(text).nfd().collect(),
        (true, true) => text::stoppable_chars(text).nfkc().collect(),
        (true, false) => text::stoppable_chars(text).nfkd().collect(),
    }
}
