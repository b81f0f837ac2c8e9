//! The procedures on numbers.

pub(crate) mod arithmetic;
pub(crate) mod bitwise;
pub(crate) mod comparison;
pub(crate) mod conversion;
pub(crate) mod division;
pub(crate) mod predicates;
pub(crate) mod random;
pub(crate) mod transcendental;

use crate::types::number::{Number, Real};
use crate::value::{Error, FromValue, Integer, Result, Value};

/// An exact integer. As for every kind of number, the error for anything else names no type.
#[derive(Clone, Copy)]
pub(crate) struct Exact(Integer);

impl FromValue for Exact {
    const EXPECTED: &'static str = "";
    #[inline(always)]
    fn cast(value: Value) -> Option<Exact> {
        value.cast().map(Exact)
    }
}

/// An integer, exact or not.
#[derive(Clone, Copy)]
pub(crate) struct Whole(Real);

impl FromValue for Whole {
    const EXPECTED: &'static str = "";
    #[inline(always)]
    fn cast(value: Value) -> Option<Whole> {
        value.cast().filter(|&real| Real::is_integer(real)).map(Whole)
    }
}

impl Whole {
    #[inline]
    fn to_integer(self) -> Integer {
        self.0.to_ratio().map_or(Integer::ZERO, |ratio| ratio.numerator)
    }
}

/// `value` as the argument at `position`, which counts from one.
#[inline(always)]
fn argument<T: FromValue>(value: Value, position: usize) -> Result<T> {
    value.cast().ok_or_else(|| T::mismatch(value, position))
}

/// `value` itself, as the only operand of an operation.
fn sole_number(value: Value) -> Result<Value> {
    argument::<Number>(value, 1).map(|_| value)
}

/// Call a variadic procedure as C does, with two arguments that may be absent.
#[inline(always)]
fn with_pair<T>(x: Option<Value>, y: Option<Value>, body: fn(&[Value]) -> Result<T>) -> Result<T> {
    match (x, y) {
        (Some(x), Some(y)) => body(&[x, y]),
        _ => body(x.as_slice()),
    }
}

#[cold]
fn no_arguments(name: &str) -> Error {
    Error::wrong_argument_count(name)
}
