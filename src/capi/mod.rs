//! The C API.
//!
//! Every export runs its body through [`enter`], which is the only place where an error becomes a
//! jump. Functions whose parameters are all `SCM` are generated from the builtins' declarations.

mod entry;

pub use entry::{SCM, enter};

#[allow(clippy::missing_safety_doc, reason = "the header states the one contract of them all")]
mod generated {
    use super::entry::{Link, SCM, call_linked, call_primitive};
    include!(concat!(env!("OUT_DIR"), "/exports.rs"));
}
