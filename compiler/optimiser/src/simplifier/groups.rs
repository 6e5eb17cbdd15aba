//! The order in which the members of a `Letrec` or `Join` are visited, the globals included.

use super::{ONCE, Simplifier};
use crate::dependencies::Dependencies;
use crate::groups::remove_dead;
use purec_certs::{NodeId, Op, Var};
use rustc_hash::FxHashSet;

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
        self.settled = self.find_settled(&dependencies);
        self.visit_members(root, &dependencies);
    }

    /// The globals that a visit would not change: neither they nor those that they use have changed since
    /// one with these features. The others are noted as visited now.
    fn find_settled(&mut self, globals: &Dependencies) -> FxHashSet<Var> {
        let (now, features) = (self.draft.tick(), self.features.bits());
        let mut news = Vec::with_capacity(globals.variables.len());
        for (position, &var) in globals.variables.iter().enumerate() {
            let stamp = self.draft.stamp(self.draft.arguments(self.draft.root)[position]);
            let is_single = self.draft.uses(var).len() == 1;
            let memo = self.draft.changes.memos.entry(var).or_default();
            memo.news = (if is_single && !memo.news.1 { now - 1 } else { memo.news.0 }.max(stamp), is_single);
            news.push(memo.news.0);
        }
        let mut settled = FxHashSet::default();
        for (position, &var) in globals.variables.iter().enumerate() {
            let latest =
                globals.edges[position].iter().fold(news[position], |latest, &used| latest.max(news[used]));
            let visit = &mut self.draft.changes.memos.entry(var).or_default().visit;
            let seen = visit.filter(|(time, _)| latest < *time).map(|(_, seen)| seen);
            if seen.is_some_and(|seen| features & !seen == 0) {
                settled.insert(var);
            } else {
                *visit = Some((now, features | seen.unwrap_or(0)));
            }
        }
        settled
    }

    /// Has the next sweep visit the global around a node, whose call could not have what it wanted in this one.
    pub(super) fn come_back(&mut self, id: NodeId) {
        let top = self.draft.ancestors(id).take_while(|&it| it != self.draft.root).last();
        let global = top.and_then(|top| self.draft.defined_name(top));
        global
            .and_then(|var| self.draft.changes.memos.get_mut(&var))
            .into_iter()
            .for_each(|memo| memo.visit = None);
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
        if !self.draft.is_bound(var) || self.draft.uses(var).is_empty() || self.settled.contains(&var) {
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
