//! Giving the exported variables of `variables.c` their values.

use super::SCM;
use crate::builtins::i18n::locales;
use crate::builtins::memory::after_gc_hook;
use crate::gc::Lock;
use crate::types::char_set::CharSet;
use crate::value::Symbol;
use std::ffi::{CStr, c_char};

type Lookup = unsafe extern "C" fn(*const c_char) -> SCM;

unsafe extern "C" {
    static mut scm_after_gc_hook: SCM;
    static mut scm_global_locale: SCM;
    fn libscheme_name_variables(char_set: Lookup, symbol: Lookup);
}

unsafe extern "C" fn char_set(name: *const c_char) -> SCM {
    CharSet::standard(&CStr::from_ptr(name).to_string_lossy()).into()
}

unsafe extern "C" fn symbol(name: *const c_char) -> SCM {
    Symbol::new(&CStr::from_ptr(name).to_string_lossy()).into()
}

/// Set the variables, unless another thread has. It takes a few small allocations.
pub(super) fn initialise() {
    static IS_DONE: Lock<bool> = Lock::new(false);
    let mut is_done = IS_DONE.lock();
    if !std::mem::replace(&mut *is_done, true) {
        // SAFETY: no thread can read them before it has been through this lock.
        unsafe {
            scm_after_gc_hook = after_gc_hook().into();
            scm_global_locale = crate::value::Variable::new(locales::global().into()).into();
            libscheme_name_variables(char_set, symbol);
        }
    }
}
