//! `quasiquote`. Parts with nothing to substitute stay constants.

use super::tree::{Builder, Expr, Node};
use super::{Expander, Form, Special, strip};
use crate::value::{Result, Value, Vector, cons, sym};

const LONGEST_RUN: usize = 32;

fn prepend<'a>(at: Builder<'a>, first: Expr<'a>, rest: Expr<'a>) -> Expr<'a> {
    match (first.node, rest.node) {
        (Node::Constant(first), Node::Constant(rest)) => at.constant(cons(first, rest)),
        _ => at.call_core(sym!("cons"), &[first, rest]),
    }
}

impl<'a> Expander<'a> {
    pub(super) fn quasiquote(&mut self, form: Form) -> Result<Expr<'a>> {
        let [template] = *self.operands(form)? else { return Err(form.unmatched()) };
        self.quasi(template, 0)
    }

    /// The keyword and operands of `form`, if it is one of the forms that change the level.
    fn level_change(&self, form: Form) -> Option<(Special, Form, Form)> {
        let (head, operands) = form.uncons()?;
        let candidates = [Special::Unquote, Special::UnquoteSplicing, Special::Quasiquote];
        let special = candidates.into_iter().find(|&special| head.is(special))?;
        Some((special, head, operands))
    }

    fn quasi(&mut self, form: Form, level: usize) -> Result<Expr<'a>> {
        self.check_room()?;
        let at = self.at(form);
        let Some(elements) = form.vector_elements() else {
            return self.quasi_list(form, level, true);
        };
        let elements = self.quasi_list(elements, level, false)?;
        Ok(match elements.node {
            Node::Constant(list) => at.constant(Vector::from_list(list)),
            _ => at.call_core(sym!("list->vector"), &[elements]),
        })
    }

    /// `has_tail` is false for the elements of a vector, where `(a unquote b)` is not `(a . ,b)`.
    fn quasi_list(&mut self, mut form: Form, level: usize, has_tail: bool) -> Result<Expr<'a>> {
        let at = self.at(form);
        if form.pair_count().is_none() {
            return Ok(at.constant(strip(form.datum)));
        }
        // Each element, and whether it is spliced.
        let mut elements = self.vec();
        let tail = loop {
            let Some((first, rest)) = form.uncons() else {
                let is_vector = form.datum.is::<Vector>();
                break if is_vector {
                    self.quasi(form, level)?
                } else {
                    at.constant(strip(form.datum))
                };
            };
            let operand = rest.uncons().filter(|(_, end)| has_tail && end.is_null());
            match operand.and_then(|(operand, _)| Some((self.level_change(form)?.0, operand))) {
                Some((Special::Unquote, operand)) if level == 0 => {
                    break self.expression(operand)?;
                }
                Some((special @ (Special::Unquote | Special::Quasiquote), _)) => {
                    let level = if special == Special::Unquote { level - 1 } else { level + 1 };
                    break prepend(at, at.constant(first.datum), self.quasi(rest, level)?);
                }
                _ => {}
            }
            match self.level_change(first).filter(|(special, ..)| *special != Special::Quasiquote) {
                Some((_, head, operands)) if level > 0 => {
                    let operands = self.quasi(operands, level - 1)?;
                    elements.push((prepend(at, at.constant(head.datum), operands), false));
                }
                Some((special, _, operands)) if self.elements(operands).is_some() => {
                    for &operand in self.elements(operands).unwrap_or_default() {
                        elements
                            .push((self.expression(operand)?, special == Special::UnquoteSplicing));
                    }
                }
                _ => elements.push((self.quasi(first, level)?, false)),
            }
            form = rest;
        };
        // A run of elements is one call, so that a long list does not make a deep tree.
        let runs = elements.chunk_by(|one, next| !one.1 && !next.1);
        Ok(runs.flat_map(|run| run.chunks(LONGEST_RUN)).rfold(tail, |rest, run| match *run {
            [(spliced, true)] if matches!(rest.node, Node::Constant(Value::NULL)) => spliced,
            [(spliced, true)] => at.call_core(sym!("append"), &[spliced, rest]),
            _ => self.prepend_all(at, run, rest),
        }))
    }

    fn prepend_all(&self, at: Builder<'a>, run: &[(Expr<'a>, bool)], rest: Expr<'a>) -> Expr<'a> {
        let is_constant = |it: Expr| matches!(it.node, Node::Constant(_));
        if run.len() < LONGEST_RUN || is_constant(rest) && run.iter().all(|it| is_constant(it.0)) {
            return run.iter().rfold(rest, |rest, element| prepend(at, element.0, rest));
        }
        let mut operands = self.vec();
        operands.extend(run.iter().map(|element| element.0).chain([rest]));
        at.call_core(sym!("cons*"), &operands)
    }
}
