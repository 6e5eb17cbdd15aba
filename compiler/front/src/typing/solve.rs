//! The solver. It takes each wanted constraint as far as it goes, and again while unknowns are bound.

use super::Checker;
use super::evidence::{Evidence, EvidenceId, Givens, Origin, Wanted};
use super::facts::Facts;
use super::store::{Generics, Node, Type};
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits::{self, deeper};
use crate::tables::Sort;
use crate::world::{ClassId, TypeId};
use rustc_hash::FxHashMap;
use std::mem::{replace, take};
use std::rc::Rc;

#[derive(Default)]
pub struct State {
    /// For an implication: itself, which keeps the key alive, the count of bindings, and its facts then.
    pub facts: FxHashMap<*const Givens, (Rc<Givens>, u64, Rc<Facts>)>,
    pub nothing: Rc<Facts>,
    /// Whether nothing else can decide the unknowns, so that even untouchable ones may be bound.
    pub guessing: bool,
    /// Whether a reduction went too deep.
    pub overflowed: bool,
    stuck: Vec<Wanted>,
    /// Instances applied for the current constraint.
    applied: usize,
}

impl Checker<'_> {
    /// Gives the constraints that wait for some unknown type, or that have no solution.
    pub(super) fn solve(&mut self, mut wanted: Vec<Wanted>) -> Result<Vec<Wanted>> {
        self.solver.facts.clear();
        for _ in 0..limits::INSTANCES {
            let before = self.world.store.bindings;
            // Equalities go first, since they decide the types that the rest are about.
            wanted.sort_by_key(|each| self.world.store.head(each.constraint) != Some(TypeId::EQUAL));
            for each in wanted {
                self.solver.applied = 0;
                self.step(each)?;
            }
            wanted = take(&mut self.solver.stuck);
            self.merge(&mut wanted);
            if self.world.store.bindings == before {
                self.improve(&wanted);
            }
            if wanted.is_empty() || self.world.store.bindings == before {
                return Ok(wanted);
            }
        }
        refuse(wanted[0].span, format!("solving this takes more than {} rounds", limits::INSTANCES))
    }

    /// Keeps one of each set of constraints that are plainly the same.
    fn merge(&mut self, wanted: &mut Vec<Wanted>) {
        let mut seen = FxHashMap::default();
        wanted.retain(|each| {
            let store = &self.world.store;
            let (head, arguments) = store.spine(each.constraint);
            let arguments: Vec<_> = arguments.into_iter().map(|argument| store.resolve(argument)).collect();
            let first = *seen
                .entry((head, arguments, each.place.givens.as_ref().map(Rc::as_ptr)))
                .or_insert(each.evidence);
            if first != each.evidence {
                self.world.solutions.set(each.evidence, Evidence::Same(first));
            }
            first == each.evidence
        });
    }

    pub(super) fn postpone(&mut self, wanted: Wanted) -> Result<()> {
        self.solver.stuck.push(wanted);
        Ok(())
    }

    pub(super) fn solved(&mut self, wanted: &Wanted, evidence: Evidence) -> Result<()> {
        self.world.solutions.set(wanted.evidence, evidence);
        Ok(())
    }

    /// Works on constraints that the solution of `parent` needs.
    pub(super) fn descend(&mut self, parent: &Wanted, constraints: &[Type]) -> Result<Vec<EvidenceId>> {
        if constraints.is_empty() {
            return Ok(Vec::new());
        }
        self.solver.applied += 1;
        if parent.depth >= limits::INSTANCE_DEPTH {
            return refuse(
                parent.span,
                format!("this needs instances nested more than {} deep", limits::INSTANCE_DEPTH),
            );
        }
        if self.solver.applied > limits::INSTANCES || self.world.solutions.count() > limits::NODES {
            let (one, all) = (limits::INSTANCES, limits::NODES);
            return refuse(
                parent.span,
                format!("this needs too many instances: over {one} for one constraint, or {all} in all"),
            );
        }
        let shared = Rc::new(parent.clone());
        let parts = constraints.iter().map(|&constraint| {
            let evidence = self.world.solutions.add(Evidence::Open);
            let part = Wanted {
                constraint,
                evidence,
                parent: Some(shared.clone()),
                depth: parent.depth + 1,
                ..parent.clone()
            };
            deeper(|| self.step(part)).map(|()| evidence)
        });
        parts.collect()
    }

    /// The evidence of a constraint that is being solved already, further up.
    pub(super) fn ancestor(&mut self, wanted: &Wanted) -> Option<EvidenceId> {
        let mut ancestors = std::iter::successors(wanted.parent.as_deref(), |each| each.parent.as_deref());
        ancestors
            .find(|each| self.world.store.equal(each.constraint, wanted.constraint))
            .map(|each| each.evidence)
    }

    fn step(&mut self, mut wanted: Wanted) -> Result<()> {
        let facts = self.facts(&wanted.place);
        if self.world.store.head(wanted.constraint) != Some(TypeId::EQUAL) {
            wanted.constraint = self.normalise(wanted.constraint, &facts);
        }
        self.check_progress(&wanted)?;
        let (head, arguments) =
            (self.world.store.head(wanted.constraint), self.world.store.spine(wanted.constraint).1);
        match (head, &arguments[..]) {
            (Some(TypeId::EQUAL), &[one, other]) => {
                self.solved(&wanted, Evidence::Equality)?;
                self.equate(&wanted, one, other, &facts)
            }
            (Some(TypeId::COERCIBLE), &[one, other]) => self.coerce(wanted, one, other, &facts),
            (Some(head), &[own]) if matches!(self.world[head].sort, Sort::Implicit) => {
                self.implicit(wanted, head, own, &facts)
            }
            _ if self.world.as_tuple(wanted.constraint).is_some() => {
                let components = self.descend(&wanted, &arguments)?;
                self.solved(&wanted, Evidence::Tuple(components))
            }
            _ if self.world.store.scheme(wanted.constraint).is_some() => {
                let outer = (replace(&mut self.place, wanted.place.clone()), self.floor);
                let (body, parameters) = self.skolemise(wanted.constraint, &[], wanted.span);
                let place = replace(&mut self.place, outer.0);
                self.floor = outer.1;
                let body = self.descend(&Wanted { place, ..wanted.clone() }, &[body])?[0];
                self.solved(&wanted, Evidence::Function(parameters, body))
            }
            _ => self.dictionary(wanted, &facts),
        }
    }

    fn check_progress(&mut self, wanted: &Wanted) -> Result<()> {
        if take(&mut self.solver.overflowed) {
            return Err(Problem::new(
                wanted.span,
                format!("reducing a type family here goes more than {} deep", limits::REDUCTION_DEPTH),
            ));
        }
        self.world.store.check_limits(wanted.span)
    }

    fn floor_under(&self, facts: &Facts) -> u32 {
        if self.solver.guessing { 0 } else { facts.floor }
    }

    /// Solves a part of an equality. What is left of it is postponed with evidence that nothing uses.
    pub(super) fn equate(&mut self, wanted: &Wanted, one: Type, other: Type, facts: &Facts) -> Result<()> {
        let (expected, found) = if let Origin::Mismatch(expected, found) = wanted.origin {
            (expected, found)
        } else {
            (one, other)
        };
        let mut unifier = self.unifier(self.floor_under(facts), facts.has_equalities());
        let outcome = self.world.store.unify(one, other, &mut unifier);
        outcome.map_err(|clash| self.mismatch(expected, found, clash, wanted.span))?;
        for (one, other) in unifier.deferred {
            let normal = [one, other].map(|side| self.normalise(side, facts));
            self.check_progress(wanted)?;
            let store = &mut self.world.store;
            let is_same = |store: &mut super::store::Store, [a, b]: [Type; 2]| {
                store.equal(a, normal[0]) && store.equal(b, normal[1])
            };
            // An untouchable unknown keeps its side as it was, which makes sense outside the givens too.
            let is_untouchable =
                [one, other].iter().any(|side| store.level(*side).is_some_and(|level| level < unifier.floor));
            if store.equal(normal[0], normal[1])
                || facts.unusable.iter().any(|&(a, b)| is_same(store, [a, b]) || is_same(store, [b, a]))
            {
                continue;
            }
            if !is_untouchable && !is_same(store, [one, other]) {
                deeper(|| self.equate(wanted, normal[0], normal[1], facts))?;
                continue;
            }
            let (constraint, evidence) =
                (self.relation(TypeId::EQUAL, one, other), self.world.solutions.add(Evidence::Open));
            self.postpone(Wanted {
                constraint,
                evidence,
                origin: Origin::Mismatch(expected, found),
                ..wanted.clone()
            })?;
        }
        Ok(())
    }

    fn implicit(&mut self, wanted: Wanted, parameter: TypeId, own: Type, facts: &Facts) -> Result<()> {
        let is_stack =
            self.world.store.head(own).is_some_and(|head| self.world.standard_name(head) == "CallStack");
        let visible = &facts.dictionaries[if is_stack { 0 } else { facts.implicits_from }..];
        let given =
            visible.iter().rfind(|(given, _)| self.world.store.head(*given) == Some(parameter)).copied();
        if let Some((given, _)) = given {
            self.equate(&wanted, given, wanted.constraint, facts)?;
        }
        match (given, wanted.origin) {
            (_, Origin::Use(function)) if is_stack => {
                let call = (self.world[function].name.clone(), wanted.span, self.module);
                self.solved(&wanted, Evidence::CallStack(Some(call), given.map(|(_, rest)| rest)))
            }
            (Some((_, evidence)), _) => self.solved(&wanted, Evidence::Same(evidence)),
            (None, _) if is_stack => self.solved(&wanted, Evidence::CallStack(None, None)),
            (None, _) => self.postpone(wanted),
        }
    }

    /// A class constraint, or one whose head is not known.
    fn dictionary(&mut self, wanted: Wanted, facts: &Facts) -> Result<()> {
        let constraint = wanted.constraint;
        if let Some((_, given)) =
            facts.dictionaries.iter().rfind(|(given, _)| self.world.store.equal(*given, constraint))
        {
            return self.solved(&wanted, Evidence::Same(*given));
        }
        if let Some(ancestor) = self.ancestor(&wanted) {
            self.world.solutions.recursive.insert(ancestor);
            return self.solved(&wanted, Evidence::Same(ancestor));
        }
        if self.apply_quantified(&wanted, facts)? {
            return Ok(());
        }
        let Some(class) = self.world.class_of(constraint) else { return self.postpone(wanted) };
        let mut found = self.world.instance_for(self.module, class, constraint);
        if found.is_none() && self.world.generate_instance(self.module, class, constraint).is_some() {
            found = self.world.instance_for(self.module, class, constraint);
        }
        // A given comes before an instance, so the choice waits while one may yet be the same.
        let is_unknown = |node| matches!(node, Node::Unknown { .. });
        let mut may_be_given = || {
            facts.dictionaries.iter().any(|(given, _)| {
                self.world.class_of(*given) == Some(class)
                    && self.world.store.unifiable(*given, constraint, is_unknown, &mut Vec::new())
            })
        };
        let Some((instance, choices)) = found.filter(|_| self.solver.guessing || !may_be_given()) else {
            return self.postpone(wanted);
        };
        let mut substitution =
            self.world.store.substitution(choices, Generics::Unknown { level: wanted.place.level });
        let context = substitution.all(&self.world.instances[instance.0 as usize].context);
        let parts = self.descend(&wanted, &context)?;
        self.solved(&wanted, Evidence::Instance(instance, parts))
    }

    /// Whether a given such as `forall a. Eq a => Eq (f a)` solves the constraint.
    pub(super) fn apply_quantified(&mut self, wanted: &Wanted, facts: &Facts) -> Result<bool> {
        for (given, function) in facts.quantified.iter().rev() {
            let scheme = self.world.store.flattened(*given);
            for (head, path) in self.world.closure(scheme.body) {
                let mut choices = Vec::new();
                if self.world.store.matches(head, wanted.constraint, &mut choices) {
                    let level = wanted.place.level;
                    let context = self
                        .world
                        .store
                        .substitution(choices, Generics::Unknown { level })
                        .all(&scheme.context);
                    let mut evidence = Evidence::Apply(*function, self.descend(wanted, &context)?);
                    for (class, field) in path {
                        evidence = Evidence::Superclass(self.world.solutions.add(evidence), class, field);
                    }
                    return self.solved(wanted, evidence).map(|()| true);
                }
            }
        }
        Ok(false)
    }

    /// Binds unknowns as functional dependencies and injectivity demand. Nothing rests on these
    /// equalities, so one that fails is left for its constraint to report.
    fn improve(&mut self, wanted: &[Wanted]) {
        let mut earlier: Vec<Type> = Vec::new();
        for each in wanted {
            let facts = self.facts(&each.place);
            let mut pairs = Vec::new();
            for (constraint, _) in self.world.closure(each.constraint) {
                let constraint = self.normalise(constraint, &facts);
                let (head, arguments) =
                    (self.world.store.head(constraint), self.world.store.spine(constraint).1);
                match (head.map(|head| &self.world[head].sort), &arguments[..]) {
                    (_, &[one, other]) if head == Some(TypeId::EQUAL) => {
                        pairs.push((one, other));
                        pairs.extend(self.world.invert(one, other, each.place.level));
                        pairs.extend(self.world.invert(other, one, each.place.level));
                        for given in facts
                            .rewrites
                            .iter()
                            .filter(|(from, _)| matches!(self.world.store.node(*from), Node::Family(..)))
                            .collect::<Vec<_>>()
                        {
                            if self.world.store.equal(given.1, other) {
                                pairs.extend(self.world.invert(one, given.0, each.place.level));
                            }
                        }
                    }
                    (Some(&Sort::Class(class)), _) if !self.world[class].dependencies.is_empty() => {
                        let givens = facts.dictionaries.iter().map(|(given, _)| *given);
                        self.dependencies(
                            class,
                            constraint,
                            givens.chain(earlier.iter().copied()),
                            each,
                            &mut pairs,
                        );
                        earlier.push(constraint);
                    }
                    (Some(Sort::Implicit), _) => {
                        pairs.extend(
                            earlier
                                .iter()
                                .find(|other| self.world.store.head(**other) == head)
                                .map(|other| (*other, constraint)),
                        );
                        earlier.push(constraint);
                    }
                    _ => {}
                }
            }
            for (one, other) in pairs {
                let mut unifier = self.unifier(self.floor_under(&facts), true);
                let _ = self.world.store.unify(one, other, &mut unifier);
            }
        }
    }

    fn dependencies(
        &mut self,
        class: ClassId,
        constraint: Type,
        others: impl Iterator<Item = Type>,
        wanted: &Wanted,
        pairs: &mut Vec<(Type, Type)>,
    ) {
        let others: Vec<_> = others.filter(|other| self.world.class_of(*other) == Some(class)).collect();
        let instances = self.world[class].instances.values().flatten();
        let heads: Vec<_> = instances.map(|id| self.world[*id].head).collect();
        for [from, to] in self.world[class].dependencies.clone().iter() {
            let store = &mut self.world.store;
            let own = [from, to].map(|side| store.select(constraint, side));
            for other in &others {
                let other = [from, to].map(|side| store.select(*other, side));
                if store.equal(own[0], other[0]) {
                    pairs.push((other[1], own[1]));
                }
            }
            let mut found = Vec::new();
            for head in &heads {
                let (head, mut choices) = ([from, to].map(|side| store.select(*head, side)), Vec::new());
                if store.matches(head[0], own[0], &mut choices) {
                    found.push((head[1], choices));
                }
            }
            for (determined, choices) in found {
                // An instance that fits already has nothing to add but new names for the unknowns.
                if !store.matches(determined, own[1], &mut choices.clone()) {
                    let level = wanted.place.level;
                    pairs.push((
                        own[1],
                        store.substitution(choices, Generics::Unknown { level }).apply(determined),
                    ));
                }
            }
        }
    }
}
