//! The hygienic expander: forms in, [`tree`] out.
//!
//! Hygiene is by marks and ribs. Each macro use stamps what it introduces with a fresh mark, and
//! each binding form adds a rib that maps a name with its marks to a meaning. Both are pushed down
//! lazily, as a form is taken apart. The common derived forms and `syntax-rules` are built in, so
//! most code expands without running any Scheme.

mod bindings;
mod body;
mod budget;
mod capture;
mod conditionals;
mod expression;
pub mod facts;
mod fingerprint;
mod form;
mod lambda;
mod macros;
mod pattern;
mod purity;
mod qualified;
mod quasiquote;
mod reflection;
mod rules;
mod special;
mod strip;
mod syntax_case;
mod template;
mod toplevel;
pub mod tree;
mod wrap;

pub use fingerprint::Fingerprint;
pub use form::Form;
pub use macros::Macro;
pub use pattern::CompiledPattern;
pub use qualified::in_module;
pub use reflection::{binding_identity, defined_binding, local_binding, locally_bound_identifiers};
pub use rules::Rules;
pub use special::Special;
pub use strip::strip;
pub use template::CompiledTemplate;
pub use wrap::fresh_identifier;

use crate::types::module::Module;
use crate::value::{Result, Value};
use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;
use tree::{Builder, Expr, Var};

/// Compiles and runs a tree; the expander needs that for macro transformers and `eval-when`.
pub type Evaluate = for<'a> fn(&'a Bump, Expr<'a>) -> Result<Value>;

/// Expand a top-level form in the current module.
pub fn expand(arena: &Bump, form: Value, evaluate: Evaluate) -> Result<Expr<'_>> {
    Expander::new(arena, evaluate).top_level(Form::new(form, Module::current()))
}

/// As [`expand`], for `eval`. Guile's compiler lets a `letrec` value use a sibling, and so files
/// depend on it; its `eval` does not. Nor do the situations `compile` and `load` arise there.
pub fn expand_for_eval(arena: &Bump, form: Value, evaluate: Evaluate) -> Result<Expr<'_>> {
    Expander { is_eval: true, ..Expander::new(arena, evaluate) }
        .top_level(Form::new(form, Module::current()))
}

/// Expand an expression that may use the variables that `the-environment` has `lent`.
pub fn expand_in_scope(
    arena: &Bump,
    form: Value,
    lent: Value,
    evaluate: Evaluate,
) -> Result<Expr<'_>> {
    Expander { lent, ..Expander::new(arena, evaluate) }
        .expression(Form::new(form, Module::current()))
}

/// The state of expanding one piece of code that will be compiled as a whole.
struct Expander<'a> {
    arena: &'a Bump,
    evaluate: Evaluate,
    /// Tells this piece's variables from those of another, such as the code around a transformer.
    unit: u64,
    variables: ArenaVec<'a, &'a Var<'a>>,
    /// An association list from the bindings of other pieces to the procedures that reach them.
    lent: Value,
    /// Whether `the-environment` has kept some scope of this piece for later.
    has_lent: bool,
    is_eval: bool,
    spent: budget::Spent,
}

impl<'a> Expander<'a> {
    fn new(arena: &'a Bump, evaluate: Evaluate) -> Self {
        let (unit, variables) = (wrap::next_serial(), ArenaVec::new_in(arena));
        Expander {
            arena,
            evaluate,
            unit,
            variables,
            lent: Value::NULL,
            has_lent: false,
            is_eval: false,
            spent: budget::Spent::nothing(arena),
        }
    }

    /// Makes the nodes that stand for `form`.
    fn at(&self, form: Form) -> Builder<'a> {
        Builder { arena: self.arena, source: form.source }
    }

    fn vec<T>(&self) -> ArenaVec<'a, T> {
        ArenaVec::new_in(self.arena)
    }

    /// The elements of `form`, if it is a proper list.
    fn elements(&self, form: Form) -> Option<&'a [Form]> {
        let (elements, tail) = self.elements_and_tail(form);
        tail.is_null().then_some(elements)
    }

    fn elements_and_tail(&self, mut form: Form) -> (&'a [Form], Form) {
        let mut elements = ArenaVec::with_capacity_in(4, self.arena);
        let mut seen = Value::NULL;
        while let Some((first, rest)) = form.uncons() {
            elements.push(first);
            if elements.len().is_power_of_two() {
                seen = form.datum;
            }
            form = rest;
            if form.datum == seen && seen.is_pair() {
                break;
            }
        }
        (elements.into_bump_slice(), form)
    }

    /// The elements of a special form after its keyword.
    fn operands(&self, form: Form) -> Result<&'a [Form]> {
        self.elements(form).and_then(|all| all.get(1..)).ok_or_else(|| form.unmatched())
    }
}
