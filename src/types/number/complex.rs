//! Arithmetic on inexact complex numbers.

use super::Rectangular;
use crate::value::{Complex, Value};
use std::ops::{Add, Div, Mul, Neg, Sub};

impl Rectangular {
    pub const fn new(re: f64, im: f64) -> Rectangular {
        Rectangular { re, im }
    }

    pub fn from_polar(magnitude: f64, angle: f64) -> Rectangular {
        if magnitude == 0.0 && !angle.is_finite() {
            return Rectangular::new(0.0, 0.0);
        }
        Rectangular::new(magnitude * angle.cos(), magnitude * angle.sin())
    }

    pub fn magnitude(self) -> f64 {
        self.re.hypot(self.im)
    }

    pub fn angle(self) -> f64 {
        self.im.atan2(self.re)
    }

    /// Apply `operation` to each part.
    #[inline]
    pub fn map(self, operation: impl Fn(f64) -> f64) -> Rectangular {
        Rectangular::new(operation(self.re), operation(self.im))
    }
}

impl From<Rectangular> for Value {
    #[inline]
    fn from(z: Rectangular) -> Value {
        Complex::new(z.re, z.im).into()
    }
}

impl Add for Rectangular {
    type Output = Rectangular;
    fn add(self, other: Rectangular) -> Rectangular {
        Rectangular::new(self.re + other.re, self.im + other.im)
    }
}

impl Sub for Rectangular {
    type Output = Rectangular;
    fn sub(self, other: Rectangular) -> Rectangular {
        Rectangular::new(self.re - other.re, self.im - other.im)
    }
}

impl Mul for Rectangular {
    type Output = Rectangular;
    fn mul(self, other: Rectangular) -> Rectangular {
        let Rectangular { re, im } = other;
        Rectangular::new(self.re * re - self.im * im, self.re * im + self.im * re)
    }
}

/// Scales by the larger part of the divisor, so that nothing overflows early.
impl Div for Rectangular {
    type Output = Rectangular;
    fn div(self, other: Rectangular) -> Rectangular {
        let Rectangular { re, im } = self;
        if other.re.abs() <= other.im.abs() {
            let slope = other.re / other.im;
            let scale = other.im * (1.0 + slope * slope);
            Rectangular::new((re * slope + im) / scale, (im * slope - re) / scale)
        } else {
            let slope = other.im / other.re;
            let scale = other.re * (1.0 + slope * slope);
            Rectangular::new((re + im * slope) / scale, (im - re * slope) / scale)
        }
    }
}

impl Neg for Rectangular {
    type Output = Rectangular;
    fn neg(self) -> Rectangular {
        self.map(f64::neg)
    }
}
