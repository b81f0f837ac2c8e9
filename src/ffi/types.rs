//! C types, and the conversion of values to and from them.

use super::Pointer;
use crate::types::number;
use crate::value::{Complex, Error, List, Result, Value, sym};
use libffi::middle::Type;

const _: () = assert!(cfg!(target_endian = "little"), "a narrow value is the start of its word");

/// A value of any type but a struct, as it is in memory. Integers fill the first word.
pub(super) type Raw = [u64; 2];

#[derive(Clone, PartialEq, Debug)]
pub enum CType {
    Void,
    Float,
    Double,
    Integer { size: usize, is_signed: bool },
    ComplexFloat,
    ComplexDouble,
    Pointer,
    Struct(Vec<CType>),
}

impl CType {
    /// The type of a function's result, which is the argument at `position`: one of the numbers
    /// that `(system foreign)` names, the symbol `*`, or a list of types.
    pub fn of_result(description: Value, position: usize) -> Result<CType> {
        Error::check_stack()?;
        Ok(match (description.as_fixnum(), description.cast::<List>()) {
            (Some(0), _) => CType::Void,
            (Some(1), _) => CType::Float,
            (Some(2), _) => CType::Double,
            (Some(code @ 3..=10), _) => {
                CType::Integer { size: 1 << ((code - 3) / 2), is_signed: code % 2 == 0 }
            }
            (Some(11), _) => CType::ComplexFloat,
            (Some(12), _) => CType::ComplexDouble,
            _ if description == sym!("*").into() => CType::Pointer,
            (_, Some(fields)) if !fields.is_empty() => CType::Struct(CType::all(fields, position)?),
            _ => return Err(Error::wrong_type(position, "", description)),
        })
    }

    /// As [`CType::of_result`], but never `void`.
    pub fn new(description: Value, position: usize) -> Result<CType> {
        match CType::of_result(description, position)? {
            CType::Void => Err(Error::wrong_type(position, "", description)),
            other => Ok(other),
        }
    }

    pub(super) fn all(descriptions: List, position: usize) -> Result<Vec<CType>> {
        descriptions.iter().map(|description| CType::new(description, position)).collect()
    }

    pub fn size(&self) -> usize {
        match self {
            CType::Void => 0,
            CType::Float => 4,
            CType::Double | CType::ComplexFloat | CType::Pointer => 8,
            CType::ComplexDouble => 16,
            CType::Integer { size, .. } => *size,
            CType::Struct(fields) => {
                let end = fields.iter().fold(0usize, |end, field| {
                    end.next_multiple_of(field.alignment()) + field.size()
                });
                end.next_multiple_of(self.alignment())
            }
        }
    }

    pub fn alignment(&self) -> usize {
        match self {
            CType::ComplexFloat | CType::ComplexDouble => self.size() / 2,
            CType::Struct(fields) => fields.iter().map(CType::alignment).max().unwrap_or(1),
            _ => self.size().max(1),
        }
    }

    /// Whether it travels in one general register, if at all.
    pub(super) fn is_word(&self) -> bool {
        matches!(self, CType::Void | CType::Integer { .. } | CType::Pointer)
    }

    pub(super) fn for_libffi(&self) -> Type {
        match *self {
            CType::Void => Type::void(),
            CType::Float => Type::f32(),
            CType::Double => Type::f64(),
            CType::Integer { size, is_signed } => {
                let unsigned = [Type::u8, Type::u16, Type::u32, Type::u64];
                let signed = [Type::i8, Type::i16, Type::i32, Type::i64];
                (if is_signed { signed } else { unsigned })[size.ilog2() as usize]()
            }
            CType::ComplexFloat => Type::c32(),
            CType::ComplexDouble => Type::c64(),
            CType::Pointer => Type::pointer(),
            CType::Struct(ref fields) => Type::structure(fields.iter().map(CType::for_libffi)),
        }
    }

    /// A struct is given as a pointer to it, and comes out as its address.
    #[inline]
    pub(super) fn encode(&self, value: Value) -> Result<Raw> {
        let real =
            || number::to_f64(value).ok_or_else(|| Error::wrong_type(0, "real number", value));
        let parts = || value.cast().map(Complex::parts).map_or_else(|| Ok((real()?, 0.0)), Ok);
        let single = |real: f64| u64::from((real as f32).to_bits());
        let word = match *self {
            CType::Void => 0,
            CType::Float => single(real()?),
            CType::Double => real()?.to_bits(),
            CType::Integer { size: 1, is_signed: false } => value.to::<u8>()?.into(),
            CType::Integer { size: 2, is_signed: false } => value.to::<u16>()?.into(),
            CType::Integer { size: 4, is_signed: false } => value.to::<u32>()?.into(),
            CType::Integer { is_signed: false, .. } => value.to::<u64>()?,
            CType::Integer { size: 1, .. } => value.to::<i8>()? as u64,
            CType::Integer { size: 2, .. } => value.to::<i16>()? as u64,
            CType::Integer { size: 4, .. } => value.to::<i32>()? as u64,
            CType::Integer { .. } => value.to::<i64>()? as u64,
            CType::ComplexFloat => parts().map(|(re, im)| single(re) | single(im) << 32)?,
            CType::ComplexDouble => return parts().map(|(re, im)| [re, im].map(f64::to_bits)),
            CType::Pointer => value.to::<Pointer>()?.address() as u64,
            CType::Struct(_) => value.to::<Pointer>()?.non_null()? as u64,
        };
        Ok([word, 0])
    }

    /// The bits beyond the type's size may be anything.
    #[inline]
    pub(super) fn decode(&self, [word, second]: Raw) -> Value {
        let single = |bits: u64| f64::from(f32::from_bits(bits as u32));
        match *self {
            CType::Void => Value::UNSPECIFIED,
            CType::Float => single(word).into(),
            CType::Double => f64::from_bits(word).into(),
            CType::Integer { size, is_signed } => {
                let unused = 64 - 8 * size;
                match is_signed {
                    true => ((word << unused) as i64 >> unused).into(),
                    false => (word << unused >> unused).into(),
                }
            }
            CType::ComplexFloat => Complex::new(single(word), single(word >> 32)).into(),
            CType::ComplexDouble => {
                Complex::new(f64::from_bits(word), f64::from_bits(second)).into()
            }
            CType::Pointer | CType::Struct(_) => Pointer::new(word as usize).into(),
        }
    }

    /// The value at the start of `bytes`. A struct is the list of its fields.
    pub fn load(&self, bytes: &[u8]) -> Value {
        if let CType::Struct(fields) = self {
            return with_offsets(fields).map(|(at, field)| field.load(&bytes[at..])).collect();
        }
        let mut all = [0; 16];
        all[..self.size()].copy_from_slice(&bytes[..self.size()]);
        let all = u128::from_le_bytes(all);
        self.decode([all as u64, (all >> 64) as u64])
    }

    /// Put `value` at the start of `bytes`. A struct is the list of its fields.
    pub fn store(&self, value: Value, bytes: &mut [u8]) -> Result<()> {
        let CType::Struct(fields) = self else {
            let raw = self.encode(value)?.map(u64::to_le_bytes);
            bytes[..self.size()].copy_from_slice(&raw.as_flattened()[..self.size()]);
            return Ok(());
        };
        let values = value.to::<List>()?;
        if values.len() != fields.len() {
            let amount = if values.len() < fields.len() { "few" } else { "many" };
            return Err(Error::misc("too ~A values for the struct: ~S", &[amount.into(), value]));
        }
        with_offsets(fields)
            .zip(values.iter())
            .try_for_each(|((at, field), value)| field.store(value, &mut bytes[at..]))
    }
}

fn with_offsets(fields: &[CType]) -> impl Iterator<Item = (usize, &CType)> {
    fields.iter().scan(0usize, |end, field| {
        let start = end.next_multiple_of(field.alignment());
        *end = start + field.size();
        Some((start, field))
    })
}
