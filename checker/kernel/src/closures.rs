//! The last pass: each function, thunk and `Catch` gets a code location and a list of what it captures.
//!
//! A closure may use the globals, its own `Letrec` binder, what it binds and what it captures. Building
//! a closure uses what that closure captures. The program itself does not change.

use crate::tree::Tree;
use crate::violation::{Rejection, Violation, require};
use purec_certs::{Kind, NodeId, Op, Rule, Step, Var};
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

pub fn check(tree: &mut Tree, steps: &[Step]) -> Result<Vec<Closure>, Rejection> {
    let (mut closures, mut captures) = (Vec::new(), BTreeSet::new());
    let mut locations = vec![None; tree.nodes.len()];
    crate::run(tree, steps, 0..steps.len(), &mut |tree, Step { at, rule }, _| {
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
    Ok(closures)
}
