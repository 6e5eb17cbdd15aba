//! `Coercible`: whether two types have the same representation.

use super::Checker;
use super::evidence::{Evidence, Wanted};
use super::facts::Facts;
use super::store::{Node, Type};
use super::unify::Unifier;
use crate::diagnostic::Result;
use crate::names::scope::Entity;
use crate::tables::Role;
use crate::world::TypeId;

impl Checker<'_> {
    pub(super) fn coerce(&mut self, wanted: Wanted, one: Type, other: Type, facts: &Facts) -> Result<()> {
        // A recursive newtype comes back to the question that it started from.
        if self.are_related(one, other, facts) || self.ancestor(&wanted).is_some() {
            return self.solved(&wanted, Evidence::Equality);
        }
        if self.apply_quantified(&wanted, facts)? {
            return Ok(());
        }
        let Some(parts) = self.coercion_parts(one, other, facts) else { return self.postpone(wanted) };
        let parts: Vec<_> =
            parts.into_iter().map(|(relation, one, other)| self.relation(relation, one, other)).collect();
        self.descend(&wanted, &parts)?;
        self.solved(&wanted, Evidence::Equality)
    }

    /// The types that given coercions connect with this one, itself first.
    fn related(&mut self, of: Type, facts: &Facts) -> Vec<Type> {
        let (mut all, mut next) = (vec![of], 0);
        while let Some(&known) = all.get(next) {
            next += 1;
            for (from, to) in facts.coercions.iter().flat_map(|&(one, other)| [(one, other), (other, one)]) {
                let (from, to) = (self.normalise(from, facts), self.normalise(to, facts));
                if self.world.store.equal(from, known)
                    && !all.iter().any(|each| self.world.store.equal(*each, to))
                {
                    all.push(to);
                }
            }
        }
        all
    }

    fn are_related(&mut self, one: Type, other: Type, facts: &Facts) -> bool {
        self.related(one, facts).into_iter().any(|each| self.world.store.equal(each, other))
    }

    /// What a newtype wraps, if its constructor is in scope. It may lack its last arguments.
    fn unwrapped(&mut self, of: Type) -> Option<Type> {
        let (owner, choices) =
            self.world.representation(of).filter(|(owner, _)| self.world[*owner].is_newtype)?;
        let constructor = *self.world[owner].constructors.first()?;
        if !self.world.is_visible(self.module, Entity::Constructor(constructor)) {
            return None;
        }
        let missing = self.world[owner].parameters.get(choices.len()..)?.to_vec();
        let wrapped = self.world.without_last(self.world[constructor].fields[0].holds, &missing)?;
        Some(self.world.store.substitute(&choices, wrapped))
    }

    /// The coercions and equalities that would give this coercion.
    fn coercion_parts(&mut self, one: Type, other: Type, facts: &Facts) -> Option<Vec<(TypeId, Type, Type)>> {
        let coercion = |one, other| Some(vec![(TypeId::COERCIBLE, one, other)]);
        if let Some(wrapped) = self.unwrapped(one) {
            return coercion(wrapped, other);
        }
        if let Some(wrapped) = self.unwrapped(other) {
            return coercion(one, wrapped);
        }
        let ((head, these), (other_head, those)) =
            (self.world.store.spine(one), self.world.store.spine(other));
        if let (Node::Constructor(id), true) =
            (self.world.store.node(head), head == other_head && these.len() == those.len())
        {
            let roles = self.world.roles_of(id);
            let parts = these.into_iter().zip(those).enumerate().filter_map(|(position, (one, other))| {
                match roles.get(position).unwrap_or(&Role::Nominal) {
                    Role::Phantom => None,
                    Role::Representational => Some((TypeId::COERCIBLE, one, other)),
                    Role::Nominal => Some((TypeId::EQUAL, one, other)),
                }
            });
            return Some(parts.collect());
        }
        for (variable, rest) in [(one, other), (other, one)] {
            if self.world.store.head(variable).is_none()
                && let Some(known) = self
                    .related(variable, facts)
                    .into_iter()
                    .find(|each| self.world.store.head(*each).is_some())
            {
                return coercion(known, rest);
            }
        }
        match (self.world.store.node(one), self.world.store.node(other)) {
            (Node::Forall(_), Node::Forall(_)) => {
                let (one, other) = self.world.store.open_alike(one, other)?;
                let (mut these, mut those) = (self.world.store.spine(one).1, self.world.store.spine(other).1);
                let bodies = (TypeId::COERCIBLE, these.pop()?, those.pop()?);
                Some(
                    these
                        .into_iter()
                        .zip(those)
                        .map(|(one, other)| (TypeId::EQUAL, one, other))
                        .chain([bodies])
                        .collect(),
                )
            }
            (Node::Apply(f, x), Node::Apply(g, y))
                if self.world.store.head(one).is_none() || self.world.store.head(other).is_none() =>
            {
                let is_known = self.world.store.equal(x, y)
                    || (self.solver.guessing && !self.world.store.unknowns(&[x, y]).is_empty());
                is_known.then(|| vec![(TypeId::COERCIBLE, f, g), (TypeId::EQUAL, x, y)])
            }
            _ => None,
        }
    }

    /// Whether some unknown could be made the very type that it is to be coerced with.
    pub(super) fn guess_coercion(&mut self, wanted: &[Wanted]) -> bool {
        wanted.iter().any(|each| {
            let store = &mut self.world.store;
            let (before, arguments) = (store.bindings, store.spine(each.constraint).1);
            if let (Some(TypeId::COERCIBLE), &[one, other]) = (store.head(each.constraint), &arguments[..])
                && store.level(one).or(store.level(other)).is_some()
            {
                let _ = store.unify(one, other, &mut Unifier::default());
            }
            store.bindings > before
        })
    }
}
