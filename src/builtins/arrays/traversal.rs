//! What `array-map!` and its kin are built on. Elements are reached by their number in row-major
//! order, so a traversal has no state and can be re-entered through a continuation.

use crate::types::array::{Array, Dimension};
use crate::types::bounds;
use crate::value::{Error, List, Result, Value, cons};
use libscheme_macros::primitive;

#[inline]
fn position(array: Array, n: Value) -> Result<usize> {
    Ok(array.nth_position(array.rank(), bounds::index(n, array.size())?))
}

/// Return the number of elements of ARRAY; WHO is blamed if it is not an array.
#[primitive("%array-size", internal)]
fn size(who: Value, array: Value) -> Result<usize> {
    array.to().map(Array::size).map_err(|error| error.in_procedure(who))
}

/// Return the part of ARRAY that has the indices of MODEL; WHO is blamed if it lacks some.
#[primitive("%array-restrict", internal)]
fn restrict(who: Value, array: Value, model: Array) -> Result<Array> {
    array.to().and_then(|array: Array| array.restrict_to(model)).map_err(|it| it.in_procedure(who))
}

/// Return element number N of ARRAY.
#[primitive("%array-nth", internal)]
fn nth(array: Array, n: Value) -> Result<Value> {
    Ok(array.root().get(position(array, n)?))
}

/// Store OBJ in element number N of ARRAY.
#[primitive("%array-nth-set!", internal)]
fn set_nth(array: Array, n: Value, obj: Value) -> Result<()> {
    array.root().set(position(array, n)?, obj).map_err(Error::anonymous)
}

/// Return the list of the indices of element number N of ARRAY.
#[primitive("%array-nth-indices", internal)]
fn nth_indices(array: Array, n: Value) -> Result<Value> {
    let mut n = bounds::index(n, array.size())?;
    Ok(array.dimensions().iter().rev().fold(Value::NULL, |rest, dimension| {
        let index = dimension.lower + (n % dimension.length()) as isize;
        n /= dimension.length();
        cons(index, rest)
    }))
}

fn cell_count(frame: &[Dimension]) -> usize {
    frame.iter().fold(1, |count, dimension| count.saturating_mul(dimension.length()))
}

fn common_frame_size(rank: isize, arrays: List) -> Result<usize> {
    let refuse = |why| Error::misc(why, &[rank.into(), arrays.into()]);
    let rank = usize::try_from(rank).map_err(|_| refuse("bad frame rank ~S, ~S"))?;
    let (mut common, mut size) = (None, 0);
    for array in arrays.iter() {
        let array: Array = array.to()?;
        let frame = array.dimensions().get(..rank);
        let frame = frame.ok_or_else(|| refuse("frame too large for arguments: ~S, ~S"))?;
        let bounds: Vec<_> = frame.iter().map(|dimension| dimension.bounds()).collect();
        if *common.get_or_insert_with(|| bounds.clone()) != bounds {
            return Err(refuse("mismatched frames: ~S, ~S"));
        }
        size = cell_count(frame);
    }
    Ok(size)
}

/// Return the number of cells in the first RANK dimensions, on which all ARRAYS must agree.
#[primitive("%array-frame-size", internal)]
fn frame_size(rank: isize, arrays: List) -> Result<usize> {
    common_frame_size(rank, arrays).map_err(|error| error.in_procedure("array-slice-for-each"))
}

/// Return cell number N of the first RANK dimensions of ARRAY.
#[primitive("%array-nth-slice", internal)]
fn nth_slice(array: Array, rank: Value, n: Value) -> Result<Array> {
    let rank = bounds::between(rank, 0, array.rank())?;
    let n = bounds::index(n, cell_count(&array.dimensions()[..rank]))?;
    Ok(array.cell(rank, array.nth_position(rank, n)))
}
