//! A thread's record.

use super::Next;
use super::dynamic::Entry;
use super::handles::Handles;
use super::interrupt::Asyncs;
use super::limits::ThreadLimits;
use super::run::Activation;
use super::stack::Stack;
use crate::bytecode::Pc;
use crate::gc::{self, GcVec, Mutator};
use crate::value::{Error, Result, Value};
use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::sync::OnceLock;

/// Native code relies on the layout. The collector scans all of it.
#[repr(C)]
pub struct Thread {
    pub mutator: Mutator,
    /// The innermost frame, whenever the machine has called out.
    pub fp: Cell<*mut Value>,
    /// The instruction that called out, unless the innermost frame is a primitive's.
    pub pc: Cell<Option<Pc>>,
    /// Where an error in a call from C jumps to.
    pub landing: Cell<*mut c_void>,
    /// How far the Scheme stack may be used before it must grow.
    pub(crate) stack_limit: Cell<usize>,
    pub(super) activation: Cell<*const Activation>,
    pub(super) stack: RefCell<Stack>,
    pub(super) dynamic: RefCell<GcVec<Entry>>,
    /// Numbers activations and dynamic entries; each thread has a range of its own.
    serial: Cell<u64>,
    pub asyncs: Asyncs,
    /// Why native code has stopped.
    pub(crate) pending: Cell<Option<Result<Next>>>,
    pub limits: ThreadLimits,
    pub handles: Handles,
    /// It is in a call that has to return, so the script may not end the process.
    pub is_protected: Cell<bool>,
    /// The error of a C function that is about to return [`super::foreign::failed`].
    pub failure: Cell<Option<Error>>,
}

impl Thread {
    /// The calling thread's record. Every way into the library has made one.
    #[inline(always)]
    pub fn current() -> &'static Thread {
        // SAFETY: `attach` is the only maker of mutators.
        unsafe { &*std::ptr::from_ref(gc::current()).cast() }
    }

    #[inline(always)]
    pub fn try_current() -> Option<&'static Thread> {
        gc::try_current().map(|_| Thread::current())
    }

    /// Give the calling thread a record, which lasts until the thread ends. It starts `Running`.
    #[cold]
    pub fn attach(stack: Stack) -> &'static Thread {
        static THREADS: std::sync::atomic::AtomicU64 = std::sync::atomic::AtomicU64::new(0);
        let thread = std::ptr::from_ref(gc::attach(size_of::<Thread>())) as *mut Thread;
        // SAFETY: the record is large enough, and the other fields are valid when zero.
        let thread = unsafe {
            (&raw mut (*thread).pc).write(Cell::new(None));
            (&raw mut (*thread).pending).write(Cell::new(None));
            (&raw mut (*thread).stack).write(RefCell::new(stack));
            (&raw mut (*thread).dynamic).write(RefCell::default());
            (&raw mut (*thread).asyncs).write(Asyncs::new());
            (&raw mut (*thread).handles).write(Handles::new());
            (&raw mut (*thread).failure).write(Cell::new(None));
            libc::pthread_setspecific(exit_key(), thread.cast());
            &*thread
        };
        thread.serial.set(THREADS.fetch_add(1, std::sync::atomic::Ordering::Relaxed) << 44);
        thread.activation.set(null());
        thread.landing.set(null_mut());
        thread.reset_stack();
        thread
    }

    #[inline]
    pub(super) fn next_serial(&self) -> u64 {
        self.serial.replace(self.serial.get() + 1)
    }
}

fn exit_key() -> libc::pthread_key_t {
    unsafe extern "C" fn on_exit(thread: *mut c_void) {
        // SAFETY: the value is the record of this thread, which is ending.
        unsafe {
            let thread = &*thread.cast::<Thread>();
            gc::resume_as(&thread.mutator, gc::State::Running);
            thread.asyncs.close();
            let stack = thread.stack.as_ptr().read();
            gc::detach();
            drop(stack);
        }
    }
    static KEY: OnceLock<libc::pthread_key_t> = OnceLock::new();
    *KEY.get_or_init(|| {
        let mut key = 0;
        // SAFETY: the library is never unloaded, so the destructor stays valid.
        unsafe { libc::pthread_key_create(&mut key, Some(on_exit)) };
        key
    })
}
