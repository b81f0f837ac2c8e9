//! Lines and other delimited text, for `(ice-9 rdelim)`.

use super::or_eof;
use crate::printer;
use crate::types::bounds;
use crate::types::port::{Cursor, InputPort, OutputPort};
use crate::value::{Error, FromValue, Result, Str, Text, Value, cons, sym};
use libscheme_macros::primitive;

/// What becomes of the delimiter.
#[derive(Clone, Copy, PartialEq, Default)]
enum Handling {
    #[default]
    Trim,
    Concat,
    Peek,
    Split,
}

impl FromValue for Handling {
    const EXPECTED: &'static str = "symbol";

    fn cast(value: Value) -> Option<Handling> {
        let choices = [
            (sym!("trim"), Handling::Trim),
            (sym!("concat"), Handling::Concat),
            (sym!("peek"), Handling::Peek),
            (sym!("split"), Handling::Split),
        ];
        choices.into_iter().find(|choice| value == choice.0.into()).map(|choice| choice.1)
    }

    fn mismatch(value: Value, _: usize) -> Error {
        Error::misc("unexpected handle-delim value:  ~S", &[value]).anonymous()
    }
}

/// Some text, and what ended it: a character, the end-of-file object, or false for the limit.
struct Field {
    text: Str,
    end: Value,
}

impl Field {
    #[inline]
    fn read(
        port: Option<InputPort>,
        limit: usize,
        handling: Handling,
        is_delimiter: impl Fn(char) -> bool,
    ) -> Result<Field> {
        let mut cursor = Cursor::new(InputPort::or_current(port)?);
        let mut text = cursor.read_until(limit, is_delimiter)?;
        let end = match handling {
            _ if text.len() == limit => Value::FALSE,
            Handling::Peek => or_eof(cursor.peek()?),
            _ => or_eof(cursor.read()?),
        };
        if let Some(delimiter) = end.as_char().filter(|_| handling == Handling::Concat) {
            text = Str::concat([text.text(), Text::Wide(&[delimiter])].into_iter());
        }
        Ok(Field { text, end })
    }

    /// Read into part of `buffer` as well.
    fn read_into(
        delimiters: Str,
        buffer: Str,
        port: Option<InputPort>,
        handling: Handling,
        (start, end): (Option<Value>, Option<Value>),
    ) -> Result<Field> {
        let range = bounds::range(start, end, buffer.len())?;
        let field = Field::read(port, range.len(), handling, is_among(delimiters))?;
        buffer.copy_from(range.start, field.text.text()).map(|()| field)
    }

    /// `contents` stands for the text, unless the input had ended.
    fn result(&self, contents: impl Into<Value>, handling: Handling) -> Value {
        let contents =
            or_eof((self.end != Value::EOF || !self.text.is_empty()).then_some(contents));
        if handling == Handling::Split { cons(contents, self.end) } else { contents }
    }
}

fn is_among(delimiters: Str) -> impl Fn(char) -> bool {
    let ascii = delimiters.text().chars().filter(char::is_ascii);
    let ascii = ascii.fold(0u128, |set, c| set | 1 << c as u32);
    move |c| {
        if c.is_ascii() {
            ascii >> c as u32 & 1 != 0
        } else {
            delimiters.text().chars().any(|it| it == c)
        }
    }
}

/// Read a line from PORT, or return the end-of-file object. HANDLE-DELIM says what becomes of the
/// newline: `trim' drops it, `concat' keeps it, `peek' leaves it unread, and `split' returns a pair
/// of the line and what ended it.
#[primitive("read-line", internal)]
fn read_line(port: Option<InputPort>, handle_delim: Option<Handling>) -> Result<Value> {
    let handling = handle_delim.unwrap_or_default();
    let field = Field::read(port, usize::MAX, handling, |c| c == '\n')?;
    Ok(field.result(field.text, handling))
}

/// Return the next line of PORT without its newline, or the end-of-file object.
#[primitive("get-line", internal)]
fn get_line(port: InputPort) -> Result<Value> {
    read_line(Some(port), None)
}

/// Read a line from PORT, and return a pair of it and what ended it.
#[primitive("%read-line", c = "scm_read_line", internal)]
fn read_line_split(port: Option<InputPort>) -> Result<Value> {
    read_line(port, Some(Handling::Split))
}

/// Read from PORT up to any character of the string DELIMS. HANDLE-DELIM is as for `read-line'.
#[primitive("read-delimited", internal)]
fn read_delimited(
    delims: Str,
    port: Option<InputPort>,
    handle_delim: Option<Handling>,
) -> Result<Value> {
    let handling = handle_delim.unwrap_or_default();
    let field = Field::read(port, usize::MAX, handling, is_among(delims))?;
    Ok(field.result(field.text, handling))
}

/// As `read-delimited', but store the text in BUFFER from START to END and give its length.
#[primitive("read-delimited!", internal)]
fn read_delimited_into(
    delims: Str,
    buffer: Str,
    port: Option<InputPort>,
    handle_delim: Option<Handling>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Value> {
    let handling = handle_delim.unwrap_or_default();
    let field = Field::read_into(delims, buffer, port, handling, (start, end))?;
    Ok(field.result(field.text.len(), handling))
}

/// Read from PORT into BUFFER up to any character of DELIMS, which is consumed if GOBBLE is true.
/// Return a pair of what ended the text, #f for a full buffer, and its length.
#[primitive("%read-delimited!", c = "scm_read_delimited_x", internal)]
fn read_delimited_raw(
    delims: Str,
    buffer: Str,
    gobble: bool,
    port: Option<InputPort>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Value> {
    let handling = if gobble { Handling::Trim } else { Handling::Peek };
    let field = Field::read_into(delims, buffer, port, handling, (start, end))?;
    Ok(cons(field.end, field.text.len()))
}

/// Read a line from PORT into BUFFER. Return its length, #f if it does not fit, or the end-of-file
/// object.
#[primitive("read-line!", internal)]
fn read_line_into(buffer: Str, port: Option<InputPort>) -> Result<Value> {
    let field = Field::read_into(Str::new("\n"), buffer, port, Handling::Trim, (None, None))?;
    Ok(field.result(field.end.if_true().map(|_| field.text.len()), Handling::Trim))
}

/// Display OBJ and a newline on PORT.
#[primitive("write-line", c = "scm_write_line", internal)]
fn write_line(obj: Value, port: Option<OutputPort>) -> Result<()> {
    let port = OutputPort::or_current(port)?;
    printer::display(obj, port).and_then(|()| port.write_char('\n'))
}
