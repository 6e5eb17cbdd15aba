//! Hindley-Milner inference with type classes, in two steps: `generate` turns a block into
//! constraints without deciding anything, and `solve` works through them in order.

pub mod classes;
mod coverage;
mod generate;
pub mod print;
mod solve;
pub mod store;

use crate::Dialect;
use crate::diagnostic::{Problem, Result};
use crate::source::Span;
use crate::tree::{Block, Site, Use};
use crate::world::{ModuleId, Predicate, Signature, TypeId, VariableId, World};
use generate::Generator;
use print::Printer;
use solve::Solver;
use store::Type;

/// What needs a class constraint.
#[derive(Clone, Copy)]
enum Origin {
    Use(VariableId),
    Number,
    Superclass,
}

enum Constraint {
    Equal {
        expected: Type,
        found: Type,
        span: Span,
    },
    /// `expected` is an instance of the variable's type. `region` is the rigid `s` of a `runST`.
    Use {
        used: Use,
        expected: Type,
        region: Option<Type>,
        span: Span,
    },
    /// `function` takes `parameters` and gives `expected`.
    Call {
        function: Type,
        parameters: Vec<Type>,
        expected: Type,
        span: Span,
    },
    Class {
        predicate: Predicate,
        site: Site,
        origin: Origin,
        span: Span,
    },
    /// Solves `inner` one level deeper, and then generalises the variables' types.
    Infer {
        variables: Vec<VariableId>,
        restricted: bool,
        inner: Vec<Constraint>,
    },
    /// Solves `inner` one level deeper, with `givens` as the dictionaries that `variable` takes.
    Check {
        variable: Option<VariableId>,
        givens: Vec<Predicate>,
        inner: Vec<Constraint>,
    },
}

/// Types a top-level block. Constraints that the monomorphism restriction leaves open wait for
/// [`finish`].
pub fn check(world: &mut World, module: ModuleId, block: &Block) -> Result<()> {
    let mut generator = Generator::new(world);
    generator.block(block)?;
    let Generator { constraints, matches, lazy_patterns, truths, advice, .. } = generator;
    Solver::new(world, module).solve_top_level(constraints)?;
    if world[module].dialect == Dialect::PureLang {
        coverage::check(world, &matches, &lazy_patterns, &truths)?;
        advice.into_iter().for_each(|(variable, span, written)| advise(world, variable, span, written));
    }
    Ok(())
}

/// Settles the constraints that are still open, by defaulting.
pub fn finish(world: &mut World, module: ModuleId) -> Result<()> {
    Solver::new(world, module).finish()
}

/// Checks that `main` is an action, and gives the use of it that the program runs.
pub fn check_main(world: &mut World, module: ModuleId, main: VariableId) -> Result<Use> {
    let (used, span) = (world.use_of(main), world[main].span);
    let result = world.store.fresh(0);
    let expected = world.store.apply(Type::of(TypeId::IO), result);
    let outcome = Solver::new(world, module).solve_top_level(vec![Constraint::Use {
        used,
        expected,
        region: None,
        span,
    }]);
    outcome
        .map(|()| used)
        .map_err(|problem| Problem::new(span, "`main` must be an IO action").note(problem.message))
}

/// Warns if a PureLang signature is not an instance of the inferred type.
fn advise(world: &mut World, variable: VariableId, span: Span, written: Type) {
    let inferred = match &world[variable].signature {
        Signature::Polymorphic(scheme) => scheme.body,
        Signature::Monomorphic(inferred) => *inferred,
        Signature::Unknown => return,
    };
    if !world.store.matches(inferred, written, &mut Vec::new()) {
        let message = format!(
            "this signature disagrees with the inferred type, `{}`",
            Printer::new(world).show(inferred)
        );
        world.warnings.push(*Problem::new(span, message).note("the signature is ignored"));
    }
}
