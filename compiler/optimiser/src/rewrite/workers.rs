//! Inductions: the rewrites that make workers and send calls to them.

use crate::draft::Draft;
use purec_certs::{Effect, Kind, NodeId, Op, Rule, Var};

/// A nested derivation that is being written.
pub struct Induction {
    /// The `Letrec` that its workers join.
    pub group: NodeId,
    step: usize,
    changeable_before: usize,
}

impl Draft {
    pub fn begin_induction(&mut self, at: NodeId) -> Induction {
        self.record(at, Rule::Induction { length: 0 });
        let mut group = at;
        if self[at].op != Op::Letrec {
            let place = self.take(at);
            group = self.make(Op::Letrec, [], [at]);
            self.put(place, group);
        }
        let next = self.nodes.len();
        let changeable_before = std::mem::replace(&mut self.first_changeable, next);
        Induction { group, step: self.steps.len() - 1, changeable_before }
    }

    pub fn end_induction(&mut self, induction: Induction) {
        let length = (self.steps.len() - induction.step - 1) as u32;
        self.steps[induction.step].rule = Rule::Induction { length };
        self.first_changeable = induction.changeable_before;
    }

    /// Adds a worker for the saturated call `first`, which is `at` or gives its child number `slot`.
    pub fn hypothesis(
        &mut self,
        group: NodeId,
        at: NodeId,
        first: NodeId,
        fixed: &[Option<Op>],
        slot: Option<usize>,
    ) -> Var {
        let flags = fixed.iter().map(Option::is_some).collect();
        self.record(at, Rule::Hypothesis { fixed: flags, slot: slot.map(|slot| slot as u32) });
        let (mut name, definition) = self.target(first).expect("the call is saturated");
        let copy = self.clone_term(definition, self.generation(at));
        let mut parameters = Vec::new();
        for (var, atom) in self[copy].binders.clone().into_iter().zip(fixed) {
            if let Some(atom) = atom { self.replace_uses(var, atom) } else { parameters.push(var) }
        }
        self.set_binders(copy, parameters);
        match (slot, self.target(at), self[at].op.clone()) {
            (Some(0), _, Op::Call { effect, .. }) => {
                self.pass_result_on(copy, at, 0, vec![Kind::Lazy; self.arguments(at).len()]);
                let kind = if effect == Effect::Pure { Kind::Value } else { Kind::Lazy };
                self.set_op(copy, Op::Function { effect, results: vec![kind] });
            }
            (Some(slot), Some((consumer, code)), _) => {
                let others = self[code].binders.iter().enumerate().filter(|&(index, _)| index + 1 != slot);
                self.pass_result_on(copy, at, slot, others.map(|(_, &var)| self[var].kind).collect());
                self.set_op(copy, self[code].op.clone());
                name = consumer;
            }
            _ => {}
        }
        let worker = self.fresh(Some(name), Kind::Value);
        self.append_binding(group, worker, copy);
        worker
    }

    /// Has a function end with a call like `model`, with its old result as the child number `slot`, and
    /// new parameters of these kinds for the other arguments.
    fn pass_result_on(&mut self, function: NodeId, model: NodeId, slot: usize, kinds: Vec<Kind>) {
        let Op::Function { results, .. } = &self[function].op else { unreachable!("a worker is a function") };
        let result = self.fresh(None, results[0]);
        let further: Vec<Var> = kinds.into_iter().map(|kind| self.fresh(None, kind)).collect();
        let mut children = Vec::from_iter(self.subject(model).filter(|_| slot > 0));
        children.extend(&further);
        children.insert(slot, result);
        let call = self.make_using(self[model].op.clone(), children);
        let body = self.make(Op::Bind, vec![result], vec![call, self.body(function)]);
        self.set_children(function, vec![body]);
        self.set_binders(function, [&self[function].binders[..], &further].concat());
    }

    pub fn fold(&mut self, at: NodeId, first: NodeId, worker: Var, fixed: &[Option<Op>]) {
        self.record(at, Rule::Fold { worker });
        let mut children = vec![self.body(first)];
        self.set_op(children[0], Op::Var(worker));
        for (index, argument) in self.arguments(first).to_vec().into_iter().enumerate() {
            if fixed.get(index).is_some_and(Option::is_some) {
                self.delete(argument)
            } else {
                children.push(argument)
            }
        }
        if let Some(between) = self.defined_name(first).filter(|_| first != at) {
            for (slot, child) in self[at].children.clone().into_iter().enumerate() {
                if slot == 0 || self.variable(child) == Some(between) {
                    self.delete(child)
                } else {
                    children.push(child)
                }
            }
            self.remove_binding(between);
        }
        self.set_children(at, children);
        self.set_known(at, true);
    }
}
