//! From cabal packages to what the front end compiles. An audit runs this too, so it is trusted.
//!
//! `fields`, `version` and `description` read a `.cabal` file, and `workspace` a project. `catalogue` finds the
//! packages that are at hand, and `resolve` picks one of each. `plan` then gives a program its units, with what `tools`
//! generates, and `native` compiles their C. Nothing here runs a `Setup.hs`, or uses the network.

#![forbid(unsafe_code)]

mod archive;
mod catalogue;
mod description;
mod fields;
mod native;
mod options;
mod plan;
mod resolve;
mod tools;
mod version;
mod workspace;

pub use description::Sort;
pub use options::Settings;
pub use plan::{Plan, Used};
pub use workspace::{Program, Workspace, is_package};

use std::fmt::{self, Display};
use std::path::Path;

#[derive(Clone, Debug)]
pub enum Error {
    /// A description is wrong, or asks for what is not at hand.
    Rejected(String),
    /// An I/O error, a missing tool or wrong usage.
    Environment(String),
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Error::Rejected(text) | Error::Environment(text)) = self;
        out.write_str(text)
    }
}

impl std::error::Error for Error {}

pub type Result<T> = std::result::Result<T, Error>;

fn cannot(verb: &str, path: &Path, cause: impl Display) -> Error {
    Error::Environment(format!("cannot {verb} {}: {cause}", path.display()))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    // Opening a named pipe would wait for ever.
    if path.exists() && !path.is_file() {
        return Err(cannot("read", path, "not a regular file"));
    }
    std::fs::read(path).map_err(|cause| cannot("read", path, cause))
}

/// A folder's entries, in order.
fn entries(folder: &Path) -> Result<Vec<std::path::PathBuf>> {
    let listed = std::fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> = listed.map_err(|cause| cannot("read", folder, cause))?;
    paths.sort();
    Ok(paths)
}
