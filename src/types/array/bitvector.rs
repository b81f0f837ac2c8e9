//! Bitvectors. Bit `i` is bit `i % 32` of the 32-bit word `i / 32`, as C clients expect.

use crate::gc::Trace;
use crate::value::{Bytevector, ElementType, Error, FromValue, Native, Tag, Value, native_type};
use std::ops::Range;

// The same bytes are read as 8, 32 and 64-bit words.
const _: () = assert!(cfg!(target_endian = "little"));

#[derive(Trace)]
struct Bits {
    length: usize,
    /// A whole number of 64-bit words. The bits past the length may be anything.
    bytes: Bytevector,
}

native_type!(Bits, "bitvector", Tag::Bitvector);

#[derive(Clone, Copy, Trace)]
pub struct Bitvector(Native<Bits>);

impl Bitvector {
    /// `length` clear bits.
    pub fn new(length: usize) -> Bitvector {
        let bytes = Bytevector::new(ElementType::U32, length.div_ceil(64) * 8);
        Bitvector(Native::new(Bits { length, bytes }))
    }

    pub fn from_bits(length: usize, bits: impl Iterator<Item = bool>) -> Bitvector {
        let bitvector = Bitvector::new(length);
        (0..length).zip(bits).for_each(|(index, bit)| bitvector.set(index, bit));
        bitvector
    }

    #[inline]
    pub fn length(self) -> usize {
        self.0.length
    }

    /// The memory that holds the bits.
    pub fn storage(self) -> Bytevector {
        self.0.bytes
    }

    /// The bit at `index`, which must be in range.
    #[inline]
    pub fn get(self, index: usize) -> bool {
        self.0.bytes.bytes()[index / 8] >> (index % 8) & 1 == 1
    }

    #[inline]
    pub fn set(self, index: usize, bit: bool) {
        let byte = &self.0.bytes.cells()[index / 8];
        byte.set(byte.get() & !(1 << (index % 8)) | u8::from(bit) << (index % 8));
    }

    pub fn bits(self) -> impl Iterator<Item = bool> {
        (0..self.length()).map(move |index| self.get(index))
    }

    /// The 64 bits from bit `64 * index` on, with zeros past the length.
    #[inline]
    fn word(self, index: usize) -> u64 {
        let Some(&bytes) = self.0.bytes.bytes().as_chunks().0.get(index) else { return 0 };
        u64::from_le_bytes(bytes) & u64::MAX >> (64 * (index + 1)).saturating_sub(self.length())
    }

    pub fn words(self) -> impl Iterator<Item = u64> {
        (0..self.length().div_ceil(64)).map(move |index| self.word(index))
    }

    /// Replace each 64-bit word with what `change` makes of its index and itself.
    #[inline]
    fn update(self, change: impl Fn(usize, u64) -> u64) {
        for index in 0..self.length().div_ceil(64) {
            self.0.bytes.write(index * 8, &change(index, self.word(index)).to_le_bytes());
        }
    }

    pub fn fill(self, bit: bool) {
        self.update(|_, _| if bit { u64::MAX } else { 0 });
    }

    pub fn flip(self) {
        self.update(|_, word| !word);
    }

    /// Give the value `bit` to each bit that is set in `selection`.
    pub fn fill_selected(self, selection: Bitvector, bit: bool) {
        self.update(
            |at, word| if bit { word | selection.word(at) } else { word & !selection.word(at) },
        );
    }

    /// The number of bits that are set both here and in `selection`.
    pub fn count_selected(self, selection: Bitvector) -> usize {
        self.words().zip(selection.words()).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }

    pub fn count(self) -> usize {
        self.words().map(|word| word.count_ones() as usize).sum()
    }

    /// The first index from `start` on whose bit is `bit`.
    pub fn position(self, bit: bool, start: usize) -> Option<usize> {
        let found = (start / 64..self.length().div_ceil(64)).find_map(|index| {
            let word = if bit { self.word(index) } else { !self.word(index) };
            let matches = word & u64::MAX << start.saturating_sub(index * 64);
            (matches != 0).then(|| index * 64 + matches.trailing_zeros() as usize)
        });
        found.filter(|&index| index < self.length())
    }

    pub fn copy(self, range: Range<usize>) -> Bitvector {
        let (copy, first) = (Bitvector::new(range.len()), range.start / 64);
        let wide = |index| u128::from(self.word(first + index));
        copy.update(|index, _| {
            ((wide(index + 1) << 64 | wide(index)) >> (range.start % 64)) as u64
        });
        copy
    }
}

impl FromValue for Bitvector {
    const EXPECTED: &'static str = "bitvector";

    #[inline]
    fn cast(value: Value) -> Option<Bitvector> {
        value.cast().map(Bitvector)
    }

    fn mismatch(value: Value, _: usize) -> Error {
        Error::wrong_type(0, Self::EXPECTED, value)
    }
}

impl From<Bitvector> for Value {
    fn from(bitvector: Bitvector) -> Value {
        bitvector.0.into()
    }
}
