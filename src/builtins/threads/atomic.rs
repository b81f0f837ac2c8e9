//! Atomic boxes. Their operations are sequentially consistent.

use crate::value::{Slot, Value, record};
use libscheme_macros::primitive;

record!(AtomicBox, "atomic box", 1, {});

impl AtomicBox {
    fn slot(self) -> &'static Slot {
        &self.0.slots()[0]
    }
}

/// Return a new atomic box that holds INIT.
#[primitive("make-atomic-box", internal, c = "scm_make_atomic_box")]
fn make_atomic_box(init: Value) -> AtomicBox {
    AtomicBox::from_slots([init])
}

/// Return #t if OBJ is an atomic box.
#[primitive("atomic-box?", internal, c = "scm_atomic_box_p")]
fn is_atomic_box(obj: Value) -> bool {
    obj.is::<AtomicBox>()
}

/// Return what BOX holds.
#[primitive("atomic-box-ref", internal, c = "scm_atomic_box_ref")]
fn atomic_box_ref(r#box: AtomicBox) -> Value {
    r#box.slot().load()
}

/// Put VAL in BOX.
#[primitive("atomic-box-set!", internal, c = "scm_atomic_box_set_x")]
fn atomic_box_set(r#box: AtomicBox, val: Value) {
    r#box.slot().swap(val);
}

/// Put VAL in BOX, and return what it held.
#[primitive("atomic-box-swap!", internal, c = "scm_atomic_box_swap_x")]
fn atomic_box_swap(r#box: AtomicBox, val: Value) -> Value {
    r#box.slot().swap(val)
}

/// Put DESIRED in BOX if what it holds is `eq?' to EXPECTED. Return what it held, either way.
#[primitive("atomic-box-compare-and-swap!", internal, c = "scm_atomic_box_compare_and_swap_x")]
fn atomic_box_compare_and_swap(r#box: AtomicBox, expected: Value, desired: Value) -> Value {
    r#box.slot().compare_and_swap(expected, desired)
}
