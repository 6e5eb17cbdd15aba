//! The two targets, and what differs between them outside Cranelift.

use crate::Error;
use std::fmt;

/// Linux with the GNU C library, on the architecture's baseline instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    X86_64,
    Aarch64,
}

impl Target {
    pub const ALL: [Target; 2] = [Target::X86_64, Target::Aarch64];

    /// The machine that this purec runs on.
    pub const fn host() -> Target {
        if cfg!(target_arch = "aarch64") { Target::Aarch64 } else { Target::X86_64 }
    }

    pub fn name(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64",
            Target::Aarch64 => "aarch64",
        }
    }

    pub(crate) fn triple(self) -> String {
        format!("{self}-unknown-linux-gnu")
    }

    /// The command that compiles and links C for this target.
    pub fn c_compiler(self) -> String {
        if self == Target::host() { "cc".into() } else { format!("{self}-linux-gnu-gcc") }
    }

    /// The runtime's object file, if it was built into this purec.
    pub fn runtime(self) -> Result<&'static [u8], Error> {
        let object: &[u8] = match self {
            Target::X86_64 => include_bytes!(concat!(env!("OUT_DIR"), "/runtime-x86_64.o")),
            Target::Aarch64 => include_bytes!(concat!(env!("OUT_DIR"), "/runtime-aarch64.o")),
        };
        if object.is_empty() { Err(Error::MissingRuntime(self)) } else { Ok(object) }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
