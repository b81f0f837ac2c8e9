//! Arrays and their handles.
#![allow(non_camel_case_types, reason = "these are their names in C")]

use super::SCM;
use super::arguments::{argument, elements, index_below, null_pointer, store};
use super::entry::{builtin, enter};
use crate::gc::{self, Finalizer};
use crate::types::array::{Array, Dimension, Storage};
use crate::value::{Bytevector, ElementType, Error, List, Result, Value};
use libc::ssize_t;
use std::ffi::{c_int, c_uint, c_void};
use std::ptr::null_mut;

/// Clients keep this on their stacks, and read its fields themselves.
#[repr(C)]
pub struct scm_t_array_handle {
    array: SCM,
    base: usize,
    ndims: usize,
    dims: *const Dimension,
    dim0: Dimension,
    element_type: c_uint,
    /// The start of the root's elements; null for a string.
    elements: *mut c_void,
    /// The same, unless the root cannot be changed.
    writable_elements: *mut c_void,
    vector: SCM,
    vref: extern "C" fn(SCM, usize) -> SCM,
    vset: extern "C" fn(SCM, usize, SCM),
}
const _: () = assert!(size_of::<scm_t_array_handle>() == 13 * size_of::<usize>());

extern "C" fn root_ref(root: SCM, position: usize) -> SCM {
    enter(|| {
        let root = root.to::<Storage>()?;
        Ok(root.get(index_below(position, root.length())?))
    })
}

extern "C" fn root_set(root: SCM, position: usize, value: SCM) {
    enter(|| {
        let root = root.to::<Storage>()?;
        root.set(index_below(position, root.length())?, value)
    })
}

/// Fill in HANDLE for access to the elements of ARRAY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_get_handle(array: SCM, handle: *mut scm_t_array_handle) {
    enter(|| {
        let described = array.to::<Array>()?;
        let (root, dimensions) = (described.root(), described.dimensions());
        let (elements, is_mutable) = match root {
            Storage::Values(vector) => {
                (vector.slots().as_ptr() as *mut c_void, vector.is_mutable())
            }
            Storage::Chars(_) => (null_mut(), false),
            Storage::Bits(bits) => (bits.storage().as_ptr().cast(), true),
            Storage::Numbers(bytes) => (bytes.as_ptr().cast(), true),
        };
        if handle.is_null() {
            return Err(null_pointer());
        }
        handle.write(scm_t_array_handle {
            array,
            base: described.base(),
            ndims: dimensions.len(),
            dims: if described.is_plain() {
                &raw const (*handle).dim0
            } else {
                dimensions.as_ptr()
            },
            dim0: dimensions.first().copied().unwrap_or(Dimension::new(0, 0)),
            element_type: root.element_type() as c_uint,
            elements,
            writable_elements: if is_mutable { elements } else { null_mut() },
            vector: root.into(),
            vref: root_ref,
            vset: root_set,
        });
        Ok(())
    })
}

/// End the use of HANDLE, which keeps its array alive up to here.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_release(handle: *mut scm_t_array_handle) {
    std::hint::black_box(handle);
}

impl scm_t_array_handle {
    fn element_type(&self) -> Result<ElementType> {
        Ok(self.vector.to::<Storage>()?.element_type())
    }

    /// The start of the root's elements, if their type is one that `fits`.
    fn start(
        &self,
        expected: &str,
        fits: impl Fn(ElementType) -> bool,
        is_written: bool,
    ) -> Result<*mut c_void> {
        if !fits(self.element_type()?) {
            Err(Error::wrong_type(0, expected, self.array))
        } else if is_written && self.writable_elements != self.elements {
            Err(Error::wrong_type(0, "mutable array", self.array))
        } else {
            Ok(self.elements)
        }
    }

    /// The first element of a numeric array of the type `wanted`, or of any such type.
    pub(super) fn numbers<T>(&self, wanted: Option<ElementType>, is_written: bool) -> *mut T {
        enter(|| {
            let actual = self.element_type()?;
            let is_byte = |element| matches!(element, ElementType::U8 | ElementType::Vu8);
            let fits = |it: ElementType| {
                wanted.map_or(it.is_numeric(), |wanted| {
                    wanted == it || is_byte(wanted) && is_byte(it)
                })
            };
            let start =
                self.start(wanted.map_or("uniform array", ElementType::tag), fits, is_written)?;
            Ok(start.wrapping_byte_add(self.base * actual.size()).cast())
        })
    }

    fn values(&self, is_written: bool) -> *mut SCM {
        let start =
            enter(|| self.start("non-uniform array", |it| it == ElementType::Any, is_written));
        start.cast::<SCM>().wrapping_add(self.base)
    }

    fn bits(&self, is_written: bool) -> *mut u32 {
        let start = enter(|| self.start("bit array", |it| it == ElementType::Bit, is_written));
        start.cast::<u32>().wrapping_add(self.base / 32)
    }

    fn position(&self, indices: &[Value]) -> Result<ssize_t> {
        Ok(self.array.to::<Array>()?.position(indices)?.wrapping_sub(self.base) as ssize_t)
    }
}

/// Fill in a handle for an array of one dimension, and report its length and its step.
pub(super) unsafe fn open_vector<'a>(
    vector: SCM,
    handle: *mut scm_t_array_handle,
    length: *mut usize,
    step: *mut ssize_t,
) -> &'a scm_t_array_handle {
    scm_array_get_handle(vector, handle);
    if (*handle).ndims != 1 {
        enter(|| Err(Error::wrong_type(0, "vector", vector)))
    }
    store(length, (*handle).dim0.length());
    store(step, (*handle).dim0.increment);
    &*handle
}

/// A uniform vector on `count` elements from `malloc`, which it frees when it is collected.
pub(super) unsafe fn take_vector<T>(element: ElementType, data: *mut T, count: usize) -> SCM {
    fn release(vector: Value, _: Value) {
        // SAFETY: the vector owns its data, and nothing can reach it now.
        vector.cast::<Bytevector>().inspect(|it| unsafe { libc::free(it.as_ptr().cast()) });
    }
    enter(|| {
        let length = elements(data.cast::<u8>(), count.saturating_mul(element.size()))?.len();
        let vector = Bytevector::borrowing(element, data.cast(), length, Value::FALSE).into();
        gc::add_finalizer(vector, Finalizer { run: release, data: Value::FALSE });
        gc::register_external_allocation(length);
        gc::run_due_finalizers();
        Ok(vector)
    })
}

/// Return how far the element at the list INDICES is from the first one of the array of HANDLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_pos(
    handle: *mut scm_t_array_handle,
    indices: SCM,
) -> ssize_t {
    enter(|| (*handle).position(&argument::<List>(indices, 2)?.to_vec()))
}

/// Like `scm_array_handle_pos`, for the one index IDX0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_pos_1(
    handle: *mut scm_t_array_handle,
    idx0: ssize_t,
) -> ssize_t {
    enter(|| (*handle).position(&[idx0.into()]))
}

/// Like `scm_array_handle_pos`, for the two indices IDX0 and IDX1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_pos_2(
    handle: *mut scm_t_array_handle,
    idx0: ssize_t,
    idx1: ssize_t,
) -> ssize_t {
    enter(|| (*handle).position(&[idx0.into(), idx1.into()]))
}

/// Return the element at position POS of the array of HANDLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_ref(
    handle: *mut scm_t_array_handle,
    pos: ssize_t,
) -> SCM {
    root_ref((*handle).vector, (*handle).base.wrapping_add_signed(pos))
}

/// Store VAL at position POS of the array of HANDLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_set(
    handle: *mut scm_t_array_handle,
    pos: ssize_t,
    val: SCM,
) {
    root_set((*handle).vector, (*handle).base.wrapping_add_signed(pos), val)
}

/// Return what `array-type` does for the array of HANDLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_element_type(handle: *mut scm_t_array_handle) -> SCM {
    enter(|| (*handle).element_type().map(Value::from))
}

/// Return the first element of the array of HANDLE, which must be one of Scheme values, to read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_elements(handle: *mut scm_t_array_handle) -> *const SCM {
    (*handle).values(false)
}

/// Like `scm_array_handle_elements`, to read and write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_writable_elements(
    handle: *mut scm_t_array_handle,
) -> *mut SCM {
    (*handle).values(true)
}

/// Return the first element of the array of HANDLE, which must be one of numbers, to read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_uniform_elements(
    handle: *mut scm_t_array_handle,
) -> *const c_void {
    (*handle).numbers(None, false)
}

/// Like `scm_array_handle_uniform_elements`, to read and write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_uniform_writable_elements(
    handle: *mut scm_t_array_handle,
) -> *mut c_void {
    (*handle).numbers(None, true)
}

/// Return how many bytes each element takes in the array of HANDLE, which must be one of numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_uniform_element_size(
    handle: *mut scm_t_array_handle,
) -> usize {
    enter(|| {
        (*handle).start("uniform array", ElementType::is_numeric, false)?;
        Ok((*handle).element_type()?.size())
    })
}

/// Return the word that holds the first element of the bit array of HANDLE, to read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_bit_elements(
    handle: *mut scm_t_array_handle,
) -> *const u32 {
    (*handle).bits(false)
}

/// Like `scm_array_handle_bit_elements`, to read and write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_bit_writable_elements(
    handle: *mut scm_t_array_handle,
) -> *mut u32 {
    (*handle).bits(true)
}

/// Return which bit of its word the first element of the bit array of HANDLE is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_array_handle_bit_elements_offset(
    handle: *mut scm_t_array_handle,
) -> usize {
    (*handle).base % 32
}

/// Fill in HANDLE for VEC, store its length in LENP and the distance between its elements in INCP,
/// unless they are NULL, and return the first element, to read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_vector_elements(
    vec: SCM,
    handle: *mut scm_t_array_handle,
    lenp: *mut usize,
    incp: *mut ssize_t,
) -> *const SCM {
    open_vector(vec, handle, lenp, incp).values(false)
}

/// Like `scm_vector_elements`, to read and write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_vector_writable_elements(
    vec: SCM,
    handle: *mut scm_t_array_handle,
    lenp: *mut usize,
    incp: *mut ssize_t,
) -> *mut SCM {
    open_vector(vec, handle, lenp, incp).values(true)
}

/// Like `scm_vector_elements` for a bit vector, and store in OFFP which bit of the first word its
/// first element is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_bitvector_elements(
    vec: SCM,
    handle: *mut scm_t_array_handle,
    offp: *mut usize,
    lenp: *mut usize,
    incp: *mut ssize_t,
) -> *const u32 {
    scm_bitvector_writable_elements(vec, handle, offp, lenp, incp)
}

/// Like `scm_bitvector_elements`, to read and write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_bitvector_writable_elements(
    vec: SCM,
    handle: *mut scm_t_array_handle,
    offp: *mut usize,
    lenp: *mut usize,
    incp: *mut ssize_t,
) -> *mut u32 {
    let words = open_vector(vec, handle, lenp, incp).bits(true);
    store(offp, scm_array_handle_bit_elements_offset(handle));
    words
}

/// Return whether OBJ is an array of any kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_array(obj: SCM) -> c_int {
    obj.is::<Array>().into()
}

/// Return whether OBJ is an array whose `array-type` is KIND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_is_typed_array(obj: SCM, kind: SCM) -> c_int {
    enter(|| {
        Ok(obj.cast::<Array>().is_some_and(|it| Value::from(it.element_type()) == kind).into())
    })
}

/// Return the number of dimensions of ARRAY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_array_rank(array: SCM) -> usize {
    enter(|| Ok(argument::<Array>(array, 1)?.rank()))
}

/// Return the length of the first dimension of ARRAY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_array_length(array: SCM) -> usize {
    enter(|| builtin!("array-length", array)?.to())
}

fn element_at(array: Value, indices: &[Value]) -> Result<(Storage, usize)> {
    let array = argument::<Array>(array, 1)?;
    Ok((array.root(), array.position(indices)?))
}

/// Return the element of ARRAY at index IDX0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_array_ref_1(array: SCM, idx0: ssize_t) -> SCM {
    enter(|| element_at(array, &[idx0.into()]).map(|(root, at)| root.get(at)))
}

/// Return the element of ARRAY at the indices IDX0 and IDX1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_array_ref_2(array: SCM, idx0: ssize_t, idx1: ssize_t) -> SCM {
    enter(|| element_at(array, &[idx0.into(), idx1.into()]).map(|(root, at)| root.get(at)))
}

/// Store OBJ in ARRAY at index IDX0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_array_set_1_x(array: SCM, obj: SCM, idx0: ssize_t) {
    enter(|| element_at(array, &[idx0.into()]).and_then(|(root, at)| root.set(at, obj)))
}

/// Store OBJ in ARRAY at the indices IDX0 and IDX1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_array_set_2_x(array: SCM, obj: SCM, idx0: ssize_t, idx1: ssize_t) {
    enter(|| {
        element_at(array, &[idx0.into(), idx1.into()]).and_then(|(root, at)| root.set(at, obj))
    })
}
