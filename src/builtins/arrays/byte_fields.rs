//! Numbers at any offset in a bytevector. These procedures are exported by `(rnrs bytevectors)`.

use crate::types::array::{ByteOrder, Element};
use crate::value::{Bytevector, ElementType, Error, Integer, List, Result, Value};
use libscheme_macros::primitive;
use std::cell::Cell;

/// `index`, if `size` bytes fit in `bv` from there on.
#[inline(always)]
fn offset(bv: Bytevector, index: usize, size: usize) -> Result<usize> {
    if index.saturating_add(size) <= bv.len() {
        Ok(index)
    } else {
        Err(Error::out_of_range(0, index))
    }
}

/// Return the number that is stored in BV at byte INDEX, in the byte order ENDIANNESS.
#[primitive("bytevector-u16-ref", c = "scm_bytevector_u16_ref", internal, with = "u16")]
#[primitive("bytevector-s16-ref", c = "scm_bytevector_s16_ref", internal, with = "i16")]
#[primitive("bytevector-u32-ref", c = "scm_bytevector_u32_ref", internal, with = "u32")]
#[primitive("bytevector-s32-ref", c = "scm_bytevector_s32_ref", internal, with = "i32")]
#[primitive("bytevector-u64-ref", c = "scm_bytevector_u64_ref", internal, with = "u64")]
#[primitive("bytevector-s64-ref", c = "scm_bytevector_s64_ref", internal, with = "i64")]
#[primitive(
    "bytevector-ieee-single-ref",
    c = "scm_bytevector_ieee_single_ref",
    internal,
    with = "f32"
)]
#[primitive(
    "bytevector-ieee-double-ref",
    c = "scm_bytevector_ieee_double_ref",
    internal,
    with = "f64"
)]
fn field_ref<E: Element>(bv: Bytevector, index: usize, endianness: ByteOrder) -> Result<Value> {
    Ok(E::load(bv, offset(bv, index, E::SIZE)?, endianness).to_value())
}

/// Store VALUE in BV at byte INDEX, in the byte order ENDIANNESS.
#[primitive("bytevector-u16-set!", c = "scm_bytevector_u16_set_x", internal, with = "u16")]
#[primitive("bytevector-s16-set!", c = "scm_bytevector_s16_set_x", internal, with = "i16")]
#[primitive("bytevector-u32-set!", c = "scm_bytevector_u32_set_x", internal, with = "u32")]
#[primitive("bytevector-s32-set!", c = "scm_bytevector_s32_set_x", internal, with = "i32")]
#[primitive("bytevector-u64-set!", c = "scm_bytevector_u64_set_x", internal, with = "u64")]
#[primitive("bytevector-s64-set!", c = "scm_bytevector_s64_set_x", internal, with = "i64")]
#[primitive(
    "bytevector-ieee-single-set!",
    c = "scm_bytevector_ieee_single_set_x",
    internal,
    with = "f32"
)]
#[primitive(
    "bytevector-ieee-double-set!",
    c = "scm_bytevector_ieee_double_set_x",
    internal,
    with = "f64"
)]
fn field_set<E: Element>(
    bv: Bytevector,
    index: usize,
    value: Value,
    endianness: ByteOrder,
) -> Result<()> {
    let at = offset(bv, index, E::SIZE)?;
    E::from_value(value).map(|element| element.store(bv, at, endianness))
}

/// Return the number that is stored in BV at byte INDEX.
#[primitive("bytevector-u8-ref", c = "scm_bytevector_u8_ref", internal, with = "u8")]
#[primitive("bytevector-s8-ref", c = "scm_bytevector_s8_ref", internal, with = "i8")]
#[primitive(
    "bytevector-u16-native-ref",
    c = "scm_bytevector_u16_native_ref",
    internal,
    with = "u16"
)]
#[primitive(
    "bytevector-s16-native-ref",
    c = "scm_bytevector_s16_native_ref",
    internal,
    with = "i16"
)]
#[primitive(
    "bytevector-u32-native-ref",
    c = "scm_bytevector_u32_native_ref",
    internal,
    with = "u32"
)]
#[primitive(
    "bytevector-s32-native-ref",
    c = "scm_bytevector_s32_native_ref",
    internal,
    with = "i32"
)]
#[primitive(
    "bytevector-u64-native-ref",
    c = "scm_bytevector_u64_native_ref",
    internal,
    with = "u64"
)]
#[primitive(
    "bytevector-s64-native-ref",
    c = "scm_bytevector_s64_native_ref",
    internal,
    with = "i64"
)]
#[primitive(
    "bytevector-ieee-single-native-ref",
    c = "scm_bytevector_ieee_single_native_ref",
    internal,
    with = "f32"
)]
#[primitive(
    "bytevector-ieee-double-native-ref",
    c = "scm_bytevector_ieee_double_native_ref",
    internal,
    with = "f64"
)]
fn native_ref<E: Element>(bv: Bytevector, index: usize) -> Result<Value> {
    field_ref::<E>(bv, index, ByteOrder::NATIVE)
}

/// Store VALUE in BV at byte INDEX.
#[primitive("bytevector-u8-set!", c = "scm_bytevector_u8_set_x", internal, with = "u8")]
#[primitive("bytevector-s8-set!", c = "scm_bytevector_s8_set_x", internal, with = "i8")]
#[primitive(
    "bytevector-u16-native-set!",
    c = "scm_bytevector_u16_native_set_x",
    internal,
    with = "u16"
)]
#[primitive(
    "bytevector-s16-native-set!",
    c = "scm_bytevector_s16_native_set_x",
    internal,
    with = "i16"
)]
#[primitive(
    "bytevector-u32-native-set!",
    c = "scm_bytevector_u32_native_set_x",
    internal,
    with = "u32"
)]
#[primitive(
    "bytevector-s32-native-set!",
    c = "scm_bytevector_s32_native_set_x",
    internal,
    with = "i32"
)]
#[primitive(
    "bytevector-u64-native-set!",
    c = "scm_bytevector_u64_native_set_x",
    internal,
    with = "u64"
)]
#[primitive(
    "bytevector-s64-native-set!",
    c = "scm_bytevector_s64_native_set_x",
    internal,
    with = "i64"
)]
#[primitive(
    "bytevector-ieee-single-native-set!",
    c = "scm_bytevector_ieee_single_native_set_x",
    internal,
    with = "f32"
)]
#[primitive(
    "bytevector-ieee-double-native-set!",
    c = "scm_bytevector_ieee_double_native_set_x",
    internal,
    with = "f64"
)]
fn native_set<E: Element>(bv: Bytevector, index: usize, value: Value) -> Result<()> {
    field_set::<E>(bv, index, value, ByteOrder::NATIVE)
}

/// Where the byte with this significance is, among `size` bytes.
fn place(significance: usize, size: usize, order: ByteOrder) -> usize {
    if order == ByteOrder::Big { size - 1 - significance } else { significance }
}

/// The integer in `bytes`, which are not empty.
fn load_integer(bytes: &[u8], order: ByteOrder, is_signed: bool) -> Integer {
    let byte = |significance| bytes[place(significance, bytes.len(), order)];
    // A negative number is built as its complement.
    let mask = if is_signed && byte(bytes.len() - 1) >= 0x80 { 0xff } else { 0 };
    let limb = |index: usize| {
        let significances = (index * 8..bytes.len().min(index * 8 + 8)).rev();
        significances.fold(0, |limb, at| limb << 8 | u64::from(byte(at) ^ mask))
    };
    let plain = match bytes.len().div_ceil(8) {
        1 => Integer::from_limbs(false, &[limb(0)]),
        count => Integer::build(false, count, |limbs| {
            limbs.iter_mut().enumerate().for_each(|(index, to)| *to = limb(index))
        }),
    };
    if mask == 0 { plain } else { !plain }
}

fn store_integer(cells: &[Cell<u8>], n: Integer, order: ByteOrder, is_signed: bool) -> Result<()> {
    if n.is_negative() && !is_signed
        || n.bit_length() + u64::from(is_signed) > cells.len() as u64 * 8
    {
        return Err(Error::out_of_range(0, n));
    }
    let (plain, mask, mut spare) = if n.is_negative() { (!n, 0xff, 0) } else { (n, 0, 0) };
    let bytes = plain.limbs(&mut spare).iter().flat_map(|limb| limb.to_le_bytes());
    for (significance, byte) in (0..cells.len()).zip(bytes.chain(std::iter::repeat(0))) {
        cells[place(significance, cells.len(), order)].set(byte ^ mask);
    }
    Ok(())
}

fn positive(size: usize) -> Result<usize> {
    if size > 0 { Ok(size) } else { Err(Error::out_of_range(0, size)) }
}

/// Return the integer of SIZE bytes that is stored in BV at INDEX, in the order ENDIANNESS.
#[primitive("bytevector-uint-ref", c = "scm_bytevector_uint_ref", internal, with = "false")]
#[primitive("bytevector-sint-ref", c = "scm_bytevector_sint_ref", internal, with = "true")]
fn integer_ref<const SIGNED: bool>(
    bv: Bytevector,
    index: usize,
    endianness: ByteOrder,
    size: usize,
) -> Result<Integer> {
    let bytes = &bv.bytes()[offset(bv, index, positive(size)?)?..][..size];
    Ok(load_integer(bytes, endianness, SIGNED))
}

/// Store the integer VALUE in SIZE bytes of BV at INDEX, in the order ENDIANNESS.
#[primitive("bytevector-uint-set!", c = "scm_bytevector_uint_set_x", internal, with = "false")]
#[primitive("bytevector-sint-set!", c = "scm_bytevector_sint_set_x", internal, with = "true")]
fn integer_set<const SIGNED: bool>(
    bv: Bytevector,
    index: usize,
    value: Integer,
    endianness: ByteOrder,
    size: usize,
) -> Result<()> {
    let cells = &bv.cells()[offset(bv, index, positive(size)?)?..][..size];
    store_integer(cells, value, endianness, SIGNED)
}

/// Return a list of the integers of SIZE bytes each that fill BV, in the order ENDIANNESS.
#[primitive("bytevector->uint-list", c = "scm_bytevector_to_uint_list", internal, with = "false")]
#[primitive("bytevector->sint-list", c = "scm_bytevector_to_sint_list", internal, with = "true")]
fn to_integers<const SIGNED: bool>(
    bv: Bytevector,
    endianness: ByteOrder,
    size: usize,
) -> Result<Value> {
    if !bv.len().is_multiple_of(positive(size)?) {
        let expected = "an exact positive integer that divides the bytevector length";
        return Err(Error::wrong_type(0, expected, size));
    }
    let load = |index: usize| load_integer(&bv.bytes()[index * size..][..size], endianness, SIGNED);
    Ok((0..bv.len() / size).map(load).collect())
}

/// Return a new bytevector of the integers in LIST, in SIZE bytes each and the order ENDIANNESS.
#[primitive("uint-list->bytevector", c = "scm_uint_list_to_bytevector", internal, with = "false")]
#[primitive("sint-list->bytevector", c = "scm_sint_list_to_bytevector", internal, with = "true")]
fn from_integers<const SIGNED: bool>(
    list: List,
    endianness: ByteOrder,
    size: usize,
) -> Result<Bytevector> {
    let bv = Bytevector::new(ElementType::Vu8, list.len().saturating_mul(positive(size)?));
    for (cells, n) in bv.cells().chunks(size).zip(list.iter()) {
        store_integer(cells, n.to()?, endianness, SIGNED)?;
    }
    Ok(bv)
}
