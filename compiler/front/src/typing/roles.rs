//! Roles. They are inferred when a coercion first asks, for all the types that it reaches.

use super::store::{Node, Type};
use crate::tables::{Role, Sort};
use crate::world::{TypeId, World};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

impl World {
    pub fn roles_of(&mut self, id: TypeId) -> Rc<[Role]> {
        if let Some(roles) = self.roles.get(&id) {
            return roles.clone();
        }
        // Roles only rise, from their annotations, until the fields ask for no more.
        let mut open = FxHashMap::from_iter([(id, self.least_roles(id))]);
        loop {
            let before = open.clone();
            for each in before.keys().copied() {
                for (position, role) in self.needed_roles(each, &mut open).into_iter().enumerate() {
                    open.entry(each).and_modify(|roles| roles[position] = roles[position].max(role));
                }
            }
            if open == before {
                self.roles.extend(open.into_iter().map(|(id, roles)| (id, roles.into())));
                return self.roles[&id].clone();
            }
        }
    }

    fn least_roles(&self, id: TypeId) -> Vec<Role> {
        let own = &self[id];
        // The library must say what may be coerced in a type that it gives no constructors.
        let is_primitive =
            own.constructors.is_empty() && own.module.is_some_and(|module| self[module].is_library);
        let least = |position: usize| match (&own.sort, own.roles.get(position)) {
            (_, Some(Some(annotated))) => *annotated,
            (Sort::Data, _) if id == TypeId::EQUAL || is_primitive => Role::Nominal,
            (Sort::Data, _) if own.module.is_none() => Role::Representational,
            (Sort::Data, _) => Role::Phantom,
            _ => Role::Nominal,
        };
        (0..own.parameters.len()).map(least).collect()
    }

    /// The role that the constructors need of each parameter. Types that they mention join `open`.
    fn needed_roles(&mut self, id: TypeId, open: &mut FxHashMap<TypeId, Vec<Role>>) -> Vec<Role> {
        let (mut pending, mut nominal, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for constructor in self[id].constructors.iter().map(|each| &self[*each]) {
            pending.extend(constructor.fields.iter().map(|field| field.holds));
            pending.extend(constructor.context.iter().chain(&constructor.equalities));
        }
        while let Some(part) = pending.pop() {
            let (head, arguments) = self.store.spine(part);
            match self.store.node(head) {
                _ if !seen.insert(self.store.resolve(part)) => {}
                Node::Constructor(inner) => {
                    let roles = match self.roles.get(&inner) {
                        Some(roles) => &roles[..],
                        None => open.entry(inner).or_insert_with(|| self.least_roles(inner)),
                    };
                    for (position, argument) in arguments.into_iter().enumerate() {
                        match roles.get(position).unwrap_or(&Role::Nominal) {
                            Role::Phantom => {}
                            Role::Representational => pending.push(argument),
                            Role::Nominal => nominal.push(argument),
                        }
                    }
                }
                Node::Forall(_) => {
                    let scheme = self.store.flattened(head);
                    pending.extend(scheme.context.into_iter().chain([scheme.body]));
                }
                Node::Family(..) => nominal.push(part),
                _ => {
                    seen.insert(head);
                    nominal.extend(arguments);
                }
            }
        }
        let nominal = self.store.variables(&nominal);
        let role = |parameter: &Type| match (nominal.contains(parameter), seen.contains(parameter)) {
            (true, _) => Role::Nominal,
            (_, true) => Role::Representational,
            _ => Role::Phantom,
        };
        self[id].parameters.iter().map(role).collect()
    }

    /// `f` from `f a b`, if it does not mention `a` or `b`.
    pub fn without_last(&mut self, mut applied: Type, variables: &[Type]) -> Option<Type> {
        for variable in variables.iter().rev() {
            match self.store.node(applied) {
                Node::Apply(function, argument) if self.store.resolve(argument) == *variable => {
                    applied = function
                }
                _ => return None,
            }
        }
        self.store
            .variables(&[applied])
            .iter()
            .all(|mentioned| !variables.contains(mentioned))
            .then_some(applied)
    }
}
