//! Writing bytes and characters.

use super::buffer::Buffer;
use super::encoding::encoding_error;
use super::{Buffering, Encoding, OutputPort, Port, State, check};
use crate::gc::Guard;
use crate::types::runtime;
use crate::value::{Bytevector, Error, Result, Text};

/// Longer texts go through the buffer in pieces of this size, so that it stays small.
const PIECE: usize = 32 * 1024;

impl Port {
    #[inline(always)]
    fn begin_output(self) -> Result<Guard<'static, State>> {
        check::<OutputPort>(self)?;
        if self.0.shares_position.get() {
            self.return_input()?;
            self.state().reading_from_start = false;
        }
        Ok(self.state())
    }

    #[inline(always)]
    fn end_output(self, state: Guard<State>, has_newline: bool) -> Result<()> {
        let is_due = match state.buffering {
            Buffering::Block(size) => state.output.len() >= size,
            Buffering::Line(size) => has_newline || state.output.len() >= size,
            Buffering::None => true,
        };
        drop(state);
        if is_due { self.write_out() } else { Ok(()) }
    }

    #[inline]
    pub fn write_char(self, c: char) -> Result<()> {
        let mut state = self.begin_output()?;
        if c.is_ascii() && state.encoding.extends_ascii() {
            state.output.push(c as u8);
            state.position.advance(c);
            self.end_output(state, c == '\n')
        } else {
            self.encode(state, std::iter::once(c))
        }
    }

    #[inline]
    pub fn write_str(self, text: &str) -> Result<()> {
        if text.len() > PIECE {
            return Text::with(text, |text| self.write_text(text));
        }
        let mut state = self.begin_output()?;
        let line = state.position.line;
        if text.is_ascii() && state.encoding.extends_ascii() {
            state.position.advance_over_ascii(text.as_bytes());
        } else if state.encoding == Encoding::Utf8 {
            text.chars().for_each(|c| state.position.advance(c));
        } else {
            return self.encode(state, text.chars());
        }
        state.output.append(text.as_bytes());
        let has_newline = state.position.line != line;
        self.end_output(state, has_newline)
    }

    #[inline]
    pub fn write_text(self, mut text: Text) -> Result<()> {
        loop {
            let piece = text.slice(0..text.len().min(PIECE));
            match piece.as_ascii() {
                Some(ascii) => self.write_str(ascii)?,
                None => self.encode(self.begin_output()?, piece.chars())?,
            }
            if piece.len() == text.len() {
                return Ok(());
            }
            runtime::checkpoint();
            text = text.slice(PIECE..text.len());
        }
    }

    fn encode(self, mut state: Guard<State>, chars: impl Iterator<Item = char>) -> Result<()> {
        let (encoding, strategy, line) = (state.encoding, state.strategy, state.position.line);
        for c in chars {
            if std::mem::take(&mut state.writing_from_start)
                && matches!(encoding, Encoding::Units { marked: true, .. })
            {
                encoding.emit('\u{feff}', strategy, |bytes| state.output.append(bytes));
            }
            if !encoding.emit(c, strategy, |bytes| state.output.append(bytes)) {
                let has_newline = state.position.line != line;
                return self
                    .end_output(state, has_newline)
                    .and(Err(encoding_error(self.into(), c)));
            }
            state.position.advance(c);
        }
        let has_newline = state.position.line != line;
        self.end_output(state, has_newline)
    }

    #[inline]
    pub fn write_byte(self, byte: u8) -> Result<()> {
        let mut state = self.begin_output()?;
        state.output.push(byte);
        state.writing_from_start = false;
        self.end_output(state, false)
    }

    /// Write bytes as they are. The line and column do not change.
    pub fn write_bytes(self, bytes: &[u8]) -> Result<()> {
        bytes.chunks(PIECE).try_for_each(|piece| {
            let mut state = self.begin_output()?;
            state.output.append(piece);
            state.writing_from_start = false;
            self.end_output(state, false)
        })
    }

    /// Write part of a bytevector, with no copy if it would not fit the buffer.
    pub fn write_from(self, from: Bytevector, start: usize, count: usize) -> Result<()> {
        if self.0.keeps_output || count < self.buffering().size() {
            return self.write_bytes(&from.bytes()[start..start + count]);
        }
        self.begin_output()?.writing_from_start = false;
        let _turn = self.take_turn();
        self.write_out()?;
        self.write_to_backend(from, start, start + count)
    }

    /// How many bytes can be written before the backend is called.
    pub fn room_for_output(self) -> usize {
        let state = self.state();
        state.buffering.size().saturating_sub(state.output.len() + 1)
    }

    /// Send all buffered output to the backend.
    pub fn flush(self) -> Result<()> {
        if self.is_output() && self.is_open() { self.write_out() } else { Ok(()) }
    }

    pub(super) fn end_shift_state(self) -> Result<()> {
        if self.is_output() { self.write_bytes(&self.encoding().final_bytes()) } else { Ok(()) }
    }

    /// Other backends run foreign code, which could wait for a thread that is waiting here.
    fn take_turn(self) -> Option<Guard<'static, ()>> {
        let flushing = &self.0.get().flushing;
        (self.descriptor().is_some() && !flushing.is_held()).then(|| flushing.lock())
    }

    /// Output that the backend refuses is dropped, so that one failure is reported once.
    #[inline(never)]
    pub(super) fn write_out(self) -> Result<()> {
        if self.0.keeps_output {
            return Ok(());
        }
        let _turn = self.take_turn();
        let mut pending = std::mem::replace(&mut self.state().output, Buffer::EMPTY);
        let Some(store) = pending.store else { return Ok(()) };
        let written = self.write_to_backend(store, pending.start, pending.end);
        let mut state = self.state();
        if state.output.store.is_none() {
            pending.clear();
            state.output = pending;
        }
        written
    }

    pub(super) fn has_unwritten_output(self) -> bool {
        self.0.state.try_lock().is_none_or(|state| !state.output.is_empty())
    }

    fn write_to_backend(self, from: Bytevector, mut start: usize, end: usize) -> Result<()> {
        while start < end {
            check::<OutputPort>(self)?;
            match self.backend().write(self, from, start, end - start)? {
                0 => runtime::poll()?,
                written if written > end - start => return Err(Error::out_of_range(0, written)),
                written => start += written,
            }
        }
        Ok(())
    }
}
