//! Running Scheme hooks, and hooks of C functions.
#![allow(non_camel_case_types, reason = "these are their names in C")]

use super::SCM;
use super::arguments::{argument, elements};
use super::entry::enter;
use super::types::scm_t_c_hook_type;
use crate::gc::{self, Phase};
use crate::types::hook::Hook;
use crate::value::{Error, List, Native, Result};
use crate::vm::{foreign, interrupt};
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Call the procedures of HOOK with the elements of the list ARGS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_run_hook(hook: SCM, args: SCM) {
    enter(|| argument::<Native<Hook>>(hook, 1)?.run(&argument::<List>(args, 2)?.to_vec()))
}

/// Call the procedures of HOOK with the NARGS values in ARGV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_run_hookn(hook: SCM, argv: *mut SCM, nargs: usize) {
    enter(|| argument::<Native<Hook>>(hook, 1)?.run(elements(argv, nargs)?))
}

pub type scm_t_c_hook_function =
    unsafe extern "C" fn(*mut c_void, *mut c_void, *mut c_void) -> *mut c_void;

const UNTIL_TRUE: scm_t_c_hook_type = 1;
const UNTIL_FALSE: scm_t_c_hook_type = 2;

/// In collected memory, so that a run survives its removal and `data` is scanned. It is protected
/// while it is in a hook, which may itself be in memory that is not scanned.
#[repr(C)]
struct Entry {
    next: *mut Entry,
    function: scm_t_c_hook_function,
    data: *mut c_void,
}

#[repr(C)]
pub struct scm_t_c_hook {
    first: *mut Entry,
    kind: scm_t_c_hook_type,
    data: *mut c_void,
}

unsafe extern "C" {
    static mut scm_before_gc_c_hook: scm_t_c_hook;
    static mut scm_before_mark_c_hook: scm_t_c_hook;
    static mut scm_before_sweep_c_hook: scm_t_c_hook;
    static mut scm_after_sweep_c_hook: scm_t_c_hook;
    static mut scm_after_gc_c_hook: scm_t_c_hook;
}

static HAS_COLLECTED: AtomicBool = AtomicBool::new(false);

fn on_phase(phase: Phase) {
    let hook = match phase {
        Phase::Start => &raw mut scm_before_gc_c_hook,
        Phase::Mark => &raw mut scm_before_mark_c_hook,
        Phase::Sweep => &raw mut scm_before_sweep_c_hook,
        Phase::End => &raw mut scm_after_sweep_c_hook,
    };
    HAS_COLLECTED.store(true, Relaxed);
    // SAFETY: the functions of these hooks must not allocate or throw.
    unsafe { scm_c_hook_run(hook, null_mut()) };
}

/// The last hook runs at the next poll, where its functions may do anything.
fn after_collection() -> Result<()> {
    if HAS_COLLECTED.swap(false, Relaxed) {
        let words = [&raw mut scm_after_gc_c_hook as usize, 0];
        // SAFETY: these are the function's arguments.
        unsafe { foreign::call(scm_c_hook_run as *const () as usize, &words)? };
    }
    Ok(())
}

/// Make HOOK empty. Its functions get HOOK_DATA. KIND says whether a run calls them all
/// (SCM_C_HOOK_NORMAL), or stops at a result that is not NULL (SCM_C_HOOK_OR) or is
/// (SCM_C_HOOK_AND).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_hook_init(
    hook: *mut scm_t_c_hook,
    hook_data: *mut c_void,
    kind: scm_t_c_hook_type,
) {
    hook.write(scm_t_c_hook { first: null_mut(), kind, data: hook_data })
}

/// Add FUNC, which is to get FUNC_DATA, to HOOK: last if APPENDP is not zero, and otherwise first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_hook_add(
    hook: *mut scm_t_c_hook,
    func: scm_t_c_hook_function,
    func_data: *mut c_void,
    appendp: c_int,
) {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        gc::set_phase_observer(on_phase);
        interrupt::add_service(after_collection);
    });
    enter(|| {
        let entry = gc::allocate(gc::Kind::Conservative, size_of::<Entry>()).cast::<Entry>();
        gc::protect(SCM::from_bits(entry as usize));
        let mut link = &raw mut (*hook).first;
        while appendp != 0 && !(*link).is_null() {
            link = &raw mut (**link).next;
        }
        entry.write(Entry { next: *link, function: func, data: func_data });
        *link = entry;
        Ok(())
    })
}

/// Take FUNC with FUNC_DATA out of HOOK. It is an error if it is not there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_hook_remove(
    hook: *mut scm_t_c_hook,
    func: scm_t_c_hook_function,
    func_data: *mut c_void,
) {
    enter(|| {
        let mut link = &raw mut (*hook).first;
        while let Some(entry) = (*link).as_mut() {
            if entry.function as usize == func as usize && entry.data == func_data {
                gc::unprotect(SCM::from_bits(link.replace(entry.next) as usize));
                return Ok(());
            }
            link = &raw mut entry.next;
        }
        Err(Error::misc("the function is not in the hook", &[]).in_procedure("scm_c_hook_remove"))
    })
}

/// Call the functions of HOOK, each with the hook's data, its own and DATA. Return the last result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_hook_run(hook: *mut scm_t_c_hook, data: *mut c_void) -> *mut c_void {
    let (mut entry, mut result) = ((*hook).first, null_mut());
    while !entry.is_null() {
        result = ((*entry).function)((*hook).data, (*entry).data, data);
        if (*hook).kind == if result.is_null() { UNTIL_FALSE } else { UNTIL_TRUE } {
            break;
        }
        entry = (*entry).next;
    }
    result
}
