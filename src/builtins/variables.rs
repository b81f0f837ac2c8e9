//! Variables as first-class objects.

use crate::value::{Error, Result, Value, Variable};
use libscheme_macros::primitive;

/// Return a new variable that holds VALUE.
#[primitive("make-variable", c = "scm_make_variable")]
fn make_variable(value: Value) -> Variable {
    Variable::new(value)
}

/// Return a new variable that is unbound.
#[primitive("make-undefined-variable", c = "scm_make_undefined_variable")]
fn make_undefined_variable() -> Variable {
    Variable::new(Value::UNDEFINED)
}

/// Return #t if OBJ is a variable.
#[primitive("variable?", c = "scm_variable_p")]
fn is_variable(obj: Value) -> bool {
    obj.is::<Variable>()
}

/// Return the value of VARIABLE, which must be bound.
#[primitive("variable-ref", c = "scm_variable_ref")]
fn variable_ref(variable: Variable) -> Result<Value> {
    variable.get()?.ok_or_else(|| Error::misc("variable is unbound: ~S", &[variable.into()]))
}

/// Give VARIABLE the value VALUE.
#[primitive("variable-set!", c = "scm_variable_set_x")]
fn variable_set(variable: Variable, value: Value) {
    variable.set(value);
}

/// Leave VARIABLE unbound.
#[primitive("variable-unset!", c = "scm_variable_unset_x")]
fn variable_unset(variable: Variable) -> Result<()> {
    // A builtin that was never read would otherwise still be defined by the next read.
    variable.get()?;
    variable.set(Value::UNDEFINED);
    Ok(())
}

/// Return #t if VARIABLE has a value.
#[primitive("variable-bound?", c = "scm_variable_bound_p")]
fn is_variable_bound(variable: Variable) -> bool {
    variable.is_bound()
}
