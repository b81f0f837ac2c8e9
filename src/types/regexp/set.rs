//! The sets of characters that a pattern can name.

use crate::types::chars;
use std::sync::{LazyLock, OnceLock};

/// The named classes. Beyond ASCII they follow Unicode, much as the C library's UTF-8 locales do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Class {
    Alnum,
    Alpha,
    Blank,
    Cntrl,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    Word,
    Xdigit,
}

impl Class {
    pub fn named(name: &str, ignores_case: bool) -> Option<Class> {
        Some(match name {
            "lower" | "upper" if ignores_case => Class::Alpha,
            "alnum" => Class::Alnum,
            "alpha" => Class::Alpha,
            "blank" => Class::Blank,
            "cntrl" => Class::Cntrl,
            "digit" => Class::Digit,
            "graph" => Class::Graph,
            "lower" => Class::Lower,
            "print" => Class::Print,
            "punct" => Class::Punct,
            "space" => Class::Space,
            "upper" => Class::Upper,
            "xdigit" => Class::Xdigit,
            _ => return None,
        })
    }

    pub fn narrow(self) -> Bits {
        static KNOWN: [OnceLock<Bits>; Class::Xdigit as usize + 1] = [const { OnceLock::new() }; _];
        *KNOWN[self as usize].get_or_init(|| Bits::of(|c| self.contains(c)))
    }

    #[inline]
    pub fn contains(self, c: char) -> bool {
        let is_alphanumeric = || match c.is_ascii() {
            true => c.is_ascii_alphanumeric(),
            false => c.is_alphabetic() || chars::is_digit(c),
        };
        let is_control = || c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        let is_printing = || !is_control() && (c.is_ascii() || chars::category(c) != "Cn");
        // The spaces that do not break a line count as marks.
        let is_space =
            || chars::is_whitespace(c) && !matches!(c, '\u{a0}' | '\u{2007}' | '\u{202f}');
        match self {
            Class::Alnum => is_alphanumeric(),
            Class::Alpha => is_alphanumeric() && !c.is_ascii_digit(),
            Class::Blank => c == '\t' || is_space() && !is_control(),
            Class::Cntrl => is_control(),
            Class::Digit => c.is_ascii_digit(),
            Class::Graph => is_printing() && !is_space(),
            Class::Lower => c.is_lowercase() || chars::upcase(c) != c,
            Class::Print => is_printing(),
            Class::Punct => is_printing() && !is_space() && !is_alphanumeric(),
            Class::Space => is_space(),
            Class::Upper => c.is_uppercase() || chars::downcase(c) != c,
            Class::Word => c == '_' || is_alphanumeric(),
            Class::Xdigit => c.is_ascii_hexdigit(),
        }
    }
}

/// Which forms of a character are looked for among the members.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Forms {
    #[default]
    Itself,
    /// Where case is ignored, the members are kept in upper case.
    Upper,
    /// For ranges beyond ASCII, whose ends say little about the cases of what lies between.
    Both,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Members {
    pub ranges: Vec<(char, char)>,
    pub classes: Vec<Class>,
    pub forms: Forms,
    pub is_negated: bool,
}

impl Members {
    fn lists(&self, c: char) -> bool {
        let next = self.ranges.get(self.ranges.partition_point(|&(_, high)| high < c));
        next.is_some_and(|&(low, _)| low <= c) || self.classes.iter().any(|it| it.contains(c))
    }

    fn contains(&self, c: char) -> bool {
        self.is_negated
            != match self.forms {
                Forms::Itself => self.lists(c),
                Forms::Upper => self.lists(chars::upcase(c)),
                Forms::Both => self.lists(chars::upcase(c)) || self.lists(chars::downcase(c)),
            }
    }

    /// What `contains` says of Latin-1, worked out quickly.
    fn narrow(&self) -> Bits {
        static RAISED: LazyLock<Vec<(u8, char)>> = LazyLock::new(|| {
            let all = (0..=u8::MAX).map(|byte| (byte, chars::upcase(byte.into())));
            all.filter(|&(byte, upper)| upper != byte.into()).collect()
        });
        if self.forms == Forms::Both {
            return Bits::of(|c| self.contains(c));
        }
        let mut bits = Bits::default();
        self.ranges
            .iter()
            .flat_map(|&(low, high)| low..=high.min('\u{ff}'))
            .for_each(|c| bits.insert(c));
        self.classes.iter().for_each(|class| bits.add(class.narrow()));
        if self.forms == Forms::Upper {
            for &(byte, upper) in RAISED.iter() {
                let is_in =
                    u8::try_from(upper).map_or_else(|_| self.lists(upper), |it| bits.has(it));
                bits.0[usize::from(byte / 64)] ^= u64::from(is_in != bits.has(byte)) << (byte % 64);
            }
        }
        if self.is_negated { Bits(bits.0.map(|word| !word)) } else { bits }
    }
}

/// A bit for each character of Latin-1.
#[derive(Clone, Copy, Default)]
pub struct Bits(pub [u64; 4]);

impl Bits {
    fn of(test: impl Fn(char) -> bool) -> Bits {
        let mut bits = Bits::default();
        ('\0'..='\u{ff}').filter(|&c| test(c)).for_each(|c| bits.insert(c));
        bits
    }

    /// A character beyond Latin-1 is left out.
    pub fn insert(&mut self, c: char) {
        if let Some(word) = self.0.get_mut(c as usize / 64) {
            *word |= 1 << (c as u32 % 64);
        }
    }

    pub fn add(&mut self, other: Bits) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    #[inline]
    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 != 0
    }

    /// The characters that differ in membership from the one before.
    pub fn edges(self) -> Bits {
        let carry = |at: usize| at.checked_sub(1).map_or(0, |below| self.0[below] >> 63);
        Bits(std::array::from_fn(|at| self.0[at] ^ (self.0[at] << 1 | carry(at))))
    }
}

pub struct Set {
    pub narrow: Bits,
    members: Members,
}

impl Set {
    pub fn new(mut members: Members) -> Set {
        members.ranges.sort_unstable();
        members.ranges.dedup_by(|next, last| {
            let overlaps = next.0 <= last.1;
            if overlaps {
                last.1 = last.1.max(next.1);
            }
            overlaps
        });
        Set { narrow: members.narrow(), members }
    }

    #[inline]
    pub fn contains(&self, c: char) -> bool {
        u8::try_from(c).map_or_else(|_| self.members.contains(c), |byte| self.narrow.has(byte))
    }

    pub fn bytes(&self) -> usize {
        size_of::<Set>() + size_of_val(&self.members.ranges[..])
    }
}
