//! Unicode's full case mappings, with the two kinds of i that Turkish and Azerbaijani have.

use super::locales::or_global;
use crate::sys::locale_object::Locale;
use crate::types::chars;
use crate::value::Native;
use libscheme_macros::primitive;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// The rules of one language.
#[derive(Clone, Copy)]
pub(super) struct Casing {
    is_turkic: bool,
}

impl Casing {
    pub fn of(locale: &Locale) -> Casing {
        let name = locale.name(libc::LC_CTYPE);
        let language = name.split(|byte| !byte.is_ascii_alphabetic()).next();
        Casing { is_turkic: matches!(language, Some(b"tr" | b"az")) }
    }

    fn upper(self, text: &str) -> String {
        if self.is_turkic { text.replace('i', "İ").to_uppercase() } else { text.to_uppercase() }
    }

    fn lower(self, text: &str) -> String {
        if !self.is_turkic {
            return text.to_lowercase();
        }
        text.replace("I\u{307}", "i").replace('İ', "i").replace('I', "ı").to_lowercase()
    }

    /// `text` with the first letter of each word as a capital, and the others in lower case.
    fn title(self, text: &str) -> String {
        text.split_word_bounds().map(|word| self.title_word(word)).collect()
    }

    fn title_word(self, word: &str) -> String {
        let has_case = |c: char| c.is_lowercase() || c.is_uppercase() || chars::downcase(c) != c;
        let Some((at, first)) = word.char_indices().find(|&(_, c)| has_case(c)) else {
            return word.to_owned();
        };
        // The form of a sigma depends on what precedes it, so the word is lowered as a whole.
        let head_length = self.lower(&word[..at + first.len_utf8()]).len();
        let lowered = self.lower(word);
        let rest = lowered.get(head_length..).unwrap_or_default();
        format!("{}{}{rest}", &word[..at], self.title_letter(first))
    }

    fn title_letter(self, letter: char) -> String {
        let simple = chars::titlecase(letter);
        match letter {
            'i' => self.upper("i"),
            // A ligature, or a letter like it, has no capital of its own.
            _ if simple == letter && letter.is_lowercase() && letter.to_uppercase().len() > 1 => {
                let mut parts = letter.to_uppercase();
                parts.next().into_iter().chain(parts.flat_map(char::to_lowercase)).collect()
            }
            _ => simple.into(),
        }
    }

    /// One text for all those that differ only in case, or in how their accents are composed.
    pub fn fold(self, text: &str) -> String {
        self.lower(&self.upper(&self.lower(text))).nfc().collect()
    }

    fn convert<const CASE: u8>(self, text: &str) -> String {
        match CASE {
            UPPER => self.upper(text),
            LOWER => self.lower(text),
            _ => self.title(text),
        }
    }
}

const UPPER: u8 = 0;
const LOWER: u8 = 1;
const TITLE: u8 = 2;

/// Return a copy of TEXT in the case that the name gives, by the rules of LOCALE. Its length may
/// differ.
#[primitive("string-locale-upcase", c = "scm_string_locale_upcase", internal, with = "UPPER")]
#[primitive("string-locale-downcase", c = "scm_string_locale_downcase", internal, with = "LOWER")]
#[primitive("string-locale-titlecase", c = "scm_string_locale_titlecase", internal, with = "TITLE")]
fn recase_string<const CASE: u8>(text: String, locale: Option<Native<Locale>>) -> String {
    Casing::of(or_global(locale)).convert::<CASE>(&text)
}

/// Return CHR in the case that the name gives, by the rules of LOCALE; or CHR itself if that would
/// take several characters.
#[primitive("char-locale-upcase", c = "scm_char_locale_upcase", internal, with = "UPPER")]
#[primitive("char-locale-downcase", c = "scm_char_locale_downcase", internal, with = "LOWER")]
#[primitive("char-locale-titlecase", c = "scm_char_locale_titlecase", internal, with = "TITLE")]
fn recase_char<const CASE: u8>(chr: char, locale: Option<Native<Locale>>) -> char {
    recase_string::<CASE>(chr.into(), locale).parse().unwrap_or(chr)
}
