//! From an error to its handler.
//!
//! A throw whose handler unwinds is settled here, with no exception object and no Scheme code. The
//! rest go to `raise-exception`.

use super::dynamic::{Extent, escape_to};
use super::run::Activation;
use super::stack::Stub;
use super::steps::Next;
use super::{Thread, call, continuation, limits};
use crate::gc::{GcVec, OutOfMemory};
use crate::types::runtime;
use crate::value::{Error, Reason, Result, Symbol, Value, list, sym};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;

/// Run `body`, turning a failed allocation or a panic into an error.
#[inline(always)]
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| Err(error_from_panic(payload)))
}

/// What happens when there is not even memory to make an error, so that no handler could run: an
/// escape that leaves every activation. It is first asked for at start-up.
pub fn last_resort() -> Error {
    static READY: OnceLock<Error> = OnceLock::new();
    *READY.get_or_init(|| escape_to(u32::MAX as usize, Value::NULL))
}

pub fn is_last_resort(error: Error) -> bool {
    matches!(error.reason(), Reason::Escape { target, .. } if target == u32::MAX.into())
}

#[cold]
fn error_from_panic(payload: Box<dyn Any + Send>) -> Error {
    if payload.is::<OutOfMemory>() {
        // The abandoned frames point into what filled the heap, and later ones would show that.
        crate::gc::clear_stack_below::<2048>();
        // A limit refuses memory in the same way as the heap does.
        let make =
            || limits::check(Thread::current(), 0).err().unwrap_or_else(Error::out_of_memory);
        // A failure of the heap itself opens its reserve.
        return catch_unwind(make)
            .or_else(|_| catch_unwind(make))
            .unwrap_or_else(|_| last_resort());
    }
    let message = payload.downcast_ref::<String>().map(String::as_str);
    let message = message.or_else(|| payload.downcast_ref::<&str>().copied());
    Error::misc("internal error in libscheme: ~A", &[message.unwrap_or("unknown").into()])
}

/// The escape for a throw, if no handler has to run before unwinding.
fn settle(thread: &Thread, key: Value, arguments: Value) -> Option<Error> {
    // With no stack or memory left, handlers that do not unwind first cannot run.
    let is_exhausted = key == sym!("stack-overflow").into() || key == sym!("out-of-memory").into();
    if is_exhausted {
        super::frames::note_abandoned();
    }
    for (index, entry) in thread.handlers(thread.dynamic_height()) {
        match entry.extent {
            Extent::Catch { key: wanted, .. } if wanted == Value::TRUE || wanted == key => {
                return Some(escape_to(index, list(&[key, arguments])));
            }
            Extent::Catch { key: wanted, .. } if wanted.is::<Symbol>() => {}
            _ if is_exhausted => {}
            _ => return None,
        }
    }
    if is_exhausted {
        give_up(key);
    }
    None
}

fn give_up(key: Value) -> ! {
    crate::types::port::flush_all();
    eprintln!("libscheme: uncaught {}", key.cast::<Symbol>().unwrap_or(sym!("error")));
    std::process::exit(1)
}

/// The call that finds the handler for an error, or else the escape that it has become.
fn raising_call(thread: &Thread, error: Error) -> Result<(Value, Value)> {
    limits::resume_escape(thread)?;
    match error.reason() {
        Reason::Throw { key, arguments } => match settle(thread, key, arguments) {
            Some(escape) => Err(escape),
            None => Ok((runtime::core_value("raise-thrown")?, list(&[key, arguments]))),
        },
        Reason::Raise(exception) => {
            Ok((runtime::core_value("raise-exception")?, list(&[exception])))
        }
        Reason::TailCall { .. } | Reason::Escape { .. } => Err(error),
    }
}

/// Run the handlers for `error` here and now, and return the escape that follows.
///
/// For Rust and C code that must undo something after the handlers and before the escape.
#[cold]
pub fn dispatch(mut error: Error) -> Error {
    while let Reason::Throw { .. } | Reason::Raise(_) = error.reason() {
        let raise = || {
            let (procedure, arguments) = raising_call(Thread::current(), error)?;
            call(procedure, &arguments.items().collect::<GcVec<_>>())
        };
        error =
            guard(raise).err().unwrap_or_else(|| Error::misc("an exception handler returned", &[]));
    }
    error
}

/// How the activation goes on after `error`, or the escape that leaves it.
#[cold]
pub fn recover(thread: &Thread, activation: &Activation, mut error: Error) -> Result<Next> {
    loop {
        match guard(|| step(thread, activation, error)) {
            Ok(Some(next)) => return Ok(next),
            Ok(None) => return Err(error),
            Err(later) => error = later,
        }
    }
}

fn step(thread: &Thread, activation: &Activation, error: Error) -> Result<Option<Next>> {
    let replace_frame = |procedure, arguments: Value| {
        let words = thread.place(0, [procedure].into_iter().chain(arguments.items()))?;
        Ok(Some(Next::Call(words - 1)))
    };
    let (target, payload) = match error.reason() {
        Reason::TailCall { procedure, arguments } => return replace_frame(procedure, arguments),
        Reason::Escape { target, payload } => (target, payload),
        Reason::Throw { .. } | Reason::Raise(_) => {
            let (procedure, arguments) = raising_call(thread, error)?;
            thread.push_link(Stub::Retry, 0, procedure, &[])?;
            return replace_frame(procedure, arguments);
        }
    };
    let Some(index) = target.cast::<usize>() else {
        return continuation::resume(thread, activation, target, payload);
    };
    let extent = thread
        .dynamic_entry(index)
        .filter(|_| index >= activation.dynamic_base)
        .map(|it| it.extent);
    let Some(
        Extent::Prompt { handler, frame, .. } | Extent::Catch { handler, frame: Some(frame), .. },
    ) = extent
    else {
        return thread.unwind_to(activation.dynamic_base).map(|()| None);
    };
    // The frames stay meanwhile: a wind's `after` may escape to a handler that is still among them.
    thread.unwind_to(index)?;
    thread.publish(thread.at_offset(frame), None, 0);
    replace_frame(handler, payload)
}
