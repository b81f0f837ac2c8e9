//! A mutex that cooperates with the collector.

use super::mutator::current;
use super::world::{blocking, is_multithreaded};
use super::{Marker, Trace};
use std::cell::UnsafeCell;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicUsize, Ordering::*};
use std::time::Duration;

/// A lock whose holder may allocate, and whose waiters do not hold up a collection.
///
/// While one thread uses the library it costs two plain stores. It is not reentrant: release it
/// before calling Scheme or C code.
#[derive(Default)]
pub struct Lock<T> {
    owner: AtomicUsize,
    contents: UnsafeCell<T>,
}

// SAFETY: the contents are reached only through the guard. Heap references are valid in any thread.
unsafe impl<T> Sync for Lock<T> {}

pub struct Guard<'a, T>(&'a Lock<T>);

impl<T> Lock<T> {
    pub const fn new(contents: T) -> Self {
        Lock { owner: AtomicUsize::new(0), contents: UnsafeCell::new(contents) }
    }

    #[inline]
    pub fn lock(&self) -> Guard<'_, T> {
        self.try_lock().unwrap_or_else(|| self.wait())
    }

    #[inline]
    pub fn try_lock(&self) -> Option<Guard<'_, T>> {
        let me = std::ptr::from_ref(current()) as usize;
        if is_multithreaded() {
            self.owner.compare_exchange(0, me, Acquire, Relaxed).ok()?;
        } else if self.owner.load(Relaxed) == 0 {
            self.owner.store(me, Relaxed);
        } else {
            return None;
        }
        Some(Guard(self))
    }

    /// Whether the calling thread holds the lock.
    pub fn is_held(&self) -> bool {
        self.owner.load(Relaxed) == std::ptr::from_ref(current()) as usize
    }

    #[cold]
    fn wait(&self) -> Guard<'_, T> {
        assert!(!self.is_held(), "a lock was taken twice by one thread");
        let mut attempts = 0;
        loop {
            blocking(|| match attempts {
                0..16 => std::thread::yield_now(),
                _ => std::thread::sleep(Duration::from_micros(attempts.min(2000))),
            });
            if let Some(guard) = self.try_lock() {
                return guard;
            }
            attempts += 1;
        }
    }
}

impl<T: Trace> Trace for Lock<T> {
    fn trace(&self, marker: &mut Marker) {
        // SAFETY: any holder is stopped, and not half way through a store.
        unsafe { (*self.contents.get()).trace(marker) }
    }
}

impl<T> Deref for Guard<'_, T> {
    type Target = T;
    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: the lock is held.
        unsafe { &*self.0.contents.get() }
    }
}

impl<T> DerefMut for Guard<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: the lock is held.
        unsafe { &mut *self.0.contents.get() }
    }
}

impl<T> Drop for Guard<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.0.owner.store(0, Release);
    }
}
