//! The linear-time kernels on magnitudes. They write straight into a new bignum, which saves the
//! library's allocation and a copy; whatever needs a cleverer algorithm is left to the library.

use std::cmp::Ordering;

pub fn compare(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

/// Apply `step`, an addition or subtraction with carry, along `long` and `short`.
#[inline(always)]
fn ripple(
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let (low_out, high_out) = out.split_at_mut(short.len());
    let (low, high) = long.split_at(short.len());
    let mut carry = false;
    // Four at a time, so that the carry stays in the processor's flag.
    let ((outs, out_tail), (lefts, left_tail)) =
        (low_out.as_chunks_mut::<4>(), low.as_chunks::<4>());
    let (rights, right_tail) = short.as_chunks::<4>();
    for ((to, left), right) in outs.iter_mut().zip(lefts).zip(rights) {
        for at in 0..4 {
            (to[at], carry) = step(left[at], right[at], carry);
        }
    }
    for ((to, &left), &right) in out_tail.iter_mut().zip(left_tail).zip(right_tail) {
        (*to, carry) = step(left, right, carry);
    }
    for (to, &left) in high_out.iter_mut().zip(high) {
        (*to, carry) = step(left, 0, carry);
    }
    carry
}

/// `out` has one limb more than `long`.
pub fn add(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[long.len()] = ripple(out, long, short, u64::carrying_add).into();
}

/// `large` is at least `small`, and as long as `out`.
pub fn subtract(out: &mut [u64], large: &[u64], small: &[u64]) {
    ripple(out, large, small, u64::borrowing_sub);
}

/// `out` is as long as both factors together, and `short` is not empty.
pub fn multiply(out: &mut [u64], long: &[u64], short: &[u64]) {
    let mut carry = 0;
    for (to, &limb) in out.iter_mut().zip(long) {
        (*to, carry) = limb.carrying_mul(short[0], carry);
    }
    out[long.len()] = carry;
    for (row, &factor) in short.iter().enumerate().skip(1) {
        carry = 0;
        for (to, &limb) in out[row..].iter_mut().zip(long) {
            (*to, carry) = limb.carrying_mul_add(factor, *to, carry);
        }
        out[row + long.len()] = carry;
    }
}

/// Divide by one limb and return the remainder. `out` is as long as `dividend`.
pub fn divide(out: &mut [u64], dividend: &[u64], divisor: u64) -> u64 {
    out.iter_mut().zip(dividend).rev().fold(0, |remainder, (to, &limb)| {
        *to = ((u128::from(remainder) << 64 | u128::from(limb)) / u128::from(divisor)) as u64;
        limb.wrapping_sub(to.wrapping_mul(divisor))
    })
}

/// The quotient, if it is one limb and the leading bits alone settle it.
pub fn short_quotient(dividend: &[u64], divisor: &[u64]) -> Option<u64> {
    let start = bit_count(divisor).checked_sub(64)?;
    if bit_count(dividend) >= start + 128 {
        return None;
    }
    let top = u128::from(window(dividend, start + 64)) << 64 | u128::from(window(dividend, start));
    let bottom = u128::from(window(divisor, start));
    // The bits left out add less than one to each, so the quotient is from `top / (bottom + 1)`
    // to this.
    let estimate = top / bottom;
    (top - estimate * bottom >= estimate).then_some(estimate as u64)
}

/// `large - small * factor`, which is not negative and fits in `out`, as long as `small`.
pub fn subtract_multiple(out: &mut [u64], large: &[u64], small: &[u64], factor: u64) {
    let mut owed = 0;
    for ((to, &limb), &other) in out.iter_mut().zip(large).zip(small) {
        let (low, high) = other.carrying_mul(factor, owed);
        let (difference, borrow) = limb.overflowing_sub(low);
        (*to, owed) = (difference, high + u64::from(borrow));
    }
}

#[inline]
pub fn bit_count(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| limbs.len() as u64 * 64 - u64::from(top.leading_zeros()))
}

/// The 64 bits from bit `start` on.
#[inline]
pub fn window(limbs: &[u64], start: u64) -> u64 {
    let limb = |at: u64| limbs.get(at as usize).map_or(0, |&limb| u128::from(limb));
    ((limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64)) as u64
}

/// `out` has `count / 64 + 1` limbs more than `limbs`.
pub fn shift_left(out: &mut [u64], limbs: &[u64], count: u64) {
    let (zeros, rest) = out.split_at_mut((count / 64) as usize);
    zeros.fill(0);
    rest[limbs.len()] = rest.iter_mut().zip(limbs).fold(0, |carry, (to, &limb)| {
        let wide = u128::from(limb) << (count % 64);
        *to = wide as u64 | carry;
        (wide >> 64) as u64
    });
}

/// Add one, and drop the carry.
pub fn increment(limbs: &mut [u64]) {
    for limb in limbs {
        *limb = limb.wrapping_add(1);
        if *limb != 0 {
            break;
        }
    }
}

/// The limbs in two's complement, extended without end.
#[inline]
pub fn twos_complement(negative: bool, limbs: &[u64]) -> impl Iterator<Item = u64> {
    let (mask, mut carry) = (if negative { u64::MAX } else { 0 }, negative);
    limbs.iter().copied().chain(std::iter::repeat(0)).map(move |limb| {
        let sum;
        (sum, carry) = (limb ^ mask).overflowing_add(carry.into());
        sum
    })
}
