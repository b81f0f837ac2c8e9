//! Starting programs without copying this process.

use super::process::pointers;
use super::{Outcome, fd};
use std::ffi::{CStr, CString};
use std::mem::zeroed;
use std::sync::{Mutex, PoisonError};

/// The signals from a terminal that are meant for a child in the foreground.
const KEYBOARD_SIGNALS: [i32; 2] = [libc::SIGINT, libc::SIGQUIT];

/// How many threads are ignoring them, and the actions to restore when none is.
static IGNORING: Mutex<(usize, Option<[libc::sigaction; 2]>)> = Mutex::new((0, None));

/// While this exists, the keyboard's signals leave this process alone.
pub struct KeyboardIgnored(());

impl KeyboardIgnored {
    pub fn begin() -> KeyboardIgnored {
        let mut ignoring = IGNORING.lock().unwrap_or_else(PoisonError::into_inner);
        ignoring.0 += 1;
        // SAFETY: a zeroed action is valid, and both pointers are to locals.
        ignoring.1.get_or_insert_with(|| unsafe {
            let ignore = libc::sigaction { sa_sigaction: libc::SIG_IGN, ..zeroed() };
            KEYBOARD_SIGNALS.map(|signal| {
                let mut previous = zeroed();
                libc::sigaction(signal, &ignore, &mut previous);
                previous
            })
        });
        KeyboardIgnored(())
    }
}

impl Drop for KeyboardIgnored {
    fn drop(&mut self) {
        let mut ignoring = IGNORING.lock().unwrap_or_else(PoisonError::into_inner);
        ignoring.0 -= 1;
        let is_last = ignoring.0 == 0;
        for (signal, action) in
            KEYBOARD_SIGNALS.iter().zip(ignoring.1.take_if(|_| is_last).iter().flatten())
        {
            // SAFETY: the action is one that the system gave.
            unsafe { libc::sigaction(*signal, action, std::ptr::null_mut()) };
        }
    }
}

/// The signals that are ignored only because of a [`KeyboardIgnored`], which a child must not be.
fn borrowed_signals() -> Vec<i32> {
    let saved = IGNORING.lock().unwrap_or_else(PoisonError::into_inner).1;
    let saved = KEYBOARD_SIGNALS.into_iter().zip(saved.into_iter().flatten());
    saved.filter(|(_, action)| action.sa_sigaction != libc::SIG_IGN).map(|it| it.0).collect()
}

fn open_descriptors() -> Vec<i32> {
    let entries = std::fs::read_dir("/proc/self/fd").into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).collect()
}

pub struct Command<'a> {
    pub program: &'a CStr,
    pub arguments: &'a [CString],
    pub environment: &'a [CString],
    pub searches_path: bool,
    /// What become descriptors 0, 1 and 2; the null device where there is none. No other is kept.
    /// Without this, the program inherits descriptors as it would from `exec`.
    pub standard: Option<[Option<i32>; 3]>,
}

impl Command<'_> {
    /// Start the program, and return its process id.
    pub fn spawn(&self) -> Outcome<i32> {
        let Some(standard) = self.standard else { return self.spawn_with(None) };
        // Copies above 2 let the three change places.
        let copies = standard.map(|it| fd::control(it?, libc::F_DUPFD_CLOEXEC, 3).into());
        let result = match copies.iter().find_map(|copy: &Option<Outcome<i32>>| (*copy)?.err()) {
            Some(errno) if errno != libc::EBADF => Err(errno),
            _ => self.spawn_with(Some(copies.map(|copy| copy?.ok()))),
        };
        copies.into_iter().flatten().flatten().for_each(|copy| _ = fd::close(copy));
        result
    }

    fn spawn_with(&self, standard: Option<[Option<i32>; 3]>) -> Outcome<i32> {
        let (arguments, environment) = (pointers(self.arguments), pointers(self.environment));
        let spawn = if self.searches_path { libc::posix_spawnp } else { libc::posix_spawn };
        // SAFETY: each structure is initialised before use and destroyed after, and the arrays
        // hold C strings and end with null.
        unsafe {
            let (mut actions, mut attributes, mut defaults) = (zeroed(), zeroed(), zeroed());
            libc::posix_spawn_file_actions_init(&mut actions);
            for (to, from) in (0..).zip(standard.into_iter().flatten()) {
                let (null, flags) = (c"/dev/null".as_ptr(), libc::O_RDWR);
                match from {
                    Some(from) => libc::posix_spawn_file_actions_adddup2(&mut actions, from, to),
                    None => {
                        libc::posix_spawn_file_actions_addopen(&mut actions, to, null, flags, 0)
                    }
                };
            }
            for other in standard.iter().flat_map(|_| open_descriptors()).filter(|&fd| fd > 2) {
                libc::posix_spawn_file_actions_addclose(&mut actions, other);
            }
            libc::sigemptyset(&mut defaults);
            borrowed_signals().into_iter().for_each(|it| _ = libc::sigaddset(&mut defaults, it));
            libc::posix_spawnattr_init(&mut attributes);
            libc::posix_spawnattr_setsigdefault(&mut attributes, &defaults);
            libc::posix_spawnattr_setflags(&mut attributes, libc::POSIX_SPAWN_SETSIGDEF as _);
            let (mut pid, program) = (0, self.program.as_ptr());
            let errno = spawn(
                &mut pid,
                program,
                &actions,
                &attributes,
                arguments.as_ptr(),
                environment.as_ptr(),
            );
            libc::posix_spawnattr_destroy(&mut attributes);
            libc::posix_spawn_file_actions_destroy(&mut actions);
            if errno == 0 { Ok(pid) } else { Err(errno) }
        }
    }
}
