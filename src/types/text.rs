//! Comparing, searching and mapping the characters of strings.

use super::char_set::{CharSet, Members};
use super::{bounds, chars, runtime};
use crate::value::{Error, FromValue, Procedure, Result, Str, Text, Value};
use std::cmp::Ordering;
use std::ops::Range;

/// How many bytes a quick loop takes between two checkpoints.
const STRETCH: usize = 1 << 20;

/// Sets of outcomes of a comparison, for procedures that come in families.
pub mod relation {
    pub const LESS: u8 = 1;
    pub const EQUAL: u8 = 2;
    pub const GREATER: u8 = 4;
    pub const NOT_LESS: u8 = EQUAL | GREATER;
    pub const UNEQUAL: u8 = LESS | GREATER;
    pub const NOT_GREATER: u8 = LESS | EQUAL;

    #[inline(always)]
    pub fn holds(relation: u8, order: std::cmp::Ordering) -> bool {
        relation >> (order as i8 + 1) & 1 != 0
    }
}

/// Whether a comparison minds case.
pub trait Case {
    const IS_EXACT: bool;

    #[inline(always)]
    fn fold(c: char) -> char {
        if Self::IS_EXACT { c } else { chars::foldcase(c) }
    }
}

pub struct Exact;
pub struct Folded;

impl Case for Exact {
    const IS_EXACT: bool = true;
}

impl Case for Folded {
    const IS_EXACT: bool = false;
}

/// The part of `string` that optional bounds select.
#[inline]
pub fn part(string: Str, start: Option<Value>, end: Option<Value>) -> Result<Text<'static>> {
    Ok(string.text().slice(bounds::range(start, end, string.len())?))
}

/// The characters, for work on each that a limit must be able to stop.
#[inline]
pub fn stoppable_chars(
    text: Text,
) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator + Clone {
    (0..text.len()).map(move |index| {
        runtime::checkpoint_now_and_then(index);
        text.at(index)
    })
}

#[inline]
pub fn are_equal(left: Text, right: Text) -> bool {
    runtime::checkpoint_for(left.len());
    left == right
}

#[inline]
pub fn compare<C: Case>(left: Text, right: Text) -> Ordering {
    runtime::checkpoint_for(left.len());
    match (left, right) {
        (Text::Narrow(left), Text::Narrow(right)) if C::IS_EXACT => left.cmp(right),
        _ => stoppable_chars(left).map(C::fold).cmp(right.chars().map(C::fold)),
    }
}

fn count_alike<C: Case>(pairs: impl Iterator<Item = (char, char)>) -> usize {
    pairs.take_while(|&(left, right)| C::fold(left) == C::fold(right)).count()
}

pub fn common_prefix<C: Case>(left: Text, right: Text) -> usize {
    count_alike::<C>(stoppable_chars(left).zip(right.chars()))
}

pub fn common_suffix<C: Case>(left: Text, right: Text) -> usize {
    count_alike::<C>(stoppable_chars(left).rev().zip(right.chars().rev()))
}

/// Where `needle` first occurs in `haystack`, in time linear in their lengths.
pub fn find<C: Case>(haystack: Text, needle: Text) -> Option<usize> {
    match (haystack, needle) {
        _ if needle.is_empty() => Some(0),
        _ if needle.len() > haystack.len() => None,
        (Text::Narrow(haystack), Text::Narrow(needle))
            if C::IS_EXACT && (needle.len() <= STRETCH || !runtime::is_limited()) =>
        {
            find_bytes(haystack, needle)
        }
        _ => {
            let needle: Vec<char> = stoppable_chars(needle).map(C::fold).collect();
            knuth_morris_pratt(stoppable_chars(haystack).map(C::fold), &needle)
        }
    }
}

/// Search overlapping stretches, each of which is long enough to repay studying the needle.
fn find_bytes(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    let (stride, mut start) = (STRETCH.max(4 * needle.len()), 0);
    loop {
        let end = haystack.len().min(start + stride + needle.len());
        match memchr::memmem::find(&haystack[start..end], needle) {
            None if end < haystack.len() => start += stride,
            found => return found.map(|offset| start + offset),
        }
        runtime::checkpoint();
    }
}

fn knuth_morris_pratt(mut haystack: impl Iterator<Item = char>, needle: &[char]) -> Option<usize> {
    let advance = |fallbacks: &[usize], mut matched: usize, c: char| {
        while matched > 0 && needle[matched] != c {
            matched = fallbacks[matched - 1];
        }
        matched + usize::from(needle[matched] == c)
    };
    // For each prefix of the needle, the length of the longest shorter one with which it ends.
    let mut fallbacks = vec![0];
    for (at, &c) in needle[1..].iter().enumerate() {
        runtime::checkpoint_now_and_then(at);
        fallbacks.push(advance(&fallbacks, fallbacks[at], c));
    }
    let mut matched = 0;
    let last = haystack.position(|c| {
        matched = advance(&fallbacks, matched, c);
        matched == needle.len()
    })?;
    Some(last + 1 - needle.len())
}

/// A new string of the images of the characters. `change` must take ASCII to ASCII.
#[inline]
pub fn map(text: Text, mut change: impl FnMut(char) -> char) -> Str {
    match text.as_ascii() {
        Some(ascii) => {
            let mut bytes = Vec::with_capacity(ascii.len());
            for stretch in ascii.as_bytes().chunks(STRETCH) {
                runtime::checkpoint_for(stretch.len());
                bytes.extend(stretch.iter().map(|&byte| change(byte.into()) as u8));
            }
            Str::from_text(Text::Narrow(&bytes))
        }
        None => stoppable_chars(text).map(change).collect(),
    }
}

/// What the string procedures take to pick out characters.
#[derive(Clone, Copy)]
pub enum CharTest {
    Char(char),
    Set(&'static Members),
    Class(fn(char) -> bool),
    Predicate(Procedure),
}

impl From<CharSet> for CharTest {
    fn from(set: CharSet) -> CharTest {
        CharTest::Set(set.members())
    }
}

impl FromValue for CharTest {
    const EXPECTED: &'static str = "character, character set or predicate";

    #[inline]
    fn cast(value: Value) -> Option<CharTest> {
        (value.cast().map(CharTest::Char))
            .or_else(|| value.cast::<CharSet>().map(CharTest::from))
            .or_else(|| value.cast().map(CharTest::Predicate))
    }

    fn mismatch(value: Value, position: usize) -> Error {
        Error::wrong_type(position, "", value)
    }
}

impl CharTest {
    #[inline(always)]
    pub fn passes(self, c: char) -> Result<bool> {
        match self {
            CharTest::Char(wanted) => Ok(c == wanted),
            CharTest::Set(members) => Ok(members.contains(c)),
            CharTest::Class(test) => Ok(test(c)),
            CharTest::Predicate(test) => runtime::call(test, &[c.into()]).map(Value::is_true),
        }
    }

    /// The index of the first character for which the test gives `outcome`.
    #[inline]
    pub fn first(self, text: Text, outcome: bool) -> Result<Option<usize>> {
        match (self, text) {
            (CharTest::Char(c), Text::Narrow(bytes)) if outcome => {
                Ok(u8::try_from(c).ok().and_then(|byte| memchr::memchr(byte, bytes)))
            }
            _ => self.search(text, short_runs(text), outcome),
        }
    }

    /// The index of the last character for which the test gives `outcome`.
    #[inline]
    pub fn last(self, text: Text, outcome: bool) -> Result<Option<usize>> {
        match (self, text) {
            (CharTest::Char(c), Text::Narrow(bytes)) if outcome => {
                Ok(u8::try_from(c).ok().and_then(|byte| memchr::memrchr(byte, bytes)))
            }
            _ => self.search(text, short_runs(text).rev().map(Range::rev), outcome),
        }
    }

    fn search(
        self,
        text: Text,
        runs: impl Iterator<Item = impl Iterator<Item = usize>>,
        outcome: bool,
    ) -> Result<Option<usize>> {
        for run in runs {
            for index in run {
                if self.passes(text.at(index))? == outcome {
                    return Ok(Some(index));
                }
            }
        }
        Ok(None)
    }

    pub fn count(self, text: Text) -> Result<usize> {
        let count_in = |run| {
            text.slice(run).chars().map(|c| self.passes(c).map(usize::from)).sum::<Result<usize>>()
        };
        short_runs(text).map(count_in).sum()
    }
}

/// The indices of `text` in runs with checkpoints between, which would slow a tight loop if they
/// were in it. They are short because a test may be a primitive, and calling one does not poll.
#[inline]
fn short_runs(text: Text) -> impl DoubleEndedIterator<Item = Range<usize>> {
    const RUN: usize = 1 << 10;
    (0..text.len().div_ceil(RUN)).map(move |run| {
        runtime::checkpoint_for(run * RUN);
        run * RUN..text.len().min((run + 1) * RUN)
    })
}
