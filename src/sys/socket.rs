//! Sockets. An address is the bytes of a `struct sockaddr`, which the kernel checks.

use super::{Outcome, checked, plain_calls};
use libc::{sockaddr, socklen_t};
use std::cell::Cell;
use std::time::Duration;

plain_calls! {
    fn socket(family: i32, style: i32, protocol: i32);
    fn listen(fd: i32, backlog: i32);
    fn shutdown(fd: i32, how: i32);
}

pub fn pair(family: i32, style: i32, protocol: i32) -> Outcome<[i32; 2]> {
    let mut ends = [0; 2];
    // SAFETY: there is room for both.
    checked(unsafe { libc::socketpair(family, style, protocol, ends.as_mut_ptr()) }).map(|_| ends)
}

pub fn bind(fd: i32, address: &[u8]) -> Outcome<i32> {
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::bind(fd, address.as_ptr().cast(), address.len() as socklen_t) })
}

pub fn connect(fd: i32, address: &[u8]) -> Outcome<i32> {
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::connect(fd, address.as_ptr().cast(), address.len() as socklen_t) })
}

/// Let `call` fill a buffer that any address or option fits, and return its result with the bytes.
fn filling<T: PartialEq + From<i8>>(
    call: impl FnOnce(*mut sockaddr, &mut socklen_t) -> T,
) -> Outcome<(T, Vec<u8>)> {
    let mut bytes = vec![0; size_of::<libc::sockaddr_storage>()];
    let mut length = bytes.len() as socklen_t;
    let result = checked(call(bytes.as_mut_ptr().cast(), &mut length))?;
    bytes.truncate(length as usize);
    Ok((result, bytes))
}

/// The new descriptor, and the address of its peer.
pub fn accept(fd: i32, flags: i32) -> Outcome<(i32, Vec<u8>)> {
    // SAFETY: the buffer is valid for its length.
    filling(|address, length| unsafe { libc::accept4(fd, address, length, flags) })
}

pub fn address(fd: i32, of_peer: bool) -> Outcome<Vec<u8>> {
    let get = if of_peer { libc::getpeername } else { libc::getsockname };
    // SAFETY: the buffer is valid for its length.
    filling(|address, length| unsafe { get(fd, address, length) }).map(|(_, address)| address)
}

pub fn option(fd: i32, level: i32, name: i32) -> Outcome<Vec<u8>> {
    // SAFETY: the buffer is valid for its length.
    filling(|value, length| unsafe { libc::getsockopt(fd, level, name, value.cast(), length) })
        .map(|(_, value)| value)
}

/// An option of the socket level that is an integer.
pub fn integer_option(fd: i32, name: i32) -> Outcome<i32> {
    let bytes = option(fd, libc::SOL_SOCKET, name)?;
    bytes.first_chunk().map(|&it| i32::from_ne_bytes(it)).ok_or(libc::EINVAL)
}

/// The time after which a wait for `events` gives up, if the socket has one.
pub fn time_limit(fd: i32, events: i16) -> Option<Duration> {
    let name = if events == libc::POLLIN { libc::SO_RCVTIMEO } else { libc::SO_SNDTIMEO };
    let bytes = option(fd, libc::SOL_SOCKET, name).ok()?;
    let &[seconds, microseconds] = bytes.as_chunks().0 else { return None };
    let limit = Duration::from_secs(u64::from_ne_bytes(seconds))
        + Duration::from_micros(u64::from_ne_bytes(microseconds));
    Some(limit).filter(|it| !it.is_zero())
}

pub fn set_option(fd: i32, level: i32, name: i32, value: &[u8]) -> Outcome<i32> {
    let length = value.len() as socklen_t;
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::setsockopt(fd, level, name, value.as_ptr().cast(), length) })
}

/// How many bytes came, and from where.
pub fn receive(fd: i32, into: &[Cell<u8>], flags: i32) -> Outcome<(isize, Vec<u8>)> {
    let start = into.as_ptr().cast_mut().cast();
    // SAFETY: cells may be written, and both buffers are valid for their lengths.
    filling(|address, length| unsafe {
        libc::recvfrom(fd, start, into.len(), flags, address, length)
    })
}

/// An empty address stands for the peer.
pub fn send(fd: i32, bytes: &[u8], flags: i32, address: &[u8]) -> Outcome<isize> {
    let to = address.first().map_or(std::ptr::null(), std::ptr::from_ref).cast();
    let length = address.len() as socklen_t;
    // SAFETY: both slices are valid for their lengths.
    checked(unsafe { libc::sendto(fd, bytes.as_ptr().cast(), bytes.len(), flags, to, length) })
}
