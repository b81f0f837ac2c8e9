//! A second native stack, for the expander and the compiler. Their depth follows the program's, and
//! must not depend on how small a stack the host has given the thread.

use super::memory::Mapping;
use super::mutator::current;
use super::world::with_stack_published;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

const SIZE: usize = 64 << 20;

thread_local! {
    static BODY: Cell<*mut &'static mut dyn FnMut()> = const { Cell::new(std::ptr::null_mut()) };
}

extern "C" fn run_body() {
    // SAFETY: `switch` has just set it, and waits for this to return.
    unsafe { (*BODY.get())() }
}

/// Run `body` on the second stack. None if the thread is on that already, or there is no room for it.
pub fn on_extension<R>(body: impl FnOnce() -> R) -> Option<R> {
    let mutator = current();
    let stack = Mapping::new(SIZE).filter(|_| mutator.suspended_stack.get() == (0, 0))?;
    let (mut body, mut result) = (Some(body), None);
    with_stack_published(mutator, || {
        let own = mutator.native_stack.replace((stack.start(), stack.start() + SIZE));
        mutator.suspended_stack.set((mutator.native_stack_pointer.get(), own.1));
        // Nothing can unwind past the start of a stack.
        switch(&stack, &mut || {
            result = body.take().map(|body| catch_unwind(AssertUnwindSafe(body)))
        });
        mutator.suspended_stack.set((0, 0));
        mutator.native_stack.set(own);
    });
    result.map(|result| result.unwrap_or_else(|payload| resume_unwind(payload)))
}

fn switch(stack: &Mapping, mut body: &mut dyn FnMut()) {
    BODY.set((&raw mut body).cast());
    // SAFETY: both contexts and the stack outlive the switch, which comes back when the body ends.
    unsafe {
        let (mut here, mut there): (libc::ucontext_t, libc::ucontext_t) = std::mem::zeroed();
        libc::getcontext(&mut there);
        (there.uc_stack.ss_sp, there.uc_stack.ss_size) = (stack.start() as *mut _, stack.size());
        there.uc_link = &mut here;
        libc::makecontext(&mut there, run_body, 0);
        libc::swapcontext(&mut here, &there);
    }
}
