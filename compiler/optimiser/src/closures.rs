//! `closures`: lists what each function, thunk and `Catch` captures. The order of the steps gives the code
//! locations. Then it names the thunks that are shared. The program does not change, so there is nothing for `shrink` to do afterwards.

use crate::draft::{Draft, deeper};
use purec_certs::{NodeId, Op, Rule, Step, Var};
use std::collections::BTreeSet;

pub fn run(draft: &mut Draft) {
    let mut steps = Vec::new();
    collect(draft, draft.root, &mut BTreeSet::new(), &mut steps);
    steps.extend(crate::sharing::steps(draft));
    draft.steps = steps;
}

/// Adds the local variables that a term uses and does not bind to `free`.
fn collect(draft: &Draft, id: NodeId, free: &mut BTreeSet<Var>, steps: &mut Vec<Step>) {
    let descend = |free: &mut BTreeSet<Var>, steps: &mut Vec<Step>| {
        draft[id].children.iter().for_each(|&child| deeper(|| collect(draft, child, free, steps)));
        draft[id].binders.iter().for_each(|var| _ = free.remove(var));
    };
    match draft[id].op {
        Op::Var(var) if !draft.is_global(var) => _ = free.insert(var),
        Op::Function { .. } | Op::Delay { .. } | Op::Catch => {
            let (location, mut captured) = (steps.len(), BTreeSet::new());
            steps.push(Step { at: id, rule: Rule::Capture { variables: Vec::new() } });
            descend(&mut captured, steps);
            if let Some(itself) = draft.defined_name(id) {
                captured.remove(&itself);
            }
            free.extend(&captured);
            steps[location].rule = Rule::Capture { variables: captured.into_iter().collect() };
        }
        _ => descend(free, steps),
    }
}
