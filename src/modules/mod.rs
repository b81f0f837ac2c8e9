//! The Scheme source that is embedded in the library, and the start of the runtime.
//!
//! Starting defines nothing. A builtin gets its variable when some code first names it, and one
//! that is written in Scheme is compiled when that variable is first read.

pub mod catalogue;
pub(crate) mod lazy;
pub(crate) mod pure_macros;

use crate::compile::redefinition;
use crate::jit;
use crate::types::runtime::{self, Runtime};
use crate::value::{Symbol, Variable, VariableHooks};
use crate::vm::{self, Stack, Thread};
use std::sync::Once;

/// Attach the calling thread, starting the runtime if it is the first.
#[cold]
pub fn attach() -> &'static Thread {
    static STARTED: Once = Once::new();
    let mut first = None;
    STARTED.call_once(|| {
        first = Some(Thread::attach(Stack::default()));
        start();
    });
    first.unwrap_or_else(|| Thread::attach(Stack::default()))
}

fn start() {
    Symbol::initialise();
    vm::last_resort();
    jit::configure();
    runtime::install(Runtime {
        call: vm::call,
        poll: vm::interrupt::poll,
        checkpoint: vm::limits::checkpoint,
        is_limited: || vm::Thread::current().limits.are_in_force(),
        until_ready: vm::wait::until_ready,
        builtin_variable: lazy::builtin_variable,
        is_public_builtin: lazy::is_public,
        shadowed: |module, name| jit::code_changed(&redefinition::name_shadowed(module, name)),
        note_abandoned_stack: crate::builtins::stacks::note_abandoned,
        describe: crate::builtins::describe::describe,
    });
    Variable::set_hooks(VariableHooks {
        define: lazy::define,
        changed: |variable| {
            jit::code_changed(&redefinition::variable_changed(variable));
            jit::variable_changed(variable);
        },
    });
}
