//! Moving a binding outwards or inwards.

use super::Checked;
use crate::form::binds_in;
use crate::form::is_allocation;
use crate::tree::{Crossing, Tree};
use crate::violation::{Violation, require};
use purec_certs::{Behaviour, Node, NodeId, Op};
use std::collections::BTreeMap;

fn expect_binding(tree: &mut Tree, at: NodeId) -> Result<Node, Violation> {
    require(!tree.is_globals(at), Violation::Expected("a local group"))?;
    tree.expect(at, "a binding", |op| matches!(op, Op::Bind | Op::Letrec))
}

/// Takes the binding `at` out from around its body, and puts it around `target`.
fn relocate(tree: &mut Tree, at: NodeId, target: NodeId) {
    tree.replace(at, tree[at].children[0]);
    tree.wrap(target, |tree| {
        tree.fill(Some((at, 0)), target);
        at
    });
}

/// `let xs = (let ys = a in b) in c  ⟶  let ys = a in let xs = b in c`, and likewise for a `letrec`.
///
/// Sound because `a`, `b` and `c` still run in that order.
pub fn flatten(tree: &mut Tree, at: NodeId) -> Checked {
    let inner = tree.expect(at, "a bind", |op| *op == Op::Bind)?.children[1];
    expect_binding(tree, inner)?;
    relocate(tree, inner, at);
    Ok(())
}

/// `C[let x = v in e]  ⟶  let x = v in C[e]`, when `v` allocates or is a constant-time primitive and
/// `C` binds none of its free variables. If `C` starts with a `letrec`, allocations join that group.
///
/// Sound because `v` cannot fail and has no effect, so only its constant cost shows when it runs. Either it
/// cannot get stuck at all, or `C` was sure to reach it, once any thunk in the way was forced.
pub fn lift(tree: &mut Tree, at: NodeId, over: NodeId) -> Checked {
    let node = expect_cheap_binding(tree, at, over)?;
    if !node.children[1..].iter().all(|&rhs| tree.is_inert(rhs)) {
        let mut below = at;
        while let Some((parent, slot)) = tree.parent(below).filter(|_| below != over) {
            let reached = match tree[parent].op {
                Op::Bind => slot == 1 || tree.expect_droppable(tree[parent].children[1]).is_ok(),
                _ => matches!(tree[parent].op, Op::Letrec | Op::Delay { .. }),
            };
            require(reached, Violation::MayGetStuck)?;
            tree.spend(1)?;
            below = parent;
        }
    }
    move_out(tree, at, &node, over)
}

/// The binding in focus, if it lies below `over` and takes constant time.
pub fn expect_cheap_binding(tree: &mut Tree, at: NodeId, over: NodeId) -> Result<Node, Violation> {
    let node = expect_binding(tree, at)?;
    require(over != at && tree.encloses(over), Violation::NotEnclosing(over))?;
    let cheap = node.children[1..].iter().all(|&rhs| tree.pure_behaviour(rhs) == Some(Behaviour::Cheap));
    require(cheap, Violation::NotCheap).map(|()| node)
}

/// The rest of `lift`: the premise on scope, and the move.
pub fn move_out(tree: &mut Tree, at: NodeId, node: &Node, over: NodeId) -> Checked {
    let definitions = &node.children[1..];
    let joins = tree[over].op == Op::Letrec && definitions.iter().all(|&rhs| is_allocation(&tree[rhs]));
    if !joins {
        tree.expect_expression(over)?;
    }
    // Where nothing is bound in between, the scope is the same, and a long list need not be read again.
    let mut between =
        std::iter::successors(tree.parent(at), |&(id, _)| tree.parent(id).filter(|_| id != over));
    let is_near = between
        .by_ref()
        .take(2)
        .all(|(id, slot)| tree[id].binders.is_empty() || !binds_in(&tree[id].op, slot))
        && between.next().is_none();
    for &rhs in definitions.iter().filter(|_| !is_near) {
        for (_, var) in tree.free_uses(rhs) {
            let site = tree.site(var).0;
            require(
                site == at || joins && site == over || tree.lies_above(site, over),
                Violation::OutOfScope(var),
            )?;
        }
    }
    if joins {
        tree.replace(at, node.children[0]);
        node.binders.iter().zip(definitions).for_each(|(&var, &rhs)| tree.push_binding(over, var, rhs));
    } else {
        relocate(tree, at, over);
    }
    Ok(())
}

/// Whether what a node does before its child number `slot` may run although earlier work would have failed.
/// Passing that work may be what made later code safe, so only what cannot get stuck may go first.
pub fn is_safe_first(tree: &mut Tree, id: NodeId, slot: usize) -> bool {
    let safe = |&rhs: &NodeId| tree.is_inert(rhs) || tree[rhs].op == Op::Force;
    match tree[id].op {
        Op::Bind if slot == 1 => true,
        Op::Bind | Op::Letrec => slot == 0 && tree[id].children[1..].iter().all(safe),
        _ => false,
    }
}

/// `let x = v in C[e]  ⟶  C[let x = v in e]`, when every use of `x` is in `e`, and `v` is total and has no
/// effect, or `e` is the very next right-hand side, or `v` is pure and all that `C` does before `e` is safe
/// to do first. Only a constructor or function may move into a function or a loop.
///
/// Sound because nothing can tell when a total `v` runs, or whether it does; the next right-hand side runs
/// straight after `v` in any case; and pure work may be reordered, as which of its failures occurs is left open.
pub fn sink(tree: &mut Tree, at: NodeId, to: NodeId, crossing: Crossing) -> Checked {
    let node = expect_binding(tree, at)?;
    tree.focus(to)?;
    require(to != node.children[0] && tree.encloses(node.children[0]), Violation::NotEnclosing(at))?;
    tree.expect_expression(to)?;
    for (&var, &rhs) in node.binders.iter().zip(&node.children[1..]) {
        let value = matches!(tree[rhs].op, Op::Construct(_) | Op::Function { .. });
        require(value || tree.runs_once_in(at), Violation::UnderLambda(var))?;
    }
    let next = tree.parent(to) == Some((node.children[0], 1)) && tree[node.children[0]].op == Op::Bind;
    for &rhs in &node.children[1..] {
        let harmless = next || tree.expect_droppable(rhs).is_ok();
        require(harmless || tree.is_pure(rhs) && tree.crosses(to, at, crossing), Violation::NotDroppable)?;
    }
    relocate(tree, at, to);
    for &var in &node.binders {
        for id in tree.uses(var).to_vec() {
            tree.focus(id)?;
            tree.expect_in_scope(var)?;
        }
    }
    Ok(())
}

/// `let x = v in case y of arms  ⟶  case y of arms`, with `let x = v` at the start of each arm that uses
/// `x`, when `v` allocates.
///
/// Sound because only one arm runs, so `v` is still built at most once, and is shared as it was.
pub fn distribute(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a bind", |op| *op == Op::Bind)?;
    let case = tree.expect(node.children[0], "a bind whose body is a case", |op| *op == Op::Case)?;
    let data = matches!(tree[node.children[1]].op, Op::Construct(_) | Op::Delay { .. });
    require(data, Violation::Expected("a bind of a constructor or delay"))?;
    let var = node.binders[0];
    let mut uses = BTreeMap::<usize, Vec<NodeId>>::new();
    for id in tree.uses(var).to_vec() {
        let mut place = tree.parent(id);
        while let Some((parent, _)) = place.filter(|&(parent, _)| parent != node.children[0]) {
            place = tree.parent(parent);
            tree.spend(1)?;
        }
        let slot = place.map(|(_, slot)| slot).filter(|&slot| slot > 0).ok_or(Violation::StillUsed(var))?;
        uses.entry(slot).or_default().push(id);
    }
    for (slot, uses) in uses {
        let (copy, new) = (tree.copy(node.children[1])?, tree.declare_like(&[var]));
        uses.into_iter().for_each(|id| tree.set_op(id, Op::Var(new[0])));
        let body = tree[case.children[slot]].children[0];
        tree.wrap(body, |tree| tree.add(Op::Bind, &new, &[body, copy]));
    }
    tree.discard(node.children[1]);
    tree.unbind(var);
    Ok(())
}
