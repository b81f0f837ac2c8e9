//! Calling C, and getting back from it when it has called the library and that has failed.
//!
//! Each call of C sets a place to land. An exported function that fails runs the handlers, leaves
//! the extents that the C code has entered, and jumps there, so the jump crosses only C frames.

use super::{Thread, dispatch};
use crate::gc::{self, State};
use crate::value::{Arity, Error, Result, Tag, Value, list};
use std::cell::Cell;
use std::ffi::c_void;
use std::mem::MaybeUninit;

/// The most parameters that a C function may have.
pub const MOST_ARGUMENTS: usize = 10;

/// What a C function returns in order to fail with [`Thread::failure`]. Its tag is one that native
/// code looks at more closely.
#[inline]
pub fn failed() -> Value {
    static FAILED: u128 = Tag::Internal as u128;
    // SAFETY: it is aligned like an object, and never gets past `returned`.
    unsafe { Value::from_bits(&raw const FAILED as usize) }
}

#[repr(C)]
struct Outcome {
    value: usize,
    jumped: usize,
}

/// What [`Thread::landing`] points to.
#[repr(C)]
pub(crate) struct Landing {
    /// Null if native code made the call.
    pub place: Cell<*mut c_void>,
    pub dynamic_height: usize,
    error: Cell<MaybeUninit<Error>>,
}

unsafe extern "C" {
    fn libscheme_call_foreign(
        slot: *mut *mut c_void,
        function: usize,
        count: usize,
        arguments: *const usize,
    ) -> Outcome;
    fn libscheme_land(place: *mut c_void) -> !;
}

/// Call a C function whose parameters are all words. Narrow what it returns to its real type.
///
/// # Safety
/// `function` must take exactly these arguments.
#[inline]
pub unsafe fn call(function: usize, arguments: &[usize]) -> Result<usize> {
    assert!(arguments.len() <= MOST_ARGUMENTS);
    let thread = Thread::current();
    let landing = Landing {
        place: Cell::new(std::ptr::null_mut()),
        dynamic_height: thread.dynamic_height(),
        error: Cell::new(MaybeUninit::uninit()),
    };
    let outer = thread.landing.replace((&raw const landing).cast_mut().cast());
    thread.mutator.set_state(State::Foreign);
    // SAFETY: the caller vouches for the function.
    let outcome = unsafe {
        libscheme_call_foreign(
            landing.place.as_ptr(),
            function,
            arguments.len(),
            arguments.as_ptr(),
        )
    };
    thread.mutator.set_state(State::Running);
    thread.landing.set(outer);
    if outcome.jumped == 0 {
        Ok(outcome.value)
    } else {
        // SAFETY: whatever jumps here sets the error first.
        Err(unsafe { landing.error.get().assume_init() })
    }
}

/// [`call`], for a function that returns an `SCM`.
///
/// # Safety
/// As for [`call`].
#[inline]
pub unsafe fn call_for_value(function: usize, arguments: &[usize]) -> Result<Value> {
    // SAFETY: the caller vouches for the function.
    unsafe { returned(call(function, arguments)?) }
}

/// What a C function means by returning the `SCM` with these bits.
///
/// Native code comes here only for zero, multiple values and objects tagged `Internal`.
///
/// # Safety
/// They must be a value, or the zero that careless functions return for "nothing".
#[inline(always)]
pub(crate) unsafe fn returned(bits: usize) -> Result<Value> {
    if bits == failed().bits() {
        return Err(reported_failure(Thread::current()));
    }
    // SAFETY: see above.
    Ok(if bits == 0 { Value::UNSPECIFIED } else { unsafe { Value::from_bits(bits) } })
}

#[cold]
fn reported_failure(thread: &Thread) -> Error {
    thread.failure.take().unwrap_or_else(|| Error::misc("a C function failed for no reason", &[]))
}

/// Call a gsubr: omitted arguments are undefined, and the remaining ones a list.
#[inline]
pub(super) fn call_subr(function: usize, arity: Arity, arguments: &[Value]) -> Result<Value> {
    let positional = arity.positional();
    let mut padded;
    let mut passed = arguments;
    if arity.rest || arguments.len() != positional {
        padded = [Value::UNDEFINED; MOST_ARGUMENTS];
        let (given, rest) = arguments.split_at(arguments.len().min(positional));
        padded[..given.len()].copy_from_slice(given);
        if arity.rest {
            padded[positional] = list(rest);
        }
        passed = &padded[..positional + usize::from(arity.rest)];
    }
    // SAFETY: whoever made the gsubr vouched for its arity, and a value is a word.
    unsafe {
        call_for_value(function, std::slice::from_raw_parts(passed.as_ptr().cast(), passed.len()))
    }
}

/// Run `body` for C code that has called the library. If it fails, jump out of that code.
///
/// The jump skips the caller's own frame, so that must hold nothing with a destructor.
#[inline(always)]
pub fn enter<T>(attach: fn() -> &'static Thread, body: impl FnOnce() -> Result<T>) -> T {
    let (thread, outside) = match Thread::try_current() {
        Some(thread) if thread.mutator.state() == State::Foreign => (thread, State::Foreign),
        _ => arrive(attach),
    };
    thread.mutator.set_state(State::Running);
    match super::guard(body) {
        Ok(result) => {
            thread.mutator.set_state(outside);
            result
        }
        // SAFETY: the body has returned, and the caller holds nothing to drop.
        Err(error) => unsafe { throw_to_c(error) },
    }
}

/// Admit a thread that may not be in Guile mode, and return the state to leave it in.
#[cold]
pub fn arrive(attach: fn() -> &'static Thread) -> (&'static Thread, State) {
    let Some(thread) = Thread::try_current() else { return (attach(), State::Stopped) };
    let outside = thread.mutator.state();
    // A mark function is called by the collector itself, whose thread stays `Running`.
    if outside == State::Stopped {
        gc::resume_as(&thread.mutator, State::Running);
    }
    (thread, outside)
}

/// Leave the C code that called the library, because of `error`.
///
/// # Safety
/// No Rust frame between here and that C code may have anything to drop.
#[cold]
pub unsafe fn throw_to_c(error: Error) -> ! {
    let thread = Thread::current();
    let mut escape = dispatch(error);
    // SAFETY: a landing is unlinked before its frame ends.
    let Some(landing) = (unsafe { thread.landing.get().cast::<Landing>().as_ref() }) else {
        // With no caller in the library there is no handler either, so `dispatch` has exited.
        std::process::abort()
    };
    while let Err(later) = super::guard(|| thread.unwind_to(landing.dynamic_height)) {
        escape = dispatch(later);
    }
    if landing.place.get().is_null() {
        // SAFETY: native code is waiting below this landing.
        unsafe { crate::jit::land(thread, landing, escape) }
    }
    landing.error.set(MaybeUninit::new(escape));
    // SAFETY: the place is in a frame that is still live.
    unsafe { libscheme_land(landing.place.get()) }
}
