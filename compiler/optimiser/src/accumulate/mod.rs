//! `accumulate`: gives a function that calls itself under an associative operator an accumulator.
//!
//! The rule allows more than is wise. The pass uses it only where a call becomes a tail call or an append
//! goes away, and where no other call stops being a tail call and no result is copied more often.

#[cfg(test)]
mod tests;

use crate::draft::Draft;
use purec_certs::{
    Accumulation, ConstructorId, Kind, NodeId, Op, Operator, Primitive, Rule, Side, Tail, Var,
};
use rustc_hash::FxHashMap;

const NIL: Op = Op::Construct(ConstructorId::NIL);
const CONS: Op = Op::Construct(ConstructorId::CONS);
/// The rule copies the function, so it must not have more nodes than this.
const LARGEST: usize = 600;

pub fn run(draft: &mut Draft) {
    for group in draft.descendants(draft.root).into_iter().rev() {
        // A tail call to another member of a group would stop being one.
        if let (Op::Letrec, &[function]) = (&draft[group].op, &draft[group].binders[..])
            && let Some(candidate) = Candidate::new(draft, function)
            && let Some(plan) = candidate.plan()
        {
            draft.accumulate(function, plan);
            crate::groups::regroup(draft, group);
        }
    }
}

struct Candidate<'a> {
    draft: &'a Draft,
    function: Var,
    lambda: NodeId,
    tails: Vec<NodeId>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A call of the function with all its arguments.
    Call,
    /// The head of a list.
    Element,
    Other,
}

/// A tail, taken apart.
struct Parts {
    at: NodeId,
    operands: Vec<(NodeId, Role)>,
    /// The variables by which the operator is applied.
    callees: Vec<NodeId>,
    /// Whether it, and each right operand in it, plainly ends as a list does.
    is_list: bool,
}

impl Parts {
    fn calls(&self) -> usize {
        self.operands.iter().filter(|(_, role)| *role == Role::Call).count()
    }
}

struct Plan {
    operator: Operator,
    side: Side,
    tails: Vec<Parts>,
}

impl<'a> Candidate<'a> {
    fn new(draft: &'a Draft, function: Var) -> Option<Self> {
        let lambda = draft.definition(function).filter(|&rhs| draft[rhs].op == Op::Lambda)?;
        draft.walk(lambda).nth(LARGEST).is_none().then_some(())?;
        let (mut tails, mut pending) = (Vec::new(), vec![draft.body(lambda)]);
        while let Some(id) = pending.pop() {
            match draft[id].op {
                Op::Let | Op::Letrec | Op::Arm(_) => pending.push(draft.body(id)),
                Op::Seq | Op::Case => pending.extend(draft[id].children[1..].iter().rev()),
                _ => tails.push(id),
            }
        }
        Some(Candidate { draft, function, lambda, tails })
    }

    fn plan(&self) -> Option<Plan> {
        let mut operators = Vec::new();
        for operator in self.tails.iter().filter_map(|&tail| self.operator(tail)) {
            if !operators.contains(&operator) && operators.len() < 4 {
                operators.push(operator);
            }
        }
        operators.into_iter().find_map(|operator| self.plan_for(operator))
    }

    fn plan_for(&self, operator: Operator) -> Option<Plan> {
        let mut tails: Vec<Parts> = self.tails.iter().map(|&tail| self.take_apart(tail, operator)).collect();
        let under = || tails.iter().filter(|tail| tail.calls() > 0 && tail.operands.len() > 1);
        under().next()?;
        let calls: usize = tails.iter().map(Parts::calls).sum();
        let uses = self.draft.walk(self.lambda).filter(|&id| self.draft.variable(id) == Some(self.function));
        let hidden = uses.count() > calls;
        let linear = tails.iter().all(|tail| tail.calls() <= 1);
        let is_call = |operand: Option<&(NodeId, Role)>| operand.is_some_and(|it| it.1 == Role::Call);

        let side = match operator {
            // `x ++ f y` is lazy and linear as it stands. A hidden call's result would be copied at each level.
            Operator::Append(_) => {
                let copied = |tail: &Parts| tail.calls() > usize::from(is_call(tail.operands.last()));
                (!hidden && under().any(copied) && tails.iter().all(|tail| tail.is_list))
                    .then_some(Side::Right)?
            }
            // Threading one string through two calls would copy it once for each leaf of the recursion.
            Operator::Primitive(Primitive::Concat) if hidden || !linear => return None,
            Operator::Primitive(Primitive::Concat) if under().all(|tail| is_call(tail.operands.last())) => {
                Side::Left
            }
            Operator::Primitive(Primitive::Concat) => {
                under().all(|tail| is_call(tail.operands.first())).then_some(Side::Right)?
            }
            // Likewise a balanced product of large integers is much faster than a running one.
            Operator::Primitive(Primitive::Mul) if !linear => return None,
            Operator::Primitive(_) => {
                // A hidden call may be reached by a tail call, unless each other tail is plain arithmetic.
                let plain = |tail: &Parts| {
                    tail.calls() > 0 || matches!(self.draft[tail.at].op, Op::Literal(_) | Op::Primitive(_))
                };
                (!hidden || tails.iter().all(plain)).then_some(())?;
                tails.iter_mut().for_each(|tail| tail.operands.sort_by_key(|it| it.1 == Role::Call));
                Side::Left
            }
        };
        if side == Side::Right {
            tails.iter_mut().for_each(|tail| tail.operands.reverse());
        }
        Some(Plan { operator, side, tails })
    }

    fn take_apart(&self, tail: NodeId, operator: Operator) -> Parts {
        let draft = self.draft;
        let mut parts = Parts { at: tail, operands: Vec::new(), callees: Vec::new(), is_list: true };
        let mut pending = vec![(tail, true)];
        while let Some((id, is_end)) = pending.pop() {
            let mut children = &draft[id].children[..];
            if draft[id].op == CONS && matches!(operator, Operator::Append(_)) {
                parts.operands.push((children[0], Role::Element));
                pending.push((children[1], true));
            } else if self.operator(id) == Some(operator) {
                if draft[id].op == Op::Apply {
                    parts.callees.push(children[0]);
                    children = &children[1..];
                }
                pending.extend(children.iter().enumerate().rev().map(|(slot, &child)| (child, slot > 0)));
            } else {
                let call = draft.is_full_call(id, self.function, draft[self.lambda].binders.len());
                parts.is_list &= !is_end || call || draft[id].op == NIL;
                parts.operands.push((id, if call { Role::Call } else { Role::Other }));
            }
        }
        parts
    }

    /// The associative operator that a node applies.
    fn operator(&self, id: NodeId) -> Option<Operator> {
        let draft = self.draft;
        let associative = |id: NodeId| match draft[id].op {
            Op::Primitive(primitive) => primitive.monoid().map(|_| Operator::Primitive(primitive)),
            _ => None,
        };
        if draft[id].op != Op::Apply || draft.arguments(id).len() != 2 {
            return associative(id);
        }
        let callee = draft.subject(id).filter(|&var| var != self.function)?;
        let lambda = draft.definition(callee).filter(|&rhs| draft[rhs].op == Op::Lambda)?;
        let (&[first, second], body) = (&draft[lambda].binders[..], draft.body(lambda)) else { return None };
        if self.children_are(body, &[first, second]) {
            return associative(body);
        }
        let appends = self.is_append(callee, first, second, body);
        (appends && !draft.ancestors(lambda).any(|it| it == self.lambda)).then_some(Operator::Append(callee))
    }

    fn children_are(&self, id: NodeId, variables: &[Var]) -> bool {
        let children = self.draft[id].children.iter().map(|&child| self.draft.variable(child));
        children.eq(variables.iter().copied().map(Some))
    }

    fn is_append(&self, append: Var, front: Var, back: Var, body: NodeId) -> bool {
        let draft = self.draft;
        let (Op::Case, &[_, mut nil, mut cons]) = (&draft[body].op, &draft[body].children[..]) else {
            return false;
        };
        if draft[cons].op == Op::Arm(None) {
            (nil, cons) = (cons, nil);
        }
        let (Op::Arm(Some(ConstructorId::CONS)), &[head, tail]) = (&draft[cons].op, &draft[cons].binders[..])
        else {
            return false;
        };
        let cell = draft.body(cons);
        draft.subject(body) == Some(front)
            && self.children_are(nil, &[back])
            && draft[cell].op == CONS
            && draft.subject(cell) == Some(head)
            && draft[draft.rhs(cell)].op == Op::Apply
            && self.children_are(draft.rhs(cell), &[append, tail, back])
    }
}

impl Draft {
    fn is_full_call(&self, id: NodeId, function: Var, arity: usize) -> bool {
        self[id].op == Op::Apply && self.subject(id) == Some(function) && self.arguments(id).len() == arity
    }

    fn pass_accumulator(&mut self, call: NodeId, worker: Var, accumulator: NodeId) -> NodeId {
        self.set_op(self.body(call), Op::Var(worker));
        self.set_children(call, [&self[call].children[..], &[accumulator]].concat());
        call
    }

    fn accumulate(&mut self, function: Var, Plan { operator, side, tails }: Plan) {
        let lambda = self.definition(function).expect("the function has a definition");
        let identity = match operator {
            Operator::Primitive(primitive) => primitive.monoid().map(|monoid| monoid.identity),
            Operator::Append(_) => None,
        };
        let (forced, start) = (identity.is_some(), identity.clone().map_or(NIL, Op::Literal));
        let listed =
            |tail: &Parts| Tail { at: tail.at, operands: tail.operands.iter().map(|it| it.0).collect() };
        let witness =
            Accumulation { operator, identity, side, forced, tails: tails.iter().map(listed).collect() };
        self.record(lambda, Rule::Accumulate { witness: Box::new(witness) });

        let worker = self.twin(function);
        let copy = self.clone_term(lambda, 0);
        let twins: FxHashMap<NodeId, NodeId> = self.walk(lambda).zip(self.walk(copy)).collect();
        let joiner = Joiner { operator, side, worker, identity: start };
        for tail in &tails {
            let place = self.take(twins[&tail.at]);
            tail.callees.iter().for_each(|callee| self.delete(twins[callee]));
            let operands: Vec<_> =
                tail.operands.iter().map(|&(operand, role)| (twins[&operand], role)).collect();
            let sum = joiner.join_all(self, operands[0].0, &operands[1..]);
            self.put(place, sum);
        }
        let accumulator = self.fresh(None, Kind::Lazy);
        for tail in tails {
            let place = self.take(tail.at);
            tail.callees.into_iter().for_each(|callee| self.delete(callee));
            let first = self.make_atom(Op::Var(accumulator));
            let sum = joiner.join_all(self, first, &tail.operands);
            self.put(place, sum);
        }
        if forced {
            let first = self.make_atom(Op::Var(accumulator));
            let body = self.make(Op::Seq, Vec::new(), vec![first, self.body(lambda)]);
            self.set_children(lambda, vec![body]);
        }
        self.set_binders(lambda, [&self[lambda].binders[..], &[accumulator]].concat());
        self.swap_in(lambda, copy);
        self.append_binding(self.site(function), worker, lambda);
    }
}

struct Joiner {
    operator: Operator,
    side: Side,
    worker: Var,
    identity: Op,
}

impl Joiner {
    fn join(&self, draft: &mut Draft, sum: NodeId, operand: NodeId) -> NodeId {
        let mut parts = if self.side == Side::Left { vec![sum, operand] } else { vec![operand, sum] };
        match self.operator {
            Operator::Primitive(primitive) => draft.make(Op::Primitive(primitive), Vec::new(), parts),
            Operator::Append(append) => {
                parts.insert(0, draft.make_atom(Op::Var(append)));
                draft.make(Op::Apply, Vec::new(), parts)
            }
        }
    }

    fn join_all(&self, draft: &mut Draft, mut sum: NodeId, operands: &[(NodeId, Role)]) -> NodeId {
        // The operands since the last call, already joined to each other.
        let mut run = None;
        for &(operand, role) in operands {
            match (role, self.operator) {
                (Role::Element, _) => sum = draft.make(CONS, Vec::new(), vec![operand, sum]),
                (Role::Call, _) => {
                    let passed = run.take().map_or(sum, |run| self.join(draft, sum, run));
                    sum = draft.pass_accumulator(operand, self.worker, passed);
                }
                _ if draft[operand].op == self.identity => draft.delete(operand),
                (_, Operator::Append(_)) => sum = self.join(draft, sum, operand),
                _ => run = Some(run.map_or(operand, |run| self.join(draft, run, operand))),
            }
        }
        run.map_or(sum, |run| self.join(draft, sum, run))
    }
}
