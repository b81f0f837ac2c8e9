//! Greatest common divisors and modular inverses, in less than quadratic time.
//!
//! The steps of Euclid's algorithm that remove some bits from a pair depend on little more than
//! twice as many leading bits. So they are found recursively, as a matrix, and applied at once.
//! Every matrix has determinant 1 or -1, and keeps the divisor even if its last steps are wrong
//! for the whole numbers.

use super::{IBig, LIMB_BITS, Steps, UBig, limb_count};
use dashu_int::Sign;
use dashu_int::ops::{BitTest, ExtendedGcd, Gcd};

/// Two numbers on their way down, the larger first.
struct Pair {
    numbers: [UBig; 2],
    /// For none, one or both of the numbers it began with: how many times each present number
    /// contains it.
    cofactors: Vec<[IBig; 2]>,
}

impl Pair {
    fn new(numbers: [UBig; 2], cofactors: Vec<[IBig; 2]>) -> Pair {
        let mut pair = Pair { numbers, cofactors };
        pair.sort();
        pair
    }

    fn sort(&mut self) {
        if self.numbers[0] < self.numbers[1] {
            self.numbers.swap(0, 1);
            self.cofactors.iter_mut().for_each(|it| it.swap(0, 1));
        }
    }

    fn divide(&mut self, steps: Steps) {
        let (quotient, remainder) = steps.divide(&self.numbers[0], &self.numbers[1]);
        let quotient = IBig::from(quotient);
        self.numbers[0] = remainder;
        for [first, second] in &mut self.cofactors {
            *first -= steps.multiply_signed(&quotient, second);
        }
        self.sort();
    }

    /// Take the steps that `leading`, which began as all but the lowest `shift` bits, has taken.
    fn follow(&mut self, steps: Steps, leading: Pair, shift: usize) {
        let matrix = &leading.cofactors;
        let apply = |[first, second]: &[IBig; 2]| {
            [0, 1].map(|row| {
                steps.multiply_signed(&matrix[0][row], first)
                    + steps.multiply_signed(&matrix[1][row], second)
            })
        };
        self.cofactors.iter_mut().for_each(|it| *it = apply(it));
        let lows =
            apply(&std::mem::take(&mut self.numbers).map(|it| it.split_bits(shift).0.into()));
        for (row, (low, high)) in lows.into_iter().zip(leading.numbers).enumerate() {
            let (sign, magnitude) = (low + (high << shift)).into_parts();
            self.numbers[row] = magnitude;
            self.cofactors.iter_mut().for_each(|it| it[row] *= sign);
        }
        self.sort();
    }

    /// Go on until the smaller number has at most `target` bits, by up to `stride` bits at a time.
    fn shrink(&mut self, steps: Steps, target: usize, stride: usize) {
        while self.numbers[1].bit_len() > target {
            let size = self.numbers[0].bit_len();
            let kept = (2 * stride.min(size - target)).max(2 * LIMB_BITS - 1).min(size);
            let shift = size - kept;
            let goal = target.saturating_sub(shift).max(kept / 2 + 1);
            if self.numbers[1].bit_len() > shift + goal {
                let leading = halved(steps, self.numbers.each_ref().map(|it| it >> shift), goal);
                self.follow(steps, leading, shift);
            }
            if self.numbers[0].bit_len() >= size && self.numbers[1].bit_len() > target {
                self.divide(steps);
            }
        }
    }
}

/// `numbers` shrunk to `goal` bits, which is over half their size, with both their cofactors.
fn halved(steps: Steps, numbers: [UBig; 2], goal: usize) -> Pair {
    if let [Ok(first), Ok(second)] = numbers.each_ref().map(i128::try_from) {
        let mut rows = [[first, 1, 0], [second, 0, 1]];
        while rows[1][0] >> goal != 0 {
            let quotient = rows[0][0] / rows[1][0];
            rows = [rows[1], [0, 1, 2].map(|at| rows[0][at] - quotient * rows[1][at])];
        }
        let cofactors = [1, 2].map(|at| rows.map(|row| row[at].into())).into();
        return Pair { numbers: rows.map(|row| row[0].unsigned_abs().into()), cofactors };
    }
    let identity = vec![[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]];
    let stride = numbers[0].bit_len() / 4 + 1;
    let mut pair = Pair::new(numbers, identity);
    pair.shrink(steps, goal, stride);
    pair
}

impl Steps {
    /// Shrink the pair until the library may finish it.
    fn shorten(self, mut pair: Pair) -> Pair {
        while !pair.numbers[1].is_zero() && !self.begin(limb_count(&pair.numbers[0]), |it| it.gcd) {
            let size = pair.numbers[0].bit_len();
            pair.shrink(self, size - size / 3, size / 3);
            if !pair.numbers[1].is_zero() {
                pair.divide(self);
            }
        }
        pair
    }

    /// The greatest common divisor of two numbers that are not both zero.
    #[inline]
    pub fn gcd(self, left: &UBig, right: &UBig) -> UBig {
        let sizes = [left, right].map(limb_count);
        if self.begin(sizes[0].max(sizes[1]), |it| it.gcd) || sizes[0].min(sizes[1]) <= 2 {
            return left.gcd(right);
        }
        let [left, right] = self.shorten(Pair::new([left.clone(), right.clone()], vec![])).numbers;
        left.gcd(right)
    }

    /// The inverse of `n` modulo the larger `modulus`, if it has one.
    pub fn inverse(self, n: &UBig, modulus: &UBig) -> Option<UBig> {
        let pair = Pair::new([modulus.clone(), n.clone()], vec![[IBig::ZERO, IBig::ONE]]);
        let Pair { numbers: [left, right], cofactors } = self.shorten(pair);
        let (gcd, first, second) = left.gcd_ext(right);
        gcd.is_one().then(|| {
            let inverse = self.multiply_signed(&first, &cofactors[0][0])
                + self.multiply_signed(&second, &cofactors[0][1]);
            let (sign, magnitude) = inverse.into_parts();
            let residue = self.remainder(&magnitude, modulus);
            if sign == Sign::Negative { modulus - residue } else { residue }
        })
    }
}
