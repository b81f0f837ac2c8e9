//! The file system.

use super::{Outcome, checked, copied, errno, plain_calls};
use std::ffi::{CStr, CString, c_char};
use std::ptr::NonNull;

plain_calls! {
    fn access(path: &CStr, how: i32);
    fn chdir(path: &CStr);
    fn chmod(path: &CStr, mode: u32);
    fn chown(path: &CStr, owner: u32, group: u32);
    fn chroot(path: &CStr);
    fn fchdir(fd: i32);
    fn fchmod(fd: i32, mode: u32);
    fn fchown(fd: i32, owner: u32, group: u32);
    fn link(old: &CStr, new: &CStr);
    fn mkdir(path: &CStr, mode: u32);
    fn mknod(path: &CStr, mode: u32, device: u64);
    fn rename(old: &CStr, new: &CStr);
    fn rmdir(path: &CStr);
    fn symlink(target: &CStr, path: &CStr);
    fn truncate(path: &CStr, length: i64);
    fn unlink(path: &CStr);
}

/// Set the mask for the modes of new files, and return the old one.
pub fn set_umask(mask: u32) -> u32 {
    // SAFETY: no memory is involved.
    unsafe { libc::umask(mask) }
}

pub fn sync() {
    // SAFETY: no memory is involved.
    unsafe { libc::sync() }
}

/// `fstatat`.
pub fn status(directory: i32, path: &CStr, flags: i32) -> Outcome<libc::stat> {
    // SAFETY: the structure is plain data, which the call fills.
    unsafe {
        let mut status = std::mem::zeroed();
        checked(libc::fstatat(directory, path.as_ptr(), &mut status, flags)).map(|_| status)
    }
}

/// Set the times of access and modification of a path, or of the open file `fd` if there is none.
pub fn set_times(
    fd: i32,
    path: Option<&CStr>,
    times: &[libc::timespec; 2],
    flags: i32,
) -> Outcome<i32> {
    // SAFETY: the path is a C string, and there are two times.
    checked(unsafe {
        match path {
            Some(path) => libc::utimensat(fd, path.as_ptr(), times.as_ptr(), flags),
            None => libc::futimens(fd, times.as_ptr()),
        }
    })
}

/// Let `fill` overwrite the end of a copy of `template`, and return the name that results.
fn from_template<T>(
    template: &CStr,
    fill: impl FnOnce(*mut c_char) -> Outcome<T>,
) -> Outcome<(T, Vec<u8>)> {
    let mut name = CString::from(template).into_bytes_with_nul();
    let made = fill(name.as_mut_ptr().cast())?;
    name.pop();
    Ok((made, name))
}

/// Create and open a file whose name is `template` with its final `XXXXXX` replaced.
pub fn make_temporary_file(template: &CStr, flags: i32) -> Outcome<(i32, Vec<u8>)> {
    // SAFETY: the name is a writable C string.
    from_template(template, |name| checked(unsafe { libc::mkostemp(name, flags) }))
}

pub fn make_temporary_directory(template: &CStr) -> Outcome<Vec<u8>> {
    // SAFETY: the name is a writable C string.
    let make = |name| NonNull::new(unsafe { libc::mkdtemp(name) }).ok_or_else(errno);
    from_template(template, make).map(|(_, name)| name)
}

/// An open directory. Unlike Rust's own, it lists `.` and `..` and can be rewound.
pub struct Directory(NonNull<libc::DIR>);

impl Directory {
    pub fn open(path: &CStr) -> Outcome<Directory> {
        // SAFETY: the path is a C string.
        NonNull::new(unsafe { libc::opendir(path.as_ptr()) }).map(Directory).ok_or_else(errno)
    }

    pub fn next_name(&mut self) -> Outcome<Option<Vec<u8>>> {
        // SAFETY: the stream is open, and the entry is good until the next call.
        unsafe {
            *libc::__errno_location() = 0;
            match libc::readdir(self.0.as_ptr()) {
                entry if !entry.is_null() => Ok(copied((&raw const (*entry).d_name).cast())),
                _ if errno() == 0 => Ok(None),
                _ => Err(errno()),
            }
        }
    }

    pub fn rewind(&mut self) {
        // SAFETY: the stream is open.
        unsafe { libc::rewinddir(self.0.as_ptr()) }
    }
}

impl Drop for Directory {
    fn drop(&mut self) {
        // SAFETY: the stream is open.
        unsafe { libc::closedir(self.0.as_ptr()) };
    }
}
