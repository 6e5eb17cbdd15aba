//! A quick test of whether a term is worth a search. Most terms of most programs are not.

use super::operand_count;
use purec_certs::Primitive::*;
use purec_certs::Token;

/// Whether something at the top of a term might cancel, merge or be factored out. Its operands have
/// been looked at already.
pub fn may_shrink(term: &[Token]) -> bool {
    let Token::Apply(primitive) = term[0] else { return false };
    let (left, right) = split(&term[1..]);
    let widened = |term: &[Token]| term[0] == Token::Apply(WordToInteger);
    match primitive {
        IntegerToWord => widened(left),
        Div => matches!(right, [Token::Integer(0 | 1)]),
        Mod => right == [Token::Integer(1)] || left[0] == term[0] && split(&left[1..]).1 == right,
        Mul | WordMul => {
            let constants: Vec<u64> = factors(term).into_iter().filter_map(constant).collect();
            constants.len() > 1 || constants.iter().any(|&value| value <= 1)
        }
        Equal | Less | Greater if widened(left) && widened(right) => true,
        Equal | Less | Greater => {
            let (left, right) = (summands(left), summands(right));
            // `a - b == 0` needs no subtraction.
            let zero = |side: &[&[Token]]| side == [[Token::Integer(0)]];
            let difference =
                term[1] == Token::Apply(Sub) && zero(&right) || zero(&left) && term[2] == Token::Apply(Sub);
            difference || have_something_in_common(&[left, right].concat())
        }
        Add | Sub | WordAdd | WordSub => {
            let summands = summands(term);
            let negation =
                matches!(primitive, Sub | WordSub) && constant(left) == Some(0) && right.len() == 1;
            let doubling = matches!(primitive, Add | WordAdd) && left.len() == 1 && left == right;
            let zero = summands.iter().any(|&summand| constant(summand) == Some(0));
            !negation && !doubling && (zero || have_something_in_common(&summands))
        }
        _ => false,
    }
}

/// Whether two summands are constants, or share a factor.
fn have_something_in_common(summands: &[&[Token]]) -> bool {
    let constants = summands.iter().filter(|summand| has_constant_part(summand)).count();
    let factors: Vec<Vec<&[Token]>> = summands.iter().map(|summand| factors(summand)).collect();
    let shared = |(index, own): (usize, &Vec<&[Token]>)| {
        factors[..index].iter().any(|other| other.iter().any(|factor| own.contains(factor)))
    };
    constants > 1 || factors.iter().enumerate().any(shared)
}

/// A constant, or a constant times a sum that holds one, as in `2 * (x + 1)`.
fn has_constant_part(summand: &[Token]) -> bool {
    let factors = factors(summand);
    let holds_one = |factor: &&[Token]| summands(factor).into_iter().any(|it| constant(it).is_some());
    factors.iter().all(holds_one) && factors.iter().filter(|it| constant(it).is_none()).count() <= 1
}

fn constant(term: &[Token]) -> Option<u64> {
    match term {
        [Token::Integer(value)] => Some(value.cast_unsigned()),
        [Token::Word(value)] => Some(*value),
        _ => None,
    }
}

fn summands(term: &[Token]) -> Vec<&[Token]> {
    operands_under(term, |token| matches!(token, Token::Apply(Add | Sub | WordAdd | WordSub)))
}

fn factors(term: &[Token]) -> Vec<&[Token]> {
    operands_under(term, |token| matches!(token, Token::Apply(Mul | WordMul)))
}

/// The largest subterms that lie under nothing but the given operators.
fn operands_under(mut tokens: &[Token], is_operator: impl Fn(Token) -> bool) -> Vec<&[Token]> {
    let mut operands = Vec::new();
    while let Some(&first) = tokens.first() {
        if is_operator(first) {
            tokens = &tokens[1..];
        } else {
            let (operand, rest) = split(tokens);
            operands.push(operand);
            tokens = rest;
        }
    }
    operands
}

/// The first term in a list of tokens, and the rest.
fn split(tokens: &[Token]) -> (&[Token], &[Token]) {
    let mut open = 1;
    let last = tokens.iter().position(|&token| {
        open = open + operand_count(token) - 1;
        open == 0
    });
    tokens.split_at(last.map_or(0, |last| last + 1))
}
