//! The dynamic loader.

use crate::ffi::Pointer;
use crate::ffi::library::{self, Extension};
use crate::types::port::to_c_string;
use crate::value::{Result, Str, Value};
use libscheme_macros::primitive;

/// Load the shared library FILE, or take the program if that is #f, and return its handle.
#[primitive("open-shared-library", internal)]
fn open_shared_library(file: Value, lazy: bool, global: bool) -> Result<Pointer> {
    let file = file.if_true().map(|file| to_c_string(file.to()?)).transpose()?;
    library::open(file.as_deref(), lazy, global)
}

/// Return a pointer to what is called NAME in the library with HANDLE.
#[primitive("shared-library-symbol", internal)]
fn shared_library_symbol(handle: Pointer, name: Str) -> Result<Pointer> {
    library::symbol(handle, &to_c_string(name)?)
}

/// Return the name of the folder under /usr/lib that has this machine's libraries.
#[primitive("multiarch-name", internal)]
fn multiarch_name() -> String {
    library::multiarch()
}

/// Initialise the extension that the host has registered as LIB and INIT, or return #f.
#[primitive("initialise-registered-extension", internal)]
fn initialise_registered_extension(lib: String, init: String) -> Result<bool> {
    Extension::find(&lib, &init).map(Extension::initialise).transpose().map(|it| it.is_some())
}
