//! A wait that the host makes by its own means, and has told the library how to end.

use crate::gc::{self, Trace};
use libc::{pthread_cond_t, pthread_mutex_t};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicI32, AtomicPtr, AtomicUsize, Ordering::SeqCst};

#[derive(Default, Trace)]
pub struct HostWait {
    /// One more than the descriptor to write to, or zero.
    descriptor: AtomicI32,
    mutex: AtomicPtr<pthread_mutex_t>,
    condition: AtomicPtr<pthread_cond_t>,
    /// How many are using those, which the host must not destroy meanwhile.
    wakers: AtomicUsize,
}

impl HostWait {
    pub fn on_descriptor(&self, fd: i32) {
        self.descriptor.store(fd.saturating_add(1), SeqCst);
    }

    /// # Safety
    /// Both must stay valid until [`HostWait::finish`].
    pub unsafe fn on_condition(&self, mutex: *mut pthread_mutex_t, condition: *mut pthread_cond_t) {
        self.mutex.store(mutex, SeqCst);
        self.condition.store(condition, SeqCst);
    }

    pub fn finish(&self) {
        self.descriptor.store(0, SeqCst);
        self.condition.store(null_mut(), SeqCst);
        while self.wakers.load(SeqCst) != 0 {
            gc::blocking(std::thread::yield_now);
        }
    }

    /// End the wait, if there is one. Only with the mutex is it certain that the wait has begun,
    /// but a signal handler, or the waiting thread itself, may not wait for that.
    pub fn wake(&self, may_wait: bool) {
        while !self.try_to_wake() && may_wait {
            gc::blocking(std::thread::yield_now);
        }
    }

    fn try_to_wake(&self) -> bool {
        self.wakers.fetch_add(1, SeqCst);
        if let descriptor @ 1.. = self.descriptor.swap(0, SeqCst) {
            _ = crate::sys::fd::write(descriptor - 1, &[0]);
        }
        let (condition, mutex) = (self.condition.load(SeqCst), self.mutex.load(SeqCst));
        // SAFETY: `finish` clears the condition and then waits for this call to end.
        let is_certain = condition.is_null()
            || unsafe {
                let is_locked = libc::pthread_mutex_trylock(mutex) == 0;
                libc::pthread_cond_broadcast(condition);
                is_locked && libc::pthread_mutex_unlock(mutex) == 0
            };
        self.wakers.fetch_sub(1, SeqCst);
        is_certain
    }
}
