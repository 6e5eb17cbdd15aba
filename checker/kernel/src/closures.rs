//! The last pass: each function, thunk and `Catch` gets a code location and a list of what it captures.
//!
//! A closure may use the globals, its own `Letrec` binder, what it binds and what it captures. Building
//! a closure uses what that closure captures. The program itself does not change.
//!
//! The pass may also *share* allocations, each of which is then built once for the whole run.

use crate::tree::Tree;
use crate::violation::{Rejection, Violation, require};
use purec_certs::{Behaviour, Kind, NodeId, Op, Rule, Step, Var};
use std::collections::BTreeSet;

/// The most nodes in a `Delay` that is tried first, which bounds the work that trying can waste. It is
/// checked here, where no later step can make the thunk grow.
const MAX_TRIED_NODES: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Closure {
    pub node: NodeId,
    pub captured: Vec<Var>,
}

fn is_closure(op: &Op) -> bool {
    matches!(op, Op::Function { .. } | Op::Delay { .. } | Op::Catch)
}

fn is_itself(tree: &Tree, closure: NodeId, var: Var) -> bool {
    tree[tree.site(var).0].op == Op::Letrec && tree.right_hand_side(var) == Some(closure)
}

/// Each shared term may use only globals and other shared terms, so it has the same value whenever it is built.
/// Nothing that it can reach may call the outside or catch: a promise that does, such as lazy input, must run each time.
fn check_shared(tree: &mut Tree, shared: &BTreeSet<NodeId>) -> Result<(), Violation> {
    let (mut pending, mut reached) = (Vec::from_iter(shared.iter().copied()), shared.clone());
    while let Some(top) = pending.pop() {
        let is_silent = |id: NodeId, tree: &Tree| match tree[id].op {
            Op::Primitive(primitive) => primitive.signature().behaviour != Behaviour::Observable,
            _ => tree[id].op != Op::Catch,
        };
        require(
            tree.preorder(top).into_iter().all(|id| is_silent(id, tree)),
            Violation::Expected("a term with no effect"),
        )?;
        for (_, var) in tree.free_uses(top) {
            let rhs =
                tree.right_hand_side(var).filter(|rhs| tree.site(var).0 == tree.root || shared.contains(rhs));
            let rhs = rhs.ok_or(Violation::OutOfScope(var))?;
            pending.extend(reached.insert(rhs).then_some(rhs));
        }
        tree.spend(1)?;
    }
    Ok(())
}

/// Gives the closures, and the shared terms.
pub fn check(
    tree: &mut Tree,
    steps: &[Step],
    may_share: bool,
) -> Result<(Vec<Closure>, BTreeSet<NodeId>), Rejection> {
    let (mut closures, mut captures, mut shared) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    let mut locations = vec![None; tree.nodes.len()];
    crate::run(tree, steps, 0..steps.len(), &mut |tree, Step { at, rule }, _| {
        if *rule == Rule::Share && may_share {
            let builds = matches!(
                tree[*at].op,
                Op::Function { .. } | Op::Delay { try_first: false } | Op::Construct(_)
            );
            require(builds && tree.name_of(*at).is_some(), Violation::Expected("a named allocation"))?;
            shared.insert(*at);
            return Ok(());
        }
        let Rule::Capture { variables } = rule else { return Err(Violation::WrongPass.into()) };
        require(is_closure(&tree[*at].op), Violation::Expected("a function or a delay"))?;
        require(locations[at.index()].replace(closures.len()).is_none(), Violation::ClosureCount(*at))?;
        if tree[*at].op == (Op::Delay { try_first: true }) {
            require(tree.preorder(*at).len() <= MAX_TRIED_NODES, Violation::NotCheap)?;
        }
        for &var in variables {
            tree.expect_in_scope(var)?;
            let local =
                tree.site(var).0 != tree.root && tree[var].kind != Kind::Label && !is_itself(tree, *at, var);
            require(local && captures.insert((*at, var)), Violation::BadCapture(var))?;
        }
        closures.push(Closure { node: *at, captured: variables.clone() });
        Ok(())
    })?;

    check_shared(tree, &shared).map_err(|violation| Rejection::new(violation, tree))?;

    // The innermost closure whose code holds each node's children and binders.
    let mut owners = vec![tree.root; tree.nodes.len()];
    for id in tree.preorder(tree.root) {
        let owner = tree.parent(id).map_or(id, |(parent, _)| owners[parent.index()]);
        owners[id.index()] = if is_closure(&tree[id].op) { id } else { owner };
        let used = match (&tree[id].op, locations[id.index()]) {
            (Op::Var(var), _) => std::slice::from_ref(var),
            (_, Some(location)) => &closures[location].captured,
            (op, None) if is_closure(op) => return Err(Rejection::new(Violation::ClosureCount(id), tree)),
            _ => &[],
        };
        for &var in used {
            let site = tree.site(var).0;
            let own = site == tree.root || owners[site.index()] == owner || is_itself(tree, owner, var);
            require(own || captures.contains(&(owner, var)), Violation::NotCaptured(var))
                .map_err(|violation| Rejection::new(violation, tree))?;
        }
    }
    Ok((closures, shared))
}
