//! How much memory the program may use.

use crate::system::process::die;
use crate::system::{self, output};
use alloc::ffi::CString;
use alloc::vec::Vec;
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
        let memory = physical.min(control_group_bytes().unwrap_or(u64::MAX));
        let addresses = [RLIMIT_AS, RLIMIT_DATA].into_iter().fold(u64::MAX, |least, resource| {
            let mut limits = [u64::MAX; 2];
            // SAFETY: it fills in the two numbers.
            unsafe { system::getrlimit(resource, &mut limits) };
            least.min(limits[0])
        });
        let stack_bytes = (memory.min(addresses) / 4).min(MAX_DEFAULT_STACK_BYTES);
        // No machine could use more, and the regions must fit in the smallest address space.
        let setting = |variable, default| megabytes(variable).unwrap_or(default).min(8 * physical);
        Limits {
            stack_bytes: setting(c"PUREC_STACK_MB", stack_bytes),
            live_bytes: setting(c"PUREC_HEAP_MB", (memory / 4).min(addresses / 5)),
        }
    }
}

/// The least limit on the memory of the process's control group and of those that it is in.
fn control_group_bytes() -> Option<u64> {
    let listed = output::read_file(c"/proc/self/cgroup").unwrap_or_else(|_| Vec::from(b"0::/\n0:memory:/"));
    let groups = listed.split(|&byte| byte == b'\n').filter_map(|line| {
        let mut fields = line.splitn(3, |&byte| byte == b':').skip(1);
        let (controllers, path) = (fields.next()?, fields.next()?);
        let has_memory = controllers.split(|&byte| byte == b',').any(|controller| controller == b"memory");
        match (controllers, has_memory) {
            (b"", _) => least_limit(b"/sys/fs/cgroup", path, b"memory.max"),
            (_, true) => least_limit(b"/sys/fs/cgroup/memory", path, b"memory.limit_in_bytes"),
            _ => None,
        }
    });
    groups.min()
}

/// In a container the path may be the host's, and then only the root of the hierarchy has the file.
fn least_limit(hierarchy: &[u8], path: &[u8], file: &[u8]) -> Option<u64> {
    let path = [path.strip_suffix(b"/").unwrap_or(path), b"/"].concat();
    let limits = (0..path.len()).filter(|&end| path[end] == b'/').filter_map(|end| {
        let name = CString::new([hierarchy, &path[..=end], file].concat()).ok()?;
        number(output::read_file(&name).ok()?.trim_ascii())
    });
    limits.min()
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
