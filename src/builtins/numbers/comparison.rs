//! Comparisons, maximum and minimum.

use super::{argument, no_arguments, with_pair};
use crate::types::number::{self, Real};
use crate::value::{FromValue, Result, Value};
use libscheme_macros::primitive;
use std::cmp::Ordering;

/// Whether each neighbouring pair passes: by `accept` on the quick paths, else by `general`.
#[inline(always)]
fn chain<T: FromValue>(
    numbers: &[Value],
    accept: fn(Ordering) -> bool,
    general: impl Fn(T, T) -> bool,
) -> Result<bool> {
    for pair in numbers.windows(2) {
        let (x, y) = (pair[0], pair[1]);
        let holds = if let (Some(m), Some(n)) = (x.as_fixnum(), y.as_fixnum()) {
            accept(m.cmp(&n))
        } else if let (Some(x), Some(y)) = (x.as_flonum(), y.as_flonum()) {
            x.partial_cmp(&y).is_some_and(accept)
        } else {
            general(argument(x, 1)?, argument(y, 2)?)
        };
        if !holds {
            return Ok(false);
        }
    }
    Ok(true)
}

#[inline(always)]
fn is_ordered(numbers: &[Value], accept: fn(Ordering) -> bool) -> Result<bool> {
    chain(numbers, accept, |x, y| number::compare(x, y).is_some_and(accept))
}

/// Return #t if all NUMBERS are numerically equal.
#[primitive("=")]
fn equal(numbers: &[Value]) -> Result<bool> {
    chain(numbers, Ordering::is_eq, number::equal)
}

/// Like `=`, for at most two arguments.
#[primitive("%num-eq-p", c = "scm_num_eq_p", internal)]
fn equal_pair(x: Option<Value>, y: Option<Value>) -> Result<bool> {
    with_pair(x, y, equal).map_err(|error| error.in_procedure("="))
}

/// Return #t if each of NUMBERS is less than the next.
#[primitive("<")]
fn less(numbers: &[Value]) -> Result<bool> {
    is_ordered(numbers, Ordering::is_lt)
}

/// Like `<`, for at most two arguments.
#[primitive("%less-p", c = "scm_less_p", internal)]
fn less_pair(x: Option<Value>, y: Option<Value>) -> Result<bool> {
    with_pair(x, y, less).map_err(|error| error.in_procedure("<"))
}

/// Return #t if each of NUMBERS is greater than the next.
#[primitive(">")]
fn greater(numbers: &[Value]) -> Result<bool> {
    is_ordered(numbers, Ordering::is_gt)
}

/// Like `>`, for at most two arguments.
#[primitive("%gr-p", c = "scm_gr_p", internal)]
fn greater_pair(x: Option<Value>, y: Option<Value>) -> Result<bool> {
    with_pair(x, y, greater).map_err(|error| error.in_procedure(">"))
}

/// Return #t if each of NUMBERS is at most the next.
#[primitive("<=")]
fn at_most(numbers: &[Value]) -> Result<bool> {
    is_ordered(numbers, Ordering::is_le)
}

/// Like `<=`, for at most two arguments.
#[primitive("%leq-p", c = "scm_leq_p", internal)]
fn at_most_pair(x: Option<Value>, y: Option<Value>) -> Result<bool> {
    with_pair(x, y, at_most).map_err(|error| error.in_procedure("<="))
}

/// Return #t if each of NUMBERS is at least the next.
#[primitive(">=")]
fn at_least(numbers: &[Value]) -> Result<bool> {
    is_ordered(numbers, Ordering::is_ge)
}

/// Like `>=`, for at most two arguments.
#[primitive("%geq-p", c = "scm_geq_p", internal)]
fn at_least_pair(x: Option<Value>, y: Option<Value>) -> Result<bool> {
    with_pair(x, y, at_least).map_err(|error| error.in_procedure(">="))
}

/// The number that is `wanted` of all the others; inexact if any is.
#[inline(always)]
fn extreme(name: &str, numbers: &[Value], wanted: Ordering) -> Result<Value> {
    let (&first, rest) = numbers.split_first().ok_or_else(|| no_arguments(name))?;
    let mut best: Real = argument(first, 1)?;
    for &next in rest {
        best = match (best, argument(next, 2)?) {
            (Real::Exact(p), Real::Exact(q)) => {
                Real::Exact(if q.compare(p) == wanted { q } else { p })
            }
            (x, y) => {
                let (x, y) = (x.to_f64(), y.to_f64());
                let is_better = y.is_nan() || !x.is_nan() && y.total_cmp(&x) == wanted;
                Real::Inexact(if is_better { y } else { x })
            }
        };
    }
    Ok(best.into())
}

/// Return the largest of NUMBERS, inexact if any of them is.
#[primitive("max")]
fn max(numbers: &[Value]) -> Result<Value> {
    extreme("max", numbers, Ordering::Greater)
}

/// Like `max`, for at most two arguments.
#[primitive("%max", c = "scm_max", internal)]
fn max_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, max).map_err(|error| error.in_procedure("max"))
}

/// Return the smallest of NUMBERS, inexact if any of them is.
#[primitive("min")]
fn min(numbers: &[Value]) -> Result<Value> {
    extreme("min", numbers, Ordering::Less)
}

/// Like `min`, for at most two arguments.
#[primitive("%min", c = "scm_min", internal)]
fn min_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, min).map_err(|error| error.in_procedure("min"))
}
