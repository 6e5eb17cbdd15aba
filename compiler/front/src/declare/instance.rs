//! Instances. Each field of an instance's dictionary is a global of its own.

use super::class::written_methods;
use super::derive::{self, Deriving};
use super::{derived_methods, family};
use crate::diagnostic::{Result, refuse};
use crate::names::scope::{Entity, Visible};
use crate::names::types::{CONSTRAINT, TypeReader, Unbound, types_of};
use crate::syntax::{self, Declaration, Extension, Strategy};
use crate::tables::{Equation, Instance, Methods};
use crate::typing::family::is_variable;
use crate::typing::print::Printer;
use crate::typing::store::{Generics, Type};
use crate::world::{Definition, InstanceId, Meaning, ModuleId, TypeId, VariableId, World};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The classes whose instances only the compiler makes. Casts rest on them.
pub const SOLVED_CLASSES: [&str; 3] = ["Typeable", "KnownNat", "KnownSymbol"];

pub fn declare<'s>(
    world: &mut World,
    module: ModuleId,
    written: &'s syntax::Instance,
    deriving: &mut Vec<Deriving<'s>>,
) -> Result<()> {
    let (binders, context, head) = written.head.split();
    let span = head.span;
    let mut reader = TypeReader::new(world, module, Vec::new(), Unbound::Quantified);
    let via = match &written.strategy {
        Some(Strategy::Via(via)) => Some(derive::read_via(&mut reader, via)?),
        _ => None,
    };
    reader.quantifiers(binders)?;
    let (context, head) = (reader.context(context)?, reader.monotype(head, CONSTRAINT)?);
    let incoherent = written.incoherent || reader.has(Extension::IncoherentInstances);
    let variables = [reader.introduced, reader.variables].concat();
    let Some(class) = world.class_of(head) else { return refuse(span, "an instance must be of a class") };
    family::check_patterns(world, head, span)?;
    let name = world.standard_name(world[class].constructor);
    if SOLVED_CLASSES.contains(&name) && !world[module].is_library {
        return match written.strategy {
            Some(_) if name == "Typeable" => Ok(()),
            _ => refuse(span, format!("only the compiler makes instances of `{name}`")),
        };
    }
    let methods = match &written.strategy {
        Some(strategy) => derive::standalone(world, module, head, strategy, via, span)?,
        None => own_methods(world, module, head, &written.body)?,
    };
    let instance = Instance {
        span,
        module,
        class,
        head,
        context,
        variables,
        incoherent,
        methods,
        fields: FxHashMap::default(),
    };
    // Here the class's families go by their bare names, however they were imported.
    let families = world[class].families.iter().map(|(family, _)| Entity::Type(*family));
    let families: Vec<_> =
        families.filter(|it| world.is_visible(module, *it)).map(|it| (it.name(world).clone(), it)).collect();
    let outer: Vec<_> = families
        .into_iter()
        .map(|(name, entity)| {
            (
                name.clone(),
                world[module].scope.replace_type(name, Some(Visible { entity, origin: module, rival: None })),
            )
        })
        .collect();
    let mut defined = Vec::new();
    for each in &written.families {
        let (family, arguments) =
            family::declare_instance(world, module, each, &instance.variables, deriving)?;
        let expected = family_arguments(world, &instance, family);
        let agrees = expected
            .into_iter()
            .zip(arguments)
            .all(|(own, given)| own.is_none_or(|own| world.store.equal(own, given)));
        if !agrees || world[class].families.iter().all(|(own, _)| *own != family) {
            let name = &world[family].name;
            return refuse(
                span,
                format!("`{name}` must be a family of this class, at the same types as this instance"),
            );
        }
        defined.push(family);
    }
    for (name, meaning) in outer {
        world[module].scope.replace_type(name, meaning);
    }
    let id = add(world, instance, &defined)?;
    check_coverage(world, id)
}

fn own_methods(world: &mut World, module: ModuleId, head: Type, body: &[Declaration]) -> Result<Methods> {
    let mut signatures = FxHashMap::default();
    for declaration in body {
        if let Declaration::Signature(names, signature) = declaration {
            signatures.extend(names.iter().map(|name| (&name.text, (name, Rc::new(signature.clone())))));
        }
    }
    let written =
        world.class_of(head).map(|class| written_methods(world, module, class, body)).transpose()?;
    let methods = written.into_iter().flatten().map(|(method, function)| {
        let signature = signatures.remove(&function.name.text).map(|(_, signature)| signature);
        (method, (function, signature))
    });
    let methods = Methods::Written(methods.collect());
    match signatures.values().min_by_key(|(name, _)| name.span) {
        Some((name, _)) => {
            refuse(name.span, format!("the signature of `{}` has no definition beside it", name.text))
        }
        None => Ok(methods),
    }
}

/// For each parameter of an associated family that is also the class's, the instance's type.
fn family_arguments(world: &World, instance: &Instance, family: TypeId) -> Vec<Option<Type>> {
    let arguments = world.store.spine(instance.head).1;
    let shared = |parameter: &Type| {
        let (name, _) = world.store.written(*parameter)?;
        world[instance.class]
            .parameters
            .iter()
            .position(|own| own.name == *name)
            .map(|position| arguments[position])
    };
    world[family].parameters.iter().map(shared).collect()
}

/// Enters an instance, with the equations that it gets for the families that are not `defined`.
pub fn add(world: &mut World, instance: Instance, defined: &[TypeId]) -> Result<InstanceId> {
    let Instance { span, module, class, head, .. } = instance;
    for rival in world.candidates(module, class, head) {
        let (store, other) = (&mut world.store, world.instances[rival.0 as usize].head);
        if store.matches(head, other, &mut Vec::new()) && store.matches(other, head, &mut Vec::new()) {
            let (shown, place) = (Printer::new(world).show(head), world.files.place(world[rival].span));
            let place = if world[world[rival].module].is_library {
                "in the library".into()
            } else {
                format!("at {place}")
            };
            return refuse(span, format!("the instance `{shown}` is already declared {place}"));
        }
    }
    check_dependencies(world, &instance)?;
    for (family, default) in
        world[class].families.clone().into_iter().filter(|(own, _)| !defined.contains(own))
    {
        let given =
            family_arguments(world, &instance, family).into_iter().zip(world[family].parameters.clone());
        let arguments: Vec<_> = given.map(|(own, parameter)| own.unwrap_or(parameter)).collect();
        let (row, mut choices) = (world.store.row(&arguments), Vec::new());
        let result = match (&instance.methods, default) {
            (&Methods::Inherited(other), _) => {
                let last = world.store.spine(head).1.pop();
                let replaced: Vec<_> =
                    arguments.iter().map(|each| if Some(*each) == last { other } else { *each }).collect();
                let replaced = world.store.row(&replaced);
                world.store.family(family, replaced)
            }
            (&Methods::Derived(owner), _) => {
                let general = super::generic::representation(world, class, owner, span)?;
                let whole = world.saturated(owner);
                let (own, given) = (world.store.spine(whole).1, world.store.spine(arguments[0]).1);
                for (own, given) in own.into_iter().zip(given) {
                    world.store.matches(own, given, &mut choices);
                }
                world.store.substitute(&choices, general)
            }
            (_, Some(default)) if world.store.matches(default.arguments, row, &mut choices) => {
                world.store.substitute(&choices, default.result)
            }
            _ => continue,
        };
        let bound = world.store.variables(&[row]);
        if world.store.variables(&[result]).iter().any(|variable| !bound.contains(variable)) {
            return refuse(
                span,
                format!(
                    "the equation that this gives `{}` has a variable that nothing binds",
                    world[family].name
                ),
            );
        }
        family::add_equation(world, family, Equation { arguments: row, result, span })?;
    }
    instance.variables.iter().for_each(|variable| world.store.fix(variable.stands_for));
    let (key, id) = (world.instance_key(head), instance.enter(world));
    world[class].instances.entry(key).or_default().push(id);
    Ok(id)
}

/// Two instances that agree on the left of a functional dependency must be able to agree on its right.
fn check_dependencies(world: &mut World, instance: &Instance) -> Result<()> {
    let dependencies = world[instance.class].dependencies.clone();
    if dependencies.is_empty() {
        return Ok(());
    }
    let head = world.store.substitution([], Generics::Renamed).apply(instance.head);
    for rival in
        world.candidates(instance.module, instance.class, world[world[instance.class].constructor].itself)
    {
        let (store, other) = (&mut world.store, world.instances[rival.0 as usize].head);
        for sides in dependencies.iter() {
            let mut choices = Vec::new();
            let [left, right] = sides.each_ref().map(|side| {
                let (own, other) = (store.select(head, side), store.select(other, side));
                store.unifiable(own, other, is_variable, &mut choices)
            });
            if left && !right {
                let other = Printer::new(world).show(other);
                return refuse(
                    instance.span,
                    format!("this instance and `{other}` together break a functional dependency"),
                );
            }
        }
    }
    Ok(())
}

/// The right of a functional dependency may only have variables that its left or the context decides.
fn check_coverage(world: &mut World, id: InstanceId) -> Result<()> {
    let Instance { span, class, head, .. } = world[id];
    for [from, to] in world[class].dependencies.clone().iter() {
        let (from, to) = (world.store.select(head, from), world.store.select(head, to));
        let deciding = [&[from], &world[id].context[..]].concat();
        let decided = world.store.variables(&deciding);
        if let Some(free) =
            world.store.variables(&[to]).into_iter().find(|variable| !decided.contains(variable))
        {
            let free = Printer::new(world).show(free);
            return refuse(
                span,
                format!("this instance breaks a functional dependency: nothing decides `{free}`"),
            );
        }
    }
    Ok(())
}

/// Makes a global for each field that needs checking, of the instances from `first` on. A default
/// method has been checked in its class, unless it has a signature of its own.
pub fn define_all_fields(world: &mut World, first: u32) {
    for id in (first..world.instances.len() as u32).map(InstanceId) {
        let class = world[id].class;
        let superclasses = world[class].superclasses.len();
        let mut fields: Vec<_> = (0..superclasses).collect();
        for (index, method) in world[class].methods.clone().into_iter().enumerate() {
            let has_signature =
                world[class].defaults.get(&method).is_some_and(|default| default.has_signature);
            if has_signature || is_own(world, id, method) {
                fields.push(superclasses + index);
            }
        }
        for field in fields {
            instance_field(world, id, field);
        }
    }
}

/// Whether an instance has a definition of its own for a method.
fn is_own(world: &mut World, id: InstanceId, method: VariableId) -> bool {
    match &world[id].methods {
        Methods::Written(written) => written.contains_key(&method),
        Methods::Derived(_) => derived_methods::NAMES.contains(&&*world[method].name),
        Methods::Generated(_) => true,
        // A plain function follows from the superclasses too, which need not be inherited.
        &Methods::Inherited(wrapped) if world.is_plain_function(method) => {
            let Instance { module, head, .. } = world[id];
            world.closure(head).into_iter().all(|(constraint, _)| {
                let found = world
                    .class_of(constraint)
                    .and_then(|class| world.instance_for(module, class, constraint));
                match found.map(|(instance, _)| &world[instance].methods) {
                    Some(&Methods::Inherited(other)) => world.store.equal(other, wrapped),
                    _ => false,
                }
            })
        }
        Methods::Inherited(_) => true,
    }
}

/// The global for one field of an instance's dictionary. It takes the instance's dictionaries, and
/// then the method's own.
pub fn instance_field(world: &mut World, id: InstanceId, field: usize) -> VariableId {
    let id = world.forwarded.get(&id).copied().unwrap_or(id);
    if let Some(variable) = world[id].fields.get(&field) {
        return *variable;
    }
    let Instance { span, module, class, head, .. } = world[id];
    let (mut scoped, mut context) = (world[id].variables.clone(), world[id].context.clone());
    let superclasses = world.superclasses(head);
    let (name, body, definition) = match superclasses.get(field) {
        Some(&superclass) => (world.constraint_name(superclass), superclass, Definition::Superclass),
        None => {
            let method = world[class].methods[field - superclasses.len()];
            let scheme = world.store.flattened(
                world[method].signature.unwrap_or_else(|| unreachable!("a method has a signature")),
            );
            let mut choices = world.class_arguments(class, head);
            let own: Vec<_> = scheme
                .variables
                .iter()
                .copied()
                .filter(|each| choices.iter().all(|(it, _)| it != each))
                .collect();
            scoped.extend(world.anonymous(&own));
            let mut specialise = world.store.substitution(choices.iter().copied(), Generics::Kept);
            context.extend(specialise.all(&scheme.context[1..]));
            let body = specialise.apply(scheme.body);
            let definition = match (is_own(world, id, method), &world[id].methods) {
                (false, _) => default_definition(world, id, method, &choices, &own),
                (_, Methods::Written(written)) => {
                    Definition::Written(written[&method].0.clone(), module, written[&method].1.clone())
                }
                (_, Methods::Derived(owner)) => {
                    Definition::Derived(class, *owner, world[method].name.clone())
                }
                (_, Methods::Generated(text)) => Definition::Generated(text.clone(), module),
                (_, &Methods::Inherited(other)) => {
                    choices.last_mut().into_iter().for_each(|(_, last)| *last = other);
                    let types = type_arguments(world, method, &choices, &own);
                    Definition::Inherited(method, types, world.store.substitute(&choices, scheme.body))
                }
            };
            (world[method].name.clone(), body, definition)
        }
    };
    let signature = world.store.forall(types_of(&scoped), context, body);
    let name = format!("{name}_{}", world.instance_label(id));
    let variable = world.add_global(name, span, signature, Meaning::Deferred(module, definition));
    world[variable].scoped = scoped;
    world[id].fields.insert(field, variable);
    variable
}

/// The type arguments that put a method, or its default, at the `choices` for the class's parameters.
/// The method's `own` variables stay as they are, and any others are inferred.
fn type_arguments(
    world: &mut World,
    variable: VariableId,
    choices: &[(Type, Type)],
    own: &[Type],
) -> Vec<Type> {
    let variables = world[variable].signature.map(|signature| world.store.flattened(signature).variables);
    let mut types = Vec::new();
    for each in variables.unwrap_or_default() {
        if world.store.written(each).is_some() {
            let chosen = choices.iter().find(|(parameter, _)| *parameter == each).map(|(_, chosen)| *chosen);
            types
                .push(chosen.or(own.contains(&each).then_some(each)).unwrap_or_else(|| world.unknown_kind()));
        }
    }
    types
}

fn default_definition(
    world: &mut World,
    id: InstanceId,
    method: VariableId,
    choices: &[(Type, Type)],
    own: &[Type],
) -> Definition {
    let class = &world[world[id].class];
    let Some(default) = class.defaults.get(&method).cloned() else {
        let (place, name) = (world.place(world[id].span), &world[method].name);
        return Definition::Missing(format!(
            "{place}: No instance nor default method for class operation {name}"
        ));
    };
    // Each instance has its own copy of a default, which calls the other methods directly. That needs
    // the copy to mean what the original does, whatever the instance's types.
    let is_simple = !default.has_signature
        && class.parameters.len() == 1
        && class.families.is_empty()
        && (world[class.module].is_library
            || class.module == world[id].module && !class.instances.contains_key(&None))
        && !world[class.module].extensions.has(Extension::ScopedTypeVariables);
    if is_simple {
        return Definition::Written(default.function, class.module, None);
    }
    Definition::Alias(default.global, type_arguments(world, default.global, choices, own))
}

impl World {
    /// A word for a constraint, to go in the names of its dictionaries.
    pub fn constraint_name(&self, constraint: Type) -> syntax::Text {
        self.class_of(constraint).map_or("".into(), |class| self[class].name.clone())
    }

    /// A word for the type that an instance is for, to go in the names of its globals.
    pub fn instance_label(&self, id: InstanceId) -> String {
        let heads =
            self.store.spine(self[id].head).1.into_iter().filter_map(|argument| self.store.head(argument));
        let labels = heads.map(|head| match (&*self[head].name, syntax::tuple_size(&self[head].name)) {
            (_, Some(size)) => format!("Tuple{size}"),
            ("[]", _) => "List".into(),
            ("()", _) => "Unit".into(),
            ("->", _) => "Function".into(),
            (name, _) => name.into(),
        });
        labels.collect::<Vec<String>>().join("_")
    }
}
