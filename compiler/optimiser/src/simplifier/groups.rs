//! The order in which the members of a `Letrec` or `Join` are visited, the globals included.

use super::{ONCE, Simplifier};
use crate::dependencies::Dependencies;
use crate::groups::remove_dead;
use purec_certs::{NodeId, Op, Var};

/// Rounds of choosing one loop breaker in each cycle, before all that are left in cycles become breakers.
const BREAKER_ROUNDS: usize = 6;

impl Simplifier<'_> {
    /// Visits the whole program once.
    pub(super) fn sweep(&mut self) {
        let root = self.draft.root;
        let Some(dependencies) = remove_dead(self.draft, root) else { return };
        self.level = ONCE;
        self.global_sizes =
            dependencies.variables.iter().copied().zip(dependencies.sizes.iter().copied()).collect();
        self.visit_members(root, &dependencies);
    }

    /// Gives the node to go on with, if the group was replaced before it was visited.
    pub(super) fn visit_group(&mut self, id: NodeId) -> Option<NodeId> {
        let body = self.draft.body(id);
        if self.draft[id].op == (Op::Join { recursive: false }) {
            let labels = self.draft[id].binders.to_vec();
            self.unfoldable.extend(&labels);
            self.visit_in_order(id, labels);
            return None;
        }
        let Some(dependencies) = remove_dead(self.draft, id) else { return Some(body) };
        let components = dependencies.components();
        if !matches!(components[..], [(_, true)]) {
            return Some(self.draft.split(id, &components));
        }
        self.visit_members(id, &dependencies);
        if !self.draft.removed(id)
            && self.draft[id].op == Op::Letrec
            && remove_dead(self.draft, id).is_some()
            && self.features.loops
        {
            self.contify(id);
        }
        None
    }

    fn visit_members(&mut self, group: NodeId, dependencies: &Dependencies) {
        let unfoldable = self.choose_unfoldable(group, dependencies);
        for (&var, &unfoldable) in dependencies.variables.iter().zip(&unfoldable) {
            _ = if unfoldable { self.unfoldable.insert(var) } else { self.unfoldable.remove(&var) };
        }
        // Within a cycle, what may be copied comes first.
        let mut order = Vec::new();
        for (mut members, _) in dependencies.components() {
            members.sort_by_key(|&member| !unfoldable[member]);
            order.extend(members.iter().map(|&member| dependencies.variables[member]));
        }
        self.visit_in_order(group, order);
    }

    /// Visits the members that are used several times, then the body, then those that are left of the
    /// ones used once: users before what they use, so that each can still be moved.
    fn visit_in_order(&mut self, group: NodeId, order: Vec<Var>) {
        for &var in &order {
            self.set_level(var, self.level);
            self.tidy_member(var);
        }
        let movable = |var: &Var| self.draft.uses(*var).len() <= 1;
        let (once, shared): (Vec<Var>, Vec<Var>) = order.into_iter().partition(movable);
        shared.into_iter().for_each(|var| self.visit_member(var));
        if !self.draft.removed(group) {
            let body = self.draft.body(group);
            self.visit_definition(
                (group == self.draft.root).then(|| self.draft.size(body, usize::MAX)),
                body,
            );
        }
        once.into_iter().rev().for_each(|var| self.visit_member(var));
        if !self.draft.removed(group) && group != self.draft.root {
            let dead =
                self.draft[group].binders.iter().copied().filter(|&var| self.draft.uses(var).is_empty());
            let dead: Vec<Var> = dead.collect();
            if !dead.is_empty() {
                self.draft.dead_group(group, dead);
            }
        }
    }

    /// `size` is given for a top-level definition.
    fn visit_definition(&mut self, size: Option<usize>, id: NodeId) {
        self.host_size = size.unwrap_or(self.host_size);
        self.visit(id);
    }

    fn visit_member(&mut self, var: Var) {
        if !self.draft.is_bound(var) || self.draft.uses(var).is_empty() {
            return;
        }
        let (site, Some(rhs)) = (self.draft.site(var), self.draft.definition(var)) else { return };
        self.active.insert(var);
        if self.draft[site].op == (Op::Join { recursive: true }) {
            self.repeatedly(|this| this.visit(rhs));
        } else {
            self.visit_definition(self.global_sizes.get(&var).copied(), rhs);
        }
        self.active.remove(&var);
        self.tidy_member(var);
    }

    fn tidy_member(&mut self, var: Var) {
        let Some(rhs) = self.draft.definition(var).filter(|_| self.draft.is_bound(var)) else { return };
        if self.draft.is_delay(rhs) && self.is_alias(rhs) {
            return self.draft.substitute(rhs);
        }
        if self.draft.is_delay(rhs) {
            self.undelay(rhs);
        }
        self.mark_if_evaluated(var);
    }

    /// Which members may be copied to their calls: small ones, less a *loop breaker* in each cycle.
    /// Constructors count as links in a cycle, since a function can be taken out of one.
    fn choose_unfoldable(&self, group: NodeId, dependencies: &Dependencies) -> Vec<bool> {
        let (draft, limit) = (&*self.draft, self.largest_unfolding());
        let members = draft.arguments(group);
        let sizes: Vec<usize> = members
            .iter()
            .zip(&dependencies.sizes)
            .map(|(&rhs, &size)| if draft.is_code(rhs) { size } else { 0 })
            .collect();
        let mut kept: Vec<bool> =
            members.iter().zip(&sizes).map(|(&rhs, &size)| !draft.is_delay(rhs) && size <= limit).collect();
        for (member, used) in dependencies.edges.iter().enumerate() {
            kept[member] &= !used.contains(&member);
        }
        for round in 1..=BREAKER_ROUNDS {
            let cycles: Vec<_> =
                dependencies.components_among(&kept).into_iter().filter(|(_, cyclic)| *cyclic).collect();
            if cycles.is_empty() {
                break;
            }
            for (mut cycle, _) in cycles {
                cycle.sort_by_key(|&member| std::cmp::Reverse(sizes[member]));
                cycle.truncate(if round < BREAKER_ROUNDS { 1 } else { usize::MAX });
                cycle.into_iter().for_each(|member| kept[member] = false);
            }
        }
        kept
    }
}
