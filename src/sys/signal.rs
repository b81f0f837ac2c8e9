//! Signal dispositions and timers.

use super::{Outcome, checked, plain_calls};
use std::ffi::c_int;

plain_calls! {
    fn raise(signal: i32);
}

/// What the process does with a signal.
#[derive(Clone, Copy)]
pub struct Action(libc::sigaction);

impl Action {
    fn new(handler: usize, flags: i32) -> Action {
        // SAFETY: the structure is plain data, and zero is the empty mask.
        let mut action: libc::sigaction = unsafe { std::mem::zeroed() };
        action.sa_sigaction = handler;
        action.sa_flags = flags & !libc::SA_SIGINFO;
        Action(action)
    }

    pub fn default_or_ignore(ignore: bool, flags: i32) -> Action {
        Action::new(if ignore { libc::SIG_IGN } else { libc::SIG_DFL }, flags)
    }

    /// `handler` must do only what is safe in a signal handler.
    pub fn calling(handler: extern "C" fn(c_int), flags: i32) -> Action {
        Action::new(handler as usize, flags)
    }

    /// `SIG_DFL`, `SIG_IGN` or the address of a function.
    pub fn handler(&self) -> usize {
        self.0.sa_sigaction
    }

    pub fn flags(&self) -> i32 {
        self.0.sa_flags
    }
}

/// Return the action for `signal`, and replace it if a new one is given.
pub fn exchange_action(signal: i32, new: Option<&Action>) -> Outcome<Action> {
    let mut old = Action::new(0, 0);
    let new = new.map_or(std::ptr::null(), |new| &raw const new.0);
    // SAFETY: an action's handler is a function or a disposition, and `old` is valid to write.
    checked(unsafe { libc::sigaction(signal, new, &mut old.0) }).map(|_| old)
}

/// Run `body` and put `errno` back, as a signal handler must.
pub fn keeping_errno(body: impl FnOnce()) {
    let errno = super::errno();
    body();
    // SAFETY: `errno` is this thread's own.
    unsafe { *libc::__errno_location() = errno };
}

/// A thread that `body` starts inherits the mask, and so takes none of the host's signals.
pub fn with_signals_blocked<T>(body: impl FnOnce() -> T) -> T {
    // SAFETY: the sets are plain data, and valid to write.
    unsafe {
        let (mut all, mut before) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_SETMASK, &all, &mut before);
        let result = body();
        libc::pthread_sigmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        result
    }
}

pub fn alarm(seconds: u32) -> u32 {
    // SAFETY: no memory is involved.
    unsafe { libc::alarm(seconds) }
}

/// A timer's interval and then the time that it has left.
pub type Timer = [libc::timeval; 2];

/// Return the state of a timer, and replace it if a new one is given.
pub fn exchange_timer(which: i32, new: Option<Timer>) -> Outcome<Timer> {
    let mut old = [libc::timeval { tv_sec: 0, tv_usec: 0 }; 2];
    // SAFETY: the arrays have the layout of `struct itimerval`.
    checked(unsafe {
        match &new {
            Some(new) => libc::syscall(libc::SYS_setitimer, which, new.as_ptr(), old.as_mut_ptr()),
            None => libc::syscall(libc::SYS_getitimer, which, old.as_mut_ptr()),
        }
    })?;
    Ok(old)
}
