//! Written types: their names are resolved, their synonyms expanded and their kinds inferred.
//!
//! Kinds are checked here and then forgotten: a type does not record the kinds that it was used at.

use super::scope::{Entity, Namespace};
use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::limits::{self, deeper};
use crate::source::Span;
use crate::syntax::{
    self, Associativity, Binder, Extension, Fixity, Text, TypeForm, tuple_size, unboxed_tuple_size,
};
use crate::tables::Sort;
use crate::typing::print::Printer;
use crate::typing::store::{Generics, Type};
use crate::typing::unify::Unifier;
use crate::world::{ModuleId, TypeId, TypeVariable, World};
use std::mem::replace;

pub const STAR: Type = Type::of(TypeId::STAR);
pub const CONSTRAINT: Type = Type::of(TypeId::CONSTRAINT);

/// The level of an unknown that is made before the type checker knows where it stands.
pub const UNPLACED: u32 = u32::MAX;

/// What becomes of a variable that is not in scope, or of a wildcard.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unbound {
    Refused,
    Quantified,
    /// It names whatever type it is found to be.
    Inferred,
}

pub struct TypeReader<'w> {
    pub world: &'w mut World,
    pub module: ModuleId,
    /// Those in scope, the innermost last.
    pub variables: Vec<TypeVariable>,
    /// The variables that their first use has bound.
    pub introduced: Vec<TypeVariable>,
    pub unbound: Unbound,
    pub wildcards: Unbound,
    /// Whether a `forall` or a context may stand here.
    polymorphic: bool,
}

impl World {
    pub fn unknown_kind(&mut self) -> Type {
        self.store.fresh(UNPLACED)
    }

    /// The kind of one use of a type.
    pub fn kind_of(&mut self, id: TypeId) -> Type {
        let kind = self[id].kind;
        self.store.substitution([], Generics::Unknown { level: UNPLACED }).apply(kind)
    }

    /// Kinds that differ only under a type family are taken to agree.
    pub fn kinds_agree(&mut self, one: Type, other: Type) -> bool {
        self.store.unify(one, other, &mut Unifier { impredicative: true, ..Unifier::default() }).is_ok()
    }

    pub fn expect_kind(&mut self, expected: Type, found: Type, span: Span) -> Result<()> {
        if self.kinds_agree(expected, found) {
            return Ok(());
        }
        let mut printer = Printer::new(self);
        let (expected, found) = (printer.show(expected), printer.show(found));
        refuse(span, format!("expected a type of kind `{expected}`, but this has kind `{found}`"))
    }

    pub fn type_variable(&mut self, name: Text, kind: Type) -> TypeVariable {
        TypeVariable { stands_for: self.store.generic(Some((name.clone(), kind))), name, kind }
    }

    /// Variables that no source can name.
    pub fn anonymous(&mut self, variables: &[Type]) -> Vec<TypeVariable> {
        let named = |&stands_for| TypeVariable { name: "_".into(), stands_for, kind: self.unknown_kind() };
        variables.iter().map(named).collect()
    }
}

pub fn types_of(variables: &[TypeVariable]) -> Vec<Type> {
    variables.iter().map(|variable| variable.stands_for).collect()
}

impl<'w> TypeReader<'w> {
    pub fn new(
        world: &'w mut World,
        module: ModuleId,
        variables: Vec<TypeVariable>,
        unbound: Unbound,
    ) -> Self {
        let (introduced, wildcards) = (Vec::new(), Unbound::Refused);
        TypeReader { world, module, variables, introduced, unbound, wildcards, polymorphic: true }
    }

    pub fn has(&self, extension: Extension) -> bool {
        self.world[self.module].extensions.has(extension)
    }

    /// Brings the variables of a `forall` or of a declaration's head into scope.
    pub fn bind(&mut self, binders: &[Binder]) -> Result<Vec<TypeVariable>> {
        let outer = self.variables.len();
        for Binder { name, kind, inferred } in binders {
            self.check_count(name.span)?;
            if self.variables[outer..].iter().any(|earlier| earlier.name == name.text) {
                return refuse(name.span, format!("the type variable `{}` is bound twice", name.text));
            }
            let kind = match kind {
                Some(kind) => self.kind(kind)?,
                None => self.world.unknown_kind(),
            };
            let stands_for = self.world.store.generic((!inferred).then(|| (name.text.clone(), kind)));
            self.variables.push(TypeVariable { name: name.text.clone(), stands_for, kind });
        }
        Ok(self.variables[outer..].to_vec())
    }

    fn check_count(&self, span: Span) -> Result<()> {
        if self.variables.len() + self.introduced.len() >= limits::TUPLE {
            return refuse(span, format!("there are more than {} type variables here", limits::TUPLE));
        }
        Ok(())
    }

    pub fn kind(&mut self, written: &syntax::Type) -> Result<Type> {
        let outer = (replace(&mut self.wildcards, Unbound::Inferred), replace(&mut self.polymorphic, true));
        let kind = self.read(written, STAR);
        (self.wildcards, self.polymorphic) = outer;
        Ok(self.world.store.flattened(kind?).body)
    }

    /// The constraints of a context, with any tuples among them taken apart.
    pub fn context<'s>(&mut self, written: impl IntoIterator<Item = &'s syntax::Type>) -> Result<Vec<Type>> {
        let mut context = Vec::new();
        for each in written {
            if matches!(each.form, TypeForm::Wildcard) && self.wildcards == Unbound::Inferred {
                continue;
            }
            let mut pending = vec![self.read(each, CONSTRAINT)?];
            while let Some(constraint) = pending.pop() {
                if context.len() > limits::TUPLE {
                    return refuse(each.span, format!("this has more than {} constraints", limits::TUPLE));
                }
                match self.world.as_tuple(constraint) {
                    Some(components) => pending.extend(components.into_iter().rev()),
                    None => context.push(constraint),
                }
            }
        }
        Ok(context)
    }

    fn constructor(&mut self, name: &str, ticked: bool, span: Span) -> Result<TypeId> {
        let special = match name {
            _ if ticked => None,
            "->" => Some(TypeId::ARROW),
            "[]" => Some(TypeId::LIST),
            "()" => Some(TypeId::UNIT),
            "~" => Some(TypeId::EQUAL),
            "★" => Some(TypeId::STAR),
            _ if let Some(size) = unboxed_tuple_size(name) => Some(self.world.unboxed_tuple_type(size)),
            _ => tuple_size(name).map(|size| self.world.tuple_type(size)),
        };
        if let Some(id) = special {
            return Ok(id);
        }
        if !ticked
            && let Some(Entity::Type(id)) = self.world.find(self.module, Namespace::Types, name, span)?
        {
            return Ok(id);
        }
        let namespace = if ticked { Namespace::Values } else { Namespace::Types };
        match self.world.find_value(self.module, name, span)? {
            Some(Entity::Constructor(constructor)) if self.world[constructor].synonym.is_none() => {
                if self.has(Extension::DataKinds) {
                    return Ok(self.world.promote(constructor));
                }
                let problem = self.world.undefined(self.module, Namespace::Types, name, span, [].into_iter());
                Err(problem.note("a data constructor has this name; the extension DataKinds makes it a type"))
            }
            _ => Err(self.world.undefined(self.module, namespace, name, span, [].into_iter())),
        }
    }

    fn variable(&mut self, name: &Text, span: Span) -> Result<TypeVariable> {
        let known = self.introduced.iter().chain(&self.variables).rfind(|variable| variable.name == *name);
        match known {
            Some(variable) => Ok(variable.clone()),
            None if self.unbound == Unbound::Refused => {
                refuse(span, format!("the type variable `{name}` is not a parameter of this declaration"))
            }
            None => self.introduce(name.clone(), self.unbound, span),
        }
    }

    fn introduce(&mut self, name: Text, how: Unbound, span: Span) -> Result<TypeVariable> {
        self.check_count(span)?;
        let kind = self.world.unknown_kind();
        let variable = match how {
            Unbound::Inferred => TypeVariable { name, stands_for: self.world.store.fresh(UNPLACED), kind },
            _ => self.world.type_variable(name, kind),
        };
        self.introduced.push(variable.clone());
        Ok(variable)
    }

    /// Reads a type that has no `forall` or context in it.
    pub fn monotype(&mut self, written: &syntax::Type, kind: Type) -> Result<Type> {
        let allowed = self.has(Extension::ImpredicativeTypes);
        let outer = replace(&mut self.polymorphic, allowed);
        let read = self.read(written, kind);
        self.polymorphic = outer;
        read
    }

    pub fn read(&mut self, written: &syntax::Type, expected: Type) -> Result<Type> {
        let (head, arguments) = written.spine();
        let (function, kind) = match &head.form {
            TypeForm::Constructor(name) | TypeForm::Promoted(name) => {
                let id = self.constructor(name, matches!(head.form, TypeForm::Promoted(_)), head.span)?;
                return self.applied(id, &arguments, expected, written.span);
            }
            TypeForm::Variable(name) => self.variable(name, head.span).map(|it| (it.stands_for, it.kind))?,
            _ if arguments.is_empty() => return deeper(|| self.compound(head, expected)),
            _ => {
                let kind = self.world.unknown_kind();
                (deeper(|| self.compound(head, kind))?, kind)
            }
        };
        let name = if let TypeForm::Variable(name) = &head.form { name } else { "in parentheses" };
        let (arguments, kind) = self.arguments(name, kind, &arguments, false, written.span)?;
        self.check_kind(name, expected, kind, written.span)?;
        Ok(self.world.store.apply_all(function, &arguments))
    }

    fn compound(&mut self, written: &syntax::Type, expected: Type) -> Result<Type> {
        let span = written.span;
        let (read, kind) = match &written.form {
            TypeForm::Natural(value) => (self.world.natural((**value).clone()), Type::of(TypeId::NAT)),
            TypeForm::Symbol(text) => (self.world.symbol(text), Type::of(TypeId::SYMBOL)),
            TypeForm::Wildcard if self.wildcards == Unbound::Refused => {
                return refuse(span, "a wildcard in a signature needs the extension PartialTypeSignatures");
            }
            TypeForm::Wildcard => {
                self.introduce("_".into(), self.wildcards, span).map(|it| (it.stands_for, it.kind))?
            }
            TypeForm::Kinded(parts) => {
                let kind = self.kind(&parts[1])?;
                (self.read(&parts[0], kind)?, kind)
            }
            TypeForm::Implicit(name, own) => {
                let (parameter, own) = (self.world.implicit(name), self.monotype(own, STAR)?);
                (self.world.store.apply(self.world[parameter].itself, own), CONSTRAINT)
            }
            TypeForm::Operators(parts) => {
                let nested = self.nest(None, &mut &parts[..])?;
                return self.read(&nested, expected);
            }
            TypeForm::Forall(..) | TypeForm::Qualified(..) => {
                self.check_polymorphic(span)?;
                let (outer, (binders, context, body)) = (self.variables.len(), written.split());
                let variables = types_of(&self.bind(binders.unwrap_or_default())?);
                let (context, body) = (self.context(context)?, self.read(body, expected)?);
                self.variables.truncate(outer);
                return Ok(self.world.store.forall(variables, context, body));
            }
            _ => return self.read(written, expected),
        };
        self.world.expect_kind(expected, kind, span).map(|()| read)
    }

    fn check_polymorphic(&self, span: Span) -> Result<()> {
        if self.world[self.module].dialect == crate::Dialect::PureLang {
            return refuse(span, "PureLang has no `forall` or context inside a type");
        }
        if self.polymorphic {
            return Ok(());
        }
        Err(Problem::new(span, "a type with a `forall` or a context cannot stand here")
            .note("wrap it in a newtype, or turn on the extension ImpredicativeTypes"))
    }

    /// Reads the arguments of a type of this kind, and gives the kind that is left.
    fn arguments(
        &mut self,
        name: &str,
        mut kind: Type,
        written: &[&syntax::Type],
        any_rank: bool,
        span: Span,
    ) -> Result<(Vec<Type>, Type)> {
        let mut read = Vec::with_capacity(written.len());
        for argument in written {
            let parts = self.world.store.as_function(kind).or_else(|| {
                let (parameter, result) = (self.world.unknown_kind(), self.world.unknown_kind());
                let function = self.world.store.function(parameter, result);
                self.world.kinds_agree(kind, function).then_some((parameter, result))
            });
            let Some((parameter, result)) = parts else {
                let takes = counted(read.len(), "argument");
                return refuse(
                    span,
                    format!("the type `{name}` takes {takes}, but has {} here", written.len()),
                );
            };
            read.push(deeper(|| {
                if any_rank { self.read(argument, parameter) } else { self.monotype(argument, parameter) }
            })?);
            kind = result;
        }
        Ok((read, kind))
    }

    fn applied(&mut self, id: TypeId, written: &[&syntax::Type], expected: Type, span: Span) -> Result<Type> {
        let (name, arity) = (self.world[id].name.clone(), self.world[id].parameters.len());
        if (id == TypeId::UNIT || tuple_size(&name).is_some()) && written.len() == arity {
            return self.tuple(id, written, expected, span);
        }
        let sort = self.world[id].sort.clone();
        let (kind, any_rank) =
            (self.world.kind_of(id), id == TypeId::ARROW || matches!(sort, Sort::Synonym(_)));
        let (arguments, kind) = self.arguments(&name, kind, written, any_rank, span)?;
        match (&sort, self.world.store.resolve(expected)) {
            (Sort::Class(_), STAR) => {
                return refuse(span, format!("`{name}` is a class, but a type is needed here"));
            }
            (Sort::Data, CONSTRAINT) if ![TypeId::EQUAL, TypeId::COERCIBLE].contains(&id) => {
                return refuse(span, format!("`{name}` is a type, but a class is needed here"));
            }
            (Sort::Class(_), CONSTRAINT) if arguments.len() < arity => {
                let takes = counted(arity, "type");
                return refuse(
                    span,
                    format!("the class `{name}` takes {takes}, but has {} here", arguments.len()),
                );
            }
            _ => self.check_kind(&name, expected, kind, span)?,
        }
        let store = &mut self.world.store;
        let (head, rest) = match (sort, arguments.split_at_checked(arity)) {
            (Sort::Synonym(expansion), Some((own, rest))) => {
                let parameters = &self.world.types[id.0 as usize].parameters;
                let choices = parameters.iter().copied().zip(own.iter().copied());
                (store.substitution(choices, Generics::Kept).apply(expansion), rest)
            }
            (Sort::Family(_), Some((own, rest))) => {
                let row = store.row(own);
                (store.family(id, row), rest)
            }
            (sort @ (Sort::Synonym(_) | Sort::Family(_)), None) => {
                let what = if matches!(sort, Sort::Family(_)) { "family" } else { "synonym" };
                return refuse(
                    span,
                    format!("the {what} `{name}` must be given {}", counted(arity, "argument")),
                );
            }
            _ => return Ok(store.apply_all(self.world.types[id.0 as usize].itself, &arguments)),
        };
        store.check_limits(span)?;
        if store.scheme(head).is_some() {
            self.check_polymorphic(span)?;
        }
        Ok(self.world.store.apply_all(head, rest))
    }

    /// A tuple holds either types or constraints.
    fn tuple(&mut self, id: TypeId, written: &[&syntax::Type], expected: Type, span: Span) -> Result<Type> {
        let is_settled = matches!(self.world.store.resolve(expected), STAR | CONSTRAINT);
        let kind = if is_settled { expected } else { self.world.unknown_kind() };
        let any_rank = self.world.store.resolve(kind) != STAR;
        let mut components = Vec::with_capacity(written.len());
        for each in written {
            components
                .push(deeper(|| if any_rank { self.read(each, kind) } else { self.monotype(each, kind) })?);
        }
        if self.world.store.resolve(kind) != CONSTRAINT {
            self.world.expect_kind(STAR, kind, span)?;
        }
        self.world.expect_kind(expected, kind, span)?;
        Ok(self.world.store.apply_all(self.world[id].itself, &components))
    }

    fn check_kind(&mut self, name: &str, expected: Type, found: Type, span: Span) -> Result<()> {
        let missing = self.world.store.parameters(found).0.len();
        if missing > 0 && self.world.store.resolve(expected) == STAR {
            return refuse(span, format!("the type `{name}` needs {}", counted(missing, "more argument")));
        }
        self.world.expect_kind(expected, found, span)
    }

    /// Takes the longest operand that binds more tightly than `outer`, the operator before it.
    fn nest(&mut self, outer: Option<Fixity>, parts: &mut &[syntax::Type]) -> Result<syntax::Type> {
        let mut left = parts[0].clone();
        *parts = &parts[1..];
        while let [operator, rest @ ..] = *parts {
            let fixity = match &operator.form {
                TypeForm::Constructor(name) | TypeForm::Promoted(name) => {
                    let id = self.constructor(
                        name,
                        matches!(operator.form, TypeForm::Promoted(_)),
                        operator.span,
                    )?;
                    self.world[id].fixity
                }
                _ => Fixity::default(),
            };
            if let Some(outer) = outer.filter(|outer| outer.level >= fixity.level) {
                match (outer.associativity, fixity.associativity) {
                    _ if outer.level > fixity.level => break,
                    (Associativity::Left, Associativity::Left) => break,
                    (Associativity::Right, Associativity::Right) => {}
                    _ => {
                        return refuse(
                            operator.span,
                            "this operator cannot be mixed with the one before it: add parentheses",
                        );
                    }
                }
            }
            *parts = rest;
            let right = deeper(|| self.nest(Some(fixity), parts))?;
            let span = left.span.to(right.span);
            left =
                syntax::Type { span, form: TypeForm::Apply(Box::new(operator.clone()), vec![left, right]) };
        }
        Ok(left)
    }
}
