//! The collector, as Scheme sees it.

use crate::gc;
use crate::value::{Symbol, Value, cons};
use libscheme_macros::primitive;

/// Collect garbage now, and run the finalizers of what was found.
#[primitive("gc", c = "scm_gc")]
fn collect() {
    gc::collect();
    gc::run_finalizers();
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
