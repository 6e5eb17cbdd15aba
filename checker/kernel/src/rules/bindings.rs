//! Regrouping, removing and renaming bindings.

use super::Checked;
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{Language, NodeId, Op, Var};
use std::collections::{BTreeMap, BTreeSet};

fn is_group(op: &Op) -> bool {
    matches!(op, Op::Letrec | Op::Join { .. })
}

/// `letrec xs ys in e  ⟶  letrec xs in letrec ys in e`, when no `xs` uses a `ys`.
///
/// Sound because a least fixed point may be taken one group at a time. A group of one that does not
/// use itself becomes a plain binding.
pub fn split(tree: &mut Tree, at: NodeId, groups: &[u32]) -> Checked {
    let node = tree.expect(at, "a letrec or join", is_group)?;
    require(!tree.is_globals(at), Violation::Expected("a local group"))?;
    require(groups.len() == node.binders.len(), Violation::BadWitness)?;
    let (mut members, mut recursive) = (BTreeMap::<u32, Vec<usize>>::new(), BTreeSet::new());
    for (index, &group) in groups.iter().enumerate() {
        members.entry(group).or_default().push(index);
        for (_, var) in tree.free_uses(node.children[index + 1]) {
            if let (site, used) = tree.site(var)
                && site == at
            {
                require(groups[used] <= group, Violation::BackwardDependency(var))?;
                recursive.extend((groups[used] == group).then_some(group));
            }
        }
    }
    let plain = if tree.language == Language::Core { Op::Let } else { Op::Bind };
    tree.wrap(at, |tree| {
        members.iter().rev().fold(node.children[0], |body, (group, members)| {
            let op = match node.op {
                Op::Join { .. } => Op::Join { recursive: recursive.contains(group) },
                _ if members.len() == 1 && !recursive.contains(group) => plain.clone(),
                _ => Op::Letrec,
            };
            let binders: Vec<Var> = members.iter().map(|&index| node.binders[index]).collect();
            let children: Vec<NodeId> =
                [body].into_iter().chain(members.iter().map(|&index| node.children[index + 1])).collect();
            tree.add(op, &binders, &children)
        })
    });
    Ok(())
}

/// `let x = rhs in body  ⟶  body`, when `x` does not occur.
///
/// Sound because a lazy binding that is never used is never evaluated, and a strict one must be total
/// and have no effect.
pub fn dead_let(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a let", |op| matches!(op, Op::Let | Op::Bind))?;
    expect_unused(tree, &node.binders)?;
    if node.op == Op::Bind {
        tree.expect_droppable(node.children[1])?;
    }
    tree.discard(node.children[1]);
    tree.replace(at, node.children[0]);
    Ok(())
}

pub fn expect_unused(tree: &Tree, variables: &[Var]) -> Checked {
    variables.iter().try_for_each(|&var| require(tree.uses(var).is_empty(), Violation::StillUsed(var)))
}

/// Removes bindings of a group that nothing but their own right-hand sides uses.
///
/// Sound because those right-hand sides are allocations or join points, which do nothing until used.
pub fn dead_group(tree: &mut Tree, at: NodeId, variables: &[Var]) -> Checked {
    require(is_group(&tree[at].op), Violation::Expected("a letrec or join"))?;
    for &var in variables {
        tree.expect_bound(var)?;
        let (site, index) = tree.site(var);
        require(site == at, Violation::BadWitness)?;
        tree.discard(tree[at].children[index + 1]);
        tree.unbind(var);
    }
    expect_unused(tree, variables)
}

/// `let xs = return as in body  ⟶  body[as/xs]`. Likewise for `x = delay (force a)` and
/// `x = delay (return a)`, in a `letrec` too, unless `a` is `x`.
///
/// Sound because each variable then names what its atom does. An atom has no work to repeat.
pub fn substitute(tree: &mut Tree, at: NodeId) -> Checked {
    let binding = tree
        .parent(at)
        .filter(|&(parent, slot)| slot > 0 && matches!(tree[parent].op, Op::Bind | Op::Letrec));
    let (binding, _) = binding.ok_or(Violation::Expected("a right-hand side"))?;
    let source = if matches!(tree[at].op, Op::Delay { .. }) { tree[at].children[0] } else { at };
    let names = tree[source].op == Op::Return || source != at && tree[source].op == Op::Force;
    require(names, Violation::Expected("a right-hand side that only names atoms"))?;
    let variables = tree.name_of(at).map_or_else(|| tree[binding].binders.to_vec(), |var| vec![var]);
    for (&var, atom) in variables.iter().zip(tree[source].children.clone()) {
        let atom = tree[atom].op.clone();
        require(atom != Op::Var(var), Violation::Recursive(var))?;
        tree.substitute(var, &atom);
    }
    tree.discard(at);
    match variables[..] {
        [var] => tree.unbind(var),
        _ => tree.replace(binding, tree[binding].children[0]),
    }
    Ok(())
}

/// `let y = p(as) in … p(as) …  ⟶  let y = p(as) in … return y …`, for a pure primitive.
///
/// Sound because a pure primitive gives the same result each time, and has already given it once.
pub fn reuse(tree: &mut Tree, at: NodeId, earlier: Var) -> Checked {
    let Op::Primitive(primitive) = tree[at].op else { return Err(Violation::Expected("a primitive")) };
    tree.expect_in_scope(earlier)?;
    let (signature, first) = (primitive.signature(), tree.definition(earlier)?);
    let atoms = |id: NodeId| tree[id].children.iter().map(|&atom| &tree[atom].op);
    let same = tree[first].op == tree[at].op && atoms(first).eq(atoms(at));
    let kind = tree[earlier].kind;
    require(same && !signature.has_effect(), Violation::NotTheSame(earlier))?;
    require(signature.result == Some(kind), Violation::WrongKind(at))?;
    tree.wrap(at, |tree| tree.over(Op::Return, &[earlier]));
    tree.discard(at);
    Ok(())
}
