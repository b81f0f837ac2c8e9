//! A growable array that the collector can see into.

use super::{Kind, Marker, Trace, allocate, out_of_memory};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

/// A `Vec` whose buffer is in the heap and scanned conservatively.
///
/// It is a root wherever it is itself visible: on the stack, in a static, or in a native object.
/// It has no destructor, and all-zero bytes are an empty one.
pub struct GcVec<T: Copy> {
    buffer: usize,
    length: usize,
    capacity: usize,
    elements: PhantomData<T>,
}

impl<T: Copy> GcVec<T> {
    pub const fn new() -> Self {
        GcVec { buffer: 0, length: 0, capacity: 0, elements: PhantomData }
    }

    /// Where the length is, for native code.
    pub const LENGTH_OFFSET: usize = std::mem::offset_of!(Self, length);

    pub fn with_capacity(capacity: usize) -> Self {
        let mut vec = Self::new();
        vec.reserve(capacity);
        vec
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) {
        if more > self.capacity - self.length {
            self.grow(more);
        }
    }

    #[cold]
    fn grow(&mut self, more: usize) {
        const { assert!(align_of::<T>() <= 16 && size_of::<T>() > 0) };
        let capacity =
            self.length.saturating_add(more).max(self.capacity * 2).max(32 / size_of::<T>());
        let size = capacity.checked_mul(size_of::<T>()).unwrap_or_else(|| out_of_memory());
        let buffer = allocate(Kind::Conservative, size).cast::<T>();
        // SAFETY: the new buffer is larger than the old contents.
        unsafe { buffer.copy_from_nonoverlapping(self.as_ptr(), self.length) };
        (self.buffer, self.capacity) = (buffer as usize, capacity);
    }

    #[inline]
    pub fn push(&mut self, element: T) {
        self.reserve(1);
        // SAFETY: room was just reserved.
        unsafe { (self.buffer as *mut T).add(self.length).write(element) };
        self.length += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.truncate(self.length - 1);
        Some(last)
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        if length < self.length {
            // SAFETY: the range is within the buffer. Zeroing lets go of what it referred to.
            unsafe { (self.buffer as *mut T).add(length).write_bytes(0, self.length - length) };
            self.length = length;
        }
    }

    pub fn clear(&mut self) {
        self.truncate(0);
    }

    pub fn remove(&mut self, index: usize) -> T {
        let removed = self[index];
        self.copy_within(index + 1.., index);
        self.truncate(self.length - 1);
        removed
    }

    /// The position of `element`, which is added at the end if it is not there.
    pub fn position_or_push(&mut self, element: T) -> usize
    where
        T: PartialEq,
    {
        self.iter().position(|it| *it == element).unwrap_or_else(|| {
            self.push(element);
            self.length - 1
        })
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        let mut kept = 0;
        for index in 0..self.length {
            if keep(&self[index]) {
                self[kept] = self[index];
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    #[inline]
    fn elements(&self) -> *mut T {
        self.buffer.max(align_of::<T>()) as *mut T
    }

    /// The elements, for as long as the slice is visible to the collector.
    pub fn leak<'a>(self) -> &'a [T] {
        // SAFETY: the slice points into the buffer and so keeps it alive.
        unsafe { std::slice::from_raw_parts(self.elements(), self.length) }
    }
}

impl<T: Copy> Trace for GcVec<T> {
    #[inline]
    fn trace(&self, marker: &mut Marker) {
        self.buffer.trace(marker);
    }
}

impl<T: Copy> Deref for GcVec<T> {
    type Target = [T];
    #[inline]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `length` elements are initialised.
        unsafe { std::slice::from_raw_parts(self.elements(), self.length) }
    }
}

impl<T: Copy> DerefMut for GcVec<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`, and the buffer has one owner.
        unsafe { std::slice::from_raw_parts_mut(self.elements(), self.length) }
    }
}

impl<T: Copy> Default for GcVec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Copy> Clone for GcVec<T> {
    fn clone(&self) -> Self {
        Self::from(&self[..])
    }
}

impl<T: Copy> From<&[T]> for GcVec<T> {
    fn from(elements: &[T]) -> Self {
        let mut vec = Self::with_capacity(elements.len());
        // SAFETY: room for them all was just reserved.
        unsafe { vec.elements().copy_from_nonoverlapping(elements.as_ptr(), elements.len()) };
        vec.length = elements.len();
        vec
    }
}

impl<T: Copy> Extend<T> for GcVec<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        let elements = elements.into_iter();
        self.reserve(elements.size_hint().0);
        elements.for_each(|element| self.push(element));
    }
}

impl<T: Copy> FromIterator<T> for GcVec<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        let mut vec = Self::new();
        vec.extend(elements);
        vec
    }
}

impl<'a, T: Copy> IntoIterator for &'a GcVec<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
