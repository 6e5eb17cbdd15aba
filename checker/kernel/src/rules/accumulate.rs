//! Accumulators: recursion under an associative operator `⊕` becomes a loop.
//!
//! Beside `f = \xs -> body` goes `g = \xs a -> body'`, where `g xs a = f xs ⊕ a` (or `a ⊕ f xs`, by the side).
//! In `body'` each tail `e1 ⊕ … ⊕ en` joins its operands to `a` in turn, and an operand `f ys` joins `b` as
//! `g ys b`. In `f` a tail starts from its own first operand. So `g` runs only where `f`'s result was an operand
//! of `⊕`, and nothing is assumed of a result that was not.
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
    let (change, tails) = check(tree, at, witness)?;
    // Append does not look at its right operand. Reassociating makes that a left one, in a thunk of its own.
    for &end in tails.iter().flat_map(|tail| &tail.ends) {
        require(tree[end].op == change.identity || change.is_call(tree, end), Violation::NotAList(end))?;
    }
    let copy = tree.copy(at)?;
    let twins: BTreeMap<NodeId, NodeId> = tree.preorder(at).into_iter().zip(tree.preorder(copy)).collect();
    let twin = |ids: &[NodeId]| ids.iter().map(|id| twins[id]).collect::<Vec<_>>();
    for (tail, parts) in witness.tails.iter().zip(&tails) {
        let (hole, operands) = (tree.cut(twins[&tail.at]), twin(&tail.operands));
        twin(&parts.callees).into_iter().for_each(|callee| tree.discard(callee));
        let elements = parts.elements.iter().map(|id| twins[id]).collect();
        let sum = change.join_all(tree, operands[0], &operands[1..], &elements);
        tree.fill(hole, sum);
    }
    change.make_worker(tree, at, &tails);
    tree.replace(at, copy);
    tree.push_binding(tree.site(change.function).0, change.worker, at);
    Ok(())
}

/// Checks the laws and the tails, and declares the worker.
pub fn check<'a>(
    tree: &mut Tree,
    at: NodeId,
    witness: &'a Accumulation,
) -> Result<(Change<'a>, Vec<Parts>), Violation> {
    let arity = tree.expect(at, "a function", |op| *op == Op::Lambda)?.binders.len();
    let function = tree.name_of(at).filter(|&var| tree[tree.site(var).0].op == Op::Letrec);
    let function = function.ok_or(Violation::Expected("a function bound by a letrec"))?;
    let commutative = check_laws(tree, function, witness)?;
    check_tails(tree, tree[at].children[0], &witness.tails)?;
    let split = |tail| split(tree, tail, witness, commutative);
    let tails = witness.tails.iter().map(split).collect::<Result<Vec<_>, _>>()?;
    let identity = witness.identity.clone().map_or(Op::Construct(ConstructorId::NIL), Op::Literal);
    Ok((Change { witness, function, worker: tree.declare_like(&[function])[0], arity, identity }, tails))
}

pub struct Change<'a> {
    witness: &'a Accumulation,
    pub function: Var,
    pub worker: Var,
    arity: usize,
    pub identity: Op,
}

impl Change<'_> {
    /// Turns the lambda of `f` into that of `g`.
    pub fn make_worker(&self, tree: &mut Tree, at: NodeId, tails: &[Parts]) {
        let accumulator = tree.declare(None, tree[self.function].kind);
        for (tail, parts) in self.witness.tails.iter().zip(tails) {
            let hole = tree.cut(tail.at);
            parts.callees.iter().for_each(|&callee| tree.discard(callee));
            let start = tree.mention(&[accumulator])[0];
            let sum = self.join_all(tree, start, &tail.operands, &parts.elements);
            tree.fill(hole, sum);
        }
        if self.witness.forced {
            let body = tree[at].children[0];
            tree.wrap(body, |tree| {
                let first = tree.mention(&[accumulator])[0];
                tree.add(Op::Seq, &[], &[first, body])
            });
        }
        tree.edit(at, |binders, _| binders.push(accumulator));
    }

    pub fn is_call(&self, tree: &Tree, id: NodeId) -> bool {
        let Node { op, children, .. } = &tree[id];
        *op == Op::Apply && children.len() == self.arity + 1 && tree[children[0]].op == Op::Var(self.function)
    }

    /// `f ys  ⟶  g ys sum`
    pub fn redirect(&self, tree: &mut Tree, call: NodeId, sum: NodeId) -> NodeId {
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
pub struct Parts {
    /// Whether the operator is applied at all.
    pub applies: bool,
    /// Under append, the operands that are not the left operand of one, nor the head of a list.
    ends: Vec<NodeId>,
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
    let (mut parts, mut order, mut pending) = (Parts::default(), Vec::new(), vec![(tail.at, true)]);
    let is_append = matches!(witness.operator, Operator::Append(_));
    while let Some((id, is_end)) = pending.pop() {
        tree.spend(8)?;
        let children = &tree[id].children;
        if let Some(&rank) = ranks.get(&id) {
            order.push(rank);
            parts.ends.extend((is_append && is_end).then_some(id));
        } else if parts.elements.contains(&id) {
            return Err(Violation::BadWitness);
        } else if tree[id].op == CONS && is_append {
            parts.elements.insert(children[0]);
            pending.extend([(children[1], true), (children[0], false)]);
        } else {
            let operands = operands(tree, id, witness.operator).ok_or(Violation::OtherOperator(id))?;
            parts.applies = true;
            parts.callees.extend(&children[..children.len() - operands.len()]);
            pending.extend(operands.iter().enumerate().rev().map(|(slot, &operand)| (operand, slot > 0)));
        }
    }
    require(order.len() == tail.operands.len() && !order.is_empty(), Violation::BadWitness)?;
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
