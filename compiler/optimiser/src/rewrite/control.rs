//! Rewrites of branches, join points and tail positions.

use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Rule};

impl Draft {
    /// Replaces a `Bind` by its right-hand side, by the rule `Tail` or `Unreachable`.
    pub fn drop_body(&mut self, at: NodeId, rule: Rule) -> NodeId {
        self.record(at, rule);
        self.delete(self.body(at));
        self.swap_in(at, self.rhs(at))
    }

    /// The arm that a case takes for a constructor.
    pub fn arm_for(&self, case: NodeId, constructor: ConstructorId) -> Option<NodeId> {
        let takes = |&&arm: &&NodeId| matches!(self[arm].op, Op::Arm(pattern) if pattern.is_none_or(|id| id == constructor));
        self.arguments(case).iter().find(takes).copied()
    }

    /// Replaces a case by its arm `chosen`, with `fields` for the arm's variables.
    pub fn known_case(
        &mut self,
        at: NodeId,
        enclosing: Option<NodeId>,
        chosen: NodeId,
        fields: &[Op],
    ) -> NodeId {
        self.record(at, Rule::KnownCase { arm: enclosing });
        for (var, atom) in self[chosen].binders.clone().into_iter().zip(fields) {
            self.replace_uses(var, atom);
        }
        self.keep_arm(at, chosen)
    }

    pub fn one_arm(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::OneArm);
        self.keep_arm(at, self[at].children[1])
    }

    /// Names the constructor that a default arm stands for.
    pub fn last_arm(&mut self, arm: NodeId, case: NodeId, constructor: ConstructorId) {
        self.record(arm, Rule::LastArm);
        let (fields, mut children) = (self.fresh_fields(constructor, None), self[case].children.clone());
        self.set_op(arm, Op::Arm(Some(constructor)));
        self.set_binders(arm, fields);
        children.pop();
        children.insert(constructor.tag as usize + 1, arm);
        self.set_children(case, children);
    }

    fn keep_arm(&mut self, case: NodeId, arm: NodeId) -> NodeId {
        let body = self.swap_in(case, self.body(arm));
        self.set_children(arm, Vec::new());
        self.delete(case);
        body
    }

    pub fn absorb(&mut self, at: NodeId) -> NodeId {
        self.record(at, Rule::Absorb);
        let (variables, label) = (self[at].binders.clone(), self.fresh(None, Kind::Label));
        for tail in self.tails(self.rhs(at)).collect::<Vec<_>>() {
            let (place, results) = (self.take(tail), self.twins(&variables));
            let jump = self.make_using(Op::Jump, std::iter::once(label).chain(results.clone()));
            let binding = self.make(Op::Bind, results, vec![jump, tail]);
            self.put(place, binding);
        }
        let (place, body, rhs) = (self.take(at), self.body(at), self.rhs(at));
        let point = self.make(Op::Point, variables, vec![body]);
        let join = self.make(Op::Join { recursive: false }, vec![label], vec![rhs, point]);
        self.put(place, join)
    }

    pub fn contify(&mut self, at: NodeId, calls: &[NodeId]) {
        self.record(at, Rule::Contify);
        let node = self[at].clone();
        for (&var, &function) in node.binders.iter().zip(&node.children[1..]) {
            self.set_kind(var, Kind::Label);
            self.set_op(function, Op::Point);
        }
        for &call in calls {
            self.set_op(call, Op::Jump);
        }
        self.set_op(at, Op::Join { recursive: node.op == Op::Letrec });
    }
}
