//! Statics that hold a value.

use super::{FromValue, Result, Value};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering::*};

/// A static that holds one value, made on first use. Statics are roots.
#[repr(transparent)]
pub struct Global<T>(AtomicUsize, PhantomData<fn() -> T>);

impl<T: FromValue + Into<Value>> Global<T> {
    pub const fn new() -> Self {
        Global(AtomicUsize::new(0), PhantomData)
    }

    #[inline]
    pub fn get(&self) -> Option<T> {
        let bits = self.0.load(Acquire);
        // SAFETY: anything but zero was stored from a value.
        if bits == 0 { None } else { T::cast(unsafe { Value::from_bits(bits) }) }
    }

    pub fn set(&self, value: T) {
        self.0.store(value.into().bits(), Release);
    }

    /// The value, from `make` if there is none. Of two threads that race, one's result is kept.
    #[inline]
    pub fn get_or_init(&self, make: impl FnOnce() -> T) -> T {
        self.get().unwrap_or_else(|| self.publish(make().into()))
    }

    /// [`Global::get_or_init`], for a value whose making can fail.
    #[inline]
    pub fn get_or_try_init(&self, make: impl FnOnce() -> Result<T>) -> Result<T> {
        self.get().map_or_else(|| make().map(|made| self.publish(made.into())), Ok)
    }

    #[cold]
    fn publish(&self, value: Value) -> T {
        _ = self.0.compare_exchange(0, value.bits(), AcqRel, Acquire);
        self.get().expect("a global holds its own type")
    }
}

impl<T: FromValue + Into<Value>> Default for Global<T> {
    fn default() -> Self {
        Self::new()
    }
}
