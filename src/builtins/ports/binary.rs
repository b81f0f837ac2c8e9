//! Reading and writing bytes.

use super::{counted_range, or_eof};
use crate::types::bounds;
use crate::types::port::{Encoding, InputPort, OutputPort, Port, Strategy, stoppable};
use crate::value::{Bytevector, ElementType, Error, Result, Str, Text, Value};
use libscheme_macros::primitive;

/// A request for more bytes than this is met in steps, since the input may be far shorter.
const FIRST_STEP: usize = 1 << 16;
/// How many bytes `get-bytevector-some` asks for when none is buffered.
const MOST_AT_ONCE: usize = 4096;

/// Read a byte from PORT, or return the end-of-file object.
#[primitive("get-u8", c = "scm_get_u8", internal)]
fn get_u8(port: InputPort) -> Result<Value> {
    port.read_byte().map(or_eof)
}

/// Return what `get-u8' would, and leave it unread.
#[primitive("lookahead-u8", c = "scm_lookahead_u8", internal)]
fn lookahead_u8(port: InputPort) -> Result<Value> {
    port.peek_byte().map(or_eof)
}

/// Return the next COUNT bytes of PORT, fewer at its end, or the end-of-file object if none.
#[primitive("get-bytevector-n", c = "scm_get_bytevector_n", internal)]
fn get_bytevector_n(port: InputPort, count: usize) -> Result<Value> {
    let mut bytes = Bytevector::new(ElementType::Vu8, count.min(FIRST_STEP));
    let mut read = port.read_into(bytes, 0, bytes.len())?;
    while read == bytes.len() && read < count {
        let larger = Bytevector::new(ElementType::Vu8, count.min(read * 4));
        larger.write(0, bytes.bytes());
        bytes = larger;
        read += port.read_into(bytes, read, bytes.len() - read)?;
    }
    Ok(match read {
        _ if read == count => bytes.into(),
        0 => Value::EOF,
        _ => Bytevector::from_bytes(&bytes.bytes()[..read]).into(),
    })
}

/// Read up to COUNT bytes of PORT into BYTES from START on. Return how many, or the end-of-file
/// object if none.
#[primitive("get-bytevector-n!", c = "scm_get_bytevector_n_x", internal)]
fn get_bytevector_n_into(
    port: InputPort,
    bytes: Bytevector,
    start: Value,
    count: Value,
) -> Result<Value> {
    let range = counted_range(Some(start), Some(count), bytes.len())?;
    let read = port.read_into(bytes, range.start, range.len())?;
    Ok(or_eof((range.is_empty() || read > 0).then_some(read)))
}

/// Return the bytes that PORT has ready, waiting for at least one, or the end-of-file object.
#[primitive("get-bytevector-some", c = "scm_get_bytevector_some", internal)]
fn get_bytevector_some(port: InputPort) -> Result<Value> {
    if port.buffered_input() > 0 {
        return Ok(port.take_buffered(usize::MAX).into());
    }
    let room = Bytevector::new(ElementType::Vu8, MOST_AT_ONCE);
    let read = port.read_some_into(room, 0, room.len())?;
    Ok(or_eof((read > 0).then(|| Bytevector::from_bytes(&room.bytes()[..read]))))
}

/// As `get-bytevector-n!', but wait only until there is at least one byte.
#[primitive("get-bytevector-some!", c = "scm_get_bytevector_some_x", internal)]
fn get_bytevector_some_into(
    port: InputPort,
    bytes: Bytevector,
    start: Value,
    count: Value,
) -> Result<Value> {
    let range = counted_range(Some(start), Some(count), bytes.len())?;
    if range.is_empty() {
        return Ok(0.into());
    }
    let read = port.read_some_into(bytes, range.start, range.len())?;
    Ok(or_eof((read > 0).then_some(read)))
}

/// Return the rest of the bytes of PORT, or the end-of-file object if there are none.
#[primitive("get-bytevector-all", c = "scm_get_bytevector_all", internal)]
fn get_bytevector_all(port: InputPort) -> Result<Value> {
    port.read_to_end().map(|bytes| or_eof((!bytes.is_empty()).then_some(bytes)))
}

/// Make COUNT bytes of BYTES, from START on, the next that PORT gives.
#[primitive("unget-bytevector", c = "scm_unget_bytevector", internal)]
fn unget_bytevector(
    port: InputPort,
    bytes: Bytevector,
    start: Option<Value>,
    count: Option<Value>,
) -> Result<()> {
    port.unread_bytes(&bytes.bytes()[counted_range(start, count, bytes.len())?])
}

/// Write the byte OCTET to PORT.
#[primitive("put-u8", c = "scm_put_u8", internal)]
fn put_u8(port: OutputPort, octet: u8) -> Result<()> {
    port.write_byte(octet)
}

/// Write COUNT bytes of BYTES, from START on, to PORT.
#[primitive("put-bytevector", c = "scm_put_bytevector", internal)]
fn put_bytevector(
    port: OutputPort,
    bytes: Bytevector,
    start: Option<Value>,
    count: Option<Value>,
) -> Result<()> {
    let range = counted_range(start, count, bytes.len())?;
    port.write_from(bytes, range.start, range.len())
}

/// Read what a port or descriptor has ready into STRING, a character to a byte, from START to END.
/// Return how many, which is 0 if a non-blocking source has none, or #f at the end of the input.
#[primitive("read-string!/partial", c = "scm_read_string_x_partial", internal)]
fn read_partial(
    string: Str,
    source: Option<Value>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Option<usize>> {
    let range = bounds::range(start, end, string.len())?;
    let room = Bytevector::new(ElementType::Vu8, range.len());
    let port = match source {
        Some(fd) if fd.is_fixnum() => None,
        _ => Some(InputPort::or_current(source.map(Value::to).transpose()?)?),
    };
    let outcome = match port {
        _ if range.is_empty() => return Ok(Some(0)),
        Some(port) if port.buffered_input() > 0 || port.descriptor().is_none() => {
            Ok(port.read_some_into(room, 0, room.len())?)
        }
        _ => {
            let fd = descriptor(port, source)?;
            stoppable::read(fd, room.cells())?
        }
    };
    match outcome {
        Ok(0) => Ok(None),
        Ok(read) => {
            string.copy_from(range.start, Text::Narrow(&room.bytes()[..read])).map(|()| Some(read))
        }
        Err(libc::EAGAIN) => Ok(Some(0)),
        Err(errno) => Err(Error::system(errno)),
    }
}

/// Write as much of STRING, from START to END and a byte to a character, as a port or descriptor
/// takes at once. Return how much, which is 0 if a non-blocking one takes none.
#[primitive("write-string/partial", c = "scm_write_string_partial", internal)]
fn write_partial(
    string: Str,
    sink: Option<Value>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<usize> {
    let text = string.text().slice(bounds::range(start, end, string.len())?);
    let bytes = Encoding::Latin1.encode_all(Str::from_text(text), Strategy::Error)?;
    let port = match sink {
        Some(fd) if fd.is_fixnum() => None,
        _ => Some(OutputPort::or_current(sink.map(Value::to).transpose()?)?),
    };
    if let Some(port) = port {
        if bytes.len() <= port.room_for_output() || port.descriptor().is_none() {
            return port.write_bytes(&bytes).map(|()| bytes.len());
        }
        port.flush()?;
    }
    let fd = descriptor(port, sink)?;
    match stoppable::write(fd, &bytes)? {
        Err(libc::EAGAIN) => Ok(0),
        outcome => outcome.map_err(Error::system),
    }
}

fn descriptor(port: Option<Port>, argument: Option<Value>) -> Result<i32> {
    port.and_then(Port::descriptor).map_or_else(|| Value::from(argument).to(), Ok)
}
