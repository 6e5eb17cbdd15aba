//! The rules. Each is a function that checks its premises and then rewrites the node in focus.
//!
//! A failed premise ends the whole check, so a rule may edit first and check afterwards.

pub mod accumulate;
pub mod algebra;
mod bindings;
pub mod calls;
mod compute;
mod control;
mod demand;
mod induction;
mod inlining;
pub mod motion;
mod signatures;
mod thunks;
pub mod unbox;
pub mod workers;

pub use induction::induction;

use crate::tree::Tree;
use crate::violation::Violation;
use purec_certs::Language::{Core, Strict};
use purec_certs::{Rule, Step};

pub type Checked = Result<(), Violation>;

/// Applies any rule but `induction`, which has steps of its own.
pub fn apply(tree: &mut Tree, step: &Step) -> Checked {
    let at = step.at;
    match (&step.rule, tree.language) {
        (Rule::Capture { .. } | Rule::Share, _) => Err(Violation::WrongPass),
        (Rule::Hypothesis { .. } | Rule::Fold { .. }, _) => Err(Violation::NeedsInduction),
        (Rule::Unpack { .. } | Rule::SplitResult { .. } | Rule::Worker { .. } | Rule::Fuse { .. }, _) => {
            Err(Violation::OtherFormat)
        }
        (Rule::Lower, Core) => {
            crate::require(at == tree.root, Violation::Expected("the root"))?;
            let preorder = tree.preorder(at);
            tree.restart(crate::lower::lower(tree, &preorder, tree.budget.nodes)?, Strict);
            Ok(())
        }

        (Rule::Split { groups }, _) => bindings::split(tree, at, groups),
        (Rule::DeadLet, _) => bindings::dead_let(tree, at),
        (Rule::DeadGroup { variables }, _) => bindings::dead_group(tree, at, variables),
        (Rule::Substitute, Strict) => bindings::substitute(tree, at),
        (Rule::Reuse { earlier }, Strict) => bindings::reuse(tree, at, *earlier),

        (Rule::Inline, Core) => inlining::inline(tree, at),
        (Rule::Beta, Core) => inlining::beta(tree, at),
        (Rule::Specialise { constant }, Core) => inlining::specialise(tree, at, constant),
        (Rule::Unfold, Strict) => inlining::unfold(tree, at),
        (Rule::Contract, Strict) => inlining::contract(tree, at),

        (Rule::Tail, Strict) => control::tail(tree, at),
        (Rule::Unreachable, Strict) => control::unreachable(tree, at),
        (Rule::KnownCase { arm }, Strict) => control::known_case(tree, at, *arm),
        (Rule::LastArm, Strict) => control::last_arm(tree, at),
        (Rule::OneArm, Strict) => control::one_arm(tree, at),
        (Rule::Absorb, Strict) => control::absorb(tree, at),
        (Rule::Contify, Strict) => control::contify(tree, at),

        (Rule::Flatten, Strict) => motion::flatten(tree, at),
        (Rule::Lift { over }, Strict) => motion::lift(tree, at, *over),
        (Rule::Distribute, Strict) => motion::distribute(tree, at),
        (Rule::Sink { to }, Strict) => motion::sink(tree, at, *to, motion::is_safe_first),

        (Rule::Undelay, Strict) => thunks::undelay(tree, at),
        (Rule::Evaluated, Strict) => thunks::evaluated(tree, at),
        (Rule::ForceValue, Strict) => thunks::force_value(tree, at),
        (Rule::ForceOnce, Strict) => thunks::force_once(tree, at),
        (Rule::Forced { value }, Strict) => thunks::forced(tree, at, *value),
        (Rule::TryFirst, Strict) => thunks::try_first(tree, at),
        (Rule::Strengthen { variables, results, fields }, Strict) => {
            thunks::strengthen(tree, variables, results, fields)
        }
        (Rule::Demand { signatures, forces }, Strict) => demand::demand(tree, signatures, forces),

        (Rule::Known, Strict) => calls::known(tree, at),
        (Rule::Saturate, Strict) => calls::saturate(tree, at),
        (Rule::MergeCalls, Strict) => calls::merge_calls(tree, at, motion::is_safe_first),
        (Rule::MergeFunctions, Strict) => calls::merge_functions(tree, at),

        (Rule::Outline { owner, parameters }, Strict) => signatures::outline(tree, at, *owner, parameters),
        (Rule::DropParameter { index }, Strict) => signatures::drop_parameter(tree, at, *index as usize),
        (Rule::SplitParameter { index }, Strict) => signatures::split_parameter(tree, at, *index as usize),
        (Rule::AddParameter { variable }, Strict) => signatures::add_parameter(tree, at, *variable),
        (Rule::Unbox { variables, results }, Strict) => unbox::unbox(tree, variables, results),

        (Rule::Compute, Strict) => compute::compute(tree, at),
        (Rule::Algebra { through, chain }, Strict) => algebra::algebra(tree, at, through, chain),
        (Rule::Accumulate { witness }, Core) => accumulate::accumulate(tree, at, witness),

        _ => Err(Violation::WrongLanguage),
    }
}
