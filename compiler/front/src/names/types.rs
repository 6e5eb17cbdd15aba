//! Written types: their names are resolved, their synonyms expanded and their kinds inferred.

use super::Resolver;
use super::scope::{Entity, Namespace};
use crate::diagnostic::{Problem, Result, counted, refuse};
use crate::limits::deeper;
use crate::source::Span;
use crate::syntax::{self, Name, Qualified, TypeForm, tuple_size};
use crate::typing::print::Printer;
use crate::typing::store::{Generics, Node, Type};
use crate::world::{ClassId, ModuleId, Predicate, Scheme, TypeId, TypeVariable, World};

pub const STAR: Type = Type::of(TypeId::STAR);

pub struct TypeReader<'w> {
    pub world: &'w mut World,
    module: ModuleId,
    pub variables: Vec<TypeVariable>,
    /// Whether a variable that is not in scope is quantified by its first use.
    implicit: bool,
}

impl World {
    /// Type variables that are not yet known to have any kind.
    pub fn type_variables(&mut self, names: &[Name]) -> Result<Vec<TypeVariable>> {
        if names.len() > crate::limits::TUPLE {
            return refuse(
                names[0].span,
                format!("there are more than {} type variables here", crate::limits::TUPLE),
            );
        }
        let mut variables: Vec<TypeVariable> = Vec::new();
        for Name { text, span } in names {
            if variables.iter().any(|earlier| earlier.name == *text) {
                return refuse(*span, format!("the type variable `{text}` is bound twice"));
            }
            let stands_for = self.store.generic(Some(text.clone()));
            variables.push(TypeVariable { name: text.clone(), stands_for, kind: self.store.fresh(0) });
        }
        Ok(variables)
    }
}

impl Resolver<'_> {
    pub fn signature(&mut self, signature: &Qualified) -> Result<Scheme> {
        TypeReader::open(self.world, self.module, self.type_variables.clone()).scheme(signature)
    }
}

impl<'w> TypeReader<'w> {
    /// For a signature, which may bring in more variables.
    pub fn open(world: &'w mut World, module: ModuleId, variables: Vec<TypeVariable>) -> Self {
        TypeReader { world, module, variables, implicit: true }
    }

    /// For the right side of a declaration, which has only its parameters.
    pub fn closed(world: &'w mut World, module: ModuleId, variables: Vec<TypeVariable>) -> Self {
        TypeReader { world, module, variables, implicit: false }
    }

    pub fn scheme(&mut self, signature: &Qualified) -> Result<Scheme> {
        let explicit = self.world.type_variables(&signature.quantified)?;
        self.variables.extend(explicit.iter().cloned());
        let (body, region) = match self.region_signature(&signature.body)? {
            Some((body, region)) => (body, Some(region)),
            None => (self.read(&signature.body, STAR)?, None),
        };
        let mut context = Vec::new();
        for written in &signature.context {
            let predicate = self.predicate(written)?;
            let mentioned = self.world.store.variables(&[body]);
            let constrained = self.world.store.variables(&predicate.arguments);
            let is_generic = |variable: &&Type| matches!(self.world.store.node(**variable), Node::Generic(_));
            if constrained.iter().filter(is_generic).any(|variable| !mentioned.contains(variable)) {
                return refuse(
                    written.span,
                    "this constraint is ambiguous: the type does not mention its variable",
                );
            }
            context.push(predicate);
        }
        let scoped =
            if self.world[self.module].extensions.scoped_type_variables { explicit } else { Vec::new() };
        Ok(Scheme { context, body, scoped, region })
    }

    /// The library's `(forall s. t) -> u`, as `t -> u` and `s`.
    fn region_signature(&mut self, written: &syntax::Type) -> Result<Option<(Type, Type)>> {
        let (head, arguments) = written.spine();
        if let (TypeForm::Constructor(arrow), [parameter, result]) = (&head.form, &arguments[..])
            && let TypeForm::Forall(names, inner) = &parameter.form
            && &**arrow == "->"
            && names.len() == 1
            && self.world[self.module].is_library
        {
            let result = self.read(result, STAR)?;
            let region = self.world.type_variables(names)?.remove(0);
            self.variables.push(region.clone());
            let parameter = self.read(inner, STAR)?;
            return Ok(Some((self.world.store.function(parameter, result), region.stands_for)));
        }
        Ok(None)
    }

    fn entity(&mut self, name: &str, span: Span) -> Result<Entity> {
        let special = match name {
            "->" => Some(TypeId::ARROW),
            "[]" => Some(TypeId::LIST),
            "()" => Some(TypeId::UNIT),
            _ => tuple_size(name).map(|size| self.world.tuple_type(size)),
        };
        match special {
            Some(id) => Ok(Entity::Type(id)),
            None => (self.world.find(self.module, Namespace::Types, name, span)?).ok_or_else(|| {
                self.world.undefined(self.module, Namespace::Types, name, span, [].into_iter())
            }),
        }
    }

    pub fn class(&mut self, name: &str, span: Span) -> Result<ClassId> {
        match self.entity(name, span)? {
            Entity::Class(class) => Ok(class),
            _ => refuse(span, format!("`{name}` is a type, but a class is needed here")),
        }
    }

    pub fn predicate(&mut self, written: &syntax::Type) -> Result<Predicate> {
        let (head, arguments) = written.spine();
        let TypeForm::Constructor(name) = &head.form else { return refuse(head.span, "expected a class") };
        let class = self.class(name, head.span)?;
        let kinds: Vec<_> = self.world[class].parameters.iter().map(|parameter| parameter.kind).collect();
        if kinds.len() != arguments.len() {
            let takes = counted(kinds.len(), "type");
            return refuse(
                written.span,
                format!("the class `{name}` takes {takes}, but has {} here", arguments.len()),
            );
        }
        let arguments = arguments.into_iter().zip(kinds).map(|(argument, kind)| self.read(argument, kind));
        Ok(Predicate { class, arguments: arguments.collect::<Result<_>>()? })
    }

    fn variable(&mut self, name: Name) -> Result<TypeVariable> {
        if let Some(variable) = self.variables.iter().rfind(|variable| variable.name == name.text) {
            return Ok(variable.clone());
        }
        if !self.implicit {
            return refuse(
                name.span,
                format!("the type variable `{}` is not a parameter of this declaration", name.text),
            );
        }
        if self.variables.len() >= crate::limits::TUPLE {
            return refuse(
                name.span,
                format!("there are more than {} type variables here", crate::limits::TUPLE),
            );
        }
        let variable = self.world.type_variables(&[name])?.remove(0);
        self.variables.push(variable.clone());
        Ok(variable)
    }

    pub fn read(&mut self, written: &syntax::Type, expected_kind: Type) -> Result<Type> {
        let (head, arguments) = written.spine();
        let mut synonym = None;
        let (name, function, mut kind) = match &head.form {
            TypeForm::Variable(text) => {
                let variable = self.variable(Name { text: text.clone(), span: head.span })?;
                (text, variable.stands_for, variable.kind)
            }
            TypeForm::Constructor(name) => match self.entity(name, head.span)? {
                Entity::Type(id) => (name, self.world[id].itself, self.world[id].kind),
                Entity::Synonym(id) => {
                    synonym = Some(id);
                    (name, self.world[id].body, self.world[id].kind)
                }
                _ => return refuse(head.span, format!("`{name}` is a class, but a type is needed here")),
            },
            _ => {
                return refuse(
                    head.span,
                    "a `forall` inside a type needs the extension RankNTypes, which is not supported",
                );
            }
        };
        let mut read = Vec::with_capacity(arguments.len());
        for argument in &arguments {
            let Some((parameter, result)) = self.world.store.make_function(kind, 0) else {
                let takes = counted(read.len(), "argument");
                return refuse(
                    written.span,
                    format!("the type `{name}` takes {takes}, but has {} here", arguments.len()),
                );
            };
            read.push(deeper(|| self.read(argument, parameter))?);
            kind = result;
        }
        if self.world.store.unify(expected_kind, kind).is_err() {
            return Err(self.wrong_kind(name, written.span, expected_kind, kind));
        }
        let Some(synonym) = synonym else { return Ok(self.world.store.apply_all(function, &read)) };
        let parameters = &self.world.synonyms[synonym.0 as usize].parameters;
        if read.len() < parameters.len() {
            return refuse(
                written.span,
                format!("the synonym `{name}` must be given {}", counted(parameters.len(), "argument")),
            );
        }
        let store = &mut self.world.store;
        let expansion = store
            .substitution(parameters.iter().copied().zip(read.iter().copied()), Generics::Kept)
            .apply(function);
        store.check_limits(written.span)?;
        Ok(store.apply_all(expansion, &read[parameters.len()..]))
    }

    fn wrong_kind(&self, name: &str, span: Span, expected: Type, found: Type) -> Box<Problem> {
        let store = &self.world.store;
        let missing =
            std::iter::successors(store.as_function(found), |(_, rest)| store.as_function(*rest)).count();
        if missing > 0 && store.resolve(expected) == STAR {
            return Problem::new(
                span,
                format!("the type `{name}` needs {}", counted(missing, "more argument")),
            );
        }
        let mut printer = Printer::new(self.world);
        let (expected, found) = (printer.show(expected), printer.show(found));
        Problem::new(span, format!("expected a type of kind `{expected}`, but this has kind `{found}`"))
    }
}
