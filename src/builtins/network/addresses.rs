//! Host addresses, which are integers, and socket addresses, which are vectors that start with the
//! family: `#(AF_INET host port)`, `#(AF_INET6 host port flow scope)` and `#(AF_UNIX path)`.

use crate::gc::GcVec;
use crate::types::port::{Encoding, Strategy, from_c_bytes};
use crate::value::{Error, FromValue, Integer, Result, Value, Vector, cons, list};
use libc::{AF_INET, AF_INET6, AF_UNIX};
use libscheme_macros::primitive;
use std::net::{Ipv4Addr, Ipv6Addr};

const LONGEST_PATH: usize = 107;

fn ipv6_bits(address: Value) -> Result<u128> {
    let (integer, spare) = (address.to::<Integer>()?, &mut 0);
    let limbs = integer.limbs(spare);
    if integer.is_negative() || limbs.len() > 2 {
        return Err(Error::out_of_range(0, address));
    }
    Ok(limbs.iter().rev().fold(0, |bits, &limb| bits << 64 | u128::from(limb)))
}

fn ipv6_value(bits: u128) -> Value {
    Integer::from_limbs(false, &[bits as u64, (bits >> 64) as u64]).into()
}

fn next_part<T: FromValue>(parts: &mut &[Value]) -> Result<T> {
    let part = parts.split_off_first();
    part.ok_or_else(|| Error::wrong_type(0, "more of a socket address", Value::NULL))?.to()
}

/// Take a socket address from the start of `parts`, as the bytes of a `struct sockaddr`. It is a
/// vector, or else the elements of one.
pub(crate) fn take_address(parts: &mut &[Value]) -> Result<Vec<u8>> {
    let first: Value = next_part(parts)?;
    match first.cast::<Vector>() {
        Some(vector) => whole_address(&vector.iter().collect::<GcVec<_>>()),
        None => take_fields(first.to()?, parts),
    }
}

/// As [`take_address`], with nothing left over.
pub(crate) fn whole_address(mut parts: &[Value]) -> Result<Vec<u8>> {
    Error::check_stack()?;
    let address = take_address(&mut parts)?;
    match parts {
        [] => Ok(address),
        extra => Err(Error::wrong_type(0, "the end of a socket address", list(extra))),
    }
}

fn take_fields(family: i32, parts: &mut &[Value]) -> Result<Vec<u8>> {
    let mut bytes = (family as u16).to_ne_bytes().to_vec();
    match family {
        AF_INET => {
            let (host, port): (u32, u16) = (next_part(parts)?, next_part(parts)?);
            bytes.extend(port.to_be_bytes().into_iter().chain(host.to_be_bytes()).chain([0; 8]));
        }
        AF_INET6 => {
            let (host, port): (_, u16) = (ipv6_bits(next_part(parts)?)?, next_part(parts)?);
            let mut optional = || parts.split_off_first().map_or(Ok(0), |part| part.to::<u32>());
            bytes.extend(port.to_be_bytes().into_iter().chain(optional()?.to_be_bytes()));
            bytes.extend(host.to_be_bytes().into_iter().chain(optional()?.to_ne_bytes()));
        }
        AF_UNIX => {
            let Some(name) = next_part::<Value>(parts)?.if_true() else { return Ok(bytes) };
            let path = Encoding::of_locale().encode_all(name.to()?, Strategy::current_default())?;
            if path.len() > LONGEST_PATH {
                return Err(Error::misc("unix address path too long: ~A", &[name]));
            }
            bytes.extend(path);
        }
        _ => return Err(Error::out_of_range(0, family)),
    }
    Ok(bytes)
}

fn bytes_at<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    bytes.get(at..).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
}

/// The vector for the bytes of a `struct sockaddr`; false if there are none.
pub(crate) fn address_value(bytes: &[u8]) -> Result<Value> {
    let family = i32::from(u16::from_ne_bytes(bytes_at(bytes, 0)));
    let port = u16::from_be_bytes(bytes_at(bytes, 2)).into();
    let second = u32::from_be_bytes(bytes_at(bytes, 4)).into();
    let fields = match family {
        libc::AF_UNSPEC => return Ok(Value::FALSE),
        AF_INET => list(&[second, port]),
        AF_INET6 => {
            let host = ipv6_value(u128::from_be_bytes(bytes_at(bytes, 8)));
            list(&[host, port, second, u32::from_ne_bytes(bytes_at(bytes, 24)).into()])
        }
        AF_UNIX => {
            // An abstract name starts with a zero, and all of its bytes count.
            let path = match bytes.get(2..).unwrap_or_default() {
                [] => None,
                whole @ [0, ..] => Some(whole),
                named => named.split(|&byte| byte == 0).next(),
            };
            list(&[path.map(from_c_bytes).into()])
        }
        _ => return Err(Error::misc("Unrecognised address family: ~A", &[family.into()])),
    };
    Ok(Vector::from_list(cons(family, fields)).into())
}

/// Return the socket address of FAMILY with the host or path ADDRESS. ARGS are the port and, for
/// AF_INET6, optionally the flow information and the scope.
#[primitive("make-socket-address", c = "scm_make_socket_address")]
fn make_socket_address(family: i32, address: Value, args: &[Value]) -> Result<Value> {
    let parts: GcVec<_> =
        [family.into(), address].into_iter().chain(args.iter().copied()).collect();
    address_value(&whole_address(&parts)?)
}

/// Return a field of the socket address ADDRESS.
#[primitive("sockaddr:fam", with = "0")]
#[primitive("sockaddr:addr", with = "1")]
#[primitive("sockaddr:path", with = "1")]
#[primitive("sockaddr:port", with = "2")]
#[primitive("sockaddr:flowinfo", with = "3")]
#[primitive("sockaddr:scopeid", with = "4")]
fn address_field<const INDEX: usize>(address: Vector) -> Result<Value> {
    address.get(INDEX).ok_or_else(|| Error::out_of_range(1, address))
}

/// Return the text of the host address ADDRESS of FAMILY, which is AF_INET or AF_INET6.
#[primitive("inet-ntop", c = "scm_inet_ntop")]
fn address_to_text(family: i32, address: Value) -> Result<String> {
    match family {
        AF_INET => Ok(Ipv4Addr::from_bits(address.to()?).to_string()),
        AF_INET6 => Ok(Ipv6Addr::from_bits(ipv6_bits(address)?).to_string()),
        _ => Err(Error::out_of_range(1, family)),
    }
}

/// Return the host address of FAMILY, AF_INET or AF_INET6, whose text is ADDRESS.
#[primitive("inet-pton", c = "scm_inet_pton")]
fn text_to_address(family: i32, address: String) -> Result<Value> {
    let parsed = match family {
        AF_INET => address.parse().map(|it: Ipv4Addr| it.to_bits().into()),
        AF_INET6 => address.parse().map(|it: Ipv6Addr| ipv6_value(it.to_bits())),
        _ => return Err(Error::out_of_range(1, family)),
    };
    parsed.map_err(|_| Error::misc("Bad address", &[]))
}

/// How many bits of an IPv4 address are local, by its class.
fn local_bits(address: u32) -> u32 {
    24 - 8 * address.leading_ones().min(2)
}

/// Return the network number of the IPv4 address ADDRESS.
#[primitive("inet-netof", c = "scm_inet_netof")]
fn network_part(address: u32) -> u32 {
    address >> local_bits(address)
}

/// Return the part of the IPv4 address ADDRESS that is local to its network.
#[primitive("inet-lnaof", c = "scm_lnaof")]
fn local_part(address: u32) -> u32 {
    address & !(u32::MAX << local_bits(address))
}

/// Return the IPv4 address with the network number NET and the local part LNA.
#[primitive("inet-makeaddr", c = "scm_inet_makeaddr")]
fn make_address(net: u32, lna: u32) -> u32 {
    match net {
        0..0x80 => net << 24 | lna & 0xff_ffff,
        0x80..0x1_0000 => net << 16 | lna & 0xffff,
        0x1_0000..0x100_0000 => net << 8 | lna & 0xff,
        _ => net | lna,
    }
}
