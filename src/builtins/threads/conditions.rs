//! Condition variables.

use super::mutexes::Mutex;
use crate::gc::{GcVec, Lock, Trace};
use crate::value::{Native, Pair, Result, Value, native_type};
use crate::vm::interrupt::{self, Asyncs};
use crate::vm::mailbox::Mailbox;
use crate::vm::wait::{self, Deadline};
use crate::vm::{self, Thread};
use libscheme_macros::primitive;

/// Each wait has a ticket: a pair of the thread's mailbox and whether it has been signalled. The
/// ticket stays in line while the thread runs asyncs, so that it misses no signal.
#[derive(Trace)]
pub struct Condition(Lock<GcVec<Pair>>);
native_type!(Condition, "condition-variable");

impl Condition {
    fn signal(&self, most: usize) {
        let mut tickets = self.0.lock();
        for _ in 0..most.min(tickets.len()) {
            let ticket = tickets.remove(0);
            ticket.set_cdr(true);
            ticket.car().cast::<Native<Mailbox>>().inspect(|mailbox| mailbox.wake());
        }
    }

    fn is_signalled(&self, ticket: Pair) -> bool {
        let _tickets = self.0.lock();
        ticket.cdr().is_true()
    }

    /// Return with the mutex locked, whether by a signal, the deadline or an async's escape.
    fn wait_with(&self, ticket: Pair, mutex: &Mutex, deadline: Deadline) -> Result<()> {
        let asyncs = &Thread::current().asyncs;
        let is_over = || self.is_signalled(ticket) || deadline.has_passed();
        loop {
            let level = mutex.release(true)?;
            while !is_over() && !asyncs.are_due() {
                wait::park(deadline);
            }
            vm::dynamic::with_fluid(Asyncs::block_count(), 1, || mutex.lock(Deadline::NEVER))?;
            mutex.restore_level(level);
            interrupt::run_asyncs()?;
            if is_over() {
                return Ok(());
            }
        }
    }
}

/// Return a new condition variable.
#[primitive("make-condition-variable", internal, c = "scm_make_condition_variable")]
fn make_condition_variable() -> Native<Condition> {
    Native::new(Condition(Lock::new(GcVec::new())))
}

/// Return #t if OBJ is a condition variable.
#[primitive("condition-variable?", internal, c = "scm_condition_variable_p")]
fn is_condition_variable(obj: Value) -> bool {
    obj.is::<Native<Condition>>()
}

/// Unlock MUTEX, wait until CONDITION is signalled, and lock MUTEX again. Return #t, or #f if the
/// time TIMEOUT came first.
#[primitive("wait-condition-variable", internal, c = "scm_timed_wait_condition_variable")]
fn wait_for(
    condition: Native<Condition>,
    mutex: Native<Mutex>,
    timeout: Option<Deadline>,
) -> Result<bool> {
    let ticket = Pair::new(Thread::current().asyncs.mailbox(), false);
    condition.0.lock().push(ticket);
    let outcome = condition.wait_with(ticket, &mutex, timeout.unwrap_or(Deadline::NEVER));
    condition.0.lock().retain(|&other| other != ticket);
    let was_signalled = ticket.cdr().is_true();
    if was_signalled && outcome.is_err() {
        // This thread will not act on the signal, so the next one must.
        condition.signal(1);
    }
    outcome.map(|()| was_signalled)
}

/// Unlock MUTEX, wait until CONDITION is signalled, and lock MUTEX again.
#[primitive("wait-condition-variable/untimed", internal, c = "scm_wait_condition_variable")]
fn wait_untimed(condition: Native<Condition>, mutex: Native<Mutex>) -> Result<bool> {
    wait_for(condition, mutex, None)
}

/// Wake the thread that has waited longest for CONDITION.
#[primitive("signal-condition-variable", internal, c = "scm_signal_condition_variable")]
fn signal(condition: Native<Condition>) -> bool {
    condition.signal(1);
    true
}

/// Wake every thread that waits for CONDITION.
#[primitive("broadcast-condition-variable", internal, c = "scm_broadcast_condition_variable")]
fn broadcast(condition: Native<Condition>) -> bool {
    condition.signal(usize::MAX);
    true
}
