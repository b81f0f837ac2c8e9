//! Calls that always return.
//!
//! Any thread may call these with no set-up, and their text is UTF-8. Each `scmx_try_` function
//! returns 0 and stores the result in *OUT, or returns 1 and stores the exception there; OUT may be
//! NULL. A MODULE of SCM_BOOL_F or NULL is the current module, and LIMITS may be NULL.

use super::SCM;
use super::arguments::{TERMINATED, bytes, elements};
use super::attempt::{self, attempt, attempt_into, quietly, valid};
use super::calls::evaluate_in;
use super::entry::builtin;
use super::procedures::closure;
use super::protected_limits::{scmx_limits, under};
use super::text::{Charset, utf8};
use crate::reader;
use crate::types::module::Module;
use crate::types::port::{Encoding, Port};
use crate::value::{Bytevector, Error, Result, Str, Symbol, Value};
use crate::vm::limits::{self, Limits};
use crate::vm::{self, Thread, dynamic, foreign};
use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};

/// What describing an error may allocate; its irritants can print without end.
const DESCRIPTION_BYTES: usize = 64 << 20;

fn module_or_current(module: SCM) -> Result<Module> {
    if module.bits() == 0 || module.is_false() { Ok(Module::current()) } else { module.to() }
}

unsafe fn source_port(text: *const c_char) -> Result<Port> {
    let source = Bytevector::from_bytes(utf8(text, TERMINATED)?.as_bytes());
    Ok(Port::from_bytevector(source, Encoding::Utf8))
}

/// Evaluate the forms in TEXT in the current module. The result is that of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_eval_string(text: *const c_char, out: *mut SCM) -> c_int {
    scmx_try_eval_limited(text, Value::FALSE, null(), out)
}

/// Evaluate the forms in TEXT in MODULE, under LIMITS. The result is that of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_eval_limited(
    text: *const c_char,
    module: SCM,
    limits: *const scmx_limits,
    out: *mut SCM,
) -> c_int {
    attempt(out, || {
        let (module, port) = (module_or_current(module)?, source_port(text)?);
        under(limits, || evaluate_in(module, port))
    })
}

/// Call PROC with the ARGC values in ARGV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_call(
    proc: SCM,
    argc: usize,
    argv: *const SCM,
    out: *mut SCM,
) -> c_int {
    scmx_try_call_limited(proc, argc, argv, null(), out)
}

/// Call PROC with the ARGC values in ARGV, under LIMITS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_call_limited(
    proc: SCM,
    argc: usize,
    argv: *const SCM,
    limits: *const scmx_limits,
    out: *mut SCM,
) -> c_int {
    attempt(out, || {
        let (proc, arguments) = (valid(proc)?, attempt::all_valid(elements(argv, argc)?)?);
        under(limits, || vm::call(proc, arguments))
    })
}

/// Evaluate the forms in the file PATH in the current module. The result is that of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_load(path: *const c_char, out: *mut SCM) -> c_int {
    scmx_try_load_limited(path, Value::FALSE, null(), out)
}

/// Evaluate the forms in the file PATH in MODULE, under LIMITS. The result is that of the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_load_limited(
    path: *const c_char,
    module: SCM,
    limits: *const scmx_limits,
    out: *mut SCM,
) -> c_int {
    attempt(out, || {
        let (module, path) = (module_or_current(module)?, Str::new(utf8(path, TERMINATED)?));
        let load = || under(limits, || builtin!("primitive-load", path));
        dynamic::with_fluid(Module::current_fluid(), module, load)
    })
}

/// Read the first datum in TEXT, and do not evaluate it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_read(text: *const c_char, out: *mut SCM) -> c_int {
    attempt(out, || reader::read(source_port(text)?))
}

/// Find the module NAME, such as "ice-9 match", after loading it if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_resolve_module(name: *const c_char, out: *mut SCM) -> c_int {
    attempt(out, || {
        let name = super::modules::module_name(name)?;
        builtin!("resolve-interface", name)?;
        builtin!("resolve-module", name)
    })
}

/// Make a module for code that must not reach files, processes, other modules or foreign functions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_make_sandbox(out: *mut SCM) -> c_int {
    static MAKE: super::entry::Link =
        super::entry::Link::new("libscheme sandbox", "make-host-sandbox", false);
    attempt(out, || vm::call(MAKE.procedure()?, &[]))
}

/// Find the value that NAME has in MODULE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_lookup(module: SCM, name: *const c_char, out: *mut SCM) -> c_int {
    attempt(out, || module_or_current(module)?.lookup(Symbol::new(utf8(name, TERMINATED)?)))
}

/// Define NAME as VALUE in MODULE. The result is the variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_define(
    module: SCM,
    name: *const c_char,
    value: SCM,
    out: *mut SCM,
) -> c_int {
    attempt(out, || {
        let name = Symbol::new(utf8(name, TERMINATED)?);
        Ok(module_or_current(module)?.define(name, valid(value)?)?.into())
    })
}

/// Make a procedure as `scmx_make_closure` does. If that fails, FREE_DATA is not called.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_make_closure(
    name: *const c_char,
    req: c_int,
    opt: c_int,
    rest: c_int,
    func: Option<unsafe extern "C" fn(data: *mut c_void, argc: usize, argv: *const SCM) -> SCM>,
    data: *mut c_void,
    free_data: Option<unsafe extern "C" fn(data: *mut c_void)>,
    out: *mut SCM,
) -> c_int {
    let (func, free_data) = (func.map(|it| it as usize), free_data.map(|it| it as usize));
    attempt(out, || closure(name, [req, opt, rest], func, data, free_data))
}

fn failure(make: impl FnOnce() -> Result<Error>) -> SCM {
    quietly(|| {
        let error = vm::guard(make).unwrap_or_else(|error| error);
        Thread::current().failure.set(Some(error));
    });
    foreign::failed()
}

/// Return what a gsubr or a closure returns in order to raise EXCEPTION, which may be any value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_raise(exception: SCM) -> SCM {
    failure(|| valid(exception).map(attempt::raising))
}

/// Return what a gsubr or a closure returns in order to throw a `misc-error` with MESSAGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_fail(message: *const c_char) -> SCM {
    failure(|| {
        Ok(Error::misc("~A", &[(&*String::from_utf8_lossy(bytes(message, TERMINATED)?)).into()]))
    })
}

/// Return the message of EXCEPTION and, if an `scmx_try_` function gave it, the place and the
/// backtrace from where it was raised. The caller frees the text. It is NULL only if `malloc` fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_describe_error(exception: SCM) -> *mut c_char {
    describe(exception, |completed| {
        builtin!("error-description", completed, attempt::stack_of(exception))
    })
}

/// Return the message of EXCEPTION alone, to be freed as for `scmx_describe_error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_error_message(exception: SCM) -> *mut c_char {
    describe(exception, |completed| builtin!("error-message", completed))
}

unsafe fn describe(exception: SCM, words: impl FnOnce(Value) -> Result<Value>) -> *mut c_char {
    let mut text = null_mut();
    attempt_into(&raw mut text, null_mut(), || {
        let exception = attempt::completed(valid(exception)?)?;
        let bytes = Some(DESCRIPTION_BYTES);
        let limits = Limits { bytes, stack_bytes: bytes, ..Limits::default() };
        let description = limits::limited(limits, || words(exception))?;
        let description = description.map_err(|_| Error::out_of_memory())?.to::<String>()?;
        Charset::Utf8.export(description.replace('\0', "\\0").into(), null_mut())
    });
    if text.is_null() { libc::strdup(c"An error that cannot be described".as_ptr()) } else { text }
}

/// Find the symbol that `catch` sees for EXCEPTION, such as `wrong-type-arg` or `limit-exceeded`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_try_error_key(exception: SCM, out: *mut SCM) -> c_int {
    attempt(out, || attempt::key_of(valid(exception)?))
}

/// Free text or bytes that the library has handed over. This is C's `free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_free(memory: *mut c_void) {
    libc::free(memory);
}

/// Open a handle scope in this thread, and return the mark that closes it. What `scmx_try_`
/// functions give stays alive until then. With no scope open, the thread's last 64 results do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_open_scope() -> usize {
    quietly(|| Thread::current().handles.open())
}

/// Close the handle scope that MARK stands for, and any that were opened inside it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_close_scope(mark: usize) {
    quietly(|| Thread::current().handles.close(mark));
}

/// Keep VALUE alive, for all threads, until as many calls of `scmx_release`. Return VALUE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_retain(value: SCM) -> SCM {
    quietly(|| crate::gc::protect(value));
    value
}

/// Undo one `scmx_retain`. Return 0, or 1 if VALUE was not retained.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_release(value: SCM) -> c_int {
    c_int::from(!quietly(|| crate::gc::unprotect(value)))
}
