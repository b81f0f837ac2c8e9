//! Arithmetic on exact rationals. Common factors are cancelled before multiplying, which keeps
//! the operands of each greatest common divisor small.

use crate::value::{Fraction, Integer, Value};
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// An exact number in lowest terms, with a positive denominator.
#[derive(Clone, Copy)]
pub struct Ratio {
    pub numerator: Integer,
    pub denominator: Integer,
}

impl Ratio {
    /// `denominator` is not zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Ratio {
        let common = numerator.gcd(denominator) * denominator.signum();
        Ratio { numerator: numerator.quotient(common), denominator: denominator.quotient(common) }
    }

    #[inline(always)]
    pub fn is_integer(self) -> bool {
        self.denominator == Integer::ONE
    }

    #[inline]
    pub fn abs(self) -> Ratio {
        Ratio { numerator: self.numerator.abs(), ..self }
    }

    /// `self` is not zero.
    pub fn reciprocal(self) -> Ratio {
        let numerator = self.denominator * self.numerator.signum();
        Ratio { numerator, denominator: self.numerator.abs() }
    }

    #[inline]
    pub fn compare(self, other: Ratio) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.compare(other.numerator);
        }
        (self.numerator * other.denominator).compare(other.numerator * self.denominator)
    }

    /// The simplest rational between `low` and `high`, inclusive.
    pub fn simplest_between(mut low: Ratio, mut high: Ratio) -> Ratio {
        if high.numerator.is_negative() {
            return -Ratio::simplest_between(-high, -low);
        }
        if low.numerator.signed_size() <= 0 {
            return Integer::ZERO.into();
        }
        // Follow the continued fractions of both ends for as long as they agree.
        let (mut last, mut before) = ((Integer::ONE, Integer::ZERO), (Integer::ZERO, Integer::ONE));
        loop {
            let whole = low.numerator.quotient(low.denominator);
            let ceiling = if low.is_integer() { whole } else { whole + Integer::ONE };
            let is_last = Ratio::from(ceiling).compare(high).is_le();
            let term = if is_last { ceiling } else { whole };
            (last, before) = ((term * last.0 + before.0, term * last.1 + before.1), last);
            if is_last {
                return Ratio { numerator: last.0, denominator: last.1 };
            }
            (low, high) = ((high - whole.into()).reciprocal(), (low - whole.into()).reciprocal());
        }
    }
}

impl From<Integer> for Ratio {
    #[inline(always)]
    fn from(numerator: Integer) -> Ratio {
        Ratio { numerator, denominator: Integer::ONE }
    }
}

impl From<Fraction> for Ratio {
    #[inline]
    fn from(fraction: Fraction) -> Ratio {
        let integer = |part: Value| part.cast().expect("the parts of a fraction are integers");
        let (numerator, denominator) = fraction.parts();
        Ratio { numerator: integer(numerator), denominator: integer(denominator) }
    }
}

impl From<Ratio> for Value {
    #[inline]
    fn from(ratio: Ratio) -> Value {
        if ratio.is_integer() {
            return ratio.numerator.into();
        }
        Fraction::from_reduced(ratio.numerator.into(), ratio.denominator.into()).into()
    }
}

impl Add for Ratio {
    type Output = Ratio;
    fn add(self, other: Ratio) -> Ratio {
        let common = self.denominator.gcd(other.denominator);
        let (left, right) = (self.denominator.quotient(common), other.denominator.quotient(common));
        let sum = self.numerator * right + other.numerator * left;
        let factor = sum.gcd(common);
        let denominator = left * other.denominator.quotient(factor);
        Ratio { numerator: sum.quotient(factor), denominator }
    }
}

impl Sub for Ratio {
    type Output = Ratio;
    fn sub(self, other: Ratio) -> Ratio {
        self.add(-other)
    }
}

impl Mul for Ratio {
    type Output = Ratio;
    fn mul(self, other: Ratio) -> Ratio {
        let first = self.numerator.gcd(other.denominator);
        let second = other.numerator.gcd(self.denominator);
        Ratio {
            numerator: self.numerator.quotient(first) * other.numerator.quotient(second),
            denominator: self.denominator.quotient(second) * other.denominator.quotient(first),
        }
    }
}

impl Div for Ratio {
    type Output = Ratio;
    fn div(self, other: Ratio) -> Ratio {
        self.mul(other.reciprocal())
    }
}

impl Neg for Ratio {
    type Output = Ratio;
    fn neg(self) -> Ratio {
        Ratio { numerator: -self.numerator, ..self }
    }
}
