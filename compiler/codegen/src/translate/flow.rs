//! Where control goes next: join points, loops, returns and exceptions.
//!
//! An exception that leaves a function is a flag in the exchange, which is tested after each
//! effectful call. One that a handler in the same function catches is a jump.

use super::builder::operand_offset;
use super::locals::State;
use super::{RESULTS_IN_REGISTERS, Translator, machine_type, register_types};
use crate::layout::{Exchange, RAISING, Service};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use purec_certs::{Kind, NodeId, Op, Var};
use std::mem::offset_of;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PointId(pub usize);

/// Where a term's results go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Return,
    Point(PointId),
}

/// Where a term's exceptions go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handler {
    /// They become failures.
    None,
    Caller,
    Point(PointId),
}

#[derive(Clone, Copy)]
pub struct Context {
    pub next: Next,
    pub handler: Handler,
}

impl Context {
    pub fn points(self) -> impl Iterator<Item = PointId> {
        let next = if let Next::Point(point) = self.next { Some(point) } else { None };
        let handler = if let Handler::Point(point) = self.handler { Some(point) } else { None };
        next.into_iter().chain(handler)
    }
}

/// A place where paths meet.
pub struct Point {
    /// In order. They are the same on every path, and do not include its parameters.
    pub live: Vec<Var>,
    /// The paths that have come so far. They are ended when all are known.
    edges: Vec<Edge>,
    /// A loop's first block, which is made before any path comes.
    header: Option<Block>,
}

struct Edge {
    block: Block,
    state: State,
    arguments: Vec<Value>,
}

impl Translator<'_, '_> {
    pub(super) fn new_point(&mut self, live: Vec<Var>) -> PointId {
        self.points.push(Point { live, edges: Vec::new(), header: None });
        PointId(self.points.len() - 1)
    }

    fn retain_for(&mut self, point: PointId) {
        let live = std::mem::take(&mut self.points[point.0].live);
        self.retain(&live);
        self.points[point.0].live = live;
    }

    /// Ends this path at a point that is not a loop.
    pub(super) fn go_to(&mut self, point: PointId, arguments: Vec<Value>) {
        self.retain_for(point);
        let edge = Edge { block: self.builder.suspend(), state: std::mem::take(&mut self.state), arguments };
        self.points[point.0].edges.push(edge);
    }

    /// Goes on from a point to which all paths have come, and gives its arguments, if any path has.
    pub(super) fn arrive(&mut self, point: PointId) -> Option<Vec<Value>> {
        let mut edges = std::mem::take(&mut self.points[point.0].edges);
        self.points[point.0].live = Vec::new();
        if edges.len() <= 1 {
            let Edge { block, state, arguments } = edges.pop()?;
            self.builder.switch_to(block);
            self.state = state;
            return Some(arguments);
        }
        let layout = &self.builder.function().layout;
        let is_cold = edges.iter().all(|edge| layout.is_cold(edge.block));
        let block = if is_cold { self.builder.cold_block() } else { self.builder.block() };
        let types: Vec<_> =
            edges[0].arguments.iter().map(|&argument| self.builder.type_of(argument)).collect();
        let arguments = types.into_iter().map(|argument| self.builder.parameter(block, argument)).collect();

        // A local stays wherever all the paths have it. If they agree on nowhere, it is a parameter.
        self.state = edges[0].state.clone();
        self.state.debt = edges.iter().map(|edge| edge.state.debt).max().unwrap_or(0);
        let mut carried = Vec::new();
        for index in 0..self.state.locals.len() {
            let mut local = self.state.locals[index];
            for other in edges.iter().map(|edge| edge.state.locals[index]) {
                local.value = local.value.filter(|_| local.value == other.value);
                local.slot = local.slot.filter(|_| local.slot == other.slot);
                local.field = local.field.filter(|_| local.field == other.field);
            }
            if local.value.is_none() && local.field.is_none() && !self.has_home(local) {
                local.value = Some(self.builder.parameter(block, machine_type(local.kind)));
                carried.push(index);
            }
            self.state.locals[index] = local;
        }
        let merged = std::mem::take(&mut self.state);
        for Edge { block: source, state, mut arguments } in edges {
            self.builder.switch_to(source);
            self.state = state;
            arguments.extend(carried.iter().map(|&index| self.read_local(index)));
            self.builder.jump(block, &arguments);
        }
        self.builder.switch_to(block);
        self.state = merged;
        Some(arguments)
    }

    fn declare_label(&mut self, label: Var, point: PointId) {
        self.labels.insert(label, point);
        self.state.insert(label, Kind::Label, None);
    }

    /// Translates the `Point` node `term`, if any path comes to it.
    fn run_point(&mut self, point: PointId, term: NodeId, context: Context) {
        if let Some(arguments) = self.arrive(point) {
            let node = &self.plan.program[term];
            self.define_all(&node.binders, &arguments);
            self.term(node.children[0], context);
        }
    }

    pub(super) fn join(&mut self, term: NodeId, context: Context) {
        let node = &self.plan.program[term];
        let lives: Vec<_> = node.children[1..].iter().map(|&point| self.live(&[point], context)).collect();
        for (&label, live) in node.binders.iter().zip(lives) {
            let point = self.new_point(live);
            self.declare_label(label, point);
        }
        self.term(node.children[0], context);
        for (label, &point) in node.binders.iter().zip(&node.children[1..]) {
            self.run_point(self.labels[label], point, context);
        }
    }

    /// A loop's parameters are in registers, and all else that it uses stays in its slot or the closure.
    pub(super) fn recursive_join(&mut self, term: NodeId, context: Context) {
        let program = self.plan.program;
        let (labels, points) = (&program[term].binders, &program[term].children[1..]);
        let live = self.live(points, context);
        let is_live = |var| live.binary_search(&var).is_ok();
        let keeps_closure = is_live(self.own);
        let needs_slot = |&index: &usize| {
            let local = self.state.locals[index];
            let stays_in_closure = keeps_closure && self.closure_offsets.contains_key(&local.var);
            is_live(local.var) && local.kind != Kind::Label && local.slot.is_none() && !stays_in_closure
        };
        self.spill(&(0..self.state.locals.len()).filter(needs_slot).collect::<Vec<_>>());

        let mut headers = Vec::new();
        for (&label, &point) in labels.iter().zip(points) {
            let (id, header) = (self.new_point(live.clone()), self.builder.block());
            let types = program[point].binders.iter().map(|&parameter| machine_type(program[parameter].kind));
            headers.push((
                header,
                types.map(|parameter| self.builder.parameter(header, parameter)).collect::<Vec<_>>(),
            ));
            self.points[id.0].header = Some(header);
            self.declare_label(label, id);
        }
        let mut start = State { debt: 0, ..self.state.clone() };
        start
            .locals
            .retain(|local| is_live(local.var) || local.kind == Kind::Label && labels.contains(&local.var));
        start.forget_values();

        self.term(program[term].children[0], context);
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        for (&point, (header, parameters)) in points.iter().zip(headers) {
            self.builder.switch_to(header);
            self.state = start.clone();
            self.define_all(&program[point].binders, &parameters);
            self.term(program[point].children[0], context);
        }
        self.is_in_loop = was_in_loop;
    }

    pub(super) fn jump(&mut self, term: NodeId) {
        let program = self.plan.program;
        let (Op::Var(label), atoms) = (&program[program[term].children[0]].op, &program[term].children[1..])
        else {
            unreachable!("the kernel accepted a jump without a label")
        };
        let (point, mut arguments) = (self.labels[label], self.atoms(atoms));
        let Some(header) = self.points[point.0].header else { return self.go_to(point, arguments) };
        self.retain_for(point);
        let kinds: Vec<Kind> = atoms.iter().map(|&atom| self.kind_of(atom)).collect();
        self.settle(&mut arguments, &kinds, Some(term));
        self.builder.jump(header, &arguments);
    }

    pub(super) fn deliver(&mut self, mut results: Vec<Value>, next: Next) {
        if let Next::Point(point) = next {
            return self.go_to(point, results);
        }
        self.state.locals.clear();
        self.settle(&mut results, self.results, None);
        for (index, &result) in results.iter().enumerate().skip(RESULTS_IN_REGISTERS) {
            self.builder.write_exchange(operand_offset(index), result);
        }
        results.truncate(RESULTS_IN_REGISTERS);
        self.builder.leave(&results);
    }

    pub(super) fn handle(&mut self, term: NodeId, context: Context) {
        let [body, handler] = self.plan.program[term].children[..] else {
            unreachable!("the kernel accepted a malformed handler")
        };
        let point = self.new_point(self.live(&[handler], context));
        self.term(body, Context { handler: Handler::Point(point), ..context });
        self.run_point(point, handler, context);
    }

    /// Ends this path with an exception.
    pub(super) fn raise(&mut self, exception: Value, handler: Handler) {
        match handler {
            Handler::None => self.fail(Service::Uncaught, exception),
            Handler::Caller => {
                let block = *self.raise.get_or_insert_with(|| self.builder.cold_block());
                self.builder.jump(block, &[exception]);
            }
            Handler::Point(point) => self.go_to(point, vec![exception]),
        }
    }

    /// If the condition is not zero, takes a cold path, which `side` must end.
    pub(super) fn side_exit(&mut self, condition: Value, side: impl FnOnce(&mut Self)) {
        let (cold, next) = (self.builder.cold_block(), self.builder.continuation());
        self.builder.branch(condition, (cold, &[]), (next, &[]));
        let state = self.state.clone();
        self.builder.switch_to(cold);
        side(self);
        self.builder.switch_to(next);
        self.state = state;
    }

    /// Follows an effectful call.
    pub(super) fn check_raised(&mut self, handler: Handler) {
        if !self.plan.survey.has_handlers {
            return;
        }
        let raising = self.builder.read_exchange(I64, offset_of!(Exchange, raising));
        if handler == Handler::Caller {
            let unwind = *self.unwind.get_or_insert_with(|| self.builder.cold_block());
            return self.builder.exit_if(raising, unwind, &[]);
        }
        self.side_exit(raising, |translator| {
            let exception = translator.take_exception();
            translator.raise(exception, handler);
        });
    }

    pub(super) fn fill_shared_blocks(&mut self) {
        if let Some(block) = self.raise {
            self.builder.switch_to(block);
            let mut exception = [self.builder.parameter(block, I64)];
            // Any of the paths that come here may have a debt.
            self.state = State { locals: Vec::new(), debt: 1 };
            self.settle(&mut exception, &[Kind::Lazy], None);
            let status = self.builder.word(RAISING);
            self.builder.write_exchange(offset_of!(Exchange, raising), status);
            self.builder.write_exchange(offset_of!(Exchange, exception), exception[0]);
            let unwind = *self.unwind.get_or_insert_with(|| self.builder.cold_block());
            self.builder.jump(unwind, &[]);
        }
        if let Some(block) = self.unwind {
            self.builder.switch_to(block);
            let zero =
                |result| if result == F64 { self.builder.ins().f64const(0.0) } else { self.builder.word(0) };
            let ignored: Vec<Value> = register_types(self.results).into_iter().map(zero).collect();
            self.builder.leave(&ignored);
        }
    }
}
