//! Files by name.

use super::{File, call, perform, text};
use crate::sys::fd::Closing;
use crate::sys::{self, Outcome, files};
use crate::types::port::{
    Encoding, FileMode, Mode, Port, from_c_bytes, retry, stoppable, to_c_string, with_descriptors,
};
use crate::value::{Error, Result, Str, Symbol, Value, Vector};
use libscheme_macros::primitive;
use std::ffi::{CStr, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

const FILE_TYPES: [(&str, u32); 7] = [
    ("regular", libc::S_IFREG),
    ("directory", libc::S_IFDIR),
    ("symlink", libc::S_IFLNK),
    ("block-special", libc::S_IFBLK),
    ("char-special", libc::S_IFCHR),
    ("fifo", libc::S_IFIFO),
    ("socket", libc::S_IFSOCK),
];

fn path(name: &CStr) -> &Path {
    OsStr::from_bytes(name.to_bytes()).as_ref()
}

fn outcome<T>(result: std::io::Result<T>) -> Outcome<T> {
    result.map_err(|error| error.raw_os_error().unwrap_or(libc::EINVAL))
}

/// Make a call whose result is a path.
pub(super) fn call_for_path(find: impl Fn() -> std::io::Result<PathBuf>) -> Result<Value> {
    call(|| outcome(find())).map(|path| text(path.as_os_str().as_bytes()))
}

fn status_of(object: Value, flags: i32) -> Result<Outcome<libc::stat>> {
    match File::new(object)? {
        File::Named(name) => retry(|| files::status(libc::AT_FDCWD, &name, flags)),
        File::Open(fd) => retry(|| files::status(fd, c"", libc::AT_EMPTY_PATH)),
    }
}

fn status_vector(status: libc::stat) -> Vector {
    let kind = FILE_TYPES.iter().find(|kind| kind.1 == status.st_mode & libc::S_IFMT);
    Vector::from_slice(&[
        status.st_dev.into(),
        status.st_ino.into(),
        status.st_mode.into(),
        status.st_nlink.into(),
        status.st_uid.into(),
        status.st_gid.into(),
        status.st_rdev.into(),
        status.st_size.into(),
        status.st_atime.into(),
        status.st_mtime.into(),
        status.st_ctime.into(),
        status.st_blksize.into(),
        status.st_blocks.into(),
        Symbol::new(kind.map_or("unknown", |kind| kind.0)).into(),
        (status.st_mode & !libc::S_IFMT).into(),
        status.st_atime_nsec.into(),
        status.st_mtime_nsec.into(),
        status.st_ctime_nsec.into(),
    ])
}

/// Return the status of a file, given by name, descriptor or port, for `stat:size' and the like.
/// If there is none, raise an error, or return #f if EXCEPTION-ON-ERROR is #f.
#[primitive("stat", c = "scm_stat")]
fn stat(object: Value, exception_on_error: Option<bool>) -> Result<Option<Vector>> {
    match status_of(object, 0)? {
        Err(errno) if exception_on_error != Some(false) => Err(Error::system_about(errno, object)),
        status => Ok(status.ok().map(status_vector)),
    }
}

/// As `stat', but describe a symbolic link itself.
#[primitive("lstat", c = "scm_lstat")]
fn lstat(name: Str) -> Result<Vector> {
    let status = status_of(name.into(), libc::AT_SYMLINK_NOFOLLOW)?;
    status.map(status_vector).map_err(|errno| Error::system_about(errno, name))
}

/// Return #t if there is a file called NAME.
#[primitive("file-exists?")]
fn file_exists(name: Value) -> Result<bool> {
    Ok(status_of(name, 0)?.is_ok())
}

/// Return #t if the file called NAME, which must exist, is a directory.
#[primitive("file-is-directory?")]
fn file_is_directory(name: Value) -> Result<bool> {
    let status =
        status_of(name, 0)?.map_err(|it| Error::system_about(it, name).in_procedure("stat"))?;
    Ok(status.st_mode & libc::S_IFMT == libc::S_IFDIR)
}

/// Return #t if the real user may use the file NAME as HOW says: F_OK, or any of R_OK, W_OK and
/// X_OK combined.
#[primitive("access?", c = "scm_access")]
fn access(name: Str, how: i32) -> Result<bool> {
    let name = to_c_string(name)?;
    Ok(retry(|| files::access(&name, how))?.is_ok())
}

/// Set the permissions of a file, given by name, descriptor or port, to MODE.
#[primitive("chmod", c = "scm_chmod")]
fn chmod(object: Value, mode: u32) -> Result<()> {
    match File::new(object)? {
        File::Named(name) => perform(|| files::chmod(&name, mode)),
        File::Open(fd) => perform(|| files::fchmod(fd, mode)),
    }
}

/// Set the OWNER and GROUP of a file, given by name, descriptor or port; -1 leaves one as it is.
#[primitive("chown", c = "scm_chown")]
fn chown(object: Value, owner: i64, group: i64) -> Result<()> {
    let id = |id: i64| if id == -1 { Ok(u32::MAX) } else { Value::from(id).to() };
    let (owner, group) = (id(owner)?, id(group)?);
    match File::new(object)? {
        File::Named(name) => perform(|| files::chown(&name, owner, group)),
        File::Open(fd) => perform(|| files::fchown(fd, owner, group)),
    }
}

/// Set the times of last access and modification of a file, in seconds and nanoseconds. Each is
/// the present by default. FLAGS may be AT_SYMLINK_NOFOLLOW.
#[primitive("utime", c = "scm_utime")]
fn utime(
    object: Value,
    actime: Option<i64>,
    modtime: Option<i64>,
    actimens: Option<i64>,
    modtimens: Option<i64>,
    flags: Option<i32>,
) -> Result<()> {
    let times =
        [(actime, actimens), (modtime, modtimens)].map(|(seconds, nanoseconds)| libc::timespec {
            tv_sec: seconds.unwrap_or(0),
            tv_nsec: seconds.map_or(libc::UTIME_NOW, |_| nanoseconds.unwrap_or(0)),
        });
    let flags = flags.unwrap_or(0);
    match File::new(object)? {
        File::Named(name) => {
            perform(|| files::set_times(libc::AT_FDCWD, Some(&name), &times, flags))
        }
        File::Open(fd) => perform(|| files::set_times(fd, None, &times, flags)),
    }
}

/// Return the mask of permissions that new files are denied, and then set it to MODE if given.
#[primitive("umask", c = "scm_umask")]
fn umask(mode: Option<u32>) -> u32 {
    let previous = files::set_umask(mode.unwrap_or(0o777));
    if mode.is_none() {
        files::set_umask(previous);
    }
    previous
}

/// Remove the file called NAME.
#[primitive("delete-file", c = "scm_delete_file")]
fn delete_file(name: Str) -> Result<()> {
    let name = to_c_string(name)?;
    perform(|| files::unlink(&name))
}

fn between(old: Str, new: Str, operation: impl Fn(&CStr, &CStr) -> Outcome<i32>) -> Result<()> {
    let (old, new) = (to_c_string(old)?, to_c_string(new)?);
    perform(|| operation(&old, &new))
}

/// Give the file called OLD the name NEW instead.
#[primitive("rename-file", c = "scm_rename")]
fn rename_file(old: Str, new: Str) -> Result<()> {
    between(old, new, files::rename)
}

/// Give the file called OLD the name NEW as well.
#[primitive("link", c = "scm_link")]
fn link(old: Str, new: Str) -> Result<()> {
    between(old, new, files::link)
}

/// Make NEW a symbolic link to OLD.
#[primitive("symlink", c = "scm_symlink")]
fn symlink(old: Str, new: Str) -> Result<()> {
    between(old, new, files::symlink)
}

/// Copy the contents of the file OLD to the file NEW, which gets its permissions if it is created.
#[primitive("copy-file", c = "scm_copy_file")]
fn copy_file(old: Str, new: Str) -> Result<()> {
    let open = |name, flags, mode| {
        let fd = stoppable::open(&to_c_string(name)?, flags | libc::O_CLOEXEC, mode)?;
        fd.map(Closing).map_err(Error::system)
    };
    let source = open(old, libc::O_RDONLY, 0)?;
    let mode = call(|| files::status(source.0, c"", libc::AT_EMPTY_PATH))?.st_mode & 0o7777;
    let target = open(new, libc::O_WRONLY | libc::O_CREAT | libc::O_TRUNC, mode)?;
    super::descriptors::copy(target.0, source.0, usize::MAX, None).map(drop)
}

/// Return what the symbolic link NAME points to.
#[primitive("readlink", c = "scm_readlink")]
fn readlink(name: Str) -> Result<Value> {
    let name = to_c_string(name)?;
    call_for_path(|| std::fs::read_link(path(&name)))
}

/// Return the absolute name of the existing file NAME, with no symbolic link, `.' or `..' in it.
#[primitive("canonicalize-path", c = "scm_canonicalize_path")]
fn canonicalize_path(name: Str) -> Result<Value> {
    let name = to_c_string(name)?;
    call_for_path(|| std::fs::canonicalize(path(&name)))
}

/// Create the special file NAME with the permissions PERMS. TYPE is a symbol as from `stat:type',
/// and DEVICE is the number of a device.
#[primitive("mknod", c = "scm_mknod")]
fn mknod(name: Str, r#type: Symbol, perms: u32, device: u64) -> Result<()> {
    let kind = FILE_TYPES.iter().find(|kind| Symbol::new(kind.0) == r#type);
    let (name, kind) = (to_c_string(name)?, kind.ok_or_else(|| Error::out_of_range(2, r#type))?);
    perform(|| files::mknod(&name, kind.1 | perms, device))
}

/// Have the system write all its buffers to disk.
#[primitive("sync", c = "scm_sync")]
fn sync() {
    crate::gc::blocking(files::sync);
}

fn temporary_file(template: &CStr, flags: i32) -> Result<(i32, Vec<u8>)> {
    with_descriptors(|| files::make_temporary_file(template, flags))?.map_err(Error::system)
}

/// Create a file whose name is TEMPLATE with its final XXXXXX replaced, and return a port on it
/// with the mode string MODE, by default "w+".
#[primitive("mkstemp")]
fn mkstemp(template: Str, mode: Option<String>) -> Result<Port> {
    let mode = FileMode::parse(mode.as_deref().unwrap_or("w+"))?;
    let encoding = if mode.is_binary { Encoding::Latin1 } else { Encoding::current_default()? };
    let flags = mode.flags & (libc::O_APPEND | libc::O_CLOEXEC);
    let (fd, name) = temporary_file(&to_c_string(template)?, flags)?;
    let port = Port::on_descriptor(fd, mode.mode, encoding);
    port.set_file_name(from_c_bytes(&name));
    Ok(port)
}

/// As `mkstemp', and also store the file's name in TEMPLATE.
#[primitive("mkstemp!")]
fn mkstemp_in_place(template: Str, mode: Option<String>) -> Result<Port> {
    // Fail before the file exists if the template is read-only.
    template.fill(0..0, ' ')?;
    let port = mkstemp(template, mode)?;
    let name = port.file_name().to::<Str>()?.text();
    let (from, to) = (name.len() - "XXXXXX".len(), template.len() - "XXXXXX".len());
    template.copy_from(to, name.slice(from..name.len())).map(|()| port)
}

/// As `mkstemp!' with the default mode.
#[primitive("%mkstemp!", c = "scm_mkstemp", internal)]
fn mkstemp_plainly(template: Str) -> Result<Port> {
    mkstemp_in_place(template, None)
}

/// A new file that has lost its name, and what that was.
fn nameless_file() -> Result<(i32, Vec<u8>)> {
    let (fd, name) = temporary_file(c"/tmp/fileXXXXXX", 0)?;
    call(|| outcome(std::fs::remove_file(OsStr::from_bytes(&name)))).map(|()| (fd, name))
}

/// Return a port that reads and writes a new file, which vanishes when the port is closed.
#[primitive("tmpfile", c = "scm_tmpfile")]
fn tmpfile() -> Result<Port> {
    let encoding = Encoding::current_default()?;
    Ok(Port::on_descriptor(nameless_file()?.0, Mode::new(true, true), encoding))
}

/// Return a name that no file has just now. `mkstemp' is safer, since it takes the name too.
#[primitive("tmpnam", c = "scm_tmpnam")]
fn tmpnam() -> Result<Value> {
    let (fd, name) = nameless_file()?;
    call(|| sys::fd::close(fd)).map(|()| text(name))
}

/// Return NAME without its last component.
#[primitive("dirname", c = "scm_dirname")]
fn dirname(name: String) -> String {
    let parent = name.trim_end_matches('/').rsplit_once('/').map_or("", |(parent, _)| parent);
    match parent.trim_end_matches('/') {
        "" if name.starts_with('/') => "/".to_owned(),
        "" => ".".to_owned(),
        parent => parent.to_owned(),
    }
}

/// Return the last component of NAME, without SUFFIX if it ends with that.
#[primitive("basename", c = "scm_basename")]
fn basename(name: String, suffix: Option<String>) -> String {
    match name.trim_end_matches('/').rsplit('/').next().unwrap_or_default() {
        "" if name.starts_with('/') => "/".to_owned(),
        last => suffix.and_then(|suffix| last.strip_suffix(&suffix)).unwrap_or(last).to_owned(),
    }
}

/// Return #t if NAME starts at the root directory.
#[primitive("absolute-file-name?")]
fn is_absolute(name: Str) -> bool {
    name.get(0) == Some('/')
}

/// Return #t if CHAR separates the components of a file name.
#[primitive("file-name-separator?")]
fn is_separator(char: char) -> bool {
    char == '/'
}

/// Return the name of FILE in DIRECTORY.
#[primitive("in-vicinity")]
fn in_vicinity(directory: String, file: String) -> String {
    let separator = if directory.is_empty() || directory.ends_with('/') { "" } else { "/" };
    format!("{directory}{separator}{file}")
}
