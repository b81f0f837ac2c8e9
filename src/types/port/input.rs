//! Reading bytes and characters.

use super::buffer::Buffer;
use super::encoding::{Decoded, decoding_error, encoding_error};
use super::{Encoding, InputPort, Port, State, Strategy, check};
use crate::value::{Bytevector, ElementType, Error, Result, Text};

/// What comes next in a stream of text.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Char(char),
    /// Bytes that the encoding does not allow, and that the strategy says not to pass over.
    Invalid,
    End,
}

impl State {
    /// Pass over a byte-order mark at the start of the text. False if more bytes must be seen.
    fn skip_mark(&mut self) -> bool {
        let marks: &[&[u8]] = match self.encoding {
            Encoding::Utf8 => &[b"\xef\xbb\xbf"],
            Encoding::Units { width: 2, marked: true, .. } => &[b"\xfe\xff", b"\xff\xfe"],
            Encoding::Units { marked: true, .. } => &[b"\0\0\xfe\xff", b"\xff\xfe\0\0"],
            _ => &[],
        };
        let bytes = self.input.bytes();
        if let Some(index) = marks.iter().position(|mark| bytes.starts_with(mark)) {
            self.input.start += marks[index].len();
            if let Encoding::Units { big_endian, .. } = &mut self.encoding {
                *big_endian = index == 0;
            }
        } else if !self.pending_eof && marks.iter().any(|mark| mark.starts_with(bytes)) {
            return false;
        }
        self.reading_from_start = false;
        true
    }

    #[inline(always)]
    fn next_ascii(&self) -> Option<char> {
        let byte = *self.input.bytes().first()?;
        (byte.is_ascii() && self.encoding.extends_ascii()).then_some(byte.into())
    }
}

impl Port {
    /// How many bytes can be read without asking the backend.
    pub fn buffered_input(self) -> usize {
        self.state().input.len()
    }

    /// Whether a byte, or the end, can be read without waiting.
    pub fn input_is_ready(self) -> Result<bool> {
        let is_buffered = {
            let state = self.state();
            !state.input.is_empty() || state.pending_eof
        };
        Ok(is_buffered || self.backend().input_is_waiting(self)?)
    }

    fn prepare_to_read(self) -> Result<()> {
        check::<InputPort>(self)?;
        if self.0.shares_position.get() {
            self.write_out()?;
            self.state().writing_from_start = false;
        }
        Ok(())
    }

    fn read_from_backend(self, into: Bytevector, start: usize, count: usize) -> Result<usize> {
        let read = self.backend().read(self, into, start, count)?;
        if read > count { Err(Error::out_of_range(0, read)) } else { Ok(read) }
    }

    /// Add to the buffered input, or else note that the end comes next.
    #[inline(never)]
    fn fill(self) -> Result<()> {
        self.prepare_to_read()?;
        let fresh = if self.backend().lends_input() {
            let (store, start) = self.backend().lend(self)?;
            Buffer { store: Some(store), start, end: store.len(), is_borrowed: true }
        } else {
            let (store, size) = self.take_input_store();
            let end = self.read_from_backend(store, 0, size)?;
            Buffer { store: Some(store), end, ..Buffer::EMPTY }
        };
        let mut state = self.state();
        state.pending_eof = fresh.is_empty();
        if state.input.is_empty() && self.is_open() {
            state.input = fresh;
        } else if !fresh.is_empty() && self.is_open() {
            state.input.append(fresh.bytes());
        }
        Ok(())
    }

    /// Somewhere to read to that no other thread is using, and how much to ask for.
    fn take_input_store(self) -> (Bytevector, usize) {
        let mut state = self.state();
        let size = state.buffering.size();
        let mut spare = None;
        if state.input.is_empty() {
            state.input.clear();
            spare = state.input.store.take().filter(|store| store.len() >= size);
        }
        (spare.unwrap_or_else(|| Bytevector::new(ElementType::Vu8, size)), size)
    }

    /// Give read-ahead back to a backend that can seek, so that its position is the port's.
    pub fn return_input(self) -> Result<()> {
        let unread = self.buffered_input();
        if unread != 0 && self.backend().is_random_access(self) {
            self.backend().seek(self, -(unread as i64), libc::SEEK_CUR)?;
            self.state().input.clear();
        }
        self.state().pending_eof = false;
        Ok(())
    }

    /// Let `take` see some input, waiting for it if need be, and consume as many bytes as it says.
    /// It runs with the port locked. Returns false at the end, which is consumed if `pass_end`.
    #[inline]
    pub fn with_input(self, pass_end: bool, take: impl FnOnce(&[u8]) -> usize) -> Result<bool> {
        loop {
            let mut state = self.state();
            if !state.input.is_empty() {
                let taken = take(state.input.bytes());
                state.input.start += taken;
                state.reading_from_start &= taken == 0;
                return Ok(true);
            } else if state.pending_eof {
                state.pending_eof = !pass_end;
                return Ok(false);
            }
            drop(state);
            self.fill()?;
        }
    }

    #[inline]
    fn next_byte(self, consume: bool) -> Result<Option<u8>> {
        let mut byte = None;
        self.with_input(consume, |bytes| {
            byte = Some(bytes[0]);
            consume.into()
        })?;
        Ok(byte)
    }

    #[inline]
    pub fn read_byte(self) -> Result<Option<u8>> {
        self.next_byte(true)
    }

    #[inline]
    pub fn peek_byte(self) -> Result<Option<u8>> {
        self.next_byte(false)
    }

    /// Read `count` bytes, or fewer at the end of the input, and return how many.
    pub fn read_into(self, into: Bytevector, start: usize, count: usize) -> Result<usize> {
        let mut done = 0;
        while done < count {
            match self.read_some_into(into, start + done, count - done)? {
                0 => break,
                read => done += read,
            }
        }
        Ok(done)
    }

    /// Read what is there, up to `count` bytes, waiting only if there is nothing. Zero is the end.
    pub fn read_some_into(self, into: Bytevector, start: usize, count: usize) -> Result<usize> {
        let bypasses_buffer = {
            let state = self.state();
            state.input.is_empty() && !state.pending_eof && count >= state.buffering.size()
        };
        if bypasses_buffer && !self.backend().lends_input() {
            self.prepare_to_read()?;
            self.state().reading_from_start = false;
            return self.read_from_backend(into, start, count);
        }
        let mut read = 0;
        self.with_input(true, |bytes| {
            read = bytes.len().min(count);
            into.write(start, &bytes[..read]);
            read
        })?;
        Ok(read)
    }

    /// All the bytes that remain.
    pub fn read_to_end(self) -> Result<Bytevector> {
        self.read_expecting(0)
    }

    /// As [`Port::read_to_end`], with no second copy if there are `size` bytes.
    pub(super) fn read_expecting(self, size: usize) -> Result<Bytevector> {
        let (expected, mut filled, mut more) = (Bytevector::new(ElementType::Vu8, size), 0, vec![]);
        let mut take = |bytes: &[u8]| {
            let (fitting, surplus) = bytes.split_at(bytes.len().min(size - filled));
            expected.write(filled, fitting);
            filled += fitting.len();
            if more.try_reserve(surplus.len()).is_err() {
                crate::gc::out_of_memory();
            }
            more.extend_from_slice(surplus);
            bytes.len()
        };
        while self.with_input(true, &mut take)? {}
        if filled == size && more.is_empty() {
            return Ok(expected);
        }
        let all = Bytevector::new(ElementType::Vu8, filled + more.len());
        all.write(0, &expected.bytes()[..filled]);
        all.write(filled, &more);
        Ok(all)
    }

    /// Take up to `limit` of the buffered bytes, without asking the backend for any.
    pub fn take_buffered(self, limit: usize) -> Bytevector {
        let mut state = self.state();
        let taken = Bytevector::from_bytes(&state.input.bytes()[..limit.min(state.input.len())]);
        state.input.start += taken.len();
        taken
    }

    /// A copy of the next `count` bytes, or of all that remain. They stay unread.
    pub fn peek_bytes(self, count: usize) -> Result<Vec<u8>> {
        loop {
            let state = self.state();
            if state.input.len() >= count || state.pending_eof {
                return Ok(state.input.bytes()[..count.min(state.input.len())].to_vec());
            }
            drop(state);
            self.fill()?;
        }
    }

    pub fn unread_bytes(self, bytes: &[u8]) -> Result<()> {
        self.prepare_to_read()?;
        let mut state = self.state();
        state.input.prepend(bytes);
        state.pending_eof = false;
        Ok(())
    }

    /// Put `text` back, so that its first character is read next.
    pub fn unread_text(self, text: Text) -> Result<()> {
        let (encoding, strategy) = (self.encoding(), self.strategy());
        let mut bytes = Vec::new();
        for c in text.chars() {
            if !encoding.emit(c, strategy, |encoded| bytes.extend_from_slice(encoded)) {
                return Err(encoding_error(self.into(), c));
            }
        }
        self.unread_bytes(&bytes)?;
        let mut state = self.state();
        text.chars().for_each(|c| state.position.retreat(c));
        Ok(())
    }

    #[inline]
    pub fn read_char(self) -> Result<Option<char>> {
        let mut state = self.state();
        if let Some(c) = state.next_ascii() {
            state.input.start += 1;
            state.reading_from_start = false;
            state.position.advance(c);
            return Ok(Some(c));
        }
        drop(state);
        self.char_of(self.decode(true, false)?)
    }

    #[inline]
    pub fn peek_char(self) -> Result<Option<char>> {
        let ascii = self.state().next_ascii();
        if ascii.is_some() { Ok(ascii) } else { self.char_of(self.decode(false, false)?) }
    }

    pub(super) fn char_of(self, next: Next) -> Result<Option<char>> {
        match next {
            Next::Char(c) => Ok(Some(c)),
            Next::End => Ok(None),
            Next::Invalid => Err(decoding_error(self.into())),
        }
    }

    /// Decode one character. If `lenient`, bad bytes are replaced whatever the strategy.
    pub(super) fn decode(self, consume: bool, lenient: bool) -> Result<Next> {
        loop {
            let mut state = self.state();
            let decoded = if state.reading_from_start && !state.skip_mark() {
                Decoded::Incomplete
            } else {
                state.encoding.decode(state.input.bytes())
            };
            let (c, length) = match decoded {
                Decoded::Char(c, length) => (c, length),
                Decoded::Incomplete if !state.pending_eof => {
                    drop(state);
                    self.fill()?;
                    continue;
                }
                Decoded::Incomplete if state.encoding.is_only_shifts(state.input.bytes()) => {
                    state.input.clear();
                    state.pending_eof = !consume;
                    return Ok(Next::End);
                }
                _ if !lenient && state.strategy != Strategy::Substitute => {
                    return Ok(Next::Invalid);
                }
                Decoded::Incomplete => (char::REPLACEMENT_CHARACTER, state.input.len()),
                Decoded::Invalid(length) => (char::REPLACEMENT_CHARACTER, length),
            };
            if consume {
                state.input.start += length;
                state.position.advance(c);
            }
            return Ok(Next::Char(c));
        }
    }
}
