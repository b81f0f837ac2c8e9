//! Code generation: each expression is compiled for the [`Context`] that receives its value.

mod calls;
mod closures;
mod operations;
mod procedure;

use super::analyse::Facts;
use super::assembler::{Assembler, Label, Register};
use crate::bytecode::{Instruction, Op, Program, unlinked_variable};
use crate::expand::tree::{Builder, Clause, Expr, GlobalName, Lambda, Node, Step, Var};
use crate::gc::stack_is_low;
use crate::value::{Error, Result, Value, cons, sym};
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Return,
    Effect,
    /// Put the value in the register, as the very last action.
    Into(Register),
    /// Go to the label if the value's truth is this, and otherwise carry on.
    Branch(bool, Label),
    /// Put so many values in the registers from `first` on, and any rest list after them.
    Many {
        first: Register,
        count: u16,
        rest: bool,
    },
}

/// Where a variable is.
#[derive(Clone, Copy)]
enum Home<'a> {
    /// In a register of the procedure that binds it, and captured by those inside.
    Register { procedure: usize, register: Register },
    /// A procedure that captures nothing, so that one closure serves for all time.
    Static(Program),
    /// A procedure that is only called, and gets these variables as further arguments.
    Lifted(Program, &'a [&'a Var<'a>]),
    /// A procedure that is part of its caller; its parameters are in the registers from this on.
    Label(Label, Register),
    /// A continuation that is only a jump: to the label, once the context has its value.
    Exit(Context, Label),
}

/// The state for the procedure that is being compiled.
struct Generator<'a, 'h> {
    arena: &'a Bump,
    facts: &'a [Facts<'a>],
    /// By [`Var::index`].
    homes: &'h mut [Home<'a>],
    /// How deeply it is nested.
    depth: usize,
    /// The variable that it is bound to, which is its register 0.
    itself: Option<&'a Var<'a>>,
    captured: &'a [&'a Var<'a>],
    /// The variables that it gets as further arguments, and the register of the first.
    lifted: (&'a [&'a Var<'a>], Register),
    code: Assembler<'a>,
    /// Its frame stays during its last call, to show in an error's backtrace.
    keeps_frame: bool,
}

pub fn generate<'a>(
    arena: &'a Bump,
    thunk: &'a Lambda<'a>,
    facts: &'a [Facts<'a>],
    keeps_frame: bool,
) -> Result<Program> {
    let homes =
        arena.alloc_slice_fill_copy(facts.len(), Home::Register { procedure: 0, register: 0 });
    let code = Assembler::new(arena);
    let generator = Generator {
        arena,
        facts,
        homes,
        depth: 1,
        itself: None,
        captured: &[],
        lifted: (&[], 0),
        code,
        keeps_frame,
    };
    Ok(Program::new(generator.procedure(thunk)?, &[]))
}

fn position_of<'a>(variable: &'a Var<'a>, variables: &[&'a Var<'a>]) -> Option<u16> {
    variables.iter().position(|it| std::ptr::eq(*it, variable)).map(|index| index as u16)
}

impl<'a> Generator<'a, '_> {
    fn home(&self, variable: &Var) -> Home<'a> {
        self.homes[variable.index.get() as usize]
    }

    fn set_home(&mut self, variable: &Var, home: Home<'a>) {
        self.homes[variable.index.get() as usize] = home;
    }

    fn assign_register(&mut self, variable: &Var, register: Register) {
        self.set_home(variable, Home::Register { procedure: self.depth, register });
    }

    /// Make `register`, which holds the variable's first value, its home.
    fn bind(&mut self, variable: &Var, register: Register) {
        self.assign_register(variable, register);
        if variable.assigned.get() {
            self.code.emit(Op::Box, register, register, 0);
        }
    }

    /// The register that holds the variable, or its box, if one does.
    fn register_of(&self, variable: &'a Var<'a>) -> Option<Register> {
        match self.home(variable) {
            Home::Register { procedure, register } if procedure == self.depth => Some(register),
            Home::Register { .. } if self.itself.is_some_and(|it| std::ptr::eq(it, variable)) => {
                Some(0)
            }
            _ => position_of(variable, self.lifted.0).map(|index| self.lifted.1 + index),
        }
    }

    /// Put the variable, or its box, in `to`.
    fn fetch(&mut self, variable: &'a Var<'a>, to: Register) {
        match (
            self.register_of(variable),
            self.home(variable),
            position_of(variable, self.captured),
        ) {
            (Some(register), ..) => self.code.copy(to, register),
            (_, Home::Static(program) | Home::Lifted(program, _), _) => {
                self.code.constant(to, program.into())
            }
            (_, _, Some(index)) => self.code.emit(Op::Free, to, index, 0),
            _ => unreachable!("the analysis found every free variable"),
        }
    }

    /// A register that holds the variable, or its box.
    fn locate(&mut self, variable: &'a Var<'a>) -> Result<Register> {
        self.register_of(variable).map(Ok).unwrap_or_else(|| {
            let register = self.code.registers(1)?;
            self.fetch(variable, register);
            Ok(register)
        })
    }

    /// A register that holds the value of `expr`. It may be a variable's, so it is only to be read.
    fn operand(&mut self, expr: Expr<'a>) -> Result<Register> {
        match expr.node {
            Node::Local(variable) if !variable.assigned.get() => self.locate(variable),
            _ => self.temporary(expr),
        }
    }

    /// The next free register, with the value of `expr`.
    fn temporary(&mut self, expr: Expr<'a>) -> Result<Register> {
        // It is not taken until the value is there, so a call's frame can start on it.
        self.expression(expr, Context::Into(self.code.next_register))?;
        self.code.registers(1)
    }

    fn expression(&mut self, expr: Expr<'a>, context: Context) -> Result<()> {
        if stack_is_low() {
            return Error::with_more_stack(|| self.expression(expr, context));
        }
        let in_use = self.code.next_register;
        if let Context::Into(register) = context {
            self.code.frame_size = self.code.frame_size.max(register.saturating_add(1));
        }
        self.dispatch(expr, context)?;
        self.code.next_register = in_use;
        Ok(())
    }

    fn dispatch(&mut self, expr: Expr<'a>, context: Context) -> Result<()> {
        match expr.node {
            Node::Constant(value) => self.deliver_constant(value, context),
            Node::Local(variable) => self.local(expr, variable, context),
            Node::SetLocal(variable, value) => {
                let (value, cell) = (self.operand(value)?, self.locate(variable)?);
                self.code.emit(Op::SetBox, cell, value, 0);
                self.deliver_constant(Value::UNSPECIFIED, context)
            }
            Node::Global(global) => {
                self.code.note_source(expr.source);
                self.produce(context, |this, to| this.global(Op::Global, to, global))
            }
            Node::SetGlobal(global, value) => {
                let value = self.operand(value)?;
                self.code.note_source(expr.source);
                self.global(Op::SetGlobal, value, global);
                self.deliver_constant(Value::UNSPECIFIED, context)
            }
            Node::Define(global, value) => {
                let at = Builder { arena: self.arena, source: expr.source };
                let arguments = [at.constant(global.module), at.constant(global.name), value];
                self.dispatch(at.call_core(sym!("module-define!"), &arguments), context)
            }
            Node::If(test, then, otherwise) => self.conditional(test, then, otherwise, context),
            Node::Or(first, second) => self.disjunction(first, second, context),
            Node::Lambda(lambda) => self.closure(lambda, context),
            Node::Block(steps, result) => self.block(steps, result, context),
            Node::Call(operator, operands) => self.call(expr, operator, operands, false, context),
            Node::Apply(operator, operands) => self.call(expr, operator, operands, true, context),
            Node::Intrinsic(intrinsic, operands) => {
                self.intrinsic(expr, intrinsic, operands, None, context)
            }
            Node::Folded(value, original) => self.folded(value, original, context),
            Node::Values(operands) => self.values(expr, operands, context),
            Node::Pack(producer) => self.pack(producer, context),
            Node::Receive(producer, clause) => self.receive(producer, clause, context),
            Node::Letrec(_) => unreachable!("the first pass removes these"),
        }
    }

    /// Have `emit` put a value in a register, and pass that on to the context.
    fn produce(&mut self, context: Context, emit: impl FnOnce(&mut Self, Register)) -> Result<()> {
        let register = if let Context::Into(register) = context {
            register
        } else {
            self.code.registers(1)?
        };
        emit(self, register);
        self.deliver(register, context)
    }

    fn deliver(&mut self, register: Register, context: Context) -> Result<()> {
        match context {
            Context::Return => self.code.emit(Op::Return, register, 0, 0),
            Context::Effect => {}
            Context::Into(to) => self.code.copy(to, register),
            Context::Branch(truth, target) => self.code.branch(Op::IsTrue, register, truth, target),
            Context::Many { first, count, rest } => {
                self.code.copy(first, register);
                if (count, rest) != (1, false) {
                    self.emit_receive(first, count, rest);
                }
            }
        }
        Ok(())
    }

    fn deliver_constant(&mut self, value: Value, context: Context) -> Result<()> {
        match context {
            Context::Branch(truth, target) if truth == value.is_true() => self.code.jump(target),
            Context::Effect | Context::Branch(..) => {}
            _ => self.produce(context, |this, to| this.code.constant(to, value))?,
        }
        Ok(())
    }

    fn local(&mut self, expr: Expr<'a>, variable: &'a Var<'a>, context: Context) -> Result<()> {
        if !variable.assigned.get() {
            return match self.register_of(variable) {
                Some(register) => self.deliver(register, context),
                None => self.produce(context, |this, to| this.fetch(variable, to)),
            };
        }
        let cell = self.locate(variable)?;
        self.produce(context, |this, to| {
            this.code.emit(Op::Unbox, to, cell, 0);
            if variable.checked.get() {
                this.code.note_source(expr.source);
                let name = Value::from(variable.name).bits();
                this.code.emit_with(Instruction::new(Op::CheckDefined, to, 0, 0), &[name]);
            }
        })
    }

    fn global(&mut self, op: Op, register: Register, global: GlobalName) {
        let words = [unlinked_variable().into(), cons(global.module, global.name)].map(Value::bits);
        self.code.emit_with(Instruction::new(op, register, 0, 0), &words);
    }

    fn conditional(
        &mut self,
        test: Expr<'a>,
        then: Expr<'a>,
        otherwise: Expr<'a>,
        context: Context,
    ) -> Result<()> {
        let (alternative, end) = (self.code.label(), self.code.label());
        // When one arm is a constant that decides a branch, the test can go there directly.
        let shortcut = |arm: Expr| match (arm.node, context) {
            (Node::Constant(value), Context::Branch(truth, target)) if truth == value.is_true() => {
                Some(target)
            }
            (Node::Constant(_), Context::Branch(..) | Context::Effect) => Some(end),
            _ => None,
        };
        if let Some(target) = shortcut(otherwise) {
            self.expression(test, Context::Branch(false, target))?;
            self.expression(then, context)?;
        } else if let Some(target) = shortcut(then) {
            self.expression(test, Context::Branch(true, target))?;
            self.expression(otherwise, context)?;
        } else {
            self.expression(test, Context::Branch(false, alternative))?;
            self.expression(then, context)?;
            self.code.jump(end);
            self.code.bind(alternative);
            self.expression(otherwise, context)?;
        }
        self.code.bind(end);
        Ok(())
    }

    fn disjunction(&mut self, first: Expr<'a>, second: Expr<'a>, context: Context) -> Result<()> {
        let (alternative, end) = (self.code.label(), self.code.label());
        match context {
            Context::Branch(true, _) => self.expression(first, context)?,
            Context::Branch(false, _) | Context::Effect => {
                self.expression(first, Context::Branch(true, end))?
            }
            _ => {
                let in_use = self.code.next_register;
                let value = self.operand(first)?;
                self.code.branch(Op::IsTrue, value, false, alternative);
                self.deliver(value, context)?;
                self.code.jump(end);
                self.code.bind(alternative);
                self.code.next_register = in_use;
            }
        }
        self.expression(second, context)?;
        self.code.bind(end);
        Ok(())
    }

    fn block(&mut self, steps: &[Step<'a>], result: Expr<'a>, context: Context) -> Result<()> {
        // Each label's clause, and the registers that are in use there.
        let mut labels = ArenaVec::new_in(self.arena);
        for &step in steps {
            match step {
                Step::Effect(value) => self.expression(value, Context::Effect)?,
                Step::Bind(variable, value) => {
                    let register = self.temporary(value)?;
                    self.bind(variable, register);
                }
                Step::Fix(functions)
                    if self.facts[functions[0].0.index.get() as usize].is_label =>
                {
                    for &(variable, lambda) in functions {
                        let first = self.code.registers(lambda.clauses[0].required.len())?;
                        let home = Home::Label(self.code.label(), first);
                        self.set_home(variable, home);
                    }
                    let in_use = self.code.next_register;
                    labels
                        .extend(functions.iter().map(|it| Some((it.0, &it.1.clauses[0], in_use))));
                }
                Step::Fix(functions) => self.fix(functions)?,
            }
        }
        self.expression(result, context)?;
        let end = self.code.label();
        // A label is emitted once something jumps to it, so that code is entered from above.
        let mut found_any = true;
        while std::mem::take(&mut found_any) {
            // Going both ways in turn takes any chain of labels in one sweep.
            labels.reverse();
            for waiting in &mut labels {
                let is_wanted = |(it, ..): &mut (&Var, _, _)| match self.home(it) {
                    Home::Label(label, _) => self.code.is_used(label),
                    _ => false,
                };
                let Some((variable, clause, in_use)) = waiting.take_if(is_wanted) else { continue };
                self.code.jump(end);
                self.code.next_register = in_use;
                self.label_body(variable, clause, context)?;
                found_any = true;
            }
        }
        self.code.bind(end);
        Ok(())
    }

    fn label_body(&mut self, variable: &Var, clause: &Clause<'a>, context: Context) -> Result<()> {
        let Home::Label(label, first) = self.home(variable) else { return Ok(()) };
        self.code.bind(label);
        if self.facts[variable.index.get() as usize].is_loop {
            self.code.emit(Op::Loop, 0, 0, 0);
        }
        clause
            .required
            .iter()
            .zip(first..)
            .for_each(|(parameter, register)| self.bind(parameter, register));
        self.expression(clause.body, context)
    }
}
