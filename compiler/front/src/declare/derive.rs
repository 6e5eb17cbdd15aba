//! `deriving`: the strategy for each class, and the contexts of those instances.

use super::instance;
use crate::diagnostic::{Problem, Result, refuse};
use crate::limits;
use crate::names::scope::Entity;
use crate::names::types::{CONSTRAINT, TypeReader, Unbound};
use crate::source::Span;
use crate::syntax::{self, Extension, Strategy, tuple_size};
use crate::tables::{Instance, Methods};
use crate::typing;
use crate::typing::print::Printer;
use crate::typing::store::{Generics, Node, Type};
use crate::world::{ClassId, InstanceId, ModuleId, TypeId, TypeVariable, World};

const OF_TYPES: [&str; 9] = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix", "Data", "Generic"];
const OF_CONTAINERS: [&str; 4] = ["Functor", "Foldable", "Traversable", "Generic1"];
/// The classes that show a newtype's constructor, and so are not inherited unless that is asked for.
const NEVER_INHERITED: [&str; 6] = ["Show", "Read", "Traversable", "Data", "Generic", "Generic1"];

/// The `deriving` clauses of one type.
pub struct Deriving<'s> {
    pub owner: TypeId,
    pub variables: Vec<TypeVariable>,
    pub classes: &'s [(Strategy, syntax::Type)],
}

/// A request for an instance.
struct Request {
    module: ModuleId,
    class: ClassId,
    owner: TypeId,
    /// The last parameters of the type, which the instance is not applied to.
    dropped: Vec<Type>,
    span: Span,
}

fn field_types(world: &World, owner: TypeId) -> Vec<Type> {
    world[owner]
        .constructors
        .iter()
        .flat_map(|constructor| &world[*constructor].fields)
        .map(|field| field.holds)
        .collect()
}

impl Request {
    fn class_name<'w>(&self, world: &'w World) -> &'w str {
        world.standard_name(world[self.class].constructor)
    }

    fn refuse<T>(&self, world: &World, reason: &str) -> Result<T> {
        refuse(
            self.span,
            format!("`{}` cannot derive `{}`: {reason}", world[self.owner].name, world[self.class].name),
        )
    }

    fn stock(&self, world: &World) -> Result<Methods> {
        let (own, name) = (&world[self.owner], self.class_name(world));
        let is_enumeration = !own.constructors.is_empty() && field_types(world, self.owner).is_empty();
        let is_plain = own.constructors.iter().all(|each| world[*each].is_plain());
        self.refuse(
            world,
            match name {
                "Enum" if !is_enumeration => "it must have constructors, and none may have fields",
                "Bounded" | "Ix" if !is_enumeration && own.constructors.len() != 1 => {
                    "it must have one constructor, or only constructors without fields"
                }
                "Generic" | "Generic1" if !is_plain => {
                    "a constructor has a context, an existential or a refined result"
                }
                _ if OF_CONTAINERS.contains(&name) && own.parameters.is_empty() => "it has no parameter",
                _ if OF_CONTAINERS.contains(&name) || OF_TYPES.contains(&name) => {
                    return Ok(Methods::Derived(self.owner));
                }
                _ if own.is_newtype => "that needs the extension GeneralizedNewtypeDeriving",
                _ => {
                    "it is not a class with derived methods; DeriveAnyClass gives an instance of its defaults"
                }
            },
        )
    }

    /// What a newtype wraps, less the dropped parameters.
    fn wrapped(&self, world: &mut World) -> Option<Type> {
        let held = *field_types(world, self.owner).first().filter(|_| world[self.owner].is_newtype)?;
        world.without_last(held, &self.dropped)
    }

    /// An inherited type is in terms of the owner's parameters.
    fn methods(&self, world: &mut World, strategy: &Strategy) -> Result<Methods> {
        let (wrapped, name) = (self.wrapped(world), self.class_name(world));
        let has = |extension| world[self.module].extensions.has(extension);
        let is_stock = OF_TYPES.contains(&name) || OF_CONTAINERS.contains(&name);
        let inherits = has(Extension::GeneralizedNewtypeDeriving)
            && world[self.owner].is_newtype
            && !NEVER_INHERITED.contains(&name);
        match (strategy, wrapped) {
            (Strategy::AnyClass, _) => Ok(Methods::Written(Default::default())),
            (Strategy::Unstated, _) if !is_stock && has(Extension::DeriveAnyClass) => {
                Ok(Methods::Written(Default::default()))
            }
            (Strategy::Newtype, Some(wrapped)) => Ok(Methods::Inherited(wrapped)),
            (Strategy::Unstated, Some(wrapped)) if inherits => Ok(Methods::Inherited(wrapped)),
            (Strategy::Newtype, None) if !world[self.owner].is_newtype => {
                self.refuse(world, "it is not a newtype")
            }
            (Strategy::Newtype | Strategy::Unstated, None)
                if matches!(strategy, Strategy::Newtype) || (inherits && !is_stock) =>
            {
                self.refuse(world, "the type that it wraps does not end in its last parameters")
            }
            _ => self.stock(world),
        }
    }
}

pub fn read_via(reader: &mut TypeReader, written: &syntax::Type) -> Result<Type> {
    let ((binders, _, via), kind) = (written.split(), reader.world.unknown_kind());
    reader.bind(binders.unwrap_or_default())?;
    reader.monotype(via, kind)
}

/// The methods of a `deriving instance`.
pub fn standalone(
    world: &mut World,
    module: ModuleId,
    head: Type,
    strategy: &Strategy,
    via: Option<Type>,
    span: Span,
) -> Result<Methods> {
    let (class, last) = (world.class_of(head), world.store.spine(head).1.pop());
    let (class, (owner, choices)) = match (via, class.zip(last.and_then(|last| world.representation(last)))) {
        (Some(via), _) if last.is_some() => return Ok(Methods::Inherited(via)),
        _ if matches!(strategy, Strategy::AnyClass) => return Ok(Methods::Written(Default::default())),
        (_, Some(found)) => found,
        _ => return refuse(span, "only a declared type can derive an instance"),
    };
    let dropped = world[owner]
        .parameters
        .iter()
        .copied()
        .filter(|each| choices.iter().all(|(own, _)| own != each))
        .collect();
    let request = Request { module, class, owner, dropped, span };
    let methods = request.methods(world, strategy)?;
    let own = &world[owner];
    let is_syntax = [TypeId::LIST, TypeId::UNIT].contains(&owner) || tuple_size(&own.name).is_some();
    let is_primitive = own.constructors.is_empty() && own.module.is_none_or(|home| world[home].is_library);
    let is_hidden = is_primitive
        || own.constructors.iter().any(|each| !world.is_visible(module, Entity::Constructor(*each)));
    match methods {
        Methods::Written(_) => Ok(methods),
        _ if is_hidden && !is_syntax && !world[module].is_library => {
            request.refuse(world, "its constructors are not all in scope")
        }
        Methods::Inherited(wrapped) => Ok(Methods::Inherited(world.store.substitute(&choices, wrapped))),
        _ => Ok(methods),
    }
}

pub fn declare_derived(world: &mut World, module: ModuleId, types: &[Deriving]) -> Result<()> {
    let mut derived = Vec::new();
    for each in types {
        for (strategy, class) in each.classes {
            derived.extend(declare_one(world, module, each, strategy, class)?);
        }
    }
    // An instance for a type without parameters has no context, and its methods show what it lacks.
    derived.retain(|(id, _)| !world[*id].variables.is_empty());
    // Instances may depend on each other, so their contexts grow from nothing until they settle.
    for round in 0.. {
        let mut grown = None;
        for (id, needs) in &derived {
            let context = reduce(world, *id, needs)?;
            if context.len() != world[*id].context.len() {
                grown = Some(world[*id].span);
            }
            world[*id].context = context;
        }
        match grown {
            None => break,
            Some(span) if round > limits::INSTANCE_DEPTH => return refuse(span, ENDLESS),
            Some(_) => {}
        }
    }
    Ok(())
}

const ENDLESS: &str = "the context of this derived instance grows without end";

/// Declares an instance with no context yet. Gives it and the constraints that its methods need.
fn declare_one(
    world: &mut World,
    module: ModuleId,
    deriving: &Deriving,
    strategy: &Strategy,
    written: &syntax::Type,
) -> Result<Option<(InstanceId, Vec<Type>)>> {
    let (owner, span) = (deriving.owner, written.span);
    // The instance may be for fewer kinds than the type has.
    let loosened =
        |each: &TypeVariable| TypeVariable { kind: world.store.loosened(each.kind), ..each.clone() };
    let variables = deriving.variables.iter().map(loosened).collect();
    let mut reader = TypeReader::new(world, module, variables, Unbound::Quantified);
    let via = if let Strategy::Via(via) = strategy { Some(read_via(&mut reader, via)?) } else { None };
    let last_kind = reader.world.unknown_kind();
    let kind = reader.world.store.function(last_kind, CONSTRAINT);
    let partial = reader.monotype(written, kind)?;
    let mut variables = [reader.variables, reader.introduced].concat();
    let Some(class) = world.class_of(partial) else { return refuse(span, "only a class can be derived") };
    let whole = world.saturated(owner);
    let (constructor, mut arguments) = world.store.spine(whole);
    let kept = arguments.len().saturating_sub(world.store.parameters(last_kind).0.len());
    let request = Request { module, class, owner, dropped: arguments.split_off(kept), span };
    match request.class_name(world) {
        "Typeable" => return Ok(None),
        name if instance::SOLVED_CLASSES.contains(&name) => {
            return request.refuse(world, "only the compiler makes its instances");
        }
        _ => {}
    }
    let own_kind = world.kind_of(owner);
    let (kinds, result) = world.store.parameters(own_kind);
    let own_kind = world.store.function_of(kinds.get(kept..).unwrap_or_default(), result);
    let is_variable = |each: &Type| matches!(world.store.node(*each), Node::Generic(_));
    if !request.dropped.iter().all(is_variable) || !world.kinds_agree(last_kind, own_kind) {
        return request.refuse(world, "the class is for types of another kind");
    }
    let subject = world.store.apply_all(constructor, &arguments);
    let head = world.store.apply(partial, subject);
    super::family::check_patterns(world, head, span)?;
    let methods = match via {
        Some(via) => Methods::Inherited(via),
        None => request.methods(world, strategy)?,
    };
    let mut needs = world.superclasses(head);
    match methods {
        Methods::Inherited(other) => needs.push(world.store.apply(partial, other)),
        Methods::Derived(_) => needs.extend(stock_needs(world, &request)?),
        _ => needs.extend(default_needs(world, class, head)),
    }
    let mentioned = world.store.variables(&[&[head][..], via.as_slice()].concat());
    variables.retain(|variable| mentioned.contains(&variable.stands_for));
    let (context, incoherent, fields) = Default::default();
    let id = instance::add(
        world,
        Instance { span, module, class, head, context, variables, incoherent, methods, fields },
        &[],
    )?;
    Ok(Some((id, needs)))
}

fn stock_needs(world: &mut World, request: &Request) -> Result<Vec<Type>> {
    let mut held = field_types(world, request.owner);
    let mut class = world[world[request.class].constructor].itself;
    match (request.class_name(world), &request.dropped[..]) {
        ("Generic", _) => held.clear(),
        ("Generic1", &[element]) => {
            class = super::generic::functor_class(world, request.span)?;
            let is_composed = |world: &World, inner| matches!(world.store.node(inner), Node::Apply(..));
            held = containers(world, held, element)
                .into_iter()
                .filter(|(_, inner)| is_composed(world, *inner))
                .map(|(outer, _)| outer)
                .collect();
        }
        (_, &[element]) => {
            held = containers(world, held, element).into_iter().map(|(outer, _)| outer).collect()
        }
        _ if world[request.owner].constructors.iter().any(|each| !world[*each].is_plain()) => {
            return request.refuse(
                world,
                "a constructor has a context, an existential or a refined result; write `deriving instance`",
            );
        }
        ("Data", _) => {
            let (kinds, _) = world.store.parameters(world[request.owner].kind);
            if kinds.iter().all(|kind| world.store.head(*kind) == Some(TypeId::STAR)) {
                held.extend(&world[request.owner].parameters);
            }
        }
        _ => {}
    }
    // What a constructor says of its own variables is given where it is matched.
    let parameters = world[request.owner].parameters.clone();
    held.retain(|each| world.store.variables(&[*each]).iter().all(|variable| parameters.contains(variable)));
    Ok(held.into_iter().map(|each| world.store.apply(class, each)).collect())
}

/// What the default signatures of a class ask of an instance's types.
fn default_needs(world: &mut World, class: ClassId, head: Type) -> Vec<Type> {
    let (choices, known) = (world.class_arguments(class, head), world.store.variables(&[head]));
    let mut needs = Vec::new();
    for method in world[class].methods.clone() {
        let default = world[class].defaults.get(&method).filter(|default| default.has_signature);
        if let Some(signature) = default.and_then(|default| world[default.global].signature) {
            let context = world.store.flattened(signature).context;
            needs
                .extend(world.store.substitution(choices.iter().copied(), Generics::Kept).all(&context[1..]));
        }
    }
    needs.retain(|need| world.store.variables(&[*need]).iter().all(|variable| known.contains(variable)));
    needs
}

/// The types that `element` is found inside of, whose own instances a derived one calls, each with its argument.
fn containers(world: &mut World, mut pending: Vec<Type>, element: Type) -> Vec<(Type, Type)> {
    let mut found = Vec::new();
    while let Some(part) = pending.pop() {
        let part = world.store.flattened(part).body;
        let Node::Apply(container, inner) = world.store.node(part) else { continue };
        if world.as_tuple(part).is_some() || world.store.as_function(part).is_some() {
            pending.extend(world.store.spine(part).1);
        } else if world.store.variables(&[inner]).contains(&element) {
            found.push((container, inner));
            pending.push(inner);
        }
    }
    found
}

/// Applies instances until only constraints on the type's parameters are left.
fn reduce(world: &mut World, id: InstanceId, needs: &[Type]) -> Result<Vec<Type>> {
    let Instance { span, module, head, .. } = world[id];
    let mut context: Vec<Type> = Vec::new();
    for need in typing::simplify(world, module, needs, span)? {
        let is_class = world.class_of(need).is_some();
        if is_class && world.store.spine(need).1.iter().all(|argument| world.store.head(*argument).is_some())
        {
            let mut printer = Printer::new(world);
            let (derived, missing) = (printer.show(head), printer.show(need));
            return Err(Problem::new(
                span,
                format!("there is no instance `{missing}`, which deriving `{derived}` needs"),
            ));
        }
        if context.len() > limits::TUPLE {
            return refuse(span, ENDLESS);
        }
        if world.store.unknowns(&[need]).is_empty()
            && !context.iter().any(|known| world.store.equal(*known, need))
        {
            context.push(need);
        }
    }
    Ok(context)
}
