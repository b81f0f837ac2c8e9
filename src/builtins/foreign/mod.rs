//! What `(system foreign)` and `(system foreign-library)` are made of.

pub(crate) mod functions;
pub(crate) mod libraries;
pub(crate) mod pointers;
pub(crate) mod structs;
