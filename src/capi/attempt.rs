//! The way into the library for calls that never jump.

use super::SCM;
use super::arguments::{null_pointer, store};
use super::entry::{arrive, builtin};
use crate::builtins::stacks;
use crate::bytecode::Program;
use crate::gc::{State, Trace};
use crate::types::fluid::Fluid;
use crate::types::table::{Table, Weakness};
use crate::value::{
    Arity, Error, Global, Native, Reason, Result, Value, cons, list, native_type, sym,
};
use crate::vm::dynamic::{self, Extent};
use crate::vm::{self, Thread, limits};
use std::ffi::c_int;

/// Run `body`, which cannot fail, in the library.
pub(super) fn quietly<T>(body: impl FnOnce() -> T) -> T {
    let (thread, outside) = arrive();
    thread.mutator.set_state(State::Running);
    let result = body();
    thread.mutator.set_state(outside);
    result
}

/// A binding that passes NULL for a value gets an error, not a crash.
pub(super) fn valid(value: SCM) -> Result<Value> {
    if value.bits() == 0 { Err(null_pointer()) } else { Ok(value) }
}

pub(super) fn all_valid(values: &[SCM]) -> Result<&[Value]> {
    values.iter().try_for_each(|&value| valid(value).map(drop)).map(|()| values)
}

/// Store the result of `body` or its exception in `out`, kept alive, and return the status.
pub(super) unsafe fn attempt(out: *mut SCM, body: impl FnOnce() -> Result<Value>) -> c_int {
    quietly(|| match protect(body) {
        Ok(value) => hand_over(out, value, 0),
        Err(exception) => hand_over(out, exception, 1),
    })
}

/// [`attempt`], for a result that is not a Scheme value.
pub(super) unsafe fn attempt_into<T>(
    result: *mut T,
    error: *mut SCM,
    body: impl FnOnce() -> Result<T>,
) -> c_int {
    quietly(|| match protect(|| if result.is_null() { Err(null_pointer()) } else { body() }) {
        Ok(value) => {
            store(result, value);
            0
        }
        Err(exception) => hand_over(error, exception, 1),
    })
}

unsafe fn hand_over(out: *mut SCM, value: Value, status: c_int) -> c_int {
    if !out.is_null() {
        let handles = &Thread::current().handles;
        if limits::suspended(|| vm::guard(|| Ok(handles.keep(value)))).is_err() {
            handles.keep_recent(value);
        }
        out.write(value);
    }
    status
}

/// Where each exception was last raised.
fn stacks() -> Table {
    static STACKS: Global<Table> = Global::new();
    STACKS.get_or_init(|| Table::with(Weakness::Key, 16))
}

/// An immediate would never leave the table, so only the last one that a thread raised is known.
fn last_immediate() -> Fluid {
    static LAST: Global<Fluid> = Global::new();
    LAST.get_or_init(|| Fluid::thread_local(Value::NULL))
}

pub(super) fn stack_of(exception: Value) -> Value {
    let last = || last_immediate().get().assq_ref(exception);
    stacks().get_eq(exception).or_else(last).unwrap_or(Value::FALSE)
}

fn note_stack(_: Program, arguments: &[Value]) -> Result<Value> {
    let (exception, current) = (arguments[0], stacks::innermost());
    let stack = stacks::abandoned_stack(key_of(exception)?).if_true().unwrap_or(current);
    match exception.is_heap() {
        true => stacks().set_eq(exception, stack),
        false => last_immediate().set(list(&[cons(exception, stack)])),
    }
    Err(Reason::Raise(exception).into())
}

/// The result of `body`, or the exception that stands for any other way out of it.
fn protect<T>(body: impl FnOnce() -> Result<T>) -> Result<T, Value> {
    static HANDLER: Global<Program> = Global::new();
    let thread = Thread::current();
    let was_protected = thread.is_protected.replace(true);
    let outcome = vm::guard(|| {
        let arity = Arity::exactly(1);
        let handler =
            HANDLER.get_or_init(|| Program::builtin(Value::FALSE, arity, note_stack, &[]));
        let noting = || dynamic::within(Extent::Handler(handler.into()), body);
        dynamic::within(Extent::Barrier, || dynamic::catch(Value::TRUE, noting))
    });
    thread.is_protected.set(was_protected);
    match outcome {
        Ok(Ok(result)) => Ok(result),
        Ok(Err(caught)) => Err(caught
            .exception
            .unwrap_or_else(|| exception_for(|| (caught.key, caught.arguments)))),
        Err(error) => {
            let exceeded = limits::intercept(error);
            let cause = || if vm::is_last_resort(error) { Error::out_of_memory() } else { error };
            Err(exception_for(|| match (exceeded, cause().reason()) {
                (Some(limit), _) => (sym!("limit-exceeded").into(), limit.arguments()),
                (None, Reason::Throw { key, arguments }) => (key, arguments),
                (None, _) => {
                    let message = "abort to a prompt would leave a protected call".into();
                    let arguments = [Value::FALSE, message, Value::NULL, Value::FALSE];
                    (sym!("misc-error").into(), list(&arguments))
                }
            }))
        }
    }
}

/// Stands for an exception object when there is too little native stack left to make one.
#[derive(Trace)]
struct Throw {
    key: Value,
    arguments: Value,
}
native_type!(Throw, "exception");

/// What raises `exception` again.
pub(super) fn raising(exception: Value) -> Error {
    match exception.cast::<Native<Throw>>() {
        Some(throw) => Error::throw(throw.key, throw.arguments),
        None => Reason::Raise(exception).into(),
    }
}

/// The key that `catch` sees for `exception`.
pub(super) fn key_of(exception: Value) -> Result<Value> {
    match exception.cast::<Native<Throw>>() {
        Some(throw) => Ok(throw.key),
        None => limits::suspended(|| builtin!("exception-kind", exception)),
    }
}

/// `exception` as Scheme code knows it.
pub(super) fn completed(exception: Value) -> Result<Value> {
    match exception.cast::<Native<Throw>>() {
        Some(throw) => builtin!("make-exception-from-throw", throw.key, throw.arguments),
        None => Ok(exception),
    }
}

/// The exception for a throw; or, with no memory left at all, false.
#[cold]
fn exception_for(throw: impl FnOnce() -> (Value, Value)) -> Value {
    let mut fallback = Value::FALSE;
    let make = || {
        let (key, arguments) = throw();
        fallback = Native::new(Throw { key, arguments }).into();
        let exception = completed(fallback)?;
        stacks::abandoned_stack(key).if_true().inspect(|&it| stacks().set_eq(exception, it));
        Ok(exception)
    };
    let made = limits::suspended(|| vm::guard(|| dynamic::catch(Value::TRUE, make)));
    made.ok().and_then(Result::ok).unwrap_or(fallback)
}
