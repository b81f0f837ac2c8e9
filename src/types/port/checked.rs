//! The types of parameters that must be open ports of some kind.

use super::{Port, current_input, current_output};
use crate::value::{Error, FromValue, Result, Value};

macro_rules! checked_port {
    ($(#[$meta:meta])* $name:ident, $expected:literal, |$port:ident| $test:expr) => {
        $(#[$meta])*
        #[derive(Clone, Copy)]
        pub struct $name(pub Port);

        impl FromValue for $name {
            const EXPECTED: &'static str = $expected;
            #[inline(always)]
            fn cast(value: Value) -> Option<Self> {
                value.cast::<Port>().filter(|&$port| $port.is_open() && $test).map(Self)
            }
        }

        impl std::ops::Deref for $name {
            type Target = Port;
            #[inline(always)]
            fn deref(&self) -> &Port {
                &self.0
            }
        }
    };
}

checked_port!(
    /// A parameter that must be an open port.
    OpenPort, "open port", |port| true
);
checked_port!(
    /// A parameter that must be an open input port.
    InputPort, "open input port", |port| port.is_input()
);
checked_port!(
    /// A parameter that must be an open output port.
    OutputPort, "open output port", |port| port.is_output()
);
checked_port!(
    /// A parameter that must be an open port on a file descriptor.
    FilePort, "open file port", |port| port.descriptor().is_some()
);

impl InputPort {
    /// The given port, or else the current input port.
    #[inline]
    pub fn or_current(port: Option<InputPort>) -> Result<Port> {
        port.map_or_else(|| check::<InputPort>(current_input()), |port| Ok(port.0))
    }
}

impl OutputPort {
    /// The given port, or else the current output port.
    #[inline]
    pub fn or_current(port: Option<OutputPort>) -> Result<Port> {
        port.map_or_else(|| check::<OutputPort>(current_output()), |port| Ok(port.0))
    }
}

#[inline(always)]
pub(super) fn check<T: FromValue>(port: Port) -> Result<Port> {
    if Value::from(port).is::<T>() {
        Ok(port)
    } else {
        Err(Error::wrong_type(1, T::EXPECTED, port))
    }
}
