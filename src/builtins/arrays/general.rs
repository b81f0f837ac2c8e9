//! Making arrays, asking about them, and reaching their elements.

use crate::types::array::{Array, Dimension, Extent, Storage};
use crate::types::equal::equal;
use crate::value::{ElementType, Error, List, Result, Value, list};
use libscheme_macros::primitive;

/// The dimensions that `bounds` specify, as for `make-array`.
pub(super) fn shape(bounds: &[Value]) -> Result<Vec<Dimension>> {
    bounds.iter().map(|&bound| Dimension::parse(bound)).collect()
}

/// Return #t if OBJ is an array. Vectors, strings, bitvectors and bytevectors all are.
#[primitive("array?")]
fn is_array(obj: Value) -> bool {
    obj.is::<Array>()
}

/// Return #t if OBJ is an array. UNUSED is ignored.
#[primitive("%array?", c = "scm_array_p", internal)]
fn is_array_for_c(obj: Value, _unused: Option<Value>) -> bool {
    is_array(obj)
}

/// Return #t if OBJ is an array whose `array-type` is KIND.
#[primitive("typed-array?", c = "scm_typed_array_p")]
fn is_typed_array(obj: Value, kind: Value) -> bool {
    obj.cast::<Array>().is_some_and(|array| kind.cast() == Some(array.element_type()))
}

/// Return a new array full of FILL. Each of BOUNDS is a length, or a list of the first and the
/// last index.
#[primitive("make-array", c = "scm_make_array")]
fn make_array(fill: Value, bounds: &[Value]) -> Result<Array> {
    make_typed_array(ElementType::Any, fill, bounds)
}

/// Like `make-array`, with elements of type KIND: #t, a, b, vu8 or a tag of SRFI 4.
#[primitive("make-typed-array", c = "scm_make_typed_array")]
fn make_typed_array(kind: ElementType, fill: Value, bounds: &[Value]) -> Result<Array> {
    Array::new(kind, &shape(bounds)?, Some(fill))
}

/// Return a new vector of LENGTH elements of type KIND, each FILL if that is given.
#[primitive("make-generalized-vector", c = "scm_make_generalized_vector")]
fn make_generalized_vector(
    kind: ElementType,
    length: usize,
    fill: Option<Value>,
) -> Result<Storage> {
    Storage::new(kind, length, fill)
}

/// Return a new array of the nested lists ROWS. SHAPE is the rank, or a list that gives for each
/// dimension its first index, or its first and last.
#[primitive("list->array", c = "scm_list_to_array")]
fn list_to_array(shape: Value, rows: Value) -> Result<Array> {
    list_to_typed_array(ElementType::Any, shape, rows)
}

/// Like `list->array`, with elements of type KIND.
#[primitive("list->typed-array", c = "scm_list_to_typed_array")]
fn list_to_typed_array(kind: ElementType, shape: Value, rows: Value) -> Result<Array> {
    let extent = |bound: Value| match bound.as_fixnum() {
        Some(lower) => Ok(Extent { lower: lower as isize, length: None }),
        None => {
            Dimension::parse(bound).map(|it| Extent { lower: it.lower, length: Some(it.length()) })
        }
    };
    let extents = match shape.cast::<List>() {
        Some(bounds) => bounds.iter().map(extent).collect::<Result<_>>()?,
        None => vec![Extent::default(); shape.to::<u16>()?.into()],
    };
    Array::from_rows(kind, &extents, rows)
}

/// Return the elements of ARRAY in lists, nested once for each dimension.
#[primitive("array->list", c = "scm_array_to_list")]
fn array_to_list(array: Array) -> Result<Value> {
    array.to_rows()
}

/// Return the type of the elements of ARRAY, as `make-typed-array` takes it.
#[primitive("array-type", c = "scm_array_type")]
fn array_type(array: Array) -> ElementType {
    array.element_type()
}

/// Return the number that the C API has for the type of the elements of ARRAY.
#[primitive("array-type-code", c = "scm_array_type_code")]
fn array_type_code(array: Array) -> u8 {
    array.element_type() as u8
}

/// Return the number of dimensions of ARRAY.
#[primitive("array-rank", c = "scm_array_rank")]
fn array_rank(array: Array) -> usize {
    array.rank()
}

/// Return the length of the first dimension of ARRAY.
#[primitive("array-length", c = "scm_array_length")]
fn array_length(array: Array) -> Result<usize> {
    let length = array.dimensions().first().map(|first| first.length());
    length.ok_or_else(|| Error::wrong_type(0, "array of nonzero rank", array))
}

fn bounds_of(dimension: &Dimension) -> Value {
    list(&[dimension.lower.into(), dimension.upper.into()])
}

/// Return a list of the first and the last index for each dimension of ARRAY.
#[primitive("array-shape")]
fn array_shape(array: Array) -> Value {
    array.dimensions().iter().map(bounds_of).collect()
}

/// Like `array-shape`, but a dimension that starts at zero is given by its length.
#[primitive("array-dimensions", c = "scm_array_dimensions")]
fn array_dimensions(array: Array) -> Value {
    let describe = |it: &Dimension| if it.lower == 0 { it.length().into() } else { bounds_of(it) };
    array.dimensions().iter().map(describe).collect()
}

/// Return #t if INDICES are within the bounds of ARRAY.
#[primitive("array-in-bounds?", c = "scm_array_in_bounds_p")]
fn is_in_bounds(array: Array, indices: &[Value]) -> Result<bool> {
    if indices.len() < array.rank() {
        return Err(Error::wrong_argument_count("array-in-bounds?"));
    }
    array.dimensions().iter().zip(indices).try_fold(true, |is_inside, (dimension, index)| {
        index.to::<isize>()?;
        Ok(is_inside && dimension.offset_of(*index).is_some())
    })
}

/// Return the element of ARRAY at INDICES.
#[primitive("array-ref", c = "scm_array_ref")]
fn array_ref(array: Array, indices: &[Value]) -> Result<Value> {
    Ok(array.root().get(array.position(indices)?))
}

/// Store OBJ in ARRAY at INDICES.
#[primitive("array-set!", c = "scm_array_set_x")]
fn array_set(array: Array, obj: Value, indices: &[Value]) -> Result<()> {
    array.root().set(array.position(indices)?, obj)
}

/// Store FILL in every element of ARRAY.
#[primitive("array-fill!", c = "scm_array_fill_x")]
fn array_fill(array: Array, fill: Value) -> Result<()> {
    array.fill(fill)
}

/// Copy each element of SOURCE, in row-major order, to the same indices of TARGET.
#[primitive("array-copy!", c = "scm_array_copy_x")]
#[primitive("array-copy-in-order!")]
fn array_copy(source: Array, target: Array) -> Result<()> {
    source.copy_to(target.restrict_to(source)?)
}

/// Return #t if all ARRAYS have the same bounds and type, and `equal?` elements.
#[primitive("array-equal?")]
fn are_equal(arrays: &[Value]) -> Result<bool> {
    for pair in arrays.windows(2) {
        if !are_both_equal(pair[0].to()?, pair[1].to()?)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Like `array-equal?`, for two arrays.
#[primitive("%array-equal?", c = "scm_array_equal_p", internal)]
fn are_both_equal(first: Array, second: Array) -> Result<bool> {
    equal(first.into(), second.into())
}
