//! Conversions to and from digits, by halves.

use super::{LIMB_BITS, Steps, UBig, limb_count};
use dashu_int::ops::BitTest;
use std::fmt::Write;

/// The library knows no larger radix.
const LARGEST_RADIX: u32 = 36;
/// In a larger radix, this many digits are taken one at a time.
const FEW_DIGITS: usize = 64;

/// A radix to the power `digits`, as `odd << shift`.
struct Scale {
    digits: usize,
    odd: UBig,
    shift: usize,
}

impl Steps {
    /// The scales at which to halve `count` digits until `most` are left, the largest last.
    fn scales(self, radix: u32, count: usize, most: usize) -> Vec<Scale> {
        let levels = count.div_ceil(most).next_power_of_two().ilog2() as usize;
        let (digits, zeros) = (count.div_ceil(1 << levels), radix.trailing_zeros() as usize);
        let odd = self.power(&UBig::from(radix >> zeros), digits);
        let mut scales = vec![Scale { digits, odd, shift: zeros * digits }];
        while scales.len() < levels {
            let Scale { digits, odd, shift } = &scales[scales.len() - 1];
            let odd = self.multiply(odd, odd);
            scales.push(Scale { digits: 2 * digits, odd, shift: 2 * shift });
        }
        scales
    }

    /// How many digits one step may convert, or `None` if it may convert all `count`.
    fn digits_per_step(self, radix: u32, count: usize) -> Option<usize> {
        let digit_bits = radix.next_power_of_two().ilog2() as usize;
        let mut most = count;
        while !self.begin(most * digit_bits / LIMB_BITS, |it| it.digits) {
            most = most.div_ceil(2);
        }
        (most < count).then_some(most)
    }

    /// Append the digits of `n`, in a radix from 2 to 36.
    pub fn push_digits(self, text: &mut String, n: &UBig, radix: u32) {
        if self.begin(limb_count(n), |it| it.digits) {
            return self.push_padded(text, n, radix, &[], 0);
        }
        let count = (n.bit_len() as f64 / f64::from(radix).log2()) as usize + 1;
        let most = self.digits_per_step(radix, count).unwrap_or(count);
        self.push_padded(text, n, radix, &self.scales(radix, count, most), 0);
    }

    fn push_padded(self, text: &mut String, n: &UBig, radix: u32, scales: &[Scale], width: usize) {
        let Some((scale, smaller)) = scales.split_last() else {
            let start = text.len();
            // Writing to a string cannot fail.
            _ = write!(text, "{}", n.in_radix(radix as u8));
            return text.insert_str(start, &"0".repeat(width.saturating_sub(text.len() - start)));
        };
        let (bits, shifted) = n.clone().split_bits(scale.shift);
        let (high, rest) = self.divide(&shifted, &scale.odd);
        let low = (rest << scale.shift) + bits;
        if high.is_zero() {
            return self.push_padded(text, &low, radix, smaller, width);
        }
        self.push_padded(text, &high, radix, smaller, width.saturating_sub(scale.digits));
        self.checkpoint();
        self.push_padded(text, &low, radix, smaller, scale.digits);
    }

    /// The number with these digits, which are all valid in `radix`.
    pub fn parse(self, digits: &str, radix: u32) -> UBig {
        let most = match radix {
            ..=LARGEST_RADIX => self.digits_per_step(radix, digits.len()),
            _ => Some(FEW_DIGITS),
        };
        match most {
            Some(most) => {
                self.parse_by_halves(digits, radix, &self.scales(radix, digits.len(), most))
            }
            None => self.parse_by_halves(digits, radix, &[]),
        }
    }

    fn parse_by_halves(self, digits: &str, radix: u32, scales: &[Scale]) -> UBig {
        let Some((scale, smaller)) = scales.split_last() else {
            return UBig::from_str_radix(digits, radix).unwrap_or_else(|_| {
                let values = digits.chars().filter_map(|c| c.to_digit(LARGEST_RADIX));
                values.fold(UBig::ZERO, |n, digit| n * radix + digit)
            });
        };
        let (high, low) = digits.split_at(digits.len().saturating_sub(scale.digits));
        let high = self.multiply(&self.parse_by_halves(high, radix, smaller), &scale.odd);
        self.checkpoint();
        (high << scale.shift) + self.parse_by_halves(low, radix, smaller)
    }
}
