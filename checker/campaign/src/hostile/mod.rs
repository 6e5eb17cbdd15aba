//! The hostile optimiser. It offers the kernel random steps, and runs whatever the kernel accepts.
//!
//! A walk starts somewhere in a real derivation, keeps each accepted step, and goes on from there, so the
//! kernel sees long passes, with workers left open, that no real optimiser would make.

mod aim;
mod equations;

use crate::behaviour::Reference;
use crate::differential::{certify, options_for};
use crate::finding::{Finding, guarded};
use crate::generate::Generated;
use crate::view::View;
use aim::Aim;
use fastrand::Rng;
use purec_certs::{Certificate, Language, NodeId, PassName, Program, Rule, Step};
use purec_front::Dialect::{Haskell, PureLang};
use purec_notation::Printer;
use purecheck::{check_form, replay};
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
}

/// A finding, with the program and the step that cause it, as text.
pub type Forgery = (Finding, String);

/// Attacks the certificate of this seed's program. One program in four is Haskell.
pub fn attack(seed: u64, tallies: &mut Tallies) -> Result<(), Forgery> {
    let (size, dialect) = [(10, PureLang), (25, PureLang), (50, PureLang), (12, Haskell)][seed as usize % 4];
    let source = Generated::new(seed, size, dialect).source();
    let certificate =
        &certify(&source, dialect, &options_for(seed)).map_err(|finding| (finding, source.clone()))?;
    let views = View::before_each_pass(certificate)
        .map_err(|rejection| (Finding::new("the real certificate is rejected", rejection), source))?;
    let reference = Reference::new(&certificate.program, Language::Core);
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
    for round in 0..WALKS + MUTATIONS {
        if attack.reference.slow_runs > MAX_SLOW_RUNS {
            break;
        }
        let chosen = attack.random.choice(by_rule.values()).and_then(|places| attack.random.choice(places));
        let Some(&(index, position)) = chosen else { break };
        let (start, real) = (&views[index], &certificate.passes[index].steps);
        if round < WALKS {
            attack.walk(start, real[..position].to_vec(), &real[position])?;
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
    Some(View::new(replay(start, start.language, steps).ok()?, language_after(start, steps)))
}

impl Attack<'_> {
    /// Offers steps to the kernel. Gives the program if it accepts them, and else the step that it rejects.
    fn judge(&mut self, start: &View, steps: &[Step]) -> Result<Result<Program, usize>, Finding> {
        let program = match guarded(|| replay(start, start.language, steps))? {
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
            let text =
                |steps| guarded(|| replay(start, start.language, steps).map(print).ok()).ok().flatten();
            let [before, after] = [earlier, &steps[..count]].map(|steps| text(steps).unwrap_or_default());
            let class = format!("`{}` gives {}", step.rule.name(), finding.class);
            let report =
                format!("{step:?}\n\nbefore:\n{before}\nafter:\n{after}\nearlier in the pass: {earlier:?}\n");
            (Finding { class, ..finding }, report)
        })
    }

    /// Goes on from these steps, at first near the `real` next one and with a liking for its rule.
    fn walk(&mut self, start: &View, mut steps: Vec<Step>, real: &Step) -> Result<(), Forgery> {
        let Some(mut view) = advance(start, &steps) else { return Ok(()) };
        let mut near = real.at;
        for _ in 0..ATTEMPTS_PER_WALK {
            let after_worker = matches!(steps.last(), Some(Step { rule: Rule::Worker { .. }, .. }));
            let mut aim = Aim { view: &view, random: &mut self.random };
            let step = (0..200).find_map(|_| {
                let rule = match aim.random.u32(..10) {
                    0..2 if after_worker => "lift",
                    2..5 if after_worker => "fold",
                    5 | 6 if real.rule != Rule::Lower => real.rule.name(),
                    _ => *aim.random.choice(Rule::NAMES)?,
                };
                let wanted = aim::suits(rule, view.language) && (rule != "lower" || aim.chance(10));
                (wanted || aim.random.u32(..200) == 0).then(|| aim.step(rule, near))?
            });
            let Some(step) = step.filter(|_| self.reference.slow_runs <= MAX_SLOW_RUNS) else { break };
            let (rule, at) = (step.rule.name(), step.at);
            steps.push(step);
            let verdict = self.offer(start, &steps)?;
            self.tallies.random.entry(rule).or_default().count(verdict.is_ok());
            match verdict {
                Ok(program) if program.nodes.len() > MAX_NODES => break,
                Ok(program) => {
                    view = View::new(program, language_after(start, &steps));
                    near = if view.order.contains(&at) {
                        at
                    } else {
                        view.order[self.random.usize(..view.order.len())]
                    };
                }
                Err(_) => drop(steps.pop()),
            }
        }
        Ok(())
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

/// Changes one thing in a witness, so that the rest of it still holds.
fn perturb(rule: &mut Rule, aim: &mut Aim) {
    fn edit<T: Clone>(list: &mut Vec<T>, random: &mut Rng, extra: Vec<T>) {
        let Some(index) = random.choice(0..list.len()) else { return list.extend(extra) };
        match random.u32(..5) {
            0 | 1 => drop(list.remove(index)),
            2 => list.rotate_left(index),
            _ if extra.is_empty() => list.push(list[index].clone()),
            _ => list.extend(extra),
        }
    }
    let other = vec![aim.variable([])];
    match (rule, aim.rule("demand", aim.view.root), aim.rule("strengthen", aim.view.root)) {
        (Rule::Demand { signatures, forces }, Some(Rule::Demand { signatures: claims, forces: more }), _) => {
            match aim.random.choice(signatures.iter_mut()) {
                Some(signature) if aim.chance(40) => {
                    let parameters =
                        aim.view.definition(signature.function).map(|id| aim.view[id].binders.clone());
                    signature.demands.push(aim.variable(parameters.unwrap_or_default()));
                }
                _ if aim.chance(30) => edit(signatures, aim.random, claims),
                _ => forces.extend(more),
            }
        }
        (
            Rule::Strengthen { variables, results, fields },
            _,
            Some(Rule::Strengthen { variables: v, results: r, fields: f }),
        ) => match aim.random.u32(..4) {
            0 => edit(results, aim.random, r),
            1 => edit(fields, aim.random, f),
            _ => edit(variables, aim.random, v),
        },
        (
            Rule::Capture { variables }
            | Rule::DeadGroup { variables }
            | Rule::Outline { parameters: variables, .. },
            ..,
        ) => {
            edit(variables, aim.random, other);
        }
        (Rule::Specialise { constant: flags } | Rule::Worker { fixed: flags, .. }, ..) => {
            aim.random.choice(flags).into_iter().for_each(|flag| *flag = !*flag);
        }
        (Rule::Split { groups }, ..) => aim.random.choice(groups).into_iter().for_each(|group| *group ^= 1),
        (Rule::Algebra { through, .. }, ..) if aim.chance(30) => edit(through, aim.random, other),
        (Rule::Algebra { chain, .. }, ..) => match aim.random.choice(chain.iter_mut()) {
            Some(link) if aim.chance(70) => edit(&mut link.term, aim.random, Vec::new()),
            _ => edit(chain, aim.random, Vec::new()),
        },
        (Rule::Accumulate { witness }, ..) => match aim.random.choice(&mut witness.tails) {
            Some(tail) if aim.chance(50) => edit(&mut tail.operands, aim.random, Vec::new()),
            _ if aim.chance(50) => witness.forced = !witness.forced,
            _ => {
                witness.side = aim
                    .random
                    .choice([purec_certs::Side::Left, purec_certs::Side::Right])
                    .unwrap_or(witness.side)
            }
        },
        _ => {}
    }
}
