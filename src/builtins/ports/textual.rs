//! Reading and writing characters and strings.

use super::{counted_range, or_eof};
use crate::types::bounds;
use crate::types::port::{Cursor, InputPort, OutputPort, Port};
use crate::value::{Result, Str, Text, Value};
use libscheme_macros::primitive;

/// Read a character from PORT, or return the end-of-file object.
#[primitive("read-char", c = "scm_read_char")]
fn read_char(port: Option<InputPort>) -> Result<Value> {
    InputPort::or_current(port)?.read_char().map(or_eof)
}

/// Return what `read-char' would, and leave it unread.
#[primitive("peek-char", c = "scm_peek_char")]
fn peek_char(port: Option<InputPort>) -> Result<Value> {
    InputPort::or_current(port)?.peek_char().map(or_eof)
}

/// Read a character from PORT, or return the end-of-file object.
#[primitive("get-char", internal)]
fn get_char(port: InputPort) -> Result<Value> {
    read_char(Some(port))
}

/// Return what `get-char' would, and leave it unread.
#[primitive("lookahead-char", internal)]
fn lookahead_char(port: InputPort) -> Result<Value> {
    peek_char(Some(port))
}

/// Return #t if reading a character from PORT would not have to wait.
#[primitive("char-ready?", c = "scm_char_ready_p")]
fn is_char_ready(port: Option<InputPort>) -> Result<bool> {
    InputPort::or_current(port)?.input_is_ready()
}

/// Make CHAR the next character that PORT gives, and return it.
#[primitive("unread-char", c = "scm_unread_char")]
fn unread_char(char: char, port: Option<InputPort>) -> Result<char> {
    InputPort::or_current(port)?.unread_text(Text::Wide(&[char])).map(|()| char)
}

/// Make the characters of STRING the next that PORT gives, and return it.
#[primitive("unread-string", c = "scm_unread_string")]
fn unread_string(string: Str, port: Option<InputPort>) -> Result<Str> {
    InputPort::or_current(port)?.unread_text(string.text()).map(|()| string)
}

/// Make CHAR the next character that PORT gives.
#[primitive("unget-char", internal)]
fn unget_char(port: InputPort, char: char) -> Result<()> {
    port.unread_text(Text::Wide(&[char]))
}

/// Make COUNT characters of STRING, from START on, the next that PORT gives.
#[primitive("unget-string", internal)]
fn unget_string(
    port: InputPort,
    string: Str,
    start: Option<Value>,
    count: Option<Value>,
) -> Result<()> {
    port.unread_text(string.text().slice(counted_range(start, count, string.len())?))
}

/// Write CHAR to PORT.
#[primitive("put-char", c = "scm_put_char", internal)]
fn put_char(port: OutputPort, char: char) -> Result<()> {
    port.write_char(char)
}

/// Write COUNT characters of STRING, from START on, to PORT.
#[primitive("put-string", c = "scm_put_string", internal)]
fn put_string(
    port: OutputPort,
    string: Str,
    start: Option<Value>,
    count: Option<Value>,
) -> Result<()> {
    port.write_text(string.text().slice(counted_range(start, count, string.len())?))
}

/// `limit` characters, or fewer if the input ends. The end is consumed only if nothing precedes it.
fn read_up_to(port: Port, limit: usize) -> Result<Str> {
    let mut cursor = Cursor::new(port);
    let text = cursor.read_until(limit, |_| false)?;
    if text.is_empty() && limit > 0 {
        cursor.read()?;
    }
    Ok(text)
}

/// Read COUNT characters from PORT, or all that remain, and return them as a string.
#[primitive("read-string", internal)]
fn read_string(port: Option<InputPort>, count: Option<usize>) -> Result<Str> {
    read_up_to(InputPort::or_current(port)?, count.unwrap_or(usize::MAX))
}

/// Return the rest of the text of PORT.
#[primitive("get-string-all", internal)]
fn get_string_all(port: InputPort) -> Result<Str> {
    read_up_to(*port, usize::MAX)
}

/// Return the next COUNT characters of PORT, fewer at its end, or the end-of-file object if none.
#[primitive("get-string-n", internal)]
fn get_string_n(port: InputPort, count: usize) -> Result<Value> {
    let text = read_up_to(*port, count)?;
    Ok(or_eof((count == 0 || !text.is_empty()).then_some(text)))
}

/// Fill BUFFER, from START to END, with characters of PORT, and return how many there were.
#[primitive("read-string!", internal)]
fn read_string_into(
    buffer: Str,
    port: Option<InputPort>,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<usize> {
    let range = bounds::range(start, end, buffer.len())?;
    let text = read_up_to(InputPort::or_current(port)?, range.len())?;
    buffer.copy_from(range.start, text.text()).map(|()| text.len())
}

/// Read up to COUNT characters of PORT into STRING from START on. Return how many, or the
/// end-of-file object if none.
#[primitive("get-string-n!", c = "scm_get_string_n_x", internal)]
fn get_string_n_into(port: InputPort, string: Str, start: Value, count: Value) -> Result<Value> {
    let range = counted_range(Some(start), Some(count), string.len())?;
    let read = read_string_into(string, Some(port), Some(start), Some(range.end.into()))?;
    Ok(or_eof((range.is_empty() || read > 0).then_some(read)))
}
