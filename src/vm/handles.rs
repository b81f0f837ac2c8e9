//! Keeping results alive for a host whose memory the collector cannot see.
//!
//! Objects never move, so a handle is the value itself.

use crate::gc::GcVec;
use crate::value::Value;
use std::cell::{Cell, RefCell};

/// How many results stay alive when no scope is open.
const RECENT: usize = 64;

/// Part of a thread's record, which the collector scans.
pub struct Handles {
    scoped: RefCell<GcVec<Value>>,
    /// Twice the length of `scoped`, plus one if a scope is open.
    state: Cell<usize>,
    recent: [Cell<Value>; RECENT],
    next_recent: Cell<usize>,
}

impl Handles {
    pub(super) fn new() -> Handles {
        Handles {
            scoped: RefCell::default(),
            state: 0.into(),
            recent: [const { Cell::new(Value::FALSE) }; RECENT],
            next_recent: 0.into(),
        }
    }

    pub fn keep(&self, value: Value) -> Value {
        if value.is_heap() && self.state.get() & 1 == 0 {
            self.keep_recent(value);
        }
        self.keep_in_scope(value)
    }

    /// Keep `value` only if a scope is open.
    pub fn keep_in_scope(&self, value: Value) -> Value {
        if value.is_heap() && self.state.get() & 1 == 1 {
            self.scoped.borrow_mut().push(value);
            self.state.set(self.state.get() + 2);
        }
        value
    }

    /// Keep `value` without allocating.
    pub fn keep_recent(&self, value: Value) {
        let at = self.next_recent.replace((self.next_recent.get() + 1) % RECENT);
        self.recent[at].set(value);
    }

    /// Open a scope, and return the mark that closes it.
    #[inline]
    pub fn open(&self) -> usize {
        self.state.replace(self.state.get() | 1)
    }

    /// Close the scope with this mark, and any inside it.
    #[inline]
    pub fn close(&self, mark: usize) {
        if mark / 2 < self.state.get() / 2 {
            self.scoped.borrow_mut().truncate(mark / 2);
        }
        self.state.set(mark.min(self.state.get()));
    }
}
