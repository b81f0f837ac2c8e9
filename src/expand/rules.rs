//! `syntax-rules`, which is interpreted from its patterns and templates and needs no compiling.

use super::macros::Stamp;
use super::pattern::{Ellipsis, Pattern, PatternCompiler};
use super::template::{Template, TemplateCompiler};
use super::tree::Expr;
use super::{Expander, Form};
use crate::gc::{GcVec, Trace};
use crate::types::module::Module;
use crate::value::{Native, Result, Str, Value, cons, native_type, sym};

#[derive(Clone, Copy)]
struct Rule {
    /// Leaves out the keyword.
    pattern: Pattern,
    template: Template,
    /// The template is a `syntax-error`, which is given the macro's use to blame.
    is_error: bool,
}

#[derive(Trace)]
pub struct Rules {
    rules: GcVec<Rule>,
    slots: usize,
    /// A string, or false.
    pub documentation: Value,
}
native_type!(Rules, "syntax-rules");

impl Rules {
    /// Transform `form`, as a transformer procedure would.
    pub fn transform(&self, form: Form) -> Result<Value> {
        self.apply(form, None)
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = (Pattern, Template, bool)> {
        self.rules.iter().map(|rule| (rule.pattern, rule.template, rule.is_error))
    }

    pub(super) fn apply(&self, form: Form, mut stamp: Option<&mut Stamp>) -> Result<Value> {
        let (_, operands) = form.uncons().ok_or_else(|| form.unmatched())?;
        let mut slots: GcVec<Value> = (0..self.slots).map(|_| Value::FALSE).collect();
        for rule in &self.rules {
            if rule.pattern.matches(operands, &mut slots)? {
                let output = rule.template.instantiate(&mut slots, &mut stamp)?;
                let parts = rule.is_error.then(|| Form::new(output, form.module).uncons());
                return Ok(parts.flatten().map_or(output, |(keyword, rest)| {
                    cons(keyword.to_syntax(), cons(form.to_syntax(), rest.to_syntax()))
                }));
            }
        }
        Err(form.unmatched())
    }
}

fn is_syntax_error(template: Form) -> Result<bool> {
    let name = Value::from(sym!("syntax-error"));
    let Some((keyword, rest)) = template.uncons().filter(|it| it.0.datum == name) else {
        return Ok(false);
    };
    let has_message = rest.head().is_some_and(|message| message.datum.is::<Str>());
    Ok(has_message && keyword.means_same_as(Form::new(name, Module::core()))?)
}

impl<'a> Expander<'a> {
    pub(super) fn rules(&mut self, form: Form) -> Result<Native<Rules>> {
        let (ellipsis, literals, clauses) = match self.operands(form)? {
            [custom, literals, clauses @ ..] if custom.is_identifier() => {
                (Ellipsis::Custom(*custom), literals, clauses)
            }
            [literals, clauses @ ..] => (Ellipsis::Usual, literals, clauses),
            [] => return Err(form.unmatched()),
        };
        let literals = self.literals(form, *literals)?;
        let is_literal = literals.iter().any(|&literal| ellipsis.matches(literal));
        let ellipsis = if is_literal { Ellipsis::None } else { ellipsis };
        let (documentation, clauses) = match clauses {
            [first, rest @ ..] if first.datum.is::<Str>() => (first.datum, rest),
            _ => (Value::FALSE, clauses),
        };

        let (mut rules, mut slots) = (GcVec::new(), 0);
        for &clause in clauses {
            let Some(&[pattern, template]) = self.elements(clause) else {
                return Err(form.unmatched());
            };
            let (_, operands) = pattern.uncons().ok_or_else(|| form.unmatched())?;
            let mut patterns = PatternCompiler { literals, ellipsis, variables: GcVec::new() };
            let pattern = patterns.compile(operands, 0)?;
            let variables = &patterns.variables;
            let mut find = |identifier: Form, _: &mut usize| {
                let slot = variables.iter().position(|(it, _)| it.binds_same_as(identifier));
                Ok(slot.map(|slot| (slot, variables[slot].1)))
            };
            let mut templates = TemplateCompiler::new(variables.len(), &mut find);
            let is_error = is_syntax_error(template)?;
            rules.push(Rule {
                pattern,
                template: templates.compile(template, ellipsis)?,
                is_error,
            });
            slots = slots.max(templates.slots);
        }
        Ok(Native::new(Rules { rules, slots, documentation }))
    }

    pub(super) fn literals(&self, form: Form, list: Form) -> Result<&'a [Form]> {
        let literals = self.elements(list).filter(|all| all.iter().all(|it| it.is_identifier()));
        literals.ok_or_else(|| form.error("syntax-case", "invalid literals list"))
    }

    /// `syntax-rules` as an expression.
    pub(super) fn rules_procedure(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        Ok(at.call_core(sym!("rules->procedure"), &[at.constant(self.rules(form)?)]))
    }
}
