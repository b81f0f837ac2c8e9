//! Arithmetic and comparison, for the kinds of number that each instruction has seen.

use super::compiler::{Compiler, Label};
use super::exits::Response;
use super::helpers;
use super::predicates::{Condition, Test};
use super::registers::{RAX, RCX};
use super::state::{Gpr, Place, Slot, Type};
use crate::bytecode::{Op, flags};
use crate::value::Value;
use crate::vm::fallback;

/// How an operation on numbers is to be compiled.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Fixnum,
    /// At least one operand is a flonum, and any other is a fixnum.
    Flonum,
    /// Fixnums inline, and anything else by the primitive.
    General,
}

/// The instruction for the same primitive that takes two registers.
fn general_form(op: Op) -> Op {
    Op::ALL.iter().copied().find(|other| other.primitive() == op.primitive()).unwrap_or(op)
}

impl Compiler {
    /// Guard the operands' types as the instruction's feedback suggests. With none, expect `usual`.
    pub fn settle(&mut self, slots: &[usize], usual: Type) -> Mode {
        let instruction = *self.pc.instruction();
        let is_known = |this: &Self, slot| matches!(this.ty(slot), Type::Fixnum | Type::Flonum);
        let is_other = |&slot: &usize| {
            !is_known(self, slot)
                && (self.ty(slot) != Type::Unknown || self.constant(slot).is_some())
        };
        let any_flonum = |this: &Self| slots.iter().any(|&slot| this.ty(slot) == Type::Flonum);
        if slots.iter().any(is_other) || instruction.has(flags::SAW_OTHER) {
            let all_known = slots.iter().all(|&slot| is_known(self, slot));
            return if all_known && any_flonum(self) { Mode::Flonum } else { Mode::General };
        }
        let expected = if instruction.has(flags::SAW_FLONUM) || any_flonum(self) {
            Type::Flonum
        } else {
            usual
        };
        for &slot in slots {
            if is_known(self, slot) {
                continue;
            } else if instruction.has(flags::SAW_MIXED) {
                self.fork_for_fixnum(slot);
                self.guard(slot, Type::Flonum, Response::Widen);
            } else {
                self.guard(slot, expected, Response::Widen);
            }
        }
        if any_flonum(self) { Mode::Flonum } else { Mode::Fixnum }
    }

    /// Have another path do this instruction if the slot is a fixnum.
    fn fork_for_fixnum(&mut self, slot: usize) {
        let value = self.gpr(slot);
        let mut state = self.state.clone();
        state.refine(slot, Type::Fixnum);
        let label = self.fork(state, self.pc, true);
        emit!(self.out; test Rb(value), 2; jnz =>label);
        let op = self.pc.instruction().op;
        if let Some(next) = self.next().filter(|_| op != Op::TailCall) {
            self.mark_join(next);
        }
        if op.is_test() && !self.pc.instruction().has(flags::VALUE) {
            self.mark_join(self.pc.target());
        }
    }

    /// At `slow`, get the result of the primitive into `rax`, and go on with `finish`.
    pub fn operate_out_of_line(
        &mut self,
        op: Op,
        (left, right): (Gpr, Gpr),
        slow: Label,
        finish: impl FnOnce(&mut Compiler) + 'static,
    ) {
        let call = self.preserving_call(helpers::operate as *const () as usize, op as usize);
        let exit = self.exit_label(Response::Nothing);
        self.cold.push(Box::new(move |this| {
            emit!(this.out; =>slow; mov rcx, Rq(left); mov rdx, Rq(right));
            call(this);
            emit!(this.out; test rax, rax; jz =>exit);
            finish(this);
        }));
    }

    /// Jump to `otherwise` unless both slots, which are in these registers, are fixnums.
    fn require_fixnums(&mut self, operands: [(usize, Gpr); 2], otherwise: Label) {
        for (slot, register) in operands {
            if self.ty(slot) != Type::Fixnum {
                emit!(self.out; test Rb(register), 2; jz =>otherwise);
            }
        }
    }

    /// The result of the primitive, if the operands are small constants that it accepts.
    fn fold(&mut self, op: Op, left: usize, right: usize) -> Option<Value> {
        let operands = [self.constant(left)?, self.constant(right)?];
        let is_small =
            operands.iter().all(|&it| matches!(Type::of(it), Type::Fixnum | Type::Flonum));
        let result = is_small.then(|| (fallback::primitive_of(op).run)(&operands))?.ok()?;
        self.keep(result);
        Some(result)
    }

    pub fn arithmetic(&mut self, op: Op, left: usize, right: usize) -> Slot {
        let op = general_form(op);
        if let Some(result) = self.fold(op, left, right) {
            return Slot::new(Place::Constant(result), Type::of(result));
        }
        let takes_floats = matches!(op, Op::Add | Op::Subtract | Op::Multiply | Op::Divide);
        let usual = if op == Op::Divide { Type::Flonum } else { Type::Fixnum };
        match self.settle(&[left, right], usual) {
            Mode::Flonum if takes_floats => self.float_arithmetic(op, left, right),
            Mode::Fixnum if op != Op::Divide => {
                let commutes = matches!(op, Op::Add | Op::Multiply | Op::LogAnd | Op::LogIor);
                let (left, right) = if commutes && self.constant(left).is_some() {
                    (right, left)
                } else {
                    (left, right)
                };
                let operands =
                    (self.gpr(left), self.small_constant(right).ok_or_else(|| self.gpr(right)));
                let (result, exit) = (self.fresh_gpr(), self.exit_label(Response::Widen));
                self.fixnum_arithmetic(op, result, operands, exit);
                Slot::new(Place::Gpr(result), Type::Fixnum)
            }
            _ => {
                let (one, other, result) = (self.gpr(left), self.gpr(right), self.fresh_gpr());
                let (slow, done) = (self.label(), self.label());
                self.require_fixnums([(left, one), (right, other)], slow);
                self.fixnum_arithmetic(op, result, (one, Err(other)), slow);
                emit!(self.out; =>done);
                self.operate_out_of_line(
                    op,
                    (one, other),
                    slow,
                    move |this| emit!(this.out; mov Rq(result), rax; jmp =>done),
                );
                Slot::new(Place::Gpr(result), Type::Unknown)
            }
        }
    }

    /// The slot's value, if it is a fixnum that fits an instruction even with its tag.
    pub fn small_constant(&self, slot: usize) -> Option<i32> {
        self.constant(slot)?.cast::<i32>().filter(|n| n.unsigned_abs() < 1 << 28)
    }

    /// The right operand is a constant, or else in a register. Jumps to `failed` if there is no fixnum result.
    fn fixnum_arithmetic(
        &mut self,
        op: Op,
        result: Gpr,
        (left, right): (Gpr, Result<i32, Gpr>),
        failed: Label,
    ) {
        match (op, right) {
            (Op::Add, Ok(n)) => {
                emit!(self.out; mov Rq(result), Rq(left); add Rq(result), 4 * n; jo =>failed)
            }
            (Op::Add, Err(right)) => {
                emit!(self.out; lea Rq(result), [Rq(left) - 2]; add Rq(result), Rq(right); jo =>failed)
            }
            (Op::Subtract, Ok(n)) => {
                emit!(self.out; mov Rq(result), Rq(left); sub Rq(result), 4 * n; jo =>failed)
            }
            (Op::Subtract, Err(right)) => {
                emit!(self.out; mov Rq(result), Rq(left); sub Rq(result), Rq(right); jo =>failed; or Rq(result), 2);
            }
            (Op::Multiply, Ok(n)) => {
                emit!(self.out; lea rax, [Rq(left) - 2]; imul Rq(result), rax, n; jo =>failed; or Rq(result), 2);
            }
            (Op::Multiply, Err(right)) => {
                emit!(self.out; lea rax, [Rq(left) - 2]; mov Rq(result), Rq(right)
                ; sar Rq(result), 2; imul Rq(result), rax; jo =>failed; or Rq(result), 2)
            }
            (Op::LogAnd, Ok(n)) => {
                emit!(self.out; mov Rq(result), Rq(left); and Rq(result), 4 * n + 2)
            }
            (Op::LogAnd, Err(right)) => {
                emit!(self.out; mov Rq(result), Rq(left); and Rq(result), Rq(right))
            }
            (Op::LogIor, Ok(n)) => {
                emit!(self.out; mov Rq(result), Rq(left); or Rq(result), 4 * n + 2)
            }
            (Op::LogIor, Err(right)) => {
                emit!(self.out; mov Rq(result), Rq(left); or Rq(result), Rq(right))
            }
            (Op::Modulo, Ok(n)) if n > 0 && n.count_ones() == 1 => {
                emit!(self.out; mov Rq(result), Rq(left); and Rq(result), 4 * (n - 1) + 2);
            }
            (Op::Quotient | Op::Remainder | Op::Modulo, _) => {
                self.division(op, result, left, right, failed)
            }
            _ => emit!(self.out; jmp =>failed),
        }
    }

    fn division(&mut self, op: Op, result: Gpr, left: Gpr, right: Result<i32, Gpr>, failed: Label) {
        // Leave the quotient in `rax`, the remainder in `rdx` and the divisor in `rcx`, all untagged.
        match right {
            Ok(divisor @ 2..) => {
                // A fixnum has two spare bits, so a reciprocal of 63 bits is always exact enough.
                let shift = (divisor as u32 - 1).ilog2();
                let reciprocal = (1u128 << (63 + shift)) / divisor as u128 + 1;
                self.load_word(RAX, reciprocal as usize);
                emit!(self.out; mov r11, Rq(left); sar r11, 2; lea rcx, [r11 + r11]; imul rcx; sar rdx, shift as i8
                    ; shr rcx, 63; lea rax, [rdx + rcx]; imul rcx, rax, divisor; mov rdx, r11; sub rdx, rcx; mov ecx, divisor);
            }
            _ => {
                match right {
                    Ok(divisor) => self.load_word(RCX, divisor as usize),
                    Err(right) => emit!(self.out; mov rcx, Rq(right); sar rcx, 2),
                }
                emit!(self.out; test rcx, rcx; jz =>failed; mov rax, Rq(left); sar rax, 2; cqo; idiv rcx);
            }
        }
        match op {
            Op::Quotient => emit!(self.out; imul Rq(result), rax, 4; jo =>failed; or Rq(result), 2),
            Op::Remainder => emit!(self.out; lea Rq(result), [rdx * 4 + 2]),
            _ => {
                emit!(self.out; mov rax, rdx; xor rax, rcx; sar rax, 63; and rax, rcx; test rdx, rdx; cmovz rax, rdx
                ; add rdx, rax; lea Rq(result), [rdx * 4 + 2])
            }
        }
    }

    fn float_arithmetic(&mut self, op: Op, left: usize, right: usize) -> Slot {
        // An exact zero is not just 0.0 when it is subtracted from, or divided by.
        let special = match op {
            Op::Subtract if self.constant(left) == Some(0.into()) => {
                return self.negate_float(right);
            }
            Op::Subtract => Some(left),
            Op::Divide => Some(right),
            _ => None,
        };
        if let Some(slot) = special.filter(|&it| {
            self.ty(it) == Type::Fixnum && self.small_constant(it).is_none_or(|n| n == 0)
        }) {
            let (value, exit) = (self.gpr(slot), self.exit_label(Response::Nothing));
            emit!(self.out; cmp Rq(value), 2; je =>exit);
        }
        let (left, right, result) = (self.xmm(left), self.xmm(right), self.fresh_xmm());
        emit!(self.out; movaps Rx(result), Rx(left));
        match op {
            Op::Add => emit!(self.out; addsd Rx(result), Rx(right)),
            Op::Subtract => emit!(self.out; subsd Rx(result), Rx(right)),
            Op::Multiply => emit!(self.out; mulsd Rx(result), Rx(right)),
            _ => emit!(self.out; divsd Rx(result), Rx(right)),
        }
        Slot::new(Place::Xmm(result), Type::Flonum)
    }

    fn negate_float(&mut self, slot: usize) -> Slot {
        let (value, result) = (self.xmm(slot), self.fresh_xmm());
        emit!(self.out; mov rax, QWORD i64::MIN; movq Rx(result), rax; xorps Rx(result), Rx(value));
        Slot::new(Place::Xmm(result), Type::Flonum)
    }

    pub fn compare_numbers(&mut self, op: Op, left: usize, right: usize) -> Test {
        let op = general_form(op);
        if let Some(result) = self.fold(op, left, right) {
            return Test::Known(result.is_true());
        }
        let condition = Condition::for_integers(op.primitive());
        match self.settle(&[left, right], Type::Fixnum) {
            Mode::Fixnum => self.compare(left, right),
            Mode::Flonum => return self.compare_floats(op, left, right),
            Mode::General => {
                let (one, other) = (self.gpr(left), self.gpr(right));
                let (slow, done) = (self.label(), self.label());
                self.require_fixnums([(left, one), (right, other)], slow);
                emit!(self.out; cmp Rq(one), Rq(other); =>done);
                // Compare the result with a number that makes the same condition tell if it is true.
                let (truth, middle) = (Value::TRUE.bits() as i32, Value::NULL.bits() as i32);
                self.operate_out_of_line(op, (one, other), slow, move |this| match op {
                    Op::Less | Op::LessEq => {
                        emit!(this.out; mov ecx, middle; cmp ecx, eax; jmp =>done)
                    }
                    Op::Greater | Op::GreaterEq => emit!(this.out; cmp eax, middle; jmp =>done),
                    _ => emit!(this.out; cmp eax, truth; jmp =>done),
                });
            }
        }
        Test::when(condition)
    }

    fn compare_floats(&mut self, op: Op, left: usize, right: usize) -> Test {
        // Comparison is exact, so a fixnum must be one that a float holds without rounding.
        for slot in [left, right] {
            if self.ty(slot) == Type::Fixnum && self.small_constant(slot).is_none() {
                let (value, exit) = (self.gpr(slot), self.exit_label(Response::Nothing));
                emit!(self.out; mov rax, Rq(value); sar rax, 55; inc rax; cmp rax, 1; ja =>exit);
            }
        }
        let (left, right) = (self.xmm(left), self.xmm(right));
        let (larger, smaller) =
            if matches!(op, Op::Less | Op::LessEq) { (right, left) } else { (left, right) };
        emit!(self.out; ucomisd Rx(larger), Rx(smaller));
        match op {
            Op::Less | Op::Greater => Test::when(Condition::Above),
            Op::LessEq | Op::GreaterEq => Test::when(Condition::AboveOrEqual),
            _ => {
                let failed = self.label();
                emit!(self.out; jp =>failed);
                Test::Flags { condition: Condition::Equal, failed: Some(failed), shows: None }
            }
        }
    }
}
