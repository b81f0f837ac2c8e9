//! Procedures that are written in C.

use super::SCM;
use super::arguments::null_pointer;
use super::entry::{enter, enter_as};
use super::modules::symbol;
use super::types::scm_t_subr;
use crate::bytecode::{Body, Code, Program};
use crate::gc::{self, Finalizer, Trace};
use crate::types::module::Module;
use crate::value::{Arity, Error, Native, Result, Value, native_type};
use crate::vm::{self, foreign};
use std::ffi::{c_char, c_int, c_void};

fn arity(required: c_int, optional: c_int, rest: c_int) -> Result<Arity> {
    let count = |n: c_int| u32::try_from(n).map_err(|_| Error::out_of_range(0, n));
    Ok(Arity { required: count(required)?, optional: count(optional)?, rest: count(rest)? != 0 })
}

unsafe fn name_or_false(name: *const c_char) -> Result<Value> {
    if name.is_null() { Ok(Value::FALSE) } else { symbol(name).map(Value::from) }
}

/// A procedure that calls a C function with one `SCM` for each parameter.
pub(super) unsafe fn gsubr(name: Value, arity: Arity, function: scm_t_subr) -> Result<Value> {
    let parameters = arity.positional() + usize::from(arity.rest);
    if parameters > foreign::MOST_ARGUMENTS {
        return Err(Error::out_of_range(0, parameters).in_procedure("scm_c_make_gsubr"));
    }
    if function.is_null() {
        return Err(null_pointer());
    }
    let code = Code::new(name, Body::Subr(function as usize), arity);
    Ok(Program::new(Native::new(code), &[]).into())
}

/// Return a procedure called NAME that calls FCN with REQ required arguments, OPT optional ones,
/// which are SCM_UNDEFINED when omitted, and, if RST is not zero, a list of the rest. FCN may have
/// up to ten parameters; more is an `out-of-range` error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_gsubr(
    name: *const c_char,
    req: c_int,
    opt: c_int,
    rst: c_int,
    fcn: scm_t_subr,
) -> SCM {
    enter(|| gsubr(name_or_false(name)?, arity(req, opt, rst)?, fcn))
}

/// Make a procedure as `scm_c_make_gsubr` does, define NAME as it in the current module, and
/// return it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_define_gsubr(
    name: *const c_char,
    req: c_int,
    opt: c_int,
    rst: c_int,
    fcn: scm_t_subr,
) -> SCM {
    enter(|| {
        let name = symbol(name)?;
        let procedure = gsubr(name.into(), arity(req, opt, rst)?, fcn)?;
        Module::current().define(name, procedure).map(|_| procedure)
    })
}

/// A C function and the word that it wants first. The collector sees that word.
#[derive(Trace)]
pub(super) struct Callback {
    pub function: usize,
    pub data: usize,
}
native_type!(Callback, "callback");

impl Callback {
    pub fn boxed(function: usize, data: *mut c_void) -> Value {
        Native::new(Callback { function, data: data as usize }).into()
    }

    /// The callback that is the first free variable of `program`.
    #[inline]
    pub fn of(program: Program) -> Result<Native<Callback>> {
        program.free()[0].get().to()
    }
}

fn call_closure(program: Program, arguments: &[Value]) -> Result<Value> {
    let callback = Callback::of(program)?;
    let words = [callback.data, arguments.len(), arguments.as_ptr() as usize];
    let handles = &vm::Thread::current().handles;
    let scope = handles.open();
    // SAFETY: `scmx_make_closure` was given a function of this type.
    let result = unsafe { foreign::call_for_value(callback.function, &words) };
    handles.close(scope);
    result
}

fn release_closure(callback: Value, free_data: Value) {
    vm::contain_finalizer(|| {
        let data = callback.to::<Native<Callback>>()?.data;
        // SAFETY: `scmx_make_closure` was given a function of this type.
        unsafe { foreign::call(free_data.to()?, &[data]) }
    });
}

/// Return a procedure called NAME, which may be NULL, that takes REQ required arguments, OPT
/// optional ones and, if REST is not zero, any number more. It calls FUNC with DATA and exactly the
/// arguments that it was given, in an array that lasts for the call; their number is not limited.
/// DATA may be an SCM or collected memory, which the procedure then keeps alive. FREE_DATA, unless
/// it is NULL, is called once with DATA after the procedure has been collected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_make_closure(
    name: *const c_char,
    req: c_int,
    opt: c_int,
    rest: c_int,
    func: Option<unsafe extern "C" fn(data: *mut c_void, argc: usize, argv: *const SCM) -> SCM>,
    data: *mut c_void,
    free_data: Option<unsafe extern "C" fn(data: *mut c_void)>,
) -> SCM {
    let (func, free_data) = (func.map(|it| it as usize), free_data.map(|it| it as usize));
    enter_as("scmx_make_closure", || closure(name, [req, opt, rest], func, data, free_data))
}

pub(super) unsafe fn closure(
    name: *const c_char,
    [req, opt, rest]: [c_int; 3],
    function: Option<usize>,
    data: *mut c_void,
    free_data: Option<usize>,
) -> Result<Value> {
    gc::run_due_finalizers();
    let (name, arity) = (name_or_false(name)?, arity(req, opt, rest)?);
    let callback = Callback::boxed(function.ok_or_else(null_pointer)?, data);
    let closure = Program::builtin(name, arity, call_closure, &[callback]);
    if let Some(free_data) = free_data {
        gc::add_finalizer(callback, Finalizer { run: release_closure, data: free_data.into() });
    }
    Ok(closure.into())
}
