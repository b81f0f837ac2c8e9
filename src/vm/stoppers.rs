//! What stops a limited call from outside: an alarm and an interrupt.
//!
//! Each sets a flag of its own and then has the thread poll, through its mailbox.

use super::Thread;
use super::mailbox::Mailbox;
use crate::gc;
use crate::sys::signal::with_signals_blocked;
use crate::value::Result;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Once};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const WATCHDOG_STACK_SIZE: usize = 64 << 10;

/// The calling thread's mailbox, which lasts for as long as the thread does.
fn own_mailbox() -> *mut Mailbox {
    std::ptr::from_ref(Thread::current().asyncs.mailbox().get()).cast_mut()
}

/// How many forks lie between the first process that set an alarm and this one.
static FORKS: AtomicUsize = AtomicUsize::new(0);

extern "C" fn after_fork_in_child() {
    FORKS.fetch_add(1, SeqCst);
    gc::try_current().inspect(|mutator| mutator.request_poll());
}

/// Native code never looks at a clock, so each alarm has a watchdog thread while it is set.
pub(super) struct Alarm {
    deadline: Option<Instant>,
    /// Set when it rings, and when it is dropped.
    is_over: Arc<AtomicBool>,
    watchdog: Option<JoinHandle<()>>,
    forks: usize,
}

impl Alarm {
    pub fn after(time: Duration) -> Result<Alarm> {
        static FORK_HANDLER: Once = Once::new();
        FORK_HANDLER.call_once(|| {
            // SAFETY: the handler is async-signal-safe, and the library is never unloaded.
            _ = unsafe { libc::pthread_atfork(None, None, Some(after_fork_in_child)) }
        });
        let mut alarm = Alarm {
            deadline: Instant::now().checked_add(time),
            is_over: Arc::new(time.is_zero().into()),
            watchdog: None,
            forks: 0,
        };
        alarm.start()?;
        Ok(alarm)
    }

    pub fn has_rung(&self) -> bool {
        self.is_over.load(SeqCst)
    }

    /// Replace a watchdog that stayed in the parent process; or, failing that, ring.
    pub fn survive_fork(&mut self) {
        if self.forget_parents_watchdog() && self.start().is_err() {
            self.is_over.store(true, SeqCst);
        }
    }

    fn forget_parents_watchdog(&mut self) -> bool {
        let is_lost = self.forks != FORKS.load(SeqCst);
        self.watchdog.take_if(|_| is_lost).map(std::mem::forget).is_some()
    }

    fn start(&mut self) -> std::io::Result<()> {
        let Some(deadline) = self.deadline.filter(|_| !self.has_rung()) else { return Ok(()) };
        let (is_over, mailbox) = (self.is_over.clone(), AtomicPtr::new(own_mailbox()));
        let watch = move || {
            while !is_over.load(SeqCst) {
                match deadline.checked_duration_since(Instant::now()) {
                    Some(remaining) => thread::park_timeout(remaining),
                    None => {
                        is_over.store(true, SeqCst);
                        // SAFETY: the mailbox's thread waits for this one before it goes on.
                        unsafe { (*mailbox.load(SeqCst)).interrupt() };
                    }
                }
            }
        };
        let builder = thread::Builder::new().stack_size(WATCHDOG_STACK_SIZE);
        self.forks = FORKS.load(SeqCst);
        self.watchdog = Some(gc::blocking(|| with_signals_blocked(|| builder.spawn(watch)))?);
        Ok(())
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        self.forget_parents_watchdog();
        self.is_over.store(true, SeqCst);
        if let Some(watchdog) = self.watchdog.take() {
            watchdog.thread().unpark();
            _ = gc::blocking(|| watchdog.join());
        }
    }
}

/// A flag that stops every call that listens to it. Triggering takes no lock.
#[derive(Default)]
pub struct Interrupt {
    is_triggered: AtomicBool,
    /// A list that only grows; a seat is used again once it is empty.
    seats: AtomicPtr<Seat>,
    /// How many triggers are looking at the seats.
    visitors: AtomicUsize,
}

struct Seat {
    mailbox: AtomicPtr<Mailbox>,
    next: *mut Seat,
}

/// Holds a seat until it is dropped.
pub(super) struct Listener<'a>(&'a Interrupt, &'a Seat);

impl Interrupt {
    /// Safe in a signal handler, but for `errno`.
    pub fn trigger(&self) {
        self.visitors.fetch_add(1, SeqCst);
        self.is_triggered.store(true, SeqCst);
        for seat in self.seats() {
            // SAFETY: a listener empties its seat and waits for the visitors before it leaves.
            unsafe { seat.mailbox.load(SeqCst).as_ref() }.inspect(|mailbox| mailbox.interrupt());
        }
        self.visitors.fetch_sub(1, SeqCst);
    }

    pub fn reset(&self) {
        self.is_triggered.store(false, SeqCst);
    }

    pub fn is_triggered(&self) -> bool {
        self.is_triggered.load(SeqCst)
    }

    fn seats(&self) -> impl Iterator<Item = &Seat> {
        // SAFETY: seats are freed only with the interrupt.
        unsafe { std::iter::successors(self.seats.load(SeqCst).as_ref(), |it| it.next.as_ref()) }
    }

    pub(super) fn listen(&self) -> Listener<'_> {
        let own = own_mailbox();
        let take =
            |it: &&Seat| it.mailbox.compare_exchange(null_mut(), own, SeqCst, SeqCst).is_ok();
        Listener(self, self.seats().find(take).unwrap_or_else(|| self.add_seat(own)))
    }

    fn add_seat(&self, mailbox: *mut Mailbox) -> &Seat {
        let seat = Box::into_raw(Box::new(Seat { mailbox: mailbox.into(), next: null_mut() }));
        // SAFETY: no other thread sees the seat until the update succeeds.
        unsafe {
            _ = self.seats.fetch_update(SeqCst, SeqCst, |first| {
                (*seat).next = first;
                Some(seat)
            });
            &*seat
        }
    }
}

impl Drop for Listener<'_> {
    fn drop(&mut self) {
        self.1.mailbox.store(null_mut(), SeqCst);
        while self.0.visitors.load(SeqCst) != 0 {
            gc::blocking(thread::yield_now);
        }
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        let mut next = *self.seats.get_mut();
        while !next.is_null() {
            // SAFETY: `add_seat` made the box, and no listener is left.
            next = unsafe { Box::from_raw(next) }.next;
        }
    }
}
