//! The circular and hyperbolic functions and their inverses, on the whole complex plane.

use super::power::complex_log;
use super::{Number, Ratio, Real, Rectangular};
use crate::value::{Integer, libm};
use std::f64::consts::FRAC_PI_2;

/// One function, by its parts.
pub struct Function {
    /// The only exact argument that has an exact result, and that result.
    exact: (i64, i64),
    /// Whether a real has a real result.
    domain: fn(f64) -> bool,
    real: fn(f64) -> f64,
    complex: fn(Rectangular) -> Rectangular,
}

impl Function {
    const fn total(
        at_zero: i64,
        real: fn(f64) -> f64,
        complex: fn(Rectangular) -> Rectangular,
    ) -> Self {
        Function { exact: (0, at_zero), domain: |_| true, real, complex }
    }

    #[inline(always)]
    pub fn apply(&self, number: Number) -> Number {
        match number {
            Number::Real(Real::Exact(n))
                if n.is_integer() && n.numerator.as_fixnum() == Some(self.exact.0) =>
            {
                Ratio::from(Integer::new(self.exact.1)).into()
            }
            Number::Real(real) => match real.to_f64() {
                x if (self.domain)(x) => (self.real)(x).into(),
                x => Number::Complex((self.complex)(Rectangular::new(x, 0.0))),
            },
            Number::Complex(z) => Number::Complex((self.complex)(z)),
        }
    }
}

pub const SIN: Function = Function::total(0, f64::sin, |z| libm::csin(z));
pub const COS: Function = Function::total(1, f64::cos, |z| libm::ccos(z));
pub const TAN: Function = Function::total(0, f64::tan, |z| libm::ctan(z));
pub const SINH: Function = Function::total(0, f64::sinh, |z| libm::csinh(z));
pub const COSH: Function = Function::total(1, f64::cosh, |z| libm::ccosh(z));
pub const TANH: Function = Function::total(0, f64::tanh, |z| libm::ctanh(z));
pub const ATAN: Function = Function::total(0, f64::atan, atan);
pub const ASINH: Function = Function::total(0, |x| libm::asinh(x), asinh);
pub const ASIN: Function =
    Function { exact: (0, 0), domain: |x| x.abs() <= 1.0, real: f64::asin, complex: asin };
pub const ACOS: Function =
    Function { exact: (1, 0), domain: |x| x.abs() <= 1.0, real: f64::acos, complex: acos };
pub const ACOSH: Function = Function {
    exact: (1, 0),
    domain: |x| x >= 1.0 || x.is_nan(),
    real: |x| libm::acosh(x),
    complex: acosh,
};
pub const ATANH: Function = Function {
    exact: (0, 0),
    domain: |x| x.abs() <= 1.0 || x.is_nan(),
    real: |x| libm::atanh(x),
    complex: atanh,
};

// The inverses go by their logarithmic definitions: C's versions take the other side of some
// branch cuts than Guile programs see.

fn plus(z: Rectangular, x: f64) -> Rectangular {
    Rectangular::new(z.re + x, z.im)
}

fn asinh(z: Rectangular) -> Rectangular {
    complex_log(z + libm::csqrt(plus(z * z, 1.0)))
}

fn acosh(z: Rectangular) -> Rectangular {
    let square = if z.im == 0.0 { Rectangular::new(z.re * z.re, 0.0) } else { z * z };
    complex_log(z + libm::csqrt(plus(square, -1.0)))
}

fn atanh(z: Rectangular) -> Rectangular {
    let quotient = plus(z, 1.0) / plus(-z, 1.0);
    complex_log(Rectangular::new(quotient.re, quotient.im + 0.0)).map(|part| part / 2.0)
}

fn asin(z: Rectangular) -> Rectangular {
    let w = asinh(Rectangular::new(0.0 - z.im, z.re));
    Rectangular::new(w.im, 0.0 - w.re)
}

fn acos(z: Rectangular) -> Rectangular {
    plus(-asin(z), FRAC_PI_2)
}

fn atan(z: Rectangular) -> Rectangular {
    let quotient = Rectangular::new(-z.re, 1.0 - z.im) / Rectangular::new(z.re, 1.0 + z.im);
    complex_log(quotient) / Rectangular::new(0.0, 2.0)
}
