//! Source text to a syntax tree. Both dialects share Haskell 2010's grammar.
//!
//! Patterns are parsed as expressions, and chains of operators are left flat: both are sorted out
//! once names are known.

mod extension;
pub mod lexer;
pub mod parser;
pub mod token;
mod types;

pub use extension::{Extension, Extensions};
pub use types::*;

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

/// Likewise for an unboxed tuple: `(#_,_#)` for a pair.
pub fn unboxed_tuple_name(size: usize) -> Text {
    format!("(#{}#)", vec!["_"; size].join(",")).into()
}

pub fn unboxed_tuple_size(name: &str) -> Option<usize> {
    name.starts_with("(#").then(|| name.matches('_').count())
}

/// Whether this is an implicit parameter, such as `?width`.
pub fn is_implicit(name: &str) -> bool {
    name.strip_prefix('?').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '_'))
}

/// Whether this is an overloaded label, such as `#width`.
pub fn is_label(name: &str) -> bool {
    name.strip_prefix('#').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '_'))
}

/// `name` without its qualifier.
pub fn unqualified(mut name: &str) -> &str {
    while name.starts_with(lexer::is_capital) {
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

#[derive(Clone, Debug)]
pub struct Expression {
    pub span: Span,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub enum Form {
    Variable(Text),
    /// Includes `()`, `[]`, `:` and the tuples' `(,)`.
    Constructor(Text),
    Literal(Literal),
    /// With its number of `#`.
    Unboxed(Literal, u8),
    /// `@type`, among the arguments of a function.
    Type(Box<Type>),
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
    /// With the qualifier of QualifiedDo.
    Do(Vec<Statement>, Option<Text>),
    /// `mdo`, with the variables that each statement mentions.
    RecursiveDo(Vec<(Statement, Vec<Text>)>),
    List(Vec<Expression>),
    /// The method of `Enum` that a range stands for, and its bounds.
    Range(&'static str, Vec<Expression>),
    Comprehension(Box<Expression>, Vec<Statement>),
    Record(Box<Record>),
    Annotated(Box<Expression>, Box<Type>),
    // Only in patterns.
    Wildcard,
    As(Name, Box<Expression>),
    Lazy(Box<Expression>),
    Bang(Box<Expression>),
    /// `function -> pattern`.
    View(Box<[Expression; 2]>),
}

/// Construction or a pattern if the head is a constructor, and otherwise an update.
#[derive(Clone, Debug)]
pub struct Record {
    pub head: Expression,
    pub fields: Vec<(Name, Expression)>,
    /// Whether `..` ends the fields.
    pub wildcard: bool,
}

#[derive(Clone, Debug)]
pub enum Item {
    Operand(Expression),
    /// A variable or a constructor.
    Operator(Expression),
    Negate(Span),
    Missing(Span),
}

#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Expression, Expression),
    Let(Span, Vec<Declaration>),
    Plain(Expression),
    /// `rec`.
    Recursive(Span, Vec<Statement>),
    /// The branches of a parallel comprehension.
    Parallel(Span, Vec<Vec<Statement>>),
}

/// An equation of a function, or an alternative of a `case`.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    pub patterns: Vec<Expression>,
    /// Guards and their result. A clause without guards has one entry, with no statement.
    pub results: Vec<(Vec<Statement>, Expression)>,
    pub wheres: Vec<Declaration>,
}

/// A function or a variable, with all its equations.
#[derive(Clone, Debug)]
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
#[derive(Clone, Debug)]
pub enum Declaration {
    Function(Rc<Function>),
    /// The clause has no patterns of its own.
    Pattern(Expression, Clause),
    Signature(Vec<Name>, Type),
    /// `default method :: type`, in a class.
    DefaultSignature(Vec<Name>, Type),
    Fixity(Fixity, Vec<Name>),
}

/// `foreign import convention "operation" name :: signature`.
#[derive(Debug)]
pub struct Foreign {
    /// `primitive`, which only the library may write, or a calling convention such as `ccall`.
    pub convention: Text,
    pub operation: String,
    pub name: Name,
    pub signature: Type,
}

#[derive(Debug)]
pub struct PatternSynonym {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub is_record: bool,
    pub pattern: Expression,
    /// What it means in an expression, if it may stand in one.
    pub builder: Option<Vec<Clause>>,
}

/// An entry of an import or export list.
#[derive(Clone, Debug)]
pub enum Entry {
    /// A variable, or a constructor after `pattern`.
    Variable(Name),
    /// A type or class, whether `(..)` follows it, and the members listed.
    Type(Name, bool, Vec<Name>),
    Module(Name),
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Name,
    pub qualified: bool,
    pub alias: Option<Text>,
    pub hiding: bool,
    pub entries: Option<Vec<Entry>>,
    /// Whether it has the `SOURCE` pragma.
    pub boot: bool,
    pub package: Option<String>,
}

#[derive(Debug, Default)]
pub struct Module {
    pub name: Option<Name>,
    pub exports: Option<Vec<Entry>>,
    pub imports: Vec<Import>,
    pub types: Vec<TypeDeclaration>,
    pub kind_signatures: Vec<(Name, Type)>,
    pub roles: Vec<(Name, Vec<Name>)>,
    pub family_instances: Vec<FamilyInstance>,
    pub patterns: Vec<PatternSynonym>,
    pub pattern_signatures: Vec<(Name, Type)>,
    pub instances: Vec<Instance>,
    pub foreigns: Vec<Foreign>,
    pub defaults: Option<Vec<Type>>,
    pub declarations: Vec<Declaration>,
}

impl Module {
    /// Adds the declarations of another file of the same module.
    pub fn append(&mut self, other: Module) {
        self.types.extend(other.types);
        self.kind_signatures.extend(other.kind_signatures);
        self.roles.extend(other.roles);
        self.family_instances.extend(other.family_instances);
        self.patterns.extend(other.patterns);
        self.pattern_signatures.extend(other.pattern_signatures);
        self.instances.extend(other.instances);
        self.foreigns.extend(other.foreigns);
        self.declarations.extend(other.declarations);
    }
}
