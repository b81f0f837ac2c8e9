//! Fluids and dynamic states.

use crate::types::fluid::{DynamicState, Fluid};
use crate::value::{Error, Result, Value};
use crate::vm::Thread;
use crate::vm::dynamic::Extent;
use libscheme_macros::primitive;

/// Return a new fluid whose value is DEFAULT, or #f, until it is set.
#[primitive("make-fluid", c = "scm_make_fluid_with_default")]
fn make_fluid(default: Option<Value>) -> Fluid {
    Fluid::new(default.unwrap_or(Value::FALSE))
}

/// Return a new fluid that has no value until it is set.
#[primitive("make-unbound-fluid", c = "scm_make_unbound_fluid")]
fn make_unbound_fluid() -> Fluid {
    Fluid::new(Value::UNDEFINED)
}

/// Return a new fluid that dynamic states and new threads do not capture.
#[primitive("make-thread-local-fluid", c = "scm_make_thread_local_fluid")]
fn make_thread_local_fluid(default: Option<Value>) -> Fluid {
    Fluid::thread_local(default.unwrap_or(Value::FALSE))
}

/// Return #t if OBJ is a fluid.
#[primitive("fluid?", c = "scm_fluid_p")]
fn is_fluid(obj: Value) -> bool {
    obj.is::<Fluid>()
}

/// Return #t if FLUID was made by `make-thread-local-fluid`.
#[primitive("fluid-thread-local?", c = "scm_fluid_thread_local_p")]
fn is_thread_local(fluid: Fluid) -> bool {
    fluid.is_thread_local()
}

#[inline]
fn require_bound(fluid: Fluid, value: Value) -> Result<Value> {
    value.if_defined().ok_or_else(|| Error::misc("unbound fluid: ~S", &[fluid.into()]))
}

/// Return the value of FLUID in the current dynamic state.
#[primitive("fluid-ref", c = "scm_fluid_ref")]
fn fluid_ref(fluid: Fluid) -> Result<Value> {
    require_bound(fluid, fluid.get())
}

/// Return the value that FLUID had DEPTH bindings ago, or its default if it has fewer.
#[primitive("fluid-ref*", c = "scm_fluid_ref_star")]
fn fluid_ref_at_depth(fluid: Fluid, depth: usize) -> Result<Value> {
    let thread = Thread::current();
    let outer =
        thread.dynamic_entries(thread.dynamic_height()).filter_map(|(_, entry)| {
            match entry.extent {
                Extent::Fluid { fluid: bound, other } if bound == fluid => Some(other.peek()),
                _ => None,
            }
        });
    let value = [fluid.get()].into_iter().chain(outer).nth(depth).unwrap_or(fluid.default());
    require_bound(fluid, value)
}

/// Give FLUID the value VALUE in the current dynamic state.
#[primitive("fluid-set!", c = "scm_fluid_set_x")]
fn fluid_set(fluid: Fluid, value: Value) {
    fluid.set(value);
}

/// Leave FLUID with no value in the current dynamic state.
#[primitive("fluid-unset!", c = "scm_fluid_unset_x")]
fn fluid_unset(fluid: Fluid) {
    fluid.set(Value::UNDEFINED);
}

/// Return #t if FLUID has a value in the current dynamic state.
#[primitive("fluid-bound?", c = "scm_fluid_bound_p")]
fn is_fluid_bound(fluid: Fluid) -> bool {
    !fluid.get().is_undefined()
}

/// Return #t if OBJ is a dynamic state.
#[primitive("dynamic-state?", c = "scm_dynamic_state_p")]
fn is_dynamic_state(obj: Value) -> bool {
    obj.is::<DynamicState>()
}

/// Return a snapshot of the values of all fluids.
#[primitive("current-dynamic-state", c = "scm_current_dynamic_state")]
fn current_dynamic_state() -> DynamicState {
    DynamicState::capture()
}

/// Give all fluids their values in STATE, and return a snapshot of those that they had.
#[primitive("set-current-dynamic-state", c = "scm_set_current_dynamic_state")]
fn set_current_dynamic_state(state: DynamicState) -> DynamicState {
    state.install()
}
