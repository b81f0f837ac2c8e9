//! Bitvectors, with the older procedures that Guile 3 deprecates.

use crate::types::array::{Array, Bitvector, Storage};
use crate::types::bounds;
use crate::value::{ElementType, Error, List, Result, Value};
use libscheme_macros::primitive;

#[inline]
fn index(vector: Bitvector, index: usize) -> Result<usize> {
    if index < vector.length() { Ok(index) } else { Err(Error::out_of_range(2, index)) }
}

/// `array`, which must have one dimension and elements of this type.
fn row_of(element: ElementType, array: Value) -> Result<Array> {
    let row = array.cast::<Array>().filter(|it| it.rank() == 1 && it.element_type() == element);
    row.ok_or_else(|| Error::wrong_type(0, "bitvector", array))
}

/// A bitvector itself, or a copy of a bit array of one dimension.
fn bits_of(array: Value) -> Result<Bitvector> {
    match array.cast() {
        Some(bits) => Ok(bits),
        None => Value::from(row_of(ElementType::Bit, array)?.flatten()?).to(),
    }
}

fn selection_for(vector: Bitvector, selection: Bitvector) -> Result<Bitvector> {
    if selection.length() > vector.length() {
        return Err(Error::misc("selection bitvector longer than target bitvector", &[]));
    }
    Ok(selection)
}

/// Return #t if OBJ is a bitvector.
#[primitive("bitvector?", c = "scm_bitvector_p")]
fn is_bitvector(obj: Value) -> bool {
    obj.is::<Bitvector>()
}

/// Return a new bitvector of LENGTH bits, all set if FILL is given and true.
#[primitive("make-bitvector", c = "scm_make_bitvector")]
fn make_bitvector(length: usize, fill: Option<bool>) -> Result<Storage> {
    Storage::new(ElementType::Bit, length, fill.map(Value::from))
}

/// Return a new bitvector with a set bit for each of BITS that is true.
#[primitive("bitvector", c = "scm_bitvector")]
fn bitvector(bits: &[Value]) -> Bitvector {
    Bitvector::from_bits(bits.len(), bits.iter().map(|bit| bit.is_true()))
}

/// Return a new bitvector with a set bit for each element of LIST that is true.
#[primitive("list->bitvector", c = "scm_list_to_bitvector")]
fn list_to_bitvector(list: List) -> Bitvector {
    Bitvector::from_bits(list.len(), list.iter().map(Value::is_true))
}

/// Return the bits of VECTOR as a list of booleans.
#[primitive("bitvector->list", c = "scm_bitvector_to_list")]
fn bitvector_to_list(vector: Value) -> Result<Value> {
    Ok(bits_of(vector)?.bits().collect())
}

/// Return the number of bits in VECTOR.
#[primitive("bitvector-length", c = "scm_bitvector_length")]
fn length(vector: Bitvector) -> usize {
    vector.length()
}

/// Return #t if bit I of VECTOR is set.
#[primitive("bitvector-bit-set?")]
fn is_set(vector: Bitvector, i: usize) -> Result<bool> {
    Ok(vector.get(index(vector, i)?))
}

/// Return #t if bit I of VECTOR is clear.
#[primitive("bitvector-bit-clear?")]
fn is_clear(vector: Bitvector, i: usize) -> Result<bool> {
    Ok(!is_set(vector, i)?)
}

/// Set, or clear, bit I of VECTOR.
#[primitive("bitvector-set-bit!", with = "true")]
#[primitive("bitvector-clear-bit!", with = "false")]
fn change_bit<const BIT: bool>(vector: Bitvector, i: usize) -> Result<()> {
    index(vector, i).map(|i| vector.set(i, BIT))
}

/// Set, or clear, every bit of VECTOR.
#[primitive("bitvector-set-all-bits!", with = "true")]
#[primitive("bitvector-clear-all-bits!", with = "false")]
fn change_all<const BIT: bool>(vector: Bitvector) {
    vector.fill(BIT);
}

/// Set, or clear, each bit of VECTOR that is set in BITS, which may be shorter.
#[primitive("bitvector-set-bits!", with = "true")]
#[primitive("bitvector-clear-bits!", with = "false")]
fn change_selected<const BIT: bool>(vector: Bitvector, bits: Bitvector) -> Result<()> {
    selection_for(vector, bits).map(|bits| vector.fill_selected(bits, BIT))
}

/// Invert every bit of VECTOR.
#[primitive("bitvector-flip-all-bits!")]
#[primitive("bit-invert!", c = "scm_bit_invert_x")]
fn flip_all(vector: Bitvector) {
    vector.flip();
}

/// Return the number of set bits in VECTOR.
#[primitive("bitvector-count")]
fn count(vector: Bitvector) -> usize {
    vector.count()
}

/// Return the number of bits that are set in both VECTOR and BITS, which may be shorter.
#[primitive("bitvector-count-bits")]
fn count_selected(vector: Bitvector, bits: Bitvector) -> Result<usize> {
    Ok(vector.count_selected(selection_for(vector, bits)?))
}

/// Return the first index of VECTOR, from START on, whose bit is BIT; or #f.
#[primitive("bitvector-position", c = "scm_bitvector_position")]
fn position(vector: Bitvector, bit: bool, start: Option<Value>) -> Result<Option<usize>> {
    Ok(vector.position(bit, bounds::range(start, None, vector.length())?.start))
}

/// Return a new bitvector of the bits of VECTOR from START up to END.
#[primitive("bitvector-copy", c = "scm_bitvector_copy")]
fn copy(vector: Bitvector, start: Option<Value>, end: Option<Value>) -> Result<Bitvector> {
    Ok(vector.copy(bounds::range(start, end, vector.length())?))
}

/// Return bit I of VECTOR as a boolean.
#[primitive("bitvector-ref", c = "scm_bitvector_ref")]
fn bit_ref(vector: Value, i: Value) -> Result<Value> {
    let row = row_of(ElementType::Bit, vector)?;
    Ok(row.root().get(row.nth_position(1, bounds::index(i, row.size())?)))
}

/// Set bit I of VECTOR if BIT is true, and clear it otherwise.
#[primitive("bitvector-set!", c = "scm_bitvector_set_x")]
fn bit_set(vector: Value, i: Value, bit: Value) -> Result<()> {
    let row = row_of(ElementType::Bit, vector)?;
    row.root().set(row.nth_position(1, bounds::index(i, row.size())?), bit)
}

/// Set every bit of VECTOR if BIT is true, and clear them otherwise.
#[primitive("bitvector-fill!", c = "scm_bitvector_fill_x")]
fn fill(vector: Value, bit: Value) -> Result<()> {
    row_of(ElementType::Bit, vector)?.fill(bit)
}

/// Return the number of bits of VECTOR that are BIT.
#[primitive("bit-count", c = "scm_bit_count")]
fn bit_count(bit: bool, vector: Value) -> Result<usize> {
    let bits = bits_of(vector)?;
    Ok(if bit { bits.count() } else { bits.length() - bits.count() })
}

/// Return the first index of VECTOR, from START on, whose bit is BIT; or #f.
#[primitive("bit-position", c = "scm_bit_position")]
fn bit_position(bit: bool, vector: Value, start: Value) -> Result<Option<usize>> {
    position(bits_of(vector)?, bit, Some(start))
}

/// The positions in the root of `row` that a bitvector or a u32vector of indices selects.
fn selected_positions(row: Array, selection: Value) -> Result<Vec<usize>> {
    let position = |index: Value| Ok(row.nth_position(1, bounds::index(index, row.size())?));
    if let Ok(indices) = row_of(ElementType::U32, selection) {
        return indices.elements().map(position).collect();
    }
    let chosen = bits_of(selection)?.bits().enumerate().filter(|&(_, bit)| bit);
    chosen.map(|(index, _)| position(index.into())).collect()
}

/// Store BIT in the bits of VECTOR chosen by SELECTION, a bitvector or a u32vector of indices.
#[primitive("bit-set*!", c = "scm_bit_set_star_x")]
fn bit_set_selected(vector: Value, selection: Value, bit: Value) -> Result<()> {
    let row = row_of(ElementType::Bit, vector)?;
    selected_positions(row, selection)?.into_iter().try_for_each(|at| row.root().set(at, bit))
}

/// Count the bits of VECTOR that are BIT, among those that SELECTION chooses as for `bit-set*!`.
#[primitive("bit-count*", c = "scm_bit_count_star")]
fn bit_count_selected(vector: Value, selection: Value, bit: bool) -> Result<usize> {
    let row = row_of(ElementType::Bit, vector)?;
    let positions = selected_positions(row, selection)?;
    Ok(positions.into_iter().filter(|&at| row.root().get(at).is_true() == bit).count())
}
