//! Where a port is in its text.

use crate::gc::Trace;

/// A line and a column, counted from zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug, Trace)]
pub struct Position {
    pub line: i64,
    pub column: i64,
}

impl Position {
    #[inline(always)]
    pub(super) fn advance(&mut self, c: char) {
        match c {
            ' '.. => self.column = self.column.wrapping_add(1),
            '\n' => *self = Position { line: self.line.wrapping_add(1), column: 0 },
            '\r' => self.column = 0,
            '\t' => self.column = (self.column | 7).wrapping_add(1),
            '\x07' => {}
            '\x08' => self.column = self.column.max(1) - 1,
            _ => self.column = self.column.wrapping_add(1),
        }
    }

    #[inline]
    pub(super) fn advance_over_ascii(&mut self, bytes: &[u8]) {
        if bytes.iter().fold(u8::MAX, |least, &byte| least.min(byte)) >= b' ' {
            self.column = self.column.wrapping_add(bytes.len() as i64);
        } else {
            bytes.iter().for_each(|&byte| self.advance(byte.into()));
        }
    }

    pub(super) fn retreat(&mut self, c: char) {
        self.line = (self.line - i64::from(c == '\n' && self.line > 0)).max(0);
        self.column = self.column.max(1) - 1;
    }
}
