//! Messages with `~A`, `~S`, `~%` and `~~`.

use super::walk::Printer;
use crate::types::port::Port;
use crate::value::{Error, Result, Text, Value};

/// `message` with `arguments` filled in.
pub fn format_text(message: Text, arguments: &[Value]) -> Result<String> {
    let mut printer = Printer::new(None);
    printer.fill_in(message, arguments.iter().copied())?;
    printer.into_string()
}

/// Print `message` with `arguments` filled in.
pub fn format_to(port: Port, message: Text, arguments: &[Value]) -> Result<()> {
    let mut printer = Printer::new(Some(port));
    let filled = printer.fill_in(message, arguments.iter().copied());
    printer.send().and(filled)
}

fn error(message: &str, irritant: Value) -> Error {
    Error::misc(message, &[irritant]).in_procedure("simple-format")
}

impl Printer {
    fn fill_in(&mut self, message: Text, mut arguments: impl Iterator<Item = Value>) -> Result<()> {
        let mut chars = message.chars();
        while let Some(c) = chars.next() {
            match (c == '~').then(|| chars.next()).flatten() {
                None | Some('~') => self.text.push(c),
                Some('%') => self.text.push('\n'),
                Some(letter @ ('a' | 'A' | 's' | 'S')) => {
                    let missing = || error("FORMAT: Missing argument for ~~~A", letter.into());
                    self.print(arguments.next().ok_or_else(missing)?, matches!(letter, 's' | 'S'))?;
                    self.send_if_long()?;
                }
                Some(other) => {
                    let message =
                        "FORMAT: Unsupported format option ~~~A - use (ice-9 format) instead";
                    return Err(error(message, other.into()));
                }
            }
        }
        match arguments.count() {
            0 => Ok(()),
            extra => Err(error("FORMAT: ~A superfluous arguments", extra.into())),
        }
    }
}
