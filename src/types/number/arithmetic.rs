//! The four operations on any numbers. Their errors name the Scheme procedure, so that the virtual
//! machine can call them directly.

use super::{Number, Real, Rectangular, overflow};
use crate::value::{Error, Integer, Result, Value};

#[inline(always)]
fn flonums(left: Value, right: Value) -> Option<(f64, f64)> {
    Some((left.as_flonum()?, right.as_flonum()?))
}

#[inline(always)]
fn integers(left: Value, right: Value) -> Option<(Integer, Integer)> {
    Some((left.cast()?, right.cast()?))
}

#[inline(always)]
fn numbers(name: &str, left: Value, right: Value) -> Result<(Number, Number)> {
    let number = |position, value: Value| {
        value.cast().ok_or_else(|| Error::wrong_type(position, "", value).in_procedure(name))
    };
    Ok((number(1, left)?, number(2, right)?))
}

pub fn add(left: Value, right: Value) -> Result<Value> {
    if let Some((m, n)) = integers(left, right) {
        return Ok((m + n).into());
    } else if let Some((x, y)) = flonums(left, right) {
        return Ok((x + y).into());
    }
    Ok(match numbers("+", left, right)? {
        (Number::Real(Real::Exact(p)), Number::Real(Real::Exact(q))) => (p + q).into(),
        (Number::Real(x), Number::Real(y)) => (x.to_f64() + y.to_f64()).into(),
        (Number::Real(x), Number::Complex(z)) | (Number::Complex(z), Number::Real(x)) => {
            Rectangular::new(z.re + x.to_f64(), z.im).into()
        }
        (Number::Complex(z), Number::Complex(w)) => (z + w).into(),
    })
}

pub fn sub(left: Value, right: Value) -> Result<Value> {
    if let Some((m, n)) = integers(left, right) {
        return Ok((m - n).into());
    } else if let Some((x, y)) = flonums(left, right) {
        return Ok((x - y).into());
    }
    Ok(match numbers("-", left, right)? {
        // An exact zero has no sign, so this is a negation even of an inexact zero.
        (Number::Real(x), number) if x.is_exact_zero() => negate(number).into(),
        (Number::Real(Real::Exact(p)), Number::Real(Real::Exact(q))) => (p - q).into(),
        (Number::Real(x), Number::Real(y)) => (x.to_f64() - y.to_f64()).into(),
        (Number::Real(x), Number::Complex(z)) => Rectangular::new(x.to_f64() - z.re, -z.im).into(),
        (Number::Complex(z), Number::Real(x)) => Rectangular::new(z.re - x.to_f64(), z.im).into(),
        (Number::Complex(z), Number::Complex(w)) => (z - w).into(),
    })
}

pub fn mul(left: Value, right: Value) -> Result<Value> {
    if let Some((m, n)) = integers(left, right) {
        return Ok((m * n).into());
    } else if let Some((x, y)) = flonums(left, right) {
        return Ok((x * y).into());
    }
    Ok(match numbers("*", left, right)? {
        (Number::Real(Real::Exact(p)), Number::Real(Real::Exact(q))) => (p * q).into(),
        (Number::Real(x), Number::Real(y)) => (x.to_f64() * y.to_f64()).into(),
        (Number::Real(x), Number::Complex(z)) | (Number::Complex(z), Number::Real(x)) => {
            z.map(|part| part * x.to_f64()).into()
        }
        (Number::Complex(z), Number::Complex(w)) => (z * w).into(),
    })
}

pub fn div(left: Value, right: Value) -> Result<Value> {
    if let Some((x, y)) = flonums(left, right) {
        return Ok((x / y).into());
    }
    Ok(match numbers("/", left, right)? {
        (_, Number::Real(y)) if y.is_exact_zero() => return Err(overflow("divide")),
        (Number::Real(Real::Exact(p)), Number::Real(Real::Exact(q))) => (p / q).into(),
        (Number::Real(x), Number::Real(y)) => (x.to_f64() / y.to_f64()).into(),
        (Number::Complex(z), Number::Real(y)) => z.map(|part| part / y.to_f64()).into(),
        // Adding a negative zero changes nothing, not even the sign of a zero.
        (Number::Real(x), Number::Complex(w)) => (Rectangular::new(x.to_f64(), -0.0) / w).into(),
        (Number::Complex(z), Number::Complex(w)) => (z / w).into(),
    })
}

#[inline]
pub fn negate(number: Number) -> Number {
    match number {
        Number::Real(Real::Exact(ratio)) => Number::Real(Real::Exact(-ratio)),
        Number::Real(Real::Inexact(x)) => Number::Real(Real::Inexact(-x)),
        Number::Complex(z) => Number::Complex(-z),
    }
}
