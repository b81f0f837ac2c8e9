//! What the compiler knows at one point of the code.

use crate::value::{Bytevector, ElementType, Pair, Str, Struct, Value, Vector, Vtable};

/// A machine register, by its number in the instruction encoding.
pub type Gpr = u8;
pub type Xmm = u8;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Place {
    Dead,
    /// Only in the frame.
    Frame,
    /// Several slots may share a machine register.
    Gpr(Gpr),
    /// A flonum with no box.
    Xmm(Xmm),
    Constant(Value),
    /// The return address of an inlined call.
    Word(usize),
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Type {
    Unknown,
    Fixnum,
    Flonum,
    Char,
    Pair,
    Vector,
    MutableVector,
    String,
    Bytevector,
    /// A bytevector with this type of element.
    Uniform(ElementType),
    Instance(Vtable),
}

impl Type {
    pub fn of(value: Value) -> Type {
        match value {
            _ if value.is_fixnum() => Type::Fixnum,
            _ if value.as_flonum().is_some() => Type::Flonum,
            _ if value.is::<char>() => Type::Char,
            _ if value.is::<Pair>() => Type::Pair,
            _ if value.is::<Str>() => Type::String,
            _ if let Some(vector) = value.cast::<Vector>() => {
                if vector.is_mutable() {
                    Type::MutableVector
                } else {
                    Type::Vector
                }
            }
            _ if let Some(bytes) = value.cast::<Bytevector>() => {
                Type::Uniform(bytes.element_type())
            }
            _ => value.cast::<Struct>().map_or(Type::Unknown, |it| Type::Instance(it.vtable())),
        }
    }

    pub fn implies(self, other: Type) -> bool {
        self == other
            || matches!(
                (self, other),
                (_, Type::Unknown)
                    | (Type::MutableVector, Type::Vector)
                    | (Type::Uniform(_), Type::Bytevector)
            )
    }

    /// The most that is true of both.
    pub fn meet(self, other: Type) -> Type {
        [self, other]
            .into_iter()
            .find(|&it| self.implies(it) && other.implies(it))
            .unwrap_or(Type::Unknown)
    }
}

/// One word of the frame.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Slot {
    pub place: Place,
    /// Whether the frame has the value too.
    pub stored: bool,
    pub ty: Type,
}

impl Slot {
    pub const DEAD: Slot = Slot { place: Place::Dead, stored: true, ty: Type::Unknown };
    pub const IN_FRAME: Slot = Slot { place: Place::Frame, stored: true, ty: Type::Unknown };

    pub fn new(place: Place, ty: Type) -> Slot {
        Slot { place, stored: false, ty }
    }
}

/// Slots are numbered from the outermost frame; those of inlined calls follow.
#[derive(Clone, PartialEq)]
pub struct State {
    pub slots: Vec<Slot>,
    /// The index of the innermost inlined call's context.
    pub context: usize,
}

impl State {
    pub fn get(&self, index: usize) -> Slot {
        self.slots.get(index).copied().unwrap_or(Slot::DEAD)
    }

    pub fn set(&mut self, index: usize, slot: Slot) {
        if index >= self.slots.len() {
            self.slots.resize(index + 1, Slot::DEAD);
        }
        self.slots[index] = slot;
    }

    pub fn trim(&mut self) {
        while self.slots.pop_if(|slot| slot.place == Place::Dead).is_some() {}
    }

    pub fn uses(&self, place: Place) -> bool {
        self.slots.iter().any(|slot| slot.place == place)
    }

    /// The slots that are in `place`.
    pub fn sharing(&mut self, place: Place) -> impl Iterator<Item = (usize, &mut Slot)> {
        self.slots.iter_mut().enumerate().filter(move |(_, slot)| slot.place == place)
    }

    /// Record what a test has shown of a slot, and so of its copies.
    pub fn refine(&mut self, index: usize, ty: Type) {
        match self.get(index) {
            Slot { ty: known, .. } if known.implies(ty) => {}
            Slot { place: place @ Place::Gpr(_), .. } => {
                self.sharing(place).for_each(|(_, slot)| slot.ty = ty)
            }
            slot => self.set(index, Slot { ty, ..slot }),
        }
    }
}
