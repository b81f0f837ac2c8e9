//! Continuations, as copies of a part of both stacks.
//!
//! A full one holds its activation's frames, and can be called only while that activation lasts. A
//! delimited one holds the frames above a prompt, and can be put on top of any stack.

use super::Thread;
use super::dynamic::{Entry, Extent};
use super::frames::Frame;
use super::run::Activation;
use super::steps::Next;
use crate::bytecode::{Body, Code, CodeRef, Program};
use crate::gc::{GcVec, Trace};
use crate::value::{Arity, Error, Global, Native, Reason, Result, Value, list, native_type};

#[derive(Trace)]
struct Continuation {
    /// From register 0 of the first frame, up to and with the last return address. Not all of the
    /// words are values.
    words: &'static [Value],
    entries: &'static [Entry],
    /// Where the words were.
    offset: usize,
    /// The serial of its activation; none for a delimited continuation.
    activation: Option<u64>,
    /// The height of the dynamic stack below the entries.
    height: usize,
}
native_type!(Continuation, "continuation");

fn code() -> CodeRef {
    static CODE: Global<CodeRef> = Global::new();
    let any = Arity { rest: true, ..Arity::default() };
    CODE.get_or_init(|| Native::new(Code::new(Value::FALSE, Body::Builtin(invoke), any)))
}

/// Whether `program` is a continuation, and if so whether it is a full one.
pub fn is_continuation(program: Program) -> Option<bool> {
    let data = (program.code() == code()).then(|| program.free()[0].get())?;
    Some(data.cast::<Native<Continuation>>().is_some_and(|it| it.activation.is_some()))
}

/// The frames of `program`, innermost first, if it is a continuation.
pub fn continuation_frames(program: Program) -> Option<impl Iterator<Item = Frame<'static>>> {
    let data = (program.code() == code()).then(|| program.free()[0].get())?;
    Some(Frame::saved_in(data.cast::<Native<Continuation>>().map_or(&[], |it| it.get().words)))
}

/// Copy both stacks, from those heights up to the running primitive's frame.
fn copy(thread: &Thread, offset: usize, height: usize, activation: Option<u64>) -> Value {
    let length = thread.offset_of(thread.fp.get()) - offset;
    // SAFETY: the range is the part of the stack that is in use.
    let words =
        GcVec::from(unsafe { std::slice::from_raw_parts(thread.at_offset(offset), length) }).leak();
    let entries = match &thread.dynamic.borrow()[height..] {
        [] => &[],
        entries => GcVec::from(entries).leak(),
    };
    let data = Native::new(Continuation { words, entries, offset, activation, height });
    Program::new(code(), &[data.into()]).into()
}

/// The continuation of the running primitive, which the machine must have called.
pub fn capture() -> Result<Value> {
    let thread = Thread::current();
    let activation =
        thread.activations().next().ok_or_else(|| Error::misc("no continuation here", &[]))?;
    Ok(copy(thread, activation.base, activation.dynamic_base, Some(activation.serial)))
}

/// The continuation of the running primitive up to the prompt at `index`, if its handler wants it.
pub(super) fn delimited(thread: &Thread, index: usize) -> Value {
    let Some(Extent::Prompt { handler, frame, .. }) =
        thread.dynamic_entry(index).map(|it| it.extent)
    else {
        return Value::FALSE;
    };
    if handler.cast::<Program>().is_some_and(|it| it.code().ignores_first_argument) {
        return Value::FALSE;
    }
    let is_foreign = |(_, entry): (usize, Entry)| {
        matches!(
            entry.extent,
            Extent::Context
                | Extent::Cleanup { .. }
                | Extent::Barrier
                | Extent::Catch { frame: None, .. }
        )
    };
    let mut inside =
        thread.dynamic_entries(thread.dynamic_height()).take_while(|(at, _)| *at > index);
    let first = thread.frames().map(Frame::offset).take_while(|&offset| offset > frame).last();
    match first {
        Some(first) if thread.is_suspendable(index) && !inside.any(is_foreign) => {
            copy(thread, first, index + 1, None)
        }
        _ => Program::new(code(), &[Value::FALSE]).into(),
    }
}

fn invoke(program: Program, arguments: &[Value]) -> Result<Value> {
    let (thread, target) = (Thread::current(), program.free()[0].get());
    let Some(continuation) = target.cast::<Native<Continuation>>() else {
        let error = Error::wrong_type(1, "resumable continuation", program);
        return Err(error.in_procedure("apply"));
    };
    if let Some(serial) = continuation.activation {
        let is_barrier = |(index, entry): (usize, Entry)| {
            matches!(entry.extent, Extent::Barrier)
                && index >= continuation.height + continuation.shared(thread)
        };
        let problem = if thread.activations().all(|activation| activation.serial != serial) {
            "invoking continuation would re-enter a C call that has returned, or another thread: ~A"
        } else if thread.dynamic_entries(thread.dynamic_height()).any(is_barrier) {
            "invoking continuation would cross continuation barrier: ~A"
        } else {
            ""
        };
        if !problem.is_empty() {
            return Err(Error::misc(problem, &[program.into()]).in_procedure("%continuation-call"));
        }
    }
    Err(Reason::Escape { target, payload: list(arguments) }.into())
}

impl Continuation {
    /// How many of its entries are still on the dynamic stack.
    fn shared(&self, thread: &Thread) -> usize {
        let current = thread.dynamic.borrow();
        let pairs = current.iter().skip(self.height).zip(self.entries);
        pairs.take_while(|(current, own)| current.serial == own.serial).count()
    }
}

/// Put the continuation `target` in place and return `payload` to it, if it is this activation's.
pub(super) fn resume(
    thread: &Thread,
    activation: &Activation,
    target: Value,
    payload: Value,
) -> Result<Option<Next>> {
    let continuation = target.to::<Native<Continuation>>()?;
    let mut shared = 0;
    match continuation.activation {
        Some(serial) if serial != activation.serial => {
            return thread.unwind_to(activation.dynamic_base).map(|()| None);
        }
        Some(_) => {
            shared = continuation.shared(thread);
            thread.unwind_to(continuation.height + shared)?;
            thread.dynamic.borrow_mut()[continuation.height..]
                .copy_from_slice(&continuation.entries[..shared]);
            thread.publish(thread.at_offset(activation.base), None, 0);
        }
        None => {}
    }

    // The frames go first, since a wind's `before` may escape to a handler among them.
    let (offset, length) = (thread.offset_of(thread.fp.get()), continuation.words.len());
    thread.reserve(length + 1)?;
    // SAFETY: room was just reserved.
    unsafe { thread.fp.get().copy_from_nonoverlapping(continuation.words.as_ptr(), length) };
    thread.publish(thread.at_offset(offset + length), None, 0);
    for &Entry { serial, mut extent } in &continuation.entries[shared..] {
        if let Extent::Prompt { frame, .. } | Extent::Catch { frame: Some(frame), .. } = &mut extent
        {
            *frame = *frame - continuation.offset + offset;
        }
        thread.rewind(Entry { serial, extent })?;
    }
    thread.place(0, payload.items()).map(|count| Some(Next::Return(count)))
}
