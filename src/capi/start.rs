//! Starting the library and entering Guile mode.

use super::arguments::{TERMINATED, elements};
use super::entry::{builtin, enter, enter_guile_mode};
use super::text::locale_string;
use super::{SCM, modules};
use crate::builtins::command_line::set_program_arguments;
use crate::gc::{self, State};
use crate::shell;
use crate::types::port;
use crate::value::{ListBuilder, Result, Value};
use crate::vm::{self, foreign};
use std::ffi::{CStr, c_char, c_int, c_void};

/// Put the calling thread in Guile mode for the rest of its life, starting the library if need be.
/// An exception that nothing catches ends the process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_init_guile() {
    enter_guile_mode();
}

/// Call FUNC with DATA in Guile mode and behind a continuation barrier, and return its result. Any
/// thread may call this at any time. An exception that FUNC does not catch is reported on the error
/// port, and the result is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_with_guile(
    func: unsafe extern "C" fn(*mut c_void) -> *mut c_void,
    data: *mut c_void,
) -> *mut c_void {
    let (thread, outside) = enter_guile_mode();
    let result = scm_c_with_continuation_barrier(func, data);
    if outside == State::Stopped {
        gc::leave(&thread.mutator);
    }
    result
}

/// Call FUNC with DATA outside Guile mode, so that collections neither wait for this thread nor
/// signal it. FUNC must not use Scheme values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_without_guile(
    func: unsafe extern "C" fn(*mut c_void) -> *mut c_void,
    data: *mut c_void,
) -> *mut c_void {
    gc::blocking(|| func(data))
}

/// Call FUNC with DATA so that it returns exactly once. An exception that it does not catch is
/// reported on the error port, and the result is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_c_with_continuation_barrier(
    func: unsafe extern "C" fn(*mut c_void) -> *mut c_void,
    data: *mut c_void,
) -> *mut c_void {
    let result = enter(|| vm::contain(|| foreign::call(func as usize, &[data as usize])));
    result.unwrap_or(0) as *mut c_void
}

/// Enter Guile mode, record ARGC and ARGV as the command line, call MAIN_FUNC with DATA and them,
/// and exit: with status 0 if it returns, and 1 after an exception that it does not catch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_boot_guile(
    argc: c_int,
    argv: *mut *mut c_char,
    main_func: unsafe extern "C" fn(*mut c_void, c_int, *mut *mut c_char),
    data: *mut c_void,
) {
    enter_guile_mode();
    scm_set_program_arguments(argc, argv, std::ptr::null_mut());
    let finished = enter(|| {
        let arguments = [data as usize, argc as usize, argv as usize];
        vm::contain(|| foreign::call(main_func as usize, &arguments)).inspect(|_| port::flush_all())
    });
    libc::exit(finished.is_none().into())
}

/// The strings of ARGV, which ends with a null pointer if `argc` is negative.
unsafe fn words<'a>(argc: c_int, argv: *mut *mut c_char) -> Result<&'a [*mut c_char]> {
    let until_null = || (0..).take_while(|&at| !argv.is_null() && !(*argv.add(at)).is_null());
    elements(argv, usize::try_from(argc).unwrap_or_else(|_| until_null().count()))
}

unsafe fn string_list(words: impl IntoIterator<Item = *mut c_char>) -> Result<Value> {
    let mut strings = ListBuilder::new();
    for word in words {
        strings.push(locale_string(word, TERMINATED)?);
    }
    Ok(strings.finish())
}

/// Return a list of the ARGC strings in ARGV. If ARGC is negative, a null pointer ends them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_makfromstrs(argc: c_int, argv: *mut *mut c_char) -> SCM {
    enter(|| string_list(words(argc, argv)?.iter().copied()))
}

/// Set what `command-line` returns: FIRST, unless it is NULL, and then the ARGC strings in ARGV.
/// If ARGC is negative, a null pointer ends them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_set_program_arguments(
    argc: c_int,
    argv: *mut *mut c_char,
    first: *mut c_char,
) {
    enter(|| {
        let first = Some(first).filter(|first| !first.is_null());
        let arguments = string_list(first.into_iter().chain(words(argc, argv)?.iter().copied()))?;
        set_program_arguments(arguments);
        Ok(())
    });
}

unsafe fn command_line(argc: c_int, argv: *mut *mut c_char) -> impl Iterator<Item = String> {
    let text = |&word: &*mut c_char| CStr::from_ptr(word).to_string_lossy().into_owned();
    words(argc, argv).unwrap_or_default().iter().map(text)
}

/// Act on ARGC and ARGV as the `guile` command does, and exit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_shell(argc: c_int, argv: *mut *mut c_char) {
    enter_guile_mode();
    shell::main(command_line(argc, argv))
}

/// Be the whole `lscheme` command: install the user's locale, and then do as `scm_shell` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scmx_main(argc: c_int, argv: *mut *mut c_char) -> ! {
    enter_guile_mode();
    shell::program(command_line(argc, argv))
}

/// Add the symbol named FEATURE to those that `provided?` knows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scm_add_feature(feature: *const c_char) {
    enter(|| builtin!("provide", modules::symbol(feature)?));
}
