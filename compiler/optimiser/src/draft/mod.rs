//! The optimiser's working copy of the program, and the steps taken on it in the current pass.
//!
//! Steps name nodes and variables by number, so every edit here numbers what it makes exactly as the
//! certificate format says. A mistake cannot make a wrong program: the kernel then refuses the step.

mod changes;
mod query;

use purec_certs::{ConstructorId, Kind, List, Node, NodeId, Op, Program, Rule, Step, Var};
use rustc_hash::FxHashMap;
use std::ops::Deref;
use std::sync::Arc;

/// Runs a recursive call, on a new stack if this one is nearly full.
pub fn deeper<T>(call: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(96 << 10, 4 << 20, call)
}

/// A parent and the number of one of its children.
pub type Place = (NodeId, usize);

#[derive(Clone, Copy, Default)]
struct NodeInfo {
    place: Option<(NodeId, u32)>,
    /// For a variable, where it is in its binder's `uses`.
    rank: u32,
    /// How many inlinings, one inside another, made the node in this pass.
    generation: u32,
    /// When it, or something in it, last changed.
    stamp: u32,
}

#[derive(Clone)]
struct VarInfo {
    site: Place,
    uses: List<NodeId>,
    /// Whether it names a thunk that is to be shared.
    is_kept_whole: bool,
}

pub struct Draft {
    program: Program,
    node_info: Vec<NodeInfo>,
    var_info: Vec<VarInfo>,
    pub steps: Vec<Step>,
    pub strict: bool,
    /// In a nested derivation, the number of the first node that may change.
    pub first_changeable: usize,
    pub changes: changes::Changes,
    /// How much has been copied of the larger functions of each name, in all passes.
    pub copied: FxHashMap<Arc<str>, usize>,
}

impl Deref for Draft {
    type Target = Program;
    fn deref(&self) -> &Program {
        &self.program
    }
}

impl Draft {
    pub fn new(program: Program, strict: bool) -> Self {
        let mut draft = Draft {
            node_info: vec![NodeInfo::default(); program.nodes.len()],
            var_info: vec![
                VarInfo { site: (program.root, 0), uses: List::new(), is_kept_whole: false };
                program.binders.len()
            ],
            program,
            steps: Vec::new(),
            strict,
            first_changeable: 0,
            changes: changes::Changes::default(),
            copied: FxHashMap::default(),
        };
        for id in draft.descendants(draft.root) {
            draft.link(id);
            draft.count(id);
        }
        draft
    }

    /// The same program for the next pass, numbered in preorder.
    pub fn renumbered(self) -> Self {
        let order = self.descendants(self.root);
        let Program { types, channels, binders, mut nodes, .. } = self.program;
        let mut fresh = Program {
            types,
            channels,
            binders: Vec::new(),
            nodes: Vec::with_capacity(order.len()),
            root: NodeId(0),
        };
        let (mut node_map, mut var_map) = (vec![NodeId(0); nodes.len()], vec![None; binders.len()]);
        order.iter().zip(0..).for_each(|(id, new)| node_map[id.index()] = NodeId(new));
        for &id in &order {
            let blank = Node { op: Op::Return, binders: List::new(), children: List::new() };
            let mut node = std::mem::replace(&mut nodes[id.index()], blank);
            for var in &mut node.binders {
                let old = &binders[var.index()];
                *var = *var_map[var.index()].insert(fresh.declare(old.name.clone(), old.kind));
            }
            if let Op::Var(var) = &mut node.op {
                *var = var_map[var.index()].expect("a variable is bound around its uses");
            }
            for child in &mut node.children {
                *child = node_map[child.index()];
            }
            fresh.nodes.push(node);
        }
        let mut draft = Draft {
            changes: self.changes.renumbered(&var_map),
            copied: self.copied,
            ..Draft::new(fresh, self.strict)
        };
        order
            .iter()
            .zip(&mut draft.node_info)
            .for_each(|(old, new)| new.stamp = self.node_info[old.index()].stamp);
        for (old, new) in self.var_info.iter().zip(var_map).filter(|(old, _)| old.is_kept_whole) {
            new.into_iter().for_each(|var| draft.var_info[var.index()].is_kept_whole = old.is_kept_whole);
        }
        draft
    }

    pub fn record(&mut self, at: NodeId, rule: Rule) {
        self.steps.push(Step { at, rule });
    }

    pub fn place(&self, id: NodeId) -> Option<Place> {
        self.node_info[id.index()].place.map(|(parent, slot)| (parent, slot as usize))
    }

    pub fn parent(&self, id: NodeId) -> Option<NodeId> {
        self.place(id).map(|(parent, _)| parent)
    }

    /// Whether the node itself has been taken out of the program. Says nothing of its ancestors.
    pub fn removed(&self, id: NodeId) -> bool {
        id != self.root && self.place(id).is_none()
    }

    /// The node that binds a variable.
    pub fn site(&self, var: Var) -> NodeId {
        self.var_info[var.index()].site.0
    }

    /// Which of its site's binders a variable is.
    pub fn position(&self, var: Var) -> usize {
        self.var_info[var.index()].site.1
    }

    pub fn uses(&self, var: Var) -> &[NodeId] {
        &self.var_info[var.index()].uses
    }

    pub fn generation(&self, id: NodeId) -> u32 {
        self.node_info[id.index()].generation
    }

    pub fn is_kept_whole(&self, var: Var) -> bool {
        self.var_info[var.index()].is_kept_whole
    }

    pub fn keep_whole(&mut self, var: Var) {
        self.var_info[var.index()].is_kept_whole = true;
    }

    fn link(&mut self, id: NodeId) {
        self.touch(id);
        let node = &self.program[id];
        for (child, slot) in node.children.iter().zip(0..) {
            self.node_info[child.index()].place = Some((id, slot));
        }
        for (position, var) in node.binders.iter().enumerate() {
            self.var_info[var.index()].site = (id, position);
        }
    }

    fn count(&mut self, id: NodeId) {
        if let Some(var) = self.variable(id) {
            let uses = &mut self.var_info[var.index()].uses;
            self.node_info[id.index()].rank = uses.len() as u32;
            uses.push(id);
        }
    }

    fn uncount(&mut self, id: NodeId) {
        if let Some(var) = self.variable(id) {
            let (uses, rank) = (&mut self.var_info[var.index()].uses, self.node_info[id.index()].rank);
            let last = uses.pop().expect("every variable node is counted");
            if last != id {
                uses[rank as usize] = last;
                self.node_info[last.index()].rank = rank;
            }
        }
    }

    pub fn make(
        &mut self,
        op: Op,
        binders: impl IntoIterator<Item = Var>,
        children: impl IntoIterator<Item = NodeId>,
    ) -> NodeId {
        let id = self.program.add(op, binders, children);
        self.node_info.push(NodeInfo::default());
        self.link(id);
        self.count(id);
        id
    }

    pub fn make_atom(&mut self, op: Op) -> NodeId {
        self.make(op, Vec::new(), Vec::new())
    }

    /// Makes a use of each variable, and then a node that has them as its children.
    pub fn make_using(&mut self, op: Op, variables: impl IntoIterator<Item = Var>) -> NodeId {
        let children: List<NodeId> = variables.into_iter().map(|var| self.make_atom(Op::Var(var))).collect();
        self.make(op, Vec::new(), children)
    }

    pub fn fresh(&mut self, name: Option<Var>, kind: Kind) -> Var {
        self.var_info.push(VarInfo { site: (self.root, 0), uses: List::new(), is_kept_whole: false });
        let name = name.map_or_else(|| "t".into(), |var| self.program[var].name.clone());
        self.program.declare(name, kind)
    }

    pub fn twin(&mut self, var: Var) -> Var {
        let twin = self.fresh(Some(var), self[var].kind);
        self.var_info[twin.index()].is_kept_whole = self.is_kept_whole(var);
        twin
    }

    pub fn twins(&mut self, variables: &[Var]) -> Vec<Var> {
        variables.iter().map(|&var| self.twin(var)).collect()
    }

    pub fn fresh_fields(&mut self, constructor: ConstructorId, name: Option<Var>) -> Vec<Var> {
        let kinds = self.constructor(constructor).fields.clone();
        kinds.iter().map(|&kind| self.fresh(name, kind)).collect()
    }

    pub fn set_kind(&mut self, var: Var, kind: Kind) {
        self.program[var].kind = kind;
        let global = self.definition(var).filter(|_| self.is_global(var));
        self.touch(global.unwrap_or(self.site(var)));
    }

    pub fn set_field_kind(&mut self, id: ConstructorId, field: usize, kind: Kind) {
        self.program.types[id.data_type as usize].constructors[id.tag as usize].fields[field] = kind;
        self.changes.memos.values_mut().for_each(|memo| memo.visit = None);
    }

    pub fn set_op(&mut self, id: NodeId, op: Op) {
        self.touch(id);
        self.uncount(id);
        self.program[id].op = op;
        self.count(id);
    }

    pub fn set_children(&mut self, id: NodeId, children: impl IntoIterator<Item = NodeId>) {
        self.program[id].children = List::from_iter(children);
        self.link(id);
    }

    pub fn set_binders(&mut self, id: NodeId, binders: impl IntoIterator<Item = Var>) {
        self.program[id].binders = List::from_iter(binders);
        self.link(id);
    }

    /// Takes a node out, and says where it was. `None` is the root.
    pub fn take(&mut self, id: NodeId) -> Option<Place> {
        let place = self.place(id);
        self.node_info[id.index()].place = None;
        place
    }

    pub fn put(&mut self, place: Option<Place>, id: NodeId) -> NodeId {
        self.node_info[id.index()].place = place.map(|(parent, slot)| (parent, slot as u32));
        self.node_info[id.index()].stamp = self.changes.now;
        place.into_iter().for_each(|(parent, _)| self.touch(parent));
        match place {
            Some((parent, slot)) => self.program[parent].children[slot] = id,
            None => self.program.root = id,
        }
        id
    }

    /// Puts `new` where `old` is, and gives `new`.
    pub fn swap_in(&mut self, old: NodeId, new: NodeId) -> NodeId {
        let place = self.take(old);
        self.put(place, new)
    }

    /// Forgets a term that is no longer wanted, so that it uses and binds nothing.
    pub fn delete(&mut self, top: NodeId) {
        for id in self.descendants(top) {
            self.uncount(id);
            self.take(id);
        }
    }

    /// Copies a term with new binders, one generation after `generation`.
    pub fn clone_term(&mut self, top: NodeId, generation: u32) -> NodeId {
        self.clone_renaming(top, generation + 1, &mut FxHashMap::default())
    }

    fn clone_renaming(&mut self, id: NodeId, generation: u32, renaming: &mut FxHashMap<Var, Var>) -> NodeId {
        let Node { op, mut binders, mut children } = self[id].clone();
        for var in &mut binders {
            let twin = self.twin(*var);
            renaming.insert(std::mem::replace(var, twin), twin);
        }
        let op = match op {
            Op::Var(var) => Op::Var(*renaming.get(&var).unwrap_or(&var)),
            other => other,
        };
        let copy = self.make(op, binders, Vec::new());
        self.node_info[copy.index()].generation = generation;
        for child in &mut children {
            *child = deeper(|| self.clone_renaming(*child, generation, renaming));
        }
        self.set_children(copy, children);
        copy
    }

    /// Replaces every use of a variable by an atom.
    pub fn replace_uses(&mut self, var: Var, atom: &Op) {
        for id in std::mem::take(&mut self.var_info[var.index()].uses) {
            self.touch(id);
            self.program[id].op = atom.clone();
            self.count(id);
        }
    }

    pub fn replace_uses_within(&mut self, top: NodeId, old: Var, new: Var) {
        for id in self.descendants(top) {
            if self.variable(id) == Some(old) {
                self.set_op(id, Op::Var(new));
            }
        }
    }

    pub fn append_binding(&mut self, group: NodeId, var: Var, rhs: NodeId) {
        self.touch(group);
        let node = &mut self.program[group];
        self.var_info[var.index()].site = (group, node.binders.len());
        self.node_info[rhs.index()].place = Some((group, node.children.len() as u32));
        node.binders.push(var);
        node.children.push(rhs);
    }

    /// Removes a variable's binding, whose right-hand side has been taken or deleted.
    pub fn remove_binding(&mut self, var: Var) {
        let (site, position) = (self.site(var), self.position(var));
        self.touch(site);
        let node = &mut self.program[site];
        if !matches!(node.op, Op::Let | Op::Bind) {
            node.binders.swap_remove(position);
            node.children.swap_remove(position + 1);
            if position < node.binders.len() {
                self.var_info[node.binders[position].index()].site.1 = position;
                self.node_info[node.children[position + 1].index()].place = Some((site, position as u32 + 1));
            }
            if !node.binders.is_empty() || self.strict && site == self.root {
                return;
            }
        }
        self.swap_in(site, self.body(site));
    }
}
