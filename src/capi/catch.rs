//! Catching exceptions.

use super::SCM;
use super::arguments::null_pointer;
use super::entry::{builtin, enter, fail};
use super::procedures::Callback;
use super::types::{scm_t_catch_body, scm_t_catch_handler};
use crate::bytecode::{Body, Code, CodeRef, Program};
use crate::types::{port, runtime};
use crate::value::{Arity, Error, Global, Keyword, Native, Result, Symbol, Value, list};
use crate::vm::dynamic::{self, Extent};
use crate::vm::{self, foreign};
use std::ffi::{c_int, c_void};

fn check_key(key: Value) -> Result<()> {
    match key == Value::TRUE || key.is::<Symbol>() {
        true => Ok(()),
        false => Err(Error::wrong_type(1, "symbol or #t", key).in_procedure("catch")),
    }
}

#[inline]
unsafe fn call_body(body: scm_t_catch_body, data: *mut c_void) -> Result<Value> {
    // Hosts return all kinds of word from a body, and get the same word back.
    let result = foreign::call(body.ok_or_else(null_pointer)? as usize, &[data as usize]);
    result.map(|bits| Value::from_bits(bits))
}

/// The Scheme handler for a C throw handler. Its free variables are the callback and the key.
fn on_raise(program: Program, arguments: &[Value]) -> Result<Value> {
    let (callback, wanted) = (Callback::of(program)?, program.free()[1].get());
    let exception = arguments[0];
    let key = builtin!("exception-kind", exception)?;
    if wanted == Value::TRUE || wanted == key {
        let words = [callback.data, key.bits(), builtin!("exception-args", exception)?.bits()];
        // SAFETY: the callback was made from an `scm_t_catch_handler`.
        unsafe { foreign::call(callback.function, &words)? };
    }
    let again = list(&[exception, Keyword::new("continuable?").into(), Value::TRUE]);
    vm::tail_call(runtime::core_value("raise-exception")?, again)
}

#[inline]
fn observing(
    key: Value,
    handler: scm_t_catch_handler,
    data: *mut c_void,
    body: impl FnOnce() -> Result<Value>,
) -> Result<Value> {
    static CODE: Global<CodeRef> = Global::new();
    let Some(handler) = handler else { return body() };
    let arity = Arity::exactly(1);
    let code =
        CODE.get_or_init(|| Native::new(Code::new(Value::FALSE, Body::Builtin(on_raise), arity)));
    let observer = Program::new(code, &[Callback::boxed(handler as usize, data), key]);
    dynamic::within(Extent::Handler(observer.into()), body)
}

/// Call BODY with BODY_DATA and return its result. If it throws to TAG, or to any key if TAG is
/// SCM_BOOL_T, call PRE_UNWIND_HANDLER, unless that is NULL, where the throw happens; then leave
/// BODY, and return what HANDLER does. Each handler gets its data, the key and the list of
/// arguments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_catch(
    tag: SCM,
    body: scm_t_catch_body,
    body_data: *mut c_void,
    handler: scm_t_catch_handler,
    handler_data: *mut c_void,
    pre_unwind_handler: scm_t_catch_handler,
    pre_unwind_handler_data: *mut c_void,
) -> SCM {
    enter(|| {
        check_key(tag)?;
        let run = || {
            observing(tag, pre_unwind_handler, pre_unwind_handler_data, || {
                call_body(body, body_data)
            })
        };
        let Some(handler) = handler else { return run() };
        dynamic::catch(tag, run)?.or_else(|caught| {
            let words = [handler_data as usize, caught.key.bits(), caught.arguments.bits()];
            foreign::call(handler as usize, &words).map(|bits| Value::from_bits(bits))
        })
    })
}

/// The same as `scm_c_catch` with no pre-unwind handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_internal_catch(
    tag: SCM,
    body: scm_t_catch_body,
    body_data: *mut c_void,
    handler: scm_t_catch_handler,
    handler_data: *mut c_void,
) -> SCM {
    scm_c_catch(tag, body, body_data, handler, handler_data, None, std::ptr::null_mut())
}

/// Call BODY with BODY_DATA and return its result. If it throws to TAG, call HANDLER where the
/// throw happens, and then go on with the throw. The last argument is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_with_throw_handler(
    tag: SCM,
    body: scm_t_catch_body,
    body_data: *mut c_void,
    handler: scm_t_catch_handler,
    handler_data: *mut c_void,
    _lazy_catch_p: c_int,
) -> SCM {
    enter(|| {
        check_key(tag)?;
        observing(tag, handler, handler_data, || call_body(body, body_data))
    })
}

/// Call THUNK. If it throws to KEY, leave it and call the procedure HANDLER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_catch(key: SCM, thunk: SCM, handler: SCM) -> SCM {
    enter(|| builtin!("catch", key, thunk, handler))
}

/// A handler that describes the throw on the error port and returns #f. A throw to `quit` exits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_handle_by_message_noexit(
    _data: *mut c_void,
    tag: SCM,
    args: SCM,
) -> SCM {
    enter(|| vm::report(tag, args).map(|()| Value::FALSE))
}

/// A handler that describes the throw on the error port and exits with status 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_handle_by_message(data: *mut c_void, tag: SCM, args: SCM) -> SCM {
    scm_handle_by_message_noexit(data, tag, args);
    enter(|| {
        port::flush_all();
        Ok(())
    });
    libc::exit(1)
}

/// A handler that throws again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_handle_by_throw(_data: *mut c_void, tag: SCM, args: SCM) -> SCM {
    fail(|| Ok(Error::throw(tag, args)))
}

/// A handler that calls the procedure that DATA points to with the key and the arguments.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_handle_by_proc(data: *mut c_void, tag: SCM, args: SCM) -> SCM {
    enter(|| vm::apply(*data.cast::<SCM>().as_ref().ok_or_else(null_pointer)?, &[tag], args))
}

/// Return the process status that ARGS, the arguments of a throw to `quit`, ask for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_exit_status(args: SCM) -> c_int {
    enter(|| builtin!("exit-status", args)?.to())
}
