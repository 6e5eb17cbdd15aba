//! Changing what a function or join point takes and gives.
//!
//! `outline` makes a new function, which is only ever called directly. The other rules change a
//! definition and all its calls together, so each requires that it has no other use.

use super::Checked;
use crate::tree::{MAX_NODES, Tree};
use crate::violation::{Violation, require};
use purec_certs::{Kind, NodeId, Op, Var};
use std::collections::BTreeMap;

/// `f = function xs -> C[e]  ⟶  g = function vs -> e;  f = function xs -> C[g(vs)]`, when `e` is in tail
/// position and the `vs` are all that it uses of what `f` binds. Likewise for a join point.
///
/// Sound because unfolding `g` gives the first program back.
pub fn outline(tree: &mut Tree, at: NodeId, owner: Var, parameters: &[Var]) -> Checked {
    tree.expect_expression(at)?;
    require(parameters.len() <= MAX_NODES / 4, Violation::TooManyNodes)?;
    parameters.iter().try_for_each(|&var| tree.expect_passable(var))?;
    tree.expect_bound(owner)?;
    let (definition, (site, _)) = (tree.definition(owner)?, tree.site(owner));
    let (op, call) = match tree[definition].op.clone() {
        op @ Op::Function { effect, .. } => (op, Op::Call { effect, known: true }),
        Op::Point => (Op::Point, Op::Jump),
        _ => return Err(Violation::Expected("a function")),
    };
    tree.tail_of(at, |_, id| id == definition)?;

    let new = tree.declare(Some(owner), if op == Op::Point { Kind::Label } else { Kind::Value });
    let fresh = tree.declare_like(parameters);
    let renamed: BTreeMap<Var, Var> = parameters.iter().copied().zip(fresh.iter().copied()).collect();
    tree.focus(definition)?;
    for (id, var) in tree.free_uses(at) {
        match renamed.get(&var) {
            Some(&parameter) => tree.set_op(id, Op::Var(parameter)),
            None => tree.expect_in_scope(var)?,
        }
    }
    tree.wrap(at, |tree| tree.over(call, &[&[new], parameters].concat()));
    let rhs = tree.add(op, &fresh, &[at]);
    match tree[site].op.clone() {
        Op::Letrec | Op::Join { recursive: true } => tree.push_binding(site, new, rhs),
        op => tree.wrap(site, |tree| tree.add(op, &[new], &[site, rhs])),
    }
    Ok(())
}

/// `all`, with `parts` in the place of item number `index`.
pub fn spliced<T: Clone>(all: &[T], index: usize, parts: &[T]) -> Vec<T> {
    [&all[..index], parts, &all[index + 1..]].concat()
}

/// The calls of the function or join point `at`, and its parameter number `index`.
fn parameter(tree: &mut Tree, at: NodeId, index: usize) -> Result<(Vec<NodeId>, Var), Violation> {
    let calls = tree.callers(tree.name_of(at).ok_or(Violation::Expected("a named function"))?)?;
    Ok((calls, *tree[at].binders.get(index).ok_or(Violation::BadWitness)?))
}

/// Removes a parameter. If it is used other than to pass it on, every call must pass it on or pass one
/// atom that is in scope at the definition, which then takes its place.
///
/// Sound by induction on calls: the parameter always holds that atom.
pub fn drop_parameter(tree: &mut Tree, at: NodeId, index: usize) -> Checked {
    let (calls, var) = parameter(tree, at, index)?;
    let mut passed = Vec::new();
    for call in calls {
        let argument = tree[call].children[index + 1];
        passed.extend(Some(tree[argument].op.clone()).filter(|atom| *atom != Op::Var(var)));
        tree.discard(argument);
        tree.edit(call, |_, children| _ = children.remove(index + 1));
    }
    if !tree.uses(var).is_empty() {
        require(
            !passed.is_empty() && passed.iter().all(|atom| *atom == passed[0]),
            Violation::NotConstant(var),
        )?;
        tree.focus(at)?;
        if let Op::Var(constant) = passed[0] {
            tree.expect_in_scope(constant)?;
        }
        tree.substitute(var, &passed[0]);
    }
    tree.edit(at, |binders, _| _ = binders.remove(index));
    Ok(())
}

/// Passes the fields of a parameter in its place, and builds it again in the body, when every call
/// passes the same constructor, or passes the parameter on.
///
/// Sound because the body sees an equal value, and nothing can tell two equal constructors apart.
pub fn split_parameter(tree: &mut Tree, at: NodeId, index: usize) -> Checked {
    let (calls, var) = parameter(tree, at, index)?;
    let first = calls.iter().find_map(|&call| tree.construction(tree[call].children[index + 1]).ok());
    let (constructor, _) =
        first.filter(|&(_, id)| !tree[id].children.is_empty()).ok_or(Violation::NotConstant(var))?;
    let (fields, body) = (tree.declare_fields(constructor, Some(var)), tree[at].children[0]);
    tree.edit(at, |binders, _| *binders = spliced(binders, index, &fields).into());
    tree.wrap(body, |tree| {
        let rebuilt = tree.over(Op::Construct(constructor), &fields);
        tree.add(Op::Bind, &[var], &[body, rebuilt])
    });
    for call in calls {
        let argument = tree[call].children[index + 1];
        let (passed, construction) = tree.construction(argument)?;
        require(passed == constructor, Violation::NotConstant(var))?;
        let atoms = tree[construction].children.clone();
        let atoms = atoms.into_iter().map(|atom| tree.copy(atom)).collect::<Result<Vec<_>, _>>()?;
        tree.discard(argument);
        tree.edit(call, |_, children| *children = spliced(children, index + 1, &atoms).into());
    }
    Ok(())
}

/// Lambda lifting: each function of a binding takes `variable` as a last parameter, and each call
/// passes it.
///
/// Sound by induction on calls: the new parameter always holds `variable`.
pub fn add_parameter(tree: &mut Tree, at: NodeId, variable: Var) -> Checked {
    let node = tree.expect(at, "a binding", |op| matches!(op, Op::Bind | Op::Letrec))?;
    tree.expect_passable(variable)?;
    require(!node.binders.is_empty(), Violation::Expected("a function"))?;
    for &var in &node.binders {
        for call in tree.callers(var)? {
            let argument = tree.mention(&[variable]);
            tree.edit(call, |_, children| children.extend(argument));
        }
    }
    for &function in &node.children[1..] {
        let parameter = tree.declare_like(&[variable])[0];
        tree.rename_in(function, variable, parameter);
        tree.edit(function, |binders, _| binders.push(parameter));
    }
    Ok(())
}
