//! Running a command, and what that cost.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub struct Run {
    pub seconds: f64,
    pub megabytes: f64,
    pub output: String,
}

pub fn run(command: &mut Command) -> Result<Run> {
    let started = Instant::now();
    let spawned = command.stdout(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| format!("{command:?}: {error}"))?;
    let mut output = String::new();
    child.stdout.take().ok_or("no output")?.read_to_string(&mut output)?;
    let mut status = 0;
    // SAFETY: the call fills in plain data. Only `wait4` reports a single child's peak memory.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        usage
    };
    if status != 0 {
        return Err(format!("{command:?} failed with wait status {status}").into());
    }
    let (seconds, megabytes) = (started.elapsed().as_secs_f64(), usage.ru_maxrss as f64 / 1024.0);
    Ok(Run { seconds, megabytes, output })
}

/// The quickest run of each command. They take turns, so that a busy moment affects them alike.
pub fn best_of<const N: usize>(rounds: usize, mut commands: [Command; N]) -> Result<[Run; N]> {
    let mut best =
        [(); N].map(|()| Run { seconds: f64::MAX, megabytes: 0.0, output: String::new() });
    for _ in 0..rounds {
        for (best, command) in best.iter_mut().zip(&mut commands) {
            let this = run(command)?;
            if this.seconds < best.seconds {
                *best = this;
            }
        }
    }
    Ok(best)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
