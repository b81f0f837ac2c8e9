//! Bodies: definitions and expressions in any order, with the meaning of `letrec*`.
//!
//! A first pass finds every definition, so that the second can expand values and expressions with
//! all the names in scope.

use super::bindings::named;
use super::tree::Expr;
use super::wrap::{Meaning, Rib};
use super::{Expander, Form, Special};
use crate::value::{Result, Value};

/// An expression, or the value of a definition, whose expansion waits for the second pass.
#[derive(Clone, Copy)]
pub(super) enum Deferred<'a> {
    Expression(Form),
    Procedure { form: Form, formals: Form, body: &'a [Form], extended: bool },
    Value(Form, Value),
}

impl<'a> Expander<'a> {
    /// The name and the value of a `define` or `define*`.
    pub(super) fn definition(&self, form: Form, special: Special) -> Result<(Form, Deferred<'a>)> {
        match self.operands(form)? {
            [name] if name.is_identifier() => {
                Ok((*name, Deferred::Value(form, Value::UNSPECIFIED)))
            }
            [name, value] if name.is_identifier() => Ok((*name, Deferred::Expression(*value))),
            [header, body @ ..] if !body.is_empty() => {
                let header = header.uncons().filter(|(name, _)| name.is_identifier());
                let (name, formals) = header.ok_or_else(|| form.unmatched())?;
                let extended = special == Special::DefineStar;
                Ok((name, Deferred::Procedure { form, formals, body, extended }))
            }
            _ => Err(form.unmatched()),
        }
    }

    pub(super) fn deferred(&mut self, deferred: Deferred<'a>) -> Result<Expr<'a>> {
        match deferred {
            Deferred::Expression(form) => self.expression(form),
            Deferred::Value(form, value) => Ok(self.at(form).constant(value)),
            Deferred::Procedure { form, formals, body, extended } => {
                self.procedure(form, formals, body, extended)
            }
        }
    }

    /// The body of a clause of `cond` or the like, which needs a scope only if it may define.
    pub(super) fn arm_body(&mut self, whole: Form, forms: &[Form]) -> Result<Expr<'a>> {
        for form in forms {
            let Some(keyword) = form.head().unwrap_or(*form).keyword()? else { continue };
            use Special::*;
            if let None
            | Some(Begin | Define | DefineStar | DefineSyntax | LetSyntax | LetrecSyntax) =
                keyword.special()
            {
                return self.body(whole, forms, Rib::new());
            }
        }
        self.sequence(whole, forms)
    }

    /// Expand `forms` in the scope of `rib`, to which their definitions are added.
    pub(super) fn body(&mut self, whole: Form, forms: &[Form], rib: Rib) -> Result<Expr<'a>> {
        let (mut waiting, mut entries) = (self.vec::<Form>(), self.vec());
        waiting.extend(self.scoped(forms, rib).iter().rev());
        let first_own = rib.len();
        let check_new = |name: Form| match name.symbol().and_then(|it| rib.find(it, name.marks())) {
            Some(earlier) if earlier.number >= first_own => {
                Err(whole.error("", "invalid or duplicate identifier in definition"))
            }
            _ => Ok(()),
        };
        let mut ends_with_expression = false;
        while let Some(form) = waiting.pop() {
            self.check_room()?;
            let (form, special) = self.expand_head(form, Some(rib))?;
            match special {
                Some(Special::Begin) => waiting.extend(self.operands(form)?.iter().rev()),
                Some(Special::EvalWhen) => {
                    let (situations, forms) = self.eval_when(form)?;
                    waiting.extend(forms.iter().rev().filter(|_| situations.run));
                }
                Some(special @ (Special::LetSyntax | Special::LetrecSyntax)) => {
                    waiting.extend(self.local_syntax(form, special)?.iter().rev());
                }
                Some(special @ (Special::Define | Special::DefineStar)) => {
                    let (name, value) = self.definition(form, special)?;
                    check_new(name)?;
                    entries.push((Some(self.shadow_variable(rib, name)), value));
                    ends_with_expression = false;
                }
                Some(special @ (Special::DefineSyntax | Special::DefineSyntaxParameter)) => {
                    let (name, kind, transformer) = self.syntax_definition(form, special)?;
                    check_new(name)?;
                    let keyword = self.make_macro(name, kind, transformer)?;
                    self.declare(rib, name, Meaning::Macro(keyword));
                    ends_with_expression = false;
                }
                _ if waiting.is_empty() && entries.is_empty() => {
                    return self.expanded_expression(form, special);
                }
                _ => {
                    entries.push((None, Deferred::Expression(form)));
                    ends_with_expression = true;
                }
            }
        }
        let Some(((_, result), entries)) = entries.split_last().filter(|_| ends_with_expression)
        else {
            let is_empty = entries.is_empty() && rib.len() == first_own;
            let message =
                if is_empty { "empty body" } else { "body should end with an expression" };
            return Err(whole.error("", message));
        };
        let mut bindings = self.vec();
        for &(variable, value) in entries {
            let value = self.deferred(value)?;
            bindings.push((variable, variable.map_or(value, |it| named(it.name, value))));
        }
        Ok(self.at(whole).letrec(bindings.into_bump_slice(), true, self.deferred(*result)?))
    }
}
