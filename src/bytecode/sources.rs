//! The source positions of code. Few are ever asked for, so they are packed.
//!
//! A row is a step in the code, a step in lines, and a column. The low bit of the first says that
//! the number of another file follows.

use super::bytes::{Input, Output};
use crate::gc::{GcVec, Trace};
use crate::types::syntax::Source;
use crate::value::{Bytevector, Value, list};

#[derive(Clone, Copy, Trace)]
pub struct Sources {
    /// A list of their names.
    pub files: Value,
    pub rows: &'static [u8],
}

/// From `index` on, the code is for this place.
#[derive(Clone, Copy, Default)]
struct Row {
    index: usize,
    file: usize,
    line: usize,
    column: usize,
}

impl Row {
    fn write(self, previous: Row, out: &mut Output) {
        let changes_file = self.file != previous.file;
        out.number((self.index - previous.index) << 1 | usize::from(changes_file));
        out.signed(self.line as i64 - previous.line as i64);
        out.number(self.column);
        if changes_file {
            out.number(self.file);
        }
    }

    fn read(previous: Row, input: &mut Input) -> Option<Row> {
        let step = input.number()?;
        Some(Row {
            index: previous.index + (step >> 1),
            line: previous.line.checked_add_signed(input.signed()? as isize)?,
            column: input.number()?,
            file: if step & 1 == 0 { previous.file } else { input.number()? },
        })
    }
}

impl Sources {
    pub const NONE: Sources = Sources { files: Value::NULL, rows: &[] };

    /// `positions` has the index from which each holds, in order.
    pub fn new(positions: &[(u32, Source)]) -> Sources {
        let (mut files, mut previous) = (GcVec::new(), Row::default());
        let mut out = Output(Vec::with_capacity(4 * positions.len()));
        for &(index, source) in positions {
            let (file, index) = (files.position_or_push(source.origin()), index as usize);
            let row = Row { index, file, line: source.line(), column: source.column() };
            row.write(std::mem::replace(&mut previous, row), &mut out);
        }
        Sources { files: list(&files), rows: Bytevector::from_bytes(&out.0).bytes() }
    }

    fn unpacked(self) -> impl Iterator<Item = Row> {
        let mut input = Input(self.rows);
        let first = Row::read(Row::default(), &mut input);
        std::iter::successors(first, move |&previous| Row::read(previous, &mut input))
    }

    fn source(self, row: Row) -> Source {
        Source::new(self.files.items().nth(row.file).unwrap_or(Value::FALSE), row.line, row.column)
    }

    pub fn iter(self) -> impl Iterator<Item = (usize, Source)> {
        self.unpacked().map(move |row| (row.index, self.source(row)))
    }

    pub fn at(self, index: usize) -> Option<Source> {
        self.unpacked().take_while(|row| row.index <= index).last().map(|row| self.source(row))
    }
}
