//! The rules that read a type off a *witness*: some use, anywhere, of the same variable or result.

use crate::rules::unbox::{expect_result, open_result, open_variable};
use crate::rules::{Checked, accumulate};
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{Accumulation, NodeId, Op};

/// Opens `x` at an expression, when the program has a `case x` of a type with one constructor.
pub fn unpack(tree: &mut Tree, at: NodeId, witness: NodeId) -> Checked {
    tree.expect_expression(at)?;
    tree.focus(witness)?;
    let case = tree.expect(witness, "a case as the witness", |op| *op == Op::Case)?;
    let var = tree.expect_variable(case.children[0])?;
    let Op::Arm(Some(constructor)) = tree[case.children[1]].op else { return Err(Violation::NotAProduct) };
    tree.expect_product(constructor)?;
    tree.focus(at)?;
    tree.expect_passable(var)?;
    open_variable(tree, at, var, constructor).map(drop)
}

/// Returns the fields of a result, when the `witness` is a tail that gives the only constructor of a type.
pub fn split_result(tree: &mut Tree, at: NodeId, index: usize, witness: NodeId) -> Checked {
    let function = tree.name_of(at).ok_or(Violation::Expected("a named function"))?;
    expect_result(tree, function, index)?;
    tree.focus(witness)?;
    tree.tail_of(witness, |_, id| id == at)?;
    let given = if tree[witness].op == Op::Return { tree[witness].children[index] } else { witness };
    let (constructor, _) = tree.construction(given)?;
    tree.expect_product(constructor)?;
    open_result(tree, function, index, constructor)
}

/// Makes `f` the wrapper `\xs -> g xs identity`. One tail that applies the operator shows the result's type.
pub fn accumulate(tree: &mut Tree, at: NodeId, witness: &Accumulation) -> Checked {
    let parameters = tree[at].binders.clone();
    let (change, tails) = accumulate::check(tree, at, witness)?;
    require(tails.iter().any(|tail| tail.applies), Violation::Expected("a tail that applies the operator"))?;
    change.make_worker(tree, at, &tails);

    // The wrapper starts as a call of `f`. It and the calls that are left in `g` pass the identity.
    let outer = tree.declare_like(&parameters);
    let first = tree.over(Op::Apply, &[&[change.function], &outer[..]].concat());
    tree.wrap(at, |tree| tree.add(Op::Lambda, &outer, &[first]));
    tree.push_binding(tree.site(change.function).0, change.worker, at);
    for call in [first].into_iter().chain(tree.preorder(at)) {
        if change.is_call(tree, call) {
            let start = tree.add(change.identity.clone(), &[], &[]);
            change.redirect(tree, call, start);
        }
    }
    Ok(())
}
