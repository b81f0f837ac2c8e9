//! What a poll does: let a collection in, run finalizers, and find the asyncs that are due.

use super::mailbox::Mailbox;
use super::{Thread, call, limits};
use crate::gc;
use crate::types::fluid::Fluid;
use crate::value::{Global, Native, Result, Value};
use std::cell::Cell;
use std::sync::Mutex;
use std::sync::atomic::Ordering::*;

pub struct Asyncs {
    mailbox: Cell<Option<Native<Mailbox>>>,
}

impl Asyncs {
    pub(super) fn new() -> Asyncs {
        Asyncs { mailbox: None.into() }
    }

    /// The fluid that counts how often asyncs are blocked.
    pub fn block_count() -> Fluid {
        static BLOCKED: Global<Fluid> = Global::new();
        BLOCKED.get_or_init(|| Fluid::thread_local(0.into()))
    }

    fn are_blocked() -> bool {
        Asyncs::block_count().get() != 0.into()
    }

    /// The mailbox of the calling thread, whose field this is.
    pub fn mailbox(&self) -> Native<Mailbox> {
        self.mailbox.get().unwrap_or_else(|| self.adopt(Mailbox::unattached()))
    }

    /// Give a new thread the mailbox that was made for it.
    pub fn adopt(&self, mailbox: Native<Mailbox>) -> Native<Mailbox> {
        mailbox.attach(Thread::current());
        self.mailbox.set(Some(mailbox));
        mailbox
    }

    fn has_mail(&self) -> bool {
        self.mailbox.get().is_some_and(|mailbox| mailbox.has_mail())
    }

    /// Whether a poll would call a thunk or fail, so that a wait must end.
    pub fn are_due(&self) -> bool {
        self.can_run() || Thread::current().limits.are_passed()
    }

    fn can_run(&self) -> bool {
        self.has_mail() && !Asyncs::are_blocked()
    }

    /// Ask for a poll if any thunk has been kept waiting.
    pub fn note_unblocked(&self) {
        if self.has_mail() {
            gc::current().request_poll();
        }
    }

    /// The next thunk to call, unless asyncs are blocked.
    pub(super) fn take(&self) -> Option<Value> {
        let thunk = self.mailbox.get().filter(|_| self.can_run())?.take();
        self.note_unblocked();
        thunk
    }

    pub(super) fn close(&self) {
        self.mailbox.get().inspect(|mailbox| mailbox.close());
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
    if thread.mutator.take_collection_notice() {
        thread.clear_dead_registers();
    }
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
        limits::check(thread, 0)?;
        while let Some(thunk) = thread.asyncs.take() {
            call(thunk, &[])?;
        }
    }
    Ok(())
}

/// Call the asyncs that are due, from Rust code that has been waiting.
pub fn run_asyncs() -> Result<()> {
    let thread = Thread::current();
    thread.asyncs.note_unblocked();
    poll()?;
    limits::check(thread, 0)
}
