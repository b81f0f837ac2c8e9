//! Defining builtins on first use.

use super::catalogue::{self, Builtin, Origin};
use crate::bytecode::Program;
use crate::expand::{Macro, Special};
use crate::gc::Lock;
use crate::types::module::Module;
use crate::value::{Error, Result, Symbol, Value, Variable};
use crate::vm::dynamic;
use crate::vm::interrupt::Asyncs;
use crate::{builtins, reader};

fn find(name: &str) -> Option<(usize, &'static Builtin)> {
    let all = catalogue::builtins();
    all.binary_search_by_key(&name, |builtin| builtin.name).ok().map(|index| (index, &all[index]))
}

pub fn is_public(name: Symbol) -> bool {
    with_name(name, |name| {
        Special::named(name).is_some_and(Special::is_public)
            || find(name).is_some_and(|(_, it)| !it.internal)
    })
}

fn with_name<R>(name: Symbol, body: impl FnOnce(&str) -> R) -> R {
    match name.name().text().as_ascii() {
        Some(ascii) => body(ascii),
        None => body(&name.to_string()),
    }
}

pub fn builtin_variable(name: Symbol) -> Option<Variable> {
    if let Some(special) = with_name(name, Special::named) {
        return Some(Variable::new(special.to_macro().into()));
    }
    let (index, builtin) = with_name(name, find)?;
    Some(match builtin.origin {
        Origin::Primitive(primitive) => Variable::new(Program::primitive(primitive).into()),
        Origin::Source { is_macro: false, .. } => Variable::lazy(index, Value::UNDEFINED),
        Origin::Source { .. } => {
            Variable::lazy(index, Macro::new(name.into(), Value::FALSE, Value::FALSE).into())
        }
    })
}

/// Evaluate the definition of the builtin with this index, which sets `variable`.
pub fn define(variable: Variable, index: usize) -> Result<()> {
    // One definition often needs another, so only the outermost takes the lock.
    static DEFINING: Lock<()> = Lock::new(());
    let _defining = (!DEFINING.is_held()).then(|| DEFINING.lock());
    let Origin::Source { file, start, end, line, .. } = catalogue::builtins()[index].origin else {
        return Ok(());
    };
    if variable.pending_builtin().is_none() {
        return Ok(());
    }
    Error::check_stack()?;
    let (name, text) = catalogue::core_file(file);
    let form = reader::read_code(catalogue::open(&text[start as usize..end as usize], name, line))?;
    let evaluate = || {
        dynamic::with_fluid(Module::current_fluid(), Module::core(), || {
            builtins::eval::evaluate(form)
        })
    };
    let result = dynamic::with_fluid(Asyncs::block_count(), 1, evaluate);
    crate::vm::Thread::current().asyncs.note_unblocked();
    result.map(drop)
}
