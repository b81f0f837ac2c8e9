//! This process and its children.

use super::{Outcome, checked, errno, plain_calls};
use std::ffi::{CStr, CString, c_char};
use std::os::fd::{FromRawFd, OwnedFd};

plain_calls! {
    fn getpgrp();
    fn getpid();
    fn getppid();
    fn getsid(pid: i32);
    fn kill(pid: i32, signal: i32);
    fn setegid(id: u32);
    fn seteuid(id: u32);
    fn setgid(id: u32);
    fn setpgid(pid: i32, group: i32);
    fn setsid();
    fn setuid(id: u32);
    fn system(command: Option<&CStr>);
}

/// The real and effective user, then the real and effective group.
pub fn identities() -> [u32; 4] {
    // SAFETY: no memory is involved.
    unsafe { [libc::getuid(), libc::geteuid(), libc::getgid(), libc::getegid()] }
}

pub fn groups() -> Outcome<Vec<u32>> {
    // SAFETY: a size of zero only counts, and then there is room for that many.
    unsafe {
        let mut groups = vec![0; checked(libc::getgroups(0, std::ptr::null_mut()))? as usize];
        let count = checked(libc::getgroups(groups.len() as i32, groups.as_mut_ptr()))?;
        groups.truncate(count as usize);
        Ok(groups)
    }
}

pub fn set_groups(groups: &[u32]) -> Outcome<i32> {
    // SAFETY: the slice is valid for its length.
    checked(unsafe { libc::setgroups(groups.len(), groups.as_ptr()) })
}

pub fn fork() -> Outcome<i32> {
    // SAFETY: the caller tells the collector about the threads that the child lacks.
    checked(unsafe { libc::fork() })
}

/// End the process without running exit handlers.
pub fn exit_immediately(status: i32) -> ! {
    // SAFETY: no memory is involved.
    unsafe { libc::_exit(status) }
}

/// The child that changed state, and its status.
pub fn wait(pid: i32, options: i32) -> Outcome<(i32, i32)> {
    let mut status = 0;
    // SAFETY: the status is valid to write.
    checked(unsafe { libc::waitpid(pid, &mut status, options) }).map(|pid| (pid, status))
}

/// A descriptor that becomes readable when the process ends.
pub fn descriptor_for(pid: i32) -> Outcome<OwnedFd> {
    // SAFETY: no memory is involved, and the descriptor is new.
    unsafe {
        checked(libc::syscall(libc::SYS_pidfd_open, pid, 0))
            .map(|fd| OwnedFd::from_raw_fd(fd as i32))
    }
}

/// The null-terminated array that `exec` and its relatives take. It borrows from `strings`.
pub(super) fn pointers(strings: &[CString]) -> Vec<*mut c_char> {
    strings.iter().map(|it| it.as_ptr().cast_mut()).chain([std::ptr::null_mut()]).collect()
}

/// Replace the program, and return the error number if that fails.
pub fn execute(
    program: &CStr,
    arguments: &[CString],
    environment: &[CString],
    search: bool,
) -> i32 {
    let execute = if search { libc::execvpe } else { libc::execve };
    let (arguments, environment) = (pointers(arguments), pointers(environment));
    // SAFETY: both arrays hold C strings and end with null.
    unsafe { execute(program.as_ptr(), arguments.as_ptr().cast(), environment.as_ptr().cast()) };
    errno()
}

/// For the calls whose result may rightly be -1.
fn checked_by_errno(call: impl FnOnce() -> i32) -> Outcome<i32> {
    // SAFETY: `errno` is this thread's own.
    unsafe { *libc::__errno_location() = 0 };
    let result = call();
    if result == -1 && errno() != 0 { Err(errno()) } else { Ok(result) }
}

pub fn nice(increment: i32) -> Outcome<i32> {
    // SAFETY: no memory is involved.
    checked_by_errno(|| unsafe { libc::nice(increment) })
}

pub fn priority(which: u32, who: u32) -> Outcome<i32> {
    // SAFETY: no memory is involved.
    checked_by_errno(|| unsafe { libc::getpriority(which as _, who) })
}

pub fn set_priority(which: u32, who: u32, priority: i32) -> Outcome<i32> {
    // SAFETY: no memory is involved.
    checked(unsafe { libc::setpriority(which as _, who, priority) })
}

pub fn limit(resource: u32) -> Outcome<libc::rlimit> {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the structure is valid to write.
    checked(unsafe { libc::getrlimit(resource as _, &mut limit) }).map(|_| limit)
}

pub fn set_limit(resource: u32, limit: libc::rlimit) -> Outcome<i32> {
    // SAFETY: the structure is valid to read.
    checked(unsafe { libc::setrlimit(resource as _, &limit) })
}

/// A bit for each processor.
pub type Processors = [u64; size_of::<libc::cpu_set_t>() / 8];

pub fn affinity(pid: i32) -> Outcome<Processors> {
    let mut set = Processors::default();
    // SAFETY: the array has the size and alignment of the C type.
    checked(unsafe { libc::sched_getaffinity(pid, size_of_val(&set), set.as_mut_ptr().cast()) })?;
    Ok(set)
}

pub fn set_affinity(pid: i32, set: &Processors) -> Outcome<i32> {
    // SAFETY: as for `affinity`.
    checked(unsafe { libc::sched_setaffinity(pid, size_of_val(set), set.as_ptr().cast()) })
}

pub fn configured_processors() -> usize {
    // SAFETY: no memory is involved.
    unsafe { libc::sysconf(libc::_SC_NPROCESSORS_CONF) }.max(1) as usize
}
