//! What the givens of the enclosing implications amount to.

use super::Checker;
use super::evidence::{Evidence, EvidenceId, Givens, Place};
use super::store::{Node, Type};
use crate::limits::{self, deeper};
use crate::world::{TypeId, VariableId};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Facts {
    /// Classes, implicit parameters and constraints whose heads are unknown, outermost first.
    pub dictionaries: Vec<(Type, EvidenceId)>,
    /// A variable or a family application, and the type that it is known to be.
    pub rewrites: Vec<(Type, Type)>,
    pub coercions: Vec<(Type, Type)>,
    pub quantified: Vec<(Type, EvidenceId)>,
    /// Equalities that rewrite nothing, such as `Int ~ Bool`. Each proves only itself.
    pub unusable: Vec<(Type, Type)>,
    /// The level of the innermost equality that says something of the types outside it.
    pub floor: u32,
    /// Implicit parameters before this position are outside a binding that will take its own.
    pub implicits_from: usize,
    /// Whether they hold an unknown, and so must be worked out again when one is bound.
    unsettled: bool,
}

impl Facts {
    pub fn has_equalities(&self) -> bool {
        !(self.rewrites.is_empty() && self.coercions.is_empty() && self.unusable.is_empty())
    }
}

impl Checker<'_> {
    pub(super) fn facts(&mut self, place: &Place) -> Rc<Facts> {
        self.facts_of(place.givens.as_ref())
    }

    fn facts_of(&mut self, givens: Option<&Rc<Givens>>) -> Rc<Facts> {
        let Some(givens) = givens else { return self.solver.nothing.clone() };
        let now = self.world.store.bindings;
        if let Some((_, then, facts)) = self.solver.facts.get(&Rc::as_ptr(givens))
            && (!facts.unsettled || *then == now)
        {
            return facts.clone();
        }
        let mut facts = deeper(|| self.facts_of(givens.outer.as_ref()));
        if givens.inferring.get() && facts.implicits_from < facts.dictionaries.len() {
            Rc::make_mut(&mut facts).implicits_from = facts.dictionaries.len();
        }
        let rewrites = facts.rewrites.len();
        for (constraint, parameter) in givens.constraints.borrow().iter() {
            self.learn(Rc::make_mut(&mut facts), *constraint, *parameter, givens.level);
        }
        if facts.rewrites.len() > rewrites {
            let facts = Rc::make_mut(&mut facts);
            for (constraint, evidence) in std::mem::take(&mut facts.dictionaries) {
                let normal = self.normalise(constraint, facts);
                match self.world.store.head(constraint) {
                    Some(_) => facts.dictionaries.push((normal, evidence)),
                    None => self.learn_dictionaries(facts, normal, evidence, &mut |_, _, _, _| {}),
                }
            }
        }
        self.solver.facts.insert(Rc::as_ptr(givens), (givens.clone(), now, facts.clone()));
        facts
    }

    fn learn(&mut self, facts: &mut Facts, constraint: Type, parameter: Option<VariableId>, level: u32) {
        facts.unsettled |= !self.world.store.unknowns(&[constraint]).is_empty();
        let evidence = self.world.solutions.add(parameter.map_or(Evidence::Equality, Evidence::Parameter));
        let mut matched = Vec::new();
        self.learn_dictionaries(facts, constraint, evidence, &mut |this, facts, relation, evidence| {
            matched.push(evidence);
            let [one, other] = this.world.store.spine(relation).1[..] else { return };
            match this.world.store.head(relation) {
                Some(TypeId::EQUAL) => this.learn_equality(facts, one, other, level),
                _ => facts.coercions.push((one, other)),
            }
        });
        if let Some(parameter) = parameter.filter(|_| !matched.is_empty()) {
            self.world.solutions.equalities.insert(parameter, matched);
        }
    }

    /// Adds a constraint with its components and superclasses. Equalities and coercions go to `related`.
    fn learn_dictionaries(
        &mut self,
        facts: &mut Facts,
        constraint: Type,
        evidence: EvidenceId,
        related: &mut dyn FnMut(&mut Self, &mut Facts, Type, EvidenceId),
    ) {
        let (first, mut pending) =
            (facts.dictionaries.len(), std::collections::VecDeque::from([(constraint, evidence)]));
        while let Some((written, evidence)) = pending.pop_front() {
            if matches!(self.world.store.head(written), Some(TypeId::EQUAL | TypeId::COERCIBLE)) {
                related(self, facts, written, evidence);
                continue;
            }
            let constraint = self.normalise(written, facts);
            if matches!(self.world.store.head(constraint), Some(TypeId::EQUAL | TypeId::COERCIBLE)) {
                related(self, facts, constraint, evidence);
            } else if self.world.store.scheme(constraint).is_some() {
                facts.quantified.push((constraint, evidence));
            } else if let Some(components) = self.world.as_tuple(constraint) {
                for (position, component) in components.iter().enumerate() {
                    pending.push_back((
                        *component,
                        self.world.solutions.add(Evidence::Component(evidence, components.len(), position)),
                    ));
                }
            } else if facts.dictionaries.len() - first < limits::INSTANCE_DEPTH as usize
                && !facts.dictionaries[first..]
                    .iter()
                    .any(|(known, _)| self.world.store.equal(*known, constraint))
            {
                facts.dictionaries.push((constraint, evidence));
                let Some(class) = self.world.class_of(constraint) else { continue };
                for (field, superclass) in self.world.superclasses(constraint).into_iter().enumerate() {
                    pending.push_back((
                        superclass,
                        self.world.solutions.add(Evidence::Superclass(evidence, class, field)),
                    ));
                }
            }
        }
    }

    /// How readily a type is rewritten: families first, and then the innermost variables.
    fn rank(&self, of: Type) -> Option<(u32, Type)> {
        let level = match self.world.store.node(of) {
            Node::Family(..) => u32::MAX,
            Node::Rigid { level, .. } | Node::Unknown { level, .. } => level,
            _ => return None,
        };
        Some((level, self.world.store.resolve(of)))
    }

    fn occurs(&mut self, part: Type, inside: Type) -> bool {
        let probe = Facts { rewrites: vec![(part, Type::of(TypeId::UNIT))], ..Facts::default() };
        let rewritten = self.normalise(inside, &probe);
        !self.world.store.equal(rewritten, inside)
    }

    fn learn_equality(&mut self, facts: &mut Facts, one: Type, other: Type, level: u32) {
        let mut pending = vec![(one, other)];
        for _ in 0..limits::INSTANCES {
            let Some((one, other)) = pending.pop() else { return };
            let (one, other) = (self.normalise(one, facts), self.normalise(other, facts));
            if self.world.store.equal(one, other) {
                continue;
            }
            if let (Node::Apply(f, x), Node::Apply(g, y)) =
                (self.world.store.node(one), self.world.store.node(other))
            {
                pending.extend([(x, y), (f, g)]);
                continue;
            }
            let ways = if self.rank(one) > self.rank(other) {
                [(one, other), (other, one)]
            } else {
                [(other, one), (one, other)]
            };
            let Some((from, to)) =
                ways.into_iter().find(|(from, to)| self.rank(*from).is_some() && !self.occurs(*from, *to))
            else {
                facts.unusable.push((one, other));
                facts.floor = level;
                continue;
            };
            // An equality that only defines one of the implication's own variables refines nothing.
            if !matches!(self.world.store.node(from), Node::Rigid { level: own, .. } if own >= level) {
                facts.floor = level;
            }
            // No left side may occur in another rewrite, or rewriting might miss it or not end.
            for (left, right) in std::mem::take(&mut facts.rewrites) {
                if self.occurs(from, left) || self.occurs(from, right) {
                    pending.push((left, right));
                } else {
                    facts.rewrites.push((left, right));
                }
            }
            facts.rewrites.push((self.world.store.resolve(from), to));
        }
    }
}
