//! What a poll does: let a collection in, run finalizers, and find the asyncs that are due.

use super::{Thread, call};
use crate::gc::{self, GcVec, Lock};
use crate::types::fluid::Fluid;
use crate::value::{Global, Native, Result, Value, native_type};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::*};

/// The thunks that wait to be called in one thread. Other threads may outlive it holding this.
pub struct Mailbox {
    has_mail: AtomicBool,
    /// The thunks, and the thread for as long as it lives.
    contents: Lock<(GcVec<Value>, Option<&'static Thread>)>,
}
native_type!(Mailbox, "mailbox");

impl Mailbox {
    /// Have the thread call `thunk` at its next poll, unless that is already arranged.
    pub fn post(&self, thunk: Value) {
        let (thunks, thread) = &mut *self.contents.lock();
        if let Some(thread) = thread {
            if !thunks.contains(&thunk) {
                thunks.push(thunk);
            }
            self.has_mail.store(true, SeqCst);
            thread.mutator.request_poll();
        }
    }
}

pub struct Asyncs(std::cell::Cell<Option<Native<Mailbox>>>);

impl Asyncs {
    pub(super) fn new() -> Asyncs {
        Asyncs(None.into())
    }

    /// The fluid that counts how often asyncs are blocked.
    pub fn block_count() -> Fluid {
        static BLOCKED: Global<Fluid> = Global::new();
        BLOCKED.get_or_init(|| Fluid::thread_local(0.into()))
    }

    /// The mailbox of the calling thread, whose field this is.
    pub fn mailbox(&self) -> Native<Mailbox> {
        self.0.get().unwrap_or_else(|| {
            let contents = Lock::new((GcVec::new(), Some(Thread::current())));
            let mailbox = Native::new(Mailbox { has_mail: AtomicBool::new(false), contents });
            self.0.set(Some(mailbox));
            mailbox
        })
    }

    /// Ask for a poll if any thunk has been kept waiting.
    pub fn note_unblocked(&self) {
        if self.0.get().is_some_and(|mailbox| mailbox.has_mail.load(SeqCst)) {
            gc::current().request_poll();
        }
    }

    /// The next thunk to call, unless asyncs are blocked.
    pub(super) fn take(&self) -> Option<Value> {
        let mailbox = self.0.get().filter(|it| it.has_mail.load(SeqCst))?;
        if Asyncs::block_count().get() != 0.into() {
            return None;
        }
        let (thunks, _) = &mut *mailbox.contents.lock();
        mailbox.has_mail.store(thunks.len() > 1, SeqCst);
        if thunks.len() > 1 {
            gc::current().request_poll();
        }
        (!thunks.is_empty()).then(|| thunks.remove(0))
    }

    pub(super) fn close(&self) {
        self.0.get().inspect(|mailbox| mailbox.contents.lock().1 = None);
    }
}

type Service = fn() -> Result<()>;
static SERVICES: Mutex<Vec<Service>> = Mutex::new(Vec::new());

/// Have every poll that was asked for call `service`, which looks for work of its own.
pub fn add_service(service: Service) {
    SERVICES.lock().unwrap_or_else(std::sync::PoisonError::into_inner).push(service);
}

/// Everything but asyncs. The innermost frame will be `frame_size` words long.
pub(super) fn serve(thread: &Thread, frame_size: usize) -> Result<()> {
    if thread.mutator.poll_limit.load(Relaxed) != 0 {
        return Ok(());
    }
    thread.shrink_stack(thread.fp.get().wrapping_add(frame_size));
    thread.mutator.poll_limit.store(thread.quiet_poll_limit(), SeqCst);
    gc::safepoint();
    if gc::has_pending_finalizers() {
        gc::run_finalizers();
    }
    let service = |index| SERVICES.lock().ok()?.get(index).copied();
    (0..).map_while(service).try_for_each(|service: Service| service())
}

/// Answer a poll from Rust code, if one has been asked for.
#[inline]
pub fn poll() -> Result<()> {
    let thread = Thread::current();
    if thread.mutator.poll_limit.load(Relaxed) == 0 {
        serve(thread, 0)?;
        while let Some(thunk) = thread.asyncs.take() {
            call(thunk, &[])?;
        }
    }
    Ok(())
}
