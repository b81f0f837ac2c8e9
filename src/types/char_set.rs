//! Sets of characters, as inversion lists.
//!
//! The bounds are increasing code points, at which membership starts and stops in turn. No set
//! includes a surrogate, so equal sets have equal bounds.

use crate::gc::{GcVec, Trace};
use crate::value::{Error, FromValue, Native, Result, Slot, Value, native_type};
use std::cell::Cell;
use std::ops::{Range, RangeInclusive};

/// One past the last code point.
pub const LIMIT: u32 = char::MAX as u32 + 1;
pub const EVERYTHING: &[u32] = &[0, 0xd800, 0xe000, LIMIT];

/// The contents of a set at one time.
#[derive(Trace)]
pub struct Members {
    /// A bit for each Latin-1 character, so that most tests need no search.
    latin1: [u64; 4],
    bounds: &'static [u32],
}
native_type!(Members, "charset-members");

/// Changing a set replaces its members whole, so a reader never sees half a change.
#[derive(Trace)]
pub struct CharSetData {
    /// The [`Members`], or at first the number of a standard class.
    members: Slot,
    is_constant: Cell<bool>,
}
native_type!(CharSetData, "charset");

#[derive(Clone, Copy, PartialEq)]
pub struct CharSet(Native<CharSetData>);

/// A place in a set: its character, or none at the end.
#[derive(Trace)]
pub struct Cursor(pub Cell<Option<char>>);
native_type!(Cursor, "charset-cursor");

impl Members {
    fn new(bounds: &[u32]) -> Native<Members> {
        let mut latin1 = [0; 4];
        for code in
            spans(bounds).take_while(|it| it.start < 256).flat_map(|it| it.start..it.end.min(256))
        {
            latin1[code as usize / 64] |= 1 << (code % 64);
        }
        Native::new(Members { latin1, bounds: GcVec::from(bounds).leak() })
    }

    #[inline]
    pub fn contains(&self, c: char) -> bool {
        let code = c as u32;
        match self.latin1.get(code as usize / 64) {
            Some(word) => word >> (code % 64) & 1 != 0,
            None => self.bounds.partition_point(|&bound| bound <= code) % 2 == 1,
        }
    }

    /// The first member whose code point is `code` or more.
    pub fn first_from(&self, code: u32) -> Option<char> {
        let next = self.bounds.partition_point(|&bound| bound <= code);
        char::from_u32(if next % 2 == 1 { code } else { *self.bounds.get(next)? })
    }

    pub fn count(&self) -> usize {
        spans(self.bounds).map(|span| span.len()).sum()
    }

    /// The runs of consecutive members.
    pub fn runs(&self) -> impl Iterator<Item = RangeInclusive<char>> + use<> {
        spans(self.bounds)
            .filter_map(|it| Some(char::from_u32(it.start)?..=char::from_u32(it.end - 1)?))
    }

    pub fn chars(&self) -> impl Iterator<Item = char> + use<> {
        self.runs().flatten()
    }
}

fn spans(bounds: &[u32]) -> impl Iterator<Item = Range<u32>> {
    bounds.as_chunks().0.iter().map(|&[start, end]| start..end)
}

/// The bounds of the characters for which `keep` is true of their being in `left` and in `right`.
pub fn combine(left: &[u32], right: &[u32], keep: impl Fn(bool, bool) -> bool) -> Vec<u32> {
    let (mut passed_left, mut passed_right, mut bounds) = (0, 0, Vec::new());
    while let Some(&code) = left.get(passed_left).into_iter().chain(right.get(passed_right)).min() {
        passed_left += usize::from(left.get(passed_left) == Some(&code));
        passed_right += usize::from(right.get(passed_right) == Some(&code));
        if keep(passed_left % 2 == 1, passed_right % 2 == 1) != (bounds.len() % 2 == 1) {
            bounds.push(code);
        }
    }
    bounds
}

/// The bounds of characters that come in order, perhaps with repeats.
pub fn bounds_of_sorted(chars: impl Iterator<Item = char>) -> Vec<u32> {
    let mut bounds = Vec::new();
    for code in chars.map(u32::from) {
        match bounds.last_mut() {
            Some(end) if *end >= code => *end = code + 1,
            _ => bounds.extend([code, code + 1]),
        }
    }
    bounds
}

pub fn bounds_of(mut chars: Vec<char>) -> Vec<u32> {
    chars.sort_unstable();
    bounds_of_sorted(chars.into_iter())
}

impl CharSet {
    pub fn new(bounds: &[u32]) -> CharSet {
        let members = Slot::new(Members::new(bounds).into());
        CharSet(Native::new(CharSetData { members, is_constant: Cell::new(false) }))
    }

    #[inline]
    pub fn members(self) -> &'static Members {
        self.0.members.get().cast().unwrap_or_else(|| self.work_out_members()).get()
    }

    /// A constant set that works out its members when they are first wanted.
    pub(super) fn deferred(class: usize) -> CharSet {
        let members = Slot::new(class.into());
        CharSet(Native::new(CharSetData { members, is_constant: Cell::new(true) }))
    }

    #[cold]
    fn work_out_members(self) -> Native<Members> {
        if let Some(class) = self.0.members.get().cast() {
            self.0.members.set(Members::new(&super::char_classes::bounds(class)));
        }
        self.0.members.get().cast().expect("a set has members or a class")
    }

    pub fn bounds(self) -> &'static [u32] {
        self.members().bounds
    }

    pub fn replace(self, bounds: &[u32]) -> Result<CharSet> {
        if self.0.is_constant.get() {
            return Err(Error::wrong_type(0, "mutable charset", self));
        }
        self.0.members.set(Members::new(bounds));
        Ok(self)
    }
}

impl FromValue for CharSet {
    const EXPECTED: &'static str = "charset";

    #[inline]
    fn cast(value: Value) -> Option<CharSet> {
        value.cast().map(CharSet)
    }

    fn mismatch(value: Value, position: usize) -> Error {
        Error::wrong_type(position, "", value)
    }
}

impl From<CharSet> for Value {
    fn from(set: CharSet) -> Value {
        set.0.into()
    }
}
