//! Headers, slots, and the contract with the collector.
//!
//! Pairs, structs, vectors and strings have layouts of their own. Every other object of kind
//! `Object` has the header `slots << 32 | flags << 16 | subtype << 8 | tag`, and its first `slots`
//! words after that are traced.

use super::Value;
use crate::gc::{self, Kind};
use std::cell::Cell;
use std::sync::atomic::Ordering::SeqCst;

/// The type code in the low seven bits of a header.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Tag {
    Symbol = 0x05,
    Variable = 0x07,
    Vector = 0x0d,
    WeakVector = 0x0f,
    String = 0x15,
    Number = 0x17,
    HashTable = 0x1d,
    Pointer = 0x1f,
    Fluid = 0x25,
    DynamicState = 0x2d,
    Frame = 0x2f,
    Keyword = 0x35,
    AtomicBox = 0x37,
    Syntax = 0x3d,
    Values = 0x3f,
    Program = 0x45,
    Bytevector = 0x4d,
    WeakTable = 0x57,
    Array = 0x5d,
    Bitvector = 0x5f,
    /// Ours: a Rust value for which Guile has no code.
    Native = 0x65,
    /// Ours: a record for which Guile has no code; the subtype is its [`super::Shape`].
    Internal = 0x67,
    Smob = 0x77,
    Port = 0x7d,
}

pub const FLAG_SHIFT: u32 = 16;
pub(super) const SLOTS_SHIFT: u32 = 32;

/// A word of a heap object that holds a value.
#[derive(crate::gc::Trace)]
#[repr(transparent)]
pub struct Slot(Cell<Value>);

impl Slot {
    pub const fn new(value: Value) -> Slot {
        Slot(Cell::new(value))
    }

    #[inline(always)]
    pub fn get(&self) -> Value {
        self.0.get()
    }

    /// Every store into an existing object comes through here, where a write barrier would go.
    #[inline(always)]
    pub fn set(&self, value: impl Into<Value>) {
        self.0.set(value.into());
    }

    /// Read the slot in sequence with other threads' atomic operations.
    pub fn load(&self) -> Value {
        // SAFETY: the word always holds a value.
        unsafe { Value::from_bits(self.as_atomic().load(SeqCst)) }
    }

    /// Atomically store `value`, and return what was there.
    pub fn swap(&self, value: Value) -> Value {
        // SAFETY: as for `load`.
        unsafe { Value::from_bits(self.as_atomic().swap(value.bits(), SeqCst)) }
    }

    /// Atomically store `value` if the slot holds `expected`, and return what was there.
    pub fn compare_and_swap(&self, expected: Value, value: Value) -> Value {
        let (Ok(old) | Err(old)) =
            self.as_atomic().compare_exchange(expected.bits(), value.bits(), SeqCst, SeqCst);
        // SAFETY: as for `load`.
        unsafe { Value::from_bits(old) }
    }

    /// The same word, for atomic operations on its bits.
    pub fn as_atomic(&self) -> &std::sync::atomic::AtomicUsize {
        // SAFETY: the types have one size and alignment, and both allow shared mutation.
        unsafe { std::sync::atomic::AtomicUsize::from_ptr(self.0.as_ptr().cast()) }
    }
}

impl Tag {
    /// The header of an object with this tag and `slots` traced words.
    #[inline(always)]
    pub const fn header(self, subtype: u8, slots: usize) -> usize {
        slots << SLOTS_SHIFT | (subtype as usize) << 8 | self as usize
    }
}

impl Value {
    /// The first word of a heap object, or zero for an immediate.
    #[inline(always)]
    pub fn header(self) -> usize {
        // SAFETY: a heap value points to at least two words.
        if self.is_heap() { unsafe { *self.words() } } else { 0 }
    }

    #[inline(always)]
    pub fn has_tag(self, tag: Tag) -> bool {
        // SAFETY: as for `header`.
        self.is_heap() && unsafe { *self.words() } & 0x7f == tag as usize
    }

    #[inline(always)]
    pub fn words(self) -> *mut usize {
        self.bits() as *mut usize
    }

    /// # Safety
    /// Word `index` of this object must hold a value.
    #[inline(always)]
    pub unsafe fn slot<'a>(self, index: usize) -> &'a Slot {
        // SAFETY: the caller knows the layout.
        unsafe { &*self.words().add(index).cast() }
    }

    /// # Safety
    /// The `count` words from `first` on must hold values.
    #[inline(always)]
    pub unsafe fn slots<'a>(self, first: usize, count: usize) -> &'a [Slot] {
        // SAFETY: the caller knows the layout.
        unsafe { std::slice::from_raw_parts(self.words().add(first).cast(), count) }
    }

    /// The number of traced words that a common header declares.
    #[inline(always)]
    pub fn slot_count(self) -> usize {
        self.header() >> SLOTS_SHIFT
    }

    /// Allocate an object with these words.
    ///
    /// # Safety
    /// They must be a valid layout for the kind.
    #[inline(always)]
    pub unsafe fn from_words<const N: usize>(kind: Kind, words: [usize; N]) -> Value {
        let object = gc::allocate(kind, size_of_val(&words));
        // SAFETY: the cell is large enough.
        unsafe {
            object.cast::<[usize; N]>().write(words);
            Value::from_bits(object as usize)
        }
    }

    /// Allocate `header` followed by `count` words, each from `fill`, which must not allocate.
    ///
    /// # Safety
    /// The header must describe `count` slots.
    #[inline(always)]
    pub unsafe fn with_slots(header: usize, count: usize, fill: impl Fn(usize) -> Value) -> Value {
        let object = gc::allocate(Kind::Object, count.saturating_add(1).saturating_mul(8));
        // SAFETY: the cell is large enough.
        unsafe {
            object.write(header);
            (0..count).for_each(|index| object.add(1 + index).write(fill(index).bits()));
            Value::from_bits(object as usize)
        }
    }
}

/// The words of an object that may refer to others, and one more such word (or zero).
///
/// # Safety
/// `object` must be an initialised cell of kind `Object`.
#[inline(always)]
pub unsafe fn traced_slots<'a>(object: usize) -> (&'a [usize], usize) {
    const VECTOR: usize = Tag::Vector as usize;
    const STRING: usize = Tag::String as usize;
    let words = object as *const usize;
    // SAFETY: each case reads only what its layout has.
    unsafe {
        let header = *words;
        let (count, extra) = match header & 0x7f {
            low if low & 1 == 0 => (1, header),
            low if low & 7 == 1 => (super::Vtable::instance_size_at(header - 1), header - 1),
            VECTOR => (header >> 8, 0),
            // A shared substring's characters need not start on a word.
            STRING => (0, *words.add(super::Str::DATA_WORD) & !7),
            _ => (header >> SLOTS_SHIFT, 0),
        };
        (std::slice::from_raw_parts(words.add(1), count), extra)
    }
}
