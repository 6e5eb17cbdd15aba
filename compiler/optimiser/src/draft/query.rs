//! What the passes ask of a program.

use super::Draft;
use purec_certs::{Behaviour, ConstructorId, Effect, Kind, Literal, NodeId, Op, Var};
use rustc_hash::FxHashSet;

impl Draft {
    /// A term's nodes in preorder.
    pub fn descendants(&self, top: NodeId) -> Vec<NodeId> {
        self.walk(top).collect()
    }

    /// A term's nodes in preorder, on demand.
    pub fn walk(&self, top: NodeId) -> impl Iterator<Item = NodeId> {
        let (mut next, mut later) = (Some(top), Vec::new());
        std::iter::from_fn(move || {
            let id = next.take().or_else(|| later.pop())?;
            if let Some((&first, others)) = self[id].children.split_first() {
                next = Some(first);
                later.extend(others.iter().rev());
            }
            Some(id)
        })
    }

    /// A node and the nodes around it, from the inside out.
    pub fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self.parent(id))
    }

    pub fn variable(&self, id: NodeId) -> Option<Var> {
        if let Op::Var(var) = self[id].op { Some(var) } else { None }
    }

    /// The variable in a node's first child: a callee, a scrutinee, or what is forced.
    pub fn subject(&self, id: NodeId) -> Option<Var> {
        self.variable(*self[id].children.first()?)
    }

    pub fn body(&self, id: NodeId) -> NodeId {
        self[id].children[0]
    }

    /// The right-hand side of a `Let` or `Bind`.
    pub fn rhs(&self, id: NodeId) -> NodeId {
        self[id].children[1]
    }

    pub fn arguments(&self, call: NodeId) -> &[NodeId] {
        &self[call].children[1..]
    }

    pub fn is_global(&self, var: Var) -> bool {
        self.site(var) == self.root
    }

    pub fn is_function(&self, id: NodeId) -> bool {
        matches!(self[id].op, Op::Function { .. })
    }

    pub fn is_delay(&self, id: NodeId) -> bool {
        matches!(self[id].op, Op::Delay { .. })
    }

    pub fn is_call(&self, id: NodeId) -> bool {
        matches!(self[id].op, Op::Call { .. })
    }

    pub fn is_code(&self, id: NodeId) -> bool {
        matches!(self[id].op, Op::Function { .. } | Op::Point)
    }

    pub fn is_allocation(&self, id: NodeId) -> bool {
        matches!(self[id].op, Op::Function { .. } | Op::Delay { .. } | Op::Construct(_))
    }

    pub fn never_returns(&self, id: NodeId) -> bool {
        matches!(self[id].op, Op::Primitive(primitive) if primitive.signature().result.is_none())
    }

    pub fn definition(&self, var: Var) -> Option<NodeId> {
        let site = &self[self.site(var)];
        let alone = match site.op {
            Op::Let | Op::Bind => site.binders.len() == 1,
            Op::Letrec | Op::Join { .. } => true,
            _ => false,
        };
        let position = self.position(var);
        (alone && site.binders.get(position) == Some(&var)).then(|| site.children[position + 1])
    }

    /// The definition of the variable that an atom is.
    pub fn atom_definition(&self, atom: NodeId) -> Option<NodeId> {
        self.definition(self.variable(atom)?)
    }

    /// Whether a variable with a definition is still in the program.
    pub fn is_bound(&self, var: Var) -> bool {
        self.definition(var)
            .is_some_and(|rhs| self.parent(rhs) == Some(self.site(var)) && !self.removed(self.site(var)))
    }

    /// The variable that a node is the definition of.
    pub fn defined_name(&self, rhs: NodeId) -> Option<Var> {
        let (parent, slot) = self.place(rhs).filter(|&(_, slot)| slot > 0)?;
        self[parent].binders.get(slot - 1).copied().filter(|&var| self.definition(var) == Some(rhs))
    }

    pub fn kind_of_atom(&self, atom: NodeId) -> Kind {
        match &self[atom].op {
            Op::Var(var) => self[*var].kind,
            Op::Literal(Literal::Word(_)) => Kind::Word,
            Op::Literal(Literal::Float(_)) => Kind::Float,
            _ => Kind::Value,
        }
    }

    /// The constructor that a node is or is defined as, and the node that holds its fields.
    pub fn constructed(&self, id: NodeId) -> Option<(ConstructorId, NodeId)> {
        let id = self.atom_definition(id).unwrap_or(id);
        if let Op::Construct(constructor) = self[id].op { Some((constructor, id)) } else { None }
    }

    pub fn is_product(&self, id: ConstructorId) -> bool {
        self.family(id).len() == 1 && !self.constructor(id).fields.is_empty()
    }

    pub fn saturates(&self, call: NodeId, code: NodeId) -> bool {
        let agree = match (&self[call].op, &self[code].op) {
            (Op::Call { effect, .. }, Op::Function { effect: own, .. }) => effect == own,
            (Op::Jump, Op::Point) => true,
            _ => false,
        };
        agree && self.arguments(call).len() == self[code].binders.len()
    }

    /// The function or point that a call or jump gives exactly its arguments, and its name.
    pub fn target(&self, call: NodeId) -> Option<(Var, NodeId)> {
        let var = self.subject(call)?;
        self.definition(var).filter(|&code| self.saturates(call, code)).map(|code| (var, code))
    }

    /// The call or jump of which a use is the callee, if it is saturated.
    pub fn call_of(&self, occurrence: NodeId) -> Option<NodeId> {
        self.place(occurrence)
            .filter(|&(call, slot)| slot == 0 && self.target(call).is_some())
            .map(|(call, _)| call)
    }

    /// The calls of a function or point in rising order, unless it escapes.
    pub fn all_calls(&self, var: Var) -> Option<Vec<NodeId>> {
        self.definition(var).filter(|&code| self.is_code(code))?;
        let mut calls = self.uses(var).iter().map(|&id| self.call_of(id)).collect::<Option<Vec<_>>>()?;
        calls.sort();
        Some(calls)
    }

    /// Whether a function takes and gives what an unknown call expects.
    pub fn is_plain(&self, id: NodeId) -> bool {
        let lazy = self[id].binders.iter().all(|&var| self[var].kind == Kind::Lazy);
        match (&self[id].op, self[id].binders.len()) {
            (Op::Function { effect: Effect::Pure, results }, 1..) => lazy && results[..] == [Kind::Value],
            (Op::Function { effect: Effect::Effectful, results }, 0) => results[..] == [Kind::Lazy],
            _ => false,
        }
    }

    /// Whether an expression is pure, total and constant time, by its operator alone.
    pub fn is_cheap(&self, id: NodeId) -> bool {
        match self[id].op {
            Op::Primitive(primitive) => primitive.signature().behaviour == Behaviour::Cheap,
            _ => self[id].op == Op::Return || self.is_allocation(id),
        }
    }

    /// Whether an expression is pure, and can neither get stuck nor build a thunk.
    pub fn is_inert(&self, id: NodeId) -> bool {
        let raw = |&atom: &NodeId| matches!(self.kind_of_atom(atom), Kind::Word | Kind::Float);
        match self[id].op {
            Op::Primitive(it) => !it.signature().has_effect() && self[id].children.iter().all(raw),
            _ => self.is_cheap(id) && !self.is_delay(id),
        }
    }

    /// Whether a variable is bound outside the workers of an open induction, so that its binding must stay as it is.
    pub fn is_fixed(&self, var: Var) -> bool {
        self.site(var).index() < self.first_changeable
    }

    pub fn is_droppable(&self, id: NodeId) -> bool {
        self.is_cheap(id)
            || matches!(self[id].op, Op::Primitive(it) if it.signature().behaviour == Behaviour::Total)
    }

    /// Whether an expression plainly has no effect. A large one is assumed to have.
    pub fn is_pure(&self, top: NodeId) -> bool {
        const LARGEST: usize = 400;
        let quiet = |(count, id): (usize, NodeId)| match self[id].op {
            Op::Primitive(primitive) => !primitive.signature().has_effect(),
            Op::Call { effect, .. } => effect == Effect::Pure,
            Op::Catch => false,
            _ => count < LARGEST,
        };
        self.is_allocation(top) || self.walk(top).enumerate().all(quiet)
    }

    /// The children of an expression that are in its tail position.
    pub fn tail_children(&self, id: NodeId) -> &[NodeId] {
        let children = &self[id].children;
        match self[id].op {
            Op::Case => &children[1..],
            Op::Bind | Op::Letrec | Op::Arm(_) | Op::Point => &children[..1],
            Op::Join { .. } => children,
            _ => &[],
        }
    }

    /// The expressions that give `top` its results, from left to right, jumps aside.
    pub fn tails(&self, top: NodeId) -> impl Iterator<Item = NodeId> {
        let mut stack = vec![top];
        std::iter::from_fn(move || {
            loop {
                let id = stack.pop()?;
                match self.tail_children(id) {
                    [] if self[id].op != Op::Jump => return Some(id),
                    children => stack.extend(children.iter().rev()),
                }
            }
        })
    }

    /// The node that `id` is directly in tail position of.
    pub fn tail_parent(&self, id: NodeId) -> Option<NodeId> {
        let (parent, slot) = self.place(id)?;
        let tail = match self[parent].op {
            Op::Case => slot > 0,
            Op::Bind | Op::Letrec | Op::Arm(_) | Op::Point => slot == 0,
            _ => matches!(self[parent].op, Op::Join { .. }),
        };
        tail.then_some(parent)
    }

    /// Whether a node counts towards the size of a term.
    pub fn is_operation(&self, id: NodeId) -> bool {
        match self[id].op {
            Op::Bind | Op::Letrec | Op::Return | Op::Point | Op::Join { .. } => false,
            Op::Arm(_) => self.place(id).is_some_and(|(_, slot)| slot > 2),
            _ => !self[id].children.is_empty(),
        }
    }

    /// The number of operations in a term, counted no further than one past `limit`.
    pub fn size(&self, top: NodeId, limit: usize) -> usize {
        self.walk(top).filter(|&id| self.is_operation(id)).take(limit.saturating_add(1)).count()
    }

    /// The variables that a term uses and does not bind, globals aside, in the order of first use.
    pub fn free_locals(&self, top: NodeId) -> impl Iterator<Item = Var> {
        let mut seen = FxHashSet::default();
        self.walk(top).filter_map(move |id| {
            seen.extend(&self[id].binders);
            self.variable(id).filter(|&var| !self.is_global(var) && seen.insert(var))
        })
    }

    /// Whether the right-hand sides of a binding use only globals and each other.
    pub fn is_closed(&self, binding: NodeId) -> bool {
        self[binding].children[1..]
            .iter()
            .all(|&rhs| self.free_locals(rhs).all(|var| self.site(var) == binding))
    }
}
