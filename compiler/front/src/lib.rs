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
mod project;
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
pub use library::package_of_source;
pub use preprocess::extension_of_flag;
pub use project::{OWN_PACKAGES, Project, Unit, version_macros};
pub use promises::Promise;
pub use source::decode;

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

/// All the errors of one run, in the order of the source.
#[derive(Debug)]
pub struct Errors {
    pub first: Error,
    pub later: Vec<Diagnostic>,
}

impl From<Error> for Errors {
    fn from(first: Error) -> Self {
        Errors { first, later: Vec::new() }
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.first.fmt(out)?;
        self.later.iter().try_for_each(|error| write!(out, "\n{error}"))
    }
}

impl std::error::Error for Errors {}

/// Compiles the program whose main module is in this file.
pub fn compile(path: &Path, options: &Options) -> Result<Compiled, Error> {
    let compiled = compile_project(&Project::loose(path.into(), options));
    compiled.map(|(compiled, _)| compiled).map_err(|errors| errors.first)
}

/// Compiles a program, and gives what it promises, in order of name.
pub fn compile_project(project: &Project) -> Result<(Compiled, Vec<Promise>), Errors> {
    let bytes = project.main_text.clone().map_or_else(|| driver::read(&project.main), Ok)?;
    limits::with_room_to_drop(|| driver::compile(project, &bytes))
}

/// Compiles a program as if `bytes` had been read from the file `name`.
pub fn compile_source(name: &str, bytes: &[u8], options: &Options) -> Result<Compiled, Error> {
    let compiled =
        limits::with_room_to_drop(|| driver::compile(&Project::loose(name.into(), options), bytes));
    compiled.map(|(compiled, _)| compiled).map_err(|errors| errors.first)
}

/// Checks all of the Haskell library, of which a compilation checks only what the program uses.
pub fn check_library() -> Result<(), Error> {
    limits::with_room_to_drop(driver::check_library).map_err(|errors| errors.first)
}
