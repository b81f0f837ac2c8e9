//! Rust values in the heap: `[header, class, the value]`.
//!
//! The value derives [`Trace`], so it may hold `Value`s and `GcVec`s directly, but not behind a `Box`
//! or `Vec`. It is shared, so what changes goes in a `Cell` or a `gc::Lock`. If it needs dropping, a
//! finalizer does that.

use super::port::PortWords;
use super::{FromValue, Struct, Tag, Value};
use crate::gc::{self, Finalizer, Kind, Marker, Trace};
use std::marker::PhantomData;
use std::num::NonZeroUsize;

/// Identifies one Rust type in the heap.
pub struct NativeClass {
    /// How errors and the printer call the type.
    pub name: &'static str,
    pub tag: Tag,
    trace: unsafe fn(*const (), &mut Marker),
}

impl NativeClass {
    pub const fn of<T: Trace>(name: &'static str, tag: Tag) -> NativeClass {
        // SAFETY: the caller has the contents of an object of this class.
        let trace = |contents: *const (), marker: &mut Marker| unsafe {
            (*contents.cast::<T>()).trace(marker)
        };
        NativeClass { name, tag, trace }
    }
}

/// Mark what a cell of kind [`Kind::Native`] refers to.
///
/// # Safety
/// `object` must be such a cell.
pub unsafe fn trace_native(object: Value, marker: &mut Marker) {
    // SAFETY: it is a port or else a `Layout`, and no contents are aligned to more than 16.
    unsafe {
        let (class, contents) = if object.has_tag(Tag::Port) {
            (*object.words().cast::<PortWords<()>>()).trace_head(marker)
        } else {
            let layout = &*object.words().cast::<Layout<()>>();
            (layout.class, &raw const layout.contents)
        };
        (class.trace)(contents, marker);
    }
}

/// A type that can be put in the heap. Implement it with [`native_type!`].
pub trait NativeType: Trace + Sized + 'static {
    const NAME: &'static str;
    fn class() -> &'static NativeClass;
}

/// `native_type!(Type, "name")`, or with a third argument for a type that has a [`Tag`] of its own.
macro_rules! native_type {
    ($type:ty, $name:literal) => {
        $crate::value::native_type!($type, $name, $crate::value::Tag::Native);
    };
    ($type:ty, $name:literal, $tag:expr) => {
        impl $crate::value::NativeType for $type {
            const NAME: &'static str = $name;
            #[inline(always)]
            fn class() -> &'static $crate::value::NativeClass {
                static CLASS: $crate::value::NativeClass =
                    $crate::value::NativeClass::of::<$type>($name, $tag);
                &CLASS
            }
        }
    };
}
pub(crate) use native_type;

/// A subtype that no other object with the same tag has.
const NATIVE: u8 = 0xff;

#[repr(C)]
struct Layout<T> {
    header: usize,
    class: &'static NativeClass,
    contents: T,
}

/// A reference to a `T` in the heap. An `Option` of it is one word.
#[repr(transparent)]
pub struct Native<T>(NonZeroUsize, PhantomData<fn() -> T>);

impl<T: NativeType> Native<T> {
    pub const CONTENTS_OFFSET: usize = std::mem::offset_of!(Layout<T>, contents);

    pub fn new(contents: T) -> Native<T> {
        const { assert!(align_of::<T>() <= 16) };
        let class = T::class();
        let object = gc::allocate(Kind::Native, size_of::<Layout<T>>()).cast::<Layout<T>>();
        // SAFETY: the cell is large enough and aligned.
        let value = unsafe {
            object.write(Layout { header: class.tag.header(NATIVE, 0), class, contents });
            Value::from_bits(object as usize)
        };
        if std::mem::needs_drop::<T>() {
            gc::add_finalizer(value, Finalizer { run: Self::finalize, data: Value::FALSE });
        }
        // SAFETY: the cell is not at address zero.
        Native(unsafe { NonZeroUsize::new_unchecked(value.bits()) }, PhantomData)
    }

    /// Finalizers are unordered, so another may still use this object or bring it back to life.
    /// It is dropped only when it is found dead a second time.
    fn finalize(object: Value, found_dead_before: Value) {
        static FINALIZED: NativeClass = NativeClass::of::<()>("finalized", Tag::Native);
        if found_dead_before.is_false() {
            return gc::renew_finalizer(
                object,
                Finalizer { run: Self::finalize, data: Value::TRUE },
            );
        }
        // SAFETY: `new` registered this for a `Layout<T>`; after the change of class no cast works.
        unsafe {
            let layout = object.words().cast::<Layout<T>>();
            (*layout).class = &FINALIZED;
            (&raw mut (*layout).contents).drop_in_place();
        }
    }

    /// The contents, for as long as the reference is visible to the collector.
    #[inline(always)]
    pub fn get(self) -> &'static T {
        // SAFETY: the class was checked.
        unsafe { &(*(self.0.get() as *const Layout<T>)).contents }
    }
}

/// The class of any native object.
#[inline(always)]
pub fn native_class_of(value: Value) -> Option<&'static NativeClass> {
    let header = value.header();
    let has_no_subtype = [Tag::Vector, Tag::WeakVector, Tag::Bytevector, Tag::Smob];
    let is_native = header >> 8 == NATIVE as usize
        && !value.is_pair()
        && !value.is::<Struct>()
        && !has_no_subtype.into_iter().any(|tag| value.has_tag(tag));
    // SAFETY: every kind of object that uses those bits otherwise was ruled out.
    is_native.then(|| unsafe { (*value.words().cast::<Layout<()>>()).class })
}

impl<T: NativeType> FromValue for Native<T> {
    const EXPECTED: &'static str = T::NAME;

    #[inline(always)]
    fn cast(value: Value) -> Option<Self> {
        let class = T::class();
        // SAFETY: every object has a second word.
        let matches = value.header() == class.tag.header(NATIVE, 0)
            && unsafe { *value.words().add(1) } == std::ptr::from_ref(class) as usize;
        // SAFETY: a value with that header is an object.
        matches.then(|| Native(unsafe { NonZeroUsize::new_unchecked(value.bits()) }, PhantomData))
    }
}

impl<T: NativeType> std::ops::Deref for Native<T> {
    type Target = T;
    #[inline(always)]
    fn deref(&self) -> &T {
        self.get()
    }
}

impl<T> From<Native<T>> for Value {
    #[inline(always)]
    fn from(native: Native<T>) -> Value {
        // SAFETY: it was made from a value.
        unsafe { Value::from_bits(native.0.get()) }
    }
}

impl<T> Trace for Native<T> {
    #[inline]
    fn trace(&self, marker: &mut Marker) {
        self.0.get().trace(marker);
    }
}

impl<T> Clone for Native<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Native<T> {}

impl<T> PartialEq for Native<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
