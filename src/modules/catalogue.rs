//! The tables that the build script writes: every builtin, and every embedded module.

use crate::reader::Options;
use crate::types::port::Port;
use crate::value::Primitive;

/// A binding of the core module.
pub struct Builtin {
    pub name: &'static str,
    /// Left out of the default environment.
    pub internal: bool,
    pub origin: Origin,
}

pub enum Origin {
    Primitive(&'static Primitive),
    /// A definition in one of the core files.
    Source {
        file: u8,
        start: u32,
        end: u32,
        line: u32,
        is_macro: bool,
    },
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// Every builtin, sorted by name.
pub fn builtins() -> &'static [Builtin] {
    BUILTINS
}

/// The name and the text of a core file.
pub fn core_file(index: u8) -> (&'static str, &'static str) {
    CORE_FILES[usize::from(index)]
}

/// The path and the source of every library module.
pub fn library() -> &'static [(&'static str, &'static str)] {
    LIBRARY
}

/// The source of a library module, by a path such as `ice-9/match`.
pub fn library_source(path: &str) -> Option<&'static str> {
    LIBRARY.binary_search_by_key(&path, |(name, _)| name).ok().map(|index| LIBRARY[index].1)
}

/// A port on embedded source, which the program's reader options do not affect.
pub fn open(text: &str, file_name: &str, first_line: u32) -> Port {
    let port = Port::from_source(text, file_name.into(), first_line as usize);
    Options::fix_defaults(port);
    port
}
