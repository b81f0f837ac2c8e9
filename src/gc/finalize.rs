//! Finalizers. They are queued by a collection and run later, by a thread at a safe point.
//!
//! They are unordered, and their objects are kept whole until they have run.

use super::mark::Marker;
use super::{expect_malloc, heap, out_of_memory};
use crate::value::Value;
use std::cell::Cell;
use std::collections::{TryReserveError, VecDeque};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What to call, once, with an object that has become unreachable.
#[derive(Clone, Copy)]
pub struct Finalizer {
    pub run: fn(object: Value, data: Value),
    /// Kept alive until then, so it must not refer to the object.
    pub data: Value,
}

pub struct Finalizers {
    waiting: Vec<(Value, Finalizer)>,
    pending: VecDeque<(Value, Finalizer)>,
}

static ANY_PENDING: AtomicBool = AtomicBool::new(false);
static AUTOMATIC: AtomicBool = AtomicBool::new(true);

impl Finalizers {
    pub const fn new() -> Finalizers {
        Finalizers { waiting: Vec::new(), pending: VecDeque::new() }
    }

    /// Add an entry, with room for it in the queue too, since a collection cannot allocate.
    fn add(&mut self, entry: (Value, Finalizer)) -> Result<(), TryReserveError> {
        self.waiting.try_reserve(1)?;
        self.pending.try_reserve(self.waiting.len() + 1)?;
        self.waiting.push(entry);
        Ok(())
    }

    pub fn mark_pending(&self, marker: &mut Marker) {
        self.pending.iter().for_each(|(object, _)| marker.mark(*object));
        self.waiting.iter().chain(&self.pending).for_each(|(_, it)| marker.mark(it.data));
    }

    /// Queue the finalizers of unmarked objects and mark those. Returns whether there were any.
    pub fn queue_dead(&mut self, marker: &mut Marker) -> bool {
        let before = self.pending.len();
        let dead = self.waiting.extract_if(.., |(object, _)| !marker.is_live(*object));
        dead.for_each(|entry| self.pending.push_back(entry));
        self.pending.range(before..).for_each(|(object, _)| marker.mark(*object));
        ANY_PENDING.store(!self.pending.is_empty(), Relaxed);
        self.pending.len() > before
    }
}

pub fn add_finalizer(object: Value, finalizer: Finalizer) {
    /// Entries that are left for recovering from the error.
    const SLACK: usize = 4096;
    let finalizers = &mut heap::lock().finalizers;
    finalizers.add((object, finalizer)).unwrap_or_else(|_| out_of_memory());
    if [0, SLACK].contains(&(finalizers.waiting.capacity() - finalizers.waiting.len())) {
        // Both lists are soon to double, and running the finalizers may take as much again.
        expect_malloc(4 * size_of_val(&finalizers.waiting[..]));
    }
}

/// From a finalizer, have another run when its object is next found dead. That cannot fail, so with
/// no memory left the object just leaks what it holds.
pub fn renew_finalizer(object: Value, finalizer: Finalizer) {
    _ = heap::lock().finalizers.add((object, finalizer));
}

/// Choose whether queued finalizers are due at once, and return the previous choice.
pub fn set_automatic_finalization(enabled: bool) -> bool {
    AUTOMATIC.swap(enabled, Relaxed)
}

#[inline]
pub fn has_pending_finalizers() -> bool {
    ANY_PENDING.load(Relaxed) && AUTOMATIC.load(Relaxed)
}

/// Run the finalizers that are due, unless this is called by one of them.
#[inline]
pub fn run_due_finalizers() {
    thread_local!(static IS_RUNNING: Cell<bool> = const { Cell::new(false) });
    if has_pending_finalizers() && !IS_RUNNING.replace(true) {
        run_finalizers();
        IS_RUNNING.set(false);
    }
}

/// Run the queued finalizers, and return how many there were. They may run any code.
pub fn run_finalizers() -> usize {
    let next = || {
        let pending = &mut heap::lock().finalizers.pending;
        ANY_PENDING.store(pending.len() > 1, Relaxed);
        pending.pop_front()
    };
    std::iter::from_fn(next)
        .map(|(object, finalizer)| (finalizer.run)(object, finalizer.data))
        .count()
}
