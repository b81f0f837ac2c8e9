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
pub use properties::{properties_of, set_properties, source_of, supports_properties, vouch_for};

use crate::types::fluid::Fluid;
use crate::types::port::Port;
use crate::value::{Global, Result, Value};
use parser::{Parser, Positions};

/// The next datum, or [`Value::EOF`]. It gets source properties if the `positions` option is on.
pub fn read(port: Port) -> Result<Value> {
    let records = Options::of(port).has(Options::POSITIONS);
    Parser::new(port, if records { Positions::Recorded } else { Positions::Dropped })?.read()
}

/// The next form of a program: as [`read`], but each non-empty list outside a vector is wrapped in
/// a syntax object with its position.
pub fn read_code(port: Port) -> Result<Value> {
    Parser::new(port, Positions::OnLists)?.read()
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
