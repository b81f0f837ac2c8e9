//! Asyncs: thunks that a thread calls in the midst of its work.

use super::{ThreadObject, current};
use crate::types::fluid::Fluid;
use crate::value::{Native, Procedure};
use crate::vm::Thread;
use crate::vm::interrupt::Asyncs;
use libscheme_macros::primitive;

/// Have THREAD, by default the calling one, call PROC as soon as it can. Marking a procedure that
/// is already waiting does nothing.
#[primitive("post-async", internal, c = "scm_system_async_mark_for_thread")]
fn mark(proc: Procedure, thread: Option<Native<ThreadObject>>) {
    thread.unwrap_or_else(current).mailbox.post(proc.into());
}

/// Have the calling thread call PROC as soon as it can.
#[primitive("post-async/here", internal, c = "scm_system_async_mark")]
fn mark_here(proc: Procedure) {
    mark(proc, None);
}

/// Return the fluid that counts how many times asyncs are blocked.
#[primitive("async-block-count", internal)]
fn block_count() -> Fluid {
    Asyncs::block_count()
}

/// Arrange for the asyncs that were kept waiting to run.
#[primitive("note-asyncs-unblocked", internal)]
fn note_unblocked() {
    Thread::current().asyncs.note_unblocked();
}
