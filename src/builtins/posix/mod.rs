//! The operating system.

pub(crate) mod accounts;
pub(crate) mod descriptors;
pub(crate) mod directories;
pub(crate) mod environment;
pub(crate) mod fields;
pub(crate) mod files;
pub(crate) mod locale;
pub(crate) mod processes;
pub(crate) mod resources;
pub(crate) mod signals;
pub(crate) mod time;
pub(crate) mod waiting;

use crate::sys::Outcome;
use crate::types::port::{FilePort, Port, from_c_bytes, retry, to_c_string};
use crate::value::{Error, FromValue, Result, Str, Value};
use std::ffi::CString;

/// Make a system call that may block, and turn its failure into a `system-error`.
fn call<T>(call: impl FnMut() -> Outcome<T>) -> Result<T> {
    retry(call)?.map_err(Error::system)
}

/// As [`call`], for one that is made only for its effect.
fn perform<T>(effect: impl FnMut() -> Outcome<T>) -> Result<()> {
    call(effect).map(drop)
}

fn text(bytes: impl AsRef<[u8]>) -> Value {
    from_c_bytes(bytes.as_ref()).into()
}

fn optional_c_string(string: Option<Str>) -> Result<Option<CString>> {
    string.map(to_c_string).transpose()
}

fn c_strings(strings: impl IntoIterator<Item = Value>) -> Result<Vec<CString>> {
    strings.into_iter().map(|string| to_c_string(string.to()?)).collect()
}

/// A parameter that is a descriptor or an open file port.
#[derive(Clone, Copy)]
struct Descriptor {
    fd: i32,
    port: Option<Port>,
}

impl FromValue for Descriptor {
    const EXPECTED: &'static str = "open file port or file descriptor";

    fn cast(value: Value) -> Option<Descriptor> {
        let port = value.cast::<FilePort>().map(|port| *port);
        Some(Descriptor { fd: port.map_or(value.cast(), Port::descriptor)?, port })
    }
}

impl Descriptor {
    fn flushed(self) -> Result<i32> {
        self.port.map_or(Ok(()), Port::flush).map(|()| self.fd)
    }
}

/// A parameter that is a file's name, or an open file.
enum File {
    Named(CString),
    Open(i32),
}

impl File {
    fn new(object: Value) -> Result<File> {
        match object.cast::<Descriptor>() {
            Some(descriptor) => Ok(File::Open(descriptor.fd)),
            None => to_c_string(object.to()?).map(File::Named),
        }
    }
}
