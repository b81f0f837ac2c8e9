//! Pointers, and the bytes and strings that they lead to.

use crate::ffi::{CType, Pointer};
use crate::types::port::{Encoding, Strategy};
use crate::value::{Bytevector, ElementType, Error, Result, Str, Value};
use libscheme_macros::primitive;

/// Return #t if OBJ is a pointer.
#[primitive("pointer?", internal, c = "scm_pointer_p")]
fn is_pointer(obj: Value) -> bool {
    obj.is::<Pointer>()
}

/// Return a pointer to ADDRESS. FINALIZER is a pointer to a C function, which is called with the
/// address when the result has become unreachable.
#[primitive("make-pointer", internal, c = "scm_make_pointer")]
fn make_pointer(address: usize, finalizer: Option<Pointer>) -> Pointer {
    let Some(finalizer) = finalizer.filter(|it| it.address() != 0) else {
        return Pointer::new(address);
    };
    let pointer = Pointer::owned_by(address, Value::FALSE);
    pointer.add_finalizer(finalizer);
    pointer
}

/// Have the C function at FINALIZER called with the address of POINTER when that is unreachable.
#[primitive("set-pointer-finalizer!", internal, c = "scm_set_pointer_finalizer_x")]
fn set_pointer_finalizer(pointer: Pointer, finalizer: Pointer) -> Result<()> {
    finalizer.non_null().map(|_| pointer.add_finalizer(finalizer))
}

/// Return the address in POINTER, as an integer.
#[primitive("pointer-address", internal, c = "scm_pointer_address")]
fn pointer_address(pointer: Pointer) -> usize {
    pointer.address()
}

/// Return #t if the address in POINTER is zero.
#[primitive("null-pointer?", internal)]
fn is_null_pointer(pointer: Pointer) -> bool {
    pointer.address() == 0
}

/// Return a pointer whose address is the bits of OBJ, and that keeps OBJ alive.
#[primitive("scm->pointer", internal, c = "scm_scm_to_pointer")]
fn value_to_pointer(obj: Value) -> Pointer {
    Pointer::owned_by(obj.bits(), obj)
}

/// Return the object whose bits are the address in POINTER. Nothing checks that there is one.
#[primitive("pointer->scm", internal, c = "scm_pointer_to_scm")]
fn pointer_to_value(pointer: Pointer) -> Result<Value> {
    pointer.to_value()
}

/// Return the pointer that is stored where POINTER points.
#[primitive("dereference-pointer", internal, c = "scm_dereference_pointer")]
fn dereference_pointer(pointer: Pointer) -> Result<Value> {
    Ok(CType::Pointer.load(pointer.view(ElementType::Vu8, 0, CType::Pointer.size())?.bytes()))
}

/// Return a bytevector that shares the LEN elements at OFFSET bytes from POINTER. They are bytes,
/// unless UVEC-TYPE is the tag of another kind of uniform vector.
#[primitive("pointer->bytevector", internal, c = "scm_pointer_to_bytevector")]
fn pointer_to_bytevector(
    pointer: Pointer,
    len: usize,
    offset: Option<usize>,
    uvec_type: Option<ElementType>,
) -> Result<Bytevector> {
    match uvec_type.unwrap_or(ElementType::Vu8) {
        element if element.is_numeric() => {
            pointer.view(element, offset.unwrap_or(0), len.saturating_mul(element.size()))
        }
        element => Err(Error::wrong_type(4, "uniform vector type", element)),
    }
}

/// Return a pointer to the byte at OFFSET in BV, which it keeps alive.
#[primitive("bytevector->pointer", internal, c = "scm_bytevector_to_pointer")]
fn bytevector_to_pointer(bv: Bytevector, offset: Option<usize>) -> Result<Pointer> {
    match offset.unwrap_or(0) {
        offset if offset < bv.len().max(1) => Ok(Pointer::into_bytevector(bv, offset)),
        offset => Err(Error::out_of_range(2, offset)),
    }
}

fn encoding_named(name: Option<String>) -> Result<Encoding> {
    name.map_or(Ok(Encoding::of_locale()), |name| Encoding::named(&name))
}

/// Return a pointer to a copy of STRING that ends with a zero, in ENCODING or else the locale's.
/// The copy lasts as long as the pointer.
#[primitive("string->pointer", internal, c = "scm_string_to_pointer")]
fn string_to_pointer(string: Str, encoding: Option<String>) -> Result<Pointer> {
    const WIDEST_ZERO: usize = 4;
    let bytes = encoding_named(encoding)?.encode_all(string, Strategy::current_default())?;
    let copy = Bytevector::new(ElementType::Vu8, bytes.len() + WIDEST_ZERO);
    copy.write(0, &bytes);
    Ok(Pointer::into_bytevector(copy, 0))
}

/// Return the string in the LENGTH bytes at POINTER, or up to a zero if LENGTH is -1 or omitted. It
/// is in ENCODING, or else the locale's.
#[primitive("pointer->string", internal, c = "scm_pointer_to_string")]
fn pointer_to_string(
    pointer: Pointer,
    length: Option<isize>,
    encoding: Option<String>,
) -> Result<Str> {
    let bytes = match length.unwrap_or(-1) {
        0 => &[],
        ..-1 => return Err(Error::out_of_range(2, length)),
        _ if pointer.address() == 0 => return Err(Error::misc("NULL string pointer", &[])),
        -1 => pointer.terminated_bytes()?,
        length => pointer.view(ElementType::Vu8, 0, length as usize)?.bytes(),
    };
    encoding_named(encoding)?.decode_all(bytes, Strategy::current_default())
}
