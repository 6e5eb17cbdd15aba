//! The last step: a copy of the program that is a tree, numbered in preorder, with nothing unused.

use purec_certs::{NodeId, Op, Program, Var};
use rustc_hash::FxHashMap;
use std::mem::take;

/// `replaced` says which nodes stand for others.
pub fn compact(mut draft: Program, replaced: &FxHashMap<NodeId, NodeId>) -> Program {
    let mut program =
        Program { types: take(&mut draft.types), channels: take(&mut draft.channels), ..Program::default() };
    // A binder is met before any of its uses, which all lie below it.
    let mut renamed = vec![Var(u32::MAX); draft.binders.len()];
    let mut pending: Vec<(NodeId, Option<NodeId>)> = vec![(draft.root, None)];
    while let Some((mut old, parent)) = pending.pop() {
        while let Some(replacement) = replaced.get(&old) {
            old = *replacement;
        }
        let (mut binders, children) = (take(&mut draft[old].binders), take(&mut draft[old].children));
        for binder in &mut binders {
            renamed[binder.index()] = program.declare(draft[*binder].name.clone(), draft[*binder].kind);
            *binder = renamed[binder.index()];
        }
        let op = match &draft[old].op {
            Op::Var(var) => Op::Var(renamed[var.index()]),
            op => op.clone(),
        };
        let new = program.add(op, binders, Vec::with_capacity(children.len()));
        if let Some(parent) = parent {
            program[parent].children.push(new);
        }
        pending.extend(children.into_iter().rev().map(|child| (child, Some(new))));
    }
    program
}
