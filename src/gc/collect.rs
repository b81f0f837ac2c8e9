//! One collection from start to finish, and when the next is due.

use super::heap::{self, Heap, MINIMUM_BUDGET};
use super::mark::Marker;
use super::mutator::{Mutator, current};
use super::{roots, verify, world};
use crate::value::Value;
use std::ops::Range;
use std::sync::OnceLock;
use std::time::Instant;

#[derive(Clone, Copy)]
pub struct Statistics {
    pub collections: usize,
    /// Bytes alive after the last collection.
    pub live: usize,
    /// Bytes of address space that the heap has.
    pub mapped: usize,
    /// Bytes allocated since the start.
    pub allocated: usize,
    /// Bytes allocated since the last collection.
    pub recent: usize,
    pub protected: usize,
    /// Time spent collecting.
    pub nanoseconds: u64,
}

/// How an object that hides references from the collector takes part in a collection.
///
/// Both run with the world stopped, only while the object is alive, and must not allocate.
pub struct WeakHooks {
    /// Mark what the object keeps alive, given what is alive so far. Repeated until nothing changes.
    pub trace: fn(Value, &mut Marker),
    /// Drop references to what is dead.
    pub clear: fn(Value, &Marker),
}

pub fn register_weak(object: Value, hooks: &'static WeakHooks) {
    let weak = &mut heap::lock().weak;
    weak.try_reserve(1).unwrap_or_else(|_| super::out_of_memory());
    weak.push((object, hooks));
}

/// Call `observer` at the end of each marking, with the world stopped. It must not allocate.
pub fn on_collection(observer: fn(&Marker)) {
    heap::lock().observers.push(observer);
}

/// What a collection is about to do.
pub enum Phase {
    Start,
    Mark,
    Sweep,
    End,
}

static PHASE_OBSERVER: OnceLock<fn(Phase)> = OnceLock::new();

/// Set what is told of each phase, with the heap locked. It must not allocate.
pub fn set_phase_observer(observer: fn(Phase)) {
    let _ = PHASE_OBSERVER.set(observer);
}

fn announce(phase: Phase) {
    if let Some(observer) = PHASE_OBSERVER.get() {
        observer(phase);
    }
}

/// Put off the next collection: about `size` bytes are to come that will all stay alive.
pub fn expect_growth(size: usize) {
    let mut heap = heap::lock();
    heap.budget = heap.budget.saturating_add(size);
}

pub fn statistics() -> Statistics {
    let heap = heap::lock();
    let (recent, protected) = (heap.allocated, heap.protected.len());
    Statistics {
        allocated: heap.statistics.allocated + recent,
        recent,
        protected,
        ..heap.statistics
    }
}

/// Count memory outside the heap that only a collection can release.
pub fn register_external_allocation(size: usize) {
    let mut heap = heap::lock();
    heap.allocated += size.min(heap.budget);
    if heap.allocated >= heap.budget {
        collect_locked(&mut heap);
    }
}

/// Switch collection off, or on again. Calls nest.
pub fn set_enabled(enabled: bool) {
    let mut heap = heap::lock();
    heap.disabled = heap.disabled.saturating_add_signed(if enabled { -1 } else { 1 });
}

/// Collect now. Finalizers are queued, not run.
pub fn collect() {
    collect_locked(&mut heap::lock());
}

#[inline(always)]
pub(super) fn collect_locked(heap: &mut Heap) {
    if heap.disabled == 0 {
        // The collector's own frames have gaps in which stale pointers would show. So those that
        // are scanned are few, and are built on a clean stack.
        clear_stack_below::<128>();
        world::with_stack_published(current(), || run_cycle(heap));
        clear_stack_below::<1024>();
    }
}

/// Zero the native stack where the next call will have its frame.
#[inline(never)]
pub fn clear_stack_below<const WORDS: usize>() {
    std::hint::black_box(&mut [0usize; WORDS]);
}

#[inline(never)]
fn run_cycle(heap: &mut Heap) {
    announce(Phase::Start);
    let started = Instant::now();
    let mut scanned = 0;
    roots::with_static_data(|statics| {
        world::stop(heap);
        scanned = mark(heap, statics);
        world::restart();
    });

    announce(Phase::Sweep);
    let live = heap.sweep();
    heap.statistics.live = live;
    heap.statistics.allocated += std::mem::take(&mut heap.allocated);
    heap.budget = budget_for(live + scanned);
    heap.trim();
    announce(Phase::End);
    heap.statistics.collections += 1;
    heap.statistics.nanoseconds += started.elapsed().as_nanos() as u64;
    // The poll runs finalizers and the hooks that follow a collection.
    current().request_poll();
}

/// Mark, and return the bytes of roots. A stopped thread may hold a lock of `malloc`, so nothing
/// here may use that.
fn mark(heap: &mut Heap, statics: &[Range<usize>]) -> usize {
    heap.mutators().for_each(Mutator::retire_buffers);
    announce(Phase::Mark);
    let mut marker = Marker::new(heap.advance_epoch(), std::mem::take(&mut heap.mark_stacks));
    let scanned = roots::mark_roots(heap, statics, &mut marker);
    heap.finalizers.mark_pending(&mut marker);
    // Weak references go before finalizers are queued, so that none leads to a finalized object.
    finish_marking(heap, &mut marker);
    if heap.finalizers.queue_dead(&mut marker) {
        finish_marking(heap, &mut marker);
    }
    heap.weak.retain(|&(object, _)| marker.is_live(object));
    heap.observers.iter().for_each(|observer| observer(&marker));
    if heap.stress != 0 {
        verify::verify_and_poison(heap, &marker);
    }
    heap.mark_stacks = marker.into_stacks();
    scanned
}

/// How much may be allocated before the next collection, when this one traced `work` bytes.
///
/// Growing in proportion keeps collection time linear. A heap that has outgrown the caches costs more
/// to mark, and so may double.
fn budget_for(work: usize) -> usize {
    const HELD_BACK: usize = 8 << 20;
    MINIMUM_BUDGET.max(work - HELD_BACK.min(work / 4) + MINIMUM_BUDGET / 2)
}

fn finish_marking(heap: &Heap, marker: &mut Marker) {
    marker.drain_completely(heap);
    loop {
        for &(object, hooks) in &heap.weak {
            if marker.is_live(object) {
                (hooks.trace)(object, marker);
            }
        }
        if !marker.drain_completely(heap) {
            break;
        }
    }
    for &(object, hooks) in heap.weak.iter().filter(|(object, _)| marker.is_live(*object)) {
        (hooks.clear)(object, marker);
    }
}
