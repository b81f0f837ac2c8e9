//! Primitives that have no instruction, but become native code when the callee is known.

use super::arithmetic::Mode;
use super::bytes::Field;
use super::compiler::Compiler;
use super::exits::Response;
use super::helpers;
use super::predicates::{Condition, Test};
use super::registers::{CACHE, FLOAT_CACHE, KEPT_BY_CALLS, offset};
use super::state::{Place, Slot, Type};
use crate::bytecode::{Op, Shape, flags};
use crate::compile::intrinsics;
use crate::gc::Mutator;
use crate::types::fluid::Fluid;
use crate::value::{Str, Tag, Value};
use std::mem::offset_of;

pub enum Inlined {
    Value(Slot),
    Test(Test),
}

pub fn unspecified() -> Slot {
    Slot::new(Place::Constant(Value::UNSPECIFIED), Type::Unknown)
}

impl Compiler {
    /// Compile a call of the primitive `name`, unless it has to be a real call after all.
    ///
    /// Guards may have been emitted even then.
    pub fn primitive(&mut self, name: &str, arguments: &[usize]) -> Option<Inlined> {
        // It is called through another name, or as an argument of an inlined procedure.
        if let Some(op) = intrinsics::operation_named(name, arguments.len())
            .filter(|op| op.shape() != Shape::Binary || arguments.len() == 2)
        {
            if op.is_test() {
                return Some(Inlined::Test(self.test(
                    op,
                    arguments[0],
                    arguments[arguments.len() - 1],
                )));
            }
            let result = self.operation(op, arguments)?;
            return Some(Inlined::Value(match op {
                Op::StructSet => self.value_of(arguments[2]),
                _ if op.is_store() => unspecified(),
                _ => result,
            }));
        }
        if self.pc.instruction().has(flags::SAW_OTHER) {
            return None;
        }
        match self.predicate(name, arguments) {
            Some(test) => Some(Inlined::Test(test)),
            None => self
                .numeric(name, arguments)
                .or_else(|| self.access(name, arguments))
                .map(Inlined::Value),
        }
    }

    fn predicate(&mut self, name: &str, arguments: &[usize]) -> Option<Test> {
        Some(match (name, arguments) {
            ("even?" | "odd?", &[n]) => {
                (self.settle(&[n], Type::Fixnum) == Mode::Fixnum).then_some(())?;
                let n = self.gpr(n);
                emit!(self.out; test Rb(n), 4);
                Test::when(if name == "even?" { Condition::Equal } else { Condition::NotEqual })
            }
            ("positive?" | "negative?", &[n]) => {
                let zero = self.literal(0.into());
                self.compare_numbers(
                    if name == "positive?" { Op::Greater } else { Op::Less },
                    n,
                    zero,
                )
            }
            ("number?", &[x]) if self.ty(x) != Type::Unknown => {
                Test::Known(matches!(self.ty(x), Type::Fixnum | Type::Flonum))
            }
            ("number?", &[x]) => {
                let (value, failed, done) = (self.gpr(x), self.label(), self.label());
                emit!(self.out; lea eax, [Rq(value) - 2]; test al, 3; jz =>done; test Rb(value), 6; jnz =>failed
                    ; cmp BYTE [Rq(value)], Tag::Number as i8; =>done);
                Test::Flags { condition: Condition::Equal, failed: Some(failed), shows: None }
            }
            ("integer?" | "exact-integer?" | "exact?" | "rational?" | "real?", &[x]) => {
                (self.settle(&[x], Type::Fixnum) == Mode::Fixnum).then_some(Test::Known(true))?
            }
            ("procedure?", &[x]) if self.constant(x).is_none() => {
                let Test::Flags { failed: Some(failed), .. } = self.test_tag(x, Tag::Program)
                else {
                    return None;
                };
                let exit = self.exit_label(Response::Widen);
                emit!(self.out; je >holds; =>failed; jmp =>exit; holds:);
                Test::Known(true)
            }
            ("eof-object?", &[x]) => self.test_bits(x, Value::EOF, 0),
            ("keyword?", &[x]) => self.test_tag(x, Tag::Keyword),
            ("bytevector?", &[x]) => self.test_type(x, Type::Bytevector),
            ("char=?" | "char<?" | "char<=?" | "char>?" | "char>=?", [_, _, ..])
                if arguments.len() <= 4 =>
            {
                arguments.iter().for_each(|&slot| self.guard(slot, Type::Char, Response::Nothing));
                self.compare_all(&name["char".len()..name.len() - 1], arguments)
            }
            ("=" | "<" | "<=" | ">" | ">=", [_, _, _])
                if self.settle(arguments, Type::Fixnum) == Mode::Fixnum =>
            {
                self.compare_all(name, arguments)
            }
            _ => return None,
        })
    }

    /// Whether each of some fixnums, or of some characters, stands in `relation` to the next.
    fn compare_all(&mut self, relation: &str, slots: &[usize]) -> Test {
        let registers: Vec<_> = slots.iter().map(|&slot| self.gpr(slot)).collect();
        let (condition, failed) = (Condition::for_integers(relation), self.label());
        for (index, pair) in registers.windows(2).enumerate() {
            if index > 0 {
                self.jump_if(condition.opposite(), failed);
            }
            emit!(self.out; cmp Rq(pair[0]), Rq(pair[1]));
        }
        Test::Flags { condition, failed: Some(failed), shows: None }
    }

    fn numeric(&mut self, name: &str, arguments: &[usize]) -> Option<Slot> {
        let float = |register| Some(Slot::new(Place::Xmm(register), Type::Flonum));
        match (name, arguments) {
            ("exact->inexact", &[x]) if self.settle(&[x], Type::Fixnum) != Mode::General => {
                float(self.xmm(x))
            }
            ("sqrt" | "log", &[x]) if self.settle(&[x], Type::Flonum) == Mode::Flonum => {
                // Below zero the result is complex.
                let (value, result, exit) =
                    (self.xmm(x), self.fresh_xmm(), self.exit_label(Response::Widen));
                emit!(self.out; movq rax, Rx(value); test rax, rax; js =>exit);
                if name == "log" {
                    return self.float_function(helpers::ln, x);
                }
                emit!(self.out; movaps Rx(result), Rx(value); sqrtsd Rx(result), Rx(result));
                float(result)
            }
            ("floor" | "ceiling" | "round" | "truncate", &[x])
                if is_x86_feature_detected!("sse4.1") =>
            {
                (self.settle(&[x], Type::Flonum) == Mode::Flonum).then_some(())?;
                let direction =
                    ["round", "floor", "ceiling", "truncate"].iter().position(|it| *it == name)?;
                let (value, result) = (self.xmm(x), self.fresh_xmm());
                emit!(self.out; movaps Rx(result), Rx(value); roundsd Rx(result), Rx(result), 8 + direction as i8);
                float(result)
            }
            ("inexact->exact", &[x]) => match self.settle(&[x], Type::Flonum) {
                Mode::Flonum => {
                    let (value, exit) = (self.xmm(x), self.exit_label(Response::Widen));
                    emit!(self.out; cvttsd2si rax, Rx(value); xorps xmm0, xmm0; cvtsi2sd xmm0, rax; ucomisd xmm0, Rx(value)
                        ; jne =>exit; jp =>exit; imul rcx, rax, 4; jo =>exit);
                    Some(self.fixnum_from_rax())
                }
                Mode::Fixnum => Some(self.value_of(x)),
                Mode::General => None,
            },
            ("sin", &[x]) => self.float_function(helpers::sin, x),
            ("cos", &[x]) => self.float_function(helpers::cos, x),
            ("tan", &[x]) => self.float_function(helpers::tan, x),
            ("atan", &[x]) => self.float_function(helpers::atan, x),
            ("exp", &[x]) => self.float_function(helpers::exp, x),
            ("abs", &[x]) => match self.settle(&[x], Type::Fixnum) {
                Mode::Flonum => {
                    let (value, result) = (self.xmm(x), self.fresh_xmm());
                    emit!(self.out; mov rax, QWORD i64::MAX; movq Rx(result), rax; andps Rx(result), Rx(value));
                    float(result)
                }
                Mode::Fixnum => {
                    let (value, exit) = (self.gpr(x), self.exit_label(Response::Widen));
                    emit!(self.out; mov eax, 4; sub rax, Rq(value); jo =>exit; test Rq(value), Rq(value); cmovns rax, Rq(value));
                    Some(self.result_from_rax(Type::Fixnum))
                }
                Mode::General => None,
            },
            ("min" | "max" | "logxor", &[left, right])
                if self.settle(arguments, Type::Fixnum) == Mode::Fixnum =>
            {
                let (left, right) = (self.gpr(left), self.gpr(right));
                emit!(self.out; mov rax, Rq(left));
                match name {
                    "min" => emit!(self.out; cmp rax, Rq(right); cmovg rax, Rq(right)),
                    "max" => emit!(self.out; cmp rax, Rq(right); cmovl rax, Rq(right)),
                    _ => emit!(self.out; xor rax, Rq(right); or rax, 2),
                }
                Some(self.result_from_rax(Type::Fixnum))
            }
            ("lognot", &[n]) if self.settle(arguments, Type::Fixnum) == Mode::Fixnum => {
                let n = self.gpr(n);
                emit!(self.out; mov rax, Rq(n); xor rax, -4);
                Some(self.result_from_rax(Type::Fixnum))
            }
            ("ash", &[n, count]) if self.settle(arguments, Type::Fixnum) == Mode::Fixnum => {
                Some(self.shift(n, count))
            }
            _ => None,
        }
    }

    fn shift(&mut self, n: usize, count: usize) -> Slot {
        let known =
            self.small_constant(count).filter(|count| count.abs() < 62).map(|count| count as i8);
        let value = self.gpr(n);
        let count = if known.is_some() { value } else { self.gpr(count) };
        let (exit, right, done) = (self.exit_label(Response::Widen), self.label(), self.label());
        emit!(self.out; lea rax, [Rq(value) - 2]);
        match known {
            Some(count @ ..0) => emit!(self.out; sar rax, -count),
            Some(count) => {
                emit!(self.out; mov rdx, rax; shl rax, count; mov r11, rax; sar r11, count; cmp r11, rdx; jne =>exit)
            }
            None => {
                emit!(self.out; mov rcx, Rq(count); sar rcx, 2; lea rdx, [rcx + 63]; cmp rdx, 126; ja =>exit; test ecx, ecx; js =>right
                ; mov rdx, rax; shl rax, cl; mov r11, rax; sar r11, cl; cmp r11, rdx; jne =>exit; jmp =>done
                ; =>right; neg ecx; sar rax, cl; =>done)
            }
        }
        emit!(self.out; and rax, -4; or rax, 2);
        self.result_from_rax(Type::Fixnum)
    }

    /// Call a function of the C library on a flonum, with no boxing.
    fn float_function(&mut self, function: extern "C" fn(f64) -> f64, slot: usize) -> Option<Slot> {
        (self.settle(&[slot], Type::Flonum) == Mode::Flonum).then_some(())?;
        let (value, result) = (self.xmm(slot), self.fresh_xmm());
        let places = CACHE[KEPT_BY_CALLS..]
            .iter()
            .copied()
            .map(Place::Gpr)
            .chain(FLOAT_CACHE.map(Place::Xmm));
        let saved: Vec<(Place, i32)> =
            places.filter(|&it| self.state.uses(it)).zip((0..).map(offset)).collect();
        let room = offset(saved.len().next_multiple_of(2));
        emit!(self.out; sub rsp, room; movaps xmm0, Rx(value));
        for &(place, at) in &saved {
            match place {
                Place::Gpr(register) => emit!(self.out; mov [rsp + at], Rq(register)),
                Place::Xmm(register) => emit!(self.out; movsd [rsp + at], Rx(register)),
                _ => {}
            }
        }
        emit!(self.out; mov rax, QWORD function as usize as i64; call rax; movaps Rx(result), xmm0);
        for &(place, at) in &saved {
            match place {
                Place::Gpr(register) => emit!(self.out; mov Rq(register), [rsp + at]),
                Place::Xmm(register) => emit!(self.out; movsd Rx(register), [rsp + at]),
                _ => {}
            }
        }
        emit!(self.out; add rsp, room);
        Some(Slot::new(Place::Xmm(result), Type::Flonum))
    }

    fn access(&mut self, name: &str, arguments: &[usize]) -> Option<Slot> {
        let is_path = name.len() > 2
            && name
                .strip_prefix('c')
                .and_then(|it| it.strip_suffix('r'))
                .is_some_and(|it| it.bytes().all(|it| b"ad".contains(&it)));
        if let Some(field) = Field::named(name, arguments.len()) {
            return self.access_bytes(field, arguments);
        }
        Some(match (name, arguments) {
            (_, &[pair]) if is_path => self.follow(pair, name),
            ("values", &[only]) => self.value_of(only),
            ("unpack", &[packed]) => {
                match self.test_tag(packed, Tag::Values) {
                    Test::Flags { failed: Some(failed), .. } => {
                        let exit = self.exit_label(Response::Widen);
                        emit!(self.out; je =>exit; =>failed);
                    }
                    Test::Known(false) => {}
                    _ => return None,
                }
                self.value_of(packed)
            }
            ("bytevector-length", &[bytes]) => self.length(bytes, Type::Bytevector),
            ("fluid-ref", &[fluid]) => {
                let (fluid, exit) = (self.gpr(fluid), self.exit_label(Response::Widen));
                let [cache, value, owner] = Fluid::LAYOUT.map(offset);
                emit!(self.out; test Rb(fluid), 6; jnz =>exit; cmp BYTE [Rq(fluid)], Tag::Fluid as i8; jne =>exit
                    ; mov rax, [Rq(fluid) + cache]; test al, 6; jnz =>exit; mov rcx, [rax + owner]
                    ; cmp rcx, [r15 + offset_of!(Mutator, fluids) as i32]; jne =>exit
                    ; mov rax, [rax + value]; cmp rax, Value::UNDEFINED.bits() as i32; je =>exit);
                self.result_from_rax(Type::Unknown)
            }
            ("string-set!", &[string, index, value]) => {
                self.guard(value, Type::Char, Response::Nothing);
                let (operands, value, exit) = (
                    self.indexed(string, Type::String, index),
                    self.gpr(value),
                    self.exit_label(Response::Widen),
                );
                self.locate_element(operands, 0, 1);
                emit!(self.out; test DWORD [Rq(operands.0)], (Str::WIDE | Str::READ_ONLY | Str::COPY_ON_WRITE) as i32; jnz =>exit
                    ; mov edx, Rd(value); shr edx, 8; cmp edx, 255; ja =>exit; mov [rcx + rax], dl);
                unspecified()
            }
            ("integer->char", &[n]) => {
                self.guard(n, Type::Fixnum, Response::Nothing);
                let (n, exit) = (self.gpr(n), self.exit_label(Response::Widen));
                emit!(self.out; cmp Rq(n), 4 * 0xd800; jae =>exit; mov eax, Rd(n); shr eax, 2; shl eax, 8; or eax, 0x0c);
                self.result_from_rax(Type::Char)
            }
            _ => return None,
        })
    }
}
