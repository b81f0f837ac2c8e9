//! The Scheme source that is embedded in the library, and the start of the runtime.

pub mod catalogue;
