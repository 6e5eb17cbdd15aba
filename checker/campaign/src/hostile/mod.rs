//! The hostile optimiser. It offers the kernel random steps, and runs whatever the kernel accepts.
//!
//! A walk starts somewhere in a real derivation, keeps each accepted step, and goes on from there, so the
//! kernel sees long passes, and nested derivations, that no real optimiser would make. Some of the programs that
//! walks end with also run natively, with capture lists that are longer than they need be.

mod aim;
mod captures;
mod equations;
mod nesting;
mod perturb;

use crate::behaviour::Reference;
use crate::differential::{certify, certify_program, options_for};
use crate::finding::{Finding, guarded};
use crate::generate::Generated;
use crate::view::View;
use crate::{native, untyped};
use aim::Aim;
use fastrand::Rng;
use nesting::replay;
use perturb::perturb;
use purec_certs::{Certificate, Language, NodeId, Op, Pass, PassName, Program, Rule, Step};
use purec_front::Dialect::{Haskell, PureLang};
use purec_notation::Printer;
use purecheck::check_form;
use std::collections::BTreeMap;

const WALKS: usize = 12;
const ATTEMPTS_PER_WALK: usize = 40;
const MUTATIONS: usize = 120;
/// A walk ends when its program has had this many nodes, since every attempt replays all of it.
const MAX_NODES: usize = 4000;
/// An attack on a long-running program ends early, since every accepted step runs it again.
const MAX_SLOW_RUNS: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub attempts: u64,
    pub accepted: u64,
}

impl Tally {
    fn count(&mut self, accepted: bool) {
        self.attempts += 1;
        self.accepted += u64::from(accepted);
    }
}

/// By rule: the random steps, and the changes to a step of a real derivation.
#[derive(Debug, Default)]
pub struct Tallies {
    pub random: BTreeMap<&'static str, Tally>,
    pub mutated: BTreeMap<&'static str, Tally>,
    /// The random steps that were nested in an induction.
    pub nested: Tally,
    pub native_runs: u64,
}

/// A finding, with the program and the step that cause it, as text.
pub type Forgery = (Finding, String);

/// Attacks the certificate of this seed's program. Of six programs, one is Haskell and two are untyped.
pub fn attack(seed: u64, tallies: &mut Tallies) -> Result<(), Forgery> {
    let typed =
        [(10, PureLang), (25, PureLang), (50, PureLang), (12, Haskell)].get(seed as usize % 6).copied();
    let source = typed
        .map_or_else(|| untyped::text(seed), |(size, dialect)| Generated::new(seed, size, dialect).source());
    let certificate = match typed {
        Some((_, dialect)) => certify(&source, dialect, &options_for(seed)),
        None => certify_program(untyped::program(seed), &options_for(seed)),
    };
    let certificate = &certificate.map_err(|finding| (finding, source.clone()))?;
    let views = View::before_each_pass(certificate)
        .map_err(|rejection| (Finding::new("the real certificate is rejected", rejection), source))?;
    let reference = if typed.is_some() { Reference::new } else { Reference::probing }(
        &certificate.program,
        Language::Core,
    );
    let mut attack = Attack { random: Rng::with_seed(seed), reference, tallies };
    // Choosing a rule first, and then one of its steps, gives rare rules their share.
    let mut by_rule = BTreeMap::<&str, Vec<(usize, usize)>>::new();
    for (index, pass) in
        certificate.passes.iter().enumerate().filter(|(_, pass)| pass.name != PassName::Closures)
    {
        for (position, step) in pass.steps.iter().enumerate() {
            by_rule.entry(step.rule.name()).or_default().push((index, position));
        }
    }
    let mut runs_natively = true;
    for round in 0..WALKS + MUTATIONS {
        if attack.reference.slow_runs > MAX_SLOW_RUNS {
            break;
        }
        let chosen = attack.random.choice(by_rule.values()).and_then(|places| attack.random.choice(places));
        let Some(&(index, position)) = chosen else { break };
        let (start, real) = (&views[index], &certificate.passes[index].steps);
        if round < WALKS {
            let steps = attack.walk(start, real[..position].to_vec(), &real[position])?;
            if start.language == Language::Strict && std::mem::take(&mut runs_natively) {
                attack.run_natively(certificate, index, &steps)?;
            }
        } else {
            attack.mutate(start, real, position)?;
        }
    }
    attack.mutate_captures(certificate, &views[views.len() - 1])
}

struct Attack<'a> {
    random: Rng,
    reference: Reference,
    tallies: &'a mut Tallies,
}

fn language_after(start: &View, steps: &[Step]) -> Language {
    if steps.iter().any(|step| step.rule == Rule::Lower) { Language::Strict } else { start.language }
}

/// The program after steps that the kernel is known to accept.
fn advance(start: &View, steps: &[Step]) -> Option<View> {
    Some(View::new(replay(start, steps).ok()?, language_after(start, steps)))
}

impl Attack<'_> {
    /// Offers steps to the kernel. Gives the program if it accepts them, and else the step that it rejects.
    fn judge(&mut self, start: &View, steps: &[Step]) -> Result<Result<Program, usize>, Finding> {
        let program = match guarded(|| replay(start, steps))? {
            Ok(program) => program,
            Err(rejection) => return Ok(Err(rejection.step.unwrap_or_default())),
        };
        let language = language_after(start, steps);
        check_form(&program, language)
            .map_err(|violation| Finding::new("an ill-formed program", violation))?;
        let compared = guarded(|| self.reference.compare(&program, language))?;
        compared.map_err(|difference| Finding::new("a change of behaviour", difference))?;
        Ok(Ok(program))
    }

    /// Like `judge`, and blames a finding on the first step after which it shows.
    fn offer(&mut self, start: &View, steps: &[Step]) -> Result<Result<Program, usize>, Forgery> {
        self.judge(start, steps).map_err(|last| {
            let first =
                (1..steps.len()).find_map(|count| Some((count, self.judge(start, &steps[..count]).err()?)));
            let (count, finding) = first.unwrap_or((steps.len(), last));
            let (earlier, step) = (&steps[..count - 1], &steps[count - 1]);
            let print = |program: Program| Printer::new(&program).numbered().program();
            let text = |steps| guarded(|| replay(start, steps).map(print).ok()).ok().flatten();
            let [before, after] = [earlier, &steps[..count]].map(|steps| text(steps).unwrap_or_default());
            let class = format!("`{}` gives {}", step.rule.name(), finding.class);
            let report =
                format!("{step:?}\n\nbefore:\n{before}\nafter:\n{after}\nearlier in the pass: {earlier:?}\n");
            (Finding { class, ..finding }, report)
        })
    }

    /// Goes on from these steps, at first near the `real` next one and with a liking for its rule.
    fn walk(&mut self, start: &View, mut steps: Vec<Step>, real: &Step) -> Result<Vec<Step>, Forgery> {
        const AROUND_WORKERS: [&str; 10] = [
            "lift",
            "sink",
            "flatten",
            "outline",
            "unfold",
            "contract",
            "add-parameter",
            "distribute",
            "fold",
            "induction",
        ];
        let Some(mut view) = advance(start, &steps) else { return Ok(Vec::new()) };
        let (mut near, mut open) = (real.at, nesting::reopen(&mut steps));
        let mut has_workers = !open.is_empty();
        for _ in 0..ATTEMPTS_PER_WALK {
            if self.random.u32(..12) == 0 {
                open.pop().into_iter().for_each(|position| nesting::close(&mut steps, position));
            }
            let last = steps.last().map_or("", |step| step.rule.name());
            let mut aim = Aim { view: &view, random: &mut self.random };
            let step = (0..200).find_map(|_| {
                let rule = match aim.random.u32(..10) {
                    0..8 if last == "induction" && !open.is_empty() => "hypothesis",
                    0..2 if !open.is_empty() => "fold",
                    2..5 if has_workers => aim.random.choice(AROUND_WORKERS)?,
                    5 | 6 if real.rule != Rule::Lower => real.rule.name(),
                    _ => *aim.random.choice(Rule::NAMES)?,
                };
                let wanted = aim::suits(rule, view.language) && (rule != "lower" || aim.chance(10));
                (wanted || aim.random.u32(..200) == 0).then(|| aim.step(rule, near))?
            });
            let Some(step) = step.filter(|_| self.reference.slow_runs <= MAX_SLOW_RUNS) else { break };
            let (rule, mut at) = (step.rule.name(), step.at);
            steps.push(step);
            let verdict = self.offer(start, &steps)?;
            self.tallies.random.entry(rule).or_default().count(verdict.is_ok());
            if !open.is_empty() {
                self.tallies.nested.count(verdict.is_ok());
            }
            match verdict {
                Ok(program) if program.nodes.len() > MAX_NODES => break,
                Ok(program) => {
                    open.extend((rule == "induction").then_some(steps.len() - 1));
                    let first_new = NodeId(view.nodes.len() as u32);
                    view = View::new(program, language_after(start, &steps));
                    if rule == "hypothesis" {
                        let is_leaf = |&&id: &&NodeId| matches!(view[id].op, Op::Var(_));
                        at = view.within(first_new).iter().find(is_leaf).copied().unwrap_or(at);
                        has_workers = true;
                    }
                    near = if view.order.contains(&at) {
                        at
                    } else {
                        view.order[self.random.usize(..view.order.len())]
                    };
                }
                Err(_) => drop(steps.pop()),
            }
        }
        Ok(nesting::closed(&steps))
    }

    /// Ends the chain with a walk in the place of a pass, and runs what the code generator makes of it.
    fn run_natively(&mut self, real: &Certificate, index: usize, steps: &[Step]) -> Result<(), Forgery> {
        let mut forged = Certificate { passes: real.passes[..index].to_vec(), ..real.clone() };
        forged.passes.push(Pass { name: PassName::Shrink, steps: steps.to_vec() });
        let mut last = forged.program.clone();
        _ = purecheck::validate_with(&forged, &mut |_, _, program| last.clone_from(program));
        let view = View::new(last, Language::Strict);
        let steps = captures::with_extras(&view, &mut self.random);
        forged.passes.push(Pass { name: PassName::Closures, steps });
        let last = forged.passes.len() - 1;
        for step in captures::shares(&view, &mut self.random) {
            forged.passes[last].steps.push(step);
            let is_accepted = matches!(guarded(|| purecheck::validate(&forged)), Ok(Ok(_)));
            self.tallies.random.entry("share").or_default().count(is_accepted);
            if !is_accepted {
                forged.passes[last].steps.pop();
            }
        }
        let report =
            format!("{:?}\n\n{}", forged.passes[last].steps, Printer::new(&view).numbered().program());
        self.tallies.native_runs += 1;
        let stress = self.random.bool();
        let ran = guarded(|| purecheck::validate(&forged)).and_then(|verdict| {
            let validated = match verdict {
                // The walk has marked a large thunk to be tried first, or has made a marked one grow.
                Err(rejection) if rejection.violation == purecheck::Violation::NotCheap => return Ok(()),
                _ => verdict
                    .map_err(|rejection| Finding::new("a whole capture list is rejected", rejection))?,
            };
            native::compare_native(&validated, purec_codegen::Target::host(), stress, &mut self.reference)
        });
        ran.map_err(|finding| (finding, report))
    }

    /// Changes one step of a real pass, and keeps as many of the later steps as the kernel then accepts.
    fn mutate(&mut self, start: &View, original: &[Step], index: usize) -> Result<(), Forgery> {
        let (mut steps, rule) = (original.to_vec(), original[index].rule.name());
        let Some(view) = advance(start, &steps[..index]) else { return Ok(()) };
        let (at, mut changed) = (steps[index].at, index);
        let mut aim = Aim { view: &view, random: &mut self.random };
        match aim.random.u32(..10) {
            0 => drop(steps.remove(index)),
            1 => {
                steps.insert(index, original[index].clone());
                changed += 1;
            }
            2 => steps.swap(index, aim.random.usize(index..original.len().min(index + 5))),
            3 => steps[index].at = NodeId(at.0.wrapping_add_signed(aim.random.i32(-3..=3))),
            4 => steps[index].at = aim.step(rule, at).map_or(at, |step| step.at),
            5 | 6 => steps[index].rule = aim.rule(rule, at).unwrap_or(Rule::DeadLet),
            _ => perturb(&mut steps[index].rule, &mut aim),
        }
        if steps == original || changed >= steps.len() {
            return Ok(());
        }
        let rejected = self.offer(start, &steps)?.err();
        let accepted = rejected.is_none_or(|rejected| rejected > changed);
        self.tallies.mutated.entry(rule).or_default().count(accepted);
        match rejected {
            Some(rejected) if accepted => self.offer(start, &steps[..rejected]).map(drop),
            _ => Ok(()),
        }
    }

    /// The interpreters do not read captures, so an accepted list is compared with the free variables.
    fn mutate_captures(&mut self, certificate: &Certificate, view: &View) -> Result<(), Forgery> {
        let mut forged = certificate.clone();
        let Some(step) = forged.passes.last_mut().and_then(|pass| self.random.choice(&mut pass.steps)) else {
            return Ok(());
        };
        perturb(&mut step.rule, &mut Aim { view, random: &mut self.random });
        let report = format!("{step:?}\n\n{}", Printer::new(view).numbered().program());
        let verdict =
            guarded(|| purecheck::validate(&forged)).map_err(|finding| (finding, report.clone()))?;
        self.tallies.mutated.entry("capture").or_default().count(verdict.is_ok());
        for closure in verdict.iter().flat_map(|validated| validated.closures()) {
            let itself = view.name(closure.node);
            let missed = |var: &_| {
                view.site(*var) != view.root && itself != Some(*var) && !closure.captured.contains(var)
            };
            if let Some(var) = view.free(closure.node).into_iter().find(missed) {
                return Err((Finding::new("`capture` misses a variable", format!("{var:?}")), report));
            }
        }
        Ok(())
    }
}
