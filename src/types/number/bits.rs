//! Exact integers as endless strings of bits, in two's complement.

use super::limbs;
use crate::value::Integer;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

impl Integer {
    /// The number of zero bits below the lowest one; zero for zero.
    pub fn trailing_zeros(self) -> u64 {
        let mut spare = 0;
        let limbs = self.limbs(&mut spare);
        let lowest = limbs.iter().position(|&limb| limb != 0);
        lowest.map_or(0, |at| at as u64 * 64 + u64::from(limbs[at].trailing_zeros()))
    }

    /// The number of bits that differ from the sign.
    pub fn count_bits(self) -> u64 {
        let plain = if self.is_negative() { !self } else { self };
        plain.limbs(&mut 0).iter().map(|limb| u64::from(limb.count_ones())).sum()
    }

    /// The number of bits needed, apart from the sign.
    pub fn bit_length(self) -> u64 {
        let bits = self.magnitude_bits();
        bits - u64::from(self.is_negative() && self.trailing_zeros() + 1 == bits)
    }

    pub fn bit(self, index: u64) -> bool {
        let in_magnitude = limbs::window(self.limbs(&mut 0), index) & 1 == 1;
        in_magnitude != (self.is_negative() && index > self.trailing_zeros())
    }

    #[inline(always)]
    fn bitwise(self, other: Integer, operation: impl Fn(i64, i64) -> i64) -> Integer {
        if let (Some(left), Some(right)) = (self.as_fixnum(), other.as_fixnum()) {
            return Integer::new(operation(left, right));
        }
        let (mut first, mut second) = (0, 0);
        let (left, right) = (self.limbs(&mut first), other.limbs(&mut second));
        let negative = operation(self.signed_size(), other.signed_size()) < 0;
        // Above an operand whose sign decides the result, there is nothing to compute.
        let decides = |n: Integer| {
            operation(n.signed_size(), 0) >> 63 == operation(n.signed_size(), -1) >> 63
        };
        let count = match (decides(self), decides(other)) {
            (true, true) => left.len().min(right.len()),
            (true, false) => left.len(),
            (false, true) => right.len(),
            (false, false) => left.len().max(right.len()),
        };
        Integer::build(negative, count + usize::from(negative), |out| {
            let pairs = limbs::twos_complement(self.is_negative(), left)
                .zip(limbs::twos_complement(other.is_negative(), right));
            for (to, (left, right)) in out.iter_mut().zip(pairs) {
                *to = (operation(left as i64, right as i64) ^ -i64::from(negative)) as u64;
            }
            if negative {
                limbs::increment(out);
            }
        })
    }
}

impl BitAnd for Integer {
    type Output = Integer;
    #[inline]
    fn bitand(self, other: Integer) -> Integer {
        self.bitwise(other, i64::bitand)
    }
}

impl BitOr for Integer {
    type Output = Integer;
    #[inline]
    fn bitor(self, other: Integer) -> Integer {
        self.bitwise(other, i64::bitor)
    }
}

impl BitXor for Integer {
    type Output = Integer;
    #[inline]
    fn bitxor(self, other: Integer) -> Integer {
        self.bitwise(other, i64::bitxor)
    }
}

impl Not for Integer {
    type Output = Integer;
    #[inline]
    fn not(self) -> Integer {
        Integer::new(-1) - self
    }
}

impl Shl<u64> for Integer {
    type Output = Integer;
    #[inline]
    fn shl(self, count: u64) -> Integer {
        match self.as_fixnum() {
            _ if count == 0 || self.is_zero() => self,
            Some(n) if count <= 64 => (i128::from(n) << count).into(),
            _ => {
                let mut spare = 0;
                let limbs = self.limbs(&mut spare);
                let length = limbs.len() + (count / 64) as usize + 1;
                Integer::build(self.is_negative(), length, |to| limbs::shift_left(to, limbs, count))
            }
        }
    }
}

/// Rounds toward negative infinity.
impl Shr<u64> for Integer {
    type Output = Integer;
    #[inline]
    fn shr(self, count: u64) -> Integer {
        if let Some(n) = self.as_fixnum() {
            return Integer::new(n >> count.min(63));
        }
        let (negative, mut spare) = (self.is_negative(), 0);
        let limbs = self.limbs(&mut spare);
        let kept = limbs.len().saturating_sub((count / 64) as usize);
        Integer::build(negative, kept + usize::from(negative), |out| {
            for (to, at) in out.iter_mut().zip(0..) {
                *to = limbs::window(limbs, count.saturating_add(at * 64));
            }
            if negative && self.trailing_zeros() < count {
                limbs::increment(out);
            }
        })
    }
}
