//! The layouts of flonums, complex numbers and fractions.

use super::{Tag, Value, handle};
use crate::gc::Kind;

/// The subtype in a heap number's header.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum NumberKind {
    Bignum = 1,
    Flonum = 2,
    Complex = 3,
    Fraction = 4,
}

pub const FLONUM_HEADER: usize = Tag::Number.header(NumberKind::Flonum as u8, 0);
const COMPLEX_HEADER: usize = Tag::Number.header(NumberKind::Complex as u8, 0);
const FRACTION_HEADER: usize = Tag::Number.header(NumberKind::Fraction as u8, 2);

impl Value {
    #[inline(always)]
    pub fn is_number(self) -> bool {
        self.is_fixnum() || self.has_tag(Tag::Number)
    }

    #[inline(always)]
    pub fn as_flonum(self) -> Option<f64> {
        // SAFETY: a flonum's second word is its bits.
        (self.header() == FLONUM_HEADER).then(|| unsafe { *self.words().add(1).cast() })
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(x: f64) -> Value {
        // SAFETY: the header declares no slots.
        unsafe { Value::from_words(Kind::Object, [FLONUM_HEADER, x.to_bits() as usize]) }
    }
}

handle!(
    /// A number with inexact real and imaginary parts.
    Complex, "complex number", |value| value.header() == COMPLEX_HEADER
);

impl Complex {
    pub fn new(real: f64, imaginary: f64) -> Complex {
        let words = [COMPLEX_HEADER, real.to_bits() as usize, imaginary.to_bits() as usize];
        // SAFETY: the header declares no slots.
        Complex(unsafe { Value::from_words(Kind::Object, words) })
    }

    /// The real and the imaginary part.
    pub fn parts(self) -> (f64, f64) {
        // SAFETY: they follow the header.
        unsafe { (*self.0.words().add(1).cast(), *self.0.words().add(2).cast()) }
    }
}

handle!(
    /// A ratio of exact integers in lowest terms, whose denominator is above one.
    Fraction, "fraction", |value| value.header() == FRACTION_HEADER
);

impl Fraction {
    pub fn from_reduced(numerator: Value, denominator: Value) -> Fraction {
        let words = [FRACTION_HEADER, numerator.bits(), denominator.bits()];
        // SAFETY: the header declares two slots.
        Fraction(unsafe { Value::from_words(Kind::Object, words) })
    }

    /// The numerator and the denominator.
    pub fn parts(self) -> (Value, Value) {
        // SAFETY: they follow the header.
        unsafe { (self.0.slot(1).get(), self.0.slot(2).get()) }
    }
}
