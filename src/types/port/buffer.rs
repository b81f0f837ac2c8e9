//! A queue of bytes in the collected heap.

use crate::gc::Trace;
use crate::value::{Bytevector, ElementType};

const SMALLEST: usize = 63;

/// The bytes from `start` to `end` of a bytevector, which is made when it is first needed.
#[derive(Clone, Copy, Trace)]
pub(super) struct Buffer {
    pub store: Option<Bytevector>,
    pub start: usize,
    pub end: usize,
    /// The store is someone else's, and must not be changed.
    pub is_borrowed: bool,
}

impl Buffer {
    pub const EMPTY: Buffer = Buffer { store: None, start: 0, end: 0, is_borrowed: false };

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'static [u8] {
        self.store.map_or(&[], |store| &store.bytes()[self.start..self.end])
    }

    pub fn clear(&mut self) {
        *self = Buffer { store: self.store.filter(|_| !self.is_borrowed), ..Buffer::EMPTY };
    }

    /// A store with room for `count` more bytes at the end.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) -> Bytevector {
        match self.store {
            Some(store) if count <= store.len() - self.end && !self.is_borrowed => store,
            _ => self.reallocate(0, count.max(self.len()).max(SMALLEST)),
        }
    }

    #[cold]
    fn reallocate(&mut self, before: usize, after: usize) -> Bytevector {
        let end = before + self.len();
        let store = Bytevector::new(ElementType::Vu8, end.saturating_add(after));
        store.write(before, self.bytes());
        *self = Buffer { store: Some(store), start: before, end, is_borrowed: false };
        store
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        self.reserve(1).cells()[self.end].set(byte);
        self.end += 1;
    }

    #[inline]
    pub fn append(&mut self, bytes: &[u8]) {
        self.reserve(bytes.len()).write(self.end, bytes);
        self.end += bytes.len();
    }

    pub fn prepend(&mut self, bytes: &[u8]) {
        let store = match self.store {
            // Putting back what was just read changes nothing, even in a borrowed store.
            Some(store) if store.bytes()[..self.start].ends_with(bytes) => {
                return self.start -= bytes.len();
            }
            Some(store) if bytes.len() <= self.start && !self.is_borrowed => store,
            _ => self.reallocate(bytes.len() + (self.len() / 2).max(SMALLEST), 0),
        };
        self.start -= bytes.len();
        store.write(self.start, bytes);
    }
}
