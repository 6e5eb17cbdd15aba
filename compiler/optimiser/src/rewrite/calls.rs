//! Rewrites of calls.

use crate::draft::Draft;
use purec_certs::{Effect, Kind, NodeId, Op, Rule, Var};

impl Draft {
    pub fn unfold(&mut self, at: NodeId, code: NodeId) -> NodeId {
        self.record(at, Rule::Unfold);
        let copy = self.clone_term(code, self.generation(at));
        self.splice_body(at, copy)
    }

    pub fn contract(&mut self, at: NodeId, var: Var, code: NodeId) -> NodeId {
        self.record(at, Rule::Contract);
        let body = self.splice_body(at, code);
        self.take(code);
        self.remove_binding(var);
        body
    }

    fn splice_body(&mut self, call: NodeId, code: NodeId) -> NodeId {
        for (parameter, argument) in self[code].binders.clone().into_iter().zip(self.arguments(call).to_vec())
        {
            self.replace_uses(parameter, &self[argument].op.clone());
        }
        let body = self.swap_in(call, self.body(code));
        self.delete(call);
        body
    }

    pub(super) fn set_known(&mut self, call: NodeId, known: bool) {
        if let Op::Call { effect, .. } = self[call].op {
            self.set_op(call, Op::Call { effect, known });
        }
    }

    pub fn mark_known(&mut self, at: NodeId) {
        self.record(at, Rule::Known);
        self.set_known(at, true);
    }

    pub fn saturate(&mut self, at: NodeId, function: NodeId) -> NodeId {
        self.record(at, Rule::Saturate);
        let (place, mut children, parameters) =
            (self.take(at), self[at].children.clone(), self[function].binders.clone());
        let replacement = if children.len() <= parameters.len() {
            let missing = self.twins(&parameters[children.len() - 1..]);
            children.extend(missing.iter().map(|&var| self.make_atom(Op::Var(var))));
            self.make(self[function].op.clone(), missing, vec![at])
        } else {
            let result = self.fresh(None, Kind::Value);
            let mut surplus = vec![self.make_atom(Op::Var(result))];
            surplus.extend(children.drain(parameters.len() + 1..));
            let second = self.make(self[at].op.clone(), Vec::new(), surplus);
            self.make(Op::Bind, vec![result], vec![second, at])
        };
        self.set_children(at, children);
        self.put(place, replacement)
    }

    /// The pure call whose result only `call` uses, if nothing but pure bindings lie between them.
    pub fn producer(&self, call: NodeId) -> Option<(Var, NodeId)> {
        const FURTHEST: usize = 64;
        let var = self.subject(call).filter(|_| matches!(self[call].op, Op::Call { known: false, .. }))?;
        let first = self
            .definition(var)
            .filter(|&id| matches!(self[id].op, Op::Call { effect: Effect::Pure, .. }))?;
        for id in self.ancestors(call).take(if self.uses(var).len() == 1 { FURTHEST } else { 0 }) {
            match self.place(id)? {
                (parent, _) if parent == self.site(var) => return Some((var, first)),
                (parent, 0) if self[parent].op == Op::Letrec => {}
                (parent, slot)
                    if self[parent].op == Op::Bind
                        && (slot == 1 || self.is_plainly_pure(self.rhs(parent))) => {}
                _ => return None,
            }
        }
        None
    }

    pub fn merge_calls(&mut self, at: NodeId, var: Var, first: NodeId) -> NodeId {
        self.record(at, Rule::MergeCalls);
        self.delete(self.body(at));
        self.set_children(at, [&self[first].children, self.arguments(at)].concat());
        self.remove_binding(var);
        at
    }

    pub fn merge_functions(&mut self, at: NodeId) {
        self.record(at, Rule::MergeFunctions);
        for occurrence in self.defined_name(at).map_or(Vec::new(), |var| self.uses(var).to_vec()) {
            if let Some((call, 0)) = self.place(occurrence) {
                self.set_known(call, false);
            }
        }
        let inner = self.body(at);
        self.take(inner);
        self.set_binders(at, [&self[at].binders[..], &self[inner].binders].concat());
        self.set_children(at, vec![self.body(inner)]);
    }

    /// Defines a worker around `at` for the saturated call `first`, which is `at` or its producer.
    pub fn worker(&mut self, at: NodeId, first: NodeId, fixed: &[Option<Op>]) -> Var {
        self.record(
            at,
            Rule::Worker { fixed: fixed.iter().map(Option::is_some).collect(), applied: first != at },
        );
        let (function, definition) = self.target(first).expect("the call is saturated");
        let copy = self.clone_term(definition, self.generation(at));
        let mut parameters = Vec::new();
        for (var, atom) in self[copy].binders.clone().into_iter().zip(fixed) {
            if let Some(atom) = atom { self.replace_uses(var, atom) } else { parameters.push(var) }
        }
        if let (Op::Call { effect, .. }, true) = (self[at].op.clone(), first != at) {
            let result = self.fresh(None, Kind::Value);
            let further: Vec<Var> =
                (0..self.arguments(at).len()).map(|_| self.fresh(None, Kind::Lazy)).collect();
            let call = self.make_using(self[at].op.clone(), std::iter::once(result).chain(further.clone()));
            let body = self.make(Op::Bind, vec![result], vec![call, self.body(copy)]);
            self.set_children(copy, vec![body]);
            let kind = if effect == Effect::Pure { Kind::Value } else { Kind::Lazy };
            self.set_op(copy, Op::Function { effect, results: vec![kind] });
            parameters.extend(further);
        }
        self.set_binders(copy, parameters);
        let (worker, place) = (self.fresh(Some(function), Kind::Value), self.take(at));
        let group = self.make(Op::Letrec, vec![worker], vec![at, copy]);
        self.put(place, group);
        self.opaque.extend([function, worker]);
        worker
    }

    pub fn fold(&mut self, at: NodeId, first: NodeId, worker: Var, fixed: &[Option<Op>]) {
        self.record(at, Rule::Fold { worker });
        let mut children = vec![self.body(first)];
        self.set_op(children[0], Op::Var(worker));
        for (argument, atom) in self.arguments(first).to_vec().into_iter().zip(fixed) {
            if atom.is_some() { self.delete(argument) } else { children.push(argument) }
        }
        if let Some(between) = self.subject(at).filter(|_| first != at) {
            self.delete(self.body(at));
            children.extend(self.arguments(at));
            self.remove_binding(between);
        }
        self.set_children(at, children);
        self.set_known(at, true);
    }
}
