//! Everything that the modules of one program declare, in tables.

use crate::Dialect;
use crate::diagnostic::Problem;
use crate::names::scope::{Entity, Scope};
use crate::source::{Files, Span};
use crate::syntax::{self, Extensions, Fixity, Text, tuple_name, unboxed_tuple_name};
use crate::tables::{Class, Constructor, Field, Instance, Role, Sort, TypeConstructor};
use crate::tree::Term;
use crate::typing::evidence::Solutions;
use crate::typing::store::{Store, Type};
use purec_certs::Op;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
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
    ClassId indexes classes of Class;
    InstanceId indexes instances of Instance;
}

#[derive(Default)]
pub struct World {
    pub files: Files,
    pub store: Store,
    pub solutions: Solutions,
    pub warnings: Vec<Problem>,
    /// The errors that checking went on after.
    pub errors: Vec<Problem>,
    /// The library's modules that have been loaded.
    pub library: FxHashMap<Text, ModuleId>,
    /// The module that holds the names that syntax stands for, such as `>>=` or `Bind`.
    pub base: Option<ModuleId>,
    pub modules: Vec<Module>,
    pub variables: Vec<Variable>,
    pub types: Vec<TypeConstructor>,
    pub constructors: Vec<Constructor>,
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    /// Once the program is translated, each global with a value that it uses which may be a promise.
    pub suspect_uses: Vec<(VariableId, VariableId)>,
    /// The module that starts in each file. The files after it, up to the next such, are parts of it.
    pub first_files: BTreeMap<u32, ModuleId>,
    /// The instance that each one of an `.hs-boot` file has turned out to be.
    pub forwarded: FxHashMap<InstanceId, InstanceId>,
    /// The roles that have been inferred.
    pub roles: FxHashMap<TypeId, Rc<[Role]>>,
    /// The types that are made when first met, by name: tuples, literals and implicit parameters.
    interned: FxHashMap<Text, TypeId>,
    promoted: FxHashMap<ConstructorIndex, TypeId>,
}

pub struct Module {
    pub name: Text,
    pub dialect: Dialect,
    pub extensions: Extensions,
    pub is_library: bool,
    /// Empty for the library, and for loose files.
    pub package: Text,
    pub is_boot: bool,
    /// The types of its `.hs-boot` file, which it has yet to declare.
    pub inherited_types: FxHashMap<Text, TypeId>,
    pub scope: Scope,
    pub exports: Vec<Entity>,
    /// The user's modules that it imports, directly or not. The library's instances are seen everywhere.
    pub below: FxHashSet<ModuleId>,
    /// Its fixity declarations, which apply to each name as it is declared.
    pub fixities: FxHashMap<Text, Fixity>,

    /// The types that an ambiguous numeric type variable may default to.
    pub defaults: Vec<Type>,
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
    /// Its type, once that is declared or while it is inferred.
    pub signature: Option<Type>,
    /// The signature's variables that the definition can name.
    pub scoped: Vec<TypeVariable>,
    /// The level at which it was bound, unless its type is known to be closed.
    pub open_at: Option<u32>,
    /// The dictionaries that its definition takes first. A recursive group shares them.
    pub dictionaries: Vec<VariableId>,
    /// The type whose field this is the label of.
    pub label_of: Option<TypeId>,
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
    /// The label of a field whose type is existential, which is no function.
    HiddenField,
}

#[derive(Clone)]
pub enum Definition {
    /// With the module whose names it uses, and the signature that an instance gives it.
    Written(Rc<syntax::Function>, ModuleId, Option<Rc<syntax::Type>>),
    /// The function that a record label names.
    Selector,
    Superclass,
    /// A method, by name, of a derived instance.
    Derived(ClassId, TypeId, Text),
    /// Equations that the compiler wrote, with the module whose names they use.
    Generated(Rc<str>, ModuleId),
    /// This variable at these types.
    Alias(VariableId, Vec<Type>),
    /// A method at these types, where it has the last type, which must be coerced.
    Inherited(VariableId, Vec<Type>, Type),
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

/// The built-in types with their numbers of parameters, in the order of the constants below.
const BUILT_IN_TYPES: [(&str, usize); 27] = [
    ("Type", 0),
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
    ("Constraint", 0),
    ("~", 2),
    ("Coercible", 2),
    ("Nat", 0),
    ("Symbol", 0),
    ("Int#", 0),
    ("Word#", 0),
    ("Char#", 0),
    ("Double#", 0),
    ("Float#", 0),
    ("Addr#", 0),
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
    pub const CONSTRAINT: Self = Self(16);
    pub const EQUAL: Self = Self(17);
    pub const COERCIBLE: Self = Self(18);
    pub const NAT: Self = Self(19);
    pub const SYMBOL: Self = Self(20);
    pub const UNBOXED_INT: Self = Self(21);
    pub const UNBOXED_WORD: Self = Self(22);
    pub const UNBOXED_CHAR: Self = Self(23);
    pub const UNBOXED_DOUBLE: Self = Self(24);
    pub const UNBOXED_FLOAT: Self = Self(25);
    pub const ADDRESS: Self = Self(26);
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
        for relation in [TypeId::EQUAL, TypeId::COERCIBLE] {
            let kind = world.store.generic(None);
            world[relation].kind = world.store.function_of(&[kind, kind], Type::of(TypeId::CONSTRAINT));
        }
        world[TypeId::EQUAL].fixity = Fixity { associativity: syntax::Associativity::Neither, level: 4 };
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
        let (parameters, constructors, labels, roles, fixity, module, instance_of, bundled) =
            Default::default();
        let (sort, is_newtype) = (Sort::Data, false);
        TypeConstructor {
            name,
            module,
            sort,
            itself,
            kind,
            fixity,
            parameters,
            constructors,
            labels,
            bundled,
            is_newtype,
            instance_of,
            roles,
        }
        .enter(self)
    }

    fn give_parameters(&mut self, id: TypeId, count: usize) {
        let star = Type::of(TypeId::STAR);
        self[id].kind = self.store.function_of(&vec![star; count], star);
        self[id].parameters = (0..count).map(|_| self.store.generic(Some(("a".into(), star)))).collect();
    }

    /// A declared type applied to its own parameters.
    pub fn saturated(&mut self, id: TypeId) -> Type {
        let declared = &self.types[id.0 as usize];
        declared.instance_of.unwrap_or_else(|| self.store.apply_all(declared.itself, &declared.parameters))
    }

    pub fn add_constructor(&mut self, owner: TypeId, name: Text, fields: Vec<Field>) -> ConstructorIndex {
        let result = self.saturated(owner);
        let signature =
            self.store.function_of(&fields.iter().map(|field| field.holds).collect::<Vec<_>>(), result);
        let signature = self.store.forall(self[owner].parameters.clone(), Vec::new(), signature);
        let tag = self[owner].constructors.len() as u32;
        let (existentials, equalities, context, fixity, declared_infix, synonym) = Default::default();
        let index = Constructor {
            name,
            owner,
            tag,
            existentials,
            equalities,
            context,
            fields,
            signature,
            fixity,
            declared_infix,
            synonym,
        }
        .enter(self);
        self[owner].constructors.push(index);
        index
    }

    fn add_lazy_constructor(&mut self, owner: TypeId, name: Text, fields: &[Type]) {
        let fields = fields.iter().map(|&holds| Field { holds, strict: false, label: None });
        self.add_constructor(owner, name, fields.collect());
    }

    /// The type of this name and sort, which is made if it is new.
    pub fn intern(&mut self, name: Text, sort: Sort, kind: Type) -> TypeId {
        self.interned.get(&name).copied().unwrap_or_else(|| {
            let id = self.add_type(name.clone(), kind);
            self[id].sort = sort;
            self.interned.insert(name, id);
            id
        })
    }

    pub fn natural(&mut self, value: num_bigint::BigInt) -> Type {
        let id = self.intern(value.to_string().into(), Sort::Natural(value.into()), Type::of(TypeId::NAT));
        self[id].itself
    }

    pub fn symbol(&mut self, text: &str) -> Type {
        let id = self.intern(format!("{text:?}").into(), Sort::Symbol(text.into()), Type::of(TypeId::SYMBOL));
        self[id].itself
    }

    pub fn implicit(&mut self, name: &Text) -> TypeId {
        let kind = self.store.function(Type::of(TypeId::STAR), Type::of(TypeId::CONSTRAINT));
        self.intern(name.clone(), Sort::Implicit, kind)
    }

    /// A data constructor as a type.
    pub fn promote(&mut self, constructor: ConstructorIndex) -> TypeId {
        self.promoted.get(&constructor).copied().unwrap_or_else(|| {
            let kind = self.store.flattened(self[constructor].signature).body;
            let id = self.add_type(format!("'{}", self[constructor].name).into(), kind);
            (self[id].sort, self[id].fixity) = (Sort::Promoted, self[constructor].fixity);
            self[id].module = self[self[constructor].owner].module;
            self.promoted.insert(constructor, id);
            id
        })
    }

    fn product(&mut self, name: Text, size: usize) -> TypeId {
        let id = self.intern(name.clone(), Sort::Data, Type::of(TypeId::STAR));
        if self[id].constructors.is_empty() {
            self.give_parameters(id, size);
            self.add_lazy_constructor(id, name, &self[id].parameters.clone());
        }
        id
    }

    pub fn tuple_type(&mut self, size: usize) -> TypeId {
        if size == 0 { TypeId::UNIT } else { self.product(tuple_name(size), size) }
    }

    pub fn unboxed_tuple_type(&mut self, size: usize) -> TypeId {
        self.product(unboxed_tuple_name(size), size)
    }

    /// The components of a tuple, which may be of constraints.
    pub fn as_tuple(&self, of: Type) -> Option<Vec<Type>> {
        let head = self.store.head(of)?;
        (head == TypeId::UNIT || syntax::tuple_size(&self[head].name).is_some())
            .then(|| self.store.spine(of).1)
    }

    /// The class at the head of a constraint.
    pub fn class_of(&self, constraint: Type) -> Option<ClassId> {
        if let Sort::Class(class) = self[self.store.head(constraint)?].sort { Some(class) } else { None }
    }

    /// The name of a type or class that the library declares, and otherwise nothing.
    pub fn standard_name(&self, id: TypeId) -> &str {
        if self[id].module.is_some_and(|module| self[module].is_library) { &self[id].name } else { "" }
    }

    /// The type that has the constructors of `of`, and the choices for its parameters.
    pub fn representation(&mut self, of: Type) -> Option<(TypeId, Vec<(Type, Type)>)> {
        let head = self.store.head(of)?;
        let arguments = self.store.spine(of).1;
        match &self[head].sort {
            Sort::Data => Some((head, self[head].parameters.iter().copied().zip(arguments).collect())),
            Sort::DataFamily(instances) => instances.clone().into_iter().find_map(|instance| {
                let whole = self.saturated(instance);
                let (family, patterns) = self.store.spine(whole);
                let pattern = self.store.apply_all(family, patterns.get(..arguments.len())?);
                let mut choices = Vec::new();
                self.store.matches(pattern, of, &mut choices).then_some((instance, choices))
            }),
            _ => None,
        }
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
        let (scope, exports, below, fixities, package, is_boot, inherited_types) = Default::default();
        Module {
            name,
            dialect,
            extensions,
            is_library,
            package,
            is_boot,
            inherited_types,
            scope,
            exports,
            below,
            fixities,
            defaults,
        }
        .enter(self)
    }

    pub fn module_at(&self, span: Span) -> Option<&Module> {
        self.first_files.range(..=span.file).next_back().map(|(_, &id)| &self[id])
    }

    /// Where a compiled program says that it has failed.
    pub fn place(&self, span: Span) -> String {
        if self.is_haskell() { self.files.range(span) } else { self.files.place(span) }
    }

    pub fn first_file(&self, module: ModuleId) -> u32 {
        self.first_files.iter().find(|(_, id)| **id == module).map_or(0, |(file, _)| *file)
    }

    pub fn add_variable(&mut self, name: impl Into<Text>, span: Span) -> VariableId {
        Variable {
            name: name.into(),
            span,
            fixity: Fixity::default(),
            meaning: Meaning::Local,
            signature: None,
            scoped: Vec::new(),
            open_at: None,
            dictionaries: Vec::new(),
            label_of: None,
        }
        .enter(self)
    }

    pub fn add_global(
        &mut self,
        name: impl Into<Text>,
        span: Span,
        signature: Type,
        meaning: Meaning,
    ) -> VariableId {
        let variable = self.add_variable(name, span);
        self[variable].signature = Some(signature);
        self[variable].meaning = meaning;
        variable
    }

    /// Records an error that checking can go on after, or gives it back if it cannot.
    pub fn note_error(&mut self, problem: Box<Problem>) -> crate::diagnostic::Result<()> {
        if !self.is_haskell()
            || self.errors.len() + 1 >= crate::limits::ERRORS
            || self.store.check_limits(problem.span).is_err()
        {
            return Err(problem);
        }
        self.errors.push(*problem);
        Ok(())
    }

    /// Fails if an error has been noted.
    pub fn check_errors(&mut self) -> crate::diagnostic::Result<()> {
        self.errors.pop().map_or(Ok(()), |problem| Err(Box::new(problem)))
    }

    pub fn is_haskell(&self) -> bool {
        self.base.is_some_and(|base| self[base].dialect == Dialect::Haskell)
    }

    /// The constructors of the type that `constructor` belongs to.
    pub fn family(&self, constructor: ConstructorIndex) -> &[ConstructorIndex] {
        &self[self[constructor].owner].constructors
    }
}
