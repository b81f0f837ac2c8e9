//! Curly-infix lists and neoteric expressions (SRFI 105).

use super::lexer::Opening;
use crate::types::syntax::Syntax;
use crate::value::{Pair, Result, Value, cons, list, sym};

pub(super) fn unwrapped(value: Value) -> Value {
    value.cast().map_or(value, Syntax::datum)
}

/// `equal?`, blind to the positions that the reader has attached.
fn same_operator(left: Value, right: Value) -> Result<bool> {
    let mut pending = list(&[cons(left, right)]);
    while let Some((next, rest)) = pending.uncons() {
        let next = next.to::<Pair>()?;
        let (left, right) = (unwrapped(next.car()), unwrapped(next.cdr()));
        pending = match (left.uncons(), right.uncons()) {
            _ if left == right => rest,
            (Some(left), Some(right)) => {
                cons(cons(left.0, right.0), cons(cons(left.1, right.1), rest))
            }
            _ if crate::types::equal::equal(left, right)? => rest,
            _ => return Ok(false),
        };
    }
    Ok(true)
}

/// What `{ITEMS...}` stands for.
pub(super) fn curly_list(items: Value) -> Result<Value> {
    let mixed = cons(sym!("$nfx$"), items);
    let mut iterator = items.items();
    match (items.list_length(), iterator.next(), iterator.next()) {
        (Some(0 | 2), ..) => Ok(items),
        (Some(1), Some(only), _) => Ok(unwrapped(only)),
        (Some(length), _, Some(operator)) if length % 2 == 1 => {
            for other in items.items().skip(3).step_by(2) {
                if !same_operator(operator, other)? {
                    return Ok(mixed);
                }
            }
            Ok(cons(operator, items.items().step_by(2).collect::<Value>()))
        }
        _ => Ok(mixed),
    }
}

/// What `head` stands for when a bracket follows it at once.
pub(super) fn application(head: Value, opening: Opening, items: Value) -> Result<Value> {
    Ok(match opening {
        Opening::Curly if !items.is_null() => list(&[head, curly_list(items)?]),
        Opening::Square => cons(sym!("$bracket-apply$"), cons(head, items)),
        _ => cons(head, items),
    })
}
