//! `eqv?` and `equal?`, and the hashes that agree with them.
//!
//! `equal?` recurses a few levels and queues what lies deeper. To end on cycles it alternates long
//! unchecked stretches with short ones that record which objects are assumed equal, in a union-find
//! forest. A checked stretch ends only after a run of new assumptions, and there are finitely many.

use super::array::{Array, Bitvector};
use super::runtime::{checkpoint, checkpoint_for, poll_now_and_then};
use super::syntax::Syntax;
use super::table::hash_eq;
use super::{number, text};
use crate::gc::GcVec;
use crate::value::{
    Bytevector, ElementType, Error, Keyword, Result, Slot, Str, Struct, Symbol, Tag, Text, Value,
    Vector, WeakSlots,
};
use std::collections::BTreeMap;
use std::sync::OnceLock;

const MAXIMUM_RECURSION: u32 = 48;
const UNCHECKED_STEPS: isize = 4096;
const CHECKED_STEPS: isize = 12;
/// How many parts of a compound key go into its hash.
const HASHED_PARTS: usize = 128;
/// How deep the hash looks. Records often lead to state that changes while they serve as keys.
const HASHED_DEPTH: u32 = 6;

/// How to compare and hash a kind of object that is defined elsewhere.
pub struct Extension {
    pub equal: fn(Value, Value) -> Result<bool>,
    pub hash: fn(Value) -> u64,
}

/// Asked about two smobs.
pub static SMOBS: OnceLock<Extension> = OnceLock::new();
/// Asked about two foreign pointers.
pub static POINTERS: OnceLock<Extension> = OnceLock::new();

fn extension_for(value: Value) -> Option<&'static Extension> {
    if value.has_tag(Tag::Smob) {
        SMOBS.get()
    } else if value.has_tag(Tag::Pointer) {
        POINTERS.get()
    } else {
        None
    }
}

#[inline]
pub fn eqv(a: Value, b: Value) -> bool {
    a == b || (a.has_tag(Tag::Number) && b.has_tag(Tag::Number) && number::eqv(a, b))
}

/// Whether only `value` itself is `equal?` to `value`. May say no when it is so.
#[inline]
pub fn is_atomic(value: Value) -> bool {
    !value.is_heap() || value.has_tag(Tag::Symbol) || value.has_tag(Tag::Keyword)
}

#[inline]
pub fn equal(a: Value, b: Value) -> Result<bool> {
    if a == b || !a.is_heap() || !b.is_heap() { Ok(a == b) } else { equal_objects(a, b) }
}

fn equal_objects(a: Value, b: Value) -> Result<bool> {
    if let (Some(a), Some(b)) = (a.cast::<Str>(), b.cast::<Str>()) {
        return Ok(text::are_equal(a.text(), b.text()));
    }
    let mut comparison =
        Comparison { deferred: GcVec::new(), steps_left: UNCHECKED_STEPS, parents: None };
    let mut are_equal = comparison.compare(a, b, 0)?;
    while are_equal && let Some((a, b)) = comparison.deferred.pop() {
        are_equal = comparison.compare(a, b, 0)?;
    }
    checkpoint_for((UNCHECKED_STEPS - comparison.steps_left) as usize);
    Ok(are_equal)
}

struct Comparison {
    deferred: GcVec<(Value, Value)>,
    /// Positive in an unchecked stretch; counts down from zero in a checked one.
    steps_left: isize,
    /// The union-find forest, by address. It is never followed, so it need not be a root.
    parents: Option<BTreeMap<usize, usize>>,
}

impl Comparison {
    #[inline(always)]
    fn compare_part(&mut self, a: Value, b: Value, depth: u32) -> Result<bool> {
        if a == b || !a.is_heap() || !b.is_heap() {
            Ok(a == b)
        } else if depth == MAXIMUM_RECURSION {
            self.deferred.push((a, b));
            Ok(true)
        } else {
            self.compare(a, b, depth + 1)
        }
    }

    fn compare(&mut self, mut a: Value, mut b: Value, depth: u32) -> Result<bool> {
        while let (Some(left), Some(right)) = (a.uncons(), b.uncons()) {
            if self.is_assumed(a, b, 1) {
                return Ok(true);
            } else if !self.compare_part(left.0, right.0, depth)? {
                return Ok(false);
            }
            (a, b) = (left.1, right.1);
            if a == b {
                return Ok(true);
            }
        }
        if is_atomic(a) || is_atomic(b) || a.is_pair() || b.is_pair() {
            return Ok(false);
        }
        self.compare_others(a, b, depth)
    }

    fn compare_others(&mut self, a: Value, b: Value, depth: u32) -> Result<bool> {
        if let (Some(a), Some(b)) = (a.cast::<Str>(), b.cast::<Str>()) {
            Ok(text::are_equal(a.text(), b.text()))
        } else if let (Some(left), Some(right)) = (elements(a), elements(b)) {
            if a.is::<Vector>() != b.is::<Vector>() || left.len() != right.len() {
                return Ok(false);
            }
            let parts = left.iter().zip(right).map(|(left, right)| (left.get(), right.get()));
            self.compare_parts(a, b, parts, depth)
        } else if a.is_number() {
            Ok(eqv(a, b))
        } else if let (Some(left), Some(right)) = (a.cast::<Struct>(), b.cast::<Struct>()) {
            if left.vtable() != right.vtable() {
                return Ok(false);
            }
            let parts = (0..left.len()).map(|index| (field(left, index), field(right, index)));
            self.compare_parts(a, b, parts, depth)
        } else if let (Some(a), Some(b)) = (a.cast::<Bytevector>(), b.cast::<Bytevector>()) {
            checkpoint_for(a.len());
            Ok(element_type(a) == element_type(b) && a.bytes() == b.bytes())
        } else if let (Some(left), Some(right)) = (a.cast::<Syntax>(), b.cast::<Syntax>()) {
            let parts = [Syntax::datum, Syntax::wrap, Syntax::module];
            self.compare_parts(a, b, parts.iter().map(|part| (part(left), part(right))), depth)
        } else if let (Some(a), Some(b)) = (a.cast::<Bitvector>(), b.cast::<Bitvector>()) {
            checkpoint_for(a.length());
            Ok(a.length() == b.length() && a.words().eq(b.words()))
        } else if let (Some(left), Some(right)) = (a.cast::<Array>(), b.cast::<Array>()) {
            if !left.is_like(right) {
                return Ok(false);
            }
            // A shared array can have far more elements than memory does.
            let mut polled = Ok(());
            let parts = left.elements().zip(right.elements()).enumerate().map(|(step, parts)| {
                polled = poll_now_and_then(step);
                if polled.is_ok() { parts } else { (Value::TRUE, Value::FALSE) }
            });
            let are_equal = self.compare_parts(a, b, parts, depth);
            polled.and(are_equal)
        } else {
            let extension = extension_for(a).filter(|_| (a.header() ^ b.header()) & 0x7f == 0);
            match extension {
                Some(extension) if !self.is_assumed(a, b, 1) => {
                    Error::check_stack()?;
                    (extension.equal)(a, b)
                }
                _ => Ok(extension.is_some()),
            }
        }
    }

    #[inline]
    fn compare_parts(
        &mut self,
        a: Value,
        b: Value,
        parts: impl ExactSizeIterator<Item = (Value, Value)>,
        depth: u32,
    ) -> Result<bool> {
        if !self.is_assumed(a, b, parts.len()) {
            for (left, right) in parts {
                if !self.compare_part(left, right, depth)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether the comparison of `a` and `b`, which would take `cost` steps, is under way or done.
    #[inline(always)]
    fn is_assumed(&mut self, a: Value, b: Value, cost: usize) -> bool {
        if self.steps_left > 0 {
            self.steps_left = (self.steps_left - cost as isize).max(0);
            return false;
        }
        self.unite(a, b)
    }

    #[cold]
    fn unite(&mut self, a: Value, b: Value) -> bool {
        checkpoint();
        let parents = self.parents.get_or_insert_default();
        let (a, b) = (find_root(parents, a.bits()), find_root(parents, b.bits()));
        if a == b {
            self.steps_left = 0;
        } else {
            parents.insert(a, b);
            self.steps_left -= 1;
            if self.steps_left == -CHECKED_STEPS {
                self.steps_left = UNCHECKED_STEPS;
            }
        }
        a == b
    }
}

fn find_root(parents: &mut BTreeMap<usize, usize>, mut node: usize) -> usize {
    while let Some(&parent) = parents.get(&node) {
        let Some(&grandparent) = parents.get(&parent) else { return parent };
        parents.insert(node, grandparent);
        node = grandparent;
    }
    node
}

fn elements(value: Value) -> Option<&'static [Slot]> {
    value.cast().map(Vector::slots).or_else(|| value.cast().map(WeakSlots::slots))
}

/// A field's value, or its bits as an integer.
fn field(instance: Struct, index: usize) -> Value {
    match instance.vtable().is_unboxed(index) {
        true => instance.get_unboxed(index).unwrap_or_default().into(),
        false => instance.slot(index).get(),
    }
}

fn element_type(bytes: Bytevector) -> ElementType {
    match bytes.element_type() {
        ElementType::Vu8 => ElementType::U8,
        other => other,
    }
}

/// The hash that goes with `eqv?`.
#[inline]
pub fn hash_eqv(value: Value) -> u64 {
    if value.has_tag(Tag::Number) { number::hash(value) } else { hash_eq(value) }
}

/// The hash that goes with `equal?`. For plain data it is the same in every run.
#[inline]
pub fn hash_equal(value: Value) -> u64 {
    if value.is_heap() {
        hash_part(value, HASHED_DEPTH, &mut { HASHED_PARTS })
    } else {
        hash_eq(value)
    }
}

/// Fold in one more word, so that order counts and zeros do not vanish.
#[inline]
pub fn mix(hash: u64, word: u64) -> u64 {
    crate::value::hash::mix(hash.rotate_left(23) ^ 0x2545_f491, word)
}

fn hash_part(value: Value, depth: u32, budget: &mut usize) -> u64 {
    if !value.is_heap() {
        hash_eq(value)
    } else if value.is_pair() {
        let mut rest = Some(value);
        let parts = std::iter::from_fn(|| {
            let current = rest?;
            rest = current.uncons().map(|pair| pair.1);
            Some(current.uncons().map_or(current, |pair| pair.0))
        });
        hash_parts(1, parts, depth, budget)
    } else if let Some(string) = value.cast::<Str>() {
        checkpoint_for(string.len());
        string.text().hash()
    } else if let Some(symbol) = value.cast::<Symbol>() {
        symbol.hash() as u64
    } else if value.is_number() {
        number::hash(value)
    } else if let Some(slots) = elements(value) {
        // A weak vector's elements may vanish while it is a key.
        let visible = if value.is::<Vector>() { slots } else { &[] };
        let stride = visible.len().div_ceil(HASHED_PARTS).max(1);
        hash_parts(slots.len() as u64, visible.iter().step_by(stride).map(Slot::get), depth, budget)
    } else if let Some(instance) = value.cast::<Struct>() {
        let fields = (0..instance.len()).map(|index| field(instance, index));
        hash_parts(hash_eq(instance.vtable().into()), fields, depth / 2, budget)
    } else if let Some(bytes) = value.cast::<Bytevector>() {
        checkpoint_for(bytes.len());
        Text::Narrow(bytes.bytes()).hash()
    } else if let Some(syntax) = value.cast::<Syntax>() {
        hash_parts(2, [syntax.datum()].into_iter(), depth, budget)
    } else if let Some(keyword) = value.cast::<Keyword>() {
        mix(3, keyword.symbol().hash() as u64)
    } else if let Some(bits) = value.cast::<Bitvector>() {
        checkpoint_for(bits.length());
        bits.words().fold(bits.length() as u64, mix)
    } else if let Some(Ok(flat)) = value.cast().map(Array::flatten) {
        // A view may be equal to a plain vector, so it hashes as one.
        hash_part(flat.into(), depth, budget)
    } else {
        extension_for(value).map_or_else(|| hash_eq(value), |extension| (extension.hash)(value))
    }
}

fn hash_parts(
    mut hash: u64,
    parts: impl Iterator<Item = Value>,
    depth: u32,
    budget: &mut usize,
) -> u64 {
    for part in parts {
        if depth == 0 || *budget == 0 {
            break;
        }
        *budget -= 1;
        hash = mix(hash, hash_part(part, depth - 1, budget));
    }
    hash
}

/// One of the three standard equivalences, for procedures that come in families.
pub trait Equivalence {
    fn test(a: Value, b: Value) -> Result<bool>;
    fn hash(value: Value) -> u64;
    /// Whether `eq?` gives the same answers about `value`.
    fn is_identity_for(value: Value) -> bool;
}

pub struct ByEq;
pub struct ByEqv;
pub struct ByEqual;

impl Equivalence for ByEq {
    #[inline(always)]
    fn test(a: Value, b: Value) -> Result<bool> {
        Ok(a == b)
    }

    #[inline(always)]
    fn hash(value: Value) -> u64 {
        hash_eq(value)
    }

    #[inline(always)]
    fn is_identity_for(_: Value) -> bool {
        true
    }
}

impl Equivalence for ByEqv {
    #[inline(always)]
    fn test(a: Value, b: Value) -> Result<bool> {
        Ok(eqv(a, b))
    }

    #[inline(always)]
    fn hash(value: Value) -> u64 {
        hash_eqv(value)
    }

    #[inline(always)]
    fn is_identity_for(value: Value) -> bool {
        !value.has_tag(Tag::Number)
    }
}

impl Equivalence for ByEqual {
    #[inline(always)]
    fn test(a: Value, b: Value) -> Result<bool> {
        equal(a, b)
    }

    #[inline(always)]
    fn hash(value: Value) -> u64 {
        hash_equal(value)
    }

    #[inline(always)]
    fn is_identity_for(value: Value) -> bool {
        is_atomic(value)
    }
}
