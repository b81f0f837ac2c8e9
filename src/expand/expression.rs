//! Expressions: variables, calls, assignment, and the dispatch on special forms.

use super::bindings::named;
use super::macros::misplaced;
use super::tree::{Expr, GlobalName, Node};
use super::wrap::{Meaning, Rib};
use super::{Expander, Form, Special, strip};
use crate::gc::stack_is_low;
use crate::types::module::Module;
use crate::value::{Error, Result, Value, sym};

/// Code in a sandbox may change only the sandbox's own variables.
fn may_assign(GlobalName { module, name }: GlobalName) -> Result<bool> {
    let current = Module::current();
    Ok(!current.is_sandbox()
        || module == current && module.variable(name)? == module.own_variable(name))
}

impl<'a> Expander<'a> {
    pub(super) fn expression(&mut self, form: Form) -> Result<Expr<'a>> {
        let (form, special) = self.expand_head(form, None)?;
        self.expanded_expression(form, special)
    }

    /// An expression that [`Expander::expand_head`] has been through.
    pub(super) fn expanded_expression(
        &mut self,
        form: Form,
        special: Option<Special>,
    ) -> Result<Expr<'a>> {
        if stack_is_low() {
            return Error::with_more_stack(|| self.expanded_expression(form, special));
        }
        self.check_room()?;
        let at = self.at(form);
        if let Some(special) = special {
            self.special_form(form, special)
        } else if let Some(name) = form.symbol() {
            match form.meaning(name) {
                Meaning::Global(global) => Ok(at.node(Node::Global(global))),
                Meaning::Local { unit, index } if unit == self.unit => {
                    Ok(at.local(self.variables[index]))
                }
                meaning => Ok(at.call(self.accessor(form, meaning)?, &[])),
            }
        } else if form.datum.is_pair() {
            self.call(form)
        } else if form.datum == Value::NULL {
            Err(form.error("", "unexpected syntax"))
        } else {
            Ok(at.constant(strip(form.datum)))
        }
    }

    pub(super) fn expressions(&mut self, forms: &[Form]) -> Result<&'a [Expr<'a>]> {
        let mut expressions = self.vec();
        expressions.reserve_exact(forms.len());
        for &form in forms {
            expressions.push(self.expression(form)?);
        }
        Ok(expressions.into_bump_slice())
    }

    pub(super) fn sequence(&mut self, whole: Form, forms: &[Form]) -> Result<Expr<'a>> {
        Ok(self.at(whole).sequence(self.expressions(forms)?))
    }

    /// The procedure that reaches what `identifier` means, which is no variable of this code.
    fn accessor(&self, identifier: Form, meaning: Meaning) -> Result<Expr<'a>> {
        if let Meaning::Pattern { .. } = meaning {
            return Err(identifier.error("", "reference to pattern variable outside syntax form"));
        }
        let outside = || identifier.error("", "reference to identifier outside its scope");
        self.borrowed(identifier).ok_or_else(outside)
    }

    fn call(&mut self, form: Form) -> Result<Expr<'a>> {
        let Some([operator, operands @ ..]) = self.elements(form) else {
            return Err(form.unmatched());
        };
        let operator = match operator.is_identifier() {
            true => self.expanded_expression(*operator, None)?,
            false => self.expression(*operator)?,
        };
        Ok(self.at(form).node(Node::Call(operator, self.expressions(operands)?)))
    }

    fn special_form(&mut self, form: Form, special: Special) -> Result<Expr<'a>> {
        let at = self.at(form);
        match special {
            Special::Quote | Special::QuoteSyntax => match *self.operands(form)? {
                [quoted] if special == Special::Quote => Ok(at.constant(strip(quoted.datum))),
                [quoted] => Ok(at.constant(quoted.to_syntax())),
                _ => Err(form.error(special.name(), "bad syntax")),
            },
            Special::Quasiquote => self.quasiquote(form),
            Special::Begin => match self.operands(form)? {
                [] => Err(form.error("", "sequence of zero expressions")),
                forms => self.sequence(form, forms),
            },
            Special::EvalWhen => {
                let (situations, forms) = self.eval_when(form)?;
                self.sequence(form, if situations.run { forms } else { &[] })
            }
            Special::Set => self.assignment(form),
            Special::Public | Special::Private => {
                let reference = self.module_reference(form, special)?;
                self.expression(reference)
            }
            Special::If => self.conditional(form),
            Special::And | Special::Or => self.connective(form, special),
            Special::When | Special::Unless => self.one_armed(form, special),
            Special::Cond => self.cond(form),
            Special::Case => self.case(form),
            Special::Lambda | Special::LambdaStar => self.lambda(form, special),
            Special::CaseLambda | Special::CaseLambdaStar => self.case_lambda(form, special),
            Special::Let => self.plain_let(form),
            Special::LetStar => self.sequential_let(form),
            Special::Letrec | Special::LetrecStar => self.letrec(form, special),
            Special::Do => self.do_loop(form),
            Special::LetSyntax | Special::LetrecSyntax => {
                let body = self.local_syntax(form, special)?;
                self.body(form, body, Rib::new())
            }
            Special::SyntaxParameterize => self.syntax_parameterize(form),
            Special::SyntaxRules => self.rules_procedure(form),
            Special::SyntaxCase => self.syntax_case(form),
            Special::Syntax => self.syntax(form),
            Special::TheEnvironment => self.the_environment(form),
            Special::WithEllipsis => self.with_ellipsis(form),
            _ => Err(misplaced(form, special)),
        }
    }

    fn assignment(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        let [mut target, value] = *self.operands(form)? else {
            return Err(form.error("set!", "bad set!"));
        };
        if let Some([accessor, arguments @ ..]) = self.elements(target) {
            match accessor.keyword()?.and_then(|keyword| keyword.special()) {
                Some(special @ (Special::Public | Special::Private)) => {
                    target = self.module_reference(target, special)?;
                }
                _ => {
                    let setter = at.call_core(sym!("setter"), &[self.expression(*accessor)?]);
                    let mut operands = self.vec();
                    operands.extend(self.expressions(arguments)?);
                    operands.push(self.expression(value)?);
                    return Ok(at.call(setter, &operands));
                }
            }
        }
        match target.denotation()? {
            None => Err(form.error("set!", "bad set!")),
            Some(Meaning::Global(global)) if !may_assign(global)? => {
                Err(form.error_at("set!", "a sandbox cannot assign to an import", target))
            }
            Some(Meaning::Global(global)) => {
                Ok(at.node(Node::SetGlobal(global, named(global.name, self.expression(value)?))))
            }
            Some(Meaning::Macro(keyword)) if keyword.handles_assignment()? => {
                let output = self.use_macro(keyword, form, None)?;
                self.expression(output)
            }
            Some(Meaning::Macro(_)) => {
                Err(form.error_at("set!", "not a variable transformer", target))
            }
            Some(Meaning::Local { unit, index }) if unit == self.unit => {
                Ok(at.assign(self.variables[index], named(target.datum, self.expression(value)?)))
            }
            Some(meaning) => {
                Ok(at.call(self.accessor(target, meaning)?, &[self.expression(value)?]))
            }
        }
    }
}
