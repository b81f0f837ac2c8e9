//! Arithmetic on exact integers.
//!
//! Fixnums never leave the registers. Sums, products with a short factor and short divisions go
//! straight from heap to heap. The rest is done by `dashu-int`, which reads our limbs in place,
//! in [`Steps`] that a limit can come between.

use super::steps::Steps;
use super::{limbs, overflow};
use crate::gc;
use crate::types::runtime;
use crate::value::{Integer, Result};
use dashu_int::UBig;
use dashu_int::ops::Gcd;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The size of the largest integer. The library would abort if it ran out of memory.
pub const MAX_BITS: u64 = 1 << 32;

/// The size of the largest power that is not a mere shift; beyond it `expt` would take minutes.
const MAX_POWER_BITS: u64 = 1 << 28;

/// An allocation limit refuses a power of more bits than this before it is worked out.
const CHARGED_POWER_BITS: u64 = 1 << 21;

/// Up to this many limbs, the library's algorithms do not repay its allocation.
const SHORT: usize = 8;

fn signed(negative: bool, magnitude: UBig) -> Integer {
    Integer::from_limbs(negative, magnitude.as_words())
}

impl From<UBig> for Integer {
    fn from(n: UBig) -> Integer {
        Integer::from_limbs(false, n.as_words())
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(n: i128) -> Integer {
        let magnitude = n.unsigned_abs();
        Integer::from_limbs(n < 0, &[magnitude as u64, (magnitude >> 64) as u64])
    }
}

impl Integer {
    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self == Integer::ZERO
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.signed_size() < 0
    }

    #[inline]
    pub fn is_odd(self) -> bool {
        self.limbs(&mut 0).first().is_some_and(|low| low & 1 == 1)
    }

    #[inline]
    pub fn signum(self) -> Integer {
        Integer::new(self.signed_size().signum())
    }

    #[inline]
    pub fn abs(self) -> Integer {
        if self.is_negative() { -self } else { self }
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub fn magnitude_bits(self) -> u64 {
        limbs::bit_count(self.limbs(&mut 0))
    }

    #[inline]
    pub fn compare(self, other: Integer) -> Ordering {
        if let (Some(left), Some(right)) = (self.as_fixnum(), other.as_fixnum()) {
            return left.cmp(&right);
        }
        match (self.is_negative(), other.is_negative()) {
            (false, false) => self.compare_magnitudes(other),
            (true, true) => other.compare_magnitudes(self),
            (left, right) => right.cmp(&left),
        }
    }

    pub fn compare_magnitudes(self, other: Integer) -> Ordering {
        runtime::checkpoint_for(self.limbs(&mut 0).len());
        limbs::compare(self.limbs(&mut 0), other.limbs(&mut 0))
    }

    /// The sum with the magnitude of `other` under the given sign.
    fn add_signed(self, other: Integer, other_is_negative: bool) -> Integer {
        let (mut first, mut second) = (0, 0);
        let (left, right) = (self.limbs(&mut first), other.limbs(&mut second));
        if right.is_empty() {
            return self;
        }
        if self.is_negative() == other_is_negative {
            let (long, short) =
                if left.len() < right.len() { (right, left) } else { (left, right) };
            return Integer::build(other_is_negative, long.len() + 1, |to| {
                limbs::add(to, long, short)
            });
        }
        let (large, small, negative) = match limbs::compare(left, right) {
            Ordering::Less => (right, left, other_is_negative),
            _ => (left, right, !other_is_negative),
        };
        Integer::build(negative, large.len(), |to| limbs::subtract(to, large, small))
    }

    fn multiply_large(self, other: Integer) -> Integer {
        let (mut first, mut second) = (0, 0);
        let (left, right) = (self.limbs(&mut first), other.limbs(&mut second));
        let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
        let (negative, count) =
            (self.is_negative() != other.is_negative(), long.len() + short.len());
        match short.len() {
            0 => Integer::ZERO,
            _ if other == Integer::ONE => self,
            _ if self == Integer::ONE => other,
            _ if count as u64 > MAX_BITS / 64 + 2 => gc::out_of_memory(),
            1..=SHORT => Integer::build(negative, count, |to| limbs::multiply(to, long, short)),
            _ => signed(negative, Steps::Current.multiply(&self.magnitude(), &other.magnitude())),
        }
    }

    /// The quotient, rounded toward zero, and the remainder. `divisor` is not zero.
    #[inline]
    pub fn truncate_divide(self, divisor: Integer) -> (Integer, Integer) {
        match (self.as_fixnum(), divisor.as_fixnum()) {
            (Some(n), Some(d)) => (Integer::new(n / d), Integer::new(n % d)),
            _ => self.divide_large(divisor),
        }
    }

    fn divide_large(self, divisor: Integer) -> (Integer, Integer) {
        self.divide_in_place(divisor).unwrap_or_else(|| {
            let (quotient, remainder) =
                Steps::Current.divide(&self.magnitude(), &divisor.magnitude());
            let negative = self.is_negative();
            (signed(negative != divisor.is_negative(), quotient), signed(negative, remainder))
        })
    }

    /// The quotient and the remainder, if the divisor or the quotient is short.
    fn divide_in_place(self, divisor: Integer) -> Option<(Integer, Integer)> {
        let (mut first, mut second) = (0, 0);
        let (negative, differ) = (self.is_negative(), self.is_negative() != divisor.is_negative());
        Some(match (self.limbs(&mut first), divisor.limbs(&mut second)) {
            (top, bottom) if limbs::compare(top, bottom).is_lt() => (Integer::ZERO, self),
            (top, &[bottom]) if top.len() <= SHORT => {
                let mut buffer = [0; SHORT];
                let quotient = &mut buffer[..top.len()];
                let remainder = limbs::divide(quotient, top, bottom);
                (Integer::from_limbs(differ, quotient), Integer::from_limbs(negative, &[remainder]))
            }
            (top, bottom) => {
                let quotient = limbs::short_quotient(top, bottom)?;
                let fill = |to: &mut [u64]| limbs::subtract_multiple(to, top, bottom, quotient);
                (
                    Integer::from_limbs(differ, &[quotient]),
                    Integer::build(negative, bottom.len(), fill),
                )
            }
        })
    }

    /// The quotient alone, rounded toward zero. `divisor` is not zero.
    #[inline]
    pub fn quotient(self, divisor: Integer) -> Integer {
        match divisor.as_fixnum() {
            Some(1) => self,
            Some(_) => self.truncate_divide(divisor).0,
            None => self.quotient_by_bignum(divisor),
        }
    }

    fn quotient_by_bignum(self, divisor: Integer) -> Integer {
        let negative = self.is_negative() != divisor.is_negative();
        match limbs::short_quotient(self.limbs(&mut 0), divisor.limbs(&mut 0)) {
            Some(short) => Integer::from_limbs(negative, &[short]),
            None => {
                signed(negative, Steps::Current.quotient(&self.magnitude(), &divisor.magnitude()))
            }
        }
    }

    /// The remainder alone, with the sign of `self`. `divisor` is not zero.
    #[inline]
    pub fn remainder(self, divisor: Integer) -> Integer {
        match (self.as_fixnum(), divisor.as_fixnum()) {
            (Some(n), Some(d)) => Integer::new(n % d),
            _ => match self.divide_in_place(divisor) {
                Some((_, remainder)) => remainder,
                None => signed(
                    self.is_negative(),
                    Steps::Current.remainder(&self.magnitude(), &divisor.magnitude()),
                ),
            },
        }
    }

    pub fn gcd(self, other: Integer) -> Integer {
        match (self.as_fixnum(), other.as_fixnum()) {
            (Some(0), _) => other.abs(),
            (_, Some(0)) => self.abs(),
            (Some(1), _) | (_, Some(1)) => Integer::ONE,
            (Some(a), Some(b)) => Integer::new(a.unsigned_abs().gcd(b.unsigned_abs()) as i64),
            _ => Steps::Current.gcd(&self.magnitude(), &other.magnitude()).into(),
        }
    }

    pub fn lcm(self, other: Integer) -> Integer {
        if self.is_zero() { self } else { (self.quotient(self.gcd(other)) * other).abs() }
    }

    /// `self` to the power of the absolute value of `exponent`.
    pub fn pow(self, exponent: Integer) -> Result<Integer> {
        let power = exponent.as_fixnum().map_or(u64::MAX, i64::unsigned_abs);
        match self.as_fixnum() {
            _ if power == 0 => return Ok(Integer::ONE),
            Some(-1) if !exponent.is_odd() => return Ok(Integer::ONE),
            Some(-1..=1) => return Ok(self),
            Some(base) if power < 128 => {
                if let Some(result) = i128::from(base).checked_pow(power as u32) {
                    return Ok(result.into());
                }
            }
            _ => {}
        }
        let bits = self.to_f64().abs().log2().min(self.magnitude_bits() as f64);
        let size = (bits * power as f64) as u64;
        let is_shift = self.limbs(&mut 0).iter().map(|limb| limb.count_ones()).sum::<u32>() == 1;
        if size > if is_shift { MAX_BITS } else { MAX_POWER_BITS } {
            return Err(overflow("integer-expt"));
        }
        if size > CHARGED_POWER_BITS {
            gc::charge((size / 8) as usize, true);
        }
        let negative = self.is_negative() && exponent.is_odd();
        if is_shift {
            return Ok(Integer::new(if negative { -1 } else { 1 })
                << ((self.magnitude_bits() - 1) * power));
        }
        Ok(signed(negative, Steps::Current.power(&self.magnitude(), power as usize)))
    }

    /// `self` to a power modulo the absolute value of `modulus`, which is not zero. `None` if the
    /// power is negative and `self` has no inverse.
    pub fn pow_modulo(self, exponent: Integer, modulus: Integer) -> Option<Integer> {
        if modulus.abs() == Integer::ONE {
            return Some(Integer::ZERO);
        }
        let (steps, modulus) = (Steps::Current, &*modulus.magnitude());
        let mut base = steps.remainder(&self.magnitude(), modulus);
        if self.is_negative() && !base.is_zero() {
            base = modulus - base;
        }
        if exponent.is_negative() {
            base = steps.inverse(&base, modulus)?;
        }
        Some(steps.power_modulo(base, &exponent.magnitude(), modulus).into())
    }

    /// The square root of the absolute value, rounded down, and what is left over.
    pub fn sqrt_remainder(self) -> (Integer, Integer) {
        if let Some(n) = self.as_fixnum().map(i64::abs) {
            let root = n.isqrt();
            return (Integer::new(root), Integer::new(n - root * root));
        }
        let (root, remainder) = Steps::Current.square_root(&self.magnitude());
        (root.into(), remainder.into())
    }
}

impl Add for Integer {
    type Output = Integer;
    #[inline]
    fn add(self, other: Integer) -> Integer {
        match (self.as_fixnum(), other.as_fixnum()) {
            (Some(left), Some(right)) => Integer::new(left + right),
            _ => self.add_signed(other, other.is_negative()),
        }
    }
}

impl Sub for Integer {
    type Output = Integer;
    #[inline]
    fn sub(self, other: Integer) -> Integer {
        match (self.as_fixnum(), other.as_fixnum()) {
            (Some(left), Some(right)) => Integer::new(left - right),
            _ => self.add_signed(other, !other.is_negative()),
        }
    }
}

impl Mul for Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: Integer) -> Integer {
        match (self.as_fixnum(), other.as_fixnum()) {
            (Some(left), Some(right)) => match left.checked_mul(right) {
                Some(product) => Integer::new(product),
                None => (i128::from(left) * i128::from(right)).into(),
            },
            _ => self.multiply_large(other),
        }
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match self.as_fixnum() {
            Some(n) => Integer::new(-n),
            None => Integer::from_limbs(!self.is_negative(), self.limbs(&mut 0)),
        }
    }
}
