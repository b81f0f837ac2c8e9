//! Checked views of what C passes: memory, text, indices and values.

use super::types::scm_t_wchar;
use crate::value::{Error, FromValue, Result, Value};
use std::ffi::{CStr, c_char};

/// The length that stands for "up to the terminating zero".
pub const TERMINATED: usize = usize::MAX;

#[cold]
pub fn null_pointer() -> Error {
    Error::misc("unexpected null pointer", &[])
}

/// The `count` elements at `start`, which may be null if there are none.
#[inline]
pub unsafe fn elements<'a, T>(start: *const T, count: usize) -> Result<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if start.is_null() => Err(null_pointer()),
        _ if count > isize::MAX as usize / size_of::<T>() => Err(Error::out_of_range(0, count)),
        _ => Ok(std::slice::from_raw_parts(start, count)),
    }
}

/// The bytes of C text, whose `length` may be [`TERMINATED`].
#[inline]
pub unsafe fn bytes<'a>(text: *const c_char, length: usize) -> Result<&'a [u8]> {
    match length {
        TERMINATED if !text.is_null() => Ok(CStr::from_ptr(text).to_bytes()),
        _ => elements(text.cast(), length),
    }
}

/// Store `value` unless the caller has passed null for its place.
#[inline]
pub unsafe fn store<T>(place: *mut T, value: T) {
    if !place.is_null() {
        place.write(value);
    }
}

/// The argument at `position`, counted from one, as a `T`.
#[inline(always)]
pub fn argument<T: FromValue>(value: Value, position: usize) -> Result<T> {
    T::cast(value).ok_or_else(|| T::mismatch(value, position))
}

/// `index`, which is a function's second argument, if it is below `length`.
#[inline(always)]
pub fn index_below(index: usize, length: usize) -> Result<usize> {
    if index < length { Ok(index) } else { Err(Error::out_of_range(2, index)) }
}

/// The `count` positions from `start` on, if they are all below `length`.
pub fn span(start: usize, count: usize, length: usize) -> Result<std::ops::Range<usize>> {
    match length.checked_sub(start) {
        Some(room) if count <= room => Ok(start..start + count),
        Some(_) => Err(Error::out_of_range(0, count)),
        None => Err(Error::out_of_range(0, start)),
    }
}

pub fn character(code: scm_t_wchar) -> Result<char> {
    char::from_u32(code as u32).ok_or_else(|| Error::out_of_range(0, code))
}
