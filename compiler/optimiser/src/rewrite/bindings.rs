//! Rewrites that regroup, remove and move bindings, and those on thunks.

use crate::draft::Draft;
use purec_certs::{Kind, NodeId, Op, Rule, Signature, Var};

impl Draft {
    /// `groups` lists, outermost first, the positions of each group's bindings and whether it is recursive.
    pub fn split(&mut self, at: NodeId, groups: &[(Vec<usize>, bool)]) -> NodeId {
        let node = self[at].clone();
        let mut numbers = vec![0; node.binders.len()];
        for ((members, _), number) in groups.iter().zip(0..) {
            members.iter().for_each(|&member| numbers[member] = number);
        }
        self.record(at, Rule::Split { groups: numbers });
        let (place, mut body) = (self.take(at), node.children[0]);
        for (members, recursive) in groups.iter().rev() {
            let op = match (&node.op, recursive) {
                (Op::Join { .. }, &recursive) => Op::Join { recursive },
                (_, true) => Op::Letrec,
                _ if self.strict => Op::Bind,
                _ => Op::Let,
            };
            let mut children = vec![body];
            children.extend(members.iter().map(|&member| node.children[member + 1]));
            body = self.make(op, members.iter().map(|&member| node.binders[member]), children);
        }
        self.put(place, body)
    }

    pub fn dead_let(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::DeadLet);
        self.delete(self.rhs(at));
        self.swap_in(at, self.body(at))
    }

    pub fn dead_group(&mut self, at: NodeId, variables: Vec<Var>) {
        for &var in &variables {
            self.delete(self[at].children[self.position(var) + 1]);
            self.remove_binding(var);
        }
        self.record(at, Rule::DeadGroup { variables });
    }

    /// The atoms that a right-hand side merely names, if that is all it does.
    pub fn named_atoms(&self, rhs: NodeId) -> Option<&[NodeId]> {
        let inner = if self.is_delay(rhs) { self.body(rhs) } else { rhs };
        let names = self[inner].op == Op::Return || self[inner].op == Op::Force && inner != rhs;
        let circular =
            inner != rhs && self.subject(inner).is_some_and(|var| self.definition(var) == Some(rhs));
        (names && !circular).then_some(&self[inner].children)
    }

    pub fn substitute(&mut self, rhs: NodeId) {
        self.record(rhs, Rule::Substitute);
        let atoms = self.named_atoms(rhs).expect("the right-hand side names atoms").to_vec();
        let (binding, name) =
            (self.parent(rhs).expect("a right-hand side has a parent"), self.defined_name(rhs));
        let variables = name.map_or_else(|| self[binding].binders.to_vec(), |var| vec![var]);
        for (var, atom) in variables.into_iter().zip(atoms) {
            self.replace_uses(var, &self[atom].op.clone());
        }
        self.delete(rhs);
        match name {
            Some(var) => self.remove_binding(var),
            None => _ = self.swap_in(binding, self.body(binding)),
        }
    }

    pub fn reuse(&mut self, at: NodeId, earlier: Var) -> NodeId {
        self.record(at, Rule::Reuse { earlier });
        let returned = self.make_using(Op::Return, [earlier]);
        self.swap_in(at, returned);
        self.delete(at);
        returned
    }

    fn move_around(&mut self, binding: NodeId, target: NodeId) -> NodeId {
        self.swap_in(binding, self.body(binding));
        let place = self.take(target);
        self.put(Some((binding, 0)), target);
        self.put(place, binding)
    }

    pub fn flatten(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::Flatten);
        self.move_around(self.rhs(at), at)
    }

    pub fn lift(&mut self, at: NodeId, over: NodeId) {
        self.record(at, Rule::Lift { over });
        let node = self[at].clone();
        if self[over].op == Op::Letrec && node.children[1..].iter().all(|&rhs| self.is_allocation(rhs)) {
            self.swap_in(at, node.children[0]);
            for (&var, &rhs) in node.binders.iter().zip(&node.children[1..]) {
                self.append_binding(over, var, rhs);
            }
        } else {
            self.move_around(at, over);
        }
    }

    pub fn sink(&mut self, at: NodeId, to: NodeId) {
        self.record(at, Rule::Sink { to });
        self.move_around(at, to);
    }

    /// Gives the new bindings, one for each arm that uses the variable.
    pub fn distribute(&mut self, at: NodeId) -> Vec<NodeId> {
        self.record(at, Rule::Distribute);
        let (var, case, rhs) = (self[at].binders[0], self.body(at), self.rhs(at));
        let arm_of = |&id: &NodeId| Some((self.ancestors(id).find(|&it| self.parent(it) == Some(case))?, id));
        let mut uses: Vec<(NodeId, NodeId)> = self.uses(var).iter().filter_map(arm_of).collect();
        uses.sort_by_key(|&(arm, _)| self.place(arm));
        let mut bindings = Vec::new();
        for uses in uses.chunk_by(|a, b| a.0 == b.0) {
            let (arm, copy, twin) =
                (uses[0].0, self.clone_term(rhs, self.generation(rhs).saturating_sub(1)), self.twin(var));
            uses.iter().for_each(|&(_, id)| self.set_op(id, Op::Var(twin)));
            let binding = self.make(Op::Bind, vec![twin], vec![self.body(arm), copy]);
            bindings.push(self.put(Some((arm, 0)), binding));
        }
        self.delete(rhs);
        self.remove_binding(var);
        bindings
    }

    pub fn undelay(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::Undelay);
        self.swap_in(at, self.body(at))
    }

    pub fn mark_evaluated(&mut self, rhs: NodeId, var: Var) {
        self.record(rhs, Rule::Evaluated);
        self.set_kind(var, Kind::Value);
    }

    pub fn force_value(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::ForceValue);
        self.set_op(at, Op::Return);
        at
    }

    pub fn force_once(&mut self, at: NodeId, var: Var, thunk: NodeId) -> NodeId {
        self.record(at, Rule::ForceOnce);
        let body = self.swap_in(at, self.body(thunk));
        self.delete(at);
        self.take(thunk);
        self.remove_binding(var);
        body
    }

    pub fn use_forced(&mut self, at: NodeId, value: Var) {
        self.record(at, Rule::Forced { value });
        self.set_op(at, Op::Var(value));
    }

    pub fn try_first(&mut self, at: NodeId) {
        self.record(at, Rule::TryFirst);
        self.set_op(at, Op::Delay { try_first: true });
    }

    pub fn force_early(&mut self, signatures: Vec<Signature>, forces: Vec<(NodeId, Var)>) {
        for &(at, var) in &forces {
            let (place, value) = (self.take(at), self.fresh(Some(var), Kind::Value));
            let force = self.make_using(Op::Force, [var]);
            let binding = self.make(Op::Bind, vec![value], vec![at, force]);
            self.put(place, binding);
        }
        self.record(self.root, Rule::Demand { signatures, forces });
    }
}
