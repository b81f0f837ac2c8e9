//! The types of array elements, and how the numeric ones are stored in bytes.

use crate::types::number::{Number, Rectangular};
use crate::value::{
    Bytevector, ElementType, Error, FromValue, Integer, Result, Symbol, Value, sym,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    pub const NATIVE: ByteOrder =
        if cfg!(target_endian = "big") { ByteOrder::Big } else { ByteOrder::Little };
}

/// Any symbol but `little` means big-endian, as in Guile.
impl FromValue for ByteOrder {
    const EXPECTED: &'static str = "symbol";

    #[inline]
    fn cast(value: Value) -> Option<ByteOrder> {
        let is_little = value.cast::<Symbol>()? == sym!("little");
        Some(if is_little { ByteOrder::Little } else { ByteOrder::Big })
    }
}

/// A kind of number that is stored in a fixed number of bytes. Offsets must be in range.
pub trait Element: Copy {
    const TYPE: ElementType;
    const SIZE: usize = size_of::<Self>();

    fn from_value(value: Value) -> Result<Self>;
    fn to_value(self) -> Value;
    fn load(bytes: Bytevector, offset: usize, order: ByteOrder) -> Self;
    fn store(self, bytes: Bytevector, offset: usize, order: ByteOrder);

    /// Store this in every element of `bytes`.
    fn fill(self, bytes: Bytevector) {
        let total = bytes.len() - bytes.len() % Self::SIZE;
        if total > 0 {
            self.store(bytes, 0, ByteOrder::NATIVE);
        }
        // Each copy doubles the part that is filled.
        let mut filled = Self::SIZE;
        while filled < total {
            bytes.write(filled, &bytes.bytes()[..filled.min(total - filled)]);
            filled *= 2;
        }
    }
}

#[inline(always)]
fn integer<T: FromValue>(value: Value) -> Result<T> {
    value.cast().ok_or_else(|| match value.is::<Integer>() {
        true => Error::out_of_range(0, value),
        false => Error::wrong_type(3, "", value),
    })
}

#[inline(always)]
fn real(value: Value) -> Result<f64> {
    value.cast().ok_or_else(|| Error::wrong_type(3, "real", value))
}

macro_rules! scalar_elements {
    ($($scalar:ty: $type:ident, $from_value:expr, $wide:ty;)*) => {$(
        impl Element for $scalar {
            const TYPE: ElementType = ElementType::$type;

            #[inline(always)]
            fn from_value(value: Value) -> Result<Self> {
                $from_value(value)
            }

            #[inline(always)]
            fn to_value(self) -> Value {
                <$wide>::from(self).into()
            }

            #[inline(always)]
            fn load(bytes: Bytevector, offset: usize, order: ByteOrder) -> Self {
                let mut raw = [0; Self::SIZE];
                raw.copy_from_slice(&bytes.bytes()[offset..][..Self::SIZE]);
                if order == ByteOrder::Big { Self::from_be_bytes(raw) } else { Self::from_le_bytes(raw) }
            }

            #[inline(always)]
            fn store(self, bytes: Bytevector, offset: usize, order: ByteOrder) {
                let raw = if order == ByteOrder::Big { self.to_be_bytes() } else { self.to_le_bytes() };
                bytes.write(offset, &raw);
            }
        }
    )*};
}

scalar_elements! {
    u8: U8, integer, i64;
    i8: S8, integer, i64;
    u16: U16, integer, i64;
    i16: S16, integer, i64;
    u32: U32, integer, i64;
    i32: S32, integer, i64;
    u64: U64, integer, u64;
    i64: S64, integer, i64;
    f32: F32, |value| real(value).map(|x| x as f32), f64;
    f64: F64, real, f64;
}

macro_rules! complex_elements {
    ($($name:ident: $part:ty;)*) => {$(
        /// A real part followed by an imaginary one.
        #[derive(Clone, Copy)]
        pub struct $name($part, $part);

        impl Element for $name {
            const TYPE: ElementType = ElementType::$name;

            fn from_value(value: Value) -> Result<Self> {
                let z = value.to::<Number>()?.to_rectangular();
                Ok($name(z.re as $part, z.im as $part))
            }

            fn to_value(self) -> Value {
                Rectangular::new(self.0.into(), self.1.into()).into()
            }

            fn load(bytes: Bytevector, offset: usize, order: ByteOrder) -> Self {
                let part = |at| <$part>::load(bytes, at, order);
                $name(part(offset), part(offset + <$part>::SIZE))
            }

            fn store(self, bytes: Bytevector, offset: usize, order: ByteOrder) {
                self.0.store(bytes, offset, order);
                self.1.store(bytes, offset + <$part>::SIZE, order);
            }
        }
    )*};
}

complex_elements! {
    C32: f32;
    C64: f64;
}

/// Evaluate `$body` with `$element` as the [`Element`] for a numeric element type.
macro_rules! with_element {
    ($type:expr, $element:ident => $body:expr) => {
        with_element!($type, $element => $body; S8 i8, U16 u16, S16 i16, U32 u32, S32 i32, U64 u64,
            S64 i64, F32 f32, F64 f64, C32 C32, C64 C64)
    };
    ($type:expr, $element:ident => $body:expr; $($variant:ident $rust:ty),*) => {
        match $type {
            $(ElementType::$variant => {
                type $element = $rust;
                $body
            })*
            _ => {
                type $element = u8;
                $body
            }
        }
    };
}
pub(super) use with_element;

const TAGS: [(ElementType, &str); 16] = {
    use ElementType::*;
    [
        (Any, ""),
        (Char, "a"),
        (Bit, "b"),
        (Vu8, "vu8"),
        (U8, "u8"),
        (S8, "s8"),
        (U16, "u16"),
        (S16, "s16"),
        (U32, "u32"),
        (S32, "s32"),
        (U64, "u64"),
        (S64, "s64"),
        (F32, "f32"),
        (F64, "f64"),
        (C32, "c32"),
        (C64, "c64"),
    ]
};

impl ElementType {
    /// The name of the type in an array literal.
    pub fn tag(self) -> &'static str {
        TAGS[self as usize].1
    }

    pub fn from_tag(tag: &str) -> Option<ElementType> {
        TAGS.iter().find(|entry| entry.1 == tag).map(|entry| entry.0)
    }

    /// Whether such elements are kept in a bytevector.
    pub fn is_numeric(self) -> bool {
        !matches!(self, ElementType::Any | ElementType::Char | ElementType::Bit)
    }

    /// The bytes in one element of a numeric type.
    #[inline]
    pub fn size(self) -> usize {
        with_element!(self, E => E::SIZE)
    }
}

/// The tag as a symbol, or `#t` for any value.
impl FromValue for ElementType {
    const EXPECTED: &'static str = "array type";

    fn cast(value: Value) -> Option<ElementType> {
        if value == Value::TRUE {
            return Some(ElementType::Any);
        }
        let tag = value.cast::<Symbol>()?.name().text().as_ascii()?;
        ElementType::from_tag(tag).filter(|_| !tag.is_empty())
    }
}

impl From<ElementType> for Value {
    fn from(element: ElementType) -> Value {
        if element == ElementType::Any { Value::TRUE } else { Symbol::new(element.tag()).into() }
    }
}
