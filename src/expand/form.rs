//! A piece of syntax with its context spread out, so that taking it apart allocates little.

use super::facts::{self, Question};
use super::strip;
use super::tree::GlobalName;
use super::wrap::{self, Binding, Meaning, Rib};
use crate::gc::Trace;
use crate::reader;
use crate::types::module::Module;
use crate::types::syntax::{Source, Syntax};
use crate::value::{Error, Result, Symbol, Value, Variable, Vector, list, sym};

/// `datum` is never a syntax object itself, though its parts may be.
#[derive(Clone, Copy, Trace)]
pub struct Form {
    pub datum: Value,
    pub(super) wrap: Value,
    /// Where its free identifiers are looked up.
    pub module: Module,
    /// Its own position, or that of the nearest form around it that has one.
    pub source: Option<Source>,
    /// Whether it is, or is part of, a syntax object.
    pub(super) is_syntax: bool,
}

impl Form {
    pub fn new(syntax: Value, module: Module) -> Form {
        Form { datum: Value::NULL, wrap: Value::NULL, module, source: None, is_syntax: false }
            .part(syntax)
    }

    /// `datum`, in this form's context.
    #[inline]
    pub fn part(self, datum: Value) -> Form {
        let mut form = Form { datum, ..self };
        while let Some(syntax) = form.datum.cast::<Syntax>() {
            form = Form {
                datum: syntax.datum(),
                wrap: wrap::join(form.wrap, syntax.wrap()),
                module: syntax.module().if_true().and_then(Value::cast).unwrap_or(form.module),
                source: syntax.source().or(form.source),
                is_syntax: true,
            };
        }
        form
    }

    /// Take the position that `read` recorded for a plain list.
    pub(super) fn with_recorded_source(self) -> Form {
        Form { source: reader::source_of(self.datum).or(self.source), ..self }
    }

    /// The syntax object that this form stands for. Constants need none.
    pub fn to_syntax(self) -> Value {
        if self.datum.is_pair() || self.is_identifier() || self.datum.is::<Vector>() {
            Syntax::new(self.datum, self.wrap, self.module.into(), self.source).into()
        } else {
            self.datum
        }
    }

    /// What a pattern variable holds. Plain data that a transformer built stays plain, and a
    /// constant keeps its context, which `datum->syntax` may ask for.
    pub(super) fn to_match(self) -> Value {
        let is_plain = self.wrap == Value::NULL && self.source.is_none() && !self.is_syntax;
        if self.datum == Value::NULL || is_plain && self.module == Module::current() {
            self.datum
        } else {
            Syntax::new(self.datum, self.wrap, self.module.into(), self.source).into()
        }
    }

    /// The number of pairs in its chain, or none if that is circular.
    pub(super) fn pair_count(self) -> Option<usize> {
        let (mut rest, mut seen, mut count) = (self.datum, Value::NULL, 0usize);
        while let Some((_, next)) = rest.uncons() {
            count += 1;
            if count.is_power_of_two() {
                seen = rest;
            }
            rest = if next.is::<Syntax>() { Form::new(next, self.module).datum } else { next };
            if rest == seen {
                return None;
            }
        }
        Some(count)
    }

    #[inline]
    pub fn uncons(self) -> Option<(Form, Form)> {
        self.datum.uncons().map(|(first, rest)| (self.part(first), self.part(rest)))
    }

    pub(super) fn head(self) -> Option<Form> {
        self.datum.uncons().map(|(first, _)| self.part(first))
    }

    /// The elements of a vector, as a list.
    pub(super) fn vector_elements(self) -> Option<Form> {
        self.datum.cast::<Vector>().map(|vector| Form { datum: vector.iter().collect(), ..self })
    }

    pub fn is_null(self) -> bool {
        self.datum.is_null()
    }

    pub fn symbol(self) -> Option<Symbol> {
        self.datum.cast()
    }

    pub fn is_identifier(self) -> bool {
        self.datum.is::<Symbol>()
    }

    pub(super) fn within(self, rib: Rib) -> Form {
        Form { wrap: wrap::add(rib, self.wrap), ..self }
    }

    pub(super) fn marks(self) -> Value {
        wrap::marks(self.wrap)
    }

    pub(super) fn binding(self) -> Option<Binding> {
        wrap::resolve(self.symbol()?, self.wrap)
    }

    /// What the identifier `name`, which is this form's datum, stands for.
    pub(super) fn meaning(self, name: Symbol) -> Meaning {
        let global = Meaning::Global(GlobalName { module: self.module, name });
        wrap::resolve(name, self.wrap).map_or(global, |binding| binding.meaning.get())
    }

    /// Whether a binding of either identifier would capture the other.
    pub fn binds_same_as(self, other: Form) -> bool {
        self.datum == other.datum && wrap::same_marks(self.marks(), other.marks())
    }

    /// Whether two identifiers refer to the same thing.
    pub fn means_same_as(self, other: Form) -> Result<bool> {
        let (Some(name), Some(other_name)) = (self.symbol(), other.symbol()) else {
            return Ok(false);
        };
        Ok(match (self.meaning(name), other.meaning(other_name)) {
            (Meaning::Global(one), Meaning::Global(another)) if one == another => true,
            (Meaning::Global(one), Meaning::Global(another)) => same_binding(one, another)?,
            _ => self.binding().is_some_and(|binding| other.binding() == Some(binding)),
        })
    }

    /// A `syntax-error` about this form. `who` is empty if no keyword is to blame.
    #[cold]
    pub fn error(self, who: &str, message: &str) -> Error {
        self.violation(who, message, None)
    }

    /// A `syntax-error` about one part of this form.
    #[cold]
    pub(super) fn error_at(self, who: &str, message: &str, part: Form) -> Error {
        self.violation(who, message, Some(part))
    }

    #[cold]
    pub(super) fn unmatched(self) -> Error {
        self.error("", "source expression failed to match any pattern")
    }

    fn violation(self, who: &str, message: &str, part: Option<Form>) -> Error {
        let who = (!who.is_empty()).then(|| Symbol::new(who));
        let source = part.and_then(|part| part.source).or(self.source).map(reader::vouch_for);
        let part = part.map(|part| strip(part.datum));
        let arguments = [who.into(), message.into(), source.into(), strip(self.datum), part.into()];
        Error::throw(sym!("syntax-error"), list(&arguments))
    }
}

pub(super) fn bound_variable(global: GlobalName) -> Result<Option<Variable>> {
    Ok(global.module.variable(global.name)?.filter(|variable| variable.is_bound()))
}

/// Whether two top-level names have the same variable, or are the same name and both unbound.
pub(super) fn same_binding(one: GlobalName, another: GlobalName) -> Result<bool> {
    let variable = bound_variable(one)?;
    // One fact then serves for all the literals that a name is compared with.
    if variable.is_none() && one.name != another.name {
        facts::note(Question::Bound(one), 0);
        return Ok(false);
    }
    let is_same = variable == bound_variable(another)?;
    facts::note(Question::Same(one, another), is_same.into());
    Ok(is_same)
}
