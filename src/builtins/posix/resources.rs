//! A process's priority, limits and processors.

use super::{call, perform};
use crate::sys::process::{self, Processors};
use crate::types::array::Bitvector;
use crate::value::{Error, Result, Symbol, Value, values};
use libscheme_macros::primitive;

/// Add INCREMENT to the niceness of this process.
#[primitive("nice", c = "scm_nice")]
fn nice(increment: i32) -> Result<()> {
    perform(|| process::nice(increment))
}

/// Return the niceness of WHO, which WHICH says is a process, a process group or a user.
#[primitive("getpriority", c = "scm_getpriority")]
fn getpriority(which: u32, who: u32) -> Result<i32> {
    call(|| process::priority(which, who))
}

/// Set the niceness of WHO, which WHICH says is a process, a process group or a user.
#[primitive("setpriority", c = "scm_setpriority")]
fn setpriority(which: u32, who: u32, priority: i32) -> Result<()> {
    perform(|| process::set_priority(which, who, priority))
}

fn resource_number(resource: Value) -> Result<u32> {
    let Some(name) = resource.cast::<Symbol>() else { return resource.to() };
    Ok(match name.to_string().as_str() {
        "as" => libc::RLIMIT_AS,
        "core" => libc::RLIMIT_CORE,
        "cpu" => libc::RLIMIT_CPU,
        "data" => libc::RLIMIT_DATA,
        "fsize" => libc::RLIMIT_FSIZE,
        "memlock" => libc::RLIMIT_MEMLOCK,
        "msgqueue" => libc::RLIMIT_MSGQUEUE,
        "nice" => libc::RLIMIT_NICE,
        "nofile" => libc::RLIMIT_NOFILE,
        "nproc" => libc::RLIMIT_NPROC,
        "rss" => libc::RLIMIT_RSS,
        "rtprio" => libc::RLIMIT_RTPRIO,
        "rttime" => libc::RLIMIT_RTTIME,
        "sigpending" => libc::RLIMIT_SIGPENDING,
        "stack" => libc::RLIMIT_STACK,
        _ => return Err(Error::misc("invalid rlimit resource ~A", &[resource])),
    })
}

/// Return the soft and the hard limit on RESOURCE, a symbol such as `nofile'; #f means none.
#[primitive("getrlimit", c = "scm_getrlimit")]
fn getrlimit(resource: Value) -> Result<Value> {
    let limit = process::limit(resource_number(resource)?).map_err(Error::system)?;
    let finite = |limit| Value::from((limit != libc::RLIM_INFINITY).then_some(limit));
    Ok(values(&[finite(limit.rlim_cur), finite(limit.rlim_max)]))
}

/// Set the SOFT and the HARD limit on RESOURCE, a symbol such as `nofile'; #f means none.
#[primitive("setrlimit", c = "scm_setrlimit")]
fn setrlimit(resource: Value, soft: Value, hard: Value) -> Result<()> {
    let amount = |limit: Value| limit.if_true().map_or(Ok(libc::RLIM_INFINITY), Value::to);
    let limit = libc::rlimit { rlim_cur: amount(soft)?, rlim_max: amount(hard)? };
    process::set_limit(resource_number(resource)?, limit).map(drop).map_err(Error::system)
}

/// Return a bitvector of the processors that the process PID may run on.
#[primitive("getaffinity", c = "scm_getaffinity")]
fn getaffinity(pid: i32) -> Result<Bitvector> {
    let set = call(|| process::affinity(pid))?;
    let length = 64 * set.len();
    Ok(Bitvector::from_bits(length, (0..length).map(|at| set[at / 64] >> (at % 64) & 1 != 0)))
}

/// Let the process PID run only on the processors in the bitvector MASK.
#[primitive("setaffinity", c = "scm_setaffinity")]
fn setaffinity(pid: i32, mask: Bitvector) -> Result<()> {
    let mut set = Processors::default();
    let bits = mask.bits().enumerate().take(64 * set.len());
    bits.for_each(|(at, bit)| set[at / 64] |= u64::from(bit) << (at % 64));
    perform(|| process::set_affinity(pid, &set))
}
