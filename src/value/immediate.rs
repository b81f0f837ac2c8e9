//! The value word, and the values that fit in it.

use super::{FromValue, Result};
use crate::gc::Trace;

/// Any Scheme value. `==` is `eq?`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Trace)]
#[repr(transparent)]
pub struct Value(usize);

impl Value {
    pub const FALSE: Value = Value(0x004);
    /// `#nil`, which is both false and the end of a list.
    pub const NIL: Value = Value(0x104);
    /// The empty list.
    pub const NULL: Value = Value(0x304);
    pub const TRUE: Value = Value(0x404);
    pub const UNSPECIFIED: Value = Value(0x804);
    /// The absence of a value: an unbound variable, or an omitted argument.
    pub const UNDEFINED: Value = Value(0x904);
    pub const EOF: Value = Value(0xa04);

    pub const FIXNUM_MAX: i64 = (1 << 61) - 1;
    pub const FIXNUM_MIN: i64 = -(1 << 61);

    #[inline(always)]
    pub const fn bits(self) -> usize {
        self.0
    }

    /// # Safety
    /// `bits` must be an immediate or the address of a live object.
    #[inline(always)]
    pub const unsafe fn from_bits(bits: usize) -> Value {
        Value(bits)
    }

    /// The fixnum `n`, which must be in range; `Value::from` takes any integer.
    #[inline(always)]
    pub const fn fixnum(n: i64) -> Value {
        debug_assert!(Self::FIXNUM_MIN <= n && n <= Self::FIXNUM_MAX);
        Value((n << 2 | 2) as usize)
    }

    #[inline(always)]
    pub fn try_fixnum(n: i64) -> Option<Value> {
        n.checked_mul(4).map(|shifted| Value(shifted as usize | 2))
    }

    #[inline(always)]
    pub const fn is_fixnum(self) -> bool {
        self.0 & 2 != 0
    }

    #[inline(always)]
    pub const fn as_fixnum(self) -> Option<i64> {
        if self.is_fixnum() { Some(self.0 as i64 >> 2) } else { None }
    }

    #[inline(always)]
    pub fn as_char(self) -> Option<char> {
        if self.0 & 0xff == 0x0c { char::from_u32((self.0 >> 8) as u32) } else { None }
    }

    #[inline(always)]
    pub const fn is_heap(self) -> bool {
        self.0 & 6 == 0
    }

    /// Whether this is `#f` or `#nil`.
    #[inline(always)]
    pub const fn is_false(self) -> bool {
        self.0 & !0x100 == Self::FALSE.0
    }

    #[inline(always)]
    pub const fn is_true(self) -> bool {
        !self.is_false()
    }

    /// Whether this is `()` or `#nil`.
    #[inline(always)]
    pub const fn is_null(self) -> bool {
        self.0 & !0x200 == Self::NIL.0
    }

    #[inline(always)]
    pub fn is_boolean(self) -> bool {
        self.is_false() || self == Self::TRUE
    }

    #[inline(always)]
    pub const fn is_undefined(self) -> bool {
        self.0 == Self::UNDEFINED.0
    }

    /// This value, unless it is false.
    #[inline(always)]
    pub fn if_true(self) -> Option<Value> {
        self.is_true().then_some(self)
    }

    /// This value, unless it is [`Value::UNDEFINED`].
    #[inline(always)]
    pub fn if_defined(self) -> Option<Value> {
        (!self.is_undefined()).then_some(self)
    }

    #[inline(always)]
    pub fn is<T: FromValue>(self) -> bool {
        T::cast(self).is_some()
    }

    /// This value as a `T`, if it is one.
    #[inline(always)]
    pub fn cast<T: FromValue>(self) -> Option<T> {
        T::cast(self)
    }

    /// This value as a `T`, or the error that says why it is not one.
    #[inline(always)]
    pub fn to<T: FromValue>(self) -> Result<T> {
        T::cast(self).ok_or_else(|| T::mismatch(self, 0))
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }
}

impl From<char> for Value {
    #[inline(always)]
    fn from(c: char) -> Value {
        Value((c as usize) << 8 | 0x0c)
    }
}

impl std::fmt::Debug for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Value({:#x})", self.0)
    }
}
