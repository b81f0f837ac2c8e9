//! The one way in which the early stages call the later ones.

use super::module::Module;
use crate::value::{Result, Symbol, Value, Variable};
use std::sync::OnceLock;
use std::time::Duration;

/// What the virtual machine and the module system do for the stages before them.
pub struct Runtime {
    pub call: fn(Value, &[Value]) -> Result<Value>,
    pub poll: fn() -> Result<()>,
    pub checkpoint: fn(),
    pub is_limited: fn() -> bool,
    pub until_ready: fn(i32, i16, Option<Duration>) -> Result<bool>,
    pub builtin_variable: fn(Symbol) -> Option<Variable>,
    pub is_public_builtin: fn(Symbol) -> bool,
    pub shadowed: fn(Module, Symbol),
    pub note_abandoned_stack: fn(),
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

/// What stands for [`poll`] in long work that returns no `Result`, or during which no Scheme code
/// may run. It serves collections, and unwinds like a failed allocation if a limit is passed.
#[cold]
pub fn checkpoint() {
    (runtime().checkpoint)()
}

/// [`checkpoint`], with a pass over `size` elements that is not trivial. One primitive can make such
/// a pass over the same object any number of times.
#[inline(always)]
pub fn checkpoint_for(size: usize) {
    if size >= 256 {
        checkpoint();
    }
}

/// [`checkpoint`], for a loop that does too much with each element to run through a large object.
#[inline(always)]
pub fn checkpoint_now_and_then(step: usize) {
    if step as u16 == u16::MAX {
        checkpoint();
    }
}

/// Whether the calling thread is under a limit, so that it must not wait or work for long unpolled.
pub fn is_limited() -> bool {
    (runtime().is_limited)()
}

/// Serve asyncs and limits until a descriptor is ready for these events or `limit` has passed, and
/// say whether it is ready. A negative descriptor never is.
pub fn until_ready(fd: i32, events: i16, limit: Option<Duration>) -> Result<bool> {
    (runtime().until_ready)(fd, events, limit)
}

/// [`poll`], for a tight loop whose length memory does not bound, as over a circular list.
#[inline]
pub fn poll_now_and_then(step: usize) -> Result<()> {
    if step as u16 == u16::MAX { poll() } else { Ok(()) }
}

/// The value of a builtin, internal or not.
pub fn core_value(name: &str) -> Result<Value> {
    Module::core().lookup(Symbol::new(name))
}

/// A new variable for the builtin with this name, if there is one.
pub fn builtin_variable(name: Symbol) -> Option<Variable> {
    (runtime().builtin_variable)(name)
}

pub(super) fn is_public_builtin(name: Symbol) -> bool {
    (runtime().is_public_builtin)(name)
}

/// `module` now binds a name whose imported meaning has been compiled into code.
pub(super) fn shadowed(module: Module, name: Symbol) {
    (runtime().shadowed)(module, name)
}

/// Keep a snapshot of the innermost frames, for the report of an error that unwinds at once.
pub fn note_abandoned_stack() -> Result<()> {
    (runtime().note_abandoned_stack)();
    Ok(())
}

/// How to print an object that belongs to a later stage, such as a procedure or a module.
pub fn describe(value: Value) -> Option<String> {
    (runtime().describe)(value)
}
