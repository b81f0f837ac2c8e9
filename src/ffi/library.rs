//! Shared libraries, and the extensions that a host has registered.
//!
//! A library that was linked with Guile would have the loader bring Guile in beside this runtime,
//! and the two would take each other's objects for their own. Such a library loads only where its
//! name for Guile already stands for this runtime, as it does under the drop-in.

pub use super::dependencies::multiarch;

use super::Pointer;
use super::dependencies::Linkage;
use crate::gc::{GcVec, Lock};
use crate::value::{Error, Result, Str, Value};
use crate::vm::foreign;
use std::ffi::{CStr, CString};

const GUILE: &str = "libguile-3.0.so.1";

/// Whether this is the name of a Scheme runtime with Guile's API.
fn is_runtime(name: &str) -> bool {
    let version = name.strip_prefix("libguile-").unwrap_or_default();
    version.starts_with(|c: char| c.is_ascii_digit()) || name.starts_with("libscheme.so")
}

fn is_loaded(name: &str) -> bool {
    // SAFETY: with this flag nothing is loaded, and the reference is given back.
    CString::new(name).is_ok_and(|name| unsafe {
        let handle = libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        !handle.is_null() && libc::dlclose(handle) == 0
    })
}

fn last_error() -> Value {
    // SAFETY: the result is null or a C string of this thread's.
    let message = unsafe { libc::dlerror().as_ref().map(|start| CStr::from_ptr(start)) };
    message.map_or("unknown error".into(), |message| message.to_string_lossy()).as_ref().into()
}

fn failure(file: Value, message: Value) -> Error {
    Error::misc("file ~S, message ~S", &[file, message]).in_procedure("dlopen")
}

fn second_runtime(file: &str, runtime: &str) -> Error {
    let message = format!(
        "it would load {runtime}, a second Scheme runtime; run the program on libscheme's drop-in \
         libguile, or link the library with the runtime that the program uses"
    );
    failure(file.into(), message.into())
}

fn load(file: Option<&CStr>, flags: i32) -> Result<Pointer> {
    let arguments = [file.map_or(0, |file| file.as_ptr() as usize), flags as usize];
    // SAFETY: these are the arguments of `dlopen`. A library's constructors may call this one.
    match unsafe { foreign::call(libc::dlopen as *const () as usize, &arguments) }? {
        0 => {
            let message = last_error();
            Err(failure(file.map(|file| file.to_string_lossy().into_owned()).into(), message))
        }
        handle => Ok(Pointer::new(handle)),
    }
}

/// Make Guile's name stand for this runtime, if that is a shared library with its drop-in beside it.
fn load_drop_in() {
    // SAFETY: `dladdr` fills in the record, whose file name is a C string if it succeeds.
    let own = unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        (libc::dladdr(load_drop_in as *const _, &mut info) != 0)
            .then(|| CStr::from_ptr(info.dli_fname))
    };
    if let Some((folder, _)) = own.and_then(|it| it.to_str().ok()?.rsplit_once("/libscheme.so"))
        && let Ok(drop_in) = CString::new(format!("{folder}/libscheme/guile/lib/{GUILE}"))
    {
        // Without it, a library that needs Guile is refused below.
        _ = load(Some(&drop_in), libc::RTLD_LAZY);
    }
}

/// The loader's handle for `file`, or for the program if there is none.
pub fn open(file: Option<&CStr>, is_lazy: bool, is_global: bool) -> Result<Pointer> {
    let flags = if is_lazy { libc::RTLD_LAZY } else { libc::RTLD_NOW }
        | if is_global { libc::RTLD_GLOBAL } else { libc::RTLD_LOCAL };
    let Some(name) = file.map(CStr::to_string_lossy) else { return load(None, flags) };
    if !is_loaded(GUILE) {
        load_drop_in();
    }
    let linkage = Linkage::find(&name, &[]).unwrap_or_default();
    if let Some(runtime) = linkage.own_name.as_deref().filter(|name| is_runtime(name)) {
        let loaded = CString::new(runtime).ok().filter(|_| is_loaded(runtime));
        return load(Some(&loaded.ok_or_else(|| second_runtime(&name, runtime))?), flags);
    }
    if let Some(runtime) = linkage.missing(is_loaded).iter().find(|name| is_runtime(name)) {
        return Err(second_runtime(&name, runtime));
    }
    // The loader's cache can lead to folders that the search above does not know.
    let had_guile = is_loaded(GUILE);
    let handle = load(file, flags)?;
    if !had_guile && is_loaded(GUILE) {
        // SAFETY: the handle was just opened, and nothing has used it.
        unsafe { foreign::call(libc::dlclose as *const () as usize, &[handle.address()]) }?;
        return Err(second_runtime(&name, GUILE));
    }
    Ok(handle)
}

pub fn symbol(handle: Pointer, name: &CStr) -> Result<Pointer> {
    // SAFETY: the handle came from `open`, and libraries are never closed.
    match unsafe { libc::dlsym(handle.non_null()? as *mut _, name.as_ptr()) } as usize {
        0 => {
            let message = last_error();
            let irritants = [name.to_string_lossy().as_ref().into(), message];
            Err(Error::misc("Error resolving ~S: ~S", &irritants).in_procedure("dlsym"))
        }
        address => Ok(Pointer::new(address)),
    }
}

/// An extension that is part of the host, so that there is nothing to load for it.
#[derive(Clone, Copy)]
pub struct Extension {
    /// None stands for any library.
    pub library: Option<Str>,
    pub entry_point: Str,
    /// A C function that takes `data`.
    pub function: usize,
    pub data: usize,
}

static EXTENSIONS: Lock<GcVec<Extension>> = Lock::new(GcVec::new());

impl Extension {
    pub fn register(self) {
        EXTENSIONS.lock().push(self);
    }

    /// The latest to be registered under these names.
    pub fn find(library: &str, entry_point: &str) -> Option<Extension> {
        let fits = |extension: &&Extension| {
            extension.entry_point.to_string() == entry_point
                && extension.library.is_none_or(|name| name.to_string() == library)
        };
        EXTENSIONS.lock().iter().rfind(fits).copied()
    }

    pub fn initialise(self) -> Result<()> {
        // SAFETY: the host vouched for the function.
        unsafe { foreign::call(self.function, &[self.data]) }.map(drop)
    }
}
