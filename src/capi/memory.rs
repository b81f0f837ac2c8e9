//! Memory and the collector.
//!
//! WHAT describes the memory to a reader of the program, and is not used.

use super::SCM;
use super::arguments::{TERMINATED, bytes};
use super::entry::enter;
use super::types::scm_t_bits;
use crate::gc::{self, Kind};
use crate::value::{Error, Result, Value};
use std::ffi::{c_char, c_int, c_void};

/// Return SIZE zero bytes that the collector scans for references, and frees once none leads there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_malloc(size: usize, _what: *const c_char) -> *mut c_void {
    // Compiled clients make each pair with this, and a constant size makes it a pointer bump.
    enter(|| match size {
        16 => Ok(gc::allocate(Kind::Conservative, 16).cast()),
        _ => Ok(gc::allocate(Kind::Conservative, size).cast()),
    })
}

/// The same as `scm_gc_malloc`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_calloc(size: usize, what: *const c_char) -> *mut c_void {
    scm_gc_malloc(size, what)
}

/// Return SIZE bytes that the collector does not scan, and frees once no reference leads there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_malloc_pointerless(
    size: usize,
    _what: *const c_char,
) -> *mut c_void {
    enter(|| Ok(gc::allocate(Kind::Bytes, size).cast()))
}

/// Return NEW_SIZE bytes of the same kind as MEM, collected memory or NULL, that start as it does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_realloc(
    mem: *mut c_void,
    _old_size: usize,
    new_size: usize,
    _what: *const c_char,
) -> *mut c_void {
    enter(|| {
        let kind = gc::kind_of(mem as usize).unwrap_or(Kind::Conservative);
        let room = gc::cell_containing(mem as usize).map_or(0, |cell| cell.end - mem as usize);
        if room == 0 && !mem.is_null() {
            return Err(
                Error::misc("not memory from scm_gc_malloc", &[]).in_procedure("scm_gc_realloc")
            );
        }
        if (room / 2 + 1..=room).contains(&new_size) {
            return Ok(mem);
        }
        let moved = gc::allocate(kind, new_size).cast::<c_void>();
        if room != 0 {
            moved.copy_from_nonoverlapping(mem, room.min(new_size));
        }
        Ok(moved)
    })
}

/// Say that the collected memory MEM is no longer needed. A collection reclaims it once no
/// reference leads there, as it would have anyway.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_free(_mem: *mut c_void, _size: usize, _what: *const c_char) {}

/// Return a terminated copy of the N bytes at TEXT, in collected memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_strndup(
    text: *const c_char,
    n: usize,
    _what: *const c_char,
) -> *mut c_char {
    enter(|| {
        let text = bytes(text, n)?;
        let copy = gc::allocate(Kind::Bytes, text.len() + 1).cast::<u8>();
        copy.copy_from_nonoverlapping(text.as_ptr(), text.len());
        copy.add(text.len()).write(0);
        Ok(copy.cast())
    })
}

/// Return a copy of TEXT in collected memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_strdup(text: *const c_char, what: *const c_char) -> *mut c_char {
    scm_gc_strndup(text, TERMINATED, what)
}

/// Memory from the C library, which finalizers may have to release first.
fn obtain(size: usize, allocate: impl Fn() -> *mut c_void) -> Result<*mut c_void> {
    gc::register_external_allocation(size);
    let mut memory = allocate();
    if memory.is_null() && size != 0 {
        gc::collect();
        gc::run_due_finalizers();
        memory = allocate();
    }
    if memory.is_null() && size != 0 { Err(Error::out_of_memory()) } else { Ok(memory) }
}

/// Like `realloc`, but throw `out-of-memory` instead of failing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_realloc(mem: *mut c_void, size: usize) -> *mut c_void {
    enter(|| obtain(size, || libc::realloc(mem, size)))
}

/// Like `malloc`, but throw `out-of-memory` instead of failing. The result is NULL if SIZE is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_malloc(size: usize) -> *mut c_void {
    if size == 0 { std::ptr::null_mut() } else { enter(|| obtain(size, || libc::malloc(size))) }
}

/// Like `scm_malloc`, and the bytes are zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_calloc(size: usize) -> *mut c_void {
    if size == 0 { std::ptr::null_mut() } else { enter(|| obtain(size, || libc::calloc(size, 1))) }
}

/// Like `strdup`, but throw `out-of-memory` instead of failing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_strdup(text: *const c_char) -> *mut c_char {
    enter(|| obtain(bytes(text, TERMINATED)?.len() + 1, || libc::strdup(text).cast())).cast()
}

/// Count SIZE bytes that only a finalizer will release towards the next collection.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_register_allocation(size: usize) {
    enter(|| {
        gc::register_external_allocation(size);
        Ok(())
    })
}

/// The older form of `scm_gc_register_allocation`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_register_collectable_memory(
    _mem: *mut c_void,
    size: usize,
    _what: *const c_char,
) {
    scm_gc_register_allocation(size)
}

/// The counterpart of `scm_gc_register_collectable_memory`. Each collection starts the count
/// afresh, so there is nothing to take back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_unregister_collectable_memory(
    _mem: *mut c_void,
    _size: usize,
    _what: *const c_char,
) {
}

/// Keep OBJ alive until as many calls of `scm_gc_unprotect_object`, and return it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_protect_object(obj: SCM) -> SCM {
    enter(|| {
        gc::protect(obj);
        Ok(obj)
    })
}

/// Undo one `scm_gc_protect_object`, and return OBJ. It is an error if OBJ is not protected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_unprotect_object(obj: SCM) -> SCM {
    let refusal = || Error::misc("object is not protected: ~S", &[obj]);
    enter(|| match gc::unprotect(obj) {
        true => Ok(obj),
        false => Err(refusal().in_procedure("scm_gc_unprotect_object")),
    })
}

/// Keep OBJ alive for ever, and return it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_permanent_object(obj: SCM) -> SCM {
    scm_gc_protect_object(obj)
}

/// Keep OBJ alive up to this call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_remember_upto_here_1(obj: SCM) {
    std::hint::black_box(obj);
}

/// Keep OBJ1 and OBJ2 alive up to this call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_remember_upto_here_2(obj1: SCM, obj2: SCM) {
    std::hint::black_box((obj1, obj2));
}

/// Choose whether finalizers run by themselves, or only in `scm_run_finalizers` and `scm_gc`.
/// Return the previous choice. This may be called before the library has started.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_automatic_finalization_enabled(enabled: c_int) -> c_int {
    gc::set_automatic_finalization(enabled != 0).into()
}

/// Run the finalizers that are waiting, and return how many there were.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_run_finalizers() -> c_int {
    enter(|| Ok(gc::run_finalizers().try_into().unwrap_or(c_int::MAX)))
}

/// Return an object of the two words CAR and CDR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_cell(car: scm_t_bits, cdr: scm_t_bits) -> SCM {
    enter(|| Ok(Value::from_words(Kind::Conservative, [car, cdr])))
}

/// Return an object of the four words CAR, CBR, CCR and CDR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_double_cell(
    car: scm_t_bits,
    cbr: scm_t_bits,
    ccr: scm_t_bits,
    cdr: scm_t_bits,
) -> SCM {
    enter(|| Ok(Value::from_words(Kind::Conservative, [car, cbr, ccr, cdr])))
}

/// Return an object of N_WORDS words, of which the first is CAR and the rest are zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_words(car: scm_t_bits, n_words: u32) -> SCM {
    enter(|| {
        let words = gc::allocate(Kind::Conservative, n_words as usize * size_of::<usize>());
        words.write(car);
        Ok(Value::from_bits(words as usize))
    })
}
