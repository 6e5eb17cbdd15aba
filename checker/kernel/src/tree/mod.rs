//! A program being rewritten: each node's parent, each variable's binder and uses, and the edits that
//! keep them exact. Rules change a program only through these edits.
//!
//! Each variable is bound once, and a copy gets new binders, so moving a term never captures.

mod focus;
mod query;

pub use query::Crossing;

use crate::form::check_form;
use crate::violation::{Rejection, Violation, require};
use purec_certs::{ConstructorId, Kind, Language, List, Literal, Node, NodeId, Op, Program, Var};
use std::collections::BTreeMap;
use std::mem::{replace, take};
use std::ops::Deref;

/// The most nodes that a pass may start with or make, unless the first program is large.
pub const MAX_NODES: usize = 4_000_000;
/// The most node visits that a certificate may cost, likewise.
pub const MAX_WORK: usize = 400_000_000;
/// The most nodes in any program.
pub const LARGEST_PROGRAM: usize = 16_000_000;

/// What a certificate may cost. It grows with the first program, which must be in the file.
#[derive(Clone, Copy)]
pub struct Budget {
    pub nodes: usize,
    work: usize,
}

impl Budget {
    /// The program must be well formed. Nodes outside its tree count for nothing.
    pub fn of(first: &Program) -> Self {
        let (mut size, mut pending) = (0, vec![first.root]);
        while let Some(id) = pending.pop() {
            size += 1;
            pending.extend(&first[id].children);
        }
        let nodes = (16 * size).clamp(MAX_NODES, LARGEST_PROGRAM);
        Budget { nodes, work: (4000 * size).clamp(MAX_WORK, 10 * MAX_WORK) }
    }
}

/// A place in the tree: a parent and the number of one of its children. `None` is the root.
pub type Hole = Option<(NodeId, usize)>;

pub struct Tree {
    program: Program,
    pub language: Language,
    /// `None` for the root, and for the top of a term that has been cut out.
    parents: Vec<Option<(NodeId, u32)>>,
    sites: Vec<(NodeId, u32)>,
    uses: Vec<List<NodeId>>,
    /// For a variable node, its index in `uses`.
    use_index: Vec<u32>,
    path: focus::Path,
    /// The lowest number of a node that an edit has changed or moved, since this was last set.
    pub oldest_edited: usize,
    pub budget: Budget,
    work: usize,
    /// Empty. Reusing its memory saves faulting in a whole program at each pass.
    spare: Vec<Node>,
}

/// What comparing a literal costs, in node visits.
pub fn literal_size(op: &Op) -> usize {
    match op {
        Op::Literal(Literal::Integer(value)) => (value.bits() / 1024) as usize,
        Op::Literal(Literal::String(bytes)) => bytes.len() / 128,
        _ => 0,
    }
}

impl Deref for Tree {
    type Target = Program;
    fn deref(&self) -> &Program {
        &self.program
    }
}

impl Tree {
    /// The program must be well formed.
    pub fn new(program: Program, language: Language, budget: Budget) -> Self {
        let (nodes, binders) = (program.nodes.len(), program.binders.len());
        let mut tree = Tree {
            parents: vec![None; nodes],
            sites: vec![(program.root, u32::MAX); binders],
            uses: vec![List::new(); binders],
            use_index: vec![0; nodes],
            path: focus::Path::default(),
            oldest_edited: 0,
            program,
            language,
            budget,
            work: 0,
            spare: Vec::new(),
        };
        let mut pending = vec![tree.root];
        while let Some(id) = pending.pop() {
            tree.adopt(id);
            tree.add_use(id);
            pending.extend(tree[id].children.iter().rev());
        }
        tree
    }

    pub fn into_program(self) -> Program {
        self.program
    }

    /// Starts again from another program, keeping the count of work.
    pub fn restart(&mut self, program: Program, language: Language) {
        let work = self.work;
        *self = Tree::new(program, language, self.budget);
        self.work += work;
    }

    /// Ends a pass: numbers the nodes and binders in preorder, and checks the program afresh.
    pub fn next_pass(mut self) -> Result<Tree, Rejection> {
        let order = self.preorder(self.root);
        let mut nodes = vec![NodeId(0); self.nodes.len()];
        let mut variables = vec![Var(u32::MAX); self.binders.len()];
        (0..).zip(&order).for_each(|(position, id)| nodes[id.index()] = NodeId(position));
        let (mut old_nodes, mut binders) =
            (replace(&mut self.program.nodes, take(&mut self.spare)), Vec::new());
        for id in order {
            let blank = Node { op: Op::Return, binders: List::new(), children: List::new() };
            let mut node = replace(&mut old_nodes[id.index()], blank);
            for var in &mut node.binders {
                variables[var.index()] = Var(binders.len() as u32);
                binders.push(self.program[*var].clone());
                *var = variables[var.index()];
            }
            if let Op::Var(var) = &mut node.op {
                *var = variables[var.index()];
            }
            node.children.iter_mut().for_each(|child| *child = nodes[child.index()]);
            self.program.nodes.push(node);
        }
        old_nodes.clear();
        (self.program.binders, self.program.root) = (binders, NodeId(0));
        self.check_all().map_err(|violation| Rejection::new(violation, &self))?;
        let next = Tree::new(self.program, self.language, self.budget);
        Ok(Tree { spare: old_nodes, work: self.work + next.work, ..next })
    }

    pub fn check_all(&mut self) -> Result<(), Violation> {
        let table = self.types.iter().flat_map(|data_type| &data_type.constructors);
        let table = self.types.len() + table.map(|constructor| 1 + constructor.fields.len()).sum::<usize>();
        self.spend(8 * (self.nodes.len() + self.binders.len()) + table + 64)?;
        check_form(&self.program, self.language)
    }

    /// Counts work, and stops a certificate that is past a limit.
    pub fn spend(&mut self, work: usize) -> Result<(), Violation> {
        self.work += work;
        require(self.nodes.len().max(self.binders.len()) <= self.budget.nodes, Violation::TooManyNodes)?;
        require(self.work <= self.budget.work, Violation::TooMuchWork)
    }

    pub fn preorder(&mut self, top: NodeId) -> Vec<NodeId> {
        let (mut order, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop() {
            order.push(id);
            self.work += 1 + self.program[id].binders.len();
            pending.extend(self.program[id].children.iter().rev());
        }
        order
    }

    pub fn parent(&self, id: NodeId) -> Hole {
        self.parents[id.index()].map(|(parent, slot)| (parent, slot as usize))
    }

    /// The node that binds a variable of the program, and which of its binders it is.
    pub fn site(&self, var: Var) -> (NodeId, usize) {
        let (site, index) = self.sites[var.index()];
        (site, index as usize)
    }

    pub fn uses(&self, var: Var) -> &[NodeId] {
        &self.uses[var.index()]
    }

    fn note_edit(&mut self, id: NodeId) {
        self.oldest_edited = self.oldest_edited.min(id.index());
    }

    /// Records a node as the parent of its children and the site of its binders.
    fn adopt(&mut self, id: NodeId) {
        self.note_edit(id);
        let node = &self.program[id];
        self.work += 1 + node.children.len() + node.binders.len();
        for (slot, &child) in (0..).zip(&node.children) {
            self.path.leave(child);
            self.oldest_edited = self.oldest_edited.min(child.index());
            self.parents[child.index()] = Some((id, slot));
        }
        for (index, var) in (0..).zip(&node.binders) {
            self.sites[var.index()] = (id, index);
        }
    }

    fn add_use(&mut self, id: NodeId) {
        if let Op::Var(var) = self.program[id].op {
            self.use_index[id.index()] = self.uses[var.index()].len() as u32;
            self.uses[var.index()].push(id);
        }
    }

    fn remove_use(&mut self, id: NodeId) {
        if let Op::Var(var) = self.program[id].op {
            let (uses, index) = (&mut self.uses[var.index()], self.use_index[id.index()]);
            uses.swap_remove(index as usize);
            if let Some(moved) = uses.get(index as usize) {
                self.use_index[moved.index()] = index;
            }
        }
    }

    /// A new node, which takes its children and binders from wherever they were.
    pub fn add(&mut self, op: Op, binders: &[Var], children: &[NodeId]) -> NodeId {
        let id = self.program.add(op, binders.iter().copied(), children.iter().copied());
        self.parents.push(None);
        self.use_index.push(0);
        self.adopt(id);
        self.add_use(id);
        id
    }

    /// A new use of each variable.
    pub fn mention(&mut self, variables: &[Var]) -> Vec<NodeId> {
        variables.iter().map(|&var| self.add(Op::Var(var), &[], &[])).collect()
    }

    /// A new node whose children are new uses of these variables.
    pub fn over(&mut self, op: Op, variables: &[Var]) -> NodeId {
        let children = self.mention(variables);
        self.add(op, &[], &children)
    }

    /// A new variable. It takes the name of `like`, if there is one.
    pub fn declare(&mut self, like: Option<Var>, kind: Kind) -> Var {
        let name = like.map_or_else(|| "t".into(), |like| self.program[like].name.clone());
        self.sites.push((self.root, u32::MAX));
        self.uses.push(List::new());
        self.program.declare(name, kind)
    }

    /// A new variable with the name and kind of each of these.
    pub fn declare_like(&mut self, variables: &[Var]) -> Vec<Var> {
        variables.iter().map(|&var| self.declare(Some(var), self.program[var].kind)).collect()
    }

    /// A new variable for each field of a constructor.
    pub fn declare_fields(&mut self, constructor: ConstructorId, like: Option<Var>) -> Vec<Var> {
        self.constructor(constructor)
            .fields
            .clone()
            .into_iter()
            .map(|kind| self.declare(like, kind))
            .collect()
    }

    pub fn set_kind(&mut self, var: Var, kind: Kind) {
        self.note_edit(self.site(var).0);
        self.program[var].kind = kind;
    }

    pub fn set_field_evaluated(&mut self, data_type: usize, tag: usize, field: usize) {
        self.program.types[data_type].constructors[tag].fields[field] = Kind::Value;
    }

    pub fn set_op(&mut self, id: NodeId, op: Op) {
        self.note_edit(id);
        self.path.leave(id);
        self.remove_use(id);
        self.program[id].op = op;
        self.add_use(id);
    }

    /// Changes a node's binders and children in place. Children that it loses must be discarded or
    /// given to another node.
    pub fn edit(&mut self, id: NodeId, change: impl FnOnce(&mut List<Var>, &mut List<NodeId>)) {
        let node = &mut self.program[id];
        change(&mut node.binders, &mut node.children);
        self.adopt(id);
    }

    /// Cuts a term out, and gives the place that it leaves, which must be filled.
    pub fn cut(&mut self, id: NodeId) -> Hole {
        self.note_edit(id);
        self.path.leave(id);
        let hole = self.parent(id);
        self.parents[id.index()] = None;
        hole
    }

    pub fn fill(&mut self, hole: Hole, id: NodeId) {
        self.note_edit(id.min(hole.map_or(self.root, |(parent, _)| parent)));
        self.path.leave(id);
        self.parents[id.index()] = hole.map(|(parent, slot)| (parent, slot as u32));
        match hole {
            Some((parent, slot)) => self.program[parent].children[slot] = id,
            None => self.program.root = id,
        }
    }

    /// Puts `new` in the place of `old`. What was under `old` must be discarded or reused.
    pub fn replace(&mut self, old: NodeId, new: NodeId) {
        let hole = self.cut(old);
        self.fill(hole, new);
    }

    /// Puts what `build` makes in the place of `old`, which it may use as a part.
    pub fn wrap(&mut self, old: NodeId, build: impl FnOnce(&mut Self) -> NodeId) {
        let hole = self.cut(old);
        let new = build(self);
        self.fill(hole, new);
    }

    /// Removes a whole term, and its uses of variables. A rule that compares two atoms discards one of
    /// them, so a long literal is paid for here.
    pub fn discard(&mut self, top: NodeId) {
        self.cut(top);
        for id in self.preorder(top) {
            self.remove_use(id);
            self.work += literal_size(&self.program[id].op);
        }
    }

    /// A copy of a term. Its nodes, and the variables that it binds, are numbered in preorder.
    pub fn copy(&mut self, top: NodeId) -> Result<NodeId, Violation> {
        let order = self.preorder(top);
        require(self.nodes.len() + order.len() <= self.budget.nodes, Violation::TooManyNodes)?;
        let (first, mut renamed) = (NodeId(self.nodes.len() as u32), BTreeMap::new());
        let mut holes = vec![None];
        for id in order {
            let Node { mut op, binders, children } = self.program[id].clone();
            if let Op::Var(var) = &mut op {
                *var = renamed.get(var).copied().unwrap_or(*var);
            }
            let fresh = self.declare_like(&binders);
            renamed.extend(binders.into_iter().zip(fresh.iter().copied()));
            let copy = self.add(op, &fresh, &[]);
            if let Some(Some(hole)) = holes.pop() {
                self.fill(Some(hole), copy);
            }
            holes.extend((0..children.len()).rev().map(|slot| Some((copy, slot))));
            self.program[copy].children = children;
        }
        self.spend(0).map(|()| first)
    }

    /// Makes every use of `var` this atom instead.
    pub fn substitute(&mut self, var: Var, atom: &Op) {
        for id in self.uses(var).to_vec() {
            self.work += 1;
            self.set_op(id, atom.clone());
        }
    }

    /// Makes the uses of `old` in one term uses of `new`.
    pub fn rename_in(&mut self, top: NodeId, old: Var, new: Var) {
        for id in self.preorder(top) {
            if self.program[id].op == Op::Var(old) {
                self.set_op(id, Op::Var(new));
            }
        }
    }

    /// Adds a binding at the end of a `Letrec` or `Join`.
    pub fn push_binding(&mut self, group: NodeId, var: Var, rhs: NodeId) {
        let index = self.program[group].binders.len();
        self.program[group].binders.push(var);
        self.program[group].children.push(rhs);
        self.sites[var.index()] = (group, index as u32);
        self.fill(Some((group, index + 1)), rhs);
    }

    /// Removes the binding of a variable that has a right-hand side, which must be discarded or reused.
    /// In a group the last binding takes its place. An empty group goes too, unless it holds the globals.
    pub fn unbind(&mut self, var: Var) {
        let (site, index) = self.site(var);
        self.note_edit(site);
        let node = &mut self.program[site];
        if matches!(node.op, Op::Letrec | Op::Join { .. }) {
            node.binders.swap_remove(index);
            node.children.swap_remove(index + 1);
            if let Some(moved) = node.binders.get(index) {
                self.sites[moved.index()] = (site, index as u32);
                self.parents[node.children[index + 1].index()] = Some((site, index as u32 + 1));
            }
            if !node.binders.is_empty() || self.is_globals(site) {
                return;
            }
        }
        self.replace(site, self.program[site].children[0]);
    }

    pub fn is_globals(&self, id: NodeId) -> bool {
        id == self.root && self.language == Language::Strict
    }
}
