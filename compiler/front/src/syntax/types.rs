//! Written types, and the declarations of types, classes and instances.

use super::{Declaration, Name, Text};
use crate::source::Span;
use num_bigint::BigInt;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub form: TypeForm,
}

#[derive(Clone, Debug)]
pub enum TypeForm {
    Variable(Text),
    /// Includes `->`, `[]`, `()`, `(,)`, `~` and `★`.
    Constructor(Text),
    /// A data constructor after a tick.
    Promoted(Text),
    Natural(Arc<BigInt>),
    Symbol(Text),
    Wildcard,
    Apply(Box<Type>, Vec<Type>),
    /// Operands with an operator between each two.
    Operators(Vec<Type>),
    Forall(Vec<Binder>, Box<Type>),
    /// `context => body`.
    Qualified(Vec<Type>, Box<Type>),
    Kinded(Box<[Type; 2]>),
    /// `?name :: type`.
    Implicit(Text, Box<Type>),
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Name,
    pub kind: Option<Type>,
    /// Written in braces, so that a type application passes over it.
    pub inferred: bool,
}

impl Type {
    /// The head and the arguments, however they were bracketed.
    pub fn spine(&self) -> (&Type, Vec<&Type>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let TypeForm::Apply(function, more) = &head.form {
            arguments.extend(more.iter().rev());
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The parts of `forall binders. context => body`.
    pub fn split(&self) -> (Option<&[Binder]>, Vec<&Type>, &Type) {
        let (binders, mut body) = match &self.form {
            TypeForm::Forall(binders, body) => (Some(&binders[..]), &**body),
            _ => (None, self),
        };
        let mut context = Vec::new();
        while let TypeForm::Qualified(more, inner) = &body.form {
            context.extend(more);
            body = inner;
        }
        (binders, context, body)
    }

    /// Itself and all the types inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Type> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            match &part.form {
                TypeForm::Apply(head, parts) | TypeForm::Qualified(parts, head) => {
                    pending.extend(parts.iter().chain([&**head]))
                }
                TypeForm::Operators(parts) => pending.extend(parts),
                TypeForm::Forall(binders, body) => {
                    pending.extend(binders.iter().filter_map(|binder| binder.kind.as_ref()).chain([&**body]))
                }
                TypeForm::Kinded(parts) => pending.extend(parts.iter()),
                TypeForm::Implicit(_, inner) => pending.push(inner),
                _ => {}
            }
            Some(part)
        })
    }

    pub fn is_partial(&self) -> bool {
        self.parts().any(|part| matches!(part.form, TypeForm::Wildcard))
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Name>,
    pub strict: bool,
    pub declared: Type,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    /// The variables of its `forall`.
    pub binders: Option<Vec<Binder>>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    pub infix: bool,
    /// Its result, if it is declared by a signature.
    pub result: Option<Type>,
}

#[derive(Clone, Debug)]
pub enum Strategy {
    Unstated,
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

/// The name that a declaration gives a type or class, its parameters, and the kind of its result.
#[derive(Debug)]
pub struct Head {
    pub name: Name,
    pub binders: Vec<Binder>,
    pub kind: Option<Type>,
}

/// The right side of `data` or `newtype`.
#[derive(Debug)]
pub struct Data {
    pub constructors: Vec<Constructor>,
    pub is_newtype: bool,
    /// Each class, which lacks its last argument.
    pub deriving: Vec<(Strategy, Type)>,
}

#[derive(Debug)]
pub struct Equation {
    pub left: Type,
    pub right: Type,
}

#[derive(Debug)]
pub struct Family {
    pub head: Head,
    pub is_data: bool,
    /// Those of a closed family.
    pub equations: Option<Vec<Equation>>,
    /// The parameters that the result determines.
    pub injective: Vec<Name>,
}

#[derive(Debug)]
pub enum FamilyInstance {
    Type(Equation),
    Data(Type, Data),
}

#[derive(Debug)]
pub struct Class {
    pub head: Head,
    pub context: Vec<Type>,
    /// The two sides of each functional dependency.
    pub dependencies: Vec<[Vec<Name>; 2]>,
    pub families: Vec<Family>,
    /// The defaults of its families.
    pub equations: Vec<Equation>,
    pub body: Vec<Declaration>,
}

#[derive(Debug)]
pub enum TypeDeclaration {
    Data(Head, Data),
    Synonym(Head, Type),
    Family(Family),
    Class(Class),
}

impl TypeDeclaration {
    pub fn head(&self) -> &Head {
        match self {
            TypeDeclaration::Data(head, _)
            | TypeDeclaration::Synonym(head, _)
            | TypeDeclaration::Family(Family { head, .. })
            | TypeDeclaration::Class(Class { head, .. }) => head,
        }
    }
}

#[derive(Debug)]
pub struct Instance {
    pub head: Type,
    pub incoherent: bool,
    /// That of a `deriving instance`.
    pub strategy: Option<Strategy>,
    pub body: Vec<Declaration>,
    pub families: Vec<FamilyInstance>,
}
