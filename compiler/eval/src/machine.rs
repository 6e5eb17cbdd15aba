//! What the two interpreters have in common: environments, closures, `case`, and the limits.

use crate::heap::{Address, Closure, Failure, Heap, Object, Value};
use crate::regions::Regions;
use crate::slots::Slots;
use crate::world::Requests;
use crate::{Limits, Outcome, Running, World, fail, stuck};
use num_traits::ToPrimitive;
use purec_certs::{ConstructorId, Literal, NodeId, Op, Program, Var};
use std::cell::Cell;
use std::rc::Rc;

/// The variables of one activation of a closure.
pub type Environment = Rc<[Cell<Value>]>;

pub const UNIT: Value = Value::Constant(ConstructorId::UNIT);

pub struct Machine<'a> {
    pub program: &'a Program,
    pub world: &'a mut dyn World,
    pub heap: Heap,
    /// The count that `ConsumeInput` keeps.
    pub consumed: u64,
    pub requests: Requests,
    pub regions: Regions,
    pub limits: Limits,
    /// Whether the run is over, and its thunks are being forced.
    pub is_probing: bool,
    slots: &'a Slots,
}

/// What forcing a value has to do next.
pub enum Forcing {
    Ready(Value),
    /// Evaluate the code, then update the thunk at this address.
    Start(Address, NodeId, Environment),
    FailAgain(Failure),
}

/// The values that a machine's state and stack hold.
#[derive(Default)]
pub struct Roots {
    pub values: Vec<Value>,
    last_environment: Option<Environment>,
}

impl Roots {
    pub fn add_environment(&mut self, environment: &Environment) {
        // The frames of one activation are adjacent, and there may be as many as it has slots.
        if !self
            .last_environment
            .replace(environment.clone())
            .is_some_and(|last| Rc::ptr_eq(&last, environment))
        {
            self.values.extend(environment.iter().map(Cell::get));
        }
    }
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, slots: &'a Slots, world: &'a mut dyn World, limits: Limits) -> Self {
        Machine {
            program,
            world,
            heap: Heap::default(),
            consumed: 0,
            requests: Requests::default(),
            regions: Regions::default(),
            limits,
            is_probing: false,
            slots,
        }
    }

    pub fn spend(&mut self, cost: u64) -> Running<()> {
        if let Some(fuel) = &mut self.limits.fuel {
            *fuel = fuel.checked_sub(cost).ok_or(Outcome::OutOfFuel)?;
        }
        Ok(())
    }

    /// Pays for an object of this size before it is built.
    pub fn reserve(&mut self, bytes: usize) -> Running<()> {
        if bytes > self.limits.memory {
            return Err(Outcome::OutOfMemory);
        }
        self.spend(bytes as u64 / 64)
    }

    pub fn collect(&mut self, roots: Roots, stack_bytes: usize) -> Running<()> {
        let live_bytes = self.heap.collect(roots.values, stack_bytes);
        if live_bytes > self.limits.memory { Err(Outcome::OutOfMemory) } else { Ok(()) }
    }

    pub fn root_environment(&self) -> Environment {
        (0..self.slots.root.size).map(|_| Cell::new(UNIT)).collect()
    }

    pub fn look_up(&self, occurrence: NodeId, environment: &Environment) -> Value {
        environment[self.slots.of_use[occurrence.index()]].get()
    }

    pub fn assign(&self, binders: &[Var], values: &[Value], environment: &Environment) {
        for (var, value) in binders.iter().zip(values) {
            environment[self.slots.of_binder[var.index()]].set(*value);
        }
    }

    pub fn close(&self, code: NodeId, environment: &Environment) -> Closure {
        let captures = &self.slots.layouts[code.index()].captures;
        Closure { code, captured: captures.iter().map(|(outer, _)| environment[*outer].get()).collect() }
    }

    pub fn open(&mut self, closure: &Closure) -> Environment {
        let layout = &self.slots.layouts[closure.code.index()];
        let environment: Environment = (0..layout.size).map(|_| Cell::new(UNIT)).collect();
        for ((_, inner), value) in layout.captures.iter().zip(&closure.captured) {
            environment[*inner].set(*value);
        }
        self.heap.note_growth(size_of_val(&*environment) + size_of::<Object>());
        environment
    }

    pub fn literal(&mut self, literal: &Literal) -> Value {
        match literal {
            Literal::Integer(integer) => match integer.to_i64() {
                Some(small) => Value::Small(small),
                None => self.heap.add(Object::Integer(integer.clone())),
            },
            Literal::String(bytes) => self.heap.add(Object::String(bytes.clone())),
            Literal::Word(word) => Value::Word(*word),
            Literal::Float(bits) => Value::Float(f64::from_bits(*bits)),
        }
    }

    pub fn construct(&mut self, constructor: ConstructorId, fields: Vec<Value>) -> Value {
        if fields.is_empty() {
            Value::Constant(constructor)
        } else {
            self.heap.add(Object::Data(constructor, fields))
        }
    }

    /// Allocates the objects of a `letrec` and names them, before any is filled in.
    pub fn allocate_group(&mut self, binders: &[Var], environment: &Environment) -> Vec<Address> {
        let addresses: Vec<_> = binders.iter().map(|_| self.heap.allocate(Object::Hole)).collect();
        let values: Vec<_> = addresses.iter().map(|address| Value::Object(*address)).collect();
        self.assign(binders, &values, environment);
        addresses
    }

    pub fn force(&mut self, value: Value) -> Running<Forcing> {
        let Value::Object(address) = value else { return Ok(Forcing::Ready(value)) };
        match std::mem::replace(&mut self.heap[address], Object::Hole) {
            Object::Thunk(closure) => Ok(Forcing::Start(address, closure.code, self.open(&closure))),
            Object::Hole => fail("<<loop>>: a value needs itself in order to be computed"),
            Object::Failed(failure) => {
                self.heap[address] = Object::Failed(failure);
                Ok(Forcing::FailAgain(failure))
            }
            object => {
                let ready = if let Object::Forced(result) = object { result } else { value };
                self.heap[address] = object;
                Ok(Forcing::Ready(ready))
            }
        }
    }

    /// The failure that an outcome stands for. Any other outcome ends the run.
    pub fn failure(&mut self, outcome: Outcome) -> Running<Failure> {
        let Outcome::Failure(message) = outcome else { return Err(outcome) };
        let value = self.heap.add(Object::String(message.as_bytes().into()));
        Ok(Failure { sort: ConstructorId::FAILED, value })
    }

    /// How a run ends if nothing catches the failure.
    pub fn uncaught(&self, failure: Failure) -> Outcome {
        match (failure.sort, self.heap.object(failure.value)) {
            (ConstructorId::FAILED, Some(Object::String(message))) => {
                Outcome::Failure(String::from_utf8_lossy(message).into())
            }
            _ => Outcome::UncaughtException,
        }
    }

    /// Binds the fields for the arm of `case` that matches, and gives that arm's body.
    pub fn select(&self, case: NodeId, scrutinee: Value, environment: &Environment) -> Running<NodeId> {
        if self.heap.is_thunk(scrutinee) {
            return stuck("a scrutinee is not evaluated");
        }
        let data = match (scrutinee, self.heap.object(scrutinee)) {
            (Value::Constant(constructor), _) => Some((constructor, &[][..])),
            (_, Some(Object::Data(constructor, fields))) => Some((*constructor, &fields[..])),
            _ => None,
        };
        for arm in self.program[case].children[1..].iter().map(|arm| &self.program[*arm]) {
            match (&arm.op, data) {
                (Op::Arm(None), _) => return Ok(arm.children[0]),
                (Op::Arm(Some(expected)), Some((found, fields))) if *expected == found => {
                    self.assign(&arm.binders, fields, environment);
                    return Ok(arm.children[0]);
                }
                (Op::Arm(Some(expected)), Some((found, _))) if expected.data_type == found.data_type => {}
                _ => return stuck("a scrutinee is not of the type of its arms"),
            }
        }
        stuck("no arm matches")
    }

    /// A curried application.
    pub fn apply(&mut self, function: Value, arguments: &[Value]) -> Running<Applied> {
        let Some(Object::Function(closure, supplied)) = self.heap.object(function) else {
            return stuck("a callee is not an evaluated function");
        };
        let (closure, mut all) = (closure.clone(), [supplied, arguments].concat());
        let code = &self.program[closure.code];
        if all.len() < code.binders.len() {
            return Ok(Applied::Partial(self.heap.add(Object::Function(closure, all.into()))));
        }
        let environment = self.open(&closure);
        self.assign(&code.binders, &all, &environment);
        Ok(Applied::Enter { body: code.children[0], environment, surplus: all.split_off(code.binders.len()) })
    }
}

pub enum Applied {
    Partial(Value),
    /// The body's result takes the arguments that are left over.
    Enter {
        body: NodeId,
        environment: Environment,
        surplus: Vec<Value>,
    },
}
