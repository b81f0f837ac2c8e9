//! Vectors.

use crate::types::array::Array;
use crate::types::bounds;
use crate::value::{Error, List, Result, Slot, Str, Value, Vector};
use libscheme_macros::primitive;

type Bound = Option<Value>;

fn mutable(vector: Vector, position: usize) -> Result<&'static [Slot]> {
    match vector.is_mutable() {
        true => Ok(vector.slots()),
        false => Err(Error::wrong_type(position, "mutable vector", vector)),
    }
}

fn part(vector: Vector, start: Bound, end: Bound) -> Result<&'static [Slot]> {
    Ok(&vector.slots()[bounds::range(start, end, vector.len())?])
}

#[inline]
fn collect(length: usize, elements: impl Iterator<Item = Value>) -> Vector {
    let vector = Vector::new(length, Value::FALSE);
    vector.slots().iter().zip(elements).for_each(|(slot, element)| slot.set(element));
    vector
}

/// A first argument that is a vector, or a copy of one that is some other array of one dimension.
#[inline]
fn as_vector(value: Value) -> Result<Vector> {
    let row = || value.cast::<Array>().filter(|array| !array.is_plain() && array.rank() == 1);
    let vector = value.cast().or_else(|| row().map(|row| collect(row.size(), row.elements())));
    vector.ok_or_else(|| Error::wrong_type(1, "vector", value))
}

/// Return #t if OBJ is a vector.
#[primitive("vector?", c = "scm_vector_p")]
fn is_vector(obj: Value) -> bool {
    obj.is::<Vector>()
}

/// Return a new vector of the OBJECTS.
#[primitive("vector")]
fn vector(objects: &[Value]) -> Vector {
    Vector::from_slice(objects)
}

/// Return a new vector of the elements of LIST.
#[primitive("list->vector", c = "scm_vector")]
fn list_to_vector(list: List) -> Vector {
    collect(list.len(), list.iter())
}

/// Return a new vector of LENGTH elements, each of them FILL or else unspecified.
#[primitive("make-vector", c = "scm_make_vector")]
fn make_vector(length: Value, fill: Option<Value>) -> Result<Vector> {
    let length = bounds::between(length, 0, Vector::MAXIMUM_LENGTH)?;
    Ok(Vector::new(length, fill.unwrap_or(Value::UNSPECIFIED)))
}

/// Return the number of elements in VECTOR.
#[primitive("vector-length", c = "scm_vector_length")]
fn vector_length(vector: Vector) -> usize {
    vector.len()
}

/// Return element K of VECTOR, counting from zero.
#[primitive("vector-ref", c = "scm_vector_ref")]
fn vector_ref(vector: Vector, k: Value) -> Result<Value> {
    Ok(vector.slots()[bounds::index(k, vector.len())?].get())
}

/// Make OBJ element K of VECTOR.
#[primitive("vector-set!", c = "scm_vector_set_x")]
fn vector_set(vector: Vector, k: Value, obj: Value) -> Result<()> {
    mutable(vector, 1)?[bounds::index(k, vector.len())?].set(obj);
    Ok(())
}

/// Return a new list of the elements of VECTOR from START up to END.
#[primitive("vector->list")]
fn vector_to_list(vector: Value, start: Option<Value>, end: Option<Value>) -> Result<Value> {
    Ok(part(as_vector(vector)?, start, end)?.iter().map(Slot::get).collect())
}

/// Return a new list of the elements of VECTOR.
#[primitive("%whole-vector->list", c = "scm_vector_to_list", internal)]
fn whole_vector_to_list(vector: Value) -> Result<Value> {
    vector_to_list(vector, None, None)
}

/// Store FILL in the elements of VECTOR from START up to END.
#[primitive("vector-fill!")]
fn fill(vector: Vector, fill: Value, start: Option<Value>, end: Option<Value>) -> Result<()> {
    let range = bounds::range(start, end, vector.len())?;
    mutable(vector, 1)?[range].iter().for_each(|slot| slot.set(fill));
    Ok(())
}

/// Store VALUE in every element of VECTOR.
#[primitive("%whole-vector-fill!", c = "scm_vector_fill_x", internal)]
fn fill_whole(vector: Vector, value: Value) -> Result<()> {
    fill(vector, value, None, None)
}

/// Return a new vector of the elements of VECTOR from START up to END.
#[primitive("vector-copy", c = "scm_vector_copy_partial")]
fn copy(vector: Value, start: Option<Value>, end: Option<Value>) -> Result<Vector> {
    let slots = part(as_vector(vector)?, start, end)?;
    Ok(collect(slots.len(), slots.iter().map(Slot::get)))
}

/// Return a new vector of the elements of VECTOR.
#[primitive("%whole-vector-copy", c = "scm_vector_copy", internal)]
fn copy_whole(vector: Value) -> Result<Vector> {
    copy(vector, None, None)
}

/// The `count` elements from `at` on, where `at` is the argument in `position`.
fn destination(slots: &[Slot], at: usize, count: usize, position: usize) -> Result<&[Slot]> {
    let room = slots.get(at..).and_then(|rest| rest.get(..count));
    room.ok_or_else(|| Error::out_of_range(position, at))
}

#[inline]
fn move_slots(from: &[Slot], to: &[Slot], left_first: bool) {
    let moves = from.iter().zip(to);
    let transfer = |(from, to): (&Slot, &Slot)| to.set(from.get());
    if left_first { moves.for_each(transfer) } else { moves.rev().for_each(transfer) }
}

/// Copy the elements of SOURCE from START up to END into TARGET, from index AT on.
#[primitive("vector-copy!", c = "scm_vector_copy_x")]
fn copy_into(
    target: Vector,
    at: usize,
    source: Vector,
    start: Option<Value>,
    end: Option<Value>,
) -> Result<()> {
    let from = part(source, start, end)?;
    let to = destination(mutable(target, 1)?, at, from.len(), 2)?;
    move_slots(from, to, to.as_ptr() <= from.as_ptr());
    Ok(())
}

/// Copy the elements of SOURCE from START up to END into TARGET, from index AT on, beginning at
/// the end that the name gives.
#[primitive("vector-move-left!", c = "scm_vector_move_left_x", with = "true")]
#[primitive("vector-move-right!", c = "scm_vector_move_right_x", with = "false")]
fn move_elements<const LEFT_FIRST: bool>(
    source: Vector,
    start: Value,
    end: Value,
    target: Vector,
    at: usize,
) -> Result<()> {
    let from = part(source, Some(start), Some(end))?;
    move_slots(from, destination(mutable(target, 4)?, at, from.len(), 5)?, LEFT_FIRST);
    Ok(())
}

/// Return a new vector of the elements of all the VECTORS.
#[primitive("vector-append", internal)]
fn vector_append(vectors: &[Value]) -> Result<Vector> {
    let length = vectors.iter().map(|it| it.to().map(Vector::len)).sum::<Result<_>>()?;
    Ok(collect(length, vectors.iter().filter_map(|it| it.cast()).flat_map(Vector::iter)))
}

/// Return a new string of the characters in VECTOR from START up to END.
#[primitive("vector->string", internal)]
fn vector_to_string(vector: Vector, start: Option<Value>, end: Option<Value>) -> Result<Str> {
    part(vector, start, end)?.iter().map(|slot| slot.get().to::<char>()).collect()
}

/// Return a new vector of the characters of STRING from START up to END.
#[primitive("string->vector", internal)]
fn string_to_vector(string: Str, start: Option<Value>, end: Option<Value>) -> Result<Vector> {
    let text = string.text().slice(bounds::range(start, end, string.len())?);
    Ok(collect(text.len(), text.chars().map(Value::from)))
}
