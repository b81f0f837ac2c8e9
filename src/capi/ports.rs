//! Reading and writing ports.

use super::SCM;
use super::arguments::{TERMINATED, argument, bytes, character, elements, span};
use super::entry::{builtin, enter};
use super::text::utf8;
use super::types::{scm_print_state, scm_t_wchar};
use crate::printer;
use crate::types::port::{self, Encoding, InputPort, Mode, OutputPort, Port};
use crate::value::{Bytevector, ElementType, Error, Result, Str, Text, Value};
use crate::vm::foreign;
use libc::{intmax_t, uintmax_t};
use std::ffi::{c_char, c_int, c_uchar, c_void};

fn reading<T>(port: Value, body: impl FnOnce(Port) -> Result<T>) -> T {
    enter(|| body(*argument::<InputPort>(port, 1)?))
}

fn writing<T>(port: Value, body: impl FnOnce(Port) -> Result<T>) -> T {
    enter(|| body(*argument::<OutputPort>(port, 1)?))
}

/// Read SIZE bytes from PORT into BUFFER, or fewer at the end of the input. Return how many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_read(port: SCM, buffer: *mut c_void, size: usize) -> usize {
    const PIECE: usize = 64 << 10;
    reading(port, |port| {
        elements(buffer.cast::<u8>(), size)?;
        if port.descriptor().is_some() {
            let direct = Bytevector::borrowing(ElementType::Vu8, buffer.cast(), size, Value::FALSE);
            return port.read_into(direct, 0, size);
        }
        // Other ports show the bytevector to code that might keep it, so it cannot be the caller's.
        let (piece, mut done) = (Bytevector::new(ElementType::Vu8, size.min(PIECE)), 0);
        while done < size {
            let wanted = piece.len().min(size - done);
            let count = port.read_into(piece, 0, wanted)?;
            buffer.add(done).copy_from_nonoverlapping(piece.as_ptr().cast(), count);
            done += count;
            if count < wanted {
                break;
            }
        }
        Ok(done)
    })
}

/// Read COUNT bytes from PORT into the bytevector DST from START on, or fewer at the end of the
/// input. Return how many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_read_bytes(
    port: SCM,
    dst: SCM,
    start: usize,
    count: usize,
) -> usize {
    reading(port, |port| {
        let into = argument::<Bytevector>(dst, 2)?;
        port.read_into(into, span(start, count, into.len())?.start, count)
    })
}

/// Read a byte from PORT; EOF at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_get_byte_or_eof(port: SCM) -> c_int {
    reading(port, Port::read_byte).map_or(libc::EOF, c_int::from)
}

/// Return the next byte of PORT and leave it unread; EOF at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_peek_byte_or_eof(port: SCM) -> c_int {
    reading(port, Port::peek_byte).map_or(libc::EOF, c_int::from)
}

/// Read a character from PORT and return its code point; EOF at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_getc(port: SCM) -> scm_t_wchar {
    reading(port, Port::read_char).map_or(libc::EOF, |c| c as scm_t_wchar)
}

/// Put the byte C back, to be read next from PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_unget_byte(c: c_int, port: SCM) {
    reading(port, |port| port.unread_bytes(&[c as u8]))
}

/// Put the LEN bytes at BUF back, to be read next from PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_unget_bytes(buf: *const c_uchar, len: usize, port: SCM) {
    reading(port, |port| port.unread_bytes(elements(buf, len)?))
}

/// Put the character with the code point C back, to be read next from PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ungetc(c: scm_t_wchar, port: SCM) {
    reading(port, |port| port.unread_text(Text::Wide(&[character(c)?])))
}

/// Put the N Latin-1 characters at TEXT back, to be read next from PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ungets(text: *const c_char, n: c_int, port: SCM) {
    reading(port, |port| port.unread_text(Text::Narrow(elements(text.cast(), n as usize)?)))
}

/// Write the SIZE bytes at BUFFER to PORT as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_write(port: SCM, buffer: *const c_void, size: usize) {
    writing(port, |port| port.write_bytes(elements(buffer.cast(), size)?))
}

/// Write COUNT bytes of the bytevector SRC, from START on, to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_write_bytes(port: SCM, src: SCM, start: usize, count: usize) {
    writing(port, |port| {
        let from = argument::<Bytevector>(src, 2)?;
        port.write_from(from, span(start, count, from.len())?.start, count)
    })
}

/// Write the LEN Latin-1 characters at CHARS to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_put_latin1_chars(port: SCM, chars: *const u8, len: usize) {
    writing(port, |port| port.write_text(Text::Narrow(elements(chars, len)?)))
}

/// Write the LEN characters whose code points are at CHARS to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_put_utf32_chars(port: SCM, chars: *const u32, len: usize) {
    writing(port, |port| {
        elements(chars, len)?.iter().try_for_each(|&code| port.write_char(character(code as i32)?))
    })
}

/// Write the character with the code point C to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_put_char(port: SCM, c: scm_t_wchar) {
    writing(port, |port| port.write_char(character(c)?))
}

/// Write COUNT characters of STRING, from START on, to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_put_string(port: SCM, string: SCM, start: usize, count: usize) {
    writing(port, |port| {
        let text = argument::<Str>(string, 2)?.text();
        port.write_text(text.slice(span(start, count, text.len())?))
    })
}

/// Write the SIZE Latin-1 characters at TEXT to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_lfwrite(text: *const c_char, size: usize, port: SCM) {
    scm_c_put_latin1_chars(port, text.cast(), size)
}

/// Write the Latin-1 TEXT to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_puts(text: *const c_char, port: SCM) {
    writing(port, |port| port.write_text(Text::Narrow(bytes(text, TERMINATED)?)))
}

/// Write the Latin-1 character C to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_putc(c: c_char, port: SCM) {
    writing(port, |port| port.write_char(c.to_ne_bytes()[0].into()))
}

/// Send on what has been written to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_flush(port: SCM) {
    writing(port, Port::flush)
}

fn print_integer(n: impl Into<Value>, radix: c_int, port: Value) {
    writing(port, |port| printer::display(builtin!("number->string", n, radix)?, port))
}

/// Write N to PORT in RADIX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_intprint(n: intmax_t, radix: c_int, port: SCM) {
    print_integer(n, radix, port)
}

/// Write N to PORT in RADIX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_uintprint(n: uintmax_t, radix: c_int, port: SCM) {
    print_integer(n, radix, port)
}

/// From a print function, print OBJ on PORT as `write` or `display` would, whichever STATE is for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_iprin1(obj: SCM, port: SCM, state: *mut scm_print_state) {
    let is_writing = state.as_ref().is_none_or(|state| state.writingp != 0);
    writing(
        port,
        |port| if is_writing { printer::write(obj, port) } else { printer::display(obj, port) },
    )
}

/// Write the directions of the port EXP, such as "input: ", to PORT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_print_port_mode(exp: SCM, port: SCM) {
    writing(port, |port| port.write_str(argument::<Port>(exp, 1)?.describe_mode()))
}

/// Call PROC with DATA and each port that owns a resource and is open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_port_for_each(
    proc: unsafe extern "C" fn(*mut c_void, SCM),
    data: *mut c_void,
) {
    enter(|| {
        port::open_ports_with_standard().iter().try_for_each(|&port| {
            foreign::call(proc as usize, &[data as usize, Value::from(port).bits()]).map(drop)
        })
    })
}

/// Return a port called NAME that owns the file descriptor FDES. MODE is as for `open-file`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_fdes_to_port(fdes: c_int, mode: *mut c_char, name: SCM) -> SCM {
    enter(|| {
        let mode = Mode::parse(utf8(mode, TERMINATED)?);
        if libc::fcntl(fdes, libc::F_GETFL) < 0 {
            return Err(
                Error::from(std::io::Error::last_os_error()).in_procedure("scm_fdes_to_port")
            );
        }
        let port = Port::on_descriptor(fdes, mode, Encoding::current_default()?);
        port.set_file_name(name);
        Ok(port.into())
    })
}
