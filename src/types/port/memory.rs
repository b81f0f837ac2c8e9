//! Ports on strings and bytevectors. They have no finalizer, and no buffer beside their contents.

use super::buffer::Buffer;
use super::{Backend, Encoding, Mode, Port, Strategy};
use crate::value::{Bytevector, Error, Result, Str, Text, Value};

/// The payload is the contents, and the stream word is the offset that has been lent up to.
struct Source;

/// The output buffer is the contents and its end is the position. After a seek backwards, the
/// stream word remembers the length.
struct Sink {
    name: &'static str,
}

const STRING: &str = "string";

fn target(offset: i64, whence: i32, at: usize, length: usize) -> Result<usize> {
    let base = match whence {
        libc::SEEK_SET => 0,
        libc::SEEK_CUR => at,
        libc::SEEK_END => length,
        _ => return Err(Error::wrong_type(3, "", whence)),
    };
    let target = base.checked_add_signed(offset as isize).filter(|&target| target <= length);
    target.ok_or_else(|| Error::out_of_range(0, offset))
}

impl Backend for Source {
    fn name(&self) -> &str {
        STRING
    }

    fn lends_input(&self) -> bool {
        true
    }

    fn lend(&self, port: Port) -> Result<(Bytevector, usize)> {
        let contents = port.payload().to::<Bytevector>()?;
        let _state = port.state();
        Ok((contents, port.0.words().stream.replace(contents.len())))
    }

    fn is_random_access(&self, _port: Port) -> bool {
        true
    }

    fn seek(&self, port: Port, offset: i64, whence: i32) -> Result<i64> {
        let length = port.payload().to::<Bytevector>()?.len();
        port.set_stream(target(offset, whence, port.stream(), length)?);
        Ok(port.stream() as i64)
    }
}

impl Backend for Sink {
    fn name(&self) -> &str {
        self.name
    }

    fn keeps_output(&self) -> bool {
        true
    }

    fn is_random_access(&self, _port: Port) -> bool {
        true
    }

    fn seek(&self, port: Port, offset: i64, whence: i32) -> Result<i64> {
        let mut state = port.state();
        port.set_stream(port.stream().max(state.output.end));
        state.output.end = target(offset, whence, state.output.end, port.stream())?;
        Ok(state.output.end as i64)
    }

    fn truncate(&self, port: Port, length: i64) -> Result<()> {
        let state = port.state();
        let allowed = state.output.end..=port.stream().max(state.output.end);
        let kept = usize::try_from(length).ok().filter(|length| allowed.contains(length));
        port.set_stream(kept.ok_or_else(|| Error::out_of_range(0, length))?);
        Ok(())
    }
}

impl Port {
    /// An input port on `contents`, which are not copied.
    pub fn from_bytevector(contents: Bytevector, encoding: Encoding) -> Port {
        let port = Port::new(&Source, Mode::READ, encoding, contents.len(), contents.into());
        port.state().input =
            Buffer { store: Some(contents), start: 0, end: contents.len(), is_borrowed: true };
        port
    }

    pub fn from_string(string: Str) -> Port {
        Port::from_bytevector(Bytevector::from_string(string), Encoding::Utf8)
    }

    /// An output port whose text [`Port::output_string`] returns.
    pub fn to_string() -> Port {
        Port::new(&Sink { name: STRING }, Mode::WRITE, Encoding::Utf8, 0, Value::FALSE)
    }

    /// An output port whose bytes [`Port::take_output`] returns.
    pub fn to_bytevector() -> Port {
        let backend = &Sink { name: "r6rs-bytevector-output-port" };
        Port::new(backend, Mode::WRITE, Encoding::Latin1, 0, Value::FALSE).strict()
    }

    /// What has been written to a port in memory. Do not keep it across another write.
    pub fn output_bytes(self) -> Option<&'static [u8]> {
        let output = self.state().output;
        self.0.keeps_output.then(|| Buffer { end: output.end.max(self.stream()), ..output }.bytes())
    }

    /// Remove and return what has been written to a port in memory.
    pub fn take_output(self) -> Option<Bytevector> {
        let contents = Bytevector::from_bytes(self.output_bytes()?);
        let mut state = self.state();
        state.output.clear();
        self.set_stream(0);
        Some(contents)
    }

    /// What has been written to a port in memory, as text.
    pub fn output_string(self) -> Result<Str> {
        let bytes = self.output_bytes();
        let bytes = bytes.ok_or_else(|| Error::wrong_type(1, "output string port", self))?;
        match self.encoding() {
            encoding @ Encoding::Foreign(_) => Encoding::named(&encoding.name())?,
            encoding => encoding,
        }
        .decode_all(bytes, self.strategy())
    }
}

impl Encoding {
    /// The text that `bytes` hold. Only UTF-16 and UTF-32 lose a byte-order mark.
    pub fn decode_all(self, bytes: &[u8], strategy: Strategy) -> Result<Str> {
        if self == Encoding::Latin1 || self.extends_ascii() && bytes.is_ascii() {
            return Ok(Str::from_text(Text::Narrow(bytes)));
        }
        if self == Encoding::Utf8
            && let Ok(text) = str::from_utf8(bytes)
        {
            return Ok(Str::new(text));
        }
        let port = Port::from_bytevector(Bytevector::from_bytes(bytes), self);
        port.set_strategy(strategy);
        port.state().reading_from_start = self != Encoding::Utf8;
        std::iter::from_fn(|| port.read_char().transpose()).collect()
    }
}
