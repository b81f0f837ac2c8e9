//! The kinds of numbers, and their signs.

use super::Whole;
use crate::types::number::{Number, Real};
use crate::value::{Integer, Value};
use libscheme_macros::primitive;

/// Return #t if OBJ is a number.
#[primitive("number?", c = "scm_number_p")]
fn is_number(obj: Value) -> bool {
    obj.is_number()
}

/// Return #t if OBJ is a complex number, which every number is.
#[primitive("complex?", c = "scm_complex_p")]
fn is_complex(obj: Value) -> bool {
    obj.is_number()
}

/// Return #t if OBJ is a number with no imaginary part.
#[primitive("real?", c = "scm_real_p")]
fn is_real(obj: Value) -> bool {
    obj.is::<Real>()
}

/// Return #t if OBJ is a finite real number.
#[primitive("rational?", c = "scm_rational_p")]
fn is_rational(obj: Value) -> bool {
    obj.cast().is_some_and(is_finite)
}

/// Return #t if OBJ is an integer, exact or not.
#[primitive("integer?", c = "scm_integer_p")]
fn is_integer(obj: Value) -> bool {
    obj.is::<Whole>()
}

/// Return #t if OBJ is an exact integer.
#[primitive("exact-integer?", c = "scm_exact_integer_p")]
fn is_exact_integer(obj: Value) -> bool {
    obj.is::<Integer>()
}

/// Return #t if the number Z is exact.
#[primitive("exact?", c = "scm_exact_p")]
fn is_exact(z: Number) -> bool {
    matches!(z, Number::Real(Real::Exact(_)))
}

/// Return #t if the number Z is inexact.
#[primitive("inexact?", c = "scm_inexact_p")]
fn is_inexact(z: Number) -> bool {
    !is_exact(z)
}

/// Return #t if the real number X is neither an infinity nor a NaN.
#[primitive("finite?", c = "scm_finite_p")]
fn is_finite(x: Real) -> bool {
    !is_inf(x) && !is_nan(x)
}

/// Return #t if the real number X is an infinity.
#[primitive("inf?", c = "scm_inf_p")]
fn is_inf(x: Real) -> bool {
    matches!(x, Real::Inexact(x) if x.is_infinite())
}

/// Return #t if the real number X is a NaN.
#[primitive("nan?", c = "scm_nan_p")]
fn is_nan(x: Real) -> bool {
    matches!(x, Real::Inexact(x) if x.is_nan())
}

/// Return #t if the number Z is zero.
#[primitive("zero?", c = "scm_zero_p")]
fn is_zero(z: Number) -> bool {
    z.is_zero()
}

/// Return #t if the real number X is above zero.
#[primitive("positive?", c = "scm_positive_p")]
fn is_positive(x: Real) -> bool {
    match x {
        Real::Exact(ratio) => ratio.numerator.signed_size() > 0,
        Real::Inexact(x) => x > 0.0,
    }
}

/// Return #t if the real number X is below zero.
#[primitive("negative?", c = "scm_negative_p")]
fn is_negative(x: Real) -> bool {
    x.is_negative()
}

/// Return #t if the integer N is odd.
#[primitive("odd?", c = "scm_odd_p")]
fn is_odd(n: Whole) -> bool {
    n.to_integer().is_odd()
}

/// Return #t if the integer N is even.
#[primitive("even?", c = "scm_even_p")]
fn is_even(n: Whole) -> bool {
    !is_odd(n)
}
