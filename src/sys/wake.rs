//! Putting a thread to sleep in such a way that another thread, or a signal handler, can wake it.

use super::{Outcome, checked, fd};
use std::sync::atomic::{AtomicI32, AtomicU32, Ordering::SeqCst};
use std::time::Duration;

const AWAKE: u32 = 0;
const WOKEN: u32 = 1;
const PARKED: u32 = 2;
const POLLING: u32 = 3;

/// Only its own thread waits on it. A wake that comes first ends the next wait, so none is lost,
/// and any wait may end early.
#[derive(Default)]
pub struct Waker {
    state: AtomicU32,
    /// An event descriptor, made for the first wait on descriptors.
    event: AtomicI32,
    /// The process that made it, or zero. A forked child must not share its parent's.
    event_owner: AtomicI32,
}

impl Waker {
    /// Safe in a signal handler, but for `errno`.
    pub fn wake(&self) {
        match self.state.swap(WOKEN, SeqCst) {
            PARKED => self.futex(libc::FUTEX_WAKE, 1, None),
            POLLING => _ = fd::write(self.event.load(SeqCst), &1u64.to_ne_bytes()),
            _ => {}
        }
    }

    pub fn park(&self, limit: Option<Duration>) {
        if self.state.compare_exchange(AWAKE, PARKED, SeqCst, SeqCst).is_ok() {
            self.futex(libc::FUTEX_WAIT, PARKED, limit);
        }
        self.state.store(AWAKE, SeqCst);
    }

    /// [`fd::poll`], which fails with `EINTR` if it is woken with nothing ready.
    pub fn poll(&self, entries: &mut [libc::pollfd], limit: Option<Duration>) -> Outcome<i32> {
        let Ok(event) = self.event() else { return fd::poll(entries, limit) };
        let own = libc::pollfd { fd: event, events: libc::POLLIN, revents: 0 };
        let mut all = [entries, &[own][..]].concat();
        let was_woken = self.state.compare_exchange(AWAKE, POLLING, SeqCst, SeqCst).is_err();
        let outcome = fd::poll(&mut all, if was_woken { Some(Duration::ZERO) } else { limit });
        self.state.store(AWAKE, SeqCst);
        let happened = all[entries.len()].revents;
        if happened & libc::POLLNVAL != 0 {
            // The program has closed every descriptor, as daemons do.
            self.event_owner.store(0, SeqCst);
        } else if happened != 0 {
            _ = fd::read_at(event, &mut [0; 8], None);
        }
        entries.copy_from_slice(&all[..entries.len()]);
        match outcome? - i32::from(happened != 0) {
            0 if was_woken || happened != 0 => Err(libc::EINTR),
            count => Ok(count),
        }
    }

    /// Release the descriptor. Nothing may wake the thread any more.
    pub fn close(&self) {
        if self.event_owner.swap(0, SeqCst) != 0 {
            _ = fd::close(self.event.load(SeqCst));
        }
    }

    fn event(&self) -> Outcome<i32> {
        let process = std::process::id() as i32;
        if self.event_owner.load(SeqCst) != process {
            // SAFETY: no memory is involved.
            let event =
                checked(unsafe { libc::eventfd(0, libc::EFD_CLOEXEC | libc::EFD_NONBLOCK) })?;
            self.event.store(event, SeqCst);
            self.event_owner.store(process, SeqCst);
        }
        Ok(self.event.load(SeqCst))
    }

    fn futex(&self, operation: i32, value: u32, limit: Option<Duration>) {
        let limit = limit.map(super::time::timespec);
        let limit = limit.as_ref().map_or(std::ptr::null(), std::ptr::from_ref);
        let operation = operation | libc::FUTEX_PRIVATE_FLAG;
        // SAFETY: the word is valid, and the limit is null or valid.
        unsafe { libc::syscall(libc::SYS_futex, self.state.as_ptr(), operation, value, limit) };
    }
}
