//! Primitives applied to constants.

use super::Checked;
use crate::tree::Tree;
use crate::violation::Violation;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use purec_certs::Literal::{self, Float, Word};
use purec_certs::Primitive::{self, *};
use purec_certs::{ConstructorId, MAX_CONSTANT_BITS, NodeId, Op};

/// `p(literals)  ⟶  return c`, when `p` gives `c` for them.
///
/// Sound because the primitive is pure and does not fail on these operands.
pub fn compute(tree: &mut Tree, at: NodeId) -> Checked {
    let Op::Primitive(primitive) = tree[at].op else { return Err(Violation::Expected("a primitive")) };
    let operands: Vec<Op> = tree[at].children.iter().map(|&atom| tree[atom].op.clone()).collect();
    let result = evaluate(primitive, &operands).ok_or(Violation::NotComputable)?;
    tree.wrap(at, |tree| {
        let constant = tree.add(result, &[], &[]);
        tree.add(Op::Return, &[], &[constant])
    });
    tree.discard(at);
    Ok(())
}

/// The atom that a primitive gives. `None` if it fails, if an operand is not a literal, if an integer
/// is too large, or if the result is a NaN, whose bits depend on the machine.
pub fn evaluate(primitive: Primitive, operands: &[Op]) -> Option<Op> {
    let small = |op: &Op| !matches!(op, Op::Literal(Literal::Integer(n)) if n.bits() > MAX_CONSTANT_BITS);
    let result = match operands {
        _ if !operands.iter().all(small) => None,
        [Op::Literal(a)] => unary(primitive, a),
        [Op::Literal(Literal::Integer(a)), Op::Literal(Literal::Integer(b))] => integers(primitive, a, b),
        [Op::Literal(Literal::String(bytes)), Op::Literal(Literal::Integer(index))]
            if primitive == StringByte =>
        {
            let byte = usize::try_from(&**index).ok().and_then(|index| bytes.get(index));
            integer(byte.map_or(-1, |&byte| i16::from(byte)))
        }
        [Op::Literal(Word(a)), Op::Literal(Word(b))] => words(primitive, *a, *b),
        [Op::Literal(Float(x)), Op::Literal(Float(y))] => {
            floats(primitive, f64::from_bits(*x), f64::from_bits(*y))
        }
        _ => None,
    };
    result.filter(small)
}

fn integer(value: impl Into<BigInt>) -> Option<Op> {
    Some(Op::Literal(Literal::Integer(value.into().into())))
}

fn word(value: u64) -> Option<Op> {
    Some(Op::Literal(Word(value)))
}

fn float(value: f64) -> Option<Op> {
    (!value.is_nan()).then_some(Op::Literal(Float(value.to_bits())))
}

fn boolean(value: bool) -> Option<Op> {
    Some(Op::Construct(ConstructorId::boolean(value)))
}

fn unary(primitive: Primitive, operand: &Literal) -> Option<Op> {
    match (primitive, operand) {
        (IntegerToWord, Literal::Integer(n)) => word(u64::try_from(&**n & BigInt::from(u64::MAX)).ok()?),
        (WordToInteger, &Word(a)) => integer(a as i64),
        (UnsignedToInteger, &Word(a)) => integer(a),
        (WordToFloat, &Word(a)) => float(a as i64 as f64),
        (FloatNegate, &Float(x)) => float(-f64::from_bits(x)),
        (FloatNarrow, &Float(x)) => float((f64::from_bits(x) as f32).into()),
        (StringLength, Literal::String(bytes)) => integer(bytes.len()),
        _ => None,
    }
}

fn integers(primitive: Primitive, a: &BigInt, b: &BigInt) -> Option<Op> {
    match primitive {
        Add => integer(a + b),
        Sub => integer(a - b),
        Mul => integer(a * b),
        Div | Mod | Quot | Rem if b.sign() == Sign::NoSign => integer(0),
        Div => integer(a.div_floor(b)),
        Mod => integer(a.mod_floor(b)),
        Quot => integer(a / b),
        Rem => integer(a % b),
        Equal => boolean(a == b),
        Less => boolean(a < b),
        Greater => boolean(a > b),
        _ => None,
    }
}

fn words(primitive: Primitive, a: u64, b: u64) -> Option<Op> {
    let (signed_a, signed_b) = (a as i64, b as i64);
    match primitive {
        WordAdd => word(a.wrapping_add(b)),
        WordSub => word(a.wrapping_sub(b)),
        WordMul => word(a.wrapping_mul(b)),
        WordAnd => word(a & b),
        WordOr => word(a | b),
        WordXor => word(a ^ b),
        WordShiftLeft => word(a << (b % 64)),
        WordShiftRight => word((signed_a >> (b % 64)) as u64),
        UnsignedShiftRight => word(a >> (b % 64)),
        WordQuot | WordRem | WordDiv | WordMod if signed_a.checked_div(signed_b).is_none() => None,
        WordQuot => word((signed_a / signed_b) as u64),
        WordRem => word((signed_a % signed_b) as u64),
        WordDiv => word(Integer::div_floor(&signed_a, &signed_b) as u64),
        WordMod => word(Integer::mod_floor(&signed_a, &signed_b) as u64),
        WordEqual => boolean(a == b),
        WordLess => boolean(signed_a < signed_b),
        WordLessOrEqual => boolean(signed_a <= signed_b),
        UnsignedLess => boolean(a < b),
        UnsignedLessOrEqual => boolean(a <= b),
        _ => None,
    }
}

fn floats(primitive: Primitive, x: f64, y: f64) -> Option<Op> {
    match primitive {
        FloatAdd => float(x + y),
        FloatSub => float(x - y),
        FloatMul => float(x * y),
        FloatDiv => float(x / y),
        FloatEqual => boolean(x == y),
        FloatLess => boolean(x < y),
        FloatLessOrEqual => boolean(x <= y),
        _ => None,
    }
}
