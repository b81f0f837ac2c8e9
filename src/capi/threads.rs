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
use crate::vm::mailbox::Mailbox;
use crate::vm::wait::{self, Deadline};
use crate::vm::{Thread, foreign, interrupt};
use libc::{fd_set, pthread_cond_t, pthread_mutex_t, timespec, timeval};
use std::ffi::{c_int, c_uint, c_ulong, c_void};
use std::time::Duration;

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
    enter(interrupt::run_asyncs)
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

/// `select`, which lets collections go ahead, and fails with EINTR when an async is due.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_std_select(
    nfds: c_int,
    readfds: *mut fd_set,
    writefds: *mut fd_set,
    exceptfds: *mut fd_set,
    timeout: *mut timeval,
) -> c_int {
    let sets = [
        (readfds, libc::POLLIN, libc::POLLHUP | libc::POLLERR),
        (writefds, libc::POLLOUT, libc::POLLERR),
        (exceptfds, libc::POLLPRI, 0),
    ];
    let has = |set: *mut fd_set, fd| !set.is_null() && libc::FD_ISSET(fd, set);
    let outcome = enter(|| {
        let events = |fd| sets.iter().filter(|it| has(it.0, fd)).map(|it| it.1).sum();
        let entry = |fd| libc::pollfd { fd, events: events(fd), revents: 0 };
        let mut entries: Vec<_> = (0..nfds.min(libc::FD_SETSIZE as c_int)).map(entry).collect();
        entries.retain(|entry| entry.events != 0);
        let deadline = timeout.as_ref().map_or(Deadline::NEVER, |limit| {
            let [seconds, micros] = [limit.tv_sec, limit.tv_usec].map(|part| part.max(0) as u64);
            Deadline::after(
                Duration::from_secs(seconds).saturating_add(Duration::from_micros(micros)),
            )
        });
        let polled = wait::poll_descriptors(&mut entries, deadline);
        if let (Some(limit), Some(left)) = (timeout.as_mut(), deadline.remaining()) {
            *limit = timeval { tv_sec: left.as_secs() as _, tv_usec: left.subsec_micros().into() };
        }
        if entries.iter().any(|entry| entry.revents & libc::POLLNVAL != 0) {
            return Ok(Err(libc::EBADF));
        }
        Ok(polled.map(|_| {
            let mut ready = 0;
            for entry in &entries {
                for (set, event, also) in sets.into_iter().filter(|it| has(it.0, entry.fd)) {
                    match entry.revents & (event | also) {
                        0 => libc::FD_CLR(entry.fd, set),
                        _ => ready += 1,
                    }
                }
            }
            ready
        }))
    });
    outcome.unwrap_or_else(|errno| {
        *libc::__errno_location() = errno;
        -1
    })
}

fn prepare_to_wait(register: impl FnOnce(&Mailbox)) -> c_int {
    enter(|| {
        let asyncs = &Thread::current().asyncs;
        register(&asyncs.mailbox());
        let are_due = asyncs.are_due();
        if are_due {
            asyncs.mailbox().host_wait.finish();
        }
        Ok(are_due.into())
    })
}

/// Say that this thread is about to wait, and that an async should wake it by writing a zero byte
/// to FD. The result is not zero if one is due already, and then the thread should not wait.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_prepare_to_wait_on_fd(fd: c_int) -> c_int {
    prepare_to_wait(|mailbox| mailbox.host_wait.on_descriptor(fd))
}

/// Like `scm_c_prepare_to_wait_on_fd`, for a thread that holds MUTEX and is to be woken by COND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_prepare_to_wait_on_cond(
    mutex: *mut pthread_mutex_t,
    cond: *mut pthread_cond_t,
) -> c_int {
    prepare_to_wait(|mailbox| mailbox.host_wait.on_condition(mutex, cond))
}

/// Say that the wait that this thread prepared for is over.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_wait_finished() {
    enter(|| {
        Thread::current().asyncs.mailbox().host_wait.finish();
        Ok(())
    })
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
