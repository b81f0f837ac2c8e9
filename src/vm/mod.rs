//! The virtual machine: threads, their Scheme stacks, the interpreter and non-local control.
//!
//! Scheme calls use no native stack. Each entry from Rust or C starts an *activation* on top of the
//! thread's Scheme stack. An error returns to the machine, which finds its handler there and then;
//! only the resulting escape travels outwards, one activation at a time.

pub(crate) mod arguments;
mod contain;
mod continuation;
pub mod dynamic;
pub(crate) mod fallback;
pub mod foreign;
pub mod frames;
mod handles;
mod host_wait;
mod interpreter;
pub mod interrupt;
pub mod limits;
pub mod mailbox;
pub mod overflow;
mod raise;
mod run;
mod stack;
mod steps;
pub mod stoppers;
mod thread;
pub mod wait;

pub use arguments::spread;
pub use contain::{contain, contain_finalizer, report};
pub use continuation::{capture, continuation_frames, is_continuation};
pub use raise::{dispatch, guard, is_last_resort, last_resort};
pub use run::{apply, call, call_native, tail_call};
pub use stack::Stack;
pub(crate) use stack::return_address;
pub use steps::Next;
pub use thread::Thread;
