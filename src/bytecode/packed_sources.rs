//! The source positions of code that came from a compiled file. Few are ever asked for, so they
//! stay in the file's bytes.

use crate::gc::GcVec;
use crate::types::syntax::Source;
use crate::value::Value;

/// An index into the code, a line, a column of three bytes, and the number of a file.
type Row = [u8; 12];

#[derive(Clone, Copy, Default)]
pub struct PackedSources {
    files: &'static [Value],
    rows: &'static [Row],
}

fn field(row: &Row, number: usize) -> u32 {
    u32::from_le_bytes(row.as_chunks().0[number])
}

impl PackedSources {
    /// The names of the files and the rows, unless there are too many files.
    pub fn pack(sources: &[(u32, Source)]) -> Option<(GcVec<Value>, Vec<u8>)> {
        let (mut files, mut rows) = (GcVec::new(), Vec::new());
        for &(index, source) in sources {
            let file = u8::try_from(files.position_or_push(source.file())).ok()?;
            let place = source.column() as u32 | u32::from(file) << 24;
            rows.extend([index, source.line() as u32, place].map(u32::to_le_bytes).as_flattened());
        }
        Some((files, rows))
    }

    pub fn new(files: &'static [Value], rows: &'static [u8]) -> PackedSources {
        PackedSources { files, rows: rows.as_chunks().0 }
    }

    fn unpack(self, row: &Row) -> (u32, Source) {
        let file = self.files.get(usize::from(row[11])).copied().unwrap_or(Value::FALSE);
        let (line, column) = (field(row, 1), field(row, 2) & 0xff_ffff);
        (field(row, 0), Source::new(file, line as usize, column as usize))
    }

    pub fn iter(self) -> impl Iterator<Item = (u32, Source)> {
        self.rows.iter().map(move |row| self.unpack(row))
    }

    pub fn at(self, index: usize) -> Option<Source> {
        let after = self.rows.partition_point(|row| field(row, 0) as usize <= index);
        self.rows[..after].last().map(|row| self.unpack(row).1)
    }
}
