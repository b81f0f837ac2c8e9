//! Exact integers as bits, in two's complement.

use super::{Exact, argument, with_pair};
use crate::types::number::{MAX_BITS, overflow};
use crate::value::{Error, Integer, Result, Value};
use libscheme_macros::primitive;

#[inline(always)]
fn fold(
    identity: i64,
    integers: &[Value],
    combine: fn(Integer, Integer) -> Integer,
) -> Result<Integer> {
    let Some((&first, rest)) = integers.split_first() else { return Ok(Integer::new(identity)) };
    let first = argument::<Exact>(first, 1)?.0;
    rest.iter().try_fold(first, |total, &next| Ok(combine(total, argument::<Exact>(next, 2)?.0)))
}

/// Return the bits that are set in all of INTEGERS.
#[primitive("logand")]
fn logand(integers: &[Value]) -> Result<Integer> {
    fold(-1, integers, |m, n| m & n)
}

/// Like `logand`, for at most two arguments.
#[primitive("%logand", c = "scm_logand", internal)]
fn logand_pair(x: Option<Value>, y: Option<Value>) -> Result<Integer> {
    with_pair(x, y, logand).map_err(|error| error.in_procedure("logand"))
}

/// Return the bits that are set in any of INTEGERS.
#[primitive("logior")]
fn logior(integers: &[Value]) -> Result<Integer> {
    fold(0, integers, |m, n| m | n)
}

/// Like `logior`, for at most two arguments.
#[primitive("%logior", c = "scm_logior", internal)]
fn logior_pair(x: Option<Value>, y: Option<Value>) -> Result<Integer> {
    with_pair(x, y, logior).map_err(|error| error.in_procedure("logior"))
}

/// Return the bits that are set in an odd number of INTEGERS.
#[primitive("logxor")]
fn logxor(integers: &[Value]) -> Result<Integer> {
    fold(0, integers, |m, n| m ^ n)
}

/// Like `logxor`, for at most two arguments.
#[primitive("%logxor", c = "scm_logxor", internal)]
fn logxor_pair(x: Option<Value>, y: Option<Value>) -> Result<Integer> {
    with_pair(x, y, logxor).map_err(|error| error.in_procedure("logxor"))
}

/// Return N with every bit inverted.
#[primitive("lognot", c = "scm_lognot")]
fn lognot(n: Exact) -> Integer {
    !n.0
}

/// Return #t if some bit is set in both J and K.
#[primitive("logtest", c = "scm_logtest")]
fn logtest(j: Exact, k: Exact) -> bool {
    !(j.0 & k.0).is_zero()
}

/// Return #t if bit INDEX of J is set, counting from the least significant.
#[primitive("logbit?", c = "scm_logbit_p")]
fn is_bit_set(index: u64, j: Exact) -> bool {
    j.0.bit(index)
}

/// Return the number of ones in N, or of zeros if N is negative.
#[primitive("logcount", c = "scm_logcount")]
fn logcount(n: Exact) -> u64 {
    n.0.count_bits()
}

/// Return the number of bits needed for N, apart from its sign.
#[primitive("integer-length", c = "scm_integer_length")]
fn integer_length(n: Exact) -> u64 {
    n.0.bit_length()
}

/// The absolute value of a count; any bignum is more than there are bits.
fn distance(count: Integer) -> u64 {
    count.as_fixnum().map_or(1 << 62, i64::unsigned_abs)
}

#[inline]
fn shift_left(name: &str, n: Integer, count: u64) -> Result<Integer> {
    if !n.is_zero() && count.saturating_add(n.magnitude_bits()) > MAX_BITS {
        return Err(overflow(name));
    }
    Ok(n << count)
}

/// Return N times two to the power COUNT, rounded down.
#[primitive("ash", c = "scm_ash")]
fn ash(n: Exact, count: Exact) -> Result<Integer> {
    let bits = distance(count.0);
    if count.0.is_negative() { Ok(n.0 >> bits) } else { shift_left("ash", n.0, bits) }
}

/// Return N times two to the power COUNT, rounded to the nearest, or to even on a tie.
#[primitive("round-ash", c = "scm_round_ash")]
fn round_ash(n: Exact, count: Exact) -> Result<Integer> {
    let (n, bits) = (n.0, distance(count.0));
    if !count.0.is_negative() {
        return shift_left("round-ash", n, bits);
    }
    let floor = n >> bits;
    let rounds_up = n.bit(bits - 1) && (floor.is_odd() || n.trailing_zeros() < bits - 1);
    Ok(floor + Integer::new(rounds_up.into()))
}

/// Return the bits of N from START up to END, exclusive, moved down to bit zero.
#[primitive("bit-extract", c = "scm_bit_extract")]
fn bit_extract(n: Exact, start: u64, end: u64) -> Result<Integer> {
    let width = end.checked_sub(start).ok_or_else(|| Error::out_of_range(3, end))?;
    let shifted = n.0 >> start;
    if !shifted.is_negative() && shifted.magnitude_bits() <= width {
        return Ok(shifted);
    }
    Ok(shifted & (shift_left("bit-extract", Integer::ONE, width)? - Integer::ONE))
}
