//! Functions of the C library that Rust lacks, or computes less accurately.

/// A complex number, unboxed. It is passed to C as `double _Complex` is.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Rectangular {
    pub re: f64,
    pub im: f64,
}

// SAFETY: these are C99's prototypes, and each is defined for every argument.
unsafe extern "C" {
    pub safe fn asinh(x: f64) -> f64;
    pub safe fn acosh(x: f64) -> f64;
    pub safe fn atanh(x: f64) -> f64;
    pub safe fn cexp(z: Rectangular) -> Rectangular;
    pub safe fn csqrt(z: Rectangular) -> Rectangular;
    pub safe fn csin(z: Rectangular) -> Rectangular;
    pub safe fn ccos(z: Rectangular) -> Rectangular;
    pub safe fn ctan(z: Rectangular) -> Rectangular;
    pub safe fn csinh(z: Rectangular) -> Rectangular;
    pub safe fn ccosh(z: Rectangular) -> Rectangular;
    pub safe fn ctanh(z: Rectangular) -> Rectangular;
}
