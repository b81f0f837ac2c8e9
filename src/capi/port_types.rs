//! Kinds of port that C code defines.
#![allow(non_camel_case_types, reason = "these are their names in C")]

use super::SCM;
use super::arguments::{TERMINATED, argument, null_pointer};
use super::entry::enter;
use super::text::utf8;
use super::types::{scm_print_state, scm_t_bits, scm_t_off};
use crate::gc;
use crate::types::port::{Backend, Buffering, Encoding, Mode, Port, Strategy};
use crate::value::{Bytevector, Error, Procedure, Result, Symbol, Value, port_flags};
use crate::vm::wait::{self, Deadline};
use crate::vm::{self, foreign, interrupt};
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_long, c_short, c_ulong};

const DEFAULT_BUFFER_SIZE: usize = 1024;
const UNBUFFERED: usize = 1 << 11;
const LINE_BUFFERED: usize = 1 << 12;
/// What a read or write function returns instead of waiting.
const WOULD_BLOCK: usize = usize::MAX;

/// The address of one of a type's C functions, or zero. Its first parameter is the port.
#[derive(Default)]
struct Method(Cell<usize>);

impl Method {
    fn call<const N: usize>(&self, port: Port, more: [usize; N]) -> Result<Option<usize>> {
        let mut words = [Value::from(port).bits(); 4];
        words[1..=N].copy_from_slice(&more);
        Error::check_stack()?;
        let function = Some(self.0.get()).filter(|&function| function != 0);
        // SAFETY: each setter takes a function of the type that its caller here expects.
        function.map(|function| unsafe { foreign::call(function, &words[..=N]) }).transpose()
    }

    fn call_for_int(&self, port: Port) -> Result<Option<c_int>> {
        Ok(self.call(port, [])?.map(|result| result as c_int))
    }
}

/// Reading or writing.
#[derive(Default)]
struct Direction {
    function: Method,
    /// Used if there is no function. It is protected from the collector.
    procedure: Cell<Option<Value>>,
    wait_fd: Method,
}

impl Direction {
    fn transfer(
        &self,
        port: Port,
        bytes: Bytevector,
        start: usize,
        count: usize,
        event: c_short,
    ) -> Result<usize> {
        loop {
            let done = match self.function.call(port, [Value::from(bytes).bits(), start, count])? {
                Some(done) => done,
                None => {
                    let refusal =
                        || Error::misc("the port's type cannot do this: ~S", &[port.into()]);
                    let arguments = [port.into(), bytes.into(), start.into(), count.into()];
                    let done = vm::call(self.procedure.get().ok_or_else(refusal)?, &arguments)?;
                    done.if_true().map_or(Ok(WOULD_BLOCK), Value::to)?
                }
            };
            match done {
                WOULD_BLOCK => self.wait(port, event)?,
                _ if done > count => return Err(Error::out_of_range(0, done)),
                _ => return Ok(done),
            }
        }
    }

    fn wait(&self, port: Port, events: c_short) -> Result<()> {
        let refusal = || Error::misc("the port has no descriptor to wait on: ~S", &[port.into()]);
        let fd = self.wait_fd.call_for_int(port)?.ok_or_else(refusal)?;
        // Whatever ends the wait, the transfer is tried again.
        _ = wait::poll_descriptors(&mut [libc::pollfd { fd, events, revents: 0 }], Deadline::NEVER);
        interrupt::run_asyncs()
    }

    fn set_procedure(&self, procedure: Value) {
        enter(|| argument::<Procedure>(procedure, 2).map(|_| gc::protect(procedure)));
        self.procedure.set(Some(procedure));
    }
}

#[derive(Default)]
pub struct scm_t_port_type {
    name: String,
    input: Direction,
    output: Direction,
    print: Method,
    close: Method,
    seek: Method,
    truncate: Method,
    input_waiting: Method,
    random_access: Method,
    buffer_sizes: Method,
    closes_on_collection: Cell<bool>,
}

impl Backend for scm_t_port_type {
    fn name(&self) -> &str {
        &self.name
    }

    fn read(&self, port: Port, into: Bytevector, start: usize, count: usize) -> Result<usize> {
        self.input.transfer(port, into, start, count, libc::POLLIN)
    }

    fn write(&self, port: Port, from: Bytevector, start: usize, count: usize) -> Result<usize> {
        self.output.transfer(port, from, start, count, libc::POLLOUT)
    }

    fn seek(&self, port: Port, offset: i64, whence: i32) -> Result<i64> {
        let position = self.seek.call(port, [offset as usize, whence as usize])?;
        position.map(|it| it as i64).ok_or_else(|| Error::wrong_type(1, "seekable port", port))
    }

    fn is_random_access(&self, port: Port) -> bool {
        let mut answer = None;
        vm::contain_finalizer(|| self.random_access.call_for_int(port).map(|given| answer = given));
        answer.map_or(self.seek.0.get() != 0, |answer| answer != 0)
    }

    fn truncate(&self, port: Port, length: i64) -> Result<()> {
        let done = self.truncate.call(port, [length as usize])?;
        done.map(drop).ok_or_else(|| Error::wrong_type(1, "truncatable port", port))
    }

    fn input_is_waiting(&self, port: Port) -> Result<bool> {
        Ok(self.input_waiting.call_for_int(port)? != Some(0))
    }

    fn close(&self, port: Port) -> Result<()> {
        self.close.call(port, []).map(drop)
    }

    fn print(&self, port: Port, to: Port) -> Result<bool> {
        let mut state = scm_print_state::new(true);
        let printed = self.print.call(port, [Value::from(to).bits(), &raw mut state as usize])?;
        Ok(printed.is_some_and(|printed| printed as c_int != 0))
    }
}

/// Return a new kind of port called NAME. READ and WRITE, either of which may be NULL, get a port,
/// a bytevector, a start and a count. They return how many bytes they moved, where reading none
/// means the end, or `(size_t) -1` if they would have to wait.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_port_type(
    name: *mut c_char,
    read: Option<unsafe extern "C" fn(SCM, SCM, usize, usize) -> usize>,
    write: Option<unsafe extern "C" fn(SCM, SCM, usize, usize) -> usize>,
) -> *mut scm_t_port_type {
    enter(|| {
        let kind = scm_t_port_type { name: utf8(name, TERMINATED)?.into(), ..Default::default() };
        kind.input.function.0.set(read.map_or(0, |it| it as usize));
        kind.output.function.0.set(write.map_or(0, |it| it as usize));
        Ok(Box::into_raw(Box::new(kind)))
    })
}

/// Give KIND a Scheme procedure to read with, for when it has no C function. It takes the same
/// arguments, and returns #f if it would have to wait.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_scm_read(kind: *mut scm_t_port_type, read: SCM) {
    (*kind).input.set_procedure(read)
}

/// Like `scm_set_port_scm_read`, for writing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_scm_write(kind: *mut scm_t_port_type, write: SCM) {
    (*kind).output.set_procedure(write)
}

/// Have FUNC give the descriptor to wait on when a port of KIND cannot be read yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_read_wait_fd(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM) -> c_int>,
) {
    (*kind).input.wait_fd.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC give the descriptor to wait on when a port of KIND cannot be written yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_write_wait_fd(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM) -> c_int>,
) {
    (*kind).output.wait_fd.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC print ports of KIND. It gets the port, where to print and a print state, and returns
/// zero to ask for the usual form.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_print(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM, SCM, *mut scm_print_state) -> c_int>,
) {
    (*kind).print.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC called when a port of KIND is closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_close(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM)>,
) {
    (*kind).close.0.set(func.map_or(0, |it| it as usize))
}

/// Choose whether ports of KIND are closed once they are unreachable. By default they are not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_needs_close_on_gc(
    kind: *mut scm_t_port_type,
    needs_close_p: c_int,
) {
    (*kind).closes_on_collection.set(needs_close_p != 0)
}

/// Have FUNC move the position of a port of KIND, as `lseek` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_seek(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM, scm_t_off, c_int) -> scm_t_off>,
) {
    (*kind).seek.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC cut the contents of a port of KIND to a length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_truncate(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM, scm_t_off)>,
) {
    (*kind).truncate.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC say how many bytes can be read from a port of KIND without waiting.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_input_waiting(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM) -> c_int>,
) {
    (*kind).input_waiting.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC say whether reads and writes of a port of KIND share one position. By default they do
/// if it can seek.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_random_access_p(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM) -> c_int>,
) {
    (*kind).random_access.0.set(func.map_or(0, |it| it as usize))
}

/// Have FUNC adjust the sizes of the input and output buffers of a new port of KIND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_port_get_natural_buffer_sizes(
    kind: *mut scm_t_port_type,
    func: Option<unsafe extern "C" fn(SCM, *mut usize, *mut usize)>,
) {
    (*kind).buffer_sizes.0.set(func.map_or(0, |it| it as usize))
}

/// Return the flags, such as SCM_RDNG, that the letters in MODES stand for, as in `open-file`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_mode_bits(modes: *mut c_char) -> c_long {
    let mode = enter(|| utf8(modes, TERMINATED).map(Mode::parse));
    let flags = [
        (mode.reads, port_flags::READS),
        (mode.writes, port_flags::WRITES),
        (mode.buffering == Buffering::None, UNBUFFERED),
        (matches!(mode.buffering, Buffering::Line(_)), LINE_BUFFERED),
    ];
    flags.iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| *flag as c_long).sum()
}

unsafe fn make_port(
    pointer: *mut scm_t_port_type,
    flags: usize,
    encoding: Encoding,
    stream: usize,
) -> Result<Port> {
    let kind = pointer.as_ref().ok_or_else(null_pointer)?;
    let buffering = |size| match flags {
        _ if flags & UNBUFFERED != 0 => Buffering::None,
        _ if flags & LINE_BUFFERED != 0 => Buffering::Line(size),
        _ => Buffering::Block(size),
    };
    let (reads, writes) = (flags & port_flags::READS != 0, flags & port_flags::WRITES != 0);
    let mode = Mode { reads, writes, buffering: buffering(DEFAULT_BUFFER_SIZE) };
    let port = Port::new(kind, mode, encoding, stream, Value::FALSE);
    port.set_c_type(pointer as usize);
    let (mut input, mut output) = (DEFAULT_BUFFER_SIZE, DEFAULT_BUFFER_SIZE);
    if kind.buffer_sizes.call(port, [&raw mut input as usize, &raw mut output as usize])?.is_some()
    {
        port.set_buffering(buffering(if writes { output } else { input }))?;
    }
    if kind.closes_on_collection.get() {
        port.close_when_collected();
        gc::run_due_finalizers();
    }
    Ok(port)
}

/// Return a port of KIND with the flags MODE_BITS, whose SCM_STREAM is STREAM. The collector scans
/// that word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_port(
    kind: *mut scm_t_port_type,
    mode_bits: c_ulong,
    stream: scm_t_bits,
) -> SCM {
    enter(|| Ok(make_port(kind, mode_bits as usize, Encoding::current_default()?, stream)?.into()))
}

/// Like `scm_c_make_port`, with symbols that name the port's ENCODING and CONVERSION_STRATEGY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_port_with_encoding(
    kind: *mut scm_t_port_type,
    mode_bits: c_ulong,
    encoding: SCM,
    conversion_strategy: SCM,
    stream: scm_t_bits,
) -> SCM {
    enter(|| {
        let name = encoding.cast::<Symbol>().map_or(encoding, |name| name.name().into());
        let strategy = argument::<Strategy>(conversion_strategy, 4)?;
        let port = make_port(kind, mode_bits as usize, Encoding::from_value(name)?, stream)?;
        port.set_strategy(strategy);
        Ok(port.into())
    })
}
