//! Questions that several rules ask of a program.

use super::Tree;
use crate::form::{atom_kind, fits, is_allocation, right_hand_side};
use crate::violation::{Violation, require};
use purec_certs::{Behaviour, ConstructorId, Effect, Kind, Node, NodeId, Op, Var};
use std::collections::BTreeSet;

/// Whether work may move from above a node into its child with this number.
pub type Crossing = fn(&mut Tree, NodeId, usize) -> bool;

impl Tree {
    /// A node, if its operator passes the test. `shape` says in words what the test wants.
    pub fn expect(
        &mut self,
        id: NodeId,
        shape: &'static str,
        test: impl Fn(&Op) -> bool,
    ) -> Result<Node, Violation> {
        require(test(&self[id].op), Violation::Expected(shape))?;
        self.spend(self[id].binders.len() + self[id].children.len())?;
        Ok(self[id].clone())
    }

    pub fn expect_variable(&self, id: NodeId) -> Result<Var, Violation> {
        if let Op::Var(var) = self[id].op { Ok(var) } else { Err(Violation::Expected("a variable")) }
    }

    /// Requires a Strict node around which a binding may be put.
    pub fn expect_expression(&self, id: NodeId) -> Result<(), Violation> {
        let fixed = match self.parent(id) {
            Some((parent, slot)) => slot > 0 && self[parent].op == Op::Letrec,
            None => true,
        };
        let part = matches!(self[id].op, Op::Arm(_) | Op::Point | Op::Function { .. });
        require(!fixed && !part && atom_kind(self, id).is_none(), Violation::Expected("an expression"))
    }

    /// The right-hand side of a variable of the program.
    pub fn right_hand_side(&self, var: Var) -> Option<NodeId> {
        let (site, index) = self.site(var);
        right_hand_side(&self[site], index)
    }

    pub fn definition(&self, var: Var) -> Result<NodeId, Violation> {
        self.right_hand_side(var).ok_or(Violation::Expected("a variable with a definition"))
    }

    /// The variable of which a node is the right-hand side.
    pub fn name_of(&self, rhs: NodeId) -> Option<Var> {
        let (parent, slot) = self.parent(rhs)?;
        let var = *self[parent].binders.get(slot.checked_sub(1)?)?;
        (self.right_hand_side(var) == Some(rhs)).then_some(var)
    }

    /// The `Construct` node that an atom is or is defined as.
    pub fn construction(&self, atom: NodeId) -> Result<(ConstructorId, NodeId), Violation> {
        let id = self.expect_variable(atom).ok().and_then(|var| self.right_hand_side(var)).unwrap_or(atom);
        match self[id].op {
            Op::Construct(constructor) => Ok((constructor, id)),
            _ => Err(Violation::UnknownConstructor(atom)),
        }
    }

    /// Requires the only constructor of a type, with at least one field.
    pub fn expect_product(&self, id: ConstructorId) -> Result<(), Violation> {
        let family = self.types.get(id.data_type as usize).map(|data_type| &data_type.constructors[..]);
        require(
            matches!(family, Some([only]) if id.tag == 0 && !only.fields.is_empty()),
            Violation::NotAProduct,
        )
    }

    /// Requires that a call or jump gives the function or point `callee` exactly what it takes.
    pub fn expect_saturated(&self, call: NodeId, callee: NodeId) -> Result<(), Violation> {
        let matching = match (&self[call].op, &self[callee].op) {
            (Op::Call { effect, .. }, Op::Function { effect: declared, .. }) => effect == declared,
            (call, callee) => (call, callee) == (&Op::Jump, &Op::Point),
        };
        let saturated = self[call].children.len() == self[callee].binders.len() + 1;
        require(matching && saturated, Violation::WrongCall(call))
    }

    /// The variable that a call or jump names, and its definition, which the call saturates.
    pub fn callee(&self, call: NodeId) -> Result<(Var, NodeId), Violation> {
        require(matches!(self[call].op, Op::Call { .. } | Op::Jump), Violation::Expected("a call or jump"))?;
        let var = self.expect_variable(self[call].children[0])?;
        let definition = self.definition(var)?;
        self.expect_saturated(call, definition).map(|()| (var, definition))
    }

    /// All the calls of a function or jumps to a point, in rising order, if it has no other use. Marks the calls as known.
    pub fn callers(&mut self, var: Var) -> Result<Vec<NodeId>, Violation> {
        let (definition, mut calls) = (self.definition(var)?, Vec::new());
        require(
            matches!(self[definition].op, Op::Function { .. } | Op::Point),
            Violation::Expected("a function"),
        )?;
        for id in self.uses(var).to_vec() {
            let Some((call, 0)) = self.parent(id) else { return Err(Violation::Escapes(var)) };
            self.expect_saturated(call, definition).map_err(|_| Violation::Escapes(var))?;
            if let Op::Call { effect, known: false } = self[call].op {
                self.set_op(call, Op::Call { effect, known: true });
            }
            calls.push(call);
        }
        calls.sort();
        self.spend(calls.len()).map(|()| calls)
    }

    /// What an allocation, a `Return` or a pure primitive does. `None` for any other expression.
    pub fn pure_behaviour(&self, id: NodeId) -> Option<Behaviour> {
        match &self[id].op {
            _ if is_allocation(&self[id]) => Some(Behaviour::Cheap),
            Op::Return => Some(Behaviour::Cheap),
            Op::Primitive(primitive) if !primitive.signature().has_effect() => {
                Some(primitive.signature().behaviour)
            }
            _ => None,
        }
    }

    /// Whether a Strict expression has no effect: by its operator, or because nothing in it has one.
    pub fn is_pure(&mut self, top: NodeId) -> bool {
        let effect = |op: &Op| match op {
            Op::Primitive(primitive) => primitive.signature().has_effect(),
            _ => matches!(op, Op::Call { effect: Effect::Effectful, .. } | Op::Catch),
        };
        self.pure_behaviour(top).is_some() || !self.preorder(top).into_iter().any(|id| effect(&self[id].op))
    }

    /// Whether an expression is pure, and neither gets stuck nor builds a thunk that could, wherever its variables
    /// are in scope. Kinds rule out a wrong raw operand, but not a wrong value.
    pub fn is_inert(&self, id: NodeId) -> bool {
        let is_raw = |&atom: &NodeId| atom_kind(self, atom).is_some_and(|kind| !fits(kind, Kind::Lazy));
        match self[id].op {
            Op::Primitive(it) => !it.signature().has_effect() && self[id].children.iter().all(is_raw),
            _ => matches!(self[id].op, Op::Function { .. } | Op::Construct(_) | Op::Return),
        }
    }

    /// Whether every node between `start` and the node `top` around it may be crossed.
    pub fn crosses(&mut self, start: NodeId, top: NodeId, crossing: Crossing) -> bool {
        let mut id = start;
        while let Some((parent, slot)) = self.parent(id).filter(|&(parent, _)| parent != top) {
            if !crossing(self, parent, slot) || self.spend(self[parent].children.len()).is_err() {
                return false;
            }
            id = parent;
        }
        true
    }

    pub fn expect_droppable(&self, id: NodeId) -> Result<(), Violation> {
        require(
            matches!(self.pure_behaviour(id), Some(Behaviour::Cheap | Behaviour::Total)),
            Violation::NotDroppable,
        )
    }

    /// Whether the child number `slot` of a Strict node is in tail position of it. A `Handle` is not entered.
    fn is_tail_slot(&self, id: NodeId, slot: usize) -> bool {
        match self[id].op {
            Op::Bind | Op::Letrec => slot == 0,
            Op::Case => slot > 0,
            Op::Arm(_) | Op::Point | Op::Join { .. } => true,
            _ => false,
        }
    }

    /// The expressions that give a Strict expression its results, from left to right. Jumps are left out.
    pub fn tails(&mut self, top: NodeId) -> Vec<NodeId> {
        let (mut tails, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop() {
            let before = pending.len();
            let slots = self[id].children.iter().enumerate().rev();
            pending.extend(slots.filter(|&(slot, _)| self.is_tail_slot(id, slot)).map(|(_, &child)| child));
            if pending.len() == before && self[id].op != Op::Jump {
                tails.push(id);
            }
            self.work += 1 + self[id].children.len();
        }
        tails
    }

    /// Climbs through tail positions to the first node that passes the test, which may be a function.
    pub fn tail_of(
        &mut self,
        start: NodeId,
        test: impl Fn(&Self, NodeId) -> bool,
    ) -> Result<NodeId, Violation> {
        let mut id = start;
        while let Some((parent, slot)) = self.parent(id) {
            self.spend(1)?;
            let tail = self.is_tail_slot(parent, slot);
            if (tail || matches!(self[parent].op, Op::Function { .. })) && test(self, parent) {
                return Ok(parent);
            }
            require(tail, Violation::NotInTailPosition(start))?;
            id = parent;
        }
        Err(Violation::NotInTailPosition(start))
    }

    /// The uses in a term of variables that it does not bind.
    pub fn free_uses(&mut self, top: NodeId) -> Vec<(NodeId, Var)> {
        let (mut bound, mut free) = (BTreeSet::new(), Vec::new());
        for id in self.preorder(top) {
            bound.extend(self[id].binders.iter().copied());
            free.extend(
                self.expect_variable(id).ok().filter(|var| !bound.contains(var)).map(|var| (id, var)),
            );
        }
        free
    }

    /// Requires a variable that may be passed as an argument, with no call that needs to see its definition.
    pub fn expect_passable(&self, var: Var) -> Result<(), Violation> {
        self.expect_in_scope(var)?;
        let code = |rhs: NodeId| matches!(self[rhs].op, Op::Function { .. } | Op::Point);
        require(!self.right_hand_side(var).is_some_and(code), Violation::Escapes(var))
    }
}
