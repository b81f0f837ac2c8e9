//! Hosts, networks, protocols and services by name. An entry is a vector that starts with its name
//! and the list of its aliases.

use super::addresses::address_value;
use crate::sys::netdb::{self, Entry, Key};
use crate::types::port::{from_c_bytes, stoppable, to_c_string};
use crate::value::{Error, ListBuilder, Result, Symbol, Value, Vector, list, list_with_tail, sym};
use libscheme_macros::primitive;
use std::ffi::CString;

fn vector<T>(entry: &Entry<T>, details: &[Value]) -> Value {
    let aliases = entry.aliases.iter().map(|alias| from_c_bytes(alias)).collect();
    Vector::from_list(list_with_tail(&[from_c_bytes(&entry.name).into(), aliases], list(details)))
        .into()
}

fn optional_c_string(string: Option<Value>) -> Result<Option<CString>> {
    string.and_then(Value::if_true).map(|string| to_c_string(string.to()?)).transpose()
}

/// Ask for the entry with a name or a number, or with neither for the next.
fn look_up<T: Send + 'static>(
    wanted: Option<Value>,
    ask: impl FnOnce(Key) -> T + Send + 'static,
) -> Result<T> {
    let name = optional_c_string(wanted.filter(|it| !it.is_number()))?;
    let number = wanted.filter(|_| name.is_none()).map(Value::to).transpose()?;
    stoppable::aside(move || {
        ask(name.as_deref().map(Key::Name).or(number.map(Key::Number)).unwrap_or(Key::Next))
    })
}

/// The entry; or if there is none, false at the end of the database and otherwise an error.
fn found(entry: Option<Value>, wanted: Option<Value>, kind: &str) -> Result<Value> {
    match (entry, wanted) {
        (None, Some(wanted)) => {
            let (message, errno) = (format!("no such {kind} ~A"), list(&[libc::ENOENT.into()]));
            Err(Error::new(sym!("system-error"), &message, &[wanted], errno))
        }
        _ => Ok(entry.into()),
    }
}

/// Return the entry of the host with the name or IPv4 address HOST; or the next entry, or #f.
#[primitive("gethost", c = "scm_gethost")]
fn gethost(host: Option<Value>) -> Result<Value> {
    let (key, message) = match look_up(host, netdb::host)? {
        Ok(entry) => {
            let addresses = entry.details.iter().copied().collect();
            return Ok(vector(&entry, &[libc::AF_INET.into(), 4.into(), addresses]));
        }
        Err(_) if host.is_none() => return Ok(Value::FALSE),
        Err(2) => ("try-again", "Host name lookup failure"),
        Err(3) => ("no-recovery", "Unknown server error"),
        Err(4) => ("no-data", "No address associated with name"),
        Err(_) => ("host-not-found", "Unknown host"),
    };
    Err(Error::new(Symbol::new(key), message, &[], Value::FALSE))
}

/// Return the entry of the network with the name or number NET; or the next entry, or #f.
#[primitive("getnet", c = "scm_getnet")]
fn getnet(net: Option<Value>) -> Result<Value> {
    let entry = look_up(net, netdb::network)?;
    found(entry.map(|it| vector(&it, &[it.details.0.into(), it.details.1.into()])), net, "network")
}

/// Return the entry of the protocol with the name or number PROTOCOL; or the next entry, or #f.
#[primitive("getproto", c = "scm_getproto")]
fn getproto(protocol: Option<Value>) -> Result<Value> {
    let entry = look_up(protocol, netdb::protocol)?;
    found(entry.map(|it| vector(&it, &[it.details.into()])), protocol, "protocol")
}

/// Return the entry of the service with the name or port NAME over the protocol called PROTOCOL; or
/// the next entry, or #f.
#[primitive("getserv", c = "scm_getserv")]
fn getserv(name: Option<Value>, protocol: Option<Value>) -> Result<Value> {
    let protocol = optional_c_string(protocol)?;
    let entry = look_up(name, move |key| netdb::service(key, protocol.as_deref()))?;
    let entry =
        entry.map(|it| vector(&it, &[it.details.0.into(), from_c_bytes(&it.details.1).into()]));
    found(entry, name, "service")
}

/// Go back to the first entry of the database, keeping it open between look-ups if STAYOPEN is
/// true. With no argument, close it.
#[primitive("sethost", c = "scm_sethost", with = "0")]
#[primitive("setnet", c = "scm_setnet", with = "1")]
#[primitive("setproto", c = "scm_setproto", with = "2")]
#[primitive("setserv", c = "scm_setserv", with = "3")]
fn reset<const DATABASE: usize>(stayopen: Option<bool>) -> Result<()> {
    stoppable::aside(move || netdb::STREAMS[DATABASE].reset(stayopen))
}

/// Return the list of the ways to reach SERVICE on the host NAME, either of which may be #f. The
/// hints are AI_ flags, and the family, socket type and protocol that are wanted.
#[primitive("getaddrinfo", c = "scm_getaddrinfo")]
fn getaddrinfo(
    name: Value,
    service: Option<Value>,
    hint_flags: Option<i32>,
    hint_family: Option<i32>,
    hint_socktype: Option<i32>,
    hint_protocol: Option<i32>,
) -> Result<Value> {
    let (name, service) = (optional_c_string(Some(name))?, optional_c_string(service)?);
    let hints = [hint_flags, hint_family, hint_socktype, hint_protocol].map(|it| it.unwrap_or(0));
    let hints = hint_flags.and(Some(hints));
    let all =
        stoppable::aside(move || netdb::addresses(name.as_deref(), service.as_deref(), hints))?;
    let all = all.map_err(|(code, errno)| {
        let errno = (code == libc::EAI_SYSTEM).then_some(errno);
        Error::throw(sym!("getaddrinfo-error"), [code].into_iter().chain(errno).collect())
    })?;
    let mut results = ListBuilder::new();
    for info in all {
        let name = info.canonical_name.map(|name| from_c_bytes(&name));
        let rest = list(&[address_value(&info.address)?, name.into()]);
        results.push(Vector::from_list(list_with_tail(&info.numbers.map(Value::from), rest)));
    }
    Ok(results.finish())
}

/// Return the description of ERROR, one of the EAI_ codes that `getaddrinfo' throws.
#[primitive("gai-strerror", c = "scm_gai_strerror")]
fn gai_strerror(error: i32) -> Value {
    from_c_bytes(&netdb::describe_address_error(error)).into()
}

/// Return a field of ENTRY, which comes from one of the network databases.
#[primitive("hostent:name", with = "0")]
#[primitive("hostent:aliases", with = "1")]
#[primitive("hostent:addrtype", with = "2")]
#[primitive("hostent:length", with = "3")]
#[primitive("hostent:addr-list", with = "4")]
#[primitive("netent:name", with = "0")]
#[primitive("netent:aliases", with = "1")]
#[primitive("netent:addrtype", with = "2")]
#[primitive("netent:net", with = "3")]
#[primitive("protoent:name", with = "0")]
#[primitive("protoent:aliases", with = "1")]
#[primitive("protoent:proto", with = "2")]
#[primitive("servent:name", with = "0")]
#[primitive("servent:aliases", with = "1")]
#[primitive("servent:port", with = "2")]
#[primitive("servent:proto", with = "3")]
#[primitive("addrinfo:flags", with = "0")]
#[primitive("addrinfo:fam", with = "1")]
#[primitive("addrinfo:socktype", with = "2")]
#[primitive("addrinfo:protocol", with = "3")]
#[primitive("addrinfo:addr", with = "4")]
#[primitive("addrinfo:canonname", with = "5")]
fn entry_field<const INDEX: usize>(entry: Vector) -> Result<Value> {
    entry.get(INDEX).ok_or_else(|| Error::out_of_range(1, entry))
}
