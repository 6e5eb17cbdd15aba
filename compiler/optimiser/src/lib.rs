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
mod rewrite;
mod simplifier;
mod thunks;

use draft::Draft;
use purec_certs::{Pass, PassName, Program};
use simplifier::Features;
use std::time::{Duration, Instant};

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
    let mut pipeline =
        Pipeline { draft: Some(Draft::new(program.clone(), false)), options, reports: Vec::new() };
    pipeline.run_all();
    pipeline.reports
}

struct Pipeline<'a> {
    /// Absent only while a pass has it.
    draft: Option<Draft>,
    options: &'a Options,
    reports: Vec<Report>,
}

impl Pipeline<'_> {
    fn run_all(&mut self) {
        let options = self.options;
        self.pass(PassName::Groups, groups::run);
        self.pass(PassName::Accumulate, accumulate::run);
        self.pass(PassName::Inline, |draft| inline::run(draft, options));
        self.pass(PassName::Lower, lower::run);

        let tidying = Features::tidying(options);
        let with = |features| move |draft: &mut Draft| simplifier::run(draft, options, features);

        // Take away the naive translation's thunks, and then what is higher order.
        self.pass(PassName::Thunks, with(Features { thunks: true, ..Features::default() }));
        self.pass(PassName::Simplify, with(Features { unfold: false, ..tidying }));
        self.repeat(3, |this| this.specialise(tidying));
        self.repeat(5, |this| {
            let evaluated = this.evaluate_early(tidying);
            let fused = this.pass(PassName::Simplify, |draft| {
                calls::mark_known(draft);
                with(Features { fuse: true, ..tidying })(draft);
            });
            evaluated | fused | this.specialise(tidying)
        });
        let tidying = Features { loops: true, ..tidying };
        self.pass(PassName::Simplify, with(tidying));
        self.repeat(2, |this| this.evaluate_early(tidying));

        self.pass(PassName::Algebra, algebra::run);
        self.pass(PassName::Shrink, with(Features::default()));
        self.pass(PassName::Calls, calls::run);
        self.pass(PassName::Shrink, with(Features::default()));
        self.pass(PassName::Thunks, |draft| {
            thunks::strengthen(draft);
            with(Features { thunks: true, ..Features::default() })(draft);
            thunks::sink(draft);
            thunks::try_first(draft);
        });
        self.pass(PassName::Closures, closures::run);
    }

    /// Runs a round again while it changes something, a limited number of times.
    fn repeat(&mut self, limit: usize, mut round: impl FnMut(&mut Self) -> bool) {
        (0..limit).all(|_| round(self));
    }

    /// Makes higher-order code first order.
    fn specialise(&mut self, tidying: Features) -> bool {
        let (options, features) = (self.options, Features { specialise: tidying.unfold, ..tidying });
        let with = |features| move |draft: &mut Draft| simplifier::run(draft, options, features);
        self.pass(PassName::Inline, with(features));
        self.pass(PassName::Io, with(Features { run: true, ..features }))
            | self.pass(PassName::Calls, with(Features { apply: true, ..features }))
    }

    /// Evaluates and opens arguments and results, one level deeper than before.
    fn evaluate_early(&mut self, tidying: Features) -> bool {
        let options = self.options;
        let tidy_after = |draft: &mut Draft, improve: fn(&mut Draft), features| {
            let before = draft.steps.len();
            improve(draft);
            if draft.steps.len() > before {
                simplifier::run(draft, options, features);
            }
        };
        self.pass(PassName::Demand, |draft| {
            thunks::sink(draft);
            tidy_after(draft, demand::run, tidying);
        });
        self.pass(PassName::Thunks, |draft| {
            // An opened result leaves a case of case, which must go for tail calls to stay tail calls.
            for improve in [thunks::strengthen, thunks::improve_parameters, thunks::improve_results] {
                tidy_after(draft, improve, Features { branches: true, ..tidying });
            }
        })
    }

    /// Runs a pass if it is enabled, and says whether it changed anything. A repeat that finds nothing to
    /// do is left out of the certificate.
    fn pass(&mut self, name: PassName, run: impl FnOnce(&mut Draft)) -> bool {
        let start = Instant::now();
        let Some(mut draft) = self.draft.take_if(|_| self.options.enables(name)) else { return false };
        run(&mut draft);
        let steps = std::mem::take(&mut draft.steps);
        let changed = !steps.is_empty();
        if changed || self.reports.iter().all(|report| report.pass.name != name) {
            draft = draft.renumbered();
            self.reports.push(Report {
                pass: Pass { name, steps },
                nodes: draft.nodes.len(),
                time: start.elapsed(),
            });
        }
        self.draft = Some(draft);
        changed
    }
}
