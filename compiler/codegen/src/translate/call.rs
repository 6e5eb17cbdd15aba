//! Calls. Code takes its arguments and then its closure, in Cranelift's `tail` convention.

use super::builder::{Callee, operand_offset};
use super::flow::{Context, Handler, Next};
use super::term::After;
use super::{RESULTS_IN_REGISTERS, Translator, machine_type, register_types};
use crate::layout::{MAX_APPLIED, OBJECT_TAG, function_kind};
use crate::plan::{ClosurePlan, Routine};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use purec_certs::{Effect, Kind, NodeId, Op, Var};

/// A call whose arguments are ready, and whose debt is settled.
struct Prepared {
    callee: Callee,
    arguments: Vec<Value>,
}

impl<'a> Translator<'a, '_> {
    fn known_callee(&self, term: NodeId) -> Option<&'a ClosurePlan> {
        let program = self.plan.program;
        match (&program[term].op, &program[program[term].children[0]].op) {
            (Op::Call { known: true, .. }, &Op::Var(callee)) => {
                Some(self.plan.closure(self.plan.survey.definition(callee)?))
            }
            _ => None,
        }
    }

    fn is_effectful(&self, term: NodeId) -> bool {
        matches!(self.plan.program[term].op, Op::Call { effect: Effect::Effectful, .. })
    }

    fn call_results(&self, term: NodeId) -> &'a [Kind] {
        match self.known_callee(term).map(|callee| &self.plan.program[callee.node].op) {
            Some(Op::Function { results, .. }) => results,
            _ => &[Kind::Lazy],
        }
    }

    pub(super) fn is_tail_call(&self, term: NodeId, context: Context) -> bool {
        let raises_elsewhere = self.is_effectful(term) && context.handler != self.caller();
        context.next == Next::Return && !raises_elsewhere
    }

    /// The code to call with `count` arguments: the function's own if it takes that many.
    pub(super) fn unknown_callee(&mut self, function: Value, count: usize) -> Callee {
        let code = self.builder.code_or_tag(function, OBJECT_TAG);
        if count == 0 {
            return Callee::Indirect(code);
        }
        let fits = self.builder.has_kind(function, OBJECT_TAG, function_kind(count));
        let apply = self.builder.address(self.routine(Routine::Apply(count)));
        Callee::Indirect(self.builder.ins().select(fits, code, apply))
    }

    /// Reads the operands, forgets what `after` does not need, and settles the debt.
    fn prepare(&mut self, term: NodeId, after: After) -> Prepared {
        let children = &self.plan.program[term].children;
        let known = self.known_callee(term);
        if known.is_none() && children.len() - 1 > MAX_APPLIED {
            return self.prepare_long_application(term, after);
        }
        let function = known.is_none_or(|callee| callee.takes_itself).then_some(children[0]);
        let atoms: Vec<NodeId> = children[1..].iter().copied().chain(function).collect();
        let kinds: Vec<Kind> = atoms.iter().map(|&atom| self.kind_of(atom)).collect();
        let mut arguments = self.atoms(&atoms);
        self.prune(after.body, after.context);
        self.spill_all();
        self.settle(&mut arguments, &kinds, Some(term));
        let callee = match known {
            Some(callee) => Callee::Direct(self.routine(callee.routine)),
            None => self.unknown_callee(arguments[arguments.len() - 1], arguments.len() - 1),
        };
        Prepared { callee, arguments }
    }

    /// Makes all but the last of the calls that a long curried application amounts to.
    fn prepare_long_application(&mut self, term: NodeId, after: After) -> Prepared {
        let children = &self.plan.program[term].children;
        let references = [self.plan.references.within(term), self.plan.references.after(term)];
        let mut function = [self.atom(children[0])];
        self.retain(&self.live(&[after.body.as_slice(), &children[1..]].concat(), after.context));
        self.settle(&mut function, &[Kind::Value], Some(term));
        let mut rest = &children[1..];
        loop {
            let now;
            (now, rest) = rest.split_at(rest.len().min(MAX_APPLIED));
            let arguments = [&self.atoms(now)[..], &function].concat();
            let callee = self.unknown_callee(function[0], now.len());
            self.retain(&self.live(&[after.body.as_slice(), rest].concat(), after.context));
            if rest.is_empty() {
                return Prepared { callee, arguments };
            }
            function[0] = self.call_collecting(callee, &arguments, &[I64], references)[0];
        }
    }

    pub(super) fn call(&mut self, term: NodeId, after: After) -> Vec<Value> {
        let Prepared { callee, arguments } = self.prepare(term, after);
        let kinds = self.call_results(term);
        let references = [self.plan.references.after(term), 0];
        let mut results = self.call_collecting(callee, &arguments, &register_types(kinds), references);
        if self.is_effectful(term) {
            self.check_raised(after.context.handler);
        }
        for (index, &kind) in kinds.iter().enumerate().skip(RESULTS_IN_REGISTERS) {
            results.push(self.builder.read_exchange(machine_type(kind), operand_offset(index)));
        }
        results
    }

    pub(super) fn tail_call(&mut self, term: NodeId) {
        let nothing = After { body: None, context: Context { next: Next::Return, handler: Handler::None } };
        let Prepared { callee, arguments } = self.prepare(term, nothing);
        let name: Option<Var> = self.known_callee(term).and_then(|callee| self.plan.survey.name(callee.node));
        match self.restart {
            Some(restart) if name == Some(self.own) => self.builder.jump(restart, &arguments),
            _ => self.builder.tail_call(callee, &arguments),
        }
    }
}
