//! Procedures as C functions.

use super::{CType, Pointer, Signature};
use crate::gc::{GcVec, Trace};
use crate::value::{Bytevector, Error, Native, Procedure, Result, Value, native_type};
use crate::vm;
use crate::vm::{Thread, foreign::enter};
use libffi::low::{self, ffi_cif, ffi_closure};
use std::ffi::c_void;

/// The function is good for as long as this is reachable.
#[derive(Trace)]
struct Callback {
    procedure: Value,
    signature: Native<Signature>,
    #[trace(skip)]
    closure: *mut ffi_closure,
}
native_type!(Callback, "foreign-callback");

impl Drop for Callback {
    fn drop(&mut self) {
        // SAFETY: the closure came from libffi, and nothing can call it any more.
        unsafe { low::closure_free(self.closure) }
    }
}

impl Callback {
    /// # Safety
    /// The places must be those that libffi gives a closure with this signature.
    unsafe fn run(&self, result: *mut u8, places: *const *const c_void) -> Result<()> {
        let signature = self.signature;
        let argument = |(index, parameter): (usize, &CType)| {
            // SAFETY: there is a place of the right size for each parameter.
            let bytes = unsafe {
                std::slice::from_raw_parts((*places.add(index)).cast(), parameter.size())
            };
            match parameter {
                CType::Struct(_) => {
                    Pointer::into_bytevector(Bytevector::from_bytes(bytes), 0).into()
                }
                _ => parameter.load(bytes),
            }
        };
        let arguments: GcVec<Value> =
            signature.parameters.iter().enumerate().map(argument).collect();
        let returned = vm::call(self.procedure, &arguments)?;
        let raw =
            signature.result.encode(returned.unpack().first().copied().unwrap_or(returned))?;
        let (source, size) = match signature.result {
            CType::Struct(_) => (raw[0] as *const u8, signature.result.size()),
            // libffi wants a narrow integer widened to a word.
            CType::Integer { .. } => (raw.as_ptr().cast(), size_of::<low::ffi_arg>()),
            _ => (raw.as_ptr().cast(), signature.result.size()),
        };
        // SAFETY: the result has room for its type, and for a word.
        unsafe { result.copy_from(source, size) };
        Ok(())
    }
}

unsafe extern "C" fn on_call(
    _: &ffi_cif,
    result: &mut c_void,
    places: *const *const c_void,
    callback: &Callback,
) {
    // SAFETY: libffi is the caller. This is a way in from C like any export, from any thread.
    enter(
        || Thread::attach(vm::Stack::default()),
        || unsafe { callback.run(std::ptr::from_mut(result).cast(), places) },
    )
}

/// A pointer to a C function that calls `procedure`, and that lasts as long as the pointer does.
pub fn pointer_for(procedure: Procedure, signature: Native<Signature>) -> Result<Pointer> {
    let (closure, code) = low::try_closure_alloc().ok_or_else(Error::out_of_memory)?;
    let callback = Native::new(Callback { procedure: procedure.into(), signature, closure });
    // SAFETY: the callback never moves, and keeps the signature alive.
    unsafe {
        low::prep_closure(closure, signature.cif.as_raw_ptr(), on_call, callback.get(), code)
    }
    .map_err(|_| Error::misc("this machine cannot make a function of that type", &[]))?;
    Ok(Pointer::owned_by(code.as_ptr() as usize, callback.into()))
}
