//! Users and groups.

use super::{call, perform, text};
use crate::gc::blocking;
use crate::sys::accounts::{self, Key};
use crate::sys::process;
use crate::types::port::{stoppable, to_c_string};
use crate::value::{Error, Result, Str, Value, Vector};
use libscheme_macros::primitive;

/// Return this process's real or effective id of its user or group.
#[primitive("getuid", c = "scm_getuid", with = "0")]
#[primitive("geteuid", c = "scm_geteuid", with = "1")]
#[primitive("getgid", c = "scm_getgid", with = "2")]
#[primitive("getegid", c = "scm_getegid", with = "3")]
fn identity<const INDEX: usize>() -> u32 {
    process::identities()[INDEX]
}

/// Set this process's real or effective id of its user or group.
#[primitive("setuid", c = "scm_setuid", with = "0")]
#[primitive("seteuid", c = "scm_seteuid", with = "1")]
#[primitive("setgid", c = "scm_setgid", with = "2")]
#[primitive("setegid", c = "scm_setegid", with = "3")]
fn set_identity<const INDEX: usize>(id: u32) -> Result<()> {
    perform(|| [process::setuid, process::seteuid, process::setgid, process::setegid][INDEX](id))
}

/// Return a vector of the ids of this process's supplementary groups.
#[primitive("getgroups", c = "scm_getgroups")]
fn getgroups() -> Result<Vector> {
    Ok(Vector::from_list(call(process::groups)?.into_iter().collect()))
}

/// Make the ids in the vector GROUPS this process's supplementary groups.
#[primitive("setgroups", c = "scm_setgroups")]
fn setgroups(groups: Vector) -> Result<()> {
    let groups = groups.iter().map(Value::to).collect::<Result<Vec<u32>>>()?;
    perform(|| process::set_groups(&groups))
}

/// The entry for an id or a name, or the next one if there is no key.
fn look_up<T: Send + 'static>(key: Option<Value>, find: fn(Key) -> Option<T>) -> Result<Option<T>> {
    let key = key.and_then(Value::if_true);
    let name = key.and_then(Value::cast).map(to_c_string).transpose()?;
    let id = key.filter(|_| name.is_none()).map(Value::to).transpose()?;
    let ask = move || find(name.as_deref().map(Key::Name).or(id.map(Key::Id)).unwrap_or(Key::Next));
    match stoppable::aside(ask)? {
        None if key.is_some() => Err(Error::misc("entry not found", &[])),
        entry => Ok(entry),
    }
}

/// Return the entry of USER, an id or a name, for `passwd:dir' and the like. With no argument,
/// return the next entry, or #f after the last.
#[primitive("getpw", c = "scm_getpwuid")]
#[primitive("getpwuid")]
#[primitive("getpwnam")]
#[primitive("getpwent")]
fn getpw(user: Option<Value>) -> Result<Option<Vector>> {
    Ok(look_up(user, accounts::user)?.map(|user| {
        let [name, password, full_name, home, shell] = user.texts.each_ref().map(text);
        Vector::from_slice(&[
            name,
            password,
            user.id.into(),
            user.group.into(),
            full_name,
            home,
            shell,
        ])
    }))
}

/// Return the entry of GROUP, an id or a name, for `group:mem' and the like. With no argument,
/// return the next entry, or #f after the last.
#[primitive("getgr", c = "scm_getgrgid")]
#[primitive("getgrgid")]
#[primitive("getgrnam")]
#[primitive("getgrent")]
fn getgr(group: Option<Value>) -> Result<Option<Vector>> {
    Ok(look_up(group, accounts::group)?.map(|group| {
        let members = group.members.iter().map(text).collect();
        Vector::from_slice(&[text(group.name), text(group.password), group.id.into(), members])
    }))
}

/// Start the listing of users again if REOPEN is given and true, and otherwise end it.
#[primitive("setpw", c = "scm_setpwent")]
fn setpw(reopen: Option<bool>) {
    blocking(|| accounts::reset_users(reopen == Some(true)));
}

/// Start the listing of groups again if REOPEN is given and true, and otherwise end it.
#[primitive("setgr", c = "scm_setgrent")]
fn setgr(reopen: Option<bool>) {
    blocking(|| accounts::reset_groups(reopen == Some(true)));
}

/// Start or end the listing of users by `getpwent'.
#[primitive("setpwent", with = "true")]
#[primitive("endpwent", with = "false")]
fn reset_users<const REOPEN: bool>() {
    setpw(Some(REOPEN));
}

/// Start or end the listing of groups by `getgrent'.
#[primitive("setgrent", with = "true")]
#[primitive("endgrent", with = "false")]
fn reset_groups<const REOPEN: bool>() {
    setgr(Some(REOPEN));
}

/// Return the name of the user who logged in at the controlling terminal, or #f.
#[primitive("getlogin", c = "scm_getlogin")]
fn getlogin() -> Option<Value> {
    blocking(accounts::login_name).map(text)
}

/// Show PROMPT on the terminal, and return a line that is read from it without echo.
#[primitive("getpass", c = "scm_getpass")]
fn getpass(prompt: Str) -> Result<Value> {
    let prompt = to_c_string(prompt)?;
    call(|| accounts::read_password(&prompt)).map(text)
}

/// Return the hash of the password KEY, by the method and with the salt that SALT gives.
#[primitive("crypt", c = "scm_crypt")]
fn crypt(key: Str, salt: Str) -> Result<Value> {
    let (key, salt) = (to_c_string(key)?, to_c_string(salt)?);
    call(|| accounts::hash_password(&key, &salt)).map(text)
}
