//! What the code generator must know first: which procedures are loops, and what each one captures.
//!
//! A group of procedures becomes labels when every use is a call, and all those calls return to
//! where the group's block does. Places to return to are numbered, and a procedure that becomes a
//! label has its number merged with its block's.
//!
//! Likewise a continuation that is only called, and from its own procedure, becomes a jump.

use super::intrinsics::escape_receiver;
use super::walk::for_each_child;
use crate::expand::tree::{Clause, Expr, Function, Lambda, Node, Step, Var};
use crate::gc::stack_is_low;
use crate::value::{Error, Result, Value};
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

/// The facts about one variable, by [`Var::index`].
pub struct Facts<'a> {
    variable: &'a Var<'a>,
    pub is_label: bool,
    /// A label that can be reached from its own group.
    pub is_loop: bool,
    /// The parameter of a procedure given to `call/cc`, which needs no continuation to be made.
    pub is_exit: bool,
    is_captured: bool,
    /// How many of its reads call it with one argument.
    unary_calls: u32,
    /// Where each of its calls returns to.
    returns: ArenaVec<'a, Continuation>,
    /// How deeply its procedure is nested, while it is in scope.
    depth: Option<usize>,
}

type Continuation = usize;

struct Analysis<'a> {
    arena: &'a Bump,
    facts: ArenaVec<'a, Facts<'a>>,
    merged_into: ArenaVec<'a, Continuation>,
    /// The free variables so far of each enclosing procedure.
    free: ArenaVec<'a, ArenaVec<'a, &'a Var<'a>>>,
}

/// Count uses afresh, set each [`Lambda::free`], and return the facts.
pub fn analyse<'a>(arena: &'a Bump, thunk: &'a Lambda<'a>) -> Result<&'a [Facts<'a>]> {
    let (facts, merged_into, free) =
        (ArenaVec::new_in(arena), ArenaVec::new_in(arena), ArenaVec::new_in(arena));
    let mut analysis = Analysis { arena, facts, merged_into, free };
    analysis.procedure(thunk)?;
    analysis.capture_in_procedure(thunk)?;
    Ok(analysis.facts.into_bump_slice())
}

/// The error for a variable that a macro has carried out of its scope.
fn out_of_scope(variable: &Var) -> Error {
    Error::syntax(Value::FALSE, "reference to identifier outside its scope", variable.name.into())
}

impl<'a> Analysis<'a> {
    fn declare(&mut self, variable: &'a Var<'a>, procedure: Option<&'a Lambda<'a>>) {
        variable.index.set(self.facts.len() as u32);
        variable.reads.set(0);
        variable.calls.set(0);
        variable.procedure.set(procedure);
        let returns = ArenaVec::new_in(self.arena);
        self.facts.push(Facts {
            is_label: false,
            is_loop: false,
            is_exit: false,
            is_captured: false,
            unary_calls: 0,
            returns,
            depth: None,
            variable,
        });
    }

    fn facts(&mut self, variable: &'a Var<'a>) -> Result<&mut Facts<'a>> {
        let facts = self.facts.get_mut(variable.index.get() as usize);
        facts
            .filter(|facts| std::ptr::eq(facts.variable, variable))
            .ok_or_else(|| out_of_scope(variable))
    }

    fn new_continuation(&mut self) -> Continuation {
        self.merged_into.push(self.merged_into.len());
        self.merged_into.len() - 1
    }

    fn resolve(&self, mut continuation: Continuation) -> Continuation {
        while self.merged_into[continuation] != continuation {
            continuation = self.merged_into[continuation];
        }
        continuation
    }

    fn procedure(&mut self, lambda: &Lambda<'a>) -> Result<Continuation> {
        let continuation = self.new_continuation();
        lambda.clauses.iter().try_for_each(|clause| self.clause(clause, continuation))?;
        Ok(continuation)
    }

    fn clause(&mut self, clause: &Clause<'a>, continuation: Continuation) -> Result<()> {
        clause.parameters().for_each(|parameter| self.declare(parameter, None));
        clause.defaulted().try_for_each(|parameter| self.operand(parameter.default))?;
        self.visit(clause.body, continuation)
    }

    fn operand(&mut self, expr: Expr<'a>) -> Result<()> {
        let continuation = self.new_continuation();
        self.visit(expr, continuation)
    }

    fn visit(&mut self, expr: Expr<'a>, continuation: Continuation) -> Result<()> {
        if stack_is_low() {
            return Error::with_more_stack(|| self.visit(expr, continuation));
        }
        match expr.node {
            Node::Local(variable) => variable.reads.set(variable.reads.get() + 1),
            Node::Lambda(lambda) => _ = self.procedure(lambda)?,
            Node::If(test, then, otherwise) => {
                self.operand(test)?;
                self.visit(then, continuation)?;
                self.visit(otherwise, continuation)?;
            }
            Node::Or(first, second) => {
                self.operand(first)?;
                self.visit(second, continuation)?;
            }
            Node::Receive(producer, clause) => {
                self.operand(producer)?;
                self.clause(clause, continuation)?;
            }
            Node::Block(steps, result) => self.block(steps, result, continuation)?,
            node => {
                if let Node::Call(operator, operands) = node
                    && let Node::Local(variable) = operator.node
                    && let Some(clause) = variable.procedure.get().and_then(Lambda::simple_clause)
                    && clause.required.len() == operands.len()
                {
                    variable.calls.set(variable.calls.get() + 1);
                    self.facts(variable)?.returns.push(continuation);
                }
                if let Node::Call(operator, [_]) = node
                    && let Node::Local(variable) = operator.node
                {
                    self.facts(variable)?.unary_calls += 1;
                }
                for_each_child(expr, |child| self.operand(child))?;
            }
        }
        Ok(())
    }

    fn block(
        &mut self,
        steps: &[Step<'a>],
        result: Expr<'a>,
        continuation: Continuation,
    ) -> Result<()> {
        let mut groups = ArenaVec::new_in(self.arena);
        for &step in steps {
            match step {
                Step::Effect(value) => self.operand(value)?,
                Step::Bind(variable, value) => {
                    self.operand(value)?;
                    self.declare(variable, None);
                }
                Step::Fix(functions) => {
                    functions
                        .iter()
                        .for_each(|&(variable, lambda)| self.declare(variable, Some(lambda)));
                    let mut own = ArenaVec::new_in(self.arena);
                    for (_, lambda) in functions {
                        own.push(self.procedure(lambda)?);
                    }
                    for (variable, _) in functions {
                        self.facts(variable)?.is_loop = variable.reads.get() > 0;
                    }
                    groups.push((functions, own));
                }
            }
        }
        self.visit(result, continuation)?;
        // A later group may call an earlier one, so it has to be settled first.
        groups.iter().rev().for_each(|(functions, own)| self.contify(functions, own, continuation));
        Ok(())
    }

    fn contify(&mut self, functions: &[Function<'a>], own: &[Continuation], block: Continuation) {
        let is_tail = |&at: &Continuation| {
            self.resolve(at) == self.resolve(block) || own.binary_search(&self.resolve(at)).is_ok()
        };
        let is_label = |&(variable, lambda): &Function| {
            variable.reads.get() == variable.calls.get()
                && lambda.simple_clause().is_some()
                && self.facts[variable.index.get() as usize].returns.iter().all(is_tail)
        };
        if functions.iter().all(is_label) {
            functions.iter().for_each(|it| self.facts[it.0.index.get() as usize].is_label = true);
            own.iter().for_each(|&continuation| self.merged_into[continuation] = block);
        }
    }

    fn set_in_scope(&mut self, variables: impl Iterator<Item = &'a Var<'a>>, in_scope: bool) {
        let depth = in_scope.then_some(self.free.len());
        variables.for_each(|variable| self.facts[variable.index.get() as usize].depth = depth);
    }

    fn capture_in_procedure(&mut self, lambda: &'a Lambda<'a>) -> Result<()> {
        self.find_free(lambda)?;
        self.note_captured(lambda);
        Ok(())
    }

    fn note_captured(&mut self, lambda: &Lambda) {
        lambda
            .free
            .get()
            .iter()
            .for_each(|it| self.facts[it.index.get() as usize].is_captured = true);
    }

    fn capture_in_receiver(&mut self, lambda: &'a Lambda<'a>) -> Result<()> {
        self.find_free(lambda)?;
        let exit = lambda.clauses[0].required[0];
        let facts = self.facts(exit)?;
        facts.is_exit =
            !facts.is_captured && !exit.assigned.get() && exit.reads.get() == facts.unary_calls;
        if !facts.is_exit {
            self.note_captured(lambda);
        }
        Ok(())
    }

    fn find_free(&mut self, lambda: &'a Lambda<'a>) -> Result<()> {
        self.free.push(ArenaVec::new_in(self.arena));
        lambda.clauses.iter().try_for_each(|clause| self.capture_in_clause(clause))?;
        lambda.free.set(self.free.pop().map_or(&[], ArenaVec::into_bump_slice));
        Ok(())
    }

    fn capture_in_clause(&mut self, clause: &Clause<'a>) -> Result<()> {
        self.set_in_scope(clause.parameters(), true);
        clause.defaulted().try_for_each(|parameter| self.capture(parameter.default))?;
        self.capture(clause.body)?;
        self.set_in_scope(clause.parameters(), false);
        Ok(())
    }

    fn capture(&mut self, expr: Expr<'a>) -> Result<()> {
        if stack_is_low() {
            return Error::with_more_stack(|| self.capture(expr));
        }
        match expr.node {
            Node::Lambda(lambda) => return self.capture_in_procedure(lambda),
            Node::Call(..) if let Some(receiver) = escape_receiver(expr) => {
                return self.capture_in_receiver(receiver);
            }
            Node::Receive(producer, clause) => {
                self.capture(producer)?;
                return self.capture_in_clause(clause);
            }
            Node::Block(steps, result) => return self.capture_in_block(steps, result),
            Node::Local(variable) | Node::SetLocal(variable, _) => {
                let depth = self.facts(variable)?.depth.ok_or_else(|| out_of_scope(variable))?;
                for free in self.free[depth..].iter_mut().rev() {
                    if free.iter().any(|it| std::ptr::eq(*it, variable)) {
                        break;
                    }
                    free.push(variable);
                }
            }
            _ => {}
        }
        for_each_child(expr, |child| self.capture(child))
    }

    fn capture_in_block(&mut self, steps: &[Step<'a>], result: Expr<'a>) -> Result<()> {
        for &step in steps {
            if let Step::Effect(value) | Step::Bind(_, value) = step {
                self.capture(value)?;
            }
            self.set_in_scope(step.variables(), true);
            let Step::Fix(functions) = step else { continue };
            for &(variable, lambda) in functions {
                if self.facts(variable)?.is_label {
                    self.capture_in_clause(&lambda.clauses[0])?;
                } else {
                    self.capture_in_procedure(lambda)?;
                }
            }
        }
        self.capture(result)?;
        self.set_in_scope(steps.iter().flat_map(|step| step.variables()), false);
        Ok(())
    }
}
