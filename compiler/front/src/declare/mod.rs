//! Enters a module's declarations into the world, and checks them.

pub mod boot;
mod class;
mod data;
mod derive;
mod derived_methods;
mod family;
pub mod foreign;
pub mod generated;
mod generic;
pub mod imports;
mod instance;
mod synonym;
mod types;

pub use instance::instance_field;

use crate::diagnostic::{Result, refuse};
use crate::names::Resolver;
use crate::names::block::Variables;
use crate::names::scope::{Entity, Namespace};
use crate::names::types::{STAR, TypeReader, Unbound};
use crate::syntax::{self, Declaration, Extension, Fixity, Foreign, Name, TypeDeclaration};
use crate::tree::{Block, Shape, Term, Typing};
use crate::typing::store::Type;
use crate::world::{Definition, Meaning, ModuleId, TypeId, VariableId, World};
use crate::{builtin, typing};
use std::rc::Rc;

/// Declares a module whose imports are in its scope. A user's module is checked in full; in the
/// library, what has a signature waits for [`complete`].
pub fn module(world: &mut World, id: ModuleId, source: &syntax::Module) -> Result<()> {
    let (first_variable, first_instance) = (world.variables.len() as u32, world.instances.len() as u32);
    let fixities = fixities(world, id, source)?;
    let mut deriving = types::declare_types(world, id, source)?;
    for instance in &source.family_instances {
        family::declare_instance(world, id, instance, &[], &mut deriving)?;
    }
    for instance in &source.instances {
        instance::declare(world, id, instance, &mut deriving)?;
    }
    derive::declare_derived(world, id, &deriving)?;
    if world[id].is_boot {
        return boot::declare_values(world, id, source);
    }
    for foreign in &source.foreigns {
        primitive(world, id, foreign)?;
    }
    let mut variables = Variables::default();
    let mut synonyms = synonym::Definitions { variables: &mut variables, declarations: Vec::new() };
    synonyms.declare_all(world, id, source)?;
    let synonyms = synonyms.declarations;
    for name in Resolver::new(world, id).defined_names(&source.declarations)? {
        let variable = world.add_variable(name.text.clone(), name.span);
        world.declare(id, Entity::Variable(variable), name.span)?;
        variables.insert(name.text, variable);
    }
    check_fixities(world, id, &fixities)?;
    defaults(world, id, source.defaults.as_deref())?;
    let mut resolver = Resolver::new(world, id);
    let advice = resolver.signatures(&source.declarations, &variables)?;

    let is_library = resolver.world[id].is_library;
    let mut immediate = Vec::new();
    for declaration in source.declarations.iter().chain(&synonyms) {
        match declaration {
            Declaration::Function(function)
                if is_library && resolver.world[variables[&function.name.text]].signature.is_some() =>
            {
                resolver.world[variables[&function.name.text]].meaning =
                    Meaning::Deferred(id, Definition::Written(function.clone(), id, None));
            }
            _ => immediate.push(declaration),
        }
    }
    let block = Block { advice, ..resolver.block(immediate.into_iter(), &variables, false)? };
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
    instance::define_all_fields(world, first_instance);
    (first_variable..world.variables.len() as u32).try_for_each(|index| {
        check_deferred(world, VariableId(index)).or_else(|problem| world.note_error(problem))
    })
}

fn primitive(world: &mut World, id: ModuleId, foreign: &Foreign) -> Result<()> {
    let span = foreign.name.span;
    let signature = Resolver::new(world, id).signature(&foreign.signature)?.whole;
    let scheme = world.store.flattened(signature);
    let meaning = if world[id].is_library && &*foreign.convention == "primitive" {
        builtin::operation(&foreign.operation, world.store.parameters(scheme.body).0.len())
    } else {
        Some(foreign::meaning(world, foreign, scheme.body)?).filter(|_| scheme.context.is_empty())
    };
    let Some(meaning) = meaning else {
        return refuse(span, format!("there is no primitive `{}` of this type", foreign.operation));
    };
    let variable = world.add_global(foreign.name.text.clone(), span, signature, meaning);
    world.declare(id, Entity::Variable(variable), span)
}

/// Records the fixity declarations, which apply to each name as it is declared.
fn fixities<'s>(
    world: &mut World,
    id: ModuleId,
    source: &'s syntax::Module,
) -> Result<Vec<(&'s Name, Fixity)>> {
    let classes = source
        .types
        .iter()
        .filter_map(|each| if let TypeDeclaration::Class(class) = each { Some(&class.body) } else { None });
    let mut fixities = Vec::new();
    for declaration in classes.flatten().chain(&source.declarations) {
        if let Declaration::Fixity(fixity, names) = declaration {
            fixities.extend(names.iter().map(|name| (name, *fixity)));
        }
    }
    for (name, fixity) in &fixities {
        if world[id].fixities.insert(name.text.clone(), *fixity).is_some() {
            return refuse(name.span, format!("`{}` has two fixity declarations", name.text));
        }
    }
    Ok(fixities)
}

fn check_fixities(world: &World, id: ModuleId, fixities: &[(&Name, Fixity)]) -> Result<()> {
    for (name, _) in fixities {
        let qualified = format!("{}.{}", world[id].name, name.text);
        let is_own =
            |namespace| world[id].scope.get(namespace, &qualified).is_some_and(|own| own.origin == id);
        if !is_own(Namespace::Values) && !is_own(Namespace::Types) {
            return refuse(
                name.span,
                format!("the fixity declaration of `{}` has no definition beside it", name.text),
            );
        }
    }
    Ok(())
}

fn defaults(world: &mut World, id: ModuleId, written: Option<&[syntax::Type]>) -> Result<()> {
    let is_extended = world[id].extensions.has(Extension::ExtendedDefaultRules);
    let Some(written) = written else {
        if is_extended {
            world[id].defaults.splice(0..0, [TypeId::UNIT, TypeId::LIST].map(Type::of));
        }
        return Ok(());
    };
    let any_class = is_extended || world[id].extensions.has(Extension::OverloadedStrings);
    world[id].defaults.clear();
    for each in written {
        let kind = if is_extended { world.unknown_kind() } else { STAR };
        let default = TypeReader::new(world, id, Vec::new(), Unbound::Refused).monotype(each, kind)?;
        if let (Some(Entity::Type(class)), false) = (world.in_base(Namespace::Types, "Num"), any_class) {
            let constraint = world.store.apply(world[class].itself, default);
            if !typing::simplify(world, id, &[constraint], each.span)?.is_empty() {
                return refuse(each.span, "a default type must be an instance of `Num`");
            }
        }
        world[id].defaults.push(default);
    }
    Ok(())
}

/// Types a top-level block, and makes its bindings globals.
fn define(world: &mut World, id: ModuleId, mut block: Block) -> Result<()> {
    typing::check(world, id, &mut block)?;
    for binding in block.groups.into_iter().flat_map(|group| group.bindings) {
        world[binding.variable].meaning = Meaning::Global(Rc::new(binding.term));
    }
    Ok(())
}

/// Resolves and types a global's definition, if that was deferred.
pub fn complete(world: &mut World, variable: VariableId) -> Result<()> {
    check_deferred(world, variable)?;
    world.check_errors()
}

fn check_deferred(world: &mut World, variable: VariableId) -> Result<()> {
    let Meaning::Deferred(id, definition) = &world[variable].meaning else { return Ok(()) };
    let (id, definition, span) = (*id, definition.clone(), world[variable].span);
    let names = match definition {
        Definition::Written(_, names, _) | Definition::Generated(_, names) => names,
        Definition::Derived(class, ..) => world[class].module,
        _ => id,
    };
    let at_types = |resolver: &mut Resolver, variable, types: Vec<Type>| {
        let arguments = types
            .into_iter()
            .map(|each| Shape::Type(resolver.inside_definition(each), resolver.world.unknown_kind()));
        Term::variable(span, variable).apply(span, arguments.map(|shape| Term { span, shape }).collect())
    };
    let binding = Resolver::new(world, names).binding(variable, |resolver| match definition {
        Definition::Written(function, _, signature) => {
            let body = |resolver: &mut Resolver| {
                resolver.hide_type_variables();
                resolver.function(&function)
            };
            match signature {
                Some(signature) => resolver.annotated(&signature, function.name.span, body),
                None => body(resolver),
            }
        }
        Definition::Selector => Ok(resolver.selector(variable)),
        Definition::Superclass => Ok(Term { span, shape: Shape::Dictionary }),
        Definition::Derived(class, owner, method) => {
            let equations = derived_methods::equations(resolver.world, class, owner, &method, span)?;
            resolver.function(&*generated::parse(&equations, span)?)
        }
        Definition::Generated(equations, _) => resolver.function(&*generated::parse(&equations, span)?),
        Definition::Alias(other, types) => Ok(at_types(resolver, other, types)),
        Definition::Inherited(method, types, own) => {
            let method = Box::new(at_types(resolver, method, types));
            Ok(Term { span, shape: Shape::Coerced(resolver.inside_definition(own), method) })
        }
        Definition::Missing(message) => Ok(Term { span, shape: Shape::Failure(message) }),
    })?;
    define(world, id, Block::single(Typing::Declared, binding))
}
