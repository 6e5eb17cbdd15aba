//! What the world knows of each type, constructor, class and instance.

use crate::names::scope::Entity;
use crate::source::Span;
use crate::syntax::{self, Fixity, Text};
use crate::typing::store::Type;
use crate::world::{ClassId, ConstructorIndex, InstanceId, ModuleId, TypeId, TypeVariable, VariableId};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;

/// Anything with a name in the language of types: classes, families and literals too.
pub struct TypeConstructor {
    pub name: Text,
    /// `None` for one that is built in.
    pub module: Option<ModuleId>,
    pub sort: Sort,
    pub itself: Type,
    /// Each use chooses its generic variables anew.
    pub kind: Type,
    pub fixity: Fixity,
    pub parameters: Vec<Type>,
    pub constructors: Vec<ConstructorIndex>,
    pub labels: Vec<VariableId>,
    /// The pattern synonyms that some module exports with it.
    pub bundled: Vec<Entity>,
    pub is_newtype: bool,
    /// For an instance of a data family: the family at its arguments, in terms of the parameters.
    pub instance_of: Option<Type>,
    /// As annotated, until they are inferred.
    pub roles: Vec<Option<Role>>,
}

#[derive(Clone)]
pub enum Sort {
    Data,
    /// With its expansion.
    Synonym(Type),
    Class(ClassId),
    Family(Family),
    /// With the types that hold the constructors of its instances.
    DataFamily(Vec<TypeId>),
    Promoted,
    Natural(Arc<BigInt>),
    Symbol(Text),
    /// The class of an implicit parameter.
    Implicit,
}

#[derive(Clone, Default)]
pub struct Family {
    pub equations: Rc<Vec<Equation>>,
    pub is_closed: bool,
    /// The positions of the parameters that the result determines.
    pub injective: Rc<[usize]>,
}

#[derive(Clone, Copy)]
pub struct Equation {
    /// A row of patterns.
    pub arguments: Type,
    pub result: Type,
    pub span: Span,
}

/// What `coerce` may do with an argument of a type, from the most freedom to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Phantom,
    Representational,
    Nominal,
}

/// Its types are in terms of its owner's parameters and its own existentials.
pub struct Constructor {
    pub name: Text,
    pub owner: TypeId,
    pub tag: u32,
    pub existentials: Vec<Type>,
    /// What its result says of the parameters. Nothing is stored for these.
    pub equalities: Vec<Type>,
    /// The evidence for these is stored before the fields.
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    /// Its type as a function, as it was written.
    pub signature: Type,
    pub fixity: Fixity,
    pub declared_infix: bool,
    pub synonym: Option<PatternSynonym>,
}

impl Constructor {
    /// How many dictionaries and fields a value holds.
    pub fn stored(&self) -> usize {
        self.context.len() + self.fields.len()
    }

    /// Whether matching it brings no type or constraint into scope.
    pub fn is_plain(&self) -> bool {
        self.existentials.is_empty() && self.equalities.is_empty() && self.context.is_empty()
    }
}

/// A synonym is a constructor of a hidden type, and the pattern `P a b` is `matcher -> P a b`.
#[derive(Clone, Copy)]
pub struct PatternSynonym {
    pub matcher: VariableId,

    pub builder: Option<VariableId>,
}

#[derive(Clone)]
pub struct Field {
    pub holds: Type,
    pub strict: bool,
    pub label: Option<VariableId>,
}

/// A dictionary's fields are the superclasses and then the methods.
pub struct Class {
    pub name: Text,
    pub module: ModuleId,
    pub constructor: TypeId,
    pub parameters: Vec<TypeVariable>,
    pub superclasses: Vec<Type>,
    /// The positions on the two sides of each functional dependency.
    pub dependencies: Rc<[[Vec<usize>; 2]]>,
    /// Each associated family, with its default.
    pub families: Vec<(TypeId, Option<Equation>)>,
    pub methods: Vec<VariableId>,
    pub defaults: FxHashMap<VariableId, DefaultMethod>,
    /// By the type constructor at the head of the first argument, if there is one.
    pub instances: FxHashMap<Option<TypeId>, Vec<InstanceId>>,
}

#[derive(Clone)]
pub struct DefaultMethod {
    pub function: Rc<syntax::Function>,
    pub global: VariableId,
    pub has_signature: bool,
}

pub struct Instance {
    pub span: Span,
    pub module: ModuleId,
    pub class: ClassId,
    pub head: Type,
    pub context: Vec<Type>,
    pub variables: Vec<TypeVariable>,
    pub incoherent: bool,
    pub methods: Methods,
    /// The global that defines each field of the dictionary, made when it is first wanted.
    pub fields: FxHashMap<usize, VariableId>,
}

pub enum Methods {
    /// With its signature, if it has one.
    Written(FxHashMap<VariableId, (Rc<syntax::Function>, Option<Rc<syntax::Type>>)>),
    Derived(TypeId),
    /// Those of a type with the same representation.
    Inherited(Type),
    /// The text of the one method of a class that the compiler solves.
    Generated(Rc<str>),
}
