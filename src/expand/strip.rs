//! Removing syntax objects from a datum.

use crate::gc::GcVec;
use crate::types::syntax::Syntax;
use crate::types::table::Table;
use crate::value::{Pair, Value, Vector, list_with_tail};

/// Data with more pairs or more levels than this may be circular, and take the careful way.
const PAIR_BUDGET: usize = 20_000;
const DEPTH_BUDGET: usize = 100;

/// `syntax->datum`. Data that holds no syntax object is returned as it is.
pub fn strip(syntax: Value) -> Value {
    strip_tree(syntax, &mut { PAIR_BUDGET }, DEPTH_BUDGET).unwrap_or_else(|| strip_graph(syntax))
}

fn unwrap(mut value: Value) -> Value {
    while let Some(syntax) = value.cast::<Syntax>() {
        value = syntax.datum();
    }
    value
}

fn strip_tree(syntax: Value, budget: &mut usize, depth: usize) -> Option<Value> {
    let datum = unwrap(syntax);
    if let Some(vector) = datum.cast::<Vector>() {
        let elements: Value = vector.iter().collect();
        let stripped = strip_tree(elements, budget, depth.checked_sub(1)?)?;
        return Some(if stripped == elements { datum } else { Vector::from_list(stripped).into() });
    }
    let (mut elements, mut rest, mut changed) = (GcVec::new(), datum, false);
    while let Some((first, next)) = rest.uncons() {
        *budget = budget.checked_sub(1)?;
        let stripped = strip_tree(first, budget, depth.checked_sub(1)?)?;
        elements.push(stripped);
        rest = unwrap(next);
        changed |= stripped != first || rest != next;
    }
    let tail = if rest.is::<Vector>() { strip_tree(rest, budget, depth)? } else { rest };
    Some(if changed || tail != rest { list_with_tail(&elements, tail) } else { datum })
}

/// Copy any graph, with no recursion.
fn strip_graph(syntax: Value) -> Value {
    let (copies, mut unfinished, mut found_syntax) = (Table::new(), GcVec::new(), false);
    let mut copy = |value: Value, unfinished: &mut GcVec<Value>| {
        let datum = unwrap(value);
        found_syntax |= datum != value;
        copies.get_eq(datum).unwrap_or_else(|| {
            let copy = match (datum.uncons(), datum.cast::<Vector>()) {
                (Some((first, rest)), _) => Pair::new(first, rest).into(),
                (_, Some(vector)) => Vector::from_list(vector.iter().collect()).into(),
                _ => return datum,
            };
            copies.set_eq(datum, copy);
            unfinished.push(copy);
            copy
        })
    };
    let root = copy(syntax, &mut unfinished);
    while let Some(object) = unfinished.pop() {
        if let Some(pair) = object.cast::<Pair>() {
            pair.set_car(copy(pair.car(), &mut unfinished));
            pair.set_cdr(copy(pair.cdr(), &mut unfinished));
        }
        for slot in object.cast::<Vector>().map_or(&[][..], Vector::slots) {
            slot.set(copy(slot.get(), &mut unfinished));
        }
    }
    if found_syntax { root } else { syntax }
}
