//! Source text to a syntax tree. Both dialects share Haskell 2010's grammar.
//!
//! Patterns are parsed as expressions, and chains of operators are left flat: both are sorted out
//! once names are known.

pub mod lexer;
pub mod parser;
pub mod token;

use crate::source::Span;
use num_bigint::BigInt;
use std::rc::Rc;
use std::sync::Arc;

/// A name as written. A qualified one includes its qualifier: `Map.insert`.
pub type Text = Arc<str>;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Text,
    pub span: Span,
}

/// The name of the constructor, and of the type, of tuples of this size.
pub fn tuple_name(size: usize) -> Text {
    format!("({})", ",".repeat(size.saturating_sub(1))).into()
}

/// The size of the tuple that `name` names.
pub fn tuple_size(name: &str) -> Option<usize> {
    name.starts_with("(,").then(|| name.len() - 1)
}

/// `name` without its qualifier.
pub fn unqualified(mut name: &str) -> &str {
    while name.starts_with(char::is_uppercase) {
        match name.split_once('.') {
            Some((_, rest)) if !rest.is_empty() => name = rest,
            _ => break,
        }
    }
    name
}

pub fn is_operator(name: &str) -> bool {
    !unqualified(name).starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '(' | '['))
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Integer(Arc<BigInt>),
    /// Digits, times ten to a power.
    Fraction(Arc<BigInt>, i32),
    Character(u32),
    /// Code points in Haskell, bytes in PureLang.
    String(Rc<[u32]>),
}

#[derive(Debug)]
pub struct Expression {
    pub span: Span,
    pub form: Form,
}

#[derive(Debug)]
pub enum Form {
    Variable(Text),
    /// Includes `()`, `[]`, `:` and the tuples' `(,)`.
    Constructor(Text),
    Literal(Literal),
    /// PureLang's `#(name)`.
    Primitive(Text),
    Apply(Box<Expression>, Vec<Expression>),
    Operators(Vec<Item>),
    /// A chain whose first or last operand is [`Item::Missing`].
    Section(Vec<Item>),
    Lambda(Vec<Expression>, Box<Expression>),
    Let(Vec<Declaration>, Box<Expression>),
    If(Box<[Expression; 3]>),
    Case(Box<Expression>, Vec<Clause>),
    Do(Vec<Statement>),
    List(Vec<Expression>),
    /// The method of `Enum` that a range stands for, and its bounds.
    Range(&'static str, Vec<Expression>),
    Comprehension(Box<Expression>, Vec<Statement>),
    Record(Box<Record>),
    Annotated(Box<Expression>, Box<Qualified>),
    // Only in patterns.
    Wildcard,
    As(Name, Box<Expression>),
    Lazy(Box<Expression>),
    Bang(Box<Expression>),
}

/// Construction or a pattern if the head is a constructor, and otherwise an update.
#[derive(Debug)]
pub struct Record {
    pub head: Expression,
    pub fields: Vec<(Name, Expression)>,
    /// Whether `..` ends the fields.
    pub wildcard: bool,
}

#[derive(Debug)]
pub enum Item {
    Operand(Expression),
    /// A variable or a constructor.
    Operator(Expression),
    Negate(Span),
    Missing(Span),
}

#[derive(Debug)]
pub enum Statement {
    Bind(Expression, Expression),
    Let(Span, Vec<Declaration>),
    Plain(Expression),
}

/// An equation of a function, or an alternative of a `case`.
#[derive(Debug)]
pub struct Clause {
    pub span: Span,
    pub patterns: Vec<Expression>,
    /// Guards and their result. A clause without guards has one entry, with no statement.
    pub results: Vec<(Vec<Statement>, Expression)>,
    pub wheres: Vec<Declaration>,
}

/// A function or a variable, with all its equations.
#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    pub level: u8,
}

impl Default for Fixity {
    fn default() -> Self {
        Fixity { associativity: Associativity::Left, level: 9 }
    }
}

/// What may stand in a `let`, a class or an instance, as well as at the top level.
#[derive(Debug)]
pub enum Declaration {
    Function(Rc<Function>),
    /// The clause has no patterns of its own.
    Pattern(Expression, Clause),
    Signature(Vec<Name>, Qualified),
    Fixity(Fixity, Vec<Name>),
}

#[derive(Debug)]
pub struct Type {
    pub span: Span,
    pub form: TypeForm,
}

#[derive(Debug)]
pub enum TypeForm {
    Variable(Text),
    /// Includes `->`, `[]`, `()` and `(,)`.
    Constructor(Text),
    Apply(Box<Type>, Vec<Type>),
    Forall(Vec<Name>, Box<Type>),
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
}

/// `context => body`. A class constraint is parsed as a type.
#[derive(Debug)]
pub struct Qualified {
    /// The variables of an explicit `forall`.
    pub quantified: Vec<Name>,
    pub context: Vec<Type>,
    pub body: Type,
}

#[derive(Debug)]
pub struct Field {
    pub label: Option<Name>,
    pub strict: bool,
    pub declared: Rc<Type>,
}

#[derive(Debug)]
pub struct Constructor {
    pub name: Name,
    pub fields: Vec<Field>,
    pub infix: bool,
}

#[derive(Debug)]
pub struct Data {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub constructors: Vec<Constructor>,
    pub is_newtype: bool,
    pub deriving: Vec<Name>,
}

#[derive(Debug)]
pub struct Synonym {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Type,
}

#[derive(Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Vec<Declaration>,
}

#[derive(Debug)]
pub struct Instance {
    pub head: Qualified,
    /// `None` for `deriving instance`.
    pub body: Option<Vec<Declaration>>,
}

/// `foreign import convention "operation" name :: signature`.
#[derive(Debug)]
pub struct Foreign {
    /// `primitive`, which only the library may write, or a calling convention such as `ccall`.
    pub convention: Text,
    pub operation: String,
    pub name: Name,
    pub signature: Qualified,
}

/// An entry of an import or export list.
#[derive(Debug)]
pub enum Entry {
    Variable(Name),
    /// A type or class, whether `(..)` follows it, and the members listed.
    Type(Name, bool, Vec<Name>),
    Module(Name),
}

#[derive(Debug)]
pub struct Import {
    pub module: Name,
    pub qualified: bool,
    pub alias: Option<Text>,
    pub hiding: bool,
    pub entries: Option<Vec<Entry>>,
}

#[derive(Debug, Default)]
pub struct Module {
    pub name: Option<Name>,
    pub exports: Option<Vec<Entry>>,
    pub imports: Vec<Import>,
    pub data: Vec<Data>,
    pub synonyms: Vec<Synonym>,
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    pub foreigns: Vec<Foreign>,
    pub defaults: Option<Vec<Type>>,
    pub declarations: Vec<Declaration>,
}

impl Module {
    /// Adds the declarations of another file of the same module.
    pub fn append(&mut self, other: Module) {
        self.data.extend(other.data);
        self.synonyms.extend(other.synonyms);
        self.classes.extend(other.classes);
        self.instances.extend(other.instances);
        self.foreigns.extend(other.foreigns);
        self.declarations.extend(other.declarations);
    }
}

/// The extensions that change how a module is read or checked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extensions {
    pub bang_patterns: bool,
    pub no_implicit_prelude: bool,
    pub no_monomorphism_restriction: bool,
    pub scoped_type_variables: bool,
    pub newtype_deriving: bool,
    pub strict_data: bool,
    pub preprocess: bool,
}
