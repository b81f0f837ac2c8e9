//! Modules and top-level variables.
//!
//! A module's name in C is its parts with spaces between them, such as "ice-9 match".

use super::SCM;
use super::arguments::{TERMINATED, argument, bytes};
use super::entry::{builtin, enter};
use super::text::utf8;
use crate::types::module::{Field, Module};
use crate::types::port::from_c_bytes;
use crate::value::{Error, Keyword, Result, Symbol, Value, Variable, list};
use crate::vm::{dynamic, foreign};
use std::ffi::{c_char, c_void};

/// The symbol for a name in C source: UTF-8, or failing that in the locale's encoding.
pub(super) unsafe fn symbol(name: *const c_char) -> Result<Symbol> {
    let name = bytes(name, TERMINATED)?;
    Ok(str::from_utf8(name).map_or_else(|_| Symbol::intern(from_c_bytes(name).text()), Symbol::new))
}

pub(super) unsafe fn module_name(name: *const c_char) -> Result<Value> {
    Ok(utf8(name, TERMINATED)?.split_ascii_whitespace().map(Symbol::new).collect())
}

fn require(module: Module, name: Symbol) -> Result<Value> {
    module.ready_variable(name)?.map(Value::from).ok_or_else(|| Error::unbound_variable(name))
}

/// Return the module (guile).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_the_root_module() -> SCM {
    enter(|| Ok(Module::root().into()))
}

/// Define NAME as VALUE in the current module, and return the variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_define(name: *const c_char, value: SCM) -> SCM {
    enter(|| Ok(Module::current().define(symbol(name)?, value)?.into()))
}

/// Define NAME as VALUE in MODULE, and return the variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_module_define(module: SCM, name: *const c_char, value: SCM) -> SCM {
    enter(|| Ok(argument::<Module>(module, 1)?.define(symbol(name)?, value)?.into()))
}

/// Return the variable that the symbol SYM means in the current module. It is an error if there
/// is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_lookup(sym: SCM) -> SCM {
    enter(|| require(Module::current(), argument(sym, 1)?))
}

/// Return the variable that NAME means in the current module. It is an error if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_lookup(name: *const c_char) -> SCM {
    enter(|| require(Module::current(), symbol(name)?))
}

/// Return the variable that the symbol SYM means in MODULE. It is an error if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_module_lookup(module: SCM, sym: SCM) -> SCM {
    enter(|| require(argument(module, 1)?, argument(sym, 2)?))
}

/// Return the variable that NAME means in MODULE. It is an error if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_module_lookup(module: SCM, name: *const c_char) -> SCM {
    enter(|| require(argument(module, 1)?, symbol(name)?))
}

/// Return the module NAME, such as "ice-9 match", after loading it or else making it if need be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_resolve_module(name: *const c_char) -> SCM {
    enter(|| builtin!("resolve-module", module_name(name)?))
}

/// Return the module whose name is the list NAME, after loading it if need be; or #f.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_maybe_resolve_module(name: SCM) -> SCM {
    enter(|| existing_module(name))
}

fn existing_module(name: Value) -> Result<Value> {
    builtin!("resolve-module", name, true, false, Keyword::new("ensure"), false)
}

/// Define the module NAME, call INIT, unless it is NULL, with DATA while that module is current,
/// and return the module.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_define_module(
    name: *const c_char,
    init: Option<unsafe extern "C" fn(*mut c_void)>,
    data: *mut c_void,
) -> SCM {
    enter(|| {
        let module = builtin!("define-module*", module_name(name)?)?;
        if let Some(init) = init {
            let call = || foreign::call(init as usize, &[data as usize]);
            dynamic::with_fluid(Module::current_fluid(), module, call)?;
        }
        Ok(module)
    })
}

/// Import the module NAME into the current module.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_use_module(name: *const c_char) {
    enter(|| builtin!("process-use-modules", list(&[list(&[module_name(name)?])])));
}

/// Call FUNC with DATA while MODULE is current, and return its result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_call_with_current_module(
    module: SCM,
    func: unsafe extern "C" fn(*mut c_void) -> SCM,
    data: *mut c_void,
) -> SCM {
    enter(|| {
        dynamic::with_fluid(Module::current_fluid(), argument::<Module>(module, 1)?, || {
            foreign::call_for_value(func as usize, &[data as usize])
        })
    })
}

/// A name in a named module: among its exports, or among all that it sees.
pub(super) struct Binding {
    module_name: Value,
    module: Module,
    name: Symbol,
}

impl Binding {
    pub fn new(module_name: Value, name: Value, is_public: bool) -> Result<Binding> {
        let missing = |message| Error::misc(message, &[module_name]);
        let module = existing_module(module_name)?.cast::<Module>();
        let mut module = module.ok_or_else(|| missing("Module named ~s does not exist"))?;
        if is_public {
            let interface = module.field(Field::PublicInterface).get().cast();
            module = interface.ok_or_else(|| missing("Module ~s has no public interface"))?;
        }
        Ok(Binding { module_name, module, name: argument(name, 2)? })
    }

    pub unsafe fn from_c(
        module: *const c_char,
        name: *const c_char,
        is_public: bool,
    ) -> Result<Binding> {
        Binding::new(module_name(module)?, symbol(name)?.into(), is_public)
    }

    pub fn variable(self) -> Result<Value> {
        self.module.ready_variable(self.name).map(Value::from)
    }

    pub fn lookup(self) -> Result<Value> {
        let irritants = [self.name.into(), self.module_name];
        let missing = || Error::misc("No variable bound to ~s in module ~s", &irritants);
        self.variable()?.if_true().ok_or_else(missing)
    }

    pub fn value(self) -> Result<Value> {
        let name = self.name;
        self.lookup()?.to::<Variable>()?.get()?.ok_or_else(|| Error::unbound_variable(name))
    }
}
