//! The heap verifier of stress mode.

use super::block::{Block, BlockMap, Kind};
use super::heap::{EPOCH, Heap};
use super::mark::Marker;
use crate::value::{Value, traced_slots};
use std::sync::atomic::Ordering::Relaxed;

/// Fills dead cells: as a value it points nowhere, and as a header it has no known type.
const POISON: usize = 0xdead_dead_dead_de70;

/// Check that live objects refer only to live ones, and overwrite the newly dead, so that a
/// reference hidden from the collector fails at once.
pub(super) fn verify_and_poison(heap: &Heap, marker: &Marker) {
    let epoch = EPOCH.load(Relaxed);
    for block in heap.used.iter().chain(&heap.large) {
        let size = block.cell_size.get();
        for (index, &mark) in block.cell_marks().iter().enumerate() {
            if mark == epoch {
                if block.kind.get() == Kind::Object {
                    verify_object(block, block.cell(index), marker);
                }
            } else if mark == epoch - 1 || index * size < block.allocated_upto.get() {
                let cell = block.cell(index) as *mut usize;
                // SAFETY: nothing can reach the cell.
                unsafe { std::slice::from_raw_parts_mut(cell, size / 8).fill(POISON) };
            }
        }
    }
}

fn verify_object(block: &Block, object: usize, marker: &Marker) {
    // SAFETY: the object was just traced.
    let (slots, extra) = unsafe { traced_slots(object) };
    if slots.as_ptr_range().end as usize > object + block.cell_size.get() {
        corrupt(object, "is larger than its cell");
    }
    for &word in slots.iter().chain([&extra]) {
        // SAFETY: the value is only tested, never followed.
        let value = unsafe { Value::from_bits(word) };
        let in_free_block = BlockMap::get()
            .descriptor(word)
            .is_some_and(|target| target.cell_size.get() == 0 && target.reciprocal.get() != 0);
        if word == POISON || (value.is_heap() && (in_free_block || !marker.is_live(value))) {
            corrupt(object, "refers to a dead object");
        }
    }
}

fn corrupt(object: usize, problem: &str) -> ! {
    eprintln!("libscheme: heap verifier: the object at {object:#x} {problem}");
    std::process::abort()
}
