//! Axioms in SMT-LIB.

use crate::Law;
use purec_certs::Primitive::{self, *};
use purec_certs::{Axiom, Sort, Token};
use std::collections::BTreeMap;
use std::fmt::Write;

/// SMT-LIB's `div` and `mod` are Euclidean, and leave division by zero open.
const DIVISION: &str = "\
(define-fun floor-div ((a Int) (b Int)) Int (ite (= b 0) 0 (ite (> b 0) (div a b) (div (- a) (- b)))))
(define-fun floor-mod ((a Int) (b Int)) Int (ite (= b 0) 0 (ite (> b 0) (mod a b) (- (mod (- a) (- b))))))
";

/// The signed word that an integer is congruent to.
const WRAPPING: &str = "\
(define-fun wrap ((a Int)) Int (- (mod (+ a 9223372036854775808) 18446744073709551616) 9223372036854775808))
";

/// How words are written. Solvers do badly on conversions between bit vectors and integers, and on
/// products modulo 2^64, so each law gets the form that suits it.
#[derive(Clone, Copy, PartialEq)]
enum Words {
    BitVectors,
    SignedIntegers,
}

/// The law that an axiom states, or why it is not an equation between two terms of one sort.
pub fn axiom(axiom: &Axiom) -> Result<Law, String> {
    let converts = |token: &Token| matches!(token, Token::Apply(IntegerToWord | WordToInteger));
    let words = match axiom.left.iter().chain(axiom.right).any(converts) {
        true => Words::SignedIntegers,
        false => Words::BitVectors,
    };
    let mut writer = Writer { words, variables: BTreeMap::new() };
    let sort = axiom.left.iter().take(1).chain(axiom.right.first()).find_map(|&token| sort_of(token));
    let mut side = |mut tokens: &[Token]| writer.term(&mut tokens, sort?).filter(|_| tokens.is_empty());
    let (Some(left), Some(right)) = (side(axiom.left), side(axiom.right)) else {
        return Err(format!("the axiom {} is not well sorted", axiom.name));
    };

    let mut context = [DIVISION, WRAPPING].concat();
    for (index, sort) in writer.variables {
        let name = variable(index);
        let _ = match (sort, words) {
            (Sort::Integer, _) => writeln!(context, "(declare-const {name} Int)"),
            (Sort::Boolean, _) => writeln!(context, "(declare-const {name} Bool)"),
            (Sort::Word, Words::BitVectors) => writeln!(context, "(declare-const {name} (_ BitVec 64))"),
            (Sort::Word, Words::SignedIntegers) => {
                writeln!(context, "(declare-const {name} Int)\n(assert (= {name} (wrap {name})))")
            }
        };
    }
    Ok(Law::new(axiom.name, &context, &left, &right))
}

fn variable(index: u8) -> String {
    ["x", "y", "z"].get(usize::from(index)).map_or_else(|| format!("x{index}"), |name| name.to_string())
}

fn sort_of(token: Token) -> Option<Sort> {
    match token {
        Token::Variable(_) => None,
        Token::Integer(_) => Some(Sort::Integer),
        Token::Word(_) => Some(Sort::Word),
        Token::Boolean(_) => Some(Sort::Boolean),
        Token::Apply(primitive) => Some(primitive.sorts()?.1),
    }
}

fn numeral(value: i64) -> String {
    if value < 0 { format!("(- {})", value.unsigned_abs()) } else { value.to_string() }
}

struct Writer {
    words: Words,
    variables: BTreeMap<u8, Sort>,
}

impl Writer {
    /// Takes one term of this sort from the front of `tokens`.
    fn term(&mut self, tokens: &mut &[Token], sort: Sort) -> Option<String> {
        let token = *tokens.split_off_first()?;
        let actual = match token {
            Token::Variable(index) => *self.variables.entry(index).or_insert(sort),
            _ => sort_of(token)?,
        };
        (actual == sort).then_some(())?;
        Some(match token {
            Token::Variable(index) => variable(index),
            Token::Integer(value) => numeral(value),
            Token::Word(value) if self.words == Words::BitVectors => format!("#x{value:016x}"),
            Token::Word(value) => numeral(value.cast_signed()),
            Token::Boolean(value) => value.to_string(),
            Token::Apply(primitive) => {
                let operands = primitive.sorts()?.0.iter().map(|&sort| self.term(tokens, sort));
                let operands = operands.collect::<Option<Vec<_>>>()?.join(" ");
                self.meaning(primitive)?.replace('_', &operands)
            }
        })
    }

    /// What a primitive means, with `_` for its operands.
    fn meaning(&self, primitive: Primitive) -> Option<&'static str> {
        let word = |bits, signed| if self.words == Words::BitVectors { bits } else { signed };
        Some(match primitive {
            Add => "(+ _)",
            Sub => "(- _)",
            Mul => "(* _)",
            Div => "(floor-div _)",
            Mod => "(floor-mod _)",
            Equal | WordEqual => "(= _)",
            Less => "(< _)",
            Greater => "(> _)",
            WordAdd => word("(bvadd _)", "(wrap (+ _))"),
            WordSub => word("(bvsub _)", "(wrap (- _))"),
            WordMul => word("(bvmul _)", "(wrap (* _))"),
            WordLess => word("(bvslt _)", "(< _)"),
            IntegerToWord => "(wrap _)",
            WordToInteger => "_",
            _ => return None,
        })
    }
}
