//! Clocks and calendars.

use super::environment::Environment;
use super::{Outcome, copied, errno};
use std::ffi::{CStr, CString};
use std::mem::zeroed;
use std::time::Duration;

unsafe extern "C" {
    fn tzset();
}

pub(super) fn timespec(time: Duration) -> libc::timespec {
    let seconds = time.as_secs().try_into().unwrap_or(i64::MAX);
    libc::timespec { tv_sec: seconds, tv_nsec: time.subsec_nanos().into() }
}

fn duration(time: libc::timespec) -> Duration {
    Duration::new(time.tv_sec.max(0) as u64, time.tv_nsec as u32)
}

pub fn now(clock: libc::clockid_t) -> Duration {
    let mut time = timespec(Duration::ZERO);
    // SAFETY: the structure is valid to write.
    unsafe { libc::clock_gettime(clock, &mut time) };
    duration(time)
}

/// The processor time spent in user and in system mode, by `RUSAGE_SELF` or `RUSAGE_CHILDREN`.
pub fn usage(who: i32) -> [Duration; 2] {
    // SAFETY: the structure is plain data, which the call fills.
    let usage = unsafe {
        let mut usage: libc::rusage = zeroed();
        libc::getrusage(who, &mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime]
        .map(|it| Duration::new(it.tv_sec as u64, it.tv_usec as u32 * 1000))
}

/// A broken-down time.
#[derive(Default)]
pub struct Calendar {
    /// Second, minute, hour, day of month, month, year, day of week and of year, and summer time.
    pub fields: [i32; 9],
    pub seconds_east: i64,
    pub zone: Option<CString>,
}

impl Calendar {
    /// The result points into `self`.
    fn to_c(&self) -> libc::tm {
        let [tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst] =
            self.fields;
        let (tm_gmtoff, tm_zone) = (self.seconds_east, super::Plain::raw(self.zone.as_deref()));
        libc::tm {
            tm_sec,
            tm_min,
            tm_hour,
            tm_mday,
            tm_mon,
            tm_year,
            tm_wday,
            tm_yday,
            tm_isdst,
            tm_gmtoff,
            tm_zone,
        }
    }

    /// # Safety
    /// The zone must be null or a C string.
    unsafe fn from_c(tm: &libc::tm) -> Calendar {
        let libc::tm {
            tm_sec,
            tm_min,
            tm_hour,
            tm_mday,
            tm_mon,
            tm_year,
            tm_wday,
            tm_yday,
            tm_isdst,
            ..
        } = *tm;
        Calendar {
            fields: [tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst],
            seconds_east: tm.tm_gmtoff,
            // SAFETY: the caller vouches for the pointer.
            zone: unsafe { copied(tm.tm_zone) }.and_then(|zone| CString::new(zone).ok()),
        }
    }
}

/// Run `body` in the time zone `zone`, or else in that of `TZ`.
pub fn in_zone<T>(zone: Option<&CStr>, body: impl FnOnce() -> T) -> T {
    let environment = Environment::lock();
    let switch_to = |zone: Option<&CStr>| {
        _ = environment.set(c"TZ", zone);
        // SAFETY: the environment is locked.
        unsafe { tzset() };
    };
    let usual = environment.get(c"TZ");
    if zone.is_none() {
        // SAFETY: the environment is locked.
        unsafe { tzset() };
        return body();
    }
    switch_to(zone);
    let result = body();
    switch_to(usual.as_deref());
    result
}

pub fn break_down(time: i64, is_local: bool) -> Outcome<Calendar> {
    let convert = if is_local { libc::localtime_r } else { libc::gmtime_r };
    // SAFETY: the structure is plain data, which the call fills.
    unsafe {
        let mut tm = zeroed();
        if convert(&time, &mut tm).is_null() { Err(errno()) } else { Ok(Calendar::from_c(&tm)) }
    }
}

/// The time that a local calendar names, and the calendar with its fields brought into range.
pub fn compose(calendar: &Calendar) -> Outcome<(i64, Calendar)> {
    // A result of -1 is a valid time, but success always sets the day of the week.
    let mut tm = libc::tm { tm_wday: -1, ..calendar.to_c() };
    // SAFETY: the structure is valid, and its zone is null or a C string.
    unsafe {
        let time = libc::mktime(&mut tm);
        if tm.tm_wday < 0 { Err(libc::EOVERFLOW) } else { Ok((time, Calendar::from_c(&tm))) }
    }
}

/// `strftime`, unless the result is absurdly long.
pub fn format(template: &CStr, calendar: &Calendar) -> Outcome<Vec<u8>> {
    // A result of zero means no room, so the text must not be empty.
    let template = [b" ", template.to_bytes_with_nul()].concat();
    for size in (8..28).map(|power| 1 << power) {
        let mut text = vec![0u8; size];
        // SAFETY: the buffer is valid for its length, and the template is a C string.
        match unsafe {
            libc::strftime(
                text.as_mut_ptr().cast(),
                size,
                template.as_ptr().cast(),
                &calendar.to_c(),
            )
        } {
            0 => {}
            length => return Ok(text[1..length].to_vec()),
        }
    }
    Err(libc::EOVERFLOW)
}

/// `strptime`: the calendar, and how many bytes it took.
pub fn parse(template: &CStr, text: &CStr) -> Option<(Calendar, usize)> {
    let mut tm = libc::tm { tm_isdst: -1, ..Calendar::default().to_c() };
    // SAFETY: both are C strings, and the result is null or points into the text.
    unsafe {
        let end = libc::strptime(text.as_ptr(), template.as_ptr(), &mut tm);
        (!end.is_null()).then(|| (Calendar::from_c(&tm), end as usize - text.as_ptr() as usize))
    }
}
