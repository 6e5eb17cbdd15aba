//! A certificate: the first Core program, and the derivation of each pass that follows it.

use crate::{Digest, Program, Step};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    pub sources: Vec<Source>,
    pub program: Program,
    pub passes: Vec<Pass>,
}

impl Certificate {
    /// The format version, which says whose rules its steps follow. The built-in types of the first program
    /// show it, so the version cannot change without the program.
    pub fn format(&self) -> u32 {
        if self.program.has_outcome() { 2 } else { 1 }
    }
}

/// A source file's name, without the folders that lead to it, and the SHA-256 of its bytes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub name: String,
    pub digest: Digest,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pass {
    pub name: PassName,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Core,
    Strict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum PassName {
    Groups,
    Inline,
    Simplify,
    Demand,
    Lower,
    Io,
    Thunks,
    Shrink,
    Algebra,
    Accumulate,
    Calls,
    Closures,
}

impl PassName {
    pub const NAMED: [(&str, PassName); 12] = [
        ("groups", Self::Groups),
        ("inline", Self::Inline),
        ("simplify", Self::Simplify),
        ("demand", Self::Demand),
        ("lower", Self::Lower),
        ("io", Self::Io),
        ("thunks", Self::Thunks),
        ("shrink", Self::Shrink),
        ("algebra", Self::Algebra),
        ("accumulate", Self::Accumulate),
        ("calls", Self::Calls),
        ("closures", Self::Closures),
    ];

    pub fn as_str(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}
