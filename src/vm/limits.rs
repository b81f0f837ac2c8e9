//! Limits on the time, allocation and stack of a call.
//!
//! Whatever notices that a limit is passed only asks for a poll. The poll then escapes straight to
//! the limited call, so no handler sees it. The winds on the way share one short grace; after that
//! every poll fails, and the call fails however its body ends.

use super::Thread;
use super::dynamic::{self, Extent};
use super::stoppers::{Alarm, Interrupt};
use crate::gc;
use crate::value::{Error, Reason, Result, Value, list, sym};
use std::cell::{Cell, RefCell};
use std::time::Duration;

const GRACE_TIME: Duration = Duration::from_millis(100);
const GRACE_BYTES: usize = 1 << 20;
const GRACE_WORDS: usize = 8 << 10;
/// A primitive that allocates this much with no poll, past a limit, is abandoned.
const UNPOLLED_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Default)]
pub struct Limits<'a> {
    pub time: Option<Duration>,
    pub bytes: Option<usize>,
    pub stack_bytes: Option<usize>,
    pub interrupt: Option<&'a Interrupt>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Exceeded {
    Time,
    Allocation,
    Stack,
    Interrupt,
}

impl Exceeded {
    /// The arguments of the throw to `limit-exceeded` that stands for it.
    pub fn arguments(self) -> Value {
        let (kind, message) = match self {
            Exceeded::Time => (sym!("time"), "Time limit exceeded"),
            Exceeded::Allocation => (sym!("allocation"), "Allocation limit exceeded"),
            Exceeded::Stack => (sym!("stack"), "Stack limit exceeded"),
            Exceeded::Interrupt => (sym!("interrupt"), "Interrupted"),
        };
        list(&[Value::FALSE, message.into(), Value::NULL, list(&[kind.into()])])
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Running,
    Grace(Exceeded),
    Over(Exceeded),
}

/// One limited call. It lives on the native stack.
struct Scope<'a> {
    outer: *const Scope<'static>,
    /// Where its entry is on the dynamic stack.
    index: usize,
    phase: Cell<Phase>,
    alarm: RefCell<Option<Alarm>>,
    /// The thread's count of allocated bytes that it may reach.
    allocation_end: Cell<usize>,
    /// The offset in the Scheme stack that it may reach.
    stack_end: Cell<usize>,
    interrupt: Option<&'a Interrupt>,
    was_refused: Cell<bool>,
    /// A call that cannot jump has stopped its escape, which must start again.
    owes_escape: Cell<bool>,
}

/// A thread's limits. All zeros is a thread that has none.
pub struct ThreadLimits {
    innermost: Cell<*const Scope<'static>>,
    are_suspended: Cell<bool>,
    /// Bytes allocated under limits.
    allocated: Cell<usize>,
    /// Bytes allocated since a limit asked for a poll.
    unpolled: Cell<usize>,
}

impl ThreadLimits {
    /// The scopes in force, innermost first.
    fn scopes(&self) -> impl Iterator<Item = &Scope<'static>> {
        // SAFETY: a scope is unlinked before it ends.
        let innermost = unsafe { self.innermost.get().as_ref() };
        let first = innermost.filter(|_| !self.are_suspended.get());
        // SAFETY: outer scopes outlast inner ones.
        std::iter::successors(first, |scope| unsafe { scope.outer.as_ref() })
    }

    #[inline]
    pub fn are_in_force(&self) -> bool {
        self.scopes().next().is_some()
    }

    /// Whether a poll would fail. Waits end when it would.
    pub(super) fn are_passed(&self) -> bool {
        self.scopes().any(|scope| scope.passed(self, 0).is_some())
    }

    pub(super) fn stack_end(&self) -> usize {
        self.scopes().map(|scope| scope.stack_end.get()).min().unwrap_or(usize::MAX)
    }

    fn outermost_tripped(&self) -> Option<&Scope<'static>> {
        self.scopes().filter(|scope| scope.exceeded().is_some()).last()
    }
}

impl Scope<'_> {
    fn exceeded(&self) -> Option<Exceeded> {
        match self.phase.get() {
            Phase::Running => None,
            Phase::Grace(exceeded) | Phase::Over(exceeded) => Some(exceeded),
        }
    }

    /// Why a poll with this much stack in use must fail, if it must.
    fn passed(&self, limits: &ThreadLimits, stack_words: usize) -> Option<Exceeded> {
        let phase = self.phase.get();
        if matches!(phase, Phase::Over(_)) || self.owes_escape.get() {
            self.exceeded()
        } else if phase == Phase::Running && self.interrupt.is_some_and(Interrupt::is_triggered) {
            Some(Exceeded::Interrupt)
        } else if self.alarm.borrow().as_ref().is_some_and(Alarm::has_rung) {
            Some(Exceeded::Time)
        } else if self.was_refused.get() || limits.allocated.get() > self.allocation_end.get() {
            Some(Exceeded::Allocation)
        } else {
            (stack_words > self.stack_end.get()).then_some(Exceeded::Stack)
        }
    }

    fn trip(&self, thread: &Thread, exceeded: Exceeded, stack_words: usize) -> Error {
        let is_owed = self.owes_escape.take();
        self.was_refused.set(false);
        match self.phase.get() {
            Phase::Running => {
                super::frames::note_abandoned();
                self.begin_grace(thread, exceeded, stack_words);
            }
            Phase::Grace(first) if !is_owed => self.phase.set(Phase::Over(first)),
            _ => {}
        }
        thread.mutator.request_poll();
        dynamic::escape_to(self.index, Value::NULL)
    }

    fn begin_grace(&self, thread: &Thread, exceeded: Exceeded, stack_words: usize) {
        let has_winds = thread
            .dynamic_entries(thread.dynamic_height())
            .take_while(|&(index, _)| index > self.index)
            .any(|(_, it)| matches!(it.extent, Extent::Wind { .. } | Extent::Cleanup { .. }));
        let alarm = has_winds.then(|| Alarm::after(GRACE_TIME).ok()).flatten();
        self.phase.set(if alarm.is_some() {
            Phase::Grace(exceeded)
        } else {
            Phase::Over(exceeded)
        });
        self.alarm.replace(alarm);
        let extend = |end: &Cell<usize>, used: usize, more| end.set(end.get().max(used + more));
        extend(&self.allocation_end, thread.limits.allocated.get(), GRACE_BYTES);
        extend(&self.stack_end, stack_words, GRACE_WORDS);
    }
}

/// Fail if a limit is passed. The innermost frame will be `frame_size` words long.
#[inline]
pub(super) fn check(thread: &Thread, frame_size: usize) -> Result<()> {
    if thread.limits.are_in_force() { check_scopes(thread, frame_size) } else { Ok(()) }
}

#[cold]
fn check_scopes(thread: &Thread, frame_size: usize) -> Result<()> {
    let (limits, words) = (&thread.limits, thread.offset_of(thread.fp.get()) + frame_size);
    limits.unpolled.set(0);
    for scope in limits.scopes() {
        scope.alarm.borrow_mut().iter_mut().for_each(Alarm::survive_fork);
    }
    let passed = limits.scopes().filter_map(|scope| Some((scope, scope.passed(limits, words)?)));
    passed.last().map_or(Ok(()), |(scope, exceeded)| Err(scope.trip(thread, exceeded, words)))
}

/// Let a collection in, and abandon the primitive as a failed allocation does if a limit is passed.
pub fn checkpoint() {
    gc::safepoint();
    if Thread::current().limits.are_passed() {
        gc::out_of_memory();
    }
}

/// Take up again an escape that [`intercept`] has stopped, before a handler hears of it.
pub(super) fn resume_escape(thread: &Thread) -> Result<()> {
    let is_owed = thread.limits.scopes().any(|scope| scope.owes_escape.get());
    if is_owed { check_scopes(thread, 0) } else { Ok(()) }
}

/// If `error` is the escape of a limit, say which, and put the escape off until the next poll.
pub fn intercept(error: Error) -> Option<Exceeded> {
    let Reason::Escape { target, .. } = error.reason() else { return None };
    let thread = Thread::current();
    let scope = thread.limits.scopes().find(|scope| target == scope.index.into())?;
    scope.owes_escape.set(true);
    thread.mutator.request_poll();
    scope.exceeded()
}

/// Count memory that is about to be taken, and say whether it may be.
fn meter(bytes: usize, is_one_request: bool) -> bool {
    let thread = Thread::current();
    let limits = &thread.limits;
    if !limits.are_in_force() {
        return true;
    }
    let total = limits.allocated.get().saturating_add(bytes);
    if is_one_request
        && let Some(scope) = limits.scopes().find(|it| total > it.allocation_end.get())
    {
        scope.was_refused.set(true);
        return false;
    }
    limits.allocated.set(total);
    if !limits.are_passed() {
        return true;
    }
    thread.mutator.request_poll();
    limits.unpolled.replace(limits.unpolled.get().saturating_add(bytes)) < UNPOLLED_BYTES
}

/// Run `body` under `limits`, and under those already in force.
pub fn limited<T>(limits: Limits, body: impl FnOnce() -> Result<T>) -> Result<Result<T, Exceeded>> {
    let thread = Thread::current();
    let own = &thread.limits;
    let was_tripped = own.outermost_tripped().is_some();
    let end = |used: usize, more: Option<usize>| used.saturating_add(more.unwrap_or(usize::MAX));
    let stack_words = limits.stack_bytes.map(|bytes| bytes / size_of::<Value>());
    let _listening = limits.interrupt.map(Interrupt::listen);
    let scope = Scope {
        outer: own.innermost.get(),
        index: thread.dynamic_height(),
        phase: Phase::Running.into(),
        alarm: limits.time.map(Alarm::after).transpose()?.into(),
        allocation_end: end(own.allocated.get(), limits.bytes).into(),
        stack_end: end(thread.offset_of(thread.top()), stack_words).into(),
        interrupt: limits.interrupt,
        was_refused: false.into(),
        owes_escape: false.into(),
    };
    own.innermost.set((&raw const scope).cast());
    let outer_meter = thread.mutator.meter.replace(Some(meter));
    thread.mutator.request_poll();
    // A primitive can pass a limit and return with no poll.
    let checked = || body().and_then(|result| check(thread, 0).map(|()| result));
    let result = super::guard(|| dynamic::within(Extent::Limited, checked));
    own.innermost.set(scope.outer);
    thread.mutator.meter.set(outer_meter);
    thread.mutator.request_poll();
    match (own.outermost_tripped().filter(|_| !was_tripped), scope.exceeded()) {
        (Some(outer), _) => Err(dynamic::escape_to(outer.index, Value::NULL)),
        (None, Some(exceeded)) => Ok(Err(exceeded)),
        (None, None) => result.map(Ok),
    }
}

/// Run `body`, which is the library's own code and must not stop half way, free of all limits.
pub fn suspended<T>(body: impl FnOnce() -> T) -> T {
    struct Resume(&'static Thread);
    impl Drop for Resume {
        fn drop(&mut self) {
            self.0.limits.are_suspended.set(false);
            gc::current().request_poll();
        }
    }
    let thread = Thread::current();
    if !thread.limits.are_in_force() {
        return body();
    }
    thread.limits.are_suspended.set(true);
    let _resume = Resume(thread);
    body()
}
