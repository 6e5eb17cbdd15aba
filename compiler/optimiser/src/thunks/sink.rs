//! Moves each allocation into the one branch or thunk that uses it, where it may not be needed at all,
//! or may be demanded.

use crate::draft::Draft;
use purec_certs::{NodeId, Op};
use rustc_hash::FxHashMap;

/// A binding whose uses are further off than this, or more, stays where it is. That keeps the pass linear.
const FURTHEST: usize = 200;
const MOST_USES: usize = 16;

pub fn run(draft: &mut Draft) {
    // Inner bindings go first, so that those which they use can follow them.
    for id in draft.descendants(draft.root).into_iter().rev() {
        if draft[id].op == Op::Bind
            && draft.is_droppable(draft.rhs(id))
            && let Some(target) = destination(draft, id)
        {
            draft.sink(id, target);
        }
    }
}

/// The innermost branch or thunk that holds every use, and is in no further function or loop.
fn destination(draft: &Draft, binding: NodeId) -> Option<NodeId> {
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
    let mut target = None;
    for pair in path.windows(2) {
        let (outer, inner) = (&draft[pair[0]].op, pair[1]);
        if draft.is_function(pair[0])
            || *outer == (Op::Join { recursive: true }) && draft[inner].op == Op::Point
        {
            break;
        }
        let optional = match outer {
            Op::Arm(_) => draft.parent(pair[0]).is_some_and(|case| draft.arguments(case).len() > 1),
            Op::Delay { .. } => draft.is_allocation(draft.rhs(binding)),
            Op::Point => true,
            _ => false,
        };
        if optional && !draft.is_function(inner) {
            target = Some(inner);
        }
    }
    target
}
