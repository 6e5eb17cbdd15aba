//! Type inference in the manner of OutsideIn(X).
//!
//! `check` walks a term with the type that its context expects, and unifies as it goes. What needs
//! instances, families or given equalities becomes a wanted constraint, which remembers the
//! implications that it is inside. `solve` works on those where a binding is generalised, and at
//! the end of each top-level group.

mod call;
mod check;
mod coerce;
mod coverage;
pub mod evidence;
mod explain;
mod facts;
pub mod family;
mod generalise;
mod instances;
mod pattern;
pub mod print;
pub mod roles;
mod solve;
pub mod store;
pub mod unify;

use crate::Dialect;
use crate::diagnostic::{Problem, Result};
use crate::source::Span;
use crate::tree::{Block, Term};
use crate::world::{ModuleId, TypeId, VariableId, World};
use evidence::{Origin, Place, Wanted};
use print::Printer;
use store::Type;

pub struct Checker<'w> {
    world: &'w mut World,
    module: ModuleId,
    place: Place,
    /// The level of the innermost implication that may give an equality, or 0.
    floor: u32,
    wanted: Vec<Wanted>,
    /// The lowest level of the variables with open types that the current group has used.
    lowest_open: u32,
    /// Whether the term being checked is inside a lazy pattern.
    in_lazy_pattern: bool,
    solver: solve::State,
}

impl<'w> Checker<'w> {
    fn new(world: &'w mut World, module: ModuleId) -> Self {
        let (place, wanted, solver) = Default::default();
        Checker {
            world,
            module,
            place,
            floor: 0,
            wanted,
            lowest_open: u32::MAX,
            in_lazy_pattern: false,
            solver,
        }
    }
}

/// Types a top-level block. Constraints that the monomorphism restriction leaves open wait for
/// [`finish`]. In Haskell, an error in one group is noted in the world, and the others are checked.
pub fn check(world: &mut World, module: ModuleId, block: &mut Block) -> Result<()> {
    let is_haskell = world[module].dialect == Dialect::Haskell;
    for group in &mut block.groups {
        let mut checker = Checker::new(world, module);
        let outcome = checker.group(group).and_then(|()| checker.conclude(1));
        let Err(problem) = outcome else { continue };
        world.note_error(problem)?;
        for binding in group.bindings.iter().filter(|_| group.typing != crate::tree::Typing::Declared) {
            let any = world.store.generic(None);
            world[binding.variable].signature = Some(world.store.forall(vec![any], Vec::new(), any));
        }
    }
    if !is_haskell {
        for (variable, span, written) in coverage::check(world, block)? {
            advise(world, variable, span, written);
        }
    }
    Ok(())
}

/// Settles the constraints that are still open, by defaulting.
pub fn finish(world: &mut World, module: ModuleId) -> Result<()> {
    let wanted = std::mem::take(&mut world.solutions.open);
    Checker { wanted, ..Checker::new(world, module) }.conclude(0)
}

/// Checks that `main` is an action, and gives the use of it that the program runs.
pub fn check_main(world: &mut World, module: ModuleId, main: VariableId) -> Result<Term> {
    let span = world[main].span;
    let mut term = Term::variable(span, main);
    let result = world.store.fresh(0);
    let expected = world.store.apply(Type::of(TypeId::IO), result);
    let mut checker = Checker::new(world, module);
    checker
        .check(&mut term, expected)
        .map_err(|problem| Problem::new(span, "`main` must be an IO action").note(problem.message))?;
    checker.world.solutions.open.append(&mut checker.wanted);
    Ok(term)
}

/// What is left of some constraints when instances have been applied as far as they go.
pub fn simplify(world: &mut World, module: ModuleId, constraints: &[Type], span: Span) -> Result<Vec<Type>> {
    let mut checker = Checker::new(world, module);
    checker.want_all(constraints, Origin::Other("this instance"), span);
    let wanted = std::mem::take(&mut checker.wanted);
    Ok(checker.solve(wanted)?.into_iter().map(|wanted| wanted.constraint).collect())
}

/// Warns if a PureLang signature is not an instance of the inferred type.
fn advise(world: &mut World, variable: VariableId, span: Span, written: Type) {
    let Some(signature) = world[variable].signature else { return };
    let store = &mut world.store;
    let [inferred, written] = [signature, written].map(|each| store.flattened(each).body);
    let generics: Vec<_> =
        store.variables(&[inferred]).into_iter().map(|each| (each, store.generic(None))).collect();
    let pattern = store.substitute(&generics, inferred);
    if !store.matches(pattern, written, &mut Vec::new()) {
        let message = format!(
            "this signature disagrees with the inferred type, `{}`",
            Printer::new(world).show(inferred)
        );
        world.warnings.push(*Problem::new(span, message).note("the signature is ignored"));
    }
}
