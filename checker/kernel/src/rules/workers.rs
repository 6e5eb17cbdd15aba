//! Workers: copies of a function for one way of calling it.
//!
//! `worker` defines `w(xs, ys) = body(ys)` from `f(cs, xs) = body`, for fixed arguments `cs` and
//! further arguments `ys`. `fold` replaces a call `f(cs, as)(bs)` by `w(as, bs)`. `f` itself stays, so
//! a partial application of it still fails, or shares its work, as it did.
//!
//! Folding inside `w` makes it recursive, and could make it loop if other steps had used what `f` or
//! `w` is. So both are *opaque* until the end of the pass: no rule may unfold them, change their
//! parameters or assume their demands. Every step is then valid with the n-th unfolding of `f` in the
//! place of `f`, and that of `f(cs, ·)(·)` in the place of `w`. By induction on n the two agree.

use super::Checked;
use super::calls::producer;
use crate::form::plain_result;
use crate::tree::{Tree, Worker};
use crate::violation::{Violation, require};
use purec_certs::{Kind, NodeId, Op, Var};

/// The call of the function itself, and the variable that holds its result if `at` applies that.
fn first_call(tree: &mut Tree, at: NodeId, applied: bool) -> Result<(NodeId, Option<Var>), Violation> {
    tree.expect(at, "a call", |op| matches!(op, Op::Call { .. }))?;
    if applied { producer(tree, at).map(|(var, first)| (first, Some(var))) } else { Ok((at, None)) }
}

/// `call  ⟶  letrec w = function xs ys -> (body[cs])(ys) in call`, which does nothing until `fold`.
pub fn worker(tree: &mut Tree, at: NodeId, fixed: &[bool], applied: bool) -> Checked {
    let (first, _) = first_call(tree, at, applied)?;
    let function = tree.expect_variable(tree[first].children[0])?;
    let definition = tree.right_hand_side(function).ok_or(Violation::WrongCall(first))?;
    tree.expect_saturated(first, definition)?;
    require(fixed.len() == tree[definition].binders.len(), Violation::BadWitness)?;
    let arguments = fixed.iter().zip(&tree[first].children[1..]);
    let fixed: Vec<Option<Op>> =
        arguments.map(|(&fixed, &atom)| fixed.then(|| tree[atom].op.clone())).collect();

    let copy = tree.copy(definition)?;
    let mut parameters = Vec::new();
    for (var, atom) in tree[copy].binders.clone().into_iter().zip(&fixed) {
        match atom {
            Some(atom) => tree.substitute(var, atom),
            None => parameters.push(var),
        }
    }
    let second = applied.then(|| (tree[at].op.clone(), tree[at].children.len() - 1));
    if let Some((call @ Op::Call { effect, .. }, count)) = &second {
        let (result, body) = (tree.declare(None, Kind::Value), tree[copy].children[0]);
        let further: Vec<Var> = (0..*count).map(|_| tree.declare(None, Kind::Lazy)).collect();
        tree.wrap(body, |tree| {
            let call = tree.over(call.clone(), &[&[result], &further[..]].concat());
            tree.add(Op::Bind, &[result], &[call, body])
        });
        tree.set_op(copy, Op::Function { effect: *effect, results: vec![plain_result(*effect)] });
        parameters.extend(further);
    }
    tree.edit(copy, |binders, _| *binders = parameters);
    let worker = tree.declare(Some(function), Kind::Value);
    tree.wrap(at, |tree| tree.add(Op::Letrec, &[worker], &[at, copy]));
    tree.opaque.extend([function, worker]);
    tree.workers.insert(worker, Worker { function, fixed, applied: second });
    Ok(())
}

/// `f(cs, as)(bs)  ⟶  w(as, bs)`, when `w` is an open worker for `f`, those `cs` and as many `bs`.
pub fn fold(tree: &mut Tree, at: NodeId, worker: Var) -> Checked {
    let Worker { function, fixed, applied } = tree.workers.get(&worker).ok_or(Violation::BadWitness)?.clone();
    tree.expect_in_scope(worker)?;
    let (first, between) = first_call(tree, at, applied.is_some())?;
    let (inner, outer) = (tree[first].clone(), tree[at].clone());
    require(tree[inner.children[0]].op == Op::Var(function), Violation::WrongCall(first))?;
    tree.expect_saturated(first, tree.right_hand_side(function).ok_or(Violation::WrongCall(first))?)?;
    require(
        applied.is_none_or(|second| second == (outer.op.clone(), outer.children.len() - 1)),
        Violation::WrongCall(at),
    )?;

    let mut children = vec![inner.children[0]];
    tree.set_op(inner.children[0], Op::Var(worker));
    for (&argument, atom) in inner.children[1..].iter().zip(fixed) {
        match atom {
            Some(atom) if atom == tree[argument].op => tree.discard(argument),
            Some(_) => return Err(Violation::NotConstant(function)),
            None => children.push(argument),
        }
    }
    if let Some(var) = between {
        tree.discard(outer.children[0]);
        children.extend(&outer.children[1..]);
        tree.unbind(var);
    }
    tree.edit(at, |_, old| *old = children);
    if let Op::Call { effect, .. } = outer.op {
        tree.set_op(at, Op::Call { effect, known: true });
    }
    Ok(())
}
