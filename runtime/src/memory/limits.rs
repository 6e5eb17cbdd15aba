//! How much memory the program may use.

use crate::system::process::die;
use crate::system::{self, output};
use core::ffi::{CStr, c_int};

const RLIMIT_DATA: c_int = 2;
const RLIMIT_AS: c_int = 9;
const SC_PAGESIZE: c_int = 30;
const SC_PHYS_PAGES: c_int = 85;

const MAX_DEFAULT_STACK_BYTES: u64 = 4 << 30;

pub struct Limits {
    pub stack_bytes: u64,
    /// The most live data. A collection needs up to two and a half times as much.
    pub live_bytes: u64,
}

impl Limits {
    /// Limits that are reached before the system's own, so that the program can say what ran out.
    pub fn choose() -> Self {
        let physical = (system::sysconf(SC_PHYS_PAGES) * system::sysconf(SC_PAGESIZE)) as u64;
        let container = [c"/sys/fs/cgroup/memory.max", c"/sys/fs/cgroup/memory/memory.limit_in_bytes"]
            .into_iter()
            .find_map(|path| number(output::read_file(path).ok()?.trim_ascii()));
        let memory = physical.min(container.unwrap_or(u64::MAX));
        let addresses = [RLIMIT_AS, RLIMIT_DATA].into_iter().fold(u64::MAX, |least, resource| {
            let mut limits = [u64::MAX; 2];
            // SAFETY: it fills in the two numbers.
            unsafe { system::getrlimit(resource, &mut limits) };
            least.min(limits[0])
        });
        let stack_bytes = (memory.min(addresses) / 4).min(MAX_DEFAULT_STACK_BYTES);
        Limits {
            stack_bytes: megabytes(c"PUREC_STACK_MB").unwrap_or(stack_bytes),
            live_bytes: megabytes(c"PUREC_HEAP_MB").unwrap_or((memory / 4).min(addresses / 12)),
        }
    }
}

fn number(digits: &[u8]) -> Option<u64> {
    str::from_utf8(digits).ok()?.parse().ok()
}

fn megabytes(variable: &CStr) -> Option<u64> {
    let setting = system::environment(variable)?;
    match number(setting) {
        Some(count @ 1..0x100_0000) => Some(count << 20),
        _ => die(&[variable.to_bytes(), b" must be a positive number of megabytes, not: ", setting]),
    }
}
