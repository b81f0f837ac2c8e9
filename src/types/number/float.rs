//! Conversions between exact numbers and flonums, correctly rounded.

use super::{Ratio, limbs};
use crate::value::Integer;

const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
/// The exponent of the smallest subnormal.
pub const LEAST_EXPONENT: i64 = -1074;

/// The `mantissa` and `exponent` for which a finite `|x|` is `mantissa * 2^exponent`.
pub fn decompose(x: f64) -> (u64, i64) {
    let (fraction, biased) = (x.to_bits() & ((1 << 52) - 1), (x.to_bits() >> 52 & 0x7ff) as i64);
    match biased {
        0 => (fraction, LEAST_EXPONENT),
        _ => (fraction | 1 << 52, biased - 1 + LEAST_EXPONENT),
    }
}

/// The flonum nearest to `n * 2^exponent`. With `has_more`, the true magnitude is a little larger;
/// `n` must then have more bits than a flonum.
pub fn compose(n: Integer, exponent: i64, has_more: bool) -> f64 {
    let top = n.magnitude_bits() as i64 + exponent;
    if n.is_zero() || top > i64::from(f64::MAX_EXP) {
        return if n.is_zero() { 0.0 } else { f64::INFINITY.copysign(n.signed_size() as f64) };
    }
    let unit = (top - PRECISION).max(LEAST_EXPONENT);
    let mantissa = match u64::try_from(unit - exponent - 1) {
        Ok(half_bit) => {
            let halves = limbs::window(n.limbs(&mut 0), half_bit);
            let breaks_tie = has_more || n.trailing_zeros() < half_bit || halves & 2 != 0;
            (halves >> 1) + (halves & u64::from(breaks_tie))
        }
        Err(_) => n.signed_size().unsigned_abs() << (exponent - unit),
    };
    // The mantissa's leading bit, and any carry out of it, add to the exponent field.
    let bits = (((unit - LEAST_EXPONENT) as u64) << 52) + mantissa;
    f64::from_bits(bits).copysign(n.signed_size() as f64)
}

impl Integer {
    #[inline]
    pub fn to_f64(self) -> f64 {
        self.as_fixnum().map_or_else(|| compose(self, 0, false), |n| n as f64)
    }
}

impl Ratio {
    /// The exact value of `x`, if it is finite.
    pub fn from_f64(x: f64) -> Option<Ratio> {
        if x as i64 as f64 == x && x.abs() < 1e18 {
            return Some(Integer::new(x as i64).into());
        }
        let (mantissa, exponent) = decompose(x.is_finite().then_some(x)?);
        let zeros = mantissa.trailing_zeros();
        let odd = Integer::from_limbs(x < 0.0, &[mantissa >> zeros]);
        Some(match exponent + i64::from(zeros) {
            up @ 0.. => (odd << up as u64).into(),
            down => Ratio { numerator: odd, denominator: Integer::ONE << down.unsigned_abs() },
        })
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        if self.is_integer() { self.numerator.to_f64() } else { self.scaled_to_f64(0) }
    }

    /// Within one of the binary logarithm of the absolute value.
    pub fn binary_exponent(self) -> i64 {
        self.numerator.magnitude_bits() as i64 - self.denominator.magnitude_bits() as i64
    }

    /// The integer part of `self * 2^shift`, and whether there is more.
    pub fn scaled(self, shift: i64) -> (Integer, bool) {
        let (up, down) = (shift.max(0) as u64, shift.min(0).unsigned_abs());
        let (whole, rest) = (self.numerator << up).truncate_divide(self.denominator << down);
        (whole, !rest.is_zero())
    }

    /// The flonum nearest to `self * 2^exponent`.
    pub fn scaled_to_f64(self, exponent: i64) -> f64 {
        let fits = |n: Integer| n.magnitude_bits() as i64 <= PRECISION;
        if exponent == 0 && fits(self.numerator) && fits(self.denominator) {
            return self.numerator.to_f64() / self.denominator.to_f64();
        }
        let shift = PRECISION + 3 - self.binary_exponent();
        let (whole, has_more) = self.scaled(shift);
        compose(whole, exponent - shift, has_more)
    }
}
