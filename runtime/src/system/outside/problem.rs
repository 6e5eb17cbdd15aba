//! Why a request is refused.

use core::ffi::{CStr, c_char, c_int};

unsafe extern "C" {
    safe fn strerror(code: c_int) -> *const c_char;
    safe fn __errno_location() -> *mut c_int;
}

pub const EINTR: c_int = 4;
pub const EAGAIN: c_int = 11;
pub const ENFILE: c_int = 23;
pub const EMFILE: c_int = 24;
pub const EPIPE: c_int = 32;

/// The library's `IOErrorType`, by the position of each constructor, and then an interrupt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    AlreadyExists = 0,
    NoSuchThing = 1,
    ResourceBusy = 2,
    ResourceExhausted = 3,
    EndOfFile = 4,
    IllegalOperation = 5,
    PermissionDenied = 6,
    UnsatisfiedConstraints = 8,
    ProtocolError = 10,
    OtherError = 11,
    InvalidArgument = 12,
    InappropriateType = 13,
    HardwareFault = 14,
    UnsupportedOperation = 15,
    TimeExpired = 16,
    ResourceVanished = 17,
    Interrupted = 18,
    UserInterrupt = 31,
}

#[derive(Clone, Copy)]
pub struct Problem {
    pub kind: Kind,
    /// The system's number for it, or 0 if the description is `text`.
    pub errno: c_int,
    text: &'static str,
}

pub const INTERRUPTED: Problem = Problem::new(Kind::UserInterrupt, "");
pub const END_OF_FILE: Problem = Problem::new(Kind::EndOfFile, "");
pub const MALFORMED: Problem = Problem::new(Kind::InvalidArgument, "the runtime has no such request");

impl Problem {
    pub const fn new(kind: Kind, text: &'static str) -> Self {
        Problem { kind, errno: 0, text }
    }

    pub const fn illegal(text: &'static str) -> Self {
        Problem::new(Kind::IllegalOperation, text)
    }

    /// The kind of each of Linux's numbers is the one that GHC gives it.
    pub fn of(errno: c_int) -> Self {
        let kind = match errno {
            17 | 106 | 114 | 115 => Kind::AlreadyExists,
            2 | 3 | 6 | 10 | 42 | 61 | 64 | 101 | 111 | 112 | 113 => Kind::NoSuchThing,
            16 | 26 | 35 | 98 => Kind::ResourceBusy,
            7 | 11 | 12 | 23 | 24 | 28 | 31 | 37 | 63 | 87 | 90 | 105 | 109 => Kind::ResourceExhausted,
            25 | 66 | 108 => Kind::IllegalOperation,
            1 | 13 | 27 | 30 | 122 => Kind::PermissionDenied,
            39 | 69 => Kind::UnsatisfiedConstraints,
            71 | 91 | 93 => Kind::ProtocolError,
            8 | 9 | 15 | 22 | 33 | 36 | 40 | 60 | 84 | 88 | 89 | 107 => Kind::InvalidArgument,
            20 | 21 | 74 => Kind::InappropriateType,
            5 => Kind::HardwareFault,
            18 | 19 | 29 | 34 | 38 | 72 | 92 | 94..=97 | 99 => Kind::UnsupportedOperation,
            62 | 110 => Kind::TimeExpired,
            32 | 43 | 67 | 70 | 78 | 100 | 102 | 104 | 116 => Kind::ResourceVanished,
            4 => Kind::Interrupted,
            _ => Kind::OtherError,
        };
        Problem { kind, errno, text: "" }
    }

    /// Why the last call of the C library failed.
    pub fn last() -> Self {
        // SAFETY: the C library gives a valid pointer to this thread's `errno`.
        Problem::of(unsafe { *__errno_location() })
    }

    pub fn clear_last() {
        // SAFETY: as in `last`.
        unsafe { *__errno_location() = 0 }
    }

    /// Negative. Its magnitude less one has the kind in five bits, and the system's number above them.
    pub fn code(self) -> i64 {
        -1 - (self.kind as i64 + 32 * i64::from(self.errno))
    }

    pub fn description(self) -> &'static [u8] {
        if self.errno == 0 {
            return self.text.as_bytes();
        }
        // SAFETY: `strerror` gives a terminated string, which lasts until it is next called.
        unsafe { CStr::from_ptr(strerror(self.errno)).to_bytes() }
    }
}

/// The result of a call of the C library that fails with a negative one.
pub fn checked(result: impl Into<i64>) -> Result<u64, Problem> {
    u64::try_from(result.into()).map_err(|_| Problem::last())
}
