//! The constructors and labels of a data type.

use crate::diagnostic::{Result, refuse};
use crate::names::scope::Entity;
use crate::names::types::{STAR, TypeReader, Unbound, types_of};
use crate::source::Span;
use crate::syntax::{self, Name};
use crate::tables::Field;
use crate::typing::print::Printer;
use crate::typing::store::{Generics, Scheme, Type};
use crate::world::{
    ConstructorIndex, Definition, Meaning, ModuleId, TypeId, TypeVariable, VariableId, World,
};

/// The parameters that a data type's kind gives it beyond those that it names.
pub fn remaining_parameters(world: &mut World, kind: Type, span: Span) -> Result<Vec<TypeVariable>> {
    let (kinds, last) = world.store.parameters(kind);
    world.expect_kind(STAR, last, span)?;
    Ok(kinds.into_iter().map(|kind| world.type_variable("_".into(), kind)).collect())
}

/// `variables` are those of the declaration's head.
pub fn define(
    world: &mut World,
    module: ModuleId,
    owner: TypeId,
    data: &syntax::Data,
    variables: &[TypeVariable],
) -> Result<()> {
    world[owner].is_newtype = data.is_newtype;
    for written in &data.constructors {
        let (scheme, held) = read_constructor(world, module, owner, written, variables)?;
        let mut fields: Vec<Field> = Vec::new();
        for (field, &holds) in written.fields.iter().zip(&held) {
            let label = field
                .label
                .as_ref()
                .map(|name| label(world, owner, name, &scheme, holds, &fields))
                .transpose()?;
            fields.push(Field {
                holds,
                strict: (field.strict || is_unlifted(world, holds)) && !data.is_newtype,
                label,
            });
        }
        let span = written.name.span;
        let index = add_constructor(world, owner, &written.name, scheme, fields)?;
        if data.is_newtype && !world[index].is_plain() {
            return refuse(
                span,
                "the constructor of a newtype cannot have a context, an existential or a refined result",
            );
        }
        // One that is declared by a signature is shown between its fields only if it has a fixity.
        world[index].declared_infix = written.infix
            && (written.result.is_none() || world[module].fixities.contains_key(&written.name.text));
        world.declare(module, Entity::Constructor(index), span)?;
    }
    Ok(())
}

fn is_unlifted(world: &World, of: Type) -> bool {
    world.store.head(of).is_some_and(|head| (TypeId::UNBOXED_INT..=TypeId::ADDRESS).contains(&head))
}

/// A constructor's type without its fields, and the types of those.
fn read_constructor(
    world: &mut World,
    module: ModuleId,
    owner: TypeId,
    written: &syntax::Constructor,
    outer: &[TypeVariable],
) -> Result<(Scheme, Vec<Type>)> {
    let (outer, unbound) =
        if written.result.is_some() { (&[][..], Unbound::Quantified) } else { (outer, Unbound::Refused) };
    let mut reader = TypeReader::new(world, module, outer.to_vec(), unbound);
    let explicit = reader.quantifiers(written.binders.as_deref())?;
    let context = reader.context(&written.context)?;
    let held =
        written.fields.iter().map(|field| reader.read(&field.declared, STAR)).collect::<Result<_>>()?;
    let body = match &written.result {
        Some(result) => reader.monotype(result, STAR)?,
        None => reader.world.saturated(owner),
    };
    let mut variables = types_of(&[outer, &reader.introduced, &explicit].concat());
    variables.retain(|variable| {
        world.store.level(*variable).is_none() && world.store.resolve(*variable) == *variable
    });
    Ok((Scheme { variables, context, body }, held))
}

/// Restates a constructor in terms of its owner's parameters. Where its result has anything but a
/// new variable for one of them, that is an equality.
pub fn add_constructor(
    world: &mut World,
    owner: TypeId,
    name: &Name,
    scheme: Scheme,
    mut fields: Vec<Field>,
) -> Result<ConstructorIndex> {
    let (general, mut arguments) = (world.saturated(owner), Vec::new());
    if !world.store.matches(general, scheme.body, &mut arguments) {
        let general = Printer::new(world).show(general);
        return refuse(
            name.span,
            format!("the result of `{}` must be an instance of `{general}`", name.text),
        );
    }
    let (mut universals, mut equalities): (Vec<(Type, Type)>, _) = (Vec::new(), Vec::new());
    for (parameter, argument) in arguments {
        if scheme.variables.contains(&argument) && universals.iter().all(|(earlier, _)| *earlier != argument)
        {
            universals.push((argument, parameter));
        } else {
            equalities.push(world.store.apply_all(Type::of(TypeId::EQUAL), &[parameter, argument]));
        }
    }
    let held: Vec<_> = fields.iter().map(|field| field.holds).collect();
    let mut existentials = world.store.variables(&[&held[..], &scheme.context, &[scheme.body]].concat());
    existentials
        .retain(|each| scheme.variables.contains(each) && universals.iter().all(|(own, _)| own != each));
    existentials.iter().for_each(|each| world.store.fix(*each));
    let mut substitution = world.store.substitution(universals, Generics::Kept);
    let (equalities, context) = (substitution.all(&equalities), substitution.all(&scheme.context));
    fields.iter_mut().for_each(|field| field.holds = substitution.apply(field.holds));
    let function = world.store.function_of(&held, scheme.body);
    let index = world.add_constructor(owner, name.text.clone(), fields);
    world[index].signature = world.store.forall(scheme.variables, scheme.context, function);
    (world[index].existentials, world[index].equalities, world[index].context) =
        (existentials, equalities, context);
    Ok(index)
}

/// The selector for a label, which several constructors of one type may share.
fn label(
    world: &mut World,
    owner: TypeId,
    name: &Name,
    constructor: &Scheme,
    holds: Type,
    earlier: &[Field],
) -> Result<VariableId> {
    let function = world.store.function(constructor.body, holds);
    let (shown, mut variables) =
        (world.store.variables(&[constructor.body]), world.store.variables(&[function]));
    variables.retain(|each| constructor.variables.contains(each));
    let is_hidden = variables.iter().any(|each| !shown.contains(each));
    let signature = world.store.forall(variables, Vec::new(), function);
    if let Some(shared) = world[owner].labels.iter().copied().find(|label| world[*label].name == name.text) {
        if earlier.iter().any(|field| field.label == Some(shared)) {
            return refuse(name.span, format!("the field `{}` is declared twice", name.text));
        }
        if !world[shared].signature.is_some_and(|own| world.store.equal(own, signature)) {
            return refuse(
                name.span,
                format!("the field `{}` has another type in an earlier constructor", name.text),
            );
        }
        return Ok(shared);
    }
    let Some(module) = world[owner].module else { return refuse(name.span, "a built-in type has no labels") };
    let meaning =
        if is_hidden { Meaning::HiddenField } else { Meaning::Deferred(module, Definition::Selector) };
    let label = world.add_global(name.text.clone(), name.span, signature, meaning);
    world[label].label_of = Some(owner);
    world[owner].labels.push(label);
    world.declare(module, Entity::Variable(label), name.span)?;
    Ok(label)
}
