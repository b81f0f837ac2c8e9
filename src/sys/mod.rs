//! Safe wrappers for the C library.

pub mod accounts;
pub mod environment;
pub mod fd;
pub mod files;
pub mod iconv;
pub mod locale;
pub mod locale_object;
pub mod netdb;
pub mod process;
pub mod signal;
pub mod socket;
pub mod spawn;
pub mod time;
pub mod wake;

use std::ffi::{CStr, c_char};

/// The result of a C call, or the error number that it left.
pub type Outcome<T> = Result<T, i32>;

pub fn errno() -> i32 {
    std::io::Error::last_os_error().raw_os_error().unwrap_or(0)
}

/// Interpret the usual C convention, where -1 means failure.
pub fn checked<T: PartialEq + From<i8>>(result: T) -> Outcome<T> {
    if result == T::from(-1) { Err(errno()) } else { Ok(result) }
}

/// Run `handler` when the process exits.
pub fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the handler is a plain function.
    unsafe { libc::atexit(handler) };
}

/// A copy of a C string, unless the pointer is null.
///
/// # Safety
/// `string` must be null or a C string.
unsafe fn copied(string: *const c_char) -> Option<Vec<u8>> {
    // SAFETY: the caller vouches for the pointer.
    (!string.is_null()).then(|| unsafe { CStr::from_ptr(string) }.to_bytes().to_vec())
}

/// The text in a buffer that C has filled, up to its first zero.
fn terminated(buffer: &[c_char]) -> Vec<u8> {
    buffer.iter().map(|&c| c as u8).take_while(|&byte| byte != 0).collect()
}

/// A parameter that any C function can be given safely: an integer or a C string.
trait Plain {
    type Raw;
    fn raw(self) -> Self::Raw;
}

impl Plain for &CStr {
    type Raw = *const c_char;
    fn raw(self) -> Self::Raw {
        self.as_ptr()
    }
}

impl Plain for Option<&CStr> {
    type Raw = *const c_char;
    fn raw(self) -> Self::Raw {
        self.map_or(std::ptr::null(), CStr::as_ptr)
    }
}

macro_rules! plain_integers {
    ($($integer:ty)*) => {$(
        impl Plain for $integer {
            type Raw = $integer;
            fn raw(self) -> $integer {
                self
            }
        }
    )*};
}
plain_integers!(i32 u32 i64 u64);

/// Wrap functions of the C library that take only [`Plain`] parameters and return -1 on failure.
macro_rules! plain_calls {
    ($(fn $name:ident($($parameter:ident: $type:ty),*);)*) => {$(
        pub fn $name($($parameter: $type),*) -> $crate::sys::Outcome<i32> {
            // SAFETY: the function only reads its strings.
            $crate::sys::checked(unsafe { libc::$name($($crate::sys::Plain::raw($parameter)),*) })
        }
    )*};
}
use plain_calls;
