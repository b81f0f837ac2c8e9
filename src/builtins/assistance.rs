//! What error reports and the REPL's help are made from.

use super::procedures::{procedure_property, set_procedure_property};
use super::programs;
use crate::bytecode::{ClauseInfo, Program};
use crate::expand::Macro;
use crate::gc::GcVec;
use crate::modules::catalogue;
use crate::reader::{self, Outline};
use crate::value::{List, Procedure, Symbol, Value, sym};
use libscheme_macros::primitive;

/// Return TEXT with spaces in place of its comments, and double quotes in place of its literal text.
#[primitive("code-outline", internal)]
fn code_outline(text: String) -> String {
    Outline::of(&text).code.into_iter().collect()
}

/// Return the place that has been recorded for OBJ, as (file line column), or #f.
#[primitive("recorded-place", internal)]
fn recorded_place(obj: Value) -> Option<Value> {
    reader::source_of(obj).map(|source| source.to_place())
}

/// Return the first of the strings in CANDIDATES that is most like TEXT, or #f if none is near.
#[primitive("nearest-text", internal)]
fn nearest_text(text: String, candidates: List) -> Option<String> {
    let length = text.chars().count();
    let most_slips = match length {
        0..=2 => return None,
        3..=7 => 1,
        _ => 2,
    };
    let candidates = candidates.iter().filter_map(Value::cast::<String>);
    let measured = candidates
        .filter(|other| other.chars().count().abs_diff(length) <= most_slips)
        .map(|other| (strsim::osa_distance(&text, &other), other));
    let near = measured.filter(|(slips, _)| (1..=most_slips).contains(slips));
    near.min_by_key(|(slips, _)| *slips).map(|(_, other)| other)
}

/// Return the paths of the embedded modules whose source contains TEXT.
#[primitive("embedded-modules-containing", internal)]
fn embedded_modules_containing(text: String) -> Value {
    let modules = catalogue::library().iter();
    modules.filter(|(_, source)| source.contains(&text)).map(|(path, _)| *path).collect()
}

/// Return the lambda list of PROC with the names that its docstring uses, if it is written in Rust.
#[primitive("primitive-lambda-list", internal)]
fn primitive_lambda_list(proc: Value) -> Option<Value> {
    let program = proc.cast::<Program>()?;
    let names = program.as_primitive()?.parameters.split_whitespace();
    let names =
        names.map(|it| Symbol::new(it.trim_start_matches('-'))).collect::<GcVec<_>>().leak();
    let unnamed = *programs::clauses(program).first()?;
    let (required, others) = names.split_at_checked(unnamed.required.len())?;
    let (optional, rest) = others.split_at_checked(unnamed.optional.len())?;
    let rest = rest.first().copied().into();
    Some(programs::lambda_list(&ClauseInfo { required, optional, rest, ..unnamed }))
}

/// Return the docstring of a procedure, or of a keyword that is built into the expander; or #f.
#[primitive("own-documentation", internal)]
fn own_documentation(obj: Value) -> Option<Value> {
    match obj.cast::<Macro>() {
        Some(keyword) => keyword.special().map(|special| special.documentation().into()),
        None => procedure_property(obj.cast()?, sym!("documentation").into()),
    }
}

/// Give PROC the docstring TEXT, and return it.
#[primitive("documented", internal)]
fn documented(text: Value, proc: Procedure) -> Value {
    set_procedure_property(proc, sym!("documentation").into(), text);
    proc.into()
}
