//! The rules that only format 1 has, or has in a looser form. Nothing here runs for a later format.
//!
//! They rest on two things that later formats do without: that the first program is well typed, which nothing
//! checks, and on equations that stay open for a whole pass. The holes that were found in them are closed, but a
//! verdict that needs them says so, and no audit accepts one.

mod equations;
mod witnesses;
mod workers;

use crate::rules::{self, Checked, algebra, calls, motion};
use crate::tree::Tree;
use crate::violation::{Rejection, Violation, require};
use purec_certs::Language::{Core, Strict};
use purec_certs::{Kind, NodeId, Op, Rule, Step};
use workers::Workers;

pub fn derive(tree: &mut Tree, steps: &[Step]) -> Result<(), Rejection> {
    let mut workers = Workers::default();
    crate::run(tree, steps, 0..steps.len(), &mut |tree, step, _| Ok(apply(tree, &mut workers, step)?))
}

fn apply(tree: &mut Tree, workers: &mut Workers, step: &Step) -> Checked {
    let at = step.at;
    workers.expect_transparent(tree, step)?;
    equations::close_endangered(tree, workers, step)?;
    match (&step.rule, tree.language) {
        (Rule::Induction { .. } | Rule::Hypothesis { .. } | Rule::Unbox { .. }, _) => {
            Err(Violation::OtherFormat)
        }

        (Rule::Worker { fixed, applied }, Strict) => workers.worker(tree, at, fixed, *applied),
        (Rule::Fuse { argument }, Strict) => workers.fuse(tree, at, *argument as usize + 1),
        (Rule::Fold { worker }, Strict) => workers.fold(tree, at, *worker),

        (Rule::Unpack { witness }, Strict) => witnesses::unpack(tree, at, *witness),
        (Rule::SplitResult { index, witness }, Strict) => {
            witnesses::split_result(tree, at, *index as usize, *witness)
        }
        (Rule::Accumulate { witness }, Core) => witnesses::accumulate(tree, at, witness),
        // An array's element could be used at two types.
        (Rule::Reuse { earlier }, Strict) => {
            rules::apply(tree, step)?;
            require(tree[*earlier].kind != Kind::Lazy, Violation::WrongKind(at))
        }

        // Nothing in a well-typed program gets stuck, wherever it runs.
        (Rule::Lift { over }, Strict) => {
            let node = motion::expect_cheap_binding(tree, at, *over)?;
            motion::move_out(tree, at, &node, *over)
        }
        (Rule::Sink { to }, Strict) => motion::sink(tree, at, *to, has_no_effect_or_branch),
        (Rule::MergeCalls, Strict) => calls::merge_calls(tree, at, has_no_effect_or_branch),
        (Rule::Algebra { through, chain }, Strict) => algebra::rewrite(tree, at, through, chain).map(drop),

        _ => rules::apply(tree, step),
    }
}

fn has_no_effect_or_branch(tree: &mut Tree, id: NodeId, slot: usize) -> bool {
    match tree[id].op {
        Op::Bind => slot == 1 || tree.is_pure(tree[id].children[1]),
        Op::Letrec | Op::Arm(_) => slot == 0,
        Op::Case => tree[id].children.len() == 2,
        _ => false,
    }
}
