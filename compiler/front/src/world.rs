//! Everything that the modules of one program declare, in tables.

use crate::Dialect;
use crate::diagnostic::Problem;
use crate::names::scope::{Entity, Scope};
use crate::source::{Files, Span};
use crate::syntax::{self, Extensions, Fixity, Text, tuple_name};
use crate::tree::{Site, Term, Use};
use crate::typing::classes::Solutions;
use crate::typing::store::{Store, Type};
use purec_certs::Op;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

macro_rules! tables {
    ($($id:ident indexes $table:ident of $entry:ident;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl Index<$id> for World {
            type Output = $entry;
            fn index(&self, id: $id) -> &$entry {
                &self.$table[id.0 as usize]
            }
        }

        impl IndexMut<$id> for World {
            fn index_mut(&mut self, id: $id) -> &mut $entry {
                &mut self.$table[id.0 as usize]
            }
        }

        impl $entry {
            pub fn enter(self, world: &mut World) -> $id {
                world.$table.push(self);
                $id(world.$table.len() as u32 - 1)
            }
        }
    )*};
}

tables! {
    ModuleId indexes modules of Module;
    VariableId indexes variables of Variable;
    TypeId indexes types of TypeConstructor;
    ConstructorIndex indexes constructors of Constructor;
    SynonymId indexes synonyms of Synonym;
    ClassId indexes classes of Class;
    InstanceId indexes instances of Instance;
}

#[derive(Default)]
pub struct World {
    pub files: Files,
    pub store: Store,
    pub solutions: Solutions,
    pub warnings: Vec<Problem>,
    /// The module that holds the names that syntax stands for, such as `>>=` or `Bind`.
    pub base: Option<ModuleId>,
    pub modules: Vec<Module>,
    pub variables: Vec<Variable>,
    pub types: Vec<TypeConstructor>,
    pub constructors: Vec<Constructor>,
    pub synonyms: Vec<Synonym>,
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    /// Once the program is translated, each global with a value that it uses which may be a promise.
    pub suspect_uses: Vec<(VariableId, VariableId)>,
    tuples: FxHashMap<usize, TypeId>,
    sites: u32,
}

pub struct Module {
    pub name: Text,
    pub dialect: Dialect,
    pub extensions: Extensions,
    pub is_library: bool,
    pub scope: Scope,
    pub exports: Vec<Entity>,
    /// The types that an ambiguous numeric type variable may default to.
    pub defaults: Vec<Type>,
}

#[derive(Clone, Debug)]
pub struct Predicate {
    pub class: ClassId,
    pub arguments: Vec<Type>,
}

/// A type whose generic variables are quantified.
#[derive(Debug)]
pub struct Scheme {
    pub context: Vec<Predicate>,
    pub body: Type,
    /// The variables that ScopedTypeVariables lets the definition name.
    pub scoped: Vec<TypeVariable>,
    /// The `s` of `(forall s. t) -> u`.
    pub region: Option<Type>,
}

impl Scheme {
    pub fn new(context: Vec<Predicate>, body: Type) -> Scheme {
        Scheme { context, body, scoped: Vec::new(), region: None }
    }
}

#[derive(Clone, Debug)]
pub struct TypeVariable {
    pub name: Text,
    pub stands_for: Type,
    pub kind: Type,
}

pub struct Variable {
    pub name: Text,
    pub span: Span,
    pub fixity: Fixity,
    pub meaning: Meaning,
    pub signature: Signature,
    /// The dictionaries that its definition takes first. A recursive group shares them.
    pub dictionaries: Vec<VariableId>,
    /// The type whose field this is the label of.
    pub label_of: Option<TypeId>,
}

#[derive(Clone, Debug)]
pub enum Signature {
    Unknown,
    Monomorphic(Type),
    Polymorphic(Rc<Scheme>),
}

#[derive(Clone)]
pub enum Meaning {
    Local,
    Global(Rc<Term>),
    /// A global with a signature. The library's are only checked if the program reaches them.
    Deferred(ModuleId, Definition),
    /// With its number of operands.
    Operation(Operation, usize),
    /// With its place among the fields of the class's dictionary.
    Method(ClassId, usize),
}

#[derive(Clone)]
pub enum Definition {
    Written(Rc<syntax::Function>),
    /// The function that a record label names.
    Selector,
    Superclass(ClassId),
    /// A method, by name, of a derived instance.
    Derived(TypeId, Text),
    /// The same as this variable.
    Alias(VariableId),
    Missing(String),
}

/// What a built-in name becomes in Core when it has all its operands.
#[derive(Clone, Debug)]
pub enum Operation {
    Core(Op),
    /// The negation of a comparison.
    Not(Op),
    Message(Text),
    /// The address of the C symbol that this channel names.
    Address(Text),
    Foreign(Rc<crate::declare::foreign::Call>),
    /// The operand itself, at another type.
    Cast,
    /// Runs one action and then another.
    Next,
}

pub struct TypeConstructor {
    pub name: Text,
    pub itself: Type,
    pub kind: Type,
    pub parameters: Vec<Type>,
    pub constructors: Vec<ConstructorIndex>,
    pub labels: Vec<VariableId>,
    pub is_newtype: bool,
}

pub struct Constructor {
    pub name: Text,
    pub owner: TypeId,
    pub tag: u32,
    pub fields: Vec<Field>,
    /// Its type as a function.
    pub signature: Type,
    pub fixity: Fixity,
    pub declared_infix: bool,
}

#[derive(Clone)]
pub struct Field {
    pub holds: Type,
    pub strict: bool,
    pub label: Option<VariableId>,
}

pub struct Synonym {
    pub name: Text,
    pub kind: Type,
    pub parameters: Vec<Type>,
    pub body: Type,
}

/// A dictionary's fields are the superclasses and then the methods.
pub struct Class {
    pub name: Text,
    pub module: ModuleId,
    pub parameters: Vec<TypeVariable>,
    pub superclasses: Vec<Predicate>,
    pub methods: Vec<VariableId>,
    /// For a method: its default's equations, and the global that they define.
    pub defaults: FxHashMap<VariableId, (Rc<syntax::Function>, VariableId)>,
    /// By the type constructor at the head of the first argument, if there is one.
    pub instances: FxHashMap<Option<TypeId>, Vec<InstanceId>>,
}

pub struct Instance {
    pub span: Span,
    pub module: ModuleId,
    pub head: Predicate,
    pub context: Vec<Predicate>,
    pub variables: Vec<TypeVariable>,
    pub methods: Methods,
    /// The global that defines each field of the dictionary, made when it is first wanted.
    pub fields: FxHashMap<usize, VariableId>,
}

pub enum Methods {
    Written(FxHashMap<VariableId, Rc<syntax::Function>>),
    Derived(TypeId),
    /// Those of the type that a newtype wraps.
    Inherited(Type),
}

/// The built-in types with their numbers of parameters, in the order of the constants below.
const BUILT_IN_TYPES: [(&str, usize); 16] = [
    ("*", 0),
    ("->", 2),
    ("[]", 1),
    ("()", 0),
    ("Bool", 0),
    ("Exception", 0),
    ("Integer", 0),
    ("Bytes", 0),
    ("IO", 1),
    ("Array", 1),
    ("Message", 0),
    ("Char", 0),
    ("Int", 0),
    ("Word", 0),
    ("Double", 0),
    ("Float", 0),
];

impl TypeId {
    /// The kind of the types that have values. Kinds are kept and unified as types are.
    pub const STAR: Self = Self(0);
    pub const ARROW: Self = Self(1);
    pub const LIST: Self = Self(2);
    pub const UNIT: Self = Self(3);
    pub const BOOL: Self = Self(4);
    pub const EXCEPTION: Self = Self(5);
    pub const INTEGER: Self = Self(6);
    /// PureLang's `String`.
    pub const BYTES: Self = Self(7);
    pub const IO: Self = Self(8);
    pub const ARRAY: Self = Self(9);
    pub const MESSAGE: Self = Self(10);
    pub const CHAR: Self = Self(11);
    pub const INT: Self = Self(12);
    pub const WORD: Self = Self(13);
    pub const DOUBLE: Self = Self(14);
    pub const FLOAT: Self = Self(15);
}

impl ConstructorIndex {
    pub const NIL: Self = Self(0);
    pub const CONS: Self = Self(1);
    pub const UNIT: Self = Self(2);
    pub const TRUE: Self = Self(4);
}

impl World {
    pub fn new() -> World {
        let mut world = World::default();
        // The first nodes of the store are these types, which `Type::of` relies on.
        for (name, _) in BUILT_IN_TYPES {
            world.add_type(name.into(), Type::of(TypeId::STAR));
        }
        for (index, (_, arity)) in BUILT_IN_TYPES.into_iter().enumerate() {
            world.give_parameters(TypeId(index as u32), arity);
        }
        let element = world[TypeId::LIST].parameters[0];
        let list = world.store.list(element);
        world.add_lazy_constructor(TypeId::LIST, "[]".into(), &[]);
        world.add_lazy_constructor(TypeId::LIST, ":".into(), &[element, list]);
        world[ConstructorIndex::CONS].fixity =
            Fixity { associativity: syntax::Associativity::Right, level: 5 };
        world.add_lazy_constructor(TypeId::UNIT, "()".into(), &[]);
        world.add_lazy_constructor(TypeId::BOOL, "False".into(), &[]);
        world.add_lazy_constructor(TypeId::BOOL, "True".into(), &[]);
        world.add_lazy_constructor(TypeId::EXCEPTION, "Subscript".into(), &[]);
        world
    }

    pub fn add_type(&mut self, name: Text, kind: Type) -> TypeId {
        let itself = self.store.constructor(TypeId(self.types.len() as u32));
        let (parameters, constructors, labels) = Default::default();
        TypeConstructor { name, itself, kind, parameters, constructors, labels, is_newtype: false }
            .enter(self)
    }

    fn give_parameters(&mut self, id: TypeId, count: usize) {
        let star = Type::of(TypeId::STAR);
        self[id].kind = self.store.function_of(&vec![star; count], star);
        self[id].parameters = (0..count).map(|_| self.store.generic(None)).collect();
    }

    /// A declared type applied to its own parameters.
    pub fn saturated(&mut self, id: TypeId) -> Type {
        let declared = &self.types[id.0 as usize];
        self.store.apply_all(declared.itself, &declared.parameters)
    }

    pub fn add_constructor(&mut self, owner: TypeId, name: Text, fields: Vec<Field>) -> ConstructorIndex {
        let result = self.saturated(owner);
        let signature =
            self.store.function_of(&fields.iter().map(|field| field.holds).collect::<Vec<_>>(), result);
        let (tag, fixity) = (self[owner].constructors.len() as u32, Fixity::default());
        let index =
            Constructor { name, owner, tag, fields, signature, fixity, declared_infix: false }.enter(self);
        self[owner].constructors.push(index);
        index
    }

    fn add_lazy_constructor(&mut self, owner: TypeId, name: Text, fields: &[Type]) {
        let fields = fields.iter().map(|&holds| Field { holds, strict: false, label: None });
        self.add_constructor(owner, name, fields.collect());
    }

    pub fn tuple_type(&mut self, size: usize) -> TypeId {
        if let Some(id) = self.tuples.get(&size) {
            return *id;
        }
        let id = self.add_type(tuple_name(size), Type::of(TypeId::STAR));
        self.give_parameters(id, size);
        self.add_lazy_constructor(id, tuple_name(size), &self[id].parameters.clone());
        self.tuples.insert(size, id);
        id
    }

    pub fn tuple(&mut self, size: usize) -> ConstructorIndex {
        let id = self.tuple_type(size);
        self[id].constructors[0]
    }

    pub fn add_module(
        &mut self,
        name: Text,
        dialect: Dialect,
        extensions: Extensions,
        is_library: bool,
    ) -> ModuleId {
        let defaults = vec![Type::of(TypeId::INTEGER), Type::of(TypeId::DOUBLE)];
        let (scope, exports) = Default::default();
        Module { name, dialect, extensions, is_library, scope, exports, defaults }.enter(self)
    }

    pub fn add_variable(&mut self, name: impl Into<Text>, span: Span) -> VariableId {
        Variable {
            name: name.into(),
            span,
            fixity: Fixity::default(),
            meaning: Meaning::Local,
            signature: Signature::Unknown,
            dictionaries: Vec::new(),
            label_of: None,
        }
        .enter(self)
    }

    pub fn add_global(
        &mut self,
        name: impl Into<Text>,
        span: Span,
        scheme: Scheme,
        meaning: Meaning,
    ) -> VariableId {
        let variable = self.add_variable(name, span);
        self[variable].signature = Signature::Polymorphic(Rc::new(scheme));
        self[variable].meaning = meaning;
        variable
    }

    pub fn scheme(&self, variable: VariableId) -> Option<Rc<Scheme>> {
        match &self[variable].signature {
            Signature::Polymorphic(scheme) => Some(scheme.clone()),
            _ => None,
        }
    }

    pub fn is_haskell(&self) -> bool {
        self.base.is_some_and(|base| self[base].dialect == Dialect::Haskell)
    }

    pub fn site(&mut self) -> Site {
        self.sites += 1;
        Site(self.sites)
    }

    pub fn use_of(&mut self, variable: VariableId) -> Use {
        Use { variable, site: self.site() }
    }

    /// The constructors of the type that `constructor` belongs to.
    pub fn family(&self, constructor: ConstructorIndex) -> &[ConstructorIndex] {
        &self[self[constructor].owner].constructors
    }
}
