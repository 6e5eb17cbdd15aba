//! The meaning of Core: call by need, with actions as values that the machine runs.

use crate::heap::{Address, Failure, Object, Value};
use crate::machine::{Applied, Environment, Forcing, Machine, Roots};
use crate::primitives::Performed;
use crate::{Outcome, Running, stuck};
use purec_certs::{ConstructorId, Kind, NodeId, Op, Operands, Primitive};
use std::convert::Infallible;

enum State {
    Evaluate(NodeId, Environment),
    /// A thunk or a value, whose weak head normal form is wanted.
    Force(Value),
    /// A weak head normal form, for the top frame.
    Normal(Value),
    /// The result of an action, which may be a thunk.
    Done(Value),
    Raise(Value),
    Fail(Failure),
}

enum Frame {
    // These wait for a weak head normal form.
    Update(Address),
    Arguments(Vec<Value>),
    Case(NodeId, Environment),
    Second(NodeId, Environment),
    /// The operands of a primitive or constructor, of which the one at this index is being evaluated.
    Operand(NodeId, Vec<Value>, usize),
    Run,
    // These wait for an action to end.
    Continuation(Value),
    Handler(Value),
    Catch,
    Region,
}

struct Core<'m, 'a> {
    machine: &'m mut Machine<'a>,
    stack: Vec<Frame>,
    /// The thunks that an interrupt has stopped, each with where it goes on.
    paused: Vec<(Address, State, Vec<Frame>)>,
}

pub fn run(machine: &mut Machine, thunk: Option<Value>) -> Running<Infallible> {
    let (mut state, stack) = match thunk {
        Some(thunk) => (State::Force(thunk), Vec::new()),
        None => (State::Evaluate(machine.program.root, machine.root_environment()), vec![Frame::Run]),
    };
    let mut core = Core { machine, stack, paused: Vec::new() };
    loop {
        core.machine.spend(1)?;
        if let State::Force(_) = state
            && let Err(interrupt) = core.machine.poll_interrupt()
        {
            core.pause(state);
            state = State::Fail(core.machine.failure(interrupt)?);
        }
        if core.machine.heap.wants_collection() {
            core.collect(&state)?;
        }
        let next = match state {
            State::Evaluate(term, environment) => core.evaluate(term, environment),
            State::Force(value) => core.force(value),
            State::Normal(value) => core.resume(value),
            State::Done(result) => core.finish_action(result),
            State::Raise(exception) => core.unwind(exception),
            State::Fail(failure) => Ok(core.catch(failure)?),
        };
        state = match next {
            Ok(state) => state,
            Err(outcome) => State::Fail(core.machine.failure(outcome)?),
        };
    }
}

impl Core<'_, '_> {
    fn evaluate(&mut self, term: NodeId, environment: Environment) -> Running<State> {
        let node = &self.machine.program[term];
        let frame = match &node.op {
            Op::Var(_) | Op::Literal(_) | Op::Lambda => {
                return Ok(State::Force(self.suspend(term, &environment)));
            }
            Op::Ret | Op::Then | Op::Handle | Op::Catch => return Ok(self.action(term, &environment)),
            Op::Primitive(primitive) if primitive.signature().has_effect() => {
                return Ok(self.action(term, &environment));
            }
            Op::Primitive(_) | Op::Construct(_) => {
                let operands = self.suspend_all(&node.children, &environment);
                return self.operate(term, operands, 0);
            }
            Op::Let => {
                let value = self.suspend(node.children[1], &environment);
                self.machine.assign(&node.binders, &[value], &environment);
                None
            }
            Op::Letrec => {
                let addresses = self.machine.allocate_group(&node.binders, &environment);
                for (address, rhs) in addresses.into_iter().zip(&node.children[1..]) {
                    self.machine.heap[address] = self.closure(*rhs, &environment);
                }
                None
            }
            Op::Apply => Some(Frame::Arguments(self.suspend_all(&node.children[1..], &environment))),
            Op::Case => Some(Frame::Case(term, environment.clone())),
            Op::Seq => Some(Frame::Second(node.children[1], environment.clone())),
            Op::Region => {
                self.machine.regions.enter();
                self.stack.push(Frame::Region);
                Some(Frame::Run)
            }
            other => return stuck(format!("{other:?} is not a Core expression")),
        };
        self.stack.extend(frame);
        Ok(State::Evaluate(node.children[0], environment))
    }

    fn closure(&self, term: NodeId, environment: &Environment) -> Object {
        let closure = self.machine.close(term, environment);
        match self.machine.program[term].op {
            Op::Lambda => Object::Function(closure, Box::new([])),
            _ => Object::Thunk(closure),
        }
    }

    fn suspend(&mut self, term: NodeId, environment: &Environment) -> Value {
        match &self.machine.program[term].op {
            Op::Var(_) => self.machine.look_up(term, environment),
            Op::Literal(literal) => self.machine.literal(literal),
            _ => self.machine.heap.add(self.closure(term, environment)),
        }
    }

    fn suspend_all(&mut self, terms: &[NodeId], environment: &Environment) -> Vec<Value> {
        terms.iter().map(|term| self.suspend(*term, environment)).collect()
    }

    fn action(&mut self, term: NodeId, environment: &Environment) -> State {
        let operands = self.suspend_all(&self.machine.program[term].children, environment);
        State::Normal(self.machine.heap.add(Object::Action(term, operands)))
    }

    fn force(&mut self, value: Value) -> Running<State> {
        if let Value::Object(thunk) = value
            && let Object::Hole = self.machine.heap[thunk]
            && let Some(position) = self.paused.iter().rposition(|(paused, ..)| *paused == thunk)
        {
            let (_, state, frames) = self.paused.swap_remove(position);
            frames.iter().filter(|it| matches!(it, Frame::Region)).for_each(|_| self.machine.regions.enter());
            self.stack.extend(frames);
            return Ok(state);
        }
        Ok(match self.machine.force(value)? {
            Forcing::Ready(value) => State::Normal(value),
            Forcing::FailAgain(failure) => State::Fail(failure),
            Forcing::Start(thunk, term, environment) => {
                self.stack.push(Frame::Update(thunk));
                State::Evaluate(term, environment)
            }
        })
    }

    /// Evaluates the operands from `next` on that are not lazy, then applies the node's operator.
    fn operate(&mut self, term: NodeId, operands: Vec<Value>, next: usize) -> Running<State> {
        let program = self.machine.program;
        let is_strict = |index: &usize| match program[term].op {
            Op::Construct(id) => program.constructor(id).fields[*index] != Kind::Lazy,
            Op::Primitive(Primitive::Evaluate) => true,
            Op::Primitive(primitive) => match primitive.signature().operands {
                Operands::Fixed(kinds) => kinds[*index] != Kind::Lazy,
                Operands::Variadic => true,
            },
            _ => false,
        };
        if let Some(index) = (next..operands.len()).find(is_strict) {
            let operand = operands[index];
            self.stack.push(Frame::Operand(term, operands, index));
            return Ok(State::Force(operand));
        }
        Ok(match program[term].op {
            Op::Construct(id) => State::Normal(self.machine.construct(id, operands)),
            Op::Primitive(primitive) => match self.machine.perform(primitive, &operands)? {
                Performed::Raise(exception) => State::Raise(exception),
                Performed::Fail(failure) => State::Fail(failure),
                Performed::Give(result) if primitive.signature().has_effect() => State::Done(result),
                Performed::Give(result) => State::Force(result),
            },
            Op::Ret => State::Done(operands[0]),
            Op::Then => self.start(operands[0], Frame::Continuation(operands[1])),
            Op::Catch => {
                self.machine.regions.expect_outside("catches")?;
                self.start(operands[0], Frame::Catch)
            }
            _ => self.start(operands[0], Frame::Handler(operands[1])),
        })
    }

    fn start(&mut self, action: Value, afterwards: Frame) -> State {
        self.machine.heap.note_growth(size_of::<Frame>());
        self.stack.extend([afterwards, Frame::Run]);
        State::Force(action)
    }

    fn resume(&mut self, value: Value) -> Running<State> {
        Ok(match self.stack.pop() {
            Some(Frame::Update(thunk)) => {
                self.machine.heap[thunk] = Object::Forced(value);
                State::Normal(value)
            }
            Some(Frame::Arguments(arguments)) => match self.machine.apply(value, &arguments)? {
                Applied::Partial(function) => State::Normal(function),
                Applied::Enter { body, environment, surplus } => {
                    self.stack.extend((!surplus.is_empty()).then_some(Frame::Arguments(surplus)));
                    State::Evaluate(body, environment)
                }
            },
            Some(Frame::Case(case, environment)) => {
                State::Evaluate(self.machine.select(case, value, &environment)?, environment)
            }
            Some(Frame::Second(term, environment)) => State::Evaluate(term, environment),
            Some(Frame::Operand(term, mut operands, index)) => {
                operands[index] = value;
                self.operate(term, operands, index + 1)?
            }
            None => return Err(Outcome::Finished),
            Some(_) => match self.machine.heap.object(value) {
                Some(Object::Action(term, operands)) => self.operate(*term, operands.clone(), 0)?,
                _ => return stuck("what is run is not an action"),
            },
        })
    }

    /// Runs the action that `function` gives for `argument`.
    fn continue_with(&mut self, function: Value, argument: Value) -> State {
        self.stack.extend([Frame::Run, Frame::Arguments(vec![argument])]);
        State::Force(function)
    }

    fn finish_action(&mut self, result: Value) -> Running<State> {
        match self.stack.pop() {
            Some(Frame::Continuation(function)) => Ok(self.continue_with(function, result)),
            Some(Frame::Region) => {
                self.machine.regions.leave();
                Ok(State::Force(result))
            }
            Some(Frame::Catch) => {
                Ok(State::Done(self.machine.construct(ConstructorId::RETURNED, vec![result])))
            }
            Some(_) => Ok(State::Done(result)),
            None => Err(Outcome::Finished),
        }
    }

    fn unwind(&mut self, exception: Value) -> Running<State> {
        match self.stack.pop() {
            Some(Frame::Handler(handler)) => Ok(self.continue_with(handler, exception)),
            Some(Frame::Continuation(_)) => Ok(State::Raise(exception)),
            Some(Frame::Catch) => {
                Ok(State::Done(self.machine.construct(ConstructorId::THROWN, vec![exception])))
            }
            Some(_) => {
                self.machine.regions.leave();
                Ok(State::Fail(Failure::thrown(exception)))
            }
            None => Err(Outcome::UncaughtException),
        }
    }

    /// Sets aside the work of each thunk that is under way above the nearest `Catch`.
    fn pause(&mut self, mut state: State) {
        let is_boundary = |frame: &Frame| matches!(frame, Frame::Update(_) | Frame::Catch);
        while let Some(start) = self.stack.iter().rposition(is_boundary)
            && let Frame::Update(thunk) = self.stack[start]
        {
            let frames = self.stack.split_off(start);
            frames.iter().filter(|it| matches!(it, Frame::Region)).for_each(|_| self.machine.regions.leave());
            self.paused.push((
                thunk,
                std::mem::replace(&mut state, State::Force(Value::Object(thunk))),
                frames,
            ));
        }
    }

    /// Gives up the frames as far as the nearest `Catch`.
    fn catch(&mut self, failure: Failure) -> Running<State> {
        while let Some(frame) = self.stack.pop() {
            match frame {
                Frame::Update(thunk) => self.machine.heap[thunk] = Object::Failed(failure),
                Frame::Region => self.machine.regions.leave(),
                Frame::Catch => {
                    return Ok(State::Done(self.machine.construct(failure.sort, vec![failure.value])));
                }
                _ => {}
            }
        }
        Err(self.machine.uncaught(failure))
    }

    fn collect(&mut self, state: &State) -> Running<()> {
        let mut roots = Roots::default();
        for frame in self.stack.iter().chain(self.paused.iter().flat_map(|(.., frames)| frames)) {
            match frame {
                Frame::Update(thunk) => roots.values.push(Value::Object(*thunk)),
                Frame::Arguments(values) | Frame::Operand(_, values, _) => roots.values.extend(values),
                Frame::Case(_, environment) | Frame::Second(_, environment) => {
                    roots.add_environment(environment)
                }
                Frame::Continuation(value) | Frame::Handler(value) => roots.values.push(*value),
                Frame::Run | Frame::Catch | Frame::Region => {}
            }
        }
        for state in self.paused.iter().map(|(_, state, _)| state).chain([state]) {
            match state {
                State::Evaluate(_, environment) => roots.add_environment(environment),
                State::Fail(failure) => roots.values.push(failure.value),
                State::Force(value) | State::Normal(value) | State::Done(value) | State::Raise(value) => {
                    roots.values.push(*value)
                }
            }
        }
        self.machine.collect(roots, size_of_val(&self.stack[..]))
    }
}
