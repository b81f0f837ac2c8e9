//! Calls of core procedures, as instructions.

use super::{Context, Generator};
use crate::bytecode::{Instruction, Op, Shape, Site, flags};
use crate::compile::fold::for_each_intrinsic;
use crate::compile::intrinsics::{operation, with_constant};
use crate::expand::tree::{Expr, Intrinsic, Node};
use crate::types::module::Module;
use crate::value::{Result, Value};
use bumpalo::collections::Vec as ArenaVec;

/// The form of `op` with its last operand built in, and that operand, if there is one.
fn specialise(op: Op, operands: &[Expr]) -> Option<(Op, Value)> {
    let [_, last] = operands else { return None };
    let Node::Constant(constant) = last.node else { return None };
    Some((with_constant(op, constant)?, constant))
}

fn is_test(expr: Expr) -> bool {
    let Node::Intrinsic(intrinsic, operands) = expr.node else { return false };
    operation(intrinsic.place, operands.len()).is_some_and(|op| op.is_test() && op != Op::Not)
}

impl<'a> Generator<'a, '_> {
    /// Record what the next instruction stands for. The core's own code is never redefined.
    fn note_site(&mut self, op: Op, intrinsic: &Intrinsic, continues: bool, negates: bool) {
        let Intrinsic { global, variable, .. } = *intrinsic;
        if self.code.reachable && global.module != Module::core() {
            let (index, module, name) = (self.code.position() as u32, global.module, global.name);
            self.code.sites.push(Site { index, op, continues, negates, module, name, variable });
        }
    }

    /// Deliver `value`, and skip the instructions for `original` until one of them is redefined.
    pub(super) fn folded(
        &mut self,
        value: Value,
        original: Expr<'a>,
        context: Context,
    ) -> Result<()> {
        let sites = self.code.sites.len();
        for_each_intrinsic(original, &mut |it| self.note_site(Op::Folded, it, false, false));
        if self.code.sites.len() == sites {
            return self.deliver_constant(value, context);
        }
        let register = if let Context::Into(it) = context { it } else { self.code.registers(1)? };
        let end = self.code.label();
        self.code.emit_to(Instruction::new(Op::Folded, register, 0, 0), &[0, value.bits()], end);
        self.expression(original, Context::Into(register))?;
        self.code.bind(end);
        self.deliver(register, context)
    }

    /// `negation` is the `not` around a test, whose branch has been turned round for it.
    pub(super) fn intrinsic(
        &mut self,
        expr: Expr<'a>,
        intrinsic: &Intrinsic,
        operands: &[Expr<'a>],
        negation: Option<&Intrinsic>,
        context: Context,
    ) -> Result<()> {
        let op = operation(intrinsic.place, operands.len()).expect("the first pass checked");
        if let (Op::Not, Context::Branch(truth, target)) = (op, context)
            && let Node::Intrinsic(inner, inner_operands) = operands[0].node
            && is_test(operands[0])
            && inner.global.module == intrinsic.global.module
        {
            let context = Context::Branch(!truth, target);
            return self.intrinsic(operands[0], inner, inner_operands, Some(intrinsic), context);
        }

        let specialised = specialise(op, operands);
        let (op, constant) = specialised.unwrap_or((op, Value::FALSE));
        let mut registers = ArenaVec::new_in(self.arena);
        for &operand in &operands[..operands.len() - usize::from(specialised.is_some())] {
            let is_consecutive = op.shape() == Shape::Variadic;
            registers.push(if is_consecutive {
                self.temporary(operand)?
            } else {
                self.operand(operand)?
            });
        }
        registers.extend(specialised.map(|_| constant.cast::<i16>().unwrap_or(0) as u16));
        self.code.note_source(expr.source);

        while op.shape() == Shape::Binary && registers.len() > 2 {
            let partial = self.code.registers(1)?;
            self.note_site(op, intrinsic, true, false);
            self.code.emit(op, partial, registers.remove(0), registers[0]);
            registers[0] = partial;
        }
        self.note_site(op, intrinsic, false, false);
        negation.inspect(|negation| self.note_site(op, negation, false, true));
        let operand = |index: usize| registers.get(index).copied().unwrap_or(0);
        let (first, second) = (operand(0), operand(1));
        match (op.shape(), context) {
            (Shape::Store | Shape::IndexedStore, _) => {
                self.code.emit(op, first, second, operand(2));
                match op {
                    Op::StructSet => self.deliver(operand(2), context),
                    _ => self.deliver_constant(Value::UNSPECIFIED, context),
                }
            }
            (Shape::Variadic, _) => self
                .produce(context, |this, to| this.code.emit(op, to, first, operands.len() as u16)),
            _ if !op.is_test() => {
                self.produce(context, |this, to| this.code.emit(op, to, first, second))
            }
            (_, Context::Branch(truth, target)) => {
                let test = Instruction::new(op, first, second, 0).with_flags(if truth {
                    flags::WHEN_TRUE
                } else {
                    0
                });
                self.code.emit_to(test, &[0, constant.bits()][..op.length() - 1], target);
                Ok(())
            }
            _ => self.produce(context, |this, to| {
                let test = Instruction::new(op, first, second, to).with_flags(flags::VALUE);
                this.code.emit_with(test, &[0, constant.bits()][..op.length() - 1]);
            }),
        }
    }
}
