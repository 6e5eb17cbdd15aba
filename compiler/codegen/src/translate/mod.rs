//! From one routine of Strict to Cranelift's language.
//!
//! Two invariants shape all of it.
//!
//! **No Cranelift value is used across a call that may collect.** Every live variable is in a stack
//! slot then, and is loaded again when it is next needed (see `locals`). So the collector finds and
//! updates every root, and Cranelift never has a reason to keep anything in a callee-saved register.
//!
//! **Code allocates first and looks at the heap limit afterwards.** What a path has allocated since it
//! last looked is its *debt*, which it settles before it calls, returns or loops. That is one look for
//! any number of objects, at the point where fewest variables are live. The nursery has room past its
//! limit for the largest debt in the program.

mod allocate;
mod builder;
mod call;
mod case;
mod failure;
mod flow;
mod foreign;
mod integer;
mod locals;
mod memory;
mod primitive;
mod raw;
mod single;
mod support;
mod term;
mod thunk;

pub use builder::Symbol;

use crate::layout::{OBJECT_TAG, Service};
use crate::plan::{ClosurePlan, Plan, Routine};
use builder::Builder;
use cranelift_codegen::ir::{Block, Function, StackSlot, StackSlotData, StackSlotKind, Type, Value, types};
use cranelift_codegen::isa::CallConv;
use flow::{Context, Handler, Next, Point, PointId};
use locals::State;
use purec_certs::{Effect, Kind, Op, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use thunk::Attempt;

/// A function's later results are returned through the exchange.
const RESULTS_IN_REGISTERS: usize = 6;

/// What the collector needs to know of a routine that is suspended at a call.
pub struct Safepoint {
    /// A bit for each slot, which is set if it holds a value.
    pub roots: Vec<u32>,
    /// The slot of the thunk that the routine is evaluating.
    pub thunk: Option<u32>,
    /// Vertices in the graph of top-level thunks.
    pub references: [u32; 2],
}

pub struct Translation {
    pub slots: StackSlot,
    pub safepoints: Vec<Safepoint>,
    /// The largest debt.
    pub unchecked_bytes: u64,
}

struct Translator<'a, 'f> {
    plan: &'a Plan<'a>,
    builder: Builder<'f>,
    output: Translation,
    state: State,
    results: &'a [Kind],
    /// The variable that names the function or thunk being translated.
    own: Var,
    is_thunk: bool,
    /// Where a function's closure holds each captured variable. A thunk's does not keep them.
    closure_offsets: FxHashMap<Var, i32>,
    /// Where a function's tail calls to itself go.
    restart: Option<Block>,
    /// Whether this term is in the body of a recursive join point.
    is_in_loop: bool,
    slot_accesses: i32,
    points: Vec<Point>,
    labels: FxHashMap<Var, PointId>,
    /// Integer variables that can only be small.
    small: FxHashSet<Var>,
    /// For each Boolean that a comparison has made, the condition behind it.
    conditions: FxHashMap<Value, Value>,
    /// For a double that was widened from single precision, the number before that.
    singles: FxHashMap<Value, Value>,
    /// Present while the body of a try-first thunk is being run in place.
    attempt: Option<Attempt>,
    /// Blocks that the whole routine shares, since they need no variable.
    failures: Vec<(Service, Block)>,
    throw: Option<Block>,
    raise: Option<Block>,
    unwind: Option<Block>,
}

fn machine_type(kind: Kind) -> Type {
    if kind == Kind::Float { types::F64 } else { types::I64 }
}

fn register_types(results: &[Kind]) -> Vec<Type> {
    results.iter().take(RESULTS_IN_REGISTERS).map(|&kind| machine_type(kind)).collect()
}

/// Fills in `function`, which is empty.
pub fn routine(plan: &Plan, routine: Routine, function: &mut Function) -> Translation {
    let slots = function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 0, 3));
    let mut translator = Translator {
        plan,
        builder: Builder::new(function),
        output: Translation { slots, safepoints: Vec::new(), unchecked_bytes: 0 },
        state: State::default(),
        results: &[],
        own: locals::UNNAMED,
        is_thunk: false,
        closure_offsets: FxHashMap::default(),
        restart: None,
        is_in_loop: false,
        slot_accesses: 0,
        points: Vec::new(),
        labels: FxHashMap::default(),
        small: FxHashSet::default(),
        conditions: FxHashMap::default(),
        singles: FxHashMap::default(),
        attempt: None,
        failures: Vec::new(),
        throw: None,
        raise: None,
        unwind: None,
    };
    match routine {
        Routine::Closure(location) => translator.closure(&plan.closures[location as usize]),
        Routine::Entry => translator.entry(),
        Routine::CheckAndForce => translator.check_and_force(),
        Routine::TidyAndForce => translator.tidy_and_force(),
        Routine::FinishUpdate => translator.finish_update(),
        Routine::Apply(count) => translator.apply(count),
        Routine::Partial { held, wanted } => translator.partial(held, wanted),
    }
    translator.fill_shared_blocks();
    translator.fill_failure_blocks();
    translator.builder.finish();
    translator.output
}

impl<'a> Translator<'a, '_> {
    /// Sets the signature, starts the first block, and gives the parameters.
    fn begin(&mut self, parameters: &[Kind], results: &'a [Kind]) -> Vec<Value> {
        self.results = results;
        let parameter_types = parameters.iter().map(|&kind| machine_type(kind));
        self.builder.function().signature =
            builder::signature(CallConv::Tail, parameter_types.clone(), &register_types(results));
        let block = self.builder.block();
        self.builder.switch_to(block);
        parameter_types.map(|parameter| self.builder.parameter(block, parameter)).collect()
    }

    fn entry(&mut self) {
        self.begin(&[], &[]);
        let program = self.plan.program;
        let end = self.new_point(Vec::new());
        self.term(
            program[program.root].children[0],
            Context { next: Next::Point(end), handler: self.caller() },
        );
        if self.arrive(end).is_some() {
            self.builder.leave(&[]);
        }
    }

    /// Where an effectful routine's exceptions go.
    fn caller(&self) -> Handler {
        if self.plan.survey.has_handlers { Handler::Caller } else { Handler::None }
    }

    fn closure(&mut self, closure: &'a ClosurePlan) {
        let program = self.plan.program;
        let node = &program[closure.node];
        self.own = self.plan.survey.name(closure.node).unwrap_or(locals::UNNAMED);
        let (effect, results) = match &node.op {
            Op::Function { effect, results } => (*effect, &results[..]),
            Op::Catch => (Effect::Effectful, &[Kind::Lazy][..]),
            _ => return self.thunk(closure),
        };

        let kinds = node.binders.iter().map(|&parameter| program[parameter].kind);
        let kinds: Vec<Kind> = kinds.chain(closure.takes_itself.then_some(Kind::Value)).collect();
        let mut parameters = self.begin(&kinds, results);
        if self.plan.survey.occurs(self.own, closure.node) {
            let restart = self.builder.block();
            self.builder.jump(restart, &parameters);
            self.builder.switch_to(restart);
            parameters =
                kinds.iter().map(|&kind| self.builder.parameter(restart, machine_type(kind))).collect();
            self.restart = Some(restart);
        }
        self.define_all(&node.binders, &parameters);
        if self.plan.constants.of(closure.node).is_none() {
            self.state.insert(self.own, Kind::Value, Some(parameters[node.binders.len()]));
        }
        for (index, &var) in closure.captured.iter().enumerate() {
            self.closure_offsets.insert(var, builder::field_offset(OBJECT_TAG, index));
            self.state.insert(var, program[var].kind, None);
        }
        let handler = if effect == Effect::Effectful { self.caller() } else { Handler::None };
        self.term(node.children[0], Context { next: Next::Return, handler });
    }
}
