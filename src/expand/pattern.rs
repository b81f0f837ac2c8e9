//! The patterns of `syntax-rules` and `syntax-case`.
//!
//! Variables are numbered from left to right. A match puts syntax in each one's slot, or a list
//! for each ellipsis that it is under.

use super::wrap::{self, Meaning};
use super::{Form, Special, strip};
use crate::gc::{GcVec, Trace, stack_is_low};
use crate::types::equal::equal;
use crate::types::module::Module;
use crate::value::{Error, ListBuilder, Native, Result, Symbol, Value, Vector, native_type, sym};

#[derive(Clone, Copy, Trace)]
pub(super) enum Pattern {
    Any,
    Variable(usize),
    Literal(Form),
    Datum(Value),
    /// Patterns for the elements, and last one for the tail.
    List(&'static [Pattern]),
    /// `parts` is as for `List`; the one at `repeated`, whose variables are `slots`, has the ellipsis.
    Repeat {
        parts: &'static [Pattern],
        repeated: usize,
        slots: (usize, usize),
    },
    /// A list pattern for the elements.
    Vector(&'static [Pattern]),
}

/// Which identifier is the ellipsis.
#[derive(Clone, Copy)]
pub(super) enum Ellipsis {
    /// `...`, or what `with-ellipsis` has chosen.
    Usual,
    Custom(Form),
    None,
}

/// The name under which `with-ellipsis` records its choice.
pub(super) fn ellipsis_binder() -> Symbol {
    sym!(" ellipsis ")
}

impl Ellipsis {
    pub fn matches(self, form: Form) -> bool {
        match self {
            _ if !form.is_identifier() => false,
            Ellipsis::None => false,
            Ellipsis::Custom(custom) => form.binds_same_as(custom),
            Ellipsis::Usual => {
                match wrap::resolve(ellipsis_binder(), form.wrap).map(|it| it.meaning.get()) {
                    Some(Meaning::Ellipsis(chosen)) => {
                        // Compare as of the `with-ellipsis`: later marks were added to both alike.
                        form.datum == Form::new(chosen, form.module).datum
                    }
                    _ => form.datum == sym!("...").into() && form.is(Special::Ellipsis),
                }
            }
        }
    }
}

pub(super) struct PatternCompiler<'a> {
    pub literals: &'a [Form],
    pub ellipsis: Ellipsis,
    /// Each variable and its depth, by slot.
    pub variables: GcVec<(Form, usize)>,
}

impl PatternCompiler<'_> {
    fn is_literal(&self, form: Form) -> bool {
        self.literals.iter().any(|literal| literal.binds_same_as(form))
    }

    fn is_ellipsis(&self, form: Form) -> bool {
        self.ellipsis.matches(form) && !self.is_literal(form)
    }

    pub fn compile(&mut self, form: Form, depth: usize) -> Result<Pattern> {
        Error::check_stack()?;
        if let Some(elements) = form.vector_elements() {
            let list = self.compile(elements, depth)?;
            Ok(Pattern::Vector(GcVec::from(&[list][..]).leak()))
        } else if form.datum.is_pair() {
            self.list(form, depth)
        } else if !form.is_identifier() {
            Ok(Pattern::Datum(strip(form.datum)))
        } else if self.is_literal(form) {
            Ok(Pattern::Literal(form))
        } else if self.is_ellipsis(form) {
            Err(form.error("syntax-case", "misplaced ellipsis"))
        } else if form.datum == sym!("_").into() && form.is(Special::Underscore) {
            Ok(Pattern::Any)
        } else if self.variables.iter().any(|(other, _)| other.binds_same_as(form)) {
            Err(form.error("syntax-case", "duplicate pattern variable"))
        } else {
            self.variables.push((form, depth));
            Ok(Pattern::Variable(self.variables.len() - 1))
        }
    }

    fn list(&mut self, mut form: Form, depth: usize) -> Result<Pattern> {
        form.pair_count().ok_or_else(|| form.error("syntax-case", "circular pattern"))?;
        let (mut parts, mut repeat) = (GcVec::new(), None);
        while let Some((first, rest)) = form.uncons() {
            match rest.uncons().filter(|(next, _)| repeat.is_none() && self.is_ellipsis(*next)) {
                Some((_, after)) => {
                    let (index, first_slot) = (parts.len(), self.variables.len());
                    parts.push(self.compile(first, depth + 1)?);
                    repeat = Some((index, (first_slot, self.variables.len())));
                    form = after;
                }
                None => {
                    parts.push(self.compile(first, depth)?);
                    form = rest;
                }
            }
        }
        parts.push(self.compile(form, depth)?);
        let parts = parts.leak();
        Ok(repeat.map_or(Pattern::List(parts), |(repeated, slots)| Pattern::Repeat {
            parts,
            repeated,
            slots,
        }))
    }
}

impl Pattern {
    pub fn matches(&self, form: Form, slots: &mut [Value]) -> Result<bool> {
        match *self {
            Pattern::Any => Ok(true),
            Pattern::Variable(slot) => {
                slots[slot] = form.to_match();
                Ok(true)
            }
            Pattern::Literal(literal) => form.means_same_as(literal),
            Pattern::Datum(Value::NULL) => Ok(form.is_null()),
            Pattern::Datum(datum) => Ok(!form.datum.is_pair() && equal(strip(form.datum), datum)?),
            _ if stack_is_low() => Error::with_more_stack(|| self.matches(form, slots)),
            Pattern::Vector(list) => {
                form.vector_elements().map_or(Ok(false), |it| list[0].matches(it, slots))
            }
            Pattern::List(parts) => match_list(parts, form, slots),
            Pattern::Repeat { parts, repeated, slots: (first, end) } => {
                let Some(mut form) = match_prefix(&parts[..repeated], form, slots)? else {
                    return Ok(false);
                };
                let after = &parts[repeated + 1..];
                let Some(count) = form.pair_count().and_then(|it| it.checked_sub(after.len() - 1))
                else {
                    return Ok(false);
                };
                let mut lists: GcVec<_> = (first..end).map(|_| ListBuilder::new()).collect();
                for _ in 0..count {
                    let Some(rest) = match_prefix(&parts[repeated..=repeated], form, slots)? else {
                        return Ok(false);
                    };
                    lists.iter_mut().zip(&slots[first..end]).for_each(|(list, &it)| list.push(it));
                    form = rest;
                }
                slots[first..end]
                    .iter_mut()
                    .zip(&lists)
                    .for_each(|(slot, list)| *slot = list.finish());
                match_list(after, form, slots)
            }
        }
    }
}

/// Match the first elements of a list, and return what follows them.
fn match_prefix(parts: &[Pattern], mut form: Form, slots: &mut [Value]) -> Result<Option<Form>> {
    for part in parts {
        match form.uncons() {
            Some((first, rest)) if part.matches(first, slots)? => form = rest,
            _ => return Ok(None),
        }
    }
    Ok(Some(form))
}

fn match_list(parts: &[Pattern], form: Form, slots: &mut [Value]) -> Result<bool> {
    let Some((tail, elements)) = parts.split_last() else { return Ok(false) };
    match_prefix(elements, form, slots)?.map_or(Ok(false), |rest| tail.matches(rest, slots))
}

/// The pattern of a `syntax-case` clause, as a constant in compiled code.
#[derive(Trace)]
pub struct CompiledPattern {
    pattern: Pattern,
    slots: usize,
}
native_type!(CompiledPattern, "syntax-pattern");

impl CompiledPattern {
    pub(super) fn new(pattern: Pattern, slots: usize) -> Native<CompiledPattern> {
        Native::new(CompiledPattern { pattern, slots })
    }

    /// The vector of what the variables matched, if `syntax` matches.
    pub fn apply(&self, syntax: Value) -> Result<Option<Vector>> {
        let mut slots: GcVec<Value> = (0..self.slots).map(|_| Value::FALSE).collect();
        let matched = self.pattern.matches(Form::new(syntax, Module::current()), &mut slots)?;
        Ok(matched.then(|| Vector::from_slice(&slots)))
    }
}
