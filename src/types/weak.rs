//! Weak vectors, and the queues behind guardians.

use crate::gc::{self, Finalizer, Lock, Marker, Trace, WeakHooks};
use crate::value::{Native, Pair, Value, WeakSlots, native_type};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A vector whose elements turn into `#f` when nothing else keeps them alive.
pub fn new_weak_vector(length: usize, fill: Value) -> WeakSlots {
    static HOOKS: WeakHooks = WeakHooks { trace: |_, _| {}, clear: clear_dead };
    let vector = WeakSlots::new(length, Value::FALSE);
    gc::register_weak(vector.into(), &HOOKS);
    vector.slots().iter().for_each(|slot| slot.set(fill));
    vector
}

fn clear_dead(vector: Value, marker: &Marker) {
    let slots = vector.cast().map_or(&[][..], WeakSlots::slots);
    slots.iter().filter(|it| !marker.is_live(it.get())).for_each(|it| it.set(false));
}

/// The objects that a guardian has saved: the first and last pairs of a list, oldest first.
///
/// Each watched object's finalizer refers to the queue alone, so the guardian can itself be saved.
#[derive(Default, Trace)]
pub struct GuardianQueue(Lock<Option<(Pair, Pair)>>);
native_type!(GuardianQueue, "guardian-queue");

static HAS_WATCHED: AtomicBool = AtomicBool::new(false);

impl GuardianQueue {
    /// Whether an object that has been found unreachable could still be handed back to the program.
    pub fn is_in_use() -> bool {
        HAS_WATCHED.load(Relaxed)
    }

    /// Put `object` in `queue` once it is unreachable, which an immediate never is.
    pub fn watch(queue: Native<GuardianQueue>, object: Value) {
        if object.is_heap() {
            HAS_WATCHED.store(true, Relaxed);
            gc::add_finalizer(object, Finalizer { run: GuardianQueue::save, data: queue.into() });
        }
    }

    fn save(object: Value, queue: Value) {
        let Some(queue) = queue.cast::<Native<GuardianQueue>>() else { return };
        let added = Pair::new(object, Value::NULL);
        let mut ends = queue.get().0.lock();
        ends.inspect(|(_, last)| last.set_cdr(added));
        *ends = Some((ends.map_or(added, |(first, _)| first), added));
    }

    pub fn take(&self) -> Option<Value> {
        let mut ends = self.0.lock();
        let (first, last) = (*ends)?;
        *ends = first.cdr().cast().map(|next| (next, last));
        Some(first.car())
    }
}
