//! Walking the Scheme stack.

use super::Thread;
use super::stack::{Link, return_address};
use crate::bytecode::{Code, CodeRef, Op, Pc, Program};
use crate::types::runtime;
use crate::types::syntax::Source;
use crate::value::{Value, sym};
use std::marker::PhantomData;

/// A frame of a live stack. It is good until the thread next runs Scheme code.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    /// The word that offsets count from.
    base: *mut Value,
    stack: PhantomData<&'a [Value]>,
    fp: *mut Value,
    /// The instruction in progress; none in a primitive, or before the procedure is entered.
    pub pc: Option<Pc>,
    /// How many of its words lie below the next frame.
    size: usize,
}

impl Thread {
    /// The frames of every activation, innermost first.
    pub fn frames(&self) -> impl Iterator<Item = Frame<'_>> {
        let (fp, pc) = (self.fp.get(), self.pc.get());
        let innermost = Frame {
            base: self.base(),
            stack: PhantomData,
            fp,
            pc,
            size: self.offset_of(self.top()) - self.offset_of(fp),
        };
        std::iter::successors(Some(innermost).filter(|it| it.offset() > 0), Frame::caller)
    }
}

impl Thread {
    /// Overwrite the registers that will never be read again, so that they keep nothing alive.
    ///
    /// The stack is scanned without regard to that, so this follows each collection and helps the
    /// next. It is what lets a loop walk an endless stream whose start its caller has named.
    pub(super) fn clear_dead_registers(&self) {
        // A deeper stack outweighs what it can hold on to by mistake.
        const MOST_FRAMES: usize = 1000;
        const LARGEST_CODE: usize = 20_000;
        let is_entering = |pc: &Pc| {
            matches!(pc.instruction().op, Op::Enter | Op::EnterOptional | Op::EnterKeywords)
        };
        for frame in self.frames().take(MOST_FRAMES) {
            let Some(pc) = frame.pc.filter(|pc| !is_entering(pc)) else { continue };
            let Some(code) = frame.code().filter(|code| code.length() <= LARGEST_CODE) else {
                continue;
            };
            let live = code.live_registers(pc);
            for register in (0..frame.size.min(32)).filter(|register| live >> register & 1 == 0) {
                // SAFETY: the register is within the frame.
                unsafe { frame.fp.add(register).write(dead_register()) };
            }
        }
    }
}

/// No handler runs where the stack or memory gives out, or a limit is passed. So the frames to
/// report are noted before they are unwound, if there is room for that.
pub(super) fn note_abandoned() {
    _ = super::limits::suspended(|| super::guard(runtime::note_abandoned_stack));
}

/// What a backtrace shows for an argument that is no longer kept.
pub fn dead_register() -> Value {
    sym!("_").into()
}

impl<'a> Frame<'a> {
    /// The frames in the words of a continuation, which end with a return address.
    pub(super) fn saved_in(words: &'a [Value]) -> impl Iterator<Item = Frame<'a>> {
        let words = words.as_ptr_range();
        let (base, fp) = (words.start.cast_mut().wrapping_sub(1), words.end.cast_mut());
        let above = Frame { base, stack: PhantomData, fp, pc: None, size: 0 };
        std::iter::successors(above.caller(), Frame::caller)
    }

    pub fn offset(self) -> usize {
        (self.fp as usize - self.base as usize) / size_of::<Value>()
    }

    fn caller(&self) -> Option<Frame<'a>> {
        // The first frame of a continuation is saved without its return address.
        if self.offset() <= 1 {
            return None;
        }
        // SAFETY: every frame has a return address, and a distance of zero marks a link.
        let (fp, pc, header) = unsafe {
            let call = return_address(self.fp).offset(-1);
            match call.instruction().a {
                0 => {
                    let link = Link::below(self.fp);
                    (link.fp, link.pc, super::stack::LINK_WORDS)
                }
                distance => (self.fp.sub(distance.into()), Some(call), 1),
            }
        };
        let size = (self.fp as usize - fp as usize) / size_of::<Value>() - header;
        Some(Frame { fp, pc, size, ..*self }).filter(|frame| frame.offset() > 0)
    }

    fn register(self, index: usize) -> Option<Value> {
        // SAFETY: the index is within the frame; callers ask only for registers that hold values.
        (index < self.size).then(|| unsafe { *self.fp.add(index) })
    }

    /// What was called, which need not be a procedure if the call failed.
    pub fn procedure(self) -> Option<Value> {
        self.register(0)
    }

    pub fn code(self) -> Option<CodeRef> {
        match self.pc {
            Some(pc) => Code::containing(pc),
            None => self.procedure()?.cast().map(Program::code),
        }
    }

    pub fn source(self) -> Option<Source> {
        let code = self.code()?;
        code.sources.at(self.pc.map_or(0, |pc| code.index_of(pc)))
    }

    /// The positional arguments. One that is assigned shows as the variable that holds it.
    pub fn arguments(self) -> impl Iterator<Item = Value> {
        let clause = self.pc.zip(self.code()).and_then(|(pc, code)| {
            let index = code.index_of(pc) as u32;
            code.clauses.iter().find(|clause| clause.start < index && index < clause.end)
        });
        let count = match self.pc {
            Some(_) => {
                clause.map_or(0, |it| it.arity().positional() + usize::from(it.rest.is_true()))
            }
            None => self.size,
        };
        (1..=count).map_while(move |index| self.register(index))
    }
}
