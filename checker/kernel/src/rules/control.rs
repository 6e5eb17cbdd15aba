//! Branches, join points and tail positions.

use super::Checked;
use super::bindings::expect_unused;
use crate::form::{atom_kind, fits};
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};
use std::collections::{BTreeMap, BTreeSet};

/// `let xs = e in return xs  ⟶  e`.
///
/// Sound because naming results and returning them does nothing. A `Handle` around `e` stays around it.
pub fn tail(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a bind", |op| *op == Op::Bind)?;
    let body = tree.expect(node.children[0], "a bind whose body returns", |op| *op == Op::Return)?;
    let returned = body.children.iter().map(|&atom| tree[atom].op.clone());
    require(
        returned.eq(node.binders.iter().map(|&var| Op::Var(var))),
        Violation::Expected("the same variables returned"),
    )?;
    tree.discard(node.children[0]);
    tree.replace(at, node.children[1]);
    Ok(())
}

/// `let xs = p(as) in body  ⟶  p(as)`, for a primitive that raises or fails. The body never runs.
pub fn unreachable(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a bind", |op| *op == Op::Bind)?;
    let never = |op: &Op| matches!(op, Op::Primitive(primitive) if primitive.signature().result.is_none());
    tree.expect(node.children[1], "a primitive that never returns", never)?;
    tree.discard(node.children[0]);
    tree.replace(at, node.children[1]);
    Ok(())
}

/// `case x of … C ys -> body …  ⟶  body[as/ys]`, when `x` is `C as`: by its definition, or because
/// this lies in the arm `C as` of another `case x`.
///
/// Sound because constructors never change. The kernel picks the arm and the fields itself.
pub fn known_case(tree: &mut Tree, at: NodeId, enclosing: Option<NodeId>) -> Checked {
    let node = tree.expect(at, "a case", |op| *op == Op::Case)?;
    let scrutinee = node.children[0];
    let (constructor, fields): (ConstructorId, Vec<(Op, Option<Kind>)>) = match enclosing {
        None => {
            let (constructor, construction) = tree.construction(scrutinee)?;
            let fields = tree[construction].children.iter();
            (constructor, fields.map(|&atom| (tree[atom].op.clone(), atom_kind(tree, atom))).collect())
        }
        Some(arm) => {
            require(tree.encloses(arm), Violation::NotEnclosing(arm))?;
            let same = tree
                .parent(arm)
                .is_some_and(|(case, _)| tree[tree[case].children[0]].op == tree[scrutinee].op);
            let (Op::Arm(Some(constructor)), true) = (&tree[arm].op, same) else {
                return Err(Violation::UnknownConstructor(scrutinee));
            };
            (
                *constructor,
                tree[arm].binders.iter().map(|&var| (Op::Var(var), Some(tree[var].kind))).collect(),
            )
        }
    };
    tree.spend(fields.len())?;
    let selects =
        |arm: &NodeId| tree[*arm].op == Op::Arm(Some(constructor)) || tree[*arm].op == Op::Arm(None);
    let chosen = node.children[1..].iter().copied().find(selects).ok_or(Violation::BadArms(at))?;
    for (var, (atom, kind)) in tree[chosen].binders.clone().into_iter().zip(fields) {
        require(kind.is_some_and(|kind| fits(kind, tree[var].kind)), Violation::WrongKind(chosen))?;
        tree.substitute(var, &atom);
    }
    tree.replace(at, tree[chosen].children[0]);
    node.children.iter().filter(|&&child| child != chosen).for_each(|&child| tree.discard(child));
    Ok(())
}

/// `case x of C ys -> body  ⟶  body`, when the `ys` are unused. The scrutinee is already evaluated.
pub fn one_arm(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a case", |op| *op == Op::Case)?;
    let [scrutinee, arm] = node.children[..] else { return Err(Violation::Expected("a case with one arm")) };
    expect_unused(tree, &tree[arm].binders)?;
    tree.discard(scrutinee);
    tree.replace(at, tree[arm].children[0]);
    Ok(())
}

/// `case x of … _ -> body  ⟶  case x of … C ys -> body …`, when `C` is the one constructor without an arm.
///
/// Sound because a case on a value of another type is stuck, even if it has a default arm.
pub fn last_arm(tree: &mut Tree, at: NodeId) -> Checked {
    tree.expect(at, "a default arm", |op| *op == Op::Arm(None))?;
    let (case, slot) = tree.parent(at).ok_or(Violation::Malformed(at))?;
    let Op::Arm(Some(first)) = tree[tree[case].children[1]].op else { return Err(Violation::BadArms(case)) };
    require(tree.family(first).len() == slot, Violation::BadArms(case))?;
    let named = |tag: u32| Op::Arm(Some(ConstructorId { tag, ..first }));
    let tag =
        (0..).zip(&tree[case].children[1..]).take_while(|&(tag, &arm)| tree[arm].op == named(tag)).count();
    let fields = tree.declare_fields(ConstructorId { tag: tag as u32, ..first }, None);
    tree.set_op(at, named(tag as u32));
    tree.edit(at, |binders, _| *binders = fields.into());
    tree.edit(case, |_, children| children[tag + 1..].rotate_right(1));
    Ok(())
}

/// `let xs = e in body  ⟶  join k(xs) = body in e'`, where each tail `t` of `e` has become
/// `let ys = t in jump k(ys)`.
///
/// Sound because `e` gives its results at its tails, and nowhere else. A `Handle` or `Region` is one
/// tail, so the body does not move into it. A handler that jumps out would give results elsewhere.
pub fn absorb(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a bind", |op| *op == Op::Bind)?;
    tree.expect(node.children[1], "a bind of a case or join", |op| matches!(op, Op::Case | Op::Join { .. }))?;
    let label = tree.declare(None, Kind::Label);
    for tail in tree.tails(node.children[1]) {
        if tree[tail].op == Op::Handle {
            for (id, var) in tree.free_uses(tree[tail].children[1]) {
                require(tree[var].kind != Kind::Label, Violation::NotInTailPosition(id))?;
            }
        }
        tree.wrap(tail, |tree| {
            let results = tree.declare_like(&node.binders);
            let jump = tree.over(Op::Jump, &[&[label], &results[..]].concat());
            tree.add(Op::Bind, &results, &[jump, tail])
        });
        tree.spend(0)?;
    }
    tree.wrap(at, |tree| {
        let point = tree.add(Op::Point, &node.binders, &[node.children[0]]);
        tree.add(Op::Join { recursive: false }, &[label], &[node.children[1], point])
    });
    Ok(())
}

/// `letrec fs = functions in e  ⟶  join fs = points in e`, when every use of an `f` is a call in tail
/// position of `e` or of one of the functions.
///
/// Sound because each such call returns straight to the continuation of `e`. The functions agree in
/// their effect and results, and a call in `e` leads to each, so each body may stand where `e` does.
pub fn contify(tree: &mut Tree, at: NodeId) -> Checked {
    let node = tree.expect(at, "a binding", |op| matches!(op, Op::Bind | Op::Letrec))?;
    require(!tree.is_globals(at), Violation::Expected("a local group"))?;
    let mut calls = Vec::new();
    for &var in &node.binders {
        let definition = tree.definition(var)?;
        require(
            tree[definition].op == tree[node.children[1]].op,
            Violation::Expected("functions of one type"),
        )?;
        calls.extend(tree.callers(var)?);
    }
    let member = |tree: &Tree, id| tree.name_of(id).is_some_and(|var: Var| tree.site(var).0 == at);
    let mut callees = BTreeMap::<NodeId, Vec<NodeId>>::new();
    for &call in &calls {
        let caller = tree.tail_of(call, |tree, id| id == at || member(tree, id))?;
        callees.entry(caller).or_default().push(tree.callee(call)?.1);
    }
    let (mut reached, mut pending) = (BTreeSet::new(), vec![at]);
    while let Some(caller) = pending.pop() {
        pending.extend(callees.remove(&caller).into_iter().flatten().inspect(|&it| _ = reached.insert(it)));
    }
    require(
        !reached.is_empty() && reached.len() == node.binders.len(),
        Violation::Expected("a call in the body that leads to each function"),
    )?;
    calls.into_iter().for_each(|call| tree.set_op(call, Op::Jump));
    node.children[1..].iter().for_each(|&function| tree.set_op(function, Op::Point));
    node.binders.iter().for_each(|&var| tree.set_kind(var, Kind::Label));
    tree.set_op(at, Op::Join { recursive: node.op == Op::Letrec });
    Ok(())
}
