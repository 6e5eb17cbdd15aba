//! Typed terms to Core. Only the globals that `main` reaches are translated.

mod compact;
mod dictionary;
mod evidence;
mod foreign;
mod literal;
mod matching;

use crate::declare;
use crate::diagnostic::{Result, refuse};
use crate::limits::{self, deeper};
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::syntax::{Text, tuple_size};
use crate::tree::{Block, Shape, Term, Use};
use crate::world::{ConstructorIndex, Meaning, Operation, TypeId, VariableId, World};
use dictionary::{Callee, Dictionaries};
use purec_certs::{Constructor, ConstructorId, DataType, Kind, Literal, NodeId, Op, Primitive, Program, Var};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

struct Translator<'w> {
    world: &'w mut World,
    program: Program,
    /// The Core variable that each variable stands for at this point.
    bound: FxHashMap<VariableId, Var>,
    /// How often each Core variable has been mentioned.
    uses: Vec<u32>,
    /// The globals that have been mentioned but not translated.
    queue: VecDeque<VariableId>,
    globals: Vec<(Var, NodeId)>,
    /// The global that is being translated.
    current: VariableId,
    data_types: FxHashMap<TypeId, u32>,
    dictionaries: Dictionaries,
    /// For each place that a match may fall through to, the nodes that stand for going there.
    exits: Vec<Vec<NodeId>>,
    /// Nodes that were made before it was known what they are.
    replaced: FxHashMap<NodeId, NodeId>,
}

/// The program that runs `main`, a use of `entry`: inside `handler`, if there is one and the program catches anything.
pub fn program(
    world: &mut World,
    entry: VariableId,
    main: &Term,
    handler: Option<VariableId>,
) -> Result<Program> {
    let (program, bound, uses, queue, globals, dictionaries, exits, replaced) = Default::default();
    let built_in = [
        (TypeId::BOOL, ConstructorId::TRUE),
        (TypeId::UNIT, ConstructorId::UNIT),
        (TypeId::LIST, ConstructorId::NIL),
        (TypeId::EXCEPTION, ConstructorId::SUBSCRIPT),
    ];
    let outcome = match world.in_base(Namespace::Types, "Outcome") {
        Some(Entity::Type(id)) => Some((id, ConstructorId::RETURNED)),
        _ => None,
    };
    let data_types =
        built_in.into_iter().chain(outcome).map(|(id, constructor)| (id, constructor.data_type)).collect();
    let current = entry;
    let mut translator = Translator {
        world,
        program,
        bound,
        uses,
        queue,
        globals,
        current,
        data_types,
        dictionaries,
        exits,
        replaced,
    };
    let mut body = translator.term(main)?;
    let mut translated = translator.reachable_globals()?;
    if let Some(handler) = handler {
        if translator.program.nodes.iter().any(|node| node.op == Op::Catch) {
            let handler = translator.variable(handler);
            body = translator.apply(handler, vec![body]);
            translated.extend(translator.reachable_globals()?);
        } else {
            while translator.end_at_exceptions()? {
                translated.extend(translator.reachable_globals()?);
            }
        }
    }
    translator.define_dictionaries();
    translated.sort_unstable();
    let globals = translated.into_iter().map(|(variable, node)| (translator.bound[&variable], node));
    let (binders, definitions): (Vec<_>, Vec<_>) = globals.chain(translator.globals).unzip();
    let mut program = translator.program;
    program.root = program.add(Op::Letrec, binders, [body].into_iter().chain(definitions));
    Ok(compact::compact(program, &translator.replaced))
}

impl Translator<'_> {
    /// Translates the globals that have been mentioned, and those that they mention.
    fn reachable_globals(&mut self) -> Result<Vec<(VariableId, NodeId)>> {
        let mut translated = Vec::new();
        while let Some(variable) = self.queue.pop_front() {
            declare::complete(self.world, variable)?;
            let Meaning::Global(term) = self.world[variable].meaning.clone() else {
                unreachable!("a variable that nothing binds is a global")
            };
            self.current = variable;
            translated.push((variable, self.definition(variable, &term)?));
        }
        Ok(translated)
    }

    /// Where nothing is caught, an exception can end the program on the spot, which spares it a handler.
    /// Says whether it found any.
    fn end_at_exceptions(&mut self) -> Result<bool> {
        let count = self.program.nodes.len();
        for index in 0..count {
            let ending = match self.program.nodes[index].op {
                Op::Primitive(Primitive::Raise) => "uncaught",
                Op::Primitive(Primitive::Throw) => "uncaughtPurely",
                _ => continue,
            };
            let ending = self.world.known(ending, Span::default())?;
            let ending = self.variable(ending);
            self.program.nodes[index].op = Op::Apply;
            self.program.nodes[index].children.insert(0, ending);
        }
        Ok(self.program.nodes.len() > count)
    }

    fn node(&mut self, op: Op, children: Vec<NodeId>) -> NodeId {
        self.program.add(op, Vec::new(), children)
    }

    fn check_size(&self, span: Span) -> Result<()> {
        if self.program.nodes.len().max(self.program.binders.len()) > limits::NODES {
            return refuse(
                span,
                format!("by here, the program's Core has more than {} nodes", limits::NODES),
            );
        }
        Ok(())
    }

    fn fresh(&mut self, name: impl Into<Text>) -> Var {
        self.uses.push(0);
        self.program.declare(name, Kind::Lazy)
    }

    fn bind(&mut self, variable: VariableId) -> Var {
        let var = self.fresh(self.world[variable].name.clone());
        self.bound.insert(variable, var);
        var
    }

    fn mention(&mut self, var: Var) -> NodeId {
        self.uses[var.index()] += 1;
        self.node(Op::Var(var), Vec::new())
    }

    /// A variable that is not bound yet is a global, which is now reachable.
    fn var_of(&mut self, variable: VariableId) -> Var {
        self.bound.get(&variable).copied().unwrap_or_else(|| {
            self.queue.push_back(variable);
            self.bind(variable)
        })
    }

    fn variable(&mut self, variable: VariableId) -> NodeId {
        let var = self.var_of(variable);
        self.mention(var)
    }

    fn apply(&mut self, function: NodeId, mut arguments: Vec<NodeId>) -> NodeId {
        if arguments.is_empty() {
            return function;
        }
        arguments.insert(0, function);
        self.node(Op::Apply, arguments)
    }

    fn lambda(&mut self, parameters: Vec<Var>, body: NodeId) -> NodeId {
        if parameters.is_empty() { body } else { self.program.add(Op::Lambda, parameters, vec![body]) }
    }

    fn nullary(&mut self, constructor: ConstructorId) -> NodeId {
        self.node(Op::Construct(constructor), Vec::new())
    }

    fn branch(&mut self, test: NodeId, if_true: NodeId, if_false: NodeId) -> NodeId {
        let if_false = self.node(Op::Arm(Some(ConstructorId::FALSE)), vec![if_false]);
        let if_true = self.node(Op::Arm(Some(ConstructorId::TRUE)), vec![if_true]);
        self.node(Op::Case, vec![test, if_false, if_true])
    }

    fn failure(&mut self, message: &str) -> NodeId {
        let message = self.node(Op::Literal(Literal::String(message.as_bytes().into())), Vec::new());
        self.node(Op::Primitive(Primitive::Fail), vec![message])
    }

    /// A type enters the program's table when one of its constructors is first used.
    fn constructor_id(&mut self, index: ConstructorIndex) -> ConstructorId {
        let (world, owner) = (&*self.world, self.world[index].owner);
        let data_type = *self.data_types.entry(owner).or_insert_with(|| {
            let spelled = |name: &str| tuple_size(name).map_or(name.into(), |size| format!("Tuple{size}"));
            let constructors = world[owner].constructors.iter().map(|each| {
                let fields = world[*each]
                    .fields
                    .iter()
                    .map(|field| if field.strict { Kind::Value } else { Kind::Lazy });
                let dictionaries = world[*each].context.iter().map(|_| Kind::Lazy);
                Constructor {
                    name: spelled(&world[*each].name),
                    fields: dictionaries.chain(fields).collect(),
                }
            });
            self.program
                .types
                .push(DataType { name: spelled(&world[owner].name), constructors: constructors.collect() });
            self.program.types.len() as u32 - 1
        });
        ConstructorId { data_type, tag: world[index].tag }
    }

    /// A binding's right side. Its dictionaries and its parameters share one lambda.
    fn definition(&mut self, variable: VariableId, term: &Term) -> Result<NodeId> {
        self.abstracted(&self.world[variable].dictionaries.clone(), term)
    }

    fn abstracted(&mut self, dictionaries: &[VariableId], term: &Term) -> Result<NodeId> {
        let mut parameters: Vec<_> = dictionaries.iter().map(|each| self.bind(*each)).collect();
        let body = match &term.unwrapped().shape {
            Shape::Function(clauses) => {
                let own: Vec<_> = (0..clauses.arity()).map(|column| self.subject(clauses, column)).collect();
                parameters.extend(&own);
                self.clauses(&own, clauses)?
            }
            _ => self.term(term.unwrapped())?,
        };
        let body = self.given(dictionaries, body)?;
        Ok(self.lambda(parameters, body))
    }

    /// One `Letrec` for the whole block, around what `body` makes.
    fn block(&mut self, block: &Block, body: impl FnOnce(&mut Self) -> Result<NodeId>) -> Result<NodeId> {
        let mut bindings: Vec<_> = block.groups.iter().flat_map(|group| &group.bindings).collect();
        if bindings.is_empty() {
            return body(self);
        }
        bindings.sort_by_key(|binding| binding.variable);
        let binders: Vec<_> = bindings.iter().map(|binding| self.bind(binding.variable)).collect();
        let mut children = vec![NodeId(0)];
        for binding in bindings {
            children.push(deeper(|| self.definition(binding.variable, &binding.term))?);
        }
        children[0] = body(self)?;
        for forced in block.forced.iter().rev() {
            let forced = self.variable(*forced);
            children[0] = self.node(Op::Seq, vec![forced, children[0]]);
        }
        Ok(self.program.add(Op::Letrec, binders, children))
    }

    fn terms(&mut self, terms: &[Term]) -> Result<Vec<NodeId>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &Term) -> Result<NodeId> {
        self.applied(term, Vec::new())
    }

    fn applied(&mut self, term: &Term, arguments: Vec<NodeId>) -> Result<NodeId> {
        self.check_size(term.span)?;
        deeper(|| {
            let function = match &term.shape {
                Shape::Use(used) if let Some(placed) = self.placed_failure(used, term.span)? => placed,
                Shape::Use(used) => return self.call(used, arguments),
                Shape::Constructor(constructor) => return Ok(self.construct(*constructor, arguments)),
                Shape::Apply(function, own) if let Some(message) = self.error_message(function, own) => {
                    self.failure(&message)
                }
                Shape::Apply(function, own) => {
                    let mut all = self.terms(own)?;
                    all.extend(arguments);
                    return self.applied(function, all);
                }
                Shape::Constant(literal, _) => self.node(Op::Literal(literal.clone()), Vec::new()),
                Shape::Characters(codes) => self.characters(codes, term.span)?,
                Shape::Number(number) => self.number(number, term.span)?,
                Shape::Function(_) => self.abstracted(&[], term)?,
                Shape::Abstract(dictionaries, inner) => self.abstracted(dictionaries, inner)?,
                Shape::Case(scrutinee, clauses) => self.case(scrutinee, clauses)?,
                Shape::If(parts) => {
                    let parts = self.terms(&**parts)?;
                    self.branch(parts[0], parts[1], parts[2])
                }
                Shape::Annotated(block, used) if self.world[used.variable].dictionaries.is_empty() => {
                    return self.applied(&block.groups[0].bindings[0].term, arguments);
                }
                Shape::Annotated(block, used) => self.block(block, |this| this.call(used, Vec::new()))?,
                Shape::Let(block, body) => self.block(block, |this| this.term(body))?,
                Shape::List(elements) => {
                    let elements = self.terms(elements)?;
                    self.list(elements)
                }
                Shape::Failure(message) => self.failure(message),
                Shape::Evidence(evidence) => self.dictionary(*evidence)?,
                Shape::Dictionary
                | Shape::Type(..)
                | Shape::Implicit(_)
                | Shape::BindImplicit(..)
                | Shape::Coerced(..) => {
                    unreachable!("the type checker rewrites these")
                }
            };
            Ok(self.apply(function, arguments))
        })
    }

    fn list(&mut self, elements: Vec<NodeId>) -> NodeId {
        let end = self.nullary(ConstructorId::NIL);
        elements
            .into_iter()
            .rfold(end, |tail, head| self.node(Op::Construct(ConstructorId::CONS), vec![head, tail]))
    }

    fn construct(&mut self, constructor: ConstructorIndex, arguments: Vec<NodeId>) -> NodeId {
        if self.world[self.world[constructor].owner].is_newtype {
            return self.saturate(&Operation::Cast, 1, arguments);
        }
        let operation = Operation::Core(Op::Construct(self.constructor_id(constructor)));
        self.saturate(&operation, self.world[constructor].stored(), arguments)
    }

    fn call(&mut self, used: &Use, arguments: Vec<NodeId>) -> Result<NodeId> {
        let (function, mut dictionaries) = match self.callee(used)? {
            Callee::Operation(operation, arity) => return Ok(self.saturate(&operation, arity, arguments)),
            Callee::Function(function, dictionaries) => (function, dictionaries),
        };
        dictionaries.extend(arguments);
        Ok(self.apply(function, dictionaries))
    }

    /// An operation applied to any number of arguments. With too few, they are passed to a lambda,
    /// so that all later calls share them.
    fn saturate(&mut self, operation: &Operation, arity: usize, mut arguments: Vec<NodeId>) -> NodeId {
        if arguments.len() >= arity {
            let extra = arguments.split_off(arity);
            let result = self.operation(operation, arguments);
            return self.apply(result, extra);
        }
        let parameters: Vec<_> = (0..arity).map(|_| self.fresh("operand")).collect();
        let operands = parameters.iter().map(|parameter| self.mention(*parameter)).collect();
        let body = self.operation(operation, operands);
        let function = self.lambda(parameters, body);
        self.apply(function, arguments)
    }

    fn operation(&mut self, operation: &Operation, operands: Vec<NodeId>) -> NodeId {
        match operation {
            Operation::Core(op) => self.node(op.clone(), operands),
            Operation::Not(op) => {
                let test = self.node(op.clone(), operands);
                let (if_true, if_false) =
                    (self.nullary(ConstructorId::FALSE), self.nullary(ConstructorId::TRUE));
                self.branch(test, if_true, if_false)
            }
            Operation::Message(name) => {
                let channels = &mut self.program.channels;
                let channel = channels.iter().position(|channel| **channel == **name).unwrap_or_else(|| {
                    channels.push(name.to_string());
                    channels.len() - 1
                });
                self.node(Op::Primitive(Primitive::Message(channel as u32)), operands)
            }
            Operation::Address(symbol) => self.address_of(symbol),
            Operation::Foreign(call) => self.foreign_call(call, operands),
            Operation::Cast => operands[0],
            Operation::Next => {
                let ignored = self.fresh("_");
                let continuation = self.lambda(vec![ignored], operands[1]);
                self.node(Op::Then, vec![operands[0], continuation])
            }
        }
    }
}
