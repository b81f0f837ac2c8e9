//! Smobs: objects of types that C code defines.
//!
//! A smob's first word is `flags << 16 | type number << 8 | tag`. Clients read the table of types
//! themselves, and make the smobs of a type with no mark or free function in plain collected
//! memory.

use super::SCM;
use super::arguments::argument;
use super::entry::{enter, enter_as};
use super::modules::symbol;
use super::procedures::gsubr;
use super::types::{scm_print_state, scm_t_bits, scm_t_subr};
use crate::gc::{self, Finalizer, Kind};
use crate::printer;
use crate::types::equal::{self, Extension};
use crate::types::port::{OutputPort, Port};
use crate::types::table::hash_eq;
use crate::value::{Arity, Error, Procedure, Result, Tag, Value};
use crate::vm::{self, foreign};
use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int, c_uint};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const MOST_TYPES: usize = 256;
/// What a smob becomes once it has been freed, so that no function of its type sees it again.
const FREED: scm_t_bits = Tag::Smob as usize;

/// C's `scm_smob_descriptor`. A function that is not set is zero.
#[repr(C)]
struct Descriptor {
    name: Cell<*const c_char>,
    size: Cell<usize>,
    mark: Cell<Option<unsafe extern "C" fn(SCM) -> SCM>>,
    free: Cell<usize>,
    print: Cell<usize>,
    equalp: Cell<usize>,
    apply: Cell<usize>,
    applier: Cell<usize>,
}
const _: () = assert!(size_of::<Descriptor>() == size_of::<[usize; 8]>());

unsafe extern "C" {
    /// Defined in C, so that it is reached through the dynamic symbol, which a host may copy.
    static scm_smobs: [Descriptor; MOST_TYPES];
}

static TYPE_COUNT: AtomicUsize = AtomicUsize::new(1);

fn type_number(tag: scm_t_bits) -> usize {
    tag >> 8 & 0xff
}

fn descriptor(tag: scm_t_bits) -> &'static Descriptor {
    // SAFETY: the table starts as zeros, and a type is set up before its smobs are shared.
    unsafe { &scm_smobs[type_number(tag)] }
}

fn checked(tag: scm_t_bits) -> Result<&'static Descriptor> {
    let is_type =
        tag as u8 == Tag::Smob as u8 && (1..TYPE_COUNT.load(Relaxed)).contains(&type_number(tag));
    is_type
        .then(|| descriptor(tag))
        .ok_or_else(|| Error::misc("not a smob type: ~S", &[tag.into()]))
}

impl Descriptor {
    fn name(&self) -> String {
        let name = Some(self.name.get()).filter(|name| !name.is_null());
        // SAFETY: a name that is set is a C string.
        name.map_or(c"finalized smob", |name| unsafe { CStr::from_ptr(name) })
            .to_string_lossy()
            .into()
    }
}

fn mark(smob: Value) {
    if let Some(mark) = descriptor(smob.header()).mark.get() {
        // SAFETY: the function is for smobs of this type. It runs inside the collector, where it
        // must not fail, so there is no landing to set.
        gc::mark_from_hook(unsafe { mark(smob) });
    }
}

fn finalize(smob: Value, _: Value) {
    let descriptor = descriptor(smob.header());
    // A collection must not call the mark function on data that is half freed.
    let is_marked = descriptor.mark.get().is_some();
    is_marked.then(|| gc::set_enabled(false));
    if descriptor.free.get() != 0 {
        // SAFETY: the function is for smobs of this type.
        vm::contain_finalizer(|| unsafe { foreign::call(descriptor.free.get(), &[smob.bits()]) });
    }
    // SAFETY: the first word of a smob is its type.
    unsafe { smob.words().write(FREED) };
    is_marked.then(|| gc::set_enabled(true));
}

fn print_plainly(smob: Value, port: Port) -> Result<()> {
    let descriptor = descriptor(smob.header());
    // SAFETY: a smob has a data word.
    let data = unsafe { *smob.words().add(1) };
    let identity = if descriptor.size.get() != 0 { data } else { smob.bits() };
    port.write_str(&format!("#<{} {identity:x}>", descriptor.name()))
}

fn print(smob: Value, port: Port, is_writing: bool) -> Result<bool> {
    let mut state = scm_print_state::new(is_writing);
    let words = [smob.bits(), Value::from(port).bits(), &raw mut state as usize];
    match descriptor(smob.header()).print.get() {
        0 => print_plainly(smob, port)?,
        // SAFETY: the function is for smobs of this type.
        print => _ = unsafe { foreign::call(print, &words)? },
    }
    Ok(true)
}

fn are_equal(a: Value, b: Value) -> Result<bool> {
    let equalp = descriptor(a.header()).equalp.get();
    if a == b || equalp == 0 || a.header() as u16 != b.header() as u16 {
        return Ok(a == b);
    }
    Error::check_stack()?;
    // SAFETY: the function is for smobs of this type.
    unsafe { foreign::call_for_value(equalp, &[a.bits(), b.bits()]).map(Value::is_true) }
}

fn hash(smob: Value) -> u64 {
    match descriptor(smob.header()).equalp.get() {
        0 => hash_eq(smob),
        _ => hash_eq((smob.header() as u16).into()),
    }
}

fn applier(smob: Value) -> Option<Value> {
    let applier = descriptor(smob.header()).applier.get();
    // SAFETY: the word is zero or a procedure, which the table keeps alive.
    (applier != 0).then(|| unsafe { Value::from_bits(applier) })
}

/// Return the tag of a new type of smob called NAME, whose data take SIZE bytes, or 0 if that is
/// not known. There can be 255 types.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_smob_type(name: *const c_char, size: usize) -> scm_t_bits {
    enter_as("scm_make_smob_type", || {
        symbol(name)?;
        let next = |count| (count < MOST_TYPES).then_some(count + 1);
        let number = TYPE_COUNT.fetch_update(Relaxed, Relaxed, next);
        let number = number.map_err(|_| Error::misc("maximum number of smobs exceeded", &[]))?;
        gc::set_smob_marker(mark);
        printer::set_smob_printer(print);
        Procedure::set_smob_applier(applier);
        _ = equal::SMOBS.set(Extension { equal: are_equal, hash });
        let tag = number << 8 | Tag::Smob as usize;
        descriptor(tag).name.set(libc::strdup(name));
        descriptor(tag).size.set(size);
        Ok(tag)
    })
}

/// Have the collector call MARK with each live smob of type TAG, to learn of references that it
/// cannot see. MARK passes each to `scm_gc_mark`, or returns it; it must not allocate or throw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_smob_mark(
    tag: scm_t_bits,
    mark: Option<unsafe extern "C" fn(SCM) -> SCM>,
) {
    enter(|| checked(tag)).mark.set(mark)
}

/// Have FREE called once with each smob of type TAG that has become unreachable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_smob_free(
    tag: scm_t_bits,
    free: Option<unsafe extern "C" fn(SCM) -> usize>,
) {
    enter(|| checked(tag)).free.set(free.map_or(0, |it| it as usize))
}

/// Have smobs of type TAG printed by PRINT, which gets the smob, a port and a print state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_smob_print(
    tag: scm_t_bits,
    print: Option<unsafe extern "C" fn(SCM, SCM, *mut scm_print_state) -> c_int>,
) {
    enter(|| checked(tag)).print.set(print.map_or(0, |it| it as usize))
}

/// Have `equal?` ask EQUALP about two different smobs of type TAG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_smob_equalp(
    tag: scm_t_bits,
    equalp: Option<unsafe extern "C" fn(SCM, SCM) -> SCM>,
) {
    enter(|| checked(tag)).equalp.set(equalp.map_or(0, |it| it as usize))
}

/// Make smobs of type TAG procedures. APPLY gets the smob, and then arguments as a gsubr does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_smob_apply(
    tag: scm_t_bits,
    apply: scm_t_subr,
    req: c_uint,
    opt: c_uint,
    rst: c_uint,
) {
    enter(|| {
        let descriptor = checked(tag)?;
        let arity = Arity { required: req.saturating_add(1), optional: opt, rest: rst != 0 };
        descriptor.applier.set(gsubr(symbol(descriptor.name.get())?.into(), arity, apply)?.bits());
        descriptor.apply.set(apply as usize);
        Ok(())
    })
}

#[inline]
unsafe fn make<const N: usize>(words: [usize; N]) -> SCM {
    enter(|| {
        let descriptor = checked(words[0])?;
        let kind = if descriptor.mark.get().is_some() { Kind::Smob } else { Kind::Conservative };
        let smob = Value::from_words(kind, words);
        if descriptor.free.get() != 0 {
            gc::add_finalizer(smob, Finalizer { run: finalize, data: Value::FALSE });
            // A host may never run Scheme code, whose polls would do this.
            gc::run_due_finalizers();
        }
        Ok(smob)
    })
}

/// Return a smob of type TAG with the one word DATA, which the collector scans.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_new_smob(tag: scm_t_bits, data: scm_t_bits) -> SCM {
    make([tag, data])
}

/// Return a smob of type TAG with three words of data, which the collector scans.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_new_double_smob(
    tag: scm_t_bits,
    data1: scm_t_bits,
    data2: scm_t_bits,
    data3: scm_t_bits,
) -> SCM {
    make([tag, data1, data2, data3])
}

/// The name under which compiled clients call `scm_new_smob`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_i_new_smob(tag: scm_t_bits, data: scm_t_bits) -> SCM {
    scm_new_smob(tag, data)
}

/// The name under which compiled clients call `scm_new_double_smob`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_i_new_double_smob(
    tag: scm_t_bits,
    data1: scm_t_bits,
    data2: scm_t_bits,
    data3: scm_t_bits,
) -> SCM {
    scm_new_double_smob(tag, data1, data2, data3)
}

/// Return a smob of type TAG whose data word points to collected memory of the type's size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_smob(tag: scm_t_bits) -> SCM {
    let data = enter(|| match checked(tag)?.size.get() {
        0 => Ok(0),
        size => Ok(gc::allocate(Kind::Conservative, size) as usize),
    });
    scm_new_smob(tag, data)
}

/// Throw `wrong-type-arg` unless VAL is a smob of type TAG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_assert_smob_type(tag: scm_t_bits, val: SCM) {
    if val.header() & 0xffff != tag {
        enter(|| Err(Error::wrong_type(0, &checked(tag)?.name(), val)))
    }
}

/// Keep OBJ alive. Only a mark function may call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_gc_mark(obj: SCM) {
    gc::mark_from_hook(obj)
}

/// A mark function for smobs whose first data word is their only reference.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_markcdr(smob: SCM) -> SCM {
    smob.slot(1).get()
}

/// A mark function for smobs that have no references.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_mark0(_smob: SCM) -> SCM {
    Value::FALSE
}

/// A free function for smobs that own nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_free0(_smob: SCM) -> usize {
    0
}

/// A print function that shows the type's name and an address.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_smob_print(
    smob: SCM,
    port: SCM,
    _state: *mut scm_print_state,
) -> c_int {
    enter(|| print_plainly(smob, *argument::<OutputPort>(port, 2)?).map(|()| 1))
}
