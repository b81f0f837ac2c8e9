//! The printer: data to text.
//!
//! What remains to print is a stack of tasks in the heap, so depth is limited only by memory. Text
//! is gathered in a string, and goes to the port in large pieces.

mod arrays;
mod objects;
mod options;
mod path;
mod template;
mod text;
mod walk;

pub use objects::set_smob_printer;
pub use options::{KeywordQuoting, Options};
pub use template::{format_text, format_to};

use crate::types::port::Port;
use crate::types::record::RecordType;
use crate::value::{Error, Result, Str, Struct, Value};
use walk::Printer;

/// Print `value` so that it can be read back.
pub fn write(value: Value, port: Port) -> Result<()> {
    print(value, port, true)
}

/// Print `value` with strings and characters as they are.
#[inline]
pub fn display(value: Value, port: Port) -> Result<()> {
    if let Some(string) = value.cast::<Str>() {
        port.write_text(string.text())
    } else if let Some(c) = value.as_char() {
        port.write_char(c)
    } else {
        print(value, port, false)
    }
}

fn print(value: Value, port: Port, is_writing: bool) -> Result<()> {
    if let Some(n) = value.as_fixnum() {
        return port.write_str(text::decimal(n, &mut [0; 20]));
    }
    let mut printer = Printer::new(Some(port));
    printer.print(value, is_writing)?;
    printer.send()
}

/// Print a record in the usual way, whatever printer its type has.
pub fn write_record(record: Struct, port: Port) -> Result<()> {
    let record_type = RecordType::of(record.into());
    let record_type = record_type.ok_or_else(|| Error::wrong_type(1, "record", record))?;
    let mut printer = Printer::new(Some(port));
    printer.carry_out(|printer| printer.record(record, record_type))?;
    printer.send()
}

pub fn to_string(value: Value, write: bool) -> Result<String> {
    let mut printer = Printer::new(None);
    printer.print(value, write)?;
    printer.into_string()
}
