//! Exits: going back to the interpreter in the middle of a procedure.
//!
//! An exit is a table of where the unwritten values are. Its code only saves the machine registers
//! and names the table, so a guard costs one branch and a few cold bytes.

use super::compiler::{Compiler, Label};
use super::registers::{CACHE, FLOAT_CACHE, RDX, offset};
use super::state::{Place, Slot};
use super::stubs::FP;
use super::{helpers, invariants};
use crate::bytecode::{CodeRef, Pc, flags};
use crate::value::Value;
use crate::vm::{self, Next, Thread};
use std::cell::Cell;

const FEEDBACK: u8 = flags::SAW_FLONUM | flags::SAW_MIXED | flags::SAW_OTHER;

/// What to do about an exit that is taken often.
#[derive(Clone, Copy, PartialEq)]
pub enum Response {
    /// It is for a poll or an error, which native code could do no better.
    Nothing,
    /// The interpreter has learnt something since.
    Recompile,
    /// The instruction needs more general code.
    Widen,
}

#[derive(PartialEq)]
pub struct Exit {
    owner: CodeRef,
    generation: u32,
    pc: Pc,
    /// The instruction's feedback when it was compiled.
    feedback: u8,
    response: Response,
    /// The slot of the innermost frame, and the number of slots.
    base: usize,
    extent: usize,
    unwritten: Vec<(usize, Place)>,
    taken: Cell<u32>,
}

#[repr(C)]
struct Registers {
    general: [usize; 16],
    float: [f64; 16],
}

impl Exit {
    fn count(&self) {
        self.taken.set(self.taken.get().wrapping_add(1));
        let patience = (crate::jit::threshold() / 16).max(1) << (self.generation / 2).min(20);
        if self.response == Response::Nothing || self.taken.get() != patience {
            return;
        }
        if self.response == Response::Widen
            && self.pc.instruction().flags & FEEDBACK == self.feedback
        {
            self.pc.add_flags(if self.feedback & flags::SAW_MIXED == 0 {
                flags::SAW_MIXED
            } else {
                flags::SAW_OTHER
            });
        }
        invariants::retire(self.owner, self.generation);
    }
}

extern "C" fn take_exit(
    thread: &Thread,
    fp: *mut Value,
    exit: &Exit,
    registers: &Registers,
) -> usize {
    thread.publish(fp, None, exit.extent);
    let completed = vm::guard(|| {
        for &(slot, place) in &exit.unwritten {
            let word = match place {
                Place::Gpr(register) => registers.general[usize::from(register)],
                Place::Xmm(register) => Value::from(registers.float[usize::from(register)]).bits(),
                Place::Constant(value) => value.bits(),
                Place::Word(word) => word,
                Place::Frame | Place::Dead => continue,
            };
            // SAFETY: the slot is within the frames.
            unsafe { fp.add(slot).cast::<usize>().write(word) };
        }
        exit.count();
        Ok(Next::At(exit.pc, 0))
    });
    thread.publish(fp.wrapping_add(exit.base), Some(exit.pc), exit.extent - exit.base);
    // An operation may have been escaped from, and then is not to be done again.
    thread.pending.set(thread.pending.take().or(Some(completed)));
    0
}

impl Compiler {
    /// Where to jump to have the interpreter do this instruction, from the state as it is now.
    pub fn exit_label(&mut self, response: Response) -> Label {
        let slots = self.state.slots.iter().enumerate();
        let unwritten =
            slots.filter(|(_, slot)| !slot.stored).map(|(index, slot)| (index, slot.place));
        let parameters = self
            .unwritten_parameters()
            .into_iter()
            .map(|it| (it, Place::Constant(vm::frames::dead_register())));
        let exit = Exit {
            owner: self.root,
            generation: self.generation,
            pc: self.pc,
            feedback: self.pc.instruction().flags & FEEDBACK,
            response,
            base: self.context().base,
            extent: self.extent(),
            unwritten: unwritten.chain(parameters).collect(),
            taken: Cell::new(0),
        };
        if let Some((label, index)) = self.last_exit
            && *self.output.exits[index] == exit
        {
            return label;
        }
        let (label, stub, exit) =
            (self.label(), self.shared("exit", Compiler::exit_stub), Box::new(exit));
        let address = &raw const *exit as i64;
        self.last_exit = Some((label, self.output.exits.len()));
        self.output.exits.push(exit);
        self.cold.push(Box::new(
            move |this| emit!(this.out; =>label; mov rdx, QWORD address; jmp =>stub),
        ));
        label
    }

    fn exit_stub(&mut self) {
        let (size, leave) = (size_of::<Registers>() as i32, self.leave_label());
        emit!(self.out; sub rsp, size);
        CACHE.iter().for_each(|&it| emit!(self.out; mov [rsp + offset(it.into())], Rq(it)));
        FLOAT_CACHE
            .for_each(|it| emit!(self.out; movsd [rsp + offset(16 + usize::from(it))], Rx(it)));
        emit!(self.out; mov rcx, rsp);
        self.call_helper(take_exit as *const () as usize, 0);
        emit!(self.out; add rsp, size; jmp =>leave);
    }

    /// End this path with an exit.
    pub fn exit(&mut self, response: Response) -> Option<Pc> {
        let exit = self.exit_label(response);
        emit!(self.out; jmp =>exit);
        None
    }

    pub fn poll(&mut self) {
        let exit = self.exit_label(Response::Nothing);
        emit!(self.out; cmp rbx, [r15]; ja =>exit);
    }

    /// Call `helper(thread, the frame at slot base, rdx, rcx)`.
    pub fn call_helper(&mut self, helper: usize, base: usize) {
        emit!(self.out; mov rdi, r15; lea rsi, [rbx + offset(base)]; mov rax, QWORD helper as i64; call rax);
    }

    /// After a helper that published the frame at `base`: leave if it says so, or find the frame.
    pub fn resume_after_helper(&mut self, base: usize) {
        let leave = self.leave_label();
        emit!(self.out; test rax, rax; jz =>leave; mov rbx, [r15 + FP]);
        if base != 0 {
            emit!(self.out; sub rbx, offset(base));
        }
        self.forget_scratch();
    }

    /// Do this instruction the way that the interpreter does its rare cases.
    pub fn general(&mut self) -> Option<Pc> {
        let (base, [a, ..]) = (self.context().base, self.operands());
        self.sync();
        self.load_word(RDX, self.pc.address());
        self.call_helper(helpers::general as *const () as usize, base);
        self.resume_after_helper(base);
        if !self.pc.instruction().op.is_store() {
            self.state.set(a, Slot::IN_FRAME);
        }
        self.next()
    }
}
