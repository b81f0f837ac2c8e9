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

pub mod expand;

#[allow(unsafe_code, reason = "owns the layout of code")]
pub mod bytecode;
pub mod compile;

pub mod cache;

#[allow(unsafe_code, reason = "makes and runs native code")]
pub mod jit;
#[allow(unsafe_code, reason = "owns the Scheme stack")]
pub mod vm;

#[allow(unsafe_code, reason = "calls C functions, and is called by them")]
pub mod ffi;

pub mod builtins;
pub mod modules;
pub mod shell;

#[allow(unsafe_code, reason = "is called from C")]
pub mod capi;
