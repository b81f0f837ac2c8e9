//! Users, groups and passwords. The C functions share static results, so one lock covers them all.

use super::{Outcome, copied, errno};
use std::ffi::{CStr, c_char, c_void};
use std::sync::{Mutex, PoisonError};

unsafe extern "C" {
    fn getpass(prompt: *const c_char) -> *const c_char;
}

fn exclusively<T>(body: impl FnOnce() -> T) -> T {
    static LOCK: Mutex<()> = Mutex::new(());
    let _held = LOCK.lock().unwrap_or_else(PoisonError::into_inner);
    body()
}

/// Which entry of a database to get.
#[derive(Clone, Copy)]
pub enum Key<'a> {
    Id(u32),
    Name(&'a CStr),
    Next,
}

pub struct User {
    /// The name, password, full name, home directory and shell.
    pub texts: [Vec<u8>; 5],
    pub id: u32,
    pub group: u32,
}

pub struct Group {
    pub name: Vec<u8>,
    pub password: Vec<u8>,
    pub id: u32,
    pub members: Vec<Vec<u8>>,
}

pub fn user(key: Key) -> Option<User> {
    // SAFETY: the entry is null, or valid while the lock is held.
    exclusively(|| unsafe {
        let entry = match key {
            Key::Id(id) => libc::getpwuid(id),
            Key::Name(name) => libc::getpwnam(name.as_ptr()),
            Key::Next => libc::getpwent(),
        };
        let entry = entry.as_ref()?;
        let texts = [entry.pw_name, entry.pw_passwd, entry.pw_gecos, entry.pw_dir, entry.pw_shell];
        let texts = texts.map(|text| copied(text).unwrap_or_default());
        Some(User { texts, id: entry.pw_uid, group: entry.pw_gid })
    })
}

pub fn group(key: Key) -> Option<Group> {
    // SAFETY: as for `user`, and the members end with null.
    exclusively(|| unsafe {
        let entry = match key {
            Key::Id(id) => libc::getgrgid(id),
            Key::Name(name) => libc::getgrnam(name.as_ptr()),
            Key::Next => libc::getgrent(),
        };
        let entry = entry.as_ref()?;
        let [name, password] =
            [entry.gr_name, entry.gr_passwd].map(|it| copied(it).unwrap_or_default());
        let members = (0..).map_while(|index| copied(*entry.gr_mem.add(index))).collect();
        Some(Group { name, password, id: entry.gr_gid, members })
    })
}

/// Start the listing of users again, or end it.
pub fn reset_users(reopen: bool) {
    // SAFETY: the lock is held.
    exclusively(|| unsafe { if reopen { libc::setpwent() } else { libc::endpwent() } });
}

/// Start the listing of groups again, or end it.
pub fn reset_groups(reopen: bool) {
    // SAFETY: the lock is held.
    exclusively(|| unsafe { if reopen { libc::setgrent() } else { libc::endgrent() } });
}

pub fn login_name() -> Option<Vec<u8>> {
    // SAFETY: the result is null or a C string.
    exclusively(|| unsafe { copied(libc::getlogin()) })
}

pub fn read_password(prompt: &CStr) -> Outcome<Vec<u8>> {
    // SAFETY: the prompt is a C string, and the result is null or one.
    exclusively(|| unsafe { copied(getpass(prompt.as_ptr())) }.ok_or_else(errno))
}

/// `crypt`, from a library that is loaded only for this.
pub fn hash_password(key: &CStr, salt: &CStr) -> Outcome<Vec<u8>> {
    type Crypt = unsafe extern "C" fn(*const c_char, *const c_char) -> *const c_char;
    // SAFETY: the symbol has that type, and its result is null or a C string.
    exclusively(|| unsafe {
        let library = libc::dlopen(c"libcrypt.so.1".as_ptr(), libc::RTLD_LAZY);
        let symbol = libc::dlsym(library, c"crypt".as_ptr());
        let crypt =
            std::mem::transmute::<*mut c_void, Option<Crypt>>(symbol).ok_or(libc::ENOSYS)?;
        copied(crypt(key.as_ptr(), salt.as_ptr()))
            .filter(|hash| !hash.starts_with(b"*"))
            .ok_or(libc::EINVAL)
    })
}
