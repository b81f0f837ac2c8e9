//! The fluids that hold the current ports and the defaults for new ones, each made on first use.

use super::{Buffering, Encoding, Mode, Port};
use crate::sys;
use crate::types::fluid::Fluid;
use crate::value::{Global, Value, sym};

fn standard_port(fd: i32, mut mode: Mode) -> Value {
    if fd == libc::STDERR_FILENO || mode.writes && sys::fd::is_terminal(fd) {
        mode.buffering = Buffering::None;
    }
    let port = Port::on_descriptor(fd, mode, Encoding::of_locale());
    port.set_revealed(1);
    port.into()
}

pub fn input_fluid() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(standard_port(libc::STDIN_FILENO, Mode::READ)))
}

pub fn output_fluid() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(standard_port(libc::STDOUT_FILENO, Mode::WRITE)))
}

pub fn error_fluid() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(standard_port(libc::STDERR_FILENO, Mode::WRITE)))
}

pub fn warning_fluid() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(error_fluid().default()))
}

/// The name of the encoding of new ports, or false for Latin-1.
pub fn default_encoding_fluid() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(Encoding::of_locale().name().into()))
}

pub fn default_strategy_fluid() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(sym!("substitute").into()))
}

/// The parameters check their values, but the fluids can be set directly.
#[inline]
fn port_in(fluid: Fluid) -> Port {
    let port = fluid.get().cast().or_else(|| fluid.default().cast());
    port.expect("the default is a port")
}

#[inline]
pub fn current_input() -> Port {
    port_in(input_fluid())
}

#[inline]
pub fn current_output() -> Port {
    port_in(output_fluid())
}

pub fn current_error() -> Port {
    port_in(error_fluid())
}
