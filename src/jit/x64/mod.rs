//! The x86-64 back end.
//!
//! It walks the bytecode with an abstract [`state::State`] that says where each register's value is
//! and what is known of its type. Where paths join, a block is compiled again for each state that
//! differs usefully, up to a limit. That peels loops, so their checks are done once and their floats
//! stay unboxed. Small procedures are inlined by walking into them.
//!
//! `rbx` is the frame and `r15` the thread. `rax`, `rcx`, `rdx`, `r11`, `xmm0` and `xmm1` are
//! scratch, and the other registers cache values. A call passes its argument count in `ecx`, and a
//! return its value in `rax`; or, for values in the frame, twice their count plus one.

#![allow(clippy::useless_conversion, reason = "dynasm converts every register number")]

/// Emit instructions.
macro_rules! emit {
    ($assembler:expr; $($instructions:tt)*) => {{
        #[allow(unused_imports, reason = "only some instructions need each trait")]
        use dynasmrt::{DynasmApi, DynasmLabelApi};
        dynasmrt::dynasm!($assembler; .arch x64; $($instructions)*)
    }};
}

mod arguments;
mod arithmetic;
mod blocks;
mod bytes;
mod calls;
mod compiler;
mod exits;
mod helpers;
mod invariants;

mod memory;
mod objects;
mod predicates;
mod primitives;
mod registers;
mod state;
mod stubs;
mod subrs;
mod twins;

pub use invariants::{closure_changed, code_changed, compile, variable_changed};
pub use stubs::enter;
pub(crate) use subrs::land;
