//! Macros: finding the one that a form uses, running it, and defining new ones.

use super::facts::{self, Question};
use super::tree::{Expr, GlobalName};
use super::wrap::{self, ANTI_MARK, Meaning, Rib};
use super::{Expander, Fingerprint, Form, Rules, Special, purity};
use crate::types::fluid::Fluid;
use crate::types::runtime;
use crate::types::syntax::Syntax;
use crate::value::{
    Error, Global, ListBuilder, Native, Procedure, Result, Symbol, Value, Vector, cons, record, sym,
};

record!(
    /// What a keyword is bound to. The transformer is a procedure, compiled [`Rules`], or the
    /// number of a [`Special`].
    Macro, "macro", 4, { name: 0, kind: 1, transformer: 2, known_fingerprint: 3 }
);

impl Macro {
    pub fn new(name: Value, kind: Value, transformer: Value) -> Macro {
        Macro::from_slots([name, kind, transformer, Value::UNDEFINED])
    }

    /// None if what the macro does may change from one use to the next.
    pub(super) fn fingerprint(self) -> Option<Native<Fingerprint>> {
        if self.known_fingerprint().is_undefined() {
            let rules = self.transformer().cast::<Native<Rules>>().filter(|_| !self.is_parameter());
            self.set_fingerprint(rules.and_then(|rules| Fingerprint::of_rules(&rules)));
        }
        self.known_fingerprint().cast()
    }

    pub fn set_fingerprint(self, fingerprint: Option<Native<Fingerprint>>) {
        self.0.set(3, fingerprint);
    }

    pub fn special(self) -> Option<Special> {
        Special::ALL.get(self.transformer().cast::<usize>()?).copied()
    }

    pub(super) fn is_parameter(self) -> bool {
        self.kind() == sym!("syntax-parameter").into()
    }

    /// The macro that `syntax-parameterize` has put in this one's place, or else itself.
    pub(super) fn in_effect(self) -> Macro {
        let adjusted = || parameterization().get().assq_ref(self)?.cast();
        if self.is_parameter() { adjusted().unwrap_or(self) } else { self }
    }

    /// Whether the macro also transforms `(set! keyword value)`.
    pub(super) fn handles_assignment(self) -> Result<bool> {
        let Some(procedure) = self.in_effect().transformer().cast::<Procedure>() else {
            return Ok(false);
        };
        let arguments = [procedure.into(), sym!("variable-transformer").into()];
        Ok(runtime::call(runtime::core_value("procedure-property")?, &arguments)?.is_true())
    }

    /// Transform `form`. `rib` is the scope that definitions in the result will go into.
    pub(super) fn expand(self, form: Form, rib: Option<Rib>) -> Result<Form> {
        runtime::poll()?;
        let transformer = self.in_effect().transformer();
        let mut stamp = Stamp { mark: wrap::fresh_mark(), rib, last: None };
        let output = match transformer.cast::<Native<Rules>>() {
            Some(rules) => rules.apply(form, Some(&mut stamp))?,
            None => {
                let input = Form { wrap: wrap::add(ANTI_MARK, form.wrap), ..form }.to_syntax();
                stamp.output(runtime::call(transformer, &[input])?, form)?
            }
        };
        Ok(Form { wrap: Value::NULL, ..form }.part(output))
    }
}

/// The syntax parameters that are adjusted at this point of the expansion.
fn parameterization() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::thread_local(Value::NULL))
}

/// What one use of a macro puts on the syntax that it introduces.
pub struct Stamp {
    mark: Value,
    rib: Option<Rib>,
    /// The last wrap and what it became; most of a template has the same one.
    last: Option<(Value, Value)>,
}

impl Stamp {
    fn scoped(&self, wrap: Value) -> Value {
        self.rib.map_or(wrap, |rib| wrap::add(rib, wrap))
    }

    /// The result has no position, so that it takes that of the macro's use.
    pub(super) fn introduce(&mut self, syntax: Syntax) -> Value {
        let wrap = match self.last {
            Some((old, new)) if old == syntax.wrap() => new,
            _ => self.scoped(wrap::add(self.mark, syntax.wrap())),
        };
        self.last = Some((syntax.wrap(), wrap));
        Syntax::new(syntax.datum(), wrap, syntax.module(), None).into()
    }

    /// Mark what a transformer introduced, and take the anti-mark off the rest.
    fn output(&mut self, output: Value, form: Form) -> Result<Value> {
        if let Some(syntax) = output.cast::<Syntax>() {
            let Some(wrap) = wrap::without_anti_mark(syntax.wrap()) else {
                return Ok(self.introduce(syntax));
            };
            Ok(Syntax::new(syntax.datum(), self.scoped(wrap), syntax.module(), syntax.source())
                .into())
        } else if form.part(output).pair_count().is_none() {
            Ok(output)
        } else if output.is_pair() {
            Error::check_stack()?;
            let (mut elements, mut rest) = (ListBuilder::new(), output);
            while let Some((first, next)) = rest.uncons() {
                elements.push(self.output(first, form)?);
                rest = next;
            }
            Ok(elements.finish_with(self.output(rest, form)?))
        } else if let Some(vector) = output.cast::<Vector>() {
            Ok(Vector::from_list(self.output(vector.iter().collect(), form)?).into())
        } else if output.is::<Symbol>() {
            Err(form.error_at("", "encountered raw symbol in macro output", form.part(output)))
        } else {
            Ok(output)
        }
    }
}

/// The macro that a top-level name is bound to, if any.
pub(super) fn global_macro(global: GlobalName) -> Result<Option<Macro>> {
    bound_macro(global).inspect(|&keyword| facts::note_keyword(global, keyword))
}

/// None if a top-level name is unbound, or else the special form that it may be bound to.
pub(super) fn auxiliary_keyword(global: GlobalName) -> Option<Option<Special>> {
    let variable = global.module.variable(global.name).ok().flatten().filter(|it| it.is_bound());
    let binding = variable.map(|it| it.peek().cast().and_then(Macro::special));
    facts::note(Question::Auxiliary(global), facts::auxiliary_answer(binding));
    binding
}

fn bound_macro(global: GlobalName) -> Result<Option<Macro>> {
    let Some(variable) = global.module.variable(global.name)? else { return Ok(None) };
    // A builtin macro waits in its variable, with no transformer, to be defined.
    match variable.peek().cast::<Macro>() {
        Some(waiting) if waiting.transformer().is_false() => {
            Ok(variable.get()?.and_then(Value::cast))
        }
        found => Ok(found),
    }
}

impl Form {
    /// What an identifier stands for, with top-level macros looked up.
    pub(super) fn denotation(self) -> Result<Option<Meaning>> {
        let Some(name) = self.symbol() else { return Ok(None) };
        Ok(Some(match self.meaning(name) {
            Meaning::Global(global) => {
                global_macro(global)?.map_or(Meaning::Global(global), Meaning::Macro)
            }
            meaning => meaning,
        }))
    }

    pub(super) fn keyword(self) -> Result<Option<Macro>> {
        Ok(match self.denotation()? {
            Some(Meaning::Macro(keyword)) => Some(keyword),
            _ => None,
        })
    }

    /// Whether this is an identifier for `special`, such as `else`. Unbound, its name is enough.
    pub(super) fn is(self, special: Special) -> bool {
        match self.symbol().map(|name| self.meaning(name)) {
            Some(Meaning::Macro(keyword)) => keyword.special() == Some(special),
            Some(Meaning::Global(global)) => match auxiliary_keyword(global) {
                Some(bound) => bound == Some(special),
                None => global.name.name().text().as_ascii() == Some(special.name()),
            },
            _ => false,
        }
    }
}

impl<'a> Expander<'a> {
    /// Expand macro uses until `form` is something else. Returns its keyword, if it has one.
    pub(super) fn expand_head(
        &mut self,
        mut form: Form,
        rib: Option<Rib>,
    ) -> Result<(Form, Option<Special>)> {
        loop {
            form = form.with_recorded_source();
            let Some(keyword) = form.head().unwrap_or(form).keyword()? else {
                let Some((operator, rest)) = form.uncons().filter(|it| it.0.datum.is_pair()) else {
                    return Ok((form, None));
                };
                let Some(operator) = self.qualified_operator(operator)? else {
                    return Ok((form, None));
                };
                let replaced = cons(operator.to_syntax(), rest.to_syntax());
                form = Form { wrap: Value::NULL, ..form }.part(replaced);
                continue;
            };
            match keyword.special() {
                Some(special) if form.is_identifier() => return Err(misplaced(form, special)),
                Some(Special::Private) => match self.moved_to_module(form)? {
                    Some(moved) => form = moved,
                    None => return Ok((form, Some(Special::Private))),
                },
                Some(special) => return Ok((form, Some(special))),
                None => form = self.use_macro(keyword, form, rib)?,
            }
        }
    }

    /// The macro that the right-hand side of a syntax definition describes.
    pub(super) fn make_macro(&mut self, name: Form, kind: Symbol, form: Form) -> Result<Macro> {
        let form = match self.expand_head(form, None)? {
            (rules, Some(Special::SyntaxRules)) => {
                return Ok(Macro::new(name.datum, kind.into(), self.rules(rules)?.into()));
            }
            (form, _) => form,
        };
        let (tree, facts) =
            facts::record(|| Expander::new(self.arena, self.evaluate).expression(form));
        let tree = tree?;
        let variables = facts.as_ref().map(|it| purity::pure_variables(tree, it)).transpose()?;
        let known = facts.zip(variables.flatten());
        match &known {
            Some((facts, _)) => facts::note_all(facts)?,
            None => facts::note_unrepeatable(),
        }
        let transformer = facts::unrecorded(|| (self.evaluate)(self.arena, tree))?;
        if let Some(alias) = transformer.cast::<Macro>() {
            return Ok(alias);
        } else if !transformer.is::<Procedure>() {
            return Err(form.part(transformer).error("", "nonprocedure transformer"));
        }
        let keyword = Macro::new(name.datum, kind.into(), transformer);
        if let Some((facts, variables)) = known.filter(|_| !keyword.is_parameter()) {
            keyword.set_fingerprint(Fingerprint::of_procedure(form, &facts, variables));
        }
        Ok(keyword)
    }

    /// The name, the kind and the transformer of a `define-syntax` or `define-syntax-parameter`.
    pub(super) fn syntax_definition(
        &self,
        form: Form,
        special: Special,
    ) -> Result<(Form, Symbol, Form)> {
        let is_parameter = special == Special::DefineSyntaxParameter;
        let kind = if is_parameter { sym!("syntax-parameter") } else { sym!("macro") };
        match *self.operands(form)? {
            [name, transformer] if name.is_identifier() => Ok((name, kind, transformer)),
            _ => Err(form.unmatched()),
        }
    }

    /// The body of a `let-syntax` or `letrec-syntax`, in the scope of its keywords.
    pub(super) fn local_syntax(&mut self, form: Form, special: Special) -> Result<&'a [Form]> {
        let bad = || form.error("", "bad local syntax definition");
        let [bindings, body @ ..] = self.operands(form)? else { return Err(bad()) };
        let bindings = self.binding_pairs(*bindings).ok_or_else(bad)?;
        let rib = Rib::new();
        let mut declared = self.vec();
        for &(name, _) in bindings {
            if name.symbol().is_some_and(|symbol| rib.find(symbol, name.marks()).is_some()) {
                return Err(form.error("", "duplicate bound keyword"));
            }
            declared.push(self.declare(rib, name, Meaning::DISPLACED));
        }
        for (binding, &(name, transformer)) in declared.iter().zip(bindings) {
            let is_recursive = special == Special::LetrecSyntax;
            let transformer = if is_recursive { transformer.within(rib) } else { transformer };
            binding.meaning.set(Meaning::Macro(self.make_macro(
                name,
                sym!("macro"),
                transformer,
            )?));
        }
        Ok(self.scoped(body, rib))
    }

    pub(super) fn syntax_parameterize(&mut self, form: Form) -> Result<Expr<'a>> {
        let bad = || form.error("syntax-parameterize", "bad syntax");
        let [bindings, body @ ..] = self.operands(form)? else { return Err(bad()) };
        let mut adjusted = parameterization().get();
        for &(name, transformer) in self.binding_pairs(*bindings).ok_or_else(bad)? {
            let parameter = name.keyword()?.filter(|keyword| keyword.is_parameter());
            let invalid = || form.error_at("syntax-parameterize", "invalid syntax parameter", name);
            let parameter = parameter.ok_or_else(invalid)?;
            let replacement = self.make_macro(name, sym!("macro"), transformer)?;
            adjusted = cons(cons(parameter, replacement), adjusted);
        }
        let outer = parameterization().replace(adjusted);
        let result = self.body(form, body, Rib::new());
        parameterization().set(outer);
        result
    }
}

/// The error for a keyword that is used where it has no meaning.
pub(super) fn misplaced(form: Form, special: Special) -> Error {
    match special {
        Special::Else | Special::Arrow | Special::Ellipsis | Special::Underscore => form
            .error(special.name(), &format!("bad use of '{}' syntactic keyword", special.name())),
        Special::Unquote | Special::UnquoteSplicing => {
            form.error(special.name(), "expression not valid outside of quasiquote")
        }
        Special::Quote => form.error("quote", "bad syntax"),
        _ if form.is_identifier() => form.unmatched(),
        _ => form.error("", "definition in expression context, where definitions are not allowed,"),
    }
}
