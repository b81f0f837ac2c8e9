//! The declaration of a handle type.

/// Declare a `Copy` wrapper for the values that pass a test, usable as a primitive's parameter.
macro_rules! handle {
    ($(#[$meta:meta])* $name:ident, $expected:literal, |$value:ident| $test:expr) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq, Eq, Debug, $crate::gc::Trace)]
        #[repr(transparent)]
        pub struct $name($crate::value::Value);

        impl $crate::value::FromValue for $name {
            const EXPECTED: &'static str = $expected;
            #[inline(always)]
            fn cast($value: $crate::value::Value) -> Option<Self> {
                if $test { Some(Self($value)) } else { None }
            }
        }

        impl From<$name> for $crate::value::Value {
            #[inline(always)]
            fn from(handle: $name) -> Self {
                handle.0
            }
        }
    };
}
pub(crate) use handle;
