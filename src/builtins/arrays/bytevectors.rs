//! Bytevectors as wholes. These procedures are exported by `(rnrs bytevectors)`.

use crate::types::array::{Array, ByteOrder, Storage};
use crate::types::bounds;
use crate::value::{Bytevector, ElementType, Error, List, Result, Symbol, Value, sym};
use libscheme_macros::primitive;

/// A fill byte, which may be given as signed or unsigned.
fn fill_byte(fill: Value) -> Result<u8> {
    match fill.to::<i64>()? {
        byte @ -128..=255 => Ok(byte as u8),
        _ => Err(Error::out_of_range(0, fill)),
    }
}

/// Return the byte order of this machine: the symbol `little` or `big`.
#[primitive("native-endianness", c = "scm_native_endianness", internal)]
fn native_endianness() -> Symbol {
    if ByteOrder::NATIVE == ByteOrder::Big { sym!("big") } else { sym!("little") }
}

/// Return #t if OBJ is a bytevector, which every uniform numeric vector is.
#[primitive("bytevector?", c = "scm_bytevector_p", internal)]
fn is_bytevector(obj: Value) -> bool {
    obj.is::<Bytevector>()
}

/// Return a new bytevector of LENGTH bytes, each FILL or zero.
#[primitive("make-bytevector", c = "scm_make_bytevector", internal)]
fn make_bytevector(length: usize, fill: Option<Value>) -> Result<Bytevector> {
    let byte = fill.map_or(Ok(0), fill_byte)?;
    let bv = Bytevector::new(ElementType::Vu8, length);
    if byte != 0 {
        bv.cells().iter().for_each(|cell| cell.set(byte));
    }
    Ok(bv)
}

/// Return the number of bytes in BV.
#[primitive("bytevector-length", c = "scm_bytevector_length", internal)]
fn length(bv: Bytevector) -> usize {
    bv.len()
}

/// Return #t if FIRST and SECOND have the same element type and the same bytes.
#[primitive("bytevector=?", c = "scm_bytevector_eq_p", internal)]
fn are_equal(first: Bytevector, second: Bytevector) -> bool {
    first.element_type() == second.element_type() && first.bytes() == second.bytes()
}

/// Store FILL in the bytes of BV from START up to END.
#[primitive("bytevector-fill!", internal)]
fn fill_range(bv: Bytevector, fill: Value, start: Option<Value>, end: Option<Value>) -> Result<()> {
    let byte = fill_byte(fill)?;
    bv.cells()[bounds::range(start, end, bv.len())?].iter().for_each(|cell| cell.set(byte));
    Ok(())
}

/// Store FILL in every byte of BV.
#[primitive("%bytevector-fill!", c = "scm_bytevector_fill_x", internal)]
fn fill_all(bv: Bytevector, fill: Value) -> Result<()> {
    fill_range(bv, fill, None, None)
}

/// Copy COUNT bytes of SOURCE, from SOURCE-START on, to TARGET at TARGET-START. The two ranges
/// may overlap.
#[primitive("bytevector-copy!", c = "scm_bytevector_copy_x", internal)]
fn copy_into(
    source: Bytevector,
    source_start: usize,
    target: Bytevector,
    target_start: usize,
    count: usize,
) -> Result<()> {
    for (bv, start) in [(source, source_start), (target, target_start)] {
        if start.saturating_add(count) > bv.len() {
            return Err(Error::out_of_range(0, start));
        }
    }
    target.write(target_start, &source.bytes()[source_start..][..count]);
    Ok(())
}

/// Return a new bytevector with the bytes of BV.
#[primitive("bytevector-copy", c = "scm_bytevector_copy", internal)]
fn copy(bv: Bytevector) -> Bytevector {
    Bytevector::from_bytes(bv.bytes())
}

/// Return the bytes of BV as a list of integers.
#[primitive("bytevector->u8-list", c = "scm_bytevector_to_u8_list", internal)]
fn to_list(bv: Bytevector) -> Value {
    bv.bytes().iter().copied().collect()
}

/// Return a new bytevector of the integers in LIST, each from 0 to 255.
#[primitive("u8-list->bytevector", c = "scm_u8_list_to_bytevector", internal)]
fn from_list(list: List) -> Result<Bytevector> {
    let bv = Bytevector::new(ElementType::Vu8, list.len());
    for (cell, byte) in bv.cells().iter().zip(list.iter()) {
        cell.set(byte.cast().ok_or_else(|| Error::wrong_type(1, "", byte))?);
    }
    Ok(bv)
}

/// Return a new bytevector with the elements of ARRAY, which holds numbers or bits, as they are
/// stored. Bits are padded to a multiple of 32.
#[primitive("uniform-array->bytevector", c = "scm_uniform_array_to_bytevector", internal)]
fn from_array(array: Array) -> Result<Bytevector> {
    match array.flatten()? {
        Storage::Numbers(bv) => Ok(copy(bv)),
        Storage::Bits(bits) => {
            Ok(Bytevector::from_bytes(&bits.storage().bytes()[..bits.length().div_ceil(32) * 4]))
        }
        _ => Err(Error::wrong_type(0, "uniform array", array)),
    }
}
