//! Starting, ending and waiting for processes.

use super::{c_strings, call, optional_c_string, perform};
use crate::gc;
use crate::sys::environment::{Environment, describe_error};
use crate::sys::spawn::{Command, KeyboardIgnored};
use crate::sys::{self, Outcome, process};
use crate::types::port::{self, FilePort, stoppable, to_c_string, with_descriptors};
use crate::types::runtime;
use crate::value::{Error, List, Result, Str, Value, cons, list, sym};
use crate::vm::Thread;
use libscheme_macros::primitive;
use std::ffi::CString;
use std::os::fd::AsRawFd;

/// Return the id of this process.
#[primitive("getpid", c = "scm_getpid")]
fn getpid() -> Result<i32> {
    process::getpid().map_err(Error::system)
}

/// Return the id of the parent of this process.
#[primitive("getppid", c = "scm_getppid")]
fn getppid() -> Result<i32> {
    process::getppid().map_err(Error::system)
}

/// Return the id of the group of this process.
#[primitive("getpgrp", c = "scm_getpgrp")]
fn getpgrp() -> Result<i32> {
    process::getpgrp().map_err(Error::system)
}

/// Move the process PID to the process group PGID. For either, 0 stands for this process.
#[primitive("setpgid", c = "scm_setpgid")]
fn setpgid(pid: i32, pgid: i32) -> Result<()> {
    perform(|| process::setpgid(pid, pgid))
}

/// Return the id of the session of the process PID.
#[primitive("getsid", c = "scm_getsid")]
fn getsid(pid: i32) -> Result<i32> {
    call(|| process::getsid(pid))
}

/// Make this process the leader of a new session, with no controlling terminal.
#[primitive("setsid", c = "scm_setsid")]
fn setsid() -> Result<()> {
    perform(process::setsid)
}

/// Send SIGNAL to the process PID, or to a process group if PID is zero or negative.
#[primitive("kill", c = "scm_kill")]
fn kill(pid: i32, signal: i32) -> Result<()> {
    perform(|| process::kill(pid, signal)).and_then(|()| runtime::poll())
}

/// Create a copy of this process that has only the calling thread. Return its id, or 0 in the copy.
#[primitive("primitive-fork", c = "scm_fork")]
fn primitive_fork() -> Result<i32> {
    let pid = gc::forking(process::fork).map_err(Error::system)?;
    if pid == 0 {
        crate::builtins::threads::forget_others();
        // The copy is the script's own to end.
        Thread::current().is_protected.set(false);
    }
    Ok(pid)
}

/// Inside a host's call that always returns, ending the process is a throw, as `exit' is.
fn check_may_exit(status: i32) -> Result<i32> {
    match Thread::current().is_protected.get() {
        true => Err(Error::throw(sym!("quit"), list(&[status.into()]))),
        false => Ok(status),
    }
}

/// Flush the ports and end the process with STATUS, by default 0, without unwinding the stack.
#[primitive("primitive-exit", c = "scm_primitive_exit")]
fn primitive_exit(status: Option<i32>) -> Result<()> {
    let status = check_may_exit(status.unwrap_or(0))?;
    port::flush_all();
    std::process::exit(status)
}

/// End the process at once with STATUS, by default 0. Buffered output is lost.
#[primitive("primitive-_exit", c = "scm_primitive__exit")]
fn primitive_exit_immediately(status: Option<i32>) -> Result<()> {
    process::exit_immediately(check_may_exit(status.unwrap_or(0))?)
}

fn wait_for(pid: i32, options: i32) -> Result<(i32, i32)> {
    if stoppable::must_poll() && options & libc::WNOHANG == 0 {
        let attempt = || match process::wait(pid, options | libc::WNOHANG)? {
            (0, _) => Err(libc::EAGAIN),
            changed => Ok(changed),
        };
        match attempt() {
            Err(libc::EAGAIN) => {}
            outcome => return outcome.map_err(Error::system),
        }
        // A descriptor tells only of the end, and only of one child.
        if let Some(Ok(child)) = (options == 0).then(|| process::descriptor_for(pid)) {
            runtime::until_ready(child.as_raw_fd(), libc::POLLIN, None)?;
        } else if runtime::is_limited() {
            return stoppable::keep_trying(libc::EAGAIN, None, attempt)?.map_err(Error::system);
        }
    }
    call(|| process::wait(pid, options))
}

/// The status of a child whose id the program never learns. If a limit ends the wait, nobody else
/// could end the child or collect it.
fn wait_for_command(pid: i32) -> Result<i32> {
    let outcome = wait_for(pid, 0);
    let is_running = || process::wait(pid, libc::WNOHANG) == Ok((0, 0));
    if outcome.is_err()
        && runtime::is_limited()
        && is_running()
        && process::kill(pid, libc::SIGKILL).is_ok()
    {
        while gc::blocking(|| process::wait(pid, 0)) == Err(libc::EINTR) {}
    }
    outcome.map(|(_, status)| status)
}

/// Wait for a change in the child PID, or in any for WAIT_ANY, and return a pair of its id and its
/// status. OPTIONS may combine WNOHANG and WUNTRACED.
#[primitive("waitpid", c = "scm_waitpid")]
fn waitpid(pid: i32, options: Option<i32>) -> Result<Value> {
    wait_for(pid, options.unwrap_or(0)).map(|(pid, status)| cons(pid, status))
}

/// Return the exit code in STATUS, from `waitpid', or #f if the process did not exit.
#[primitive("status:exit-val", c = "scm_status_exit_val")]
fn exit_value(status: i32) -> Option<i32> {
    libc::WIFEXITED(status).then(|| libc::WEXITSTATUS(status))
}

/// Return the signal that ended the process whose status is STATUS, or #f.
#[primitive("status:term-sig", c = "scm_status_term_sig")]
fn terminating_signal(status: i32) -> Option<i32> {
    libc::WIFSIGNALED(status).then(|| libc::WTERMSIG(status))
}

/// Return the signal that stopped the process whose status is STATUS, or #f.
#[primitive("status:stop-sig", c = "scm_status_stop_sig")]
fn stopping_signal(status: i32) -> Option<i32> {
    libc::WIFSTOPPED(status).then(|| libc::WSTOPSIG(status))
}

fn current_environment() -> Vec<CString> {
    gc::blocking(|| Environment::lock().entries())
}

fn execute(program: Str, arguments: &[Value], environment: &[CString], search: bool) -> Result<()> {
    let (program, arguments) = (to_c_string(program)?, c_strings(arguments.iter().copied())?);
    Err(Error::system(process::execute(&program, &arguments, environment, search)))
}

/// Replace this process's program with FILENAME, whose arguments are ARGS from its own name on.
/// `execlp' looks for it along PATH.
#[primitive("execl", c = "scm_execl", with = "false")]
#[primitive("execlp", c = "scm_execlp", with = "true")]
fn execl<const SEARCH: bool>(filename: Str, args: &[Value]) -> Result<()> {
    execute(filename, args, &current_environment(), SEARCH)
}

/// As `execl', with the list of strings ENV as the environment.
#[primitive("execle", c = "scm_execle")]
fn execle(filename: Str, env: List, args: &[Value]) -> Result<()> {
    execute(filename, args, &c_strings(env.iter())?, false)
}

/// Run COMMAND in the shell, and return its status as from `waitpid'. With no command, return #t if
/// there is a shell.
#[primitive("system", c = "scm_system")]
fn system(command: Option<Str>) -> Result<Value> {
    let command = optional_c_string(command)?;
    if let Some(command) = command.as_ref().filter(|_| runtime::is_limited()) {
        let shell = Command {
            program: c"/bin/sh",
            arguments: &[c"sh".into(), c"-c".into(), command.clone()],
            environment: &current_environment(),
            searches_path: false,
            standard: None,
        };
        let _ignored = KeyboardIgnored::begin();
        return wait_for_command(call(|| shell.spawn())?).map(Value::from);
    }
    let status = gc::blocking(|| process::system(command.as_deref())).map_err(Error::system)?;
    Ok(if command.is_some() { status.into() } else { (status != 0).into() })
}

fn descriptors(ports: [Value; 3]) -> [Option<i32>; 3] {
    ports.map(|port| port.cast::<FilePort>()?.descriptor())
}

/// Start a program as a shell would: if it cannot be run, say so and end with status 127.
fn start_or_complain(command: &Command) -> Outcome<i32> {
    let with_shell = |prefix: &[&std::ffi::CStr], rest: &[CString]| {
        let arguments: Vec<_> =
            prefix.iter().map(|&it| it.into()).chain(rest.iter().cloned()).collect();
        Command { program: c"/bin/sh", arguments: &arguments, ..*command }.spawn()
    };
    match command.spawn() {
        Err(errno @ (libc::EMFILE | libc::ENFILE | libc::EAGAIN | libc::ENOMEM)) => Err(errno),
        // A script with no `#!` line is the shell's to run.
        Err(libc::ENOEXEC) => with_shell(&[c"sh", c"-c", c"exec \"$0\" \"$@\""], command.arguments),
        Err(errno) => {
            let name = command.program.to_bytes();
            let message = [b"In execvp of ", name, b": ", &describe_error(errno), b"\n"].concat();
            command.standard.and_then(|it| it[2]).inspect(|&fd| _ = sys::fd::write(fd, &message));
            with_shell(&[c"sh", c"-c", c"exit 127"], &[])
        }
        started => started,
    }
}

/// Start PROGRAM, looking for it along PATH, with the strings ARGS, and return its process id. Its
/// standard streams are those of INPUT, OUTPUT and the current error port, or else the null device.
#[primitive("%start-program", internal)]
fn start_program(input: Value, output: Value, program: Str, args: &[Value]) -> Result<i32> {
    let arguments = c_strings([program.into()].into_iter().chain(args.iter().copied()))?;
    let command = Command {
        program: &arguments[0],
        arguments: &arguments,
        environment: &current_environment(),
        searches_path: true,
        standard: Some(descriptors([input, output, port::current_error().into()])),
    };
    with_descriptors(|| start_or_complain(&command))?.map_err(Error::system)
}

/// Run PROGRAM, looking for it along PATH, with the strings ARGS and no shell. Return its status as
/// from `waitpid'.
#[primitive("system*")]
fn run_program(program: Str, args: &[Value]) -> Result<i32> {
    let _ignored = KeyboardIgnored::begin();
    let pid =
        start_program(port::current_input().into(), port::current_output().into(), program, args)?;
    wait_for_command(pid)
}

/// As `system*', with the program first in ARGS.
#[primitive("%system*", c = "scm_system_star", internal)]
fn run_command(args: &[Value]) -> Result<i32> {
    let missing = || Error::wrong_argument_count("system*");
    let (program, args) = args.split_first().ok_or_else(missing)?;
    run_program(program.to()?, args)
}

/// Start PROGRAM as `spawn' does, with its options in order.
#[primitive("%spawn", internal)]
fn spawn(
    program: Str,
    arguments: List,
    environment: List,
    search_path: bool,
    input: FilePort,
    output: FilePort,
    error: FilePort,
) -> Result<i32> {
    let command = Command {
        program: &to_c_string(program)?,
        arguments: &c_strings(arguments.iter())?,
        environment: &c_strings(environment.iter())?,
        searches_path: search_path,
        standard: Some([input, output, error].map(|port| port.descriptor())),
    };
    with_descriptors(|| command.spawn())?
        .map_err(|errno| Error::system(errno).in_procedure("spawn"))
}
