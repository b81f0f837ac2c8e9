//! Socket addresses as C has them.

use super::arguments::{elements, store};
use super::{SCM, enter};
use crate::builtins::network::addresses::{address_value, whole_address};
use crate::gc::GcVec;
use crate::value::{Error, List, Result, Value};
use libc::sockaddr;
use std::ffi::c_uint;

unsafe fn hand_over(parts: &[Value], size: *mut usize) -> Result<*mut sockaddr> {
    let address = whole_address(parts)?;
    // Any address fits the block, whose zeros end a path.
    let copy = libc::calloc(1, size_of::<libc::sockaddr_storage>()).cast::<u8>();
    if copy.is_null() {
        return Err(Error::out_of_memory());
    }
    copy.copy_from_nonoverlapping(address.as_ptr(), address.len());
    store(size, address.len());
    Ok(copy.cast())
}

/// Return a copy, from `malloc`, of the socket address ADDRESS, and store its size in ADDRESS_SIZE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_to_sockaddr(address: SCM, address_size: *mut usize) -> *mut sockaddr {
    enter(|| hand_over(&[address], address_size))
}

/// Like `scm_to_sockaddr`, for what `scm_make_socket_address` makes of FAMILY, ADDRESS and ARGS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_make_socket_address(
    family: SCM,
    address: SCM,
    args: SCM,
    address_size: *mut usize,
) -> *mut sockaddr {
    enter(|| {
        let parts: GcVec<_> =
            [family, address].into_iter().chain(args.to::<List>()?.iter()).collect();
        hand_over(&parts, address_size)
    })
}

/// Return the socket address object for the ADDRESS_SIZE bytes at ADDRESS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_from_sockaddr(address: *const sockaddr, address_size: c_uint) -> SCM {
    enter(|| address_value(elements(address.cast(), address_size as usize)?))
}
