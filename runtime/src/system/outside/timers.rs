//! The deadlines of `timeout`. The nearest is an alarm, which arrives as an interrupt.

use super::{clock, signals};
use alloc::vec::Vec;
use core::ffi::c_int;

const ITIMER_REAL: c_int = 0;
/// An alarm repeats, in case it came just before a call that waits.
const REPEAT_MICROSECONDS: i64 = 10_000;

unsafe extern "C" {
    /// Each time is seconds and microseconds: the interval, and then the first.
    safe fn setitimer(timer: c_int, times: &[[i64; 2]; 2], earlier: Option<&mut [[i64; 2]; 2]>) -> c_int;
}

struct Timer {
    /// From 1.
    number: u64,
    deadline: i64,
}

pub struct Timers {
    running: Vec<Timer>,
    started: u64,
}

fn now() -> i64 {
    clock::monotonic_nanoseconds() / 1000
}

impl Timers {
    pub const NONE: Timers = Timers { running: Vec::new(), started: 0 };

    pub fn start(&mut self, microseconds: i64) -> u64 {
        self.started += 1;
        self.running.push(Timer { number: self.started, deadline: now().saturating_add(microseconds) });
        self.set_alarm();
        self.started
    }

    /// Says whether it was still running.
    pub fn stop(&mut self, number: u64) -> bool {
        let place = self.running.iter().rposition(|timer| timer.number == number);
        let stopped = place.map(|place| self.running.remove(place));
        self.set_alarm();
        stopped.is_some()
    }

    /// Stops the timer whose alarm has been taken, and gives its number.
    pub fn expire(&mut self) -> u64 {
        let number = self.nearest().map_or(0, |timer| timer.number);
        self.stop(number);
        number
    }

    pub fn count(&self) -> u64 {
        self.running.len() as u64
    }

    fn nearest(&self) -> Option<&Timer> {
        self.running.iter().min_by_key(|timer| timer.deadline)
    }

    fn set_alarm(&self) {
        setitimer(ITIMER_REAL, &[[0; 2]; 2], None);
        signals::expect_alarm();
        if let Some(timer) = self.nearest() {
            let left = timer.deadline.saturating_sub(now()).max(1);
            setitimer(ITIMER_REAL, &[[0, REPEAT_MICROSECONDS], [left / 1_000_000, left % 1_000_000]], None);
        }
    }
}
