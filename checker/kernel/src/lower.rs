//! The direct translation from Core to Strict.
//!
//! Write `⟦e⟧` for the Strict expression that evaluates `e` to weak head normal form. A lazy position
//! gets the atom itself if `e` is one, and otherwise a variable bound to `delay ⟦e⟧`. An action is an
//! effectful function of no arguments; its arguments are delayed outside it, so that running it twice
//! shares them. The bindings at the top of the program become the globals.

use crate::violation::{Violation, require};
use purec_certs::{ConstructorId, Effect, Kind, Literal, Node, NodeId, Op, Primitive, Program, Var};

/// What a wide node may add for each operand. Allowing for it first keeps one node from exhausting memory.
const NODES_PER_OPERAND: usize = 10;

pub fn lower(core: &Program, preorder: &[NodeId], most_nodes: usize) -> Result<Program, Violation> {
    let (types, channels, binders) = (core.types.clone(), core.channels.clone(), core.binders.clone());
    let strict = Program { types, channels, binders, nodes: Vec::new(), root: NodeId(0) };
    let mut lowering =
        Lowering { core, strict, done: vec![NodeId(0); core.nodes.len()], pending: Vec::new() };
    for &id in preorder.iter().rev() {
        let needed = lowering.strict.nodes.len() + NODES_PER_OPERAND * core[id].children.len();
        require(needed <= most_nodes, Violation::TooManyNodes)?;
        lowering.done[id.index()] = lowering.expression(id);
    }
    Ok(lowering.program())
}

struct Lowering<'a> {
    core: &'a Program,
    strict: Program,
    /// `⟦e⟧` for each Core node below the current one. Each is used at most once.
    done: Vec<NodeId>,
    /// What is still to be put around the current expression: operators and their first parts.
    pending: Vec<(Op, Var, NodeId)>,
}

impl Lowering<'_> {
    fn add(&mut self, op: Op, children: &[NodeId]) -> NodeId {
        self.strict.add(op, Vec::new(), children.to_vec())
    }

    /// Binds the result of `rhs` before the current expression, and gives a use of it.
    fn bind(&mut self, kind: Kind, rhs: NodeId) -> NodeId {
        let var = self.strict.declare("t", kind);
        self.pending.push((Op::Bind, var, rhs));
        self.add(Op::Var(var), &[])
    }

    /// Puts the bindings made since there were `mark` of them around `body`.
    fn close(&mut self, mark: usize, mut body: NodeId) -> NodeId {
        for (op, var, first) in self.pending.split_off(mark).into_iter().rev() {
            body = match op {
                Op::Bind => self.strict.add(op, vec![var], vec![body, first]),
                _ => {
                    let arm = self.strict.add(op, vec![var], vec![body]);
                    self.add(Op::Case, &[first, arm])
                }
            };
        }
        body
    }

    fn delay(&mut self, id: NodeId) -> NodeId {
        self.add(Op::Delay { try_first: false }, &[self.done[id.index()]])
    }

    fn lazy(&mut self, id: NodeId) -> NodeId {
        let Node { op, children, .. } = &self.core[id];
        let boxed = matches!(op, Op::Literal(Literal::Word(_) | Literal::Float(_)));
        if matches!(op, Op::Var(_) | Op::Literal(_) | Op::Construct(_)) && children.is_empty() && !boxed {
            return self.add(op.clone(), &[]);
        }
        let thunk = self.delay(id);
        self.bind(Kind::Lazy, thunk)
    }

    /// Evaluates `expression` as far as `kind` asks, and gives an atom of that kind.
    fn operand(&mut self, expression: NodeId, kind: Kind) -> NodeId {
        let value = self.bind(Kind::Value, expression);
        let Some(constructor) = box_of(kind) else { return value };
        let raw = self.strict.declare("t", kind);
        self.pending.push((Op::Arm(Some(constructor)), raw, value));
        self.add(Op::Var(raw), &[])
    }

    fn operands(&mut self, ids: &[NodeId], kinds: &[Kind]) -> Vec<NodeId> {
        let operand = |(&id, &kind): (&NodeId, &Kind)| match kind {
            Kind::Lazy => self.lazy(id),
            _ => self.operand(self.done[id.index()], kind),
        };
        ids.iter().zip(kinds).map(operand).collect()
    }

    /// Applies a primitive to atoms, and boxes a raw result.
    fn primitive(&mut self, primitive: Primitive, atoms: &[NodeId]) -> NodeId {
        let applied = self.add(Op::Primitive(primitive), atoms);
        match primitive.signature().result.and_then(|kind| Some((kind, box_of(kind)?))) {
            Some((kind, constructor)) => {
                let raw = self.bind(kind, applied);
                self.add(Op::Construct(constructor), &[raw])
            }
            None => applied,
        }
    }

    fn force(&mut self, atom: NodeId) -> NodeId {
        self.add(Op::Force, &[atom])
    }

    /// Runs the action that `expression` evaluates to.
    fn run(&mut self, expression: NodeId) -> NodeId {
        let action = self.bind(Kind::Value, expression);
        self.add(Op::Call { effect: Effect::Effectful, known: false }, &[action])
    }

    /// Applies the lazy atom `function` to the atom `argument`, and runs the action that it gives.
    fn run_applied(&mut self, function: NodeId, argument: NodeId) -> NodeId {
        let forced = self.force(function);
        let function = self.bind(Kind::Value, forced);
        let applied = self.add(Op::Call { effect: Effect::Pure, known: false }, &[function, argument]);
        self.run(applied)
    }

    fn action(&mut self, op: &Op, children: &[NodeId]) -> NodeId {
        let arguments: Vec<NodeId> = children.iter().map(|&child| self.lazy(child)).collect();
        let mark = self.pending.len();
        let last = match op {
            Op::Primitive(primitive) => {
                let kinds = primitive.signature().operand_kinds(arguments.len());
                let operand = |(&atom, kind): (&NodeId, Kind)| {
                    if kind == Kind::Lazy {
                        return atom;
                    }
                    let forced = self.force(atom);
                    self.operand(forced, kind)
                };
                let atoms: Vec<NodeId> = arguments.iter().zip(kinds).map(operand).collect();
                self.primitive(*primitive, &atoms)
            }
            Op::Ret => self.add(Op::Return, &arguments),
            Op::Catch => {
                let forced = self.force(arguments[0]);
                let ran = self.run(forced);
                let body = self.close(mark, ran);
                self.add(Op::Catch, &[body])
            }
            _ => {
                let first = self.force(arguments[0]);
                let first = self.run(first);
                if *op == Op::Then {
                    let result = self.bind(Kind::Lazy, first);
                    self.run_applied(arguments[1], result)
                } else {
                    let body = self.close(mark, first);
                    let exception = self.strict.declare("t", Kind::Lazy);
                    let argument = self.add(Op::Var(exception), &[]);
                    let handler = self.run_applied(arguments[1], argument);
                    let handler = self.close(mark, handler);
                    let point = self.strict.add(Op::Point, vec![exception], vec![handler]);
                    self.add(Op::Handle, &[body, point])
                }
            }
        };
        let body = self.close(mark, last);
        self.add(Op::Function { effect: Effect::Effectful, results: vec![Kind::Lazy] }, &[body])
    }

    /// `⟦e⟧`, given that of each child.
    fn expression(&mut self, id: NodeId) -> NodeId {
        let Node { op, binders, children } = &self.core[id];
        let first = children.first().map_or(NodeId(0), |child| self.done[child.index()]);
        let last = match op {
            Op::Var(_) => {
                let atom = self.lazy(id);
                self.force(atom)
            }
            Op::Literal(_) | Op::Construct(_) if children.is_empty() => {
                let atom = self.add(op.clone(), &[]);
                let wrapper = crate::form::atom_kind(&self.strict, atom).and_then(box_of);
                self.add(wrapper.map_or(Op::Return, Op::Construct), &[atom])
            }
            Op::Construct(constructor) => {
                let fields = self.operands(children, &self.core.constructor(*constructor).fields);
                self.add(op.clone(), &fields)
            }
            Op::Primitive(primitive) if !primitive.signature().has_effect() => {
                let atoms = self.operands(children, &primitive.signature().operand_kinds(children.len()));
                let applied = self.primitive(*primitive, &atoms);
                if primitive.signature().result == Some(Kind::Lazy) {
                    let result = self.bind(Kind::Lazy, applied);
                    self.force(result)
                } else {
                    applied
                }
            }
            Op::Case => {
                let mut parts = vec![self.bind(Kind::Value, first)];
                parts.extend(children[1..].iter().map(|arm| self.done[arm.index()]));
                self.add(Op::Case, &parts)
            }
            Op::Arm(_) => self.strict.add(op.clone(), binders.clone(), vec![first]),
            Op::Let | Op::Letrec => {
                let mut parts = vec![first];
                parts.extend(children[1..].iter().map(|&rhs| self.delay(rhs)));
                self.strict.add(if *op == Op::Let { Op::Bind } else { Op::Letrec }, binders.clone(), parts)
            }
            Op::Lambda => {
                let function = Op::Function { effect: Effect::Pure, results: vec![Kind::Value] };
                self.strict.add(function, binders.clone(), vec![first])
            }
            Op::Apply => {
                let mut parts: Vec<NodeId> =
                    children[1..].iter().map(|&argument| self.lazy(argument)).collect();
                parts.insert(0, self.bind(Kind::Value, first));
                self.add(Op::Call { effect: Effect::Pure, known: false }, &parts)
            }
            Op::Seq => {
                self.bind(Kind::Value, first);
                self.done[children[1].index()]
            }
            Op::Region => {
                let ran = self.run(first);
                let result = self.bind(Kind::Lazy, ran);
                let forced = self.force(result);
                let body = self.close(0, forced);
                self.add(Op::Region, &[body])
            }
            _ => self.action(op, children),
        };
        self.close(0, last)
    }

    fn program(mut self) -> Program {
        let (mut globals, mut parts, mut top) = (Vec::new(), vec![NodeId(0)], self.core.root);
        while let Node { op: Op::Let | Op::Letrec, binders, children } = &self.core[top] {
            globals.extend(binders);
            parts.extend(&self.strict[self.done[top.index()]].children[1..]);
            top = children[0];
        }
        let main = self.run(self.done[top.index()]);
        parts[0] = self.close(0, main);
        self.strict.root = self.strict.add(Op::Letrec, globals, parts);
        self.strict
    }
}

fn box_of(kind: Kind) -> Option<ConstructorId> {
    match kind {
        Kind::Word => Some(ConstructorId::WORD),
        Kind::Float => Some(ConstructorId::FLOAT),
        _ => None,
    }
}
