//! Threads, and the ways in which they work together.
//!
//! Whatever a thread waits for keeps a list of the waiters' mailboxes under its own lock, and wakes
//! them through those. An async wakes a thread in the same way, so every wait can be interrupted.

pub(crate) mod asyncs;
pub(crate) mod atomic;
pub(crate) mod conditions;
pub(crate) mod mutexes;
pub(crate) mod objects;

pub(crate) use objects::{ThreadObject, current, forget_others};
