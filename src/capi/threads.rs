//! Threads, and waiting without holding up a collection.

use super::SCM;
use super::catch::scm_internal_catch;
use super::dynwind::on_exit;
use super::entry::{builtin, enter};
use super::procedures::Callback;
use super::types::{scm_t_catch_body, scm_t_catch_handler};
use crate::bytecode::Program;
use crate::gc;
use crate::value::{Arity, Native, Result, Value};
use crate::vm::{foreign, interrupt};
use libc::{fd_set, pthread_cond_t, pthread_mutex_t, timespec, timeval};
use std::ffi::{c_int, c_uint, c_ulong, c_void};

/// The thunk of a spawned thread. Its free variables are the body and the handler.
fn run_spawned(program: Program, _: &[Value]) -> Result<Value> {
    let (body, handler) =
        (Callback::of(program)?, program.free()[1].get().to::<Native<Callback>>()?);
    let words = [Value::TRUE.bits(), body.function, body.data, handler.function, handler.data];
    // SAFETY: these are the function's arguments.
    unsafe { foreign::call_for_value(scm_internal_catch as *const () as usize, &words) }
}

/// Start a thread that calls BODY with BODY_DATA, and HANDLER, unless it is NULL, if that throws.
/// Return the thread, whose result is that of either.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_spawn_thread(
    body: scm_t_catch_body,
    body_data: *mut c_void,
    handler: scm_t_catch_handler,
    handler_data: *mut c_void,
) -> SCM {
    enter(|| {
        let body = Callback::boxed(body.map_or(0, |it| it as usize), body_data);
        let handler = Callback::boxed(handler.map_or(0, |it| it as usize), handler_data);
        let thunk = Program::builtin(Value::FALSE, Arity::default(), run_spawned, &[body, handler]);
        builtin!("call-with-new-thread", thunk)
    })
}

/// Run the finalizers and asyncs that are due in this thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_async_tick() {
    enter(interrupt::poll)
}

/// `pthread_mutex_lock`, outside Guile mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_pthread_mutex_lock(mutex: *mut pthread_mutex_t) -> c_int {
    gc::blocking(|| libc::pthread_mutex_lock(mutex))
}

/// Lock MUTEX, and have it unlocked however the current dynwind context is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_dynwind_pthread_mutex_lock(mutex: *mut pthread_mutex_t) {
    fn unlock([mutex, _]: [usize; 2]) -> Result<()> {
        // SAFETY: this thread locked the mutex.
        unsafe { libc::pthread_mutex_unlock(mutex as *mut pthread_mutex_t) };
        Ok(())
    }
    scm_pthread_mutex_lock(mutex);
    enter(|| {
        on_exit(unlock, [mutex as usize, 0]);
        Ok(())
    })
}

/// `pthread_cond_wait`, outside Guile mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_pthread_cond_wait(
    cond: *mut pthread_cond_t,
    mutex: *mut pthread_mutex_t,
) -> c_int {
    gc::blocking(|| libc::pthread_cond_wait(cond, mutex))
}

/// `pthread_cond_timedwait`, outside Guile mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_pthread_cond_timedwait(
    cond: *mut pthread_cond_t,
    mutex: *mut pthread_mutex_t,
    abstime: *const timespec,
) -> c_int {
    gc::blocking(|| libc::pthread_cond_timedwait(cond, mutex, abstime))
}

/// `select`, outside Guile mode.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_std_select(
    nfds: c_int,
    readfds: *mut fd_set,
    writefds: *mut fd_set,
    exceptfds: *mut fd_set,
    timeout: *mut timeval,
) -> c_int {
    gc::blocking(|| libc::select(nfds, readfds, writefds, exceptfds, timeout))
}

/// Sleep for SECS seconds, or until an async arrives. Return how many seconds were left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_std_sleep(secs: c_uint) -> c_uint {
    enter(|| builtin!("sleep", secs)?.to())
}

/// Sleep for USECS microseconds, or until an async arrives. Return how many were left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_std_usleep(usecs: c_ulong) -> c_ulong {
    enter(|| builtin!("usleep", usecs)?.to())
}
