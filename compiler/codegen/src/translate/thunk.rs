//! Thunks: their code, forcing them, and trying their bodies in place.

use super::builder::{Callee, Symbol, field_offset};
use super::flow::{Context, Handler, Next};
use super::term::After;
use super::{Translator, machine_type};
use crate::layout::{INDIRECTION_HEADER, TAG_MASK, THUNK_TAG, fixed_header, kind};
use crate::plan::{ClosurePlan, Routine};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use purec_certs::{Kind, NodeId, Op};

const BLACKHOLE_HEADER: u64 = fixed_header(kind::BLACKHOLE, 0, 1, 0);

/// Running the body of a try-first thunk in place. Nothing in it collects, so whatever was true of
/// the locals at its start is still true when it gives up.
#[derive(Default)]
pub struct Attempt {
    /// Builds the thunk after all.
    fallback: Option<Block>,
    /// The largest on any path to that.
    debt: u64,
}

impl<'a> Translator<'a, '_> {
    pub(super) fn routine(&self, routine: Routine) -> Symbol {
        Symbol::Routine(self.plan.index(routine))
    }

    /// A thunk's code takes its variables, marks it as under evaluation, runs its body, and updates it.
    pub(super) fn thunk(&mut self, closure: &'a ClosurePlan) {
        let program = self.plan.program;
        let thunk = self.begin(&[Kind::Lazy], &[Kind::Value])[0];
        for (index, &var) in closure.captured.iter().enumerate() {
            let value = self.builder.load_immutable(
                machine_type(program[var].kind),
                thunk,
                field_offset(THUNK_TAG, index),
            );
            self.define(var, value);
        }
        let blackhole = self.builder.code_header(Symbol::import("purec_blackhole"), BLACKHOLE_HEADER);
        self.builder.store(blackhole, thunk, -(THUNK_TAG as i32));
        self.state.insert(self.own, Kind::Lazy, Some(thunk));

        let update = self.new_point(vec![self.own]);
        self.term(
            program[closure.node].children[0],
            Context { next: Next::Point(update), handler: Handler::None },
        );
        let Some(&[value]) = self.arrive(update).as_deref() else { return };

        let (thunk, indirection) = (self.read(self.own), self.builder.word(INDIRECTION_HEADER));
        self.builder.store(indirection, thunk, -(THUNK_TAG as i32));
        self.builder.store(value, thunk, field_offset(THUNK_TAG, 0));
        let finish = Callee::Direct(self.routine(Routine::FinishUpdate));
        if self.plan.constants.of(closure.node).is_none() {
            // An old thunk lies above the limit too, so one test covers the barrier and the debt.
            let heap_pointer = (self.state.debt != 0).then(|| self.builder.heap_pointer());
            let highest =
                heap_pointer.map_or(thunk, |heap_pointer| self.builder.ins().bor(thunk, heap_pointer));
            let (is_unfinished, cold) = (self.is_past_limit(highest), self.builder.cold_block());
            self.builder.exit_if(is_unfinished, cold, &[]);
            self.builder.leave(&[value]);
            self.builder.switch_to(cold);
        }
        self.builder.tail_call(finish, &[thunk, value]);
    }

    pub(super) fn may_be_thunk(&self, atom: NodeId) -> bool {
        self.kind_of(atom) == Kind::Lazy
            && self.plan.constants.of(atom).is_none_or(|word| word & TAG_MASK == THUNK_TAG)
    }

    /// Zero for a thunk.
    fn is_evaluated(&mut self, value: Value) -> Value {
        let next = self.builder.ins().iadd_imm_s(value, (TAG_MASK + 1 - THUNK_TAG) as i64);
        self.builder.ins().band_imm_s(next, TAG_MASK as i64)
    }

    /// Whether a thunk has been updated, and its value if so.
    fn peek(&mut self, thunk: Value) -> (Value, Value) {
        let value = self.builder.load(I64, thunk, field_offset(THUNK_TAG, 0));
        (self.builder.has_kind(thunk, THUNK_TAG, kind::INDIRECTION), value)
    }

    /// Goes to `done`, with the value after `carried`, unless the atom still has to be run: then to `pending`.
    fn force_without_running(
        &mut self,
        atom: NodeId,
        lazy: Value,
        done: Block,
        carried: &[Value],
        pending: Block,
    ) {
        // A top-level thunk is never replaced by its value, so its usual path is the indirection.
        if self.plan.constants.of(atom).is_none() {
            let is_evaluated = self.is_evaluated(lazy);
            let thunk =
                if self.attempt.is_some() { self.builder.continuation() } else { self.builder.cold_block() };
            self.builder.branch(is_evaluated, (done, &[carried, &[lazy]].concat()), (thunk, &[]));
            self.builder.switch_to(thunk);
        }
        let (is_updated, value) = self.peek(lazy);
        self.builder.branch(is_updated, (done, &[carried, &[value]].concat()), (pending, &[]));
    }

    pub(super) fn force(&mut self, term: NodeId, after: After) -> Value {
        let atom = self.plan.program[term].children[0];
        let lazy = self.atom(atom);
        if !self.may_be_thunk(atom) {
            return lazy;
        }
        if let Some(fallback) = self.fallback() {
            let done = self.builder.continuation();
            self.force_without_running(atom, lazy, done, &[], fallback);
            self.builder.switch_to(done);
            return self.builder.parameter(done, I64);
        }
        self.prune(after.body, after.context);
        let (rejoin, pending) = (self.plan_rejoin(), self.builder.cold_block());
        let carried = self.rejoin_arguments(&rejoin, None);
        self.force_without_running(atom, lazy, rejoin.block, &carried, pending);

        self.builder.switch_to(pending);
        let callee = match self.state.debt {
            0 => Callee::Indirect(self.builder.code_or_tag(lazy, THUNK_TAG)),
            _ => Callee::Direct(self.routine(Routine::CheckAndForce)),
        };
        let value = self.call_collecting(callee, &[lazy], &[I64], [self.plan.references.after(term), 0])[0];
        let arguments = self.rejoin_arguments(&rejoin, Some(value));
        self.builder.jump(rejoin.block, &arguments);
        self.rejoin(&rejoin);
        self.builder.parameter(rejoin.block, I64)
    }

    pub(super) fn tail_force(&mut self, term: NodeId) {
        let lazy = self.atom(self.plan.program[term].children[0]);
        self.return_forced(lazy);
    }

    pub(super) fn return_forced(&mut self, lazy: Value) {
        let mut lazy = [lazy];
        self.state.locals.clear();
        self.settle(&mut lazy, &[Kind::Lazy], None);
        let (done, is_evaluated) = (self.builder.block(), self.is_evaluated(lazy[0]));
        self.builder.exit_if(is_evaluated, done, &lazy);
        let (is_updated, value) = self.peek(lazy[0]);
        self.builder.exit_if(is_updated, done, &[value]);
        let code = self.builder.code_or_tag(lazy[0], THUNK_TAG);
        self.builder.tail_call(Callee::Indirect(code), &lazy);
        self.builder.switch_to(done);
        let value = self.builder.parameter(done, I64);
        self.builder.leave(&[value]);
    }

    pub(super) fn try_first(&mut self, term: NodeId, context: Context) {
        let state = self.state.clone();
        let outer = self.attempt.replace(Attempt::default());
        self.term(self.plan.program[term].children[0], context);
        if let Some(Attempt { fallback: Some(block), debt }) = std::mem::replace(&mut self.attempt, outer) {
            self.builder.switch_to(block);
            self.state = state;
            self.state.debt = debt;
            let thunk = self.allocate(term);
            self.deliver(vec![thunk], context.next);
        }
    }

    /// Whether the first step of a term takes constant time, or can give up if it would not.
    pub(super) fn can_attempt(&self, term: NodeId) -> bool {
        match self.plan.program[term].op {
            Op::Call { .. } | Op::Handle | Op::Region | Op::Join { recursive: true } => false,
            Op::Primitive(primitive) => super::primitive::can_attempt(primitive),
            _ => true,
        }
    }

    /// Where this path goes to give up, if it is an attempt.
    pub(super) fn fallback(&mut self) -> Option<Block> {
        let attempt = self.attempt.as_mut()?;
        attempt.debt = attempt.debt.max(self.state.debt);
        Some(*attempt.fallback.get_or_insert_with(|| self.builder.block()))
    }

    pub(super) fn give_up(&mut self) {
        let fallback = self.fallback().expect("only an attempt gives up");
        self.builder.jump(fallback, &[]);
    }
}
