//! Values, and the layout of each kind of heap object.
//!
//! A [`Value`] is one word with Guile's bit layout: a fixnum ends in `10`, other immediates in
//! `100`, and a heap pointer in `000`. A pair is two words with no header, told from the rest by
//! bit 0 of its first word. A struct's first word is its vtable's address plus 1. Any other object
//! has a [`Tag`] in the low seven bits of its first word.
//!
//! Each kind has a handle, such as [`Pair`] or [`Vector`]: a value whose type has been checked.
//! Handles are `Copy` and safe to use. Objects never move, and a slice borrowed from one keeps it
//! alive, since interior pointers count.

mod bignum;
mod bytevector;
mod convert;
mod error;
mod global;
mod handle;
pub mod hash;
mod immediate;
mod layout;
pub mod libm;
mod list;
mod native;
mod number;
mod object;
mod port;
mod primitive;
mod string;
mod structs;
mod symbol;
mod variable;
mod vector;

pub use bignum::{Integer, Magnitude};
pub use bytevector::{Bytevector, ElementType};
pub use convert::{FromValue, IntoResult, optional_argument, required_argument};
pub use error::{Error, Reason, Result};
pub use global::Global;
pub(crate) use handle::handle;
pub use immediate::Value;
pub use layout::{Slot, Tag, traced_slots};
pub use list::{List, ListBuilder, Pair, cons, list, list_with_tail};
pub(crate) use native::native_type;
pub use native::{Native, NativeClass, NativeType, native_class_of, trace_native};
pub use number::{Complex, FLONUM_HEADER, Fraction, NumberKind};
pub(crate) use object::record;
pub use object::{Object, Shape, Values, values};
pub use port::{PortCell, port_flags};
pub use primitive::{Arity, Primitive, Procedure};
pub use string::{Str, Text};
pub use structs::{Struct, Vtable};
pub(crate) use symbol::sym;
pub use symbol::{Keyword, Symbol};
pub use variable::{Variable, VariableHooks};
pub use vector::{Vector, WeakSlots};
