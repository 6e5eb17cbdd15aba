//! Environment variables.

use super::host::Host;
use super::operation::variables::{GET, LIST, SET, UNSET};
use super::problem::{MALFORMED, checked};
use super::{Answer, Reply, Request};
use core::ffi::{CStr, c_char, c_int};

unsafe extern "C" {
    pub static environ: *const *const c_char;
    fn setenv(name: *const c_char, value: *const c_char, overwrite: c_int) -> c_int;
    fn unsetenv(name: *const c_char) -> c_int;
}

pub fn perform(host: &mut impl Host, request: &Request, reply: &mut Reply) -> Answer {
    if request.operation == GET {
        if let Some(value) = request.names().ok().and_then(|[name]| host.variable(&name)) {
            reply.add_name(&value);
        }
        return Ok(0);
    }
    host.require_linux()?;
    // SAFETY: every string is terminated, and so is the list. No other thread uses the environment.
    unsafe {
        match request.operation {
            LIST => {
                let mut entry = environ;
                while !entry.is_null() && !(*entry).is_null() {
                    reply.add_name(CStr::from_ptr(*entry).to_bytes());
                    entry = entry.add(1);
                }
                Ok(0)
            }
            SET => {
                request.names().and_then(|[name, value]| checked(setenv(name.as_ptr(), value.as_ptr(), 1)))
            }
            UNSET => request.names().and_then(|[name]| checked(unsetenv(name.as_ptr()))),
            _ => Err(MALFORMED),
        }
    }
}
