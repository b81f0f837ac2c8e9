//! The databases of hosts, networks, protocols and services. These calls may block.

use super::{Plain, copied, errno};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::{Mutex, MutexGuard, PoisonError};

mod c {
    use super::{c_char, c_int, c_void};
    use libc::{hostent, netent, protoent, socklen_t};

    unsafe extern "C" {
        pub fn gethostbyname(name: *const c_char) -> *mut hostent;
        pub fn gethostbyaddr(
            address: *const c_void,
            length: socklen_t,
            family: c_int,
        ) -> *mut hostent;
        pub fn gethostent() -> *mut hostent;
        pub fn sethostent(stay_open: c_int);
        pub fn endhostent();
        pub fn getnetbyname(name: *const c_char) -> *mut netent;
        pub fn getnetbyaddr(network: u32, family: c_int) -> *mut netent;
        pub fn getnetent() -> *mut netent;
        pub fn setnetent(stay_open: c_int);
        pub fn endnetent();
        pub fn getprotoent() -> *mut protoent;
        pub fn setprotoent(stay_open: c_int);
        pub fn endprotoent();
        pub fn __h_errno_location() -> *mut c_int;
    }
}

/// Which entry of a database is wanted.
#[derive(Clone, Copy)]
pub enum Key<'a> {
    Next,
    Name(&'a CStr),
    Number(u32),
}

/// An entry of any of the databases.
pub struct Entry<T> {
    pub name: Vec<u8>,
    pub aliases: Vec<Vec<u8>>,
    pub details: T,
}

/// The C library returns entries in static memory, so one thread at a time may ask.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// # Safety
/// `list` must be an array that ends with null, and must outlast the iterator.
unsafe fn until_null(list: *mut *mut c_char) -> impl Iterator<Item = *mut c_char> {
    // SAFETY: the caller vouches for the array.
    (0..).map(move |index| unsafe { *list.add(index) }).take_while(|it| !it.is_null())
}

/// # Safety
/// The name and the aliases must be those of an entry from the C library.
unsafe fn entry<T>(name: *mut c_char, aliases: *mut *mut c_char, details: T) -> Entry<T> {
    // SAFETY: the caller vouches for them.
    unsafe {
        let aliases = until_null(aliases).filter_map(|alias| copied(alias)).collect();
        Entry { name: copied(name).unwrap_or_default(), aliases, details }
    }
}

/// A host with its IPv4 addresses, or else the value of `h_errno`.
pub fn host(key: Key) -> Result<Entry<Vec<u32>>, i32> {
    let _turn = turn();
    // SAFETY: the arguments are valid, and the result is copied before the turn ends.
    unsafe {
        let found = match key {
            Key::Next => c::gethostent(),
            Key::Name(name) => c::gethostbyname(name.as_ptr()),
            Key::Number(n) => c::gethostbyaddr(n.to_be_bytes().as_ptr().cast(), 4, libc::AF_INET),
        };
        let found = found.as_ref().ok_or(*c::__h_errno_location())?;
        let addresses = until_null(found.h_addr_list).map(|it| u32::from_be_bytes(*it.cast()));
        Ok(entry(found.h_name, found.h_aliases, addresses.collect()))
    }
}

/// A network with its address family and its number.
pub fn network(key: Key) -> Option<Entry<(i32, u32)>> {
    let _turn = turn();
    // SAFETY: as for `host`.
    unsafe {
        let found = match key {
            Key::Next => c::getnetent(),
            Key::Name(name) => c::getnetbyname(name.as_ptr()),
            Key::Number(number) => c::getnetbyaddr(number, libc::AF_INET),
        };
        found.as_ref().map(|it| entry(it.n_name, it.n_aliases, (it.n_addrtype, it.n_net)))
    }
}

/// A protocol with its number.
pub fn protocol(key: Key) -> Option<Entry<i32>> {
    let _turn = turn();
    // SAFETY: as for `host`.
    unsafe {
        let found = match key {
            Key::Next => c::getprotoent(),
            Key::Name(name) => libc::getprotobyname(name.as_ptr()),
            Key::Number(number) => libc::getprotobynumber(number as c_int),
        };
        found.as_ref().map(|it| entry(it.p_name, it.p_aliases, it.p_proto))
    }
}

/// A service with its port and the name of its protocol.
pub fn service(key: Key, protocol: Option<&CStr>) -> Option<Entry<(u16, Vec<u8>)>> {
    let _turn = turn();
    // SAFETY: as for `host`.
    unsafe {
        let found = match key {
            Key::Next => libc::getservent(),
            Key::Name(name) => libc::getservbyname(name.as_ptr(), protocol.raw()),
            Key::Number(port) => {
                libc::getservbyport(u16::try_from(port).ok()?.to_be().into(), protocol.raw())
            }
        };
        let found = found.as_ref()?;
        let details = (u16::from_be(found.s_port as u16), copied(found.s_proto)?);
        Some(entry(found.s_name, found.s_aliases, details))
    }
}

/// The C functions that rewind and close each database.
pub struct Stream(unsafe extern "C" fn(c_int), unsafe extern "C" fn());

/// Those of hosts, networks, protocols and services.
pub const STREAMS: [Stream; 4] = [
    Stream(c::sethostent, c::endhostent),
    Stream(c::setnetent, c::endnetent),
    Stream(c::setprotoent, c::endprotoent),
    Stream(libc::setservent, libc::endservent),
];

impl Stream {
    /// Rewind it, or with no argument close it.
    pub fn reset(&self, stay_open: Option<bool>) {
        let _turn = turn();
        // SAFETY: no memory is involved.
        unsafe { stay_open.map_or_else(|| self.1(), |stay_open| self.0(stay_open.into())) }
    }
}

pub struct AddressInfo {
    /// The flags, the family, the socket type and the protocol.
    pub numbers: [i32; 4],
    pub address: Vec<u8>,
    pub canonical_name: Option<Vec<u8>>,
}

/// `getaddrinfo`, whose hints are in the order of [`AddressInfo::numbers`]. It fails with its own
/// code, and `errno`.
pub fn addresses(
    name: Option<&CStr>,
    service: Option<&CStr>,
    numbers: Option<[i32; 4]>,
) -> Result<Vec<AddressInfo>, (i32, i32)> {
    // SAFETY: the hints are plain data, and the list is copied before it is freed.
    unsafe {
        let hints = numbers.map(|[ai_flags, ai_family, ai_socktype, ai_protocol]| libc::addrinfo {
            ai_flags,
            ai_family,
            ai_socktype,
            ai_protocol,
            ..std::mem::zeroed()
        });
        let hints = hints.as_ref().map_or(std::ptr::null(), std::ptr::from_ref);
        let mut first = std::ptr::null_mut();
        let code = libc::getaddrinfo(name.raw(), service.raw(), hints, &mut first);
        if code != 0 {
            return Err((code, errno()));
        }
        let all = std::iter::successors(first.as_ref(), |it| it.ai_next.as_ref());
        let copy = |it: &libc::addrinfo| AddressInfo {
            numbers: [it.ai_flags, it.ai_family, it.ai_socktype, it.ai_protocol],
            address: std::slice::from_raw_parts(it.ai_addr.cast(), it.ai_addrlen as usize).to_vec(),
            canonical_name: copied(it.ai_canonname),
        };
        let copies = all.map(copy).collect();
        libc::freeaddrinfo(first);
        Ok(copies)
    }
}

pub fn describe_address_error(code: i32) -> Vec<u8> {
    // SAFETY: the result is a constant C string.
    unsafe { copied(libc::gai_strerror(code)) }.unwrap_or_default()
}
