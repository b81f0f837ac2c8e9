//! Native code for the primitives that are often passed as arguments, as in `(map car items)`.
//!
//! Such a primitive gets a *twin*, the procedure `(lambda (a b) (name a b))`, and is entered
//! through the twin's native code.

use super::invariants;
use crate::bytecode::{CodeRef, Program};
use crate::compile::{self, intrinsics};
use crate::expand::tree::{Builder, Clause};
use crate::gc::Arena;
use crate::value::{Result, Symbol, Value};
use crate::vm;

/// A primitive has been called often by native code that did not know it, now with `count` arguments.
#[cold]
pub fn promote(primitive: Program, count: usize) -> Result<()> {
    let code = primitive.code();
    code.calls.set(0);
    let name = primitive.as_primitive().map(|it| it.name);
    if name.and_then(|name| intrinsics::operation_named(name, count)).is_none_or(|op| op.is_store())
        || count > 2
    {
        return Ok(());
    }
    if code.twin.get().is_none() {
        let twin = make_twin(code.name.to()?, count)?;
        twin.twin.set(Some(code));
        code.twin.set(Some(twin));
    }
    code.twin.get().inspect(|&twin| invariants::compile(twin, None));
    Ok(())
}

fn make_twin(name: Symbol, count: usize) -> Result<CodeRef> {
    let thunk = Arena::with(|arena| {
        let at = Builder { arena, source: None };
        let parameters = arena.alloc_slice_fill_with(count, |_| at.variable(name));
        let operands = arena.alloc_slice_fill_iter(parameters.iter().map(|it| at.local(it)));
        let clause = Clause::simple(parameters, at.call_core(name, operands));
        compile::compile(arena, at.lambda(name.into(), Value::NULL, &[clause]))
    })?;
    Ok(vm::call(thunk.into(), &[])?.to::<Program>()?.code())
}
