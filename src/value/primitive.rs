//! What `#[primitive]` expands to, and the test for things that can be called.

use super::{Result, Struct, Tag, Value, handle};
use crate::gc::Trace;
use std::sync::OnceLock;

/// How many arguments a procedure takes.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default, Trace)]
pub struct Arity {
    pub required: u32,
    pub optional: u32,
    pub rest: bool,
}

impl Arity {
    pub const fn exactly(required: u32) -> Arity {
        Arity { required, optional: 0, rest: false }
    }

    #[inline(always)]
    pub fn accepts(self, count: usize) -> bool {
        count >= self.required as usize && (self.rest || count <= self.positional())
    }

    #[inline(always)]
    pub fn positional(self) -> usize {
        self.required as usize + self.optional as usize
    }
}

/// A procedure written in Rust.
pub struct Primitive {
    pub name: &'static str,
    pub doc: &'static str,
    /// The parameters' names, separated by spaces.
    pub parameters: &'static str,
    pub arity: Arity,
    /// Checks the arguments' types and does the work. The caller has checked their number.
    pub run: fn(&[Value]) -> Result<Value>,
}

static SMOB_APPLIER: OnceLock<fn(Value) -> Option<Value>> = OnceLock::new();

handle!(
    /// A program, an applicable struct or an applicable smob.
    Procedure, "procedure", |value| value.has_tag(Tag::Program) || Procedure::is_indirect(value)
);

impl Procedure {
    fn is_indirect(value: Value) -> bool {
        value.cast::<Struct>().is_some_and(Struct::is_applicable)
            || Procedure::smob_applier(value).is_some()
    }

    /// Set how to find the procedure that applies a smob; it gets the smob as its first argument.
    pub fn set_smob_applier(find: fn(Value) -> Option<Value>) {
        let _ = SMOB_APPLIER.set(find);
    }

    pub fn smob_applier(value: Value) -> Option<Value> {
        SMOB_APPLIER.get().filter(|_| value.has_tag(Tag::Smob))?(value)
    }
}
