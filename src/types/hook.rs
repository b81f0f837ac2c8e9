//! Hooks: lists of procedures to call when something happens.

use super::runtime;
use crate::gc::Trace;
use crate::value::{Native, Result, Slot, Value, native_type};

#[derive(Trace)]
pub struct Hook {
    pub arity: usize,
    /// A list that is replaced and never changed, so that a run is not disturbed by its procedures.
    pub procedures: Slot,
}
native_type!(Hook, "hook");

impl Hook {
    /// An empty hook whose procedures take `arity` arguments.
    pub fn empty(arity: usize) -> Native<Hook> {
        Native::new(Hook { arity, procedures: Slot::new(Value::NULL) })
    }

    pub fn run(&self, arguments: &[Value]) -> Result<()> {
        self.procedures.get().items().try_for_each(|it| runtime::call(it, arguments).map(drop))
    }
}
