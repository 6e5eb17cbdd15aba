//! Local rewrites of branches: known cases, case of case through join points, and functions that can
//! be join points.

use super::Simplifier;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};

/// Code of at most this size is copied to a jump, since it is no larger than the jump.
const TINY: usize = 2;
const SMALL: usize = 12;
/// Case of case gives up on a case larger than this, which keeps a chain of them linear.
const MOST_ARMS: usize = 32;
const LARGEST_CASE: usize = 1000;

impl Simplifier<'_> {
    /// The constructor of an atom, its fields, and the enclosing arm that says so if its definition does not.
    fn known_constructor(&self, atom: NodeId) -> Option<(ConstructorId, Vec<Op>, Option<NodeId>)> {
        let draft = &*self.draft;
        if let Some((constructor, node)) = draft.constructed(atom) {
            return Some((
                constructor,
                draft[node].children.iter().map(|&field| draft[field].op.clone()).collect(),
                None,
            ));
        }
        let arm = *self.facts.arms.get(&draft.variable(atom)?)?;
        let Op::Arm(Some(constructor)) = draft[arm].op else { return None };
        Some((constructor, draft[arm].binders.iter().map(|&field| Op::Var(field)).collect(), Some(arm)))
    }

    pub(super) fn reduce_case(&mut self, id: NodeId) -> Option<NodeId> {
        let Some((constructor, fields, enclosing)) = self.known_constructor(self.draft.body(id)) else {
            return self.drop_idle_case(id);
        };
        let draft = &*self.draft;
        let chosen = draft.arm_for(id, constructor)?;
        let loses_mark = |(&var, field): (&Var, &Op)| {
            draft[var].kind == Kind::Value
                && matches!(field, Op::Var(field) if draft[*field].kind == Kind::Lazy)
        };
        let sound = !draft[chosen].binders.iter().zip(&fields).any(loses_mark);
        sound.then(|| self.draft.known_case(id, enclosing, chosen, &fields))
    }

    fn drop_idle_case(&mut self, id: NodeId) -> Option<NodeId> {
        let &[arm] = self.draft.arguments(id) else { return None };
        self.draft[arm]
            .binders
            .iter()
            .all(|&field| self.draft.uses(field).is_empty())
            .then(|| self.draft.one_arm(id))
    }

    pub(super) fn descend_case(&mut self, id: NodeId) {
        let scrutinee = self.draft.subject(id);
        if self.features.branches && scrutinee.is_some_and(|var| self.draft.uses(var).len() > 1) {
            self.name_last_arm(id);
        }
        for arm in self.draft.arguments(id).to_vec() {
            let known = scrutinee.filter(|_| self.draft[arm].op != Op::Arm(None));
            let outer = known.and_then(|var| self.facts.arms.insert(var, arm));
            self.visit(self.draft.body(arm));
            if let Some(var) = known {
                self.facts.arms.remove(&var);
                self.facts.arms.extend(outer.map(|arm| (var, arm)));
            }
        }
        self.drop_idle_case(id);
    }

    /// A default arm that stands for one constructor tells more if it names it.
    fn name_last_arm(&mut self, case: NodeId) {
        let draft = &*self.draft;
        let (arms, pattern) =
            (draft.arguments(case), |&arm: &NodeId| if let Op::Arm(it) = draft[arm].op { it } else { None });
        let (Some(first), Some(&last)) = (pattern(&arms[0]), arms.last()) else { return };
        if pattern(&last).is_none() && draft.family(first).len() == arms.len() {
            let tag = arms
                .iter()
                .zip(0..)
                .find(|&(arm, tag)| pattern(arm).is_none_or(|it| it.tag != tag))
                .map_or(0, |it| it.1);
            self.draft.last_arm(last, case, ConstructorId { tag, ..first });
        }
    }

    /// Whether a returned variable has been scrutinised on the way to its return.
    fn was_scrutinised(&self, atom: NodeId) -> bool {
        let draft = &*self.draft;
        let tells = |id: NodeId| {
            matches!(draft[id].op, Op::Arm(Some(_)))
                && draft.parent(id).and_then(|case| draft.subject(case)) == draft.variable(atom)
        };
        draft.variable(atom).is_some()
            && std::iter::successors(draft.parent(atom), |&id| draft.tail_parent(id)).take(16).any(tells)
    }

    /// The position among `variables` of the one that an expression scrutinises, calls or forces.
    fn consumed(&self, id: NodeId, variables: &[Var]) -> Option<usize> {
        let subject = self
            .draft
            .subject(id)
            .filter(|_| matches!(self.draft[id].op, Op::Case | Op::Call { .. } | Op::Force))?;
        variables.iter().position(|&var| var == subject)
    }

    /// Whether the expression `consumer` would reduce if it were given what this tail or atom gives.
    fn feeds(&self, given: NodeId, consumer: NodeId) -> bool {
        let draft = &*self.draft;
        let definition = draft.atom_definition(given).unwrap_or(given);
        match draft[consumer].op {
            Op::Case => draft.constructed(given).is_some() || self.was_scrutinised(given),
            Op::Force => draft.is_allocation(definition),
            _ => draft.is_function(definition) || draft.is_call(definition),
        }
    }

    /// When a `Bind` of a branching term is followed by something that some branch would resolve, makes
    /// that a join point. `reduce_jump` then brings the two together.
    pub(super) fn case_of_case(&mut self, id: NodeId) -> Option<NodeId> {
        let draft = &*self.draft;
        let (variables, body, rhs) = (&draft[id].binders, draft.body(id), draft.rhs(id));
        if !self.features.branches || !matches!(draft[rhs].op, Op::Case | Op::Join { .. }) {
            return None;
        }
        let tails: Vec<NodeId> = draft.tails(rhs).filter(|&tail| !draft.never_returns(tail)).collect();
        let given = |tail: NodeId, index: usize| {
            if draft[tail].op == Op::Return { draft[tail].children[index] } else { tail }
        };
        let resolves = |consumer: NodeId| {
            let fused =
                self.fused_slot(consumer).and_then(|slot| draft.variable(draft[consumer].children[slot]));
            fused.is_some_and(|var| variables.contains(&var))
                || self
                    .consumed(consumer, variables)
                    .is_some_and(|index| tails.iter().any(|&tail| self.feeds(given(tail, index), consumer)))
        };
        let boxed = |index| {
            let is_box = |&tail: &NodeId| {
                draft.constructed(given(tail, index)).is_some_and(|(id, _)| crate::thunks::is_box(id))
            };
            tails.iter().any(is_box)
        };
        let trivial = matches!(draft[body].op, Op::Return | Op::Jump | Op::Case) && draft.size(body, 1) <= 1;
        let straight = tails.len() <= 1 && draft[rhs].op == Op::Case;
        if trivial || straight || resolves(body) {
            return Some(self.draft.absorb(id));
        }
        let within = |&id: &NodeId| draft.ancestors(id).take(64).any(|it| it == draft.rhs(body));
        let confined = || variables.iter().all(|&var| draft.uses(var).iter().all(within));
        if draft[body].op == Op::Bind && resolves(draft.rhs(body)) && confined() {
            self.draft.sink(id, self.draft.rhs(body));
            self.draft.absorb(id);
            return Some(body);
        }
        if (0..variables.len()).any(boxed) {
            Some(self.draft.absorb(id))
        } else {
            self.bring_consumer_in(id, &tails)
        }
    }

    pub(super) fn reduce_jump(&mut self, id: NodeId) -> Option<NodeId> {
        let (label, point) = self.draft.target(id)?;
        let (draft, body) = (&*self.draft, self.draft.body(point));
        let looping = draft[draft.site(label)].op == Op::Join { recursive: true };
        if self.active.contains(&label) {
            return None;
        }
        // The exit of a loop stays outside it, where it is known to run once.
        if draft.uses(label).len() == 1 && (looping || self.level_of(label) == self.level) {
            return Some(self.draft.contract(id, label, point));
        }
        if !self.features.branches || looping && !(self.unfoldable.contains(&label) && self.may_copy(id)) {
            return None;
        }
        // A copy of a fork would have two jumps in it, each of which might be copied in turn.
        let forks = || draft.walk(body).filter(|&it| draft[it].op == Op::Jump).count() > 1;
        // A thunk that a point shares with the code before it could not be fused away.
        let limit = if self.is_fusing() && draft.uses(label).len() <= 3 { SMALL } else { TINY };
        if draft.size(body, limit) <= limit && !forks() {
            return Some(self.draft.unfold(id, point));
        }
        let argument = draft.arguments(id)[self.consumed(body, &draft[point].binders)?];
        let resolves = draft[body].op == Op::Case && self.known_constructor(argument).is_some();
        (resolves && !looping && self.outline_arms(label, point)).then(|| self.draft.unfold(id, point))
    }

    /// Makes each large arm of the case that is a point's body a point of its own, so that the case is
    /// cheap to copy. Says whether it now is.
    fn outline_arms(&mut self, label: Var, point: NodeId) -> bool {
        let draft = &*self.draft;
        let case = draft.body(point);
        let large: Vec<NodeId> =
            draft.arguments(case).iter().copied().filter(|&arm| draft.size(draft.body(arm), 1) > 1).collect();
        if draft.arguments(case).len() > MOST_ARMS
            || large.iter().any(|&arm| draft.is_function(draft.body(arm)))
            || draft.size(case, LARGEST_CASE) > LARGEST_CASE
        {
            return false;
        }
        for arm in large {
            let body = self.draft.body(arm);
            let parameters = self
                .draft
                .free_locals(body)
                .filter(|&var| [point, arm].contains(&self.draft.site(var)))
                .collect();
            let outlined = self.draft.outline(body, label, parameters);
            self.set_level(outlined, self.level_of(label));
        }
        true
    }

    /// Turns a binding of functions into join points, if all their calls return to one place.
    pub(super) fn contify(&mut self, binding: NodeId) {
        let Some((calls, target)) = self.continuation(binding).filter(|_| self.features.branches) else {
            return;
        };
        if target != binding {
            self.draft.sink(binding, target);
        }
        self.draft.contify(binding, &calls);
    }

    /// The calls of a binding's functions, and the expression that those from outside are all tails of.
    fn continuation(&self, binding: NodeId) -> Option<(Vec<NodeId>, NodeId)> {
        let draft = &*self.draft;
        let functions = draft.arguments(binding);
        functions.iter().all(|&function| draft[function].op == draft[functions[0]].op).then_some(())?;
        let (mut calls, mut target) = (Vec::new(), None);
        for &var in &draft[binding].binders {
            calls.extend(draft.all_calls(var)?);
        }
        for &call in &calls {
            let climb =
                std::iter::successors(Some(call), |&id| draft.tail_parent(id).filter(|_| id != binding));
            let top = climb.last()?;
            let internal =
                top != binding && draft.parent(top).is_some_and(|parent| functions.contains(&parent));
            (internal || *target.get_or_insert(top) == top).then_some(())?;
        }
        let target = target.filter(|&target| draft[target].op != Op::Point)?;
        let outside =
            draft.ancestors(target).take_while(|&id| id != binding).all(|id| !functions.contains(&id));
        outside.then_some((calls, target))
    }
}
