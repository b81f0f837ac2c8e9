//! Numbers as text. A flonum gets the fewest digits that read back as the same flonum.

use super::float::{LEAST_EXPONENT, decompose};
use super::steps::Steps;
use super::{Number, Real};
use crate::value::{Integer, Value};
use std::fmt::Write;

/// The text of a number in a radix from 2 to 36. Empty if `value` is not a number.
pub fn to_string(value: Value, radix: u32) -> String {
    let mut text = String::with_capacity(24);
    match value.cast() {
        Some(Number::Real(Real::Exact(ratio))) => {
            push_integer(&mut text, ratio.numerator, radix);
            if !ratio.is_integer() {
                text.push('/');
                push_integer(&mut text, ratio.denominator, radix);
            }
        }
        Some(Number::Real(Real::Inexact(x))) => push_flonum(&mut text, x, radix),
        Some(Number::Complex(z)) => {
            push_flonum(&mut text, z.re, radix);
            if z.im.is_finite() && z.im.is_sign_positive() {
                text.push('+');
            }
            push_flonum(&mut text, z.im, radix);
            text.push('i');
        }
        None => {}
    }
    text
}

fn push_integer(text: &mut String, n: Integer, radix: u32) {
    if let (Some(small), 10) = (n.as_fixnum(), radix) {
        // Writing to a string cannot fail.
        _ = write!(text, "{small}");
        return;
    }
    if n.is_negative() {
        text.push('-');
    }
    Steps::Current.push_digits(text, &n.magnitude(), radix);
}

fn push_flonum(text: &mut String, x: f64, radix: u32) {
    if !x.is_finite() {
        return text.push_str(match x {
            f64::INFINITY => "+inf.0",
            f64::NEG_INFINITY => "-inf.0",
            _ => "+nan.0",
        });
    }
    if x.is_sign_negative() {
        text.push('-');
    }
    let (digits, exponent) =
        if radix == 10 || x == 0.0 { decimal_digits(x.abs()) } else { digits_in(x.abs(), radix) };
    let zeros = |count: i64| std::iter::repeat_n('0', count.max(0) as usize);
    let padding = exponent + 1 - digits.len() as i64;
    let is_scientific = exponent < -3 || exponent > 6 && padding > 3;
    let point = if is_scientific { 1 } else { exponent + 1 };
    let (whole, fraction) = digits.split_at(point.clamp(0, digits.len() as i64) as usize);
    text.push_str(if whole.is_empty() { "0" } else { whole });
    text.extend(zeros(point - digits.len() as i64));
    text.push('.');
    text.extend(zeros(-point));
    text.push_str(if fraction.is_empty() { "0" } else { fraction });
    if is_scientific {
        text.push('e');
        push_integer(text, Integer::new(exponent), radix);
    }
}

/// The shortest digits of `x`, and the power of ten of the first.
fn decimal_digits(x: f64) -> (String, i64) {
    let (digits, exponent) = split_scientific(format!("{x:e}"));
    let (mantissa, power) = decompose(x);
    // Exactly between two candidates, Rust takes the larger and Guile the even one.
    if power + i64::from(mantissa.trailing_zeros()) == exponent - digits.len() as i64 {
        let even = format!("{x:.*e}", digits.len() - 1);
        if even.parse() == Ok(x) {
            return split_scientific(even);
        }
    }
    (digits, exponent)
}

fn split_scientific(mut digits: String) -> (String, i64) {
    let marker = digits.find('e').unwrap_or(digits.len());
    let exponent = digits.get(marker + 1..).and_then(|it| it.parse().ok()).unwrap_or(0);
    digits.truncate(marker);
    digits.retain(|c| c != '.');
    (digits, exponent)
}

/// The same in any radix, for a positive `x`: digits are produced exactly, until they lie among
/// the numbers that round to `x`.
fn digits_in(x: f64, radix: u32) -> (String, i64) {
    let (mantissa, power) = decompose(x);
    let base = Integer::new(radix.into());
    // `x` is `rest / scale`; half the gaps to its neighbours are `below` and `above` over `scale`.
    let unit = Integer::ONE << power.max(0) as u64;
    let mut scale = Integer::new(4) << power.min(0).unsigned_abs();
    let mut rest = Integer::new(mantissa as i64 * 4) * unit;
    let mut above = unit + unit;
    let mut below = if mantissa == 1 << 52 && power > LEAST_EXPONENT { unit } else { above };
    let reaches = |a: Integer, b| a.compare(b).is_gt() || mantissa % 2 == 0 && a.compare(b).is_eq();

    let mut exponent = -1;
    while reaches(rest + above, scale) {
        (scale, exponent) = (scale * base, exponent + 1);
    }
    let mut digits = String::new();
    loop {
        (above, below) = (above * base, below * base);
        let digit;
        (digit, rest) = (rest * base).truncate_divide(scale);
        let (can_stop, can_round_up) = (reaches(below, rest), reaches(rest + above, scale));
        let against_half = (rest + rest).compare(scale);
        let is_nearer = against_half.is_gt() || against_half.is_eq() && digit.is_odd();
        let rounds_up = can_round_up && (!can_stop || is_nearer);
        match digit.signed_size() as u32 + u32::from(rounds_up) {
            0 if digits.is_empty() => exponent -= 1,
            digit => digits.extend(char::from_digit(digit, radix)),
        }
        if can_stop || can_round_up {
            return (digits, exponent);
        }
    }
}
