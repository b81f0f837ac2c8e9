//! What native code calls. None of these unwinds: each returns zero to have native code leave, after
//! setting the thread's pending step.

use super::invariants;
use crate::bytecode::{Op, Pc, Program, Results, default_entry};
use crate::gc::{self, Kind};
use crate::value::{Error, Primitive, Reason, Result, Symbol, Value, Values};
use crate::vm::{self, Next, Thread, arguments, fallback};

#[cold]
fn leave(thread: &Thread, step: Result<Next>) -> usize {
    thread.pending.set(Some(step));
    0
}

/// What a return passes in `rax`, or zero; or else an argument count, and where to jump.
#[repr(C)]
pub struct Outcome(usize, usize);

/// Call the procedure of the frame at `fp`, which had no native code.
pub extern "C" fn call(thread: &Thread, fp: *mut Value, count: usize) -> Outcome {
    thread.publish(fp, None, 1 + count);
    let epoch = invariants::epoch();
    let result = vm::guard(|| {
        let Some(program) = thread.registers()[0].cast::<Program>() else {
            return call_indirect(thread, count);
        };
        if program.code().start().is_some() {
            return Ok(Outcome(leave(thread, Ok(Next::Call(count))), 0));
        }
        let code = program.code();
        if code.calls.replace(code.calls.get().wrapping_add(1)) >= crate::jit::threshold()
            && code.entry.get() == default_entry()
        {
            super::twins::promote(program, count)?;
        }
        let result = vm::call_native(program, &thread.registers()[1..])?;
        if result.is::<Values>() || invariants::epoch() != epoch {
            return return_slowly(thread, result, epoch);
        }
        Ok(Outcome(result.bits(), 0))
    });
    result.unwrap_or_else(|error| Outcome(leave(thread, Err(error)), 0))
}

/// Like [`call`], for a primitive that is known to take `count` arguments.
pub extern "C" fn call_primitive(
    thread: &Thread,
    fp: *mut Value,
    count: usize,
    primitive: &Primitive,
) -> usize {
    thread.publish(fp, None, 1 + count);
    let epoch = invariants::epoch();
    // SAFETY: the arguments follow the procedure.
    let arguments = unsafe { std::slice::from_raw_parts(fp.add(1), count) };
    match vm::guard(|| (primitive.run)(arguments)) {
        Ok(result) if !result.is::<Values>() && invariants::epoch() == epoch => result.bits(),
        result => finish_slowly(thread, result, primitive.name, epoch),
    }
}

/// A C function that native code called has returned `bits`, which need a closer look.
pub extern "C" fn finish_subr(thread: &Thread, bits: usize, epoch: usize) -> usize {
    // SAFETY: whoever made the gsubr vouched for what it returns.
    match unsafe { vm::foreign::returned(bits) } {
        Ok(result) if !result.is::<Values>() && invariants::epoch() == epoch => result.bits(),
        result => {
            let name = thread.registers()[0]
                .cast::<Program>()
                .and_then(|it| it.code().name.cast::<Symbol>());
            finish_slowly(thread, result, name.map(Symbol::name), epoch)
        }
    }
}

#[cold]
fn finish_slowly(
    thread: &Thread,
    result: Result<Value>,
    name: impl Into<Value>,
    epoch: usize,
) -> usize {
    let finish = || return_slowly(thread, result.map_err(|error| error.in_procedure(name))?, epoch);
    vm::guard(finish).map_or_else(|error| leave(thread, Err(error)), |outcome| outcome.0)
}

#[inline(never)]
fn call_indirect(thread: &Thread, count: usize) -> Result<Outcome> {
    let count = arguments::unwrap_procedure(thread, count)?;
    Ok(match thread.registers()[0].cast::<Program>().map(|program| program.code().entry.get()) {
        Some(entry) if entry != default_entry() => Outcome(count, entry + 1),
        _ => Outcome(leave(thread, Ok(Next::Call(count))), 0),
    })
}

/// Return several values, or return to code that may have been discarded meanwhile.
#[inline(never)]
fn return_slowly(thread: &Thread, result: Value, epoch: usize) -> Result<Outcome> {
    let count = thread.place(0, result.unpack().iter().copied())?;
    // SAFETY: the frame is a callee's.
    let call = unsafe { vm::return_address(thread.fp.get()) }.offset(-1).instruction();
    let is_expected = call.results() == Results::Many && invariants::epoch() == epoch && count != 1;
    Ok(Outcome(if is_expected { 2 * count + 1 } else { leave(thread, Ok(Next::Return(count))) }, 0))
}

/// The frame is at [`Thread::fp`], and the low half of `packed` says how much of it is in use.
fn publish(thread: &Thread, packed: usize) -> usize {
    thread.publish(thread.fp.get(), None, 1);
    let start = thread.registers()[0].cast::<Program>().and_then(|it| it.code().start());
    thread.publish(thread.fp.get(), start, packed as u32 as usize);
    packed >> 32
}

/// A cell whose size is in `packed`. `stale` has a bit for each slot whose contents are of no use.
pub extern "C" fn allocate(thread: &Thread, mut stale: usize, _: usize, packed: usize) -> usize {
    thread.publish(thread.fp.get(), None, packed as u32 as usize);
    let dead = vm::frames::dead_register();
    while stale != 0 {
        thread.registers()[stale.trailing_zeros() as usize] = dead;
        stale &= stale - 1;
    }
    vm::guard(|| Ok(gc::allocate(Kind::Object, packed >> 32) as usize))
        .unwrap_or_else(|error| leave(thread, Err(error)))
}

/// The result of the operation in `packed`, which has no effects.
///
/// When it fails, the interpreter is to do it again, and raise the error from a complete frame.
pub extern "C" fn operate(thread: &Thread, left: Value, right: Value, packed: usize) -> usize {
    let primitive = fallback::primitive_of(Op::ALL[publish(thread, packed)]);
    match vm::guard(|| (primitive.run)(&[left, right])) {
        Ok(result) => result.bits(),
        Err(error) if matches!(error.reason(), Reason::Escape { .. }) => leave(thread, Err(error)),
        Err(_) => 0,
    }
}

/// Do any instruction in a complete frame. Returns the address of the next one.
pub extern "C" fn general(thread: &Thread, fp: *mut Value, pc: Pc) -> usize {
    vm::guard(|| fallback::general(thread, fp, pc, pc.instruction().op))
        .map_or_else(|error| leave(thread, Err(error)), Pc::address)
}

/// Bind `count` arguments to the clause at `pc`. Returns 1 if it matches, and 2 if not.
pub extern "C" fn enter_clause(thread: &Thread, fp: *mut Value, pc: Pc, count: usize) -> usize {
    // SAFETY: native code is at that instruction.
    let result = vm::guard(|| unsafe { arguments::enter_clause(thread, fp, pc, count) });
    result.map_or_else(|error| leave(thread, Err(error)), |matches| if matches { 1 } else { 2 })
}

/// Spread the last argument of the frame at `fp`. Returns the argument count plus one.
pub extern "C" fn spread(thread: &Thread, fp: *mut Value, count: usize) -> usize {
    thread.publish(fp, None, 1 + count);
    vm::guard(|| arguments::spread_last(thread, count))
        .map_or_else(|error| leave(thread, Err(error)), |count| count + 1)
}

/// Leave from a procedure's entry, to answer a poll.
pub extern "C" fn poll_at_entry(thread: &Thread, fp: *mut Value, count: usize) -> usize {
    thread.fp.set(fp);
    leave(thread, Ok(Next::Call(count)))
}

pub extern "C" fn no_clause(thread: &Thread, fp: *mut Value, count: usize) -> usize {
    thread.publish(fp, None, 1 + count);
    let procedure = thread.registers()[0];
    leave(thread, vm::guard(|| Err(Error::wrong_argument_count(procedure))))
}

macro_rules! float_functions {
    ($($name:ident)*) => {$(
        pub extern "C" fn $name(x: f64) -> f64 {
            x.$name()
        }
    )*};
}
float_functions!(sin cos tan atan exp ln);
