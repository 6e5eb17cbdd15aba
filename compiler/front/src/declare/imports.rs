//! Import and export lists.

use crate::diagnostic::{Problem, Result, refuse};
use crate::library::is_later_addition;
use crate::names::scope::{Entity, Namespace};
use crate::syntax::{Entry, Import, Name, unqualified};
use crate::world::{ModuleId, World};
use rustc_hash::{FxHashMap, FxHashSet};

/// Brings what `import` names of module `from` into the scope of module `id`.
pub fn import(world: &mut World, id: ModuleId, import: &Import, from: ModuleId) -> Result<()> {
    let below: Vec<_> = world[from].below.iter().copied().chain([from]).collect();
    if !world[from].is_library {
        world[id].below.extend(below);
    }
    let mut entities = world[from].exports.clone();
    if let Some(entries) = &import.entries {
        let exported: FxHashMap<_, _> = entities
            .iter()
            .map(|entity| ((entity.namespace() as usize, &**entity.name(world)), *entity))
            .collect();
        let find =
            |namespace: Namespace, name: &Name| exported.get(&(namespace as usize, &*name.text)).copied();
        let all: FxHashSet<_> = entities.iter().copied().collect();
        let is_exported = |entity: Entity| all.contains(&entity);
        let mut listed = Vec::new();
        for entry in entries {
            let (namespace, name) = match entry {
                Entry::Variable(name) => (Namespace::Values, name),
                Entry::Type(name, ..) => (Namespace::Types, name),
                Entry::Module(name) => return refuse(name.span, "`module` belongs in an export list"),
            };
            // A bare name in a hiding list hides a constructor as well.
            listed.extend(find(Namespace::Values, name).filter(|_| import.hiding));
            match find(namespace, name) {
                Some(entity) => listed.extend(with_members(world, entity, entry, is_exported)?),
                None if import.hiding => {}
                None => {
                    let problem = Problem::new(
                        name.span,
                        format!("{} does not export `{}`", world[from].name, name.text),
                    );
                    return Err(problem.suggest(&name.text, exported.keys().map(|(_, name)| *name)));
                }
            }
        }
        let listed: FxHashSet<_> = listed.into_iter().collect();
        entities.retain(|entity| listed.contains(entity) != import.hiding);
    }
    let qualifier = import.alias.as_ref().unwrap_or(&import.module.text);
    let is_later = |entity: &mut Entity| {
        world[from].is_library
            && import.entries.as_ref().is_none_or(|_| import.hiding)
            && is_later_addition(&world[from].name, entity.name(world))
    };
    for entity in Vec::from_iter(entities.extract_if(.., is_later)) {
        let name = entity.name(world).clone();
        world[id].scope.offer(format!("{qualifier}.{name}").into(), entity, from);
        if !import.qualified {
            world[id].scope.offer(name, entity, from);
        }
    }
    for entity in &entities {
        let name = entity.name(world).clone();
        world[id].scope.insert(format!("{qualifier}.{name}").into(), *entity, from);
        if !import.qualified {
            world[id].scope.insert(name, *entity, from);
        }
    }
    world[id].scope.unqualified.extend(entities.iter().filter(|_| !import.qualified));
    world[id].scope.qualified.entry(qualifier.clone()).or_default().extend(entities);
    Ok(())
}

/// An entity, and those of its `available` members that the entry asks for.
fn with_members(
    world: &World,
    entity: Entity,
    entry: &Entry,
    available: impl Fn(Entity) -> bool,
) -> Result<Vec<Entity>> {
    let Entry::Type(parent, all, named) = entry else { return Ok(vec![entity]) };
    let mut members = entity.members(world);
    members.retain(|member| available(*member));
    let mut chosen = if *all { members.clone() } else { Vec::new() };
    for name in named {
        match members.iter().find(|member| **member.name(world) == *unqualified(&name.text)) {
            Some(member) => chosen.push(*member),
            None => {
                return refuse(
                    name.span,
                    format!("`{}` is not a visible member of `{}`", name.text, parent.text),
                );
            }
        }
    }
    chosen.push(entity);
    Ok(chosen)
}

/// Works out what a module exports: with no list, all that it declares.
pub fn export(world: &mut World, id: ModuleId, entries: Option<&[Entry]>) -> Result<()> {
    let scope = &world[id].scope;
    let Some(entries) = entries else {
        world[id].exports = scope.own.clone();
        return Ok(());
    };
    bundle(world, id, entries)?;
    let visible = &world[id].scope.entities;
    let mut exports = Vec::new();
    let mut by_name = FxHashMap::default();
    for entry in entries {
        let (Entry::Variable(name) | Entry::Type(name, ..) | Entry::Module(name)) = entry;
        let entities = match entry {
            Entry::Module(_) => whole_module(world, id, name)?,
            _ => {
                let namespace =
                    if matches!(entry, Entry::Type(..)) { Namespace::Types } else { Namespace::Values };
                let found = world.find(id, namespace, &name.text, name.span)?;
                let entity = found
                    .ok_or_else(|| world.undefined(id, namespace, &name.text, name.span, [].into_iter()))?;
                with_members(world, entity, entry, |member| visible.contains(&member))?
            }
        };
        for entity in entities {
            match by_name.insert((entity.namespace() as usize, entity.name(world)), entity) {
                None => exports.push(entity),
                Some(earlier) if earlier == entity => {}
                Some(earlier) if earlier.is_label(world) && entity.is_label(world) => exports.push(entity),
                Some(_) => {
                    return refuse(
                        name.span,
                        format!("two different things named `{}` are exported", entity.name(world)),
                    );
                }
            }
        }
    }
    world[id].exports = exports;
    Ok(())
}

/// A pattern synonym, or a label of one, that is exported among a type's members becomes one.
fn bundle(world: &mut World, id: ModuleId, entries: &[Entry]) -> Result<()> {
    for entry in entries {
        let Entry::Type(parent, _, named) = entry else { continue };
        for name in named {
            let member = world.find(id, Namespace::Values, &name.text, name.span).ok().flatten();
            let constructors = match member {
                Some(Entity::Constructor(constructor)) => vec![constructor],
                Some(Entity::Variable(label)) => {
                    world[label].label_of.map(|owner| world[owner].constructors.clone()).unwrap_or_default()
                }
                _ => Vec::new(),
            };
            if constructors.iter().any(|each| world[*each].synonym.is_some())
                && let Some(Entity::Type(parent)) =
                    world.find(id, Namespace::Types, &parent.text, parent.span)?
            {
                world[parent].bundled.extend(member);
            }
        }
    }
    Ok(())
}

/// `module M` exports what is in scope both as `x` and as `M.x`.
fn whole_module(world: &World, id: ModuleId, name: &Name) -> Result<Vec<Entity>> {
    let scope = &world[id].scope;
    let own = (name.text == world[id].name).then_some(&scope.own);
    let imported = scope.qualified.get(&name.text);
    if own.is_none() && imported.is_none() {
        return refuse(name.span, format!("the module {} is exported, but not imported", name.text));
    }
    let plain: FxHashSet<_> = scope.unqualified.iter().collect();
    Ok(own
        .into_iter()
        .flatten()
        .chain(imported.into_iter().flatten().filter(|entity| plain.contains(entity)))
        .copied()
        .collect())
}
