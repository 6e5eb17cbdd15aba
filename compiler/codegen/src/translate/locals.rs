//! Where each live variable is: in a Cranelift value, in a stack slot, in an object, or several.
//!
//! A variable is stored once, before the first call that it crosses, and loaded when it is next used.
//! A call on a cold path instead saves and reloads on that path alone, and rejoins the hot one
//! through block parameters.

use super::builder::{Callee, Symbol};
use super::flow::Context;
use super::{Safepoint, Translator, machine_type};
use crate::layout::{NURSERY_LIMIT, WORD_BYTES};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Type, Value};
use cranelift_codegen::isa::CallConv;
use purec_certs::{Kind, Literal, NodeId, Op, Var};

/// Stands for a function or thunk that no variable names. Later numbers name temporary values.
pub const UNNAMED: Var = Var(1 << 31);
/// More variables than this would not stay in registers anyway.
const MAX_CARRIED: usize = 10;

#[derive(Clone, Copy)]
pub struct Local {
    pub var: Var,
    pub kind: Kind,
    pub value: Option<Value>,
    pub slot: Option<u32>,
    /// An object and an offset from which to load it when it is first needed, which is before any collection.
    pub field: Option<(Value, i32)>,
}

/// An object that holds a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Object(Value),
    Closure,
}

/// What is known at one place on one path.
#[derive(Clone, Default)]
pub struct State {
    /// In order of variable. It holds every live variable and label, and perhaps some dead ones.
    pub locals: Vec<Local>,
    /// An upper bound in bytes on the debt, with one byte for each service that may have allocated.
    pub debt: u64,
}

impl State {
    fn find(&self, var: Var) -> Result<usize, usize> {
        self.locals.binary_search_by_key(&var, |local| local.var)
    }

    pub fn get(&self, var: Var) -> Option<Local> {
        self.find(var).ok().map(|index| self.locals[index])
    }

    /// Forgets all that a collection would make stale.
    pub fn forget_values(&mut self) {
        self.locals.iter_mut().for_each(|local| (local.value, local.field) = (None, None));
    }

    pub fn insert(&mut self, var: Var, kind: Kind, value: Option<Value>) {
        let local = Local { var, kind, value, slot: None, field: None };
        match self.find(var) {
            Ok(index) => self.locals[index] = local,
            Err(index) => self.locals.insert(index, local),
        }
    }
}

/// The place where a hot path and its cold detours meet again.
pub struct Rejoin {
    pub block: Block,
    /// The indices of the locals that are its parameters.
    carried: Vec<usize>,
}

impl Translator<'_, '_> {
    pub(super) fn define(&mut self, var: Var, value: Value) {
        if !self.plan.survey.uses(var).is_empty() {
            self.state.insert(var, self.plan.program[var].kind, Some(value));
        }
    }

    pub(super) fn define_field(&mut self, var: Var, object: Value, offset: i32) {
        self.define(var, object);
        if let Ok(index) = self.state.find(var) {
            let local = &mut self.state.locals[index];
            (local.value, local.field) = (None, Some((object, offset)));
        }
    }

    pub(super) fn define_all(&mut self, vars: &[Var], values: &[Value]) {
        vars.iter().zip(values).for_each(|(&var, &value)| self.define(var, value));
    }

    pub(super) fn kind_of(&self, atom: NodeId) -> Kind {
        match self.plan.program[atom].op {
            Op::Var(var) => self.plan.program[var].kind,
            Op::Literal(Literal::Word(_)) => Kind::Word,
            Op::Literal(Literal::Float(_)) => Kind::Float,
            _ => Kind::Value,
        }
    }

    pub(super) fn atom(&mut self, atom: NodeId) -> Value {
        match (self.plan.constants.of(atom), &self.plan.program[atom].op) {
            (Some(bits), _) if self.kind_of(atom) == Kind::Float => {
                self.builder.ins().f64const(f64::from_bits(bits))
            }
            (Some(word), _) => self.builder.word(word),
            (None, &Op::Var(var)) => self.read(var),
            (None, op) => unreachable!("the kernel accepted {op:?} as an atom"),
        }
    }

    pub(super) fn atoms(&mut self, atoms: &[NodeId]) -> Vec<Value> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    pub(super) fn read(&mut self, var: Var) -> Value {
        self.read_local(self.state.find(var).expect("a variable that is used is live"))
    }

    pub(super) fn read_local(&mut self, index: usize) -> Value {
        let Local { var, kind, value, slot, field } = self.state.locals[index];
        let value = match (value, slot, field) {
            (Some(value), ..) => value,
            (None, None, Some((object, offset))) => self.builder.load(machine_type(kind), object, offset),
            (None, Some(slot), _) => {
                let (base, offset) = self.slot_address(slot);
                self.builder.load(machine_type(kind), base, offset)
            }
            (None, None, None) => {
                let closure = self.read(self.own);
                self.builder.load(machine_type(kind), closure, self.closure_offsets[&var])
            }
        };
        self.state.locals[index].value = Some(value);
        value
    }

    /// An object and an offset that a variable can be loaded from, if it is still in one.
    pub(super) fn field_of(&self, var: Var) -> Option<(Owner, i32)> {
        let in_object = self.state.get(var)?.field.map(|(object, offset)| (Owner::Object(object), offset));
        let in_closure = self.closure_offsets.get(&var).filter(|_| self.state.find(self.own).is_ok());
        in_object.or(in_closure.map(|&offset| (Owner::Closure, offset)))
    }

    pub(super) fn owner(&mut self, owner: Owner) -> Value {
        match owner {
            Owner::Object(object) => object,
            Owner::Closure => self.read(self.own),
        }
    }

    /// The variables and labels that `terms`, or what follows them, can use, in order.
    pub(super) fn live(&self, terms: &[NodeId], context: Context) -> Vec<Var> {
        let occurs = |var| terms.iter().any(|&term| self.plan.survey.occurs(var, term));
        let labels = self.state.locals.iter().filter(|local| local.kind == Kind::Label && occurs(local.var));
        let points = labels.map(|label| self.labels[&label.var]).chain(context.points());
        let later: Vec<&[Var]> = points.map(|point| &self.points[point.0].live[..]).collect();
        let vars = self.state.locals.iter().map(|local| local.var);
        vars.filter(|var| occurs(*var) || later.iter().any(|live| live.binary_search(var).is_ok())).collect()
    }

    /// Forgets every local but these.
    pub(super) fn retain(&mut self, live: &[Var]) {
        let is_live = |var| live.binary_search(&var).is_ok();
        if !is_live(self.own) && self.state.find(self.own).is_ok() {
            // Keeping the closure for the sake of some of its variables would leak the others.
            for index in 0..self.state.locals.len() {
                let local = self.state.locals[index];
                if local.slot.is_none() && is_live(local.var) && self.closure_offsets.contains_key(&local.var)
                {
                    self.read_local(index);
                }
            }
        }
        self.state.locals.retain(|local| is_live(local.var));
    }

    pub(super) fn prune(&mut self, term: Option<NodeId>, context: Context) {
        self.retain(&self.live(term.as_slice(), context));
    }

    /// Whether a local can be had again without its Cranelift value.
    pub(super) fn has_home(&self, local: Local) -> bool {
        local.kind == Kind::Label
            || local.slot.is_some()
            || (self.closure_offsets.contains_key(&local.var) && self.state.find(self.own).is_ok())
    }

    fn homeless(&self) -> Vec<usize> {
        (0..self.state.locals.len()).filter(|&index| !self.has_home(self.state.locals[index])).collect()
    }

    /// Stores each of these locals in the lowest free slot.
    pub(super) fn spill(&mut self, indices: &[usize]) {
        let mut is_taken = vec![false; self.state.locals.len()];
        for slot in self.state.locals.iter().filter_map(|local| local.slot) {
            if let Some(is_taken) = is_taken.get_mut(slot as usize) {
                *is_taken = true;
            }
        }
        for (&index, slot) in indices.iter().zip((0..).filter(|&slot| !is_taken[slot as usize])) {
            let value = self.read_local(index);
            let frame = &mut self.builder.function().sized_stack_slots[self.output.slots];
            frame.size = frame.size.max(slot_offset(slot + 1) as u32);
            self.store_slot(slot, value);
            self.state.locals[index].slot = Some(slot);
        }
    }

    pub(super) fn store_slot(&mut self, slot: u32, value: Value) {
        let (base, offset) = self.slot_address(slot);
        self.builder.store(value, base, offset);
    }

    /// A base and an offset. No two accesses have the same base, so Cranelift never keeps one in a register
    /// across a call. That would cost a saved register, and the frame of a suspended thunk could not move.
    fn slot_address(&mut self, slot: u32) -> (Value, i32) {
        self.slot_accesses += 1;
        let base = self.builder.ins().stack_addr(I64, self.output.slots, self.slot_accesses);
        (base, slot_offset(slot) - self.slot_accesses)
    }

    pub(super) fn spill_all(&mut self) {
        self.spill(&self.homeless());
    }

    /// A call that may collect. The debt must be settled, or be the callee's to settle.
    pub(super) fn call_collecting(
        &mut self,
        callee: Callee,
        arguments: &[Value],
        results: &[Type],
        references: [u32; 2],
    ) -> Vec<Value> {
        self.spill_all();
        self.state.forget_values();
        let values = self.state.locals.iter().filter(|local| matches!(local.kind, Kind::Lazy | Kind::Value));
        let mut roots = Vec::new();
        for slot in values.filter_map(|local| local.slot) {
            let word = (slot / u32::BITS) as usize;
            roots.resize(roots.len().max(word + 1), 0);
            roots[word] |= 1 << (slot % u32::BITS);
        }
        let thunk = self.state.get(self.own).filter(|_| self.is_thunk).and_then(|own| own.slot);
        self.output.safepoints.push(Safepoint { roots, thunk, references });
        self.builder.call(CallConv::Tail, callee, arguments, results, Some(self.output.safepoints.len() - 1))
    }

    /// Prepares for a branch to a cold path that may collect.
    pub(super) fn plan_rejoin(&mut self) -> Rejoin {
        let mut carried = self.homeless();
        if carried.len() > MAX_CARRIED {
            self.spill(&std::mem::take(&mut carried));
        }
        Rejoin { block: self.builder.continuation(), carried }
    }

    pub(super) fn rejoin_arguments(&mut self, rejoin: &Rejoin, result: Option<Value>) -> Vec<Value> {
        rejoin.carried.iter().map(|&index| self.read_local(index)).chain(result).collect()
    }

    pub(super) fn rejoin(&mut self, rejoin: &Rejoin) {
        self.builder.switch_to(rejoin.block);
        self.state.forget_values();
        for &index in &rejoin.carried {
            let local = &mut self.state.locals[index];
            local.value = Some(self.builder.parameter(rejoin.block, machine_type(local.kind)));
            local.slot = None;
        }
    }

    pub(super) fn owe(&mut self, bytes: u64) {
        self.state.debt += bytes;
        self.output.unchecked_bytes = self.output.unchecked_bytes.max(self.state.debt);
    }

    pub(super) fn is_past_limit(&mut self, address: Value) -> Value {
        self.builder.compare(IntCC::UnsignedGreaterThan, address, NURSERY_LIMIT - 1)
    }

    /// If there is a debt, collects if the nursery is full. `values` are live beside the locals, and
    /// are replaced. `term` is about to be run.
    pub(super) fn settle(&mut self, values: &mut [Value], kinds: &[Kind], term: Option<NodeId>) {
        if std::mem::take(&mut self.state.debt) == 0 {
            return;
        }
        let temporaries = self.state.locals.len();
        for ((&value, &kind), number) in values.iter().zip(kinds).zip(UNNAMED.0 + 1..) {
            self.state.insert(Var(number), kind, Some(value));
        }
        let heap_pointer = self.builder.heap_pointer();
        let is_full = self.is_past_limit(heap_pointer);
        let (rejoin, cold) = (self.plan_rejoin(), self.builder.cold_block());
        let arguments = self.rejoin_arguments(&rejoin, None);
        self.builder.branch(is_full, (cold, &[]), (rejoin.block, &arguments));

        self.builder.switch_to(cold);
        let references = &self.plan.references;
        let references = term.map_or([0; 2], |term| [references.within(term), references.after(term)]);
        self.call_collecting(Callee::Direct(Symbol::import("purec_collect")), &[], &[], references);
        let arguments = self.rejoin_arguments(&rejoin, None);
        self.builder.jump(rejoin.block, &arguments);

        self.rejoin(&rejoin);
        for (value, index) in values.iter_mut().zip(temporaries..) {
            *value = self.read_local(index);
        }
        self.state.locals.truncate(temporaries);
    }
}

fn slot_offset(slot: u32) -> i32 {
    slot as i32 * WORD_BYTES as i32
}
