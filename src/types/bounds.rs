//! Checks of the indices and the optional start and end arguments of sequence procedures.

use crate::value::{Error, Integer, Result, Value};
use std::ops::Range;

/// `value` as an integer from `low` to `high`, inclusive.
#[inline]
pub fn between(value: Value, low: usize, high: usize) -> Result<usize> {
    match value.as_fixnum() {
        Some(n) if (low..=high).contains(&(n as usize)) => Ok(n as usize),
        _ => Err(refuse(value, Error::outside_bounds(value, low.into(), high.into()))),
    }
}

/// `value` as an index into `length` elements.
#[inline]
pub fn index(value: Value, length: usize) -> Result<usize> {
    match value.as_fixnum() {
        Some(n) if (n as usize) < length => Ok(n as usize),
        _ => Err(refuse(value, Error::out_of_range(0, value))),
    }
}

#[cold]
fn refuse(value: Value, out_of_range: Error) -> Error {
    if value.is::<Integer>() { out_of_range } else { Error::wrong_type(0, "exact integer", value) }
}

/// The part of `length` elements that optional bounds select; by default, all.
#[inline]
pub fn range(start: Option<Value>, end: Option<Value>, length: usize) -> Result<Range<usize>> {
    let start = start.map_or(Ok(0), |start| between(start, 0, length))?;
    Ok(start..end.map_or(Ok(length), |end| between(end, start, length))?)
}
