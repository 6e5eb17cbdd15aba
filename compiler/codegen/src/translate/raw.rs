//! Memory outside the heap. Nothing is known of an address, so its accesses have no flags.

use super::Translator;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use purec_certs::Primitive::{self, *};

/// What every NaN is stored as, for the reason that `FloatToBits` has.
const SINGLE_NAN_BITS: i64 = 0xffc0_0000;

impl Translator<'_, '_> {
    pub(super) fn peek_raw(&mut self, primitive: Primitive, address: Value) -> Value {
        let flags = MemFlagsData::new();
        match primitive {
            Peek8 => self.builder.ins().uload8(I64, flags, address, 0),
            Peek16 => self.builder.ins().uload16(I64, flags, address, 0),
            Peek32 => self.builder.ins().uload32(flags, address, 0),
            Peek64 => self.builder.ins().load(I64, flags, address, 0),
            _ => {
                let single = self.builder.ins().load(F32, flags, address, 0);
                self.builder.ins().fpromote(F64, single)
            }
        }
    }

    pub(super) fn poke_raw(&mut self, primitive: Primitive, address: Value, value: Value) {
        let flags = MemFlagsData::new();
        match primitive {
            Poke8 => self.builder.ins().istore8(flags, value, address, 0),
            Poke16 => self.builder.ins().istore16(flags, value, address, 0),
            Poke32 => self.builder.ins().istore32(flags, value, address, 0),
            Poke64 => self.builder.ins().store(flags, value, address, 0),
            _ => {
                let single = self.builder.ins().fdemote(F32, value);
                let bits = self.builder.ins().bitcast(I32, flags, single);
                let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, value, value);
                let bits =
                    self.builder.unless(is_nan, bits, |builder| builder.ins().iconst(I32, SINGLE_NAN_BITS));
                self.builder.ins().store(flags, bits, address, 0)
            }
        };
    }
}
