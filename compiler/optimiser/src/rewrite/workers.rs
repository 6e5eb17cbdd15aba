//! Rewrites that make workers and send calls to them.

use crate::draft::Draft;
use purec_certs::{Effect, Kind, NodeId, Op, Rule, Var};

impl Draft {
    /// Defines a worker around `at` for the saturated call `first`, which is `at` or gives its callee.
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
        self.set_binders(copy, parameters);
        if let (Op::Call { effect, .. }, true) = (self[at].op.clone(), first != at) {
            self.pass_result_on(copy, at, 0, vec![Kind::Lazy; self.arguments(at).len()]);
            let kind = if effect == Effect::Pure { Kind::Value } else { Kind::Lazy };
            self.set_op(copy, Op::Function { effect, results: vec![kind] });
        }
        let (worker, place) = (self.fresh(Some(function), Kind::Value), self.take(at));
        let group = self.make(Op::Letrec, vec![worker], vec![at, copy]);
        self.put(place, group);
        self.opaque.extend([function, worker]);
        worker
    }

    /// Has a function end with a call like `model`, with its old result as the child number `slot`, and
    /// new parameters of these kinds for the other arguments.
    fn pass_result_on(&mut self, function: NodeId, model: NodeId, slot: usize, kinds: Vec<Kind>) {
        let result = self.fresh(None, Kind::Value);
        let further: Vec<Var> = kinds.into_iter().map(|kind| self.fresh(None, kind)).collect();
        let mut children = Vec::from_iter(self.subject(model).filter(|_| slot > 0));
        children.extend(&further);
        children.insert(slot, result);
        let call = self.make_using(self[model].op.clone(), children);
        let body = self.make(Op::Bind, vec![result], vec![call, self.body(function)]);
        self.set_children(function, vec![body]);
        self.set_binders(function, [&self[function].binders[..], &further].concat());
    }

    /// Joins the call `at` to the call `first` that gives its child number `slot`. Gives the private copy
    /// of the producer, and the worker.
    pub fn fuse(&mut self, at: NodeId, slot: usize, first: NodeId) -> (Var, Var) {
        self.record(at, Rule::Fuse { argument: slot as u32 - 1 });
        let ((producer, definition), (consumer, consuming)) =
            self.target(first).zip(self.target(at)).expect("both calls are saturated");
        let around = self.ancestors(at).filter_map(|id| self.defined_name(id));
        let recursive: Vec<Var> = around.filter(|&var| self[self.site(var)].op == Op::Letrec).collect();
        let private_code = self.clone_term(definition, self.generation(at));
        let private = self.fresh(Some(producer), Kind::Value);
        self.replace_uses_within(private_code, producer, private);
        let code = self.clone_term(private_code, self.generation(at));
        let others = self[consuming].binders.iter().enumerate().filter(|&(index, _)| index + 1 != slot);
        self.pass_result_on(code, at, slot, others.map(|(_, &var)| self[var].kind).collect());
        self.set_op(code, self[consuming].op.clone());
        let (worker, place) = (self.fresh(Some(consumer), Kind::Value), self.take(at));
        let group = self.make(Op::Letrec, vec![private, worker], vec![at, private_code, code]);
        self.put(place, group);
        self.opaque.extend(recursive.into_iter().chain([private, worker]));
        self.consumers.insert(consumer);
        self.redirect(at, first, worker, &[]);
        (private, worker)
    }

    pub fn fold(&mut self, at: NodeId, first: NodeId, worker: Var, fixed: &[Option<Op>]) {
        self.record(at, Rule::Fold { worker });
        self.redirect(at, first, worker, fixed);
    }

    fn redirect(&mut self, at: NodeId, first: NodeId, worker: Var, fixed: &[Option<Op>]) {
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
