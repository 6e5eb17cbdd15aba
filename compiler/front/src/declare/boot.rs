//! `.hs-boot` files. One declares what its module will define, for modules that come before it.
//!
//! The module takes over the boot file's types. Each other declaration becomes another name for the module's own,
//! once the two are known to agree.

use super::complete;
use crate::diagnostic::{Result, refuse};
use crate::names::Resolver;
use crate::names::block::Variables;
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::syntax::{self, Declaration, TypeDeclaration};
use crate::tables::{Role, Sort};
use crate::typing::store::Type;
use crate::world::{ConstructorIndex, Definition, InstanceId, Meaning, ModuleId, TypeId, VariableId, World};
use std::rc::Rc;

/// A data type as the boot file has it.
struct Declared {
    id: TypeId,
    kind: Type,
    constructors: Vec<ConstructorIndex>,
    is_newtype: bool,
    roles: Rc<[Role]>,
}

/// What a module has to live up to.
pub struct Promised {
    boot: ModuleId,
    types: Vec<Declared>,
    instances: Vec<InstanceId>,
}

/// Declares the values, once the types are known.
pub fn declare_values(world: &mut World, id: ModuleId, source: &syntax::Module) -> Result<()> {
    let unfit =
        source.types.iter().find(|it| matches!(it, TypeDeclaration::Class(_) | TypeDeclaration::Family(_)));
    if let Some(unfit) = unfit {
        return refuse(unfit.head().name.span, "a class or a family in an `.hs-boot` file is not supported");
    }
    if let Some(name) = Resolver::new(world, id).defined_names(&source.declarations)?.first() {
        return refuse(name.span, "an `.hs-boot` file has signatures, and no definitions");
    }
    for entity in world[id].scope.own.clone() {
        if let Entity::Type(own) = entity
            && world[own].constructors.is_empty()
        {
            // Nothing is known of what it holds.
            let count = world[own].parameters.len();
            world[own].roles.resize(count, None);
            world[own].roles.iter_mut().for_each(|role| *role = role.or(Some(Role::Nominal)));
            world.roles.remove(&own);
        }
    }
    let mut variables = Variables::default();
    for declaration in &source.declarations {
        let Declaration::Signature(names, _) = declaration else { continue };
        for name in names {
            let variable = world.add_variable(name.text.clone(), name.span);
            world[variable].meaning = Meaning::Deferred(id, Definition::Missing(String::new()));
            world.declare(id, Entity::Variable(variable), name.span)?;
            variables.insert(name.text.clone(), variable);
        }
    }
    Resolver::new(world, id).signatures(&source.declarations, &variables).map(drop)
}

/// Makes way for the module's own declarations.
pub fn hand_over(world: &mut World, boot: ModuleId, module: ModuleId) -> Promised {
    let mut types = Vec::new();
    for entity in world[boot].scope.own.clone() {
        if let Entity::Type(id) = entity
            && matches!(world[id].sort, Sort::Data)
        {
            let roles = world.roles_of(id);
            let own = &world[id];
            types.push(Declared {
                id,
                kind: own.kind,
                constructors: own.constructors.clone(),
                is_newtype: own.is_newtype,
                roles,
            });
            let name = own.name.clone();
            world[module].inherited_types.insert(name, id);
        }
    }
    let all = (0..world.instances.len() as u32).map(InstanceId);
    let instances: Vec<_> = all.filter(|&id| world[id].module == boot).collect();
    for &id in &instances {
        let class = world[id].class;
        world[class].instances.values_mut().for_each(|listed| listed.retain(|&other| other != id));
    }
    Promised { boot, types, instances }
}

fn differs<T>(span: Span, what: &str) -> Result<T> {
    refuse(span, format!("{what} is not in its module as it is declared here"))
}

/// Whether two types are the same but for the names of their variables.
fn agree(world: &mut World, one: Type, other: Type) -> bool {
    let [one, other] = [one, other].map(|each| {
        let scheme = world.store.flattened(each);
        world.store.function_of(&scheme.context, scheme.body)
    });
    world.store.matches(one, other, &mut Vec::new()) && world.store.matches(other, one, &mut Vec::new())
}

fn keeps_type(world: &mut World, declared: &Declared, module: ModuleId) -> bool {
    let (constructors, kind) = (world[declared.id].constructors.clone(), world[declared.id].kind);
    let same = |world: &mut World, one: ConstructorIndex, other: ConstructorIndex| {
        let outline = |index: ConstructorIndex| {
            let own = &world[index];
            (
                own.name.clone(),
                own.context.len(),
                own.fields.iter().map(|field| field.strict).collect::<Vec<_>>(),
            )
        };
        outline(one) == outline(other) && agree(world, world[one].signature, world[other].signature)
    };
    world[declared.id].module == Some(module)
        && matches!(world[declared.id].sort, Sort::Data)
        && agree(world, declared.kind, kind)
        && world.roles_of(declared.id).iter().zip(&*declared.roles).all(|(real, promised)| real <= promised)
        && (declared.constructors.is_empty()
            || declared.is_newtype == world[declared.id].is_newtype
                && declared.constructors.len() == constructors.len()
                && declared
                    .constructors
                    .iter()
                    .zip(constructors)
                    .all(|(&one, other)| same(world, one, other)))
}

fn keep_value(world: &mut World, variable: VariableId, module: ModuleId) -> Result<()> {
    let (name, span) = (world[variable].name.clone(), world[variable].span);
    let qualified = format!("{}.{name}", world[module].name);
    let Ok(Some(Entity::Variable(real))) = world.find(module, Namespace::Values, &qualified, span) else {
        return differs(span, &format!("`{name}`"));
    };
    world[variable].meaning = Meaning::Deferred(module, Definition::Alias(real, Vec::new()));
    complete(world, variable)
}

pub fn fulfil(world: &mut World, promised: Promised, module: ModuleId) -> Result<()> {
    let start = Span { file: world.first_file(promised.boot), start: 0, end: 0 };
    for declared in &promised.types {
        if !keeps_type(world, declared, module) {
            return differs(start, &format!("the type `{}`", world[declared.id].name));
        }
    }
    for id in promised.instances {
        let whole = |world: &mut World, id: InstanceId| {
            world
                .store
                .function_of(&world.instances[id.0 as usize].context, world.instances[id.0 as usize].head)
        };
        let candidates = world.candidates(module, world[id].class, world[id].head);
        let real = candidates.into_iter().find(|&real| {
            let (one, other) = (whole(world, id), whole(world, real));
            agree(world, one, other)
        });
        let Some(real) = real else { return differs(world[id].span, "this instance") };
        world.forwarded.insert(id, real);
    }
    for entity in world[promised.boot].scope.own.clone() {
        if let Entity::Variable(variable) = entity
            && matches!(world[variable].meaning, Meaning::Deferred(_, Definition::Missing(_)))
        {
            keep_value(world, variable, module)?;
        }
    }
    Ok(())
}
