//! Accumulators: recursion under an associative operator `⊕` becomes a loop.
//!
//! `f = \xs -> body` becomes `f = \xs -> g xs identity` and `g = \xs a -> body'`, where
//! `g xs a = f xs ⊕ a` (or `a ⊕ f xs`, by the side). In `body'` each tail `e1 ⊕ … ⊕ en` joins its
//! operands to `a` in turn, and an operand `f ys` joins `b` as `g ys b`.
//!
//! Sound by induction on the unfoldings of `f` and `g` together. That needs `⊕` to be strict in the
//! operand that `f` gives: for the 0th unfoldings, which fail, and to move `⊕ a` into the arms of a case.
//! The primitives are strict in both operands. Append is strict only in its left one.

use super::Checked;
use crate::tree::Tree;
use crate::violation::{Violation, require};
use purec_certs::{Accumulation, ConstructorId, Node, NodeId, Op, Operator, Side, Tail, Var};
use std::collections::{BTreeMap, BTreeSet};

const CONS: Op = Op::Construct(ConstructorId::CONS);

pub fn accumulate(tree: &mut Tree, at: NodeId, witness: &Accumulation) -> Checked {
    let parameters = tree.expect(at, "a function", |op| *op == Op::Lambda)?.binders;
    let function = tree.name_of(at).filter(|&var| tree[tree.site(var).0].op == Op::Letrec);
    let function = function.ok_or(Violation::Expected("a function bound by a letrec"))?;
    let commutative = check_laws(tree, function, witness)?;
    check_tails(tree, tree[at].children[0], &witness.tails)?;
    let split = |tail| split(tree, tail, witness, commutative);
    let tails = witness.tails.iter().map(split).collect::<Result<Vec<_>, _>>()?;
    // One use of the operator in tail position shows that the function's result has the operator's type.
    require(tails.iter().any(|tail| tail.applies), Violation::Expected("a tail that applies the operator"))?;

    let (worker, accumulator) = (tree.declare_like(&[function])[0], tree.declare(None, tree[function].kind));
    let identity = witness.identity.clone().map_or(Op::Construct(ConstructorId::NIL), Op::Literal);
    let change = Change { witness, function, worker, arity: parameters.len(), identity };
    for (tail, parts) in witness.tails.iter().zip(tails) {
        let hole = tree.cut(tail.at);
        parts.callees.into_iter().for_each(|callee| tree.discard(callee));
        let start = tree.mention(&[accumulator])[0];
        let sum = change.join_all(tree, start, &tail.operands, &parts.elements);
        tree.fill(hole, sum);
    }
    if witness.forced {
        let body = tree[at].children[0];
        tree.wrap(body, |tree| {
            let first = tree.mention(&[accumulator])[0];
            tree.add(Op::Seq, &[], &[first, body])
        });
    }
    tree.edit(at, |binders, _| binders.push(accumulator));

    // The wrapper starts as a call of `f`. It and the calls that are left in `g` pass the identity.
    let outer = tree.declare_like(&parameters);
    let first = tree.over(Op::Apply, &[&[function], &outer[..]].concat());
    tree.wrap(at, |tree| tree.add(Op::Lambda, &outer, &[first]));
    tree.push_binding(tree.site(function).0, worker, at);
    for call in [first].into_iter().chain(tree.preorder(at)) {
        if change.is_call(tree, call) {
            let start = tree.add(change.identity.clone(), &[], &[]);
            change.redirect(tree, call, start);
        }
    }
    Ok(())
}

struct Change<'a> {
    witness: &'a Accumulation,
    function: Var,
    worker: Var,
    arity: usize,
    identity: Op,
}

impl Change<'_> {
    fn is_call(&self, tree: &Tree, id: NodeId) -> bool {
        let Node { op, children, .. } = &tree[id];
        *op == Op::Apply && children.len() == self.arity + 1 && tree[children[0]].op == Op::Var(self.function)
    }

    /// `f ys  ⟶  g ys sum`
    fn redirect(&self, tree: &mut Tree, call: NodeId, sum: NodeId) -> NodeId {
        tree.set_op(tree[call].children[0], Op::Var(self.worker));
        tree.edit(call, |_, children| children.push(sum));
        call
    }

    /// `sum ⊕ operand`, or `operand ⊕ sum`.
    fn join(&self, tree: &mut Tree, sum: NodeId, operand: NodeId) -> NodeId {
        let pair = if self.witness.side == Side::Left { [sum, operand] } else { [operand, sum] };
        match self.witness.operator {
            Operator::Primitive(primitive) => tree.add(Op::Primitive(primitive), &[], &pair),
            Operator::Append(append) => {
                let callee = tree.mention(&[append])[0];
                tree.add(Op::Apply, &[], &[callee, pair[0], pair[1]])
            }
        }
    }

    /// Joins a tail's operands to `sum`. A primitive copies both its operands, so there a run of operands
    /// is joined up first, and meets the large accumulator only once.
    fn join_all(
        &self,
        tree: &mut Tree,
        mut sum: NodeId,
        operands: &[NodeId],
        elements: &BTreeSet<NodeId>,
    ) -> NodeId {
        let mut run = None;
        for &operand in operands {
            if elements.contains(&operand) {
                sum = tree.add(CONS, &[], &[operand, sum]);
            } else if tree[operand].op == self.identity {
                tree.discard(operand);
            } else if self.is_call(tree, operand) {
                sum = run.take().map_or(sum, |run| self.join(tree, sum, run));
                sum = self.redirect(tree, operand, sum);
            } else if let Operator::Append(_) = self.witness.operator {
                sum = self.join(tree, sum, operand);
            } else {
                run = Some(run.map_or(operand, |run| self.join(tree, run, operand)));
            }
        }
        run.map_or(sum, |run| self.join(tree, sum, run))
    }
}

/// Checks the operator against the identity, the side and the forcing. Says whether it commutes.
fn check_laws(tree: &mut Tree, function: Var, witness: &Accumulation) -> Result<bool, Violation> {
    match witness.operator {
        Operator::Primitive(primitive) => {
            let monoid = primitive.monoid().ok_or(Violation::NotAssociative)?;
            require(witness.identity == Some(monoid.identity), Violation::WrongIdentity)?;
            Ok(monoid.commutative)
        }
        Operator::Append(append) => {
            tree.expect_in_scope(append)?;
            require(append != function && is_append(tree, append)?, Violation::NotAssociative)?;
            require(witness.identity.is_none(), Violation::WrongIdentity)?;
            require(witness.side == Side::Right, Violation::WrongSide)?;
            require(!witness.forced, Violation::LazyAccumulator)?;
            Ok(false)
        }
    }
}

/// Whether a variable is defined as `\xs ys -> case xs of [] -> ys; h : t -> h : append t ys`. The arm
/// for `[]` may be the default. The operators in preorder fix the tree, since only `Apply` has no arity.
fn is_append(tree: &mut Tree, append: Var) -> Result<bool, Violation> {
    let nodes = tree.preorder(tree.definition(append)?);
    let binders: Vec<Var> = nodes.iter().flat_map(|&id| tree[id].binders.iter().copied()).collect();
    let &[xs, ys, head, tail] = &binders[..] else { return Ok(false) };
    let [xs, ys, head, tail, append] = [xs, ys, head, tail, append].map(Op::Var);
    let start = [Op::Lambda, Op::Case, xs];
    let nil = |constructor| [Op::Arm(constructor), ys.clone()];
    let cons = [Op::Arm(Some(ConstructorId::CONS)), CONS, head, Op::Apply, append, tail, ys.clone()];
    let ops: Vec<Op> = nodes.iter().map(|&id| tree[id].op.clone()).collect();
    Ok(ops == [&start[..], &nil(Some(ConstructorId::NIL)), &cons].concat()
        || ops == [&start[..], &cons, &nil(None)].concat())
}

/// Requires that the tails are, from left to right, the ends of all the paths through `body`.
fn check_tails(tree: &mut Tree, body: NodeId, tails: &[Tail]) -> Checked {
    let (mut listed, mut pending) = (tails.iter().peekable(), vec![body]);
    while let Some(id) = pending.pop() {
        let children = &tree[id].children;
        match tree[id].op {
            Op::Arm(_) => pending.push(children[0]),
            _ if listed.next_if(|tail| tail.at == id).is_some() => {}
            Op::Let | Op::Letrec => pending.push(children[0]),
            Op::Seq | Op::Case => pending.extend(children[1..].iter().rev()),
            _ => return Err(Violation::MissedTail(id)),
        }
        tree.spend(1)?;
    }
    listed.next().map_or(Ok(()), |tail| Err(Violation::NotInTailPosition(tail.at)))
}

/// What lies between a tail and its operands.
#[derive(Default)]
struct Parts {
    /// Whether the operator is applied at all.
    applies: bool,
    /// The variables by which it is applied.
    callees: Vec<NodeId>,
    /// The operands that are heads of a list: `h : t` counts as `[h] ++ t`.
    elements: BTreeSet<NodeId>,
}

/// Requires that a tail is its operands under the operator, and that they join the accumulator from
/// its own side, or in any order if the operator commutes.
fn split(
    tree: &mut Tree,
    tail: &Tail,
    witness: &Accumulation,
    commutative: bool,
) -> Result<Parts, Violation> {
    let ranks: BTreeMap<NodeId, usize> = tail.operands.iter().copied().zip(0..).collect();
    let (mut parts, mut order, mut pending) = (Parts::default(), Vec::new(), vec![tail.at]);
    while let Some(id) = pending.pop() {
        tree.spend(8)?;
        let children = &tree[id].children;
        if let Some(&rank) = ranks.get(&id) {
            order.push(rank);
        } else if parts.elements.contains(&id) {
            return Err(Violation::BadWitness);
        } else if tree[id].op == CONS && matches!(witness.operator, Operator::Append(_)) {
            parts.elements.insert(children[0]);
            pending.extend(children.iter().rev());
        } else {
            let operands = operands(tree, id, witness.operator).ok_or(Violation::OtherOperator(id))?;
            parts.applies = true;
            parts.callees.extend(&children[..children.len() - operands.len()]);
            pending.extend(operands.iter().rev());
        }
    }
    require(order.len() == tail.operands.len(), Violation::BadWitness)?;
    if witness.side == Side::Right {
        order.reverse();
    }
    require(commutative || order.is_sorted(), Violation::WrongSide).map(|()| parts)
}

/// The operands of a node that applies the operator, perhaps through a function `\a b -> a ⊕ b`.
fn operands(tree: &Tree, id: NodeId, operator: Operator) -> Option<&[NodeId]> {
    let children = &tree[id].children[..];
    let callee = match (&tree[id].op, children) {
        (&Op::Primitive(primitive), _) => {
            return (operator == Operator::Primitive(primitive)).then_some(children);
        }
        (Op::Apply, &[callee, _, _]) => tree.expect_variable(callee).ok()?,
        _ => return None,
    };
    let applies = match operator {
        Operator::Append(append) => callee == append,
        Operator::Primitive(primitive) => {
            let lambda = &tree[tree.definition(callee).ok()?];
            let (Op::Lambda, &[a, b]) = (&lambda.op, &lambda.binders[..]) else { return None };
            let body = &tree[lambda.children[0]];
            body.op == Op::Primitive(primitive)
                && body.children.iter().map(|&operand| &tree[operand].op).eq(&[Op::Var(a), Op::Var(b)])
        }
    };
    applies.then(|| &children[1..])
}
