//! Division with an integer quotient, under each way of rounding it.

use super::{Ratio, Real};
use crate::value::Integer;
use std::cmp::Ordering;

/// How a quotient is made an integer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    /// To the nearest, and to even on a tie.
    Round,
    /// So that the remainder is not negative.
    Euclidean,
    /// So that the remainder is at least `-|divisor|/2` and less than `|divisor|/2`.
    Centered,
}

impl Rounding {
    /// Whether a truncated quotient that left `remainder` must move one step away from zero.
    #[inline(always)]
    fn steps_away(self, remainder: Integer, divisor: Integer, is_odd: impl Fn() -> bool) -> bool {
        let against_half = || (remainder + remainder).compare_magnitudes(divisor);
        match self {
            _ if remainder.is_zero() => false,
            Rounding::Truncate => false,
            Rounding::Floor => remainder.is_negative() != divisor.is_negative(),
            Rounding::Ceiling => remainder.is_negative() == divisor.is_negative(),
            Rounding::Euclidean => remainder.is_negative(),
            Rounding::Round | Rounding::Centered => match against_half() {
                Ordering::Equal if self == Rounding::Round => is_odd(),
                Ordering::Equal => !remainder.is_negative(),
                order => order.is_gt(),
            },
        }
    }

    /// The quotient and the remainder. `divisor` is not zero.
    #[inline]
    pub fn divide_integers(self, dividend: Integer, divisor: Integer) -> (Integer, Integer) {
        let (quotient, remainder) = dividend.truncate_divide(divisor);
        if !self.steps_away(remainder, divisor, || quotient.is_odd()) {
            (quotient, remainder)
        } else if remainder.is_negative() == divisor.is_negative() {
            (quotient + Integer::ONE, remainder - divisor)
        } else {
            (quotient - Integer::ONE, remainder + divisor)
        }
    }

    /// The quotient alone. `divisor` is not zero.
    #[inline]
    pub fn integer_quotient(self, dividend: Integer, divisor: Integer) -> Integer {
        let is_positive = dividend.is_negative() == divisor.is_negative();
        if self == Rounding::Truncate || self == Rounding::Floor && is_positive {
            return dividend.quotient(divisor);
        }
        self.divide_integers(dividend, divisor).0
    }

    /// The remainder alone. `divisor` is not zero.
    #[inline]
    pub fn integer_remainder(self, dividend: Integer, divisor: Integer) -> Integer {
        let remainder = dividend.remainder(divisor);
        if !self.steps_away(remainder, divisor, || dividend.quotient(divisor).is_odd()) {
            remainder
        } else if remainder.is_negative() == divisor.is_negative() {
            remainder - divisor
        } else {
            remainder + divisor
        }
    }

    /// The quotient and the remainder, unless `divisor` is zero.
    pub fn divide(self, dividend: Real, divisor: Real) -> Option<(Real, Real)> {
        if let (Real::Exact(p), Real::Exact(q)) = (dividend, divisor) {
            if q.numerator.is_zero() {
                return None;
            }
            let (quotient, remainder) =
                self.divide_integers(p.numerator * q.denominator, q.numerator * p.denominator);
            let remainder = Ratio::new(remainder, p.denominator * q.denominator);
            return Some((Real::Exact(quotient.into()), Real::Exact(remainder)));
        }
        let (x, y) = (dividend.to_f64(), divisor.to_f64());
        let quotient = self.round_quotient(x / y, y < 0.0);
        (y != 0.0).then_some((Real::Inexact(quotient), Real::Inexact(x - quotient * y)))
    }

    #[inline]
    fn round_quotient(self, quotient: f64, divisor_is_negative: bool) -> f64 {
        match (self, divisor_is_negative) {
            (Rounding::Floor, _) | (Rounding::Euclidean, false) => quotient.floor(),
            (Rounding::Ceiling, _) | (Rounding::Euclidean, true) => quotient.ceil(),
            (Rounding::Truncate, _) => quotient.trunc(),
            (Rounding::Round, _) => quotient.round_ties_even(),
            (Rounding::Centered, false) => (quotient + 0.5).floor(),
            (Rounding::Centered, true) => (quotient - 0.5).ceil(),
        }
    }

    /// `x` made an integer, of the same exactness.
    #[inline]
    pub fn round(self, x: Real) -> Real {
        match x {
            Real::Exact(ratio) if ratio.is_integer() => x,
            Real::Exact(ratio) => {
                Real::Exact(self.integer_quotient(ratio.numerator, ratio.denominator).into())
            }
            Real::Inexact(x) => Real::Inexact(self.round_quotient(x, false)),
        }
    }
}
