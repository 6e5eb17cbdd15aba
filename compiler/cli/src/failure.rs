//! The ways in which `purec` fails, each with its exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

pub enum Failure {
    /// The program or certificate is at fault. The text is complete as it stands.
    Rejected(String),
    /// Wrong usage, an I/O error, or a missing tool.
    Environment(String),
    /// The kernel refused what the optimiser did.
    Invalid(String),
}

impl From<purec_packages::Error> for Failure {
    fn from(error: purec_packages::Error) -> Self {
        match error {
            purec_packages::Error::Rejected(text) => Failure::Rejected(text),
            purec_packages::Error::Environment(text) => Failure::Environment(text),
        }
    }
}

impl Failure {
    pub fn cannot(verb: &str, path: &Path, cause: impl Display) -> Self {
        Failure::Environment(format!("cannot {verb} {}: {cause}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        let (status, text) = match self {
            Failure::Rejected(text) => (1, text),
            Failure::Environment(text) => (2, format!("purec: {text}")),
            Failure::Invalid(text) => (3, format!("purec: {text}")),
        };
        remark(text);
        ExitCode::from(status)
    }
}

/// Prints on standard error. If that fails there is nowhere left to say so.
pub fn remark(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", text.to_string().trim_end());
}
