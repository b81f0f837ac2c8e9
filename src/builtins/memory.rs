//! The collector, as Scheme sees it.

use crate::bytecode::Program;
use crate::gc;
use crate::types::hook::Hook;
use crate::value::{Arity, Global, Native, Result, Symbol, Value, cons};
use crate::vm::{Thread, interrupt};
use libscheme_macros::primitive;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Collect garbage now, and run the finalizers of what was found.
#[primitive("gc", c = "scm_gc")]
fn collect() -> Result<()> {
    gc::collect();
    interrupt::poll()
}

/// Return the hook that runs, as an async, after each collection.
#[primitive("the-after-gc-hook", internal)]
pub(crate) fn after_gc_hook() -> Native<Hook> {
    static HOOK: Global<Native<Hook>> = Global::new();
    static RUN: Global<Program> = Global::new();
    static HAS_COLLECTED: AtomicBool = AtomicBool::new(false);
    HOOK.get_or_init(|| {
        gc::on_collection(|_| HAS_COLLECTED.store(true, Relaxed));
        interrupt::add_service(|| {
            let is_wanted = HOOK.get().is_some_and(|hook| hook.procedures.get().is_pair());
            if HAS_COLLECTED.swap(false, Relaxed) && is_wanted {
                let run = |_, _: &[Value]| after_gc_hook().run(&[]).map(Value::from);
                let thunk =
                    RUN.get_or_init(|| Program::builtin(Value::FALSE, Arity::default(), run, &[]));
                Thread::current().asyncs.mailbox().post(thunk.into());
            }
            Ok(())
        });
        Hook::empty(0)
    })
}

/// Return the time spent collecting garbage, in internal time units.
#[primitive("gc-run-time")]
fn run_time() -> u64 {
    gc::statistics().nanoseconds
}

/// Stop collecting until `gc-enable` is called. Calls nest.
#[primitive("gc-disable", c = "scm_gc_disable")]
fn disable() {
    gc::set_enabled(false);
}

/// Undo one `gc-disable`.
#[primitive("gc-enable", c = "scm_gc_enable")]
fn enable() {
    gc::set_enabled(true);
}

/// Return an association list of figures about the heap. Sizes are in bytes.
#[primitive("gc-stats", c = "scm_gc_stats")]
fn statistics() -> Value {
    let statistics = gc::statistics();
    let figures = [
        ("gc-time-taken", statistics.nanoseconds as usize),
        ("heap-size", statistics.mapped),
        ("heap-free-size", statistics.mapped.saturating_sub(statistics.live + statistics.recent)),
        ("heap-total-allocated", statistics.allocated),
        ("heap-allocated-since-gc", statistics.recent),
        ("protected-objects", statistics.protected),
        ("gc-times", statistics.collections),
    ];
    figures.into_iter().map(|(name, figure)| cons(Symbol::new(name), figure)).collect()
}

/// Return an integer that no other live object has, and that OBJ always will.
#[primitive("object-address", c = "scm_object_address")]
fn object_address(obj: Value) -> usize {
    obj.bits()
}
