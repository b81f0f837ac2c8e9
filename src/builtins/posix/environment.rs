//! Environment variables, the machine's identity, and error numbers.

use super::{call, optional_c_string, perform, text};
use crate::gc::blocking;
use crate::sys::environment::{self, Environment};
use crate::types::port::to_c_string;
use crate::value::{List, Result, Str, Value, Vector, sym};
use libscheme_macros::primitive;

/// Return the value of the environment variable NAME, or #f.
#[primitive("getenv", c = "scm_getenv")]
fn getenv(name: Str) -> Result<Option<Value>> {
    let name = to_c_string(name)?;
    Ok(blocking(|| Environment::lock().get(&name)).map(|value| text(value.as_bytes())))
}

/// Give the environment variable NAME the string VALUE, or remove it if that is #f.
#[primitive("setenv")]
fn setenv(name: Str, value: Value) -> Result<()> {
    let value = optional_c_string(value.if_true().map(Value::to).transpose()?)?;
    let name = to_c_string(name)?;
    perform(|| Environment::lock().set(&name, value.as_deref()))
}

/// Remove the environment variable NAME.
#[primitive("unsetenv")]
fn unsetenv(name: Str) -> Result<()> {
    setenv(name, Value::FALSE)
}

/// Set an environment variable from an ENTRY of the form NAME=VALUE, or remove the one it names.
#[primitive("putenv", c = "scm_putenv")]
fn putenv(entry: String) -> Result<()> {
    match entry.split_once('=') {
        Some((name, value)) => setenv(Str::new(name), value.into()),
        None => unsetenv(Str::new(&entry)),
    }
}

/// Return the environment as a list of strings of the form NAME=VALUE, or replace it with ENTRIES.
#[primitive("environ", c = "scm_environ")]
fn environ(entries: Option<List>) -> Result<Value> {
    let Some(entries) = entries else {
        let entries = blocking(|| Environment::lock().entries());
        return Ok(entries.iter().map(|entry| text(entry.as_bytes())).collect());
    };
    let entries = entries.iter().map(Value::to).collect::<Result<Vec<String>>>()?;
    blocking(|| Environment::lock().clear());
    entries.into_iter().try_for_each(putenv).map(Value::from)
}

/// Return the names of the system and the machine, for `utsname:release' and the like.
#[primitive("uname", c = "scm_uname")]
fn uname() -> Result<Vector> {
    Ok(Vector::from_slice(&call(environment::system_names)?.map(text)))
}

/// Return the name of this machine.
#[primitive("gethostname", c = "scm_gethostname")]
fn gethostname() -> Result<Value> {
    call(environment::system_names).map(|[_, node, ..]| text(node))
}

/// Make NAME the name of this machine.
#[primitive("sethostname", c = "scm_sethostname")]
fn sethostname(name: Str) -> Result<()> {
    let name = to_c_string(name)?;
    perform(|| environment::set_host_name(&name))
}

/// Return the system's message for the error number ERRNO.
#[primitive("strerror", c = "scm_strerror")]
fn strerror(errno: i32) -> Value {
    text(environment::describe_error(errno))
}

/// Return the error number in ARGUMENTS, the key and arguments of a `system-error', or else #f.
#[primitive("system-error-errno")]
fn system_error_errno(arguments: List) -> Option<Value> {
    let mut arguments = arguments.iter();
    arguments.next().filter(|&key| key == sym!("system-error").into())?;
    arguments.nth(3)?.items().next()
}
