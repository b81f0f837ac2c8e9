//! The uniform numeric vectors of SRFI 4. Each is a bytevector with an element type, and the
//! accessors for any type take any bytevector.

use crate::types::array::{Array, ByteOrder, C32, C64, Element, Storage};
use crate::types::bounds;
use crate::value::{Bytevector, ElementType, Error, List, Result, Value};
use libscheme_macros::primitive;

fn collect<E: Element>(count: usize, elements: impl Iterator<Item = Value>) -> Result<Bytevector> {
    let vector = Bytevector::new(E::TYPE, count.saturating_mul(E::SIZE));
    for (index, element) in (0..count).zip(elements) {
        E::from_value(element)?.store(vector, index * E::SIZE, ByteOrder::NATIVE);
    }
    Ok(vector)
}

#[inline(always)]
fn offset<E: Element>(vector: Bytevector, index: Value) -> Result<usize> {
    Ok(bounds::index(index, vector.len() / E::SIZE)? * E::SIZE)
}

/// The bytes of the elements from `start` up to `end`.
fn part<E: Element>(
    vector: Bytevector,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<&'static [u8]> {
    let range = bounds::range(start, end, length::<E>(vector)?)?;
    Ok(&vector.bytes()[range.start * E::SIZE..range.end * E::SIZE])
}

/// Return #t if OBJ is a uniform vector of this type.
#[primitive("u8vector?", c = "scm_u8vector_p", with = "u8")]
#[primitive("s8vector?", c = "scm_s8vector_p", with = "i8")]
#[primitive("u16vector?", c = "scm_u16vector_p", with = "u16")]
#[primitive("s16vector?", c = "scm_s16vector_p", with = "i16")]
#[primitive("u32vector?", c = "scm_u32vector_p", with = "u32")]
#[primitive("s32vector?", c = "scm_s32vector_p", with = "i32")]
#[primitive("u64vector?", c = "scm_u64vector_p", with = "u64")]
#[primitive("s64vector?", c = "scm_s64vector_p", with = "i64")]
#[primitive("f32vector?", c = "scm_f32vector_p", with = "f32")]
#[primitive("f64vector?", c = "scm_f64vector_p", with = "f64")]
#[primitive("c32vector?", c = "scm_c32vector_p", internal, with = "C32")]
#[primitive("c64vector?", c = "scm_c64vector_p", internal, with = "C64")]
fn has_type<E: Element>(obj: Value) -> bool {
    obj.cast::<Bytevector>().is_some_and(|vector| vector.element_type() == E::TYPE)
}

/// Return a new uniform vector of LENGTH elements, each FILL or zero.
#[primitive("make-u8vector", c = "scm_make_u8vector", with = "u8")]
#[primitive("make-s8vector", c = "scm_make_s8vector", with = "i8")]
#[primitive("make-u16vector", c = "scm_make_u16vector", with = "u16")]
#[primitive("make-s16vector", c = "scm_make_s16vector", with = "i16")]
#[primitive("make-u32vector", c = "scm_make_u32vector", with = "u32")]
#[primitive("make-s32vector", c = "scm_make_s32vector", with = "i32")]
#[primitive("make-u64vector", c = "scm_make_u64vector", with = "u64")]
#[primitive("make-s64vector", c = "scm_make_s64vector", with = "i64")]
#[primitive("make-f32vector", c = "scm_make_f32vector", with = "f32")]
#[primitive("make-f64vector", c = "scm_make_f64vector", with = "f64")]
#[primitive("make-c32vector", c = "scm_make_c32vector", internal, with = "C32")]
#[primitive("make-c64vector", c = "scm_make_c64vector", internal, with = "C64")]
fn make<E: Element>(length: usize, fill: Option<Value>) -> Result<Storage> {
    Storage::new(E::TYPE, length, fill)
}

/// Return a new uniform vector of ELEMENTS.
#[primitive("u8vector", c = "scm_u8vector", with = "u8")]
#[primitive("s8vector", c = "scm_s8vector", with = "i8")]
#[primitive("u16vector", c = "scm_u16vector", with = "u16")]
#[primitive("s16vector", c = "scm_s16vector", with = "i16")]
#[primitive("u32vector", c = "scm_u32vector", with = "u32")]
#[primitive("s32vector", c = "scm_s32vector", with = "i32")]
#[primitive("u64vector", c = "scm_u64vector", with = "u64")]
#[primitive("s64vector", c = "scm_s64vector", with = "i64")]
#[primitive("f32vector", c = "scm_f32vector", with = "f32")]
#[primitive("f64vector", c = "scm_f64vector", with = "f64")]
#[primitive("c32vector", c = "scm_c32vector", internal, with = "C32")]
#[primitive("c64vector", c = "scm_c64vector", internal, with = "C64")]
fn from_arguments<E: Element>(elements: &[Value]) -> Result<Bytevector> {
    collect::<E>(elements.len(), elements.iter().copied())
}

/// Return a new uniform vector of the elements of LIST.
#[primitive("list->u8vector", c = "scm_list_to_u8vector", with = "u8")]
#[primitive("list->s8vector", c = "scm_list_to_s8vector", with = "i8")]
#[primitive("list->u16vector", c = "scm_list_to_u16vector", with = "u16")]
#[primitive("list->s16vector", c = "scm_list_to_s16vector", with = "i16")]
#[primitive("list->u32vector", c = "scm_list_to_u32vector", with = "u32")]
#[primitive("list->s32vector", c = "scm_list_to_s32vector", with = "i32")]
#[primitive("list->u64vector", c = "scm_list_to_u64vector", with = "u64")]
#[primitive("list->s64vector", c = "scm_list_to_s64vector", with = "i64")]
#[primitive("list->f32vector", c = "scm_list_to_f32vector", with = "f32")]
#[primitive("list->f64vector", c = "scm_list_to_f64vector", with = "f64")]
#[primitive("list->c32vector", c = "scm_list_to_c32vector", internal, with = "C32")]
#[primitive("list->c64vector", c = "scm_list_to_c64vector", internal, with = "C64")]
fn from_list<E: Element>(list: List) -> Result<Bytevector> {
    collect::<E>(list.len(), list.iter())
}

/// Return OBJ if it is a uniform vector of this type, or else a new one with the elements of
/// OBJ, a list or an array of one dimension.
#[primitive("any->u8vector", c = "scm_any_to_u8vector", internal, with = "u8")]
#[primitive("any->s8vector", c = "scm_any_to_s8vector", internal, with = "i8")]
#[primitive("any->u16vector", c = "scm_any_to_u16vector", internal, with = "u16")]
#[primitive("any->s16vector", c = "scm_any_to_s16vector", internal, with = "i16")]
#[primitive("any->u32vector", c = "scm_any_to_u32vector", internal, with = "u32")]
#[primitive("any->s32vector", c = "scm_any_to_s32vector", internal, with = "i32")]
#[primitive("any->u64vector", c = "scm_any_to_u64vector", internal, with = "u64")]
#[primitive("any->s64vector", c = "scm_any_to_s64vector", internal, with = "i64")]
#[primitive("any->f32vector", c = "scm_any_to_f32vector", internal, with = "f32")]
#[primitive("any->f64vector", c = "scm_any_to_f64vector", internal, with = "f64")]
#[primitive("any->c32vector", c = "scm_any_to_c32vector", internal, with = "C32")]
#[primitive("any->c64vector", c = "scm_any_to_c64vector", internal, with = "C64")]
fn from_any<E: Element>(obj: Value) -> Result<Bytevector> {
    match obj.cast::<Array>() {
        _ if has_type::<E>(obj) => obj.to(),
        Some(array) if array.rank() == 1 => collect::<E>(array.size(), array.elements()),
        _ => from_list::<E>(obj.to()?),
    }
}

/// Return the number of elements in VECTOR.
#[primitive("u8vector-length", c = "scm_u8vector_length", with = "u8")]
#[primitive("s8vector-length", c = "scm_s8vector_length", with = "i8")]
#[primitive("u16vector-length", c = "scm_u16vector_length", with = "u16")]
#[primitive("s16vector-length", c = "scm_s16vector_length", with = "i16")]
#[primitive("u32vector-length", c = "scm_u32vector_length", with = "u32")]
#[primitive("s32vector-length", c = "scm_s32vector_length", with = "i32")]
#[primitive("u64vector-length", c = "scm_u64vector_length", with = "u64")]
#[primitive("s64vector-length", c = "scm_s64vector_length", with = "i64")]
#[primitive("f32vector-length", c = "scm_f32vector_length", with = "f32")]
#[primitive("f64vector-length", c = "scm_f64vector_length", with = "f64")]
#[primitive("c32vector-length", c = "scm_c32vector_length", internal, with = "C32")]
#[primitive("c64vector-length", c = "scm_c64vector_length", internal, with = "C64")]
fn length<E: Element>(vector: Bytevector) -> Result<usize> {
    if !vector.len().is_multiple_of(E::SIZE) {
        return Err(Error::misc(
            "fractional length ~S ~S ~S",
            &[vector.into(), E::TYPE.into(), E::SIZE.into()],
        ));
    }
    Ok(vector.len() / E::SIZE)
}

/// Return element INDEX of VECTOR.
#[primitive("u8vector-ref", c = "scm_u8vector_ref", with = "u8")]
#[primitive("s8vector-ref", c = "scm_s8vector_ref", with = "i8")]
#[primitive("u16vector-ref", c = "scm_u16vector_ref", with = "u16")]
#[primitive("s16vector-ref", c = "scm_s16vector_ref", with = "i16")]
#[primitive("u32vector-ref", c = "scm_u32vector_ref", with = "u32")]
#[primitive("s32vector-ref", c = "scm_s32vector_ref", with = "i32")]
#[primitive("u64vector-ref", c = "scm_u64vector_ref", with = "u64")]
#[primitive("s64vector-ref", c = "scm_s64vector_ref", with = "i64")]
#[primitive("f32vector-ref", c = "scm_f32vector_ref", with = "f32")]
#[primitive("f64vector-ref", c = "scm_f64vector_ref", with = "f64")]
#[primitive("c32vector-ref", c = "scm_c32vector_ref", internal, with = "C32")]
#[primitive("c64vector-ref", c = "scm_c64vector_ref", internal, with = "C64")]
fn element_ref<E: Element>(vector: Bytevector, index: Value) -> Result<Value> {
    Ok(E::load(vector, offset::<E>(vector, index)?, ByteOrder::NATIVE).to_value())
}

/// Store VALUE in element INDEX of VECTOR.
#[primitive("u8vector-set!", c = "scm_u8vector_set_x", with = "u8")]
#[primitive("s8vector-set!", c = "scm_s8vector_set_x", with = "i8")]
#[primitive("u16vector-set!", c = "scm_u16vector_set_x", with = "u16")]
#[primitive("s16vector-set!", c = "scm_s16vector_set_x", with = "i16")]
#[primitive("u32vector-set!", c = "scm_u32vector_set_x", with = "u32")]
#[primitive("s32vector-set!", c = "scm_s32vector_set_x", with = "i32")]
#[primitive("u64vector-set!", c = "scm_u64vector_set_x", with = "u64")]
#[primitive("s64vector-set!", c = "scm_s64vector_set_x", with = "i64")]
#[primitive("f32vector-set!", c = "scm_f32vector_set_x", with = "f32")]
#[primitive("f64vector-set!", c = "scm_f64vector_set_x", with = "f64")]
#[primitive("c32vector-set!", c = "scm_c32vector_set_x", internal, with = "C32")]
#[primitive("c64vector-set!", c = "scm_c64vector_set_x", internal, with = "C64")]
fn element_set<E: Element>(vector: Bytevector, index: Value, value: Value) -> Result<()> {
    let at = offset::<E>(vector, index)?;
    E::from_value(value).map(|element| element.store(vector, at, ByteOrder::NATIVE))
}

/// Return a list of the elements of VECTOR.
#[primitive("u8vector->list", c = "scm_u8vector_to_list", with = "u8")]
#[primitive("s8vector->list", c = "scm_s8vector_to_list", with = "i8")]
#[primitive("u16vector->list", c = "scm_u16vector_to_list", with = "u16")]
#[primitive("s16vector->list", c = "scm_s16vector_to_list", with = "i16")]
#[primitive("u32vector->list", c = "scm_u32vector_to_list", with = "u32")]
#[primitive("s32vector->list", c = "scm_s32vector_to_list", with = "i32")]
#[primitive("u64vector->list", c = "scm_u64vector_to_list", with = "u64")]
#[primitive("s64vector->list", c = "scm_s64vector_to_list", with = "i64")]
#[primitive("f32vector->list", c = "scm_f32vector_to_list", with = "f32")]
#[primitive("f64vector->list", c = "scm_f64vector_to_list", with = "f64")]
#[primitive("c32vector->list", c = "scm_c32vector_to_list", internal, with = "C32")]
#[primitive("c64vector->list", c = "scm_c64vector_to_list", internal, with = "C64")]
fn to_list<E: Element>(vector: Bytevector) -> Result<Value> {
    let element = |index| E::load(vector, index * E::SIZE, ByteOrder::NATIVE).to_value();
    Ok((0..length::<E>(vector)?).map(element).collect())
}

/// Return a new uniform vector of the elements of VECTOR from START up to END.
#[primitive("u8vector-copy", internal, with = "u8")]
#[primitive("s8vector-copy", internal, with = "i8")]
#[primitive("u16vector-copy", internal, with = "u16")]
#[primitive("s16vector-copy", internal, with = "i16")]
#[primitive("u32vector-copy", internal, with = "u32")]
#[primitive("s32vector-copy", internal, with = "i32")]
#[primitive("u64vector-copy", internal, with = "u64")]
#[primitive("s64vector-copy", internal, with = "i64")]
#[primitive("f32vector-copy", internal, with = "f32")]
#[primitive("f64vector-copy", internal, with = "f64")]
#[primitive("c32vector-copy", internal, with = "C32")]
#[primitive("c64vector-copy", internal, with = "C64")]
fn copy<E: Element>(
    vector: Bytevector,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<Bytevector> {
    let bytes = part::<E>(vector, start, end)?;
    let copy = Bytevector::new(E::TYPE, bytes.len());
    copy.write(0, bytes);
    Ok(copy)
}

/// Copy the elements of SOURCE from START up to END into TARGET, from index AT on.
#[primitive("u8vector-copy!", internal, with = "u8")]
#[primitive("s8vector-copy!", internal, with = "i8")]
#[primitive("u16vector-copy!", internal, with = "u16")]
#[primitive("s16vector-copy!", internal, with = "i16")]
#[primitive("u32vector-copy!", internal, with = "u32")]
#[primitive("s32vector-copy!", internal, with = "i32")]
#[primitive("u64vector-copy!", internal, with = "u64")]
#[primitive("s64vector-copy!", internal, with = "i64")]
#[primitive("f32vector-copy!", internal, with = "f32")]
#[primitive("f64vector-copy!", internal, with = "f64")]
#[primitive("c32vector-copy!", internal, with = "C32")]
#[primitive("c64vector-copy!", internal, with = "C64")]
fn copy_into<E: Element>(
    target: Bytevector,
    at: Value,
    source: Bytevector,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<()> {
    let bytes = part::<E>(source, start, end)?;
    let room =
        target.len().checked_sub(bytes.len()).ok_or_else(|| Error::out_of_range(3, source))?;
    target.write(bounds::between(at, 0, room / E::SIZE)? * E::SIZE, bytes);
    Ok(())
}

/// Return a new uniform vector of LENGTH elements whose type has the tag KIND, each FILL or zero.
#[primitive("make-srfi-4-vector", c = "scm_make_srfi_4_vector", internal)]
fn make_of_type(kind: Value, length: usize, fill: Option<Value>) -> Result<Storage> {
    let element = kind.cast().filter(|&element| ElementType::is_numeric(element));
    Storage::new(element.ok_or_else(|| Error::wrong_type(1, "vector type", kind))?, length, fill)
}

/// Return the number of bytes in each element of VECTOR.
#[primitive("srfi-4-vector-type-size", c = "scm_srfi_4_vector_type_size", internal)]
fn element_size(vector: Bytevector) -> usize {
    vector.element_type().size()
}
