//! Tests, type guards, and the branches that follow them.

use super::compiler::{Compiler, Label, Path};
use super::exits::Response;
use super::registers::{RAX, RCX};
use super::state::{Gpr, Place, Slot, Type};
use crate::bytecode::{Op, Pc, Shape, flags};
use crate::value::{Bytevector, FLONUM_HEADER, Symbol, Tag, Value, Vtable};

/// A condition on the flags, by its number in the instruction encoding.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Condition {
    Below = 2,
    AboveOrEqual,
    Equal,
    NotEqual,
    BelowOrEqual,
    Above,
    Less = 12,
    GreaterOrEqual,
    LessOrEqual,
    Greater,
}

impl Condition {
    /// The condition for a relation such as `<=`.
    pub fn for_integers(relation: &str) -> Condition {
        match relation {
            "<" => Condition::Less,
            "<=" => Condition::LessOrEqual,
            ">" => Condition::Greater,
            ">=" => Condition::GreaterOrEqual,
            _ => Condition::Equal,
        }
    }

    pub fn opposite(self) -> Condition {
        use Condition::*;
        let pairs = [
            (Below, AboveOrEqual),
            (Equal, NotEqual),
            (BelowOrEqual, Above),
            (Less, GreaterOrEqual),
            (LessOrEqual, Greater),
        ];
        pairs
            .into_iter()
            .find_map(|(one, other)| {
                (self == one).then_some(other).or((self == other).then_some(one))
            })
            .unwrap_or(self)
    }
}

/// The outcome of code that tests something.
#[derive(Clone, Copy)]
pub enum Test {
    Known(bool),
    /// It holds if the condition does, and the code has not jumped to `failed`. Then `shows` is so.
    Flags {
        condition: Condition,
        failed: Option<Label>,
        shows: Option<(usize, Type)>,
    },
}

impl Test {
    pub fn when(condition: Condition) -> Test {
        Test::Flags { condition, failed: None, shows: None }
    }
}

impl Compiler {
    pub fn jump_if(&mut self, condition: Condition, target: Label) {
        match condition {
            Condition::Below => emit!(self.out; jb =>target),
            Condition::AboveOrEqual => emit!(self.out; jae =>target),
            Condition::Equal => emit!(self.out; je =>target),
            Condition::NotEqual => emit!(self.out; jne =>target),
            Condition::BelowOrEqual => emit!(self.out; jbe =>target),
            Condition::Above => emit!(self.out; ja =>target),
            Condition::Less => emit!(self.out; jl =>target),
            Condition::GreaterOrEqual => emit!(self.out; jge =>target),
            Condition::LessOrEqual => emit!(self.out; jle =>target),
            Condition::Greater => emit!(self.out; jg =>target),
        }
    }

    /// Set the flags to "equal" if the value has the type; jump to `failed` if it is no object.
    fn compare_type(&mut self, value: Gpr, ty: Type, failed: Label) -> Condition {
        match ty {
            Type::Unknown => unreachable!("everything has that type"),
            Type::Fixnum => {
                emit!(self.out; test Rb(value), 2);
                return Condition::NotEqual;
            }
            Type::Char => {
                emit!(self.out; cmp Rb(value), 0x0c);
                return Condition::Equal;
            }
            _ => emit!(self.out; test Rb(value), 6; jnz =>failed),
        }

        match ty {
            Type::Pair => emit!(self.out; test BYTE [Rq(value)], 1),
            Type::Flonum => emit!(self.out; cmp DWORD [Rq(value)], FLONUM_HEADER as i32),
            Type::MutableVector => emit!(self.out; cmp BYTE [Rq(value)], Tag::Vector as i8),
            Type::String => emit!(self.out; cmp BYTE [Rq(value)], Tag::String as i8),
            Type::Uniform(element) => {
                emit!(self.out; mov eax, [Rq(value)]; and eax, 0x7fff; cmp eax, Bytevector::header_for(element) as i32)
            }
            Type::Instance(vtable) => {
                self.load_word(RAX, Value::from(vtable).bits() + 1);
                emit!(self.out; cmp rax, [Rq(value)]);
            }
            _ => {
                let tag = if ty == Type::Vector { Tag::Vector } else { Tag::Bytevector };
                emit!(self.out; movzx eax, BYTE [Rq(value)]; and eax, 0x7f; cmp eax, tag as i32);
            }
        }
        Condition::Equal
    }

    /// Whether the slot has the type, if that is known.
    fn known_to_be(&self, slot: usize, ty: Type) -> Option<bool> {
        let known = self.ty(slot);
        let may_be = self.constant(slot).is_none() && ty.implies(known);
        (known.implies(ty) || !may_be).then_some(known.implies(ty))
    }

    pub fn test_type(&mut self, slot: usize, ty: Type) -> Test {
        if let Some(known) = self.known_to_be(slot, ty) {
            return Test::Known(known);
        }
        let (value, failed) = (self.gpr(slot), self.label());
        Test::Flags {
            condition: self.compare_type(value, ty, failed),
            failed: Some(failed),
            shows: Some((slot, ty)),
        }
    }

    /// Exit unless the slot has the type. If it cannot have it, the code that follows is never run.
    pub fn guard(&mut self, slot: usize, ty: Type, response: Response) {
        match self.known_to_be(slot, ty) {
            Some(true) => {}
            Some(false) => _ = self.exit(response),
            None => {
                let (value, exit) = (self.gpr(slot), self.exit_label(response));
                let condition = self.compare_type(value, ty, exit);
                self.jump_if(condition.opposite(), exit);
                self.state.refine(slot, ty);
            }
        }
    }

    /// Whether the slot is an object whose header starts with the byte `tag`.
    pub fn test_tag(&mut self, slot: usize, tag: Tag) -> Test {
        if let Some(value) = self.constant(slot) {
            return Test::Known(value.has_tag(tag));
        } else if self.ty(slot) != Type::Unknown {
            return Test::Known(false);
        }
        let (value, failed) = (self.gpr(slot), self.label());
        emit!(self.out; test Rb(value), 6; jnz =>failed; cmp BYTE [Rq(value)], tag as i8);
        Test::Flags { condition: Condition::Equal, failed: Some(failed), shows: None }
    }

    /// Whether the slot is the immediate `expected`, apart from the bits `ignored`.
    pub fn test_bits(&mut self, slot: usize, expected: Value, ignored: usize) -> Test {
        if let Some(value) = self.constant(slot) {
            return Test::Known(value.bits() & !ignored == expected.bits());
        } else if self.ty(slot) != Type::Unknown {
            return Test::Known(false);
        }
        let value = self.gpr(slot);
        match ignored {
            0 => emit!(self.out; cmp Rq(value), expected.bits() as i32),
            _ => {
                emit!(self.out; lea rax, [Rq(value) - expected.bits() as i32]; test rax, !ignored as i32)
            }
        }
        Test::when(Condition::Equal)
    }

    /// Compare the bits of two slots.
    pub fn compare(&mut self, left: usize, right: usize) {
        self.ensure_boxed(right);
        let left = self.gpr(left);
        match self.constant(right).map(|value| i32::try_from(value.bits() as isize)) {
            Some(Ok(small)) => emit!(self.out; cmp Rq(left), small),
            Some(Err(_)) => {
                self.fetch(RAX, right);
                emit!(self.out; cmp Rq(left), rax);
            }
            None => {
                let right = self.gpr(right);
                emit!(self.out; cmp Rq(left), Rq(right));
            }
        }
    }

    fn test_identity(&mut self, left: usize, right: usize) -> Test {
        let (one, other) = (self.ty(left), self.ty(right));
        match (self.constant(left), self.constant(right)) {
            (Some(left), Some(right)) => Test::Known(left == right),
            _ if !one.implies(other) && !other.implies(one) => Test::Known(false),
            (Some(_), None) => self.test_identity(right, left),
            _ => {
                self.compare(left, right);
                Test::when(Condition::Equal)
            }
        }
    }

    /// `eqv?` or `equal?`, which call out only for two distinct objects that might be alike.
    fn test_equivalence(&mut self, op: Op, left: usize, right: usize) -> Test {
        let has_identity = |slot| {
            matches!(self.ty(slot), Type::Fixnum | Type::Char)
                || self.constant(slot).is_some_and(|it| !it.is_heap() || it.is::<Symbol>())
        };
        if has_identity(left) || has_identity(right) {
            return self.test_identity(left, right);
        }
        let (one, other) = (self.gpr(left), self.gpr(right));
        let (failed, done, slow) = (self.label(), self.label(), self.label());
        emit!(self.out; cmp Rq(one), Rq(other); je =>done; mov eax, Rd(one); or eax, Rd(other); test al, 6; jnz =>failed);
        match op {
            Op::Eqv => emit!(self.out; cmp BYTE [Rq(one)], Tag::Number as i8; je =>slow; =>done),
            _ => {
                emit!(self.out; cmp BYTE [Rq(one)], Tag::Symbol as i8; jne =>slow; test rsp, rsp; =>done)
            }
        }
        self.operate_out_of_line(
            op,
            (one, other),
            slow,
            move |this| emit!(this.out; cmp eax, Value::TRUE.bits() as i32; jmp =>done),
        );
        Test::Flags { condition: Condition::Equal, failed: Some(failed), shows: None }
    }

    fn test_instance(&mut self, object: usize, vtable: usize) -> Test {
        if let Some(known) = self.constant(vtable) {
            return known
                .cast::<Vtable>()
                .map_or(Test::Known(false), |it| self.test_type(object, Type::Instance(it)));
        }
        let (object, vtable, failed) = (self.gpr(object), self.gpr(vtable), self.label());
        emit!(self.out; mov eax, Rd(object); or eax, Rd(vtable); test al, 6; jnz =>failed
            ; lea rax, [Rq(vtable) + 1]; cmp rax, [Rq(object)]);
        Test::Flags { condition: Condition::Equal, failed: Some(failed), shows: None }
    }

    /// The test that the instruction `op` makes of these slots.
    pub fn test(&mut self, op: Op, left: usize, right: usize) -> Test {
        let negated = |test| match test {
            Test::Known(holds) => Test::Known(!holds),
            Test::Flags { .. } => Test::when(Condition::NotEqual),
        };
        match op {
            Op::Not => self.test_bits(left, Value::FALSE, 0x100),
            Op::IsTrue => negated(self.test_bits(left, Value::FALSE, 0x100)),
            Op::IsDefined => negated(self.test_bits(left, Value::UNDEFINED, 0)),
            Op::IsNull => self.test_bits(left, Value::NIL, 0x200),
            Op::IsPair => self.test_type(left, Type::Pair),
            Op::IsString => self.test_type(left, Type::String),
            Op::IsVector => self.test_type(left, Type::Vector),
            Op::IsChar => self.test_type(left, Type::Char),
            Op::IsSymbol => self.test_tag(left, Tag::Symbol),
            Op::IsInstance => self.test_instance(left, right),
            Op::Eq | Op::EqConstant => self.test_identity(left, right),
            Op::Eqv | Op::Equal => self.test_equivalence(op, left, right),
            Op::CharEq => {
                [left, right]
                    .into_iter()
                    .for_each(|slot| self.guard(slot, Type::Char, Response::Nothing));
                self.test_identity(left, right)
            }
            Op::IsZero => {
                let zero = self.literal(0.into());
                self.compare_numbers(Op::NumEq, left, zero)
            }
            _ => self.compare_numbers(op, left, right),
        }
    }

    pub fn test_instruction(&mut self) -> Option<Pc> {
        let (instruction, [left, mut right, result]) = (*self.pc.instruction(), self.operands());
        match instruction.op.shape() {
            Shape::CompareImmediate => right = self.literal((instruction.b as i16).into()),
            Shape::CompareConstant => right = self.literal(self.pc.value(2)),
            _ => {}
        }
        let test = self.test(instruction.op, left, right);
        if instruction.has(flags::VALUE) {
            return self.materialise(test, result);
        }
        let (next, target) = (self.next()?, self.pc.target());
        let when = instruction.has(flags::WHEN_TRUE);
        Some(self.split(test, when, |_, _| {}, [next, target]))
    }

    /// Go on at `next`, or at `target` if the test comes out as `when`. `adjust` is told which it did.
    fn split(
        &mut self,
        test: Test,
        when: bool,
        adjust: impl Fn(&mut Compiler, bool),
        [next, target]: [Pc; 2],
    ) -> Pc {
        let Test::Flags { condition, failed, shows } = test else {
            let holds = matches!(test, Test::Known(true));
            adjust(self, holds);
            return if holds == when { target } else { next };
        };
        let before = self.state.clone();
        let learn = |this: &mut Compiler, holds: bool| {
            shows.filter(|_| holds).inspect(|&(slot, ty)| this.state.refine(slot, ty));
            adjust(this, holds);
        };
        learn(self, when);
        let state = std::mem::replace(&mut self.state, before);
        let label = failed.filter(|_| !when).unwrap_or_else(|| self.label());
        self.paths.push(Path { label, state, pc: target, is_retry: false });
        self.jump_if(if when { condition } else { condition.opposite() }, label);
        failed.filter(|_| when).inspect(|&failed| emit!(self.out; =>failed));
        learn(self, !when);
        next
    }

    /// Put the outcome of a test in a slot, and go on to the next instruction.
    pub fn materialise(&mut self, test: Test, slot: usize) -> Option<Pc> {
        let next = self.next()?;
        // If a branch on it is about to follow, two paths that each know the answer are better.
        let is_used_at_once = match next.instruction().op {
            Op::IsTrue | Op::Not => true,
            Op::Return => self.context().caller.is_some(),
            _ => false,
        };
        if is_used_at_once {
            return Some(self.split(
                test,
                false,
                |this, holds| this.set_constant(slot, holds.into()),
                [next, next],
            ));
        }
        let value = self.boolean(test);
        self.state.set(slot, value);
        Some(next)
    }

    pub fn boolean(&mut self, test: Test) -> Slot {
        let Test::Flags { condition, failed, .. } = test else {
            return Slot::new(
                Place::Constant(matches!(test, Test::Known(true)).into()),
                Type::Unknown,
            );
        };
        self.load_word(RAX, Value::FALSE.bits());
        self.load_word(RCX, Value::TRUE.bits());
        // cmovcc eax, ecx
        self.out.extend([0x0f, 0x40 + condition as u8, 0xc1]);
        if let Some(failed) = failed {
            let done = self.label();
            emit!(self.out; jmp =>done; =>failed; mov eax, Value::FALSE.bits() as i32; =>done);
        }
        self.result_from_rax(Type::Unknown)
    }

    pub fn result_from_rax(&mut self, ty: Type) -> Slot {
        let result = self.fresh_gpr();
        emit!(self.out; mov Rq(result), rax);
        Slot::new(Place::Gpr(result), ty)
    }
}
