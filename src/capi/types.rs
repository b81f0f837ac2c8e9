//! The C names of types, as `tools/header/preamble/types.h` defines them.
#![allow(non_camel_case_types, reason = "these are their names in C")]

use super::SCM;
use crate::value::Value;
use std::ffi::{c_int, c_ulong, c_void};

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
