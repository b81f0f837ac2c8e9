//! Ports on file descriptors, and the conventions for calling the operating system.

use super::{Backend, Encoding, Mode, Port, Strategy, stoppable};
use crate::gc;
use crate::sys::{self, Outcome};
use crate::types::runtime;
use crate::value::{Bytevector, Error, Result, Str, Value};
use std::ffi::CString;
use std::time::Duration;

/// Make a system call that may block, again each time that it is interrupted. Collections go ahead
/// meanwhile, so `call` must not allocate. The outer error is from a signal's handler.
pub fn retry<T>(mut call: impl FnMut() -> Outcome<T>) -> Result<Outcome<T>> {
    loop {
        match gc::blocking(&mut call) {
            Err(libc::EINTR) => runtime::poll()?,
            outcome => return Ok(outcome),
        }
    }
}

/// A string as the operating system takes it.
pub fn to_c_string(string: Str) -> Result<CString> {
    let bytes = match string.text().as_ascii() {
        Some(ascii) => ascii.as_bytes().to_vec(),
        None => Encoding::of_locale().encode_all(string, Strategy::current_default())?,
    };
    CString::new(bytes)
        .map_err(|_| Error::misc("string contains #\\nul character: ~S", &[string.into()]))
}

/// A string that came from the operating system.
pub fn from_c_bytes(bytes: &[u8]) -> Str {
    let encoding = if bytes.is_ascii() { Encoding::Latin1 } else { Encoding::of_locale() };
    encoding.decode_all(bytes, Strategy::Substitute).unwrap_or_else(|_| Str::new(""))
}

/// As [`retry`], for a call that makes descriptors. If they have run out, close those of
/// unreachable ports and try once more.
pub fn with_descriptors<T>(mut call: impl FnMut() -> Outcome<T>) -> Result<Outcome<T>> {
    match retry(&mut call)? {
        Err(libc::EMFILE | libc::ENFILE) => {
            // Some finalizers wait for a second collection.
            for _ in 0..2 {
                gc::collect();
                gc::run_finalizers();
            }
            retry(call)
        }
        outcome => Ok(outcome),
    }
}

/// What a mode string such as `"r+b"` asks of `open-file`.
#[derive(Clone, Copy)]
pub struct FileMode {
    pub mode: Mode,
    pub flags: i32,
    pub is_binary: bool,
}

impl FileMode {
    pub fn parse(letters: &str) -> Result<FileMode> {
        let invalid = || Error::out_of_range(0, letters);
        let mut flags = match letters.chars().next() {
            Some('r') => 0,
            Some('w') => libc::O_CREAT | libc::O_TRUNC,
            Some('a') => libc::O_CREAT | libc::O_APPEND,
            _ => return Err(invalid()),
        };
        for letter in letters[1..].chars() {
            match letter {
                'e' => flags |= libc::O_CLOEXEC,
                '+' | 'b' | '0' | 'l' => {}
                _ => return Err(invalid()),
            }
        }
        let mode = Mode::parse(letters);
        flags |= match (mode.reads, mode.writes) {
            (true, true) => libc::O_RDWR,
            (true, false) => libc::O_RDONLY,
            _ => libc::O_WRONLY,
        };
        Ok(FileMode { mode, flags, is_binary: letters.contains('b') })
    }
}

/// The stream word is the descriptor.
struct File;

/// Transfer bytes, waiting for `events` first if the descriptor is non-blocking and not ready.
fn transfer(
    port: Port,
    events: i16,
    call: impl Fn(i32) -> Result<Outcome<usize>>,
) -> Result<usize> {
    let name = if events == libc::POLLIN { "fport_read" } else { "fport_write" };
    let fd = port.stream() as i32;
    loop {
        match call(fd)? {
            Err(libc::EAGAIN) => _ = runtime::until_ready(fd, events, None)?,
            outcome => return outcome.map_err(|errno| Error::system(errno).in_procedure(name)),
        }
    }
}

impl Backend for File {
    fn name(&self) -> &str {
        "file"
    }

    fn read(&self, port: Port, into: Bytevector, start: usize, count: usize) -> Result<usize> {
        let into = &into.cells()[start..start + stoppable::portion(count)];
        transfer(port, libc::POLLIN, |fd| {
            if stoppable::must_poll() {
                runtime::until_ready(fd, libc::POLLIN, None)?;
            }
            retry(|| sys::fd::read(fd, into))
        })
    }

    fn write(&self, port: Port, from: Bytevector, start: usize, count: usize) -> Result<usize> {
        let bytes = &from.bytes()[start..start + count];
        transfer(port, libc::POLLOUT, |fd| stoppable::write(fd, bytes))
    }

    fn seek(&self, port: Port, offset: i64, whence: i32) -> Result<i64> {
        sys::fd::seek(port.stream() as i32, offset, whence).map_err(Error::system)
    }

    fn is_random_access(&self, port: Port) -> bool {
        sys::fd::seek(port.stream() as i32, 0, libc::SEEK_CUR).is_ok()
    }

    fn truncate(&self, port: Port, length: i64) -> Result<()> {
        retry(|| sys::fd::truncate(port.stream() as i32, length))?.map_err(Error::system)
    }

    fn input_is_waiting(&self, port: Port) -> Result<bool> {
        let (fd, limit) = (port.stream() as i32, Some(Duration::ZERO));
        retry(|| sys::fd::is_ready(fd, libc::POLLIN, limit))?.map_err(Error::system)
    }

    fn close(&self, port: Port) -> Result<()> {
        gc::blocking(|| sys::fd::close(port.stream() as i32)).map_err(Error::system)
    }
}

impl Port {
    /// A port that owns `fd`. It is flushed at exit, and closed when collected unless revealed.
    pub fn on_descriptor(fd: i32, mode: Mode, encoding: Encoding) -> Port {
        let port = Port::new(&File, mode, encoding, fd as usize, Value::FALSE);
        port.close_when_collected();
        port
    }

    /// Open a file with the default encoding, or as Latin-1 if the mode is binary.
    pub fn open_file(name: Str, mode: FileMode) -> Result<Port> {
        let encoding = if mode.is_binary { Encoding::Latin1 } else { Encoding::current_default()? };
        let path = to_c_string(name)?;
        let fd = stoppable::open(&path, mode.flags, 0o666)?
            .map_err(|errno| Error::system_about(errno, name).in_procedure("open-file"))?;
        let port = Port::on_descriptor(fd, mode.mode, encoding);
        port.set_file_name(name);
        if mode.flags & libc::O_APPEND != 0 && !mode.mode.reads {
            port.state().writing_from_start =
                sys::fd::seek(fd, 0, libc::SEEK_END).unwrap_or(0) == 0;
        }
        Ok(port)
    }

    /// The descriptor of a file port. It means nothing once the port is closed.
    #[inline]
    pub fn descriptor(self) -> Option<i32> {
        self.backend_as::<File>().map(|_| self.stream() as i32)
    }

    /// How many holders of the descriptor there are beside the port.
    pub fn revealed(self) -> usize {
        self.0.revealed.get()
    }

    pub fn set_revealed(self, count: usize) {
        self.0.revealed.set(count);
    }
}
