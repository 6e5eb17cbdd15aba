//! Unification and matching. Neither knows what families reduce to, or which equalities are given:
//! what depends on those is handed back.

use super::store::{Generics, Node, Store, Type};
use crate::limits::{self, deeper};

pub enum Clash {
    Different(Type, Type),
    Infinite(Type, Type),
    /// A rigid variable would leave its scope.
    Escape(Type),
    /// An unknown would stand for a polymorphic type.
    Polymorphic(Type),
}

/// Types chosen for variables.
pub type Choices = Vec<(Type, Type)>;

/// The circumstances of a unification, and the pairs that it could not decide.
#[derive(Default)]
pub struct Unifier {
    /// Unknowns of a lower level are untouchable: they lie outside a given equality.
    pub floor: u32,
    /// Whether given equalities may yet make different types the same.
    pub refinable: bool,
    pub impredicative: bool,
    pub deferred: Vec<(Type, Type)>,
}

impl Store {
    pub fn unify(&mut self, expected: Type, found: Type, unifier: &mut Unifier) -> Result<(), Clash> {
        let (expected, found) = (self.compress(expected), self.compress(found));
        let outcome = match (self.node(expected), self.node(found)) {
            _ if expected == found => return Ok(()),
            (Node::Unknown { level, .. }, Node::Unknown { level: other, .. }) if level > other => {
                self.bind(expected, found, unifier)
            }
            (_, Node::Unknown { .. }) => self.bind(found, expected, unifier),
            (Node::Unknown { .. }, _) => self.bind(expected, found, unifier),
            (Node::Apply(one, first), Node::Apply(other, second)) => {
                let undecided = unifier.deferred.len();
                deeper(|| self.unify(one, other, unifier).and_then(|()| self.unify(first, second, unifier)))?;
                // Joining them keeps a second visit to a shared part from doing the work again.
                let (expected, found) = (self.resolve(expected), self.resolve(found));
                if expected != found && unifier.deferred.len() == undecided {
                    self.set(expected.max(found), Node::Link(expected.min(found)));
                }
                return Ok(());
            }
            (Node::Family(..), _) | (_, Node::Family(..)) => Ok(self.equal(expected, found)),
            (Node::Forall(_), Node::Forall(_))
                if let Some((one, other)) = self.open_alike(expected, found) =>
            {
                return deeper(|| self.unify(one, other, unifier));
            }
            _ => Err(Clash::Different(expected, found)),
        };
        match outcome {
            Ok(true) => {}
            Err(clash) if !unifier.refinable || matches!(clash, Clash::Polymorphic(_)) => return Err(clash),
            _ => unifier.deferred.push((expected, found)),
        }
        Ok(())
    }

    /// The contexts and bodies of two schemes of one shape, with the same rigid variables in both.
    pub fn open_alike(&mut self, one: Type, other: Type) -> Option<(Type, Type)> {
        let (one, other) = (self.flattened(one), self.flattened(other));
        if one.variables.len() != other.variables.len() || one.context.len() != other.context.len() {
            return None;
        }
        let rigids: Vec<_> = one.variables.iter().map(|each| self.rigid_like(*each, u32::MAX)).collect();
        let [one, other] = [one, other].map(|scheme| {
            let whole = self.row(&[&scheme.context[..], &[scheme.body]].concat());
            self.substitution(scheme.variables.iter().copied().zip(rigids.iter().copied()), Generics::Kept)
                .apply(whole)
        });
        Some((one, other))
    }

    /// False if the binding must wait.
    fn bind(&mut self, unknown: Type, to: Type, unifier: &Unifier) -> Result<bool, Clash> {
        let Node::Unknown { level, any_rank } = self.node(unknown) else { return Ok(false) };
        if level < unifier.floor {
            return Ok(false);
        }
        if !matches!(self.node(to), Node::Constructor(_)) {
            let inside = self.survey(&[to]);
            if inside.has_scheme && !any_rank && !unifier.impredicative {
                return Err(Clash::Polymorphic(to));
            }
            let clash = inside.variables.iter().find_map(|variable| match self.node(*variable) {
                _ if *variable == unknown => Some(Clash::Infinite(unknown, to)),
                Node::Rigid { level: own, .. } if own > level => Some(Clash::Escape(*variable)),
                _ => None,
            });
            if let Some(clash) = clash {
                // Reducing the family may take the variable away.
                return if inside.has_family { Ok(false) } else { Err(clash) };
            }
            for variable in inside.variables {
                if let Node::Unknown { level: own, any_rank: own_rank } = self.node(variable) {
                    self.set(
                        variable,
                        Node::Unknown { level: own.min(level), any_rank: any_rank && own_rank },
                    );
                }
            }
        }
        self.bindings += 1;
        self.set(unknown, Node::Link(to));
        Ok(true)
    }

    /// Whether the types are the same already. Past the limit on steps, no types are.
    pub fn equal(&mut self, one: Type, other: Type) -> bool {
        let (one, other) = (self.compress(one), self.compress(other));
        match (self.node(one), self.node(other)) {
            _ if one == other => true,
            _ if self.steps > limits::TYPE_STEPS => false,
            (Node::Apply(f, x), Node::Apply(g, y)) => deeper(|| self.equal(f, g) && self.equal(x, y)),
            (Node::Family(f, x), Node::Family(g, y)) => f == g && deeper(|| self.equal(x, y)),
            (Node::Forall(_), Node::Forall(_)) => {
                self.open_alike(one, other).is_some_and(|(one, other)| deeper(|| self.equal(one, other)))
            }
            _ => false,
        }
    }

    /// Whether choosing types for the generic variables of `pattern` makes it `target`. Adds the choices.
    pub fn matches(&mut self, pattern: Type, target: Type, choices: &mut Choices) -> bool {
        let (pattern, target) = (self.compress(pattern), self.compress(target));
        match (self.node(pattern), self.node(target)) {
            (Node::Generic(_), _) => {
                self.steps += choices.len() as u64;
                match choices.iter().find(|(variable, _)| *variable == pattern) {
                    Some(&(_, chosen)) => self.equal(chosen, target),
                    None => {
                        choices.push((pattern, target));
                        true
                    }
                }
            }
            (Node::Apply(f, x), Node::Apply(g, y)) if self.steps <= limits::TYPE_STEPS => {
                deeper(|| self.matches(f, g, choices) && self.matches(x, y, choices))
            }
            (Node::Family(f, x), Node::Family(g, y)) => f == g && deeper(|| self.matches(x, y, choices)),
            _ => pattern == target,
        }
    }

    /// Whether the types could become the same, if each variable that is `flexible` and each family
    /// application may be any type, even an infinite one. Adds the choices, and binds nothing.
    pub fn unifiable(
        &mut self,
        one: Type,
        other: Type,
        flexible: fn(Node) -> bool,
        choices: &mut Choices,
    ) -> bool {
        let mut pending = vec![(one, other)];
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some((one, other)) = pending.pop() {
            let [one, other] = [one, other].map(|part| {
                let mut part = self.compress(part);
                while let Some((_, chosen)) = choices.iter().find(|(variable, _)| *variable == part) {
                    part = *chosen;
                }
                part
            });
            match (self.node(one), self.node(other)) {
                _ if one == other => {}
                (Node::Apply(f, x), Node::Apply(g, y)) => {
                    if seen.insert((one, other)) {
                        pending.extend([(x, y), (f, g)]);
                    }
                }
                (node, _) if flexible(node) => choices.push((one, other)),
                (_, node) if flexible(node) => choices.push((other, one)),
                (Node::Family(..), _) | (_, Node::Family(..)) | (Node::Forall(_), Node::Forall(_)) => {}
                _ => return false,
            }
        }
        true
    }

    /// Whether `one` and `other` are the same under choices that [`Self::unifiable`] made.
    pub fn equal_under(&mut self, choices: &Choices, one: Type, other: Type) -> bool {
        let mut both = [one, other];
        for _ in 0..choices.len().min(limits::INSTANCE_DEPTH as usize) {
            let mut substitution = self.substitution(choices.iter().copied(), Generics::Kept);
            both = both.map(|each| substitution.apply(each));
        }
        self.equal(both[0], both[1])
    }
}
