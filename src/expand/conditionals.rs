//! `if` and the forms that are derived from it.

use super::tree::{Builder, Clause, Expr, Node, Step};
use super::{Expander, Form, Special, strip};
use crate::value::{Result, Value, sym};

/// One clause of a `cond`, waiting for what follows it.
#[derive(Clone, Copy)]
enum Arm<'a> {
    Else(Expr<'a>),
    Test(Expr<'a>),
    Body(Expr<'a>, Expr<'a>),
    Receiver(Expr<'a>, Expr<'a>),
    /// A producer of values, a guard and a receiver, as in SRFI 61.
    Guarded(Expr<'a>, Expr<'a>, Expr<'a>),
}

impl<'a> Arm<'a> {
    fn before(self, at: Builder<'a>, otherwise: Expr<'a>) -> Expr<'a> {
        match self {
            Arm::Else(body) => body,
            Arm::Test(test) => at.node(Node::Or(test, otherwise)),
            Arm::Body(test, body) => at.branch(test, body, otherwise),
            Arm::Receiver(test, receiver) => {
                let value = at.variable(sym!("value"));
                let branch =
                    at.branch(at.local(value), at.call(receiver, &[at.local(value)]), otherwise);
                at.block(&[Step::Bind(value, test)], branch)
            }
            Arm::Guarded(producer, guard, receiver) => {
                let values = at.variable(sym!("values"));
                let apply = |procedure| at.call_core(sym!("apply"), &[procedure, at.local(values)]);
                let body = at.branch(apply(guard), apply(receiver), otherwise);
                let procedure = |clause| at.lambda(Value::FALSE, Value::NULL, &[clause]);
                let consumer =
                    procedure(Clause { rest: Some(values), ..Clause::simple(&[], body) });
                let producer = procedure(Clause::simple(&[], producer));
                at.call_core(sym!("call-with-values"), &[producer, consumer])
            }
        }
    }
}

impl<'a> Expander<'a> {
    pub(super) fn conditional(&mut self, form: Form) -> Result<Expr<'a>> {
        let (at, operands) = (self.at(form), self.operands(form)?);
        if !(2..=3).contains(&operands.len()) {
            return Err(form.unmatched());
        }
        let parts = self.expressions(operands)?;
        Ok(at.branch(parts[0], parts[1], parts.get(2).copied().unwrap_or_else(|| at.constant(()))))
    }

    pub(super) fn connective(&mut self, form: Form, special: Special) -> Result<Expr<'a>> {
        let (at, is_and) = (self.at(form), special == Special::And);
        let operands = self.expressions(self.operands(form)?)?;
        let combine = |rest, first| match is_and {
            true => at.branch(first, rest, at.constant(false)),
            false => at.node(Node::Or(first, rest)),
        };
        Ok(operands.iter().copied().rev().reduce(combine).unwrap_or_else(|| at.constant(is_and)))
    }

    pub(super) fn one_armed(&mut self, form: Form, special: Special) -> Result<Expr<'a>> {
        let at = self.at(form);
        let [test, body @ ..] = self.operands(form)? else { return Err(form.unmatched()) };
        if body.is_empty() {
            return Err(form.unmatched());
        }
        let (test, body, nothing) =
            (self.expression(*test)?, self.arm_body(form, body)?, at.constant(()));
        Ok(if special == Special::When {
            at.branch(test, body, nothing)
        } else {
            at.branch(test, nothing, body)
        })
    }

    fn chain(&self, form: Form, arms: &[(Form, Arm<'a>)]) -> Expr<'a> {
        let nothing = self.at(form).constant(());
        arms.iter().rfold(nothing, |rest, (clause, arm)| arm.before(self.at(*clause), rest))
    }

    pub(super) fn cond(&mut self, form: Form) -> Result<Expr<'a>> {
        let clauses = self.operands(form)?;
        if clauses.is_empty() {
            return Err(form.unmatched());
        }
        let mut arms = self.vec();
        for (index, &clause) in clauses.iter().enumerate() {
            let bad = |message| Err(form.error_at("cond", message, clause));
            let arm = match self.elements(clause).unwrap_or(&[]) {
                [] => return bad("invalid clause"),
                [test, body @ ..] if !body.is_empty() && test.is(Special::Else) => {
                    if index + 1 < clauses.len() {
                        return bad("else must be the last clause");
                    }
                    Arm::Else(self.arm_body(clause, body)?)
                }
                [test] => Arm::Test(self.expression(*test)?),
                [test, arrow, receivers @ ..] if arrow.is(Special::Arrow) => match receivers {
                    [receiver] => {
                        Arm::Receiver(self.expression(*test)?, self.expression(*receiver)?)
                    }
                    _ => return bad("wrong number of receiver expressions"),
                },
                [producer, guard, arrow, receivers @ ..] if arrow.is(Special::Arrow) => {
                    let [receiver] = receivers else {
                        return bad("wrong number of receiver expressions");
                    };
                    let parts = self.expressions(&[*producer, *guard, *receiver])?;
                    Arm::Guarded(parts[0], parts[1], parts[2])
                }
                [test, body @ ..] => {
                    Arm::Body(self.expression(*test)?, self.arm_body(clause, body)?)
                }
            };
            arms.push((clause, arm));
        }
        Ok(self.chain(form, &arms))
    }

    pub(super) fn case(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        let [subject, clauses @ ..] = self.operands(form)? else { return Err(form.unmatched()) };
        if clauses.is_empty() {
            return Err(form.unmatched());
        }
        let (subject, key) = (self.expression(*subject)?, at.variable(sym!("key")));
        let mut arms = self.vec();
        for (index, &clause) in clauses.iter().enumerate() {
            let bad = |message| Err(form.error_at("case", message, clause));
            let Some([data, body @ ..]) = self.elements(clause) else {
                return bad("invalid clause");
            };
            let body = match body {
                [] => return bad("invalid clause"),
                [arrow, receivers @ ..] if arrow.is(Special::Arrow) => match receivers {
                    [receiver] => {
                        self.at(clause).call(self.expression(*receiver)?, &[at.local(key)])
                    }
                    _ => return bad("wrong number of receiver expressions"),
                },
                _ => self.arm_body(clause, body)?,
            };
            let arm = match self.elements(*data) {
                Some(data) => {
                    let matches = |datum: &Form| {
                        at.call_core(
                            sym!("eqv?"),
                            &[at.local(key), at.constant(strip(datum.datum))],
                        )
                    };
                    let either = |rest, first| at.node(Node::Or(first, rest));
                    let test = data.iter().rev().map(matches).reduce(either);
                    Arm::Body(test.unwrap_or_else(|| at.constant(false)), body)
                }
                None if !data.is(Special::Else) => return bad("invalid clause"),
                None if index + 1 < clauses.len() => return bad("else must be the last clause"),
                None => Arm::Else(body),
            };
            arms.push((clause, arm));
        }
        Ok(at.block(&[Step::Bind(key, subject)], self.chain(form, &arms)))
    }
}
