//! The numeric tower: exact integers and fractions, flonums, and inexact complex numbers.
//!
//! An exact result is always in its smallest form: a fixnum if it fits, an integer if its
//! denominator is one. [`Number`], [`Real`] and [`Ratio`] are the unboxed views that the algorithms
//! work on.

mod arithmetic;
mod bits;
mod compare;
mod complex;
mod division;
mod float;
mod format;
mod integer;
mod limbs;
mod parse;
pub mod power;
pub mod random;
mod ratio;
mod steps;
pub mod trigonometry;

pub use crate::value::libm::Rectangular;
pub use arithmetic::{add, div, mul, negate, sub};
pub use compare::{compare, equal, eqv, hash};
pub use division::Rounding;
pub use format::to_string;
pub use integer::MAX_BITS;
pub use parse::{parse, parse_strictly};
pub use ratio::Ratio;

use crate::value::{Complex, Error, Fraction, FromValue, Integer, Value, list, sym};

/// Any number, unboxed.
#[derive(Clone, Copy)]
pub enum Number {
    Real(Real),
    Complex(Rectangular),
}

/// A real number, unboxed.
#[derive(Clone, Copy)]
pub enum Real {
    Exact(Ratio),
    Inexact(f64),
}

impl Real {
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self {
            Real::Exact(ratio) => ratio.to_f64(),
            Real::Inexact(x) => x,
        }
    }

    /// The same number, exactly, unless it is infinite or not a number.
    pub fn to_ratio(self) -> Option<Ratio> {
        match self {
            Real::Exact(ratio) => Some(ratio),
            Real::Inexact(x) => Ratio::from_f64(x),
        }
    }

    pub fn is_exact(self) -> bool {
        matches!(self, Real::Exact(_))
    }

    #[inline]
    pub fn is_integer(self) -> bool {
        match self {
            Real::Exact(ratio) => ratio.is_integer(),
            Real::Inexact(x) => x.fract() == 0.0,
        }
    }

    pub fn is_exact_zero(self) -> bool {
        matches!(self, Real::Exact(ratio) if ratio.numerator.is_zero())
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        match self {
            Real::Exact(ratio) => ratio.numerator.is_negative(),
            Real::Inexact(x) => x < 0.0,
        }
    }

    #[inline]
    pub fn abs(self) -> Real {
        match self {
            Real::Exact(ratio) => Real::Exact(ratio.abs()),
            Real::Inexact(x) => Real::Inexact(x.abs()),
        }
    }
}

impl Number {
    /// `real + imaginary i`, which is real only if `imaginary` is an exact zero.
    pub fn rectangular(real: Real, imaginary: Real) -> Number {
        if imaginary.is_exact_zero() {
            return Number::Real(real);
        }
        Number::Complex(Rectangular::new(real.to_f64(), imaginary.to_f64()))
    }

    /// The number at `angle` and distance `magnitude`, which is real if either is an exact zero.
    pub fn polar(magnitude: Real, angle: Real) -> Number {
        if magnitude.is_exact_zero() || angle.is_exact_zero() {
            return Number::Real(magnitude);
        }
        Number::Complex(Rectangular::from_polar(magnitude.to_f64(), angle.to_f64()))
    }

    pub fn to_inexact(self) -> Number {
        match self {
            Number::Real(x) => x.to_f64().into(),
            Number::Complex(_) => self,
        }
    }

    pub fn to_rectangular(self) -> Rectangular {
        match self {
            Number::Real(x) => Rectangular::new(x.to_f64(), 0.0),
            Number::Complex(z) => z,
        }
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        match self {
            Number::Real(Real::Exact(ratio)) => ratio.numerator.is_zero(),
            Number::Real(Real::Inexact(x)) => x == 0.0,
            Number::Complex(z) => z.re == 0.0 && z.im == 0.0,
        }
    }
}

impl From<f64> for Number {
    #[inline(always)]
    fn from(x: f64) -> Number {
        Number::Real(Real::Inexact(x))
    }
}

impl From<Ratio> for Number {
    #[inline(always)]
    fn from(ratio: Ratio) -> Number {
        Number::Real(Real::Exact(ratio))
    }
}

impl FromValue for Real {
    const EXPECTED: &'static str = "";

    #[inline(always)]
    fn cast(value: Value) -> Option<Real> {
        if let Some(n) = value.cast::<Integer>() {
            Some(Real::Exact(n.into()))
        } else if let Some(x) = value.as_flonum() {
            Some(Real::Inexact(x))
        } else {
            value.cast::<Fraction>().map(|fraction| Real::Exact(fraction.into()))
        }
    }
}

impl FromValue for Number {
    const EXPECTED: &'static str = "";

    #[inline(always)]
    fn cast(value: Value) -> Option<Number> {
        value.cast().map(Number::Real).or_else(|| {
            let (re, im) = value.cast::<Complex>()?.parts();
            Some(Number::Complex(Rectangular::new(re, im)))
        })
    }
}

/// Any real number, rounded.
impl FromValue for f64 {
    const EXPECTED: &'static str = "real number";

    #[inline(always)]
    fn cast(value: Value) -> Option<f64> {
        to_f64(value)
    }
}

impl From<Real> for Value {
    #[inline(always)]
    fn from(real: Real) -> Value {
        match real {
            Real::Exact(ratio) => ratio.into(),
            Real::Inexact(x) => x.into(),
        }
    }
}

impl From<Number> for Value {
    #[inline(always)]
    fn from(number: Number) -> Value {
        match number {
            Number::Real(x) => x.into(),
            Number::Complex(z) => z.into(),
        }
    }
}

/// The flonum nearest to a real number.
#[inline]
pub fn to_f64(value: Value) -> Option<f64> {
    value.as_flonum().or_else(|| value.cast().map(Real::to_f64))
}

/// The error for a division by zero, or for a result too large to represent.
#[cold]
pub fn overflow(procedure: &str) -> Error {
    let arguments = [procedure.into(), "Numerical overflow".into(), Value::FALSE, Value::FALSE];
    Error::throw(sym!("numerical-overflow"), list(&arguments))
}
