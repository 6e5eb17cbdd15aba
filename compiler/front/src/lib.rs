//! purec's front end: PureLang or Haskell source to Core.
//!
//! `driver` finds the modules and takes each through the stages: `syntax` parses it, `declare`
//! enters its declarations into the `world`, `names` resolves it to the small language of `tree`,
//! and `typing` infers its types. Then `translate` makes Core of all that `main` reaches.

#![forbid(unsafe_code)]

mod builtin;
mod declare;
mod diagnostic;
mod dialect;
mod driver;
mod library;
mod limits;
mod names;
mod preprocess;
mod promises;
mod source;
mod syntax;
mod tables;
mod translate;
mod tree;
mod typing;
mod world;

pub use diagnostic::{Diagnostic, Severity};
pub use dialect::Dialect;
pub use promises::Promise;

use purec_certs::{Program, Source};
use std::path::{Path, PathBuf};
use std::{fmt, io};

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `None` decides from the text.
    pub dialect: Option<Dialect>,
    /// Where to look for imported modules, after the main file's own folder.
    pub search: Vec<PathBuf>,
}

#[derive(Debug)]
pub struct Compiled {
    /// A tree in Core, with nodes and binders numbered in preorder.
    pub program: Program,
    /// Every file that was read, the main one first and the library's included.
    pub sources: Vec<Source>,
    /// Where the user's own files among them are.
    pub paths: Vec<PathBuf>,
    pub dialect: Dialect,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub enum Error {
    /// A file could not be read.
    Io { path: PathBuf, cause: io::Error },
    /// The program is not valid.
    Rejected(Box<Diagnostic>),
}

impl Error {
    pub fn is_io(&self) -> bool {
        matches!(self, Error::Io { .. })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Io { path, cause } => write!(out, "cannot read {}: {cause}", path.display()),
            Error::Rejected(diagnostic) => diagnostic.fmt(out),
        }
    }
}

impl std::error::Error for Error {}

/// Compiles the program whose main module is in this file.
pub fn compile(path: &Path, options: &Options) -> Result<Compiled, Error> {
    compile_with_promises(path, options).map(|(compiled, _)| compiled)
}

/// As [`compile`], with what the program promises, in order of name.
pub fn compile_with_promises(path: &Path, options: &Options) -> Result<(Compiled, Vec<Promise>), Error> {
    let bytes = driver::read(path)?;
    limits::with_room_to_drop(|| driver::compile(path, &bytes, options))
}

/// Compiles a program as if `bytes` had been read from the file `name`.
pub fn compile_source(name: &str, bytes: &[u8], options: &Options) -> Result<Compiled, Error> {
    limits::with_room_to_drop(|| driver::compile(Path::new(name), bytes, options))
        .map(|(compiled, _)| compiled)
}

/// Checks all of the Haskell library, of which a compilation checks only what the program uses.
pub fn check_library() -> Result<(), Error> {
    limits::with_room_to_drop(driver::check_library)
}
