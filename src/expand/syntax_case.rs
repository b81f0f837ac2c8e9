//! `syntax-case`, `syntax` and `with-ellipsis`.

use super::pattern::{CompiledPattern, Ellipsis, PatternCompiler, ellipsis_binder};
use super::template::{CompiledTemplate, Template, TemplateCompiler};
use super::tree::{Expr, Step};
use super::wrap::{Binding, Meaning, Rib};
use super::{Expander, Form};
use crate::gc::GcVec;
use crate::value::{Result, sym};

impl<'a> Expander<'a> {
    pub(super) fn syntax_case(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        let [subject, literals, clauses @ ..] = self.operands(form)? else {
            return Err(form.unmatched());
        };
        let literals = self.literals(form, *literals)?;
        let (subject, input) = (self.expression(*subject)?, at.variable(sym!("input")));
        let mut arms = self.vec();
        for &clause in clauses {
            let (pattern, fender, result) = match self.elements(clause) {
                Some(&[pattern, result]) => (pattern, None, result),
                Some(&[pattern, fender, result]) => (pattern, Some(fender), result),
                _ => return Err(clause.error("syntax-case", "invalid clause")),
            };
            let mut compiler =
                PatternCompiler { literals, ellipsis: Ellipsis::Usual, variables: GcVec::new() };
            let pattern =
                CompiledPattern::new(compiler.compile(pattern, 0)?, compiler.variables.len());
            let (rib, (matches, index)) = (Rib::new(), self.new_variable(clause));
            for (slot, &(name, depth)) in compiler.variables.iter().enumerate() {
                self.declare(rib, name, Meaning::Pattern { unit: self.unit, index, slot, depth });
            }
            let attempt =
                at.call_core(sym!("match-syntax"), &[at.constant(pattern), at.local(input)]);
            let mut test = at.local(matches);
            if let Some(fender) = fender {
                test = at.branch(test, self.expression(fender.within(rib))?, at.constant(false));
            }
            arms.push((Step::Bind(matches, attempt), test, self.expression(result.within(rib))?));
        }
        let failure = at.call_core(sym!("unmatched-syntax"), &[at.local(input)]);
        let chain = arms.iter().rfold(failure, |otherwise, &(attempt, test, result)| {
            at.block(&[attempt], at.branch(test, result, otherwise))
        });
        Ok(at.block(&[Step::Bind(input, subject)], chain))
    }

    /// What a pattern variable has matched, if this code can reach that.
    pub(super) fn matched(&self, identifier: Form, binding: Binding) -> Option<Expr<'a>> {
        let at = self.at(identifier);
        match binding.meaning.get() {
            Meaning::Pattern { unit, index, slot, .. } if unit == self.unit => {
                let operands = [at.local(self.variables[index]), at.constant(slot)];
                Some(at.call_core(sym!("vector-ref"), &operands))
            }
            _ => Some(at.call(self.borrowed(identifier)?, &[])),
        }
    }

    pub(super) fn syntax(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        let [template] = *self.operands(form)? else {
            return Err(form.error("syntax", "bad `syntax' form"));
        };
        // Each pattern variable that is used: its match, and its slot in the template.
        let mut inputs = self.vec::<(Binding, usize, Expr<'a>)>();
        let mut find = |identifier: Form, slots: &mut usize| {
            let Some(binding) = identifier.binding() else { return Ok(None) };
            let Meaning::Pattern { depth, .. } = binding.meaning.get() else { return Ok(None) };
            if let Some(known) = inputs.iter().find(|input| input.0 == binding) {
                return Ok(Some((known.1, depth)));
            }
            Ok(self.matched(identifier, binding).map(|matched| {
                inputs.push((binding, *slots, matched));
                (std::mem::replace(slots, *slots + 1), depth)
            }))
        };
        let mut compiler = TemplateCompiler::new(0, &mut find).with_plain_lists();
        let (template, slots) = (compiler.compile(template, Ellipsis::Usual)?, compiler.slots);
        Ok(match template {
            Template::Constant(constant) => at.constant(constant),
            Template::Slot(_) => inputs[0].2,
            _ => {
                let own_slots = inputs.iter().map(|input| input.1).collect::<GcVec<_>>().leak();
                let mut arguments = self.vec();
                arguments.push(at.constant(CompiledTemplate::new(template, slots, own_slots)));
                arguments.extend(inputs.iter().map(|input| input.2));
                at.call_core(sym!("build-syntax"), &arguments)
            }
        })
    }

    pub(super) fn with_ellipsis(&mut self, form: Form) -> Result<Expr<'a>> {
        match self.operands(form)? {
            [chosen, body @ ..] if chosen.is_identifier() && !body.is_empty() => {
                let rib = Rib::new();
                let meaning = Meaning::Ellipsis(chosen.to_syntax());
                let binding = rib.bind(ellipsis_binder(), chosen.marks(), meaning);
                let result = self.body(form, body, rib);
                // The choice does not extend to the code that a macro in the body generates.
                if !self.has_lent {
                    binding.meaning.set(Meaning::DISPLACED);
                }
                result
            }
            _ => Err(form.error("with-ellipsis", "bad syntax")),
        }
    }
}
