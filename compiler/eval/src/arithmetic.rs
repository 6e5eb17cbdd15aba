//! The primitives on raw words and floats.

use crate::heap::Value::{self, Float, Word};
use crate::{Running, fail, stuck};
use purec_certs::{ConstructorId, Primitive, Primitive::*};

// The standard library has its own formulas for these, which round differently from C's.
unsafe extern "C" {
    safe fn asinh(x: f64) -> f64;
    safe fn acosh(x: f64) -> f64;
    safe fn atanh(x: f64) -> f64;
    safe fn asinhf(x: f32) -> f32;
    safe fn acoshf(x: f32) -> f32;
    safe fn atanhf(x: f32) -> f32;
}

pub fn boolean(value: bool) -> Value {
    Value::Constant(ConstructorId::boolean(value))
}

pub fn ill_typed<T>(primitive: Primitive) -> Running<T> {
    stuck(format!("an operand of {primitive:?} has the wrong type"))
}

pub fn raw(primitive: Primitive, operands: &[Value]) -> Running<Value> {
    match *operands {
        [Word(a)] => one_word(primitive, a),
        [Word(a), Word(b)] => two_words(primitive, a, b),
        [Float(x)] => one_float(primitive, x),
        [Float(x), Float(y)] => two_floats(primitive, x, y),
        _ => ill_typed(primitive),
    }
}

fn one_word(primitive: Primitive, a: u64) -> Running<Value> {
    Ok(match primitive {
        WordPopCount => Word(a.count_ones().into()),
        WordLeadingZeros => Word(a.leading_zeros().into()),
        WordTrailingZeros => Word(a.trailing_zeros().into()),
        WordToFloat => Float(a as i64 as f64),
        BitsToSingle => Float(f32::from_bits(a as u32).into()),
        BitsToFloat => Float(f64::from_bits(a)),
        _ => return ill_typed(primitive),
    })
}

fn two_words(primitive: Primitive, a: u64, b: u64) -> Running<Value> {
    // Wide enough that no division overflows.
    let (signed_a, signed_b) = (i128::from(a as i64), i128::from(b as i64));
    Ok(match primitive {
        WordAdd => Word(a.wrapping_add(b)),
        WordSub => Word(a.wrapping_sub(b)),
        WordMul => Word(a.wrapping_mul(b)),
        WordAnd => Word(a & b),
        WordOr => Word(a | b),
        WordXor => Word(a ^ b),
        WordShiftLeft => Word(a << (b % 64)),
        WordShiftRight => Word((signed_a >> (b % 64)) as u64),
        UnsignedShiftRight => Word(a >> (b % 64)),
        WordQuot | WordRem | WordDiv | WordMod | UnsignedQuot | UnsignedRem if b == 0 => {
            return fail("divide by zero");
        }
        WordQuot | WordDiv if (a as i64, signed_b) == (i64::MIN, -1) => return fail("arithmetic overflow"),
        WordQuot => Word((signed_a / signed_b) as u64),
        WordRem => Word((signed_a % signed_b) as u64),
        WordDiv => Word(num_integer::div_floor(signed_a, signed_b) as u64),
        WordMod => Word(num_integer::mod_floor(signed_a, signed_b) as u64),
        UnsignedQuot => Word(a / b),
        UnsignedRem => Word(a % b),
        WordEqual => boolean(a == b),
        WordLess => boolean(signed_a < signed_b),
        WordLessOrEqual => boolean(signed_a <= signed_b),
        UnsignedLess => boolean(a < b),
        UnsignedLessOrEqual => boolean(a <= b),
        _ => return ill_typed(primitive),
    })
}

fn one_float(primitive: Primitive, x: f64) -> Running<Value> {
    Ok(Float(match primitive {
        FloatToWord => return Ok(Word(x as i64 as u64)),
        FloatToBits if x.is_nan() => return Ok(Word(0xfff8 << 48)),
        FloatToBits => return Ok(Word(x.to_bits())),
        FloatNegate => -x,
        FloatAbs => x.abs(),
        FloatSqrt => x.sqrt(),
        FloatNarrow => f64::from(x as f32),
        Exp => x.exp(),
        Log => x.ln(),
        Sin => x.sin(),
        Cos => x.cos(),
        Tan => x.tan(),
        Asin => x.asin(),
        Acos => x.acos(),
        Atan => x.atan(),
        Sinh => x.sinh(),
        Cosh => x.cosh(),
        Tanh => x.tanh(),
        Asinh => asinh(x),
        Acosh => acosh(x),
        Atanh => atanh(x),
        Log1p => x.ln_1p(),
        Expm1 => x.exp_m1(),
        _ => return one_single(primitive, x as f32),
    }))
}

fn one_single(primitive: Primitive, x: f32) -> Running<Value> {
    let result = match primitive {
        SingleToBits => return Ok(Word(if x.is_nan() { 0xffc0_0000 } else { x.to_bits().into() })),
        SingleSqrt => x.sqrt(),
        SingleExp => x.exp(),
        SingleLog => x.ln(),
        SingleLog1p => x.ln_1p(),
        SingleExpm1 => x.exp_m1(),
        SingleSin => x.sin(),
        SingleCos => x.cos(),
        SingleTan => x.tan(),
        SingleAsin => x.asin(),
        SingleAcos => x.acos(),
        SingleAtan => x.atan(),
        SingleSinh => x.sinh(),
        SingleCosh => x.cosh(),
        SingleTanh => x.tanh(),
        SingleAsinh => asinhf(x),
        SingleAcosh => acoshf(x),
        SingleAtanh => atanhf(x),
        _ => return ill_typed(primitive),
    };
    Ok(Float(result.into()))
}

fn two_singles(primitive: Primitive, x: f32, y: f32) -> Running<Value> {
    let result = match primitive {
        SingleAdd => x + y,
        SingleSub => x - y,
        SingleMul => x * y,
        SingleDiv => x / y,
        SinglePow => x.powf(y),
        _ => return ill_typed(primitive),
    };
    Ok(Float(result.into()))
}

fn two_floats(primitive: Primitive, x: f64, y: f64) -> Running<Value> {
    Ok(match primitive {
        FloatAdd => Float(x + y),
        FloatSub => Float(x - y),
        FloatMul => Float(x * y),
        FloatDiv => Float(x / y),
        Pow => Float(x.powf(y)),
        FloatEqual => boolean(x == y),
        FloatLess => boolean(x < y),
        FloatLessOrEqual => boolean(x <= y),
        _ => return two_singles(primitive, x as f32, y as f32),
    })
}
