//! Thunks: their code, forcing them, and trying their bodies in place.

use super::Translator;
use super::builder::{Callee, Symbol, field_offset};
use super::flow::{Context, Handler, Next};
use super::term::After;
use crate::layout::{Exchange, INDIRECTION_HEADER, TAG_MASK, THUNK_TAG, fixed_header, kind};
use crate::plan::{ClosurePlan, Routine};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use purec_certs::{Kind, NodeId, Op};
use std::mem::offset_of;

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
        let thunk = self.begin_thunk();
        for (index, &var) in closure.captured.iter().enumerate() {
            self.define_field(var, thunk, field_offset(THUNK_TAG, index));
        }
        let blackhole = self.builder.code_header(Symbol::import("purec_blackhole"), BLACKHOLE_HEADER);
        self.builder.store(blackhole, thunk, -(THUNK_TAG as i32));
        self.state.insert(self.own, Kind::Lazy, Some(thunk));
        self.is_thunk = true;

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
        let arguments = [thunk, value].map(|argument| self.builder.detach(argument));
        self.builder.tail_call(finish, &arguments);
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

    /// Goes on in `thunk` if the atom is a thunk, and otherwise goes to `done`.
    fn test_tag(&mut self, atom: NodeId, lazy: Value, done: (Block, &[Value]), is_cold: bool) {
        // A top-level thunk is never replaced by its value, so its usual path is the indirection.
        if self.plan.constants.of(atom).is_none() {
            let is_evaluated = self.is_evaluated(lazy);
            let thunk = if is_cold { self.builder.cold_block() } else { self.builder.continuation() };
            self.builder.branch(is_evaluated, done, (thunk, &[]));
            self.builder.switch_to(thunk);
        }
    }

    /// A thunk's code takes the bare address, which the call can then have in any register.
    fn untag(&mut self, thunk: Value) -> Value {
        self.builder.ins().iadd_imm_s(thunk, -(THUNK_TAG as i64))
    }

    pub(super) fn force(&mut self, term: NodeId, after: After) -> Value {
        let atom = self.plan.program[term].children[0];
        let lazy = self.atom(atom);
        if !self.may_be_thunk(atom) {
            return lazy;
        }
        let Some(fallback) = self.fallback() else { return self.force_by_running(term, lazy, after) };
        let done = self.builder.continuation();
        self.test_tag(atom, lazy, (done, &[lazy]), false);
        let (is_updated, value) = self.peek(lazy);
        self.builder.branch(is_updated, (done, &[value]), (fallback, &[]));
        self.builder.switch_to(done);
        self.builder.parameter(done, I64)
    }

    /// The variable that was forced holds the value afterwards, as it would after a collection.
    fn force_by_running(&mut self, term: NodeId, lazy: Value, after: After) -> Value {
        let atom = self.plan.program[term].children[0];
        self.prune(after.body, after.context);
        let forced = match self.plan.program[atom].op {
            Op::Var(var) if var != self.own => self.state.get(var),
            _ => None,
        };
        let replaced = forced.filter(|&local| !self.has_home(local));
        self.state.locals.retain(|local| replaced.is_none_or(|replaced| replaced.var != local.var));
        let rejoin = self.plan_rejoin();
        let finish = |translator: &mut Self, value| {
            if let Some(slot) = forced.and_then(|local| local.slot) {
                translator.store_slot(slot, value);
            }
            let arguments = translator.rejoin_arguments(&rejoin, Some(value));
            translator.builder.jump(rejoin.block, &arguments);
        };
        let arguments = self.rejoin_arguments(&rejoin, Some(lazy));
        self.test_tag(atom, lazy, (rejoin.block, &arguments), true);

        let [pending, call] = [(); 2].map(|()| self.builder.cold_block());
        let updated = self.builder.continuation();
        let is_updated = self.builder.has_kind(lazy, THUNK_TAG, kind::INDIRECTION);
        self.builder.branch(is_updated, (updated, &[]), (pending, &[]));
        self.builder.switch_to(updated);
        if self.may_never_collect() && self.plan.constants.of(atom).is_none() {
            self.count_indirection(call);
        }
        let value = self.builder.load(I64, lazy, field_offset(THUNK_TAG, 0));
        finish(self, value);

        self.builder.switch_to(pending);
        let mut code = self.builder.code_or_tag(lazy, THUNK_TAG);
        if self.state.debt != 0 {
            let heap_pointer = self.builder.heap_pointer();
            let is_full = self.is_past_limit(heap_pointer);
            let collect = self.builder.address(self.routine(Routine::CheckAndForce));
            code = self.builder.ins().select(is_full, collect, code);
        }
        self.builder.jump(call, &[code]);

        self.builder.switch_to(call);
        let code = self.builder.parameter(call, I64);
        let (address, references) = (self.untag(lazy), [self.plan.references.after(term), 0]);
        let value = self.call_collecting(Callee::Indirect(code), &[address], &[I64], references)[0];
        let value = self.builder.detach(value);
        finish(self, value);

        self.rejoin(&rejoin);
        let value = self.builder.parameter(rejoin.block, I64);
        if let Some(local) = replaced {
            self.state.insert(local.var, local.kind, Some(value));
        }
        value
    }

    /// Whether this path may be part of a loop or a recursion that allocates nothing.
    fn may_never_collect(&self) -> bool {
        self.state.debt == 0 && (self.is_in_loop || self.restart.is_some())
    }

    /// When the patience runs out, goes to `call` with the code to force the thunk by.
    fn count_indirection(&mut self, call: Block) {
        let patience = self.builder.read_exchange(I64, offset_of!(Exchange, patience));
        let left = self.builder.ins().iadd_imm_s(patience, -1);
        self.builder.write_exchange(offset_of!(Exchange, patience), left);
        let is_spent = self.builder.compare(IntCC::Equal, left, 0);
        self.side_exit(is_spent, |translator| {
            let tidy = translator.builder.address(translator.routine(Routine::TidyAndForce));
            translator.builder.jump(call, &[tidy]);
        });
    }

    /// Starts code that is called as a thunk's is, and gives the thunk.
    pub(super) fn begin_thunk(&mut self) -> Value {
        let address = self.begin(&[Kind::Word], &[Kind::Value])[0];
        self.builder.ins().iadd_imm_s(address, THUNK_TAG as i64)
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
        let address = self.untag(lazy[0]);
        self.builder.tail_call(Callee::Indirect(code), &[address]);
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
            Op::Call { .. } | Op::Handle | Op::Catch | Op::Region | Op::Join { recursive: true } => false,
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
