//! Conversions between values and the Rust types in a primitive's signature.

use super::bignum::{one_limb_bignum, one_limb_value};
use super::{Error, Integer, Result, Str, Value};

/// A type that a primitive can take as a parameter.
pub trait FromValue: Sized {
    /// What to call the type in an error message.
    const EXPECTED: &'static str;

    fn cast(value: Value) -> Option<Self>;

    /// Why `cast` refused `value`. `position` counts from one, and is zero if unknown.
    #[cold]
    fn mismatch(value: Value, position: usize) -> Error {
        Error::wrong_type(position, Self::EXPECTED, value)
    }
}

#[inline(always)]
pub fn required_argument<T: FromValue>(arguments: &[Value], index: usize) -> Result<T> {
    let value = arguments.get(index).copied().unwrap_or(Value::UNDEFINED);
    T::cast(value).ok_or_else(|| T::mismatch(value, index + 1))
}

#[inline(always)]
pub fn optional_argument<T: FromValue>(arguments: &[Value], index: usize) -> Result<Option<T>> {
    match arguments.get(index) {
        Some(value) if !value.is_undefined() => required_argument(arguments, index).map(Some),
        _ => Ok(None),
    }
}

/// A type that a primitive can return.
pub trait IntoResult {
    fn into_result(self) -> Result<Value>;
}

impl<T: Into<Value>> IntoResult for T {
    #[inline(always)]
    fn into_result(self) -> Result<Value> {
        Ok(self.into())
    }
}

impl<T: Into<Value>> IntoResult for Result<T> {
    #[inline(always)]
    fn into_result(self) -> Result<Value> {
        self.map(Into::into)
    }
}

impl FromValue for Value {
    const EXPECTED: &'static str = "value";
    #[inline(always)]
    fn cast(value: Value) -> Option<Value> {
        Some(value)
    }
}

/// Any value, by its truth.
impl FromValue for bool {
    const EXPECTED: &'static str = "boolean";
    #[inline(always)]
    fn cast(value: Value) -> Option<bool> {
        Some(value.is_true())
    }
}

impl FromValue for char {
    const EXPECTED: &'static str = "character";
    #[inline(always)]
    fn cast(value: Value) -> Option<char> {
        value.as_char()
    }
}

impl FromValue for String {
    const EXPECTED: &'static str = "string";
    fn cast(value: Value) -> Option<String> {
        value.cast::<Str>().map(|string| string.to_string())
    }
}

impl From<()> for Value {
    #[inline(always)]
    fn from((): ()) -> Value {
        Value::UNSPECIFIED
    }
}

/// `None` is `#f`.
impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline(always)]
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::FALSE, Into::into)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Str::new(text).into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Str::new(&text).into()
    }
}

#[cold]
fn integer_mismatch(value: Value, position: usize, low: Value, high: Value) -> Error {
    if value.is::<Integer>() {
        Error::outside_bounds(value, low, high)
    } else {
        Error::wrong_type(position, "exact integer", value)
    }
}

macro_rules! integer_conversions {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Value {
            #[inline(always)]
            fn from(n: $integer) -> Value {
                let fixnum = i64::try_from(n as i128).ok();
                fixnum.and_then(Value::try_fixnum).unwrap_or_else(|| one_limb_bignum(n as i128))
            }
        }

        impl FromValue for $integer {
            const EXPECTED: &'static str = "exact integer";

            #[inline(always)]
            fn cast(value: Value) -> Option<Self> {
                match value.as_fixnum() {
                    Some(n) => Self::try_from(i128::from(n)).ok(),
                    None => Self::try_from(one_limb_value(value)?).ok(),
                }
            }

            fn mismatch(value: Value, position: usize) -> Error {
                integer_mismatch(value, position, Self::MIN.into(), Self::MAX.into())
            }
        }
    )*};
}
integer_conversions!(i8 u8 i16 u16 i32 u32 i64 u64 isize usize);
