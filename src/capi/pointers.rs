//! Pointer objects, and extensions.

use super::SCM;
use super::arguments::TERMINATED;
use super::entry::{builtin, enter};
use super::text::locale_string;
use crate::ffi::Pointer;
use crate::ffi::library::Extension;
use std::ffi::{c_char, c_void};

/// Return a pointer object for PTR. FINALIZER, unless it is NULL, is called with PTR when the
/// object has become unreachable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_pointer(
    ptr: *mut c_void,
    finalizer: Option<unsafe extern "C" fn(*mut c_void)>,
) -> SCM {
    enter(|| {
        crate::gc::run_due_finalizers();
        Ok(Pointer::with_finalizer(ptr as usize, finalizer.map_or(0, |it| it as usize)).into())
    })
}

/// Return the address in the pointer object POINTER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_pointer(pointer: SCM) -> *mut c_void {
    enter(|| Ok(pointer.to::<Pointer>()?.address() as *mut c_void))
}

/// Have `load-extension` of LIB and INIT call FUNC with DATA, and load nothing. If LIB is NULL,
/// that holds for INIT in any library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_register_extension(
    lib: *const c_char,
    init: *const c_char,
    func: unsafe extern "C" fn(*mut c_void),
    data: *mut c_void,
) {
    enter(|| {
        let library = (!lib.is_null()).then(|| locale_string(lib, TERMINATED)).transpose()?;
        let entry_point = locale_string(init, TERMINATED)?;
        Extension { library, entry_point, function: func as usize, data: data as usize }.register();
        Ok(())
    })
}

/// Load the extension LIB, and call its function INIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_load_extension(lib: *const c_char, init: *const c_char) {
    enter(|| {
        builtin!(
            "load-extension",
            locale_string(lib, TERMINATED)?,
            locale_string(init, TERMINATED)?
        )
    });
}
