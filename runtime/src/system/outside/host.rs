//! The descriptors under streams: Linux's, or those that an interpreter makes of a world in memory.

use super::problem::{Kind, Problem};
use alloc::vec::Vec;
use core::ffi::{CStr, c_int};

pub type Descriptor = c_int;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Creates the file if need be, but does not truncate it: it may turn out to be locked.
    Write,
    Append,
    ReadWrite,
    /// As `ReadWrite`, for a file that must not exist yet, with these permissions.
    Create(u32),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Regular,
    Directory,
    BlockDevice,
    Other,
}

#[derive(Clone, Copy)]
pub struct Description {
    pub sort: Sort,
    /// The same for two descriptors only if they are of one file.
    pub identity: [u64; 2],
    pub size: u64,
}

/// What a seek is counted from, as the library's `SeekMode` and the system both number it.
pub const FROM_HERE: c_int = 1;
pub const FROM_END: c_int = 2;

pub trait Host {
    /// If not, nothing may call the system, and what these methods do not cover is refused.
    fn is_linux(&self) -> bool;
    /// The first is the program's name.
    fn arguments(&mut self) -> Vec<Vec<u8>>;
    fn variable(&mut self, name: &CStr) -> Option<Vec<u8>>;
    fn collect_soon(&mut self);

    fn open(&mut self, path: &CStr, access: Access) -> Result<Descriptor, Problem>;
    fn close(&mut self, file: Descriptor) -> Result<(), Problem>;
    fn describe(&mut self, file: Descriptor) -> Result<Description, Problem>;
    /// Waits for some bytes, and appends as many as fit in the spare capacity. Gives 0 at the end.
    fn read(&mut self, file: Descriptor, buffer: &mut Vec<u8>) -> Result<usize, Problem>;
    /// Waits until it can write some of the bytes, and says how many.
    fn write(&mut self, file: Descriptor, bytes: &[u8]) -> Result<usize, Problem>;
    fn seek(&mut self, file: Descriptor, offset: i64, from: c_int) -> Result<u64, Problem>;
    fn resize(&mut self, file: Descriptor, size: i64) -> Result<(), Problem>;
    /// Whether a read would return at once, or does within this many milliseconds.
    fn is_ready(&mut self, file: Descriptor, milliseconds: c_int) -> Result<bool, Problem>;
    fn is_terminal(&mut self, file: Descriptor) -> bool;

    fn require_linux(&self) -> Result<(), Problem> {
        let refusal = Problem::new(Kind::UnsupportedOperation, "this world has no operating system");
        if self.is_linux() { Ok(()) } else { Err(refusal) }
    }
}
