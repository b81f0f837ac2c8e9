//! Character sets (SRFI 14).

use super::hash_tables::bounded_hash;
use crate::types::char_set::{CharSet, Cursor, EVERYTHING, LIMIT, bounds_of, combine};
use crate::types::equal::mix;
use crate::types::runtime;
use crate::value::{
    Error, List, Native, Result, Str, Symbol, Value, cons, list, required_argument, sym, values,
};
use libscheme_macros::primitive;
use std::cell::Cell;

// An operation is its truth table: bit `2 * left + right` says whether a character is kept.
const UNION: u8 = 0b1110;
const INTERSECTION: u8 = 0b1000;
const DIFFERENCE: u8 = 0b0100;
const XOR: u8 = 0b0110;

fn apply(operation: u8, left: &[u32], right: &[u32]) -> Vec<u32> {
    runtime::checkpoint_for(left.len() + right.len());
    combine(left, right, |left, right| operation >> (2 * u8::from(left) + u8::from(right)) & 1 != 0)
}

/// Apply `operation` to `first` and each of `sets`, which follow `skipped` other arguments.
fn fold(operation: u8, first: &[u32], sets: &[Value], skipped: usize) -> Result<Vec<u32>> {
    sets.iter().zip(skipped + 1..).try_fold(first.to_vec(), |result, (&set, position)| {
        let set = set.cast::<CharSet>().ok_or_else(|| Error::wrong_type(position, "", set))?;
        Ok(apply(operation, &result, set.bounds()))
    })
}

fn new_with_base(bounds: &[u32], base: Option<CharSet>) -> CharSet {
    CharSet::new(&apply(UNION, bounds, base.map_or(&[], CharSet::bounds)))
}

fn add_to(base: CharSet, bounds: &[u32]) -> Result<CharSet> {
    base.replace(&apply(UNION, bounds, base.bounds()))
}

fn bounds_of_values(chars: impl Iterator<Item = Value>) -> Result<Vec<u32>> {
    chars.map(Value::to).collect::<Result<_>>().map(bounds_of)
}

/// A long string is sorted in parts, between which a limit can stop the work.
fn bounds_of_string(string: Str) -> Vec<u32> {
    const PART: usize = 1 << 18;
    let text = string.text();
    let part = |at: usize| bounds_of(text.slice(at..text.len().min(at + PART)).chars().collect());
    let parts = (0..text.len()).step_by(PART).map(part);
    parts
        .reduce(|all, more| {
            runtime::checkpoint();
            apply(UNION, &all, &more)
        })
        .unwrap_or_default()
}

/// Return #t if OBJ is a character set.
#[primitive("char-set?", c = "scm_char_set_p")]
fn is_char_set(obj: Value) -> bool {
    obj.is::<CharSet>()
}

/// Return #t if each of the SETS has the same characters as the next (=), or is within it (<=).
#[primitive("char-set=", c = "scm_char_set_eq", with = "XOR")]
#[primitive("char-set<=", c = "scm_char_set_leq", with = "DIFFERENCE")]
fn leaves_nothing<const OPERATION: u8>(sets: &[Value]) -> Result<bool> {
    let bounds = |at| required_argument(sets, at).map(CharSet::bounds);
    (0..sets.len()).try_fold(true, |so_far, at| {
        Ok(apply(OPERATION, bounds(at.saturating_sub(1))?, bounds(at)?).is_empty() && so_far)
    })
}

/// Return a hash of SET, below BOUND if that is given and not zero.
#[primitive("char-set-hash", c = "scm_char_set_hash")]
fn hash(set: CharSet, bound: Option<Value>) -> Result<u64> {
    let hash = set.bounds().iter().map(|&code| code.into()).fold(0, mix);
    bounded_hash(hash, bound)
}

/// Return a cursor at the first character of SET.
#[primitive("char-set-cursor", c = "scm_char_set_cursor")]
fn cursor(set: CharSet) -> Native<Cursor> {
    Native::new(Cursor(Cell::new(set.members().first_from(0))))
}

/// Return the character of SET that CURSOR is at.
#[primitive("char-set-ref", c = "scm_char_set_ref")]
fn cursor_char(set: CharSet, cursor: Native<Cursor>) -> Result<char> {
    let c = cursor.get().0.get().filter(|&c| set.members().contains(c));
    c.ok_or_else(|| Error::misc("invalid character set cursor: ~A", &[cursor.into()]))
}

/// Move CURSOR to the next character of SET, and return it.
#[primitive("char-set-cursor-next", c = "scm_char_set_cursor_next")]
fn cursor_next(set: CharSet, cursor: Native<Cursor>) -> Result<Native<Cursor>> {
    cursor.get().0.set(char_after(set, Some(cursor_char(set, cursor)?)));
    Ok(cursor)
}

/// Return #t if CURSOR has passed the last character of its set.
#[primitive("end-of-char-set?", c = "scm_end_of_char_set_p")]
fn is_at_end(cursor: Native<Cursor>) -> bool {
    cursor.get().0.get().is_none()
}

/// Return the first character of SET, or the first after PREVIOUS; or #f if there is none.
#[primitive("%char-set-next", internal)]
fn char_after(set: CharSet, previous: Option<char>) -> Option<char> {
    set.members().first_from(previous.map_or(0, |c| c as u32 + 1))
}

/// Return a new set of the characters of SET.
#[primitive("char-set-copy", c = "scm_char_set_copy")]
fn copy(set: CharSet) -> CharSet {
    CharSet::new(set.bounds())
}

/// Return a new set of the CHARS.
#[primitive("char-set", c = "scm_char_set")]
fn char_set(chars: &[Value]) -> Result<CharSet> {
    Ok(CharSet::new(&bounds_of_values(chars.iter().copied())?))
}

/// Return a new set of the characters in the list CHARS and those of the set BASE.
#[primitive("list->char-set", c = "scm_list_to_char_set")]
fn from_list(chars: List, base: Option<CharSet>) -> Result<CharSet> {
    Ok(new_with_base(&bounds_of_values(chars.iter())?, base))
}

/// Add the characters in the list CHARS to the set BASE, and return it.
#[primitive("list->char-set!", c = "scm_list_to_char_set_x")]
fn add_list(chars: List, base: CharSet) -> Result<CharSet> {
    add_to(base, &bounds_of_values(chars.iter())?)
}

/// Return a new set of the characters of STRING and those of the set BASE.
#[primitive("string->char-set", c = "scm_string_to_char_set")]
fn from_string(string: Str, base: Option<CharSet>) -> CharSet {
    new_with_base(&bounds_of_string(string), base)
}

/// Add the characters of STRING to the set BASE, and return it.
#[primitive("string->char-set!", c = "scm_string_to_char_set_x")]
fn add_string(string: Str, base: CharSet) -> Result<CharSet> {
    add_to(base, &bounds_of_string(string))
}

fn bounds_of_range(lower: usize, upper: usize, is_strict: bool) -> Result<Vec<u32>> {
    if upper < lower {
        return Err(Error::out_of_range(2, upper));
    }
    let [start, end] = [lower, upper].map(|code| code.min(LIMIT as usize) as u32);
    let bounds = if start < end { apply(INTERSECTION, &[start, end], EVERYTHING) } else { vec![] };
    let count: u32 = bounds.chunks(2).map(|span| span[1] - span[0]).sum();
    if is_strict && count as usize != upper - lower {
        return Err(Error::out_of_range(2, upper));
    }
    Ok(bounds)
}

/// Return a new set of the characters from code point LOWER up to UPPER and those of the set BASE.
/// If ERROR is true, every number in the range must be a character.
#[primitive("ucs-range->char-set", c = "scm_ucs_range_to_char_set")]
fn from_range(
    lower: usize,
    upper: usize,
    error: Option<bool>,
    base: Option<CharSet>,
) -> Result<CharSet> {
    Ok(new_with_base(&bounds_of_range(lower, upper, error == Some(true))?, base))
}

/// Like `ucs-range->char-set`, but add the characters to BASE and return it.
#[primitive("ucs-range->char-set!", c = "scm_ucs_range_to_char_set_x")]
fn add_range(lower: usize, upper: usize, error: bool, base: CharSet) -> Result<CharSet> {
    add_to(base, &bounds_of_range(lower, upper, error)?)
}

/// Return OBJ if it is a character set, or else the set of the string or character OBJ.
#[primitive("->char-set", c = "scm_to_char_set")]
fn coerce(obj: Value) -> Result<CharSet> {
    match obj.cast::<Str>() {
        Some(string) => Ok(from_string(string, None)),
        None if obj.is::<char>() => char_set(&[obj]),
        None => obj.to(),
    }
}

/// Return the number of characters in SET.
#[primitive("char-set-size", c = "scm_char_set_size")]
fn size(set: CharSet) -> usize {
    set.members().count()
}

/// Return a list of the characters of SET, in order.
#[primitive("char-set->list", c = "scm_char_set_to_list")]
fn to_list(set: CharSet) -> Value {
    set.members().chars().collect()
}

/// Return a string of the characters of SET, in order.
#[primitive("char-set->string", c = "scm_char_set_to_string")]
fn to_string(set: CharSet) -> Str {
    set.members().chars().collect()
}

/// Return #t if CHR is in SET.
#[primitive("char-set-contains?", c = "scm_char_set_contains_p")]
fn contains(set: CharSet, chr: char) -> bool {
    set.members().contains(chr)
}

/// Return SET with the CHARS added or taken out: a new set, or with `!` the same one, changed.
#[primitive("char-set-adjoin", c = "scm_char_set_adjoin", with = "UNION, false")]
#[primitive("char-set-adjoin!", c = "scm_char_set_adjoin_x", with = "UNION, true")]
#[primitive("char-set-delete", c = "scm_char_set_delete", with = "DIFFERENCE, false")]
#[primitive("char-set-delete!", c = "scm_char_set_delete_x", with = "DIFFERENCE, true")]
fn with_chars<const OPERATION: u8, const IN_PLACE: bool>(
    set: CharSet,
    chars: &[Value],
) -> Result<CharSet> {
    let chars = bounds_of_values(chars.iter().copied())?;
    let bounds = apply(OPERATION, set.bounds(), &chars);
    if IN_PLACE { set.replace(&bounds) } else { Ok(CharSet::new(&bounds)) }
}

// SRFI 14 lets the set operations with `!` reuse their arguments. Guile's never do, and a
// program may rely on that, so ours do not either.
/// Return a new set of the characters that are not in SET.
#[primitive("char-set-complement", c = "scm_char_set_complement")]
#[primitive("char-set-complement!", c = "scm_char_set_complement_x")]
fn complement(set: CharSet) -> CharSet {
    CharSet::new(&apply(DIFFERENCE, EVERYTHING, set.bounds()))
}

/// Return a new set of the characters in any of the SETS (union), in all of them (intersection), or
/// in an odd number of them (xor).
#[primitive("char-set-union", c = "scm_char_set_union", with = "UNION")]
#[primitive("char-set-intersection", c = "scm_char_set_intersection", with = "INTERSECTION")]
#[primitive("char-set-xor", c = "scm_char_set_xor", with = "XOR")]
fn combine_all<const OPERATION: u8>(sets: &[Value]) -> Result<CharSet> {
    let first = if OPERATION == INTERSECTION && !sets.is_empty() { EVERYTHING } else { &[] };
    Ok(CharSet::new(&fold(OPERATION, first, sets, 0)?))
}

/// Return a new set: SET combined with each of the OTHERS in the way that the name gives.
#[primitive("char-set-difference", c = "scm_char_set_difference", with = "DIFFERENCE")]
#[primitive("char-set-difference!", c = "scm_char_set_difference_x", with = "DIFFERENCE")]
#[primitive("char-set-union!", c = "scm_char_set_union_x", with = "UNION")]
#[primitive("char-set-intersection!", c = "scm_char_set_intersection_x", with = "INTERSECTION")]
#[primitive("char-set-xor!", c = "scm_char_set_xor_x", with = "XOR")]
fn combine_with<const OPERATION: u8>(set: CharSet, others: &[Value]) -> Result<CharSet> {
    Ok(CharSet::new(&fold(OPERATION, set.bounds(), others, 1)?))
}

/// Return two new sets: the characters of SET that are in none of the OTHERS, and the rest of them.
#[primitive("char-set-diff+intersection", c = "scm_char_set_diff_plus_intersection")]
fn partition(set: CharSet, others: &[Value]) -> Result<Value> {
    let others = fold(UNION, &[], others, 1)?;
    let part = |operation| CharSet::new(&apply(operation, set.bounds(), &others)).into();
    Ok(values(&[DIFFERENCE, INTERSECTION].map(part)))
}

/// Like `char-set-diff+intersection`, with at least one OTHER set.
#[primitive("char-set-diff+intersection!", c = "scm_char_set_diff_plus_intersection_x")]
fn partition_by(set: CharSet, other: CharSet, more: &[Value]) -> Result<Value> {
    partition(set, &[CharSet::new(&fold(UNION, other.bounds(), more, 2)?).into()])
}

/// Return an association list that describes the runs of characters in SET, for debugging.
#[primitive("%char-set-dump", c = "scm_sys_char_set_dump")]
fn dump(set: CharSet) -> Value {
    let code = |c: char| Value::from(format!("U+{:04X}", c as u32));
    let runs = set.members().runs().map(|run| run.into_inner());
    let runs =
        runs.map(|(first, last)| list(&[first.into(), last.into(), code(first), code(last)]));
    list(&[
        cons(sym!("char-set"), set),
        cons(sym!("n"), set.bounds().len() / 2),
        cons(sym!("ranges"), runs.collect::<Value>()),
    ])
}

/// Return the constant set of the characters in the class NAME, which is what follows `char-set:`.
#[primitive("%standard-char-set", internal)]
fn standard(name: Symbol) -> Result<CharSet> {
    CharSet::standard(&name.to_string()).ok_or_else(|| Error::out_of_range(1, name))
}
