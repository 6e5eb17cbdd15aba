//! Local rewrites of a `Bind` and of thunks.

use super::Simplifier;
use purec_certs::{Effect, Kind, NodeId, Op, Rule, Var};

/// The most bindings that are done early to save one thunk.
const MOST_FLOATED: usize = 6;
/// Arithmetic on raw values costs so little that more of it is allowed.
const MOST_COMPUTED: usize = 16;
/// Moving a binding costs the checker its size, which would be quadratic in a long list literal.
const LARGEST_FLOATED: usize = 200;

impl Simplifier<'_> {
    /// Gives the node to go on with, if the `Bind` was replaced before its body was visited.
    pub(super) fn visit_bind(&mut self, id: NodeId) -> Option<NodeId> {
        let mut entered = false;
        let deferred = loop {
            if let Some(next) = self.reduce_bind(id) {
                return Some(next);
            }
            let rhs = self.draft.rhs(id);
            if !matches!(self.draft[rhs].op, Op::Join { .. }) && self.reduce(rhs).is_some() {
                continue;
            }
            if let Some(next) = self.case_of_case(id) {
                return Some(next);
            }
            let closure = self.draft.is_function(rhs) || self.draft.is_delay(rhs);
            if closure && self.draft.uses(self.draft[id].binders[0]).len() == 1 {
                break !entered;
            }
            if entered
                || !closure
                    && !matches!(
                        self.draft[rhs].op,
                        Op::Case | Op::Join { .. } | Op::Handle | Op::Region | Op::Catch
                    )
            {
                break false;
            }
            self.visit(rhs);
            entered = true;
        };

        let name = self.draft.defined_name(self.draft.rhs(id));
        if let Some(var) = name {
            self.set_level(var, self.level);
            self.mark_if_evaluated(var);
        }
        self.knowing_result(id, |this| this.visit(this.draft.body(id)));
        if self.draft.removed(id) || self.is_dead(id) {
            return self.tidy_bind(id);
        }
        if let Some(var) = name.filter(|_| deferred) {
            self.visit(self.draft.rhs(id));
            self.mark_if_evaluated(var);
        }
        self.tidy_bind(id)
    }

    fn is_dead(&self, id: NodeId) -> bool {
        let draft = &self.draft;
        draft[id].binders.iter().all(|&var| draft.uses(var).is_empty()) && draft.is_droppable(draft.rhs(id))
    }

    /// Rewrites that remove a `Bind`, or move it, before anything inside is visited.
    fn reduce_bind(&mut self, id: NodeId) -> Option<NodeId> {
        let (body, rhs) = (self.draft.body(id), self.draft.rhs(id));
        if self.is_dead(id) {
            return Some(self.draft.dead_let(id));
        }
        if self.only_returns(id) {
            return Some(self.draft.drop_body(id, Rule::Tail));
        }
        match self.draft[rhs].op {
            Op::Bind | Op::Letrec => Some(self.draft.flatten(id)),
            _ if self.draft.never_returns(rhs) => Some(self.draft.drop_body(id, Rule::Unreachable)),
            _ if self.is_alias(rhs) => {
                self.draft.substitute(rhs);
                Some(body)
            }
            Op::Delay { .. } if self.features.thunks => {
                self.share_immediate_force(id);
                None
            }
            _ => None,
        }
    }

    pub(super) fn is_alias(&self, rhs: NodeId) -> bool {
        (self.features.thunks || !self.draft.is_delay(rhs)) && self.draft.named_atoms(rhs).is_some()
    }

    /// Looks at a `Bind` again, after its body. Always gives `None`: there is no more to visit.
    fn tidy_bind(&mut self, id: NodeId) -> Option<NodeId> {
        if self.draft.removed(id) {
            return None;
        }
        let rhs = self.draft.rhs(id);
        if self.is_dead(id) {
            self.draft.dead_let(id);
        } else if self.only_returns(id) {
            self.draft.drop_body(id, Rule::Tail);
        } else if self.is_alias(rhs) {
            self.draft.substitute(rhs);
        } else if self.draft.is_function(rhs) {
            self.contify(id);
        } else if self.features.thunks
            && matches!(self.draft[rhs].op, Op::Construct(_))
            && !self.inductions.is_open()
            && self.draft.is_closed(id)
        {
            self.draft.lift(id, self.draft.root);
        }
        None
    }

    fn only_returns(&self, id: NodeId) -> bool {
        let (draft, body) = (&self.draft, &self.draft[self.draft.body(id)]);
        let returned = body.children.iter().map(|&atom| draft.variable(atom));
        body.op == Op::Return && returned.eq(draft[id].binders.iter().map(|&var| Some(var)))
    }

    /// When a thunk is forced as soon as it is made, sends its other uses to the value. That leaves one
    /// use, so the thunk goes.
    fn share_immediate_force(&mut self, id: NodeId) {
        let (thunk, next) = (self.draft[id].binders[0], self.draft.body(id));
        if self.draft[next].op != Op::Bind {
            return;
        }
        let force = self.draft.rhs(next);
        if self.draft[force].op == Op::Force && self.draft.subject(force) == Some(thunk) {
            let (value, kept) = (self.draft[next].binders[0], self.draft.body(force));
            for occurrence in self.draft.uses(thunk).to_vec().into_iter().filter(|&it| it != kept) {
                self.draft.use_forced(occurrence, value);
            }
        }
    }

    pub(super) fn mark_if_evaluated(&mut self, var: Var) {
        let Some(rhs) = self.draft.definition(var).filter(|_| self.draft[var].kind == Kind::Lazy) else {
            return;
        };
        let evaluated = match &self.draft[rhs].op {
            Op::Construct(_) | Op::Function { .. } | Op::Force | Op::Region | Op::Catch => true,
            Op::Primitive(primitive) => primitive.signature().result == Some(Kind::Value),
            Op::Call { effect, known: false } => *effect == Effect::Pure,
            Op::Call { .. } => self.draft.target(rhs).is_some_and(|(_, code)| {
                matches!(&self.draft[code].op, Op::Function { results, .. } if results[..] == [Kind::Value])
            }),
            _ => false,
        };
        if evaluated {
            self.draft.mark_evaluated(rhs, var);
        }
    }

    /// Visits with what a `Bind` of a force or a primitive has found out.
    fn knowing_result(&mut self, id: NodeId, visit: impl FnOnce(&mut Self)) {
        let rhs = self.draft.rhs(id);
        let forced =
            self.draft.subject(rhs).filter(|_| self.features.thunks && self.draft[rhs].op == Op::Force);
        if let Some(thunk) = forced {
            let outer = self.facts.forced.insert(thunk, self.draft[id].binders[0]);
            visit(self);
            self.facts.forced.remove(&thunk);
            self.facts.forced.extend(outer.map(|value| (thunk, value)));
        } else if let Some(computation) = self.computation(rhs) {
            let outer = self.facts.computed.insert(computation.clone(), self.draft[id].binders[0]);
            visit(self);
            self.facts.computed.remove(&computation);
            self.facts.computed.extend(outer.map(|result| (computation, result)));
        } else {
            visit(self);
        }
    }

    pub(super) fn undelay(&mut self, id: NodeId) -> Option<NodeId> {
        let value = matches!(self.draft[self.draft.body(id)].op, Op::Construct(_) | Op::Function { .. });
        (value && self.features.thunks).then(|| self.draft.undelay(id))
    }

    /// Removes a thunk that only does a few cheap things and then builds a value, by doing them now.
    pub(super) fn float_from_thunk(&mut self, thunk: NodeId) {
        let draft = &*self.draft;
        let owner = draft
            .place(thunk)
            .filter(|&(parent, slot)| slot > 0 && matches!(draft[parent].op, Op::Bind | Op::Letrec));
        let over = owner.map_or(thunk, |(parent, _)| parent);
        let (mut bindings, mut last) = (Vec::new(), draft.body(thunk));
        let (most, mut built) = (if over == draft.root { 20 * MOST_FLOATED } else { MOST_FLOATED }, 0);
        while matches!(draft[last].op, Op::Bind | Op::Letrec)
            && built < most
            && bindings.len() < most + MOST_COMPUTED
        {
            built += usize::from(draft.is_allocation(draft.rhs(last)));
            bindings.push(last);
            last = draft.body(last);
        }
        let named = |var: Var| {
            draft
                .definition(var)
                .is_some_and(|rhs| draft.is_function(rhs) || draft.constructed(rhs).is_some())
        };
        let value = match draft[last].op {
            Op::Construct(_) | Op::Function { .. } => true,
            Op::Return => owner.is_some() && draft.subject(last).is_some_and(named),
            _ => false,
        };
        let moved = || bindings.iter().flat_map(|&binding| draft.arguments(binding)).copied();
        let cheap =
            |rhs| if draft[over].op == Op::Letrec { draft.is_allocation(rhs) } else { draft.is_cheap(rhs) };
        if !self.features.thunks || !value || !moved().all(cheap) {
            return;
        }
        if moved()
            .any(|rhs| self.large_thunks.contains(&rhs) || draft.size(rhs, LARGEST_FLOATED) > LARGEST_FLOATED)
        {
            self.large_thunks.insert(thunk);
            return;
        }
        for binding in bindings {
            self.draft.lift(binding, over);
        }
        self.undelay(thunk);
    }
}
