//! Calls, jumps to labels, and multiple values.

use super::{Context, Generator, Home};
use crate::bytecode::{Instruction, Op, Results, flags};
use crate::compile::assembler::{Label, Register};
use crate::compile::intrinsics::escape_receiver;
use crate::compile::walk::for_each_child;
use crate::expand::facts::{Origin, origin};
use crate::expand::tree::{Builder, Clause, Expr, GlobalName, Lambda, Node};
use crate::types::module::Module;
use crate::value::{Error, Result, sym};
use bumpalo::collections::Vec as ArenaVec;

/// How many nodes of an operand are looked at, to spare a move at a jump.
const MOST_EXAMINED: usize = 32;

/// Whether the call signals an error. It never returns, and its caller is the frame to report.
fn is_raising(operator: Expr, operands: &[Expr]) -> Result<bool> {
    let Node::Global(GlobalName { module, name }) = operator.node else { return Ok(false) };
    let raises = match operands {
        _ if name == sym!("error") || name == sym!("scm-error") => true,
        [_] if name == sym!("raise-exception") => true,
        [key, ..] => name == sym!("throw") && matches!(key.node, Node::Constant(_)),
        [] => false,
    };
    Ok(raises && module != Module::core() && origin(GlobalName { module, name })? == Origin::Core)
}

/// Whether the call looks like that of a standard library's `error` or `raise`. Its caller keeps its
/// frame too, but since the name could mean anything, passes on whatever it returns.
fn is_imported_raise(operator: Expr, operands: &[Expr]) -> Result<bool> {
    let Node::Global(GlobalName { module, name }) = operator.node else { return Ok(false) };
    let is_named = name == sym!("error") || (name == sym!("raise") && operands.len() == 1);
    Ok(is_named && origin(GlobalName { module, name })? == Origin::Library)
}

impl<'a> Generator<'a, '_> {
    pub(super) fn call(
        &mut self,
        expr: Expr<'a>,
        operator: Expr<'a>,
        operands: &[Expr<'a>],
        spreads: bool,
        context: Context,
    ) -> Result<()> {
        if let Node::Local(variable) = operator.node
            && let Home::Label(label, first) = self.home(variable)
        {
            return self.jump_to(label, first, operands);
        }
        if let Node::Local(variable) = operator.node
            && let Home::Exit(outer, end) = self.home(variable)
        {
            let value = self.operand(operands[0])?;
            self.deliver(value, outer)?;
            self.code.jump(end);
            return Ok(());
        }
        if let Some(Lambda { clauses: [clause], .. }) = escape_receiver(expr)
            && self.facts[clause.required[0].index.get() as usize].is_exit
        {
            let end = self.code.label();
            self.set_home(clause.required[0], Home::Exit(context, end));
            self.expression(clause.body, context)?;
            self.code.bind(end);
            return Ok(());
        }
        if let Context::Many { first, .. } = context
            && self.code.next_register != first - 1
        {
            return self.receive_elsewhere(expr, context);
        }
        if context == Context::Return
            && (self.keeps_frame || is_imported_raise(operator, operands)?)
        {
            return self.call_and_return(expr);
        }
        let call = self.prepare_call(expr, operator, operands, spreads)?;
        let returning =
            |results: Results, to| Instruction { c: to, ..call }.with_flags(results as u8);
        match context {
            Context::Return if !is_raising(operator, operands)? => {
                self.code.emit_with(Instruction { op: Op::TailCall, ..call }, &[])
            }
            Context::Effect => self.code.emit_with(returning(Results::Ignored, call.a), &[]),
            Context::Many { first, count, rest } => {
                self.code.emit_with(returning(Results::Many, first), &[]);
                self.emit_receive(first, count, rest);
            }
            _ => self.produce(context, |this, to| {
                this.code.emit_with(returning(Results::One, to), &[])
            })?,
        }
        Ok(())
    }

    /// Make an ordinary call in tail position, and return all its values.
    fn call_and_return(&mut self, call: Expr<'a>) -> Result<()> {
        let results = self.produce_many(call, 0, true)?;
        let base = self.code.registers(3)? + 1;
        let values = Node::Global(GlobalName { module: Module::core(), name: sym!("values") });
        let at = Builder { arena: self.arena, source: call.source };
        self.expression(at.node(values), Context::Into(base))?;
        self.code.copy(base + 1, results);
        self.code
            .emit_with(Instruction::new(Op::TailCall, base, 1, 0).with_flags(flags::REST), &[]);
        Ok(())
    }

    /// Lay out the callee's frame, and return the `Call` that would use it.
    fn prepare_call(
        &mut self,
        expr: Expr<'a>,
        operator: Expr<'a>,
        operands: &[Expr<'a>],
        spreads: bool,
    ) -> Result<Instruction> {
        let base = self.code.registers(2)? + 1;
        // A plain name is fetched last: then nothing has to keep it while the operands are computed.
        let is_name = matches!(operator.node, Node::Global(_) | Node::Local(_) | Node::Constant(_));
        if !is_name {
            self.expression(operator, Context::Into(base))?;
        }
        operands.iter().try_for_each(|operand| self.temporary(operand).map(drop))?;
        if let Node::Local(variable) = operator.node
            && let Home::Lifted(_, extra) = self.home(variable)
        {
            for variable in extra {
                let register = self.code.registers(1)?;
                self.fetch(variable, register);
            }
        }
        let count = self.code.next_register - base - 1;
        if is_name {
            self.expression(operator, Context::Into(base))?;
        }
        self.code.note_source(expr.source);
        self.code.next_register = base - 1;
        Ok(Instruction::new(Op::Call, base, count, 0).with_flags(if spreads {
            flags::REST
        } else {
            0
        }))
    }

    /// Set a label's parameters, which start at `first`, and go there.
    fn jump_to(&mut self, label: Label, first: Register, operands: &[Expr<'a>]) -> Result<()> {
        let mut moves = ArenaVec::new_in(self.arena);
        for (index, (&operand, parameter)) in operands.iter().zip(first..).enumerate() {
            if let Node::Local(variable) = operand.node
                && !variable.assigned.get()
                && self.register_of(variable) == Some(parameter)
            {
                continue;
            }
            if operands[index + 1..]
                .iter()
                .all(|later| self.avoids(later, parameter, &mut { MOST_EXAMINED }).is_ok())
            {
                self.expression(operand, Context::Into(parameter))?;
            } else {
                moves.push((parameter, self.temporary(operand)?));
            }
        }
        moves.iter().for_each(|&(to, from)| self.code.copy(to, from));
        self.code.jump(label);
        Ok(())
    }

    /// Succeeds if a look at no more than `budget` nodes shows that `expr` does not read `register`.
    fn avoids(&self, expr: Expr<'a>, register: Register, budget: &mut usize) -> Result<(), ()> {
        *budget = budget.checked_sub(1).ok_or(())?;
        match expr.node {
            Node::Local(variable) if self.register_of(variable) == Some(register) => Err(()),
            Node::Local(variable) if matches!(self.home(variable), Home::Lifted(..)) => Err(()),
            Node::Lambda(_) | Node::Block(..) | Node::Receive(..) | Node::SetLocal(..) => Err(()),
            _ => for_each_child(expr, |child| self.avoids(child, register, budget)),
        }
    }

    pub(super) fn emit_receive(&mut self, first: Register, count: u16, rest: bool) {
        let receive = Instruction::new(Op::Receive, first, count, 0);
        self.code.emit_with(receive.with_flags(if rest { flags::REST } else { 0 }), &[]);
    }

    /// Compile `producer` so that its values land in the next free registers, and take those.
    fn produce_many(&mut self, producer: Expr<'a>, count: u16, rest: bool) -> Result<Register> {
        // They arrive where a callee's frame starts, just above its return address.
        let in_use = self.code.next_register;
        let first = self.code.registers(2 + usize::from(count))? + 1;
        self.code.next_register = in_use;
        self.expression(producer, Context::Many { first, count, rest })?;
        self.code.next_register = first + count + u16::from(rest);
        Ok(first)
    }

    /// For when registers in use lie where the context wants its values: get them higher up.
    fn receive_elsewhere(&mut self, producer: Expr<'a>, context: Context) -> Result<()> {
        if let Context::Many { first, count, rest } = context {
            let from = self.produce_many(producer, count, rest)?;
            (0..count + u16::from(rest))
                .for_each(|index| self.code.copy(first + index, from + index));
        }
        Ok(())
    }

    pub(super) fn receive(
        &mut self,
        producer: Expr<'a>,
        clause: &Clause<'a>,
        context: Context,
    ) -> Result<()> {
        let count = u16::try_from(clause.required.len()).unwrap_or(u16::MAX);
        let first = self.produce_many(producer, count, clause.rest.is_some())?;
        clause
            .parameters()
            .zip(first..)
            .for_each(|(variable, register)| self.bind(variable, register));
        self.expression(clause.body, context)
    }

    pub(super) fn values(
        &mut self,
        expr: Expr<'a>,
        operands: &[Expr<'a>],
        context: Context,
    ) -> Result<()> {
        let fits = |count| usize::from(count) == operands.len();
        match (operands, context) {
            (_, Context::Effect) => {
                operands.iter().try_for_each(|it| self.expression(it, Context::Effect))
            }
            ([only], _) => {
                let value = self.operand(only)?;
                self.deliver(value, context)
            }
            (_, Context::Return) => {
                let first = self.code.next_register;
                operands.iter().try_for_each(|operand| self.temporary(operand).map(drop))?;
                self.code.emit(Op::ReturnMany, first, operands.len() as u16, 0);
                Ok(())
            }
            (_, Context::Many { first, count, rest: false }) if fits(count) => {
                self.code.next_register = self.code.next_register.max(first);
                let from = self.code.next_register;
                operands.iter().try_for_each(|operand| self.temporary(operand).map(drop))?;
                (0..count).for_each(|index| self.code.copy(first + index, from + index));
                Ok(())
            }
            _ => {
                let at = Builder { arena: self.arena, source: expr.source };
                self.dispatch(at.call_core(sym!("values"), operands), context)
            }
        }
    }

    pub(super) fn pack(&mut self, producer: Expr<'a>, context: Context) -> Result<()> {
        let call = match producer.node {
            Node::Call(operator, operands) => {
                self.prepare_call(producer, operator, operands, false)?
            }
            Node::Apply(operator, operands) => {
                self.prepare_call(producer, operator, operands, true)?
            }
            _ => return Err(Error::misc("only a call's values can be packed", &[])),
        };
        let packing = |to| Instruction { c: to, ..call }.with_flags(Results::Packed as u8);
        self.produce(context, |this, to| this.code.emit_with(packing(to), &[]))
    }
}
