//! The four kinds of vector that can be the root of an array.

use super::element::with_element;
use super::{Bitvector, ByteOrder, C32, C64, Element};
use crate::gc::Trace;
use crate::value::{Bytevector, ElementType, Error, FromValue, Result, Str, Value, Vector};

/// Positions given to its methods must be in range.
#[derive(Clone, Copy, Trace)]
pub enum Storage {
    Values(Vector),
    Chars(Str),
    Bits(Bitvector),
    Numbers(Bytevector),
}

impl Storage {
    /// Without a `fill`, or with the unspecified value, typed elements are zero.
    pub fn new(element: ElementType, length: usize, fill: Option<Value>) -> Result<Storage> {
        let storage = match element {
            ElementType::Any => {
                return Ok(Storage::Values(Vector::new(
                    length,
                    fill.unwrap_or(Value::UNSPECIFIED),
                )));
            }
            ElementType::Char => Storage::Chars(Str::filled(length, '\0')),
            ElementType::Bit => Storage::Bits(Bitvector::new(length)),
            _ => Storage::Numbers(Bytevector::new(element, length.saturating_mul(element.size()))),
        };
        match fill {
            None | Some(Value::UNSPECIFIED) => Ok(storage),
            Some(fill) => storage.fill(fill).map(|()| storage),
        }
    }

    #[inline]
    pub fn element_type(self) -> ElementType {
        match self {
            Storage::Values(_) => ElementType::Any,
            Storage::Chars(_) => ElementType::Char,
            Storage::Bits(_) => ElementType::Bit,
            Storage::Numbers(bytes) => bytes.element_type(),
        }
    }

    /// The number of elements.
    #[inline]
    pub fn length(self) -> usize {
        match self {
            Storage::Values(vector) => vector.len(),
            Storage::Chars(string) => string.len(),
            Storage::Bits(bits) => bits.length(),
            Storage::Numbers(bytes) => bytes.len() >> bytes.element_type().size().trailing_zeros(),
        }
    }

    #[inline]
    pub fn get(self, position: usize) -> Value {
        match self {
            Storage::Values(vector) => vector.slots()[position].get(),
            Storage::Chars(string) => string.text().at(position).into(),
            Storage::Bits(bits) => bits.get(position).into(),
            Storage::Numbers(bytes) => with_element!(bytes.element_type(), E => {
                E::load(bytes, position * E::SIZE, ByteOrder::NATIVE).to_value()
            }),
        }
    }

    #[inline]
    pub fn set(self, position: usize, value: Value) -> Result<()> {
        match self {
            Storage::Values(vector) => mutable(vector)?.slots()[position].set(value),
            Storage::Chars(string) => string.set(position, value.to()?)?,
            Storage::Bits(bits) => bits.set(position, value.is_true()),
            Storage::Numbers(bytes) => with_element!(bytes.element_type(), E => {
                E::from_value(value)?.store(bytes, position * E::SIZE, ByteOrder::NATIVE)
            }),
        }
        Ok(())
    }

    /// Store the element of `source` at `from` in `position`, without boxing it if the types agree.
    #[inline]
    pub fn copy(self, position: usize, source: Storage, from: usize) -> Result<()> {
        match (self, source) {
            (Storage::Numbers(to), Storage::Numbers(bytes))
                if to.element_type() == bytes.element_type() =>
            {
                with_element!(to.element_type(), E => {
                    to.write(position * E::SIZE, &bytes.bytes()[from * E::SIZE..][..E::SIZE])
                });
                Ok(())
            }
            _ => self.set(position, source.get(from)),
        }
    }

    pub fn fill(self, value: Value) -> Result<()> {
        match self {
            Storage::Values(vector) => mutable(vector)?.slots().iter().for_each(|it| it.set(value)),
            Storage::Chars(string) => string.fill(0..string.len(), value.to()?)?,
            Storage::Bits(bits) => bits.fill(value.is_true()),
            Storage::Numbers(bytes) => {
                with_element!(bytes.element_type(), E => E::from_value(value)?.fill(bytes))
            }
        }
        Ok(())
    }
}

#[inline]
fn mutable(vector: Vector) -> Result<Vector> {
    if vector.is_mutable() {
        Ok(vector)
    } else {
        Err(Error::wrong_type(0, "mutable array", vector))
    }
}

impl FromValue for Storage {
    const EXPECTED: &'static str = "vector";

    #[inline]
    fn cast(value: Value) -> Option<Storage> {
        (value.cast().map(Storage::Values))
            .or_else(|| value.cast().map(Storage::Numbers))
            .or_else(|| value.cast().map(Storage::Chars))
            .or_else(|| value.cast().map(Storage::Bits))
    }
}

impl From<Storage> for Value {
    fn from(storage: Storage) -> Value {
        match storage {
            Storage::Values(vector) => vector.into(),
            Storage::Chars(string) => string.into(),
            Storage::Bits(bits) => bits.into(),
            Storage::Numbers(bytes) => bytes.into(),
        }
    }
}
