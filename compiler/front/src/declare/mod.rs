//! Enters a module's declarations into the world, and checks them.

mod class;
mod data;
mod derive;
mod derived_methods;
pub mod foreign;
pub mod imports;

pub use class::instance_field;

use crate::diagnostic::{Result, refuse};
use crate::names::Resolver;
use crate::names::block::Variables;
use crate::names::scope::{Entity, Namespace};
use crate::names::types::{STAR, TypeReader};
use crate::syntax::{self, Declaration, Foreign};
use crate::tree::{Block, Shape, Term, Typing};
use crate::world::{Definition, Meaning, ModuleId, VariableId, World};
use crate::{builtin, typing};
use std::rc::Rc;

/// Declares a module whose imports are in its scope. A user's module is checked in full; in the
/// library, what has a signature waits for [`complete`].
pub fn module(world: &mut World, id: ModuleId, source: &syntax::Module) -> Result<()> {
    let first_variable = world.variables.len() as u32;
    let declared = data::declare_types(world, id, source)?;
    for foreign in &source.foreigns {
        primitive(world, id, foreign)?;
    }
    let mut variables = Variables::default();
    for name in Resolver::new(world, id).defined_names(&source.declarations)? {
        let variable = world.add_variable(name.text.clone(), name.span);
        world.declare(id, Entity::Variable(variable), name.span)?;
        variables.insert(name.text, variable);
    }
    fixities(world, id, source.classes.iter().flat_map(|class| &class.body).chain(&source.declarations))?;
    if let Some(defaults) = &source.defaults {
        let mut reader = TypeReader::closed(world, id, Vec::new());
        world[id].defaults =
            defaults.iter().map(|default| reader.read(default, STAR)).collect::<Result<_>>()?;
    }
    let advice = Resolver::new(world, id).signatures(&source.declarations, &variables)?;
    let first_instance = world.instances.len() as u32;
    for instance in &source.instances {
        class::declare_instance(world, id, instance)?;
    }
    derive::declare_derived(world, id, source.data.iter().zip(declared))?;

    let is_library = world[id].is_library;
    let mut immediate = Vec::new();
    for declaration in &source.declarations {
        match declaration {
            Declaration::Function(function)
                if is_library && world.scheme(variables[&function.name.text]).is_some() =>
            {
                world[variables[&function.name.text]].meaning =
                    Meaning::Deferred(id, Definition::Written(function.clone()));
            }
            _ => immediate.push(declaration),
        }
    }
    let block = Block { advice, ..Resolver::new(world, id).block(immediate.into_iter(), &variables)? };
    if let Some(forced) = block.forced.first() {
        return refuse(world[*forced].span, "a top-level binding cannot have a bang pattern");
    }
    define(world, id, block)?;
    if !is_library {
        complete_from(world, first_variable, first_instance)?;
    }
    Ok(())
}

/// Checks everything that was deferred, from these indices on.
pub fn complete_from(world: &mut World, first_variable: u32, first_instance: u32) -> Result<()> {
    class::define_all_fields(world, first_instance);
    (first_variable..world.variables.len() as u32).try_for_each(|index| complete(world, VariableId(index)))
}

fn primitive(world: &mut World, id: ModuleId, foreign: &Foreign) -> Result<()> {
    let span = foreign.name.span;
    let scheme = Resolver::new(world, id).signature(&foreign.signature)?;
    let store = &world.store;
    let parameters =
        std::iter::successors(store.as_function(scheme.body), |(_, rest)| store.as_function(*rest)).count();
    let meaning = if world[id].is_library && &*foreign.convention == "primitive" {
        builtin::operation(&foreign.operation, parameters)
    } else {
        Some(foreign::meaning(world, foreign, scheme.body)?)
    };
    let Some(meaning) = meaning.filter(|_| scheme.context.is_empty()) else {
        return refuse(span, format!("there is no primitive `{}` of this type", foreign.operation));
    };
    let variable = world.add_global(foreign.name.text.clone(), span, scheme, meaning);
    world.declare(id, Entity::Variable(variable), span)
}

fn fixities<'s>(
    world: &mut World,
    id: ModuleId,
    declarations: impl Iterator<Item = &'s Declaration>,
) -> Result<()> {
    for declaration in declarations {
        let Declaration::Fixity(fixity, names) = declaration else { continue };
        for name in names {
            let own = world[id].scope.get(Namespace::Values, &format!("{}.{}", world[id].name, name.text));
            match own.filter(|own| own.origin == id).map(|own| own.entity) {
                Some(Entity::Variable(variable)) => world[variable].fixity = *fixity,
                Some(Entity::Constructor(constructor)) => world[constructor].fixity = *fixity,
                _ => {
                    return refuse(
                        name.span,
                        format!("the fixity declaration of `{}` has no definition beside it", name.text),
                    );
                }
            }
        }
    }
    Ok(())
}

/// Types a top-level block, and makes its bindings globals.
fn define(world: &mut World, id: ModuleId, block: Block) -> Result<()> {
    typing::check(world, id, &block)?;
    for binding in block.groups.into_iter().flat_map(|group| group.bindings) {
        world[binding.variable].meaning = Meaning::Global(Rc::new(binding.term));
    }
    Ok(())
}

/// Resolves and types a global's definition, if that was deferred.
pub fn complete(world: &mut World, variable: VariableId) -> Result<()> {
    let Meaning::Deferred(id, definition) = &world[variable].meaning else { return Ok(()) };
    let (id, definition, span) = (*id, definition.clone(), world[variable].span);
    let binding = Resolver::new(world, id).binding(variable, |resolver| match definition {
        Definition::Written(function) => resolver.function(&function),
        Definition::Selector => Ok(resolver.selector(variable)),
        Definition::Superclass(class) => {
            Ok(Term { span, shape: Shape::Dictionary(class, resolver.world.site()) })
        }
        Definition::Derived(owner, method) => {
            let function = derived_methods::function(resolver.world, owner, &method, span)?;
            resolver.function(&function)
        }
        Definition::Alias(other) => Ok(resolver.mention(other, span)),
        Definition::Missing(message) => Ok(Term { span, shape: Shape::Failure(message) }),
    })?;
    define(world, id, Block::single(Typing::Declared, binding))
}
