//! What code has for its native addresses while it has no native code. Both lead to the interpreter.

type Stub = unsafe extern "C" fn();

#[cfg(target_arch = "x86_64")]
unsafe extern "C" {
    fn libscheme_default_entry();
    fn libscheme_default_resume();
}

/// Elsewhere no native code ever jumps to them, so any address will do.
#[cfg(not(target_arch = "x86_64"))]
unsafe extern "C" {
    #[link_name = "abort"]
    fn libscheme_default_entry();
    #[link_name = "abort"]
    fn libscheme_default_resume();
}

pub const DEFAULT_RESUME: Stub = libscheme_default_resume;

#[inline(always)]
pub fn default_entry() -> usize {
    libscheme_default_entry as Stub as usize
}

#[inline(always)]
pub fn default_resume() -> usize {
    DEFAULT_RESUME as usize
}
