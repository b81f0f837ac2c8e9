//! Environment variables, and the identity of the machine.

use super::{Outcome, checked, copied, terminated};
use std::ffi::{CStr, CString, c_char};
use std::sync::{Mutex, MutexGuard, PoisonError};

unsafe extern "C" {
    static environ: *const *const c_char;
}

/// The right to use the environment, which C does not make safe for threads.
pub struct Environment(#[expect(dead_code, reason = "only held")] MutexGuard<'static, ()>);

impl Environment {
    /// Do not allocate in the collected heap while holding the result.
    pub fn lock() -> Environment {
        static LOCK: Mutex<()> = Mutex::new(());
        Environment(LOCK.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn get(&self, name: &CStr) -> Option<CString> {
        // SAFETY: the name is a C string, and the result is null or one.
        CString::new(unsafe { copied(libc::getenv(name.as_ptr())) }?).ok()
    }

    /// Set a variable, or remove it if there is no value.
    pub fn set(&self, name: &CStr, value: Option<&CStr>) -> Outcome<i32> {
        // SAFETY: both are C strings, which are copied.
        checked(unsafe {
            match value {
                Some(value) => libc::setenv(name.as_ptr(), value.as_ptr(), 1),
                None => libc::unsetenv(name.as_ptr()),
            }
        })
    }

    pub fn clear(&self) {
        // SAFETY: the lock is held.
        unsafe { libc::clearenv() };
    }

    /// Every `NAME=VALUE`.
    pub fn entries(&self) -> Vec<CString> {
        // SAFETY: `environ` is null, or an array of C strings that ends with null.
        let entry = |index| unsafe { (!environ.is_null()).then(|| copied(*environ.add(index)))? };
        (0..).map_while(entry).filter_map(|entry| CString::new(entry).ok()).collect()
    }
}

/// The names of the system and the node, the release, the version and the machine.
pub fn system_names() -> Outcome<[Vec<u8>; 5]> {
    // SAFETY: the structure is plain data, which the call fills.
    let names = unsafe {
        let mut names: libc::utsname = std::mem::zeroed();
        checked(libc::uname(&mut names)).map(|_| names)?
    };
    let fields = [names.sysname, names.nodename, names.release, names.version, names.machine];
    Ok(fields.map(|field| terminated(&field)))
}

pub fn set_host_name(name: &CStr) -> Outcome<i32> {
    // SAFETY: the string is valid for its length.
    checked(unsafe { libc::sethostname(name.as_ptr(), name.count_bytes()) })
}

pub fn describe_error(errno: i32) -> Vec<u8> {
    let mut text = [0; 256];
    // SAFETY: the buffer is valid for its length.
    unsafe { libc::strerror_r(errno, text.as_mut_ptr(), text.len()) };
    terminated(&text)
}
