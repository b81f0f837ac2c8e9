//! Closures, and doing without them.

use super::{Context, Generator, Home, position_of};
use crate::bytecode::{CodeRef, Instruction, Op, Program};
use crate::compile::assembler::{Assembler, Register};
use crate::expand::tree::{Function, Lambda, Var};
use crate::value::{Result, Value};
use bumpalo::collections::Vec as ArenaVec;

/// A procedure that is only called gets its free variables as arguments, if it has at most this many.
const MOST_LIFTED: usize = 3;

/// The analysis numbers the variables of a group one after another.
fn is_among(variable: &Var, functions: &[Function]) -> bool {
    functions.first().is_some_and(|first| {
        (variable.index.get().wrapping_sub(first.0.index.get()) as usize) < functions.len()
    })
}

impl<'a> Generator<'a, '_> {
    /// The variables that must be passed or captured so that `wanted`, apart from `own`, can be used.
    fn needed(
        &self,
        wanted: impl Iterator<Item = &'a Var<'a>>,
        own: &[Function<'a>],
    ) -> &'a [&'a Var<'a>] {
        let mut needed = ArenaVec::new_in(self.arena);
        for variable in wanted.filter(|it| !is_among(it, own)) {
            let parts = match self.home(variable) {
                Home::Register { .. } => &[variable][..],
                Home::Lifted(_, extra) => extra,
                Home::Static(_) | Home::Label(..) | Home::Exit(..) => &[],
            };
            for &part in parts {
                if position_of(part, &needed).is_none() {
                    needed.push(part);
                }
            }
        }
        needed.into_bump_slice()
    }

    fn nested(
        &mut self,
        lambda: &'a Lambda<'a>,
        itself: Option<&'a Var<'a>>,
        captured: &'a [&'a Var<'a>],
        lifted: &'a [&'a Var<'a>],
    ) -> Result<CodeRef> {
        let (arena, facts, depth) = (self.arena, self.facts, self.depth + 1);
        let (homes, code) = (&mut *self.homes, Assembler::new(arena));
        let (lifted, keeps_frame) = ((lifted, 0), false);
        Generator { arena, facts, homes, depth, itself, captured, lifted, code, keeps_frame }
            .procedure(lambda)
    }

    /// Emit the making of a closure. Variables that are not `is_ready` are left to be filled in.
    fn make_closure(
        &mut self,
        to: Register,
        code: CodeRef,
        captured: &[&'a Var<'a>],
        is_ready: impl Fn(&'a Var<'a>) -> bool,
    ) -> Result<()> {
        let first = self.code.registers(captured.len())?;
        for (&variable, register) in captured.iter().zip(first..) {
            match is_ready(variable) {
                true => self.fetch(variable, register),
                false => self.code.constant(register, Value::FALSE),
            }
        }
        let instruction = Instruction::new(Op::Closure, to, first, captured.len() as u16);
        self.code.emit_with(instruction, &[Value::from(code).bits()]);
        self.code.next_register = first;
        Ok(())
    }

    pub(super) fn closure(&mut self, lambda: &'a Lambda<'a>, context: Context) -> Result<()> {
        let captured = self.needed(lambda.free.get().iter().copied(), &[]);
        let code = self.nested(lambda, None, captured, &[])?;
        if captured.is_empty() {
            return self.deliver_constant(Program::new(code, &[]).into(), context);
        }
        let to = if let Context::Into(register) = context {
            register
        } else {
            self.code.registers(1)?
        };
        self.make_closure(to, code, captured, |_| true)?;
        self.deliver(to, context)
    }

    pub(super) fn fix(&mut self, functions: &'a [Function<'a>]) -> Result<()> {
        let outside =
            self.needed(functions.iter().flat_map(|it| it.1.free.get()).copied(), functions);
        let is_only_called = |(variable, lambda): &Function| {
            variable.reads.get() == variable.calls.get() && lambda.simple_clause().is_some()
        };
        let can_lift = outside.len() <= MOST_LIFTED && functions.iter().all(is_only_called);
        if outside.is_empty() || can_lift {
            self.fix_static(functions, outside)
        } else {
            self.fix_closures(functions)
        }
    }

    fn fix_static(&mut self, functions: &[Function<'a>], lifted: &'a [&'a Var<'a>]) -> Result<()> {
        let programs =
            self.arena.alloc_slice_fill_with(functions.len(), |_| Program::placeholder());
        for (&(variable, _), &program) in functions.iter().zip(&*programs) {
            let home = if lifted.is_empty() {
                Home::Static(program)
            } else {
                Home::Lifted(program, lifted)
            };
            self.set_home(variable, home);
        }
        for (&(_, lambda), program) in functions.iter().zip(programs) {
            program.set_code(self.nested(lambda, None, &[], lifted)?);
        }
        Ok(())
    }

    fn fix_closures(&mut self, functions: &'a [Function<'a>]) -> Result<()> {
        let first = self.code.registers(functions.len())?;
        functions
            .iter()
            .zip(first..)
            .for_each(|(it, register)| self.assign_register(it.0, register));
        let mut patches = ArenaVec::new_in(self.arena);
        for (index, (&(variable, lambda), register)) in functions.iter().zip(first..).enumerate() {
            let captured =
                self.needed(lambda.free.get().iter().copied(), &functions[index..=index]);
            let code = self.nested(lambda, Some(variable), captured, &[])?;
            let is_later = |it: &'a Var<'a>| is_among(it, &functions[index..]);
            self.make_closure(register, code, captured, |it| !is_later(it))?;
            let later = captured.iter().zip(0..).filter(|(it, _)| is_later(it));
            patches.extend(later.map(|(&it, slot)| (register, it, slot)));
        }
        for &(closure, variable, slot) in &patches {
            let value = self.locate(variable)?;
            self.code.emit(Op::SetFree, closure, value, slot);
        }
        Ok(())
    }
}
