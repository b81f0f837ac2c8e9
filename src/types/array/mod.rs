//! Arrays: a vector, string, bitvector or bytevector, seen through an affine map of indices.
//!
//! Each of those is itself an array of rank one that starts at zero. Any other array is a
//! descriptor with the fields of C's array handle: the root, the position in it of the first
//! element, and the bounds and increment of each dimension. Every index within the bounds maps to
//! a position within the root.

mod bitvector;
mod element;
mod lists;
mod share;
mod storage;

pub use bitvector::Bitvector;
pub use element::{ByteOrder, C32, C64, Element};
pub use lists::Extent;
pub use storage::Storage;

use crate::gc::{GcVec, Trace};
use crate::types::runtime::poll_now_and_then;
use crate::value::{ElementType, Error, FromValue, Integer, Native, Result, Tag, Value};
use crate::value::{list, native_type, sym};

/// One dimension, laid out as C's `scm_t_array_dim`. The bounds are inclusive.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Dimension {
    pub lower: isize,
    pub upper: isize,
    pub increment: isize,
}

impl Dimension {
    /// `length` consecutive elements, numbered from `lower`.
    #[inline]
    pub fn new(lower: isize, length: usize) -> Dimension {
        Dimension { lower, upper: lower + length as isize - 1, increment: 1 }
    }

    /// The dimension that a length, or a list of two bounds, specifies.
    pub fn parse(bound: Value) -> Result<Dimension> {
        let mut ends = bound.items().map(Value::as_fixnum);
        let ends = match (bound.as_fixnum(), bound.list_length()) {
            (Some(length), _) => Some((0, length - 1)),
            (_, Some(2)) => ends.next().flatten().zip(ends.next().flatten()),
            _ => None,
        };
        let ends = ends.filter(|(lower, upper)| upper + 1 >= *lower);
        let (lower, upper) = ends.ok_or_else(|| Error::misc("Bad scm_array dimension", &[]))?;
        Ok(Dimension { lower: lower as isize, upper: upper as isize, increment: 1 })
    }

    #[inline]
    pub fn length(self) -> usize {
        (self.upper - self.lower + 1) as usize
    }

    pub fn bounds(self) -> (isize, isize) {
        (self.lower, self.upper)
    }

    /// How far `index` is from the lower bound, if it is within the bounds.
    #[inline]
    pub fn offset_of(self, index: Value) -> Option<isize> {
        let index = index.as_fixnum()? as isize;
        (self.lower..=self.upper).contains(&index).then(|| index - self.lower)
    }

    #[cold]
    fn refuse(self, index: Value) -> Error {
        if !index.is::<Integer>() {
            return Error::wrong_type(0, "exact integer", index);
        }
        let irritants = [self.lower.into(), self.upper.into(), index];
        let message = "Value out of range ~S to ~S: ~S";
        Error::new(sym!("out-of-range"), message, &irritants, list(&[index])).anonymous()
    }
}

/// The number of elements in an array with these dimensions, if it is a fixnum.
fn element_count(dimensions: &[Dimension]) -> Option<usize> {
    let count = dimensions.iter().fold(1, |count: usize, it| count.saturating_mul(it.length()));
    (count <= Value::FIXNUM_MAX as usize).then_some(count)
}

#[derive(Trace)]
struct Descriptor {
    root: Storage,
    base: usize,
    dimensions: &'static [Dimension],
}

native_type!(Descriptor, "array", Tag::Array);

/// Any array.
#[derive(Clone, Copy)]
pub struct Array(Form);

#[derive(Clone, Copy)]
enum Form {
    Plain(Storage, Dimension),
    Described(Native<Descriptor>),
}

impl Array {
    /// A new array in row-major order. Without a `fill`, its elements are zero or unspecified.
    pub fn new(element: ElementType, shape: &[Dimension], fill: Option<Value>) -> Result<Array> {
        let count = element_count(shape).ok_or_else(Error::out_of_memory)?;
        let (mut dimensions, mut increment) = (GcVec::from(shape), 1isize);
        for dimension in dimensions.iter_mut().rev() {
            dimension.increment = increment;
            increment = increment.saturating_mul(dimension.length() as isize);
        }
        Ok(Array::simplest(Storage::new(element, count, fill)?, 0, &dimensions))
    }

    fn described(root: Storage, base: usize, dimensions: &[Dimension]) -> Array {
        let dimensions = GcVec::from(dimensions).leak();
        Array(Form::Described(Native::new(Descriptor { root, base, dimensions })))
    }

    /// Like `described`, but the root itself if that would serve.
    fn simplest(root: Storage, base: usize, dimensions: &[Dimension]) -> Array {
        let is_root = base == 0 && dimensions == [Dimension::new(0, root.length())];
        if is_root { root.into() } else { Array::described(root, base, dimensions) }
    }

    /// Whether the array is its own root.
    pub fn is_plain(self) -> bool {
        matches!(self.0, Form::Plain(..))
    }

    #[inline]
    pub fn root(self) -> Storage {
        match self.0 {
            Form::Plain(root, _) => root,
            Form::Described(descriptor) => descriptor.root,
        }
    }

    /// The position in the root of the element at the lower bounds.
    #[inline]
    pub fn base(self) -> usize {
        match self.0 {
            Form::Plain(..) => 0,
            Form::Described(descriptor) => descriptor.base,
        }
    }

    /// The dimensions. Unless the array is plain, they are in the heap and last as long as it does.
    #[inline]
    pub fn dimensions(&self) -> &[Dimension] {
        match &self.0 {
            Form::Plain(_, only) => std::slice::from_ref(only),
            Form::Described(descriptor) => descriptor.dimensions,
        }
    }

    pub fn rank(self) -> usize {
        self.dimensions().len()
    }

    pub fn element_type(self) -> ElementType {
        self.root().element_type()
    }

    /// The number of elements.
    pub fn size(self) -> usize {
        element_count(self.dimensions()).unwrap_or(0)
    }

    /// Whether the two have the same bounds and type, as `equal?` requires.
    pub fn is_like(self, other: Array) -> bool {
        let kind = |array: Array| match array.element_type() {
            ElementType::Vu8 => ElementType::U8,
            element => element,
        };
        let (left, right) = (self.dimensions().iter(), other.dimensions().iter());
        kind(self) == kind(other) && left.map(|it| it.bounds()).eq(right.map(|it| it.bounds()))
    }

    /// The position in the root of the element at `indices`.
    #[inline]
    pub fn position(self, indices: &[Value]) -> Result<usize> {
        if indices.len() != self.rank() {
            return Err(self.wrong_index_count());
        }
        let mut position = self.base();
        for (dimension, &index) in self.dimensions().iter().zip(indices) {
            let offset = dimension.offset_of(index).ok_or_else(|| dimension.refuse(index))?;
            position = position.wrapping_add_signed(offset.wrapping_mul(dimension.increment));
        }
        Ok(position)
    }

    #[cold]
    fn wrong_index_count(self) -> Error {
        Error::misc("wrong number of indices, expecting ~A", &[self.rank().into()]).anonymous()
    }

    /// The position of cell `ordinal`, in row-major order, of the first `rank` dimensions.
    #[inline]
    pub fn nth_position(self, rank: usize, mut ordinal: usize) -> usize {
        let Some((first, others)) = self.dimensions()[..rank].split_first() else {
            return self.base();
        };
        let mut distance = 0isize;
        for dimension in others.iter().rev() {
            let offset = (ordinal % dimension.length()) as isize;
            distance = distance.wrapping_add(offset.wrapping_mul(dimension.increment));
            ordinal /= dimension.length();
        }
        let distance = distance.wrapping_add((ordinal as isize).wrapping_mul(first.increment));
        self.base().wrapping_add_signed(distance)
    }

    /// The position in the root of each element, in row-major order.
    pub fn positions(self) -> impl ExactSizeIterator<Item = usize> {
        let row = self.dimensions().last().copied().unwrap_or(Dimension::new(0, 1));
        let (mut position, mut left_in_row) = (0usize, 0);
        (0..self.size()).map(move |ordinal| {
            if left_in_row == 0 {
                (position, left_in_row) = (self.nth_position(self.rank(), ordinal), row.length());
            } else {
                position = position.wrapping_add_signed(row.increment);
            }
            left_in_row -= 1;
            position
        })
    }

    /// The elements in row-major order.
    pub fn elements(self) -> impl ExactSizeIterator<Item = Value> {
        let root = self.root();
        self.positions().map(move |position| root.get(position))
    }

    pub fn fill(self, value: Value) -> Result<()> {
        let root = self.root();
        match self.0 {
            Form::Plain(..) => root.fill(value),
            Form::Described(_) => self.positions().enumerate().try_for_each(|(step, at)| {
                poll_now_and_then(step)?;
                root.set(at, value)
            }),
        }
    }

    /// Copy each element to the same place, in row-major order, of `target`.
    pub fn copy_to(self, target: Array) -> Result<()> {
        let (source, root) = (self.root(), target.root());
        self.positions().zip(target.positions()).enumerate().try_for_each(|(step, (from, to))| {
            poll_now_and_then(step)?;
            root.copy(to, source, from)
        })
    }

    /// A new vector of the same type, with the elements in row-major order.
    pub fn flatten(self) -> Result<Storage> {
        let flat = Storage::new(self.element_type(), self.size(), None)?;
        self.copy_to(flat.into()).map(|()| flat)
    }
}

impl From<Storage> for Array {
    #[inline]
    fn from(root: Storage) -> Array {
        Array(Form::Plain(root, Dimension::new(0, root.length())))
    }
}

impl FromValue for Array {
    const EXPECTED: &'static str = "array";

    #[inline]
    fn cast(value: Value) -> Option<Array> {
        let described = value.cast().map(|descriptor| Array(Form::Described(descriptor)));
        described.or_else(|| value.cast::<Storage>().map(Array::from))
    }

    fn mismatch(value: Value, _: usize) -> Error {
        Error::wrong_type(0, Self::EXPECTED, value)
    }
}

impl From<Array> for Value {
    fn from(array: Array) -> Value {
        match array.0 {
            Form::Plain(root, _) => root.into(),
            Form::Described(descriptor) => descriptor.into(),
        }
    }
}
