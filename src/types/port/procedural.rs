//! Ports whose work is done by Scheme procedures. The payload is a vector of those, or of false.

use super::{Backend, Buffering, Encoding, Mode, Port};
use crate::types::runtime::call;
use crate::value::{Bytevector, Error, Result, Str, Value, Vector};

const CUSTOM_BUFFER_SIZE: usize = 1024;

fn procedure(port: Port, index: usize) -> Option<Value> {
    port.payload().cast::<Vector>()?.get(index)?.if_true()
}

/// Call the procedure at `index`, if there is one.
fn invoke(port: Port, index: usize, arguments: &[Value]) -> Result<Option<Value>> {
    Error::check_stack()?;
    procedure(port, index).map(|procedure| call(procedure, arguments)).transpose()
}

/// A soft port, which trades characters and strings.
struct Soft;

impl Soft {
    const WRITE_CHAR: usize = 0;
    const WRITE_STRING: usize = 1;
    const FLUSH: usize = 2;
    const READ_CHAR: usize = 3;
    const CLOSE: usize = 4;
    const WAITING: usize = 5;
}

impl Backend for Soft {
    fn name(&self) -> &str {
        "soft"
    }

    fn lends_input(&self) -> bool {
        true
    }

    fn lend(&self, port: Port) -> Result<(Bytevector, usize)> {
        let next = invoke(port, Soft::READ_CHAR, &[])?.and_then(Value::if_true);
        let bytes = match next.filter(|&next| next != Value::EOF) {
            Some(c) => port.encoding().encode_all(Str::filled(1, c.to()?), port.strategy())?,
            None => Vec::new(),
        };
        Ok((Bytevector::from_bytes(&bytes), 0))
    }

    fn write(&self, port: Port, from: Bytevector, start: usize, count: usize) -> Result<usize> {
        let text = port.encoding().decode_all(&from.bytes()[start..][..count], port.strategy())?;
        if invoke(port, Soft::WRITE_STRING, &[text.into()])?.is_none() {
            for c in text.text().chars() {
                invoke(port, Soft::WRITE_CHAR, &[c.into()])?;
            }
        }
        invoke(port, Soft::FLUSH, &[]).map(|_| count)
    }

    fn input_is_waiting(&self, port: Port) -> Result<bool> {
        invoke(port, Soft::WAITING, &[])?.map_or(Ok(true), |count| Ok(count.to::<i64>()? != 0))
    }

    fn close(&self, port: Port) -> Result<()> {
        invoke(port, Soft::CLOSE, &[]).map(drop)
    }
}

/// A custom binary port, which trades parts of bytevectors.
pub struct Custom;

impl Custom {
    pub const READ: usize = 0;
    pub const WRITE: usize = 1;
    pub const GET_POSITION: usize = 2;
    pub const SET_POSITION: usize = 3;
    pub const CLOSE: usize = 4;
    pub const IS_READY: usize = 5;

    /// Whether `port` was given the procedure at `index`, if it is a custom port.
    pub fn provides(port: Port, index: usize) -> Option<bool> {
        port.backend_as::<Custom>().map(|_| procedure(port, index).is_some())
    }

    fn transfer(port: Port, index: usize, arguments: [Value; 3]) -> Result<usize> {
        invoke(port, index, &arguments)?.map_or(Ok(0), Value::to)
    }
}

impl Backend for Custom {
    fn name(&self) -> &str {
        "r6rs-custom-binary-port"
    }

    fn read(&self, port: Port, into: Bytevector, start: usize, count: usize) -> Result<usize> {
        Custom::transfer(port, Custom::READ, [into.into(), start.into(), count.into()])
    }

    fn write(&self, port: Port, from: Bytevector, start: usize, count: usize) -> Result<usize> {
        Custom::transfer(port, Custom::WRITE, [from.into(), start.into(), count.into()])
    }

    fn seek(&self, port: Port, offset: i64, whence: i32) -> Result<i64> {
        let refusal = |expected| Error::wrong_type(0, expected, port);
        let base = match whence {
            libc::SEEK_SET => 0,
            libc::SEEK_CUR => invoke(port, Custom::GET_POSITION, &[])?
                .ok_or_else(|| refusal("R6RS custom binary port with `port-position' support"))?
                .to::<i64>()?,
            _ => return Err(refusal("R6RS custom binary ports do not support `SEEK_END'")),
        };
        let target = base.checked_add(offset).ok_or_else(|| Error::out_of_range(2, offset))?;
        if whence == libc::SEEK_SET || offset != 0 {
            invoke(port, Custom::SET_POSITION, &[target.into()])?
                .ok_or_else(|| refusal("seekable R6RS custom binary port"))?;
        }
        Ok(target)
    }

    fn is_random_access(&self, port: Port) -> bool {
        procedure(port, Custom::GET_POSITION).and(procedure(port, Custom::SET_POSITION)).is_some()
    }

    fn input_is_waiting(&self, port: Port) -> Result<bool> {
        Ok(invoke(port, Custom::IS_READY, &[])?.is_none_or(Value::is_true))
    }

    fn close(&self, port: Port) -> Result<()> {
        invoke(port, Custom::CLOSE, &[]).map(drop)
    }
}

impl Port {
    /// A port on the procedures that `make-soft-port` takes. It is unbuffered at first.
    pub fn soft(procedures: Vector, mode: Mode) -> Result<Port> {
        let mode = Mode { buffering: Buffering::None, ..mode };
        let procedures = Vector::from_list(procedures.iter().collect());
        Ok(Port::new(&Soft, mode, Encoding::current_default()?, 0, procedures.into()))
    }

    /// A port on procedures in the order of the constants of [`Custom`].
    pub fn custom(procedures: &[Value]) -> Port {
        let mut mode =
            Mode::new(procedures[Custom::READ].is_true(), procedures[Custom::WRITE].is_true());
        mode.buffering = Buffering::Block(CUSTOM_BUFFER_SIZE);
        Port::new(&Custom, mode, Encoding::Latin1, 0, Vector::from_slice(procedures).into())
            .strict()
    }
}
