//! How other threads and signal handlers reach a thread.

use super::Thread;
use super::host_wait::HostWait;
use crate::gc::{self, GcVec, Lock, Trace};
use crate::sys::wake::Waker;
use crate::value::{Native, Slot, Value, native_type};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU64, AtomicUsize, Ordering::SeqCst};

/// Signal numbers are below this.
pub const SIGNAL_LIMIT: usize = 65;

/// The thunk that handles each signal.
pub static SIGNAL_THUNKS: Lock<[Value; SIGNAL_LIMIT]> = Lock::new([Value::FALSE; SIGNAL_LIMIT]);

/// The thunks that wait to be called in one thread. It may exist before the thread, and after.
#[derive(Trace)]
pub struct Mailbox {
    thunks: Lock<GcVec<Value>>,
    has_thunks: AtomicBool,
    /// A bit for each signal that has arrived, from signal 1 on.
    signals: AtomicU64,
    thread: AtomicPtr<Thread>,
    /// How many are using `thread`, which cannot end meanwhile.
    visitors: AtomicUsize,
    is_closed: AtomicBool,
    #[trace(skip)]
    pub(super) waker: Waker,
    pub host_wait: HostWait,
    /// The thread object that Scheme sees, or false.
    pub owner: Slot,
}
native_type!(Mailbox, "mailbox");

impl Mailbox {
    /// A mailbox for a thread to adopt.
    pub fn unattached() -> Native<Mailbox> {
        Native::new(Mailbox {
            thunks: Lock::new(GcVec::new()),
            has_thunks: false.into(),
            signals: 0.into(),
            thread: AtomicPtr::default(),
            visitors: 0.into(),
            is_closed: false.into(),
            waker: Waker::default(),
            host_wait: HostWait::default(),
            owner: Slot::new(Value::FALSE),
        })
    }

    /// Have the thread call `thunk` at its next poll, unless that is already arranged.
    pub fn post(&self, thunk: Value) {
        if self.is_closed() {
            return;
        }
        let mut thunks = self.thunks.lock();
        if !thunks.contains(&thunk) {
            thunks.push(thunk);
        }
        self.has_thunks.store(true, SeqCst);
        drop(thunks);
        self.interrupt();
        self.host_wait.wake(!std::ptr::eq(self.thread.load(SeqCst), Thread::current()));
    }

    /// Have the thread call the thunk for `signal`. Safe in a signal handler, but for `errno`.
    pub fn post_signal(&self, signal: usize) {
        self.signals.fetch_or(1 << (signal - 1), SeqCst);
        self.interrupt();
        self.host_wait.wake(false);
    }

    /// End the thread's wait, or else its next one.
    pub fn wake(&self) {
        self.visit(|_| self.waker.wake());
    }

    /// Whether the thread has ended.
    pub fn is_closed(&self) -> bool {
        self.is_closed.load(SeqCst)
    }

    /// Have the thread poll, and end its wait. Safe in a signal handler, but for `errno`.
    pub(super) fn interrupt(&self) {
        self.visit(|thread| {
            thread.mutator.request_poll();
            self.waker.wake();
        });
    }

    fn visit(&self, action: impl FnOnce(&Thread)) {
        self.visitors.fetch_add(1, SeqCst);
        // SAFETY: `close` clears the pointer and waits for the visitors before the record is freed.
        if let Some(thread) = unsafe { self.thread.load(SeqCst).as_ref() } {
            action(thread);
        }
        self.visitors.fetch_sub(1, SeqCst);
    }

    pub(super) fn attach(&self, thread: &'static Thread) {
        self.thread.store(std::ptr::from_ref(thread).cast_mut(), SeqCst);
    }

    pub(super) fn has_mail(&self) -> bool {
        self.has_thunks.load(SeqCst) || self.signals.load(SeqCst) != 0
    }

    /// The next thunk. Only the thread itself takes any.
    pub(super) fn take(&self) -> Option<Value> {
        while let signals @ 1.. = self.signals.load(SeqCst) {
            let bit = signals.trailing_zeros();
            self.signals.fetch_and(!(1 << bit), SeqCst);
            if let Some(thunk) = SIGNAL_THUNKS.lock()[bit as usize + 1].if_true() {
                return Some(thunk);
            }
        }
        let mut thunks = self.thunks.lock();
        self.has_thunks.store(thunks.len() > 1, SeqCst);
        (!thunks.is_empty()).then(|| thunks.remove(0))
    }

    pub(super) fn close(&self) {
        self.is_closed.store(true, SeqCst);
        self.thread.store(std::ptr::null_mut(), SeqCst);
        while self.visitors.load(SeqCst) != 0 {
            gc::blocking(std::thread::yield_now);
        }
        self.waker.close();
    }
}
