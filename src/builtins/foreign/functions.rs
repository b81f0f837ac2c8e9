//! Between C functions and procedures.

use crate::bytecode::Program;
use crate::ffi::{self, Pointer, Signature};
use crate::value::{List, Procedure, Result, Value};
use libscheme_macros::primitive;

/// Return a procedure that calls the C function at FUNC-PTR, which takes ARG-TYPES and returns
/// RETURN-TYPE. The variant with errno returns that as a second value.
#[primitive("function->procedure", internal, c = "scm_pointer_to_procedure", with = "false")]
#[primitive(
    "function->procedure/errno",
    internal,
    c = "scm_pointer_to_procedure_with_errno",
    with = "true"
)]
fn to_procedure<const ERRNO: bool>(
    return_type: Value,
    func_ptr: Value,
    arg_types: Value,
) -> Result<Program> {
    let make = || {
        let signature = Signature::new(return_type, arg_types.to()?)?;
        Ok(ffi::procedure_for(func_ptr.to()?, signature, ERRNO))
    };
    make().map_err(|error: crate::value::Error| error.in_procedure("pointer->procedure"))
}

/// Return a pointer to a C function that takes ARG-TYPES, calls PROC and returns RETURN-TYPE. The
/// function lasts as long as the pointer is reachable.
#[primitive("procedure->pointer", internal, c = "scm_procedure_to_pointer")]
fn to_pointer(return_type: Value, proc: Procedure, arg_types: List) -> Result<Pointer> {
    ffi::pointer_for(proc, Signature::new(return_type, arg_types)?)
}
