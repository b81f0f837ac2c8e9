//! The C locale.

use std::ffi::CStr;

/// Set a category of the locale, or just ask for it. Returns its name.
pub fn set(category: i32, name: Option<&CStr>) -> Option<String> {
    // SAFETY: the name is null or a C string, and so is the result, which is copied at once.
    unsafe {
        let result = libc::setlocale(category, name.map_or(std::ptr::null(), CStr::as_ptr));
        (!result.is_null()).then(|| CStr::from_ptr(result).to_string_lossy().into_owned())
    }
}

/// The locale's encoding, unless that is UTF-8 or the ASCII of a program that has set no locale.
pub fn legacy_encoding() -> Option<String> {
    // SAFETY: the result is always a C string.
    let name = unsafe { CStr::from_ptr(libc::nl_langinfo(libc::CODESET)) };
    let is_default = matches!(name.to_bytes(), b"UTF-8" | b"ANSI_X3.4-1968" | b"US-ASCII" | b"");
    (!is_default).then(|| name.to_string_lossy().into_owned())
}
