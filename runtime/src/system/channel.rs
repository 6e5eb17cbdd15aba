//! Foreign calls: the built-in channels, and the user's C functions.

use crate::layout::{BUILT_IN_CHANNELS, Channel};
use crate::system;
use crate::system::input;
use crate::system::output::{self, STANDARD_ERROR};
use crate::system::process::{self, die};
use alloc::ffi::CString;
use alloc::vec::Vec;
use core::ffi::{c_int, c_long};

const MAX_REPLY_BYTES: usize = 4096;
const EINVAL: c_int = 22;

type ForeignFunction = unsafe extern "C" fn(*mut u8, c_long, *mut u8, c_long);
type BuiltIn = fn(&[u8]) -> Vec<u8>;

/// In the order of [`BUILT_IN_CHANNELS`].
const BUILT_IN: [BuiltIn; BUILT_IN_CHANNELS.len()] =
    [stdout, stderr, cline_arg, read_line, read_file, write_file, exit, flush, arg_count, get_env];

/// # Safety
/// The program has a channel with this index.
pub unsafe fn send(index: u64, message: &[u8]) -> Vec<u8> {
    // SAFETY: as the caller promises. The linker has put a function's address there, or 0.
    unsafe {
        let channel = &*(system::program().channels as *const Channel).add(index as usize);
        match core::mem::transmute::<u64, Option<ForeignFunction>>(channel.function) {
            Some(function) => call_foreign(function, message),
            None => BUILT_IN[channel.built_in as usize](message),
        }
    }
}

fn call_foreign(function: ForeignFunction, message: &[u8]) -> Vec<u8> {
    output::flush();
    // The function gets a copy, which it may overwrite, or read as a C string.
    let mut copy = [message, b"\0"].concat();
    let mut reply = [0; 2 + MAX_REPLY_BYTES];
    // SAFETY: both buffers are as long as the function is told. A null stream means every stream.
    let flushed = unsafe {
        function(copy.as_mut_ptr(), message.len() as c_long, reply.as_mut_ptr(), reply.len() as c_long);
        system::fflush(core::ptr::null_mut()) == 0
    };
    if !flushed {
        die(&[b"cannot write a foreign function's output: ", system::describe(system::last_error())]);
    }
    match reply[2..].get(..u16::from_le_bytes([reply[0], reply[1]]).into()) {
        Some(bytes) => Vec::from(bytes),
        None => die(&[b"a foreign function's reply is longer than 4096 bytes"]),
    }
}

fn stdout(message: &[u8]) -> Vec<u8> {
    output::print(message);
    Vec::new()
}

fn stderr(message: &[u8]) -> Vec<u8> {
    output::flush();
    if let Err(error) = output::write_all(STANDARD_ERROR, message) {
        die(&[b"cannot write to standard error: ", system::describe(error)]);
    }
    Vec::new()
}

fn cline_arg(message: &[u8]) -> Vec<u8> {
    Vec::from(process::argument(message.len()).unwrap_or_default())
}

fn arg_count(_: &[u8]) -> Vec<u8> {
    Vec::from(system::decimal(false, process::argument_count().saturating_sub(1) as u64, &mut [0; 21]))
}

fn get_env(name: &[u8]) -> Vec<u8> {
    match CString::new(name).ok().and_then(|name| system::environment(&name)) {
        Some(value) => [b"+", value].concat(),
        None => Vec::from(b"-"),
    }
}

fn flush(_: &[u8]) -> Vec<u8> {
    output::flush();
    Vec::new()
}

fn read_line(_: &[u8]) -> Vec<u8> {
    input::line()
}

fn reply(outcome: Result<Vec<u8>, c_int>) -> Vec<u8> {
    match outcome {
        Ok(contents) => [b"+", &contents[..]].concat(),
        Err(error) => [b"-", system::describe(error)].concat(),
    }
}

fn read_file(path: &[u8]) -> Vec<u8> {
    output::flush();
    reply(CString::new(path).map_err(|_| EINVAL).and_then(|path| output::read_file(&path)))
}

fn write_file(message: &[u8]) -> Vec<u8> {
    output::flush();
    let path = core::ffi::CStr::from_bytes_until_nul(message).map_err(|_| EINVAL);
    let written = path.and_then(|path| output::write_file(path, &message[path.count_bytes() + 1..]));
    reply(written.map(|()| Vec::new()))
}

fn exit(message: &[u8]) -> Vec<u8> {
    match str::from_utf8(message).ok().and_then(|digits| digits.parse().ok()) {
        Some(status) => process::finish(status),
        None => die(&[b"the exit status is not a number: ", message]),
    }
}
