//! Arrays that share the elements of another.

use super::{Array, Dimension, element_count};
use crate::types::runtime;
use crate::value::{Error, List, Result, Value};

impl Array {
    /// The indices at which an affine map on `shape` must be sampled: the lower bounds, then one
    /// step along each dimension that has room for it. None if the shape is empty.
    pub fn sample_points(shape: &[Dimension]) -> Value {
        if element_count(shape) == Some(0) {
            return Value::NULL;
        }
        let steps = (0..shape.len()).filter(|&axis| shape[axis].length() > 1).map(Some);
        let point = |step: Option<usize>| -> Value {
            shape
                .iter()
                .enumerate()
                .map(|(axis, it)| it.lower + isize::from(step == Some(axis)))
                .collect()
        };
        std::iter::once(None).chain(steps).map(point).collect()
    }

    /// The array of this `shape` whose [`Array::sample_points`] are the elements at `images`.
    pub fn share(self, mut shape: Vec<Dimension>, images: &[Value]) -> Result<Array> {
        let (root, too_far) = (self.root(), || Error::misc("mapping out of range", &[]));
        if element_count(&shape).ok_or_else(too_far)? == 0 {
            return Array::new(root.element_type(), &shape, None);
        }
        let mut positions = images.iter().map(|image| {
            self.position(&image.cast::<List>().ok_or_else(|| self.wrong_index_count())?.to_vec())
        });
        let base = positions.next().ok_or_else(too_far)??;
        let (mut least, mut greatest) = (base as i128, base as i128);
        for dimension in shape.iter_mut().filter(|dimension| dimension.length() > 1) {
            dimension.increment = positions.next().ok_or_else(too_far)?? as isize - base as isize;
            let reach = dimension.increment as i128 * (dimension.length() as i128 - 1);
            (least, greatest) = (least + reach.min(0), greatest + reach.max(0));
            if least < 0 || greatest >= root.length() as i128 {
                return Err(too_far());
            }
        }
        Ok(Array::simplest(root, base, &shape))
    }

    /// The array in which dimension `axes[i]` runs along dimension `i` of this one. A repeated
    /// axis takes a diagonal. `None` unless the axes used are consecutive from zero.
    pub fn transpose(self, axes: &[usize]) -> Option<Array> {
        if self.is_plain() {
            return (axes == [0]).then_some(self);
        }
        let (mut shape, mut base) = (Vec::new(), self.base());
        for axis in 0..axes.iter().max().map_or(0, |last| last.saturating_add(1)) {
            runtime::checkpoint_for(axes.len());
            let sources =
                axes.iter().zip(self.dimensions()).filter(|it| *it.0 == axis).map(|it| it.1);
            let lower = sources.clone().map(|it| it.lower).max()?;
            let upper = sources.clone().map(|it| it.upper).min()?.max(lower - 1);
            let mut increment = 0isize;
            for source in sources {
                increment = increment.wrapping_add(source.increment);
                base =
                    base.wrapping_add_signed((lower - source.lower).wrapping_mul(source.increment));
            }
            shape.push(Dimension { lower, upper, increment });
        }
        Some(Array::described(self.root(), base, &shape))
    }

    /// The cell at `position` in the root that is left when the first `rank` indices are fixed.
    pub fn cell(self, rank: usize, position: usize) -> Array {
        match rank {
            0 => self,
            _ => Array::described(self.root(), position, &self.dimensions()[rank..]),
        }
    }

    /// The cell whose first indices are `indices`.
    pub fn slice(self, indices: &[Value]) -> Result<Array> {
        let refuse = |why| Error::misc(why, &[self.into(), indices.iter().copied().collect()]);
        let frame =
            self.dimensions().get(..indices.len()).ok_or_else(|| refuse("too many indices"))?;
        let mut position = self.base();
        for (dimension, &index) in frame.iter().zip(indices) {
            index.to::<isize>()?;
            let offset =
                dimension.offset_of(index).ok_or_else(|| refuse("indices out of range"))?;
            position = position.wrapping_add_signed(offset.wrapping_mul(dimension.increment));
        }
        Ok(self.cell(indices.len(), position))
    }

    /// The part of this array that has the indices of `model`, all of which it must have.
    pub fn restrict_to(self, model: Array) -> Result<Array> {
        let pairs = self.dimensions().iter().zip(model.dimensions());
        let covers = pairs.clone().all(|(own, it)| own.lower <= it.lower && it.upper <= own.upper);
        if !covers || self.rank() != model.rank() {
            return Err(Error::misc("array shape mismatch: ~S", &[model.into()]));
        }
        if pairs.clone().all(|(own, wanted)| own.bounds() == wanted.bounds()) {
            return Ok(self);
        }
        let mut base = self.base();
        let narrow = |(own, wanted): (&Dimension, &Dimension)| {
            base = base.wrapping_add_signed((wanted.lower - own.lower).wrapping_mul(own.increment));
            Dimension { increment: own.increment, ..*wanted }
        };
        let shape: Vec<Dimension> = pairs.map(narrow).collect();
        Ok(Array::described(self.root(), base, &shape))
    }

    /// The elements as an array of rank one, if they are evenly spaced in row-major order.
    pub fn unroll(self) -> Option<Array> {
        let (root, size) = (self.root(), self.size());
        let mut long =
            self.dimensions().iter().rev().filter(|it| size > 0 && it.length() > 1).peekable();
        let increment = long.peek().map_or(1, |innermost| innermost.increment);
        long.try_fold(increment, |expected, dimension| {
            (dimension.increment == expected)
                .then(|| expected.wrapping_mul(dimension.length() as isize))
        })?;
        Some(Array::simplest(
            root,
            self.base(),
            &[Dimension { increment, ..Dimension::new(0, size) }],
        ))
    }
}
