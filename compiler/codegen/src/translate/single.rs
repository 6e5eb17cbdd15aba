//! Single precision. Between primitives such a number is the double that equals it.

use super::Translator;
use super::builder::{Callee, Symbol};
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use cranelift_codegen::isa::CallConv;
use purec_certs::Primitive::{self, *};

const NAN_BITS: u64 = 0xffc0_0000;

fn library_function(primitive: Primitive) -> Option<&'static str> {
    Some(match primitive {
        SingleExp => "expf",
        SingleLog => "logf",
        SingleLog1p => "log1pf",
        SingleExpm1 => "expm1f",
        SingleSin => "sinf",
        SingleCos => "cosf",
        SingleTan => "tanf",
        SingleAsin => "asinf",
        SingleAcos => "acosf",
        SingleAtan => "atanf",
        SingleSinh => "sinhf",
        SingleCosh => "coshf",
        SingleTanh => "tanhf",
        SingleAsinh => "asinhf",
        SingleAcosh => "acoshf",
        SingleAtanh => "atanhf",
        SinglePow => "powf",
        _ => return None,
    })
}

impl Translator<'_, '_> {
    /// The result, if the primitive is one of single precision.
    pub(super) fn in_single_precision(&mut self, primitive: Primitive, operands: &[Value]) -> Option<Value> {
        let single = match (primitive, operands) {
            (FloatNarrow, &[number]) => self.single(number),
            (SingleAdd | SingleSub | SingleMul | SingleDiv, &[left, right]) => {
                let (left, right) = (self.single(left), self.single(right));
                match primitive {
                    SingleAdd => self.builder.ins().fadd(left, right),
                    SingleSub => self.builder.ins().fsub(left, right),
                    SingleMul => self.builder.ins().fmul(left, right),
                    _ => self.builder.ins().fdiv(left, right),
                }
            }
            (SingleSqrt, &[number]) => {
                let number = self.single(number);
                self.builder.ins().sqrt(number)
            }
            (BitsToSingle, &[word]) => {
                let bits = self.builder.ins().ireduce(I32, word);
                self.builder.ins().bitcast(F32, MemFlagsData::new(), bits)
            }
            (SingleToBits, &[number]) => {
                let number = self.single(number);
                let bits = self.builder.ins().bitcast(I32, MemFlagsData::new(), number);
                let bits = self.builder.ins().uextend(I64, bits);
                let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, number, number);
                return Some(self.builder.unless(is_nan, bits, |builder| builder.word(NAN_BITS)));
            }
            _ => {
                let callee = Callee::Direct(Symbol::import(library_function(primitive)?));
                let singles: Vec<Value> = operands.iter().map(|&number| self.single(number)).collect();
                self.builder.call(CallConv::SystemV, callee, &singles, &[F32], None)[0]
            }
        };
        let double = self.builder.ins().fpromote(F64, single);
        self.singles.insert(double, single);
        Some(double)
    }

    fn single(&mut self, double: Value) -> Value {
        self.singles.get(&double).copied().unwrap_or_else(|| self.builder.ins().fdemote(F32, double))
    }
}
