//! Safe wrappers for the C library.

pub mod fd;
pub mod iconv;
pub mod locale;
pub mod regex;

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
