//! The `let` family and `do`.

use super::tree::{Clause, Expr, Node, Step, Var};
use super::wrap::{Binding, Meaning, Rib};
use super::{Expander, Form, Special};
use crate::value::{Result, Value, sym};

/// The name and the value of each binding.
type Pairs<'a> = &'a [(Form, Form)];

/// Give a procedure the name of the variable that it is bound to, unless it has one.
pub(super) fn named<'a>(name: impl Into<Value>, value: Expr<'a>) -> Expr<'a> {
    if let Node::Lambda(lambda) = value.node
        && lambda.name.get().is_false()
    {
        lambda.name.set(name.into());
    }
    value
}

impl<'a> Expander<'a> {
    pub(super) fn declare(&self, rib: Rib, identifier: Form, meaning: Meaning) -> Binding {
        rib.bind(identifier.symbol().unwrap_or(sym!("_")), identifier.marks(), meaning)
    }

    /// A new variable, and its number in this expansion.
    pub(super) fn new_variable(&mut self, identifier: Form) -> (&'a Var<'a>, usize) {
        let variable = self.at(identifier).variable(identifier.symbol().unwrap_or(sym!("_")));
        self.variables.push(variable);
        (variable, self.variables.len() - 1)
    }

    /// Bind `identifier` to a new variable, unless the rib has it already.
    pub(super) fn declare_variable(&mut self, rib: Rib, identifier: Form) -> Option<&'a Var<'a>> {
        let is_new = rib.find(identifier.symbol()?, identifier.marks()).is_none();
        is_new.then(|| self.shadow_variable(rib, identifier))
    }

    pub(super) fn shadow_variable(&mut self, rib: Rib, identifier: Form) -> &'a Var<'a> {
        let (variable, index) = self.new_variable(identifier);
        self.declare(rib, identifier, Meaning::Local { unit: self.unit, index });
        variable
    }

    /// `forms`, in the scope of `rib`.
    pub(super) fn scoped(&self, forms: &[Form], rib: Rib) -> &'a [Form] {
        let mut last: Option<(Value, Value)> = None;
        self.arena.alloc_slice_fill_iter(forms.iter().map(|&form| {
            let shared = last.filter(|(old, _)| *old == form.wrap);
            let wrap = shared.map_or_else(|| form.within(rib).wrap, |(_, new)| new);
            last = Some((form.wrap, wrap));
            Form { wrap, ..form }
        }))
    }

    /// The names and values of `((name value) ...)`.
    pub(super) fn binding_pairs(&self, bindings: Form) -> Option<Pairs<'a>> {
        let mut pairs = self.vec();
        for &binding in self.elements(bindings)? {
            let (name, rest) = binding.uncons().filter(|(name, _)| name.is_identifier())?;
            pairs.push((name, rest.uncons().filter(|(_, end)| end.is_null())?.0));
        }
        Some(pairs.into_bump_slice())
    }

    /// The bindings and the body of a binding form.
    fn let_parts(
        &self,
        form: Form,
        parts: &'a [Form],
        who: &str,
    ) -> Result<(Pairs<'a>, &'a [Form])> {
        let parts = parts.split_first().filter(|(_, body)| !body.is_empty());
        let parts = parts.and_then(|(bindings, body)| Some((self.binding_pairs(*bindings)?, body)));
        parts.ok_or_else(|| form.error(who, &format!("bad {who}")))
    }

    fn declare_all(
        &mut self,
        form: Form,
        who: &str,
        rib: Rib,
        bindings: &[(Form, Form)],
    ) -> Result<&'a [&'a Var<'a>]> {
        let mut variables = self.vec();
        for &(name, _) in bindings {
            let variable = self.declare_variable(rib, name);
            variables.push(variable.ok_or_else(|| form.error(who, "duplicate bound variable"))?);
        }
        Ok(variables.into_bump_slice())
    }

    fn initial_values(&mut self, bindings: &[(Form, Form)]) -> Result<&'a [Expr<'a>]> {
        let mut values = self.vec();
        for &(name, value) in bindings {
            values.push(named(name.datum, self.expression(value)?));
        }
        Ok(values.into_bump_slice())
    }

    /// `(letrec ((name (lambda variables body))) (name values ...))`
    fn iterate(
        &self,
        form: Form,
        name: &'a Var<'a>,
        clause: Clause<'a>,
        values: &[Expr<'a>],
    ) -> Expr<'a> {
        let at = self.at(form);
        let procedure = at.lambda(name.name.into(), Value::NULL, &[clause]);
        at.letrec(
            self.arena.alloc([(Some(name), procedure)]),
            true,
            at.call(at.local(name), values),
        )
    }

    pub(super) fn plain_let(&mut self, form: Form) -> Result<Expr<'a>> {
        let (name, parts) = match self.operands(form).unwrap_or(&[]) {
            [name, parts @ ..] if name.is_identifier() => (Some(*name), parts),
            parts => (None, parts),
        };
        let (bindings, body) = self.let_parts(form, parts, "let")?;
        let (values, rib) = (self.initial_values(bindings)?, Rib::new());
        let variables = self.declare_all(form, "let", rib, bindings)?;
        let Some(name) = name else {
            return Ok(self.at(form).bind(variables, values, self.body(form, body, rib)?));
        };
        // A parameter with the loop's own name hides it.
        let procedure =
            self.declare_variable(rib, name).unwrap_or_else(|| self.new_variable(name).0);
        let clause = Clause::simple(variables, self.body(form, body, rib)?);
        Ok(self.iterate(form, procedure, clause, values))
    }

    pub(super) fn sequential_let(&mut self, form: Form) -> Result<Expr<'a>> {
        let (bindings, body) =
            self.let_parts(form, self.operands(form)?, "let").map_err(|_| form.unmatched())?;
        // One growing rib will do, since each value is fully expanded before the next name is bound.
        let (rib, mut steps) = (Rib::new(), self.vec());
        for &(name, value) in bindings {
            let value = named(name.datum, self.expression(value.within(rib))?);
            steps.push(Step::Bind(self.shadow_variable(rib, name), value));
        }
        Ok(self.at(form).block(&steps, self.body(form, body, rib)?))
    }

    pub(super) fn letrec(&mut self, form: Form, special: Special) -> Result<Expr<'a>> {
        let parts = self.operands(form).unwrap_or(&[]);
        let (bindings, body) = self.let_parts(form, parts, special.name())?;
        let (rib, mut values) = (Rib::new(), self.vec());
        let variables = self.declare_all(form, special.name(), rib, bindings)?;
        for (&variable, &(name, value)) in variables.iter().zip(bindings) {
            let value = named(name.datum, self.expression(value.within(rib))?);
            // The compiler checks each early use of a variable that is assigned.
            if self.is_eval && special == Special::Letrec && !matches!(value.node, Node::Lambda(_))
            {
                variable.assigned.set(true);
            }
            values.push((Some(variable), value));
        }
        let body = self.body(form, body, rib)?;
        Ok(self.at(form).letrec(values.into_bump_slice(), special == Special::LetrecStar, body))
    }

    pub(super) fn do_loop(&mut self, form: Form) -> Result<Expr<'a>> {
        let at = self.at(form);
        let [specifications, exit, commands @ ..] = self.operands(form)? else {
            return Err(form.unmatched());
        };
        let (mut bindings, mut steps) = (self.vec(), self.vec());
        for &specification in self.elements(*specifications).ok_or_else(|| form.unmatched())? {
            let (name, initial, step) = match self.elements(specification) {
                Some(&[name, initial]) if name.is_identifier() => (name, initial, name),
                Some(&[name, initial, step]) if name.is_identifier() => (name, initial, step),
                _ => return Err(form.error_at("do", "bad step expression", specification)),
            };
            bindings.push((name, initial));
            steps.push(step);
        }
        let (values, rib) = (self.initial_values(&bindings)?, Rib::new());
        let variables = self.declare_all(form, "do", rib, &bindings)?;
        let Some([test, results @ ..]) = self.elements(exit.within(rib)) else {
            return Err(form.unmatched());
        };
        let (test, result) = (self.expression(*test)?, self.sequence(*exit, results)?);
        let commands = self.sequence(form, self.scoped(commands, rib))?;
        let procedure = at.variable(sym!("loop"));
        let again = at.call(at.local(procedure), self.expressions(self.scoped(&steps, rib))?);
        let body = at.branch(test, result, at.sequence(&[commands, again]));
        Ok(self.iterate(form, procedure, Clause::simple(variables, body), values))
    }
}
