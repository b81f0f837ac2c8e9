//! Rounding, and the families of division.

use super::Whole;
use crate::types::number::{Real, Rounding, overflow};
use crate::value::{Integer, Result, Value, values};
use libscheme_macros::primitive;

/// The quotient and the remainder; `name` is the procedure to blame for a zero divisor.
#[inline(always)]
fn both(name: &str, rounding: Rounding, x: Real, y: Real) -> Result<(Real, Real)> {
    rounding.divide(x, y).ok_or_else(|| overflow(name))
}

#[inline(always)]
fn divide(name: &str, rounding: Rounding, x: Real, y: Real) -> Result<Value> {
    both(name, rounding, x, y).map(|(quotient, rest)| values(&[quotient.into(), rest.into()]))
}

#[inline(always)]
fn integer_operands(x: Real, y: Real) -> Option<(Integer, Integer)> {
    let (Real::Exact(p), Real::Exact(q)) = (x, y) else { return None };
    (p.is_integer() && q.is_integer() && !q.numerator.is_zero())
        .then_some((p.numerator, q.numerator))
}

#[inline]
fn quotient_by(name: &str, rounding: Rounding, x: Real, y: Real) -> Result<Value> {
    Ok(match integer_operands(x, y) {
        Some((n, d)) => rounding.integer_quotient(n, d).into(),
        None => both(name, rounding, x, y)?.0.into(),
    })
}

#[inline]
fn remainder_by(name: &str, rounding: Rounding, x: Real, y: Real) -> Result<Value> {
    Ok(match integer_operands(x, y) {
        Some((n, d)) => rounding.integer_remainder(n, d).into(),
        None => both(name, rounding, x, y)?.1.into(),
    })
}

/// Return the integer N divided by the integer D, rounded toward zero.
#[primitive("quotient", c = "scm_quotient")]
fn quotient(n: Whole, d: Whole) -> Result<Value> {
    truncate_quotient(n.0, d.0)
}

/// Return the remainder of the integer N divided by D, with the sign of N.
#[primitive("remainder", c = "scm_remainder")]
fn remainder(n: Whole, d: Whole) -> Result<Value> {
    truncate_remainder(n.0, d.0)
}

/// Return the remainder of the integer N divided by D, with the sign of D.
#[primitive("modulo", c = "scm_modulo")]
fn modulo(n: Whole, d: Whole) -> Result<Value> {
    floor_remainder(n.0, d.0)
}

/// Return X rounded down.
#[primitive("floor", c = "scm_floor")]
fn floor(x: Real) -> Real {
    Rounding::Floor.round(x)
}

/// Return X/Y rounded down.
#[primitive("floor-quotient", c = "scm_floor_quotient")]
fn floor_quotient(x: Real, y: Real) -> Result<Value> {
    quotient_by("floor-quotient", Rounding::Floor, x, y)
}

/// Return what is left of X after taking away Y times their `floor-quotient`.
#[primitive("floor-remainder", c = "scm_floor_remainder")]
fn floor_remainder(x: Real, y: Real) -> Result<Value> {
    remainder_by("floor-remainder", Rounding::Floor, x, y)
}

/// Return two values: the `floor-quotient` and the `floor-remainder` of X and Y.
#[primitive("floor/")]
fn floor_divide(x: Real, y: Real) -> Result<Value> {
    divide("floor-divide", Rounding::Floor, x, y)
}

/// Return X rounded up.
#[primitive("ceiling", c = "scm_ceiling")]
fn ceiling(x: Real) -> Real {
    Rounding::Ceiling.round(x)
}

/// Return X/Y rounded up.
#[primitive("ceiling-quotient", c = "scm_ceiling_quotient")]
fn ceiling_quotient(x: Real, y: Real) -> Result<Value> {
    quotient_by("ceiling-quotient", Rounding::Ceiling, x, y)
}

/// Return what is left of X after taking away Y times their `ceiling-quotient`.
#[primitive("ceiling-remainder", c = "scm_ceiling_remainder")]
fn ceiling_remainder(x: Real, y: Real) -> Result<Value> {
    remainder_by("ceiling-remainder", Rounding::Ceiling, x, y)
}

/// Return two values: the `ceiling-quotient` and the `ceiling-remainder` of X and Y.
#[primitive("ceiling/")]
fn ceiling_divide(x: Real, y: Real) -> Result<Value> {
    divide("ceiling-divide", Rounding::Ceiling, x, y)
}

/// Return X rounded toward zero.
#[primitive("truncate", c = "scm_truncate_number")]
fn truncate(x: Real) -> Real {
    Rounding::Truncate.round(x)
}

/// Return X/Y rounded toward zero.
#[primitive("truncate-quotient", c = "scm_truncate_quotient")]
fn truncate_quotient(x: Real, y: Real) -> Result<Value> {
    quotient_by("truncate-quotient", Rounding::Truncate, x, y)
}

/// Return what is left of X after taking away Y times their `truncate-quotient`.
#[primitive("truncate-remainder", c = "scm_truncate_remainder")]
fn truncate_remainder(x: Real, y: Real) -> Result<Value> {
    remainder_by("truncate-remainder", Rounding::Truncate, x, y)
}

/// Return two values: the `truncate-quotient` and the `truncate-remainder` of X and Y.
#[primitive("truncate/")]
fn truncate_divide(x: Real, y: Real) -> Result<Value> {
    divide("truncate-divide", Rounding::Truncate, x, y)
}

/// Return X rounded to the nearest integer, or the even one of two.
#[primitive("round", c = "scm_round_number")]
fn round(x: Real) -> Real {
    Rounding::Round.round(x)
}

/// Return X/Y rounded to the nearest integer, or the even one of two.
#[primitive("round-quotient", c = "scm_round_quotient")]
fn round_quotient(x: Real, y: Real) -> Result<Value> {
    quotient_by("round-quotient", Rounding::Round, x, y)
}

/// Return what is left of X after taking away Y times their `round-quotient`.
#[primitive("round-remainder", c = "scm_round_remainder")]
fn round_remainder(x: Real, y: Real) -> Result<Value> {
    remainder_by("round-remainder", Rounding::Round, x, y)
}

/// Return two values: the `round-quotient` and the `round-remainder` of X and Y.
#[primitive("round/")]
fn round_divide(x: Real, y: Real) -> Result<Value> {
    divide("round-divide", Rounding::Round, x, y)
}

/// Return X/Y rounded so that the remainder is not negative.
#[primitive("euclidean-quotient", c = "scm_euclidean_quotient")]
fn euclidean_quotient(x: Real, y: Real) -> Result<Value> {
    quotient_by("floor-quotient", Rounding::Euclidean, x, y)
}

/// Return what is left of X after taking away Y times their `euclidean-quotient`.
#[primitive("euclidean-remainder", c = "scm_euclidean_remainder")]
fn euclidean_remainder(x: Real, y: Real) -> Result<Value> {
    remainder_by("floor-remainder", Rounding::Euclidean, x, y)
}

/// Return two values: the `euclidean-quotient` and the `euclidean-remainder` of X and Y.
#[primitive("euclidean/")]
fn euclidean_divide(x: Real, y: Real) -> Result<Value> {
    divide("floor-divide", Rounding::Euclidean, x, y)
}

/// Return X/Y rounded so that the remainder is from -|Y/2| up to |Y/2|.
#[primitive("centered-quotient", c = "scm_centered_quotient")]
fn centered_quotient(x: Real, y: Real) -> Result<Value> {
    quotient_by("centered-quotient", Rounding::Centered, x, y)
}

/// Return what is left of X after taking away Y times their `centered-quotient`.
#[primitive("centered-remainder", c = "scm_centered_remainder")]
fn centered_remainder(x: Real, y: Real) -> Result<Value> {
    remainder_by("centered-remainder", Rounding::Centered, x, y)
}

/// Return two values: the `centered-quotient` and the `centered-remainder` of X and Y.
#[primitive("centered/")]
fn centered_divide(x: Real, y: Real) -> Result<Value> {
    divide("centered-divide", Rounding::Centered, x, y)
}
