//! What the collector knows of each thread.

use super::allocate::CLASSES;
use super::block::{Block, BlockMap, KINDS, Kind};
use super::{heap, world};
use crate::value::Value;
use std::alloc::{Layout, alloc_zeroed, dealloc, handle_alloc_error};
use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering::*, compiler_fence};

/// Native stack kept in hand when recursion is refused, for reporting the error.
const STACK_RESERVE: usize = 64 << 10;

unsafe extern "C" {
    fn libscheme_mutator_slot() -> *mut *const std::ffi::c_void;
    static __libc_stack_end: usize;
}

/// The hole that a thread is allocating one size of cell from.
#[repr(C)]
pub struct Buffer {
    pub cursor: Cell<usize>,
    pub limit: Cell<usize>,
    pub(super) block: Cell<Option<&'static Block>>,
}

impl Buffer {
    #[inline(always)]
    pub fn bump(&self, cell_size: usize) -> Option<usize> {
        let cell = self.cursor.get();
        (cell < self.limit.get()).then(|| {
            self.cursor.set(cell + cell_size);
            cell
        })
    }

    /// Give the block up, recording how much of it is initialised.
    fn retire(&self) {
        if let Some(block) = self.block.take() {
            block.allocated_upto.set(self.cursor.get() - block.start.get());
        }
        self.cursor.set(0);
        self.limit.set(0);
    }
}

/// Is told the size of memory that is about to be taken, and whether that is all for one object.
/// If it returns false, the allocation fails.
pub type Meter = fn(usize, bool) -> bool;

/// How a collection gets a thread to stop.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum State {
    /// In the library: it will reach a safepoint by itself.
    Running,
    /// In Guile mode but in the host's code: it must be signalled.
    Foreign,
    /// Not touching the heap: it is left alone.
    Stopped,
}

/// The start of a thread's record. Later stages keep their own state behind it, in the same
/// allocation, all of which is scanned. Native code relies on the layout.
#[repr(C)]
pub struct Mutator {
    /// The Scheme stack's limit, or zero when the thread should poll.
    pub poll_limit: AtomicUsize,
    /// The part of the Scheme stack in use, correct whenever the thread can stop.
    pub scheme_stack_top: Cell<*mut Value>,
    pub scheme_stack_base: Cell<*mut Value>,
    pub state: AtomicU8,
    /// The table of this thread's fluid bindings.
    pub fluids: Cell<Value>,
    pub(super) native_stack_pointer: Cell<usize>,
    /// The two ends of the stack in use, and of what is in use of the one that it extends.
    pub(super) native_stack: Cell<(usize, usize)>,
    pub(super) suspended_stack: Cell<(usize, usize)>,
    pub(super) arenas: Cell<*const super::arena::Link>,
    pub(super) was_collected: Cell<bool>,
    pub(super) stress_countdown: Cell<usize>,
    pub(super) pthread: libc::pthread_t,
    pub(super) record_size: usize,
    /// The bytes of the holes and large objects that the thread has taken.
    pub bytes_taken: Cell<usize>,
    pub meter: Cell<Option<Meter>>,
    pub buffers: [[Buffer; CLASSES]; KINDS],
}

impl Mutator {
    #[inline(always)]
    pub fn buffer(&self, kind: Kind, class: usize) -> &Buffer {
        &self.buffers[kind as usize][class]
    }

    #[inline(always)]
    pub fn state(&self) -> State {
        match self.state.load(Relaxed) {
            0 => State::Running,
            1 => State::Foreign,
            _ => State::Stopped,
        }
    }

    /// Move between `Running` and `Foreign`. Only this thread's signal handler acts on the
    /// difference, so no hardware fence is needed.
    #[inline(always)]
    pub fn set_state(&self, state: State) {
        compiler_fence(SeqCst);
        self.state.store(state as u8, Relaxed);
        compiler_fence(SeqCst);
    }

    /// Make the thread's next call or loop iteration poll. Safe in a signal handler.
    pub fn request_poll(&self) {
        self.poll_limit.store(0, SeqCst);
    }

    /// Whether there has been a collection since this was last asked.
    pub fn take_collection_notice(&self) -> bool {
        self.was_collected.take()
    }

    pub(super) fn retire_buffers(&self) {
        self.was_collected.set(true);
        self.buffers.iter().flatten().for_each(Buffer::retire);
    }
}

/// The calling thread's record, if it has one.
#[inline(always)]
pub fn try_current() -> Option<&'static Mutator> {
    // SAFETY: the slot holds null or a record that lives until the thread ends.
    unsafe { current_pointer().as_ref() }
}

/// The calling thread's record. Every way into the library attaches the thread first.
#[inline(always)]
pub fn current() -> &'static Mutator {
    debug_assert!(try_current().is_some());
    // SAFETY: see above.
    unsafe { &*current_pointer() }
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn current_pointer() -> *const Mutator {
    let mutator;
    // SAFETY: this reads the thread-local variable of shim.c.
    unsafe {
        std::arch::asm!(
            "mov {0}, qword ptr [rip + libscheme_mutator@GOTTPOFF]",
            "mov {0}, qword ptr fs:[{0}]",
            out(reg) mutator,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    mutator
}

#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn current_pointer() -> *const Mutator {
    // SAFETY: the slot is this thread's own.
    unsafe { (*libscheme_mutator_slot()).cast() }
}

/// Whether recursion on the native stack must stop.
#[inline]
pub fn stack_is_low() -> bool {
    let here = 0u8;
    (&raw const here as usize).wrapping_sub(current().native_stack.get().0) < STACK_RESERVE
}

fn record_layout(size: usize) -> Layout {
    Layout::from_size_align(size.max(size_of::<Mutator>()), 64).expect("a record is small")
}

/// Give the calling thread a zeroed record of `record_size` bytes, in the state `Running`.
pub fn attach(record_size: usize) -> &'static Mutator {
    let (layout, native_stack) = (record_layout(record_size), native_stack());
    let mut heap = heap::lock();
    if heap.statistics.mapped == 0 {
        heap.stress = stress_interval();
        if heap.stress != 0 {
            heap.mark_stacks.fix_size();
        }
        heap.limit = super::ceiling::of_machine();
    }
    // SAFETY: all-zero bytes are a valid `Mutator`, and the slot is this thread's own.
    let mutator = unsafe {
        let Some(mutator) =
            BlockMap::initialise().and(alloc_zeroed(layout).cast::<Mutator>().as_mut())
        else {
            handle_alloc_error(layout)
        };
        mutator.native_stack.set((native_stack.start, native_stack.end));
        mutator.pthread = libc::pthread_self();
        mutator.record_size = layout.size();
        mutator.stress_countdown.set(heap.stress);
        mutator.fluids.set(Value::FALSE);
        *libscheme_mutator_slot() = std::ptr::from_ref(mutator).cast();
        &*mutator
    };
    heap.mutators.push(mutator);
    if heap.mutators.len() > 1 {
        world::become_multithreaded(&heap);
    }
    mutator
}

/// Forget the calling thread.
///
/// # Safety
/// No reference to its record may be used afterwards.
pub unsafe fn detach() {
    let mutator = current();
    let mut heap = heap::lock();
    mutator.retire_buffers();
    heap.mutators.retain(|&other| !std::ptr::eq(other, mutator));
    // SAFETY: the record came from `attach`, and nothing refers to it now.
    unsafe {
        *libscheme_mutator_slot() = std::ptr::null();
        dealloc(std::ptr::from_ref(mutator) as *mut u8, record_layout(mutator.record_size));
    }
}

fn stress_interval() -> usize {
    std::env::var("LIBSCHEME_GC_STRESS").ok().and_then(|text| text.parse().ok()).unwrap_or(0)
}

fn native_stack() -> Range<usize> {
    const UNLIMITED: usize = 256 << 20;
    // SAFETY: these calls only fill in the structures given to them.
    unsafe {
        let mut limit: libc::rlimit = std::mem::zeroed();
        libc::getrlimit(libc::RLIMIT_STACK, &mut limit);
        // The arguments and the environment use up part of the limit.
        let size = (limit.rlim_cur as usize).min(UNLIMITED) / 8 * 7;
        let initial = __libc_stack_end - size..__libc_stack_end;
        // Asking the C library about the initial thread would read /proc.
        if libc::gettid() == libc::getpid() && initial.contains(&(&raw const limit as usize)) {
            return initial;
        }
        let mut attributes = std::mem::zeroed();
        let (mut start, mut size) = (std::ptr::null_mut(), 0);
        libc::pthread_getattr_np(libc::pthread_self(), &mut attributes);
        libc::pthread_attr_getstack(&attributes, &mut start, &mut size);
        libc::pthread_attr_destroy(&mut attributes);
        start as usize..start as usize + size
    }
}
