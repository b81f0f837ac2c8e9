//! System calls that can block, made in such a way that a limit ends the wait.
//!
//! A limit sends no signal, so under one the waiting is done in `poll`, and the call itself is made
//! so that it cannot block. With no limit each of these is the plain call. As for [`retry`], the
//! outer error is from a poll.

use super::{retry, with_descriptors};
use crate::gc;
use crate::sys::fd::{self, Closing};
use crate::sys::{Outcome, files, signal, socket};
use crate::types::runtime::{self, is_limited};
use crate::value::{Error, Result};
use libc::{EAGAIN, F_GETFL, F_SETFL, MSG_DONTWAIT, O_NONBLOCK, POLLIN, POLLOUT};
use std::cell::Cell;
use std::ffi::CStr;
use std::time::{Duration, Instant};

/// Under a limit, the most to move in one call that need not wait.
const PORTION: usize = 4 << 20;
/// The pauses between tries at something of which no descriptor tells.
const FIRST_PAUSE: Duration = Duration::from_micros(100);
const LONGEST_PAUSE: Duration = Duration::from_millis(10);

/// Whether something other than a signal might have to end a wait: a limit, or another thread.
pub fn must_poll() -> bool {
    gc::is_multithreaded() || is_limited()
}

/// How many of `count` bytes to move at once.
pub fn portion(count: usize) -> usize {
    if count > PORTION && is_limited() { PORTION } else { count }
}

fn is_blocking(fd: i32) -> bool {
    fd::control(fd, F_GETFL, 0).is_ok_and(|status| status & O_NONBLOCK == 0)
}

fn file_type(status: Outcome<libc::stat>) -> Option<u32> {
    status.ok().map(|it| it.st_mode & libc::S_IFMT)
}

/// Make `attempt` until it does not fail with `busy`, or until `limit` has passed.
pub fn keep_trying<T>(
    busy: i32,
    limit: Option<Duration>,
    mut attempt: impl FnMut() -> Outcome<T>,
) -> Result<Outcome<T>> {
    let (start, mut pause) = (Instant::now(), FIRST_PAUSE);
    loop {
        match with_descriptors(&mut attempt)? {
            Err(errno) if errno == busy && limit.is_none_or(|it| start.elapsed() < it) => {}
            outcome => return Ok(outcome),
        }
        runtime::until_ready(-1, 0, Some(pause))?;
        pause = LONGEST_PAUSE.min(2 * pause);
    }
}

/// Wait as a blocking call would. Fails with `EAGAIN` when a socket's own time limit passes.
fn await_events(fd: i32, events: i16) -> Result<Outcome<()>> {
    // What need not wait is done even past a limit, so that output is not lost.
    let is_ready = fd::is_ready(fd, events, Some(Duration::ZERO)) == Ok(true)
        || runtime::until_ready(fd, events, socket::time_limit(fd, events))?;
    Ok(if is_ready { Ok(()) } else { Err(EAGAIN) })
}

/// Do the waiting of a call that takes input from `fd`, if it must not do its own.
pub fn await_input(fd: i32) -> Result<Outcome<()>> {
    let is_readable =
        |status| status & O_NONBLOCK == 0 && status & libc::O_ACCMODE != libc::O_WRONLY;
    let waits = must_poll() && fd::control(fd, F_GETFL, 0).is_ok_and(is_readable);
    if waits { await_events(fd, POLLIN) } else { Ok(Ok(())) }
}

pub fn read(fd: i32, into: &[Cell<u8>]) -> Result<Outcome<usize>> {
    let into = &into[..portion(into.len())];
    await_input(fd)?.map_or_else(|errno| Ok(Err(errno)), |()| retry(|| fd::read(fd, into)))
}

/// Under a limit this may write fewer of the bytes than the plain call would.
pub fn write(fd: i32, mut bytes: &[u8]) -> Result<Outcome<usize>> {
    if is_limited() {
        if bytes.len() > PORTION {
            runtime::poll()?;
            bytes = &bytes[..PORTION];
        }
        let is_writable =
            |status| status & O_NONBLOCK == 0 && status & libc::O_ACCMODE != libc::O_RDONLY;
        match file_type(files::status(fd, c"", libc::AT_EMPTY_PATH)) {
            Some(libc::S_IFSOCK) => return Ok(send(fd, bytes, 0, &[])?.map(isize::cast_unsigned)),
            Some(libc::S_IFIFO | libc::S_IFCHR)
                if fd::control(fd, F_GETFL, 0).is_ok_and(is_writable) =>
            {
                _ = await_events(fd, POLLOUT)?;
                // A pipe that is ready has room for this much.
                bytes = &bytes[..bytes.len().min(libc::PIPE_BUF)];
            }
            _ => {}
        }
    }
    retry(|| fd::write(fd, bytes))
}

pub fn open(path: &CStr, flags: i32, mode: u32) -> Result<Outcome<i32>> {
    let access = flags & libc::O_ACCMODE;
    let may_wait =
        is_limited() && flags & (O_NONBLOCK | libc::O_PATH) == 0 && access != libc::O_RDWR;
    let is_fifo = || {
        file_type(gc::blocking(|| files::status(libc::AT_FDCWD, path, 0))) == Some(libc::S_IFIFO)
    };
    if !may_wait || !is_fifo() {
        return with_descriptors(|| fd::open(path, flags, mode));
    }
    let end = match keep_trying(libc::ENXIO, None, || fd::open(path, flags | O_NONBLOCK, mode))? {
        Ok(fd) => Closing(fd),
        failure => return Ok(failure),
    };
    let outcome = keep_trying(EAGAIN, None, || {
        // A writer that has come and gone leaves the pipe ready.
        let is_met = access != libc::O_RDONLY
            || fd::is_fed(end.0)?
            || fd::is_ready(end.0, POLLIN, Some(Duration::ZERO))?;
        if is_met { fd::control(end.0, F_SETFL, flags) } else { Err(EAGAIN) }
    })?;
    Ok(outcome.map(|_| end.keep()))
}

pub fn connect(fd: i32, address: &[u8]) -> Result<Outcome<i32>> {
    if !is_limited() || !is_blocking(fd) {
        return retry(|| socket::connect(fd, address));
    }
    let attempt = || {
        let status = fd::control(fd, F_GETFL, 0)?;
        fd::control(fd, F_SETFL, status | O_NONBLOCK)?;
        let outcome = socket::connect(fd, address);
        fd::control(fd, F_SETFL, status).and(outcome)
    };
    match keep_trying(EAGAIN, socket::time_limit(fd, POLLOUT), attempt)? {
        Err(libc::EINPROGRESS | libc::EALREADY) => Ok(match await_events(fd, POLLOUT)? {
            // Asking again gives the result, and leaves the socket as a blocking call does.
            Ok(()) => attempt(),
            Err(_) => Err(libc::EINPROGRESS),
        }),
        outcome => Ok(outcome),
    }
}

/// An empty address stands for the peer.
pub fn send(fd: i32, bytes: &[u8], flags: i32, address: &[u8]) -> Result<Outcome<isize>> {
    if !is_limited() || flags & MSG_DONTWAIT != 0 || !is_blocking(fd) {
        return retry(|| socket::send(fd, bytes, flags, address));
    }
    let mut done = 0;
    loop {
        // A socket cannot tell when a receiver that it is not connected to has room.
        let attempt = || socket::send(fd, &bytes[done..], flags | MSG_DONTWAIT, address);
        let outcome = match retry(attempt)? {
            Err(EAGAIN) => match await_events(fd, POLLOUT)? {
                Ok(()) => keep_trying(EAGAIN, socket::time_limit(fd, POLLOUT), attempt)?,
                Err(errno) => Err(errno),
            },
            outcome => outcome,
        };
        done += outcome.map_or(0, isize::cast_unsigned);
        if outcome.is_err() || done == bytes.len() {
            return Ok(if done > 0 { Ok(done.cast_signed()) } else { outcome });
        }
        runtime::poll()?;
    }
}

/// How many bytes came, and from where.
pub fn receive(fd: i32, into: &[Cell<u8>], flags: i32) -> Result<Outcome<(isize, Vec<u8>)>> {
    let once = |into, flags: i32| {
        let waits = flags & (MSG_DONTWAIT | libc::MSG_OOB | libc::MSG_ERRQUEUE) == 0;
        match if waits { await_input(fd)? } else { Ok(()) } {
            Ok(()) => retry(|| socket::receive(fd, into, flags)),
            Err(errno) => Ok(Err(errno)),
        }
    };
    let is_stream = || socket::integer_option(fd, libc::SO_TYPE) == Ok(libc::SOCK_STREAM);
    let gathers = flags & (libc::MSG_WAITALL | libc::MSG_PEEK) == libc::MSG_WAITALL;
    if !(gathers && is_limited() && is_stream()) {
        return once(into, flags);
    }
    let mut done = 0;
    loop {
        let outcome = once(&into[done..], flags & !libc::MSG_WAITALL)?;
        let count = outcome.as_ref().map_or(0, |it| it.0.cast_unsigned());
        done += count;
        if count == 0 || done >= into.len() {
            let sender = |it: (isize, Vec<u8>)| it.1;
            let all =
                |outcome: Outcome<_>| (done.cast_signed(), outcome.map(sender).unwrap_or_default());
            return Ok(if done > 0 { Ok(all(outcome)) } else { outcome });
        }
    }
}

/// Make a call of the C library that cannot be interrupted, such as a name look-up. Under a limit
/// it is made on a thread of its own, which is left to finish if the limit is passed.
pub fn aside<T: Send + 'static>(call: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    if !is_limited() {
        return Ok(gc::blocking(call));
    }
    let [waiting, working] = with_descriptors(|| {
        socket::pair(libc::AF_UNIX, libc::SOCK_STREAM | libc::SOCK_CLOEXEC, 0)
    })?
    .map_err(Error::system)?
    .map(Closing);
    let work = move || {
        let result = call();
        // Closing would not show, if a child that was forked meanwhile has a copy.
        _ = socket::shutdown(working.0, libc::SHUT_WR);
        drop(working);
        result
    };
    let builder = std::thread::Builder::new();
    let worker = gc::blocking(|| signal::with_signals_blocked(|| builder.spawn(work)))?;
    runtime::until_ready(waiting.0, POLLIN, None)?;
    Ok(gc::blocking(|| worker.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}
