//! Calls of C functions. Where the signature is not a literal, the runtime interprets it.

use super::Translator;
use super::builder::{Callee, Symbol, field_offset, operand_offset};
use crate::layout::{Channel, Exchange, OBJECT_TAG, Service};
use cranelift_codegen::ir::types::{F32, F64, I8, I16, I32, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value};
use cranelift_codegen::isa::CallConv;
use purec_certs::{Literal, NodeId, Op};
use std::mem::offset_of;

/// The type for a letter of a signature, as `runtime/src/foreign.rs` defines them. An argument is a whole word.
fn type_of(letter: u8) -> Type {
    match letter {
        b'd' => F64,
        b'f' => F32,
        b'b' | b'B' => I8,
        b'h' | b'H' => I16,
        b'i' | b'I' => I32,
        _ => I64,
    }
}

impl Translator<'_, '_> {
    pub(super) fn address_of(&mut self, message: Value) -> Value {
        let channel = self.builder.code_or_tag(message, OBJECT_TAG);
        let distance = self.builder.ins().imul_imm_s(channel, size_of::<Channel>() as i64);
        let channels = self.builder.read_exchange(I64, offset_of!(Exchange, channels));
        let entry = self.builder.ins().iadd(channels, distance);
        self.builder.load(I64, entry, offset_of!(Channel, function) as i32)
    }

    pub(super) fn call_c(&mut self, atoms: &[NodeId]) -> Value {
        let operands = self.atoms(atoms);
        let Op::Literal(Literal::String(signature)) = &self.plan.program[atoms[1]].op else {
            return self.builder.serve(Service::CallC, &operands);
        };
        let Some((&result, parameters)) = signature.split_last() else {
            return self.builder.serve(Service::CallC, &operands);
        };
        let argument = |(index, &letter)| self.argument(operands[2], index, type_of(letter));
        let arguments: Vec<Value> = parameters.iter().enumerate().map(argument).collect();
        self.builder.write_exchange(operand_offset(0), operands[0]);
        let door = Callee::Direct(Symbol::import("purec_call_c"));
        let returned = self.builder.call(CallConv::SystemV, door, &arguments, &[type_of(result)], None)[0];
        match type_of(result) {
            I64 => returned,
            F64 => self.builder.ins().bitcast(I64, MemFlagsData::new(), returned),
            F32 => {
                let double = self.builder.ins().fpromote(F64, returned);
                self.builder.ins().bitcast(I64, MemFlagsData::new(), double)
            }
            _ if result.is_ascii_uppercase() => self.builder.ins().uextend(I64, returned),
            _ => self.builder.ins().sextend(I64, returned),
        }
    }

    fn argument(&mut self, array: Value, index: usize, wanted: Type) -> Value {
        let held = if wanted.is_float() { F64 } else { I64 };
        let value = self.builder.load(held, array, field_offset(OBJECT_TAG, index));
        if wanted == F32 { self.builder.ins().fdemote(F32, value) } else { value }
    }
}
