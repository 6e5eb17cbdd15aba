//! The meaning of Strict: call by value. Every binder and field checks the kind of what it is given.

use crate::heap::{Address, Failure, Object, Value};
use crate::machine::{Applied, Environment, Forcing, Machine, Roots};
use crate::primitives::Performed;
use crate::{Outcome, Running, stuck};
use purec_certs::{ConstructorId, Effect, Kind, Node, NodeId, Op, Primitive, Var};
use std::convert::Infallible;

enum State {
    Evaluate(NodeId, Environment),
    Force(Value),
    Return(Vec<Value>),
    Raise(Value),
    Fail(Failure),
}

enum Frame {
    Bind(NodeId, Environment),
    Update(Address),
    /// What an unknown call passed beyond its callee's parameters.
    Arguments(Vec<Value>),
    Handler(NodeId, Environment),
    Catch,
    Region,
}

struct Strict<'m, 'a> {
    machine: &'m mut Machine<'a>,
    stack: Vec<Frame>,
}

pub fn run(machine: &mut Machine, thunk: Option<Value>) -> Running<Infallible> {
    let mut state = match thunk {
        Some(thunk) => State::Force(thunk),
        None => State::Evaluate(machine.program.root, machine.root_environment()),
    };
    let mut strict = Strict { machine, stack: Vec::new() };
    loop {
        strict.machine.spend(1)?;
        strict.machine.poll_interrupt()?;
        if strict.machine.heap.wants_collection() {
            strict.collect(&state)?;
        }
        let next = match state {
            State::Evaluate(term, environment) => strict.evaluate(term, environment),
            State::Force(thunk) => strict.force(thunk),
            State::Return(results) => strict.resume(&results),
            State::Raise(exception) => strict.unwind(exception),
            State::Fail(failure) => Ok(strict.catch(failure)?),
        };
        state = match next {
            Ok(state) => state,
            Err(outcome) => State::Fail(strict.machine.failure(outcome)?),
        };
    }
}

fn give(value: Value) -> Running<State> {
    Ok(State::Return(vec![value]))
}

impl Strict<'_, '_> {
    fn evaluate(&mut self, term: NodeId, environment: Environment) -> Running<State> {
        let program = self.machine.program;
        let node = &program[term];
        let next = match node.op {
            Op::Return => return Ok(State::Return(self.atoms(&node.children, &environment)?)),
            Op::Construct(_) | Op::Function { .. } | Op::Delay { .. } => {
                let object = self.build(term, &environment)?;
                let value = self.machine.heap.add(object);
                self.check_fields(value)?;
                return give(value);
            }
            Op::Force | Op::Primitive(Primitive::Evaluate) => {
                let operand = self.atom(node.children[0], &environment)?;
                return self.force(operand);
            }
            Op::Primitive(primitive) => {
                let operands = self.atoms(&node.children, &environment)?;
                self.check_all(primitive.signature().operand_kinds(operands.len()).into_iter(), &operands)?;
                return match self.machine.perform(primitive, &operands)? {
                    Performed::Give(result) => give(result),
                    Performed::Raise(exception) => Ok(State::Raise(exception)),
                    Performed::Fail(failure) => Ok(State::Fail(failure)),
                };
            }
            Op::Call { effect, known } => {
                let callee = self.atom(node.children[0], &environment)?;
                let arguments = self.atoms(&node.children[1..], &environment)?;
                return self.call(callee, &arguments, effect, known);
            }
            Op::Case => {
                let scrutinee = self.atom(node.children[0], &environment)?;
                self.machine.select(term, scrutinee, &environment)?
            }
            Op::Bind => {
                self.stack.push(Frame::Bind(term, environment.clone()));
                node.children[1]
            }
            Op::Letrec => self.letrec(node, &environment)?,
            Op::Join { .. } => {
                let height = self.stack.len() as u32;
                let labels: Vec<_> =
                    node.children[1..].iter().map(|point| Value::Label(*point, height)).collect();
                self.bind(&node.binders, &labels, &environment)?;
                node.children[0]
            }
            Op::Jump => match self.atoms(&node.children, &environment)?[..] {
                [Value::Label(point, height), ref arguments @ ..] if height as usize == self.stack.len() => {
                    self.enter_point(point, arguments, &environment)?
                }
                _ => return stuck("a jump is not to a label, or not in tail position"),
            },
            Op::Handle => {
                self.stack.push(Frame::Handler(node.children[1], environment.clone()));
                node.children[0]
            }
            Op::Catch => {
                self.machine.regions.expect_outside("catches")?;
                self.stack.push(Frame::Catch);
                node.children[0]
            }
            Op::Region => {
                self.machine.regions.enter();
                self.stack.push(Frame::Region);
                node.children[0]
            }
            ref other => return stuck(format!("{other:?} is not a Strict expression")),
        };
        Ok(State::Evaluate(next, environment))
    }

    fn atom(&mut self, term: NodeId, environment: &Environment) -> Running<Value> {
        let node = &self.machine.program[term];
        match &node.op {
            Op::Var(_) => Ok(self.machine.look_up(term, environment)),
            Op::Literal(literal) => Ok(self.machine.literal(literal)),
            Op::Construct(id) if node.children.is_empty() => Ok(Value::Constant(*id)),
            other => stuck(format!("{other:?} is not an atom")),
        }
    }

    fn atoms(&mut self, terms: &[NodeId], environment: &Environment) -> Running<Vec<Value>> {
        terms.iter().map(|term| self.atom(*term, environment)).collect()
    }

    fn check_all(&self, kinds: impl ExactSizeIterator<Item = Kind>, values: &[Value]) -> Running<()> {
        if kinds.len() != values.len() {
            return stuck(format!("{} values are given where {} are expected", values.len(), kinds.len()));
        }
        for (expected, value) in kinds.zip(values) {
            let found = match value {
                Value::Word(_) => Kind::Word,
                Value::Float(_) => Kind::Float,
                Value::Label(..) => Kind::Label,
                _ if self.machine.heap.is_thunk(*value) => Kind::Lazy,
                _ => Kind::Value,
            };
            if found != expected && (found, expected) != (Kind::Value, Kind::Lazy) {
                return stuck(format!("the kind {found:?} is given where {expected:?} is expected"));
            }
        }
        Ok(())
    }

    fn check_fields(&self, value: Value) -> Running<()> {
        let Some(Object::Data(id, fields)) = self.machine.heap.object(value) else { return Ok(()) };
        self.check_all(self.machine.program.constructor(*id).fields.iter().copied(), fields)
    }

    fn check_binders(&self, binders: &[Var], values: &[Value]) -> Running<()> {
        self.check_all(binders.iter().map(|var| self.machine.program[*var].kind), values)
    }

    fn bind(&self, binders: &[Var], values: &[Value], environment: &Environment) -> Running<()> {
        self.check_binders(binders, values)?;
        self.machine.assign(binders, values, environment);
        Ok(())
    }

    fn build(&mut self, term: NodeId, environment: &Environment) -> Running<Object> {
        let node = &self.machine.program[term];
        match node.op {
            Op::Function { .. } => Ok(Object::Function(self.machine.close(term, environment), Box::new([]))),
            Op::Delay { .. } => Ok(Object::Thunk(self.machine.close(term, environment))),
            Op::Construct(id) if !node.children.is_empty() => {
                Ok(Object::Data(id, self.atoms(&node.children, environment)?))
            }
            ref other => stuck(format!("{other:?} allocates nothing")),
        }
    }

    fn letrec(&mut self, node: &Node, environment: &Environment) -> Running<NodeId> {
        let addresses = self.machine.allocate_group(&node.binders, environment);
        for (address, rhs) in addresses.iter().zip(&node.children[1..]) {
            self.machine.heap[*address] = self.build(*rhs, environment)?;
        }
        let values: Vec<_> = addresses.into_iter().map(Value::Object).collect();
        self.check_binders(&node.binders, &values)?;
        values.into_iter().try_for_each(|value| self.check_fields(value))?;
        Ok(node.children[0])
    }

    fn enter_point(&self, point: NodeId, arguments: &[Value], environment: &Environment) -> Running<NodeId> {
        let point = &self.machine.program[point];
        if point.op != Op::Point {
            return stuck("a join point or handler is not a `Point`");
        }
        self.bind(&point.binders, arguments, environment)?;
        Ok(point.children[0])
    }

    fn force(&mut self, operand: Value) -> Running<State> {
        self.check_all([Kind::Lazy].into_iter(), &[operand])?;
        match self.machine.force(operand)? {
            Forcing::Ready(value) => give(value),
            Forcing::FailAgain(failure) => Ok(State::Fail(failure)),
            Forcing::Start(thunk, delay, environment) => {
                self.stack.push(Frame::Update(thunk));
                Ok(State::Evaluate(self.machine.program[delay].children[0], environment))
            }
        }
    }

    fn call(&mut self, callee: Value, arguments: &[Value], effect: Effect, known: bool) -> Running<State> {
        let program = self.machine.program;
        let Some(Object::Function(closure, supplied)) = self.machine.heap.object(callee) else {
            return stuck("a callee is not an evaluated function");
        };
        let Node { op: Op::Function { effect: declared, results }, binders, .. } = &program[closure.code]
        else {
            return stuck("a callee's code is not a function");
        };
        let fits = match (known, effect) {
            _ if *declared != effect => false,
            (true, _) => supplied.is_empty(),
            (false, Effect::Effectful) => {
                binders.is_empty() && arguments.is_empty() && results == &[Kind::Lazy]
            }
            (false, Effect::Pure) => {
                !binders.is_empty()
                    && results == &[Kind::Value]
                    && binders.iter().all(|var| program[*var].kind == Kind::Lazy)
            }
        };
        if !fits {
            return stuck("a call does not fit its callee's effect, parameters or results");
        }
        if known {
            self.check_binders(binders, arguments)?;
        } else {
            self.check_all(arguments.iter().map(|_| Kind::Lazy), arguments)?;
        }
        match self.machine.apply(callee, arguments)? {
            Applied::Partial(function) => give(function),
            Applied::Enter { body, environment, surplus } => {
                self.stack.extend((!surplus.is_empty()).then_some(Frame::Arguments(surplus)));
                Ok(State::Evaluate(body, environment))
            }
        }
    }

    fn one_value(&self, results: &[Value]) -> Running<Value> {
        self.check_all([Kind::Value].into_iter(), results)?;
        Ok(results[0])
    }

    fn resume(&mut self, results: &[Value]) -> Running<State> {
        match self.stack.pop() {
            Some(Frame::Bind(bind, environment)) => {
                let node = &self.machine.program[bind];
                self.bind(&node.binders, results, &environment)?;
                Ok(State::Evaluate(node.children[0], environment))
            }
            Some(Frame::Update(thunk)) => {
                self.machine.heap[thunk] = Object::Forced(self.one_value(results)?);
                give(results[0])
            }
            Some(Frame::Arguments(arguments)) => {
                self.call(self.one_value(results)?, &arguments, Effect::Pure, false)
            }
            Some(Frame::Handler(..)) => Ok(State::Return(results.to_vec())),
            Some(Frame::Catch) => {
                self.check_all([Kind::Lazy].into_iter(), results)?;
                give(self.machine.construct(ConstructorId::RETURNED, results.to_vec()))
            }
            Some(Frame::Region) => {
                self.machine.regions.leave();
                give(self.one_value(results)?)
            }
            None => Err(Outcome::Finished),
        }
    }

    fn unwind(&mut self, exception: Value) -> Running<State> {
        match self.stack.pop() {
            Some(Frame::Handler(point, environment)) => {
                Ok(State::Evaluate(self.enter_point(point, &[exception], &environment)?, environment))
            }
            Some(Frame::Bind(..)) => Ok(State::Raise(exception)),
            Some(Frame::Catch) => give(self.machine.construct(ConstructorId::THROWN, vec![exception])),
            Some(Frame::Region) => {
                self.machine.regions.leave();
                Ok(State::Fail(Failure::thrown(exception)))
            }
            Some(_) => stuck("an exception leaves pure code"),
            None => Err(Outcome::UncaughtException),
        }
    }

    /// Gives up the frames as far as the nearest `Catch`.
    fn catch(&mut self, failure: Failure) -> Running<State> {
        while let Some(frame) = self.stack.pop() {
            match frame {
                Frame::Update(thunk) => self.machine.heap[thunk] = Object::Failed(failure),
                Frame::Region => self.machine.regions.leave(),
                Frame::Catch => return give(self.machine.construct(failure.sort, vec![failure.value])),
                _ => {}
            }
        }
        Err(self.machine.uncaught(failure))
    }

    fn collect(&mut self, state: &State) -> Running<()> {
        let mut roots = Roots::default();
        for frame in &self.stack {
            match frame {
                Frame::Bind(_, environment) | Frame::Handler(_, environment) => {
                    roots.add_environment(environment)
                }
                Frame::Update(thunk) => roots.values.push(Value::Object(*thunk)),
                Frame::Arguments(values) => roots.values.extend(values),
                Frame::Catch | Frame::Region => {}
            }
        }
        match state {
            State::Evaluate(_, environment) => roots.add_environment(environment),
            State::Return(values) => roots.values.extend(values),
            State::Force(value) | State::Raise(value) | State::Fail(Failure { value, .. }) => {
                roots.values.push(*value)
            }
        }
        self.machine.collect(roots, size_of_val(&self.stack[..]))
    }
}
