//! The routines that every program shares: application, and the rare halves of forcing and updating.

use super::Translator;
use super::builder::{Callee, field_offset};
use super::locals::UNNAMED;
use crate::layout::{
    CodeInfo, Exchange, OBJECT_TAG, REMEMBERED_STEP_BYTES, Service, THUNK_TAG, WORD_BYTES, function_kind,
};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use purec_certs::{Kind, Var};
use std::mem::offset_of;

impl Translator<'_, '_> {
    pub(super) fn check_and_force(&mut self) {
        let thunk = self.begin_thunk();
        self.owe(1);
        self.return_forced(thunk);
    }

    pub(super) fn tidy_and_force(&mut self) {
        let thunk = self.begin_thunk();
        self.builder.serve(Service::RemoveIndirections, &[thunk]);
        self.owe(1);
        self.return_forced(thunk);
    }

    pub(super) fn finish_update(&mut self) {
        let [thunk, value] = self.begin(&[Kind::Lazy, Kind::Value], &[Kind::Value])[..] else { return };
        let done = self.builder.block();
        let is_young = self.is_young(thunk, IntCC::UnsignedLessThan);
        self.builder.exit_if(is_young, done, &[]);
        let is_old = self.is_young(value, IntCC::UnsignedGreaterThanOrEqual);
        self.builder.exit_if(is_old, done, &[]);
        let field = self.builder.ins().iadd_imm_s(thunk, i64::from(field_offset(THUNK_TAG, 0)));
        let top = self.builder.read_exchange(I64, offset_of!(Exchange, remembered_top));
        self.builder.store(field, top, 0);
        let top = self.builder.ins().iadd_imm_s(top, WORD_BYTES as i64);
        self.builder.write_exchange(offset_of!(Exchange, remembered_top), top);
        let has_room = self.builder.ins().band_imm_s(top, REMEMBERED_STEP_BYTES as i64 - 1);
        self.builder.exit_if(has_room, done, &[]);
        self.builder.serve(Service::GrowRemembered, &[]);
        self.builder.jump(done, &[]);
        self.builder.switch_to(done);
        self.owe(1);
        self.deliver(vec![value], super::Next::Return);
    }

    /// Applies a function to `count` arguments, when it takes fewer or more.
    pub(super) fn apply(&mut self, count: usize) {
        let parameters = self.begin(&vec![Kind::Lazy; count + 1], &[Kind::Value]);
        let (arguments, function) = (&parameters[..count], parameters[count]);
        let code = self.builder.code_or_tag(function, OBJECT_TAG);
        for arity in 1..count {
            let (fits, call, next) = (
                self.builder.has_kind(function, OBJECT_TAG, function_kind(arity)),
                self.builder.block(),
                self.builder.block(),
            );
            self.builder.branch(fits, (call, &[]), (next, &[]));
            self.builder.switch_to(call);
            for (&argument, number) in arguments[arity..].iter().zip(UNNAMED.0 + 1..) {
                self.state.insert(Var(number), Kind::Lazy, Some(argument));
            }
            let first = [&arguments[..arity], &[function]].concat();
            let result = self.call_collecting(Callee::Indirect(code), &first, &[I64], [0; 2])[0];
            let rest: Vec<Value> =
                (0..count - arity).map(|index| self.read_local(index)).chain([result]).collect();
            let callee = self.unknown_callee(result, count - arity);
            self.builder.tail_call(callee, &rest);
            self.state.locals.clear();
            self.builder.switch_to(next);
        }
        let arity_offset = offset_of!(CodeInfo, arity_or_field) as i32 - size_of::<CodeInfo>() as i32;
        let arity = self.builder.ins().uload32(MemFlagsData::trusted(), code, arity_offset);
        let entry = self.builder.ins().imul_imm_s(arity, WORD_BYTES as i64);
        let table = self.plan.image.partial_headers[count] as i32 - (count as i32 + 1) * WORD_BYTES as i32;
        let header = self.builder.load(I64, entry, table);
        let partial = self.object(header, &[&[function], arguments].concat());
        self.deliver(vec![partial], super::Next::Return);
    }

    /// The code of an object that holds a function and its first arguments.
    pub(super) fn partial(&mut self, held: usize, wanted: usize) {
        let parameters = self.begin(&vec![Kind::Lazy; wanted + 1], &[Kind::Value]);
        let field = |index| self.builder.load(I64, parameters[wanted], field_offset(OBJECT_TAG, index));
        let fields: Vec<Value> = (0..=held).map(field).collect();
        let code = self.builder.code_or_tag(fields[0], OBJECT_TAG);
        self.builder
            .tail_call(Callee::Indirect(code), &[&fields[1..], &parameters[..wanted], &fields[..1]].concat());
    }
}
