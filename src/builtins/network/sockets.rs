//! Sockets, which are unbuffered file ports.

use super::addresses::{address_value, take_address, whole_address};
use crate::gc::GcVec;
use crate::sys::{Outcome, socket};
use crate::types::port::{
    Buffering, Encoding, FilePort, Mode, Port, retry, stoppable, with_descriptors,
};
use crate::value::{Bytevector, Error, Pair, Result, Value, Vector, cons, sym};
use libc::{EAGAIN, SO_LINGER, SO_RCVTIMEO, SO_SNDTIMEO, SOL_SOCKET};
use libscheme_macros::primitive;

fn call<T>(sock: FilePort, mut call: impl FnMut(i32) -> Outcome<T>) -> Result<T> {
    let fd = descriptor(sock);
    retry(|| call(fd))?.map_err(Error::system)
}

fn descriptor(sock: FilePort) -> i32 {
    sock.descriptor().unwrap_or(-1)
}

fn port_on(fd: i32) -> Result<Port> {
    let mode = Mode { buffering: Buffering::None, ..Mode::new(true, true) };
    let port = Port::on_descriptor(fd, mode, Encoding::current_default()?);
    port.set_file_name(sym!("socket"));
    Ok(port)
}

/// Return a new socket of FAMILY, such as PF_INET, and STYLE, such as SOCK_STREAM. PROTO is usually 0.
#[primitive("socket", c = "scm_socket")]
fn make_socket(family: i32, style: i32, proto: i32) -> Result<Port> {
    port_on(with_descriptors(|| socket::socket(family, style, proto))?.map_err(Error::system)?)
}

/// Return a pair of new sockets that are connected to each other.
#[primitive("socketpair", c = "scm_socketpair")]
fn socketpair(family: i32, style: i32, proto: i32) -> Result<Value> {
    let ends = with_descriptors(|| socket::pair(family, style, proto))?.map_err(Error::system)?;
    Ok(cons(port_on(ends[0])?, port_on(ends[1])?))
}

/// Return the option OPTNAME of SOCK at LEVEL. It is an integer; or a pair for SO_LINGER, and for
/// the seconds and microseconds of a time limit.
#[primitive("getsockopt", c = "scm_getsockopt")]
fn getsockopt(sock: FilePort, level: i32, optname: i32) -> Result<Value> {
    let mut bytes = call(sock, |fd| socket::option(fd, level, optname))?;
    bytes.resize(16, 0);
    let int = |index: usize| i32::from_ne_bytes(bytes.as_chunks().0[index]);
    let long = |index: usize| i64::from_ne_bytes(bytes.as_chunks().0[index]);
    Ok(match (level, optname) {
        (SOL_SOCKET, SO_LINGER) => cons(int(0), int(1)),
        (SOL_SOCKET, SO_RCVTIMEO | SO_SNDTIMEO) => cons(long(0), long(1)),
        _ => int(0).into(),
    })
}

/// Set the option OPTNAME of SOCK at LEVEL to VALUE, as `getsockopt' returns it. To join or leave a
/// multicast group, VALUE is a pair of its address and the interface's.
#[primitive("setsockopt", c = "scm_setsockopt")]
fn setsockopt(sock: FilePort, level: i32, optname: i32, value: Value) -> Result<()> {
    let halves = |encode: fn(Value) -> Result<Vec<u8>>| {
        let pair = value.to::<Pair>()?;
        Ok::<_, Error>([encode(pair.car())?, encode(pair.cdr())?].concat())
    };
    let int = |value: Value| Ok(value.to::<i32>()?.to_ne_bytes().to_vec());
    let host = |value: Value| Ok(value.to::<u32>()?.to_be_bytes().to_vec());
    let bytes = match (level, optname) {
        (SOL_SOCKET, SO_LINGER) => halves(int),
        (SOL_SOCKET, SO_RCVTIMEO | SO_SNDTIMEO) => {
            halves(|value| Ok(value.to::<i64>()?.to_ne_bytes().to_vec()))
        }
        (libc::IPPROTO_IP, libc::IP_ADD_MEMBERSHIP | libc::IP_DROP_MEMBERSHIP) => halves(host),
        (libc::IPPROTO_IP, libc::IP_MULTICAST_IF) => host(value),
        _ => int(value),
    }?;
    call(sock, |fd| socket::set_option(fd, level, optname, &bytes)).map(drop)
}

/// Stop SOCK from receiving if HOW is 0, from sending if it is 1, and from both if it is 2.
#[primitive("shutdown", c = "scm_shutdown")]
fn shutdown(sock: FilePort, how: i32) -> Result<()> {
    if !(0..=2).contains(&how) {
        return Err(Error::out_of_range(2, how));
    }
    sock.flush()?;
    call(sock, |fd| socket::shutdown(fd, how)).map(drop)
}

fn address_parts(first: Value, second: Option<Value>, rest: &[Value]) -> GcVec<Value> {
    [first].into_iter().chain(second).chain(rest.iter().copied()).collect()
}

/// Connect SOCK to a socket address, or to what `make-socket-address' makes of these arguments.
/// Return #t, or #f if SOCK is non-blocking and the connection is still being made.
#[primitive("connect", c = "scm_connect")]
fn connect(sock: FilePort, family: Value, address: Option<Value>, args: &[Value]) -> Result<bool> {
    let (fd, address) = (descriptor(sock), whole_address(&address_parts(family, address, args))?);
    match stoppable::connect(fd, &address)? {
        Ok(_) => Ok(true),
        Err(libc::EINPROGRESS | EAGAIN) => Ok(false),
        Err(errno) => Err(Error::system(errno)),
    }
}

/// Give SOCK a socket address, or what `make-socket-address' makes of these arguments.
#[primitive("bind", c = "scm_bind")]
fn bind(sock: FilePort, family: Value, address: Option<Value>, args: &[Value]) -> Result<()> {
    let address = whole_address(&address_parts(family, address, args))?;
    call(sock, |fd| socket::bind(fd, &address)).map(drop)
}

/// Let SOCK take connections, of which BACKLOG may be waiting.
#[primitive("listen", c = "scm_listen")]
fn listen(sock: FilePort, backlog: i32) -> Result<()> {
    call(sock, |fd| socket::listen(fd, backlog)).map(drop)
}

/// Wait for a connection to SOCK, and return a pair of a socket for it and the peer's address; or
/// #f if SOCK is non-blocking and there is none. FLAGS may combine SOCK_CLOEXEC and SOCK_NONBLOCK.
#[primitive("accept", c = "scm_accept4")]
fn accept(sock: FilePort, flags: Option<i32>) -> Result<Option<Value>> {
    let fd = descriptor(sock);
    let is_listening = || socket::integer_option(fd, libc::SO_ACCEPTCONN) == Ok(1);
    if stoppable::must_poll() && is_listening() && stoppable::await_input(fd)?.is_err() {
        return Ok(None);
    }
    match with_descriptors(|| socket::accept(fd, flags.unwrap_or(0)))? {
        Ok((fd, peer)) => Ok(Some(cons(port_on(fd)?, address_value(&peer)?))),
        Err(EAGAIN) => Ok(None),
        Err(errno) => Err(Error::system(errno)),
    }
}

/// Like `accept', with no flags.
#[primitive("accept/plain", internal, c = "scm_accept")]
fn accept_plain(sock: FilePort) -> Result<Option<Value>> {
    accept(sock, None).map_err(|error| error.in_procedure("accept"))
}

/// Return the socket address of this end of SOCK, or of the other.
#[primitive("getsockname", c = "scm_getsockname", with = "false")]
#[primitive("getpeername", c = "scm_getpeername", with = "true")]
fn address_of<const PEER: bool>(sock: FilePort) -> Result<Value> {
    address_value(&call(sock, |fd| socket::address(fd, PEER))?)
}

/// Receive into the bytevector BUF, past the port's own buffer, and return how many bytes came.
#[primitive("recv!", c = "scm_recv")]
fn receive(sock: FilePort, buf: Bytevector, flags: Option<i32>) -> Result<isize> {
    let outcome = stoppable::receive(descriptor(sock), buf.cells(), flags.unwrap_or(0))?;
    outcome.map(|(count, _)| count).map_err(Error::system)
}

/// Receive into BUF from START to END, and return a pair of how many bytes came and the sender's
/// address.
#[primitive("recvfrom!", c = "scm_recvfrom")]
fn receive_from(
    sock: FilePort,
    buf: Bytevector,
    flags: Option<i32>,
    start: Option<usize>,
    end: Option<usize>,
) -> Result<Value> {
    let (flags, end) = (flags.unwrap_or(0), end.unwrap_or(buf.len()));
    let room = buf.cells().get(..end).ok_or_else(|| Error::out_of_range(5, end))?;
    let room = room.get(start.unwrap_or(0)..).ok_or_else(|| Error::out_of_range(4, start))?;
    let (count, sender) =
        stoppable::receive(descriptor(sock), room, flags)?.map_err(Error::system)?;
    Ok(cons(count, address_value(&sender)?))
}

/// Send the bytevector MESSAGE, past the port's own buffer, and return how many bytes went.
#[primitive("send", c = "scm_send")]
fn send(sock: FilePort, message: Bytevector, flags: Option<i32>) -> Result<isize> {
    stoppable::send(descriptor(sock), message.bytes(), flags.unwrap_or(0), &[])?
        .map_err(Error::system)
}

/// Send MESSAGE to a socket address, given as for `connect' and optionally followed by flags.
/// Return how many bytes went.
#[primitive("sendto", c = "scm_sendto")]
fn send_to(
    sock: FilePort,
    message: Bytevector,
    family: Value,
    address: Option<Value>,
    args: &[Value],
) -> Result<isize> {
    let all = address_parts(family, address, args);
    let mut parts = &all[..];
    let address = take_address(&mut parts)?;
    let flags = match parts {
        [] => 0,
        [flags] => flags.to()?,
        _ => return Err(Error::wrong_type(0, "flags", Vector::from_slice(parts))),
    };
    stoppable::send(descriptor(sock), message.bytes(), flags, &address)?.map_err(Error::system)
}
