//! The walk over compound data.

use super::path::Path;
use super::{Options, text};
use crate::gc::GcVec;
use crate::types::port::{Encoding, Port};
use crate::types::{number, runtime};
use crate::value::{Keyword, Pair, Result, Slot, Str, Symbol, Value, Vector};
use std::fmt::Write;

/// How much text is gathered before it is sent.
const PIECE: usize = 8192;

#[derive(Clone, Copy)]
pub(super) enum Task {
    Print(Value),
    Text(&'static str),
    /// Go on as `write` does, or else as `display` does.
    Writing(bool),
    /// What follows an element of a list: this is its pair's cdr.
    ListTail(Value),
    /// Each of these, after a space.
    Elements(&'static [Slot]),
    /// A compound object is finished: print the text, and cut the path back to this length.
    Leave(&'static str, usize),
}

pub(super) struct Printer {
    pub text: String,
    /// Absent when printing to a string, until a printing procedure needs one.
    port: Option<Port>,
    pub encoding: Encoding,
    pub options: Options,
    pub is_writing: bool,
    /// What remains to do, with the next task last.
    pub tasks: GcVec<Task>,
    path: Path,
}

impl Printer {
    pub fn new(port: Option<Port>) -> Printer {
        Printer {
            text: String::with_capacity(128),
            port,
            encoding: port.map_or(Encoding::Utf8, Port::encoding),
            options: Options::current(),
            is_writing: false,
            tasks: GcVec::new(),
            path: Path::default(),
        }
    }

    /// Send the gathered text to the port.
    pub fn send(&mut self) -> Result<()> {
        let sent = self.port.get_or_insert_with(Port::to_string).write_str(&self.text);
        self.text.clear();
        sent
    }

    pub fn into_string(self) -> Result<String> {
        match self.port {
            Some(port) => Ok(port.output_string()?.to_string() + &self.text),
            None => Ok(self.text),
        }
    }

    /// Let foreign code print to the port.
    pub fn call_out<T>(&mut self, body: impl FnOnce(Port) -> Result<T>) -> Result<T> {
        let port = *self.port.get_or_insert_with(Port::to_string);
        self.send()?;
        self.path.lend(port, || body(port))
    }

    pub fn print(&mut self, value: Value, is_writing: bool) -> Result<()> {
        self.is_writing = is_writing;
        if self.atom(value) {
            return Ok(());
        }
        self.carry_out(|this| this.compound(value))
    }

    /// Do the tasks that `begin` leaves, as part of whatever is being printed to the port.
    pub fn carry_out(&mut self, begin: impl FnOnce(&mut Printer) -> Result<()>) -> Result<()> {
        let port = self.port;
        port.inspect(|&port| self.path.swap_with_lent(port));
        let depth = self.path.len();
        let result = begin(self).and_then(|()| self.run());
        self.path.truncate(depth);
        port.inspect(|&port| self.path.swap_with_lent(port));
        result
    }

    fn run(&mut self) -> Result<()> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Print(value) => self.any(value)?,
                Task::Text(text) => self.text.push_str(text),
                Task::Writing(is_writing) => self.is_writing = is_writing,
                Task::ListTail(tail) => self.list_tail(tail)?,
                Task::Elements([]) => {}
                Task::Elements([first, rest @ ..]) => {
                    self.tasks.push(Task::Elements(rest));
                    self.text.push(' ');
                    self.any(first.get())?;
                }
                Task::Leave(closer, depth) => {
                    self.text.push_str(closer);
                    self.path.truncate(depth);
                }
            }
            self.send_if_long()?;
        }
        Ok(())
    }

    #[inline]
    pub fn send_if_long(&mut self) -> Result<()> {
        if self.text.len() >= PIECE { self.send().and_then(|()| runtime::poll()) } else { Ok(()) }
    }

    #[inline]
    fn any(&mut self, value: Value) -> Result<()> {
        if self.atom(value) { Ok(()) } else { self.compound(value) }
    }

    /// Begin an object that may contain itself, and arrange to end it with `closer` after the tasks
    /// that are pushed next. If it is being printed already, print a reference and return false.
    pub fn enter(&mut self, value: Value, closer: &'static str) -> bool {
        let depth = self.path.len();
        match self.path.enter(value) {
            Some(reference) => {
                _ = write!(self.text, "#{reference}#");
                false
            }
            None => {
                self.tasks.push(Task::Leave(closer, depth));
                true
            }
        }
    }

    /// Print `opener`, the elements, and a closing parenthesis.
    pub fn sequence(&mut self, value: Value, opener: &str, elements: &'static [Slot]) {
        if self.enter(value, ")") {
            self.text.push_str(opener);
            if let [first, rest @ ..] = elements {
                self.tasks.extend([Task::Elements(rest), Task::Print(first.get())]);
            }
        }
    }

    fn compound(&mut self, value: Value) -> Result<()> {
        if let Some(pair) = value.cast::<Pair>() {
            if self.enter(value, ")") {
                self.text.push('(');
                self.tasks.extend([Task::ListTail(pair.cdr()), Task::Print(pair.car())]);
            }
        } else if let Some(vector) = value.cast::<Vector>() {
            self.sequence(value, "#(", vector.slots());
        } else {
            self.object(value)?;
        }
        Ok(())
    }

    fn list_tail(&mut self, tail: Value) -> Result<()> {
        if let Some(pair) = tail.cast::<Pair>() {
            if let Some(reference) = self.path.enter(tail) {
                _ = write!(self.text, " . #{reference}#");
                return Ok(());
            }
            self.text.push(' ');
            self.tasks.push(Task::ListTail(pair.cdr()));
            self.any(pair.car())
        } else if tail.is_null() {
            Ok(())
        } else {
            self.text.push_str(" . ");
            self.any(tail)
        }
    }

    /// Print `value` and return true, if it is of a common kind that holds no other values.
    fn atom(&mut self, value: Value) -> bool {
        if let Some(n) = value.as_fixnum() {
            self.text.push_str(text::decimal(n, &mut [0; 20]));
        } else if let Some(c) = value.as_char() {
            self.character(c);
        } else if !value.is_heap() {
            self.text.push_str(match value {
                Value::TRUE => "#t",
                Value::FALSE => "#f",
                Value::NULL => "()",
                Value::NIL => "#nil",
                Value::EOF => "#<eof>",
                Value::UNSPECIFIED => "#<unspecified>",
                Value::UNDEFINED => "#<undefined>",
                _ => "#<unknown-immediate>",
            });
        } else if let Some(symbol) = value.cast::<Symbol>() {
            self.symbol(symbol);
        } else if let Some(string) = value.cast::<Str>() {
            self.string(string.text());
        } else if value.is_number() {
            self.text.push_str(&number::to_string(value, 10));
        } else if let Some(keyword) = value.cast::<Keyword>() {
            self.text.push_str("#:");
            self.symbol(keyword.symbol());
        } else {
            return false;
        }
        true
    }
}
