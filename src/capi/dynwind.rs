//! Dynamic extents: dynwind contexts, fluids and dynamic states.

use super::SCM;
use super::arguments::argument;
use super::entry::{builtin, enter, enter_as};
use super::types::{scm_t_dynwind_flags, scm_t_wind_flags};
use crate::types::fluid::{DynamicState, Fluid};
use crate::types::module::Module;
use crate::types::port::{self, InputPort, OutputPort};
use crate::value::{Error, List, Result, Value};
use crate::vm::dynamic::{self, Extent};
use crate::vm::interrupt::{self, Asyncs};
use crate::vm::{Thread, foreign};
use std::ffi::{c_int, c_void};

/// `SCM_F_WIND_EXPLICITLY`.
const EXPLICITLY: scm_t_wind_flags = 1 << 4;

/// The index of the context that the calling C code has open.
fn open_context(thread: &Thread) -> Result<usize> {
    let is_member = |extent| matches!(extent, Extent::Cleanup { .. } | Extent::Fluid { .. });
    let mut entries = thread.dynamic_entries(thread.dynamic_height());
    match entries.find(|(_, entry)| !is_member(entry.extent)) {
        Some((index, entry)) if matches!(entry.extent, Extent::Context) => Ok(index),
        _ => Err(Error::misc("no dynwind context is open", &[])),
    }
}

/// Undo something however the current context is left.
pub(super) fn on_exit(run: fn([usize; 2]) -> Result<()>, data: [usize; 2]) {
    Thread::current().push(Extent::Cleanup { run, data, on_return: true });
}

/// Call `body` in a context of its own.
fn in_context<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    dynamic::within(Extent::Context, body)
}

/// Open a dynwind context, which `scm_dynwind_end` or a non-local exit closes. A continuation
/// cannot re-enter C code that has been left, whatever FLAGS says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_begin(_flags: scm_t_dynwind_flags) {
    enter(|| {
        Thread::current().push(Extent::Context);
        Ok(())
    })
}

/// Close the current dynwind context, undoing its actions from the last to the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_end() {
    enter_as("scm_dynwind_end", || {
        let thread = Thread::current();
        (open_context(thread)?..thread.dynamic_height()).try_for_each(|_| thread.pop().map(drop))
    })
}

unsafe fn add_unwinder(function: usize, data: usize, flags: scm_t_wind_flags) {
    // SAFETY: the function takes one word.
    let run = |[function, data]: [usize; 2]| unsafe { foreign::call(function, &[data]).map(drop) };
    let cleanup =
        Extent::Cleanup { run, data: [function, data], on_return: flags & EXPLICITLY != 0 };
    enter(|| {
        Thread::current().push(cleanup);
        Ok(())
    })
}

/// Have FUNC called with DATA when a non-local exit leaves the current context, and, if FLAGS has
/// SCM_F_WIND_EXPLICITLY, also when it ends normally.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_unwind_handler(
    func: unsafe extern "C" fn(*mut c_void),
    data: *mut c_void,
    flags: scm_t_wind_flags,
) {
    add_unwinder(func as usize, data as usize, flags)
}

/// The same as `scm_dynwind_unwind_handler`, for DATA that is a Scheme value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_unwind_handler_with_scm(
    func: unsafe extern "C" fn(SCM),
    data: SCM,
    flags: scm_t_wind_flags,
) {
    add_unwinder(func as usize, data.bits(), flags)
}

/// Have FUNC called with DATA whenever the current context is entered: now, if FLAGS has
/// SCM_F_WIND_EXPLICITLY. A context that has been left is never entered again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_rewind_handler(
    func: unsafe extern "C" fn(*mut c_void),
    data: *mut c_void,
    flags: scm_t_wind_flags,
) {
    if flags & EXPLICITLY != 0 {
        func(data)
    }
}

/// The same as `scm_dynwind_rewind_handler`, for DATA that is a Scheme value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_rewind_handler_with_scm(
    func: unsafe extern "C" fn(SCM),
    data: SCM,
    flags: scm_t_wind_flags,
) {
    if flags & EXPLICITLY != 0 {
        func(data)
    }
}

/// Have MEM given to `free` however the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_free(mem: *mut c_void) {
    fn release([memory, _]: [usize; 2]) -> Result<()> {
        // SAFETY: the memory came from `malloc`, and a cleanup runs once.
        unsafe { libc::free(memory as *mut c_void) };
        Ok(())
    }
    enter(|| {
        on_exit(release, [mem as usize, 0]);
        Ok(())
    })
}

fn bind(binding: impl FnOnce() -> Result<(Fluid, Value)>) {
    enter(|| binding().map(|(fluid, value)| Thread::current().bind_fluid(fluid, value)))
}

/// Give FLUID the value VALUE until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_fluid(fluid: SCM, value: SCM) {
    bind(|| Ok((argument(fluid, 1)?, value)))
}

/// Make PORT the current input port until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_current_input_port(port: SCM) {
    bind(|| argument::<InputPort>(port, 1).map(|_| (port::input_fluid(), port)))
}

/// Make PORT the current output port until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_current_output_port(port: SCM) {
    bind(|| argument::<OutputPort>(port, 1).map(|_| (port::output_fluid(), port)))
}

/// Make PORT the current error port until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_current_error_port(port: SCM) {
    bind(|| argument::<OutputPort>(port, 1).map(|_| (port::error_fluid(), port)))
}

/// Make MODULE the current module until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_current_module(module: SCM) {
    bind(|| argument::<Module>(module, 1).map(|_| (Module::current_fluid(), module)))
}

fn enter_state(state: Value) -> Result<()> {
    fn restore([previous, _]: [usize; 2]) -> Result<()> {
        // SAFETY: the word is a value, which the dynamic stack has kept alive.
        unsafe { Value::from_bits(previous) }.to::<DynamicState>()?.install();
        Ok(())
    }
    on_exit(restore, [Value::from(argument::<DynamicState>(state, 1)?.install()).bits(), 0]);
    Ok(())
}

/// Give the fluids their values in the dynamic state STATE until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_current_dynamic_state(state: SCM) {
    enter(|| enter_state(state))
}

/// Call FUNC with DATA while the fluids have their values in the dynamic state STATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_with_dynamic_state(
    state: SCM,
    func: unsafe extern "C" fn(*mut c_void) -> *mut c_void,
    data: *mut c_void,
) -> *mut c_void {
    let call = || foreign::call(func as usize, &[data as usize]);
    enter(|| in_context(|| enter_state(state).and_then(|()| call()))) as *mut c_void
}

/// Return whether OBJ is a dynamic state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_dynamic_state(obj: SCM) -> c_int {
    obj.is::<DynamicState>().into()
}

/// Return whether OBJ is a fluid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_fluid(obj: SCM) -> c_int {
    obj.is::<Fluid>().into()
}

/// Return a new fluid whose value is #f until it is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_fluid() -> SCM {
    enter(|| Ok(Fluid::new(Value::FALSE).into()))
}

/// Call FUNC with DATA while FLUID has VALUE, and return its result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_with_fluid(
    fluid: SCM,
    value: SCM,
    func: unsafe extern "C" fn(*mut c_void) -> SCM,
    data: *mut c_void,
) -> SCM {
    let call = || foreign::call_for_value(func as usize, &[data as usize]);
    enter(|| dynamic::with_fluid(argument(fluid, 1)?, value, call))
}

/// Call FUNC with DATA while each of the list FLUIDS has the corresponding one of VALUES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_with_fluids(
    fluids: SCM,
    values: SCM,
    func: unsafe extern "C" fn(*mut c_void) -> SCM,
    data: *mut c_void,
) -> SCM {
    enter_as("scm_c_with_fluids", || {
        if argument::<List>(fluids, 1)?.len() != argument::<List>(values, 2)?.len() {
            return Err(Error::out_of_range(2, values));
        }
        fluids.items().try_for_each(|fluid| argument::<Fluid>(fluid, 1).map(drop))?;
        in_context(|| {
            for (fluid, value) in fluids.items().zip(values.items()) {
                Thread::current().bind_fluid(fluid.to()?, value);
            }
            foreign::call_for_value(func as usize, &[data as usize])
        })
    })
}

/// Change how often asyncs are blocked, until the current context is left.
fn change_blocking(change: i64) -> Result<()> {
    let blocked = Asyncs::block_count().get().to::<i64>()? + change;
    if blocked < 0 {
        return Err(Error::misc("asyncs already unblocked", &[]));
    }
    on_exit(|_| interrupt::run_asyncs(), [0; 2]);
    Thread::current().bind_fluid(Asyncs::block_count(), blocked.into());
    interrupt::run_asyncs()
}

unsafe fn call_changing_blocking(change: i64, function: usize, data: *mut c_void) -> *mut c_void {
    let call = || foreign::call(function, &[data as usize]);
    enter(|| in_context(|| change_blocking(change).and_then(|()| call()))) as *mut c_void
}

/// Block asyncs by one more level until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_block_asyncs() {
    enter(|| change_blocking(1))
}

/// Block asyncs by one level less until the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_unblock_asyncs() {
    enter(|| change_blocking(-1))
}

/// Call FUNC with DATA while asyncs are blocked by one more level.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_call_with_blocked_asyncs(
    func: unsafe extern "C" fn(*mut c_void) -> *mut c_void,
    data: *mut c_void,
) -> *mut c_void {
    call_changing_blocking(1, func as usize, data)
}

/// Call FUNC with DATA while asyncs are blocked by one level less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_call_with_unblocked_asyncs(
    func: unsafe extern "C" fn(*mut c_void) -> *mut c_void,
    data: *mut c_void,
) -> *mut c_void {
    call_changing_blocking(-1, func as usize, data)
}

/// Lock the Scheme mutex MUTEX, and have it unlocked however the current context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_lock_mutex(mutex: SCM) {
    fn unlock([mutex, _]: [usize; 2]) -> Result<()> {
        // SAFETY: the word is a value, which the dynamic stack has kept alive.
        builtin!("unlock-mutex", unsafe { Value::from_bits(mutex) }).map(drop)
    }
    enter(|| builtin!("lock-mutex", mutex).map(|_| on_exit(unlock, [mutex.bits(), 0])))
}
