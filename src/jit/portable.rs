//! The interface of the native compiler, on processors that it has no back end for.

use super::Entry;
use crate::bytecode::{CodeRef, Pc};
use crate::value::{Error, Result, Variable};
use crate::vm::foreign::Landing;
use crate::vm::{Next, Thread};

pub fn compile(_: CodeRef, _: Option<Pc>) {}

pub fn variable_changed(_: Variable) {}

pub fn code_changed(_: &[CodeRef]) {}

pub fn closure_changed() {}

/// # Safety
/// Never called: no code has a native address.
pub unsafe fn enter(_: &Thread, _: Entry) -> Result<Next> {
    unreachable!("there is no native code")
}

/// # Safety
/// Never called: no native code makes a landing.
pub(crate) unsafe fn land(_: &Thread, _: &Landing, _: Error) -> ! {
    unreachable!("there is no native code")
}
