//! Signalling errors.
//!
//! SUBR is the name of the procedure to blame, and may be NULL.

use super::SCM;
use super::arguments::{TERMINATED, argument};
use super::entry::{enter, fail};
use super::text::locale_string;
use crate::printer;
use crate::types::port::OutputPort;
use crate::value::{Error, List, Result, Str, Symbol, Value, list, sym};
use std::ffi::{c_char, c_int};

unsafe fn string_or_false(text: *const c_char) -> Result<Value> {
    if text.is_null() { Ok(Value::FALSE) } else { locale_string(text, TERMINATED).map(Value::from) }
}

unsafe fn blame(subr: *const c_char, make: impl FnOnce() -> Result<Error>) -> ! {
    fail(|| Ok(make()?.in_procedure(string_or_false(subr)?)))
}

unsafe fn usual(
    key: Symbol,
    subr: *const c_char,
    message: *const c_char,
    args: SCM,
    rest: SCM,
) -> Result<Error> {
    Ok(Error::throw(key, list(&[string_or_false(subr)?, string_or_false(message)?, args, rest])))
}

/// Throw KEY on behalf of SUBR, with a MESSAGE whose ~A and ~S take the elements of the list ARGS,
/// and with the further data REST. SUBR and MESSAGE may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_error(
    key: SCM,
    subr: *const c_char,
    message: *const c_char,
    args: SCM,
    rest: SCM,
) -> ! {
    fail(|| usual(argument(key, 1)?, subr, message, args, rest))
}

/// Throw `misc-error` with a MESSAGE whose ~A and ~S take the elements of the list ARGS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_misc_error(
    subr: *const c_char,
    message: *const c_char,
    args: SCM,
) -> ! {
    fail(|| usual(sym!("misc-error"), subr, message, args, Value::FALSE))
}

/// Throw `system-error` for the present value of errno.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_syserror(subr: *const c_char) -> ! {
    let errno = *libc::__errno_location();
    blame(subr, || Ok(Error::system(errno)))
}

/// Throw `system-error` for the error number ENO, with a MESSAGE that formats the list ARGS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_syserror_msg(
    subr: *const c_char,
    message: *const c_char,
    args: SCM,
    eno: c_int,
) -> ! {
    fail(|| usual(sym!("system-error"), subr, message, args, list(&[eno.into()])))
}

/// Throw `numerical-overflow`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_num_overflow(subr: *const c_char) -> ! {
    let (message, no) = (c"Numerical overflow".as_ptr(), Value::FALSE);
    fail(|| usual(sym!("numerical-overflow"), subr, message, no, no))
}

/// Throw `out-of-range` about BAD_VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_out_of_range(subr: *const c_char, bad_value: SCM) -> ! {
    blame(subr, || Ok(Error::out_of_range(0, bad_value)))
}

/// Throw `out-of-range` about BAD_VALUE, the argument at position POS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_out_of_range_pos(subr: *const c_char, bad_value: SCM, pos: SCM) -> ! {
    blame(subr, || Ok(Error::out_of_range(argument(pos, 3)?, bad_value)))
}

/// Throw `wrong-number-of-args` about the procedure PROC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_wrong_num_args(proc: SCM) -> ! {
    fail(|| Ok(Error::wrong_argument_count(proc)))
}

/// Throw `wrong-number-of-args` about the procedure named SUBR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_error_num_args_subr(subr: *const c_char) -> ! {
    fail(|| Ok(Error::wrong_argument_count(string_or_false(subr)?)))
}

/// Throw `wrong-type-arg` about BAD_VALUE, the argument at position POS, which is 0 if unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_wrong_type_arg(subr: *const c_char, pos: c_int, bad_value: SCM) -> ! {
    scm_wrong_type_arg_msg(subr, pos, bad_value, std::ptr::null())
}

/// Like `scm_wrong_type_arg`, and say that EXPECTED is what was wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_wrong_type_arg_msg(
    subr: *const c_char,
    pos: c_int,
    bad_value: SCM,
    expected: *const c_char,
) -> ! {
    blame(subr, || {
        let expected = string_or_false(expected)?.cast::<String>().unwrap_or_default();
        Ok(Error::wrong_type(pos.try_into().unwrap_or(0), &expected, bad_value))
    })
}

/// Throw `out-of-memory`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_report_out_of_memory() {
    fail(|| Ok(Error::out_of_memory()))
}

/// Throw `stack-overflow`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_report_stack_overflow() {
    fail(|| Ok(Error::stack_overflow()))
}

/// Throw KEY with the list ARGS. The third argument is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_ithrow(key: SCM, args: SCM, _no_return: c_int) -> SCM {
    fail(|| Ok(Error::throw(argument::<Symbol>(key, 1)?, args)))
}

/// Print MESSAGE on PORT, with the elements of the list ARGS for its ~A and ~S, and a newline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_display_error_message(message: SCM, args: SCM, port: SCM) {
    enter(|| {
        let port = *argument::<OutputPort>(port, 3)?;
        match (message.cast::<Str>(), args.cast::<List>()) {
            (Some(message), Some(args)) => {
                printer::format_to(port, message.text(), &args.to_vec())?
            }
            _ => printer::display(message, port)?,
        }
        port.write_char('\n')
    })
}
