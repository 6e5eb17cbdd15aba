//! Data types and synonyms. They may mention each other and the classes, so all are named first.

use super::class;
use crate::diagnostic::{Result, refuse};
use crate::names::block::components;
use crate::names::scope::Entity;
use crate::names::types::{STAR, TypeReader};
use crate::syntax::{self, Name, TypeForm};
use crate::typing::store::Type;
use crate::world::{
    Definition, Field, Meaning, ModuleId, Scheme, Synonym, SynonymId, TypeId, TypeVariable, VariableId, World,
};
use rustc_hash::FxHashMap;

fn kind_of(world: &mut World, parameters: &[TypeVariable], result: Type) -> Type {
    world.store.function_of(&parameters.iter().map(|parameter| parameter.kind).collect::<Vec<_>>(), result)
}

fn types_of(parameters: &[TypeVariable]) -> Vec<Type> {
    parameters.iter().map(|parameter| parameter.stands_for).collect()
}

/// Declares a module's types, synonyms and classes. Gives the data types in order.
pub fn declare_types(world: &mut World, id: ModuleId, source: &syntax::Module) -> Result<Vec<TypeId>> {
    let (mut types, mut synonyms, mut kinds) = (Vec::new(), Vec::new(), Vec::new());
    for data in &source.data {
        let parameters = world.type_variables(&data.parameters)?;
        let kind = kind_of(world, &parameters, STAR);
        let own = world.add_type(data.name.text.clone(), kind);
        (world[own].parameters, world[own].is_newtype) = (types_of(&parameters), data.is_newtype);
        world.declare(id, Entity::Type(own), data.name.span)?;
        types.push((own, parameters));
        kinds.push(kind);
    }
    for synonym in &source.synonyms {
        let (parameters, result) = (world.type_variables(&synonym.parameters)?, world.store.fresh(0));
        let kind = kind_of(world, &parameters, result);
        let own =
            Synonym { name: synonym.name.text.clone(), kind, parameters: types_of(&parameters), body: STAR }
                .enter(world);
        world.declare(id, Entity::Synonym(own), synonym.name.span)?;
        synonyms.push((own, parameters, result));
        kinds.push(kind);
    }
    let classes =
        source.classes.iter().map(|class| class::name_class(world, id, class)).collect::<Result<Vec<_>>>()?;
    kinds.extend(classes.iter().flat_map(|class| &world[*class].parameters).map(|parameter| parameter.kind));

    define_synonyms(world, id, &source.synonyms, &synonyms)?;
    for (data, (own, parameters)) in source.data.iter().zip(&types) {
        define_data(world, id, data, *own, parameters)?;
    }
    class::define_classes(world, id, &source.classes, &classes)?;
    for undecided in world.store.variables(&kinds) {
        // An unknown kind can always be made `*`.
        let _ = world.store.unify(undecided, STAR);
    }
    Ok(types.into_iter().map(|(own, _)| own).collect())
}

/// Reads each synonym after those that it mentions, since it is stored expanded.
fn define_synonyms(
    world: &mut World,
    id: ModuleId,
    written: &[syntax::Synonym],
    named: &[(SynonymId, Vec<TypeVariable>, Type)],
) -> Result<()> {
    let indices: FxHashMap<&str, u32> =
        written.iter().zip(0..).map(|(synonym, index)| (&*synonym.name.text, index)).collect();
    let own_prefix = format!("{}.", world[id].name);
    let mut edges = Vec::new();
    for (synonym, index) in written.iter().zip(0..) {
        let mut pending = vec![&synonym.body];
        while let Some(part) = pending.pop() {
            match &part.form {
                TypeForm::Constructor(name) => {
                    edges.extend(
                        indices
                            .get(name.strip_prefix(&own_prefix).unwrap_or(name))
                            .map(|other| (index, *other)),
                    );
                }
                TypeForm::Apply(head, arguments) => pending.extend(arguments.iter().chain([&**head])),
                TypeForm::Variable(_) | TypeForm::Forall(..) => {}
            }
        }
    }
    let order = components(written.len(), &edges);
    let looping = edges.iter().find(|(from, to)| from == to).map(|(from, _)| *from as usize);
    if let Some(index) =
        looping.or(order.iter().find(|component| component.len() > 1).map(|component| component[0]))
    {
        let Name { text, span } = &written[index].name;
        return refuse(*span, format!("the synonym `{text}` is defined in terms of itself"));
    }
    for index in order.into_iter().flatten() {
        let (own, parameters, kind) = &named[index];
        world[*own].body =
            TypeReader::closed(world, id, parameters.clone()).read(&written[index].body, *kind)?;
    }
    Ok(())
}

fn define_data(
    world: &mut World,
    id: ModuleId,
    data: &syntax::Data,
    own: TypeId,
    parameters: &[TypeVariable],
) -> Result<()> {
    for constructor in &data.constructors {
        let mut fields: Vec<Field> = Vec::new();
        for field in &constructor.fields {
            let holds = TypeReader::closed(world, id, parameters.to_vec()).read(&field.declared, STAR)?;
            let label =
                field.label.as_ref().map(|name| label(world, id, own, name, holds, &fields)).transpose()?;
            fields.push(Field { holds, strict: field.strict, label });
        }
        let index = world.add_constructor(own, constructor.name.text.clone(), fields);
        world[index].declared_infix = constructor.infix;
        world.declare(id, Entity::Constructor(index), constructor.name.span)?;
    }
    Ok(())
}

/// The selector for a label, which several constructors of one type may share.
fn label(
    world: &mut World,
    id: ModuleId,
    owner: TypeId,
    name: &Name,
    holds: Type,
    earlier: &[Field],
) -> Result<VariableId> {
    let record = world.saturated(owner);
    let body = world.store.function(record, holds);
    if let Some(shared) = world[owner].labels.iter().copied().find(|label| world[*label].name == name.text) {
        if earlier.iter().any(|field| field.label == Some(shared)) {
            return refuse(name.span, format!("the field `{}` is declared twice", name.text));
        }
        if !world.scheme(shared).is_some_and(|scheme| world.store.equal(scheme.body, body)) {
            return refuse(
                name.span,
                format!("the field `{}` has another type in an earlier constructor", name.text),
            );
        }
        return Ok(shared);
    }
    let meaning = Meaning::Deferred(id, Definition::Selector);
    let label = world.add_global(name.text.clone(), name.span, Scheme::new(Vec::new(), body), meaning);
    world[label].label_of = Some(owner);
    world[owner].labels.push(label);
    world.declare(id, Entity::Variable(label), name.span)?;
    Ok(label)
}
