//! Clocks and calendars. Internal time is in nanoseconds.

use super::{call, optional_c_string, text};
use crate::gc::blocking;
use crate::sys::time::{self, Calendar};
use crate::types::port::{from_c_bytes, to_c_string};
use crate::value::{Error, Result, Str, Value, Vector, cons};
use libscheme_macros::primitive;
use std::sync::OnceLock;
use std::time::Duration;

fn internal_units(time: Duration) -> Value {
    (time.as_nanos() as u64).into()
}

/// Return the whole seconds since the start of 1970, UTC.
#[primitive("current-time", c = "scm_current_time")]
fn current_time() -> u64 {
    time::now(libc::CLOCK_REALTIME).as_secs()
}

/// Return a pair of the seconds and microseconds since the start of 1970, UTC.
#[primitive("gettimeofday", c = "scm_gettimeofday")]
fn gettimeofday() -> Value {
    let now = time::now(libc::CLOCK_REALTIME);
    cons(now.as_secs(), now.subsec_micros())
}

/// Return the time since a moment early in this process, in internal units.
#[primitive("get-internal-real-time", c = "scm_get_internal_real_time")]
fn real_time() -> Value {
    // Start-up reads no clock, so the first call estimates it from the processor time used.
    static START: OnceLock<Duration> = OnceLock::new();
    let now = || time::now(libc::CLOCK_MONOTONIC);
    let start =
        START.get_or_init(|| now().saturating_sub(time::now(libc::CLOCK_PROCESS_CPUTIME_ID)));
    internal_units(now().saturating_sub(*start))
}

/// Return the processor time that this process has used, in internal units.
#[primitive("get-internal-run-time", c = "scm_get_internal_run_time")]
fn run_time() -> Value {
    internal_units(time::now(libc::CLOCK_PROCESS_CPUTIME_ID))
}

/// Return the real time and the processor times of this process and its children, in internal
/// units, for `tms:clock' and the like.
#[primitive("times", c = "scm_times")]
fn times() -> Vector {
    let used = [libc::RUSAGE_SELF, libc::RUSAGE_CHILDREN].into_iter().flat_map(time::usage);
    let all = std::iter::once(time::now(libc::CLOCK_MONOTONIC)).chain(used);
    Vector::from_list(all.map(internal_units).collect())
}

/// Scheme's offsets count westwards.
fn to_vector(calendar: Calendar) -> Vector {
    let zone = calendar.zone.map(|zone| text(zone.as_bytes()));
    let last = [(-calendar.seconds_east).into(), zone.into()];
    Vector::from_list(calendar.fields.map(Value::from).into_iter().chain(last).collect())
}

fn from_vector(tm: Vector) -> Result<Calendar> {
    let [fields @ .., west, zone]: &[_; 11] =
        tm.slots().try_into().map_err(|_| Error::wrong_type(0, "broken-down time", tm))?;
    let mut calendar = Calendar {
        seconds_east: -i64::from(west.get().to::<i32>()?),
        zone: optional_c_string(zone.get().if_true().map(Value::to).transpose()?)?,
        ..Calendar::default()
    };
    for (to, from) in calendar.fields.iter_mut().zip(fields) {
        *to = from.get().to()?;
    }
    Ok(calendar)
}

/// Return TIME, in seconds since 1970, broken down for UTC.
#[primitive("gmtime", c = "scm_gmtime")]
fn gmtime(time: i64) -> Result<Vector> {
    call(|| time::break_down(time, false)).map(to_vector)
}

/// Return TIME, in seconds since 1970, broken down for ZONE, by default the local time zone.
#[primitive("localtime", c = "scm_localtime")]
fn localtime(time: i64, zone: Option<Str>) -> Result<Vector> {
    let zone = optional_c_string(zone)?;
    call(|| time::in_zone(zone.as_deref(), || time::break_down(time, true))).map(to_vector)
}

/// Return a pair of the seconds since 1970 of the broken-down time TM in ZONE, by default the local
/// time zone, and TM with its fields brought into range.
#[primitive("mktime", c = "scm_mktime")]
fn mktime(tm: Vector, zone: Option<Str>) -> Result<Value> {
    let (calendar, zone) = (from_vector(tm)?, optional_c_string(zone)?);
    let (time, normal) = call(|| time::in_zone(zone.as_deref(), || time::compose(&calendar)))?;
    Ok(cons(time, to_vector(normal)))
}

/// Take the local time zone from the environment variable TZ again.
#[primitive("tzset", c = "scm_tzset")]
fn tzset() {
    blocking(|| time::in_zone(None, || ()));
}

/// Return the broken-down time TM as text, in the FORMAT of C's strftime.
#[primitive("strftime", c = "scm_strftime")]
fn strftime(format: String, tm: Vector) -> Result<String> {
    let (calendar, mut result) = (from_vector(tm)?, String::new());
    // Only runs of ASCII go to C, so the locale's encoding need not have the other characters.
    let is_literal = |c: char| !c.is_ascii() || c == '\0';
    for part in format.split_inclusive(is_literal) {
        let run = part.trim_end_matches(is_literal);
        let template = to_c_string(Str::new(run))?;
        let formatted = call(|| time::in_zone(None, || time::format(&template, &calendar)))?;
        result += &from_c_bytes(&formatted).to_string();
        result += &part[run.len()..];
    }
    Ok(result)
}

/// Read a time from STRING in the FORMAT of C's strptime. Return a pair of the broken-down time and
/// the number of characters that it took.
#[primitive("strptime", c = "scm_strptime")]
fn strptime(format: Str, string: Str) -> Result<Value> {
    let (format, string) = (to_c_string(format)?, to_c_string(string)?);
    let parse = || time::parse(&format, &string).ok_or(libc::EINVAL);
    let (calendar, length) = call(|| time::in_zone(None, parse))?;
    Ok(cons(to_vector(calendar), from_c_bytes(&string.as_bytes()[..length]).len()))
}
