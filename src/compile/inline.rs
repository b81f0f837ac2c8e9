//! Partial evaluation of local code.
//!
//! The pass copies the tree, giving each binding a new variable, so a procedure is inlined by
//! copying its body once more. It inlines those that are called once or are small, and moves a loop
//! to its only entry.

use super::fold::fold;
use super::lower::{binding_step, parallel_steps};
use super::walk::{Rewrite, for_each_child};
use crate::expand::tree::{Builder, Expr, Function, Lambda, Node, Step, Var};
use crate::gc::stack_is_low;
use crate::value::{Error, Result, Value};
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

/// The most nodes in a procedure that is inlined at every call.
const SMALL: usize = 20;
/// How many small procedures may be copied one inside another, as they are when passed as arguments.
const DEEPEST_COPY: usize = 3;
/// How far into a procedure to look for the tail calls that make it a loop.
const DEEPEST_TAIL: usize = 64;

/// What becomes of the uses of a variable.
#[derive(Clone, Copy)]
enum Fate<'a> {
    Kept,
    Renamed(&'a Var<'a>),
    Constant(Value),
    /// Its one call becomes its body.
    CalledOnce(&'a Lambda<'a>),
    /// It is bound just before its one call from outside.
    Loop(&'a Lambda<'a>),
    /// It is kept, and each call gets a copy of this, its rewritten procedure.
    Small(&'a Lambda<'a>),
}

struct Inline<'a> {
    arena: &'a Bump,
    /// By [`Var::index`].
    fates: ArenaVec<'a, Fate<'a>>,
    /// The small procedures whose bodies are being copied, outermost first.
    copying: ArenaVec<'a, &'a Lambda<'a>>,
}

type Steps<'a> = ArenaVec<'a, Step<'a>>;

pub fn inline<'a>(arena: &'a Bump, tree: Expr<'a>) -> Result<Expr<'a>> {
    let fates = bumpalo::vec![in arena; Fate::Kept];
    Inline { arena, fates, copying: ArenaVec::new_in(arena) }.rewrite(tree)
}

impl<'a> Rewrite<'a> for Inline<'a> {
    fn arena(&self) -> &'a Bump {
        self.arena
    }

    fn parameter(&mut self, variable: &'a Var<'a>) -> &'a Var<'a> {
        let new = Builder { arena: self.arena, source: None }.variable(variable.name);
        new.assigned.set(variable.assigned.get());
        new.checked.set(variable.checked.get());
        self.decide(variable, Fate::Renamed(new));
        new
    }

    fn rewrite(&mut self, expr: Expr<'a>) -> Result<Expr<'a>> {
        if stack_is_low() {
            return Error::with_more_stack(|| self.rewrite(expr));
        }
        let at = Builder { arena: self.arena, source: expr.source };
        Ok(match expr.node {
            Node::Local(variable) => match self.fate(variable) {
                Fate::Constant(value) => at.constant(value),
                _ => at.local(self.read(variable)),
            },
            Node::SetLocal(variable, value) => at.assign(self.read(variable), self.rewrite(value)?),
            Node::If(test, then, otherwise) => match self.rewrite(test)? {
                test if let Node::Constant(value) = test.node => {
                    self.rewrite(if value.is_true() { then } else { otherwise })?
                }
                test => at.branch(test, self.rewrite(then)?, self.rewrite(otherwise)?),
            },
            Node::Or(first, second) => match self.rewrite(first)? {
                first if let Node::Constant(value) = first.node => {
                    if value.is_true() {
                        first
                    } else {
                        self.rewrite(second)?
                    }
                }
                first => at.node(Node::Or(first, self.rewrite(second)?)),
            },
            Node::Call(operator, operands) if let Node::Local(variable) = operator.node => {
                self.local_call(at, variable, operator, operands)?
            }
            Node::Intrinsic(intrinsic, operands) => {
                let operands = self.rewrite_all(operands)?;
                let unfolded = || at.node(Node::Intrinsic(intrinsic, operands));
                fold(at, intrinsic, operands).unwrap_or_else(unfolded)
            }
            Node::Block(steps, result) => self.block(at, steps, result)?,
            _ => self.rewrite_children(expr)?,
        })
    }
}

impl<'a> Inline<'a> {
    fn fate(&self, variable: &Var) -> Fate<'a> {
        self.fates[variable.index.get() as usize]
    }

    fn decide(&mut self, variable: &Var, fate: Fate<'a>) {
        variable.index.set(self.fates.len() as u32);
        self.fates.push(fate);
    }

    fn renamed(&self, variable: &'a Var<'a>) -> &'a Var<'a> {
        if let Fate::Renamed(new) = self.fate(variable) { new } else { variable }
    }

    fn read(&self, variable: &'a Var<'a>) -> &'a Var<'a> {
        let new = self.renamed(variable);
        new.reads.set(new.reads.get() + 1);
        new
    }

    fn local_call(
        &mut self,
        at: Builder<'a>,
        variable: &'a Var<'a>,
        operator: Expr<'a>,
        operands: &[Expr<'a>],
    ) -> Result<Expr<'a>> {
        let operands = self.rewrite_all(operands)?;
        let (lambda, is_copy) = match (self.fate(variable), self.fate(self.renamed(variable))) {
            (Fate::CalledOnce(lambda), _) => (Some(lambda), false),
            (_, Fate::Small(lambda)) if self.may_copy(lambda) => (Some(lambda), true),
            (Fate::Loop(lambda), _) => {
                let function = (self.parameter(variable), self.rewrite_lambda(lambda)?);
                let entry = at.call(self.rewrite(operator)?, operands);
                return Ok(at.block(&[Step::Fix(self.arena.alloc([function]))], entry));
            }
            _ => (None, false),
        };
        let clause = lambda.and_then(Lambda::simple_clause);
        let Some(clause) = clause.filter(|clause| clause.required.len() == operands.len()) else {
            return Ok(at.call(self.rewrite(operator)?, operands));
        };
        let mut steps = Steps::new_in(self.arena);
        for step in parallel_steps(at, clause.required, operands) {
            let Step::Bind(parameter, mut value) = step else { continue };
            if !operands.iter().any(|operand| std::ptr::eq(*operand, value)) {
                value = self.rewrite(value)?;
            }
            self.bind(parameter, value, &mut steps);
        }
        let depth = self.copying.len();
        self.copying.extend(lambda.filter(|_| is_copy));
        let body = self.rewrite(clause.body)?;
        self.copying.truncate(depth);
        Ok(finish_block(at, steps, body))
    }

    /// A procedure that is given itself as an argument would otherwise be copied without end.
    fn may_copy(&self, lambda: &'a Lambda<'a>) -> bool {
        self.copying.len() < DEEPEST_COPY
            && !self.copying.iter().any(|it| std::ptr::eq(*it, lambda))
    }

    /// Bind `variable` to a value that has been rewritten.
    fn bind(&mut self, variable: &'a Var<'a>, value: Expr<'a>, steps: &mut Steps<'a>) {
        match value.node {
            Node::Constant(constant) if !variable.assigned.get() => {
                self.decide(variable, Fate::Constant(constant))
            }
            Node::Local(other) if !variable.assigned.get() && !other.assigned.get() => {
                self.decide(variable, Fate::Renamed(other));
            }
            node => {
                let new = self.parameter(variable);
                if let (Node::Lambda(lambda), false) = (node, new.assigned.get()) {
                    self.note_if_small(new, lambda);
                }
                steps.push(binding_step(self.arena, new, value));
            }
        }
    }

    fn note_if_small(&mut self, variable: &'a Var<'a>, lambda: &'a Lambda<'a>) {
        if lambda.simple_clause().is_some_and(|clause| fits(clause.body, &mut { SMALL }).is_ok()) {
            self.decide(variable, Fate::Small(lambda));
        }
    }

    fn block(
        &mut self,
        at: Builder<'a>,
        old_steps: &[Step<'a>],
        result: Expr<'a>,
    ) -> Result<Expr<'a>> {
        let mut steps = Steps::with_capacity_in(old_steps.len(), self.arena);
        for &step in old_steps {
            match step {
                Step::Effect(value) => steps.push(Step::Effect(self.rewrite(value)?)),
                Step::Bind(variable, value) => {
                    let value = self.rewrite(value)?;
                    self.bind(variable, value, &mut steps);
                }
                Step::Fix(functions) => steps.extend(self.fix(functions)?),
            }
        }
        let result = self.rewrite(result)?;
        Ok(finish_block(at, steps, result))
    }

    fn fix(&mut self, functions: &[Function<'a>]) -> Result<Option<Step<'a>>> {
        if let &[(variable, lambda)] = functions
            && let Some(clause) = lambda.simple_clause()
            && variable.reads.get() == variable.calls.get()
        {
            let repeats = tail_calls(clause.body, variable, DEEPEST_TAIL);
            if variable.calls.get() == repeats + 1 {
                self.decide(
                    variable,
                    if repeats == 0 { Fate::CalledOnce(lambda) } else { Fate::Loop(lambda) },
                );
                return Ok(None);
            }
        }
        let variables =
            self.arena.alloc_slice_fill_iter(functions.iter().map(|it| self.parameter(it.0)));
        let mut rewritten = ArenaVec::with_capacity_in(functions.len(), self.arena);
        for (&variable, &(_, lambda)) in variables.iter().zip(functions) {
            rewritten.push((variable, self.rewrite_lambda(lambda)?));
        }
        if let [(variable, lambda)] = rewritten[..]
            && variable.reads.get() == 0
        {
            self.note_if_small(variable, lambda);
        }
        Ok(Some(Step::Fix(rewritten.into_bump_slice())))
    }
}

/// The block, without the steps that do nothing.
fn finish_block<'a>(at: Builder<'a>, mut steps: Steps<'a>, result: Expr<'a>) -> Expr<'a> {
    let is_pure = |value: Expr| match value.node {
        Node::Local(variable) => !variable.checked.get(),
        node => matches!(node, Node::Constant(_) | Node::Lambda(_)),
    };
    steps.retain(|step| match *step {
        Step::Effect(value) => !is_pure(value),
        Step::Bind(variable, value) => variable.reads.get() > 0 || !is_pure(value),
        Step::Fix(functions) => functions.iter().any(|it| it.0.reads.get() > 0),
    });
    at.block(&steps, result)
}

/// Succeeds if `expr` has at most `budget` nodes, and no procedure among them.
fn fits(expr: Expr, budget: &mut usize) -> Result<(), ()> {
    *budget = budget.checked_sub(1).ok_or(())?;
    match expr.node {
        Node::Lambda(_) => Err(()),
        Node::Block(steps, _) if steps.iter().any(|step| matches!(step, Step::Fix(_))) => Err(()),
        _ => for_each_child(expr, |child| fits(child, budget)),
    }
}

/// How many calls of `variable` look like tail calls of `expr`, if its local procedures are loops.
fn tail_calls<'a>(expr: Expr<'a>, variable: &'a Var<'a>, depth: usize) -> u32 {
    let within = |expr| depth.checked_sub(1).map_or(0, |depth| tail_calls(expr, variable, depth));
    match expr.node {
        Node::Call(operator, _) => {
            matches!(operator.node, Node::Local(it) if std::ptr::eq(it, variable)).into()
        }
        Node::If(_, then, otherwise) => within(then) + within(otherwise),
        Node::Or(_, second) => within(second),
        Node::Receive(_, clause) => within(clause.body),
        Node::Block(steps, result) => {
            let functions =
                steps.iter().flat_map(|step| if let Step::Fix(all) = step { *all } else { &[] });
            let local =
                functions.filter_map(|it| it.1.simple_clause()).map(|clause| within(clause.body));
            within(result) + local.sum::<u32>()
        }
        _ => 0,
    }
}
