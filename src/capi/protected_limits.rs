//! Interrupting a limited call.
#![allow(non_camel_case_types, reason = "these are their names in C")]

use crate::sys::signal::keeping_errno;
use crate::value::{Error, Result, Value, sym};
use crate::vm::limits::{self, Limits};
use crate::vm::stoppers::Interrupt;
use std::time::Duration;

pub struct scmx_interrupt(Interrupt);

/// As `tools/header/preamble/types.h` defines it.
#[repr(C)]
pub struct scmx_limits {
    seconds: f64,
    bytes: usize,
    stack_bytes: usize,
    interrupt: *mut scmx_interrupt,
}

/// Run `body` under `given`, if that is not null. Passing one is a throw to `limit-exceeded`.
pub(super) unsafe fn under(
    given: *const scmx_limits,
    body: impl FnOnce() -> Result<Value>,
) -> Result<Value> {
    let Some(given) = given.as_ref() else { return body() };
    if given.seconds.is_nan() || given.seconds < 0.0 {
        return Err(Error::out_of_range(0, given.seconds));
    }
    let time = Duration::try_from_secs_f64(given.seconds).ok();
    let limits = Limits {
        time: time.filter(|_| given.seconds != 0.0),
        bytes: Some(given.bytes).filter(|&bytes| bytes != 0),
        stack_bytes: Some(given.stack_bytes).filter(|&bytes| bytes != 0),
        interrupt: given.interrupt.as_ref().map(|interrupt| &interrupt.0),
    };
    limits::limited(limits, body)?
        .map_err(|limit| Error::throw(sym!("limit-exceeded"), limit.arguments()))
}

/// Return a new interrupt, which any number of calls may name in their limits at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_make_interrupt() -> *mut scmx_interrupt {
    Box::into_raw(Box::new(scmx_interrupt(Interrupt::default())))
}

/// Stop the calls that use INTERRUPT, and any that start before it is reset. Any thread may call
/// this, and so may a signal handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_trigger_interrupt(interrupt: *mut scmx_interrupt) {
    keeping_errno(|| _ = interrupt.as_ref().inspect(|interrupt| interrupt.0.trigger()));
}

/// Let calls that use INTERRUPT run again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_reset_interrupt(interrupt: *mut scmx_interrupt) {
    interrupt.as_ref().inspect(|interrupt| interrupt.0.reset());
}

/// Free INTERRUPT, which may be NULL. No call may be using it, and nothing may trigger it any more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_free_interrupt(interrupt: *mut scmx_interrupt) {
    if !interrupt.is_null() {
        drop(Box::from_raw(interrupt));
    }
}
