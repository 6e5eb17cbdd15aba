//! Clocks, time zones and sleep.

use super::linux;
use super::operation::time::*;
use super::problem::{INTERRUPTED, MALFORMED, Problem, checked};
use super::timers::Timers;
use super::{Answer, Reply, Request, signals};
use core::ffi::{CStr, c_char, c_int};

const MONOTONIC: c_int = 1;

/// `struct tm`.
#[repr(C)]
struct LocalTime {
    calendar: [c_int; 8],
    is_summer: c_int,
    offset: i64,
    zone: *const c_char,
}

unsafe extern "C" {
    safe fn clock_gettime(clock: c_int, time: &mut [i64; 2]) -> c_int;
    safe fn clock_getres(clock: c_int, time: &mut [i64; 2]) -> c_int;
    fn nanosleep(time: *const [i64; 2], left: *mut [i64; 2]) -> c_int;
    safe fn tzset();
    safe fn localtime_r(time: &i64, local: &mut LocalTime) -> *mut LocalTime;
}

/// Safe in a signal handler.
pub fn monotonic_nanoseconds() -> i64 {
    let mut time = [0; 2];
    clock_gettime(MONOTONIC, &mut time);
    time[0] * 1_000_000_000 + time[1]
}

pub fn sleep(microseconds: i64) -> Result<(), Problem> {
    if signals::take_while_waiting() {
        return Err(INTERRUPTED);
    }
    let mut left = [microseconds.max(0) / 1_000_000, microseconds.max(0) % 1_000_000 * 1000];
    let left = &raw mut left;
    // SAFETY: the call may be given one structure for both.
    linux::persist(|| unsafe { nanosleep(left, left) }.into()).map(drop)
}

/// Clocks are numbered as Linux does: 0 is the date, 1 is monotonic, and 2 is this process's own time.
pub fn perform(request: &Request, timers: &mut Timers, reply: &mut Reply) -> Answer {
    let [number, ..] = request.numbers;
    let mut time = [0; 2];
    match request.operation {
        NOW => checked(clock_gettime(number as c_int, &mut time))?,
        RESOLUTION => checked(clock_getres(number as c_int, &mut time))?,
        ZONE => return zone_at(number as i64, reply),
        START_TIMER => return Ok(timers.start(number as i64)),
        STOP_TIMER => return Ok(timers.stop(number).into()),
        _ => return Err(MALFORMED),
    };
    reply.words.extend(time.map(|part| part as u64));
    Ok(0)
}

/// Replies with the seconds east of Greenwich and the name, and says whether it is summer time.
fn zone_at(seconds: i64, reply: &mut Reply) -> Answer {
    let mut local = LocalTime { calendar: [0; 8], is_summer: 0, offset: 0, zone: c"".as_ptr() };
    tzset();
    if localtime_r(&seconds, &mut local).is_null() {
        return Err(Problem::last());
    }
    reply.words.push(local.offset as u64);
    // SAFETY: the C library has set it to a terminated string.
    reply.add_name(unsafe { CStr::from_ptr(local.zone) }.to_bytes());
    Ok((local.is_summer > 0).into())
}
