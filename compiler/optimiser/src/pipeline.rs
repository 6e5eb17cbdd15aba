//! The passes, in order.

use crate::draft::Draft;
use crate::simplifier::{self, Features};
use crate::{
    Options, Report, accumulate, algebra, calls, closures, demand, groups, inline, lower, sharing, thunks,
};
use purec_certs::{Pass, PassName, Program};
use std::time::Instant;

pub fn run(program: &Program, options: &Options) -> Vec<Report> {
    let mut passes = Passes { draft: Some(Draft::new(program.clone(), false)), options, reports: Vec::new() };
    let tidying = Features::tidying(options);
    let shrinking = Features { thunks: tidying.thunks, ..Features::default() };
    let specialising = Features { specialise: tidying.unfold, ..tidying };
    let (run, apply) = (options.enables(PassName::Io), options.enables(PassName::Calls));

    // `accumulate` must see append before `inline` specialises it out of sight.
    passes.run(PassName::Groups, groups::run);
    passes.run(PassName::Accumulate, accumulate::run);
    passes.run(PassName::Inline, |draft| inline::run(draft, options));
    passes.run(PassName::Lower, lower::run);
    passes.draft.iter_mut().filter(|_| tidying.thunks).for_each(sharing::choose);

    // Take away the direct translation's thunks, and then make higher-order code first order.
    passes.simplify(PassName::Shrink, shrinking);
    passes.simplify(PassName::Simplify, Features { unfold: false, ..tidying });
    passes.repeat(3, |passes| {
        passes.simplify(PassName::Inline, specialising);
        passes.simplify(PassName::Io, Features { run, ..specialising })
            | passes.simplify(PassName::Calls, Features { apply, ..specialising })
    });

    // Strictness exposes loops to fuse and results to apply, and those expose more strictness.
    passes.repeat(5, |passes| {
        let evaluated = passes.evaluate_early(tidying);
        let fused = passes.run(PassName::Simplify, |draft| {
            calls::mark_known(draft);
            simplifier::run(draft, options, Features { fuse: true, ..tidying });
        });
        evaluated | fused | passes.simplify(PassName::Inline, Features { run, apply, ..specialising })
    });
    let tidying = Features { loops: true, ..tidying };
    passes.simplify(PassName::Simplify, Features { run, apply, ..tidying });
    passes.repeat(2, |passes| passes.evaluate_early(tidying));

    passes.run(PassName::Algebra, algebra::run);
    passes.simplify(PassName::Shrink, shrinking);
    passes.run(PassName::Calls, calls::run);
    passes.simplify(PassName::Shrink, shrinking);
    passes.run(PassName::Thunks, |draft| {
        improve_and_tidy(draft, thunks::strengthen, options, shrinking);
        thunks::sink(draft);
        thunks::try_first(draft);
    });
    passes.run(PassName::Closures, closures::run);
    passes.reports
}

fn improve_and_tidy(draft: &mut Draft, improve: fn(&mut Draft), options: &Options, features: Features) {
    let before = draft.steps.len();
    improve(draft);
    if draft.steps.len() > before {
        simplifier::run(draft, options, features);
    }
}

struct Passes<'a> {
    /// Absent only while a pass has it.
    draft: Option<Draft>,
    options: &'a Options,
    reports: Vec<Report>,
}

impl Passes<'_> {
    /// Runs a pass if it is enabled, and says whether it changed anything. A repeat that finds nothing to
    /// do is left out of the certificate.
    fn run(&mut self, name: PassName, pass: impl FnOnce(&mut Draft)) -> bool {
        let start = Instant::now();
        let Some(mut draft) = self.draft.take_if(|_| self.options.enables(name)) else { return false };
        pass(&mut draft);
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

    fn simplify(&mut self, name: PassName, features: Features) -> bool {
        let options = self.options;
        self.run(name, |draft| simplifier::run(draft, options, features))
    }

    /// Runs a round again while it changes something, a limited number of times. Each pass costs the checker the whole
    /// program, so in a large one the change must be in proportion.
    fn repeat(&mut self, limit: usize, mut round: impl FnMut(&mut Self) -> bool) {
        const LARGE: usize = 30_000;
        const NODES_PER_STEP: usize = 40;
        (0..limit).all(|_| {
            let earlier = self.reports.len();
            let has_changed = round(self);
            let steps: usize = self.reports[earlier..].iter().map(|report| report.pass.steps.len()).sum();
            has_changed && self.reports.last().is_some_and(|last| last.nodes < LARGE + steps * NODES_PER_STEP)
        });
    }

    /// Evaluates and opens arguments and results, one level deeper than before.
    fn evaluate_early(&mut self, tidying: Features) -> bool {
        let options = self.options;
        self.run(PassName::Demand, |draft| {
            thunks::sink(draft);
            improve_and_tidy(draft, demand::run, options, tidying);
        });
        self.run(PassName::Thunks, |draft| {
            // An opened result leaves a case of case, which must go for tail calls to stay tail calls.
            for improve in [
                thunks::strengthen,
                thunks::improve_parameters,
                thunks::improve_results,
                thunks::open_earlier,
            ] {
                improve_and_tidy(draft, improve, options, Features { branches: true, ..tidying });
            }
        })
    }
}
