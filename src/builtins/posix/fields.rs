//! Accessors for the vectors that stand for the operating system's structures.

use crate::value::{Error, Result, Slot, Value, Vector};
use libscheme_macros::primitive;

fn field(vector: Vector, index: usize) -> Result<&'static Slot> {
    vector.slots().get(index).ok_or_else(|| Error::out_of_range(1, vector))
}

/// Return a field of STATUS, a result of `stat'.
#[primitive("stat:dev", with = "0")]
#[primitive("stat:ino", with = "1")]
#[primitive("stat:mode", with = "2")]
#[primitive("stat:nlink", with = "3")]
#[primitive("stat:uid", with = "4")]
#[primitive("stat:gid", with = "5")]
#[primitive("stat:rdev", with = "6")]
#[primitive("stat:size", with = "7")]
#[primitive("stat:atime", with = "8")]
#[primitive("stat:mtime", with = "9")]
#[primitive("stat:ctime", with = "10")]
#[primitive("stat:blksize", with = "11")]
#[primitive("stat:blocks", with = "12")]
#[primitive("stat:type", with = "13")]
#[primitive("stat:perms", with = "14")]
#[primitive("stat:atimensec", with = "15")]
#[primitive("stat:mtimensec", with = "16")]
#[primitive("stat:ctimensec", with = "17")]
fn status_field<const INDEX: usize>(status: Vector) -> Result<Value> {
    field(status, INDEX).map(Slot::get)
}

/// Return a field of USER, a result of `getpw'.
#[primitive("passwd:name", with = "0")]
#[primitive("passwd:passwd", with = "1")]
#[primitive("passwd:uid", with = "2")]
#[primitive("passwd:gid", with = "3")]
#[primitive("passwd:gecos", with = "4")]
#[primitive("passwd:dir", with = "5")]
#[primitive("passwd:shell", with = "6")]
fn user_field<const INDEX: usize>(user: Vector) -> Result<Value> {
    field(user, INDEX).map(Slot::get)
}

/// Return a field of GROUP, a result of `getgr'.
#[primitive("group:name", with = "0")]
#[primitive("group:passwd", with = "1")]
#[primitive("group:gid", with = "2")]
#[primitive("group:mem", with = "3")]
fn group_field<const INDEX: usize>(group: Vector) -> Result<Value> {
    field(group, INDEX).map(Slot::get)
}

/// Return a field of NAMES, a result of `uname'.
#[primitive("utsname:sysname", with = "0")]
#[primitive("utsname:nodename", with = "1")]
#[primitive("utsname:release", with = "2")]
#[primitive("utsname:version", with = "3")]
#[primitive("utsname:machine", with = "4")]
fn system_field<const INDEX: usize>(names: Vector) -> Result<Value> {
    field(names, INDEX).map(Slot::get)
}

/// Return a field of TIMES, a result of `times'.
#[primitive("tms:clock", with = "0")]
#[primitive("tms:utime", with = "1")]
#[primitive("tms:stime", with = "2")]
#[primitive("tms:cutime", with = "3")]
#[primitive("tms:cstime", with = "4")]
fn times_field<const INDEX: usize>(times: Vector) -> Result<Value> {
    field(times, INDEX).map(Slot::get)
}

/// Return a field of the broken-down time TM.
#[primitive("tm:sec", with = "0")]
#[primitive("tm:min", with = "1")]
#[primitive("tm:hour", with = "2")]
#[primitive("tm:mday", with = "3")]
#[primitive("tm:mon", with = "4")]
#[primitive("tm:year", with = "5")]
#[primitive("tm:wday", with = "6")]
#[primitive("tm:yday", with = "7")]
#[primitive("tm:isdst", with = "8")]
#[primitive("tm:gmtoff", with = "9")]
#[primitive("tm:zone", with = "10")]
fn time_field<const INDEX: usize>(tm: Vector) -> Result<Value> {
    field(tm, INDEX).map(Slot::get)
}

/// Store VALUE in a field of the broken-down time TM.
#[primitive("set-tm:sec", with = "0")]
#[primitive("set-tm:min", with = "1")]
#[primitive("set-tm:hour", with = "2")]
#[primitive("set-tm:mday", with = "3")]
#[primitive("set-tm:mon", with = "4")]
#[primitive("set-tm:year", with = "5")]
#[primitive("set-tm:wday", with = "6")]
#[primitive("set-tm:yday", with = "7")]
#[primitive("set-tm:isdst", with = "8")]
#[primitive("set-tm:gmtoff", with = "9")]
#[primitive("set-tm:zone", with = "10")]
fn set_time_field<const INDEX: usize>(tm: Vector, value: Value) -> Result<()> {
    if !tm.is_mutable() {
        return Err(Error::wrong_type(1, "mutable vector", tm));
    }
    field(tm, INDEX).map(|slot| slot.set(value))
}
