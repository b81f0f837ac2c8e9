//! Mutexes.

use super::{ThreadObject, current};
use crate::gc::{GcVec, Lock, Trace};
use crate::value::{Error, Native, Result, Symbol, Value, native_type, sym};
use crate::vm::interrupt;
use crate::vm::wait::{self, Deadline};
use libscheme_macros::primitive;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq, Trace)]
enum Kind {
    Standard,
    Recursive,
    /// Any thread may unlock it, so it serves as a semaphore.
    Unowned,
}

#[derive(Trace)]
pub struct Mutex {
    kind: Kind,
    state: Lock<State>,
}
native_type!(Mutex, "mutex");

#[derive(Trace)]
struct State {
    owner: Option<Native<ThreadObject>>,
    level: usize,
    waiters: GcVec<Native<ThreadObject>>,
}

impl Mutex {
    fn of_kind(kind: Kind) -> Native<Mutex> {
        let state = Lock::new(State { owner: None, level: 0, waiters: GcVec::new() });
        Native::new(Mutex { kind, state })
    }

    /// Take the mutex, running asyncs while waiting. Returns false if the deadline comes first.
    pub fn lock(&self, deadline: Deadline) -> Result<bool> {
        let me = current();
        loop {
            let mut state = self.state.lock();
            if state.owner.is_none() || state.owner == Some(me) && self.kind == Kind::Recursive {
                state.owner = Some(me);
                state.level += 1;
                return Ok(true);
            } else if state.owner == Some(me) && self.kind == Kind::Standard {
                drop(state);
                let error = Error::misc("mutex already locked by thread", &[]);
                return Err(error.in_procedure("lock-mutex"));
            } else if deadline.has_passed() {
                return Ok(false);
            }
            state.waiters.push(me);
            drop(state);
            wait::park(deadline);
            // A thread that was woken must take its turn before an async can carry it away, or the
            // other waiters would sleep on beside a free mutex.
            let mut state = self.state.lock();
            state.waiters.retain(|&waiter| waiter != me);
            if state.owner.is_none() {
                (state.owner, state.level) = (Some(me), 1);
                return Ok(true);
            }
            drop(state);
            interrupt::run_asyncs()?;
        }
    }

    pub fn unlock(&self) -> Result<()> {
        self.release(false).map(drop).map_err(|error| error.in_procedure("unlock-mutex"))
    }

    /// Give up one level of the mutex or all of them, and return how many it had.
    pub(super) fn release(&self, wholly: bool) -> Result<usize> {
        let me = current();
        let mut state = self.state.lock();
        let level = state.level;
        if state.owner.is_none() {
            return Err(Error::misc("mutex not locked", &[]));
        } else if state.owner != Some(me) && self.kind != Kind::Unowned {
            return Err(Error::misc("mutex not locked by current thread", &[]));
        }
        state.level = if wholly { 0 } else { level - 1 };
        if state.level == 0 {
            state.owner = None;
            let next = (!state.waiters.is_empty()).then(|| state.waiters.remove(0));
            drop(state);
            next.inspect(|next| next.mailbox.wake());
        }
        Ok(level)
    }

    pub(super) fn restore_level(&self, level: usize) {
        self.state.lock().level = level;
    }
}

/// Return a new mutex. KIND may be `recursive', for one that its owner can lock again, or
/// `allow-external-unlock', for one that any thread can unlock.
#[primitive("make-mutex", internal, c = "scm_make_mutex_with_kind")]
fn make_mutex(kind: Option<Symbol>) -> Result<Native<Mutex>> {
    Ok(Mutex::of_kind(match kind {
        None => Kind::Standard,
        Some(kind) if kind == sym!("recursive") => Kind::Recursive,
        Some(kind) if kind == sym!("allow-external-unlock") => Kind::Unowned,
        Some(kind) => return Err(Error::misc("unsupported mutex kind: ~a", &[kind.into()])),
    }))
}

/// Return a new mutex of the standard kind.
#[primitive("make-standard-mutex", internal, c = "scm_make_mutex")]
fn make_standard_mutex() -> Native<Mutex> {
    Mutex::of_kind(Kind::Standard)
}

/// Return a new mutex that its owner can lock again.
#[primitive("make-recursive-mutex", internal, c = "scm_make_recursive_mutex")]
fn make_recursive_mutex() -> Native<Mutex> {
    Mutex::of_kind(Kind::Recursive)
}

/// Wait until MUTEX is free, lock it and return #t. Return #f if the time TIMEOUT comes first.
#[primitive("lock-mutex", internal, c = "scm_timed_lock_mutex")]
fn lock_mutex(mutex: Native<Mutex>, timeout: Option<Deadline>) -> Result<bool> {
    mutex.lock(timeout.unwrap_or(Deadline::NEVER))
}

/// Wait until MUTEX is free, lock it and return #t.
#[primitive("lock-mutex/untimed", internal, c = "scm_lock_mutex")]
fn lock_mutex_untimed(mutex: Native<Mutex>) -> Result<bool> {
    mutex.lock(Deadline::NEVER)
}

/// Lock MUTEX and return #t if that needs no waiting, and otherwise return #f.
#[primitive("try-mutex", internal, c = "scm_try_mutex")]
fn try_mutex(mutex: Native<Mutex>) -> Result<bool> {
    mutex.lock(Deadline::after(Duration::ZERO))
}

/// Unlock MUTEX, and return #t.
#[primitive("unlock-mutex", internal, c = "scm_unlock_mutex")]
fn unlock_mutex(mutex: Native<Mutex>) -> Result<bool> {
    mutex.unlock().map(|()| true)
}

/// Return #t if OBJ is a mutex.
#[primitive("mutex?", internal, c = "scm_mutex_p")]
fn is_mutex(obj: Value) -> bool {
    obj.is::<Native<Mutex>>()
}

/// Return the thread that has locked MUTEX, or #f.
#[primitive("mutex-owner", internal, c = "scm_mutex_owner")]
fn mutex_owner(mutex: Native<Mutex>) -> Option<Native<ThreadObject>> {
    mutex.state.lock().owner
}

/// Return how many times MUTEX must be unlocked to be free.
#[primitive("mutex-level", internal, c = "scm_mutex_level")]
fn mutex_level(mutex: Native<Mutex>) -> usize {
    mutex.state.lock().level
}

/// Return #t if MUTEX is locked.
#[primitive("mutex-locked?", internal, c = "scm_mutex_locked_p")]
fn is_locked(mutex: Native<Mutex>) -> bool {
    mutex_owner(mutex).is_some()
}
