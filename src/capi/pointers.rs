//! Pointer objects, and extensions.

use super::{SCM, enter};
use crate::ffi::Pointer;
use crate::ffi::library::Extension;
use crate::types::port::from_c_bytes;
use crate::types::runtime;
use crate::value::{Error, Result, Str};
use std::ffi::{CStr, c_char, c_void};

/// Return a pointer object for PTR. FINALIZER, unless it is NULL, is called with PTR when the
/// object has become unreachable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_pointer(
    ptr: *mut c_void,
    finalizer: Option<unsafe extern "C" fn(*mut c_void)>,
) -> SCM {
    enter(
        || Ok(Pointer::with_finalizer(ptr as usize, finalizer.map_or(0, |it| it as usize)).into()),
    )
}

/// Return the address in the pointer object POINTER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_pointer(pointer: SCM) -> *mut c_void {
    enter(|| Ok(pointer.to::<Pointer>()?.address() as *mut c_void))
}

unsafe fn name(text: *const c_char) -> Result<Str> {
    if text.is_null() {
        return Err(Error::misc("unexpected null pointer", &[]));
    }
    // SAFETY: the caller passes a C string.
    Ok(from_c_bytes(unsafe { CStr::from_ptr(text) }.to_bytes()))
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
        // SAFETY: the caller passes C strings.
        let (library, entry_point) = unsafe { (name(lib).ok(), name(init)?) };
        Extension { library, entry_point, function: func as usize, data: data as usize }.register();
        Ok(())
    })
}

/// Load the extension LIB, and call its function INIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_load_extension(lib: *const c_char, init: *const c_char) {
    enter(|| {
        // SAFETY: the caller passes C strings.
        let names = unsafe { [name(lib)?.into(), name(init)?.into()] };
        runtime::call(runtime::core_value("load-extension")?, &names).map(drop)
    })
}
