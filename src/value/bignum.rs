//! Exact integers. A bignum is `[header, signed limb count, limbs...]`, least significant limb
//! first. Its top limb is not zero, and it is never small enough to be a fixnum.

use super::{NumberKind, Tag, Value, handle};
use crate::gc::{self, Kind};
use dashu_int::UBig;
use std::mem::ManuallyDrop;

const BIGNUM_HEADER: usize = Tag::Number.header(NumberKind::Bignum as u8, 0);

handle!(
    /// A fixnum or a bignum. `==` is identity, so it compares only fixnums by value.
    Integer, "exact integer", |value| value.is_fixnum() || value.header() == BIGNUM_HEADER
);

/// An absolute value as the bignum library sees it, sharing the limbs of the heap object.
pub struct Magnitude(ManuallyDrop<UBig>);

impl std::ops::Deref for Magnitude {
    type Target = UBig;
    #[inline(always)]
    fn deref(&self) -> &UBig {
        &self.0
    }
}

impl Integer {
    pub const ZERO: Integer = Integer(Value::fixnum(0));
    pub const ONE: Integer = Integer(Value::fixnum(1));

    #[inline(always)]
    pub fn new(n: i64) -> Integer {
        Integer(n.into())
    }

    #[inline(always)]
    pub fn as_fixnum(self) -> Option<i64> {
        self.0.as_fixnum()
    }

    /// A fixnum itself, or a bignum's limb count with the bignum's sign.
    #[inline(always)]
    pub fn signed_size(self) -> i64 {
        // SAFETY: what is not a fixnum is a bignum.
        self.as_fixnum().unwrap_or_else(|| unsafe { *self.0.words().add(1) as i64 })
    }

    /// The limbs of the absolute value, none for zero. A fixnum's limb is put in `spare`.
    #[inline(always)]
    pub fn limbs(self, spare: &mut u64) -> &[u64] {
        let size = self.signed_size().unsigned_abs();
        if self.0.is_fixnum() {
            *spare = size;
            return &std::slice::from_ref(spare)[..usize::from(size != 0)];
        }
        // SAFETY: the limbs follow the count and never change; the slice keeps them alive.
        unsafe { std::slice::from_raw_parts(self.0.words().add(2).cast(), size as usize) }
    }

    /// The integer whose `count` limbs `fill` writes. Leading zeros are dropped.
    #[inline(always)]
    pub fn build(negative: bool, count: usize, fill: impl FnOnce(&mut [u64])) -> Integer {
        let object = gc::allocate(Kind::Bytes, count.saturating_add(2).saturating_mul(8));
        // SAFETY: the cell has room for two words and the limbs, and the collector never reads it.
        unsafe {
            let limbs = std::slice::from_raw_parts_mut(object.add(2).cast::<u64>(), count);
            fill(limbs);
            let used = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
            if used <= 1
                && let Some(small) = small_integer(negative, limbs.first().map_or(0, |&low| low))
            {
                return small;
            }
            let size = if negative { used.wrapping_neg() } else { used };
            object.cast::<[usize; 2]>().write([BIGNUM_HEADER, size]);
            Integer(Value::from_bits(object as usize))
        }
    }

    #[inline]
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Integer {
        let small = match *limbs {
            [] => Some(Integer::ZERO),
            [low] | [low, 0] => small_integer(negative, low),
            _ => None,
        };
        small.unwrap_or_else(|| {
            Integer::build(negative, limbs.len(), |to| to.copy_from_slice(limbs))
        })
    }

    #[inline]
    pub fn magnitude(self) -> Magnitude {
        if let Some(n) = self.as_fixnum() {
            return Magnitude(ManuallyDrop::new(UBig::from(n.unsigned_abs())));
        }
        let size = self.signed_size();
        // SAFETY: the limbs are normalised, and a view is neither changed nor dropped. Its pointer
        // to them keeps them alive.
        unsafe {
            let first = self.0.words().add(2).cast();
            let limbs = std::slice::from_raw_parts(first, size.unsigned_abs() as usize);
            Magnitude(ManuallyDrop::new(UBig::from_static_words(limbs)))
        }
    }
}

#[inline(always)]
fn small_integer(negative: bool, magnitude: u64) -> Option<Integer> {
    let n = i64::try_from(magnitude).ok()?;
    Value::try_fixnum(if negative { -n } else { n }).map(Integer)
}

/// `n`, which is too large for a fixnum and fits one limb.
#[cold]
pub(super) fn one_limb_bignum(n: i128) -> Value {
    let words = [BIGNUM_HEADER, n.signum() as usize, n.unsigned_abs() as usize];
    // SAFETY: this is the layout of a bignum.
    unsafe { Value::from_words(Kind::Bytes, words) }
}

/// The integer that `value` is, if it is a bignum of one limb.
#[cold]
pub(super) fn one_limb_value(value: Value) -> Option<i128> {
    if value.header() != BIGNUM_HEADER {
        return None;
    }
    // SAFETY: a bignum has at least one limb.
    let (count, limb) = unsafe { (*value.words().add(1) as isize, *value.words().add(2)) };
    (count.abs() == 1).then_some(count as i128 * limb as i128)
}
