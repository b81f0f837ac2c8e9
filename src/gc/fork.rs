//! Keeping the heap usable in the child of a `fork`.

use super::heap::{self, Heap};
use super::mutator::{Mutator, try_current};
use super::world::{restart, stop};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::MutexGuard;

thread_local! {
    /// The heap's lock, while the host forks.
    static HELD: Cell<Option<ManuallyDrop<MutexGuard<'static, Heap>>>> = const { Cell::new(None) };
    static IS_OWN_FORK: Cell<bool> = const { Cell::new(false) };
}

fn forget_other_threads(heap: &mut Heap) {
    let own = try_current().map_or(std::ptr::null(), std::ptr::from_ref);
    heap.mutators().for_each(Mutator::retire_buffers);
    heap.mutators.retain(|&mutator| std::ptr::eq(own, mutator));
}

/// Call `fork`, which returns 0 in the child, with the other threads stopped.
pub fn forking<E>(fork: impl FnOnce() -> Result<i32, E>) -> Result<i32, E> {
    let mut heap = heap::lock();
    stop(&heap);
    IS_OWN_FORK.set(true);
    let outcome = fork();
    IS_OWN_FORK.set(false);
    if matches!(outcome, Ok(0)) {
        forget_other_threads(&mut heap);
    }
    restart();
    outcome
}

/// From now on the host's own forks wait for a collection to end, and the child does not wait for
/// threads that it lacks. They are not stopped: one might hold a lock that `fork` needs.
pub(super) fn watch_host_forks() {
    extern "C" fn prepare() {
        if !IS_OWN_FORK.get() {
            HELD.set(Some(ManuallyDrop::new(heap::lock())));
        }
    }
    extern "C" fn in_parent() {
        drop(HELD.take().map(ManuallyDrop::into_inner));
    }
    extern "C" fn in_child() {
        if let Some(mut heap) = HELD.take().map(ManuallyDrop::into_inner) {
            forget_other_threads(&mut heap);
        }
    }
    // SAFETY: the library is never unloaded, so the handlers stay valid.
    unsafe { libc::pthread_atfork(Some(prepare), Some(in_parent), Some(in_child)) };
}
