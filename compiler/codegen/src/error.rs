//! Why no executable could be made, and what to do about it.

use crate::Target;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::{fmt, io};

#[derive(Debug)]
pub enum Error {
    MissingRuntime(Target),
    MissingCompiler(Target),
    MissingGmp(Target),
    /// The program uses these channels, which are not built in, and no linked file defines them.
    MissingChannel {
        channels: Vec<String>,
    },
    /// A file given to link cannot be read.
    Unreadable(PathBuf, io::Error),
    /// The C compiler or the linker failed, and said this.
    Link(String),
    /// Writing to or reading from the temporary folder failed.
    Io(io::Error),
    /// The program is beyond what the heap layout or the calling convention can express.
    Limit(String),
    /// Cranelift or the object writer refused what it was given, which is a fault in purec.
    Internal(String),
}

/// Turns a panic, in Cranelift or here, into an error. Nothing that `work` has touched is used after one.
pub fn contained<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let reason =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::Internal(reason.unwrap_or("a check failed").into()))
    })
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::MissingRuntime(target) => write!(
                formatter,
                "this purec was built without the {target} runtime; to add it, run `rustup target add {}` \
                 (or scripts/install-arm64 in purec's source), then build or install purec again",
                target.triple()
            ),
            Error::MissingCompiler(target) => {
                let package = if *target == Target::host() {
                    "gcc".into()
                } else {
                    format!("gcc-{}-linux-gnu", target.name().replace('_', "-"))
                };
                write!(
                    formatter,
                    "cannot find `{}`, which links executables; install a C compiler \
                     (on Debian and Ubuntu: apt-get install {package})",
                    target.c_compiler()
                )
            }
            Error::MissingGmp(target) => {
                let command = if *target == Target::host() {
                    "apt-get install libgmp-dev".into()
                } else {
                    let name = if *target == Target::Aarch64 { "arm64" } else { "amd64" };
                    format!(
                        "dpkg --add-architecture {name} && apt-get update && apt-get install libgmp-dev:{name}"
                    )
                };
                write!(
                    formatter,
                    "cannot find GMP for {target}, which programs need for large integers; install it \
                     (on Debian and Ubuntu: {command})"
                )
            }
            Error::MissingChannel { channels } => {
                for channel in channels {
                    match channel.strip_prefix('&') {
                        Some(name) => writeln!(formatter, "a `foreign import` needs the C symbol `{name}`")?,
                        None => writeln!(
                            formatter,
                            "the channel `{channel}` needs the C function `ffi{channel}`"
                        )?,
                    }
                }
                if channels.iter().all(|channel| channel.starts_with('&')) {
                    return write!(formatter, "pass the file that defines it with --link");
                }
                write!(
                    formatter,
                    "define `void ffiNAME(unsigned char *c, long clen, unsigned char *a, long alen)` \
                     and pass its file with --link"
                )
            }
            Error::Unreadable(path, error) => write!(formatter, "cannot read {}: {error}", path.display()),
            Error::Link(output) => write!(formatter, "linking failed:\n{}", output.trim_end()),
            Error::Io(error) => write!(formatter, "cannot work in the temporary folder: {error}"),
            Error::Limit(excess) => write!(formatter, "the program is too large to compile: {excess}"),
            Error::Internal(fault) => write!(formatter, "internal error in the code generator: {fault}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Error::Io(error)
    }
}
