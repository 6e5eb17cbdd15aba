//! The kernel: replays a certificate's derivations, and so arrives at the program to compile.
//!
//! If the first Core program is well typed, the Strict program in a [`Validated`] makes the same
//! foreign calls in the same order and ends the same way, up to running out of memory. All failures
//! of pure code count as one outcome. The kernel does not check types, the source or the executable.
//!
//! Read in this order: `form` (what a program is), `tree` (a program being rewritten), `lower`,
//! `rules` (one file a family), `closures`.

#![forbid(unsafe_code)]

mod closures;
mod form;
mod lower;
mod rules;
mod tree;
mod violation;

pub use closures::Closure;
pub use form::check_form;
pub use tree::{MAX_NODES, MAX_WORK};
pub use violation::{Rejection, Violation};

use purec_certs::{Certificate, Language, Pass, PassName, Program, Rule, Step};
use tree::Tree;
use violation::require;

/// A Strict program that a checked chain of passes arrives at. Only [`validate`] makes one.
#[derive(Debug)]
pub struct Validated {
    program: Program,
    closures: Vec<Closure>,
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
    let mut tree = Tree::new(first.clone(), Language::Core, 0);
    for (index, pass) in certificate.passes.iter().enumerate() {
        let in_pass = |rejection| Rejection { pass: Some((index, pass.name)), ..rejection };
        let last = index + 1 == certificate.passes.len();
        check_place(pass, tree.language, last).map_err(|v| in_pass(Rejection::new(v, first)))?;
        if pass.name == PassName::Closures {
            let closures = closures::check(&mut tree, &pass.steps).map_err(in_pass)?;
            observe(pass, tree.language, &tree);
            return Ok(Validated { program: tree.into_program(), closures });
        }
        run(&mut tree, &pass.steps, rules::apply).map_err(in_pass)?;
        tree = tree.next_pass().map_err(in_pass)?;
        observe(pass, tree.language, &tree);
    }
    Err(Rejection::new(Violation::Unfinished, first))
}

/// Applies steps to one program, and gives the result with its numbering kept. This is for tests, and
/// for showing a step in its context.
pub fn replay(program: &Program, language: Language, steps: &[Step]) -> Result<Program, Rejection> {
    check_form(program, language).map_err(|violation| Rejection::new(violation, program))?;
    let mut tree = Tree::new(program.clone(), language, 0);
    run(&mut tree, steps, rules::apply)?;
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

/// Checks that each step names a node of the program, and hands it to `apply`.
fn run(
    tree: &mut Tree,
    steps: &[Step],
    mut apply: impl FnMut(&mut Tree, &Step) -> Result<(), Violation>,
) -> Result<(), Rejection> {
    for (index, step) in steps.iter().enumerate() {
        let found = tree.focus(step.at);
        let function = if found.is_ok() { tree.function_in_focus() } else { None };
        found.and_then(|()| apply(tree, step)).and_then(|()| tree.spend(1)).map_err(|violation| {
            Rejection {
                step: Some(index),
                rule: Some(step.rule.name()),
                function: function.map(|var| tree[var].name.clone()),
                ..Rejection::new(violation, tree)
            }
        })?;
    }
    Ok(())
}
