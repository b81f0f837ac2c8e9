//! Comparing and hashing strings, and parts of them.
//!
//! Where a procedure takes START1, END1, START2 and END2, they select the parts of S1 and S2.

use super::hash_tables::bounded_hash;
use crate::types::bounds;
use crate::types::text::relation::{EQUAL, GREATER, LESS, NOT_GREATER, NOT_LESS, UNEQUAL, holds};
use crate::types::text::{self, Case, Exact, Folded, part};
use crate::value::{Procedure, Result, Str, Text, Value, list, required_argument};
use crate::vm;
use libscheme_macros::primitive;
use std::cmp::Ordering;

#[inline]
fn is_related<C: Case, const RELATION: u8>(left: Text, right: Text) -> bool {
    if C::IS_EXACT && RELATION == EQUAL {
        text::are_equal(left, right)
    } else {
        holds(RELATION, text::compare::<C>(left, right))
    }
}

/// Return #t if the STRINGS are in the order that the name gives. With `-ci`, case is ignored.
#[primitive("string=?", with = "Exact, EQUAL")]
#[primitive("string<?", with = "Exact, LESS")]
#[primitive("string<=?", with = "Exact, NOT_GREATER")]
#[primitive("string>?", with = "Exact, GREATER")]
#[primitive("string>=?", with = "Exact, NOT_LESS")]
#[primitive("string-ci=?", with = "Folded, EQUAL")]
#[primitive("string-ci<?", with = "Folded, LESS")]
#[primitive("string-ci<=?", with = "Folded, NOT_GREATER")]
#[primitive("string-ci>?", with = "Folded, GREATER")]
#[primitive("string-ci>=?", with = "Folded, NOT_LESS")]
fn are_ordered<C: Case, const RELATION: u8>(strings: &[Value]) -> Result<bool> {
    let mut ordered = true;
    for at in 1..strings.len() {
        let (left, right) = (required_argument(strings, at - 1)?, required_argument(strings, at)?);
        ordered = ordered && is_ordered::<C, RELATION>(left, right);
    }
    Ok(ordered)
}

/// Return #t if the strings S1 and S2 are in the order that the name gives.
#[primitive("%binary-string=?", c = "scm_string_equal_p", internal, with = "Exact, EQUAL")]
#[primitive("%binary-string<?", c = "scm_string_less_p", internal, with = "Exact, LESS")]
#[primitive("%binary-string<=?", c = "scm_string_leq_p", internal, with = "Exact, NOT_GREATER")]
#[primitive("%binary-string>?", c = "scm_string_gr_p", internal, with = "Exact, GREATER")]
#[primitive("%binary-string>=?", c = "scm_string_geq_p", internal, with = "Exact, NOT_LESS")]
#[primitive("%binary-string-ci=?", c = "scm_string_ci_equal_p", internal, with = "Folded, EQUAL")]
#[primitive("%binary-string-ci<?", c = "scm_string_ci_less_p", internal, with = "Folded, LESS")]
#[primitive(
    "%binary-string-ci<=?",
    c = "scm_string_ci_leq_p",
    internal,
    with = "Folded, NOT_GREATER"
)]
#[primitive("%binary-string-ci>?", c = "scm_string_ci_gr_p", internal, with = "Folded, GREATER")]
#[primitive("%binary-string-ci>=?", c = "scm_string_ci_geq_p", internal, with = "Folded, NOT_LESS")]
fn is_ordered<C: Case, const RELATION: u8>(s1: Str, s2: Str) -> bool {
    is_related::<C, RELATION>(s1.text(), s2.text())
}

/// Return #t if the given parts of S1 and S2 are in the order that the name gives.
#[primitive("string=", c = "scm_string_eq", with = "Exact, EQUAL")]
#[primitive("string<>", c = "scm_string_neq", with = "Exact, UNEQUAL")]
#[primitive("string<", c = "scm_string_lt", with = "Exact, LESS")]
#[primitive("string<=", c = "scm_string_le", with = "Exact, NOT_GREATER")]
#[primitive("string>", c = "scm_string_gt", with = "Exact, GREATER")]
#[primitive("string>=", c = "scm_string_ge", with = "Exact, NOT_LESS")]
#[primitive("string-ci=", c = "scm_string_ci_eq", with = "Folded, EQUAL")]
#[primitive("string-ci<>", c = "scm_string_ci_neq", with = "Folded, UNEQUAL")]
#[primitive("string-ci<", c = "scm_string_ci_lt", with = "Folded, LESS")]
#[primitive("string-ci<=", c = "scm_string_ci_le", with = "Folded, NOT_GREATER")]
#[primitive("string-ci>", c = "scm_string_ci_gt", with = "Folded, GREATER")]
#[primitive("string-ci>=", c = "scm_string_ci_ge", with = "Folded, NOT_LESS")]
fn are_parts_ordered<C: Case, const RELATION: u8>(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<bool> {
    Ok(is_related::<C, RELATION>(part(s1, start1, end1)?, part(s2, start2, end2)?))
}

/// Call LESS, SAME or GREATER, as the given part of S1 compares with that of S2, on the index in S1
/// at which they stop agreeing.
#[primitive("string-compare", c = "scm_string_compare", with = "Exact")]
#[primitive("string-compare-ci", c = "scm_string_compare_ci", with = "Folded")]
#[expect(clippy::too_many_arguments, reason = "SRFI 13 gives it these")]
fn compare<C: Case>(
    s1: Str,
    s2: Str,
    less: Procedure,
    same: Procedure,
    greater: Procedure,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<Value> {
    let range = bounds::range(start1, end1, s1.len())?;
    let (left, right) = (s1.text().slice(range.clone()), part(s2, start2, end2)?);
    let procedure = match text::compare::<C>(left, right) {
        Ordering::Less => less,
        Ordering::Equal => same,
        Ordering::Greater => greater,
    };
    let arguments = list(&[(range.start + text::common_prefix::<C>(left, right)).into()]);
    vm::tail_call(procedure, arguments)
}

/// Return how many characters the given parts of S1 and S2 have in common at their start.
#[primitive("string-prefix-length", c = "scm_string_prefix_length", with = "Exact")]
#[primitive("string-prefix-length-ci", c = "scm_string_prefix_length_ci", with = "Folded")]
fn prefix_length<C: Case>(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<usize> {
    Ok(text::common_prefix::<C>(part(s1, start1, end1)?, part(s2, start2, end2)?))
}

/// Return how many characters the given parts of S1 and S2 have in common at their end.
#[primitive("string-suffix-length", c = "scm_string_suffix_length", with = "Exact")]
#[primitive("string-suffix-length-ci", c = "scm_string_suffix_length_ci", with = "Folded")]
fn suffix_length<C: Case>(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<usize> {
    Ok(text::common_suffix::<C>(part(s1, start1, end1)?, part(s2, start2, end2)?))
}

/// Return #t if the given part of S2 starts with that of S1.
#[primitive("string-prefix?", c = "scm_string_prefix_p", with = "Exact")]
#[primitive("string-prefix-ci?", c = "scm_string_prefix_ci_p", with = "Folded")]
fn is_prefix<C: Case>(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<bool> {
    let (prefix, whole) = (part(s1, start1, end1)?, part(s2, start2, end2)?);
    Ok(is_related::<C, EQUAL>(prefix, whole.slice(0..prefix.len().min(whole.len()))))
}

/// Return #t if the given part of S2 ends with that of S1.
#[primitive("string-suffix?", c = "scm_string_suffix_p", with = "Exact")]
#[primitive("string-suffix-ci?", c = "scm_string_suffix_ci_p", with = "Folded")]
fn is_suffix<C: Case>(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<bool> {
    let (suffix, whole) = (part(s1, start1, end1)?, part(s2, start2, end2)?);
    let start = whole.len().saturating_sub(suffix.len());
    Ok(is_related::<C, EQUAL>(suffix, whole.slice(start..whole.len())))
}

/// Return the index in S1 at which its given part first contains that of S2, or #f.
#[primitive("string-contains", c = "scm_string_contains", with = "Exact")]
#[primitive("string-contains-ci", c = "scm_string_contains_ci", with = "Folded")]
fn contains<C: Case>(
    s1: Str,
    s2: Str,
    start1: Option<Value>,
    end1: Option<Value>,
    start2: Option<Value>,
    end2: Option<Value>,
) -> Result<Option<usize>> {
    let range = bounds::range(start1, end1, s1.len())?;
    let found = text::find::<C>(s1.text().slice(range.clone()), part(s2, start2, end2)?);
    Ok(found.map(|index| range.start + index))
}

/// Return a hash of STRING from START up to END, below BOUND if that is given and not zero.
#[primitive("string-hash", c = "scm_substring_hash", with = "Exact")]
#[primitive("string-hash-ci", c = "scm_substring_hash_ci", with = "Folded")]
fn hash<C: Case>(
    string: Str,
    bound: Option<Value>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<u64> {
    let text = part(string, start, end)?;
    let hash = if C::IS_EXACT { text.hash() } else { text::map(text, C::fold).text().hash() };
    bounded_hash(hash, bound)
}
