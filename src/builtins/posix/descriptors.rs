//! File descriptors, and their relation to ports.

use super::{Descriptor, call, perform, text};
use crate::gc::GcVec;
use crate::sys::{Outcome, fd};
use crate::types::port::{
    self, Encoding, FilePort, Mode, Port, retry, stoppable, to_c_string, with_descriptors,
};
use crate::types::runtime;
use crate::value::{Error, Result, Str, Value, cons, list, sym};
use libscheme_macros::primitive;

fn number(port: FilePort) -> i32 {
    port.descriptor().unwrap_or(-1)
}

fn create<T>(make: impl FnMut() -> Outcome<T>) -> Result<T> {
    with_descriptors(make)?.map_err(Error::system)
}

fn ports_on(fd: i32) -> GcVec<Port> {
    let mut ports = port::open_ports_with_standard();
    ports.retain(|port| port.descriptor() == Some(fd));
    ports
}

/// Move the ports that use `fd` to other descriptors, since it is about to be closed or replaced.
fn evict(fd: i32) -> Result<()> {
    for port in &ports_on(fd) {
        match with_descriptors(|| fd::dup(fd))? {
            // A revealed descriptor may have been closed behind its port's back.
            Err(libc::EBADF) => _ = port.abandon(),
            moved => port.set_stream(moved.map_err(Error::system)? as usize),
        }
        port.set_revealed(0);
    }
    Ok(())
}

/// Return the descriptor of PORT, without revealing it.
#[primitive("fileno", c = "scm_fileno")]
fn fileno(port: FilePort) -> i32 {
    number(port)
}

/// Return the revealed count of PORT. While it is positive, collecting PORT leaves its descriptor
/// open.
#[primitive("port-revealed", c = "scm_port_revealed")]
fn port_revealed(port: FilePort) -> usize {
    port.revealed()
}

/// Set the revealed count of PORT.
#[primitive("set-port-revealed!", c = "scm_set_port_revealed_x")]
fn set_port_revealed(port: FilePort, count: usize) {
    port.set_revealed(count);
}

/// Add ADDEND to the revealed count of PORT.
#[primitive("adjust-port-revealed!", c = "scm_adjust_port_revealed_x")]
fn adjust_port_revealed(port: FilePort, addend: isize) {
    port.set_revealed(port.revealed().saturating_add_signed(addend));
}

/// Take one from the revealed count of PORT, if it is positive.
#[primitive("release-port-handle")]
fn release_port_handle(port: FilePort) {
    adjust_port_revealed(port, -1);
}

/// Return the descriptor of PORT, and add one to its revealed count.
#[primitive("port->fdes")]
fn port_to_descriptor(port: FilePort) -> i32 {
    adjust_port_revealed(port, 1);
    number(port)
}

/// Return a list of the open ports that use the descriptor FD.
#[primitive("fdes->ports", c = "scm_fdes_to_ports")]
fn descriptor_to_ports(fd: i32) -> Value {
    ports_on(fd).iter().copied().collect()
}

fn mode_of(flags: i32) -> Mode {
    let access = flags & libc::O_ACCMODE;
    Mode::new(access != libc::O_WRONLY, access != libc::O_RDONLY)
}

fn adopt(fd: i32, modes: &str) -> Result<Port> {
    let (mode, allowed) =
        (Mode::parse(modes), mode_of(call(|| fd::control(fd, libc::F_GETFL, 0))?));
    if mode.reads && !allowed.reads || mode.writes && !allowed.writes {
        return Err(Error::misc("requested file mode not available on fdes", &[]));
    }
    let encoding =
        if modes.contains('b') { Encoding::Latin1 } else { Encoding::current_default()? };
    Ok(Port::on_descriptor(fd, mode, encoding))
}

/// Return a new port on the descriptor FD, with the mode string MODES.
#[primitive("fdopen", c = "scm_fdopen")]
fn fdopen(fd: i32, modes: String) -> Result<Port> {
    adopt(fd, &modes)
}

/// Return a port of this direction on the descriptor FD, an existing one if possible, and add one
/// to its revealed count.
#[primitive("fdes->inport", with = "true")]
#[primitive("fdes->outport", with = "false")]
fn descriptor_to_port<const READS: bool>(fd: i32) -> Result<Port> {
    let existing =
        ports_on(fd).iter().copied().find(|it| if READS { it.is_input() } else { it.is_output() });
    let port = existing.map_or_else(|| adopt(fd, if READS { "r" } else { "w" }), Ok)?;
    port.set_revealed(port.revealed().saturating_add(1));
    Ok(port)
}

/// Open the file NAME with FLAGS such as O_RDONLY, and return a descriptor. A new file gets the
/// permissions MODE, less the umask.
#[primitive("open-fdes", c = "scm_open_fdes")]
fn open_descriptor(name: Str, flags: i32, mode: Option<u32>) -> Result<i32> {
    let name = to_c_string(name)?;
    stoppable::open(&name, flags, mode.unwrap_or(0o666))?.map_err(Error::system)
}

/// As `open-fdes', but return a port.
#[primitive("open", c = "scm_open")]
fn open(name: Str, flags: i32, mode: Option<u32>) -> Result<Port> {
    let encoding = Encoding::current_default()?;
    let fd = open_descriptor(name, flags, mode).map_err(|error| error.in_procedure("open-fdes"))?;
    let port = Port::on_descriptor(fd, mode_of(flags), encoding);
    port.set_file_name(name);
    Ok(port)
}

/// Close a port or a descriptor, and return #f if it was not open. Ports that use a descriptor are
/// first moved to another.
#[primitive("close", c = "scm_close")]
fn close(object: Value) -> Result<bool> {
    if let Some(port) = object.cast::<Port>() {
        return port.close();
    }
    let fd = object.to()?;
    evict(fd)?;
    match retry(|| fd::close(fd))? {
        Err(libc::EBADF) => Ok(false),
        closed => closed.map(|()| true).map_err(Error::system),
    }
}

/// Close the descriptor FD, even if a port uses it.
#[primitive("close-fdes", c = "scm_close_fdes")]
fn close_descriptor(fd: i32) -> Result<()> {
    call(|| fd::close(fd))
}

/// Return a pair of ports: what is written to the cdr can be read from the car. FLAGS may combine
/// O_CLOEXEC and O_NONBLOCK.
#[primitive("pipe", c = "scm_pipe2")]
fn pipe(flags: Option<i32>) -> Result<Value> {
    let encodings = [Encoding::current_default()?, Encoding::current_default()?];
    let [from, to] = create(|| fd::pipe(flags.unwrap_or(0)))?;
    let reader = Port::on_descriptor(from, Mode::READ, encodings[0]);
    let writer = Port::on_descriptor(to, Mode::WRITE, encodings[1]);
    reader.set_file_name(sym!("read pipe"));
    writer.set_file_name(sym!("write pipe"));
    Ok(cons(reader, writer))
}

/// As `pipe' with no flags.
#[primitive("%pipe", c = "scm_pipe", internal)]
fn plain_pipe() -> Result<Value> {
    pipe(None)
}

/// Return a new descriptor for the file of SOURCE, a port or descriptor. If it is to be FD, ports
/// that use that are first moved to another.
#[primitive("dup->fdes", c = "scm_dup_to_fdes")]
fn duplicate(source: Descriptor, fd: Option<i32>) -> Result<i32> {
    match fd {
        None => create(|| fd::dup(source.fd)),
        Some(fd) if fd == source.fd => Ok(fd),
        Some(fd) => evict(fd).and_then(|()| call(|| fd::dup2(source.fd, fd))),
    }
}

/// As `dup->fdes', but return a port with the mode string MODE. It is revealed if FD is given.
#[primitive("dup->port")]
fn duplicate_as_port(source: Descriptor, mode: String, fd: Option<i32>) -> Result<Port> {
    let copy = duplicate(source, fd)?;
    let port = adopt(copy, &mode).inspect_err(|_| _ = fd.is_none().then(|| fd::close(copy)))?;
    port.set_revealed(fd.is_some().into());
    Ok(port)
}

/// As `dup->port', for a port of this direction.
#[primitive("dup->inport", with = "'r'")]
#[primitive("dup->outport", with = "'w'")]
fn duplicate_one_way<const MODE: char>(source: Descriptor, fd: Option<i32>) -> Result<Port> {
    duplicate_as_port(source, MODE.into(), fd)
}

/// Return a new port, with the mode string MODES, on the file of PORT.
#[primitive("duplicate-port")]
fn duplicate_port(port: Descriptor, modes: String) -> Result<Port> {
    duplicate_as_port(port, modes, None)
}

/// As `dup->fdes' if SOURCE is a descriptor, and as `dup->port' with its mode if it is a port.
#[primitive("dup")]
fn dup(source: Descriptor, fd: Option<i32>) -> Result<Value> {
    let Some(port) = source.port else { return duplicate(source, fd).map(Value::from) };
    let mode = [(port.is_input(), 'r'), (port.is_output(), 'w')].into_iter().filter(|it| it.0);
    duplicate_as_port(source, mode.map(|it| it.1).collect(), fd).map(Value::from)
}

/// Make the descriptor NEW a copy of OLD, even if a port uses it.
#[primitive("dup2", c = "scm_dup2")]
fn dup2(old: i32, new: i32) -> Result<()> {
    perform(|| fd::dup2(old, new))
}

/// Move PORT to the descriptor FD. Return #f if it was there already.
#[primitive("primitive-move->fdes", c = "scm_primitive_move_to_fdes")]
fn primitive_move(port: FilePort, fd: i32) -> Result<bool> {
    let old = number(port);
    if old != fd {
        duplicate(Descriptor { fd: old, port: None }, Some(fd))?;
        port.set_stream(fd as usize);
        close_descriptor(old)?;
    }
    Ok(old != fd)
}

/// Move SOURCE, a port or descriptor, to the descriptor FD. Return the port, now revealed, or FD.
#[primitive("move->fdes")]
fn move_to_descriptor(source: Descriptor, fd: i32) -> Result<Value> {
    let Some(port) = source.port else {
        if duplicate(source, Some(fd))? != source.fd {
            close(source.fd.into())?;
        }
        return Ok(fd.into());
    };
    primitive_move(FilePort(port), fd)?;
    port.set_revealed(1);
    Ok(port.into())
}

/// Make the descriptor of the port NEW refer to the file of the port OLD.
#[primitive("redirect-port", c = "scm_redirect_port")]
fn redirect_port(old: FilePort, new: FilePort) -> Result<()> {
    for port in [old, new] {
        port.flush().and_then(|()| port.return_input())?;
    }
    dup2(number(old), number(new))
}

/// Apply COMMAND, such as F_GETFL, to a port or descriptor with the integer VALUE.
#[primitive("fcntl", c = "scm_fcntl")]
fn fcntl(object: Descriptor, command: i32, value: Option<Value>) -> Result<i32> {
    let value = value.and_then(Value::if_true).map_or(Ok(0), Value::to)?;
    call(|| fd::control(object.fd, command, value))
}

/// Take or release an advisory lock on the file of a port or descriptor. OPERATION is LOCK_SH,
/// LOCK_EX or LOCK_UN, perhaps combined with LOCK_NB.
#[primitive("flock", c = "scm_flock")]
fn flock(file: Descriptor, operation: i32) -> Result<()> {
    if runtime::is_limited() && operation & libc::LOCK_NB == 0 {
        let attempt = || fd::flock(file.fd, operation | libc::LOCK_NB);
        let outcome = stoppable::keep_trying(libc::EWOULDBLOCK, None, attempt)?;
        return outcome.map(drop).map_err(Error::system);
    }
    perform(|| fd::flock(file.fd, operation))
}

/// Write what a port or descriptor has been given to disk.
#[primitive("fsync", c = "scm_fsync")]
fn fsync(object: Descriptor) -> Result<()> {
    let fd = object.flushed()?;
    perform(|| fd::fsync(fd))
}

/// Copy up to COUNT bytes from IN to OUT, each a port or descriptor, and return how many. With
/// OFFSET, read from there and leave the position of IN alone.
#[primitive("sendfile", c = "scm_sendfile")]
fn sendfile(out: Descriptor, r#in: Descriptor, count: usize, offset: Option<i64>) -> Result<usize> {
    r#in.port.map_or(Ok(()), Port::return_input)?;
    copy(out.flushed()?, r#in.flushed()?, count, offset)
}

/// Copy up to `count` bytes, from `offset` if there is one, and return how many.
pub(super) fn copy(to: i32, from: i32, count: usize, mut offset: Option<i64>) -> Result<usize> {
    let mut done = 0;
    while done < count {
        let left = (count - done).min(1 << 30);
        let in_kernel = match runtime::is_limited() {
            true => Err(libc::ENOSYS),
            false => retry(|| fd::send_file(to, from, offset.as_mut(), left))?,
        };
        let sent = match in_kernel {
            Err(libc::EINVAL | libc::ENOSYS) => copy_some(to, from, offset.as_mut(), left)?,
            sent => sent.map_err(Error::system)?,
        };
        if sent == 0 {
            break;
        }
        done += sent;
    }
    Ok(done)
}

/// The same for the kinds of file between which the kernel does not copy, and under a limit.
fn copy_some(to: i32, from: i32, offset: Option<&mut i64>, limit: usize) -> Result<usize> {
    let mut bytes = vec![0; limit.min(1 << 16)];
    if offset.is_none() {
        stoppable::await_input(from)?.map_err(Error::system)?;
    }
    runtime::poll()?;
    let read = call(|| fd::read_at(from, &mut bytes, offset.as_deref().copied()))?;
    offset.into_iter().for_each(|offset| *offset += read as i64);
    let mut written = 0;
    while written < read {
        written += stoppable::write(to, &bytes[written..read])?.map_err(Error::system)?;
    }
    Ok(read)
}

/// Return #t if PORT is connected to a terminal.
#[primitive("isatty?", c = "scm_isatty_p")]
fn is_terminal(port: Value) -> bool {
    port.cast().map(number).is_some_and(fd::is_terminal)
}

/// Return the name of the terminal of PORT, or #f if it is not a file port.
#[primitive("ttyname", c = "scm_ttyname")]
fn ttyname(port: port::OpenPort) -> Result<Option<Value>> {
    port.descriptor().map(|fd| call(|| fd::terminal_name(fd)).map(text)).transpose()
}

/// Return the name under which a process finds its controlling terminal.
#[primitive("ctermid", c = "scm_ctermid")]
fn ctermid() -> &'static str {
    "/dev/tty"
}

/// Return the id of the foreground process group of the terminal of PORT.
#[primitive("tcgetpgrp", c = "scm_tcgetpgrp")]
fn tcgetpgrp(port: Descriptor) -> Result<i32> {
    call(|| fd::tcgetpgrp(port.fd))
}

/// Put the process group PGID in the foreground of the terminal of PORT.
#[primitive("tcsetpgrp", c = "scm_tcsetpgrp")]
fn tcsetpgrp(port: Descriptor, pgid: i32) -> Result<()> {
    perform(|| fd::tcsetpgrp(port.fd, pgid))
}

/// Return the flags of `open' that depend on the processor: O_DIRECT, O_DIRECTORY, O_NOFOLLOW and
/// O_TMPFILE.
#[primitive("%machine-open-flags", internal)]
fn machine_open_flags() -> Value {
    list(&[libc::O_DIRECT, libc::O_DIRECTORY, libc::O_NOFOLLOW, libc::O_TMPFILE].map(Value::from))
}
