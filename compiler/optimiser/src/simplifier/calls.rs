//! Local rewrites of calls: moving or copying a function's body, and regrouping arguments.

use super::{ONCE, Simplifier};
use purec_certs::{Effect, NodeId, Op, Var};

const CURRIED: Op = Op::Call { effect: Effect::Pure, known: false };

impl Simplifier<'_> {
    pub(super) fn reduce_call(&mut self, id: NodeId) -> Option<NodeId> {
        let callee = self.draft.subject(id)?;
        let Some(code) = self.draft.definition(callee).filter(|&rhs| self.draft.is_function(rhs)) else {
            return self.reduce_call_of_result(id);
        };
        if !self.draft.saturates(id, code) {
            let pure = self.draft[id].op == CURRIED
                && matches!(self.draft[code].op, Op::Function { effect: Effect::Pure, .. });
            return (pure && self.features.regroup).then(|| self.draft.saturate(id, code));
        }
        if !self.active.contains(&callee) {
            if self.draft.uses(callee).len() == 1
                && !self.draft.is_fixed(callee)
                && self.host_takes(callee, code)
            {
                return Some(self.draft.contract(id, callee, code));
            }
            if self.features.unfold && self.worth_unfolding(id, callee, code) {
                return Some(self.draft.unfold(id, code));
            }
        }
        self.fuse(id, callee, code).or_else(|| self.call_worker(id, self.specialisation(id)?))
    }

    fn reduce_call_of_result(&mut self, id: NodeId) -> Option<NodeId> {
        let (between, first) = self.draft.producer(id, 0)?;
        if self.draft.target(first).is_some() {
            return self.call_worker(id, self.application(id)?);
        }
        let unknown = !self
            .draft
            .atom_definition(self.draft.body(first))
            .is_some_and(|rhs| self.draft.is_function(rhs));
        let curried = self.draft[id].op == CURRIED && self.draft[first].op == CURRIED;
        (self.features.regroup && unknown && curried).then(|| self.draft.merge_calls(id, between, first))
    }

    pub(super) fn merge_functions(&mut self, id: NodeId) {
        let draft = &*self.draft;
        let curried = |id: NodeId| draft.is_plain(id) && !draft[id].binders.is_empty();
        let fixed = draft.defined_name(id).is_some_and(|var| draft.is_fixed(var));
        if self.features.regroup && curried(id) && curried(draft.body(id)) && !fixed {
            self.draft.merge_functions(id);
        }
    }

    pub(super) fn largest_unfolding(&self) -> usize {
        3 * self.options.inline_size as usize
    }

    pub(super) fn may_copy(&self, call: NodeId) -> bool {
        self.draft.generation(call) < self.options.inline_depth && self.draft.nodes.len() < self.node_limit
    }

    fn worth_unfolding(&mut self, call: NodeId, callee: Var, code: NodeId) -> bool {
        /// A definition past this size takes no more copies than are as small as their calls.
        const FULL_HOST: usize = 3000;
        let draft = &*self.draft;
        if draft[draft.site(callee)].op == Op::Letrec && !self.unfoldable.contains(&callee) {
            return false;
        }
        let (ordinary, size) =
            (self.options.inline_size as usize, draft.size(draft.body(code), self.largest_unfolding()));
        let mut parameters = draft[code].binders.iter().zip(draft.arguments(call));
        let limit = if self.host_size > FULL_HOST
            || draft.tails(draft.body(code)).all(|tail| draft.never_returns(tail))
        {
            0
        } else if parameters.any(|(&parameter, &argument)| self.would_reduce(parameter, argument)) {
            self.largest_unfolding()
        } else if self.result_is_consumed(call) {
            3 * ordinary / 2
        } else if self.level == ONCE {
            0
        } else {
            ordinary
        };
        let worth = size <= limit.max(ordinary.min(draft.arguments(call).len() + 2));
        if worth && !self.may_copy(call) {
            self.come_back(call);
            return false;
        }
        let worth = worth && self.spend_on_copy(callee, size);
        self.host_size += if worth { size } else { 0 };
        worth
    }

    /// Whether a copy of this size is within what a global may have. That stops a driver that is shared by
    /// a thousand callers from being copied into each, and costs small functions nothing.
    pub(super) fn spend_on_copy(&mut self, function: Var, size: usize) -> bool {
        const ALLOWANCE: usize = 2500;
        let excess = size.saturating_sub(self.options.inline_size as usize);
        if excess == 0 || !self.draft.is_global(function) {
            return true;
        }
        let name = self.draft[function].name.clone();
        let spent = self.draft.copied.entry(name).or_default();
        let is_within = *spent < ALLOWANCE;
        *spent += if is_within { excess } else { 0 };
        is_within
    }

    /// Whether the argument is a known constructor or function, which the callee looks at.
    fn would_reduce(&self, parameter: Var, argument: NodeId) -> bool {
        let draft = &*self.draft;
        let function = draft.atom_definition(argument).is_some_and(|rhs| draft.is_function(rhs));
        let inspects = |&id: &NodeId| {
            draft.place(id).is_some_and(|(user, slot)| {
                slot == 0 && matches!(draft[user].op, Op::Force | Op::Case | Op::Call { .. })
            })
        };
        function && !draft.uses(parameter).is_empty()
            || draft.constructed(argument).is_some() && draft.uses(parameter).iter().any(inspects)
    }

    /// Whether what a call gives is at once scrutinised or called.
    fn result_is_consumed(&self, call: NodeId) -> bool {
        let draft = &*self.draft;
        let consumes = |&id: &NodeId| {
            draft
                .place(id)
                .is_some_and(|(user, slot)| slot == 0 && matches!(draft[user].op, Op::Case | Op::Call { .. }))
        };
        draft.defined_name(call).is_some_and(|var| draft.uses(var).iter().any(consumes))
    }
}
