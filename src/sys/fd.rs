//! File descriptors. These calls may block, and none is retried.

use super::{Outcome, checked, plain_calls, terminated};
use std::cell::Cell;
use std::ffi::CStr;
use std::time::Duration;

plain_calls! {
    fn dup(fd: i32);
    fn dup2(from: i32, to: i32);
    fn flock(fd: i32, operation: i32);
    fn fsync(fd: i32);
    fn tcgetpgrp(fd: i32);
    fn tcsetpgrp(fd: i32, group: i32);
}

pub fn open(path: &CStr, flags: i32, mode: u32) -> Outcome<i32> {
    // SAFETY: the path is a C string.
    checked(unsafe { libc::open(path.as_ptr(), flags, mode) })
}

pub fn close(fd: i32) -> Outcome<()> {
    // SAFETY: no memory is involved.
    match checked(unsafe { libc::close(fd) }) {
        // The descriptor is gone even when the call is interrupted.
        Ok(_) | Err(libc::EINTR) => Ok(()),
        Err(errno) => Err(errno),
    }
}

/// A descriptor that is closed when this is dropped.
pub struct Closing(pub i32);

impl Closing {
    pub fn keep(self) -> i32 {
        std::mem::ManuallyDrop::new(self).0
    }
}

impl Drop for Closing {
    fn drop(&mut self) {
        _ = close(self.0);
    }
}

pub fn read(fd: i32, into: &[Cell<u8>]) -> Outcome<usize> {
    // SAFETY: cells may be written through a shared reference.
    checked(unsafe { libc::read(fd, into.as_ptr().cast_mut().cast(), into.len()) })
        .map(isize::cast_unsigned)
}

/// Read from `offset` and leave the position alone, or else from the position.
pub fn read_at(fd: i32, into: &mut [u8], offset: Option<i64>) -> Outcome<usize> {
    let Some(offset) = offset else { return read(fd, Cell::from_mut(into).as_slice_of_cells()) };
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::pread(fd, into.as_mut_ptr().cast(), into.len(), offset) })
        .map(isize::cast_unsigned)
}

pub fn write(fd: i32, bytes: &[u8]) -> Outcome<usize> {
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::write(fd, bytes.as_ptr().cast(), bytes.len()) })
        .map(isize::cast_unsigned)
}

pub fn seek(fd: i32, offset: i64, whence: i32) -> Outcome<i64> {
    // SAFETY: no memory is involved.
    checked(unsafe { libc::lseek(fd, offset, whence) })
}

pub fn truncate(fd: i32, length: i64) -> Outcome<()> {
    // SAFETY: no memory is involved.
    checked(unsafe { libc::ftruncate(fd, length) }).map(drop)
}

pub fn is_terminal(fd: i32) -> bool {
    // SAFETY: no memory is involved.
    unsafe { libc::isatty(fd) == 1 }
}

pub fn terminal_name(fd: i32) -> Outcome<Vec<u8>> {
    let mut name = [0; 256];
    // SAFETY: the buffer is valid for its length.
    match unsafe { libc::ttyname_r(fd, name.as_mut_ptr(), name.len()) } {
        0 => Ok(terminated(&name)),
        errno => Err(errno),
    }
}

/// The ends to read from and to write to.
pub fn pipe(flags: i32) -> Outcome<[i32; 2]> {
    let mut ends = [0; 2];
    // SAFETY: there is room for both.
    checked(unsafe { libc::pipe2(ends.as_mut_ptr(), flags) }).map(|_| ends)
}

/// `fcntl`, for the commands whose argument is an integer.
pub fn control(fd: i32, command: i32, argument: i32) -> Outcome<i32> {
    use libc::*;
    match command {
        F_DUPFD | F_DUPFD_CLOEXEC | F_GETFD | F_SETFD | F_GETFL | F_SETFL | F_GETOWN | F_SETOWN
        | F_GETLEASE | F_SETLEASE | F_NOTIFY | F_GETPIPE_SZ | F_SETPIPE_SZ | F_GET_SEALS
        | F_ADD_SEALS => {
            // SAFETY: none of these commands takes a pointer.
            checked(unsafe { fcntl(fd, command, argument) })
        }
        _ => Err(EINVAL),
    }
}

/// Copy up to `count` bytes in the kernel, from `offset` if there is one, which then advances.
pub fn send_file(to: i32, from: i32, offset: Option<&mut i64>, count: usize) -> Outcome<usize> {
    let offset = offset.map_or(std::ptr::null_mut(), std::ptr::from_mut);
    // SAFETY: the offset is null or valid.
    checked(unsafe { libc::sendfile(to, from, offset, count) }).map(isize::cast_unsigned)
}

/// Whether the pipe `fd` has data or a writer. Nothing is taken from it.
pub fn is_fed(fd: i32) -> Outcome<bool> {
    let scratch = pipe(libc::O_CLOEXEC)?.map(Closing);
    // SAFETY: no memory is involved.
    let copied = checked(unsafe { libc::tee(fd, scratch[1].0, 1, libc::SPLICE_F_NONBLOCK) });
    Ok(copied != Ok(0))
}

/// Wait for events, for ever if there is no limit. Returns how many entries have some.
pub fn poll(entries: &mut [libc::pollfd], limit: Option<Duration>) -> Outcome<i32> {
    let limit = limit.map(super::time::timespec);
    let limit = limit.as_ref().map_or(std::ptr::null(), std::ptr::from_ref);
    // SAFETY: the slice is valid for its length, and the limit is null or valid.
    checked(unsafe {
        libc::ppoll(entries.as_mut_ptr(), entries.len() as _, limit, std::ptr::null())
    })
}

/// Whether `fd` becomes ready for `events` in time.
pub fn is_ready(fd: i32, events: i16, limit: Option<Duration>) -> Outcome<bool> {
    poll(&mut [libc::pollfd { fd, events, revents: 0 }], limit).map(|count| count > 0)
}
