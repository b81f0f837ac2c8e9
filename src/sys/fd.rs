//! File descriptors. These calls may block, and none is retried.

use super::{Outcome, checked};
use std::cell::Cell;
use std::ffi::CStr;

pub fn open(directory: i32, path: &CStr, flags: i32, mode: u32) -> Outcome<i32> {
    // SAFETY: the path is a C string.
    checked(unsafe { libc::openat(directory, path.as_ptr(), flags, mode) })
}

pub fn close(fd: i32) -> Outcome<()> {
    // SAFETY: no memory is involved.
    match checked(unsafe { libc::close(fd) }) {
        // The descriptor is gone even when the call is interrupted.
        Ok(_) | Err(libc::EINTR) => Ok(()),
        Err(errno) => Err(errno),
    }
}

pub fn read(fd: i32, into: &[Cell<u8>]) -> Outcome<usize> {
    // SAFETY: cells may be written through a shared reference.
    checked(unsafe { libc::read(fd, into.as_ptr().cast_mut().cast(), into.len()) })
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

/// Wait for events, for ever if `milliseconds` is negative. Returns how many entries have some.
pub fn poll(entries: &mut [libc::pollfd], milliseconds: i32) -> Outcome<i32> {
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::poll(entries.as_mut_ptr(), entries.len() as _, milliseconds) })
}

/// Whether `fd` becomes ready for `events` in time.
pub fn is_ready(fd: i32, events: i16, milliseconds: i32) -> Outcome<bool> {
    poll(&mut [libc::pollfd { fd, events, revents: 0 }], milliseconds).map(|count| count > 0)
}
