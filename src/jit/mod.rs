//! The native compiler, for procedures and loops that have become hot.
//!
//! Native code uses the interpreter's frames, and has only the cases that the interpreter has seen.
//! For anything else it *exits*: it writes its registers back to the frame, and the interpreter
//! does that instruction. An exit that is taken often has the procedure compiled again.
//!
//! Stacks hold no native address. Each call and loop has a word in the bytecode that says where
//! native code resumes, so discarding native code is just resetting those words.

#[cfg(not(target_arch = "x86_64"))]
mod portable;
#[cfg(not(target_arch = "x86_64"))]
pub use portable::*;

#[cfg(target_arch = "x86_64")]
mod x64;
#[cfg(target_arch = "x86_64")]
pub use x64::*;

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Where native code is entered.
#[derive(Clone, Copy)]
pub enum Entry {
    /// At the start of a procedure, with this many arguments.
    Call(usize, usize),
    /// At a return address. The result is in register 0: a copy on the native stack would be stale
    /// for as long as native code runs.
    Resume(usize),
    /// At the head of a loop.
    Loop(usize),
}

/// How many calls or turns of a loop make code hot; never, when the compiler is off.
static THRESHOLD: AtomicU32 = AtomicU32::new(u32::MAX);

/// Read `LIBSCHEME_JIT`: `0` keeps to the interpreter, and `eager` compiles almost at once.
pub fn configure() {
    let threshold = match std::env::var("LIBSCHEME_JIT").as_deref() {
        _ if cfg!(not(target_arch = "x86_64")) => u32::MAX,
        Ok("0") => u32::MAX,
        Ok("eager") => 2,
        _ => 200,
    };
    THRESHOLD.store(threshold, Relaxed);
}

#[inline(always)]
pub fn threshold() -> u32 {
    THRESHOLD.load(Relaxed)
}
