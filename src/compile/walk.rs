//! Generic traversals of the tree, for the nodes that a pass has no interest in.

use crate::expand::tree::{Clause, Defaulted, Expr, Keywords, Lambda, Located, Node, Step, Var};
use crate::value::Result;
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

/// Call `visit` on each direct subexpression, in the order of evaluation.
pub fn for_each_child<'a, E>(
    expr: Expr<'a>,
    mut visit: impl FnMut(Expr<'a>) -> Result<(), E>,
) -> Result<(), E> {
    let clause_parts = |it: &Clause<'a>| it.defaulted().map(|it| it.default).chain([it.body]);
    match expr.node {
        Node::Constant(_) | Node::Folded(..) | Node::Local(_) | Node::Global(_) => Ok(()),
        Node::SetLocal(_, value)
        | Node::SetGlobal(_, value)
        | Node::Define(_, value)
        | Node::Pack(value) => visit(value),
        Node::If(test, then, otherwise) => [test, then, otherwise].into_iter().try_for_each(visit),
        Node::Or(first, second) => [first, second].into_iter().try_for_each(visit),
        Node::Receive(producer, clause) => [producer, clause.body].into_iter().try_for_each(visit),
        Node::Call(operator, operands) | Node::Apply(operator, operands) => {
            [operator].iter().chain(operands).copied().try_for_each(visit)
        }
        Node::Intrinsic(_, operands) | Node::Values(operands) => {
            operands.iter().copied().try_for_each(visit)
        }
        Node::Lambda(lambda) => lambda.clauses.iter().flat_map(clause_parts).try_for_each(visit),
        Node::Letrec(letrec) => {
            letrec.bindings.iter().map(|it| it.1).chain([letrec.body]).try_for_each(visit)
        }
        Node::Block(steps, result) => {
            for step in steps {
                match *step {
                    Step::Effect(value) | Step::Bind(_, value) => visit(value)?,
                    Step::Fix(functions) => {
                        let clauses = functions.iter().flat_map(|it| it.1.clauses);
                        clauses.flat_map(clause_parts).try_for_each(&mut visit)?;
                    }
                }
            }
            visit(result)
        }
    }
}

/// A pass that makes a new tree.
pub trait Rewrite<'a> {
    fn arena(&self) -> &'a Bump;

    fn rewrite(&mut self, expr: Expr<'a>) -> Result<Expr<'a>>;

    /// The variable that takes the place of a parameter.
    fn parameter(&mut self, variable: &'a Var<'a>) -> &'a Var<'a>;

    fn rewrite_all(&mut self, expressions: &[Expr<'a>]) -> Result<&'a [Expr<'a>]> {
        let mut rewritten = ArenaVec::with_capacity_in(expressions.len(), self.arena());
        for expr in expressions {
            rewritten.push(self.rewrite(expr)?);
        }
        Ok(rewritten.into_bump_slice())
    }

    fn rewrite_clause(&mut self, clause: &Clause<'a>) -> Result<Clause<'a>> {
        let arena = self.arena();
        let required =
            arena.alloc_slice_fill_iter(clause.required.iter().map(|it| self.parameter(it)));
        let rest = clause.rest.map(|rest| self.parameter(rest));
        let mut defaulted = ArenaVec::new_in(arena);
        for Defaulted { variable, default } in clause.defaulted() {
            let default = self.rewrite(default)?;
            defaulted.push(Defaulted { variable: self.parameter(variable), default });
        }
        let (optional, keyed) = defaulted.into_bump_slice().split_at(clause.optional.len());
        let keywords = clause.keywords.map(|keywords| {
            let pairs = keywords.parameters.iter().zip(keyed).map(|(old, new)| (old.0, *new));
            Keywords { parameters: arena.alloc_slice_fill_iter(pairs), ..keywords }
        });
        Ok(Clause { required, optional, rest, keywords, body: self.rewrite(clause.body)? })
    }

    fn rewrite_lambda(&mut self, lambda: &'a Lambda<'a>) -> Result<&'a Lambda<'a>> {
        let mut clauses = ArenaVec::with_capacity_in(lambda.clauses.len(), self.arena());
        for clause in lambda.clauses {
            clauses.push(self.rewrite_clause(clause)?);
        }
        Ok(lambda.with_clauses(self.arena(), clauses.into_bump_slice()))
    }

    /// Rewrite the children of any node but a block or a `letrec`, whose scopes a pass must handle.
    fn rewrite_children(&mut self, expr: Expr<'a>) -> Result<Expr<'a>> {
        let node = match expr.node {
            Node::Constant(_) | Node::Folded(..) | Node::Local(_) | Node::Global(_) => {
                return Ok(expr);
            }
            Node::SetLocal(variable, value) => Node::SetLocal(variable, self.rewrite(value)?),
            Node::SetGlobal(global, value) => Node::SetGlobal(global, self.rewrite(value)?),
            Node::Define(global, value) => Node::Define(global, self.rewrite(value)?),
            Node::If(test, then, otherwise) => {
                Node::If(self.rewrite(test)?, self.rewrite(then)?, self.rewrite(otherwise)?)
            }
            Node::Or(first, second) => Node::Or(self.rewrite(first)?, self.rewrite(second)?),
            Node::Lambda(lambda) => Node::Lambda(self.rewrite_lambda(lambda)?),
            Node::Call(operator, operands) => {
                Node::Call(self.rewrite(operator)?, self.rewrite_all(operands)?)
            }
            Node::Apply(operator, operands) => {
                Node::Apply(self.rewrite(operator)?, self.rewrite_all(operands)?)
            }
            Node::Intrinsic(intrinsic, operands) => {
                Node::Intrinsic(intrinsic, self.rewrite_all(operands)?)
            }
            Node::Values(operands) => Node::Values(self.rewrite_all(operands)?),
            Node::Pack(producer) => Node::Pack(self.rewrite(producer)?),
            Node::Receive(producer, clause) => Node::Receive(
                self.rewrite(producer)?,
                self.arena().alloc(self.rewrite_clause(clause)?),
            ),
            Node::Block(..) | Node::Letrec(_) => unreachable!("each pass handles its own scopes"),
        };
        Ok(self.arena().alloc(Located { node, source: expr.source }))
    }
}
