//! Buffered standard output, and whole reads and writes of files.

use crate::system::process::die;
use crate::system::{self, EAGAIN, EINTR, Global, PollRequest};
use alloc::vec::Vec;
use core::ffi::{CStr, c_int};

pub const STANDARD_INPUT: c_int = 0;
pub const STANDARD_OUTPUT: c_int = 1;
pub const STANDARD_ERROR: c_int = 2;

const BUFFER_BYTES: usize = 64 << 10;
const POLLIN: i16 = 1;
const POLLOUT: i16 = 4;
const O_RDONLY: c_int = 0;
const O_WRONLY_CREAT_TRUNC: c_int = 0o1101;

struct Output {
    buffer: [u8; BUFFER_BYTES],
    used: usize,
    /// A person is watching, so nothing is held back.
    interactive: bool,
}

static OUTPUT: Global<Output> =
    Global::new(Output { buffer: [0; BUFFER_BYTES], used: 0, interactive: false });

pub fn start() {
    // SAFETY: the reference ends here.
    unsafe { OUTPUT.get() }.interactive = system::isatty(STANDARD_OUTPUT) != 0;
}

/// Repeats a transfer that was interrupted, or that found a non-blocking file not ready.
fn persist(file: c_int, events: i16, mut transfer: impl FnMut() -> isize) -> Result<usize, c_int> {
    loop {
        if let Ok(bytes) = usize::try_from(transfer()) {
            return Ok(bytes);
        }
        match system::last_error() {
            EINTR => {}
            // SAFETY: there is one request.
            EAGAIN => _ = unsafe { system::poll(&mut PollRequest { file, events, returned: 0 }, 1, -1) },
            error => return Err(error),
        }
    }
}

pub fn write_all(file: c_int, mut bytes: &[u8]) -> Result<(), c_int> {
    while !bytes.is_empty() {
        // SAFETY: the slice is readable.
        bytes =
            &bytes[persist(file, POLLOUT, || unsafe { system::write(file, bytes.as_ptr(), bytes.len()) })?..];
    }
    Ok(())
}

/// Appends what one read gives, and says how much that was: 0 at the end of the file.
pub fn read_more(file: c_int, bytes: &mut Vec<u8>) -> Result<usize, c_int> {
    bytes.reserve(BUFFER_BYTES);
    let room = bytes.spare_capacity_mut();
    // SAFETY: the spare capacity is writable, and the read sets as much of it as it reports.
    unsafe {
        let count = persist(file, POLLIN, || system::read(file, room.as_mut_ptr().cast(), room.len()))?;
        bytes.set_len(bytes.len() + count);
        Ok(count)
    }
}

fn with_file(
    path: &CStr,
    flags: c_int,
    action: impl FnOnce(c_int) -> Result<(), c_int>,
) -> Result<(), c_int> {
    // SAFETY: the path is terminated.
    let file = unsafe { system::open(path.as_ptr(), flags, 0o666) };
    if file < 0 {
        return Err(system::last_error());
    }
    let outcome = action(file);
    outcome.and(if system::close(file) == 0 { Ok(()) } else { Err(system::last_error()) })
}

pub fn read_file(path: &CStr) -> Result<Vec<u8>, c_int> {
    let mut contents = Vec::new();
    with_file(path, O_RDONLY, |file| {
        while read_more(file, &mut contents)? != 0 {}
        Ok(())
    })?;
    Ok(contents)
}

pub fn write_file(path: &CStr, contents: &[u8]) -> Result<(), c_int> {
    with_file(path, O_WRONLY_CREAT_TRUNC, |file| write_all(file, contents))
}

pub fn require_written(outcome: Result<(), c_int>) {
    if let Err(error) = outcome {
        die(&[b"cannot write to standard output: ", system::describe(error)]);
    }
}

/// Empties the buffer, even if writing it fails.
pub fn try_flush() -> Result<(), c_int> {
    // SAFETY: the reference ends here.
    let output = unsafe { OUTPUT.get() };
    let outcome = write_all(STANDARD_OUTPUT, &output.buffer[..output.used]);
    output.used = 0;
    outcome
}

pub fn flush() {
    require_written(try_flush());
}

pub fn print_character(code_point: u64) {
    let character =
        u32::try_from(code_point).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER);
    if character.is_ascii() {
        print(&[character as u8]);
    } else {
        print(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

#[inline(always)]
pub fn print(bytes: &[u8]) {
    // SAFETY: the reference is not used after a flush.
    let output = unsafe { OUTPUT.get() };
    if !output.interactive && bytes.len() <= BUFFER_BYTES - output.used {
        output.buffer[output.used..][..bytes.len()].copy_from_slice(bytes);
        output.used += bytes.len();
    } else {
        flush();
        require_written(write_all(STANDARD_OUTPUT, bytes));
    }
}
