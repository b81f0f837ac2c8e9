//! What a kind of port must provide.

use super::{Buffering, Encoding, Port};
use crate::gc::Trace;
use crate::value::{Bytevector, Error, Result, Value};

/// The directions and the initial buffering of a port.
#[derive(Clone, Copy, Trace)]
pub struct Mode {
    pub reads: bool,
    pub writes: bool,
    pub buffering: Buffering,
}

impl Mode {
    pub const READ: Mode = Mode::new(true, false);
    pub const WRITE: Mode = Mode::new(false, true);

    pub const fn new(reads: bool, writes: bool) -> Mode {
        Mode { reads, writes, buffering: Buffering::Block(Buffering::DEFAULT_SIZE) }
    }

    /// The mode that letters such as `"r+0"` give. Unknown letters are ignored.
    pub fn parse(letters: &str) -> Mode {
        let mut mode = Mode::new(letters.contains(['r', '+']), letters.contains(['w', 'a', '+']));
        if letters.contains('0') {
            mode.buffering = Buffering::None;
        } else if letters.contains('l') {
            mode.buffering = Buffering::Line(Buffering::DEFAULT_SIZE);
        }
        mode
    }
}

/// A kind of port. Each port's own state is in its stream word and its payload.
///
/// The methods run with the port unlocked, so they may call Scheme or C code.
pub trait Backend: std::any::Any {
    /// What the printer calls the port.
    fn name(&self) -> &str;

    /// Read at least one byte and at most `count`, and return how many; zero means the end.
    fn read(&self, _port: Port, _into: Bytevector, _start: usize, _count: usize) -> Result<usize> {
        Ok(0)
    }

    /// Write some of the `count` bytes, and return how many.
    fn write(&self, _port: Port, _from: Bytevector, _start: usize, count: usize) -> Result<usize> {
        Ok(count)
    }

    fn seek(&self, port: Port, _offset: i64, _whence: i32) -> Result<i64> {
        Err(Error::wrong_type(1, "seekable port", port))
    }

    /// Whether reads and writes move one position, which `seek` can set.
    fn is_random_access(&self, _port: Port) -> bool {
        false
    }

    fn truncate(&self, port: Port, _length: i64) -> Result<()> {
        Err(Error::wrong_type(1, "truncatable port", port))
    }

    /// Whether `read` would return without waiting.
    fn input_is_waiting(&self, _port: Port) -> Result<bool> {
        Ok(true)
    }

    fn close(&self, _port: Port) -> Result<()> {
        Ok(())
    }

    /// Print the port on `to` and return true, or return false for the usual form.
    fn print(&self, _port: Port, _to: Port) -> Result<bool> {
        Ok(false)
    }

    /// Whether input comes from `lend` instead of `read`.
    fn lends_input(&self) -> bool {
        false
    }

    /// The next input, as a bytevector and the offset at which to start. It is empty at the end.
    fn lend(&self, _port: Port) -> Result<(Bytevector, usize)> {
        Ok((Bytevector::from_bytes(&[]), 0))
    }

    /// Instead of `write`: let the output buffer grow and be the contents.
    fn keeps_output(&self) -> bool {
        false
    }
}

struct Void;

impl Backend for Void {
    fn name(&self) -> &str {
        "void"
    }
}

impl Port {
    /// A port that has no input and discards its output.
    pub fn void(mode: Mode) -> Result<Port> {
        Ok(Port::new(&Void, mode, Encoding::current_default()?, 0, Value::FALSE))
    }
}
