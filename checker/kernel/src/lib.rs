//! The kernel: replays a certificate's derivations, and so arrives at the program to compile.
//!
//! If the first Core program never gets stuck, the Strict program in a [`Validated`] never does, makes the
//! same foreign calls in the same order and ends the same way, up to running out of memory. Which failure
//! of pure code occurs is left open. `docs/trust.md` has the exact claim. The kernel sees no types, and
//! does not check the source or the executable.
//!
//! Read in this order: `form` (what a program is), `tree` (a program being rewritten), `lower`,
//! `rules` (one file a family), `closures`. Nothing in `format1` runs for a certificate of a later format.

#![forbid(unsafe_code)]

mod closures;
mod form;
mod format1;
mod lower;
mod rules;
mod tree;
mod violation;

pub use closures::Closure;
pub use form::check_form;
pub use tree::{LARGEST_PROGRAM, MAX_NODES, MAX_WORK};
pub use violation::{Rejection, Violation};

use purec_certs::{Certificate, Language, NodeId, Pass, PassName, Program, Rule, Step};
use std::collections::BTreeSet;
use std::ops::Range;
use tree::{Budget, Tree};
use violation::{Refusal, require};

/// A Strict program that a checked chain of passes arrives at. Only [`validate`] makes one.
#[derive(Debug)]
pub struct Validated {
    program: Program,
    closures: Vec<Closure>,
    shared: BTreeSet<NodeId>,
}

impl Validated {
    /// The program, with its nodes and binders numbered in preorder.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Every `Function`, `Delay` and `Catch`. The index of each is its code location.
    pub fn closures(&self) -> &[Closure] {
        &self.closures
    }

    /// The allocations of which one will do for the whole run.
    pub fn shared(&self) -> &BTreeSet<NodeId> {
        &self.shared
    }
}

pub fn validate(certificate: &Certificate) -> Result<Validated, Rejection> {
    validate_with(certificate, &mut |_, _, _| {})
}

/// Validates, and shows `observe` the program after each pass.
pub fn validate_with(
    certificate: &Certificate,
    observe: &mut dyn FnMut(&Pass, Language, &Program),
) -> Result<Validated, Rejection> {
    let first = &certificate.program;
    check_form(first, Language::Core).map_err(|violation| Rejection::new(violation, first))?;
    let mut tree = Tree::new(first.clone(), Language::Core, Budget::of(first));
    tree.spend(0).map_err(|violation| Rejection::new(violation, first))?;
    for (index, pass) in certificate.passes.iter().enumerate() {
        let in_pass = |rejection| Rejection { pass: Some((index, pass.name)), ..rejection };
        let last = index + 1 == certificate.passes.len();
        check_place(pass, tree.language, last).map_err(|v| in_pass(Rejection::new(v, first)))?;
        if pass.name == PassName::Closures {
            let (closures, shared) =
                closures::check(&mut tree, &pass.steps, first.has_outcome()).map_err(in_pass)?;
            observe(pass, tree.language, &tree);
            return Ok(Validated { program: tree.into_program(), closures, shared });
        }
        derive(&mut tree, &pass.steps, first).map_err(in_pass)?;
        tree = tree.next_pass().map_err(in_pass)?;
        observe(pass, tree.language, &tree);
    }
    Err(Rejection::new(Violation::Unfinished, first))
}

/// Applies steps to one program, and gives the result with its numbering kept. This is for tests, and
/// for showing a step in its context.
pub fn replay(program: &Program, language: Language, steps: &[Step]) -> Result<Program, Rejection> {
    check_form(program, language).map_err(|violation| Rejection::new(violation, program))?;
    let mut tree = Tree::new(program.clone(), language, Budget::of(program));
    derive(&mut tree, steps, program)?;
    Ok(tree.into_program())
}

/// A chain is passes on Core, `lower`, passes on Strict, and `closures` last.
fn check_place(pass: &Pass, language: Language, last: bool) -> Result<(), Violation> {
    let expected = match pass.name {
        PassName::Groups | PassName::Accumulate | PassName::Lower => Language::Core,
        PassName::Inline => language,
        _ => Language::Strict,
    };
    require(language == expected, Violation::WrongLanguage)?;
    require(pass.name != PassName::Closures || last, Violation::Unfinished)?;
    let lowerings = pass.steps.iter().filter(|step| step.rule == Rule::Lower).count();
    let expected = if pass.name == PassName::Lower { pass.steps.len().max(1) } else { 0 };
    require(lowerings == expected, Violation::WrongPass)
}

/// Applies a pass's steps, under the rules of the format that the `first` program shows.
fn derive(tree: &mut Tree, steps: &[Step], first: &Program) -> Result<(), Rejection> {
    if !first.has_outcome() {
        return format1::derive(tree, steps);
    }
    run(tree, steps, 0..steps.len(), &mut |tree, step, nested| match step.rule {
        Rule::Induction { .. } => rules::induction(tree, step.at, steps, nested),
        _ => Ok(rules::apply(tree, step)?),
    })
}

/// Takes a step, and the positions of the steps that are nested in it.
type Apply<'a> = dyn FnMut(&mut Tree, &Step, Range<usize>) -> Result<(), Refusal> + 'a;

/// Checks that each step in a range names a node of the program, and hands it to `apply`.
fn run(tree: &mut Tree, steps: &[Step], mut range: Range<usize>, apply: &mut Apply) -> Result<(), Rejection> {
    while let Some(index) = range.next() {
        let step = &steps[index];
        let length = if let Rule::Induction { length } = step.rule { length as usize } else { 0 };
        let found = tree.focus(step.at);
        let function = if found.is_ok() { tree.function_in_focus() } else { None };
        let mut take = || {
            found?;
            require(length <= range.len(), Violation::BadWitness)?;
            apply(tree, step, range.start..range.start + length)?;
            Ok(tree.spend(1)?)
        };
        take().map_err(|refusal| match refusal {
            Refusal::Nested(rejection) => rejection,
            Refusal::Own(violation) => Rejection {
                step: Some(index),
                rule: Some(step.rule.name()),
                function: function.and_then(|var| Some(tree.binders.get(var.index())?.name.clone())),
                ..Rejection::new(violation, tree)
            },
        })?;
        range.start += length;
    }
    Ok(())
}
