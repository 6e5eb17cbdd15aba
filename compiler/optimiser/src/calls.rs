//! `calls`: the last steps of Owens, Norrish, Kumar, Myreen and Tan's optimisation of calls.
//!
//! The simplifier does MULTI as it goes, and KNOWN's flow through constructor fields and REMOVE are
//! its known cases and dead bindings. A function's name is its number. Here each saturated call is
//! marked (KNOWN), and closed functions join the globals (CALLS), after lambda lifting has closed those
//! for which a few more arguments cost less than a closure.

use crate::draft::Draft;
use purec_certs::{NodeId, Op, Var};
use rustc_hash::FxHashSet;

/// Arguments beyond this many go on the stack.
const ARGUMENT_REGISTERS: usize = 6;
/// Moving a function costs the checker its size, which would be quadratic in deeply nested ones.
const LARGEST_MOVED: usize = 5000;

pub fn run(draft: &mut Draft) {
    mark_known(draft);
    // Outer functions go first, so that inner ones which call them can be closed too.
    for id in draft.descendants(draft.root).into_iter().skip(1) {
        let functions = || {
            draft
                .arguments(id)
                .iter()
                .all(|&rhs| draft.is_function(rhs) && draft.size(rhs, LARGEST_MOVED) <= LARGEST_MOVED)
        };
        if matches!(draft[id].op, Op::Bind | Op::Letrec)
            && functions()
            && let Some(free) = worth_passing(draft, id)
        {
            free.into_iter().for_each(|var| draft.add_parameter(id, var));
            draft.lift(id, draft.root);
        }
    }
}

pub fn mark_known(draft: &mut Draft) {
    for id in draft.descendants(draft.root) {
        if matches!(draft[id].op, Op::Call { known: false, .. }) && draft.target(id).is_some() {
            draft.mark_known(id);
        }
    }
}

/// The variables that a binding of functions captures, if there are none or they are better passed.
fn worth_passing(draft: &Draft, binding: NodeId) -> Option<Vec<Var>> {
    let (functions, mut seen) = (draft.arguments(binding), FxHashSet::default());
    let free = functions
        .iter()
        .flat_map(|&rhs| draft.free_locals(rhs))
        .filter(|&var| draft.site(var) != binding && seen.insert(var));
    let free: Vec<Var> = free.take(ARGUMENT_REGISTERS + 1).collect();
    if free.is_empty() {
        return Some(free);
    }
    let fits =
        functions.iter().all(|&function| draft[function].binders.len() + free.len() <= ARGUMENT_REGISTERS);
    let passable = !free.iter().any(|&var| draft.definition(var).is_some_and(|rhs| draft.is_function(rhs)));
    (fits && passable).then_some(())?;
    // A closure around a call would capture all the variables, where it captured the one function.
    let enclosed = |&call: &NodeId| {
        let mut around = draft.ancestors(call).take_while(|id| *id != binding && !functions.contains(id));
        around.any(|id| draft.is_function(id) || draft.is_delay(id))
    };
    for &var in &draft[binding].binders {
        draft.all_calls(var).filter(|calls| free.len() == 1 || !calls.iter().any(enclosed))?;
    }
    Some(free)
}
