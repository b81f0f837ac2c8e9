//! Waiting for time to pass and for files to become ready.

use super::Descriptor;
use crate::gc::GcVec;
use crate::types::number;
use crate::value::{Error, List, Result, Value, Vector};
use crate::vm::interrupt;
use crate::vm::wait::{self, Deadline};
use libscheme_macros::primitive;
use std::time::Duration;

fn sleep_for(time: Duration) -> Result<Duration> {
    wait::sleep(Deadline::after(time)).map(|left| left.min(time))
}

/// Wait until a signal handler or another async has run.
#[primitive("pause", c = "scm_pause")]
fn pause() -> Result<()> {
    wait::sleep(Deadline::NEVER).map(drop)
}

/// Wait for SECONDS, or until a signal arrives, and return the whole seconds that remain.
#[primitive("sleep", c = "scm_sleep")]
fn sleep(seconds: u32) -> Result<u64> {
    sleep_for(Duration::from_secs(seconds.into())).map(|left| left.as_secs())
}

/// Wait for MICROSECONDS, or until a signal arrives, and return the microseconds that remain.
#[primitive("usleep", c = "scm_usleep")]
fn usleep(microseconds: u64) -> Result<u64> {
    sleep_for(Duration::from_micros(microseconds)).map(|left| left.as_micros() as u64)
}

fn time_limit(seconds: Option<Value>, microseconds: Option<u64>) -> Result<Option<Duration>> {
    let Some(seconds) = seconds.and_then(Value::if_true) else { return Ok(None) };
    let real =
        number::to_f64(seconds).ok_or_else(|| Error::wrong_type(4, "real number", seconds))?;
    let limit = Duration::try_from_secs_f64(real).map_err(|_| Error::out_of_range(4, seconds))?;
    Ok(Some(limit.saturating_add(Duration::from_micros(microseconds.unwrap_or(0)))))
}

/// What to ask `poll` about each of the three sets, and the answers that count as ready.
const EVENTS: [(i16, i16); 3] = [
    (libc::POLLIN, libc::POLLIN | libc::POLLHUP | libc::POLLERR),
    (libc::POLLOUT, libc::POLLOUT | libc::POLLERR),
    (libc::POLLPRI, libc::POLLPRI),
];

/// Wait until some of READS can be read, WRITES written or EXCEPTS have urgent data, or SECS and
/// USECS pass, or a signal arrives. Each set is a list or vector of ports and descriptors. Return a
/// list of the ready parts of the three.
#[primitive("select", c = "scm_select")]
fn select(
    reads: Value,
    writes: Value,
    excepts: Value,
    secs: Option<Value>,
    usecs: Option<u64>,
) -> Result<Value> {
    let (sets, mut limit) = ([reads, writes, excepts], time_limit(secs, usecs)?);
    // Each member, with its set and whether its port's buffer makes it ready.
    let (mut members, mut entries) = (GcVec::new(), Vec::new());
    for (index, set) in sets.into_iter().enumerate() {
        let elements = set.cast::<Vector>().map_or(set, |vector| vector.iter().collect());
        for member in elements.to::<List>()?.iter() {
            let Descriptor { fd, port } = member.to()?;
            let is_ready = port.is_some_and(|port| match index {
                0 => port.buffered_input() > 0,
                1 => port.is_output() && port.room_for_output() > 0,
                _ => false,
            });
            limit = is_ready.then_some(Duration::ZERO).or(limit);
            members.push((member, index, is_ready));
            entries.push(libc::pollfd { fd, events: EVENTS[index].0, revents: 0 });
        }
    }
    match wait::poll_descriptors(&mut entries, limit.map_or(Deadline::NEVER, Deadline::after)) {
        Err(libc::EINTR) => interrupt::run_asyncs()?,
        Err(errno) => return Err(Error::system(errno)),
        _ if entries.iter().any(|it| it.fd < 0 || it.revents & libc::POLLNVAL != 0) => {
            return Err(Error::system(libc::EBADF));
        }
        _ => {}
    }
    let ready_part = |(index, set): (usize, Value)| {
        let ready = members.iter().zip(&entries).filter(|((_, its_set, is_ready), entry)| {
            *its_set == index && (*is_ready || entry.revents & EVENTS[index].1 != 0)
        });
        let ready: Value = ready.map(|(member, _)| member.0).collect();
        if set.is::<Vector>() { Vector::from_list(ready).into() } else { ready }
    };
    Ok(sets.into_iter().enumerate().map(ready_part).collect())
}
