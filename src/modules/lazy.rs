//! Defining builtins, and the procedures of embedded modules and compiled files, on first use.

use super::catalogue::{self, Builtin, Origin};
use crate::bytecode::Program;
use crate::cache::{Definition, StoredProcedure};
use crate::expand::{Form, Macro, Special, facts};
use crate::gc::Lock;
use crate::types::module::Module;
use crate::types::table::{Table, Weakness};
use crate::value::{Error, Global, Native, Result, Symbol, Value, Variable, cons, sym};
use crate::vm::interrupt::Asyncs;
use crate::vm::{Thread, dynamic, limits};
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
        Origin::Source { is_macro: false, .. } => {
            postpone(Variable::new(Value::UNDEFINED), index.into())
        }
        Origin::Source { .. } => {
            let waiting = Macro::new(name.into(), Value::FALSE, Value::FALSE);
            postpone(Variable::new(waiting.into()), index.into())
        }
    })
}

/// For each lazy variable: the index of its builtin, its stored procedure, or else its module and
/// its definition.
fn postponed() -> Table {
    static POSTPONED: Global<Table> = Global::new();
    POSTPONED.get_or_init(|| Table::with(Weakness::Key, 256))
}

fn postpone(variable: Variable, definition: Value) -> Variable {
    postponed().set_eq(variable, definition);
    variable.make_lazy();
    variable
}

/// If `form` defines a new procedure in the current module, put that off and return true.
///
/// It will be expanded with the macros that the module ends up with, so this is only for modules
/// that are written with that in mind.
pub fn postpone_procedure(form: Value) -> Result<bool> {
    let module = Module::current();
    let parts = || {
        let (keyword, rest) = Form::new(form, module).uncons()?;
        Some((keyword.symbol()?, rest.uncons()?.0.uncons()?.0.symbol()?))
    };
    let Some((keyword, name)) = parts() else { return Ok(false) };
    let is_definition = [sym!("define"), sym!("define*")].contains(&keyword)
        && module.variable(keyword)? == Module::core().own_variable(keyword);
    if !is_definition || module.own_variable(name).is_some_and(Variable::is_bound) {
        return Ok(false);
    }
    postpone(module.ensure_local(name)?, cons(module, form));
    Ok(true)
}

/// Make a definition from a compiled file. Returns whether it only gave a name its first value.
pub fn define_stored(name: Symbol, definition: Definition) -> Result<bool> {
    let module = Module::current();
    // Code or a host may have got hold of a variable that is bound, and read it directly.
    let is_first = module.is_plain() && !module.own_variable(name).is_some_and(Variable::is_bound);
    match definition {
        Definition::Constant(value) => module.define(name, value)?,
        Definition::Procedure(stored) if is_first => {
            postpone(module.ensure_local(name)?, stored.into())
        }
        Definition::Procedure(stored) => module.define(name, stored.make()?)?,
    };
    Ok(is_first)
}

/// Evaluate the definition of a lazy variable.
pub fn define(variable: Variable) -> Result<()> {
    limits::suspended(|| define_now(variable))
}

fn define_now(variable: Variable) -> Result<()> {
    Error::check_stack()?;
    let definition = postponed().get_eq(variable).unwrap_or(Value::FALSE);
    if let Some(stored) = definition.cast::<Native<StoredProcedure>>() {
        variable.fill(stored.make()?);
        postponed().remove_eq(variable);
        return Ok(());
    }
    if let Some((module, form)) = definition.uncons() {
        // Two threads may both do this, which for a procedure does no harm.
        return evaluate(variable, module, form);
    }
    // One definition often needs another, so only the outermost takes the lock.
    static DEFINING: Lock<()> = Lock::new(());
    let _defining = (!DEFINING.is_held()).then(|| DEFINING.lock());
    let builtin = definition.cast::<usize>().filter(|_| variable.is_lazy());
    let Some(&Origin::Source { file, start, end, line, .. }) =
        builtin.map(|it| &catalogue::builtins()[it].origin)
    else {
        return Ok(());
    };
    let (name, text) = catalogue::core_file(file);
    let form = reader::read_code(catalogue::open(&text[start as usize..end as usize], name, line))?;
    evaluate(variable, Module::core().into(), form)
}

fn evaluate(variable: Variable, module: Value, form: Value) -> Result<()> {
    let evaluate = || {
        dynamic::with_fluid(Module::current_fluid(), module, || builtins::eval::evaluate(form))?;
        super::pure_macros::note_definition(form, module.to()?)
    };
    let result = facts::unrecorded(|| dynamic::with_fluid(Asyncs::block_count(), 1, evaluate));
    Thread::current().asyncs.note_unblocked();
    result.map(|_| postponed().remove_eq(variable))
}
