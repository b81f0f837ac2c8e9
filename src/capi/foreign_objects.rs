//! Foreign objects: words of C data with a type and a finalizer.

use super::SCM;
use super::arguments::{argument, elements};
use super::entry::{enter, enter_as};
use super::procedures::Callback;
use super::types::{scm_t_bits, scm_t_signed_bits, scm_t_struct_finalize};
use crate::builtins::foreign_objects::{ForeignType, make_type};
use crate::bytecode::Program;
use crate::printer;
use crate::value::{Arity, Error, Result, Struct, Value, Vtable};
use crate::vm::foreign;
use std::ffi::c_void;
use std::ptr::null_mut;

fn call_finalizer(program: Program, arguments: &[Value]) -> Result<Value> {
    // SAFETY: the callback was made from an `scm_t_struct_finalize`.
    unsafe { foreign::call(Callback::of(program)?.function, &[arguments[0].bits()])? };
    Ok(Value::UNSPECIFIED)
}

/// Return a type of foreign object called by the symbol NAME, with a word for each symbol in the
/// list SLOTS. FINALIZER, unless it is NULL, is called with each object that has become
/// unreachable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_foreign_object_type(
    name: SCM,
    slots: SCM,
    finalizer: scm_t_struct_finalize,
) -> SCM {
    enter_as("make-foreign-object-type", || {
        let finalizer = finalizer.map(|function| {
            let callback = Callback::boxed(function as usize, null_mut());
            let arity = Arity::exactly(1);
            Program::builtin(Value::FALSE, arity, call_finalizer, &[callback])
        });
        make_type(argument(name, 1)?, argument(slots, 2)?, finalizer.into()).map(Value::from)
    })
}

/// Throw `wrong-type-arg` unless VAL is a foreign object of the type KIND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_assert_foreign_object_type(kind: SCM, val: SCM) {
    if val.cast::<Struct>().is_none_or(|object| Value::from(object.vtable()) != kind) {
        enter(|| {
            let name = printer::to_string(argument::<Vtable>(kind, 1)?.name(), false)?;
            Err(Error::wrong_type(0, &name, val))
        })
    }
}

/// Return a foreign object of the type KIND whose first slots hold the N pointers in VALS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_foreign_object_n(
    kind: SCM,
    n: usize,
    vals: *mut *mut c_void,
) -> SCM {
    enter(|| Ok(argument::<ForeignType>(kind, 1)?.instantiate(elements(vals.cast(), n)?)?.into()))
}

/// Return a foreign object of the type KIND whose slots hold zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_foreign_object_0(kind: SCM) -> SCM {
    scm_make_foreign_object_n(kind, 0, null_mut())
}

/// Return a foreign object of the type KIND whose first slot holds VAL0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_foreign_object_1(kind: SCM, val0: *mut c_void) -> SCM {
    scm_make_foreign_object_n(kind, 1, [val0].as_mut_ptr())
}

/// Return a foreign object of the type KIND whose first slots hold VAL0 and VAL1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_foreign_object_2(
    kind: SCM,
    val0: *mut c_void,
    val1: *mut c_void,
) -> SCM {
    scm_make_foreign_object_n(kind, 2, [val0, val1].as_mut_ptr())
}

/// Return a foreign object of the type KIND whose first slots hold VAL0, VAL1 and VAL2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_make_foreign_object_3(
    kind: SCM,
    val0: *mut c_void,
    val1: *mut c_void,
    val2: *mut c_void,
) -> SCM {
    scm_make_foreign_object_n(kind, 3, [val0, val1, val2].as_mut_ptr())
}

/// Return slot N of the foreign object OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_foreign_object_unsigned_ref(obj: SCM, n: usize) -> scm_t_bits {
    enter_as("foreign-object-ref", || argument::<Struct>(obj, 1)?.get_unboxed(n))
}

/// Store VAL in slot N of the foreign object OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_foreign_object_unsigned_set_x(obj: SCM, n: usize, val: scm_t_bits) {
    enter_as("foreign-object-set!", || argument::<Struct>(obj, 1)?.set_unboxed(n, val))
}

/// Return slot N of the foreign object OBJ as a signed integer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_foreign_object_signed_ref(obj: SCM, n: usize) -> scm_t_signed_bits {
    scm_foreign_object_unsigned_ref(obj, n) as scm_t_signed_bits
}

/// Store the signed integer VAL in slot N of the foreign object OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_foreign_object_signed_set_x(
    obj: SCM,
    n: usize,
    val: scm_t_signed_bits,
) {
    scm_foreign_object_unsigned_set_x(obj, n, val as scm_t_bits)
}

/// Return slot N of the foreign object OBJ as a pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_foreign_object_ref(obj: SCM, n: usize) -> *mut c_void {
    scm_foreign_object_unsigned_ref(obj, n) as *mut c_void
}

/// Store the pointer VAL in slot N of the foreign object OBJ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_foreign_object_set_x(obj: SCM, n: usize, val: *mut c_void) {
    scm_foreign_object_unsigned_set_x(obj, n, val as scm_t_bits)
}
