//! Expanding, compiling and evaluating.

use crate::bytecode::Program;
use crate::expand::tree::{Expr, Node};
use crate::gc::Arena;
use crate::types::port::Port;
use crate::value::{Result, Value};
use crate::{compile, expand, reader, vm};
use bumpalo::Bump;
use libscheme_macros::primitive;

fn evaluate_tree<'a>(arena: &'a Bump, tree: Expr<'a>) -> Result<Value> {
    match tree.node {
        Node::Constant(value) => Ok(value),
        _ => vm::call(compile::compile(arena, tree)?.into(), &[]),
    }
}

/// Return a thunk that evaluates FORM, which is expanded now, in the current module.
#[primitive("compile-form", internal)]
pub(super) fn compile_form(form: Value) -> Result<Program> {
    Arena::with(|arena| compile::compile(arena, expand::expand(arena, form, evaluate_tree)?))
}

/// Return a thunk that evaluates EXPRESSION, with the variables that `the-environment` has LENT.
#[primitive("compile-in-scope", internal)]
fn compile_in_scope(expression: Value, lent: Value) -> Result<Program> {
    Arena::with(|arena| {
        compile::compile_for_eval(
            arena,
            expand::expand_in_scope(arena, expression, lent, evaluate_tree)?,
        )
    })
}

/// Evaluate a form in the current module.
pub(crate) fn evaluate(form: Value) -> Result<Value> {
    vm::call(compile_form(form)?.into(), &[])
}

/// Evaluate EXP in the current module.
#[primitive("primitive-eval", c = "scm_primitive_eval")]
fn primitive_eval(exp: Value) -> Result<Value> {
    let thunk = Arena::with(|arena| {
        compile::compile_for_eval(arena, expand::expand_for_eval(arena, exp, evaluate_tree)?)
    });
    vm::tail_call(thunk?, Value::NULL)
}

/// Read the next form of PORT, and return a thunk that evaluates it; #f at the end.
#[primitive("compile-next", internal)]
fn compile_next(port: Port) -> Result<Option<Program>> {
    match reader::read_code(port)? {
        Value::EOF => Ok(None),
        form => compile_form(form).map(Some),
    }
}

/// Read a form from PORT as syntax that knows where its lists start.
#[primitive("read-code", internal)]
fn read_code(port: Port) -> Result<Value> {
    reader::read_code(port)
}

/// Have the reader fold the case of the symbols in PORT.
#[primitive("fold-case!", internal)]
fn fold_case(port: Port) {
    reader::Options::set_for(port, reader::Options::CASE_INSENSITIVE, 0);
}

/// Return a port on the file at PATH, in the encoding that the file declares, or else UTF-8.
#[primitive("open-source-file", internal)]
fn open_source_file(path: String) -> Result<Port> {
    Port::open_source_file(&path)
}

/// Return FORM with its macros expanded.
#[primitive("macroexpand")]
fn macroexpand(form: Value) -> Result<Value> {
    Arena::with(|arena| compile::unparse(expand::expand(arena, form, evaluate_tree)?))
}

/// Return FORM as the optimiser leaves it.
#[primitive("optimize-form", internal)]
fn optimize_form(form: Value) -> Result<Value> {
    Arena::with(|arena| {
        compile::unparse(compile::optimise(arena, expand::expand(arena, form, evaluate_tree)?)?)
    })
}

/// Return the GNU name of the machine that code is compiled for.
#[primitive("host-triplet", internal)]
fn host_triplet() -> String {
    let vendor = if cfg!(target_arch = "x86_64") { "pc" } else { "unknown" };
    let library = if cfg!(target_env = "musl") { "musl" } else { "gnu" };
    format!("{}-{vendor}-{}-{library}", std::env::consts::ARCH, std::env::consts::OS)
}
