//! Macros as functions.
//!
//! For bindings that cannot use the header. None of them fails or needs Guile mode. The predicates
//! return 0 or 1.

use super::SCM;
use super::types::scm_t_bits;
use crate::value::{Procedure, Symbol, Value};
use std::ffi::c_int;

/// Return SCM_BOOL_F.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_false() -> SCM {
    Value::FALSE
}

/// Return SCM_BOOL_T.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_true() -> SCM {
    Value::TRUE
}

/// Return SCM_EOL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_eol() -> SCM {
    Value::NULL
}

/// Return SCM_UNSPECIFIED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_unspecified() -> SCM {
    Value::UNSPECIFIED
}

/// Return SCM_UNDEFINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_undefined() -> SCM {
    Value::UNDEFINED
}

/// Return SCM_EOF_VAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_eof() -> SCM {
    Value::EOF
}

/// Return #f if TRUTH is zero, and otherwise #t.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_from_bool(truth: c_int) -> SCM {
    (truth != 0).into()
}

/// Return whether X and Y are the same object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_eq(x: SCM, y: SCM) -> c_int {
    (x == y).into()
}

/// Return whether X counts as true.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_true(x: SCM) -> c_int {
    x.is_true().into()
}

/// Return whether X counts as false.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_false(x: SCM) -> c_int {
    x.is_false().into()
}

/// Return whether X is the empty list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_null(x: SCM) -> c_int {
    x.is_null().into()
}

/// Return whether X is SCM_UNSPECIFIED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_unspecified(x: SCM) -> c_int {
    (x == Value::UNSPECIFIED).into()
}

/// Return whether X is SCM_UNDEFINED, as an omitted argument is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_undefined(x: SCM) -> c_int {
    x.is_undefined().into()
}

/// Return whether X is the end-of-file object.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_eof(x: SCM) -> c_int {
    (x == Value::EOF).into()
}

/// Return whether X is a character.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_char(x: SCM) -> c_int {
    x.as_char().is_some().into()
}

/// Return whether X is a symbol.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_symbol(x: SCM) -> c_int {
    (x.bits() != 0 && x.is::<Symbol>()).into()
}

/// Return whether X is a procedure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_procedure(x: SCM) -> c_int {
    (x.bits() != 0 && x.is::<Procedure>()).into()
}

fn words(object: SCM) -> *mut scm_t_bits {
    object.bits() as *mut scm_t_bits
}

/// Return whether X is a smob of the type TAG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_is_smob(tag: scm_t_bits, x: SCM) -> c_int {
    (x.bits() != 0 && x.is_heap() && *words(x) & 0xffff == tag).into()
}

/// Return the data word N, from 1 to 3, of SMOB, which must have it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_smob_data(smob: SCM, n: usize) -> scm_t_bits {
    *words(smob).add(n)
}

/// Set the data word N, from 1 to 3, of SMOB, which must have it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_set_smob_data(smob: SCM, n: usize, data: scm_t_bits) {
    *words(smob).add(n) = data;
}

/// Return the flags of SMOB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_smob_flags(smob: SCM) -> scm_t_bits {
    *words(smob) >> 16
}

/// Set the flags of SMOB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_set_smob_flags(smob: SCM, flags: scm_t_bits) {
    *words(smob) = *words(smob) & 0xffff | flags << 16;
}
