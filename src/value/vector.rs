//! Vectors, and the unscanned arrays that weak containers are built on.

use super::{Slot, Tag, Value, handle};
use crate::gc::{self, Kind};

const IMMUTABLE: usize = 0x80;

handle!(
    /// The header is `length << 8 | tag`; the elements follow.
    Vector, "vector", |value| value.has_tag(Tag::Vector)
);

impl Vector {
    /// The most elements that a header can count.
    pub const MAXIMUM_LENGTH: usize = usize::MAX >> 8;

    pub fn new(length: usize, fill: Value) -> Vector {
        // SAFETY: the header gives the length. One too large to fit cannot be allocated.
        Vector(unsafe { Value::with_slots(length << 8 | Tag::Vector as usize, length, |_| fill) })
    }

    #[inline]
    pub fn from_slice(elements: &[Value]) -> Vector {
        let header = elements.len() << 8 | Tag::Vector as usize;
        // SAFETY: the header gives the length.
        Vector(unsafe { Value::with_slots(header, elements.len(), |index| elements[index]) })
    }

    /// The elements of a list that is known not to be circular.
    pub fn from_list(list: Value) -> Vector {
        let vector = Vector::new(list.pairs().count(), Value::FALSE);
        vector.slots().iter().zip(list.items()).for_each(|(slot, element)| slot.set(element));
        vector
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        // SAFETY: the handle is to a heap object.
        unsafe { *self.0.words() >> 8 }
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn slots(self) -> &'static [Slot] {
        // SAFETY: the elements follow the header.
        unsafe { self.0.slots(1, self.len()) }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<Value> {
        self.slots().get(index).map(Slot::get)
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator + Clone {
        self.slots().iter().map(Slot::get)
    }

    #[inline(always)]
    pub fn is_mutable(self) -> bool {
        self.0.header() & IMMUTABLE == 0
    }
}

handle!(
    /// Laid out as a vector, but never scanned: its owner must register [`gc::WeakHooks`] that
    /// mark or clear every element. This is also the weak vector of Scheme.
    WeakSlots, "weak vector", |value| value.has_tag(Tag::WeakVector)
);

impl WeakSlots {
    pub fn new(length: usize, fill: Value) -> WeakSlots {
        let object = gc::allocate(Kind::Bytes, length.saturating_add(1).saturating_mul(8));
        // SAFETY: the cell has room for the header and the elements.
        unsafe {
            object.write(length << 8 | Tag::WeakVector as usize);
            std::slice::from_raw_parts_mut(object.add(1), length).fill(fill.bits());
            WeakSlots(Value::from_bits(object as usize))
        }
    }

    #[inline(always)]
    pub fn slots(self) -> &'static [Slot] {
        // SAFETY: the elements follow the header.
        unsafe { self.0.slots(1, self.0.header() >> 8) }
    }
}
