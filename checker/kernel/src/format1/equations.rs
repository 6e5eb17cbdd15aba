//! Closing a worker's equation before a step that could make it false.
//!
//! An equation names variables by number, and holds only where its worker was rewritten. So it must not
//! survive the abstraction of a variable that it names, the lifting of its worker out of its context, or
//! the sinking of work that the worker relied on.

use super::workers::Workers;
use crate::rules::Checked;
use crate::tree::Tree;
use crate::violation::Violation;
use purec_certs::{Behaviour, NodeId, Op, Rule, Step, Var};
use std::collections::BTreeSet;

pub fn close_endangered(tree: &mut Tree, workers: &mut Workers, step: &Step) -> Checked {
    let newest = workers.newest.take();
    if workers.open.is_empty() {
        return Ok(());
    }
    let at = step.at;
    match step.rule {
        Rule::AddParameter { .. } | Rule::Unpack { .. } => workers.open.clear(),
        Rule::Outline { owner, ref parameters } => outlining(tree, workers, at, owner, parameters)?,
        Rule::Lift { over } => lifting(tree, workers, at, over, newest)?,
        Rule::Sink { to } => sinking(tree, workers, at, to)?,
        Rule::Forced { value } | Rule::Reuse { earlier: value } => rely_on(tree, workers, at, value)?,
        Rule::Fold { worker } if workers.reliant.contains(&worker) => rely_on(tree, workers, at, worker)?,
        _ => {}
    }
    tree.focus(at)
}

fn bound_in(tree: &mut Tree, top: NodeId) -> BTreeSet<Var> {
    tree.preorder(top).into_iter().flat_map(|id| tree[id].binders.clone()).collect()
}

/// The nodes around `id`, from the inside out, up to but not including `top`.
fn way_up(tree: &mut Tree, id: NodeId, top: NodeId) -> Result<Vec<NodeId>, Violation> {
    let parent = |&id: &NodeId| Some(tree.parent(id)?.0);
    let way: Vec<NodeId> = std::iter::successors(parent(&id), parent).take_while(|&id| id != top).collect();
    tree.spend(way.len()).map(|()| way)
}

/// An equation stays if its worker and the variables that it names are on one side of the new function's
/// boundary, or if those outside are still in scope and are not abstracted.
fn outlining(tree: &mut Tree, workers: &mut Workers, at: NodeId, owner: Var, parameters: &[Var]) -> Checked {
    let inside = bound_in(tree, at);
    tree.expect_bound(owner)?;
    tree.focus(tree.right_hand_side(owner).unwrap_or(at))?;
    for (worker, variables) in
        workers.open.iter().map(|(&var, it)| (var, Vec::from_iter(it.variables()))).collect::<Vec<_>>()
    {
        tree.spend(variables.len() * (1 + parameters.len()))?;
        let kept = |var: &Var| match (inside.contains(&worker), inside.contains(var)) {
            (true, false) => !parameters.contains(var) && tree.expect_in_scope(*var).is_ok(),
            (worker_moves, variable_moves) => worker_moves == variable_moves,
        };
        if !variables.iter().all(kept) {
            workers.open.remove(&worker);
        }
    }
    Ok(())
}

/// A worker inside the lifted term keeps its equation only if the term passes nothing that tells anything.
fn lifting(tree: &mut Tree, workers: &mut Workers, at: NodeId, over: NodeId, newest: Option<Var>) -> Checked {
    let mut way = way_up(tree, at, over)?;
    way.extend(tree.encloses(over).then_some(over));
    let silent = |&id: &NodeId| match tree[id].op {
        Op::Bind => tree.pure_behaviour(tree[id].children[1]) == Some(Behaviour::Cheap),
        _ => matches!(tree[id].op, Op::Letrec | Op::Delay { .. }),
    };
    let mut moved = BTreeSet::from_iter(tree[at].binders.clone());
    if !way.iter().all(silent) {
        for rhs in tree[at].children.clone().into_iter().skip(1) {
            moved.extend(bound_in(tree, rhs));
        }
    }
    moved.into_iter().filter(|&var| Some(var) != newest).for_each(|var| _ = workers.open.remove(&var));
    Ok(())
}

/// Records that the workers between a step and the binding of `var` rely on what ran before them.
fn rely_on(tree: &mut Tree, workers: &mut Workers, at: NodeId, var: Var) -> Checked {
    tree.expect_in_scope(var)?;
    for id in way_up(tree, at, tree.site(var).0)? {
        workers.reliant.extend(tree.name_of(id).filter(|name| workers.open.contains_key(name)));
    }
    Ok(())
}

/// Work that may fail no longer runs before the workers that it moves past.
fn sinking(tree: &mut Tree, workers: &mut Workers, at: NodeId, to: NodeId) -> Checked {
    if tree[at].op != Op::Bind || tree.expect_droppable(tree[at].children[1]).is_ok() {
        return Ok(());
    }
    tree.spend(workers.reliant.len())?;
    for &worker in &workers.reliant {
        let site = tree.site(worker).0;
        if site != to && way_up(tree, site, to)?.contains(&at) {
            workers.open.remove(&worker);
        }
    }
    Ok(())
}
