//! Classes and instances. Each field of an instance's dictionary is a global of its own.

use super::{derive, derived_methods};
use crate::diagnostic::{Problem, Result, refuse};
use crate::names::Resolver;
use crate::names::block::components;
use crate::names::scope::Entity;
use crate::names::types::TypeReader;
use crate::syntax::{self, Declaration, Function};
use crate::typing::print::Printer;
use crate::typing::store::Generics;
use crate::world::{
    Class, ClassId, Definition, Instance, InstanceId, Meaning, Methods, ModuleId, Predicate, Scheme,
    VariableId, World,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub fn name_class(world: &mut World, module: ModuleId, class: &syntax::Class) -> Result<ClassId> {
    if class.parameters.is_empty() {
        return refuse(class.name.span, "a class needs a type variable");
    }
    let parameters = world.type_variables(&class.parameters)?;
    let (superclasses, methods, defaults, instances) = Default::default();
    let id = Class {
        name: class.name.text.clone(),
        module,
        parameters,
        superclasses,
        methods,
        defaults,
        instances,
    }
    .enter(world);
    world.declare(module, Entity::Class(id), class.name.span)?;
    Ok(id)
}

pub fn define_classes(
    world: &mut World,
    module: ModuleId,
    written: &[syntax::Class],
    ids: &[ClassId],
) -> Result<()> {
    let mut edges = Vec::new();
    for (class, id) in written.iter().zip(ids.iter().copied()) {
        let mut reader = TypeReader::closed(world, module, world[id].parameters.clone());
        world[id].superclasses =
            class.context.iter().map(|each| reader.predicate(each)).collect::<Result<_>>()?;
        let own = world[id].superclasses.iter().filter(|superclass| superclass.class >= ids[0]);
        edges.extend(own.map(|superclass| (id.0 - ids[0].0, superclass.class.0 - ids[0].0)));
        define_methods(world, module, class, id)?;
    }
    let looping = edges.iter().find(|(from, to)| from == to).map(|(from, _)| *from as usize);
    let cycle = components(ids.len(), &edges).into_iter().find(|component| component.len() > 1);
    match looping.or(cycle.map(|component| component[0])).map(|index| &written[index].name) {
        Some(name) => refuse(name.span, format!("the class `{}` is its own superclass", name.text)),
        None => Ok(()),
    }
}

fn define_methods(world: &mut World, module: ModuleId, class: &syntax::Class, id: ClassId) -> Result<()> {
    let parameters = world[id].parameters.clone();
    let itself =
        Predicate { class: id, arguments: parameters.iter().map(|parameter| parameter.stands_for).collect() };
    for declaration in &class.body {
        let Declaration::Signature(names, signature) = declaration else { continue };
        for name in names {
            let mut reader = TypeReader::open(world, module, parameters.clone());
            let mut scheme = reader.scheme(signature)?;
            let mentioned = world.store.variables(&[scheme.body]);
            if let Some(absent) =
                parameters.iter().find(|parameter| !mentioned.contains(&parameter.stands_for))
            {
                return refuse(
                    name.span,
                    format!(
                        "the type of `{}` must mention the class's variable `{}`",
                        name.text, absent.name
                    ),
                );
            }
            scheme.context.insert(0, itself.clone());
            let field = world[id].superclasses.len() + world[id].methods.len();
            let method = world.add_global(name.text.clone(), name.span, scheme, Meaning::Method(id, field));
            world[id].methods.push(method);
            world.declare(module, Entity::Variable(method), name.span)?;
        }
    }
    for (method, function) in written_methods(world, id, &class.body)? {
        let Some(own) = world.scheme(method) else { continue };
        let scoped =
            if world[module].extensions.scoped_type_variables { parameters.clone() } else { Vec::new() };
        let scheme = Scheme { scoped, ..Scheme::new(own.context.clone(), own.body) };
        let meaning = Meaning::Deferred(module, Definition::Written(function.clone()));
        let default = world.add_global(function.name.text.clone(), function.name.span, scheme, meaning);
        world[id].defaults.insert(method, (function, default));
    }
    Ok(())
}

fn written_methods(
    world: &mut World,
    class: ClassId,
    body: &[Declaration],
) -> Result<Vec<(VariableId, Rc<Function>)>> {
    let module = world[class].module;
    Resolver::new(world, module).defined_names(body)?;
    let methods: FxHashMap<&str, VariableId> =
        world[class].methods.iter().map(|method| (&*world[*method].name, *method)).collect();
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
        Declaration::Signature(..) | Declaration::Fixity(..) => None,
    });
    written.collect()
}

pub fn declare_instance(world: &mut World, module: ModuleId, written: &syntax::Instance) -> Result<()> {
    let span = written.head.body.span;
    let mut reader = TypeReader::open(world, module, Vec::new());
    let head = reader.predicate(&written.head.body)?;
    let variables = reader.variables;
    let mut reader = TypeReader::closed(world, module, variables.clone());
    let context = written.head.context.iter().map(|each| reader.predicate(each)).collect::<Result<_>>()?;
    let methods = match &written.body {
        Some(body) => Methods::Written(written_methods(world, head.class, body)?.into_iter().collect()),
        None => Methods::Derived(derive::standalone(world, &head, span)?),
    };
    add_instance(
        world,
        Instance { span, module, head, context, variables, methods, fields: FxHashMap::default() },
    )?;
    Ok(())
}

pub fn add_instance(world: &mut World, instance: Instance) -> Result<InstanceId> {
    let head = instance.head.clone();
    let key = world.store.head(head.arguments[0]);
    let is_same = |world: &mut World, rival: InstanceId| {
        let other = world[rival].head.clone();
        world.match_head(&head, &other).is_some() && world.match_head(&other, &head).is_some()
    };
    if let Some(rival) = world.candidates(&head).into_iter().find(|rival| is_same(world, *rival)) {
        let (shown, place) = (Printer::new(world).predicate(&head), world.files.place(world[rival].span));
        return refuse(instance.span, format!("the instance `{shown}` is already declared at {place}"));
    }
    let id = instance.enter(world);
    world[head.class].instances.entry(key).or_default().push(id);
    Ok(id)
}

/// Makes a global for each field that needs checking, of the instances from `first` on. A default
/// method has been checked in its class.
pub fn define_all_fields(world: &mut World, first: u32) {
    for id in (first..world.instances.len() as u32).map(InstanceId) {
        let class = &world[world[id].head.class];
        let superclasses = class.superclasses.len();
        let own = class
            .methods
            .iter()
            .enumerate()
            .filter(|(_, method)| own_definition(world, id, **method).is_some());
        for field in (0..superclasses).chain(own.map(|(index, _)| superclasses + index)).collect::<Vec<_>>() {
            instance_field(world, id, field);
        }
    }
}

fn own_definition(world: &World, id: InstanceId, method: VariableId) -> Option<Definition> {
    match &world[id].methods {
        Methods::Written(written) => written.get(&method).cloned().map(Definition::Written),
        Methods::Derived(owner) => {
            let name = &world[method].name;
            derived_methods::NAMES.contains(&&**name).then(|| Definition::Derived(*owner, name.clone()))
        }
        Methods::Inherited(_) => Some(Definition::Alias(method)),
    }
}

/// The global for one field of an instance's dictionary. It takes the instance's dictionaries, and
/// then the method's own.
pub fn instance_field(world: &mut World, id: InstanceId, field: usize) -> VariableId {
    if let Some(variable) = world[id].fields.get(&field) {
        return *variable;
    }
    let Instance { span, module, .. } = world[id];
    let head = world[id].head.clone();
    let mut context = world[id].context.clone();
    let superclasses = world.superclasses(&head);
    let (name, body, module, definition) = match superclasses.get(field) {
        Some(superclass) => {
            let name = world[superclass.class].name.clone();
            (name, world.store.row(&superclass.arguments), module, Definition::Superclass(superclass.class))
        }
        None => {
            let method = world[head.class].methods[field - superclasses.len()];
            let scheme = world.scheme(method).unwrap_or_else(|| unreachable!("a method has a signature"));
            // A newtype is erased, so its methods are checked as those of the type that it wraps.
            let arguments = if let Methods::Inherited(wrapped) = world[id].methods {
                vec![wrapped]
            } else {
                head.arguments.clone()
            };
            let parameters =
                world.classes[head.class.0 as usize].parameters.iter().map(|parameter| parameter.stands_for);
            let mut specialise = world.store.substitution(parameters.zip(arguments), Generics::Kept);
            context.extend(specialise.context(&scheme.context[1..]));
            let body = specialise.apply(scheme.body);
            let (module, definition) = method_definition(world, id, method);
            (world[method].name.clone(), body, module, definition)
        }
    };
    let scoped =
        if world[module].extensions.scoped_type_variables { world[id].variables.clone() } else { Vec::new() };
    let name = format!("{name}_{}", world.instance_label(id));
    let variable = world.add_global(
        name,
        span,
        Scheme { context, body, scoped, region: None },
        Meaning::Deferred(module, definition),
    );
    world[id].fields.insert(field, variable);
    variable
}

/// A method's definition in an instance, and the module whose names it uses.
fn method_definition(world: &World, id: InstanceId, method: VariableId) -> (ModuleId, Definition) {
    let (instance, class) = (&world[id], &world[world[id].head.class]);
    match (own_definition(world, id, method), class.defaults.get(&method)) {
        (Some(own), _) => (instance.module, own),
        (None, Some((_, default))) if world[class.module].extensions.scoped_type_variables => {
            (class.module, Definition::Alias(*default))
        }
        // Each instance has its own copy of a default, which calls the other methods directly.
        (None, Some((function, _))) => (class.module, Definition::Written(function.clone())),
        (None, None) => {
            let (place, name) = (world.files.place(instance.span), &world[method].name);
            (
                instance.module,
                Definition::Missing(format!(
                    "{place}: No instance nor default method for class operation {name}"
                )),
            )
        }
    }
}

impl World {
    /// A word for the type that an instance is for, to go in the names of its globals.
    pub fn instance_label(&self, id: InstanceId) -> String {
        let labels = self[id].head.arguments.iter().filter_map(|argument| self.store.head(*argument)).map(
            |head| match (&*self[head].name, syntax::tuple_size(&self[head].name)) {
                (_, Some(size)) => format!("Tuple{size}"),
                ("[]", _) => "List".into(),
                ("()", _) => "Unit".into(),
                ("->", _) => "Function".into(),
                (name, _) => name.into(),
            },
        );
        labels.collect::<Vec<String>>().join("_")
    }
}
