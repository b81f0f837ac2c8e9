//! With tiny pieces, small operands take every path. The library's own results are the reference.

use super::{Pieces, Steps, UBig};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{DivRem, Gcd, SquareRootRem};

const STEPS: Steps =
    Steps::Fixed(&Pieces { factor: 3, dividend: 6, digits: 2, gcd: 2, modular_work: 60 });

struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, end: usize) -> usize {
        (self.next() >> 16) as usize % end
    }

    /// A positive number of up to `most` limbs. Half are rich in the limbs that make carries.
    fn number(&mut self, most: usize) -> UBig {
        let (count, is_plain) = (1 + self.below(most), self.below(2) == 0);
        let mut limb = |_| match self.below(8) {
            0..=2 if !is_plain => 0,
            3..=5 if !is_plain => u64::MAX,
            6 => self.next() >> self.below(64),
            _ => self.next(),
        };
        UBig::from_words(&(0..count).map(&mut limb).collect::<Vec<_>>()).max(UBig::ONE)
    }
}

fn repeat(count: usize, check: impl Fn(&mut Random)) {
    let mut random = Random(0x2545_f491_4f6c_dd1d);
    (0..count).for_each(|_| check(&mut random));
}

#[test]
fn products_and_powers() {
    repeat(2000, |random| {
        let (a, b) = (random.number(60), random.number(60));
        assert_eq!(STEPS.multiply(&a, &b), &a * &b);
        assert_eq!(STEPS.multiply(&a, &a), a.sqr());
        let (base, exponent) = (random.number(3), random.below(40));
        assert_eq!(STEPS.power(&base, exponent), base.pow(exponent));
    });
}

#[test]
fn divisions() {
    repeat(2000, |random| {
        let divisor = random.number(40);
        let multiple = &divisor * random.number(40);
        for dividend in [random.number(80), &multiple - 1u8, multiple] {
            let expected = (&dividend).div_rem(&divisor);
            assert_eq!(STEPS.quotient(&dividend, &divisor), expected.0);
            assert_eq!(STEPS.remainder(&dividend, &divisor), expected.1);
            assert_eq!(STEPS.divide(&dividend, &divisor), expected);
        }
    });
}

#[test]
fn square_roots() {
    repeat(2000, |random| {
        let square = random.number(40).sqr();
        for n in [random.number(80), &square - 1u8, square] {
            assert_eq!(STEPS.square_root(&n), n.sqrt_rem());
        }
    });
}

#[test]
fn common_divisors_and_inverses() {
    repeat(1000, |random| {
        let (a, b, common) = (random.number(40), random.number(40), random.number(10));
        for (left, right) in [(&a * &common, &b * &common), (a.clone(), &a + common)] {
            assert_eq!(STEPS.gcd(&left, &right), left.gcd(right));
        }
        let modulus = &a + b;
        let expected =
            ConstDivisor::new(modulus.clone()).reduce(a.clone()).inv().map(|it| it.residue());
        assert_eq!(STEPS.inverse(&a, &modulus), expected);
    });
}

#[test]
fn modular_powers() {
    repeat(1000, |random| {
        let modulus = random.number(6) + 1u8;
        let (base, exponent) = (random.number(6) % &modulus, random.number(6) - 1u8);
        let ring = ConstDivisor::new(modulus.clone());
        let expected = ring.reduce(base.clone()).pow(&exponent).residue();
        assert_eq!(STEPS.power_modulo(base, &exponent, &modulus), expected);
    });
}

#[test]
fn digits() {
    repeat(1000, |random| {
        let radix = 2 + random.below(35) as u32;
        let round = UBig::from(radix).pow(random.below(600));
        for n in [random.number(50), &round - 1u8, &round + random.number(2), round] {
            let mut text = String::new();
            STEPS.push_digits(&mut text, &n, radix);
            assert_eq!(text, n.in_radix(radix as u8).to_string());
            assert_eq!(STEPS.parse(&text, radix), n);
            let values = text.chars().filter_map(|c| c.to_digit(radix));
            assert_eq!(STEPS.parse(&text, 100), values.fold(UBig::ZERO, |n, it| n * 100u8 + it));
        }
    });
}
