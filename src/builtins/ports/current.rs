//! The current ports. `modules/core/ports.scm` makes parameters of these fluids.

use crate::types::fluid::Fluid;
use crate::types::port::{self, InputPort, OutputPort, Port};
use crate::value::Value;
use libscheme_macros::primitive;

trait Role {
    fn fluid() -> Fluid;
}

macro_rules! roles {
    ($($role:ident: $fluid:path),*) => {$(
        struct $role;
        impl Role for $role {
            fn fluid() -> Fluid {
                $fluid()
            }
        }
    )*};
}
roles!(
    Input: port::input_fluid,
    Output: port::output_fluid,
    Errors: port::error_fluid,
    Warnings: port::warning_fluid,
    DefaultEncoding: port::default_encoding_fluid,
    DefaultStrategy: port::default_strategy_fluid
);

/// Return the fluid behind a current port or a default for new ports.
#[primitive("%input-port-fluid", internal, with = "Input")]
#[primitive("%output-port-fluid", internal, with = "Output")]
#[primitive("%error-port-fluid", internal, with = "Errors")]
#[primitive("%warning-port-fluid", internal, with = "Warnings")]
#[primitive("%port-encoding-fluid", internal, with = "DefaultEncoding")]
#[primitive("%conversion-strategy-fluid", internal, with = "DefaultStrategy")]
fn fluid<R: Role>() -> Fluid {
    R::fluid()
}

/// Return the port that now has this role.
#[primitive("%current-input-port", c = "scm_current_input_port", internal, with = "Input")]
#[primitive("%current-output-port", c = "scm_current_output_port", internal, with = "Output")]
#[primitive("%current-error-port", c = "scm_current_error_port", internal, with = "Errors")]
#[primitive("%current-warning-port", c = "scm_current_warning_port", internal, with = "Warnings")]
fn current<R: Role>() -> Value {
    R::fluid().get()
}

fn replace<R: Role>(port: Port) -> Value {
    R::fluid().replace(port.into())
}

/// Make PORT the current input port, and return the previous one.
#[primitive("set-current-input-port", c = "scm_set_current_input_port")]
fn set_current_input(port: InputPort) -> Value {
    replace::<Input>(*port)
}

/// Give PORT this role, and return the port that had it.
#[primitive("set-current-output-port", c = "scm_set_current_output_port", with = "Output")]
#[primitive("set-current-error-port", c = "scm_set_current_error_port", with = "Errors")]
#[primitive(
    "%set-current-warning-port",
    c = "scm_set_current_warning_port",
    internal,
    with = "Warnings"
)]
fn set_current_output<R: Role>(port: OutputPort) -> Value {
    replace::<R>(*port)
}
