//! Running a command, and what that cost.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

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
    let ended = child.wait4()?;
    if !ended.status.success() {
        return Err(format!("{command:?} failed: {}", ended.status).into());
    }
    let seconds = started.elapsed().as_secs_f64();
    let megabytes = ended.rusage.maxrss as f64 / f64::from(1 << 20);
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
