//! Signals and timers. The handler that the kernel calls only marks an async for its thread.

use crate::builtins::threads::{self, ThreadObject};
use crate::bytecode::Program;
use crate::gc::Lock;
use crate::sys::signal::{self, Action, Timer};
use crate::value::{Arity, Error, Global, Native, Procedure, Result, Value, cons, list};
use crate::vm::mailbox::{Mailbox, SIGNAL_LIMIT, SIGNAL_THUNKS};
use crate::vm::{self, interrupt};
use libscheme_macros::primitive;

/// The mailbox of the thread that handles each signal.
static RECEIVERS: [Global<Native<Mailbox>>; SIGNAL_LIMIT] = [const { Global::new() }; SIGNAL_LIMIT];

/// What was done with each signal before Scheme first changed that.
static ORIGINALS: Lock<[Option<Action>; SIGNAL_LIMIT]> = Lock::new([None; SIGNAL_LIMIT]);

extern "C" fn on_signal(number: i32) {
    if let Some(mailbox) = RECEIVERS.get(number as usize).and_then(Global::get) {
        signal::keeping_errno(|| mailbox.post_signal(number as usize));
    }
}

/// The async that calls `handler` with the signal's number.
fn thunk_for(handler: Procedure, number: usize) -> Value {
    let run = |thunk: Program, _: &[Value]| {
        vm::tail_call(thunk.free()[0].get(), list(&[thunk.free()[1].get()]))
    };
    Program::builtin(Value::FALSE, Arity::default(), run, &[handler.into(), number.into()]).into()
}

fn handler_of(thunk: Value) -> Option<Value> {
    thunk.cast::<Program>().map(|thunk| thunk.free()[0].get())
}

/// Return a pair of the handler of the signal SIGNUM and its flags, and then change them if HANDLER
/// is given. That is SIG_DFL, SIG_IGN, #f for what the program started with, or a procedure that
/// THREAD, by default the calling one, calls as an async with the signal's number.
#[primitive("sigaction", c = "scm_sigaction_for_thread")]
fn sigaction(
    signum: i32,
    handler: Option<Value>,
    flags: Option<i32>,
    thread: Option<Native<ThreadObject>>,
) -> Result<Value> {
    let number = usize::try_from(signum).ok().filter(|&number| number < SIGNAL_LIMIT);
    let number = number
        .ok_or_else(|| Error::outside_bounds(signum.into(), 0.into(), (SIGNAL_LIMIT - 1).into()))?;
    let (thread, flags) = (thread.unwrap_or_else(threads::current), flags.unwrap_or(0));
    if thread.mailbox.is_closed() {
        return Err(Error::misc("thread has already exited", &[]));
    }
    let mut originals = ORIGINALS.lock();
    let old_thunk = SIGNAL_THUNKS.lock()[number];
    let (action, thunk) = match handler {
        None => (None, old_thunk),
        Some(Value::FALSE) => (originals[number].take(), Value::FALSE),
        Some(disposition) if disposition.is_number() => match disposition.to::<i64>()? {
            code @ (0 | 1) => (Some(Action::default_or_ignore(code == 1, flags)), Value::FALSE),
            _ => return Err(Error::out_of_range(2, disposition)),
        },
        Some(handler) => {
            let procedure =
                handler.cast().ok_or_else(|| Error::wrong_type(2, "procedure", handler))?;
            RECEIVERS[number].set(thread.mailbox);
            (Some(Action::calling(on_signal, flags)), thunk_for(procedure, number))
        }
    };
    SIGNAL_THUNKS.lock()[number] = thunk;
    let old = signal::exchange_action(signum, action.as_ref()).map_err(Error::system)?;
    if handler.is_some_and(Value::is_true) {
        originals[number].get_or_insert(old);
    }
    let old_handler = match old.handler() {
        disposition @ (libc::SIG_DFL | libc::SIG_IGN) => Some(disposition.into()),
        _ => handler_of(old_thunk),
    };
    Ok(cons(old_handler, old.flags()))
}

/// Like `sigaction', for the calling thread.
#[primitive("sigaction/here", internal, c = "scm_sigaction")]
fn sigaction_here(signum: i32, handler: Option<Value>, flags: Option<i32>) -> Result<Value> {
    sigaction(signum, handler, flags, None).map_err(|error| error.in_procedure("sigaction"))
}

/// Give every signal the handler that it had before `sigaction' changed it.
#[primitive("restore-signals", c = "scm_restore_signals")]
fn restore_signals() -> Result<()> {
    for (number, original) in ORIGINALS.lock().iter_mut().enumerate() {
        if let Some(action) = original.take() {
            signal::exchange_action(number as i32, Some(&action)).map_err(Error::system)?;
            SIGNAL_THUNKS.lock()[number] = Value::FALSE;
        }
    }
    Ok(())
}

/// Send the signal SIG to this process.
#[primitive("raise", c = "scm_raise")]
fn raise(sig: i32) -> Result<()> {
    signal::raise(sig).map_err(Error::system)?;
    interrupt::poll()
}

/// Have SIGALRM sent after SECONDS, or never if that is 0. Return the seconds that the previous
/// alarm had left.
#[primitive("alarm", c = "scm_alarm")]
fn alarm(seconds: u32) -> u32 {
    signal::alarm(seconds)
}

fn exchange_timer(which: i32, new: Option<Timer>) -> Result<Value> {
    let old = signal::exchange_timer(which, new).map_err(Error::system)?;
    Ok(old.into_iter().map(|time| cons(time.tv_sec, time.tv_usec)).collect())
}

/// Set the timer WHICH to expire after the value and then at each interval. Return what `getitimer'
/// would have.
#[primitive("setitimer", c = "scm_setitimer")]
fn setitimer(
    which: i32,
    interval_seconds: i64,
    interval_microseconds: i64,
    value_seconds: i64,
    value_microseconds: i64,
) -> Result<Value> {
    let time = |(seconds, micro): (i64, i64)| libc::timeval {
        tv_sec: seconds.saturating_add(micro / 1_000_000),
        tv_usec: micro % 1_000_000,
    };
    let times = [(interval_seconds, interval_microseconds), (value_seconds, value_microseconds)];
    exchange_timer(which, Some(times.map(time)))
}

/// Return a list of the interval of the timer WHICH and the time that it has left, each as a pair
/// of seconds and microseconds.
#[primitive("getitimer", c = "scm_getitimer")]
fn getitimer(which: i32) -> Result<Value> {
    exchange_timer(which, None)
}
