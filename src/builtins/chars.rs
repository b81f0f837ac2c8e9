//! Characters.

use crate::types::chars;
use crate::types::text::relation::{EQUAL, GREATER, LESS, NOT_GREATER, NOT_LESS, holds};
use crate::types::text::{Case, Exact, Folded};
use crate::value::{Error, Result, Str, Symbol, Value, required_argument};
use libscheme_macros::primitive;

/// Return #t if OBJ is a character.
#[primitive("char?", c = "scm_char_p")]
fn is_char(obj: Value) -> bool {
    obj.is::<char>()
}

/// Return the code point of CHR.
#[primitive("char->integer", c = "scm_char_to_integer")]
fn char_to_integer(chr: char) -> u32 {
    chr.into()
}

/// Return the character whose code point is N.
#[primitive("integer->char", c = "scm_integer_to_char")]
fn integer_to_char(n: i64) -> Result<char> {
    u32::try_from(n).ok().and_then(char::from_u32).ok_or_else(|| Error::out_of_range(0, n))
}

/// Return #t if the code points of the CHARS are in the order that the name gives. With `-ci`,
/// those of their upper cases are compared.
#[primitive("char=?", with = "Exact, EQUAL")]
#[primitive("char<?", with = "Exact, LESS")]
#[primitive("char<=?", with = "Exact, NOT_GREATER")]
#[primitive("char>?", with = "Exact, GREATER")]
#[primitive("char>=?", with = "Exact, NOT_LESS")]
#[primitive("char-ci=?", with = "Folded, EQUAL")]
#[primitive("char-ci<?", with = "Folded, LESS")]
#[primitive("char-ci<=?", with = "Folded, NOT_GREATER")]
#[primitive("char-ci>?", with = "Folded, GREATER")]
#[primitive("char-ci>=?", with = "Folded, NOT_LESS")]
fn are_ordered<C: Case, const RELATION: u8>(chars: &[Value]) -> Result<bool> {
    let mut ordered = true;
    for at in 1..chars.len() {
        ordered &= is_ordered::<C, RELATION>(
            required_argument(chars, at - 1)?,
            required_argument(chars, at)?,
        );
    }
    Ok(ordered)
}

/// Return #t if the characters X and Y are in the order that the name gives.
#[primitive("%binary-char=?", c = "scm_char_eq_p", internal, with = "Exact, EQUAL")]
#[primitive("%binary-char<?", c = "scm_char_less_p", internal, with = "Exact, LESS")]
#[primitive("%binary-char<=?", c = "scm_char_leq_p", internal, with = "Exact, NOT_GREATER")]
#[primitive("%binary-char>?", c = "scm_char_gr_p", internal, with = "Exact, GREATER")]
#[primitive("%binary-char>=?", c = "scm_char_geq_p", internal, with = "Exact, NOT_LESS")]
#[primitive("%binary-char-ci=?", c = "scm_char_ci_eq_p", internal, with = "Folded, EQUAL")]
#[primitive("%binary-char-ci<?", c = "scm_char_ci_less_p", internal, with = "Folded, LESS")]
#[primitive("%binary-char-ci<=?", c = "scm_char_ci_leq_p", internal, with = "Folded, NOT_GREATER")]
#[primitive("%binary-char-ci>?", c = "scm_char_ci_gr_p", internal, with = "Folded, GREATER")]
#[primitive("%binary-char-ci>=?", c = "scm_char_ci_geq_p", internal, with = "Folded, NOT_LESS")]
fn is_ordered<C: Case, const RELATION: u8>(x: char, y: char) -> bool {
    let order = if C::IS_EXACT { x.cmp(&y) } else { chars::upcase(x).cmp(&chars::upcase(y)) };
    holds(RELATION, order)
}

/// Return #t if CHR is a letter.
#[primitive("char-alphabetic?", c = "scm_char_alphabetic_p")]
fn is_alphabetic(chr: char) -> bool {
    chars::is_letter(chr)
}

/// Return #t if CHR is a decimal digit, in any script.
#[primitive("char-numeric?", c = "scm_char_numeric_p")]
fn is_numeric(chr: char) -> bool {
    chars::is_digit(chr)
}

/// Return #t if CHR is white space.
#[primitive("char-whitespace?", c = "scm_char_whitespace_p")]
fn is_whitespace(chr: char) -> bool {
    chars::is_whitespace(chr)
}

/// Return #t if CHR is an upper-case letter.
#[primitive("char-upper-case?", c = "scm_char_upper_case_p")]
fn is_upper_case(chr: char) -> bool {
    chars::is_upper_case(chr)
}

/// Return #t if CHR is a lower-case letter.
#[primitive("char-lower-case?", c = "scm_char_lower_case_p")]
fn is_lower_case(chr: char) -> bool {
    chars::is_lower_case(chr)
}

/// Return #t if CHR is an upper-case or a lower-case letter.
#[primitive("char-is-both?", c = "scm_char_is_both_p")]
fn is_either_case(chr: char) -> bool {
    chars::is_upper_case(chr) || chars::is_lower_case(chr)
}

/// Return the upper case of CHR, or CHR if it has none.
#[primitive("char-upcase", c = "scm_char_upcase")]
fn upcase(chr: char) -> char {
    chars::upcase(chr)
}

/// Return the lower case of CHR, or CHR if it has none.
#[primitive("char-downcase", c = "scm_char_downcase")]
fn downcase(chr: char) -> char {
    chars::downcase(chr)
}

/// Return the form of CHR that begins a capitalised word.
#[primitive("char-titlecase", c = "scm_char_titlecase")]
fn titlecase(chr: char) -> char {
    chars::titlecase(chr)
}

/// Return the Unicode general category of CHR, as a symbol of two letters.
#[primitive("char-general-category", c = "scm_char_general_category")]
fn general_category(chr: char) -> Symbol {
    Symbol::new(chars::category(chr))
}

/// Return the name that Unicode gives to CHR, or #f if it gives none.
#[primitive("char->formal-name", internal)]
fn formal_name(chr: char) -> Option<String> {
    unicode_names2::name(chr).map(|name| name.to_string())
}

/// Return the character that Unicode calls NAME, or #f if there is none.
#[primitive("formal-name->char", internal)]
fn from_formal_name(name: Str) -> Option<char> {
    unicode_names2::character(name.text().as_ascii()?)
}
