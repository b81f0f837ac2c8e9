//! The standard sets of characters. Each costs nothing until its members are wanted.

use super::char_set::{CharSet, EVERYTHING, bounds_of_sorted};
use super::chars::{self, category};
use crate::value::Global;

/// A name, and how to work out the bounds.
type Class = (&'static str, fn() -> Vec<u32>);

const CLASSES: [Class; 18] = [
    ("ascii", || vec![0, 0x80]),
    ("blank", || scan_to('\u{3000}', |c| c == '\t' || category(c) == "Zs")),
    ("designated", || scan(|c| category(c) != "Cn")),
    ("digit", || scan(chars::is_digit)),
    ("empty", Vec::new),
    ("full", || EVERYTHING.to_vec()),
    ("graphic", || scan(chars::is_graphic)),
    ("hex-digit", || scan_to('f', |c| c.is_ascii_hexdigit())),
    ("iso-control", || vec![0, 0x20, 0x7f, 0xa0]),
    ("letter", || scan(chars::is_letter)),
    ("letter+digit", || scan(|c| chars::is_letter(c) || chars::is_digit(c))),
    ("lower-case", || scan(chars::is_lower_case)),
    ("printing", || scan(|c| chars::is_graphic(c) || chars::is_whitespace(c))),
    ("punctuation", || scan(|c| category(c).starts_with('P'))),
    ("symbol", || scan(|c| category(c).starts_with('S'))),
    ("title-case", || scan(|c| category(c) == "Lt")),
    ("upper-case", || scan(chars::is_upper_case)),
    ("whitespace", || scan_to('\u{3000}', chars::is_whitespace)),
];

fn scan(test: impl Fn(char) -> bool) -> Vec<u32> {
    // Unicode has assigned nothing in planes 4 to 13.
    bounds_of_sorted(('\0'..'\u{40000}').chain('\u{e0000}'..=char::MAX).filter(|&c| test(c)))
}

fn scan_to(last: char, test: impl Fn(char) -> bool) -> Vec<u32> {
    bounds_of_sorted(('\0'..=last).filter(|&c| test(c)))
}

pub(super) fn bounds(class: usize) -> Vec<u32> {
    CLASSES[class].1()
}

impl CharSet {
    /// The set that Scheme calls `char-set:` and then `name`.
    pub fn standard(name: &str) -> Option<CharSet> {
        static SETS: [Global<CharSet>; CLASSES.len()] = [const { Global::new() }; CLASSES.len()];
        let class = CLASSES.iter().position(|(known, _)| *known == name)?;
        Some(SETS[class].get_or_init(|| CharSet::deferred(class)))
    }
}
