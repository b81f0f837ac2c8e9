//! Ports.

pub(crate) mod binary;
pub(crate) mod current;
pub(crate) mod delimited;
pub(crate) mod files;
pub(crate) mod general;
pub(crate) mod memory;
pub(crate) mod procedural;
pub(crate) mod textual;

use crate::types::bounds;
use crate::value::{Result, Value};
use std::ops::Range;

/// The part of `length` elements that an optional start and count select.
fn counted_range(
    start: Option<Value>,
    count: Option<Value>,
    length: usize,
) -> Result<Range<usize>> {
    let start = start.map_or(Ok(0), |start| bounds::between(start, 0, length))?;
    let count =
        count.map_or(Ok(length - start), |count| bounds::between(count, 0, length - start))?;
    Ok(start..start + count)
}

/// What was read, or the end-of-file object.
#[inline]
fn or_eof(read: Option<impl Into<Value>>) -> Value {
    read.map_or(Value::EOF, Into::into)
}
