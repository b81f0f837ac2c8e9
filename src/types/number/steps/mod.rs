//! Long arithmetic on natural numbers, in steps between which a limit can stop it.
//!
//! A call of `dashu-int` cannot be stopped. So under a limit, operands that would keep it for more
//! than a few hundredths of a second are split, by the usual recursive methods, until the pieces
//! are short enough. What is made on the way is in Rust's memory: it is freed when a limit unwinds
//! the work, and is a small multiple of the operands' size.

mod digits;
mod gcd;
mod modular;
#[cfg(test)]
mod tests;

use crate::types::runtime;
use dashu_int::ops::{BitTest, DivRem, SquareRootRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

const LIMB_BITS: usize = u64::BITS as usize;

/// The most limbs that an operand may have in one call of the library.
#[derive(Clone, Copy)]
pub struct Pieces {
    factor: usize,
    /// Also for the operand of a square root.
    dividend: usize,
    digits: usize,
    gcd: usize,
    /// For a modular power: the exponent's limbs times the square of the modulus's.
    modular_work: usize,
}

const LIMITED: Pieces = Pieces {
    factor: 1 << 16,
    dividend: 1 << 15,
    digits: 1 << 14,
    gcd: 1 << 12,
    modular_work: 1 << 18,
};

/// Factors are split because the library's scratch memory is not ours to refuse, and the operands
/// of `gcd` because its own method is quadratic.
const UNLIMITED: Pieces = Pieces {
    factor: 1 << 21,
    dividend: usize::MAX,
    digits: usize::MAX,
    modular_work: usize::MAX,
    ..LIMITED
};

/// Work on so few limbs is over before it would pay to ask about limits.
const TRIVIAL: usize = 32;

#[derive(Clone, Copy)]
pub enum Steps {
    /// As the limits on the calling thread require.
    Current,
    #[cfg(test)]
    Fixed(&'static Pieces),
}

fn limb_count(n: &UBig) -> usize {
    n.as_words().len()
}

/// The lowest `count` limbs, and the rest.
fn split(n: &UBig, count: usize) -> (UBig, UBig) {
    let (low, high) = n.as_words().split_at(count.min(limb_count(n)));
    (UBig::from_words(low), UBig::from_words(high))
}

fn join(low: UBig, high: UBig, count: usize) -> UBig {
    (high << (count * LIMB_BITS)) + low
}

impl Steps {
    fn checkpoint(self) {
        if matches!(self, Steps::Current) {
            runtime::checkpoint();
        }
    }

    /// Begin a step of this size, which is where a limit stops the work, and say whether the
    /// library may take it whole.
    #[inline]
    fn begin(self, size: usize, piece: impl Fn(&Pieces) -> usize) -> bool {
        match self {
            Steps::Current if size <= TRIVIAL => true,
            Steps::Current => {
                self.checkpoint();
                size <= piece(if runtime::is_limited() { &LIMITED } else { &UNLIMITED })
            }
            #[cfg(test)]
            Steps::Fixed(pieces) => size <= piece(pieces),
        }
    }

    #[inline]
    pub fn multiply(self, left: &UBig, right: &UBig) -> UBig {
        let (long, short) =
            if limb_count(left) < limb_count(right) { (right, left) } else { (left, right) };
        if !self.begin(limb_count(long), |it| it.factor) && limb_count(short) > 2 {
            self.multiply_by_halves(long, short)
        } else if long == short {
            long.sqr()
        } else {
            long * short
        }
    }

    /// Karatsuba's method. Differences, unlike sums, are no longer than the halves.
    fn multiply_by_halves(self, long: &UBig, short: &UBig) -> UBig {
        let half = limb_count(long).div_ceil(2);
        let (low, high) = split(long, half);
        if limb_count(short) <= half {
            return join(self.multiply(&low, short), self.multiply(&high, short), half);
        }
        let (other_low, other_high) = split(short, half);
        let (bottom, top) = (self.multiply(&low, &other_low), self.multiply(&high, &other_high));
        let cross =
            self.multiply_signed(&(IBig::from(low) - high), &(IBig::from(other_high) - other_low));
        let middle = (cross + &bottom + &top).unsigned_abs();
        join(bottom, join(middle, top, half), half)
    }

    fn multiply_signed(self, left: &IBig, right: &IBig) -> IBig {
        let longest = left.as_sign_words().1.len().max(right.as_sign_words().1.len());
        if self.begin(longest, |it| it.factor) {
            return left * right;
        }
        let product = self.multiply(&left.unsigned_abs(), &right.unsigned_abs());
        IBig::from_parts(left.sign() * right.sign(), product)
    }

    pub fn power(self, base: &UBig, exponent: usize) -> UBig {
        // The last step squares a number of half the size.
        let size = base.bit_len().saturating_mul(exponent) / LIMB_BITS / 2;
        if self.begin(size, |it| it.factor) || exponent < 2 {
            return base.pow(exponent);
        }
        let zeros = base.trailing_zeros().unwrap_or(0);
        let odd = base >> zeros;
        let root = self.power(&odd, exponent / 2);
        let square = self.multiply(&root, &root);
        (if exponent % 2 == 1 { self.multiply(&square, &odd) } else { square })
            << (zeros * exponent)
    }

    #[inline]
    fn divides_whole(self, dividend: &UBig, divisor: &UBig) -> bool {
        let (long, short) = (limb_count(dividend), limb_count(divisor));
        // With a short divisor or a short quotient, a division is a few passes.
        self.begin(long, |it| it.dividend) || short <= 2 || long <= short + 2
    }

    #[inline]
    pub fn divide(self, dividend: &UBig, divisor: &UBig) -> (UBig, UBig) {
        match self.divides_whole(dividend, divisor) {
            true => dividend.div_rem(divisor),
            false => self.divide_by_halves(dividend, divisor),
        }
    }

    #[inline]
    pub fn quotient(self, dividend: &UBig, divisor: &UBig) -> UBig {
        match self.divides_whole(dividend, divisor) {
            true => dividend / divisor,
            false => self.divide_by_halves(dividend, divisor).0,
        }
    }

    #[inline]
    pub fn remainder(self, dividend: &UBig, divisor: &UBig) -> UBig {
        match self.divides_whole(dividend, divisor) {
            true => dividend % divisor,
            false => self.divide_by_halves(dividend, divisor).1,
        }
    }

    fn divide_by_halves(self, dividend: &UBig, divisor: &UBig) -> (UBig, UBig) {
        let excess = limb_count(dividend) - limb_count(divisor);
        let ignored = limb_count(divisor).saturating_sub(excess + 2);
        if ignored == 0 {
            let half = excess / 2;
            let (low, high) = split(dividend, half);
            let (upper, rest) = self.divide(&high, divisor);
            let (lower, rest) = self.divide(&join(low, rest, half), divisor);
            return (join(lower, upper, half), rest);
        }
        // Without its low limbs the divisor is still longer than the quotient, which is therefore
        // right or one too large.
        let ((low, high), (tail, head)) = (split(dividend, ignored), split(divisor, ignored));
        let (quotient, rest) = self.divide(&high, &head);
        let (rest, owed) = (join(low, rest, ignored), self.multiply(&quotient, &tail));
        if rest < owed { (quotient - 1u8, rest + divisor - owed) } else { (quotient, rest - owed) }
    }

    /// The square root rounded down, and what is left over.
    pub fn square_root(self, n: &UBig) -> (UBig, UBig) {
        if self.begin(limb_count(n), |it| it.dividend) {
            return n.sqrt_rem();
        }
        // The root of the upper half gives the next quarter by one step of Newton's method.
        let quarter = (limb_count(n) - 1) / 4;
        let (low, high) = split(n, 2 * quarter);
        let (last, next) = split(&low, quarter);
        let (upper, rest) = self.square_root(&high);
        let (lower, rest) = self.divide(&join(next, rest, quarter), &(&upper << 1));
        let (mut rest, owed) = (join(last, rest, quarter), self.multiply(&lower, &lower));
        let mut root = join(lower, upper, quarter);
        while rest < owed {
            root -= 1u8;
            rest += (&root << 1) + 1u8;
        }
        (root, rest - owed)
    }
}
