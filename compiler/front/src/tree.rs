//! The small language that both dialects are reduced to once names are resolved.
//!
//! It is what types are inferred for and what is translated to Core. Every variable is bound once.
//! The type checker rewrites it in place, so that it passes evidence and holds no type application.

use crate::source::Span;
use crate::syntax::Text;
use crate::typing::evidence::EvidenceId;
use crate::typing::store::Type;
use crate::world::{ConstructorIndex, TypeId, VariableId};
use num_bigint::BigInt;
use purec_certs::Literal;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Use {
    pub variable: VariableId,
    /// What its context asks for. A use inside the variable's own recursive group has none, and
    /// passes on the group's dictionaries.
    pub evidence: Option<Vec<EvidenceId>>,
}

impl From<VariableId> for Use {
    fn from(variable: VariableId) -> Use {
        Use { variable, evidence: None }
    }
}

#[derive(Debug)]
pub struct Term {
    pub span: Span,
    pub shape: Shape,
}

#[derive(Debug)]
pub enum Shape {
    Use(Use),
    Constructor(ConstructorIndex),
    Constant(Literal, Type),
    /// A Haskell string: a list of characters.
    Characters(Rc<[u32]>),
    Number(Box<Number>),
    Apply(Box<Term>, Vec<Term>),
    /// With no parameter, this is just guards and `where`.
    Function(Match),
    Case(Box<Term>, Match),
    If(Box<[Term; 3]>),
    Let(Block, Box<Term>),
    /// `e :: t`, typed as `let x :: t; x = e in x`.
    Annotated(Block, Use),
    List(Vec<Term>),
    /// With its message.
    Failure(String),
    /// Evidence for the constraint that stands as its type.
    Dictionary,
    /// An argument `@t`, with its kind.
    Type(Type, Type),
    /// The value of an implicit parameter.
    Implicit(TypeId),
    /// `let ?x = e in body`.
    BindImplicit(Vec<(TypeId, Term)>, Box<Term>),
    /// A term of this type, where another with the same representation is expected.
    Coerced(Type, Box<Term>),
    // Only the type checker makes these.
    Evidence(EvidenceId),
    /// A function of dictionaries.
    Abstract(Vec<VariableId>, Box<Term>),
}

/// An overloaded literal.
#[derive(Debug)]
pub struct Number {
    pub digits: Arc<BigInt>,
    /// The power of ten of a fractional literal.
    pub exponent: Option<i32>,
    /// `fromInteger` or `fromRational`.
    pub conversion: Use,
    pub negate: Option<Use>,
}

#[derive(Clone, Debug)]
pub enum Matcher {
    Function(Text),
    Selector(Text),
    Update,
    Lambda,
    Case,
    Binding,
}

#[derive(Debug)]
pub struct Match {
    pub span: Span,
    pub matcher: Matcher,
    /// At least one, and all with as many patterns.
    pub clauses: Vec<Clause>,
}

impl Match {
    pub fn arity(&self) -> usize {
        self.clauses[0].patterns.len()
    }
}

#[derive(Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub wheres: Block,
    pub results: Vec<(Vec<Guard>, Term)>,
}

impl Clause {
    pub fn plain(patterns: Vec<Pattern>, result: Term) -> Clause {
        Clause { patterns, wheres: Block::default(), results: vec![(Vec::new(), result)] }
    }
}

#[derive(Debug)]
pub enum Guard {
    Test(Term),
    Match(Pattern, Term),
    Let(Block),
}

#[derive(Debug)]
pub enum Pattern {
    Wildcard,
    Variable(VariableId),
    As(VariableId, Box<Pattern>),
    Constructor(Span, ConstructorIndex, Vec<Pattern>),
    /// An equality function, and the literal to compare with.
    Equal(Box<[Term; 2]>),
    Lazy(Span, Box<Pattern>),
    Bang(Box<Pattern>),
    Typed(Span, Type, Box<Pattern>),
    /// A function, and the pattern for its result.
    View(Box<Term>, Box<Pattern>),
    /// Binds a dictionary, and matches the equalities that it holds. The type checker makes these.
    Dictionary(VariableId),
}

impl Pattern {
    /// The parts that name a value without looking at it: variables, as-patterns and lazy patterns.
    pub fn handles(&self) -> Vec<&Pattern> {
        let (mut handles, mut pending) = (Vec::new(), vec![self]);
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pattern::Wildcard | Pattern::Equal(_) | Pattern::Dictionary(_) => {}
                Pattern::Variable(_) | Pattern::Lazy(..) => handles.push(pattern),
                Pattern::As(_, inner) => {
                    handles.push(pattern);
                    pending.push(inner);
                }
                Pattern::Constructor(_, _, fields) => pending.extend(fields.iter().rev()),
                Pattern::Bang(inner) | Pattern::Typed(_, _, inner) | Pattern::View(_, inner) => {
                    pending.push(inner)
                }
            }
        }
        handles
    }
}

/// The bindings of a `let`, a `where` or a module.
#[derive(Debug, Default)]
pub struct Block {
    /// Each group's types depend only on those before it, and on signatures.
    pub groups: Vec<Group>,
    /// The variables that bang patterns evaluate before the body.
    pub forced: Vec<VariableId>,
    /// PureLang's signatures, which are only advice.
    pub advice: Vec<(VariableId, Span, Type)>,
}

#[derive(Debug)]
pub struct Group {
    pub typing: Typing,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Typing {
    Generalised,
    /// MonoLocalBinds: generalised only if it uses no local whose type may be unknown.
    IfClosed,
    /// The monomorphism restriction: constrained type variables are not generalised.
    Restricted,
    RestrictedIfClosed,
    Monomorphic,
    /// One binding, checked against its variable's signature.
    Declared,
}

#[derive(Debug)]
pub struct Binding {
    pub variable: VariableId,
    pub term: Term,
    /// The signature's variables that the term can name, and the rigid type that each is there.
    pub scoped: Vec<(Type, Type)>,
}

impl Block {
    pub fn single(typing: Typing, binding: Binding) -> Block {
        Block { groups: vec![Group { typing, bindings: vec![binding] }], ..Block::default() }
    }
}

impl Term {
    /// The right side of a definition that has no parameter, guard or `where`.
    pub fn unwrapped(&self) -> &Term {
        match &self.shape {
            Shape::Function(Match { clauses, .. }) => match (&clauses[0], &clauses[0].results[..]) {
                (Clause { patterns, wheres, .. }, [(guards, result)])
                    if patterns.is_empty() && wheres.groups.is_empty() && guards.is_empty() =>
                {
                    result
                }
                _ => self,
            },
            _ => self,
        }
    }

    pub fn is_true(&self) -> bool {
        matches!(self.unwrapped().shape, Shape::Constructor(ConstructorIndex::TRUE))
    }

    pub fn apply(self, span: Span, arguments: Vec<Term>) -> Term {
        match self.shape {
            _ if arguments.is_empty() => self,
            Shape::Apply(function, mut earlier) => {
                earlier.extend(arguments);
                Term { span, shape: Shape::Apply(function, earlier) }
            }
            _ => Term { span, shape: Shape::Apply(Box::new(self), arguments) },
        }
    }

    pub fn variable(span: Span, variable: VariableId) -> Term {
        Term { span, shape: Shape::Use(variable.into()) }
    }

    /// Takes the term out, to put it back inside another.
    pub fn take(&mut self) -> Term {
        std::mem::replace(self, Term::constructor(self.span, ConstructorIndex::UNIT))
    }

    pub fn constructor(span: Span, constructor: ConstructorIndex) -> Term {
        Term { span, shape: Shape::Constructor(constructor) }
    }

    pub fn function(span: Span, matcher: Matcher, clauses: Vec<Clause>) -> Term {
        Term { span, shape: Shape::Function(Match { span, matcher, clauses }) }
    }

    pub fn case(span: Span, matcher: Matcher, scrutinee: Term, clauses: Vec<Clause>) -> Term {
        Term { span, shape: Shape::Case(Box::new(scrutinee), Match { span, matcher, clauses }) }
    }

    pub fn within(self, span: Span, block: Block) -> Term {
        Term { span, shape: Shape::Let(block, Box::new(self)) }
    }
}

/// An integer modulo 2^64.
pub fn low_word(value: &BigInt) -> u64 {
    let magnitude = value.iter_u64_digits().next().unwrap_or(0);
    if value.sign() == num_bigint::Sign::Minus { magnitude.wrapping_neg() } else { magnitude }
}
