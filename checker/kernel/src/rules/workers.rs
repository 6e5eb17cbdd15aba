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
//!
//! A step in `w` may rely on what has run before it: an arm, a force, a primitive that did not fail, another
//! worker's equation. Then the equation holds only there. `equations` closes it before a step that would let
//! it be used elsewhere.

use super::Checked;
use super::calls::producer;
use crate::form::{kinds, plain_result};
use crate::tree::{SecondCall, Tree, Worker};
use crate::violation::{Violation, require};
use purec_certs::{Kind, NodeId, Op, Var};

fn second_call(tree: &Tree, at: NodeId, slot: usize) -> SecondCall {
    let callee = tree.expect_variable(tree[at].children[0]).ok().filter(|_| slot > 0);
    SecondCall { op: tree[at].op.clone(), children: tree[at].children.len(), slot, callee }
}

/// Makes the function `copy` pass its result to a second call, whose other arguments it now takes too.
fn continue_with(tree: &mut Tree, copy: NodeId, second: &SecondCall, arguments: &[Kind], op: Op) {
    let (result, body) = (tree.declare(None, Kind::Value), tree[copy].children[0]);
    let further: Vec<Var> = arguments.iter().map(|&kind| tree.declare(None, kind)).collect();
    let mut children: Vec<Var> = second.callee.iter().chain(&further).copied().collect();
    children.insert(second.slot, result);
    tree.wrap(body, |tree| {
        let call = tree.over(second.op.clone(), &children);
        tree.add(Op::Bind, &[result], &[call, body])
    });
    tree.set_op(copy, op);
    tree.edit(copy, |binders, _| binders.extend(further));
}

/// `call  ⟶  letrec w = function xs ys -> (body[cs])(ys) in call`, which does nothing until `fold`.
pub fn worker(tree: &mut Tree, at: NodeId, fixed: &[bool], applied: bool) -> Checked {
    let Op::Call { effect, .. } = tree[at].op else { return Err(Violation::Expected("a call")) };
    let first = if applied { producer(tree, at, 0)?.1 } else { at };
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
    tree.edit(copy, |binders, _| *binders = parameters.into());
    let second = applied.then(|| second_call(tree, at, 0));
    if let Some(second) = &second {
        let op = Op::Function { effect, results: vec![plain_result(effect)] };
        continue_with(tree, copy, second, &vec![Kind::Lazy; second.children - 1], op);
    }
    let worker = tree.declare(Some(function), Kind::Value);
    tree.wrap(at, |tree| tree.add(Op::Letrec, &[worker], &[at, copy]));
    tree.opaque.extend([function, worker]);
    tree.newest_worker = Some(worker);
    tree.workers.insert(worker, Worker { function, fixed, second, relies: false });
    Ok(())
}

/// `let v = f(as) in c(bs, v)  ⟶  letrec g = copy of f; w = function xs ys -> c(ys, body of g) in w(as, bs)`,
/// which opens the equation `w(xs, ys) = c(ys, g(xs))`.
///
/// The consumer `c` may be unfolded, so the induction on `g` needs `c` not to depend on `g` or `w`. Both
/// are new, and are used only here; and each recursive definition around this place becomes opaque.
pub fn fuse(tree: &mut Tree, at: NodeId, slot: usize) -> Checked {
    let (_, first) = producer(tree, at, slot)?;
    let ((function, definition), (consumer, consuming)) = (tree.callee(first)?, tree.callee(at)?);
    let value = |op: &Op| matches!(op, Op::Function { results, .. } if *results == [Kind::Value]);
    tree.expect(definition, "a producer that gives a value", value)?;
    tree.expect(at, "a known call", |op| matches!(op, Op::Call { known: true, .. }))?;
    let mut id = at;
    while let Some((parent, _)) = tree.parent(id) {
        let recursive = tree.name_of(id).filter(|_| tree[parent].op == Op::Letrec);
        tree.opaque.extend(recursive);
        tree.spend(1)?;
        id = parent;
    }

    let (private_copy, private) = (tree.copy(definition)?, tree.declare(Some(function), Kind::Value));
    tree.rename_in(private_copy, function, private);
    let (copy, second) = (tree.copy(private_copy)?, second_call(tree, at, slot));
    let mut arguments = kinds(tree, &tree[consuming].binders);
    arguments.remove(slot - 1);
    continue_with(tree, copy, &second, &arguments, tree[consuming].op.clone());
    let worker = tree.declare(Some(consumer), Kind::Value);
    tree.wrap(at, |tree| tree.add(Op::Letrec, &[private, worker], &[at, private_copy, copy]));
    tree.opaque.extend([private, worker]);
    tree.consumers.insert(consumer);
    let fixed = vec![None; tree[definition].binders.len()];
    tree.workers.insert(worker, Worker { function: private, fixed, second: Some(second), relies: false });
    tree.set_op(tree[first].children[0], Op::Var(private));
    tree.focus(at)?;
    fold(tree, at, worker)
}

/// `f(cs, as)(bs)  ⟶  w(as, bs)`, when `w` is an open worker for `f`, those `cs` and as many `bs`. Likewise
/// for `c(bs, f(as))`.
pub fn fold(tree: &mut Tree, at: NodeId, worker: Var) -> Checked {
    let Op::Call { effect, .. } = tree[at].op else { return Err(Violation::Expected("a call")) };
    let Worker { function, fixed, second, .. } =
        tree.workers.get(&worker).ok_or(Violation::Expected("an open worker"))?.clone();
    tree.expect_in_scope(worker)?;
    let between = second.as_ref().map(|second| producer(tree, at, second.slot)).transpose()?;
    let first = between.map_or(at, |(_, first)| first);
    let (inner, outer) = (tree[first].clone(), tree[at].clone());
    require(tree[inner.children[0]].op == Op::Var(function), Violation::WrongCall(first))?;
    tree.expect_saturated(first, tree.right_hand_side(function).ok_or(Violation::WrongCall(first))?)?;
    tree.spend(inner.children.len())?;

    let mut children = vec![inner.children[0]];
    for (&argument, atom) in inner.children[1..].iter().zip(fixed) {
        match atom {
            Some(atom) if atom == tree[argument].op => tree.discard(argument),
            Some(_) => return Err(Violation::NotConstant(function)),
            None => children.push(argument),
        }
    }
    if let (Some(second), Some((var, _))) = (second, between) {
        require(second == second_call(tree, at, second.slot), Violation::WrongCall(at))?;
        for (slot, &child) in outer.children.iter().enumerate() {
            if slot == 0 || slot == second.slot { tree.discard(child) } else { children.push(child) }
        }
        tree.unbind(var);
    }
    tree.set_op(inner.children[0], Op::Var(worker));
    tree.edit(at, |_, old| *old = children.into());
    tree.set_op(at, Op::Call { effect, known: true });
    Ok(())
}
