//! Bytevectors and bitvectors.

use super::SCM;
use super::arguments::{argument, index_below};
use super::entry::{builtin, enter};
use crate::types::array::Bitvector;
use crate::value::{Bytevector, ElementType, Result, Value};
use std::cell::Cell;
use std::ffi::c_int;

/// Return whether OBJ is a bytevector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_bytevector(obj: SCM) -> c_int {
    obj.is::<Bytevector>().into()
}

/// Return a bytevector of LEN zero bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_bytevector(len: usize) -> SCM {
    enter(|| Ok(Bytevector::new(ElementType::Vu8, len).into()))
}

/// Return the number of bytes in the bytevector BV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bytevector_length(bv: SCM) -> usize {
    enter(|| Ok(argument::<Bytevector>(bv, 1)?.len()))
}

fn byte(bytevector: Value, index: usize) -> Result<&'static Cell<u8>> {
    let cells = argument::<Bytevector>(bytevector, 1)?.cells();
    Ok(&cells[index_below(index, cells.len())?])
}

/// Return the byte of BV at INDEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bytevector_ref(bv: SCM, index: usize) -> u8 {
    enter(|| byte(bv, index)).get()
}

/// Store VALUE in BV at INDEX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bytevector_set_x(bv: SCM, index: usize, value: u8) {
    enter(|| byte(bv, index)).set(value)
}

fn bitvector(value: Value) -> Bitvector {
    enter(|| argument(value, 1))
}

fn bit_index(value: Value, index: usize) -> usize {
    enter(|| index_below(index, argument::<Bitvector>(value, 1)?.length()))
}

/// Return whether OBJ is a bitvector.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_bitvector(obj: SCM) -> c_int {
    obj.is::<Bitvector>().into()
}

/// Return a bitvector of LEN bits, which are set if FILL is neither false nor SCM_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_bitvector(len: usize, fill: SCM) -> SCM {
    enter(|| {
        let bits = Bitvector::new(len);
        bits.fill(fill.if_defined().is_some_and(Value::is_true));
        Ok(bits.into())
    })
}

/// Return the number of bits in VEC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_length(vec: SCM) -> usize {
    bitvector(vec).length()
}

/// Return how many bits of VEC are set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_count(vec: SCM) -> usize {
    bitvector(vec).count()
}

/// Return how many of the bits of VEC that the bitvector BITS selects are set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_count_bits(vec: SCM, bits: SCM) -> usize {
    enter(|| builtin!("bitvector-count-bits", vec, bits)?.to())
}

/// Return whether the bit of VEC at index IDX is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_bit_is_set(vec: SCM, idx: usize) -> c_int {
    bitvector(vec).get(bit_index(vec, idx)).into()
}

/// Return whether the bit of VEC at index IDX is clear.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_bit_is_clear(vec: SCM, idx: usize) -> c_int {
    1 - scm_c_bitvector_bit_is_set(vec, idx)
}

/// Set the bit of VEC at index IDX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_set_bit_x(vec: SCM, idx: usize) {
    bitvector(vec).set(bit_index(vec, idx), true)
}

/// Clear the bit of VEC at index IDX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_clear_bit_x(vec: SCM, idx: usize) {
    bitvector(vec).set(bit_index(vec, idx), false)
}

/// Set the bits of VEC that the bitvector BITS selects.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_set_bits_x(vec: SCM, bits: SCM) {
    enter(|| builtin!("bitvector-set-bits!", vec, bits));
}

/// Clear the bits of VEC that the bitvector BITS selects.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_clear_bits_x(vec: SCM, bits: SCM) {
    enter(|| builtin!("bitvector-clear-bits!", vec, bits));
}

/// Set every bit of VEC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_set_all_bits_x(vec: SCM) {
    bitvector(vec).fill(true)
}

/// Clear every bit of VEC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_clear_all_bits_x(vec: SCM) {
    bitvector(vec).fill(false)
}

/// Invert every bit of VEC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_bitvector_flip_all_bits_x(vec: SCM) {
    bitvector(vec).flip()
}
