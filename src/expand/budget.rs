//! The limit on the work that macros may do for one piece of code, which stops endless expansions.

use super::wrap::{self, Rib};
use super::{Expander, Form, Macro, Rules};
use crate::gc;
use crate::types::runtime;
use crate::value::{Error, Native, Result, Value};

const MOST_USES: usize = 2_000_000;
/// A look-up allocates nothing, but costs a step for each layer of a wrap and each namesake in a rib.
const LONGEST_LOOKUP: usize = 20_000;
/// Measuring a look-up costs as much as making it, so that is done once in this many uses.
const USES_PER_MEASURE: usize = 1024;
const MOST_BYTES: usize = 512 << 20;
/// For one use of a `syntax-rules` macro, which computes nothing, so that this is its output.
const MOST_TEMPLATE_BYTES: usize = 64 << 20;
const LARGEST_TREE: usize = 400 << 20;

pub(super) struct Spent {
    uses: usize,
    /// What transformers have allocated.
    bytes: usize,
    /// The costliest use is free: a macro may do any amount of computing, once.
    costliest: usize,
    /// The size of the arena when it last grew.
    tree_bytes: usize,
}

impl Spent {
    pub fn nothing(arena: &bumpalo::Bump) -> Spent {
        Spent { uses: 0, bytes: 0, costliest: 0, tree_bytes: arena.allocated_bytes() }
    }
}

fn has_long_lookups(form: Form, rib: Option<Rib>) -> bool {
    wrap::is_deeper_than(form.head().unwrap_or(form).wrap, LONGEST_LOOKUP)
        || rib.is_some_and(|rib| rib.has_more_namesakes_than(LONGEST_LOOKUP))
}

fn refusal(who: Value, message: &str) -> Error {
    // The form is left out, since it may be vast.
    Error::syntax(who, message, Value::FALSE)
}

impl Expander<'_> {
    /// Call this before expanding a subform: a small form whose parts are shared can be a vast tree.
    #[inline]
    pub(super) fn check_room(&mut self) -> Result<()> {
        Error::check_stack()?;
        let size = self.arena.allocated_bytes();
        if size == self.spent.tree_bytes {
            return Ok(());
        } else if size > LARGEST_TREE {
            return Err(refusal(Value::FALSE, "the expanded form is too large"));
        }
        gc::charge(size - std::mem::replace(&mut self.spent.tree_bytes, size), false);
        runtime::poll()
    }

    pub(super) fn use_macro(
        &mut self,
        keyword: Macro,
        form: Form,
        rib: Option<Rib>,
    ) -> Result<Form> {
        let spent = &mut self.spent;
        if spent.uses >= MOST_USES
            || spent.bytes - spent.costliest > MOST_BYTES
            || (spent.uses + 1).is_multiple_of(USES_PER_MEASURE) && has_long_lookups(form, rib)
        {
            return Err(refusal(keyword.name(), "macro expansion does not seem to end"));
        }
        let before = gc::current().bytes_taken.get();
        let output = keyword.expand(form, rib)?;
        let cost = gc::current().bytes_taken.get().wrapping_sub(before);
        if cost > MOST_TEMPLATE_BYTES && keyword.transformer().is::<Native<Rules>>() {
            return Err(refusal(keyword.name(), "the expanded form is too large"));
        }
        spent.uses += 1;
        spent.bytes = spent.bytes.saturating_add(cost);
        spent.costliest = spent.costliest.max(cost);
        Ok(output)
    }
}
