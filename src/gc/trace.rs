//! Finding the references in a Rust value.
//!
//! Its bytes cannot just be scanned: padding, and the room that an `enum` does not use, hold
//! whatever was on the stack, and would keep that alive for as long as the value lasts.

use super::Marker;
use std::cell::{Cell, RefCell};
use std::ptr::NonNull;
use std::sync::atomic::{
    AtomicBool, AtomicI32, AtomicPtr, AtomicU64, AtomicUsize, Ordering::Relaxed,
};

pub use libscheme_macros::Trace;

/// Derive it. A field that cannot refer to the heap may be left out with `#[trace(skip)]`.
pub trait Trace {
    /// Mark each word that may point into the heap. The world is stopped.
    fn trace(&self, marker: &mut Marker);
}

macro_rules! nothing_to_trace {
    ($($type:ty),*) => {$(
        impl Trace for $type {
            fn trace(&self, _: &mut Marker) {}
        }
    )*};
}
nothing_to_trace!((), bool, char, u8, u32, i32, u64, i64, u128);
nothing_to_trace!(AtomicBool, AtomicI32, AtomicU64, AtomicUsize);

/// It may be an address.
impl Trace for usize {
    #[inline(always)]
    fn trace(&self, marker: &mut Marker) {
        marker.mark_ambiguous(*self);
    }
}

/// What it refers to is traced as the kind of its cell says.
impl<T: ?Sized> Trace for &T {
    #[inline]
    fn trace(&self, marker: &mut Marker) {
        std::ptr::from_ref(*self).addr().trace(marker);
    }
}

impl<T> Trace for NonNull<T> {
    #[inline]
    fn trace(&self, marker: &mut Marker) {
        self.as_ptr().addr().trace(marker);
    }
}

impl<T> Trace for AtomicPtr<T> {
    fn trace(&self, marker: &mut Marker) {
        self.load(Relaxed).addr().trace(marker);
    }
}

impl<T: Trace> Trace for Option<T> {
    #[inline]
    fn trace(&self, marker: &mut Marker) {
        self.iter().for_each(|contents| contents.trace(marker));
    }
}

impl<T: Trace, const N: usize> Trace for [T; N] {
    fn trace(&self, marker: &mut Marker) {
        self.iter().for_each(|element| element.trace(marker));
    }
}

impl<A: Trace, B: Trace> Trace for (A, B) {
    fn trace(&self, marker: &mut Marker) {
        self.0.trace(marker);
        self.1.trace(marker);
    }
}

impl<T: Trace> Trace for Cell<T> {
    #[inline]
    fn trace(&self, marker: &mut Marker) {
        // SAFETY: no thread stops half way through a store.
        unsafe { (*self.as_ptr()).trace(marker) }
    }
}

impl<T: Trace> Trace for RefCell<T> {
    fn trace(&self, marker: &mut Marker) {
        // SAFETY: whoever has borrowed it is stopped, and not half way through a store.
        unsafe { (*self.as_ptr()).trace(marker) }
    }
}
