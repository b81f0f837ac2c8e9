//! The steps between stretches of interpreted and native code: any call, any return, and polls.

use super::interpreter::interpret;
use super::stack::{Stub, return_address};
use super::{Thread, arguments, call_native, interrupt};
use crate::bytecode::{Code, Op, Pc, Program, Results, default_entry};
use crate::gc;
use crate::jit::{self, Entry};
use crate::value::{Error, Result, Value, values};
use std::sync::atomic::Ordering::Relaxed;

/// What to do with the frame that [`Thread::fp`] gives.
#[derive(Clone, Copy)]
pub enum Next {
    /// Call its register 0 with this many arguments.
    Call(usize),
    /// Return this many values, from its register 0 on.
    Return(usize),
    /// Return its register 0.
    ReturnOne,
    Native(Entry),
    /// Go on at this instruction. The number is the argument count, for a clause's entry.
    At(Pc, usize),
    /// The activation is over.
    Halt(Value),
}

pub fn execute(thread: &Thread, mut next: Next) -> Result<Value> {
    loop {
        // SAFETY: each step leaves the frame as the next one describes it.
        next = unsafe {
            match next {
                Next::Call(count) => begin_call(thread, count)?,
                Next::Return(count) => return_many(thread, count)?,
                Next::At(pc, count) => {
                    // Its frame lasts long, and its gaps would keep alive whatever was there before.
                    gc::clear_stack_below::<40>();
                    interpret(thread, pc, count)?
                }
                Next::ReturnOne => return_one(thread),
                Next::Native(entry) => jit::enter(thread, entry)?,
                Next::Halt(value) => return Ok(value),
            }
        };
    }
}

/// Any call: also of primitives and applicable objects, or when there is a poll to answer.
#[inline]
unsafe fn begin_call(thread: &Thread, count: usize) -> Result<Next> {
    thread.publish(thread.fp.get(), None, 1 + count);
    let Some(program) = thread.registers()[0].cast::<Program>() else {
        interrupt::poll()?;
        return arguments::unwrap_procedure(thread, count).map(Next::Call);
    };
    let code = program.code();
    let Some(start) = code.start() else {
        let result = call_native(program, &thread.registers()[1..])?;
        return thread.place(0, result.unpack().iter().copied()).map(Next::Return);
    };
    let size = code.frame_size as usize;
    if thread.fp.get().wrapping_add(size) as usize > thread.mutator.poll_limit.load(Relaxed) {
        if let Some(next) = answer_poll(thread, count, size)? {
            return Ok(next);
        }
        thread.reserve(size)?;
    }
    if code.entry.get() == default_entry()
        && code.calls.replace(code.calls.get().wrapping_add(1)) >= jit::threshold()
    {
        jit::compile(code, None);
    }
    Ok(match code.entry.get() {
        entry if entry == default_entry() => Next::At(start, count),
        entry => Next::Native(Entry::Call(entry, count)),
    })
}

#[inline(always)]
unsafe fn return_one(thread: &Thread) -> Next {
    let fp = thread.fp.get();
    // SAFETY: the frame has a return address, which follows a call.
    unsafe {
        let (resume, value) = (return_address(fp), *fp);
        if resume == Stub::Halt.return_address() {
            return Next::Halt(value);
        }
        let call = resume.offset(-1).instruction();
        thread.fp.set(fp.sub(call.a.into()));
        thread.fp.get().add(call.c.into()).write(value);
        Next::At(resume.offset(1), 0)
    }
}

/// Serve a poll from the published frame. If an async is due, return the step that calls it.
#[cold]
pub(super) fn answer_poll(
    thread: &Thread,
    count: usize,
    frame_size: usize,
) -> Result<Option<Next>> {
    interrupt::serve(thread, frame_size)?;
    super::limits::check(thread, frame_size)?;
    let due = thread.asyncs.take().or_else(|| thread.passed_limit(frame_size));
    let Some(thunk) = due else { return Ok(None) };
    thread.push_link(Stub::Retry, count, thunk, &[]).map(|()| Some(Next::Call(0)))
}

unsafe fn return_many(thread: &Thread, count: usize) -> Result<Next> {
    let fp = thread.fp.get();
    thread.publish(fp, None, count);
    // SAFETY: the frame has a return address, which follows a call.
    unsafe {
        let resume = return_address(fp);
        let (call, next) = (resume.offset(-1).instruction(), resume.offset(1));
        let caller = fp.sub(call.a.into());
        let result = match (call.results(), &*thread.registers()) {
            (Results::Many, _) => {
                let size = Code::containing(next).map_or(0, |code| code.frame_size as usize);
                thread.publish(caller, Some(next), size.max(usize::from(call.a) + count));
                arguments::receive(thread, next, count)?;
                return Ok(Next::At(next.offset(Op::Receive.length() as isize), 0));
            }
            (Results::Packed, all) => values(all),
            (Results::Ignored, _) => Value::UNSPECIFIED,
            (Results::One, [first, ..]) => *first,
            (Results::One, []) => {
                return Err(Error::misc("Zero values returned to single-valued continuation", &[])
                    .anonymous());
            }
        };
        caller.add(call.c.into()).write(result);
        thread.fp.set(caller);
        Ok(Next::At(next, 0))
    }
}
