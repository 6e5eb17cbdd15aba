//! Classes: their superclasses, methods and defaults.

use super::family;
use super::types::{Head, cycle};
use crate::diagnostic::{Problem, Result, refuse};
use crate::names::Resolver;
use crate::names::scope::Entity;
use crate::names::signature::{Signature, ambiguity};
use crate::names::types::{TypeReader, Unbound, types_of};
use crate::source::Span;
use crate::syntax::{self, Declaration, Extension, Function, Name};
use crate::tables::{Class, DefaultMethod, Sort};
use crate::typing::print::Printer;
use crate::world::{ClassId, Definition, Meaning, ModuleId, TypeId, VariableId, World};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Makes a named type a class.
pub fn enter(world: &mut World, module: ModuleId, constructor: TypeId, families: &[TypeId]) {
    let (name, families) =
        (world[constructor].name.clone(), families.iter().map(|family| (*family, None)).collect());
    let (parameters, superclasses, dependencies, methods, defaults, instances) = Default::default();
    let class = Class {
        name,
        module,
        constructor,
        parameters,
        superclasses,
        dependencies,
        families,
        methods,
        defaults,
        instances,
    };
    world[constructor].sort = Sort::Class(class.enter(world));
}

pub fn define_head(world: &mut World, class: ClassId, written: &syntax::Class, head: &Head) -> Result<()> {
    let position =
        |name: &Name| match head.parameters.iter().position(|parameter| parameter.name == name.text) {
            Some(position) => Ok(position),
            None => refuse(name.span, format!("`{}` is not a parameter of this class", name.text)),
        };
    let side = |names: &[Name]| names.iter().map(position).collect::<Result<Vec<_>>>();
    let dependencies = written.dependencies.iter().map(|[from, to]| Ok([side(from)?, side(to)?]));
    world[class].dependencies = dependencies.collect::<Result<_>>()?;
    world[class].parameters = head.parameters.clone();
    Ok(())
}

pub fn define(world: &mut World, class: ClassId, written: &syntax::Class, head: &Head) -> Result<()> {
    let module = world[class].module;
    world[class].superclasses =
        TypeReader::new(world, module, head.variables(), Unbound::Refused).context(&written.context)?;
    let mut default_signatures = FxHashMap::default();
    for declaration in &written.body {
        match declaration {
            Declaration::Signature(names, signature) => {
                for name in names {
                    let signature = method_signature(world, class, head, name, signature)?.whole;
                    let field = world[class].superclasses.len() + world[class].methods.len();
                    let method = world.add_global(
                        name.text.clone(),
                        name.span,
                        signature,
                        Meaning::Method(class, field),
                    );
                    world[class].methods.push(method);
                    world.declare(module, Entity::Variable(method), name.span)?;
                }
            }
            Declaration::DefaultSignature(names, signature) => {
                default_signatures.extend(names.iter().map(|name| (&name.text, (name, signature))))
            }
            _ => {}
        }
    }
    for (method, function) in written_methods(world, module, class, &written.body)? {
        let own = default_signatures.remove(&function.name.text);
        let Signature { whole, scoped } = match (own, world[method].signature) {
            (Some((name, signature)), _) => method_signature(world, class, head, name, signature)?,
            (None, Some(whole)) => Signature { whole, scoped: Vec::new() },
            (None, None) => continue,
        };
        let meaning = Meaning::Deferred(module, Definition::Written(function.clone(), module, None));
        let global = world.add_global(function.name.text.clone(), function.name.span, whole, meaning);
        world[global].scoped = [head.parameters.clone(), scoped].concat();
        world[class]
            .defaults
            .insert(method, DefaultMethod { function, global, has_signature: own.is_some() });
    }
    if let Some((name, _)) = default_signatures.values().min_by_key(|(name, _)| name.span) {
        return refuse(
            name.span,
            format!("the default signature of `{}` has no definition beside it", name.text),
        );
    }
    for written in &written.equations {
        let (family, equation) = family::equation(world, module, written, &[])?;
        let is_general = world.store.variables(&[equation.arguments]).len() == world[family].parameters.len()
            && world
                .store
                .spine(equation.arguments)
                .1
                .iter()
                .all(|argument| world.store.head(*argument).is_none());
        match world[class].families.iter_mut().find(|(own, _)| *own == family) {
            Some((_, default @ None)) if is_general => *default = Some(equation),
            _ => {
                return refuse(
                    equation.span,
                    "a class may give each of its own families one default, for distinct variables",
                );
            }
        }
    }
    Ok(())
}

/// `forall parameters. Class parameters => signature`.
fn method_signature(
    world: &mut World,
    class: ClassId,
    head: &Head,
    name: &Name,
    written: &syntax::Type,
) -> Result<Signature> {
    let parameters = types_of(&head.parameters);
    let itself = world.store.apply_all(world[head.id].itself, &parameters);
    let module = world[class].module;
    let mut reader = TypeReader::new(world, module, head.variables(), Unbound::Quantified);
    let Signature { whole, scoped } = reader.signature(written)?;
    let own = reader.world.store.flattened(whole);
    if let Some(absent) = reader.ambiguous(&parameters, &[&[itself], &own.context[..]].concat(), own.body) {
        let absent = Printer::new(world).show(absent);
        return Err(ambiguity(
            name.span,
            format!("the type of `{}` must mention the class's variable `{absent}`", name.text),
        ));
    }
    let mut variables = types_of(&head.variables());
    variables.retain(|variable| {
        world.store.written(*variable).is_some() && world.store.resolve(*variable) == *variable
    });
    Ok(Signature { whole: world.store.forall(variables, vec![itself], whole), scoped })
}

/// The definitions in the body of a class or an instance that stands in `module`.
pub fn written_methods(
    world: &mut World,
    module: ModuleId,
    class: ClassId,
    body: &[Declaration],
) -> Result<Vec<(VariableId, Rc<Function>)>> {
    Resolver::new(world, module).defined_names(body)?;
    let visible = world[class]
        .methods
        .iter()
        .filter(|method| world[module].is_library || !world.is_plain_function(**method));
    let methods: FxHashMap<&str, VariableId> =
        visible.map(|method| (&*world[*method].name, *method)).collect();
    let written = body.iter().filter_map(|declaration| match declaration {
        Declaration::Function(function) => Some(match methods.get(&*function.name.text) {
            Some(method) => Ok((*method, function.clone())),
            None => {
                let message = format!("`{}` is not a method of `{}`", function.name.text, world[class].name);
                Err(Problem::new(function.name.span, message)
                    .suggest(&function.name.text, methods.keys().copied()))
            }
        }),
        Declaration::Pattern(pattern, _) => {
            Some(refuse(pattern.span, "a method cannot be defined by a pattern binding"))
        }
        Declaration::Signature(..) | Declaration::DefaultSignature(..) | Declaration::Fixity(..) => None,
    });
    written.collect()
}

/// No class among some types that mention each other may be its own superclass.
pub fn check_cycles(world: &World, types: impl Iterator<Item = (TypeId, Span)>) -> Result<()> {
    let classes: Vec<_> =
        types.filter_map(|(id, span)| Some((world.class_of(world[id].itself)?, span))).collect();
    let indices: FxHashMap<_, _> =
        classes.iter().zip(0..).map(|((class, _), index)| (*class, index)).collect();
    let mut edges = Vec::new();
    for ((class, _), index) in classes.iter().zip(0..) {
        if !world[world[*class].module].extensions.has(Extension::UndecidableSuperClasses) {
            let above =
                world[*class].superclasses.iter().filter_map(|each| indices.get(&world.class_of(*each)?));
            edges.extend(above.map(|other| (index, *other)));
        }
    }
    match cycle(classes.len(), &edges).map(|index| classes[index]) {
        Some((class, span)) => {
            refuse(span, format!("the class `{}` is its own superclass", world[class].name))
        }
        None => Ok(()),
    }
}
