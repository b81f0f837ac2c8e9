//! The cell of a port: `[header, stream, class, C type, the Rust value]`.
//!
//! Compiled C clients read the flags in the header, the stream and the C type where they are here.
//! Like a [`super::Native`], the cell is scanned conservatively.

use super::{FromValue, NativeClass, NativeType, Tag, Value};
use crate::gc::{self, Kind, Marker, Trace};
use std::cell::Cell;
use std::marker::PhantomData;

/// The bits of a port's header.
pub mod port_flags {
    pub const OPEN: usize = 1 << 8;
    pub const READS: usize = 1 << 9;
    pub const WRITES: usize = 1 << 10;
}

#[repr(C)]
pub struct PortWords<T> {
    header: Cell<usize>,
    pub stream: Cell<usize>,
    class: &'static NativeClass,
    /// The `scm_t_port_type` of a port that C code has made, and otherwise zero.
    pub c_type: Cell<usize>,
    contents: T,
}

impl PortWords<()> {
    /// Mark what the stream word refers to, and return the class and the contents.
    pub(super) fn trace_head(&self, marker: &mut Marker) -> (&'static NativeClass, *const ()) {
        (self.stream.get(), self.c_type.get()).trace(marker);
        (self.class, &raw const self.contents)
    }
}

#[derive(Trace)]
#[repr(transparent)]
pub struct PortCell<T>(Value, #[trace(skip)] PhantomData<fn() -> T>);

impl<T: NativeType> PortCell<T> {
    /// An open port.
    pub fn new(reads: bool, writes: bool, stream: usize, contents: T) -> Self {
        const { assert!(align_of::<T>() <= 16 && !std::mem::needs_drop::<T>()) };
        let flags = port_flags::OPEN
            | if reads { port_flags::READS } else { 0 }
            | if writes { port_flags::WRITES } else { 0 };
        let (header, stream) = (Cell::new(Tag::Port as usize | flags), Cell::new(stream));
        let cell = gc::allocate(Kind::Native, size_of::<PortWords<T>>()).cast::<PortWords<T>>();
        // SAFETY: the cell is large enough and aligned.
        unsafe {
            cell.write(PortWords {
                header,
                stream,
                class: T::class(),
                c_type: Cell::new(0),
                contents,
            });
            PortCell(Value::from_bits(cell as usize), PhantomData)
        }
    }

    #[inline(always)]
    pub fn words(self) -> &'static PortWords<T> {
        // SAFETY: the class was checked.
        unsafe { &*self.0.words().cast() }
    }

    #[inline(always)]
    pub fn get(self) -> &'static T {
        &self.words().contents
    }

    #[inline(always)]
    pub fn is_open(self) -> bool {
        self.words().header.get() & port_flags::OPEN != 0
    }

    /// Mark the port closed, and return whether it was open.
    pub fn mark_closed(self) -> bool {
        let header = &self.words().header;
        header.replace(header.get() & !port_flags::OPEN) & port_flags::OPEN != 0
    }
}

impl<T: NativeType> FromValue for PortCell<T> {
    const EXPECTED: &'static str = T::NAME;

    #[inline(always)]
    fn cast(value: Value) -> Option<Self> {
        // SAFETY: every port has these words.
        let class = || unsafe { (*value.words().cast::<PortWords<()>>()).class };
        let matches = value.has_tag(Tag::Port) && std::ptr::eq(class(), T::class());
        matches.then_some(PortCell(value, PhantomData))
    }
}

impl<T: NativeType> std::ops::Deref for PortCell<T> {
    type Target = T;
    #[inline(always)]
    fn deref(&self) -> &T {
        self.get()
    }
}

impl<T> From<PortCell<T>> for Value {
    #[inline(always)]
    fn from(port: PortCell<T>) -> Value {
        port.0
    }
}

impl<T> Clone for PortCell<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for PortCell<T> {}

impl<T> PartialEq for PortCell<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
