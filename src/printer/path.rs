//! The objects that are being printed, outermost first, so that a cycle can be recognised.

use crate::gc::{GcVec, Lock, Trace};
use crate::types::fluid::Fluid;
use crate::types::port::Port;
use crate::types::table::hash_eq;
use crate::value::{Global, Native, Pair, Result, Value, native_type};

/// A stack that is also a chained hash set. Links are indices plus one, and zero ends a chain.
#[derive(Default, Trace)]
pub(super) struct Path {
    entries: GcVec<(Value, usize)>,
    buckets: GcVec<usize>,
}

/// A path that waits while a printing procedure runs, which may print to the same port.
#[derive(Trace)]
struct Suspended {
    port: Port,
    path: Lock<Path>,
}
native_type!(Suspended, "print-state");

static SUSPENDED: Global<Fluid> = Global::new();

impl Path {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    fn bucket(&mut self, value: Value) -> &mut usize {
        let index = hash_eq(value) as usize & (self.buckets.len() - 1);
        &mut self.buckets[index]
    }

    /// Add `value`, unless it is there already: then return the number for its `#N#`.
    pub fn enter(&mut self, value: Value) -> Option<i64> {
        if self.len() == self.buckets.len() {
            self.grow();
        }
        let first = *self.bucket(value);
        let mut link = first;
        while link != 0 {
            if self.entries[link - 1].0 == value {
                return Some((link - 1) as i64 - self.origin() as i64);
            }
            link = self.entries[link - 1].1;
        }
        self.entries.push((value, first));
        *self.bucket(value) = self.len();
        None
    }

    /// The entry that references count from: the last, but pairs with one cdr count as one.
    fn origin(&self) -> usize {
        let cdr = |index: usize| self.entries[index].0.cast().map(Pair::cdr);
        (1..self.len()).rfind(|&at| cdr(at).is_none() || cdr(at) != cdr(at - 1)).unwrap_or(0)
    }

    fn grow(&mut self) {
        self.buckets = std::iter::repeat_n(0, (self.len() * 4).max(16)).collect();
        for index in 0..self.len() {
            let value = self.entries[index].0;
            self.entries[index].1 = std::mem::replace(self.bucket(value), index + 1);
        }
    }

    pub fn truncate(&mut self, length: usize) {
        for index in (length..self.len()).rev() {
            let (value, next) = self.entries[index];
            *self.bucket(value) = next;
        }
        self.entries.truncate(length);
    }

    /// Run `body` so that what it prints to `port` continues this path.
    pub fn lend<T>(&mut self, port: Port, body: impl FnOnce() -> Result<T>) -> Result<T> {
        let fluid = SUSPENDED.get_or_init(|| Fluid::thread_local(Value::FALSE));
        let suspended = Native::new(Suspended { port, path: Lock::new(std::mem::take(self)) });
        let outer = fluid.replace(suspended.into());
        let result = body();
        fluid.set(outer);
        *self = std::mem::take(&mut suspended.path.lock());
        result
    }

    /// Trade places with the path that was lent for `port`, if there is one.
    pub fn swap_with_lent(&mut self, port: Port) {
        let suspended = SUSPENDED.get().and_then(|fluid| fluid.get().cast::<Native<Suspended>>());
        if let Some(suspended) = suspended.filter(|suspended| suspended.port == port) {
            std::mem::swap(self, &mut suspended.path.lock());
        }
    }
}
