//! A well-formed program with its parents, binding sites and uses at hand. It shares no code with the
//! kernel's own, so that a mistake there does not steer the forgeries away from itself.

use purec_certs::{Certificate, Language, NodeId, Op, Program, Var};
use purecheck::Rejection;
use std::ops::Deref;

pub struct View {
    program: Program,
    pub language: Language,
    /// The nodes that are in the program, in preorder.
    pub order: Vec<NodeId>,
    /// Where each node's subterm starts and ends in `order`.
    spans: Vec<(usize, usize)>,
    parents: Vec<Option<(NodeId, usize)>>,
    sites: Vec<(NodeId, usize)>,
    uses: Vec<Vec<NodeId>>,
}

impl Deref for View {
    type Target = Program;
    fn deref(&self) -> &Program {
        &self.program
    }
}

impl View {
    pub fn new(program: Program, language: Language) -> Self {
        let (nodes, binders) = (program.nodes.len(), program.binders.len());
        let (mut spans, mut parents) = (vec![(0, 0); nodes], vec![None; nodes]);
        let (mut sites, mut uses) = (vec![(program.root, 0); binders], vec![Vec::new(); binders]);
        let (mut order, mut pending) = (Vec::new(), vec![program.root]);
        while let Some(id) = pending.pop() {
            order.push(id);
            let node = &program[id];
            node.children
                .iter()
                .enumerate()
                .for_each(|(slot, child)| parents[child.index()] = Some((id, slot)));
            node.binders.iter().enumerate().for_each(|(index, var)| sites[var.index()] = (id, index));
            if let Op::Var(var) = node.op {
                uses[var.index()].push(id);
            }
            pending.extend(node.children.iter().rev());
        }
        for (start, &id) in order.iter().enumerate().rev() {
            spans[id.index()] =
                (start, program[id].children.last().map_or(start + 1, |last| spans[last.index()].1));
        }
        View { program, language, order, spans, parents, sites, uses }
    }

    /// The program before each pass of a valid certificate.
    pub fn before_each_pass(certificate: &Certificate) -> Result<Vec<View>, Rejection> {
        let mut views = vec![View::new(certificate.program.clone(), Language::Core)];
        purecheck::validate_with(certificate, &mut |_, language, program| {
            views.push(View::new(program.clone(), language));
        })?;
        views.pop();
        Ok(views)
    }

    /// A node and everything under it.
    pub fn within(&self, id: NodeId) -> &[NodeId] {
        let (start, end) = self.spans[id.index()];
        &self.order[start..end]
    }

    pub fn encloses(&self, outer: NodeId, inner: NodeId) -> bool {
        let (start, end) = self.spans[outer.index()];
        (start..end).contains(&self.spans[inner.index()].0)
    }

    pub fn parent(&self, id: NodeId) -> Option<(NodeId, usize)> {
        self.parents[id.index()]
    }

    /// The nodes around this one, innermost first.
    pub fn around(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| Some(self.parent(id)?.0)).skip(1)
    }

    /// The variables that may be used at a node.
    pub fn in_scope(&self, id: NodeId) -> impl Iterator<Item = Var> {
        let places = std::iter::successors(self.parent(id), |&(parent, _)| self.parent(parent));
        let binds = |&(parent, slot): &(NodeId, usize)| {
            slot == 0 || matches!(self[parent].op, Op::Letrec | Op::Join { recursive: true })
        };
        places.filter(binds).flat_map(|(parent, _)| self[parent].binders.iter().copied())
    }

    pub fn site(&self, var: Var) -> NodeId {
        self.sites[var.index()].0
    }

    pub fn uses(&self, var: Var) -> &[NodeId] {
        &self.uses[var.index()]
    }

    pub fn mentions(&self, id: NodeId, var: Var) -> bool {
        self.uses(var).iter().any(|&usage| self.encloses(id, usage))
    }

    pub fn variable(&self, id: NodeId) -> Option<Var> {
        if let Op::Var(var) = self[id].op { Some(var) } else { None }
    }

    /// The child number `slot` of a node, if it is a variable.
    pub fn operand(&self, id: NodeId, slot: usize) -> Option<Var> {
        self.variable(*self[id].children.get(slot)?)
    }

    pub fn definition(&self, var: Var) -> Option<NodeId> {
        let (site, index) = self.sites[var.index()];
        let node = &self[site];
        let defines = matches!(node.op, Op::Let | Op::Letrec | Op::Bind | Op::Join { .. });
        (defines && node.children.len() == node.binders.len() + 1)
            .then(|| node.children.get(index + 1).copied())?
    }

    /// The variable that a node defines.
    pub fn name(&self, id: NodeId) -> Option<Var> {
        let (parent, slot) = self.parent(id)?;
        self[parent]
            .binders
            .get(slot.checked_sub(1)?)
            .copied()
            .filter(|&var| self.definition(var) == Some(id))
    }

    /// The definition of what a call or jump calls.
    pub fn callee(&self, call: NodeId) -> Option<NodeId> {
        self.definition(self.operand(call, 0)?)
    }

    /// The variables that a term uses and does not bind, each once.
    pub fn free(&self, id: NodeId) -> Vec<Var> {
        let used = self.within(id).iter().filter_map(|&inner| self.variable(inner));
        let mut free: Vec<Var> = used.filter(|&var| !self.encloses(id, self.site(var))).collect();
        free.sort();
        free.dedup();
        free
    }

    /// The ends of the paths through an expression, from left to right.
    pub fn tails(&self, top: NodeId) -> Vec<NodeId> {
        let (mut tails, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop() {
            let children = &self[id].children;
            match self[id].op {
                Op::Let | Op::Letrec | Op::Bind | Op::Arm(_) | Op::Point => pending.push(children[0]),
                Op::Case | Op::Seq => pending.extend(children[1..].iter().rev()),
                Op::Join { .. } => pending.extend(children.iter().rev()),
                _ => tails.push(id),
            }
        }
        tails
    }
}
