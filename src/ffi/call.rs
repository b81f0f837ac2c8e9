//! C functions as procedures.
//!
//! One whose parameters and result are all integers or pointers is called directly, and any other
//! through libffi.

use super::types::Raw;
use super::{CType, Pointer};
use crate::bytecode::Program;
use crate::gc::Trace;
use crate::sys;
use crate::value::{
    Arity, Bytevector, ElementType, Error, List, Native, Result, Value, native_type, values,
};
use crate::vm::foreign::{self, MOST_ARGUMENTS};
use libffi::middle::Cif;

#[derive(Trace)]
pub struct Signature {
    #[trace(skip)]
    pub(super) result: CType,
    #[trace(skip)]
    pub(super) parameters: Vec<CType>,
    #[trace(skip)]
    pub(super) cif: Cif,
    is_all_words: bool,
}
native_type!(Signature, "foreign-signature");

impl Signature {
    /// The types are the first and the third argument of the calling primitive.
    pub fn new(result: Value, parameters: List) -> Result<Native<Signature>> {
        let (result, parameters) = (CType::of_result(result, 1)?, CType::all(parameters, 3)?);
        let cif = Cif::try_new(parameters.iter().map(CType::for_libffi), result.for_libffi())
            .map_err(|_| Error::misc("this machine cannot call a function of that type", &[]))?;
        let is_all_words = parameters.len() <= MOST_ARGUMENTS
            && parameters.iter().chain([&result]).all(CType::is_word);
        Ok(Native::new(Signature { result, parameters, cif, is_all_words }))
    }

    /// The result, and the error number that the function left.
    fn call_directly(&self, function: usize, arguments: &[Value]) -> Result<(Value, i32)> {
        let mut words = [0; MOST_ARGUMENTS];
        for ((word, parameter), &argument) in words.iter_mut().zip(&self.parameters).zip(arguments)
        {
            *word = parameter.encode(argument)?[0] as usize;
        }
        // SAFETY: see the module.
        let (word, errno) = unsafe { call_noting_errno(function, &words[..arguments.len()]) }?;
        Ok((self.result.decode([word as u64, 0]), errno))
    }

    fn call_through_libffi(&self, function: usize, arguments: &[Value]) -> Result<(Value, i32)> {
        let (mut few, mut many) = (([[0; 2]; 8], [0; 8]), (Vec::new(), Vec::new()));
        let (raws, places): (&mut [Raw], &mut [usize]) = if arguments.len() <= few.0.len() {
            (&mut few.0, &mut few.1)
        } else {
            many.0.resize(arguments.len(), [0; 2]);
            many.1.resize(arguments.len(), 0);
            (&mut many.0, &mut many.1)
        };
        for (index, (parameter, &argument)) in self.parameters.iter().zip(arguments).enumerate() {
            raws[index] = parameter.encode(argument)?;
            places[index] = match parameter {
                CType::Struct(_) => raws[index][0] as usize,
                _ => raws[index].as_mut_ptr() as usize,
            };
        }
        let mut raw: Raw = [0; 2];
        // libffi may store whole registers, beyond the end of a small struct.
        let structure = matches!(self.result, CType::Struct(_))
            .then(|| Bytevector::new(ElementType::Vu8, self.result.size().max(size_of::<Raw>())));
        let result = structure.map_or(raw.as_mut_ptr() as usize, |it| it.as_ptr() as usize);
        let words =
            [self.cif.as_raw_ptr() as usize, function, result, places.as_mut_ptr() as usize];
        // SAFETY: these are the arguments of `ffi_call`, and each place has the size of its type.
        let (_, errno) =
            unsafe { call_noting_errno(libffi::raw::ffi_call as *const () as usize, &words) }?;
        let structure = structure.map(|bytes| Pointer::into_bytevector(bytes, 0).into());
        Ok((structure.unwrap_or_else(|| self.result.decode(raw)), errno))
    }
}

/// # Safety
/// As for [`foreign::call`].
#[inline]
unsafe fn call_noting_errno(function: usize, arguments: &[usize]) -> Result<(usize, i32)> {
    // SAFETY: `errno` is this thread's own, and the caller vouches for the function.
    unsafe {
        *libc::__errno_location() = 0;
        foreign::call(function, arguments).map(|result| (result, sys::errno()))
    }
}

/// A procedure that calls `function`, and returns `errno` as a second value if that is wanted.
pub fn procedure_for(function: Pointer, signature: Native<Signature>, errno: bool) -> Program {
    fn run(procedure: Program, arguments: &[Value]) -> Result<Value> {
        let free = procedure.free();
        let function = free[0].get().to::<Pointer>()?;
        let signature = free[1].get().to::<Native<Signature>>()?;
        // A wrong argument says more than a null function does, and is reported first.
        if function.address() == 0 {
            let mut given = signature.parameters.iter().zip(arguments);
            given.try_for_each(|(parameter, &argument)| parameter.encode(argument).map(drop))?;
        }
        let (result, errno) = match signature.is_all_words {
            true => signature.call_directly(function.non_null()?, arguments)?,
            false => signature.call_through_libffi(function.non_null()?, arguments)?,
        };
        Ok(if free[2].get().is_true() { values(&[result, errno.into()]) } else { result })
    }
    let arity = Arity::exactly(signature.parameters.len() as u32);
    Program::builtin(Value::FALSE, arity, run, &[function.into(), signature.into(), errno.into()])
}
