//! The optimiser. Nothing here is trusted: each pass records the steps that it takes, and the kernel
//! replays them on its own copy of the program. `docs/optimiser.md` describes the passes.

mod accumulate;
mod algebra;
mod calls;
mod closures;
mod demand;
mod dependencies;
mod draft;
mod groups;
mod inline;
mod lower;
mod pipeline;
mod rewrite;
mod sharing;
mod simplifier;
#[cfg(test)]
mod tests;
mod thunks;

use purec_certs::{Pass, PassName, Program};
use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// `lower` and `closures` run even if they are listed.
    pub disabled: Vec<PassName>,
    /// How many times a copy may be inlined into, in one pass.
    pub inline_depth: u32,
    /// The size of the largest definition that is copied without a special reason.
    pub inline_size: u32,
}

impl Default for Options {
    fn default() -> Self {
        Options { disabled: Vec::new(), inline_depth: 8, inline_size: 24 }
    }
}

impl Options {
    /// Only the passes that every program needs.
    pub fn unoptimised() -> Self {
        Options { disabled: PassName::NAMED.map(|(_, pass)| pass).to_vec(), ..Options::default() }
    }

    fn enables(&self, pass: PassName) -> bool {
        matches!(pass, PassName::Lower | PassName::Closures) || !self.disabled.contains(&pass)
    }
}

/// One run of a pass.
#[derive(Clone, Debug)]
pub struct Report {
    pub pass: Pass,
    /// The size of the program after it.
    pub nodes: usize,
    pub time: Duration,
}

/// Optimises and lowers a well-formed Core program.
pub fn optimise(program: &Program, options: &Options) -> Vec<Report> {
    pipeline::run(program, options)
}
