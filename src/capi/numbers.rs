//! Numbers, booleans and characters.

use super::SCM;
use super::arguments::{argument, character, elements, null_pointer, store};
use super::entry::{builtin, enter};
use super::text::locale_string;
use super::types::scm_t_wchar;
use crate::types::chars;
use crate::types::number::{Number, Real};
use crate::value::{Complex, Error, FromValue, Integer, Result, Value};
use libc::{intmax_t, uintmax_t};
use std::ffi::{c_char, c_int, c_uint, c_void};

/// A conversion to C. One that succeeds only reads, and so need not enter the library.
#[inline(always)]
pub(super) fn to_c<T: FromValue>(value: Value) -> T {
    #[cold]
    #[inline(never)]
    fn refuse<T: FromValue>(value: Value) -> T {
        enter(|| value.to())
    }
    value.cast().unwrap_or_else(|| refuse(value))
}

#[inline(always)]
pub(super) fn from_integer<T: Copy + Into<Value> + TryInto<i64>>(n: T) -> Value {
    n.try_into().ok().and_then(Value::try_fixnum).unwrap_or_else(|| enter(|| Ok(n.into())))
}

fn within<T: FromValue + PartialOrd>(value: Value, min: T, max: T) -> Option<T> {
    value.cast().filter(|n| min <= *n && *n <= max)
}

fn to_bounded<T: FromValue + PartialOrd + Copy + Into<Value>>(value: Value, min: T, max: T) -> T {
    within(value, min, max).unwrap_or_else(|| {
        enter(|| match value.is::<Integer>() {
            true => Err(Error::outside_bounds(value, min.into(), max.into())),
            false => Err(Error::wrong_type(0, "exact integer", value)),
        })
    })
}

/// Store the two values of a division.
pub(super) unsafe fn store_both(results: Value, first: *mut SCM, second: *mut SCM) {
    [first, second].into_iter().zip(results.unpack()).for_each(|(place, &it)| store(place, it));
}

/// Return whether VAL is an exact integer from MIN to MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_signed_integer(val: SCM, min: intmax_t, max: intmax_t) -> c_int {
    within(val, min, max).is_some().into()
}

/// Return whether VAL is an exact integer from MIN to MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_unsigned_integer(
    val: SCM,
    min: uintmax_t,
    max: uintmax_t,
) -> c_int {
    within(val, min, max).is_some().into()
}

/// Return the value of VAL, which must be an exact integer from MIN to MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_signed_integer(val: SCM, min: intmax_t, max: intmax_t) -> intmax_t {
    to_bounded(val, min, max)
}

/// Return the value of VAL, which must be an exact integer from MIN to MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_unsigned_integer(
    val: SCM,
    min: uintmax_t,
    max: uintmax_t,
) -> uintmax_t {
    to_bounded(val, min, max)
}

/// Return the exact integer VAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_signed_integer(val: intmax_t) -> SCM {
    from_integer(val)
}

/// Return the exact integer VAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_unsigned_integer(val: uintmax_t) -> SCM {
    from_integer(val)
}

/// Return the double that is nearest to the real number VAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_double(val: SCM) -> f64 {
    let quick = val.as_flonum().or_else(|| val.as_fixnum().map(|n| n as f64));
    quick.unwrap_or_else(|| enter(|| argument(val, 1)))
}

/// Return the inexact number VAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_double(val: f64) -> SCM {
    enter(|| Ok(val.into()))
}

/// Return whether VAL is a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_number(val: SCM) -> c_int {
    val.is_number().into()
}

/// Return whether VAL is a complex number, as every number is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_complex(val: SCM) -> c_int {
    val.is_number().into()
}

/// Return whether VAL is a real number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_real(val: SCM) -> c_int {
    val.is::<Real>().into()
}

/// Return whether VAL is a real number that is neither infinite nor a NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_rational(val: SCM) -> c_int {
    val.as_flonum().map_or(val.is::<Real>(), f64::is_finite).into()
}

/// Return whether VAL is an integer, exact or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_integer(val: SCM) -> c_int {
    val.cast::<Real>().is_some_and(Real::is_integer).into()
}

/// Return whether VAL is an exact integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_exact_integer(val: SCM) -> c_int {
    val.is::<Integer>().into()
}

/// Return whether the number VAL is exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_exact(val: SCM) -> c_int {
    to_c::<Number>(val);
    val.cast::<Real>().is_some_and(Real::is_exact).into()
}

/// Return whether the number VAL is inexact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_inexact(val: SCM) -> c_int {
    1 - scm_is_exact(val)
}

/// Return the inexact complex number with the parts RE and IM.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_rectangular(re: f64, im: f64) -> SCM {
    enter(|| Ok(Complex::new(re, im).into()))
}

/// Return the inexact complex number with the magnitude MAG and the angle ANG.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_polar(mag: f64, ang: f64) -> SCM {
    let ang = if mag == 0.0 && !ang.is_finite() { 0.0 } else { ang };
    scm_c_make_rectangular(mag * ang.cos(), mag * ang.sin())
}

fn parts(z: Value) -> (f64, f64) {
    enter(|| match z.cast::<Complex>() {
        Some(complex) => Ok(complex.parts()),
        None => argument::<Number>(z, 1).and_then(|_| Ok((z.to()?, 0.0))),
    })
}

/// Return the real part of the number Z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_real_part(z: SCM) -> f64 {
    parts(z).0
}

/// Return the imaginary part of the number Z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_imag_part(z: SCM) -> f64 {
    parts(z).1
}

/// Return the magnitude of the number Z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_magnitude(z: SCM) -> f64 {
    let (re, im) = parts(z);
    re.hypot(im)
}

/// Return the angle of the number Z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_angle(z: SCM) -> f64 {
    let (re, im) = parts(z);
    im.atan2(re)
}

/// Return the integer nearest to X; the even one if two are as near.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_round(x: f64) -> f64 {
    // Every step is exact, so the rounding mode that the host has set does not matter.
    let (whole, fraction) = (x.abs().trunc(), x.abs().fract());
    let is_up = fraction > 0.5 || fraction == 0.5 && whole % 2.0 == 1.0;
    if is_up { (whole + 1.0).copysign(x) } else { x.trunc() }
}

/// Return X without its fraction.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_truncate(x: f64) -> f64 {
    x.trunc()
}

/// Store in S the largest integer whose square is at most K, and in R what is left of K.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_exact_integer_sqrt(k: SCM, s: *mut SCM, r: *mut SCM) {
    store_both(enter(|| builtin!("exact-integer-sqrt", k)), s, r)
}

/// Return the number that the LEN bytes at MEM spell, in RADIX unless they have a prefix; or #f.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_locale_stringn_to_number(
    mem: *const c_char,
    len: usize,
    radix: c_uint,
) -> SCM {
    enter(|| builtin!("string->number", locale_string(mem, len)?, radix))
}

/// GMP's `mpz_t`.
#[repr(C)]
struct Mpz {
    capacity: c_int,
    signed_size: c_int,
    limbs: *const u64,
}

/// Return the exact integer that VAL, an `mpz_t` of GMP, holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_mpz(val: *const c_void) -> SCM {
    enter(|| {
        let mpz = val.cast::<Mpz>().as_ref().ok_or_else(null_pointer)?;
        let limbs = elements(mpz.limbs, mpz.signed_size.unsigned_abs() as usize)?;
        Ok(Integer::from_limbs(mpz.signed_size < 0, limbs).into())
    })
}

/// Store the exact integer VAL in ROP, an initialised `mpz_t` of the GMP that the host has loaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_mpz(val: SCM, rop: *mut c_void) {
    enter(|| -> Result<()> {
        let (integer, mut spare) = (argument::<Integer>(val, 1)?, 0);
        let gmp = libc::dlopen(c"libgmp.so.10".as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        let assign = libc::dlsym(gmp, c"__gmpz_set".as_ptr());
        if assign.is_null() {
            return Err(Error::misc("GMP is not loaded", &[]).in_procedure("scm_to_mpz"));
        }
        let limbs = integer.limbs(&mut spare);
        let size = if integer.is_zero() { 0 } else { limbs.len() as c_int };
        let signed_size = if integer.is_negative() { -size } else { size };
        let source = Mpz { capacity: 0, signed_size, limbs: limbs.as_ptr() };
        let words = [rop as usize, &raw const source as usize];
        crate::vm::foreign::call(assign as usize, &words).map(drop)
    })
}

/// Return whether OBJ is #t, #f or #nil.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_bool(obj: SCM) -> c_int {
    obj.is_boolean().into()
}

/// Return 1 for #t and 0 for #f. Any other VAL is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_bool(val: SCM) -> c_int {
    if !val.is_boolean() {
        super::entry::fail(|| Ok(Error::wrong_type(0, "boolean", val)));
    }
    val.is_true().into()
}

/// Return the character whose code point is C.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_char(c: scm_t_wchar) -> SCM {
    // A `char` above 127 arrives as a negative number.
    enter(|| character(if (-128..0).contains(&c) { c & 0xff } else { c }).map(Value::from))
}

fn map_code(code: scm_t_wchar, change: fn(char) -> char) -> scm_t_wchar {
    char::from_u32(code as u32).map_or(code, |c| change(c) as scm_t_wchar)
}

/// Return the upper case of the code point C.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_upcase(c: scm_t_wchar) -> scm_t_wchar {
    map_code(c, chars::upcase)
}

/// Return the lower case of the code point C.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_downcase(c: scm_t_wchar) -> scm_t_wchar {
    map_code(c, chars::downcase)
}

/// Return the title case of the code point C.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_titlecase(c: scm_t_wchar) -> scm_t_wchar {
    map_code(c, chars::titlecase)
}
