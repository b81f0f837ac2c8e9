//! Sums, products and their kin.

use super::{Whole, argument, no_arguments, sole_number, with_pair};
use crate::types::number::{self, Number, Ratio, Real};
use crate::value::{Integer, Result, Value};
use libscheme_macros::primitive;

/// Combine from the left. Runs of flonums are combined without boxing each step.
#[inline(always)]
fn fold(
    first: Value,
    mut rest: &[Value],
    general: fn(Value, Value) -> Result<Value>,
    inexact: fn(f64, f64) -> f64,
) -> Result<Value> {
    let mut total = first;
    while let [next, tail @ ..] = rest {
        rest = tail;
        total = match (total.as_flonum(), next.as_flonum()) {
            (Some(x), Some(y)) => {
                let mut run = inexact(x, y);
                while let Some(z) = rest.first().and_then(|next| next.as_flonum()) {
                    (run, rest) = (inexact(run, z), &rest[1..]);
                }
                run.into()
            }
            _ => general(total, *next)?,
        };
    }
    Ok(total)
}

/// Return the sum of NUMBERS, which is 0 if there are none.
#[primitive("+")]
fn sum(numbers: &[Value]) -> Result<Value> {
    match *numbers {
        [x, y] => number::add(x, y),
        [] => Ok(0.into()),
        [only] => sole_number(only),
        [first, ref rest @ ..] => fold(first, rest, number::add, |x, y| x + y),
    }
}

/// Like `+`, for at most two arguments.
#[primitive("%sum", c = "scm_sum", internal)]
fn sum_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, sum).map_err(|error| error.in_procedure("+"))
}

/// Return the product of NUMBERS, which is 1 if there are none.
#[primitive("*")]
fn product(numbers: &[Value]) -> Result<Value> {
    match *numbers {
        [x, y] => number::mul(x, y),
        [] => Ok(1.into()),
        [only] => sole_number(only),
        [first, ref rest @ ..] => fold(first, rest, number::mul, |x, y| x * y),
    }
}

/// Like `*`, for at most two arguments.
#[primitive("%product", c = "scm_product", internal)]
fn product_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, product).map_err(|error| error.in_procedure("*"))
}

/// Subtract the other NUMBERS from the first, or negate the only one.
#[primitive("-")]
fn difference(numbers: &[Value]) -> Result<Value> {
    match *numbers {
        [x, y] => number::sub(x, y),
        [] => Err(no_arguments("-")),
        [only] => Ok(number::negate(argument(only, 1)?).into()),
        [first, ref rest @ ..] => fold(first, rest, number::sub, |x, y| x - y),
    }
}

/// Like `-`, for at most two arguments.
#[primitive("%difference", c = "scm_difference", internal)]
fn difference_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, difference).map_err(|error| error.in_procedure("-"))
}

/// Divide the first of NUMBERS by the others, or return the reciprocal of the only one.
#[primitive("/")]
fn divide(numbers: &[Value]) -> Result<Value> {
    match *numbers {
        [x, y] => number::div(x, y),
        [] => Err(no_arguments("/")),
        [only] => number::div(1.into(), sole_number(only)?),
        [first, ref rest @ ..] => fold(first, rest, number::div, |x, y| x / y),
    }
}

/// Like `/`, for at most two arguments.
#[primitive("%divide", c = "scm_divide", internal)]
fn divide_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, divide).map_err(|error| error.in_procedure("/"))
}

/// Return Z plus one.
#[primitive("1+", c = "scm_oneplus")]
fn increment(z: Value) -> Result<Value> {
    number::add(z, 1.into())
}

/// Return Z minus one.
#[primitive("1-", c = "scm_oneminus")]
fn decrement(z: Value) -> Result<Value> {
    number::sub(z, 1.into())
}

/// Return the absolute value of the real number X.
#[primitive("abs", c = "scm_abs")]
fn abs(x: Real) -> Real {
    x.abs()
}

fn fold_integers(
    identity: Integer,
    integers: &[Value],
    combine: fn(Integer, Integer) -> Integer,
) -> Result<Value> {
    let (mut result, mut is_exact) = (identity, true);
    for (index, &value) in integers.iter().enumerate() {
        let next: Whole = argument(value, index.min(1) + 1)?;
        result = combine(result, next.to_integer());
        is_exact &= next.0.is_exact();
    }
    Ok(if is_exact { result.into() } else { result.to_f64().into() })
}

/// Return the greatest common divisor of INTEGERS, which is 0 if there are none.
#[primitive("gcd")]
fn gcd(integers: &[Value]) -> Result<Value> {
    fold_integers(Integer::ZERO, integers, Integer::gcd)
}

/// Like `gcd`, for at most two arguments.
#[primitive("%gcd", c = "scm_gcd", internal)]
fn gcd_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, gcd).map_err(|error| error.in_procedure("gcd"))
}

/// Return the least common multiple of INTEGERS, which is 1 if there are none.
#[primitive("lcm")]
fn lcm(integers: &[Value]) -> Result<Value> {
    fold_integers(Integer::ONE, integers, Integer::lcm)
}

/// Like `lcm`, for at most two arguments.
#[primitive("%lcm", c = "scm_lcm", internal)]
fn lcm_pair(x: Option<Value>, y: Option<Value>) -> Result<Value> {
    with_pair(x, y, lcm).map_err(|error| error.in_procedure("lcm"))
}

/// Return the simplest rational that is no further from X than EPS.
#[primitive("rationalize", c = "scm_rationalize")]
fn rationalize(x: Real, eps: Real) -> Number {
    let (Some(centre), Some(radius)) = (x.to_ratio(), eps.abs().to_ratio()) else {
        return match (x.to_ratio(), eps.to_ratio()) {
            (None, Some(_)) => x.to_f64().into(),
            (Some(_), None) if !eps.to_f64().is_nan() => 0.0.into(),
            _ => f64::NAN.into(),
        };
    };
    let simplest = Number::from(Ratio::simplest_between(centre - radius, centre + radius));
    if x.is_exact() && eps.is_exact() { simplest } else { simplest.to_inexact() }
}
