//! Powers, roots, logarithms and trigonometry.

use super::{Exact, argument};
use crate::types::number::{Number, Real, overflow, power, trigonometry};
use crate::value::{Error, Integer, Result, Value, values};
use libscheme_macros::primitive;

/// Return X to the power Y.
#[primitive("expt", c = "scm_expt")]
fn expt(x: Number, y: Number) -> Result<Number> {
    power::power(x, y)
}

/// Return the number N to the power K, an exact integer.
#[primitive("integer-expt", c = "scm_integer_expt")]
fn integer_expt(n: Number, k: Exact) -> Result<Number> {
    power::integer_power(n, k.0)
}

/// Return N to the power K, modulo M. A negative K needs N to have an inverse modulo M.
#[primitive("modulo-expt", c = "scm_modulo_expt")]
fn modulo_expt(n: Exact, k: Exact, m: Exact) -> Result<Integer> {
    let residue = if m.0.is_zero() { None } else { n.0.pow_modulo(k.0, m.0) };
    let residue = residue.ok_or_else(|| overflow("modulo-expt"))?;
    Ok(if m.0.is_negative() && !residue.is_zero() { residue + m.0 } else { residue })
}

/// Return the principal square root of Z, exact if Z is the square of an exact real.
#[primitive("sqrt", c = "scm_sqrt")]
fn sqrt(z: Number) -> Number {
    power::sqrt(z)
}

/// Return two values: the square root of K rounded down, and K minus the square of that.
#[primitive("exact-integer-sqrt")]
fn exact_integer_sqrt(k: Value) -> Result<Value> {
    let natural = k.cast::<Integer>().filter(|n| !n.is_negative());
    let natural = natural.ok_or_else(|| Error::wrong_type(1, "exact non-negative integer", k))?;
    let (root, rest) = natural.sqrt_remainder();
    Ok(values(&[root.into(), rest.into()]))
}

/// Return e to the power Z.
#[primitive("exp", c = "scm_exp")]
fn exp(z: Number) -> Number {
    power::exp(z)
}

/// Return the natural logarithm of Z.
#[primitive("log", c = "scm_log")]
fn log(z: Number) -> Result<Number> {
    power::log(z)
}

/// Return the logarithm of Z to base ten.
#[primitive("log10", c = "scm_log10")]
fn log10(z: Number) -> Result<Number> {
    power::log10(z)
}

/// Return the sine of Z.
#[primitive("sin", c = "scm_sin")]
fn sin(z: Number) -> Number {
    trigonometry::SIN.apply(z)
}

/// Return the cosine of Z.
#[primitive("cos", c = "scm_cos")]
fn cos(z: Number) -> Number {
    trigonometry::COS.apply(z)
}

/// Return the tangent of Z.
#[primitive("tan", c = "scm_tan")]
fn tan(z: Number) -> Number {
    trigonometry::TAN.apply(z)
}

/// Return the arcsine of Z.
#[primitive("asin", c = "scm_asin")]
fn asin(z: Number) -> Number {
    trigonometry::ASIN.apply(z)
}

/// Return the arccosine of Z.
#[primitive("acos", c = "scm_acos")]
fn acos(z: Number) -> Number {
    trigonometry::ACOS.apply(z)
}

/// Return the hyperbolic sine of Z.
#[primitive("sinh", c = "scm_sinh")]
fn sinh(z: Number) -> Number {
    trigonometry::SINH.apply(z)
}

/// Return the hyperbolic cosine of Z.
#[primitive("cosh", c = "scm_cosh")]
fn cosh(z: Number) -> Number {
    trigonometry::COSH.apply(z)
}

/// Return the hyperbolic tangent of Z.
#[primitive("tanh", c = "scm_tanh")]
fn tanh(z: Number) -> Number {
    trigonometry::TANH.apply(z)
}

/// Return the inverse hyperbolic sine of Z.
#[primitive("asinh", c = "scm_sys_asinh")]
fn asinh(z: Number) -> Number {
    trigonometry::ASINH.apply(z)
}

/// Return the inverse hyperbolic cosine of Z.
#[primitive("acosh", c = "scm_sys_acosh")]
fn acosh(z: Number) -> Number {
    trigonometry::ACOSH.apply(z)
}

/// Return the inverse hyperbolic tangent of Z.
#[primitive("atanh", c = "scm_sys_atanh")]
fn atanh(z: Number) -> Number {
    trigonometry::ATANH.apply(z)
}

/// Return the arctangent of Z or, given X, the angle of the point (X, Z).
#[primitive("atan", c = "scm_atan")]
fn atan(z: Value, x: Option<Real>) -> Result<Number> {
    Ok(match x {
        Some(x) => argument::<Real>(z, 1)?.to_f64().atan2(x.to_f64()).into(),
        None => trigonometry::ATAN.apply(argument(z, 1)?),
    })
}
