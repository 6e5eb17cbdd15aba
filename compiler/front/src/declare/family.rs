//! The equations of type families, and the instances of data families.

use super::data;
use super::derive::Deriving;
use crate::diagnostic::{Result, refuse};
use crate::names::types::{TypeReader, Unbound, types_of};
use crate::source::Span;
use crate::syntax::{self, FamilyInstance, TypeForm};
use crate::tables::{Equation, Sort};
use crate::typing::family::is_variable;
use crate::typing::store::{Generics, Node, Type};
use crate::world::{ModuleId, TypeId, TypeVariable, World};
use std::rc::Rc;

/// Only what can be matched may stand on the left of an equation or in the head of an instance.
pub fn check_patterns(world: &mut World, patterns: Type, span: Span) -> Result<()> {
    let found = world.store.survey(&[patterns]);
    if found.has_family || found.has_scheme {
        let what = if found.has_family { "a type family" } else { "a `forall`" };
        return refuse(span, format!("{what} cannot be matched, so it cannot stand in these arguments"));
    }
    Ok(())
}

/// Reads a left side, and gives it with its kind. The reader is left with only its variables in scope.
fn left_side(reader: &mut TypeReader, written: &syntax::Type) -> Result<(Type, Type)> {
    let (written, annotation) = match &written.form {
        TypeForm::Kinded(parts) => (&parts[0], Some(&parts[1])),
        _ => (written, None),
    };
    let (binders, _, left) = written.split();
    reader.quantifiers(binders)?;
    reader.wildcards = Unbound::Quantified;
    let kind = match annotation {
        Some(kind) => reader.kind(kind)?,
        None => reader.world.unknown_kind(),
    };
    let left = reader.monotype(left, kind)?;
    (reader.unbound, reader.wildcards) = (Unbound::Refused, Unbound::Refused);
    Ok((left, kind))
}

/// An equation, and the family that it is of. `outer` are the variables of an enclosing instance.
pub fn equation(
    world: &mut World,
    module: ModuleId,
    written: &syntax::Equation,
    outer: &[TypeVariable],
) -> Result<(TypeId, Equation)> {
    let span = written.left.span;
    let mut reader = TypeReader::new(world, module, outer.to_vec(), Unbound::Quantified);
    let (left, kind) = left_side(&mut reader, &written.left)?;
    let result = reader.monotype(&written.right, kind)?;
    let Node::Family(family, arguments) = world.store.node(left) else {
        return refuse(
            span,
            "an equation starts with a type family, and as many arguments as that has parameters",
        );
    };
    check_patterns(world, arguments, span)?;
    let bound = world.store.variables(&[arguments]);
    if world.store.variables(&[result]).iter().any(|variable| !bound.contains(variable)) {
        return refuse(
            written.right.span,
            "this has a type variable that the left side's arguments do not bind",
        );
    }
    Ok((family, Equation { arguments, result, span }))
}

pub fn define_closed(
    world: &mut World,
    module: ModuleId,
    family: TypeId,
    written: &[syntax::Equation],
) -> Result<()> {
    for each in written {
        match equation(world, module, each, &[])? {
            (own, equation) if own == family => add_equation(world, family, equation)?,
            _ => return refuse(each.left.span, format!("expected an equation of `{}`", world[family].name)),
        }
    }
    Ok(())
}

/// The equations of an open family must agree where they overlap, in all of a program's modules:
/// otherwise two types would be equal that are not.
pub fn add_equation(world: &mut World, family: TypeId, equation: Equation) -> Result<()> {
    let mut renaming = world.store.substitution([], Generics::Renamed);
    let equation = Equation {
        arguments: renaming.apply(equation.arguments),
        result: renaming.apply(equation.result),
        ..equation
    };
    let Sort::Family(own) = world[family].sort.clone() else { return Ok(()) };
    for earlier in own.equations.iter().filter(|_| !own.is_closed) {
        let problem = if !world.compatible(*earlier, equation) {
            "overlaps and disagrees with"
        } else if breaks_injectivity(world, &own.injective, *earlier, equation) {
            "has other arguments but the same result as"
        } else {
            continue;
        };
        let (name, place) = (&world[family].name, world.files.place(earlier.span));
        return refuse(equation.span, format!("this equation of `{name}` {problem} the one at {place}"));
    }
    drop(own);
    if let Sort::Family(own) = &mut world[family].sort {
        Rc::make_mut(&mut own.equations).push(equation);
    }
    Ok(())
}

fn breaks_injectivity(world: &mut World, injective: &[usize], one: Equation, other: Equation) -> bool {
    let (store, mut choices) = (&mut world.store, Vec::new());
    if injective.is_empty() || store.survey(&[one.result, other.result]).has_family {
        return false;
    }
    let [these, those] = [one, other].map(|each| store.select(each.arguments, injective));
    store.unifiable(one.result, other.result, is_variable, &mut choices)
        && !store.equal_under(&choices, these, those)
}

/// Declares an instance of an open family. Gives the family and its arguments.
pub fn declare_instance<'s>(
    world: &mut World,
    module: ModuleId,
    written: &'s FamilyInstance,
    outer: &[TypeVariable],
    deriving: &mut Vec<Deriving<'s>>,
) -> Result<(TypeId, Vec<Type>)> {
    let (head, data) = match written {
        FamilyInstance::Data(head, data) => (head, data),
        FamilyInstance::Type(written) => {
            let (family, equation) = equation(world, module, written, outer)?;
            if matches!(&world[family].sort, Sort::Family(own) if own.is_closed) {
                return refuse(equation.span, format!("the family `{}` is closed", world[family].name));
            }
            add_equation(world, family, equation)?;
            return Ok((family, world.store.spine(equation.arguments).1));
        }
    };
    let mut reader = TypeReader::new(world, module, outer.to_vec(), Unbound::Quantified);
    let (left, kind) = left_side(&mut reader, head)?;
    let mut variables = [reader.variables, reader.introduced].concat();
    let remaining = data::remaining_parameters(world, kind, head.span)?;
    let whole = world.store.apply_all(left, &types_of(&remaining));
    variables.extend(remaining);
    let Some((family, Sort::DataFamily(earlier))) =
        world.store.head(whole).map(|id| (id, world[id].sort.clone()))
    else {
        return refuse(head.span, "an instance of `data` or `newtype` starts with a data family");
    };
    check_patterns(world, whole, head.span)?;
    let renamed = world.store.substitution([], Generics::Renamed).apply(whole);
    for other in earlier {
        let other = world.saturated(other);
        if world.store.unifiable(other, renamed, is_variable, &mut Vec::new()) {
            return refuse(
                head.span,
                format!("this instance of `{}` overlaps an earlier one", world[family].name),
            );
        }
    }
    let owner = world.add_type(world[family].name.clone(), world[family].kind);
    world[owner].parameters = world.store.variables(&[whole]);
    (world[owner].module, world[owner].instance_of) = (Some(module), Some(whole));
    variables.retain(|variable| world[owner].parameters.contains(&variable.stands_for));
    if let Sort::DataFamily(instances) = &mut world[family].sort {
        instances.push(owner);
    }
    data::define(world, module, owner, data, &variables)?;
    deriving.push(Deriving { owner, variables, classes: &data.deriving });
    Ok((family, world.store.spine(whole).1))
}
