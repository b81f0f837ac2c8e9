//! The templates of `syntax-rules` and `syntax`.
//!
//! A template reads numbered slots. The caller fills those of the pattern variables; each ellipsis
//! steps through lists in some slots, putting the current elements in others of its own.

use super::Form;
use super::macros::Stamp;
use super::pattern::Ellipsis;
use crate::gc::{GcVec, Trace, stack_is_low};
use crate::types::syntax::Syntax;
use crate::value::{Error, ListBuilder, Native, Result, Value, Vector, native_type, sym};

#[derive(Clone, Copy, Trace)]
pub(super) enum Template {
    /// Syntax with no pattern variable in it.
    Constant(Value),
    Slot(usize),
    /// Templates for the elements, and last one for the tail.
    List(&'static [Template]),
    /// Only among the elements of a list. `steps` pairs a list's slot with its element's.
    Repeat {
        element: &'static [Template],
        steps: &'static [(usize, usize)],
    },
    /// A list template for the elements.
    Vector(&'static [Template]),
}

fn boxed(template: Template) -> &'static [Template] {
    GcVec::from(&[template][..]).leak()
}

/// Finds the slot and the depth of a pattern variable, taking a slot from the counter if need be.
pub(super) type FindVariable<'a> =
    &'a mut dyn FnMut(Form, &mut usize) -> Result<Option<(usize, usize)>>;

pub(super) struct TemplateCompiler<'a> {
    find: FindVariable<'a>,
    pub slots: usize,
    /// The steps of the enclosing ellipses: the level, and the two slots.
    steps: GcVec<(usize, (usize, usize))>,
    level: usize,
    /// Counts the things that keep a part from being a constant.
    substitutions: usize,
    has_plain_lists: bool,
}

impl<'a> TemplateCompiler<'a> {
    pub fn new(slots: usize, find: FindVariable<'a>) -> Self {
        let steps = GcVec::new();
        TemplateCompiler { find, slots, steps, level: 0, substitutions: 0, has_plain_lists: false }
    }

    /// Wrap only the identifiers of a constant, since Scheme code may take its lists apart.
    pub fn with_plain_lists(self) -> Self {
        TemplateCompiler { has_plain_lists: true, ..self }
    }

    pub fn compile(&mut self, form: Form, ellipsis: Ellipsis) -> Result<Template> {
        Error::check_stack()?;
        let before = self.substitutions;
        let template = if form.is_identifier() {
            self.identifier(form, ellipsis)?
        } else if let Some(elements) = form.vector_elements() {
            Template::Vector(boxed(self.list(elements, ellipsis)?))
        } else if let Some((first, rest)) = form.uncons()
            && ellipsis.matches(first)
            && let Some((escaped, _)) = rest.uncons().filter(|(_, end)| end.is_null())
        {
            self.substitutions += 1;
            self.compile(escaped, Ellipsis::None)?
        } else if form.pair_count().is_none() {
            return Ok(Template::Constant(form.to_syntax()));
        } else if form.datum.is_pair() {
            self.list(form, ellipsis)?
        } else {
            Template::Constant(form.datum)
        };
        Ok(if self.substitutions != before {
            template
        } else if self.has_plain_lists && !form.is_identifier() {
            Template::Constant(template.instantiate(&mut [], &mut None)?)
        } else {
            Template::Constant(form.to_syntax())
        })
    }

    fn identifier(&mut self, form: Form, ellipsis: Ellipsis) -> Result<Template> {
        let Some((mut slot, depth)) = (self.find)(form, &mut self.slots)? else {
            if ellipsis.matches(form) {
                return Err(form.error("syntax", "misplaced ellipsis"));
            }
            return Ok(Template::Constant(form.datum));
        };
        self.substitutions += 1;
        // The innermost ellipses step through the variable; any further out repeat it.
        let first = self
            .level
            .checked_sub(depth)
            .ok_or_else(|| form.error("syntax", "missing ellipsis"))?;
        for level in first..self.level {
            let existing = self.steps.iter().find(|(at, (from, _))| *at == level && *from == slot);
            slot = existing.map(|(_, (_, to))| *to).unwrap_or_else(|| {
                self.steps.push((level, (slot, self.slots)));
                self.slots += 1;
                self.slots - 1
            });
        }
        Ok(Template::Slot(slot))
    }

    fn list(&mut self, mut form: Form, ellipsis: Ellipsis) -> Result<Template> {
        let mut parts = GcVec::new();
        while let Some((first, mut rest)) = form.uncons() {
            let outer = self.level;
            while let Some((_, after)) = rest.uncons().filter(|(next, _)| ellipsis.matches(*next)) {
                self.level += 1;
                rest = after;
            }
            let mut part = self.compile(first, ellipsis)?;
            while self.level > outer {
                self.level -= 1;
                let level = self.level;
                let steps: GcVec<_> =
                    self.steps.iter().filter(|it| it.0 == level).map(|it| it.1).collect();
                if steps.is_empty() {
                    return Err(form.error("syntax", "extra ellipsis"));
                }
                self.steps.retain(|step| step.0 != level);
                part = Template::Repeat { element: boxed(part), steps: steps.leak() };
            }
            parts.push(part);
            form = rest;
        }
        parts.push(self.compile(form, ellipsis)?);
        Ok(Template::List(parts.leak()))
    }
}

impl Template {
    /// Build the syntax. With a stamp, what the template itself contributes is marked.
    pub fn instantiate(
        &self,
        slots: &mut [Value],
        stamp: &mut Option<&mut Stamp>,
    ) -> Result<Value> {
        Ok(match *self {
            Template::Constant(constant) => match (constant.cast::<Syntax>(), stamp) {
                (Some(syntax), Some(stamp)) => stamp.introduce(syntax),
                _ => constant,
            },
            Template::Slot(slot) => slots[slot],
            _ if stack_is_low() => Error::with_more_stack(|| self.instantiate(slots, stamp))?,
            Template::Vector(list) => Vector::from_list(list[0].instantiate(slots, stamp)?).into(),
            Template::List([elements @ .., tail]) => {
                let mut list = ListBuilder::new();
                for element in elements {
                    element.append_to(&mut list, slots, stamp)?;
                }
                list.finish_with(tail.instantiate(slots, stamp)?)
            }
            Template::List([]) | Template::Repeat { .. } => Value::NULL,
        })
    }

    fn append_to(
        &self,
        out: &mut ListBuilder,
        slots: &mut [Value],
        stamp: &mut Option<&mut Stamp>,
    ) -> Result<()> {
        let Template::Repeat { element, steps } = *self else {
            out.push(self.instantiate(slots, stamp)?);
            return Ok(());
        };
        let mut lists: GcVec<Value> = steps.iter().map(|&(from, _)| slots[from]).collect();
        while lists.iter().any(|rest| rest.is_pair()) {
            for (rest, &(_, to)) in lists.iter_mut().zip(steps) {
                (slots[to], *rest) = rest.uncons().ok_or_else(unequal_lengths)?;
            }
            element[0].append_to(out, slots, stamp)?;
        }
        Ok(())
    }
}

fn unequal_lengths() -> Error {
    let message = "pattern variables under one ellipsis matched different numbers of forms";
    Error::syntax(sym!("syntax").into(), message, Value::FALSE)
}

/// The template of a `syntax` form, as a constant in compiled code.
#[derive(Trace)]
pub struct CompiledTemplate {
    template: Template,
    slots: usize,
    /// The slot for each argument of [`CompiledTemplate::apply`].
    inputs: &'static [usize],
}
native_type!(CompiledTemplate, "syntax-template");

impl CompiledTemplate {
    pub(super) fn new(template: Template, slots: usize, inputs: &'static [usize]) -> Native<Self> {
        Native::new(CompiledTemplate { template, slots, inputs })
    }

    pub fn apply(&self, matches: &[Value]) -> Result<Value> {
        let mut slots: GcVec<Value> = (0..self.slots).map(|_| Value::FALSE).collect();
        self.inputs.iter().zip(matches).for_each(|(&slot, &matched)| slots[slot] = matched);
        self.template.instantiate(&mut slots, &mut None)
    }
}
