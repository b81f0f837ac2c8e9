//! Bytevectors and uniform vectors: `[header, length in bytes, data, owner]`.
//!
//! The header has the element type from bit 7 on, as C clients expect. The bytes follow the four
//! words, unless they belong to `owner` or to C.

use super::{Str, Tag, Value, handle};
use crate::gc::{self, Kind};
use std::cell::Cell;

const HEADER_BYTES: usize = 32;
const TYPE_SHIFT: u32 = 7;
const CONTIGUOUS: usize = 0x100 << TYPE_SHIFT;

/// The type of an array's elements, numbered as in the C API.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum ElementType {
    Any,
    Char,
    Bit,
    Vu8,
    U8,
    S8,
    U16,
    S16,
    U32,
    S32,
    U64,
    S64,
    F32,
    F64,
    C32,
    C64,
}

handle!(Bytevector, "bytevector", |value| value.has_tag(Tag::Bytevector));

impl Bytevector {
    pub const LENGTH_WORD: usize = 1;
    pub const DATA_WORD: usize = 2;

    /// The header without the bit that says where the bytes are.
    pub const fn header_for(element: ElementType) -> usize {
        (element as usize) << TYPE_SHIFT | Tag::Bytevector as usize
    }

    /// `length` zero bytes.
    pub fn new(element: ElementType, length: usize) -> Bytevector {
        let object = gc::allocate(Kind::Bytes, length.saturating_add(HEADER_BYTES + 1));
        let header = Bytevector::header_for(element) | CONTIGUOUS;
        // SAFETY: the cell has room for the words and the bytes.
        unsafe {
            let data = object.cast::<u8>().add(HEADER_BYTES);
            object.cast::<[usize; 4]>().write([header, length, data as usize, Value::FALSE.bits()]);
            data.write_bytes(0, length);
            Bytevector(Value::from_bits(object as usize))
        }
    }

    pub fn from_bytes(bytes: &[u8]) -> Bytevector {
        let bytevector = Bytevector::new(ElementType::Vu8, bytes.len());
        bytevector.write(0, bytes);
        bytevector
    }

    /// The UTF-8 of `string`.
    pub fn from_string(string: Str) -> Bytevector {
        match string.text().as_ascii() {
            Some(ascii) => Bytevector::from_bytes(ascii.as_bytes()),
            None => Bytevector::from_bytes(string.to_string().as_bytes()),
        }
    }

    /// A view of memory that `owner` keeps alive.
    ///
    /// # Safety
    /// `data` must be valid for `length` bytes while the bytevector is in use.
    pub unsafe fn borrowing(
        element: ElementType,
        data: *mut u8,
        length: usize,
        owner: Value,
    ) -> Self {
        let words = [Bytevector::header_for(element), length, data as usize, owner.bits()];
        // SAFETY: this is the layout, and a conservative cell keeps its owner alive.
        Bytevector(unsafe { Value::from_words(Kind::Conservative, words) })
    }

    pub fn element_type(self) -> ElementType {
        // SAFETY: every number below 16 is an element type.
        unsafe { std::mem::transmute((self.0.header() >> TYPE_SHIFT) as u8 & 0xf) }
    }

    /// The length in bytes.
    #[inline(always)]
    pub fn len(self) -> usize {
        // SAFETY: a bytevector has four words.
        unsafe { *self.0.words().add(Bytevector::LENGTH_WORD) }
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *mut u8 {
        // SAFETY: a bytevector has four words.
        unsafe { *self.0.words().add(Bytevector::DATA_WORD) as *mut u8 }
    }

    /// The bytes, to read. Do not keep them across a change.
    #[inline(always)]
    pub fn bytes(self) -> &'static [u8] {
        // SAFETY: the data is valid for the length; it may be null only when that is zero.
        unsafe {
            std::slice::from_raw_parts(self.as_ptr().max(std::ptr::dangling_mut()), self.len())
        }
    }

    /// The bytes, to read and write.
    #[inline(always)]
    pub fn cells(self) -> &'static [Cell<u8>] {
        // SAFETY: as for `bytes`.
        unsafe {
            std::slice::from_raw_parts(
                self.as_ptr().max(std::ptr::dangling_mut()).cast(),
                self.len(),
            )
        }
    }

    /// Overwrite the bytes from `at` on, which must fit. `bytes` may be part of this bytevector.
    #[inline]
    pub fn write(self, at: usize, bytes: &[u8]) {
        let target = &self.cells()[at..][..bytes.len()];
        // SAFETY: the target was just checked, and cells may be written.
        unsafe { std::ptr::copy(bytes.as_ptr(), target.as_ptr() as *mut u8, bytes.len()) };
    }
}
