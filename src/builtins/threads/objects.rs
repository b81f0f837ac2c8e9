//! Thread objects: starting threads, and waiting for them to end.

use crate::gc::{self, GcVec, Lock, Trace};
use crate::sys;
use crate::types::fluid::DynamicState;
use crate::types::{number, runtime};
use crate::value::{Error, FromValue, Native, Procedure, Result, Slot, Value, cons, native_type};
use crate::vm::interrupt::{self, Asyncs};
use crate::vm::mailbox::Mailbox;
use crate::vm::wait::{self, Deadline};
use crate::vm::{self, Thread, dynamic};
use libscheme_macros::primitive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const NATIVE_STACK_SIZE: usize = 8 << 20;

/// A thread as Scheme sees it.
#[derive(Trace)]
pub struct ThreadObject {
    pub number: usize,
    pub mailbox: Native<Mailbox>,
    /// The library started it, so it will have a result.
    is_joinable: bool,
    /// Its procedure and dynamic state, until it starts.
    work: Slot,
    /// The packed results once there are some, and who waits for them.
    outcome: Lock<(Option<Value>, GcVec<Native<Mailbox>>)>,
}
native_type!(ThreadObject, "thread");

/// The list of the threads that had not ended when it was last looked at.
static THREADS: Lock<Value> = Lock::new(Value::NULL);

fn living(threads: Value) -> impl Iterator<Item = Native<ThreadObject>> {
    threads.items().filter_map(Value::cast::<Native<ThreadObject>>).filter(|it| !it.has_ended())
}

/// In a forked child, which has only the calling thread, drop the others from the list.
pub(crate) fn forget_others() {
    let own = Thread::current().asyncs.mailbox().owner.get().if_true();
    if let Some(mut threads) = THREADS.try_lock() {
        *threads = own.into_iter().collect();
    }
}

impl ThreadObject {
    fn register(mailbox: Native<Mailbox>, work: Value) -> Native<ThreadObject> {
        static COUNT: AtomicUsize = AtomicUsize::new(1);
        let thread = Native::new(ThreadObject {
            number: COUNT.fetch_add(1, Relaxed),
            mailbox,
            is_joinable: work.is_true(),
            work: Slot::new(work),
            outcome: Lock::new((None, GcVec::new())),
        });
        mailbox.owner.set(thread);
        let mut threads = THREADS.lock();
        *threads = cons(thread, living(*threads).collect::<Value>());
        thread
    }

    fn has_ended(&self) -> bool {
        self.mailbox.is_closed() || self.outcome.lock().0.is_some()
    }

    fn finish(&self, results: Value) {
        let (outcome, joiners) = &mut *self.outcome.lock();
        *outcome = Some(results);
        joiners.iter().for_each(|joiner| joiner.wake());
    }
}

/// A parameter that is a time, in seconds since the epoch or as a pair of seconds and microseconds;
/// or #f for never.
impl FromValue for Deadline {
    const EXPECTED: &'static str = "time";

    fn cast(time: Value) -> Option<Deadline> {
        let seconds = match time.uncons() {
            _ if time.is_false() => return Some(Deadline::NEVER),
            Some((whole, micro)) => whole.cast::<i64>()? as f64 + micro.cast::<i64>()? as f64 / 1e6,
            None => number::to_f64(time)?,
        };
        let left = (seconds - sys::time::now(libc::CLOCK_REALTIME).as_secs_f64()).max(0.0);
        Some(Duration::try_from_secs_f64(left).map_or(Deadline::NEVER, Deadline::after))
    }
}

/// Return the calling thread.
#[primitive("current-thread", internal, c = "scm_current_thread")]
pub(crate) fn current() -> Native<ThreadObject> {
    let mailbox = Thread::current().asyncs.mailbox();
    mailbox.owner.get().cast().unwrap_or_else(|| ThreadObject::register(mailbox, Value::FALSE))
}

/// Start a thread that calls THUNK in the current dynamic state, and return the thread. If THUNK
/// throws, HANDLER is called as by `catch'; with no handler the error is reported.
#[primitive("call-with-new-thread", internal, c = "scm_call_with_new_thread")]
pub(crate) fn spawn(thunk: Procedure, handler: Option<Value>) -> Result<Native<ThreadObject>> {
    let handler = handler.and_then(Value::if_true).map(Value::to::<Procedure>).transpose()?;
    current();
    // A thread that is starting cannot report a lack of memory.
    gc::expect_malloc(NATIVE_STACK_SIZE);
    let stack = vm::Stack::default();
    let work = cons(DynamicState::capture(), cons(thunk, handler));
    let thread = ThreadObject::register(Mailbox::unattached(), work);
    // The list of threads keeps the object alive while only this closure refers to it.
    let number = thread.number;
    let builder = std::thread::Builder::new().stack_size(NATIVE_STACK_SIZE);
    if let Err(error) = gc::blocking(|| builder.spawn(move || run(number, stack))) {
        thread.finish(Value::FALSE);
        return Err(error.into());
    }
    Ok(thread)
}

fn run(number: usize, stack: vm::Stack) {
    let own = Thread::attach(stack);
    let threads = *THREADS.lock();
    let Some(thread) = living(threads).find(|thread| thread.number == number) else { return };
    let start = || {
        // A cancellation must wait for the prompt that it aborts to.
        Asyncs::block_count().set(1);
        own.asyncs.adopt(thread.mailbox);
        let (state, procedures) =
            thread.work.get().uncons().unwrap_or((Value::FALSE, Value::FALSE));
        thread.work.set(false);
        state.to::<DynamicState>()?.install();
        vm::call(runtime::core_value("run-thread")?, &[procedures])
    };
    let results = vm::guard(|| dynamic::catch(Value::TRUE, start));
    thread.finish(results.ok().and_then(Result::ok).unwrap_or(Value::FALSE));
}

/// Wait for THREAD to end, and return its results. If the time TIMEOUT comes first, return
/// TIMEOUTVAL, by default #f.
#[primitive("join-thread", internal, c = "scm_join_thread_timed")]
fn join(
    thread: Native<ThreadObject>,
    timeout: Option<Deadline>,
    timeoutval: Option<Value>,
) -> Result<Value> {
    let (me, deadline) = (current(), timeout.unwrap_or(Deadline::NEVER));
    if !thread.is_joinable {
        return Err(Error::misc("foreign thread cannot be joined ~S", &[thread.into()]));
    } else if thread == me && deadline.remaining().is_none() {
        return Err(Error::misc("cannot join the current thread", &[]));
    }
    loop {
        {
            let (outcome, joiners) = &mut *thread.outcome.lock();
            if let Some(results) = *outcome {
                return Ok(results);
            } else if !joiners.contains(&me.mailbox) {
                joiners.push(me.mailbox);
            }
        }
        if deadline.has_passed() {
            return Ok(timeoutval.unwrap_or(Value::FALSE));
        }
        wait::park(deadline);
        interrupt::run_asyncs()?;
    }
}

/// Wait for THREAD to end, and return its results.
#[primitive("join-thread/untimed", internal, c = "scm_join_thread")]
fn join_untimed(thread: Native<ThreadObject>) -> Result<Value> {
    join(thread, None, None).map_err(|error| error.in_procedure("join-thread"))
}

/// Return the list of the threads that have not ended.
#[primitive("all-threads", internal, c = "scm_all_threads")]
fn all_threads() -> Value {
    current();
    let threads = *THREADS.lock();
    living(threads).collect()
}

/// Return #t if OBJ is a thread.
#[primitive("thread?", internal, c = "scm_thread_p")]
fn is_thread(obj: Value) -> bool {
    obj.is::<Native<ThreadObject>>()
}

/// Return #t if THREAD has ended.
#[primitive("thread-exited?", internal, c = "scm_thread_exited_p")]
fn has_exited(thread: Native<ThreadObject>) -> bool {
    thread.has_ended()
}

/// Let other threads have the processor.
#[primitive("yield", internal, c = "scm_yield")]
fn yield_processor() -> bool {
    gc::blocking(std::thread::yield_now);
    false
}

/// Return how many processors the machine has.
#[primitive("total-processor-count", internal, c = "scm_total_processor_count")]
fn total_processor_count() -> usize {
    sys::process::configured_processors()
}

/// Return how many processors this process may use.
#[primitive("current-processor-count", internal, c = "scm_current_processor_count")]
fn current_processor_count() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}
