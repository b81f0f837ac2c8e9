//! Pairs and lists.

use super::{Error, FromValue, Slot, Value, handle};
use crate::gc::{GcVec, Kind};

handle!(Pair, "pair", |value| value.is_pair());

#[inline(always)]
pub fn cons(car: impl Into<Value>, cdr: impl Into<Value>) -> Value {
    // SAFETY: any two values are a pair, since no value has bit 0 set.
    unsafe { Value::from_words(Kind::Object, [car.into().bits(), cdr.into().bits()]) }
}

pub fn list(elements: &[Value]) -> Value {
    list_with_tail(elements, Value::NULL)
}

pub fn list_with_tail(elements: &[Value], tail: Value) -> Value {
    elements.iter().rev().fold(tail, |rest, &element| cons(element, rest))
}

impl Pair {
    #[inline(always)]
    pub fn new(car: impl Into<Value>, cdr: impl Into<Value>) -> Pair {
        Pair(cons(car, cdr))
    }

    #[inline(always)]
    fn slot(&self, index: usize) -> &Slot {
        // SAFETY: a pair is two values.
        unsafe { self.0.slot(index) }
    }

    #[inline(always)]
    pub fn car(self) -> Value {
        self.slot(0).get()
    }

    #[inline(always)]
    pub fn cdr(self) -> Value {
        self.slot(1).get()
    }

    #[inline(always)]
    pub fn set_car(self, value: impl Into<Value>) {
        self.slot(0).set(value);
    }

    #[inline(always)]
    pub fn set_cdr(self, value: impl Into<Value>) {
        self.slot(1).set(value);
    }
}

impl Value {
    #[inline(always)]
    pub fn is_pair(self) -> bool {
        // SAFETY: a heap value points to at least two words.
        self.is_heap() && unsafe { *self.words() } & 1 == 0
    }

    /// The car and cdr, if this is a pair.
    #[inline(always)]
    pub fn uncons(self) -> Option<(Value, Value)> {
        self.cast::<Pair>().map(|pair| (pair.car(), pair.cdr()))
    }

    /// The pairs along the cdrs, up to the first thing that is not one. Endless on a cycle.
    #[inline]
    pub fn pairs(self) -> impl Iterator<Item = Pair> + Clone {
        std::iter::successors(self.cast::<Pair>(), |pair| pair.cdr().cast())
    }

    /// The cars of [`Value::pairs`].
    #[inline]
    pub fn items(self) -> impl Iterator<Item = Value> + Clone {
        self.pairs().map(Pair::car)
    }

    /// The length of a proper list; `None` for anything else, cycles included.
    pub fn list_length(self) -> Option<usize> {
        let (mut rest, mut seen, mut length) = (self, Value::NULL, 0usize);
        while let Some(pair) = rest.cast::<Pair>() {
            length += 1;
            if length.is_power_of_two() {
                seen = rest;
            }
            rest = pair.cdr();
            if rest == seen {
                return None;
            }
        }
        rest.is_null().then_some(length)
    }

    /// The value under `key` in an association list, by `eq?`.
    pub fn assq_ref(self, key: impl Into<Value>) -> Option<Value> {
        let key = key.into();
        self.items().filter_map(Value::uncons).find(|entry| entry.0 == key).map(|entry| entry.1)
    }
}

/// A list that was proper when it was checked.
#[derive(Clone, Copy)]
pub struct List {
    head: Value,
    length: usize,
}

impl List {
    pub fn len(self) -> usize {
        self.length
    }

    pub fn is_empty(self) -> bool {
        self.length == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Value> + Clone {
        self.head.items().take(self.length)
    }

    pub fn to_vec(self) -> GcVec<Value> {
        let mut elements = GcVec::with_capacity(self.length);
        elements.extend(self.iter());
        elements
    }
}

impl FromValue for List {
    const EXPECTED: &'static str = "list";

    fn cast(head: Value) -> Option<List> {
        head.list_length().map(|length| List { head, length })
    }

    fn mismatch(value: Value, position: usize) -> Error {
        Error::wrong_type(position, "", value)
    }
}

impl From<List> for Value {
    fn from(list: List) -> Value {
        list.head
    }
}

/// Builds a list from its front.
#[derive(Default, Clone, Copy)]
pub struct ListBuilder {
    ends: Option<(Pair, Pair)>,
}

impl ListBuilder {
    pub fn new() -> ListBuilder {
        ListBuilder::default()
    }

    #[inline]
    pub fn push(&mut self, element: impl Into<Value>) {
        let pair = Pair::new(element, Value::NULL);
        match &mut self.ends {
            Some((_, last)) => std::mem::replace(last, pair).set_cdr(pair),
            None => self.ends = Some((pair, pair)),
        }
    }

    pub fn finish(self) -> Value {
        self.finish_with(Value::NULL)
    }

    pub fn finish_with(self, tail: Value) -> Value {
        let Some((first, last)) = self.ends else { return tail };
        last.set_cdr(tail);
        first.into()
    }
}

/// Collecting into a `Value` makes a list.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Value {
        let mut builder = ListBuilder::new();
        elements.into_iter().for_each(|element| builder.push(element));
        builder.finish()
    }
}
