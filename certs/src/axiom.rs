//! The laws of arithmetic that the kernel assumes. `checker/axioms` proves each of them with Z3.

use crate::Primitive::{self, *};
use crate::{Literal, NodeId, Var};
use serde::{Deserialize, Serialize};

/// The size of the largest integer that `compute` takes or gives.
pub const MAX_CONSTANT_BITS: u64 = 1024;
/// The size of the largest term that `algebra` reads from a program.
pub const MAX_TERM_TOKENS: usize = 64;

/// Floats have no sort, so no axiom applies to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Integer,
    Word,
    Boolean,
}

/// A term is a list of tokens, with each operator before its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Token {
    /// In an axiom, any term. In a step, one of the atoms that it reads, numbered from 0 as they first occur.
    Variable(u8),
    Integer(i64),
    Word(u64),
    Boolean(bool),
    Apply(Primitive),
}

impl Primitive {
    /// The sorts of the operands and the result, for a primitive that a term may hold. All are total.
    pub fn sorts(self) -> Option<(&'static [Sort], Sort)> {
        use Sort::{Boolean, Integer, Word};
        Some(match self {
            Add | Sub | Mul | Div | Mod => (&[Integer, Integer], Integer),
            Equal | Less | Greater => (&[Integer, Integer], Boolean),
            WordAdd | WordSub | WordMul => (&[Word, Word], Word),
            WordEqual | WordLess => (&[Word, Word], Boolean),
            IntegerToWord => (&[Integer], Word),
            WordToInteger => (&[Word], Integer),
            _ => return None,
        })
    }

    /// The laws of a primitive that is associative and has an identity on both sides.
    pub fn monoid(self) -> Option<Monoid> {
        let integer = |value: u8| Literal::Integer(std::sync::Arc::new(value.into()));
        let (identity, commutative) = match self {
            Add => (integer(0), true),
            Mul => (integer(1), true),
            WordAdd => (Literal::Word(0), true),
            WordMul => (Literal::Word(1), true),
            Concat => (Literal::String([].into()), false),
            _ => return None,
        };
        Some(Monoid { identity, commutative })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monoid {
    pub identity: Literal,
    pub commutative: bool,
}

/// An equation that holds for all values of its variables. Each variable is an operand on at least one
/// side, which fixes its sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Axiom {
    pub name: &'static str,
    pub left: &'static [Token],
    pub right: &'static [Token],
}

macro_rules! axioms {
    (@token x) => { Token::Variable(0) };
    (@token y) => { Token::Variable(1) };
    (@token z) => { Token::Variable(2) };
    (@token true) => { Token::Boolean(true) };
    (@token false) => { Token::Boolean(false) };
    (@token ($word:literal w)) => { Token::Word($word) };
    (@token $integer:literal) => { Token::Integer($integer) };
    (@token $primitive:ident) => { Token::Apply($primitive) };
    ($($name:literal: [$($left:tt)*] = [$($right:tt)*],)*) => {
        &[$(Axiom { name: $name, left: &[$(axioms!(@token $left)),*], right: &[$(axioms!(@token $right)),*] }),*]
    };
}

/// A certificate names an axiom by its index, so new ones go at the end.
pub const AXIOMS: &[Axiom] = axioms! {
    "add-commutes":        [Add x y] = [Add y x],
    "add-associates":      [Add Add x y z] = [Add x Add y z],
    "add-zero":            [Add x 0] = [x],
    "sub-zero":            [Sub x 0] = [x],
    "sub-self":            [Sub x x] = [0],
    "sub-from-sum":        [Sub Add x y z] = [Add x Sub y z],
    "sub-twice":           [Sub Sub x y z] = [Sub x Add y z],
    "sub-difference":      [Sub x Sub y z] = [Add Sub x y z],
    "mul-commutes":        [Mul x y] = [Mul y x],
    "mul-associates":      [Mul Mul x y z] = [Mul x Mul y z],
    "mul-one":             [Mul x 1] = [x],
    "mul-zero":            [Mul x 0] = [0],
    "mul-over-add":        [Mul x Add y z] = [Add Mul x y Mul x z],
    "mul-over-sub":        [Mul x Sub y z] = [Sub Mul x y Mul x z],
    "div-one":             [Div x 1] = [x],
    "div-zero":            [Div x 0] = [0],
    "mod-one":             [Mod x 1] = [0],
    "mod-twice":           [Mod Mod x y y] = [Mod x y],
    "equal-commutes":      [Equal x y] = [Equal y x],
    "equal-self":          [Equal x x] = [true],
    "equal-sum":           [Equal Add x y z] = [Equal x Sub z y],
    "less-self":           [Less x x] = [false],
    "less-sum":            [Less Add x y z] = [Less x Sub z y],
    "less-difference":     [Less Sub x y z] = [Less x Add z y],
    "greater-flips":       [Greater x y] = [Less y x],

    "word-add-commutes":   [WordAdd x y] = [WordAdd y x],
    "word-add-associates": [WordAdd WordAdd x y z] = [WordAdd x WordAdd y z],
    "word-add-zero":       [WordAdd x (0 w)] = [x],
    "word-sub-zero":       [WordSub x (0 w)] = [x],
    "word-sub-from-sum":   [WordSub WordAdd x y z] = [WordAdd x WordSub y z],
    "word-sub-twice":      [WordSub WordSub x y z] = [WordSub x WordAdd y z],
    "word-mul-commutes":   [WordMul x y] = [WordMul y x],
    "word-mul-associates": [WordMul WordMul x y z] = [WordMul x WordMul y z],
    "word-mul-one":        [WordMul x (1 w)] = [x],
    "word-round-trip":     [IntegerToWord WordToInteger x] = [x],
    "widened-equal":       [Equal WordToInteger x WordToInteger y] = [WordEqual x y],
    "widened-less":        [Less WordToInteger x WordToInteger y] = [WordLess x y],
};

/// The next term of a chain. It differs from the last only in the subterm that starts at `position`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    pub term: Vec<Token>,
    pub position: u32,
    /// An index into [`AXIOMS`], or `None` for an operation on constants. Either way round will do.
    pub axiom: Option<u32>,
}

/// How `accumulate` gives a function an accumulator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Accumulation {
    pub operator: Operator,
    /// `None` is the empty list.
    pub identity: Option<Literal>,
    pub side: Side,
    /// Whether the accumulator is evaluated at the start of each call.
    pub forced: bool,
    pub tails: Vec<Tail>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operator {
    Primitive(Primitive),
    /// A function of the program that is defined as list append.
    Append(Var),
}

/// Which operand of the operator the accumulator is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    Left,
    Right,
}

/// An expression in tail position, and its operands in the order in which they join the accumulator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tail {
    pub at: NodeId,
    pub operands: Vec<NodeId>,
}
