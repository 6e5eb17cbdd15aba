//! The laws of the primitives that may have an accumulator.

use crate::Law;
use purec_certs::{Literal, Monoid, Primitive};

/// Associativity, the identity on each side, and commutativity if it is claimed.
pub fn monoid(primitive: Primitive, claimed: &Monoid) -> Result<Vec<Law>, String> {
    let (operator, sort) = match primitive {
        Primitive::Add => ("+", "Int"),
        Primitive::Mul => ("*", "Int"),
        Primitive::WordAdd => ("bvadd", "(_ BitVec 64)"),
        Primitive::WordMul => ("bvmul", "(_ BitVec 64)"),
        Primitive::Concat => ("str.++", "String"),
        _ => return Err(format!("{primitive:?} has no meaning in SMT-LIB")),
    };
    let identity = match (&claimed.identity, sort) {
        (Literal::Integer(value), "Int") => value.to_string(),
        (Literal::Word(value), "(_ BitVec 64)") => format!("#x{value:016x}"),
        (Literal::String(bytes), "String") => {
            format!("\"{}\"", bytes.iter().map(|byte| format!("\\u{{{byte:x}}}")).collect::<String>())
        }
        _ => return Err(format!("the identity of {primitive:?} has the wrong sort")),
    };
    let context = ["x", "y", "z"].map(|name| format!("(declare-const {name} {sort})\n")).concat();
    let law = |name: &str, left: &str, right: &str| {
        let [left, right] = [left, right].map(|side| side.replace('@', operator).replace('E', &identity));
        Law::new(format!("monoid-{primitive:?}-{name}"), &context, &left, &right)
    };
    let mut laws = vec![
        law("associates", "(@ (@ x y) z)", "(@ x (@ y z))"),
        law("left-identity", "(@ E x)", "x"),
        law("right-identity", "(@ x E)", "x"),
    ];
    laws.extend(claimed.commutative.then(|| law("commutes", "(@ x y)", "(@ y x)")));
    Ok(laws)
}
