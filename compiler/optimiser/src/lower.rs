//! `lower`: the optimiser's own translation from Core to Strict.
//!
//! The derivation is one step, since the translation has no choices. This must arrive at the same tree
//! as the kernel's; the numbering is settled afterwards, when the pass ends.

use crate::draft::{Draft, deeper};
use purec_certs::{ConstructorId, Effect, Kind, Literal, NodeId, Op, Primitive, Program, Rule, Var};

pub fn run(draft: &mut Draft) {
    let step_at = draft.root;
    let (types, channels, binders) = (draft.types.clone(), draft.channels.clone(), draft.binders.clone());
    let mut translator =
        Translator { core: draft, out: Program { types, channels, binders, ..Program::default() } };
    translator.program();
    *draft = Draft::new(translator.out, true);
    draft.record(step_at, Rule::Lower);
}

/// Something that runs before an expression.
enum Statement {
    Bind(Var, NodeId),
    Unbox(Var, ConstructorId, Op),
}

type Block = Vec<Statement>;

const APPLY: Op = Op::Call { effect: Effect::Pure, known: false };
const RUN: Op = Op::Call { effect: Effect::Effectful, known: false };

fn box_for(kind: Kind) -> Option<ConstructorId> {
    [(Kind::Word, ConstructorId::WORD), (Kind::Float, ConstructorId::FLOAT)]
        .iter()
        .find(|it| it.0 == kind)
        .map(|it| it.1)
}

struct Translator<'a> {
    core: &'a Program,
    out: Program,
}

impl Translator<'_> {
    fn program(&mut self) {
        let (mut main, mut globals, mut thunks) = (self.core.root, Vec::new(), Vec::new());
        while matches!(self.core[main].op, Op::Let | Op::Letrec) {
            globals.extend(&self.core[main].binders);
            thunks.extend(self.core[main].children[1..].iter().map(|&rhs| self.thunk(rhs)));
            main = self.core[main].children[0];
        }
        let body = self.block(|this, block| {
            let action = this.value(main, block);
            this.operation(RUN, [action])
        });
        thunks.insert(0, body);
        self.out.root = self.out.add(Op::Letrec, globals, thunks);
    }

    fn operation(&mut self, op: Op, atoms: impl IntoIterator<Item = Op>) -> NodeId {
        let children: Vec<_> =
            atoms.into_iter().map(|atom| self.out.add(atom, Vec::new(), Vec::new())).collect();
        self.out.add(op, Vec::new(), children)
    }

    fn block(&mut self, build: impl FnOnce(&mut Self, &mut Block) -> NodeId) -> NodeId {
        let mut block = Block::new();
        let last = build(self, &mut block);
        block.into_iter().rfold(last, |rest, statement| match statement {
            Statement::Bind(var, rhs) => self.out.add(Op::Bind, vec![var], vec![rest, rhs]),
            Statement::Unbox(raw, constructor, boxed) => {
                let parts = vec![
                    self.out.add(boxed, vec![], vec![]),
                    self.out.add(Op::Arm(Some(constructor)), vec![raw], vec![rest]),
                ];
                self.out.add(Op::Case, Vec::new(), parts)
            }
        })
    }

    fn name(&mut self, kind: Kind, rhs: NodeId, block: &mut Block) -> Op {
        let var = self.out.declare("t", kind);
        block.push(Statement::Bind(var, rhs));
        Op::Var(var)
    }

    fn named(&mut self, kind: Kind, op: Op, atoms: impl IntoIterator<Item = Op>, block: &mut Block) -> Op {
        let rhs = self.operation(op, atoms);
        self.name(kind, rhs, block)
    }

    fn thunk(&mut self, id: NodeId) -> NodeId {
        let body = self.expression(id);
        self.out.add(Op::Delay { try_first: false }, Vec::new(), vec![body])
    }

    fn suspended(&mut self, id: NodeId, block: &mut Block) -> Op {
        match &self.core[id].op {
            op @ (Op::Var(_) | Op::Literal(Literal::Integer(_) | Literal::String(_))) => op.clone(),
            op @ Op::Construct(_) if self.core[id].children.is_empty() => op.clone(),
            _ => {
                let thunk = self.thunk(id);
                self.name(Kind::Lazy, thunk, block)
            }
        }
    }

    fn value(&mut self, id: NodeId, block: &mut Block) -> Op {
        let rhs = self.expression(id);
        self.name(Kind::Value, rhs, block)
    }

    fn unboxed(&mut self, value: Op, kind: Kind, block: &mut Block) -> Op {
        let Some(constructor) = box_for(kind) else { return value };
        let raw = self.out.declare("t", kind);
        block.push(Statement::Unbox(raw, constructor, value));
        Op::Var(raw)
    }

    fn operands(&mut self, ids: &[NodeId], kinds: &[Kind], block: &mut Block) -> Vec<Op> {
        let mut atoms = Vec::new();
        for (&id, &kind) in ids.iter().zip(kinds) {
            let atom = if kind == Kind::Lazy { self.suspended(id, block) } else { self.value(id, block) };
            atoms.push(self.unboxed(atom, kind, block));
        }
        atoms
    }

    fn primitive(&mut self, primitive: Primitive, atoms: Vec<Op>, block: &mut Block) -> NodeId {
        let signature = primitive.signature();
        let (applied, kind) =
            (self.operation(Op::Primitive(primitive), atoms), signature.result.unwrap_or(Kind::Value));
        let finish = box_for(kind)
            .map(Op::Construct)
            .or((kind == Kind::Lazy && !signature.has_effect()).then_some(Op::Force));
        let Some(finish) = finish else { return applied };
        let result = self.name(kind, applied, block);
        self.operation(finish, [result])
    }

    /// Forces an action, or a function and applies it to `argument`, and runs the action.
    fn perform(&mut self, lazy: &Op, argument: Option<Op>, block: &mut Block) -> NodeId {
        let mut action = self.named(Kind::Value, Op::Force, [lazy.clone()], block);
        if let Some(argument) = argument {
            action = self.named(Kind::Value, APPLY, [action, argument], block);
        }
        self.operation(RUN, [action])
    }

    /// What an action does when it is run.
    fn effects(&mut self, op: &Op, atoms: Vec<Op>, block: &mut Block) -> NodeId {
        match op {
            Op::Ret => self.operation(Op::Return, atoms),
            Op::Catch => {
                let body = self.block(|this, block| this.perform(&atoms[0], None, block));
                self.out.add(Op::Catch, Vec::new(), vec![body])
            }
            Op::Then => {
                let first = self.perform(&atoms[0], None, block);
                let result = self.name(Kind::Lazy, first, block);
                self.perform(&atoms[1], Some(result), block)
            }
            Op::Primitive(primitive) => {
                let kinds = primitive.signature().operand_kinds(atoms.len());
                let mut operands = Vec::new();
                for (atom, kind) in atoms.into_iter().zip(kinds) {
                    let atom = if kind == Kind::Lazy {
                        atom
                    } else {
                        self.named(Kind::Value, Op::Force, [atom], block)
                    };
                    operands.push(self.unboxed(atom, kind, block));
                }
                self.primitive(*primitive, operands, block)
            }
            _ => {
                let exception = self.out.declare("t", Kind::Lazy);
                let body = self.block(|this, block| this.perform(&atoms[0], None, block));
                let handler =
                    self.block(|this, block| this.perform(&atoms[1], Some(Op::Var(exception)), block));
                let point = self.out.add(Op::Point, vec![exception], vec![handler]);
                self.out.add(Op::Handle, Vec::new(), vec![body, point])
            }
        }
    }

    fn expression(&mut self, id: NodeId) -> NodeId {
        deeper(|| self.block(|this, block| this.last(id, block)))
    }

    /// The last part of the translation of a term. The rest goes in `block`.
    fn last(&mut self, id: NodeId, block: &mut Block) -> NodeId {
        let core = self.core;
        let (op, binders, children) = (core[id].op.clone(), core[id].binders.clone(), &core[id].children[..]);
        match op {
            Op::Var(_) => self.operation(Op::Force, [op]),
            Op::Literal(Literal::Word(_)) => self.operation(Op::Construct(ConstructorId::WORD), [op]),
            Op::Literal(Literal::Float(_)) => self.operation(Op::Construct(ConstructorId::FLOAT), [op]),
            Op::Literal(_) | Op::Construct(_) if children.is_empty() => self.operation(Op::Return, [op]),
            Op::Construct(constructor) => {
                let fields = self.operands(children, &core.constructor(constructor).fields, block);
                self.operation(op, fields)
            }
            Op::Primitive(primitive) if !primitive.signature().has_effect() => {
                let atoms =
                    self.operands(children, &primitive.signature().operand_kinds(children.len()), block);
                self.primitive(primitive, atoms, block)
            }
            Op::Case => {
                let scrutinee = self.value(children[0], block);
                let mut parts = vec![self.out.add(scrutinee, Vec::new(), Vec::new())];
                parts.extend(children[1..].iter().map(|&arm| self.expression(arm)));
                self.out.add(op, binders, parts)
            }
            Op::Arm(_) | Op::Let | Op::Letrec | Op::Lambda => {
                let mut parts = vec![self.expression(children[0])];
                parts.extend(children[1..].iter().map(|&rhs| self.thunk(rhs)));
                let op = match op {
                    Op::Let => Op::Bind,
                    Op::Lambda => Op::Function { effect: Effect::Pure, results: vec![Kind::Value] },
                    same => same,
                };
                self.out.add(op, binders, parts)
            }
            Op::Apply => {
                let arguments: Vec<Op> =
                    children[1..].iter().map(|&argument| self.suspended(argument, block)).collect();
                let callee = self.value(children[0], block);
                self.operation(APPLY, std::iter::once(callee).chain(arguments))
            }
            Op::Seq => {
                self.value(children[0], block);
                self.expression(children[1])
            }
            Op::Region => {
                let body = self.block(|this, block| {
                    let action = this.value(children[0], block);
                    let result = this.named(Kind::Lazy, RUN, [action], block);
                    this.operation(Op::Force, [result])
                });
                self.out.add(op, binders, vec![body])
            }
            _ => {
                let atoms = children.iter().map(|&child| self.suspended(child, block)).collect();
                let body = self.block(|this, block| this.effects(&op, atoms, block));
                self.out.add(
                    Op::Function { effect: Effect::Effectful, results: vec![Kind::Lazy] },
                    binders,
                    vec![body],
                )
            }
        }
    }
}
