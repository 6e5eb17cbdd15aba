//! The limit on costly arithmetic: products and quotients of two unknown integers.

use super::operand_count;
use purec_certs::{Primitive, Token};

pub fn may_be_costly(primitive: Primitive) -> bool {
    matches!(primitive, Primitive::Mul | Primitive::Div | Primitive::Mod)
}

/// Whether `new` has at most `removed` costly operations, and only ones of `old` below its top.
pub fn is_no_costlier(new: &[Token], old: &[Token], removed: usize) -> bool {
    let (new_parts, old_parts) = (costly_parts(new), costly_parts(old));
    new_parts.len() <= removed && new_parts.iter().all(|part| *part == new || old_parts.contains(part))
}

fn costly_parts(term: &[Token]) -> Vec<&[Token]> {
    let (mut parts, mut ends) = (Vec::new(), vec![0; term.len()]);
    for (start, &token) in term.iter().enumerate().rev() {
        let (mut end, mut unknown) = (start + 1, true);
        for _ in 0..operand_count(token) {
            unknown &= matches!(term[end], Token::Variable(_) | Token::Apply(_));
            end = ends[end];
        }
        ends[start] = end;
        if unknown && matches!(token, Token::Apply(primitive) if may_be_costly(primitive)) {
            parts.push(&term[start..end]);
        }
    }
    parts
}
