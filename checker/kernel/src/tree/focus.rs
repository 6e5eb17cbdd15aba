//! The path from the root to the node in focus, which answers "is this in scope here?" in constant time.
//!
//! Moving the focus costs the distance moved, so a derivation in the order of a traversal costs time
//! linear in the program. An edit cuts the path back to above what it moves.

use super::Tree;
use crate::form::binds_in;
use crate::violation::{Violation, require};
use purec_certs::{Language, NodeId, Op, Var};

#[derive(Clone, Copy)]
struct Entry {
    node: NodeId,
    /// How many functions and loops lie around the node.
    repeats: usize,
    /// The outermost definition that holds the node.
    function: Option<Var>,
}

#[derive(Default)]
pub struct Path {
    entries: Vec<Entry>,
    /// For a node on the path, its index in `entries`. Stale for any other.
    depths: Vec<u32>,
}

impl Path {
    fn depth(&self, id: NodeId) -> Option<usize> {
        let depth = *self.depths.get(id.index())? as usize;
        (self.entries.get(depth)?.node == id).then_some(depth)
    }

    pub fn leave(&mut self, id: NodeId) {
        if let Some(depth) = self.depth(id) {
            self.entries.truncate(depth);
        }
    }
}

impl Tree {
    /// Moves the focus to a node, which must be in the program.
    pub fn focus(&mut self, target: NodeId) -> Result<(), Violation> {
        require(target.index() < self.nodes.len(), Violation::NoSuchNode(target))?;
        self.path.depths.resize(self.nodes.len(), 0);
        let (mut below, mut id) = (Vec::new(), target);
        let kept = loop {
            if let Some(depth) = self.path.depth(id) {
                break depth + 1;
            }
            below.push(id);
            match self.parent(id) {
                Some((parent, slot)) if self[parent].children.get(slot) == Some(&id) => id = parent,
                None if id == self.root => break 0,
                _ => return Err(Violation::NoSuchNode(target)),
            }
        };
        self.path.entries.truncate(kept);
        for &node in below.iter().rev() {
            let entry = self.entry(node);
            self.path.depths[node.index()] = self.path.entries.len() as u32;
            self.path.entries.push(entry);
        }
        self.spend(below.len())
    }

    /// The entry for a child of the last node on the path.
    fn entry(&self, node: NodeId) -> Entry {
        let (Some(above), Some((parent, slot))) = (self.path.entries.last(), self.parent(node)) else {
            return Entry { node, repeats: 0, function: None };
        };
        let op = &self[parent].op;
        let repeated =
            matches!(op, Op::Lambda | Op::Function { .. }) || slot > 0 && *op == Op::Join { recursive: true };
        let defines = slot > 0 && (*op == Op::Letrec || *op == Op::Let && self.language == Language::Core);
        let function = above.function.or_else(|| defines.then(|| self[parent].binders[slot - 1]));
        Entry { node, repeats: above.repeats + usize::from(repeated), function }
    }

    pub fn function_in_focus(&self) -> Option<Var> {
        self.path.entries.last()?.function
    }

    /// Whether a node is the one in focus or lies around it.
    pub fn encloses(&self, id: NodeId) -> bool {
        self.path.depth(id).is_some()
    }

    /// Whether both nodes enclose the focus, and `outer` lies around `inner`.
    pub fn lies_above(&self, outer: NodeId, inner: NodeId) -> bool {
        self.path.depth(outer).zip(self.path.depth(inner)).is_some_and(|(outer, inner)| outer < inner)
    }

    /// Whether `outer` encloses the focus, which runs at most once each time that `outer` does.
    pub fn runs_once_in(&self, outer: NodeId) -> bool {
        let repeats = self.path.depth(outer).map(|depth| self.path.entries[depth].repeats);
        repeats.is_some() && repeats == self.path.entries.last().map(|entry| entry.repeats)
    }

    /// Requires that a variable may be used at the node in focus.
    pub fn expect_in_scope(&self, var: Var) -> Result<(), Violation> {
        let &(site, index) = self.sites.get(var.index()).ok_or(Violation::NoSuchVariable(var))?;
        let next = self.path.depth(site).and_then(|depth| self.path.entries.get(depth + 1));
        let inside = next
            .and_then(|entry| self.parent(entry.node))
            .is_some_and(|(_, slot)| binds_in(&self[site].op, slot));
        require(inside && self[site].binders.get(index as usize) == Some(&var), Violation::OutOfScope(var))
    }

    /// Requires that a variable is bound in the program, and moves the focus to its binding.
    pub fn expect_bound(&mut self, var: Var) -> Result<(), Violation> {
        let &(site, index) = self.sites.get(var.index()).ok_or(Violation::NoSuchVariable(var))?;
        let bound = self[site].binders.get(index as usize) == Some(&var) && self.focus(site).is_ok();
        require(bound, Violation::NoSuchVariable(var))
    }
}
