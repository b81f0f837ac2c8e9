//! The compiler: from the expander's tree to bytecode.
//!
//! | pass | what it does |
//! |---|---|
//! | `lower` | turns `let` and `letrec` into blocks, and calls of core procedures into intrinsics |
//! | `inline` | inlines local procedures, folds and propagates constants and copies, drops dead code |
//! | `analyse` | finds the procedures that are really loops, and everyone's free variables |
//! | `generate` | chooses closure representations, assigns registers and emits instructions |

mod analyse;
mod assembler;
mod fold;
mod generate;
mod inline;
pub mod intrinsics;
mod letrec;
mod lower;
pub mod redefinition;
mod unparse;
mod walk;

pub use unparse::unparse;

use crate::bytecode::Program;
use crate::expand::tree::{Builder, Clause, Expr, Node};
use crate::value::{Result, Value};
use bumpalo::Bump;

/// The tree as the optimiser leaves it.
pub fn optimise<'a>(arena: &'a Bump, tree: Expr<'a>) -> Result<Expr<'a>> {
    let lowered = lower::lower(arena, tree)?;
    if is_optimising() { inline::inline(arena, lowered) } else { Ok(lowered) }
}

/// A procedure of no arguments that evaluates `tree`. If that is a form of a text, it makes no tail
/// call, so that any error in it has a place.
pub fn compile<'a>(arena: &'a Bump, tree: Expr<'a>) -> Result<Program> {
    compile_thunk(arena, tree, tree.source.is_some_and(|source| source.origin().is_true()))
}

/// As [`compile`], for `eval`, whose expression is in tail position.
pub fn compile_for_eval<'a>(arena: &'a Bump, tree: Expr<'a>) -> Result<Program> {
    compile_thunk(arena, tree, false)
}

fn compile_thunk<'a>(arena: &'a Bump, tree: Expr<'a>, keeps_frame: bool) -> Result<Program> {
    let clause = Clause::simple(&[], optimise(arena, tree)?);
    let thunk = Builder { arena, source: tree.source }.lambda(Value::FALSE, Value::NULL, &[clause]);
    let Node::Lambda(thunk) = thunk.node else { unreachable!("a lambda was just made") };
    generate::generate(arena, thunk, analyse::analyse(arena, thunk)?, keeps_frame)
}

/// `LIBSCHEME_OPTIMIZE=0` keeps every procedure as written, for backtraces and for testing.
pub fn is_optimising() -> bool {
    static OPTIMISING: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    *OPTIMISING.get_or_init(|| std::env::var_os("LIBSCHEME_OPTIMIZE").is_none_or(|it| it != "0"))
}
