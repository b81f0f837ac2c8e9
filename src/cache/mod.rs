//! Compiled code on disk.
//!
//! A file is compiled one top-level form at a time, each in the state that the ones before have
//! left, so it is stored that way too. An entry has the code of one form, and the facts that its
//! compilation relied on (see `expand::facts`). It is used only if they all still hold; any other
//! form is read from the source and compiled. A procedure that a form defines is made only when
//! its variable is first read. `docs/compiled-files.md` has the format.

mod facts;
mod files;
mod image;
mod read;
mod unit;
mod write;

pub use files::cached_file_name;
pub use read::{Definition, StoredProcedure};
pub use unit::{Actor, Unit};

use crate::types::module::Module;
use crate::value::{Value, sym};

/// What follows the facts of an entry.
mod action {
    /// The code of a thunk.
    pub const RUN: u8 = 0;
    /// A name, and its value.
    pub const DEFINE: u8 = 1;
}

/// What starts a stored value.
mod tag {
    pub const IMMEDIATE: u8 = 0;
    pub const FIXNUM: u8 = 1;
    pub const CHAR: u8 = 2;
    pub const SYMBOL: u8 = 3;
    pub const KEYWORD: u8 = 4;
    pub const MODULE: u8 = 5;
    /// An object that the entry has had before.
    pub const EARLIER: u8 = 6;
    /// A part of a macro.
    pub const BORROWED: u8 = 7;
    pub const APPLY: u8 = 8;
    pub const PAIR: u8 = 9;
    pub const VECTOR: u8 = 10;
    pub const STRING: u8 = 11;
    pub const BYTES: u8 = 12;
    pub const FLONUM: u8 = 13;
    pub const COMPLEX: u8 = 14;
    pub const EXACT: u8 = 15;
    pub const PROGRAM: u8 = 16;
}

const IMMEDIATES: [Value; 7] = [
    Value::FALSE,
    Value::TRUE,
    Value::NULL,
    Value::NIL,
    Value::UNSPECIFIED,
    Value::UNDEFINED,
    Value::EOF,
];

/// The procedure that code compares with, to see that `apply` has its usual meaning.
fn core_apply() -> Option<Value> {
    Module::core().own_variable(sym!("apply")).map(|variable| variable.peek())
}
