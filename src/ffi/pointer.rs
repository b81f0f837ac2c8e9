//! Pointer objects: `[header, address, owner]`, in a cell that is scanned conservatively.

use crate::gc::{self, Finalizer, Kind};
use crate::types::equal::{self, Extension};
use crate::value::{Bytevector, ElementType, Error, Global, Result, Tag, Value, handle, list, sym};
use crate::vm::{dynamic, foreign};
use std::ffi::CStr;

handle!(Pointer, "pointer", |value| value.has_tag(Tag::Pointer));

impl Pointer {
    /// A new pointer, which keeps `owner` alive.
    pub fn owned_by(address: usize, owner: Value) -> Pointer {
        equal::POINTERS.get_or_init(|| Extension {
            equal: |a, b| Ok(Pointer(a).address() == Pointer(b).address()),
            hash: |pointer| equal::mix(0, Pointer(pointer).address() as u64),
        });
        let words = [Tag::Pointer.header(0, 0), address, owner.bits()];
        // SAFETY: this is the layout.
        Pointer(unsafe { Value::from_words(Kind::Conservative, words) })
    }

    /// All the null pointers that this returns are one object.
    pub fn new(address: usize) -> Pointer {
        static NULL: Global<Pointer> = Global::new();
        let fresh = || Pointer::owned_by(address, Value::FALSE);
        if address == 0 { NULL.get_or_init(fresh) } else { fresh() }
    }

    /// A pointer whose address is passed to the C function `finalizer` once it is unreachable,
    /// unless that is zero.
    pub fn with_finalizer(address: usize, finalizer: usize) -> Pointer {
        if finalizer == 0 {
            return Pointer::new(address);
        }
        let pointer = Pointer::owned_by(address, Value::FALSE);
        pointer.add_finalizer(Pointer::new(finalizer));
        pointer
    }

    pub fn into_bytevector(bytes: Bytevector, offset: usize) -> Pointer {
        Pointer::owned_by(bytes.as_ptr() as usize + offset, bytes.into())
    }

    #[inline]
    pub fn address(self) -> usize {
        // SAFETY: word 1 is the address.
        unsafe { *self.0.words().add(1) }
    }

    pub fn non_null(self) -> Result<usize> {
        let message = "null pointer dereference";
        match self.address() {
            0 => Err(Error::new(sym!("null-pointer-error"), message, &[], list(&[]))),
            address => Ok(address),
        }
    }

    /// Call the C function at `function`, which is not null, when this pointer is unreachable.
    pub fn add_finalizer(self, function: Pointer) {
        fn run(pointer: Value, function: Value) {
            let (function, address) = (Pointer(function).address(), Pointer(pointer).address());
            // SAFETY: see the module. A finalizer has nobody to report an error to.
            _ = dynamic::catch(Value::TRUE, || unsafe { foreign::call(function, &[address]) });
        }
        gc::add_finalizer(self.0, Finalizer { run, data: function.0 });
    }

    /// The `length` bytes at `offset` from the address, as a bytevector that shares them.
    pub fn view(self, element: ElementType, offset: usize, length: usize) -> Result<Bytevector> {
        let start = self.non_null()?.checked_add(offset).filter(|start| {
            start.checked_add(length).is_some_and(|end| end <= isize::MAX as usize)
        });
        let start = start.ok_or_else(|| Error::out_of_range(2, length))?;
        // SAFETY: see the module.
        Ok(unsafe { Bytevector::borrowing(element, start as *mut u8, length, self.0) })
    }

    /// The bytes up to the first zero.
    pub fn terminated_bytes(self) -> Result<&'static [u8]> {
        // SAFETY: see the module.
        Ok(unsafe { CStr::from_ptr(self.non_null()? as *const _) }.to_bytes())
    }

    /// The value whose bits the address is.
    pub fn to_value(self) -> Result<Value> {
        // SAFETY: see the module.
        Ok(unsafe { Value::from_bits(self.non_null()?) })
    }
}
