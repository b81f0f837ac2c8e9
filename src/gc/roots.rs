//! Where marking starts.

use super::heap::{self, Heap};
use super::mark::Marker;
use super::mutator::Mutator;
use crate::value::Value;
use std::collections::btree_map::Entry;
use std::ffi::{c_int, c_void};
use std::ops::Range;

/// Keep `value` alive until as many calls of [`unprotect`].
pub fn protect(value: Value) {
    *heap::lock().protected.entry(value.bits()).or_default() += 1;
}

/// Undo one [`protect`]. Returns false if `value` was not protected.
pub fn unprotect(value: Value) -> bool {
    match heap::lock().protected.entry(value.bits()) {
        Entry::Vacant(_) => return false,
        Entry::Occupied(count) if *count.get() == 1 => _ = count.remove(),
        Entry::Occupied(mut count) => *count.get_mut() -= 1,
    }
    true
}

/// Run `body` with the writable data of the loaded objects, holding the loader's lock.
///
/// The lock keeps libraries from being unloaded under the scan, and no thread can be stopped while
/// it holds the lock itself.
pub(super) fn with_static_data(body: impl FnOnce(&[Range<usize>])) {
    let mut body = Some(body);
    for_each_object(&mut |_| {
        let mut ranges = Vec::new();
        for_each_object(&mut |object| {
            ranges.extend(writable_data(object));
            true
        });
        if let Some(body) = body.take() {
            body(&ranges);
        }
        false
    });
}

type Visitor<'a> = &'a mut dyn FnMut(&libc::dl_phdr_info) -> bool;

fn for_each_object(mut visitor: Visitor) {
    unsafe extern "C" fn visit(
        info: *mut libc::dl_phdr_info,
        _: usize,
        data: *mut c_void,
    ) -> c_int {
        // SAFETY: the loader passes a valid record, and `data` is the visitor below.
        c_int::from(!unsafe { (*data.cast::<Visitor>())(&*info) })
    }
    // SAFETY: the visitor outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut visitor).cast()) };
}

fn writable_data(object: &libc::dl_phdr_info) -> impl Iterator<Item = Range<usize>> {
    // SAFETY: the loader gives the number of headers with their address.
    let headers = unsafe { std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()) };
    let extent = |header: &libc::Elf64_Phdr| {
        let start = object.dlpi_addr.wrapping_add(header.p_vaddr) as usize;
        start..start + header.p_memsz as usize
    };
    let constant = headers.iter().find(|it| it.p_type == libc::PT_GNU_RELRO).map_or(0..0, extent);
    let writable =
        headers.iter().filter(|it| it.p_type == libc::PT_LOAD && it.p_flags & libc::PF_W != 0);
    writable.map(extent).map(move |range| {
        if constant.contains(&range.start) { constant.end..range.end } else { range }
    })
}

/// Mark from every root. Returns the bytes scanned.
pub(super) fn mark_roots(heap: &Heap, statics: &[Range<usize>], marker: &mut Marker) -> usize {
    let mut scanned = 0;
    for range in heap.mutators().flat_map(thread_ranges).chain(statics.iter().cloned()) {
        scanned += range.len();
        // SAFETY: threads are stopped and the loader is locked, so each range stays mapped.
        unsafe { marker.scan(range) };
    }
    heap.protected.keys().for_each(|&bits| marker.mark_ambiguous(bits));
    scanned
}

fn thread_ranges(mutator: &Mutator) -> impl Iterator<Item = Range<usize>> {
    let record = std::ptr::from_ref(mutator) as usize;
    // A thread outside Guile mode has published no stack pointer.
    let pointer = Some(mutator.native_stack_pointer.get()).filter(|&pointer| pointer != 0);
    let ranges = [
        record..record + mutator.record_size,
        pointer.map_or(0..0, |pointer| pointer..mutator.native_stack.get().1),
        mutator.suspended_stack.get().0..mutator.suspended_stack.get().1,
        mutator.scheme_stack_base.get() as usize..mutator.scheme_stack_top.get() as usize,
    ];
    ranges.into_iter().chain(super::arena::ranges(mutator))
}
