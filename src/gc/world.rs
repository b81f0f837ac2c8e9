//! Stopping and restarting the other threads.
//!
//! A thread in the library stops itself at its next poll or allocation. One that is blocked or
//! outside Guile mode counts as stopped already, and waits on its way back in. Only one that runs
//! the host's code in Guile mode is signalled, and the handler is installed when that first happens.

use super::heap::{self, Heap};
use super::mutator::{Mutator, State, current, try_current};
use std::ffi::{c_int, c_void};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::*};
use std::time::Duration;

/// The signal that Guile's hosts already leave to the collector.
const SUSPEND_SIGNAL: c_int = libc::SIGPWR;

static STOPPING: AtomicU32 = AtomicU32::new(0);
static MULTITHREADED: AtomicBool = AtomicBool::new(false);

unsafe extern "C-unwind" {
    fn libscheme_spill_registers(run: extern "C-unwind" fn(*mut c_void), data: *mut c_void);
}

/// Whether a second thread has ever used the library.
#[inline(always)]
pub fn is_multithreaded() -> bool {
    MULTITHREADED.load(Relaxed)
}

/// Switch locks to atomic operations, at a moment when no thread is half way through taking one.
pub(super) fn become_multithreaded(heap: &Heap) {
    if !is_multithreaded() {
        super::fork::watch_host_forks();
        stop(heap);
        MULTITHREADED.store(true, SeqCst);
        restart();
    }
}

/// Run `body` with the caller's registers on the stack and the stack pointer recorded.
#[inline(never)]
pub(super) fn with_stack_published<R>(mutator: &Mutator, body: impl FnOnce() -> R) -> R {
    extern "C-unwind" fn run(data: *mut c_void) {
        // SAFETY: `data` is the closure reference below.
        unsafe { (*data.cast::<&mut dyn FnMut()>())() }
    }
    let (mut body, mut result) = (Some(body), None);
    let mut call = || {
        let here = 0usize;
        let outer =
            mutator.native_stack_pointer.replace(std::hint::black_box(&raw const here) as _);
        result = body.take().map(|body| body());
        mutator.native_stack_pointer.set(outer);
    };
    let mut call: &mut dyn FnMut() = &mut call;
    // SAFETY: the shim only calls `run` with the pointer.
    unsafe { libscheme_spill_registers(run, (&raw mut call).cast()) };
    result.expect("the shim calls back")
}

/// Run `wait` while collections go ahead without this thread.
///
/// It must not allocate or store values. It may use the bytes of objects that its caller holds.
pub fn blocking<R>(wait: impl FnOnce() -> R) -> R {
    struct Resume(&'static Mutator, State);
    impl Drop for Resume {
        fn drop(&mut self) {
            resume_as(self.0, self.1);
        }
    }
    match try_current() {
        Some(mutator) if mutator.state() != State::Stopped => with_stack_published(mutator, || {
            let _resume = Resume(mutator, mutator.state());
            mutator.state.store(State::Stopped as u8, SeqCst);
            wait()
        }),
        _ => wait(),
    }
}

/// Stay `Stopped` until further notice. The stack is still scanned, from here outwards.
#[inline(never)]
pub fn leave(mutator: &Mutator) {
    let here = 0usize;
    mutator.native_stack_pointer.set(std::hint::black_box(&raw const here) as usize);
    mutator.state.store(State::Stopped as u8, SeqCst);
}

/// Leave the state `Stopped`, once no collection is under way. Keeps `errno`.
pub fn resume_as(mutator: &Mutator, state: State) {
    loop {
        mutator.state.store(State::Running as u8, SeqCst);
        if STOPPING.load(SeqCst) == 0 {
            return mutator.set_state(state);
        }
        mutator.state.store(State::Stopped as u8, SeqCst);
        futex(libc::FUTEX_WAIT, 1);
    }
}

/// Stop here if another thread is waiting to collect.
#[inline]
pub fn safepoint() {
    if STOPPING.load(SeqCst) != 0 {
        blocking(|| ());
    }
}

fn futex(operation: c_int, value: c_int) {
    // SAFETY: the word is a static, and `errno` is this thread's own.
    unsafe {
        let errno = *libc::__errno_location();
        let operation = operation | libc::FUTEX_PRIVATE_FLAG;
        libc::syscall(libc::SYS_futex, STOPPING.as_ptr(), operation, value, 0usize);
        *libc::__errno_location() = errno;
    }
}

extern "C" fn on_suspend_signal(_: c_int) {
    // The kernel has saved the interrupted registers on the stack above this frame.
    if try_current().is_some_and(|mutator| mutator.state() == State::Foreign) {
        safepoint();
    }
}

fn suspend(mutator: &Mutator) {
    static HANDLER: Once = Once::new();
    // SAFETY: the handler is async-signal-safe, and a listed thread has not ended.
    unsafe {
        HANDLER.call_once(|| {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = on_suspend_signal as extern "C" fn(c_int) as usize;
            action.sa_flags = libc::SA_RESTART;
            libc::sigfillset(&mut action.sa_mask);
            libc::sigaction(SUSPEND_SIGNAL, &action, std::ptr::null_mut());
        });
        libc::pthread_kill(mutator.pthread, SUSPEND_SIGNAL);
    }
}

impl Heap {
    pub fn mutators(&self) -> impl Iterator<Item = &'static Mutator> + Clone + '_ {
        // SAFETY: a record is freed only after it leaves the list, under the heap lock.
        self.mutators.iter().map(|&mutator| unsafe { &*mutator })
    }
}

/// Wait until every other thread is stopped.
pub(super) fn stop(heap: &Heap) {
    if heap.mutators.len() == 1 {
        return;
    }
    STOPPING.store(1, SeqCst);
    let others = heap.mutators().filter(|&mutator| !std::ptr::eq(mutator, current()));
    others.clone().for_each(Mutator::request_poll);
    for mutator in others {
        for attempt in 0usize.. {
            match mutator.state.load(SeqCst) {
                state if state == State::Stopped as u8 => break,
                state if state == State::Foreign as u8 && attempt % 4 == 0 => suspend(mutator),
                _ if attempt < 64 => std::thread::yield_now(),
                _ => std::thread::sleep(Duration::from_micros(20)),
            }
        }
    }
}

pub(super) fn restart() {
    if STOPPING.swap(0, SeqCst) != 0 {
        futex(libc::FUTEX_WAKE, c_int::MAX);
    }
}

/// Have every thread poll soon.
pub fn request_poll_everywhere() {
    heap::lock().mutators().for_each(Mutator::request_poll);
}
