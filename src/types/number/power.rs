//! Powers, roots and logarithms. Exact arguments may be far outside the range of flonums.

use super::float::compose;
use super::{Number, Ratio, Real, Rectangular, overflow};
use crate::types::runtime;
use crate::value::libm::{cexp, csqrt};
use crate::value::{Integer, Result};
use std::f64::consts::{LN_2, LOG10_E, PI};
use std::ops::Mul;

const ONE: Rectangular = Rectangular::new(1.0, 0.0);

/// `base` to an exact power. That of zero to a negative one is not a number.
pub fn integer_power(base: Number, exponent: Integer) -> Result<Number> {
    let inverts = exponent.is_negative();
    Ok(match base {
        _ if exponent.is_zero() => Ratio::from(Integer::ONE).into(),
        _ if inverts && base.is_zero() => f64::NAN.into(),
        Number::Real(Real::Exact(ratio)) => {
            let Ratio { numerator, denominator } = if inverts { ratio.reciprocal() } else { ratio };
            let (numerator, denominator) = (numerator.pow(exponent)?, denominator.pow(exponent)?);
            Ratio { numerator, denominator }.into()
        }
        Number::Real(Real::Inexact(x)) => {
            by_squaring(if inverts { 1.0 / x } else { x }, exponent).into()
        }
        Number::Complex(z) => {
            Number::Complex(by_squaring(if inverts { ONE / z } else { z }, exponent))
        }
    })
}

/// `base` to the absolute value of `exponent`, which is not zero.
fn by_squaring<T: Copy + Mul<Output = T>>(mut base: T, exponent: Integer) -> T {
    let (exponent, mut product) = (exponent.abs(), None);
    for index in 0..exponent.magnitude_bits() - 1 {
        runtime::checkpoint_now_and_then(index as usize);
        if exponent.bit(index) {
            product = Some(product.map_or(base, |product| product * base));
        }
        base = base * base;
    }
    product.map_or(base, |product| product * base)
}

pub fn power(base: Number, exponent: Number) -> Result<Number> {
    match (base, exponent) {
        (_, Number::Real(Real::Exact(n))) if n.is_integer() => integer_power(base, n.numerator),
        (_, Number::Real(y)) if y.is_integer() => {
            let n = y.to_ratio().map_or(Integer::ZERO, |ratio| ratio.numerator);
            Ok(integer_power(base.to_inexact(), n)?.to_inexact())
        }
        (Number::Real(x), Number::Real(y)) if !x.is_negative() => {
            Ok(x.to_f64().powf(y.to_f64()).into())
        }
        (_, Number::Complex(z)) if base.is_zero() && z.re > 0.0 => Ok(0.0.into()),
        _ => {
            let logarithm = log(base)?.to_rectangular();
            Ok(exp(Number::Complex(match exponent {
                Number::Real(y) => logarithm.map(|part| part * y.to_f64()),
                Number::Complex(z) => logarithm * z,
            })))
        }
    }
}

pub fn exp(number: Number) -> Number {
    match number {
        Number::Real(x) => x.to_f64().exp().into(),
        Number::Complex(z) => Number::Complex(cexp(z)),
    }
}

pub fn complex_log(z: Rectangular) -> Rectangular {
    Rectangular::new(z.magnitude().ln(), z.angle())
}

/// The logarithm that `of_flonum` computes, which is `scale` times the natural one.
#[inline]
fn logarithm(number: Number, of_flonum: fn(f64) -> f64, scale: f64) -> Option<Number> {
    let (real, is_negative) = match number {
        Number::Complex(z) => {
            let result = Rectangular::new(of_flonum(z.magnitude()), z.angle() * scale);
            return Some(Number::Complex(result));
        }
        Number::Real(Real::Inexact(x)) => (of_flonum(x.abs()), x.is_sign_negative() && !x.is_nan()),
        Number::Real(Real::Exact(ratio)) if ratio.numerator.is_zero() => return None,
        Number::Real(Real::Exact(signed)) => {
            let ratio = signed.abs();
            let real = match ratio.binary_exponent() {
                -1..=1 if !ratio.is_integer() => {
                    (ratio - Integer::ONE.into()).to_f64().ln_1p() * scale
                }
                -1000..=1000 => of_flonum(ratio.to_f64()),
                vast => of_flonum(ratio.scaled_to_f64(-vast)) + vast as f64 * (LN_2 * scale),
            };
            (real, signed.numerator.is_negative())
        }
    };
    Some(if is_negative {
        Number::Complex(Rectangular::new(real, PI * scale))
    } else {
        real.into()
    })
}

pub fn log(number: Number) -> Result<Number> {
    logarithm(number, f64::ln, 1.0).ok_or_else(|| overflow("log"))
}

pub fn log10(number: Number) -> Result<Number> {
    logarithm(number, f64::log10, LOG10_E).ok_or_else(|| overflow("log10"))
}

/// The principal root, which is exact if it can be.
#[inline]
pub fn sqrt(number: Number) -> Number {
    let x = match number {
        Number::Real(x) => x,
        Number::Complex(z) => return Number::Complex(csqrt(z)),
    };
    let root = match x {
        Real::Inexact(x) => Real::Inexact(if x < 0.0 { -x } else { x }.sqrt()),
        Real::Exact(ratio) => exact_sqrt(ratio.abs()),
    };
    if x.is_negative() { Number::rectangular(Real::Inexact(0.0), root) } else { Number::Real(root) }
}

fn exact_sqrt(ratio: Ratio) -> Real {
    let whole_root =
        |n: Integer| Some(n.sqrt_remainder()).filter(|it| it.1.is_zero()).map(|it| it.0);
    if let Some(numerator) = whole_root(ratio.numerator)
        && let Some(denominator) = whole_root(ratio.denominator)
    {
        return Real::Exact(Ratio { numerator, denominator });
    }
    if ratio.is_integer() && ratio.numerator.magnitude_bits() <= f64::MANTISSA_DIGITS.into() {
        return Real::Inexact(ratio.to_f64().sqrt());
    }
    // Scale by a power of four until the root has a few bits more than a flonum.
    let shift = 58 - ratio.binary_exponent() / 2;
    let (root, _) = ratio.scaled(2 * shift).0.sqrt_remainder();
    Real::Inexact(compose(root, -shift, true))
}
