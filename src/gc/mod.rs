//! The collector: non-moving mark and lazy sweep, precise about Scheme objects and conservative
//! about everything that C can write to.
//!
//! The heap is made of 32 KiB blocks. A block holds cells of one size and one [`Kind`], so any
//! interior pointer finds its cell by a multiplication and allocation writes no metadata. Each
//! thread bumps a pointer through the holes that the side mark bytes show. A larger object has a
//! mapping of its own.
//!
//! Roots are thread stacks and registers, Scheme stacks, the writable data of loaded objects (Rust
//! statics included), live [`Arena`]s and protected objects. Memory from the Rust allocator is
//! *not* scanned: keep values in a [`GcVec`], never in a `Vec`, `Box` or `HashMap`.
//!
//! When memory runs out, allocation unwinds with [`OutOfMemory`]; the guard around every primitive
//! turns that into a Scheme error.

mod allocate;
mod arena;
mod block;
mod ceiling;
mod collect;
mod extension;
mod finalize;
mod fork;
mod heap;
mod lock;
mod mark;
mod memory;
mod mutator;
mod roots;
mod trace;
mod vec;
mod verify;
mod world;

pub use allocate::{OutOfMemory, allocate, charge, out_of_memory, size_class};
pub use arena::Arena;
pub use block::{Kind, cell_containing, kind_of};
pub use ceiling::{expect_malloc, heap_limit};
pub use collect::{
    Phase, Statistics, WeakHooks, clear_stack_below, collect, expect_growth, on_collection,
    register_external_allocation, register_weak, set_enabled, set_phase_observer, statistics,
};
pub use extension::on_extension;
pub use finalize::{
    Finalizer, add_finalizer, has_pending_finalizers, renew_finalizer, run_due_finalizers,
    run_finalizers, set_automatic_finalization,
};
pub use fork::forking;
pub use lock::{Guard, Lock};
pub use mark::{Marker, mark_from_hook, set_smob_marker};
pub use memory::Mapping;
pub use mutator::{Buffer, Mutator, State, attach, current, detach, stack_is_low, try_current};
pub use roots::{protect, unprotect};
pub use trace::Trace;
pub use vec::GcVec;
pub use world::{blocking, is_multithreaded, leave, request_poll_everywhere, resume_as, safepoint};
