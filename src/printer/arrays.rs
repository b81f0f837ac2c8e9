//! Bytevectors, uniform vectors, bitvectors and arrays.

use super::text;
use super::walk::{Printer, Task};
use crate::types::array::{Array, Storage};
use crate::types::number;
use crate::value::{Result, list};
use std::fmt::Write;

impl Printer {
    /// Print any array but a vector or a string.
    pub fn array(&mut self, array: Array) -> Result<()> {
        match array.root() {
            Storage::Bits(bits) if array.is_plain() => {
                self.text.push_str("#*");
                for bit in bits.bits() {
                    self.text.push(if bit { '1' } else { '0' });
                    self.send_if_long()?;
                }
            }
            Storage::Numbers(_) if array.is_plain() => self.uniform_vector(array)?,
            _ if self.enter(array.into(), "") => {
                self.array_prefix(array);
                let rows = array.to_rows()?;
                self.tasks.push(Task::Print(if array.rank() == 0 { list(&[rows]) } else { rows }));
            }
            _ => {}
        }
        Ok(())
    }

    fn uniform_vector(&mut self, vector: Array) -> Result<()> {
        _ = write!(self.text, "#{}(", vector.element_type().tag());
        for (index, element) in vector.elements().enumerate() {
            self.text.extend((index != 0).then_some(' '));
            match element.as_fixnum() {
                Some(n) => self.text.push_str(text::decimal(n, &mut [0; 20])),
                None => self.text.push_str(&number::to_string(element, 10)),
            }
            self.send_if_long()?;
        }
        self.text.push(')');
        Ok(())
    }

    fn array_prefix(&mut self, array: Array) {
        let dimensions = array.dimensions();
        let shows_bounds = dimensions.iter().any(|it| it.lower != 0);
        // The elements show no length that comes after an empty dimension.
        let shows_lengths =
            dimensions.iter().skip_while(|it| it.length() > 0).any(|it| it.length() > 0);
        _ = write!(self.text, "#{}{}", array.rank(), array.element_type().tag());
        for dimension in dimensions {
            if shows_bounds {
                _ = write!(self.text, "@{}", dimension.lower);
            }
            if shows_lengths {
                _ = write!(self.text, ":{}", dimension.length());
            }
        }
    }
}
