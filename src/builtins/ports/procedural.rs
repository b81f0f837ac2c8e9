//! Soft ports and custom binary ports.

use crate::types::port::{Custom, Mode, OpenPort, Port};
use crate::value::{Error, FromValue, Procedure, Result, Str, Value, Vector};
use libscheme_macros::primitive;

/// A procedure, or false for none.
struct Operation(Value);

impl FromValue for Operation {
    const EXPECTED: &'static str = "procedure or #f";

    fn cast(value: Value) -> Option<Operation> {
        (value.is_false() || value.is::<Procedure>()).then_some(Operation(value))
    }
}

/// Return a port with the mode string MODES that calls the elements of the vector PROCEDURES, any
/// of which may be #f. In order they write a character, write a string, flush, read a character,
/// close, and optionally count the characters that are ready.
#[primitive("make-soft-port", c = "scm_make_soft_port")]
fn make_soft_port(procedures: Vector, modes: String) -> Result<Port> {
    if !(5..=6).contains(&procedures.len()) {
        return Err(Error::wrong_type(1, "", procedures));
    }
    Port::soft(procedures, Mode::parse(&modes))
}

fn custom(
    read: Option<Procedure>,
    write: Option<Procedure>,
    [get, set, close]: [Operation; 3],
) -> Port {
    Port::custom(&[read.into(), write.into(), get.0, set.0, close.0])
}

/// Return a binary input port that calls READ with a bytevector, a start and a count, and is told
/// how many bytes were stored. The other procedures may be #f.
#[primitive("make-custom-binary-input-port", c = "scm_make_custom_binary_input_port", internal)]
fn make_input(
    _id: Str,
    read: Procedure,
    get_position: Operation,
    set_position: Operation,
    close: Operation,
) -> Port {
    custom(Some(read), None, [get_position, set_position, close])
}

/// Return a binary output port that calls WRITE with a bytevector, a start and a count, and is told
/// how many bytes were taken. The other procedures may be #f.
#[primitive("make-custom-binary-output-port", c = "scm_make_custom_binary_output_port", internal)]
fn make_output(
    _id: Str,
    write: Procedure,
    get_position: Operation,
    set_position: Operation,
    close: Operation,
) -> Port {
    custom(None, Some(write), [get_position, set_position, close])
}

/// Return a binary port that reads and writes, as the two one-way custom ports do.
#[primitive(
    "make-custom-binary-input/output-port",
    c = "scm_make_custom_binary_input_output_port",
    internal
)]
fn make_input_output(
    _id: Str,
    read: Procedure,
    write: Procedure,
    get_position: Operation,
    set_position: Operation,
    close: Operation,
) -> Port {
    custom(Some(read), Some(write), [get_position, set_position, close])
}

/// Return a custom port with no position, whose `char-ready?' calls the thunk READY.
#[primitive("%make-stream-port", internal)]
fn make_stream_port(read: Operation, write: Operation, ready: Operation, close: Operation) -> Port {
    Port::custom(&[read.0, write.0, Value::FALSE, Value::FALSE, close.0, ready.0])
}

/// Whether a custom port has an operation on its position, or another port has both.
fn provides(port: Port, operation: usize) -> bool {
    Custom::provides(port, operation).unwrap_or_else(|| port.backend().is_random_access(port))
}

/// Return #t if PORT can tell its position.
#[primitive("port-has-port-position?", internal)]
fn has_position(port: OpenPort) -> bool {
    provides(*port, Custom::GET_POSITION)
}

/// Return #t if the position of PORT can be set.
#[primitive("port-has-set-port-position!?", internal)]
fn has_settable_position(port: OpenPort) -> bool {
    provides(*port, Custom::SET_POSITION)
}
