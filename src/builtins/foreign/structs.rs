//! The layout of C types, and structs as lists.

use crate::ffi::{CType, Pointer};
use crate::value::{Bytevector, ElementType, Result, Value, cons};
use libscheme_macros::primitive;

/// Return the size in bytes of TYPE, which for a struct is the list of the types of its fields.
#[primitive("sizeof", internal, c = "scm_sizeof")]
fn size_of(r#type: Value) -> Result<usize> {
    CType::new(r#type, 1).map(|it| it.size())
}

/// Return the alignment in bytes of TYPE.
#[primitive("alignof", internal, c = "scm_alignof")]
fn align_of(r#type: Value) -> Result<usize> {
    CType::new(r#type, 1).map(|it| it.alignment())
}

/// Return a pointer to a new struct whose fields have TYPES and the values VALS. It keeps the
/// pointers among those alive.
#[primitive("make-c-struct", internal)]
fn make_c_struct(types: Value, vals: Value) -> Result<Pointer> {
    let structure = CType::new(types, 1)?;
    let mut bytes = vec![0; structure.size()];
    structure.store(vals, &mut bytes)?;
    let copy = Bytevector::from_bytes(&bytes);
    Ok(Pointer::owned_by(copy.as_ptr() as usize, cons(copy, vals)))
}

/// Return the list of the fields of the struct at POINTER, which have TYPES.
#[primitive("parse-c-struct", internal)]
fn parse_c_struct(pointer: Pointer, types: Value) -> Result<Value> {
    let structure = CType::new(types, 2)?;
    Ok(structure.load(pointer.view(ElementType::Vu8, 0, structure.size())?.bytes()))
}
