//! Calls, continuations and the dynamic stack.
//!
//! The procedures that enter an extent and call a thunk are in `control.scm`, so that the thunk
//! runs on the Scheme stack. They are made of the internal ones here.

use crate::types::fluid::Fluid;
use crate::value::{Error, List, Procedure, Result, Value, cons, list, list_with_tail, values};
use crate::vm::dynamic::{self, Extent};
use crate::vm::{self, Thread};
use libscheme_macros::primitive;

/// Return ARGS as multiple values.
#[primitive("values", c = "scm_values")]
fn return_values(args: &[Value]) -> Value {
    values(args)
}

/// Stand for all the values of CALL as one object; the compiler gives this its meaning.
#[primitive("pack", internal)]
fn pack(call: Value) -> Result<()> {
    Err(Error::wrong_type(1, "a direct call", call))
}

/// Return the values that `pack` made PACKED from.
#[primitive("unpack", internal)]
fn unpack(packed: Value) -> Value {
    packed
}

/// Call PROC with ARG and MORE, the last of which is a list of further arguments.
#[primitive("apply")]
fn apply(proc: Value, arg: Value, more: &[Value]) -> Result<Value> {
    let arguments = match more.split_last() {
        Some((&last, leading)) => cons(arg, list_with_tail(leading, vm::spread(last)?.into())),
        None => vm::spread(arg)?.into(),
    };
    vm::tail_call(proc, arguments)
}

/// Call PROC with a procedure that returns its arguments from this call, whenever it is called.
#[primitive("call-with-current-continuation")]
fn call_with_current_continuation(proc: Procedure) -> Result<Value> {
    vm::tail_call(proc, list(&[vm::capture()?]))
}

/// Return a new prompt tag; STEM shows when it is printed.
#[primitive("make-prompt-tag")]
fn make_prompt_tag(stem: Option<Value>) -> Value {
    list(&[stem.unwrap_or_else(|| "prompt".into())])
}

/// Leave the innermost prompt with TAG, and call its handler with the continuation and ARGS.
#[primitive("abort-to-prompt")]
fn abort_to_prompt(tag: Value, args: &[Value]) -> Result<()> {
    Err(dynamic::abort(tag, args))
}

/// Like `abort-to-prompt`, with the arguments in the list ARGS.
#[primitive("abort-to-prompt*")]
fn abort_to_prompt_with_list(tag: Value, args: List) -> Result<()> {
    Err(dynamic::abort(tag, &args.to_vec()))
}

/// Return #t if the continuation up to the prompt with TAG could be captured and called later.
#[primitive("suspendable-continuation?", internal)]
fn is_suspendable(tag: Value) -> bool {
    let thread = Thread::current();
    let is_barred = |index| {
        let mut inner =
            thread.dynamic_entries(thread.dynamic_height()).take_while(|it| it.0 > index);
        inner.any(|(_, entry)| matches!(entry.extent, Extent::Barrier))
    };
    thread.find_prompt(tag).is_some_and(|index| thread.is_suspendable(index) && !is_barred(index))
}

/// Enter a prompt; an abort to TAG calls HANDLER in place of the calling procedure.
#[primitive("push-prompt", internal)]
fn push_prompt(tag: Value, handler: Value) {
    let thread = Thread::current();
    thread.push(Extent::Prompt { tag, handler, frame: thread.calling_frame() });
}

/// Enter an extent in which an exception that fits KEY calls HANDLER in place of the caller.
#[primitive("push-catch", internal)]
fn push_catch(key: Value, handler: Value) {
    let thread = Thread::current();
    thread.push(Extent::Catch { key, handler, frame: Some(thread.calling_frame()) });
}

/// Enter an extent in which HANDLER is called where an exception is raised.
#[primitive("push-handler", internal)]
fn push_handler(handler: Value) {
    Thread::current().push(Extent::Handler(handler));
}

/// Enter an extent in which the handlers from the one at INDEX on are hidden.
#[primitive("push-mask", internal)]
fn push_mask(index: usize) -> Result<()> {
    let thread = Thread::current();
    let entry = thread.dynamic_entry(index).ok_or_else(|| Error::out_of_range(1, index))?;
    thread.push(Extent::Mask(entry.serial));
    Ok(())
}

/// Enter an extent that a continuation enters by calling BEFORE, and leaves by calling AFTER.
#[primitive("push-wind", internal)]
fn push_wind(before: Value, after: Value) {
    Thread::current().push(Extent::Wind { before, after });
}

/// Enter an extent in which FLUID has VALUE.
#[primitive("push-fluid", internal)]
fn push_fluid(fluid: Fluid, value: Value) {
    Thread::current().bind_fluid(fluid, value);
}

/// Enter an extent that no continuation may leave or enter.
#[primitive("push-barrier", internal)]
fn push_barrier() {
    Thread::current().push(Extent::Barrier);
}

/// Leave the innermost extent.
#[primitive("pop-extent", internal)]
fn pop_extent() -> Result<()> {
    Thread::current().pop().map(drop)
}

/// Return the index of the innermost handler under the index BELOW, or #f, and what it catches
/// if it unwinds, or else #f and the procedure.
#[primitive("find-handler", internal)]
fn find_handler(below: Value) -> Value {
    let thread = Thread::current();
    match thread
        .handlers(below.cast().unwrap_or(thread.dynamic_height()))
        .next()
        .map(|(at, it)| (at, it.extent))
    {
        Some((index, Extent::Catch { key, .. })) => values(&[index.into(), key, Value::FALSE]),
        Some((index, Extent::Handler(procedure))) => {
            values(&[index.into(), Value::FALSE, procedure])
        }
        _ => values(&[Value::FALSE; 3]),
    }
}

/// Unwind to the handler at INDEX, and give it KEY, ARGS and EXCEPTION.
#[primitive("escape-to-handler", internal)]
fn escape_to_handler(index: usize, key: Value, args: Value, exception: Value) -> Result<()> {
    match Thread::current().dynamic_entry(index).map(|entry| entry.extent) {
        Some(Extent::Catch { .. }) => Err(dynamic::escape_to(index, list(&[key, args, exception]))),
        _ => Err(Error::out_of_range(1, index)),
    }
}

/// Return the fluid that holds the limits on the Scheme stack.
#[primitive("stack-limits-fluid", internal)]
fn stack_limits_fluid() -> Fluid {
    vm::overflow::limits()
}

/// Have the next call look at the limits on the Scheme stack, which have changed.
#[primitive("review-stack-limits", internal)]
fn review_stack_limits() {
    Thread::current().mutator.request_poll();
}

/// Return the number of words of the Scheme stack that are in use.
#[primitive("stack-height", internal)]
fn stack_height() -> usize {
    let thread = Thread::current();
    thread.offset_of(thread.top())
}
