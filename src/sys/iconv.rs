//! Conversion between encodings.

use super::{Outcome, errno};
use std::ffi::CString;

pub struct Iconv(libc::iconv_t);

/// How far one call got, and why it stopped.
pub struct Progress {
    pub consumed: usize,
    pub produced: usize,
    pub outcome: Outcome<()>,
}

impl Iconv {
    pub fn open(to: &str, from: &str) -> Option<Iconv> {
        let (to, from) = (CString::new(to).ok()?, CString::new(from).ok()?);
        // SAFETY: both are C strings.
        let descriptor = unsafe { libc::iconv_open(to.as_ptr(), from.as_ptr()) };
        (descriptor as isize != -1).then(|| Iconv(descriptor))
    }

    /// Convert what fits. With no input, write what returns the output to its initial shift state.
    pub fn convert(&mut self, input: Option<&[u8]>, output: &mut [u8]) -> Progress {
        let length = input.map_or(0, <[u8]>::len);
        let mut from = input.map_or(std::ptr::null_mut(), |it| it.as_ptr().cast_mut().cast());
        let (mut left, mut to, mut room) = (length, output.as_mut_ptr().cast(), output.len());
        // SAFETY: the pointers and counts describe the slices, and the input is only read.
        let result = unsafe { libc::iconv(self.0, &mut from, &mut left, &mut to, &mut room) };
        let outcome = if result == usize::MAX { Err(errno()) } else { Ok(()) };
        Progress { consumed: length - left, produced: output.len() - room, outcome }
    }
}

impl Drop for Iconv {
    fn drop(&mut self) {
        // SAFETY: the descriptor is open.
        unsafe { libc::iconv_close(self.0) };
    }
}
