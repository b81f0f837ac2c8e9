//! Emitting the words of one procedure: labels, registers and source positions.

use crate::bytecode::{Instruction, Op, Site, Word, default_resume, flags};
use crate::types::syntax::Source;
use crate::value::{Error, Result, Value};
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

pub type Register = u16;

#[derive(Clone, Copy, PartialEq)]
pub struct Label(usize);

#[derive(Default, Clone, Copy)]
struct LabelState {
    position: Option<usize>,
    is_used: bool,
}

pub struct Assembler<'a> {
    words: ArenaVec<'a, Word>,
    labels: ArenaVec<'a, LabelState>,
    /// Each instruction that refers to a label, and whether it is a `Jump`.
    references: ArenaVec<'a, (usize, Label, bool)>,
    pub sources: ArenaVec<'a, (u32, Source)>,
    pub sites: ArenaVec<'a, Site>,
    /// The last position that a label was bound to.
    last_target: usize,
    /// Whether control can get here. Nothing is emitted while it cannot.
    pub reachable: bool,
    /// Registers are handed out like a stack; this is its top.
    pub next_register: Register,
    pub frame_size: Register,
}

impl<'a> Assembler<'a> {
    pub fn new(arena: &'a Bump) -> Self {
        Assembler {
            words: ArenaVec::with_capacity_in(32, arena),
            labels: ArenaVec::new_in(arena),
            references: ArenaVec::new_in(arena),
            sources: ArenaVec::new_in(arena),
            sites: ArenaVec::new_in(arena),
            last_target: 0,
            reachable: true,
            next_register: 1,
            frame_size: 1,
        }
    }

    pub fn position(&self) -> usize {
        self.words.len()
    }

    /// Take `count` consecutive registers, and return the first.
    pub fn registers(&mut self, count: usize) -> Result<Register> {
        let end = Register::try_from(usize::from(self.next_register) + count);
        let end =
            end.map_err(|_| Error::misc("too many variables and arguments in one procedure", &[]))?;
        self.frame_size = self.frame_size.max(end);
        Ok(std::mem::replace(&mut self.next_register, end))
    }

    pub fn note_source(&mut self, source: Option<Source>) {
        if let Some(source) = source
            && self.reachable
            && self.sources.last().is_none_or(|last| last.1 != source)
        {
            self.sources.push((self.position() as u32, source));
        }
    }

    /// Emit an instruction and its further words; the rest are filled in later.
    pub fn emit_with(&mut self, instruction: Instruction, extra: &[Word]) {
        if self.reachable {
            let end = self.position() + instruction.op.length();
            self.words.push(instruction.encode());
            self.words.extend_from_slice(extra);
            let resumes = matches!(instruction.op, Op::Call | Op::Loop);
            self.words.resize(end, if resumes { default_resume() } else { 0 });
            self.reachable = !matches!(
                instruction.op,
                Op::Jump | Op::Return | Op::ReturnMany | Op::TailCall | Op::NoClause
            );
        }
    }

    pub fn emit(&mut self, op: Op, a: u16, b: u16, c: u16) {
        self.emit_with(Instruction::new(op, a, b, c), &[]);
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.emit(Op::Move, to, from, 0);
        }
    }

    pub fn constant(&mut self, to: Register, value: Value) {
        match i32::try_from(value.bits() as isize) {
            Ok(bits) if !value.is_heap() => {
                self.emit_with(Instruction::with_wide(Op::Immediate, to, bits), &[])
            }
            _ => self.emit_with(Instruction::new(Op::Constant, to, 0, 0), &[value.bits()]),
        }
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(LabelState::default());
        Label(self.labels.len() - 1)
    }

    /// Emit an instruction whose offset is that of `target`.
    pub fn emit_to(&mut self, instruction: Instruction, extra: &[Word], target: Label) {
        if self.reachable {
            self.labels[target.0].is_used = true;
            self.references.push((self.position(), target, instruction.op == Op::Jump));
            self.emit_with(instruction, extra);
        }
    }

    pub fn jump(&mut self, target: Label) {
        self.emit_to(Instruction::new(Op::Jump, 0, 0, 0), &[], target);
    }

    /// Go to `target` if the test `op` of `register` gives `truth`.
    pub fn branch(&mut self, op: Op, register: Register, truth: bool, target: Label) {
        let when = if truth { flags::WHEN_TRUE } else { 0 };
        self.emit_to(Instruction::new(op, register, 0, 0).with_flags(when), &[], target);
    }

    pub fn is_used(&self, label: Label) -> bool {
        self.labels[label.0].is_used
    }

    pub fn bind(&mut self, label: Label) {
        let last = self.position().wrapping_sub(1);
        if self.references.last() == Some(&(last, label, true)) && self.last_target <= last {
            self.references.pop();
            self.words.pop();
        }
        self.last_target = self.position();
        self.labels[label.0].position = Some(self.position());
        self.reachable |= self.is_used(label);
    }

    /// Fill in the offsets, and return the words.
    pub fn finish(&mut self) -> &[Word] {
        let position = |label: Label| self.labels[label.0].position.unwrap_or(0);
        for &(from, label, is_jump) in &self.references {
            let mut to = position(label);
            // A forward jump to a jump goes straight on. Loops start with `Loop`, so this ends.
            while let Ok(found) = self.references.binary_search_by_key(&to, |it| it.0)
                && let (_, next, true) = self.references[found]
            {
                to = position(next);
            }
            let offset = to as isize - from as isize;
            if is_jump {
                self.words[from] = Instruction::with_wide(Op::Jump, 0, offset as i32).encode();
            } else {
                self.words[from + 1] = offset as Word;
            }
        }
        &self.words
    }
}
