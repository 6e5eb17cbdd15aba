//! Constant folding.

use crate::draft::Draft;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};
use purec_certs::Literal::{self, Float, Integer, Word};
use purec_certs::Primitive::{self, *};
use purec_certs::{ConstructorId, MAX_CONSTANT_BITS, NodeId, Op, Rule};

impl Draft {
    /// Replaces a Strict primitive whose operands are all literals by a `Return` of its result, if the
    /// rule `compute` applies to it.
    pub fn compute(&mut self, at: NodeId) -> Option<NodeId> {
        let Op::Primitive(primitive) = self[at].op else { return None };
        let literal = |atom: NodeId| if let Op::Literal(it) = &self[atom].op { Some(it) } else { None };
        let result = match self[at].children[..] {
            [a] => fold(primitive, &[literal(a)?]),
            [a, b] => fold(primitive, &[literal(a)?, literal(b)?]),
            _ => None,
        }?;
        self.record(at, Rule::Compute);
        let constant = self.make_atom(result);
        let returned = self.make(Op::Return, Vec::new(), vec![constant]);
        self.swap_in(at, returned);
        self.delete(at);
        Some(returned)
    }
}

/// The atom that a primitive gives, where the rule `compute` allows it.
pub fn fold(primitive: Primitive, operands: &[&Literal]) -> Option<Op> {
    let large = |literal: &Literal| matches!(literal, Integer(value) if value.bits() > MAX_CONSTANT_BITS);
    if operands.iter().any(|operand| large(operand)) {
        return None;
    }
    if let Some(truth) = compare(primitive, operands) {
        return Some(Op::Construct(ConstructorId::boolean(truth)));
    }
    let integer = |value: BigInt| Integer(value.into());
    let result = match (primitive, operands) {
        (IntegerToWord, [Integer(value)]) => {
            let low = value.iter_u64_digits().next().unwrap_or(0);
            Word(if value.is_negative() { low.wrapping_neg() } else { low })
        }
        (WordToInteger, [Word(value)]) => integer(value.cast_signed().into()),
        (UnsignedToInteger, [Word(value)]) => integer((*value).into()),
        (WordToFloat, [Word(value)]) => Float((value.cast_signed() as f64).to_bits()),
        (FloatNegate, [Float(bits)]) => Float(bits ^ (1 << 63)),
        (FloatNarrow, [Float(bits)]) => Float(f64::from(f64::from_bits(*bits) as f32).to_bits()),
        (StringLength, [Literal::String(bytes)]) => integer(bytes.len().into()),
        (StringByte, [Literal::String(bytes), Integer(index)]) => integer(
            index.to_usize().and_then(|index| bytes.get(index)).map_or((-1).into(), |&byte| byte.into()),
        ),
        (_, [Integer(a), Integer(b)]) => integer(on_integers(primitive, a, b)?),
        (_, [Word(a), Word(b)]) => {
            Word(on_words(primitive, a.cast_signed(), b.cast_signed())?.cast_unsigned())
        }
        (_, [Float(x), Float(y)]) => {
            Float(on_floats(primitive, f64::from_bits(*x), f64::from_bits(*y))?.to_bits())
        }
        _ => return None,
    };
    let nan = matches!(result, Float(bits) if f64::from_bits(bits).is_nan());
    (!nan && !large(&result)).then_some(Op::Literal(result))
}

fn compare(primitive: Primitive, operands: &[&Literal]) -> Option<bool> {
    Some(match (primitive, operands) {
        (Equal | WordEqual, [a @ Integer(_), b @ Integer(_)] | [a @ Word(_), b @ Word(_)]) => a == b,
        (Less, [Integer(a), Integer(b)]) | (Greater, [Integer(b), Integer(a)]) => a < b,
        (WordLess, [Word(a), Word(b)]) => a.cast_signed() < b.cast_signed(),
        (WordLessOrEqual, [Word(a), Word(b)]) => a.cast_signed() <= b.cast_signed(),
        (UnsignedLess, [Word(a), Word(b)]) => a < b,
        (UnsignedLessOrEqual, [Word(a), Word(b)]) => a <= b,
        (FloatEqual, [Float(x), Float(y)]) => f64::from_bits(*x) == f64::from_bits(*y),
        (FloatLess, [Float(x), Float(y)]) => f64::from_bits(*x) < f64::from_bits(*y),
        (FloatLessOrEqual, [Float(x), Float(y)]) => f64::from_bits(*x) <= f64::from_bits(*y),
        _ => return None,
    })
}

fn on_integers(primitive: Primitive, a: &BigInt, b: &BigInt) -> Option<BigInt> {
    Some(match primitive {
        Add => a + b,
        Sub => a - b,
        Mul => a * b,
        Div | Mod | Quot | Rem if b.is_zero() => BigInt::ZERO,
        Div => a.div_mod_floor(b).0,
        Mod => a.div_mod_floor(b).1,
        Quot => a.div_rem(b).0,
        Rem => a.div_rem(b).1,
        _ => return None,
    })
}

fn on_words(primitive: Primitive, a: i64, b: i64) -> Option<i64> {
    Some(match primitive {
        WordAdd => a.wrapping_add(b),
        WordSub => a.wrapping_sub(b),
        WordMul => a.wrapping_mul(b),
        WordAnd => a & b,
        WordOr => a | b,
        WordXor => a ^ b,
        WordShiftLeft => a.wrapping_shl(b as u32),
        WordShiftRight => a.wrapping_shr(b as u32),
        UnsignedShiftRight => a.cast_unsigned().wrapping_shr(b as u32).cast_signed(),
        WordQuot => a.checked_div(b)?,
        WordRem => a.checked_rem(b)?,
        WordDiv => a.checked_div(b).map(|_| a.div_mod_floor(&b).0)?,
        WordMod => a.checked_div(b).map(|_| a.div_mod_floor(&b).1)?,
        _ => return None,
    })
}

fn on_floats(primitive: Primitive, x: f64, y: f64) -> Option<f64> {
    Some(match primitive {
        FloatAdd => x + y,
        FloatSub => x - y,
        FloatMul => x * y,
        FloatDiv => x / y,
        _ => return None,
    })
}
