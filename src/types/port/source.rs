//! Ports on program text, as people save it.

use super::{Encoding, FileMode, Port, Position, Strategy};
use crate::value::{Bytevector, Result, Str, Value};
use memchr::memmem::find;

/// How far into a file a `coding:` declaration may start, and how long its name may be.
const DECLARATION_RANGE: usize = 500;
const LONGEST_NAME: usize = 60;

/// The encoding that a comment near the start of `bytes` declares, in capitals.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    const KEYWORD: &[u8] = b"coding";
    let bytes = &bytes[..bytes.len().min(DECLARATION_RANGE + LONGEST_NAME)];
    (0..bytes.len().min(DECLARATION_RANGE)).find_map(|at| {
        let (before, after) = bytes.split_at(at);
        let [b':' | b'=', after @ ..] = after.strip_prefix(KEYWORD)? else { return None };
        let line = before.rsplit(|&byte| byte == b'\n').next()?;
        let in_block = find(before, b"#!").is_some() && find(before, b"!#").is_none();
        let name = after.iter().skip_while(|byte| b" \t".contains(byte));
        let name = name.take_while(|it| it.is_ascii_alphanumeric() || b"_-.:/,+=()".contains(it));
        let name: String = name.map(|&byte| char::from(byte.to_ascii_uppercase())).collect();
        ((line.contains(&b';') || in_block) && !name.is_empty()).then_some(name)
    })
}

fn with_plain_line_ends(contents: Bytevector) -> Bytevector {
    let bytes = contents.bytes();
    if !bytes.contains(&b'\r') {
        return contents;
    }
    if !bytes.contains(&b'\n') {
        let plain = |&byte: &u8| if byte == b'\r' { b'\n' } else { byte };
        return Bytevector::from_bytes(&bytes.iter().map(plain).collect::<Vec<_>>());
    }
    let kept = (0..bytes.len()).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
    Bytevector::from_bytes(&kept.map(|at| bytes[at]).collect::<Vec<_>>())
}

impl Port {
    /// A port on `text`, which starts at `first_line` (from zero) of the named file.
    pub fn from_source(text: &str, file_name: Value, first_line: usize) -> Port {
        let port = Port::from_bytevector(Bytevector::from_bytes(text.as_bytes()), Encoding::Utf8);
        port.set_file_name(file_name);
        port.set_position(Position { line: first_line as i64, column: 0 });
        port
    }

    /// A port on a program's file, which is read whole. A byte-order mark or a `coding:` comment
    /// gives the encoding, which is otherwise UTF-8, and CRLF counts as a newline. So does CR, in a
    /// file that has no LF.
    pub fn open_source_file(path: &str) -> Result<Port> {
        let name = Str::new(path);
        let file = Port::open_file(name, FileMode::parse("rbe")?)?;
        let size = std::fs::metadata(path).map_or(0, |status| status.len() as usize);
        let contents = file.read_expecting(size);
        file.close()?;
        let mut contents = contents?;
        let mut encoding = Encoding::Utf8;
        match contents.bytes() {
            [0xef, 0xbb, 0xbf, ..] => {}
            bytes @ ([0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 0, 0xfe, 0xff, ..]) => {
                let is_wide = bytes[0] == 0 || bytes.starts_with(b"\xff\xfe\0\0");
                let wide = Encoding::named(if is_wide { "UTF-32" } else { "UTF-16" })?;
                let text = wide.decode_all(bytes, Strategy::Error)?.to_string();
                contents = Bytevector::from_bytes(text.as_bytes());
            }
            bytes => {
                if let Some(declared) = declared_encoding(bytes) {
                    encoding = Encoding::named(&declared)?;
                }
            }
        }
        let port = Port::from_bytevector(with_plain_line_ends(contents), encoding);
        port.set_file_name(name);
        Ok(port.strict())
    }

    /// How much of a program's text has been read; none if other input has been put back.
    pub fn source_offset(self) -> Option<usize> {
        let (text, state) = (self.payload().cast::<Bytevector>()?, self.state());
        let input = &state.input;
        (input.store == Some(text) && input.is_borrowed && input.end == text.len())
            .then_some(input.start)
    }

    /// Go on to a later [`Port::source_offset`], as if the text up to there had been read.
    pub fn skip_source(self, offset: usize, position: Position) {
        let mut state = self.state();
        state.input.start = offset.min(state.input.end);
        (state.position, state.reading_from_start) = (position, false);
    }

    /// The encoding that a comment near the start of the remaining input declares.
    pub fn scan_for_encoding(self) -> Result<Option<String>> {
        Ok(declared_encoding(&self.peek_bytes(DECLARATION_RANGE + LONGEST_NAME)?))
    }
}
