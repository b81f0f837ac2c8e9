//! Arrays from nested lists, and back.

use super::{Array, Dimension};
use crate::types::runtime;
use crate::value::{ElementType, Error, List, ListBuilder, Result, Value};

/// What is given of a dimension beforehand; the elements can supply its length.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub lower: isize,
    pub length: Option<usize>,
}

impl Array {
    /// The array of `rows`, which are nested once for each of `extents`.
    pub fn from_rows(element: ElementType, extents: &[Extent], rows: Value) -> Result<Array> {
        let (mut shape, mut first) = (Vec::with_capacity(extents.len()), rows);
        for extent in extents {
            let length = extent.length.map_or_else(|| first.to().map(List::len), Ok)?;
            shape.push(Dimension::new(extent.lower, length));
            first = first.uncons().map_or(Value::NULL, |(head, _)| head);
        }
        // The rows are checked first, so that a stated length alone cannot claim much memory.
        visit_rows(&shape, 0, rows, &mut |_| Ok(()))?;
        let array = Array::new(element, &shape, None)?;
        let (root, mut next) = (array.root(), 0);
        visit_rows(&shape, 0, rows, &mut |value| {
            next += 1;
            root.set(next - 1, value)
        })?;
        Ok(array)
    }

    /// The elements in lists, nested once for each dimension.
    pub fn to_rows(self) -> Result<Value> {
        collect_rows(self.dimensions(), &mut self.elements())
    }
}

fn visit_rows(
    shape: &[Dimension],
    axis: usize,
    rows: Value,
    visit: &mut impl FnMut(Value) -> Result<()>,
) -> Result<()> {
    let Some(dimension) = shape.get(axis) else { return visit(rows) };
    Error::check_stack()?;
    let (rows, wanted) = (rows.to::<List>()?, dimension.length());
    // Rows that share their parts can have far more elements than memory does.
    runtime::checkpoint();
    if rows.len() != wanted {
        let message = match rows.len() < wanted {
            true => "too few elements for array dimension ~a, need ~a",
            false => "too many elements for array dimension ~a, want ~a",
        };
        return Err(Error::misc(message, &[axis.into(), wanted.into()]).anonymous());
    }
    rows.iter().try_for_each(|row| visit_rows(shape, axis + 1, row, visit))
}

fn collect_rows(shape: &[Dimension], elements: &mut impl Iterator<Item = Value>) -> Result<Value> {
    match shape {
        [] => Ok(elements.next().unwrap_or(Value::UNSPECIFIED)),
        [last] => Ok(elements.take(last.length()).collect()),
        [first, rest @ ..] => {
            Error::check_stack()?;
            let mut rows = ListBuilder::new();
            for _ in 0..first.length() {
                rows.push(collect_rows(rest, elements)?);
            }
            Ok(rows.finish())
        }
    }
}
