//! Optimiser bugs, planted in real chains of passes.
//!
//! Each bug is a pass that has lost a premise. It searches the real program, at the start or the end of a
//! real run of its pass, for a place where that premise fails, and adds the step that a faulty optimiser
//! would take there. Or it corrupts a real step or the chain. The optimiser's own code is not touched.

mod control;
mod laziness;
mod witnesses;

use crate::differential::certify;
use crate::finding::{Finding, guarded};
use crate::generate::Generated;
use crate::view::View;
use purec_certs::{Certificate, NodeId, Pass, PassName, Rule, Step};
use purec_front::Dialect;
use purec_optimiser::Options;

pub struct Bug {
    pub pass: PassName,
    pub mistake: &'static str,
    /// The name of the violation that the lost premise stands for.
    pub violation: &'static str,
    fault: Fault,
}

enum Fault {
    /// The steps to take at a node, the last of which is wrong.
    Extra(fn(&View, NodeId) -> Option<Vec<Step>>),
    /// Spoils a real step, if it is of the right sort.
    Altered(fn(&mut Rule) -> Option<()>),
    /// Spoils the chain at this run of the pass, and gives the index of the pass to be blamed.
    Chain(fn(&mut Vec<Pass>, usize) -> Option<usize>),
}

fn one(at: NodeId, rule: Rule) -> Option<Vec<Step>> {
    Some(vec![Step { at, rule }])
}

fn when(condition: bool) -> Option<()> {
    condition.then_some(())
}

pub fn bugs() -> Vec<&'static Bug> {
    let mut bugs: Vec<&Bug> =
        [control::BUGS, laziness::BUGS, witnesses::BUGS].into_iter().flatten().collect();
    bugs.sort_by_key(|bug| bug.pass);
    bugs
}

/// A valid certificate, with the program at the start and at the end of each pass.
pub struct Host {
    certificate: Certificate,
    stages: Vec<[Option<View>; 2]>,
}

impl Host {
    /// From this seed's program. Some are Haskell, for words and floats, and some skip the passes that
    /// would leave no unsaturated call.
    pub fn new(seed: u64) -> Result<Self, Finding> {
        let dialect = if seed % 3 == 2 { Dialect::Haskell } else { Dialect::PureLang };
        let early = [PassName::Simplify, PassName::Inline, PassName::Io, PassName::Calls];
        let disabled = early[[0..0, 0..0, 3..4, 0..3, 0..4][seed as usize % 5].clone()].to_vec();
        let source = Generated::new(seed, 80, dialect).source();
        let certificate = certify(&source, dialect, &Options { disabled, ..Options::default() })?;
        let starts = View::before_each_pass(&certificate)
            .map_err(|rejection| Finding::new("the real certificate is rejected", rejection))?;
        let stages = starts.into_iter().zip(&certificate.passes).map(|(start, pass)| {
            let end = purecheck::replay(&start, start.language, &pass.steps)
                .ok()
                .filter(|_| pass.name != PassName::Lower);
            let end = end.map(|program| View::new(program, start.language));
            [Some(start), end]
        });
        Ok(Host { stages: stages.collect(), certificate })
    }

    /// The chain with the bug in it, and the pass and step at fault.
    fn plant(&self, bug: &Bug, index: usize) -> Option<(Vec<Pass>, Option<usize>, Option<usize>)> {
        let real = &self.certificate.passes;
        let with = |steps| [&real[..index], &[Pass { name: bug.pass, steps }], &real[index + 1..]].concat();
        let mut steps = real[index].steps.clone();
        match bug.fault {
            Fault::Extra(find) => {
                let (position, extra) =
                    [0, steps.len()].into_iter().zip(&self.stages[index]).find_map(|(position, view)| {
                        let view = view.as_ref()?;
                        Some((position, view.order.iter().find_map(|&id| find(view, id))?))
                    })?;
                let last = position + extra.len() - 1;
                steps.splice(position..position, extra);
                Some((with(steps), Some(index), Some(last)))
            }
            Fault::Altered(spoil) => {
                let position = steps.iter_mut().position(|step| spoil(&mut step.rule).is_some())?;
                // Whether a closure has all it needs shows only once those inside it are known.
                Some((with(steps), Some(index), (bug.pass != PassName::Closures).then_some(position)))
            }
            Fault::Chain(spoil) => {
                let mut passes = real.clone();
                let blamed = spoil(&mut passes, index);
                (passes != *real).then_some((passes, blamed, None))
            }
        }
    }

    /// Plants the bug in the first run of its pass that has a place for it. `None` if there is none, and
    /// else whether the kernel gave the bug's own violation, rather than that of another false premise.
    pub fn try_bug(&self, bug: &Bug) -> Result<Option<bool>, Finding> {
        let mut runs =
            (0..self.stages.len()).filter(|&index| self.certificate.passes[index].name == bug.pass);
        let Some((passes, pass, step)) = runs.find_map(|index| self.plant(bug, index)) else {
            return Ok(None);
        };
        let faulty = Certificate { sources: Vec::new(), program: self.certificate.program.clone(), passes };
        let Err(rejection) = guarded(|| purecheck::validate(&faulty))? else {
            return Err(Finding::new(
                format!("not caught: {}", bug.mistake),
                format!("pass {pass:?}, step {step:?}"),
            ));
        };
        if rejection.pass.map(|(index, _)| index) != pass || rejection.step != step {
            let detail = format!("planted at pass {pass:?}, step {step:?}, but: {rejection}");
            return Err(Finding::new(format!("caught elsewhere: {}", bug.mistake), detail));
        }
        Ok(Some(format!("{:?}", rejection.violation).split('(').next() == Some(bug.violation)))
    }
}

/// A table of bugs: `Pass, "mistake", Violation, fault;`
macro_rules! table {
    ($($pass:ident, $mistake:literal, $violation:ident, $fault:expr;)*) => {
        pub const BUGS: &[super::Bug] = &[$(super::Bug {
            pass: purec_certs::PassName::$pass,
            mistake: $mistake,
            violation: stringify!($violation),
            fault: $fault,
        }),*];
    };
}
use table;
