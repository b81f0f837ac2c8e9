//! The program's arguments.

use crate::types::fluid::Fluid;
use crate::value::{Global, Value};
use libscheme_macros::primitive;

fn fluid() -> Fluid {
    static ARGUMENTS: Global<Fluid> = Global::new();
    ARGUMENTS.get_or_init(|| Fluid::new(Value::NULL))
}

/// Return the list of the program's name and its arguments.
#[primitive("program-arguments", c = "scm_program_arguments")]
#[primitive("command-line")]
fn program_arguments() -> Value {
    fluid().get()
}

/// Set the list that `program-arguments' returns.
#[primitive("set-program-arguments", c = "scm_set_program_arguments_scm")]
pub(crate) fn set_program_arguments(arguments: Value) {
    fluid().set(arguments);
}
