//! The operating system, through the C library as Linux has it on both x86-64 and ARM64.
//!
//! Everything here works on plain bytes, and knows nothing of the heap.

pub mod channel;
pub mod input;
pub mod interrupt;
pub mod output;
pub mod outside;
pub mod process;
pub mod requests;

use crate::layout::{Exchange, Program, STATIC_START};
use crate::system::process::memory_refused;
use core::cell::UnsafeCell;
use core::ffi::{CStr, c_char, c_int, c_long};

pub const EINTR: c_int = 4;
pub const EAGAIN: c_int = 11;
#[repr(C)]
pub struct PollRequest {
    pub file: c_int,
    pub events: i16,
    pub returned: i16,
}

#[repr(C)]
pub struct SignalStack {
    pub start: u64,
    pub flags: c_int,
    pub bytes: u64,
}

#[repr(C)]
pub struct SignalAction {
    pub handler: usize,
    pub mask: [u64; 16],
    pub flags: c_int,
    pub restorer: usize,
}

#[repr(C)]
pub struct SignalInfo {
    pub numbers: [c_int; 4],
    pub address: u64,
}

unsafe extern "C" {
    safe static purec_program: Program;

    pub safe fn malloc(bytes: usize) -> *mut u8;
    pub safe fn calloc(count: usize, bytes: usize) -> *mut u8;
    pub fn realloc(block: *mut u8, bytes: usize) -> *mut u8;
    pub fn free(block: *mut u8);
    pub safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
    pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
    pub safe fn close(file: c_int) -> c_int;
    pub fn read(file: c_int, buffer: *mut u8, bytes: usize) -> isize;
    pub fn write(file: c_int, buffer: *const u8, bytes: usize) -> isize;
    pub fn poll(requests: *mut PollRequest, count: u64, timeout: c_int) -> c_int;
    pub fn fflush(stream: *mut u8) -> c_int;
    pub safe fn isatty(file: c_int) -> c_int;
    pub safe fn exit(status: c_int) -> !;
    pub safe fn _exit(status: c_int) -> !;
    pub safe fn sysconf(name: c_int) -> c_long;
    pub fn getrlimit(resource: c_int, limits: &mut [u64; 2]) -> c_int;
    pub fn signal(number: c_int, handler: usize) -> usize;
    pub fn sigaltstack(stack: &SignalStack, old: *mut SignalStack) -> c_int;
    pub fn sigaction(number: c_int, action: &SignalAction, old: *mut SignalAction) -> c_int;
    fn getenv(name: *const c_char) -> *const c_char;
    safe fn strerror(code: c_int) -> *const c_char;
    safe fn __errno_location() -> *mut c_int;
}

/// A variable of the one thread.
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: there is no second thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Self {
        Global(UnsafeCell::new(value))
    }

    /// # Safety
    /// No earlier reference from this function may be used again once this one has been.
    #[expect(clippy::mut_from_ref, reason = "the caller promises exclusive use")]
    pub unsafe fn get(&self) -> &mut T {
        // SAFETY: as the caller promises.
        unsafe { &mut *self.0.get() }
    }
}

pub fn program() -> &'static Program {
    &purec_program
}

/// Mapped before any other part of the runtime starts.
pub const EXCHANGE: *mut Exchange = STATIC_START as *mut Exchange;

pub fn last_error() -> c_int {
    // SAFETY: the C library gives a valid pointer to this thread's `errno`.
    unsafe { *__errno_location() }
}

/// The program may be between a call of C and its look at `errno`.
pub fn keeping_last_error(work: impl FnOnce()) {
    let error = last_error();
    work();
    // SAFETY: as in `last_error`.
    unsafe { *__errno_location() = error }
}

pub fn describe(error: c_int) -> &'static [u8] {
    // SAFETY: `strerror` gives a terminated string, which lasts until it is next called.
    unsafe { CStr::from_ptr(strerror(error)).to_bytes() }
}

pub fn environment(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: the name is terminated, and so is the value, if there is one.
    unsafe { getenv(name.as_ptr()).as_ref().map(|value| CStr::from_ptr(value).to_bytes()) }
}

/// Writes a number at the end of `buffer`, and gives the part that it fills.
pub fn decimal(negative: bool, mut magnitude: u64, buffer: &mut [u8; 21]) -> &[u8] {
    let mut start = buffer.len();
    while magnitude != 0 || start == buffer.len() {
        start -= 1;
        buffer[start] = b'0' + (magnitude % 10) as u8;
        magnitude /= 10;
    }
    if negative {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
}

/// Passes on a block from `malloc`, or ends the program if there was none.
pub fn obtained(block: *mut u8) -> *mut u8 {
    if block.is_null() { memory_refused() } else { block }
}

#[cfg(executable)]
mod allocator {
    use super::{free, malloc, obtained, realloc};
    use core::alloc::{GlobalAlloc, Layout};

    struct Malloc;

    // SAFETY: `malloc` aligns to 16 bytes, and no type in the runtime needs more.
    unsafe impl GlobalAlloc for Malloc {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            obtained(malloc(layout.size()))
        }

        unsafe fn realloc(&self, block: *mut u8, _: Layout, bytes: usize) -> *mut u8 {
            // SAFETY: the block came from `malloc`.
            obtained(unsafe { realloc(block, bytes) })
        }

        unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
            // SAFETY: the block came from `malloc`.
            unsafe { free(block) }
        }
    }

    #[global_allocator]
    static MALLOC: Malloc = Malloc;
}
