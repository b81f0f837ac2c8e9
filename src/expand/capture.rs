//! `the-environment`: lending the variables in scope to code that is expanded later.
//!
//! Macros and names travel in the wrap of an identifier. Each variable is lent as a procedure that
//! returns its value, or assigns it when given one.

use super::tree::{Clause, Expr};
use super::wrap::{self, Meaning};
use super::{Expander, Form};
use crate::value::{Result, Value, sym};

impl<'a> Expander<'a> {
    /// The procedure for the variable that `identifier` refers to, if other code has lent it.
    pub(super) fn borrowed(&self, identifier: Form) -> Option<Expr<'a>> {
        let accessor = self.lent.assq_ref(identifier.binding()?)?;
        Some(self.at(identifier).constant(accessor))
    }

    pub(super) fn the_environment(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        let scope = match self.elements(form) {
            Some(&[scope] | &[_, scope]) if scope.is_identifier() => scope,
            _ => return Err(form.unmatched()),
        };
        self.has_lent = true;
        let mut lent = at.constant(self.lent);
        for &(_, binding) in wrap::bindings(scope.wrap).iter() {
            let mut clauses = self.vec();
            match binding.meaning.get() {
                Meaning::Local { unit, index } if unit == self.unit => {
                    let (variable, value) = (self.variables[index], at.variable(sym!("value")));
                    let assignment = at.assign(variable, at.local(value));
                    clauses.push(Clause::simple(&[], at.local(variable)));
                    clauses.push(Clause::simple(self.arena.alloc([value]), assignment));
                }
                Meaning::Pattern { unit, .. } if unit == self.unit => {
                    clauses.extend(self.matched(form, binding).map(|it| Clause::simple(&[], it)));
                }
                _ => continue,
            }
            let accessor = at.lambda(Value::FALSE, Value::NULL, &clauses);
            lent = at.call_core(sym!("acons"), &[at.constant(binding), accessor, lent]);
        }
        Ok(at.call_core(sym!("make-lexical-environment"), &[at.constant(scope.to_syntax()), lent]))
    }
}
