//! The order of text in a locale.

use super::case::Casing;
use super::locales::or_global;
use crate::sys::locale_object::Locale;
use crate::types::text::relation::{EQUAL, GREATER, LESS, holds};
use crate::types::text::{Case, Exact, Folded};
use crate::value::Native;
use libscheme_macros::primitive;
use std::cmp::Ordering;

/// The C library stops at a null character, so the parts between those are compared in turn. It
/// ranks alike all the characters that a locale lacks, so their code points break a tie.
fn collate(locale: &Locale, left: &str, right: &str) -> Ordering {
    let (left, right) = (left.split('\0'), right.split('\0'));
    let compare = |(a, b): (&str, &str)| locale.collate(a, b).then_with(|| a.cmp(b));
    let mut orders = left.clone().zip(right.clone()).map(compare);
    orders.find(|order| order.is_ne()).unwrap_or_else(|| left.count().cmp(&right.count()))
}

/// Return #t if the strings S1 and S2 are in the order that the name gives, as LOCALE sorts text.
/// With `-ci`, case is ignored.
#[primitive("string-locale<?", c = "scm_string_locale_lt", internal, with = "Exact, LESS")]
#[primitive("string-locale>?", c = "scm_string_locale_gt", internal, with = "Exact, GREATER")]
#[primitive("string-locale-ci<?", c = "scm_string_locale_ci_lt", internal, with = "Folded, LESS")]
#[primitive(
    "string-locale-ci>?",
    c = "scm_string_locale_ci_gt",
    internal,
    with = "Folded, GREATER"
)]
#[primitive("string-locale-ci=?", c = "scm_string_locale_ci_eq", internal, with = "Folded, EQUAL")]
fn are_strings_ordered<C: Case, const RELATION: u8>(
    s1: String,
    s2: String,
    locale: Option<Native<Locale>>,
) -> bool {
    let locale = or_global(locale);
    let fold = |text: String| if C::IS_EXACT { text } else { Casing::of(locale).fold(&text) };
    holds(RELATION, collate(locale, &fold(s1), &fold(s2)))
}

/// Return #t if the characters C1 and C2 are in the order that the name gives, as LOCALE sorts text.
/// With `-ci`, case is ignored.
#[primitive("char-locale<?", c = "scm_char_locale_lt", internal, with = "Exact, LESS")]
#[primitive("char-locale>?", c = "scm_char_locale_gt", internal, with = "Exact, GREATER")]
#[primitive("char-locale-ci<?", c = "scm_char_locale_ci_lt", internal, with = "Folded, LESS")]
#[primitive("char-locale-ci>?", c = "scm_char_locale_ci_gt", internal, with = "Folded, GREATER")]
#[primitive("char-locale-ci=?", c = "scm_char_locale_ci_eq", internal, with = "Folded, EQUAL")]
fn are_chars_ordered<C: Case, const RELATION: u8>(
    c1: char,
    c2: char,
    locale: Option<Native<Locale>>,
) -> bool {
    are_strings_ordered::<C, RELATION>(c1.into(), c2.into(), locale)
}
