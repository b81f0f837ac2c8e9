//! The C names of types, as `tools/header/preamble/types.h` defines them, and views of C memory.
#![allow(non_camel_case_types, reason = "these are their names in C")]

use super::SCM;
use crate::value::{Error, FromValue, Result, Value};
use std::ffi::{CStr, c_char, c_int, c_ulong, c_void};

pub type scm_t_bits = usize;
pub type scm_t_signed_bits = isize;
pub type scm_t_wchar = i32;
pub type scm_t_off = i64;
pub type scm_t_subr = *mut c_void;
pub type scm_t_dynwind_flags = c_int;
pub type scm_t_wind_flags = c_int;
pub type scm_t_string_failed_conversion_handler = c_int;
pub type scm_t_c_hook_type = c_int;
pub type scm_t_catch_body = Option<unsafe extern "C" fn(*mut c_void) -> SCM>;
pub type scm_t_catch_handler = Option<unsafe extern "C" fn(*mut c_void, SCM, SCM) -> SCM>;
pub type scm_t_struct_finalize = Option<unsafe extern "C" fn(SCM)>;

/// What the print function of a smob or a port is told.
#[repr(C)]
pub struct scm_print_state {
    handle: SCM,
    revealed: c_int,
    pub writingp: c_ulong,
    unused: [c_ulong; 8],
}

impl scm_print_state {
    pub fn new(is_writing: bool) -> Self {
        Self { handle: Value::FALSE, revealed: 0, writingp: is_writing.into(), unused: [0; 8] }
    }
}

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
