//! Waits that let collections go ahead, and that end when an async is due.

use super::{Thread, interrupt};
use crate::gc;
use crate::sys::Outcome;
use crate::value::Result;
use std::time::{Duration, Instant};

/// When to stop waiting.
#[derive(Clone, Copy)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    pub const NEVER: Deadline = Deadline(None);

    pub fn after(time: Duration) -> Deadline {
        Deadline(Instant::now().checked_add(time))
    }

    pub fn remaining(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(self) -> bool {
        self.remaining() == Some(Duration::ZERO)
    }
}

/// Wait for a wake of this thread's mailbox, unless an async is due. It may return for no reason.
pub fn park(deadline: Deadline) {
    let asyncs = &Thread::current().asyncs;
    let waker = &asyncs.mailbox().get().waker;
    if !asyncs.are_due() {
        gc::blocking(|| waker.park(deadline.remaining()));
    }
}

/// Wait until the deadline or until asyncs have run, and return the time that remained.
pub fn sleep(deadline: Deadline) -> Result<Duration> {
    while !Thread::current().asyncs.are_due() && !deadline.has_passed() {
        park(deadline);
    }
    let remaining = deadline.remaining().unwrap_or(Duration::MAX);
    interrupt::run_asyncs().map(|()| remaining)
}

/// Wait for events on descriptors. Fails with `EINTR` when an async is due, without running it.
pub fn poll_descriptors(entries: &mut [libc::pollfd], deadline: Deadline) -> Outcome<i32> {
    let asyncs = &Thread::current().asyncs;
    let waker = &asyncs.mailbox().get().waker;
    while !asyncs.are_due() {
        match gc::blocking(|| waker.poll(entries, deadline.remaining())) {
            Err(libc::EINTR) => {}
            outcome => return outcome,
        }
    }
    Err(libc::EINTR)
}

/// Run asyncs until `fd` is ready for `events` or `limit` has passed, and say whether it is ready.
pub fn until_ready(fd: i32, events: i16, limit: Option<Duration>) -> Result<bool> {
    let entries = &mut [libc::pollfd { fd, events, revents: 0 }];
    let deadline = limit.map_or(Deadline::NEVER, Deadline::after);
    loop {
        match poll_descriptors(entries, deadline) {
            Err(libc::EINTR) => interrupt::run_asyncs()?,
            outcome => return Ok(outcome != Ok(0)),
        }
    }
}
