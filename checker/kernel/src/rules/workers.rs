//! Workers: copies of a function for one way of calling it. `induction` says when they may be made and called.
//!
//! A worker stands for `f(cs, xs)`, with the atoms `cs` fixed, or for a second call that takes that result:
//! `f(cs, xs)(ys)` or `c(ys, f(cs, xs))`. `f` itself stays, so a partial application of it still fails, or shares
//! its work, as it did.

use super::Checked;
use super::calls::producer;
use crate::form::{kinds, plain_result};
use crate::tree::{Crossing, Tree};
use crate::violation::{Violation, require};
use purec_certs::{Kind, NodeId, Op, Var};

/// The form of the calls that a worker stands for.
#[derive(Clone)]
pub struct Equation {
    pub function: Var,
    fixed: Vec<Option<Op>>,
    second: Option<SecondCall>,
}

#[derive(Clone, PartialEq)]
struct SecondCall {
    op: Op,
    children: usize,
    /// Which child is the first call's result, and the callee if that is not the first.
    slot: usize,
    callee: Option<Var>,
}

impl SecondCall {
    fn of(tree: &Tree, at: NodeId, slot: usize) -> Self {
        let callee = tree.expect_variable(tree[at].children[0]).ok().filter(|_| slot > 0);
        SecondCall { op: tree[at].op.clone(), children: tree[at].children.len(), slot, callee }
    }
}

impl Equation {
    /// The form of the call `at`, or of it and the call that gives its child number `slot`.
    pub fn of_call(
        tree: &mut Tree,
        at: NodeId,
        fixed: &[bool],
        slot: Option<usize>,
        crossing: Crossing,
    ) -> Result<Self, Violation> {
        tree.expect(at, "a call", |op| matches!(op, Op::Call { .. }))?;
        let first = slot.map_or(Ok(at), |slot| producer(tree, at, slot, crossing).map(|(_, first)| first))?;
        if slot > Some(0) {
            tree.expect(at, "a known call", |op| matches!(op, Op::Call { known: true, .. }))?;
        }
        let (function, definition) = tree.callee(first)?;
        require(fixed.len() == tree[definition].binders.len(), Violation::BadWitness)?;
        let arguments = fixed.iter().zip(&tree[first].children[1..]);
        let fixed = arguments.map(|(&fixed, &atom)| fixed.then(|| tree[atom].op.clone())).collect();
        Ok(Equation { function, fixed, second: slot.map(|slot| SecondCall::of(tree, at, slot)) })
    }

    fn consumer(&self) -> Option<Var> {
        self.second.as_ref()?.callee
    }

    /// The variable whose name the worker takes.
    pub fn name(&self) -> Var {
        self.consumer().unwrap_or(self.function)
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> {
        let variable = |atom: &Option<Op>| if let Some(Op::Var(var)) = *atom { Some(var) } else { None };
        self.fixed.iter().filter_map(variable).chain([self.function]).chain(self.consumer())
    }

    /// The worker as it starts: a copy of the function with the fixed atoms put in, and the second call after it.
    pub fn instantiate(&self, tree: &mut Tree, definition: NodeId) -> Result<NodeId, Violation> {
        let copy = tree.copy(definition)?;
        let mut parameters = Vec::new();
        for (var, atom) in tree[copy].binders.clone().into_iter().zip(&self.fixed) {
            match atom {
                Some(atom) => tree.substitute(var, atom),
                None => parameters.push(var),
            }
        }
        if let (Some(second), Op::Function { results, .. }) = (&self.second, tree[copy].op.clone()) {
            let (op, mut arguments) = match (second.callee, &second.op) {
                (None, &Op::Call { effect, .. }) => {
                    let op = Op::Function { effect, results: vec![plain_result(effect)] };
                    (op, vec![Kind::Lazy; second.children])
                }
                _ => {
                    let consumer = &tree[tree.definition(self.name())?];
                    (consumer.op.clone(), kinds(tree, &consumer.binders).to_vec())
                }
            };
            arguments.remove(second.slot.saturating_sub(1));
            let (result, body) = (tree.declare(None, results[0]), tree[copy].children[0]);
            let further: Vec<Var> = arguments.into_iter().map(|kind| tree.declare(None, kind)).collect();
            let mut children: Vec<Var> = second.callee.iter().chain(&further).copied().collect();
            children.insert(second.slot, result);
            tree.wrap(body, |tree| {
                let call = tree.over(second.op.clone(), &children);
                tree.add(Op::Bind, &[result], &[call, body])
            });
            tree.set_op(copy, op);
            parameters.extend(further);
        }
        tree.edit(copy, |binders, _| *binders = parameters.into());
        Ok(copy)
    }
}

/// `f(cs, as)(bs)  ⟶  w(as, bs)`, when the call has the form of `w`'s equation. Likewise for the other forms.
pub fn fold(tree: &mut Tree, at: NodeId, worker: Var, equation: &Equation, crossing: Crossing) -> Checked {
    let Op::Call { effect, .. } = tree[at].op else { return Err(Violation::Expected("a call")) };
    tree.expect_in_scope(worker)?;
    let Equation { function, fixed, second } = equation;
    let between = second.as_ref().map(|second| producer(tree, at, second.slot, crossing)).transpose()?;
    let first = between.map_or(at, |(_, first)| first);
    let (inner, outer) = (tree[first].clone(), tree[at].clone());
    let same = tree.callee(first)?.0 == *function && fixed.len() + 1 == inner.children.len();
    require(same, Violation::WrongCall(first))?;
    tree.spend(inner.children.len())?;

    let mut children = vec![inner.children[0]];
    for (&argument, atom) in inner.children[1..].iter().zip(fixed) {
        match atom {
            Some(atom) if *atom == tree[argument].op => tree.discard(argument),
            Some(_) => return Err(Violation::NotConstant(*function)),
            None => children.push(argument),
        }
    }
    if let (Some(second), Some((var, _))) = (second, between) {
        require(*second == SecondCall::of(tree, at, second.slot), Violation::WrongCall(at))?;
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
