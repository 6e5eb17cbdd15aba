//! `inline` on Core: Kanabar, Korban and Myreen's inliner and loop specialiser.
//!
//! One pass goes from the top down. It copies a cheap definition to each use that applies it fully,
//! turns the application into `let`s, and goes on into the result, up to a depth limit. Each copy has
//! fresh binders. A recursive function with constant parameters is copied with those outside its loop.
//! Dead `let`s go on the way back up.

use crate::Options;
use crate::draft::{Draft, deeper};
use purec_certs::{NodeId, Op, Var};
use rustc_hash::FxHashMap;

/// A loop may be this many times larger than an ordinary definition, since it gains more.
const LOOP_ALLOWANCE: usize = 3;

pub fn run(draft: &mut Draft, options: &Options) {
    let node_limit = 3 * draft.nodes.len() + 5_000;
    let root = draft.root;
    Inliner { draft, options, node_limit, constant: FxHashMap::default() }.visit(root);
}

struct Inliner<'a> {
    draft: &'a mut Draft,
    options: &'a Options,
    node_limit: usize,
    /// For each small loop that has been passed, which parameters every recursive call passes on.
    constant: FxHashMap<Var, Vec<bool>>,
}

impl Inliner<'_> {
    fn visit(&mut self, mut id: NodeId) {
        while let Some(rewritten) = self.rewrite(id) {
            id = rewritten;
        }
        let node = self.draft[id].clone();
        // Definitions come before the body that may copy them.
        for &child in node.children.iter().skip(1) {
            deeper(|| self.visit(child));
        }
        if let (Op::Letrec, &[function]) = (&node.op, &node.binders[..]) {
            self.remember_loop(function);
        }
        if !node.children.is_empty() {
            deeper(|| self.visit(self.draft.body(id)));
        }
        match node.op {
            Op::Let if self.draft.uses(node.binders[0]).is_empty() => _ = self.draft.dead_let(id),
            Op::Letrec => _ = crate::groups::remove_dead(self.draft, id),
            _ => {}
        }
    }

    fn fits(&self, definition: NodeId, limit: usize) -> bool {
        self.draft.walk(definition).nth(limit).is_none()
    }

    fn rewrite(&mut self, id: NodeId) -> Option<NodeId> {
        if self.draft[id].op != Op::Apply {
            return self.inline_atom(id);
        }
        let callee = self.draft.body(id);
        if self.draft[callee].op == Op::Lambda {
            return Some(self.draft.beta(id));
        }
        if self.inline_atom(callee).is_some() {
            return Some(id);
        }
        let function = self.draft.variable(callee)?;
        let definition = self.draft.definition(function).filter(|&rhs| self.draft[rhs].op == Op::Lambda)?;
        if self.draft.generation(callee) >= self.options.inline_depth
            || self.draft.nodes.len() > self.node_limit
        {
            return None;
        }
        let arguments = self.draft.arguments(id);
        if let Some(constant) = self.constant.get(&function) {
            let gains = |(&constant, &argument): (&bool, &NodeId)| constant && self.is_function(argument);
            let supplied = !constant.iter().skip(arguments.len()).any(|&constant| constant);
            (supplied && constant.iter().zip(arguments).any(gains)).then_some(())?;
            self.draft.specialise(callee, function, definition, constant);
        } else {
            let saturated = arguments.len() >= self.draft[definition].binders.len();
            let recursive = self.draft[self.draft.site(function)].op != Op::Let;
            (saturated && !recursive && self.fits(definition, self.options.inline_size as usize))
                .then_some(())?;
            self.draft.inline(callee, definition);
        }
        Some(id)
    }

    /// Replaces a variable that is bound to another, or to a constant.
    fn inline_atom(&mut self, id: NodeId) -> Option<NodeId> {
        let var = self.draft.variable(id).filter(|&var| self.draft[self.draft.site(var)].op == Op::Let)?;
        let definition = self.draft.definition(var)?;
        let node = &self.draft[definition];
        let atom = node.children.is_empty() && !matches!(node.op, Op::Primitive(_));
        (atom && self.options.inline_depth > 0).then(|| self.draft.inline(id, definition))
    }

    fn is_function(&self, id: NodeId) -> bool {
        self.draft[self.draft.atom_definition(id).unwrap_or(id)].op == Op::Lambda
    }

    fn remember_loop(&mut self, function: Var) {
        let draft = &*self.draft;
        let Some(definition) = draft.definition(function).filter(|&rhs| draft[rhs].op == Op::Lambda) else {
            return;
        };
        if !self.fits(definition, LOOP_ALLOWANCE * self.options.inline_size as usize) {
            return;
        }
        let parameters = &draft[definition].binders;
        let mut constant = vec![true; parameters.len()];
        for occurrence in draft.walk(definition).filter(|&id| draft.variable(id) == Some(function)) {
            let Some((call, 0)) = draft.place(occurrence).filter(|&(call, _)| draft[call].op == Op::Apply)
            else {
                return;
            };
            for (position, &parameter) in parameters.iter().enumerate() {
                constant[position] &=
                    draft.arguments(call).get(position).and_then(|&it| draft.variable(it)) == Some(parameter);
            }
        }
        if constant.contains(&false) {
            self.constant.insert(function, constant);
        }
    }
}
