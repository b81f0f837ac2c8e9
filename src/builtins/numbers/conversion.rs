//! Changes of exactness, the parts of numbers, and numbers as text.

use super::argument;
use crate::types::bounds;
use crate::types::number::{self, Number, Ratio, Real, Rectangular};
use crate::value::{Error, Integer, Result, Str, Value};
use libscheme_macros::primitive;

/// Return the inexact number that is nearest to Z.
#[primitive("exact->inexact", c = "scm_exact_to_inexact")]
fn exact_to_inexact(z: Number) -> Number {
    z.to_inexact()
}

/// Return the exact number that is equal to Z, which must be finite and real.
#[primitive("inexact->exact", c = "scm_inexact_to_exact")]
fn inexact_to_exact(z: Number) -> Result<Ratio> {
    let real = match z {
        Number::Real(x) => x,
        Number::Complex(Rectangular { re, im: 0.0 }) => Real::Inexact(re),
        Number::Complex(_) => return Err(Error::wrong_type(1, "", z)),
    };
    real.to_ratio().ok_or_else(|| Error::out_of_range(1, z))
}

/// Return the numerator of Q in lowest terms.
#[primitive("numerator", c = "scm_numerator")]
fn numerator(q: Real) -> Result<Real> {
    Ok(match q {
        Real::Exact(ratio) => Real::Exact(ratio.numerator.into()),
        Real::Inexact(x) if x == 0.0 || x.is_infinite() => q,
        Real::Inexact(x) => Real::Inexact(inexact_to_exact(x.into())?.numerator.to_f64()),
    })
}

/// Return the denominator of Q in lowest terms.
#[primitive("denominator", c = "scm_denominator")]
fn denominator(q: Real) -> Result<Real> {
    Ok(match q {
        Real::Exact(ratio) => Real::Exact(ratio.denominator.into()),
        Real::Inexact(x) if x.is_infinite() => Real::Inexact(1.0),
        Real::Inexact(x) => Real::Inexact(inexact_to_exact(x.into())?.denominator.to_f64()),
    })
}

fn real_argument(value: Value, position: usize) -> Result<Real> {
    value.cast().ok_or_else(|| Error::wrong_type(position, "real", value))
}

/// Return the number whose parts are REAL and IMAGINARY.
#[primitive("make-rectangular", c = "scm_make_rectangular")]
fn make_rectangular(real: Value, imaginary: Value) -> Result<Number> {
    Ok(Number::rectangular(real_argument(real, 1)?, real_argument(imaginary, 2)?))
}

/// Return the number that has this MAGNITUDE and ANGLE.
#[primitive("make-polar", c = "scm_make_polar")]
fn make_polar(magnitude: Value, angle: Value) -> Result<Number> {
    Ok(Number::polar(real_argument(magnitude, 1)?, real_argument(angle, 2)?))
}

/// Return the real part of Z.
#[primitive("real-part", c = "scm_real_part")]
fn real_part(z: Number) -> Real {
    match z {
        Number::Real(x) => x,
        Number::Complex(z) => Real::Inexact(z.re),
    }
}

/// Return the imaginary part of Z.
#[primitive("imag-part", c = "scm_imag_part")]
fn imag_part(z: Number) -> Real {
    match z {
        Number::Real(_) => Real::Exact(Integer::ZERO.into()),
        Number::Complex(z) => Real::Inexact(z.im),
    }
}

/// Return the distance from zero of Z.
#[primitive("magnitude", c = "scm_magnitude")]
fn magnitude(z: Number) -> Real {
    match z {
        Number::Real(x) => x.abs(),
        Number::Complex(z) => Real::Inexact(z.magnitude()),
    }
}

/// Return the angle of Z, from -pi to pi.
#[primitive("angle", c = "scm_angle")]
fn angle(z: Number) -> f64 {
    z.to_rectangular().angle()
}

/// Return positive infinity.
#[primitive("inf", c = "scm_inf")]
fn inf() -> f64 {
    f64::INFINITY
}

/// Return a NaN.
#[primitive("nan", c = "scm_nan")]
fn nan() -> f64 {
    f64::NAN
}

fn radix_up_to(limit: usize, radix: Option<Value>) -> Result<u32> {
    radix
        .map_or(Ok(10), |radix| bounds::between(radix, 2, limit).map(|radix| radix as u32))
        .map_err(Error::anonymous)
}

/// Return the text of N in RADIX, from 2 to 36 and 10 by default.
#[primitive("number->string", c = "scm_number_to_string")]
fn number_to_string(n: Value, radix: Option<Value>) -> Result<String> {
    argument::<Number>(n, 1)?;
    Ok(number::to_string(n, radix_up_to(36, radix)?))
}

/// Return the number that STRING spells in RADIX, 10 by default, or #f if it spells none.
#[primitive("string->number", c = "scm_string_to_number")]
fn string_to_number(string: Str, radix: Option<Value>) -> Result<Option<Value>> {
    let radix = radix_up_to(i32::MAX as usize, radix)?;
    string.text().as_ascii().map_or(Ok(None), |text| number::parse_strictly(text, radix))
}
