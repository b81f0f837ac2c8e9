//! Arrays that share their elements: slices, transposes and affine views.

use super::general::shape;
use crate::types::array::{Array, Storage};
use crate::value::{Error, List, Result, Value};
use libscheme_macros::primitive;

/// Return the lists of indices at which `make-shared-array` must try its mapping for BOUNDS.
#[primitive("%array-sample-points", internal)]
fn sample_points(bounds: List) -> Result<Value> {
    Ok(Array::sample_points(&shape(&bounds.to_vec())?))
}

/// Return the view of ARRAY with these BOUNDS whose sample points map to IMAGES.
#[primitive("%share-array", internal)]
fn share(array: Array, bounds: List, images: List) -> Result<Array> {
    let shared = array.share(shape(&bounds.to_vec())?, &images.to_vec());
    shared.map_err(|error| error.in_procedure("make-shared-array"))
}

/// Return the vector that holds the elements of ARRAY.
#[primitive("shared-array-root", c = "scm_shared_array_root")]
fn root(array: Array) -> Storage {
    array.root()
}

/// Return the position of the first element of ARRAY in its root vector.
#[primitive("shared-array-offset", c = "scm_shared_array_offset")]
fn offset(array: Array) -> usize {
    array.base()
}

/// Return, for each dimension of ARRAY, the distance between neighbours in its root vector.
#[primitive("shared-array-increments", c = "scm_shared_array_increments")]
fn increments(array: Array) -> Value {
    array.dimensions().iter().map(|dimension| dimension.increment).collect()
}

/// Return a view of the elements of ARRAY in one dimension, or #f if they are not evenly spaced
/// in row-major order. If STRICT is true they must also be adjacent.
#[primitive("array-contents", c = "scm_array_contents")]
fn contents(array: Array, strict: Option<bool>) -> Option<Array> {
    array.unroll().filter(|flat| strict != Some(true) || flat.dimensions()[0].increment == 1)
}

/// Return a view of ARRAY in which each dimension becomes the one that AXES gives for it.
/// Dimensions with the same axis are walked together, along their diagonal.
#[primitive("transpose-array", c = "scm_transpose_array")]
fn transpose(array: Array, axes: &[Value]) -> Result<Array> {
    if axes.len() != array.rank() {
        return Err(Error::wrong_argument_count("transpose-array"));
    }
    let axes = axes.iter().map(|axis| axis.to()).collect::<Result<Vec<usize>>>()?;
    array.transpose(&axes).ok_or_else(|| Error::misc("bad argument list", &[]))
}

/// Return the view of ARRAY whose first indices are fixed at INDICES.
#[primitive("array-slice", c = "scm_array_slice")]
fn slice(array: Array, indices: &[Value]) -> Result<Array> {
    array.slice(indices)
}

/// Like `array-slice`, but return the element itself if INDICES leave no dimension.
#[primitive("array-cell-ref", c = "scm_array_cell_ref")]
fn cell_ref(array: Array, indices: &[Value]) -> Result<Value> {
    let cell = array.slice(indices)?;
    Ok(if cell.rank() == 0 { cell.root().get(cell.base()) } else { cell.into() })
}

/// Store X in ARRAY at INDICES or, if they leave some dimensions, copy the array X there.
/// Return ARRAY.
#[primitive("array-cell-set!", c = "scm_array_cell_set_x")]
fn cell_set(array: Array, x: Value, indices: &[Value]) -> Result<Array> {
    let cell = array.slice(indices)?;
    if cell.rank() == 0 {
        cell.root().set(cell.base(), x)?;
    } else {
        let source: Array = x.to()?;
        source.copy_to(cell.restrict_to(source)?)?;
    }
    Ok(array)
}
