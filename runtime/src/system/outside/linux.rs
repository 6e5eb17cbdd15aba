//! Real descriptors. Every structure here has one layout on x86-64 and ARM64.

use super::host::{Access, Description, Descriptor, Host, Sort};
use super::problem::{EAGAIN, EINTR, INTERRUPTED, Problem, checked};
use super::signals;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char, c_int};

pub const READABLE: i16 = 1;
pub const WRITABLE: i16 = 4;
pub const O_CLOEXEC: c_int = 0o2000000;
pub const AT_FDCWD: c_int = -100;
const AT_EMPTY_PATH: c_int = 0x1000;
const F_DUPFD_CLOEXEC: c_int = 1030;
const STATX_BASIC_STATS: u32 = 0x7ff;

#[repr(C)]
pub struct Wait {
    pub file: Descriptor,
    pub events: i16,
    pub returned: i16,
}

#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Timestamp {
    pub seconds: i64,
    pub nanoseconds: u32,
    reserved: u32,
}

/// `struct statx`.
#[repr(C)]
#[derive(Default)]
pub struct Status {
    before_mode: [u32; 7],
    pub mode: u16,
    pub inode: u64,
    pub size: u64,
    before_times: [u64; 2],
    pub accessed: Timestamp,
    created_and_changed: [Timestamp; 2],
    pub modified: Timestamp,
    special_device: u64,
    pub device: u64,
    spare: [u64; 14],
}

const _: () = assert!(size_of::<Status>() == 256);

mod c {
    use super::{Status, Wait, c_char, c_int};

    #[allow(clashing_extern_declarations, reason = "the runtime names `Wait` differently elsewhere")]
    unsafe extern "C" {
        pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
        pub safe fn close(file: c_int) -> c_int;
        pub fn fcntl(file: c_int, command: c_int, ...) -> c_int;
        pub fn read(file: c_int, buffer: *mut u8, bytes: usize) -> isize;
        pub fn write(file: c_int, buffer: *const u8, bytes: usize) -> isize;
        pub fn poll(waits: *mut Wait, count: u64, timeout: c_int) -> c_int;
        pub safe fn lseek(file: c_int, offset: i64, from: c_int) -> i64;
        pub safe fn ftruncate(file: c_int, size: i64) -> c_int;
        pub safe fn isatty(file: c_int) -> c_int;
        pub safe fn dup2(from: c_int, to: c_int) -> c_int;
        pub fn statx(at: c_int, path: *const c_char, flags: c_int, mask: u32, status: &mut Status) -> c_int;
        pub fn getenv(name: *const c_char) -> *const c_char;
    }
}

/// Repeats a call that a signal has cut short, unless an interrupt is due.
pub fn persist(mut call: impl FnMut() -> i64) -> Result<u64, Problem> {
    loop {
        match checked(call()) {
            Err(problem) if problem.errno == EINTR && signals::take_while_waiting() => {
                return Err(INTERRUPTED);
            }
            Err(problem) if problem.errno == EINTR => {}
            outcome => return outcome,
        }
    }
}

/// Says whether any became ready in time. A negative time is no limit.
pub fn wait(waits: &mut [Wait], milliseconds: c_int) -> Result<bool, Problem> {
    // SAFETY: the count is the slice's.
    let mut poll =
        |limit| persist(|| unsafe { c::poll(waits.as_mut_ptr(), waits.len() as u64, limit) }.into());
    if milliseconds != 0 && signals::is_pending() && poll(0)? == 0 && signals::take_while_waiting() {
        return Err(INTERRUPTED);
    }
    Ok(poll(milliseconds)? != 0)
}

/// A descriptor may have been made non-blocking by another process that shares it.
fn transfer(file: Descriptor, events: i16, mut call: impl FnMut() -> isize) -> Result<usize, Problem> {
    let mut must_wait = signals::is_pending();
    loop {
        if must_wait {
            wait(&mut [Wait { file, events, returned: 0 }], -1)?;
        }
        match persist(|| call() as i64) {
            Err(problem) if problem.errno == EAGAIN => must_wait = true,
            outcome => return outcome.map(|count| count as usize),
        }
    }
}

pub fn status(at: Descriptor, path: &CStr, flags: c_int) -> Result<Status, Problem> {
    let mut status = Status::default();
    // SAFETY: the path is terminated, and the structure has the system's size.
    checked(unsafe { c::statx(at, path.as_ptr(), flags, STATX_BASIC_STATS, &mut status) })?;
    Ok(status)
}

/// Another descriptor for the same open file. It is not a standard one, and no child inherits it.
pub fn duplicate(file: Descriptor) -> Result<Descriptor, Problem> {
    // SAFETY: this command takes a number.
    checked(unsafe { c::fcntl(file, F_DUPFD_CLOEXEC, 3) }).map(|copy| copy as Descriptor)
}

pub fn duplicate_to(file: Descriptor, target: Descriptor) -> Result<(), Problem> {
    checked(c::dup2(file, target)).map(drop)
}

/// If a standard descriptor was closed, a new file must not take its place and get what is meant for it.
pub fn beyond_standard(file: Descriptor) -> Result<Descriptor, Problem> {
    if file > 2 {
        return Ok(file);
    }
    let copy = duplicate(file);
    c::close(file);
    copy
}

pub fn make_non_blocking(file: Descriptor) -> Result<(), Problem> {
    const F_SETFL: c_int = 4;
    const O_NONBLOCK: c_int = 0o4000;
    // SAFETY: this command takes a number.
    checked(unsafe { c::fcntl(file, F_SETFL, O_NONBLOCK) }).map(drop)
}

/// The system, and the two things that only the runtime or interpreter around it can give.
pub struct Linux<'a> {
    pub arguments: &'a dyn Fn() -> Vec<Vec<u8>>,
    pub collect_soon: fn(),
}

impl Linux<'static> {
    pub const DESCRIPTORS: Self = Linux { arguments: &Vec::new, collect_soon: || {} };
}

impl Host for Linux<'_> {
    fn is_linux(&self) -> bool {
        true
    }

    fn arguments(&mut self) -> Vec<Vec<u8>> {
        (self.arguments)()
    }

    fn variable(&mut self, name: &CStr) -> Option<Vec<u8>> {
        // SAFETY: the name is terminated, and so is the value, if there is one.
        unsafe { c::getenv(name.as_ptr()).as_ref().map(|value| CStr::from_ptr(value).to_bytes().into()) }
    }

    fn collect_soon(&mut self) {
        (self.collect_soon)();
    }

    fn open(&mut self, path: &CStr, access: Access) -> Result<Descriptor, Problem> {
        let [write_only, read_write, create, exclusive, no_terminal, append] =
            [1, 2, 0o100, 0o200, 0o400, 0o2000];
        let (flags, permissions) = match access {
            Access::Read => (0, 0),
            Access::Write => (write_only | create, 0o666),
            Access::Append => (write_only | create | append, 0o666),
            Access::ReadWrite => (read_write | create, 0o666),
            Access::Create(permissions) => (read_write | create | exclusive, permissions),
        };
        // SAFETY: the path is terminated.
        let open = || unsafe { c::open(path.as_ptr(), flags | no_terminal | O_CLOEXEC, permissions) }.into();
        beyond_standard(persist(open)? as Descriptor)
    }

    fn close(&mut self, file: Descriptor) -> Result<(), Problem> {
        match checked(c::close(file)) {
            // Linux has closed it all the same.
            Err(problem) if problem.errno == EINTR => Ok(()),
            outcome => outcome.map(drop),
        }
    }

    fn describe(&mut self, file: Descriptor) -> Result<Description, Problem> {
        let status = status(file, c"", AT_EMPTY_PATH)?;
        let sort = match status.mode >> 12 {
            0o10 => Sort::Regular,
            0o04 => Sort::Directory,
            0o06 => Sort::BlockDevice,
            _ => Sort::Other,
        };
        Ok(Description { sort, identity: [status.device, status.inode], size: status.size })
    }

    fn read(&mut self, file: Descriptor, buffer: &mut Vec<u8>) -> Result<usize, Problem> {
        let room = buffer.spare_capacity_mut();
        // SAFETY: the spare capacity is writable, and the read sets as much of it as it reports.
        unsafe {
            let count = transfer(file, READABLE, || c::read(file, room.as_mut_ptr().cast(), room.len()))?;
            buffer.set_len(buffer.len() + count);
            Ok(count)
        }
    }

    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> Result<usize, Problem> {
        // SAFETY: the slice is readable.
        transfer(file, WRITABLE, || unsafe { c::write(file, bytes.as_ptr(), bytes.len()) })
    }

    fn seek(&mut self, file: Descriptor, offset: i64, from: c_int) -> Result<u64, Problem> {
        checked(c::lseek(file, offset, from))
    }

    fn resize(&mut self, file: Descriptor, size: i64) -> Result<(), Problem> {
        persist(|| c::ftruncate(file, size).into()).map(drop)
    }

    fn is_ready(&mut self, file: Descriptor, milliseconds: c_int) -> Result<bool, Problem> {
        wait(&mut [Wait { file, events: READABLE, returned: 0 }], milliseconds)
    }

    fn is_terminal(&mut self, file: Descriptor) -> bool {
        c::isatty(file) != 0
    }
}
