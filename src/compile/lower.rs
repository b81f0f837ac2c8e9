//! The first pass: blocks in place of `let` and `letrec`, intrinsics in place of calls, and a count
//! of each variable's uses.

use super::intrinsics;
use super::letrec::Dependencies;
use super::walk::Rewrite;
use crate::expand::tree::{Builder, Expr, GlobalName, Intrinsic, Lambda, Letrec, Node, Step, Var};
use crate::gc::stack_is_low;
use crate::types::module::Module;
use crate::value::{Error, Result, Value, sym};
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

struct Lower<'a> {
    arena: &'a Bump,
    /// The `letrec`s whose initialisers are being visited, outermost first.
    open: ArenaVec<'a, Dependencies<'a>>,
    /// By [`Var::index`]: the place in `open` of the variable's `letrec`, and its place in that.
    places: ArenaVec<'a, (usize, usize)>,
    /// The names of core procedures that this code defines for itself.
    defined: ArenaVec<'a, GlobalName>,
}

pub fn lower<'a>(arena: &'a Bump, tree: Expr<'a>) -> Result<Expr<'a>> {
    let places = bumpalo::vec![in arena; (0, 0)];
    Lower { arena, open: ArenaVec::new_in(arena), places, defined: ArenaVec::new_in(arena) }
        .rewrite(tree)
}

/// Record that `variable` always holds the procedure `value`, if it does.
fn note_procedure<'a>(variable: &'a Var<'a>, value: Expr<'a>) {
    if let (Node::Lambda(lambda), false) = (value.node, variable.assigned.get()) {
        variable.procedure.set(Some(lambda));
    }
}

/// The step that binds `variable` to `value`.
pub fn binding_step<'a>(arena: &'a Bump, variable: &'a Var<'a>, value: Expr<'a>) -> Step<'a> {
    match value.node {
        Node::Lambda(lambda) if !variable.assigned.get() => {
            Step::Fix(arena.alloc([(variable, lambda)]))
        }
        _ => Step::Bind(variable, value),
    }
}

/// Steps that bind all the variables at once.
///
/// An assigned variable's location is made only after every value is known, so that re-entering
/// the computation of a later value makes it afresh.
pub fn parallel_steps<'a>(
    at: Builder<'a>,
    variables: &[&'a Var<'a>],
    values: &[Expr<'a>],
) -> ArenaVec<'a, Step<'a>> {
    let (mut steps, mut last) = (ArenaVec::new_in(at.arena), ArenaVec::new_in(at.arena));
    for (index, (&variable, &value)) in variables.iter().zip(values).enumerate() {
        if variable.assigned.get() && index + 1 < values.len() {
            let temporary = at.variable(variable.name);
            steps.push(Step::Bind(temporary, value));
            last.push(Step::Bind(variable, at.local(temporary)));
        } else {
            steps.push(Step::Bind(variable, value));
        }
    }
    steps.extend(last);
    steps
}

/// A call of `apply` that checks what the name means: interpreters define it after their `eval`.
fn guarded_apply<'a>(at: Builder<'a>, apply: Intrinsic, operands: &[Expr<'a>]) -> Expr<'a> {
    let temporary = |_| at.variable(sym!("operand"));
    let variables = at.arena.alloc_slice_fill_with(operands.len(), temporary);
    let arguments = at.arena.alloc_slice_fill_iter(variables.iter().map(|it| at.local(it)));
    let current = at.variable(apply.global.name);
    let original = at.constant(apply.variable.peek());
    let choice = at.branch(
        at.call_core(sym!("eq?"), &[at.local(current), original]),
        at.call_core(sym!("apply"), arguments),
        at.call(at.local(current), arguments),
    );
    let checked = at.block(&[Step::Bind(current, at.node(Node::Global(apply.global)))], choice);
    at.bind(variables, operands, checked)
}

impl<'a> Rewrite<'a> for Lower<'a> {
    fn arena(&self) -> &'a Bump {
        self.arena
    }

    fn parameter(&mut self, variable: &'a Var<'a>) -> &'a Var<'a> {
        variable
    }

    fn rewrite(&mut self, expr: Expr<'a>) -> Result<Expr<'a>> {
        if stack_is_low() {
            return Error::with_more_stack(|| self.rewrite(expr));
        }
        let at = Builder { arena: self.arena, source: expr.source };
        match expr.node {
            Node::Local(variable) => {
                variable.reads.set(variable.reads.get() + 1);
                self.note_use(variable);
            }
            Node::SetLocal(variable, _) => self.note_use(variable),
            Node::Define(global, _)
                if global.module != Module::core()
                    && intrinsics::is_intrinsic_name(global.name) =>
            {
                self.defined.push(global)
            }
            Node::Block(steps, result) => return self.block(at, steps, result),
            Node::Letrec(letrec) => return self.letrec(at, letrec),
            Node::Call(operator, operands) => {
                if let Some(lowered) = self.special_call(at, operator, operands)? {
                    return Ok(lowered);
                }
            }
            _ => {}
        }
        self.rewrite_children(expr)
    }
}

impl<'a> Lower<'a> {
    fn note_use(&mut self, variable: &Var) {
        if variable.index.get() != 0 {
            let (depth, binding) = self.places[variable.index.get() as usize];
            self.open[depth].add_use(binding);
        }
    }

    fn block(&mut self, at: Builder<'a>, steps: &[Step<'a>], result: Expr<'a>) -> Result<Expr<'a>> {
        let mut lowered = ArenaVec::with_capacity_in(steps.len(), self.arena);
        for &step in steps {
            lowered.push(match step {
                Step::Effect(value) => Step::Effect(self.rewrite(value)?),
                Step::Bind(variable, value) => {
                    note_procedure(variable, value);
                    binding_step(self.arena, variable, self.rewrite(value)?)
                }
                Step::Fix(_) => unreachable!("only this pass makes these"),
            });
        }
        Ok(at.block(&lowered, self.rewrite(result)?))
    }

    fn letrec(&mut self, at: Builder<'a>, letrec: &Letrec<'a>) -> Result<Expr<'a>> {
        let (depth, mut bindings) = (self.open.len(), ArenaVec::new_in(self.arena));
        for (index, &(variable, value)) in letrec.bindings.iter().enumerate() {
            let Some(variable) = variable else { continue };
            note_procedure(variable, value);
            variable.index.set(self.places.len() as u32);
            self.places.push((depth, index));
        }
        self.open.push(Dependencies::new(self.arena));
        for &(variable, value) in letrec.bindings {
            self.open[depth].next_binding();
            bindings.push((variable, self.rewrite(value)?));
        }
        bindings.iter().filter_map(|it| it.0).for_each(|variable| variable.index.set(0));
        let dependencies = self.open.remove(depth);
        Ok(at.block(
            &dependencies.schedule(at, &bindings, letrec.in_order),
            self.rewrite(letrec.body)?,
        ))
    }

    /// What a call becomes, if it is not to stay a call.
    fn special_call(
        &mut self,
        at: Builder<'a>,
        operator: Expr<'a>,
        operands: &'a [Expr<'a>],
    ) -> Result<Option<Expr<'a>>> {
        let fitting = |lambda: &'a Lambda<'a>| {
            lambda.simple_clause().filter(|clause| clause.required.len() == operands.len())
        };
        match operator.node {
            Node::Lambda(lambda) if let Some(clause) = fitting(lambda) => self
                .block(at, &parallel_steps(at, clause.required, operands), clause.body)
                .map(Some),
            Node::Local(variable) if variable.procedure.get().and_then(fitting).is_some() => {
                variable.calls.set(variable.calls.get() + 1);
                Ok(None)
            }
            Node::Global(global) if !self.defined.contains(&global) => {
                match intrinsics::recognise(global)? {
                    Some(intrinsic) => self.core_call(at, intrinsic, operands),
                    None => Ok(None),
                }
            }
            _ => Ok(None),
        }
    }

    fn core_call(
        &mut self,
        at: Builder<'a>,
        intrinsic: Intrinsic,
        operands: &'a [Expr<'a>],
    ) -> Result<Option<Expr<'a>>> {
        let node = match (intrinsic.core_name, operands) {
            ("values", _) => Node::Values(self.rewrite_all(operands)?),
            ("pack", [producer]) => Node::Pack(self.rewrite(producer)?),
            ("apply", [_, _, ..]) if intrinsic.global.module != Module::core() => {
                return self.rewrite(guarded_apply(at, intrinsic, operands)).map(Some);
            }
            ("apply", [operator, rest @ ..]) if !rest.is_empty() => {
                Node::Apply(self.rewrite(operator)?, self.rewrite_all(rest)?)
            }
            ("call-with-values", [producer, consumer]) => {
                let Node::Lambda(lambda) = consumer.node else { return Ok(None) };
                let [clause] = lambda.clauses else { return Ok(None) };
                if !clause.is_positional() || lambda.properties != Value::NULL {
                    return Ok(None);
                }
                let producer = self.rewrite(at.call(producer, &[]))?;
                Node::Receive(producer, self.arena.alloc(self.rewrite_clause(clause)?))
            }
            (name, [receiver])
                if intrinsics::ESCAPES.contains(&name)
                    && matches!(receiver.node, Node::Lambda(_)) =>
            {
                return Ok(Some(at.call_core(intrinsic.global.name, &[self.rewrite(receiver)?])));
            }
            _ if intrinsics::operation(intrinsic.place, operands.len()).is_some() => {
                Node::Intrinsic(self.arena.alloc(intrinsic), self.rewrite_all(operands)?)
            }
            _ => return Ok(None),
        };
        Ok(Some(at.node(node)))
    }
}
