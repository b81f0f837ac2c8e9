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

struct Exit {
    pc: Pc,
    taken: Cell<u32>,
    /// Its part of [`Exits::unwritten`].
    first: u32,
    length: u16,
    /// The slot of the innermost frame, and the number of slots.
    base: u16,
    extent: u16,
    /// The instruction's feedback when it was compiled.
    feedback: u8,
    response: Response,
}

/// The exits of one compilation. There is one for nearly every instruction, so they are small.
pub struct Exits {
    owner: CodeRef,
    generation: u32,
    all: Vec<Exit>,
    /// A slot, and the index of its place.
    unwritten: Vec<(u16, u32)>,
    places: Vec<Place>,
}

#[repr(C)]
struct Registers {
    general: [usize; 16],
    float: [f64; 16],
}

impl Exits {
    pub fn new(owner: CodeRef, generation: u32) -> Exits {
        Exits { owner, generation, all: Vec::new(), unwritten: Vec::new(), places: Vec::new() }
    }

    pub fn shrink_to_fit(&mut self) {
        self.all.shrink_to_fit();
        self.unwritten.shrink_to_fit();
        self.places.shrink_to_fit();
    }

    fn unwritten_at(&self, exit: &Exit) -> &[(u16, u32)] {
        &self.unwritten[exit.first as usize..][..exit.length.into()]
    }

    /// The index of `place`. Only the recent ones are likely to come again.
    fn intern(&mut self, place: Place) -> u32 {
        const RECENT: usize = 32;
        let mut recent = self.places.iter().enumerate().rev().take(RECENT);
        let known = recent.find(|(_, it)| **it == place).map(|(index, _)| index);
        known.unwrap_or_else(|| {
            self.places.push(place);
            self.places.len() - 1
        }) as u32
    }

    fn count(&self, exit: &Exit) {
        exit.taken.set(exit.taken.get().wrapping_add(1));
        let patience = (crate::jit::threshold() / 16).max(1) << (self.generation / 2).min(20);
        if exit.response == Response::Nothing || exit.taken.get() != patience {
            return;
        }
        if exit.response == Response::Widen
            && exit.pc.instruction().flags & FEEDBACK == exit.feedback
        {
            exit.pc.add_flags(if exit.feedback & flags::SAW_MIXED == 0 {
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
    index: usize,
    registers: &Registers,
    exits: &Exits,
) -> usize {
    let exit = &exits.all[index];
    let (base, extent) = (usize::from(exit.base), usize::from(exit.extent));
    thread.publish(fp, None, extent);
    let completed = vm::guard(|| {
        for &(slot, place) in exits.unwritten_at(exit) {
            let word = match exits.places[place as usize] {
                Place::Gpr(register) => registers.general[usize::from(register)],
                Place::Xmm(register) => Value::from(registers.float[usize::from(register)]).bits(),
                Place::Constant(value) => value.bits(),
                Place::Word(word) => word,
                Place::Frame | Place::Dead => continue,
            };
            // SAFETY: the slot is within the frames.
            unsafe { fp.add(slot.into()).cast::<usize>().write(word) };
        }
        exits.count(exit);
        Ok(Next::At(exit.pc, 0))
    });
    thread.publish(fp.wrapping_add(base), Some(exit.pc), extent - base);
    // An operation may have been escaped from, and then is not to be done again.
    thread.pending.set(thread.pending.take().or(Some(completed)));
    0
}

impl Compiler {
    /// Where to jump to have the interpreter do this instruction, from the state as it is now.
    pub fn exit_label(&mut self, response: Response) -> Label {
        let (base, extent) = (self.context().base as u16, self.extent() as u16);
        let (pc, feedback) = (self.pc, self.pc.instruction().flags & FEEDBACK);
        let slots = self.state.slots.iter().enumerate().filter(|(_, slot)| !slot.stored);
        let dead = Place::Constant(vm::frames::dead_register());
        let parameters = self.unwritten_parameters().into_iter().map(|it| (it, dead));
        let exits = &mut *self.output.exits;
        let unwritten: Vec<_> = (slots.map(|(index, slot)| (index, slot.place)).chain(parameters))
            .filter(|(_, place)| !matches!(place, Place::Frame | Place::Dead))
            .map(|(slot, place)| (slot as u16, exits.intern(place)))
            .collect();
        let similar = exits.all.last().filter(|last| exits.unwritten_at(last) == unwritten);
        if let Some((last, label)) = similar.zip(self.last_exit)
            && (last.pc, last.base, last.extent) == (pc, base, extent)
            && (last.feedback, last.response) == (feedback, response)
        {
            return label;
        }
        let (length, index) = (unwritten.len() as u16, exits.all.len() as i32);
        let first = similar.map(|last| last.first).unwrap_or_else(|| {
            exits.unwritten.extend(&unwritten);
            (exits.unwritten.len() - unwritten.len()) as u32
        });
        let taken = Cell::new(0);
        exits.all.push(Exit { pc, taken, first, length, base, extent, feedback, response });
        let (label, stub) = (self.label(), self.shared("exit", Compiler::exit_stub));
        self.last_exit = Some(label);
        self.cold.push(Box::new(move |this| emit!(this.out; =>label; mov edx, index; jmp =>stub)));
        label
    }

    fn exit_stub(&mut self) {
        let (size, leave) = (size_of::<Registers>() as i32, self.leave_label());
        emit!(self.out; sub rsp, size);
        CACHE.iter().for_each(|&it| emit!(self.out; mov [rsp + offset(it.into())], Rq(it)));
        FLOAT_CACHE
            .for_each(|it| emit!(self.out; movsd [rsp + offset(16 + usize::from(it))], Rx(it)));
        let exits = &raw const *self.output.exits as i64;
        emit!(self.out; mov rcx, rsp; mov r8, QWORD exits);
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
