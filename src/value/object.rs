//! Small records of values, from which later stages build their types with no unsafe code.

use super::layout::SLOTS_SHIFT;
use super::{Slot, Tag, Value, handle};
use crate::gc::Trace;

/// What a record is. The low byte is its tag, and the high byte its subtype.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u16)]
pub enum Shape {
    AtomicBox = Tag::AtomicBox as u16,
    DynamicState = Tag::DynamicState as u16,
    Fluid = Tag::Fluid as u16,
    Syntax = Tag::Syntax as u16,
    Values = Tag::Values as u16,
    Error = internal(0),
    FluidBinding = internal(1),
    Wrap = internal(2),
    Rib = internal(3),
    Macro = internal(4),
}

const fn internal(subtype: u16) -> u16 {
    subtype << 8 | Tag::Internal as u16
}

/// A record with `N` slots. Each shape is always used with one `N`.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Trace)]
#[repr(transparent)]
pub struct Object<const N: usize>(Value);

impl<const N: usize> Object<N> {
    #[inline(always)]
    const fn header(shape: Shape) -> usize {
        N << SLOTS_SHIFT | shape as usize
    }

    #[inline(always)]
    pub fn new(shape: Shape, slots: [Value; N]) -> Self {
        // SAFETY: the header declares `N` slots.
        Object(unsafe { Value::with_slots(Self::header(shape), N, |index| slots[index]) })
    }

    #[inline(always)]
    pub fn cast(value: Value, shape: Shape) -> Option<Self> {
        (value.header() == Self::header(shape)).then_some(Object(value))
    }

    #[inline(always)]
    pub fn slots(self) -> &'static [Slot; N] {
        // SAFETY: the header was checked.
        unsafe { &*self.0.words().add(1).cast() }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Value {
        self.slots()[index].get()
    }

    #[inline(always)]
    pub fn set(self, index: usize, value: impl Into<Value>) {
        self.slots()[index].set(value);
    }
}

impl<const N: usize> From<Object<N>> for Value {
    #[inline(always)]
    fn from(object: Object<N>) -> Value {
        object.0
    }
}

/// Declare a handle for the records of one [`Shape`], with a getter for each slot.
macro_rules! record {
    ($(#[$meta:meta])* $name:ident, $expected:literal, $count:literal,
     { $($field:ident: $index:literal),* $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq, Eq, Debug, $crate::gc::Trace)]
        pub struct $name($crate::value::Object<$count>);

        impl $name {
            #[inline(always)]
            fn from_slots(slots: [$crate::value::Value; $count]) -> Self {
                Self($crate::value::Object::new($crate::value::Shape::$name, slots))
            }

            $(#[inline(always)]
            pub fn $field(self) -> $crate::value::Value {
                self.0.get($index)
            })*
        }

        impl $crate::value::FromValue for $name {
            const EXPECTED: &'static str = $expected;
            #[inline(always)]
            fn cast(value: $crate::value::Value) -> Option<Self> {
                $crate::value::Object::cast(value, $crate::value::Shape::$name).map(Self)
            }
        }

        impl From<$name> for $crate::value::Value {
            #[inline(always)]
            fn from(record: $name) -> Self {
                record.0.into()
            }
        }
    };
}
pub(crate) use record;

handle!(
    /// Any number of values but one, as a primitive or C function returns them.
    Values, "multiple values", |value| value.has_tag(Tag::Values)
);

/// What a primitive returns in order to return these values.
pub fn values(values: &[Value]) -> Value {
    match *values {
        [only] => only,
        // SAFETY: the header declares the slots.
        _ => unsafe {
            Value::with_slots(Tag::Values.header(0, values.len()), values.len(), |at| values[at])
        },
    }
}

impl Values {
    pub fn as_slice(self) -> &'static [Value] {
        // SAFETY: the slots follow the header and never change.
        unsafe { std::slice::from_raw_parts(self.0.words().add(1).cast(), self.0.slot_count()) }
    }
}

impl Value {
    /// The values that this result of a call stands for.
    #[inline]
    pub fn unpack(&self) -> &[Value] {
        self.cast::<Values>().map_or(std::slice::from_ref(self), |many| many.as_slice())
    }
}
