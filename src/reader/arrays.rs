//! Literals of bytevectors, uniform vectors, bitvectors and arrays.

use super::lexer::Lexer;
use crate::value::{Bytevector, ElementType, Error, List, Result, Value};

/// The object that `#PREFIX(ELEMENTS...)` stands for.
pub(super) fn array(lexer: &Lexer, prefix: &str, elements: List) -> Result<Value> {
    let element_type = match prefix {
        "vu8" => ElementType::Vu8,
        "u8" => ElementType::U8,
        _ => return Err(lexer.error("Unknown # object: ~S", &[format!("#{prefix}").into()])),
    };
    let bytes = Bytevector::new(element_type, elements.len());
    for (cell, element) in bytes.cells().iter().zip(elements.iter()) {
        cell.set(element.cast().ok_or_else(|| not_a_byte(element))?);
    }
    Ok(bytes.into())
}

fn not_a_byte(element: Value) -> Error {
    match element.as_fixnum() {
        Some(_) => Error::out_of_range(0, element),
        None => Error::wrong_type(3, "", element),
    }
    .in_procedure("bytevector-u8-set!")
}

/// The object that `#*BITS` stands for.
pub(super) fn bitvector(lexer: &Lexer, _bits: &[bool]) -> Result<Value> {
    Err(lexer.error("Unknown # object: ~S", &["#*".into()]))
}
