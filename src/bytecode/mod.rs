//! The instruction set, and the objects that hold code.
//!
//! Code is an array of 64-bit words for a register machine. An instruction is one word, `op, flags,
//! a, b, c`, and some are followed by words of their own: an offset, a value (objects never move,
//! so code holds them directly) or the address at which native code resumes.
//!
//! A frame is `[return address, procedure, arguments..., locals...]`, and register 0 is the
//! procedure. The return address points just past the call, whose `a` says how far below the
//! caller's frame starts. Frames thus hold no pointer into the stack, and can be copied anywhere.

pub mod bytes;
mod code;
mod disassemble;
mod instruction;
mod liveness;
mod native;
mod program;
mod sources;

pub use code::{Body, ClauseInfo, Code, CodeRef, Site};
pub use disassemble::disassemble;
pub use instruction::{Instruction, Op, Pc, Results, Shape, Word, flags, unlinked_variable};
pub use liveness::Liveness;
pub use native::{DEFAULT_RESUME, default_entry, default_resume};
pub use program::Program;
pub use sources::Sources;
