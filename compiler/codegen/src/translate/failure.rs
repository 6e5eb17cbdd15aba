//! Failures, and the `Catch` that stops them.
//!
//! A failure is a call that does not return: the runtime unwinds the stack by the frame tables, and
//! resumes in `purec_catch`. So code that does not fail does nothing for the sake of a `Catch`.

use super::Translator;
use super::builder::{Callee, Symbol, operand_offset};
use super::term::After;
use crate::layout::{Exchange, OBJECT_TAG, Service, fixed_header, kind};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use purec_certs::{ConstructorId, Kind, NodeId};
use std::mem::offset_of;

impl Translator<'_, '_> {
    /// Whether a failure must tell the runtime which thunk this routine is evaluating.
    fn reports_thunk(&self) -> bool {
        self.is_thunk && self.plan.survey.has_catches
    }

    /// Ends this path with a failure.
    pub(super) fn fail(&mut self, cause: Service, operand: Value) {
        let own = if self.reports_thunk() { self.read(self.own) } else { self.builder.word(0) };
        let cause = self.builder.word(cause as u64);
        let block = *self.throw.get_or_insert_with(|| self.builder.cold_block());
        self.builder.jump(block, &[operand, own, cause]);
    }

    /// Only an index out of range throws without an operand at hand, and the other causes ignore it.
    fn fail_plainly(&mut self, cause: Service) {
        let subscript = self.builder.word(u64::from(ConstructorId::SUBSCRIPT.tag) << 1);
        self.fail(cause, subscript);
    }

    /// Fails if the condition is not zero. An attempt gives up instead.
    pub(super) fn fail_if(&mut self, condition: Value, cause: Service) {
        let exit = match self.fallback() {
            Some(fallback) => fallback,
            None if self.reports_thunk() => {
                return self.side_exit(condition, |translator| translator.fail_plainly(cause));
            }
            None => self.shared_failure(cause),
        };
        self.builder.exit_if(condition, exit, &[]);
    }

    fn shared_failure(&mut self, cause: Service) -> Block {
        if let Some(&(_, block)) = self.failures.iter().find(|(known, _)| *known == cause) {
            return block;
        }
        let block = self.builder.cold_block();
        self.failures.push((cause, block));
        block
    }

    pub(super) fn fill_failure_blocks(&mut self) {
        for (cause, block) in std::mem::take(&mut self.failures) {
            self.builder.switch_to(block);
            self.fail_plainly(cause);
        }
        if let Some(block) = self.throw {
            self.builder.switch_to(block);
            let operands = [(); 3].map(|()| self.builder.parameter(block, I64));
            self.builder.throw(&operands);
        }
    }

    /// Clears the exchange's status, and gives what came with it.
    pub(super) fn take_exception(&mut self) -> Value {
        let zero = self.builder.word(0);
        self.builder.write_exchange(offset_of!(Exchange, raising), zero);
        self.builder.read_exchange(I64, offset_of!(Exchange, exception))
    }

    /// The body is an action, which `purec_catch` runs. The status that it leaves is the tag of the outcome.
    pub(super) fn catch(&mut self, term: NodeId, after: After) -> Value {
        let mut action = [self.allocate(term)];
        self.prune(after.body, after.context);
        self.spill_all();
        self.settle(&mut action, &[Kind::Value], Some(term));
        let code = self.builder.code_or_tag(action[0], OBJECT_TAG);
        self.builder.write_exchange(operand_offset(0), code);
        let references = [self.plan.references.after(term), 0];
        let catch = Callee::Direct(Symbol::import("purec_catch"));
        let result = self.call_collecting(catch, &action, &[I64], references)[0];

        let status = self.builder.read_exchange(I64, offset_of!(Exchange, raising));
        let exception = self.take_exception();
        let mut ending = [status, self.builder.ins().select(status, exception, result)];
        // The code that failed did not settle its debt.
        self.owe(1);
        self.settle(&mut ending, &[Kind::Word, Kind::Lazy], Some(term));
        let header = self.builder.word(fixed_header(kind::CONSTRUCTOR, 1, 0, 0));
        let (returned, step) =
            (self.object(header, &ending[1..]), self.builder.ins().ishl_imm_s(ending[0], 1));
        self.builder.ins().iadd(returned, step)
    }
}
