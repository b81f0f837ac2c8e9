//! The foreign function interface: C's pointers, types, functions and libraries as Scheme values.
//!
//! Whether an address is good, and whether a function has the type that it is said to have, cannot
//! be checked. The Scheme program vouches for both, as a C program would, and that is the reason
//! behind every `unsafe` here that names no other. Null is always refused.

mod call;
mod callback;
mod dependencies;
pub mod library;
mod pointer;
mod types;

pub use call::{Signature, procedure_for};
pub use callback::pointer_for;
pub use pointer::Pointer;
pub use types::CType;
