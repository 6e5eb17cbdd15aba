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

    /// The pure call whose result is only used as the child number `slot` of `call`, if it may be put off
    /// until then.
    pub fn producer(&self, call: NodeId, slot: usize) -> Option<(Var, NodeId)> {
        let var = self.variable(self[call].children[slot]).filter(|&var| self.uses(var).len() == 1)?;
        let first = self
            .definition(var)
            .filter(|&id| matches!(self[id].op, Op::Call { effect: Effect::Pure, .. }))?;
        self.follows_safely(call, self.site(var)).then_some((var, first))
    }

    /// Whether `start` comes soon after the binding `site`, with nothing between them that could get stuck.
    pub fn follows_safely(&self, start: NodeId, site: NodeId) -> bool {
        const FURTHEST: usize = 64;
        let safe = |&rhs: &NodeId| self.is_inert(rhs) || self[rhs].op == Op::Force;
        for (parent, slot) in self.ancestors(start).take(FURTHEST).filter_map(|id| self.place(id)) {
            match self[parent].op {
                _ if parent == site => return true,
                Op::Bind if slot == 1 => {}
                Op::Bind | Op::Letrec if slot == 0 && self.arguments(parent).iter().all(safe) => {}
                _ => return false,
            }
        }
        false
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
}
