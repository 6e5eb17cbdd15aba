//! Putting a definition in the place of a use.
//!
//! A definition's free variables are in scope at every use of it, and a copy has new binders, so no
//! rule here can capture a variable or move one out of scope.

use super::Checked;
use crate::form::atom_kind;
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{Node, NodeId, Op, Var};

/// `let x = v in … x …  ⟶  let x = v in … v …`, when `v` is an atom or a lambda.
///
/// Sound because `x` and `v` denote the same thing, and `v` has no work to repeat.
pub fn inline(tree: &mut Tree, at: NodeId) -> Checked {
    let var = tree.expect_variable(at)?;
    let definition = tree.definition(var)?;
    require(tree[tree.site(var).0].op == Op::Let, Violation::Recursive(var))?;
    require(tree[definition].op == Op::Lambda || atom_kind(tree, definition).is_some(), Violation::NotCheap)?;
    let copy = tree.copy(definition)?;
    tree.replace(at, copy);
    tree.discard(at);
    Ok(())
}

/// `(\x1 … xn -> body) e1 … en  ⟶  let x1 = e1 in … let xn = en in body`. Parameters or arguments that
/// are left over stay with the body.
///
/// Sound because this is how call by need applies a function.
pub fn beta(tree: &mut Tree, at: NodeId) -> Checked {
    let apply = tree.expect(at, "an application", |op| *op == Op::Apply)?;
    let lambda = tree.expect(apply.children[0], "the application of a lambda", |op| *op == Op::Lambda)?;
    let (parameters, arguments) = (&lambda.binders, &apply.children[1..]);
    let count = parameters.len().min(arguments.len());
    tree.wrap(at, |tree| {
        let mut body = lambda.children[0];
        if parameters.len() > count {
            body = tree.add(Op::Lambda, &parameters[count..], &[body]);
        } else if arguments.len() > count {
            body = tree.add(Op::Apply, &[], &[&[body], &arguments[count..]].concat());
        }
        parameters
            .iter()
            .zip(arguments)
            .rev()
            .fold(body, |body, (&var, &rhs)| tree.add(Op::Let, &[var], &[body, rhs]))
    });
    Ok(())
}

/// With `letrec f = \cs ys -> body`, where every use of `f` in `body` is a call that passes `cs` on:
/// `f  ⟶  \cs ys -> letrec g = \ys -> body[g/f cs] in g ys`. The `cs` may lie anywhere among the `ys`.
///
/// Sound by induction on the unfoldings of `f`: for fixed `cs`, the n-th unfolding of `g` is that of
/// `f cs`. Both sides are lambdas of the same parameters, and so is `g`, since some `ys` must remain.
pub fn specialise(tree: &mut Tree, at: NodeId, constant: &[bool]) -> Checked {
    let function = tree.expect_variable(at)?;
    let definition = tree.definition(function)?;
    let parameters = tree.expect(definition, "a function", |op| *op == Op::Lambda)?.binders;
    require(constant.len() == parameters.len() && constant.contains(&false), Violation::BadWitness)?;

    let copy = tree.copy(definition)?;
    let inner = tree[copy].binders.clone();
    let local = tree.declare_like(&[function])[0];
    for (id, _) in tree.free_uses(copy).into_iter().filter(|&(_, var)| var == function) {
        let call = tree.parent(id).filter(|&(call, slot)| slot == 0 && tree[call].op == Op::Apply);
        let (call, _) = call.ok_or(Violation::Escapes(function))?;
        let mut arguments = tree[call].children.clone();
        tree.spend(constant.len() * arguments.len())?;
        for index in (0..constant.len()).rev().filter(|&index| constant[index]) {
            let passed =
                arguments.get(index + 1).is_some_and(|&argument| tree[argument].op == Op::Var(inner[index]));
            require(passed, Violation::NotConstant(parameters[index]))?;
            tree.discard(arguments.remove(index + 1));
        }
        tree.set_op(id, Op::Var(local));
        match arguments.len() {
            1 => tree.replace(call, id),
            _ => tree.edit(call, |_, children| *children = arguments),
        }
    }

    let (mut outer, mut varying, mut call) = (Vec::new(), Vec::new(), vec![local]);
    for (&var, &constant) in inner.iter().zip(constant) {
        if constant {
            outer.push(var);
        } else {
            varying.push(var);
            outer.extend(tree.declare_like(&[var]));
            call.extend(outer.last());
        }
    }
    tree.edit(copy, |binders, _| *binders = varying.into());
    let call = tree.over(Op::Apply, &call);
    let body = tree.add(Op::Letrec, &[local], &[call, copy]);
    let lambda = tree.add(Op::Lambda, &outer, &[body]);
    tree.replace(at, lambda);
    tree.discard(at);
    Ok(())
}

/// With `f = function xs -> body`: `f(as)  ⟶  body[as/xs]`, and likewise for a jump.
///
/// Sound because that is what the call does. The definition stays, so `f` may be recursive. A jump is
/// in tail position of its `Join`, so the jumps in the body still are.
pub fn unfold(tree: &mut Tree, at: NodeId) -> Checked {
    let (_, definition) = tree.callee(at)?;
    let copy = tree.copy(definition)?;
    enter(tree, at, copy);
    Ok(())
}

/// `unfold` at the only use of `f`, which removes `f` instead of copying it.
pub fn contract(tree: &mut Tree, at: NodeId) -> Checked {
    let (var, definition) = tree.callee(at)?;
    require(tree.uses(var).len() == 1, Violation::UsedAgain(var))?;
    require(!tree.encloses(definition), Violation::Recursive(var))?;
    enter(tree, at, definition);
    tree.cut(definition);
    tree.unbind(var);
    Ok(())
}

fn enter(tree: &mut Tree, call: NodeId, callee: NodeId) {
    let Node { binders, children, .. } = tree[callee].clone();
    substitute_all(tree, &binders, &tree[call].children.clone()[1..]);
    tree.replace(call, children[0]);
    tree.discard(call);
}

/// Makes every use of each variable its atom instead. No atom may be one of the variables.
pub fn substitute_all(tree: &mut Tree, variables: &[Var], atoms: &[NodeId]) {
    for (&var, &atom) in variables.iter().zip(atoms) {
        tree.substitute(var, &tree[atom].op.clone());
    }
}
