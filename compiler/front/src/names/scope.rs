//! The names that are visible at the top level of a module.

use crate::diagnostic::{Problem, Result, refuse};
use crate::source::Span;
use crate::syntax::{Extension, Text, tuple_size, unboxed_tuple_size};
use crate::tables::Sort;
use crate::world::{ConstructorIndex, Meaning, ModuleId, TypeId, VariableId, World};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Entity {
    Variable(VariableId),
    Constructor(ConstructorIndex),
    /// Also a class, a synonym or a family.
    Type(TypeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Namespace {
    Values,
    Types,
}

/// Methods of the base module that are plain functions in Haskell, and so not among a class's members.
const PLAIN_FUNCTIONS: [&str; 14] = [
    "all",
    "and",
    "any",
    "concat",
    "concatMap",
    "even",
    "fromIntegral",
    "fromMachineDouble",
    "fromMachineInt",
    "gcd",
    "mapM_",
    "odd",
    "or",
    "realToFrac",
];

impl Entity {
    pub fn namespace(self) -> Namespace {
        match self {
            Entity::Variable(_) | Entity::Constructor(_) => Namespace::Values,
            Entity::Type(_) => Namespace::Types,
        }
    }

    pub fn name(self, world: &World) -> &Text {
        match self {
            Entity::Variable(id) => &world[id].name,
            Entity::Constructor(id) => &world[id].name,
            Entity::Type(id) => &world[id].name,
        }
    }

    /// A type's constructors, labels and bundled pattern synonyms, or a class's methods and families.
    pub fn members(self, world: &World) -> Vec<Entity> {
        let Entity::Type(id) = self else { return Vec::new() };
        let mut members = world[id].bundled.clone();
        members.extend(world[id].constructors.iter().copied().map(Entity::Constructor));
        members.extend(world[id].labels.iter().copied().map(Entity::Variable));
        match &world[id].sort {
            Sort::Class(class) => {
                let methods =
                    world[*class].methods.iter().copied().filter(|method| !world.is_plain_function(*method));
                members.extend(methods.map(Entity::Variable));
                members.extend(world[*class].families.iter().map(|(family, _)| Entity::Type(*family)));
            }
            Sort::DataFamily(instances) => {
                members.extend(instances.iter().flat_map(|each| Entity::Type(*each).members(world)))
            }
            _ => {}
        }
        members
    }

    pub fn is_label(self, world: &World) -> bool {
        matches!(self, Entity::Variable(variable) if world[variable].label_of.is_some())
    }
}

/// What a name means, and the module that it came from.
#[derive(Clone, Copy)]
pub struct Visible {
    pub entity: Entity,
    pub origin: ModuleId,
    /// A module that gives the name another meaning, so that using it is an error.
    pub rival: Option<ModuleId>,
}

#[derive(Default)]
pub struct Scope {
    tables: [FxHashMap<Text, Visible>; 2],
    /// Values that a name means only if it means nothing else.
    fallbacks: FxHashMap<Text, Visible>,
    /// All that is in scope under any name.
    pub entities: FxHashSet<Entity>,
    /// What the module declares itself.
    pub own: Vec<Entity>,
    /// What each import brought in, by its qualifier.
    pub qualified: FxHashMap<Text, Vec<Entity>>,
    /// What the imports that are not `qualified` brought in.
    pub unqualified: Vec<Entity>,
}

impl Scope {
    pub fn insert(&mut self, name: Text, entity: Entity, origin: ModuleId) {
        self.entities.insert(entity);
        match self.tables[entity.namespace() as usize].entry(name) {
            Entry::Vacant(slot) => drop(slot.insert(Visible { entity, origin, rival: None })),
            Entry::Occupied(mut slot) if slot.get().entity != entity => slot.get_mut().rival = Some(origin),
            Entry::Occupied(_) => {}
        }
    }

    pub fn offer(&mut self, name: Text, entity: Entity, origin: ModuleId) {
        self.entities.insert(entity);
        self.fallbacks.insert(name, Visible { entity, origin, rival: None });
    }

    /// Gives what the name of a type meant before.
    pub fn replace_type(&mut self, name: Text, meaning: Option<Visible>) -> Option<Visible> {
        let table = &mut self.tables[Namespace::Types as usize];
        match meaning {
            Some(meaning) => table.insert(name, meaning),
            None => table.remove(&name),
        }
    }

    pub fn get(&self, namespace: Namespace, name: &str) -> Option<Visible> {
        let fallback = || self.fallbacks.get(name).filter(|_| namespace == Namespace::Values);
        self.tables[namespace as usize].get(name).or_else(fallback).copied()
    }

    pub fn names(&self, namespace: Namespace) -> impl Iterator<Item = &str> {
        self.tables[namespace as usize].keys().map(|name| &**name)
    }
}

/// Starts the names in derived code that mean the base module's, whatever is in scope. After it,
/// `C'7` is the constructor with that index, and `v'7` the variable.
pub const BASE_PREFIX: char = ' ';

/// The modules beside the base that hold what an extension's syntax stands for.
pub const SYNTAX_MODULES: [(Extension, &str); 5] = [
    (Extension::RecursiveDo, "Control.Monad.Fix"),
    (Extension::MonadComprehensions, "Control.Monad"),
    (Extension::MonadComprehensions, "Control.Monad.Zip"),
    (Extension::OverloadedLists, "Purec.IsList"),
    (Extension::OverloadedLabels, "GHC.OverloadedLabels"),
];

impl World {
    pub fn is_plain_function(&self, method: VariableId) -> bool {
        matches!(self[method].meaning, Meaning::Method(class, _) if Some(self[class].module) == self.base)
            && PLAIN_FUNCTIONS.contains(&&*self[method].name)
    }

    pub fn is_visible(&self, module: ModuleId, entity: Entity) -> bool {
        self[module].scope.entities.contains(&entity)
    }

    /// As [`Self::find`], with the constructors that are syntax.
    pub fn find_value(&mut self, module: ModuleId, name: &str, span: Span) -> Result<Option<Entity>> {
        Ok(Some(Entity::Constructor(match name {
            "[]" => ConstructorIndex::NIL,
            ":" => ConstructorIndex::CONS,
            "()" => ConstructorIndex::UNIT,
            _ if let Some(size) = tuple_size(name) => self.tuple(size),
            _ if let Some(size) = unboxed_tuple_size(name) => {
                let id = self.unboxed_tuple_type(size);
                self[id].constructors[0]
            }
            _ => return self.find(module, Namespace::Values, name, span),
        })))
    }

    /// What a name means in the base module, or in one that an extension has loaded.
    fn standard(&self, namespace: Namespace, name: &str) -> Option<Entity> {
        let mut homes = SYNTAX_MODULES.iter().filter_map(|(_, home)| self.library.get(*home));
        self.in_base(namespace, name)
            .or_else(|| homes.find_map(|home| Some(self[*home].scope.get(namespace, name)?.entity)))
    }

    /// What `name` means in `module`, if anything. PureLang's built-in names lie behind its own.
    pub fn find(
        &self,
        module: ModuleId,
        namespace: Namespace,
        name: &str,
        span: Span,
    ) -> Result<Option<Entity>> {
        if let Some(name) = name.strip_prefix(BASE_PREFIX) {
            let numbered = |prefix: &str| name.strip_prefix(prefix).and_then(|number| number.parse().ok());
            let constructor = numbered("C'").map(ConstructorIndex).map(Entity::Constructor);
            let variable = numbered("v'").map(VariableId).map(Entity::Variable);
            return Ok(constructor.or(variable).or_else(|| self.standard(namespace, name)));
        }
        match self[module].scope.get(namespace, name) {
            Some(Visible { origin, rival: Some(rival), .. }) if origin == rival => refuse(
                span,
                format!("`{name}` is ambiguous: it is a field of several types of {}", self[origin].name),
            ),
            Some(Visible { origin, rival: Some(rival), .. }) => {
                let (first, second) = (&self[origin].name, &self[rival].name);
                Err(Problem::new(
                    span,
                    format!("`{name}` is ambiguous: both {first} and {second} give it a meaning"),
                )
                .note("qualify the name, or import one of the modules `hiding` it"))
            }
            Some(visible) => Ok(Some(visible.entity)),
            None if self[module].dialect == crate::Dialect::PureLang => Ok(self.in_base(namespace, name)),
            None => Ok(None),
        }
    }

    pub fn in_base(&self, namespace: Namespace, name: &str) -> Option<Entity> {
        Some(self[self.base?].scope.get(namespace, name)?.entity)
    }

    /// A variable that syntax stands for.
    pub fn known(&self, name: &str, span: Span) -> Result<VariableId> {
        match self.standard(Namespace::Values, name) {
            Some(Entity::Variable(variable)) => Ok(variable),
            _ => refuse(span, format!("this needs `{name}`, which the library does not define")),
        }
    }

    /// Makes a declaration of `module` visible in it, with and without the module's name.
    pub fn declare(&mut self, module: ModuleId, entity: Entity, span: Span) -> Result<()> {
        let name = entity.name(self).clone();
        let qualified: Text = format!("{}.{name}", self[module].name).into();
        if crate::syntax::unqualified(&name) != &*name {
            return refuse(span, format!("a qualified name such as `{name}` cannot be defined"));
        }
        let earlier =
            self[module].scope.get(entity.namespace(), &qualified).filter(|earlier| earlier.origin == module);
        let may_share = |earlier: Visible| {
            self[module].extensions.has(Extension::DuplicateRecordFields)
                && entity.is_label(self)
                && earlier.entity.is_label(self)
        };
        if earlier.is_some_and(|earlier| !may_share(earlier)) {
            return refuse(span, format!("`{name}` is declared twice"));
        }
        if let Some(&fixity) = self[module].fixities.get(&name) {
            match entity {
                Entity::Variable(id) => self[id].fixity = fixity,
                Entity::Constructor(id) => self[id].fixity = fixity,
                Entity::Type(id) => self[id].fixity = fixity,
            }
        }
        let scope = &mut self[module].scope;
        scope.insert(name, entity, module);
        scope.insert(qualified, entity, module);
        scope.own.push(entity);
        Ok(())
    }

    /// The error for a name that means nothing. `locals` are more candidates for what was meant.
    pub fn undefined<'a>(
        &'a self,
        module: ModuleId,
        namespace: Namespace,
        name: &str,
        span: Span,
        locals: impl Iterator<Item = &'a str>,
    ) -> Box<Problem> {
        let haskell = self[module].dialect == crate::Dialect::Haskell;
        let what = match namespace {
            Namespace::Types if haskell => "the type or class ",
            Namespace::Types => "the type ",
            Namespace::Values if crate::syntax::unqualified(name).starts_with(char::is_uppercase) => {
                "the constructor "
            }
            Namespace::Values => "",
        };
        let built_in =
            self.base.filter(|_| !haskell).into_iter().flat_map(|base| self[base].scope.names(namespace));
        let candidates = self[module].scope.names(namespace).chain(built_in).chain(locals);
        let problem = Problem::new(span, format!("{what}`{name}` is not defined")).suggest(name, candidates);
        let qualifier =
            name.strip_suffix(crate::syntax::unqualified(name)).and_then(|rest| rest.strip_suffix('.'));
        let own = &self[module];
        if let Some(qualifier) =
            qualifier.filter(|it| **it != *own.name && !own.scope.qualified.contains_key(*it))
        {
            return problem.note(format!("no module is imported as {qualifier}"));
        }
        match crate::library::home_of(name).filter(|_| haskell) {
            Some(home) => problem.note(format!("`import {home}` would bring it into scope")),
            None => problem,
        }
    }
}
