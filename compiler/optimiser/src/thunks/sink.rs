//! Moves each allocation into the one branch or thunk that uses it, where it may not be needed at all,
//! or may be demanded.

use crate::draft::Draft;
use purec_certs::{NodeId, Op, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// A binding whose uses are further off than this, or more, stays where it is. That keeps the pass linear.
const FURTHEST: usize = 200;
const MOST_USES: usize = 16;
/// The largest allocation that is copied into several arms.
const LARGEST_COPIED: usize = 5;

pub fn run(draft: &mut Draft) {
    within(draft, draft.root);
}

pub fn within(draft: &mut Draft, top: NodeId) {
    // Inner bindings go first, so that those which they use can follow them.
    let mut pending = draft.descendants(top);
    pending.retain(|&id| draft[id].op == Op::Bind && draft.is_droppable(draft.rhs(id)));
    while let Some(id) = pending.pop() {
        let Some(path) = path_to_uses(draft, id).filter(|_| !draft.removed(id)) else { continue };
        if let Some(&case) = path.last().filter(|&&case| worth_distributing(draft, id, case)) {
            if case != draft.body(id) {
                draft.sink(id, case);
            }
            pending.extend(draft.distribute(id));
        } else if let Some(target) = destination(draft, id, &path) {
            draft.sink(id, target);
        }
    }
}

/// Whether a small constructor or thunk is better built in each arm that needs it: because some arm does
/// not, or because a thunk may then be forced at once.
fn worth_distributing(draft: &Draft, binding: NodeId, case: NodeId) -> bool {
    let (var, rhs) = (draft[binding].binders[0], draft.rhs(binding));
    let data = draft.is_allocation(rhs)
        && !draft.is_function(rhs)
        && !draft.is_kept_whole(var)
        && draft.size(rhs, LARGEST_COPIED) <= LARGEST_COPIED;
    let forced =
        || draft.uses(var).iter().any(|&id| draft.parent(id).is_some_and(|user| draft[user].op == Op::Force));
    draft[case].op == Op::Case
        && data
        && draft.subject(case) != Some(var)
        && (draft.is_delay(rhs) && forced() || !is_always_used(draft, var, case))
}

/// Whether every path through a case meets a use of the variable.
fn is_always_used(draft: &Draft, var: Var, case: NodeId) -> bool {
    let way = |&id: &NodeId| draft.ancestors(id).take_while(|&it| it != case);
    let used: FxHashSet<NodeId> = draft.uses(var).iter().flat_map(way).collect();
    let whole = |id: NodeId| draft.arguments(id).iter().all(|arm| used.contains(arm));
    whole(case) && used.iter().all(|&id| draft[id].op != Op::Case || whole(id))
}

/// The nodes from a binding's body down to the last that holds every use and is in no further function
/// or loop.
fn path_to_uses(draft: &Draft, binding: NodeId) -> Option<Vec<NodeId>> {
    let &[var] = &draft[binding].binders[..] else { return None };
    let (&first, others) = draft.uses(var).split_first().filter(|(_, others)| others.len() < MOST_USES)?;
    let mut path: Vec<NodeId> =
        draft.ancestors(first).take_while(|&id| id != binding).take(FURTHEST).collect();
    (path.last() == Some(&draft.body(binding))).then_some(())?;
    path.reverse();
    let depths: FxHashMap<NodeId, usize> =
        path.iter().copied().zip(0..).take(if others.is_empty() { 0 } else { FURTHEST }).collect();
    for &other in others {
        path.truncate(draft.ancestors(other).take(FURTHEST).find_map(|id| depths.get(&id))? + 1);
    }
    let repeats = |pair: &[NodeId]| {
        draft.is_function(pair[0])
            || draft[pair[0]].op == (Op::Join { recursive: true }) && draft[pair[1]].op == Op::Point
    };
    path.truncate(path.windows(2).position(repeats).map_or(path.len(), |outer| outer + 1));
    Some(path)
}

/// The innermost branch or thunk on the path.
fn destination(draft: &Draft, binding: NodeId, path: &[NodeId]) -> Option<NodeId> {
    let optional = |outer: NodeId| match draft[outer].op {
        Op::Arm(_) => draft.parent(outer).is_some_and(|case| draft.arguments(case).len() > 1),
        Op::Delay { .. } => draft.is_allocation(draft.rhs(binding)),
        Op::Point => true,
        _ => false,
    };
    path.windows(2).rfind(|pair| optional(pair[0]) && !draft.is_function(pair[1])).map(|pair| pair[1])
}
