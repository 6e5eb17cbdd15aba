//! Well-formedness: a program is a tree, each variable is bound once and used in scope, each node has
//! its operator's shape, and in Strict the kinds, effects and tail positions agree.
//!
//! Every rule keeps a program well formed, and may assume it. It is checked again after each pass.

use crate::tree::{LARGEST_PROGRAM, MAX_NODES};
use crate::violation::{Violation, require};
use purec_certs::{
    ConstructorId, DataType, Effect, Kind, Language, List, Literal, Node, NodeId, Op, Primitive, Program, Var,
};

/// The most results that an expression may give. Checking each call and tail costs as much.
pub const MAX_RESULTS: usize = 256;

/// Whether something of kind `actual` may stand where `expected` is wanted.
pub fn fits(actual: Kind, expected: Kind) -> bool {
    actual == expected || (actual, expected) == (Kind::Value, Kind::Lazy)
}

/// The kind of an atom, or `None` for any other node.
pub fn atom_kind(program: &Program, id: NodeId) -> Option<Kind> {
    match &program[id].op {
        Op::Var(var) => Some(program[*var].kind),
        Op::Literal(Literal::Word(_)) => Some(Kind::Word),
        Op::Literal(Literal::Float(_)) => Some(Kind::Float),
        Op::Literal(_) | Op::Construct(_) if program[id].children.is_empty() => Some(Kind::Value),
        _ => None,
    }
}

pub fn kinds(program: &Program, variables: &[Var]) -> List<Kind> {
    variables.iter().map(|&var| program[var].kind).collect()
}

fn one(kind: Kind) -> List<Kind> {
    List::from_slice(&[kind])
}

/// What an unknown call gives: a value, or the possibly unevaluated result of an action.
pub fn plain_result(effect: Effect) -> Kind {
    if effect == Effect::Pure { Kind::Value } else { Kind::Lazy }
}

/// Whether a `Function` follows the convention of unknown calls.
pub fn is_plain(program: &Program, function: &Node) -> bool {
    let Op::Function { effect, results } = &function.op else { return false };
    *results == [plain_result(*effect)]
        && function.binders.is_empty() == (*effect == Effect::Effectful)
        && function.binders.iter().all(|&var| program[var].kind == Kind::Lazy)
}

pub fn is_allocation(node: &Node) -> bool {
    matches!(node.op, Op::Function { .. } | Op::Delay { .. })
        || matches!(node.op, Op::Construct(_)) && !node.children.is_empty()
}

/// Whether the binders of a node are in scope in its child number `slot`.
pub fn binds_in(op: &Op, slot: usize) -> bool {
    slot == 0 || matches!(op, Op::Letrec | Op::Join { recursive: true })
}

/// The right-hand side that defines the binder number `index` of a node, and that binder alone.
pub fn right_hand_side(node: &Node, index: usize) -> Option<NodeId> {
    match node.op {
        Op::Letrec | Op::Join { .. } => Some(node.children[index + 1]),
        Op::Let | Op::Bind if node.binders.len() == 1 => Some(node.children[1]),
        _ => None,
    }
}

pub fn check_form(program: &Program, language: Language) -> Result<(), Violation> {
    check_types(&program.types, language)?;
    let form = Form::scan(program, language)?;
    for &id in &form.preorder {
        match program[id].op {
            Op::Var(var) => require(form.in_scope(var, id), Violation::OutOfScope(var))?,
            Op::Case => require(arms_cover(program, &program[id].children[1..]), Violation::BadArms(id))?,
            _ => {}
        }
    }
    require(!matches!(program[program.root].op, Op::Arm(_)), Violation::Malformed(program.root))?;
    if language == Language::Strict { form.check_strict() } else { Ok(()) }
}

/// Strict may have marked fields of the built-in list as evaluated, so there only Core compares them.
/// Format 1 lacks the last built-in type.
fn check_types(types: &[DataType], language: Language) -> Result<(), Violation> {
    let built_in = &DataType::built_in()[..ConstructorId::RETURNED.data_type as usize];
    let declared = types.iter().skip(built_in.len()).flat_map(|data_type| &data_type.constructors);
    // A step may declare a variable for each field.
    require(declared.clone().all(|it| it.fields.len() <= MAX_NODES / 4), Violation::TooManyNodes)?;
    let boxed = declared.flat_map(|constructor| &constructor.fields).all(|&kind| fits(kind, Kind::Lazy));
    require(boxed && (language == Language::Strict || types.starts_with(built_in)), Violation::BadTypes)
}

fn field_count(program: &Program, id: ConstructorId, language: Language) -> Option<usize> {
    let constructor = program.types.get(id.data_type as usize)?.constructors.get(id.tag as usize)?;
    let raw = [ConstructorId::WORD, ConstructorId::FLOAT].contains(&id);
    (!raw || language == Language::Strict).then_some(constructor.fields.len())
}

/// Whether the operator belongs to the language, and has the right number of binders and children.
fn has_shape(program: &Program, id: NodeId, language: Language) -> bool {
    let Node { op, binders, children } = &program[id];
    let (core, bound, count) = (language == Language::Core, binders.len(), children.len());
    let counts = match op {
        Op::Var(_) | Op::Literal(_) => bound == 0 && count == 0,
        Op::Construct(id) => bound == 0 && field_count(program, *id, language) == Some(count),
        Op::Primitive(Primitive::Message(channel)) if *channel as usize >= program.channels.len() => false,
        Op::Primitive(primitive) => bound == 0 && primitive.signature().operand_kinds(count).len() == count,
        Op::Case => bound == 0 && count >= 2,
        Op::Arm(id) => {
            count == 1 && id.map_or(Some(0), |id| field_count(program, id, language)) == Some(bound)
        }
        Op::Letrec => count == bound + 1,
        Op::Handle => bound == 0 && count == 2,
        Op::Region => bound == 0 && count == 1,
        Op::Catch => bound == 0 && count == 1 && program.has_outcome(),
        Op::Lambda => core && bound >= 1 && count == 1,
        Op::Apply => core && bound == 0 && count >= 2,
        Op::Let => core && bound == 1 && count == 2,
        Op::Seq | Op::Then => core && bound == 0 && count == 2,
        Op::Ret => core && bound == 0 && count == 1,
        Op::Bind => !core && bound <= MAX_RESULTS && count == 2,
        Op::Return => !core && bound == 0,
        Op::Function { results, .. } => !core && results.len() <= MAX_RESULTS && count == 1,
        Op::Point => !core && count == 1,
        Op::Call { .. } | Op::Jump => !core && bound == 0 && count >= 1,
        Op::Delay { .. } | Op::Force => !core && bound == 0 && count == 1,
        Op::Join { .. } => !core && count == bound + 1,
    };
    let child_fits = |(slot, &child): (usize, &NodeId)| {
        let point = slot > 0 && !core && matches!(op, Op::Join { .. } | Op::Handle);
        matches!(program[child].op, Op::Arm(_)) == (slot > 0 && *op == Op::Case)
            && (program[child].op == Op::Point) == point
    };
    let binder_fits = |&var: &Var| match program[var].kind {
        Kind::Lazy if core => true,
        kind => !core && (kind == Kind::Label) == matches!(op, Op::Join { .. }),
    };
    counts && children.iter().enumerate().all(child_fits) && binders.iter().all(binder_fits)
}

fn arms_cover(program: &Program, arms: &[NodeId]) -> bool {
    let pattern = |&arm: &NodeId| if let Op::Arm(id) = program[arm].op { id } else { None };
    let named: Vec<ConstructorId> = arms.iter().map_while(pattern).collect();
    let rising =
        named.windows(2).all(|pair| pair[0].data_type == pair[1].data_type && pair[0].tag < pair[1].tag);
    let complete = named.first().is_some_and(|&first| program.family(first).len() == named.len());
    rising && (named.len() + 1 == arms.len() || named.len() == arms.len() && complete)
}

/// What the surroundings of a Strict expression ask of it.
#[derive(Clone, Copy)]
struct Context {
    /// The largest expression that this one is in tail position of.
    tail_of: NodeId,
    /// The node that receives the results.
    receiver: NodeId,
    effect: Effect,
}

struct Form<'a> {
    program: &'a Program,
    preorder: Vec<NodeId>,
    /// For each node, the positions in `preorder` of its subtree.
    spans: Vec<(u32, u32)>,
    sites: Vec<Option<(NodeId, u32)>>,
    /// For each node, whether it is a plain function.
    plain: Vec<bool>,
}

impl<'a> Form<'a> {
    /// Checks the indices and shapes, and that nothing is shared or bound twice.
    fn scan(program: &'a Program, language: Language) -> Result<Self, Violation> {
        require(program.nodes.len().max(program.binders.len()) <= LARGEST_PROGRAM, Violation::TooManyNodes)?;
        let (mut spans, mut sites) = (vec![(0, 0); program.nodes.len()], vec![None; program.binders.len()]);
        let (mut preorder, mut pending) = (Vec::new(), vec![program.root]);
        while let Some(id) = pending.pop() {
            let node = program.nodes.get(id.index()).ok_or(Violation::NoSuchNode(id))?;
            require(spans[id.index()] == (0, 0), Violation::SharedNode(id))?;
            spans[id.index()] = (preorder.len() as u32, preorder.len() as u32 + 1);
            preorder.push(id);
            for (index, &var) in (0..).zip(&node.binders) {
                let site = sites.get_mut(var.index()).ok_or(Violation::NoSuchVariable(var))?;
                require(site.replace((id, index)).is_none(), Violation::BoundTwice(var))?;
            }
            pending.extend(node.children.iter().rev());
        }
        let mut plain = vec![false; program.nodes.len()];
        for &id in preorder.iter().rev() {
            require(has_shape(program, id, language), Violation::Malformed(id))?;
            plain[id.index()] = is_plain(program, &program[id]);
            if let Some(last) = program[id].children.last() {
                spans[id.index()].1 = spans[last.index()].1;
            }
        }
        Ok(Form { program, preorder, spans, sites, plain })
    }

    fn in_scope(&self, var: Var, at: NodeId) -> bool {
        let Some(&Some((site, _))) = self.sites.get(var.index()) else { return false };
        let node = &self.program[site];
        let (start, end) = self.spans[if binds_in(&node.op, 1) { site } else { node.children[0] }.index()];
        (start..end).contains(&self.spans[at.index()].0)
    }

    /// The variable that a node uses, the node that binds it, and its right-hand side.
    fn definition(&self, id: NodeId) -> Option<(Var, NodeId, NodeId)> {
        let Op::Var(var) = self.program[id].op else { return None };
        let (site, index) = self.sites[var.index()]?;
        Some((var, site, right_hand_side(&self.program[site], index as usize)?))
    }

    fn operands(&self, at: NodeId, atoms: &[NodeId], expected: &[Kind]) -> Result<(), Violation> {
        require(atoms.len() == expected.len(), Violation::WrongCall(at))?;
        atoms.iter().zip(expected).try_for_each(|(&atom, &expected)| {
            let kind = atom_kind(self.program, atom).ok_or(Violation::Malformed(at))?;
            require(fits(kind, expected), Violation::WrongKind(atom))?;
            match self.definition(atom) {
                Some((var, _, rhs)) if matches!(self.program[rhs].op, Op::Function { .. }) => {
                    require(self.plain[rhs.index()], Violation::Escapes(var))
                }
                _ => Ok(()),
            }
        })
    }

    /// The kinds of the results that a node receives.
    fn wanted(&self, receiver: NodeId) -> List<Kind> {
        match &self.program[receiver].op {
            Op::Bind => kinds(self.program, &self.program[receiver].binders),
            Op::Function { results, .. } => List::from_slice(results),
            Op::Letrec | Op::Catch => one(Kind::Lazy),
            _ => one(Kind::Value),
        }
    }

    fn check_strict(&self) -> Result<(), Violation> {
        let (program, root) = (self.program, self.program.root);
        require(program[root].op == Op::Letrec, Violation::Malformed(root))?;
        let (mut tails_of, mut named) = (vec![root; program.nodes.len()], vec![false; program.nodes.len()]);
        let mut pending = vec![(root, Context { tail_of: root, receiver: root, effect: Effect::Effectful })];
        while let Some((id, context)) = pending.pop() {
            tails_of[id.index()] = context.tail_of;
            let Node { op, binders, children } = &program[id];
            let inner = |body, effect| (body, Context { tail_of: body, receiver: id, effect });
            let effectful = require(context.effect == Effect::Effectful, Violation::EffectInPureCode(id));
            let gives = match op {
                Op::Bind => {
                    named[children[1].index()] = true;
                    pending.extend([inner(children[1], context.effect), (children[0], context)]);
                    None
                }
                Op::Letrec => {
                    for (&var, &rhs) in binders.iter().zip(&children[1..]).rev() {
                        require(is_allocation(&program[rhs]), Violation::Malformed(id))?;
                        require(
                            fits(allocated_kind(&program[rhs]), program[var].kind),
                            Violation::WrongKind(rhs),
                        )?;
                        named[rhs.index()] = true;
                        pending.push((rhs, Context { receiver: id, ..context }));
                    }
                    pending.push((children[0], context));
                    None
                }
                Op::Case => {
                    self.operands(id, &children[..1], &[Kind::Value])?;
                    pending.extend(children[1..].iter().rev().map(|&arm| (arm, context)));
                    None
                }
                Op::Arm(constructor) => {
                    let fields = constructor.map_or(&[][..], |id| &program.constructor(id).fields);
                    let fit = fields.iter().zip(binders).all(|(&field, &var)| fits(field, program[var].kind));
                    require(fit, Violation::WrongKind(id))?;
                    pending.push((children[0], context));
                    None
                }
                Op::Join { .. } | Op::Point => {
                    pending.extend(children.iter().rev().map(|&child| (child, context)));
                    None
                }
                Op::Handle => {
                    effectful?;
                    require(
                        kinds(program, &program[children[1]].binders) == one(Kind::Lazy),
                        Violation::WrongKind(id),
                    )?;
                    pending.extend([
                        (children[0], Context { tail_of: children[0], ..context }),
                        (children[1], context),
                    ]);
                    None
                }
                Op::Jump => {
                    let label =
                        self.definition(children[0]).filter(|&(.., rhs)| program[rhs].op == Op::Point);
                    let (_, join, point) = label.ok_or(Violation::WrongCall(id))?;
                    require(tails_of[join.index()] == context.tail_of, Violation::NotInTailPosition(id))?;
                    self.operands(id, &children[1..], &kinds(program, &program[point].binders))?;
                    None
                }
                Op::Return => {
                    let wanted = self.wanted(context.receiver);
                    require(wanted.len() == children.len(), Violation::WrongKind(id))?;
                    self.operands(id, children, &wanted)?;
                    None
                }
                Op::Function { effect, results } => {
                    require(named[id.index()] || self.plain[id.index()], Violation::WrongKind(id))?;
                    require(!results.contains(&Kind::Label), Violation::WrongKind(id))?;
                    pending.push(inner(children[0], *effect));
                    Some(one(Kind::Value))
                }
                Op::Delay { .. } => {
                    pending.push(inner(children[0], Effect::Pure));
                    Some(one(Kind::Lazy))
                }
                Op::Region => {
                    pending.push(inner(children[0], Effect::Effectful));
                    Some(one(Kind::Value))
                }
                Op::Catch => {
                    effectful?;
                    pending.push(inner(children[0], Effect::Effectful));
                    Some(one(Kind::Value))
                }
                Op::Force => {
                    self.operands(id, children, &[Kind::Lazy])?;
                    Some(one(Kind::Value))
                }
                Op::Construct(constructor) if !children.is_empty() => {
                    self.operands(id, children, &program.constructor(*constructor).fields)?;
                    Some(one(Kind::Value))
                }
                Op::Primitive(primitive) => {
                    let signature = primitive.signature();
                    if signature.has_effect() {
                        effectful?;
                    }
                    self.operands(id, children, &signature.operand_kinds(children.len()))?;
                    signature.result.map(one)
                }
                Op::Call { effect, known } => {
                    if *effect == Effect::Effectful {
                        effectful?;
                    }
                    Some(self.call(id, *effect, *known)?)
                }
                _ => return Err(Violation::Malformed(id)),
            };
            if let Some(gives) = gives {
                let wanted = self.wanted(context.receiver);
                let fit = gives.len() == wanted.len() && gives.iter().zip(&wanted).all(|(&a, &b)| fits(a, b));
                require(fit, Violation::WrongKind(id))?;
            }
        }
        Ok(())
    }

    /// Checks a call, and gives the kinds of its results.
    fn call(&self, id: NodeId, effect: Effect, known: bool) -> Result<List<Kind>, Violation> {
        let children = &self.program[id].children;
        if !known {
            require((children.len() == 1) == (effect == Effect::Effectful), Violation::WrongCall(id))?;
            self.operands(id, &children[..1], &[Kind::Value])?;
            self.operands(id, &children[1..], &vec![Kind::Lazy; children.len() - 1])?;
            return Ok(one(plain_result(effect)));
        }
        match self.definition(children[0]).map(|(var, _, rhs)| (var, &self.program[rhs])) {
            Some((var, Node { op: Op::Function { effect: declared, results }, binders, .. }))
                if *declared == effect && self.program[var].kind == Kind::Value =>
            {
                self.operands(id, &children[1..], &kinds(self.program, binders))?;
                Ok(List::from_slice(results))
            }
            _ => Err(Violation::WrongCall(id)),
        }
    }
}

fn allocated_kind(node: &Node) -> Kind {
    if matches!(node.op, Op::Delay { .. }) { Kind::Lazy } else { Kind::Value }
}
