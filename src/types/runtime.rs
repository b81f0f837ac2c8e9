//! The one way in which the early stages call the later ones.

use crate::value::{Result, Value};
use std::sync::OnceLock;

/// What the virtual machine and the module system do for the stages before them.
pub struct Runtime {
    pub call: fn(Value, &[Value]) -> Result<Value>,
    pub poll: fn() -> Result<()>,
    pub core_value: fn(&str) -> Result<Value>,
    pub describe: fn(Value) -> Option<String>,
}

static RUNTIME: OnceLock<Runtime> = OnceLock::new();

pub fn install(runtime: Runtime) {
    let _ = RUNTIME.set(runtime);
}

fn runtime() -> &'static Runtime {
    RUNTIME.get().expect("the runtime is installed before any value is made")
}

/// Call a procedure. Several results come back packed; see [`Value::unpack`].
pub fn call(procedure: impl Into<Value>, arguments: &[Value]) -> Result<Value> {
    (runtime().call)(procedure.into(), arguments)
}

/// Serve collections, asyncs and limits. Call it, with no lock held, in loops that can run long
/// and after a wait is interrupted.
pub fn poll() -> Result<()> {
    (runtime().poll)()
}

/// The value of a builtin, internal or not.
pub fn core_value(name: &str) -> Result<Value> {
    (runtime().core_value)(name)
}

/// How to print an object that belongs to a later stage, such as a procedure or a module.
pub fn describe(value: Value) -> Option<String> {
    (runtime().describe)(value)
}
