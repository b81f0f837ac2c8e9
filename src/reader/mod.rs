//! The reader: text to data.
//!
//! The lexer turns characters into tokens, and the parser keeps the unfinished forms on a stack in
//! the heap, so nesting is limited only by memory.

mod arrays;
mod comments;
mod infix;
mod labels;
mod lexer;
mod options;
mod outline;
mod parser;
mod properties;
mod quoted;
mod sharp;

pub use options::Options;
pub use outline::Outline;
pub use properties::{properties_of, set_properties, source_of, supports_properties};

use crate::types::fluid::Fluid;
use crate::types::port::{Port, Position};
use crate::value::{Global, Result, Value};
use parser::{Parser, Positions};
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

static PROGRAM_FILES: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

/// The next datum, or [`Value::EOF`]. It gets source properties if the `positions` option is on.
pub fn read(port: Port) -> Result<Value> {
    let records = Options::of(port).has(Options::POSITIONS);
    Parser::new(port, if records { Positions::Recorded } else { Positions::Dropped })?.read()
}

/// The next form of a program: as [`read`], but each non-empty list outside a vector is wrapped in
/// a syntax object with its position.
pub fn read_code(port: Port) -> Result<Value> {
    note_program_file(port);
    Parser::new(port, Positions::OnLists)?.read()
}

/// A form is about to be taken from `port`.
pub fn note_program_file(port: Port) {
    if port.position() == Position::default()
        && let Some(name) = port.file_name().cast()
    {
        PROGRAM_FILES.lock().unwrap_or_else(PoisonError::into_inner).insert(name);
    }
}

/// Whether [`read_code`] has read the file, so that an error report may quote it.
pub fn is_program_file(name: &str) -> bool {
    PROGRAM_FILES.lock().unwrap_or_else(PoisonError::into_inner).contains(name)
}

/// The next datum, with every part outside a vector wrapped in a syntax object.
pub fn read_syntax(port: Port) -> Result<Value> {
    Parser::new(port, Positions::OnEverything)?.read()
}

/// An association list from the character after `#` to the procedure that reads what it starts.
pub fn hash_procedures() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(Value::NULL))
}

/// Whether `#.` may evaluate.
pub fn evaluation_allowed() -> Fluid {
    static FLUID: Global<Fluid> = Global::new();
    FLUID.get_or_init(|| Fluid::new(Value::FALSE))
}
