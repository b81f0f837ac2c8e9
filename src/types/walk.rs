//! A walk along a list that ends even if the list does not.

use crate::value::{Pair, Value};

/// The pairs of a list. On a cycle it stops, after visiting each pair at least once.
pub struct Walk {
    rest: Value,
    /// The tail at the last step that was a power of two, to which a cycle must come back.
    landmark: Value,
    steps: usize,
}

impl Walk {
    #[inline(always)]
    pub fn new(list: Value) -> Walk {
        Walk { rest: list, landmark: Value::UNDEFINED, steps: 0 }
    }

    /// What has not been visited: at the end, the list's last cdr, or a pair if it is circular.
    #[inline(always)]
    pub fn rest(&self) -> Value {
        self.rest
    }

    /// Whether a walk that has ended did so on a cycle.
    pub fn is_circular(&self) -> bool {
        self.rest.is_pair()
    }
}

impl Iterator for Walk {
    type Item = Pair;

    #[inline(always)]
    fn next(&mut self) -> Option<Pair> {
        let pair = self.rest.cast::<Pair>().filter(|_| self.rest != self.landmark)?;
        if self.steps & self.steps.wrapping_sub(1) == 0 {
            self.landmark = self.rest;
        }
        self.steps += 1;
        self.rest = pair.cdr();
        Some(pair)
    }
}
