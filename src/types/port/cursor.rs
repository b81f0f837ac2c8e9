//! Reading many characters without locking the port for each.

use super::input::Next;
use super::{Port, Position};
use crate::types::runtime;
use crate::value::{Result, Str, Text};

/// A limit is looked at when the window runs out, so that of a long string is not the whole of it.
const LONGEST_WINDOW: usize = 1 << 20;

/// Reads ASCII straight from a port's buffer, and tells the port afterwards how far it got.
pub struct Cursor {
    port: Port,
    /// The buffered input, if its bytes below 128 are characters.
    window: &'static [u8],
    at: usize,
    /// Whether `position` is newer than the port's.
    is_attached: bool,
    position: Position,
    /// Replace bytes that cannot be decoded, whatever the port's strategy.
    pub is_lenient: bool,
    /// The last error was about such bytes.
    pub met_invalid_bytes: bool,
}

impl Cursor {
    pub fn new(port: Port) -> Cursor {
        let mut cursor = Cursor {
            port,
            window: &[],
            at: 0,
            is_attached: false,
            position: Position::default(),
            is_lenient: false,
            met_invalid_bytes: false,
        };
        cursor.attach();
        cursor
    }

    pub fn port(&self) -> Port {
        self.port
    }

    #[inline(always)]
    pub fn position(&self) -> Position {
        self.position
    }

    fn attach(&mut self) {
        let state = self.port.state();
        let bytes = if state.encoding.extends_ascii() { state.input.bytes() } else { &[] };
        self.window = &bytes[..bytes.len().min(LONGEST_WINDOW)];
        (self.at, self.position, self.is_attached) = (0, state.position, true);
    }

    fn detach(&mut self) {
        if std::mem::take(&mut self.is_attached) && self.at != 0 {
            let mut state = self.port.state();
            // Another thread may have read some of the same input meanwhile.
            state.input.start += self.at.min(state.input.len());
            state.position = self.position;
            state.reading_from_start = false;
        }
        (self.window, self.at) = (&[], 0);
    }

    /// Use the port itself for a moment.
    pub fn with_port<T>(&mut self, body: impl FnOnce(Port) -> T) -> T {
        self.detach();
        let result = body(self.port);
        self.attach();
        result
    }

    #[inline(never)]
    fn decode(&mut self, consume: bool) -> Result<Option<char>> {
        runtime::checkpoint();
        let is_lenient = self.is_lenient;
        let next = self.with_port(|port| port.decode(consume, is_lenient))?;
        self.met_invalid_bytes = matches!(next, Next::Invalid);
        self.port.char_of(next)
    }

    #[inline(always)]
    pub fn peek(&mut self) -> Result<Option<char>> {
        match self.window.get(self.at) {
            Some(&byte) if byte.is_ascii() => Ok(Some(byte.into())),
            _ => self.decode(false),
        }
    }

    #[inline(always)]
    pub fn read(&mut self) -> Result<Option<char>> {
        match self.window.get(self.at) {
            Some(&byte) if byte.is_ascii() => {
                self.at += 1;
                self.position.advance(byte.into());
                Ok(Some(byte.into()))
            }
            _ => self.decode(true),
        }
    }

    /// Read the next character if it is `expected`.
    #[inline]
    pub fn eat(&mut self, expected: char) -> Result<bool> {
        Ok(self.peek()? == Some(expected) && self.read()?.is_some())
    }

    /// The bytes that can be looked at without waiting; there may be none.
    #[inline(always)]
    pub fn visible(&self) -> &'static [u8] {
        &self.window[self.at..]
    }

    /// Read `count` of the visible bytes, which are all printing ASCII characters.
    #[inline(always)]
    pub fn skip_printing(&mut self, count: usize) {
        self.at += count;
        self.position.column = self.position.column.wrapping_add(count as i64);
    }

    /// Read the visible ASCII characters that satisfy `accept`, up to `limit` of them. The result
    /// is good until the next read.
    #[inline(always)]
    pub fn read_run(&mut self, limit: usize, accept: impl Fn(u8) -> bool) -> &'static [u8] {
        let visible = &self.visible()[..limit.min(self.visible().len())];
        let length = visible.iter().position(|&byte| !byte.is_ascii() || !accept(byte));
        let run = &visible[..length.unwrap_or(visible.len())];
        self.at += run.len();
        self.position.advance_over_ascii(run);
        run
    }

    /// Read at most `limit` characters, stopping before a delimiter or the end of the input.
    #[inline]
    pub fn read_until(&mut self, limit: usize, is_delimiter: impl Fn(char) -> bool) -> Result<Str> {
        let mut text = String::new();
        let mut left = limit;
        loop {
            let run = self.read_run(left, |byte| !is_delimiter(byte.into()));
            left -= run.len();
            let is_last = left == 0 || self.visible().first().is_some_and(u8::is_ascii);
            if is_last && text.is_empty() {
                return Ok(Str::from_text(Text::Narrow(run)));
            }
            text.push_str(str::from_utf8(run).unwrap_or_default());
            if is_last || self.peek()?.is_none_or(&is_delimiter) {
                return Ok(Str::new(&text));
            }
            text.extend(self.read()?);
            left -= 1;
        }
    }
}

impl Drop for Cursor {
    fn drop(&mut self) {
        self.detach();
    }
}
