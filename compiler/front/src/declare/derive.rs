//! `deriving`: which classes a type may derive, and the contexts of those instances.

use super::class::add_instance;
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits;
use crate::names::types::TypeReader;
use crate::source::Span;
use crate::syntax::Data;
use crate::typing::print::Printer;
use crate::typing::store::{Node, Type};
use crate::world::{ClassId, Instance, InstanceId, Methods, ModuleId, Predicate, TypeId, World};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

const OF_TYPES: [&str; 7] = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"];
const OF_CONTAINERS: [&str; 3] = ["Functor", "Foldable", "Traversable"];

/// The name of a class that the library defines, and otherwise nothing.
fn standard_name(world: &World, class: ClassId) -> &str {
    if Some(world[class].module) == world.base { &world[class].name } else { "" }
}

fn field_types(world: &World, owner: TypeId) -> Vec<Type> {
    world[owner]
        .constructors
        .iter()
        .flat_map(|constructor| &world[*constructor].fields)
        .map(|field| field.holds)
        .collect()
}

fn check_shape(world: &World, class: ClassId, owner: TypeId, span: Span) -> Result<()> {
    let own = &world[owner];
    let is_enumeration = !own.constructors.is_empty() && field_types(world, owner).is_empty();
    let reason = match standard_name(world, class) {
        "Enum" if !is_enumeration => "it must have constructors, and none may have fields",
        "Bounded" | "Ix" if !is_enumeration && own.constructors.len() != 1 => {
            "it must have one constructor, or only constructors without fields"
        }
        name if OF_CONTAINERS.contains(&name) && own.parameters.is_empty() => "it has no parameter",
        name if OF_CONTAINERS.contains(&name) || OF_TYPES.contains(&name) => return Ok(()),
        _ if own.is_newtype => "that needs the extension GeneralizedNewtypeDeriving",
        _ => "only Eq, Ord, Show, Read, Enum, Bounded, Ix, Functor, Foldable and Traversable can be derived",
    };
    refuse(span, format!("`{}` cannot derive `{}`: {reason}", own.name, world[class].name))
}

/// The type that a `deriving instance` is for.
pub fn standalone(world: &World, head: &Predicate, span: Span) -> Result<TypeId> {
    let Some(owner) = world.store.head(head.arguments[0]) else {
        return refuse(span, "only a declared type can derive an instance");
    };
    check_shape(world, head.class, owner, span)?;
    Ok(owner)
}

pub fn declare_derived<'s>(
    world: &mut World,
    module: ModuleId,
    types: impl Iterator<Item = (&'s Data, TypeId)>,
) -> Result<()> {
    let mut derived = Vec::new();
    for (data, owner) in types {
        for name in &data.deriving {
            let class = TypeReader::closed(world, module, Vec::new()).class(&name.text, name.span)?;
            derived.push(declare_one(world, module, class, owner, name.span)?);
        }
    }
    // Instances may depend on each other, so their contexts grow from nothing until they settle.
    let mut dependents: FxHashMap<InstanceId, BTreeSet<usize>> = FxHashMap::default();
    let mut stale: BTreeSet<usize> = (0..derived.len()).collect();
    while let Some(index) = stale.pop_first() {
        let (id, needs) = &derived[index];
        let context =
            reduce(world, *id, needs.clone(), |used| dependents.entry(used).or_default().extend([index]))?;
        if context.len() != world[*id].context.len() {
            stale.extend(dependents.get(id).into_iter().flatten());
        }
        world[*id].context = context;
    }
    Ok(())
}

/// Declares an instance with no context yet. Gives it and the constraints that its methods need.
fn declare_one(
    world: &mut World,
    module: ModuleId,
    class: ClassId,
    owner: TypeId,
    span: Span,
) -> Result<(InstanceId, Vec<Predicate>)> {
    let name = standard_name(world, class).to_owned();
    let inherits = world[owner].is_newtype
        && world[module].extensions.newtype_deriving
        && !["Show", "Read", "Traversable"].contains(&&*name);
    let mismatch = |world: &World| {
        format!(
            "`{}` cannot derive `{}`: the class is for types of another kind",
            world[owner].name, world[class].name
        )
    };
    let [parameter] = &world[class].parameters[..] else { return refuse(span, mismatch(world)) };
    let store = &world.store;
    let dropped =
        std::iter::successors(store.as_function(parameter.kind), |(_, rest)| store.as_function(*rest))
            .count();
    let mut parameters = world[owner].parameters.clone();
    let Some(kept) = parameters.len().checked_sub(dropped) else { return refuse(span, mismatch(world)) };
    let dropped = parameters.split_off(kept);
    let head = Predicate { class, arguments: vec![world.store.apply_all(world[owner].itself, &parameters)] };
    let mut needed = field_types(world, owner);
    let mut methods = Methods::Derived(owner);
    if inherits && let Some(wrapped) = without_last(world, needed[0], &dropped) {
        (needed, methods) = (vec![wrapped], Methods::Inherited(wrapped));
    } else if inherits && !OF_CONTAINERS.contains(&&*name) {
        return refuse(span, mismatch(world));
    } else {
        check_shape(world, class, owner, span)?;
        if let [element] = dropped[..] {
            needed = containers(world, needed, element);
        }
    }
    let mut needs = world.superclasses(&head);
    needs.extend(needed.into_iter().map(|argument| Predicate { class, arguments: vec![argument] }));
    let (context, variables, fields) = Default::default();
    Ok((add_instance(world, Instance { span, module, head, context, variables, methods, fields })?, needs))
}

/// `f` from `f a b`, if it does not mention `a` or `b`.
fn without_last(world: &mut World, mut applied: Type, variables: &[Type]) -> Option<Type> {
    for variable in variables.iter().rev() {
        match world.store.node(applied) {
            Node::Apply(function, argument) if world.store.resolve(argument) == *variable => {
                applied = function
            }
            _ => return None,
        }
    }
    world
        .store
        .variables(&[applied])
        .iter()
        .all(|mentioned| !variables.contains(mentioned))
        .then_some(applied)
}

/// The types that `element` is found inside of, whose own instances a derived one calls.
fn containers(world: &mut World, mut pending: Vec<Type>, element: Type) -> Vec<Type> {
    let mut found = Vec::new();
    while let Some(part) = pending.pop() {
        let Node::Apply(container, inner) = world.store.node(part) else { continue };
        if world.store.head(part).is_some_and(|head| crate::syntax::tuple_size(&world[head].name).is_some()) {
            pending.extend(world.store.spine(part).1);
        } else if world.store.variables(&[inner]).contains(&element) {
            found.push(container);
            pending.push(inner);
        }
    }
    found
}

/// Applies instances until only constraints on the type's parameters are left.
fn reduce(
    world: &mut World,
    id: InstanceId,
    needs: Vec<Predicate>,
    mut uses: impl FnMut(InstanceId),
) -> Result<Vec<Predicate>> {
    let span = world[id].span;
    let mut pending: Vec<_> = needs.into_iter().rev().map(|need| (need, 0)).collect();
    let mut context: Vec<Predicate> = Vec::new();
    while let Some((need, depth)) = pending.pop() {
        world.store.check_limits(span)?;
        if depth > limits::INSTANCE_DEPTH || context.len() > limits::TUPLE {
            return refuse(span, "the context of this derived instance grows without end");
        }
        match world.instance_for(&need) {
            Some((instance, more)) => {
                uses(instance);
                pending.extend(more.into_iter().rev().map(|need| (need, depth + 1)));
            }
            None if need.arguments.iter().any(|argument| world.store.head(*argument).is_some()) => {
                let mut printer = Printer::new(world);
                let (derived, missing) = (printer.predicate(&world[id].head), printer.predicate(&need));
                return Err(Problem::new(
                    span,
                    format!("there is no instance `{missing}`, which deriving `{derived}` needs"),
                ));
            }
            None if context.iter().any(|known| world.same_predicate(known, &need)) => {}
            None => context.push(need),
        }
    }
    Ok(context)
}
