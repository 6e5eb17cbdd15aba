//! Rewrites of Core's lambdas.

use crate::draft::Draft;
use purec_certs::{NodeId, Op, Rule, Var};

impl Draft {
    /// Replaces a use of a variable by a copy of its definition.
    pub fn inline(&mut self, at: NodeId, definition: NodeId) -> NodeId {
        self.record(at, Rule::Inline);
        let copy = self.clone_term(definition, self.generation(at));
        self.swap_in(at, copy);
        self.delete(at);
        copy
    }

    pub fn beta(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::Beta);
        let lambda = self.body(at);
        let (mut parameters, mut arguments) = (self[lambda].binders.to_vec(), self.arguments(at).to_vec());
        let matched = parameters.len().min(arguments.len());
        let (unmatched, mut surplus) = (parameters.split_off(matched), arguments.split_off(matched));
        let (place, mut result) = (self.take(at), self.body(lambda));
        if !unmatched.is_empty() {
            result = self.make(Op::Lambda, unmatched, vec![result]);
        }
        if !surplus.is_empty() {
            surplus.insert(0, result);
            result = self.make(Op::Apply, Vec::new(), surplus);
        }
        while let (Some(parameter), Some(argument)) = (parameters.pop(), arguments.pop()) {
            result = self.make(Op::Let, vec![parameter], vec![result, argument]);
        }
        self.put(place, result)
    }

    /// Replaces a use of a recursive function by a lambda around a loop without the constant parameters.
    pub fn specialise(&mut self, at: NodeId, function: Var, definition: NodeId, constant: &[bool]) -> NodeId {
        self.record(at, Rule::Specialise { constant: constant.to_vec() });
        let copy = self.clone_term(definition, self.generation(at));
        let local = self.twin(function);
        let recursive: Vec<NodeId> =
            self.walk(copy).filter(|&id| self.variable(id) == Some(function)).collect();
        for callee in recursive {
            let call = self.parent(callee).expect("the function does not escape");
            let mut kept = vec![callee];
            for (position, argument) in self.arguments(call).to_vec().into_iter().enumerate() {
                if constant.get(position) == Some(&true) {
                    self.delete(argument)
                } else {
                    kept.push(argument)
                }
            }
            self.set_op(callee, Op::Var(local));
            if kept.len() == 1 { _ = self.swap_in(call, callee) } else { self.set_children(call, kept) }
        }
        let mut outer = self[copy].binders.clone();
        let (mut inner, mut first_call) = (Vec::new(), vec![local]);
        for position in (0..outer.len()).filter(|&position| !constant[position]) {
            inner.push(outer[position]);
            outer[position] = self.twin(outer[position]);
            first_call.push(outer[position]);
        }
        self.set_binders(copy, inner);
        let first_call = self.make_using(Op::Apply, first_call);
        let group = self.make(Op::Letrec, vec![local], vec![first_call, copy]);
        let lambda = self.make(Op::Lambda, outer, vec![group]);
        self.swap_in(at, lambda);
        self.delete(at);
        lambda
    }
}
