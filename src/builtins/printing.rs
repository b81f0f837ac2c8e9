//! `write`, `display` and their relatives.

use crate::printer;
use crate::types::port::{self, OutputPort, Port};
use crate::types::runtime;
use crate::value::{Error, Result, Str, Struct, Value, list, list_with_tail};
use crate::vm;
use libscheme_macros::primitive;

/// The port that argument `position` gives, or else the current output port.
#[inline]
fn destination(port: Option<Value>, position: usize) -> Result<Port> {
    let port = port.unwrap_or_else(|| port::output_fluid().get());
    port.cast::<OutputPort>().map(|port| *port).ok_or_else(|| Error::wrong_type(position, "", port))
}

/// Print OBJ on PORT in a form that `read' accepts, where there is one.
#[primitive("write", c = "scm_write")]
fn write(obj: Value, port: Option<Value>) -> Result<()> {
    printer::write(obj, destination(port, 2)?)
}

/// Print OBJ on PORT, with strings and characters as they are.
#[primitive("display", c = "scm_display")]
fn display(obj: Value, port: Option<Value>) -> Result<()> {
    printer::display(obj, destination(port, 2)?)
}

/// Print the type and the fields of RECORD on PORT.
#[primitive("print-record", internal)]
fn print_record(record: Struct, port: Value) -> Result<()> {
    printer::write_record(record, destination(Some(port), 2)?)
}

/// Write CHAR to PORT.
#[primitive("write-char", c = "scm_write_char")]
fn write_char(char: char, port: Option<Value>) -> Result<()> {
    destination(port, 2)?.write_char(char)
}

/// End the line on PORT.
#[primitive("newline", c = "scm_newline")]
fn newline(port: Option<Value>) -> Result<()> {
    destination(port, 1)?.write_char('\n')
}

/// Print MESSAGE, in which ~A displays and ~S writes the next of ARGS, ~% is a newline and ~~ a
/// tilde. DESTINATION is a port, #t for the current output port, or #f to return a string.
#[primitive("simple-format", c = "scm_simple_format")]
fn simple_format(destination: Value, message: Str, args: &[Value]) -> Result<Value> {
    if destination.is_false() {
        return printer::format_text(message.text(), args).map(Value::from);
    }
    let port = self::destination((destination != Value::TRUE).then_some(destination), 1)?;
    printer::format_to(port, message.text(), args).map(Value::from)
}

/// How many arguments `simple-format` takes for `message`, unless it has some other directive.
fn simple_argument_count(message: Str) -> Option<usize> {
    let (mut chars, mut count) = (message.text().chars(), 0);
    while chars.any(|c| c == '~') {
        match chars.next() {
            Some('a' | 'A' | 's' | 'S') => count += 1,
            None | Some('%' | '~') => {}
            Some(_) => return None,
        }
    }
    Some(count)
}

/// Like `simple-format', but leave to (ice-9 format) any MESSAGE that needs it.
#[primitive("format")]
fn format(destination: Value, message: Str, args: &[Value]) -> Result<Value> {
    // In Guile this name has the full meaning once any module has loaded that one.
    if simple_argument_count(message).is_some_and(|count| count >= args.len()) {
        return simple_format(destination, message, args);
    }
    let arguments = list_with_tail(&[destination, message.into()], list(args));
    vm::tail_call(runtime::core_value("full-format")?, arguments)
}

/// Return what `write' prints for OBJ.
#[primitive("%written", internal)]
fn written(obj: Value) -> Result<String> {
    printer::to_string(obj, true)
}
