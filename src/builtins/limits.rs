//! What Scheme code needs of the limits on a call.

use crate::bytecode::Program;
use crate::value::{Arity, Procedure, Result, Value, list};
use crate::vm;
use crate::vm::limits::{self, Limits};
use libscheme_macros::primitive;
use std::time::Duration;

/// Call THUNK for at most SECONDS, with at most BYTES of heap and of stack; either may be #f. If it
/// needs more, end by calling EXCEEDED with the arguments for a throw to `limit-exceeded'.
#[primitive("call-limited", internal)]
fn call_limited(seconds: Value, bytes: Value, thunk: Procedure, exceeded: Value) -> Result<Value> {
    let duration =
        |seconds: f64| Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(Duration::MAX);
    let time = seconds.if_true().map(Value::to::<f64>).transpose()?.map(duration);
    let bytes = bytes.if_true().map(Value::to::<usize>).transpose()?;
    let limits = Limits { time, bytes, stack_bytes: bytes, interrupt: None };
    limits::limited(limits, || vm::call(thunk.into(), &[]))?
        .or_else(|limit| vm::tail_call(exceeded, limit.arguments()))
}

/// Call PROC with ARGUMENT, and let no limit stop it.
#[primitive("call-unlimited", internal)]
fn call_unlimited(proc: Value, argument: Value) -> Result<Value> {
    match vm::Thread::current().limits.are_in_force() {
        true => limits::suspended(|| vm::call(proc, &[argument])),
        false => vm::tail_call(proc, list(&[argument])),
    }
}

/// Return a thunk that calls PRIMITIVE with ARGUMENT. It does not poll, so as a wind it always runs.
#[primitive("unstoppable-thunk", internal)]
fn unstoppable_thunk(primitive: Value, argument: Value) -> Program {
    fn run(thunk: Program, _: &[Value]) -> Result<Value> {
        vm::tail_call(thunk.free()[0].get(), list(&[thunk.free()[1].get()]))
    }
    Program::builtin(Value::FALSE, Arity::default(), run, &[primitive, argument])
}
