//! Literals of bytevectors, uniform vectors, bitvectors and arrays.

use super::lexer::Lexer;
use crate::types::array::{Array, Bitvector, Extent};
use crate::value::{ElementType, Error, List, Result, Symbol, Value};

/// The object that `#PREFIX(ELEMENTS...)` stands for. The prefix is a rank, a type tag, and
/// `@lower` and `:length` for each dimension, each of which may be left out.
pub(super) fn array(lexer: &Lexer, prefix: &str, elements: List) -> Result<Value> {
    let unknown = || lexer.error("Unknown # object: ~S", &[format!("#{prefix}").into()]);
    let (rank, rest) = split_before(prefix, |c| !c.is_ascii_digit());
    let rank = if rank.is_empty() { 1 } else { rank.parse::<u16>().map_err(|_| unknown())? }.into();
    let (tag, mut rest) = split_before(rest, is_marker);
    let element = ElementType::from_tag(tag)
        .ok_or_else(|| Error::wrong_type(1, "array type", Symbol::new(tag)))?;

    let mut extents = Vec::new();
    while !rest.is_empty() {
        let lower = marked_integer(&mut rest, '@').ok_or_else(unknown)?.unwrap_or(0) as isize;
        let length = marked_integer(&mut rest, ':').ok_or_else(unknown)?.map(usize::try_from);
        let negative = |_| lexer.error("array length must be non-negative", &[]);
        extents.push(Extent { lower, length: length.transpose().map_err(negative)? });
    }
    if extents.is_empty() {
        extents.resize(rank, Extent::default());
    } else if extents.len() != rank {
        return Err(
            lexer.error("the number of shape specifications must match the array rank", &[])
        );
    }

    let rows = match (rank, elements.iter().next()) {
        (1.., _) => elements.into(),
        (0, Some(only)) if elements.len() == 1 => only,
        (0, Some(_)) => return Err(lexer.error("too many elements in array literal, need 1", &[])),
        (0, None) => return Err(lexer.error("too few elements in array literal, need 1", &[])),
    };
    Array::from_rows(element, &extents, rows).map(Value::from)
}

fn is_marker(c: char) -> bool {
    matches!(c, '@' | ':')
}

fn split_before(text: &str, stop: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(stop).unwrap_or(text.len()))
}

/// Take `marker` and a fixnum from `rest`, if it starts with `marker`. `None` if they are malformed.
fn marked_integer(rest: &mut &str, marker: char) -> Option<Option<i64>> {
    let Some(text) = rest.strip_prefix(marker) else { return Some(None) };
    let digits;
    (digits, *rest) = split_before(text, is_marker);
    let n = if digits.is_empty() { 0 } else { digits.parse().ok()? };
    Value::try_fixnum(n).map(|_| Some(n))
}

/// The object that `#*BITS` stands for.
pub(super) fn bitvector(bits: &[bool]) -> Value {
    Bitvector::from_bits(bits.len(), bits.iter().copied()).into()
}
