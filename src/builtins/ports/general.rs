//! What applies to every port: its kind, place, encoding and buffering, and closing it.

use crate::sys;
use crate::types::port::{
    self, Buffering, Encoding, InputPort, Mode, OpenPort, OutputPort, Port, Position, Strategy,
    retry,
};
use crate::value::{Error, Result, Str, Symbol, Value, sym};
use libscheme_macros::primitive;

/// The largest buffer that `setvbuf` will set up.
const LARGEST_BUFFER: usize = 1 << 30;

/// Return #t if OBJ is a port.
#[primitive("port?", c = "scm_port_p")]
fn is_port(obj: Value) -> bool {
    obj.is::<Port>()
}

/// Return #t if OBJ is a port that was opened for reading.
#[primitive("input-port?", c = "scm_input_port_p")]
fn is_input_port(obj: Value) -> bool {
    obj.cast().is_some_and(Port::is_input)
}

/// Return #t if OBJ is a port that was opened for writing.
#[primitive("output-port?", c = "scm_output_port_p")]
fn is_output_port(obj: Value) -> bool {
    obj.cast().is_some_and(Port::is_output)
}

/// Return #t if PORT has been closed.
#[primitive("port-closed?", c = "scm_port_closed_p")]
fn is_port_closed(port: Port) -> bool {
    !port.is_open()
}

/// Return #t if OBJ is the end-of-file object.
#[primitive("eof-object?", c = "scm_eof_object_p")]
fn is_eof_object(obj: Value) -> bool {
    obj == Value::EOF
}

/// Return the end-of-file object.
#[primitive("eof-object", c = "scm_eof_object", internal)]
fn eof_object() -> Value {
    Value::EOF
}

/// Flush and close PORT. Return #t, or #f if it was closed already.
#[primitive("close-port", c = "scm_close_port")]
fn close_port(port: Port) -> Result<bool> {
    port.close()
}

fn close_if(port: Value, has_direction: fn(Port) -> bool, expected: &str) -> Result<()> {
    let checked = port.cast().filter(|&port| has_direction(port));
    checked.ok_or_else(|| Error::wrong_type(1, expected, port))?.close().map(drop)
}

/// Close the input port PORT, if it is open.
#[primitive("close-input-port", c = "scm_close_input_port")]
fn close_input_port(port: Value) -> Result<()> {
    close_if(port, Port::is_input, "input port")
}

/// Flush and close the output port PORT, if it is open.
#[primitive("close-output-port", c = "scm_close_output_port")]
fn close_output_port(port: Value) -> Result<()> {
    close_if(port, Port::is_output, "output port")
}

/// Send on the buffered output of PORT, by default the current output port.
#[primitive("force-output", c = "scm_force_output")]
fn force_output(port: Option<OutputPort>) -> Result<()> {
    OutputPort::or_current(port)?.flush()
}

/// Send on the buffered output of every open file port.
#[primitive("flush-all-ports", c = "scm_flush_all_ports")]
fn flush_all_ports() -> Result<()> {
    port::open_ports().iter().try_for_each(|port| port.flush())
}

/// Return a list of the open ports that hold a resource of the operating system.
#[primitive("%open-ports", internal)]
fn open_ports() -> Value {
    port::open_ports_with_standard().iter().copied().collect()
}

/// Return a mode string such as "r" or "r+0" that describes PORT.
#[primitive("port-mode", c = "scm_port_mode")]
fn port_mode(port: OpenPort) -> String {
    let directions = match (port.is_input(), port.is_output()) {
        (true, true) => "r+",
        (true, false) => "r",
        (false, true) => "w",
        (false, false) => "",
    };
    directions.to_owned() + if port.buffering() == Buffering::None { "0" } else { "" }
}

/// Return a port with the mode string MODE that has no input and discards its output.
#[primitive("%make-void-port", c = "scm_sys_make_void_port")]
fn make_void_port(mode: String) -> Result<Port> {
    Port::void(Mode::parse(&mode))
}

/// Set the buffering of PORT to MODE: `none', or `line' or `block' with SIZE bytes.
#[primitive("setvbuf", c = "scm_setvbuf")]
fn setvbuf(port: OpenPort, mode: Value, size: Option<usize>) -> Result<()> {
    let bytes = size.unwrap_or(Buffering::DEFAULT_SIZE).min(LARGEST_BUFFER);
    port.set_buffering(match (mode.cast::<Symbol>(), size) {
        (Some(mode), None | Some(0)) if mode == sym!("none") => Buffering::None,
        (Some(mode), Some(size)) if mode == sym!("none") => {
            return Err(Error::out_of_range(0, size));
        }
        (Some(mode), _) if mode == sym!("line") => Buffering::Line(bytes),
        (Some(mode), _) if mode == sym!("block") => Buffering::Block(bytes),
        _ => return Err(Error::out_of_range(0, mode)),
    })
}

/// Return the buffering of PORT: `none', `line' or `block'.
#[primitive("output-port-buffer-mode", internal)]
fn buffer_mode(port: OutputPort) -> Symbol {
    match port.buffering() {
        Buffering::None => sym!("none"),
        Buffering::Line(_) => sym!("line"),
        Buffering::Block(_) => sym!("block"),
    }
}

/// Remove the input that PORT has buffered, and return it as a string with a character to a byte.
#[primitive("drain-input", c = "scm_drain_input")]
fn drain_input(port: InputPort) -> Result<Str> {
    Encoding::Latin1.decode_all(port.take_buffered(usize::MAX).bytes(), Strategy::Substitute)
}

/// Move the position of a port or descriptor to OFFSET bytes from WHENCE, and return it.
/// WHENCE is SEEK_SET, SEEK_CUR or SEEK_END.
#[primitive("seek", c = "scm_seek")]
fn seek(object: Value, offset: i64, whence: i32) -> Result<i64> {
    if !(libc::SEEK_SET..=libc::SEEK_HOLE).contains(&whence) {
        Err(Error::out_of_range(3, whence))
    } else if object.is::<Port>() {
        object.to::<OpenPort>()?.seek(offset, whence)
    } else {
        sys::fd::seek(object.to()?, offset, whence).map_err(Error::system)
    }
}

/// Return the position of a port or descriptor, in bytes.
#[primitive("ftell", c = "scm_ftell")]
#[primitive("file-position")]
fn ftell(object: Value) -> Result<i64> {
    seek(object, 0, libc::SEEK_CUR)
}

/// Move the position of a port or descriptor to OFFSET bytes from WHENCE, by default the start.
#[primitive("file-set-position")]
fn file_set_position(object: Value, offset: i64, whence: Option<i32>) -> Result<i64> {
    seek(object, offset, whence.unwrap_or(libc::SEEK_SET))
}

/// Cut or extend a file, given by name, descriptor or port, to LENGTH bytes. For an open file the
/// default is its position.
#[primitive("truncate-file", c = "scm_truncate_file")]
fn truncate_file(object: Value, length: Option<i64>) -> Result<()> {
    if let Some(name) = object.cast::<Str>() {
        let missing = || Error::misc("must supply length if OBJECT is a filename", &[]);
        let (path, length) = (port::to_c_string(name)?, length.ok_or_else(missing)?);
        return retry(|| sys::files::truncate(&path, length))?.map(drop).map_err(Error::system);
    }
    let length = length.map_or_else(|| ftell(object), Ok)?;
    if object.is::<Port>() {
        object.to::<OutputPort>()?.truncate(length)
    } else {
        let fd = object.to()?;
        retry(|| sys::fd::truncate(fd, length))?.map_err(Error::system)
    }
}

/// Return the line that PORT has reached, counting from zero.
#[primitive("port-line", c = "scm_port_line")]
fn port_line(port: OpenPort) -> i64 {
    port.position().line
}

/// Return the column that PORT has reached, counting from zero.
#[primitive("port-column", c = "scm_port_column")]
fn port_column(port: OpenPort) -> i64 {
    port.position().column
}

/// Make LINE the number of the line that PORT has reached.
#[primitive("set-port-line!", c = "scm_set_port_line_x")]
fn set_port_line(port: OpenPort, line: i64) {
    port.set_position(Position { line, ..port.position() });
}

/// Make COLUMN the number of the column that PORT has reached.
#[primitive("set-port-column!", c = "scm_set_port_column_x")]
fn set_port_column(port: OpenPort, column: i64) {
    port.set_position(Position { column, ..port.position() });
}

/// Return the name of the file of PORT, or #f.
#[primitive("port-filename", c = "scm_port_filename")]
fn port_filename(port: OpenPort) -> Value {
    port.file_name()
}

/// Make FILENAME the name that messages and source positions give to PORT.
#[primitive("set-port-filename!", c = "scm_set_port_filename_x")]
fn set_port_filename(port: OpenPort, filename: Value) {
    port.set_file_name(filename);
}

/// Return the name of the encoding of PORT.
#[primitive("port-encoding", c = "scm_port_encoding")]
fn port_encoding(port: OpenPort) -> String {
    port.encoding().name()
}

/// Make PORT use the encoding named ENCODING; #f stands for ISO-8859-1.
#[primitive("set-port-encoding!", c = "scm_set_port_encoding_x")]
fn set_port_encoding(port: OpenPort, encoding: Value) -> Result<()> {
    Encoding::from_value(encoding).map(|encoding| port.set_encoding(encoding))
}

/// Return what PORT does with text that does not fit its encoding: `error', `substitute' or
/// `escape'. If PORT is #f, return the default for new ports.
#[primitive("port-conversion-strategy", c = "scm_port_conversion_strategy")]
fn conversion_strategy(port: Value) -> Result<Strategy> {
    if port.is_false() {
        return Ok(Strategy::current_default());
    }
    Ok(port.to::<OpenPort>()?.strategy())
}

/// Set what PORT does with text that does not fit its encoding, or the default if PORT is #f.
#[primitive("set-port-conversion-strategy!", c = "scm_set_port_conversion_strategy_x")]
fn set_conversion_strategy(port: Value, strategy: Strategy) -> Result<()> {
    match port.if_true() {
        Some(port) => port.to::<OpenPort>()?.set_strategy(strategy),
        None => port::default_strategy_fluid().set(strategy),
    }
    Ok(())
}

/// Return the property of PORT named KEY, or #f.
#[primitive("%port-property")]
fn port_property(port: OpenPort, key: Value) -> Option<Value> {
    port.property(key)
}

/// Give PORT the property named KEY.
#[primitive("%set-port-property!")]
fn set_port_property(port: OpenPort, key: Value, value: Value) {
    port.set_property(key, value);
}
