//! The C API.
//!
//! Every export runs its body through [`enter`], which is the only place where an error becomes a
//! jump. Functions whose parameters are all `SCM` are generated from the builtins' declarations,
//! and those that differ only in a type or a count from the list of families.
#![allow(
    unsafe_op_in_unsafe_fn,
    clippy::missing_safety_doc,
    reason = "all exports have one contract: pointers and values are valid as the header describes"
)]

mod arguments;
mod arrays;
mod attempt;
mod bytes;
mod calls;
mod catch;
mod containers;
mod dynwind;
mod entry;
mod errors;
mod foreign_objects;
mod hooks;
mod memory;
mod modules;
mod numbers;
mod pointers;
mod port_types;
mod ports;
mod procedures;
mod protected;
mod protected_limits;
mod protected_macros;
mod protected_values;
mod smobs;
mod sockets;
mod start;
mod strings;
mod text;
mod threads;
mod types;
mod variables;

pub use entry::{SCM, enter};

mod generated {
    use super::entry::{Link, SCM, call_linked, call_primitive, call_primitive_with_rest};
    include!(concat!(env!("OUT_DIR"), "/exports.rs"));
}

mod families {
    use super::arguments::TERMINATED;
    use super::arrays::{open_vector, scm_t_array_handle, take_vector};
    use super::entry::{SCM, builtin, enter};
    use super::modules::Binding;
    use super::numbers::{from_integer, store_both, to_c};
    use super::text::Charset;
    use crate::value::{ElementType, list};
    use crate::vm;
    use libc::{c_char, ssize_t};
    include!(concat!(env!("OUT_DIR"), "/families.rs"));
}
