//! The programs that a certificate passes through, arranged for people to read. No verdict rests on this.

use purec_certs::{Certificate, Language, NodeId, Op, Pass, PassName, Program, Rule, Step};
use purec_notation::Printer;
use purecheck::Rejection;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The name under which the code after the top-level definitions is listed.
pub const ENTRY: &str = "(entry)";
const MARK: &str = "HERE";
/// A short certificate can ask for many passes over a large program; a [`History`] keeps this many nodes.
pub const MAX_KEPT_NODES: usize = 8_000_000;

pub struct Stage {
    pub language: Language,
    pub program: Program,
}

pub struct History<'a> {
    pub certificate: &'a Certificate,
    /// The first program, then the one after each pass that the kernel accepts, up to [`MAX_KEPT_NODES`].
    pub stages: Vec<Stage>,
    pub rejection: Option<Rejection>,
}

/// A step that the kernel refused.
pub struct Context {
    pub step: String,
    /// The top-level definition as the step found it, with `@HERE` at the step's node.
    pub definition: String,
}

impl Context {
    /// The step that a rejection names, given the program before its pass.
    pub fn of(certificate: &Certificate, rejection: &Rejection, before: &Stage) -> Option<Self> {
        let ((index, name), number) = (rejection.pass?, rejection.step?);
        let steps = &certificate.passes.get(index)?.steps;
        let step = steps.get(number)?;
        let mut earlier = if name == PassName::Closures { Vec::new() } else { steps[..number].to_vec() };
        // The inductions around the step end just before it.
        for (left, step) in (0..).zip(earlier.iter_mut().rev()) {
            if let Rule::Induction { length } = &mut step.rule {
                *length = left.min(*length);
            }
        }
        let program = purecheck::replay(&before.program, before.language, &earlier).ok()?;
        let printer = Printer::new(&program).numbered().label(step.at, MARK);
        let mut terms = definitions(&program).into_values().flatten();
        let holder = terms.find(|term| descendants(&program, *term).contains(&step.at));
        Some(Context { step: describe_step(step), definition: printer.term(holder.unwrap_or(program.root)) })
    }

    pub fn is_marked(line: &str) -> bool {
        line.contains(&format!("@{MARK} "))
    }

    /// At most this many lines, around the step's node.
    pub fn excerpt(&self, lines: usize) -> String {
        let start = self.definition.lines().position(Self::is_marked).unwrap_or(0).saturating_sub(lines / 3);
        self.definition.lines().skip(start).take(lines).collect::<Vec<_>>().join("\n")
    }
}

impl<'a> History<'a> {
    pub fn replay(certificate: &'a Certificate) -> Self {
        let (mut stages, mut nodes) = (Vec::new(), 0);
        let rejection = each_stage(certificate, &mut |index, language, program| {
            nodes += program.nodes.len();
            if index == 0 || nodes <= MAX_KEPT_NODES {
                stages.push(Stage { language, program: program.clone() });
            }
        });
        History { certificate, stages, rejection }
    }

    pub fn rejected_step(&self) -> Option<Context> {
        let rejection = self.rejection.as_ref()?;
        let (index, _) = rejection.pass?;
        if let Some(before) = self.stages.get(index) {
            return Context::of(self.certificate, rejection, before);
        }
        let mut before = None;
        each_stage(self.certificate, &mut |stage, language, program| {
            if stage == index {
                before = Some(Stage { language, program: program.clone() });
            }
        });
        Context::of(self.certificate, rejection, &before?)
    }

    /// For each step of a pass, the top-level definition that it is in, if it is in one.
    pub fn owners_of_steps(&self, index: usize) -> Vec<Option<Arc<str>>> {
        owners_of_steps(&self.stages[index].program, &self.certificate.passes[index])
    }
}

/// Shows `observe` the first program as number 0, and then the one after each pass that the kernel accepts.
pub fn each_stage(
    certificate: &Certificate,
    observe: &mut dyn FnMut(usize, Language, &Program),
) -> Option<Rejection> {
    observe(0, Language::Core, &certificate.program);
    let mut index = 0;
    let verdict = purecheck::validate_with(certificate, &mut |_, language, program| {
        index += 1;
        observe(index, language, program);
    });
    verdict.err()
}

/// For each step of a pass that starts from `before`, the top-level definition that it is in, if it is in one.
pub fn owners_of_steps(before: &Program, pass: &Pass) -> Vec<Option<Arc<str>>> {
    let mut owners = BTreeMap::new();
    for (name, terms) in definitions(before) {
        let nodes = terms.into_iter().flat_map(|term| descendants(before, term));
        owners.extend(nodes.map(|node| (node, name.clone())));
    }
    // A node that the pass itself made is credited to the definition of the step before.
    let mut current = None;
    let owner = |step: &Step| {
        if step.at.index() < before.nodes.len() {
            current = owners.get(&step.at).cloned();
        }
        current.clone()
    };
    pass.steps.iter().map(owner).collect()
}

/// The top-level definitions by name. Several may share one. The program may be ill formed.
pub fn definitions(program: &Program) -> BTreeMap<Arc<str>, Vec<NodeId>> {
    let mut found = BTreeMap::<_, Vec<_>>::new();
    let mut rest = program.root;
    let mut visited = vec![false; program.nodes.len()];
    while let Some(node) = program.nodes.get(rest.index())
        && let (Op::Let | Op::Letrec, [body, terms @ ..]) = (&node.op, &node.children[..])
        && !std::mem::replace(&mut visited[rest.index()], true)
    {
        for (var, term) in node.binders.iter().zip(terms) {
            let name = program.binders.get(var.index()).map_or("?".into(), |binder| binder.name.clone());
            found.entry(name).or_default().push(*term);
        }
        rest = *body;
    }
    found.entry(ENTRY.into()).or_default().push(rest);
    found
}

/// Only for a program that the kernel has found to be a tree.
fn descendants(program: &Program, term: NodeId) -> Vec<NodeId> {
    let (mut found, mut next) = (vec![term], 0);
    while let Some(id) = found.get(next) {
        found.extend(&program[*id].children);
        next += 1;
    }
    found
}

/// A step in the numbering of [`Printer::numbered`]: `@9` is a node and `#7` a variable.
pub fn describe_step(step: &Step) -> String {
    let mut details =
        format!("{:?}", step.rule).split_once(' ').map_or(String::new(), |(_, fields)| format!(" {fields}"));
    for (wrapper, sigil) in [("NodeId(", '@'), ("Var(", '#')] {
        let mut pieces = details.split(wrapper);
        let start = pieces.next().unwrap_or_default().to_string();
        details = pieces.fold(start, |text, piece| text + &format!("{sigil}{}", piece.replacen(')', "", 1)));
    }
    format!("{} at @{}{details}", step.rule.name(), step.at.0)
}

pub fn rule_counts(pass: &Pass) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    pass.steps.iter().for_each(|step| *counts.entry(step.rule.name()).or_default() += 1);
    counts
}
