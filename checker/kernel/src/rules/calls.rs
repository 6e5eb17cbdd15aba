//! Known calls, and functions and calls of several arguments.
//!
//! An unknown pure call is curried: `f(a, b)` is `f(a)(b)`, and a function given too few arguments is a
//! value. These rules only regroup arguments, so none turns a term that may fail into a function.

use super::Checked;
use crate::form::is_plain;
use crate::tree::{Crossing, Tree};
use crate::violation::{Violation, require};
use purec_certs::{Effect, Kind, Node, NodeId, Op, Var};

const CURRIED: Op = Op::Call { effect: Effect::Pure, known: false };

/// Marks a call whose callee is defined as a function that takes exactly its arguments.
pub fn known(tree: &mut Tree, at: NodeId) -> Checked {
    let Op::Call { effect, known: false } = tree[at].op else {
        return Err(Violation::Expected("an unknown call"));
    };
    tree.callee(at)?;
    tree.set_op(at, Op::Call { effect, known: true });
    Ok(())
}

/// With `f` a function of the `xs`: `f(xs, ys)  ⟶  let g = f(xs) in g(ys)`, and
/// `f(some xs)  ⟶  function rest -> f(some xs, rest)`.
pub fn saturate(tree: &mut Tree, at: NodeId) -> Checked {
    let call = tree.expect(at, "an unknown pure call", |op| *op == CURRIED)?;
    let definition =
        tree.right_hand_side(tree.expect_variable(call.children[0])?).ok_or(Violation::WrongCall(at))?;
    let pure = |op: &Op| matches!(op, Op::Function { effect: Effect::Pure, .. });
    let function = tree.expect(definition, "the call of a pure function", pure)?;
    let (arity, given) = (function.binders.len(), call.children.len() - 1);
    require(arity != given, Violation::WrongCall(at))?;
    tree.wrap(at, |tree| {
        if given < arity {
            let rest = tree.declare_like(&function.binders[given..]);
            let arguments = tree.mention(&rest);
            tree.edit(at, |_, children| children.extend(arguments));
            return tree.add(function.op, &rest, &[at]);
        }
        let result = tree.declare(None, Kind::Value);
        let callee = tree.mention(&[result]);
        let second = tree.add(CURRIED, &[], &[&callee[..], &call.children[arity + 1..]].concat());
        tree.edit(at, |_, children| children.truncate(arity + 1));
        tree.add(Op::Bind, &[result], &[second, at])
    });
    Ok(())
}

/// The pure call whose result is the child number `slot` of `call` and has no other use, and the variable
/// between them. The first call may be put off until the second, as by `sink`.
pub fn producer(
    tree: &mut Tree,
    call: NodeId,
    slot: usize,
    crossing: Crossing,
) -> Result<(Var, NodeId), Violation> {
    let node = tree.expect(call, "a call", |op| matches!(op, Op::Call { .. }))?;
    let var = tree.expect_variable(*node.children.get(slot).ok_or(Violation::BadWitness)?)?;
    let first = tree.definition(var)?;
    tree.expect(first, "the result of a pure call", |op| {
        matches!(op, Op::Call { effect: Effect::Pure, .. })
    })?;
    require(tree.uses(var).len() == 1, Violation::UsedAgain(var))?;
    require(tree.crosses(call, tree.site(var).0, crossing), Violation::CrossesEffect(var))?;
    Ok((var, first))
}

/// `let g = f(as) in g(bs)  ⟶  f(as, bs)`, for unknown pure calls.
pub fn merge_calls(tree: &mut Tree, at: NodeId, crossing: Crossing) -> Checked {
    let (var, first) = producer(tree, at, 0, crossing)?;
    require(
        tree[at].op == CURRIED && tree[first].op == CURRIED,
        Violation::Expected("two unknown pure calls"),
    )?;
    let front = tree[first].children.clone();
    tree.discard(tree[at].children[0]);
    tree.edit(at, |_, children| *children = [&front[..], &children[1..]].concat().into());
    tree.unbind(var);
    Ok(())
}

/// `function xs -> function ys -> e  ⟶  function xs ys -> e`, for plain pure functions. Known calls of
/// the outer one become unknown.
pub fn merge_functions(tree: &mut Tree, at: NodeId) -> Checked {
    let curried = |node: &Node| is_plain(tree, node) && !node.binders.is_empty();
    require(
        curried(&tree[at]) && curried(&tree[tree[at].children[0]]),
        Violation::Expected("two plain pure functions"),
    )?;
    if let Some(var) = tree.name_of(at) {
        for id in tree.uses(var).to_vec() {
            if let Some((call, 0)) =
                tree.parent(id).filter(|&(call, _)| matches!(tree[call].op, Op::Call { known: true, .. }))
            {
                tree.set_op(call, CURRIED);
            }
            tree.spend(1)?;
        }
    }
    let inner = tree[tree[at].children[0]].clone();
    tree.cut(tree[at].children[0]);
    tree.edit(at, |binders, children| {
        binders.extend(inner.binders);
        *children = inner.children;
    });
    Ok(())
}
