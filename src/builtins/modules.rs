//! Modules and their bindings. Naming, loading and importing them is in `modules.scm`.

use crate::bytecode::Program;
use crate::expand::Special;
use crate::modules::{catalogue, lazy};
use crate::reader;
use crate::types::fluid::Fluid;
use crate::types::module::Module;
use crate::types::port::Port;
use crate::types::record::RecordType;
use crate::types::table::Table;
use crate::value::{Error, Result, Symbol, Value, Variable, list};
use libscheme_macros::primitive;

/// A module argument, where #f means the root module.
fn or_root(module: Value) -> Result<Module> {
    if module.is_false() {
        Ok(Module::root())
    } else {
        module.cast().ok_or_else(|| Error::wrong_type(1, "module", module))
    }
}

/// Return #t if OBJ is a module.
#[primitive("module?", c = "scmx_module_p")]
fn is_module(obj: Value) -> bool {
    obj.is::<Module>()
}

/// Return the record type of modules.
#[primitive("module-record-type", internal)]
fn module_record_type() -> RecordType {
    Module::record_type()
}

/// Return a new module with no name, no bindings and no imports.
#[primitive("new-module", internal)]
fn new_module() -> Module {
    Module::new()
}

/// Return the list of (guile), (guile-user) and (libscheme core).
#[primitive("initial-modules", internal)]
fn initial_modules() -> Value {
    list(&[Module::root().into(), Module::user().into(), Module::core().into()])
}

/// Return the fluid that holds the current module.
#[primitive("current-module-fluid", internal)]
fn current_module_fluid() -> Fluid {
    Module::current_fluid()
}

/// Return the module in which top-level forms are evaluated.
#[primitive("current-module", c = "scm_current_module")]
#[primitive("interaction-environment", c = "scm_interaction_environment")]
fn current_module() -> Module {
    Module::current()
}

/// Make MODULE the current module, and return the one that was.
#[primitive("set-current-module", c = "scm_set_current_module")]
fn set_current_module(module: Module) -> Value {
    Module::current_fluid().replace(module.into())
}

/// Return the table from names to the variables that MODULE itself has.
#[primitive("module-obarray")]
fn module_obarray(module: Module) -> Table {
    if [Module::root(), Module::core()].iter().any(|lazy| lazy.obarray() == module.obarray()) {
        let names = catalogue::builtins().iter().map(|builtin| builtin.name);
        for name in names.chain(Special::ALL.iter().map(|special| special.name())) {
            module.own_variable(Symbol::new(name));
        }
    }
    module.obarray()
}

/// Return the variable that SYM means in MODULE, or #f.
#[primitive("module-variable", c = "scm_module_variable")]
fn module_variable(module: Value, sym: Symbol) -> Result<Option<Variable>> {
    or_root(module)?.ready_variable(sym)
}

/// Like `module-variable`, but leave a builtin that has not been used yet as it is.
#[primitive("find-variable", internal)]
fn find_variable(module: Module, sym: Symbol) -> Result<Option<Variable>> {
    module.variable(sym)
}

/// Return the variable that MODULE itself has for SYM, or #f.
#[primitive("module-local-variable", c = "scm_module_local_variable")]
fn module_local_variable(module: Value, sym: Symbol) -> Result<Option<Variable>> {
    or_root(module)?.local_variable(sym)?.map(Variable::ready).transpose()
}

/// Return the variable that MODULE itself has for SYM, after making an unbound one if need be.
#[primitive("module-ensure-local-variable!")]
#[primitive("module-make-local-var!")]
fn module_ensure_local_variable(module: Module, sym: Symbol) -> Result<Variable> {
    module.ensure_local(sym)
}

/// Return the variable that MODULE itself has for SYM, after making an unbound one if need be.
#[primitive("ensure-ready-variable", internal, c = "scm_module_ensure_local_variable")]
fn ensure_ready_variable(module: Module, sym: Symbol) -> Result<Variable> {
    module.ensure_local(sym)?.ready()
}

/// Make SYM mean the variable VAR in MODULE.
#[primitive("module-add!")]
fn module_add(module: Module, sym: Symbol, var: Variable) -> Result<()> {
    module.add(sym, var)
}

/// Define SYM as VALUE in MODULE.
#[primitive("module-define!")]
fn module_define(module: Module, sym: Symbol, value: Value) -> Result<()> {
    module.define(sym, value).map(drop)
}

/// Define SYM as VALUE in MODULE, and return the variable.
#[primitive("module-define", internal, c = "scm_module_define")]
fn module_define_variable(module: Module, sym: Symbol, value: Value) -> Result<Variable> {
    module.define(sym, value)
}

/// Define SYM as VALUE in the current module, and return the variable.
#[primitive("define!", c = "scm_define")]
fn define(sym: Symbol, value: Value) -> Result<Variable> {
    Module::current().define(sym, value)
}

/// Return #t if SYM has a value in MODULE, or by default in the current module.
#[primitive("defined?", c = "scm_defined_p")]
fn is_defined(sym: Symbol, module: Option<Module>) -> Result<bool> {
    Ok(module.unwrap_or_else(Module::current).variable(sym)?.is_some_and(Variable::is_bound))
}

/// Return a port on the source of the embedded module at PATH, such as "ice-9/match", or #f.
#[primitive("open-embedded-module", internal)]
fn open_embedded_module(path: String) -> Option<Port> {
    catalogue::library_source(&path).map(|text| catalogue::open(text, &format!("{path}.scm"), 0))
}

/// Like `compile-next`, for an embedded module: its procedures are compiled when first used.
#[primitive("compile-next-embedded", internal)]
fn compile_next_embedded(port: Port) -> Result<Option<Program>> {
    loop {
        match reader::read_code(port)? {
            Value::EOF => return Ok(None),
            form if lazy::postpone_procedure(form)? => {}
            form => {
                let thunk = super::eval::compile_form(form)?;
                crate::modules::pure_macros::note_definition(form, Module::current())?;
                return Ok(Some(thunk));
            }
        }
    }
}
