//! Order, equality and hashing. Comparisons are exact, so that they are transitive.

use super::{Number, Ratio, Real};
use crate::types::runtime;
use crate::value::hash::mix;
use crate::value::{Integer, Value};
use std::cmp::Ordering;

/// `None` if either is not a number.
#[inline]
pub fn compare(left: Real, right: Real) -> Option<Ordering> {
    match (left, right) {
        (Real::Exact(p), Real::Exact(q)) => Some(p.compare(q)),
        (Real::Inexact(x), Real::Inexact(y)) => x.partial_cmp(&y),
        (Real::Exact(p), Real::Inexact(y)) => compare_mixed(p, y),
        (Real::Inexact(x), Real::Exact(q)) => compare_mixed(q, x).map(Ordering::reverse),
    }
}

fn compare_mixed(exact: Ratio, x: f64) -> Option<Ordering> {
    match exact.numerator.as_fixnum() {
        Some(n) if exact.is_integer() && n.abs() < 1 << 53 => (n as f64).partial_cmp(&x),
        _ => Ratio::from_f64(x).map(|ratio| exact.compare(ratio)).or(0.0.partial_cmp(&x)),
    }
}

/// Numerical equality, as in `=`.
#[inline]
pub fn equal(left: Number, right: Number) -> bool {
    match (left, right) {
        (Number::Real(x), Number::Real(y)) => compare(x, y) == Some(Ordering::Equal),
        (Number::Real(x), Number::Complex(z)) | (Number::Complex(z), Number::Real(x)) => {
            z.im == 0.0 && compare(x, Real::Inexact(z.re)) == Some(Ordering::Equal)
        }
        (Number::Complex(z), Number::Complex(w)) => z == w,
    }
}

/// The bits of a flonum, the same for every NaN.
fn identity(x: f64) -> u64 {
    if x.is_nan() { f64::NAN.to_bits() } else { x.to_bits() }
}

/// `eqv?`, for any two values.
pub fn eqv(left: Value, right: Value) -> bool {
    if left == right || !left.is_heap() || left.header() != right.header() {
        return left == right;
    }
    match (left.cast(), right.cast()) {
        (Some(Number::Real(Real::Exact(p))), Some(Number::Real(Real::Exact(q)))) => {
            p.numerator.compare(q.numerator).is_eq() && p.denominator.compare(q.denominator).is_eq()
        }
        (Some(Number::Real(Real::Inexact(x))), Some(Number::Real(Real::Inexact(y)))) => {
            identity(x) == identity(y)
        }
        (Some(Number::Complex(z)), Some(Number::Complex(w))) => {
            identity(z.re) == identity(w.re) && identity(z.im) == identity(w.im)
        }
        _ => false,
    }
}

/// A hash that agrees with [`eqv`].
pub fn hash(value: Value) -> u64 {
    fn mix_integer(hash: u64, n: Integer) -> u64 {
        runtime::checkpoint_for(n.limbs(&mut 0).len());
        n.limbs(&mut 0).iter().copied().fold(mix(hash, n.is_negative().into()), mix)
    }
    const SEED: u64 = 0x2545_f491_4f6c_dd1d;
    match value.cast() {
        Some(Number::Real(Real::Exact(ratio))) => {
            mix_integer(mix_integer(SEED, ratio.numerator), ratio.denominator)
        }
        Some(Number::Real(Real::Inexact(x))) => mix(mix(SEED, identity(x)), SEED),
        Some(Number::Complex(z)) => mix(mix(SEED, identity(z.re)), identity(z.im)),
        None => mix(SEED, value.bits() as u64),
    }
}
