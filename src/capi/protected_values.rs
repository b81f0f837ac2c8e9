//! Conversions that always return.
//!
//! Those that make a value work as the other `scmx_try_` functions do. Those that take one apart
//! return 0 and store in *RESULT, or return 1 and store the exception in *ERROR, which may be NULL.

use super::SCM;
use super::arguments::{TERMINATED, character, elements, null_pointer, store};
use super::attempt::{all_valid, attempt, attempt_into, valid};
use super::text::{Charset, utf8};
use super::types::scm_t_wchar;
use crate::ffi::Pointer;
use crate::printer;
use crate::value::{Bytevector, Error, Keyword, List, Pair, Symbol, cons, list, values};
use crate::vm::Thread;
use std::ffi::{c_char, c_int, c_void};

/// Make the exact integer N.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_int64(n: i64, out: *mut SCM) -> c_int {
    attempt(out, || Ok(n.into()))
}

/// Make the exact integer N.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_uint64(n: u64, out: *mut SCM) -> c_int {
    attempt(out, || Ok(n.into()))
}

/// Make the inexact number X.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_double(x: f64, out: *mut SCM) -> c_int {
    attempt(out, || Ok(x.into()))
}

/// Make the character with the Unicode scalar value CODE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_char(code: scm_t_wchar, out: *mut SCM) -> c_int {
    attempt(out, || Ok(character(code)?.into()))
}

/// Make a string of the LEN bytes at TEXT, or of those up to a zero if LEN is (size_t)-1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_utf8(
    text: *const c_char,
    len: usize,
    out: *mut SCM,
) -> c_int {
    attempt(out, || Ok(utf8(text, len)?.into()))
}

/// Make the symbol NAME.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_symbol(name: *const c_char, out: *mut SCM) -> c_int {
    attempt(out, || Ok(Symbol::new(utf8(name, TERMINATED)?).into()))
}

/// Make the keyword NAME.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_keyword(name: *const c_char, out: *mut SCM) -> c_int {
    attempt(out, || Ok(Keyword::new(utf8(name, TERMINATED)?).into()))
}

/// Make a bytevector with a copy of the LEN bytes at BYTES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_bytes(
    bytes: *const c_void,
    len: usize,
    out: *mut SCM,
) -> c_int {
    attempt(out, || Ok(Bytevector::from_bytes(elements(bytes.cast(), len)?).into()))
}

/// Make a pointer object for ADDRESS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_pointer(address: *mut c_void, out: *mut SCM) -> c_int {
    attempt(out, || Ok(Pointer::new(address as usize).into()))
}

/// Make a list of the COUNT values in ITEMS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_list(
    count: usize,
    items: *const SCM,
    out: *mut SCM,
) -> c_int {
    attempt(out, || Ok(list(all_valid(elements(items, count)?)?)))
}

/// Make the one object that stands for the COUNT values in ITEMS, for a callback to return.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_from_values(
    count: usize,
    items: *const SCM,
    out: *mut SCM,
) -> c_int {
    attempt(out, || Ok(values(all_valid(elements(items, count)?)?)))
}

/// Make a list of the values that RESULT, the result of a call, stands for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_values_to_list(result: SCM, out: *mut SCM) -> c_int {
    attempt(out, || Ok(list(valid(result)?.unpack())))
}

/// Make a pair of CAR and CDR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_cons(car: SCM, cdr: SCM, out: *mut SCM) -> c_int {
    attempt(out, || Ok(cons(valid(car)?, valid(cdr)?)))
}

/// Find the first part of PAIR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_car(pair: SCM, out: *mut SCM) -> c_int {
    attempt(out, || Ok(valid(pair)?.to::<Pair>()?.car()))
}

/// Find the second part of PAIR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_cdr(pair: SCM, out: *mut SCM) -> c_int {
    attempt(out, || Ok(valid(pair)?.to::<Pair>()?.cdr()))
}

/// Convert the exact integer VALUE, if it fits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_int64(value: SCM, result: *mut i64, error: *mut SCM) -> c_int {
    attempt_into(result, error, || valid(value)?.to())
}

/// Convert the exact integer VALUE, if it fits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_uint64(
    value: SCM,
    result: *mut u64,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || valid(value)?.to())
}

/// Convert the real number VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_double(
    value: SCM,
    result: *mut f64,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || valid(value)?.to())
}

/// Convert the character VALUE to its Unicode scalar value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_char(
    value: SCM,
    result: *mut scm_t_wchar,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || Ok(valid(value)?.to::<char>()? as scm_t_wchar))
}

/// Find the address in the pointer object VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_pointer(
    value: SCM,
    result: *mut *mut c_void,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || Ok(valid(value)?.to::<Pointer>()?.address() as *mut c_void))
}

/// Copy the string VALUE, or the name of the symbol VALUE, to terminated text that the caller
/// frees. Its length goes to *LEN; if LEN is NULL, a zero in the text is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_utf8(
    value: SCM,
    result: *mut *mut c_char,
    len: *mut usize,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || {
        let name = valid(value)?.cast::<Symbol>().map(|symbol| symbol.name().into());
        Charset::Utf8.export(name.unwrap_or(value), len)
    })
}

/// Copy the bytevector VALUE to memory that the caller frees. Its length goes to *LEN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_bytes(
    value: SCM,
    result: *mut *mut c_void,
    len: *mut usize,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || {
        let bytes = valid(value)?.to::<Bytevector>()?.bytes();
        let copy = libc::malloc(bytes.len().max(1));
        if copy.is_null() {
            return Err(Error::out_of_memory());
        }
        copy.cast::<u8>().copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        store(len, bytes.len());
        Ok(copy)
    })
}

/// Print VALUE as `write` does, to terminated text that the caller frees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_write(
    value: SCM,
    result: *mut *mut c_char,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || {
        Charset::Utf8.export(printer::to_string(valid(value)?, true)?.into(), std::ptr::null_mut())
    })
}

/// Store the length of the list VALUE in *RESULT, and its first elements, at most CAPACITY of them,
/// in ITEMS. They stay alive for as long as the list holds them, and in an open handle scope until
/// it closes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_to_list(
    value: SCM,
    capacity: usize,
    items: *mut SCM,
    result: *mut usize,
    error: *mut SCM,
) -> c_int {
    attempt_into(result, error, || {
        let all = valid(value)?.to::<List>()?;
        if items.is_null() && capacity != 0 {
            return Err(null_pointer());
        }
        for (index, item) in all.iter().take(capacity).enumerate() {
            items.add(index).write(Thread::current().handles.keep_in_scope(item));
        }
        Ok(all.iter().count())
    })
}
