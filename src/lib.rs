//! An embeddable Scheme with the C API of GNU Guile.
//!
//! The modules are the stages of `docs/architecture.md`; each uses only those before it.

#[allow(unsafe_code, reason = "owns the heap's memory")]
pub mod gc;
#[allow(unsafe_code, reason = "owns the layout of objects")]
pub mod value;

#[allow(unsafe_code, reason = "calls the C library")]
pub mod sys;

pub mod types;

pub mod printer;
pub mod reader;

pub mod builtins;
pub mod modules;
