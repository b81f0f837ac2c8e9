//! Strings: `[header, length, data]`, with Latin-1 or UTF-32 characters.
//!
//! The characters start out behind those three words, followed by a zero. Storing a wide character
//! in a narrow string moves them to a new buffer. A string is made wide before it is shared, so
//! shared characters never move.
//!
//! A long substring borrows its characters instead of copying them. Whichever of the two strings is
//! then changed first takes a copy.

use super::hash::mix;
use super::layout::FLAG_SHIFT;
use super::{Error, Result, Tag, Value, handle};
use crate::gc::{self, Kind};
use std::fmt::{self, Write};
use std::ops::Range;
use std::sync::atomic::{Ordering::Release, fence};

const HEADER_BYTES: usize = 24;
/// Fewer characters are copied as quickly as they are borrowed.
const SHORTEST_BORROWED: usize = 256;

handle!(Str, "string", |value| value.has_tag(Tag::String));

/// A view of a string's characters. Do not keep it across a change to the string.
#[derive(Clone, Copy)]
pub enum Text<'a> {
    Narrow(&'a [u8]),
    Wide(&'a [char]),
}

impl<'a> Text<'a> {
    #[inline]
    pub fn len(self) -> usize {
        match self {
            Text::Narrow(bytes) => bytes.len(),
            Text::Wide(chars) => chars.len(),
        }
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The character at `index`, which must be in range.
    #[inline]
    pub fn at(self, index: usize) -> char {
        match self {
            Text::Narrow(bytes) => bytes[index].into(),
            Text::Wide(chars) => chars[index],
        }
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Text<'a> {
        match self {
            Text::Narrow(bytes) => Text::Narrow(&bytes[range]),
            Text::Wide(chars) => Text::Wide(&chars[range]),
        }
    }

    #[inline]
    pub fn chars(self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator + Clone + 'a {
        (0..self.len()).map(move |index| self.at(index))
    }

    /// The same text as UTF-8, if that needs no copy.
    #[inline]
    pub fn as_ascii(self) -> Option<&'a str> {
        match self {
            Text::Narrow(bytes) if bytes.is_ascii() => {
                // SAFETY: ASCII is UTF-8.
                Some(unsafe { str::from_utf8_unchecked(bytes) })
            }
            _ => None,
        }
    }

    /// Whether any character is outside Latin-1.
    pub fn needs_wide(self) -> bool {
        matches!(self, Text::Wide(chars) if chars.iter().any(|&c| c > '\u{ff}'))
    }

    /// Call `body` with a view of `text`.
    #[inline]
    pub fn with<R>(text: &str, body: impl FnOnce(Text) -> R) -> R {
        if text.is_ascii() {
            body(Text::Narrow(text.as_bytes()))
        } else {
            body(Text::Wide(&text.chars().collect::<Vec<_>>()))
        }
    }

    /// A hash that does not depend on the representation.
    pub fn hash(self) -> u64 {
        let seed = 0x2545_f491_4f6c_dd1d ^ self.len() as u64;
        fn word<T: Copy + Into<u32>>(chunk: &[T]) -> u64 {
            chunk.iter().rev().fold(0, |word: u64, &c| word.rotate_left(8) ^ u64::from(c.into()))
        }
        match self {
            Text::Narrow(bytes) => {
                let (words, tail) = bytes.as_chunks();
                let hash = words.iter().map(|it| u64::from_le_bytes(*it)).fold(seed, mix);
                if tail.is_empty() { hash } else { mix(hash, word(tail)) }
            }
            Text::Wide(chars) => chars.chunks(8).map(word).fold(seed, mix),
        }
    }
}

impl PartialEq for Text<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Text::Narrow(left), Text::Narrow(right)) => left == right,
            _ => self.len() == other.len() && self.chars().eq(other.chars()),
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.as_ascii() {
            Some(ascii) => f.write_str(ascii),
            None => self.chars().try_for_each(|c| f.write_char(c)),
        }
    }
}

impl Str {
    pub const WIDE: usize = 1 << FLAG_SHIFT;
    pub const READ_ONLY: usize = 2 << FLAG_SHIFT;
    /// Another string has the same characters, and must not see a change.
    pub const COPY_ON_WRITE: usize = 4 << FLAG_SHIFT;
    /// Another string has the same characters, and must see every change.
    const SHARED: usize = 8 << FLAG_SHIFT;
    pub const LENGTH_WORD: usize = 1;
    pub const DATA_WORD: usize = 2;

    pub fn new(text: &str) -> Str {
        Text::with(text, Str::from_text)
    }

    /// A fresh, mutable copy, narrow if it can be.
    #[inline]
    pub fn from_text(text: Text) -> Str {
        Str::concat([text].into_iter())
    }

    /// The parts joined. The iterator is run twice and must give the same parts both times.
    #[inline]
    pub fn concat<'a>(parts: impl Iterator<Item = Text<'a>> + Clone) -> Str {
        let (length, wide) = parts.clone().fold((0usize, false), |(length, wide), part| {
            (length.saturating_add(part.len()), wide || part.needs_wide())
        });
        let string = Str::allocate(length, wide);
        let written = parts.fold(0, |at, part| {
            string.write(at, part);
            at + part.len()
        });
        string.write_repeated(written..length, '\0');
        string
    }

    pub fn filled(length: usize, c: char) -> Str {
        let string = Str::allocate(length, c > '\u{ff}');
        string.write_repeated(0..length, c);
        string
    }

    /// A string whose characters must all be written before it is read.
    #[inline]
    fn allocate(length: usize, wide: bool) -> Str {
        let bytes = length.saturating_mul(if wide { 4 } else { 1 });
        let object = gc::allocate(Kind::Object, bytes.saturating_add(HEADER_BYTES + 1));
        let header = Tag::String as usize | if wide { Str::WIDE } else { 0 };
        // SAFETY: the cell has room for the words, the characters and the zero.
        unsafe {
            let data = object.cast::<u8>().add(HEADER_BYTES);
            object.cast::<[usize; 3]>().write([header, length, data as usize]);
            data.add(bytes).write(0);
            Str(Value::from_bits(object as usize))
        }
    }

    #[inline(always)]
    fn word(self, index: usize) -> usize {
        // SAFETY: a string has three words.
        unsafe { *self.0.words().add(index) }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.word(Str::LENGTH_WORD)
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn is_wide(self) -> bool {
        self.word(0) & Str::WIDE != 0
    }

    #[inline(always)]
    pub fn is_read_only(self) -> bool {
        self.word(0) & Str::READ_ONLY != 0
    }

    /// Forbid changes from now on.
    pub fn freeze(self) -> Str {
        self.set_flag(Str::READ_ONLY);
        self
    }

    fn set_flag(self, flag: usize) {
        // SAFETY: the type code stays as it is.
        unsafe { *self.0.words() |= flag };
    }

    #[inline(always)]
    pub fn text(self) -> Text<'static> {
        let (wide, data) = (self.is_wide(), self.word(Str::DATA_WORD));
        // SAFETY: `data` holds `len` characters of that width, and the slice keeps them alive.
        unsafe {
            if wide {
                Text::Wide(std::slice::from_raw_parts(data as *const char, self.len()))
            } else {
                Text::Narrow(std::slice::from_raw_parts(data as *const u8, self.len()))
            }
        }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<char> {
        (index < self.len()).then(|| self.text().at(index))
    }

    /// Store a character at `index`, which must be in range.
    #[inline]
    pub fn set(self, index: usize, c: char) -> Result<()> {
        self.fill(index..index + 1, c)
    }

    #[inline]
    pub fn fill(self, range: Range<usize>, c: char) -> Result<()> {
        self.prepare_to_write(c > '\u{ff}')?;
        self.write_repeated(range, c);
        Ok(())
    }

    /// Overwrite the characters from `at` on. `text` may be part of this string.
    pub fn copy_from(self, at: usize, text: Text) -> Result<()> {
        self.prepare_to_write(text.needs_wide())?;
        self.write(at, text);
        Ok(())
    }

    /// A string that behaves as a fresh copy of `range`.
    #[inline]
    pub fn substring(self, range: Range<usize>) -> Str {
        let text = self.text().slice(range);
        // A small part would keep much alive, and make the next change to the whole cost more.
        let is_worth_borrowing = text.len() >= SHORTEST_BORROWED.max(self.len() / 4);
        if !is_worth_borrowing || self.word(0) & Str::SHARED != 0 {
            return Str::from_text(text);
        }
        let (data, width) = match text {
            Text::Narrow(bytes) => (bytes.as_ptr() as usize, 0),
            Text::Wide(chars) => (chars.as_ptr() as usize, Str::WIDE),
        };
        self.set_flag(Str::COPY_ON_WRITE);
        let header = Tag::String as usize | Str::COPY_ON_WRITE | width;
        // SAFETY: this is a string's layout, over characters that will not change.
        Str(unsafe { Value::from_words(Kind::Object, [header, text.len(), data]) })
    }

    /// Make sure that the characters are its own, and so are followed by a zero.
    #[inline]
    pub fn stop_borrowing(self) {
        if self.word(0) & Str::COPY_ON_WRITE != 0 {
            self.move_characters(self.is_wide());
        }
    }

    /// A string whose characters are those of `range`, so that a change to either shows in both.
    pub fn share(self, range: Range<usize>) -> Str {
        if self.is_read_only() || range.is_empty() {
            let copy = Str::from_text(self.text().slice(range));
            return if self.is_read_only() { copy.freeze() } else { copy };
        }
        assert!(range.end <= self.len());
        self.prepare(true);
        self.set_flag(Str::SHARED);
        let words = [self.word(0), range.len(), self.word(Str::DATA_WORD) + range.start * 4];
        // SAFETY: this is a string's layout, over characters that never move.
        Str(unsafe { Value::from_words(Kind::Object, words) })
    }

    #[inline]
    fn prepare_to_write(self, wide: bool) -> Result<()> {
        if self.is_read_only() {
            return Err(Error::misc("string is read-only: ~s", &[self.0]));
        }
        self.prepare(wide);
        Ok(())
    }

    #[inline]
    fn prepare(self, wide: bool) {
        if wide && !self.is_wide() { self.move_characters(true) } else { self.stop_borrowing() }
    }

    #[cold]
    fn move_characters(self, wide: bool) {
        let copy = Str::allocate(self.len(), wide);
        copy.write(0, self.text());
        // SAFETY: the data goes first, so another thread never reads narrow data as wide.
        unsafe {
            *self.0.words().add(Str::DATA_WORD) = copy.word(Str::DATA_WORD);
            fence(Release);
            *self.0.words() = self.word(0) & !Str::COPY_ON_WRITE | copy.word(0);
        }
    }

    #[inline]
    fn write(self, at: usize, text: Text) {
        assert!(at <= self.len() && text.len() <= self.len() - at);
        let (wide, data) = (self.is_wide(), self.word(Str::DATA_WORD));
        let (narrow, chars) = (data as *mut u8, data as *mut char);
        // SAFETY: the range was just checked, and only texts of one width can overlap.
        unsafe {
            match (text, wide) {
                (Text::Narrow(from), false) => narrow.add(at).copy_from(from.as_ptr(), from.len()),
                (Text::Wide(from), true) => chars.add(at).copy_from(from.as_ptr(), from.len()),
                (_, true) => text.chars().zip(at..).for_each(|(c, to)| *chars.add(to) = c),
                (_, false) => text.chars().zip(at..).for_each(|(c, to)| *narrow.add(to) = c as u8),
            }
        }
    }

    #[inline]
    fn write_repeated(self, range: Range<usize>, c: char) {
        assert!(range.end <= self.len());
        let (wide, data) = (self.is_wide(), self.word(Str::DATA_WORD));
        // SAFETY: the range was just checked.
        unsafe {
            if wide {
                range.for_each(|index| *(data as *mut char).add(index) = c);
            } else {
                range.for_each(|index| *(data as *mut u8).add(index) = c as u8);
            }
        }
    }
}

impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.text().fmt(f)
    }
}

impl FromIterator<char> for Str {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Str {
        Str::from_text(Text::Wide(&chars.into_iter().collect::<Vec<_>>()))
    }
}
