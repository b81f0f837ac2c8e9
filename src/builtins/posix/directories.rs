//! Directories.

use super::files::call_for_path;
use super::{File, call, perform, text};
use crate::gc::{Lock, Trace};
use crate::sys::files::{self, Directory};
use crate::types::port::{to_c_string, with_descriptors};
use crate::value::{Error, Native, Result, Str, Value, native_type};
use libscheme_macros::primitive;

/// Empty once closed.
#[derive(Trace)]
struct Stream(#[trace(skip)] Lock<Option<Directory>>);
native_type!(Stream, "directory stream");

/// Create the directory NAME with the permissions MODE, by default all, less the umask.
#[primitive("mkdir", c = "scm_mkdir")]
fn mkdir(name: Str, mode: Option<u32>) -> Result<()> {
    let name = to_c_string(name)?;
    perform(|| files::mkdir(&name, mode.unwrap_or(0o777)))
}

/// Create a directory whose name is TEMPLATE with its final XXXXXX replaced, and return that name.
#[primitive("mkdtemp", c = "scm_mkdtemp")]
fn mkdtemp(template: Str) -> Result<Value> {
    let template = to_c_string(template)?;
    call(|| files::make_temporary_directory(&template)).map(text)
}

/// Remove the empty directory NAME.
#[primitive("rmdir", c = "scm_rmdir")]
fn rmdir(name: Str) -> Result<()> {
    let name = to_c_string(name)?;
    perform(|| files::rmdir(&name))
}

/// Make DIRECTORY, a name or an open file, the working directory.
#[primitive("chdir", c = "scm_chdir")]
fn chdir(directory: Value) -> Result<()> {
    match File::new(directory)? {
        File::Named(name) => perform(|| files::chdir(&name)),
        File::Open(fd) => perform(|| files::fchdir(fd)),
    }
}

/// Make the directory NAME the root of this process's file names.
#[primitive("chroot", c = "scm_chroot")]
fn chroot(name: Str) -> Result<()> {
    let name = to_c_string(name)?;
    perform(|| files::chroot(&name))
}

/// Return the name of the working directory.
#[primitive("getcwd", c = "scm_getcwd")]
fn getcwd() -> Result<Value> {
    call_for_path(std::env::current_dir)
}

/// Return a stream of the entries of the directory NAME, for `readdir'.
#[primitive("opendir", c = "scm_opendir")]
fn opendir(name: Str) -> Result<Native<Stream>> {
    let name = to_c_string(name)?;
    let directory = with_descriptors(|| Directory::open(&name))?.map_err(Error::system)?;
    Ok(Native::new(Stream(Lock::new(Some(directory)))))
}

/// Return #t if OBJ came from `opendir'.
#[primitive("directory-stream?", c = "scm_directory_stream_p")]
fn is_directory_stream(obj: Value) -> bool {
    obj.is::<Native<Stream>>()
}

fn with_open<T>(stream: Native<Stream>, body: impl FnOnce(&mut Directory) -> T) -> Result<T> {
    let mut directory = stream.get().0.lock();
    let closed = || Error::misc("Directory ~S is not open.", &[stream.into()]);
    directory.as_mut().map(|directory| crate::gc::blocking(|| body(directory))).ok_or_else(closed)
}

/// Return the next name in STREAM, or the end-of-file object.
#[primitive("readdir", c = "scm_readdir")]
fn readdir(stream: Native<Stream>) -> Result<Value> {
    Ok(with_open(stream, Directory::next_name)?.map_err(Error::system)?.map_or(Value::EOF, text))
}

/// Make STREAM start again.
#[primitive("rewinddir", c = "scm_rewinddir")]
fn rewinddir(stream: Native<Stream>) -> Result<()> {
    with_open(stream, Directory::rewind)
}

/// Close STREAM, if it is open.
#[primitive("closedir", c = "scm_closedir")]
fn closedir(stream: Native<Stream>) {
    stream.get().0.lock().take();
}
