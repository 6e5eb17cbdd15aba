//! Removing thunks and forces, and recording what is evaluated.

use super::Checked;
use crate::form::{atom_kind, plain_result};
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};

/// `delay v  ⟶  v`, for a constructor or function.
///
/// Sound because a value may stand in any lazy position, and building one takes constant time.
pub fn undelay(tree: &mut Tree, at: NodeId) -> Checked {
    let body = tree.expect(at, "a delay", |op| matches!(op, Op::Delay { .. }))?.children[0];
    require(matches!(tree[body].op, Op::Construct(_) | Op::Function { .. }), Violation::NotCheap)?;
    tree.replace(at, body);
    Ok(())
}

/// Marks the lazy variable of which `at` is the right-hand side as evaluated, when every tail of `at`
/// gives a value. A kind does not change what a program does.
pub fn evaluated(tree: &mut Tree, at: NodeId) -> Checked {
    let var = tree.name_of(at).filter(|&var| tree[var].kind == Kind::Lazy);
    let var = var.ok_or(Violation::Expected("the right-hand side of a lazy variable"))?;
    for tail in tree.tails(at) {
        let kind = match &tree[tail].op {
            Op::Construct(_) | Op::Function { .. } | Op::Force | Op::Region | Op::Catch => Some(Kind::Value),
            Op::Return => atom_kind(tree, tree[tail].children[0]),
            Op::Primitive(primitive) => primitive.signature().result.or(Some(Kind::Value)),
            Op::Call { effect, known: false } => Some(plain_result(*effect)),
            Op::Call { .. } => match &tree[tree.callee(tail)?.1].op {
                Op::Function { results, .. } => results.first().copied(),
                _ => None,
            },
            _ => None,
        };
        require(kind == Some(Kind::Value), Violation::NotEvaluated(tail))?;
    }
    tree.set_kind(var, Kind::Value);
    Ok(())
}

/// `force a  ⟶  return a`, when `a` is a value.
pub fn force_value(tree: &mut Tree, at: NodeId) -> Checked {
    let atom = tree.expect(at, "a force", |op| *op == Op::Force)?.children[0];
    require(atom_kind(tree, atom) == Some(Kind::Value), Violation::NotEvaluated(atom))?;
    tree.set_op(at, Op::Return);
    Ok(())
}

/// `let x = delay e in C[force x]  ⟶  C[e]`, when that is the only use of `x` and `C` enters no
/// function or loop.
///
/// Sound because `e` ran exactly when that force did, which is at most once.
pub fn force_once(tree: &mut Tree, at: NodeId) -> Checked {
    let atom = tree.expect(at, "a force", |op| *op == Op::Force)?.children[0];
    let var = tree.expect_variable(atom)?;
    let definition = tree.definition(var)?;
    let body =
        tree.expect(definition, "the force of a delay", |op| matches!(op, Op::Delay { .. }))?.children[0];
    require(tree.uses(var).len() == 1, Violation::UsedAgain(var))?;
    require(!tree.encloses(definition), Violation::Recursive(var))?;
    require(tree.runs_once_in(tree.site(var).0), Violation::UnderLambda(var))?;
    tree.replace(at, body);
    tree.discard(at);
    tree.cut(definition);
    tree.unbind(var);
    Ok(())
}

/// `let v = force x in … x …  ⟶  let v = force x in … v …`.
///
/// Sound because nothing can tell an evaluated thunk from its value. `x` itself stays lazy.
pub fn forced(tree: &mut Tree, at: NodeId, value: Var) -> Checked {
    let var = tree.expect_variable(at)?;
    require(tree[var].kind == Kind::Lazy, Violation::Expected("a lazy variable"))?;
    tree.expect_in_scope(value)?;
    let force = &tree[tree.definition(value)?];
    require(
        force.op == Op::Force && tree[force.children[0]].op == Op::Var(var),
        Violation::NotTheSame(value),
    )?;
    tree.set_op(at, Op::Var(value));
    Ok(())
}

/// Marks a `delay` as one to try first. The mark does not change its meaning, since a thunk that has been
/// built cannot get stuck. `closures` bounds its size.
pub fn try_first(tree: &mut Tree, at: NodeId) -> Checked {
    tree.expect(at, "a delay", |op| matches!(op, Op::Delay { .. }))?;
    tree.set_op(at, Op::Delay { try_first: true });
    Ok(())
}

/// Marks lazy variables, results and fields as evaluated, all at once, and checks the whole program.
///
/// Sound because a kind does not change what a program does, and a program whose kinds agree never
/// puts a thunk where a value is marked. A marked function is no longer plain, so it may not escape.
pub fn strengthen(
    tree: &mut Tree,
    variables: &[Var],
    results: &[(Var, u32)],
    fields: &[(ConstructorId, u32)],
) -> Checked {
    for &var in variables {
        let lazy = tree.binders.get(var.index()).is_some_and(|binder| binder.kind == Kind::Lazy);
        require(lazy, Violation::BadWitness)?;
        tree.set_kind(var, Kind::Value);
    }
    for &(var, index) in results {
        tree.expect_bound(var)?;
        let definition = tree.definition(var)?;
        let Op::Function { effect, mut results } = tree[definition].op.clone() else {
            return Err(Violation::BadWitness);
        };
        *results
            .get_mut(index as usize)
            .filter(|kind| **kind == Kind::Lazy)
            .ok_or(Violation::BadWitness)? = Kind::Value;
        tree.spend(results.len())?;
        tree.set_op(definition, Op::Function { effect, results });
    }
    for &(id, index) in fields {
        let (data_type, tag, index) = (id.data_type as usize, id.tag as usize, index as usize);
        let constructor = tree.types.get(data_type).and_then(|data_type| data_type.constructors.get(tag));
        require(constructor.and_then(|it| it.fields.get(index)) == Some(&Kind::Lazy), Violation::BadWitness)?;
        tree.set_field_evaluated(data_type, tag, index);
    }
    tree.check_all()
}
