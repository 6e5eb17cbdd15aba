//! Moves the opening of a product above a call or force whose result only goes to a later call, so that they can fuse.
//!
//! A call may not be put off past a case, since its failure could be all that keeps the case from being stuck.

use super::shapes::{Place, Shapes};
use crate::draft::Draft;
use purec_certs::{ConstructorId, Effect, NodeId, Op, Var};

const FURTHEST: usize = 12;

pub fn run(draft: &mut Draft) {
    let mut wanted: Vec<_> =
        draft.walk(draft.root).filter_map(|id| in_the_way(draft, id)).flatten().collect();
    if wanted.is_empty() {
        return;
    }
    crate::calls::mark_known(draft);
    let mut shapes = Shapes::of(draft);
    wanted.retain(|&(_, var, shape)| shapes.holds(Place::Variable(var), shape));
    if !wanted.is_empty() {
        draft.unbox(wanted, Vec::new());
    }
}

/// The earlier variables that are opened between the binding of a structure and the call that takes it apart.
fn in_the_way(draft: &Draft, binding: NodeId) -> Option<Vec<(NodeId, Var, ConstructorId)>> {
    let (Op::Bind, &[result]) = (&draft[binding].op, &draft[binding].binders[..]) else { return None };
    matches!(draft[draft.rhs(binding)].op, Op::Force | Op::Call { effect: Effect::Pure, .. }).then_some(())?;
    let &[occurrence] = draft.uses(result) else { return None };
    let (call, slot) = draft.place(occurrence).filter(|&(call, slot)| slot > 0 && draft.is_call(call))?;
    let parameter = draft[draft.target(call)?.1].binders[slot - 1];
    let branches = |&user: &NodeId| draft[user].op == Op::Case && draft.arguments(user).len() > 1;
    draft.uses(parameter).iter().filter_map(|&id| draft.parent(id)).find(branches)?;
    let way: Vec<NodeId> =
        draft.ancestors(call).skip(1).take(FURTHEST).take_while(|&id| id != binding).collect();
    (draft.parent(*way.last()?) == Some(binding)).then_some(())?;
    let mut openings = Vec::new();
    for &id in way.iter().rev() {
        match draft[id].op {
            Op::Bind | Op::Letrec | Op::Case => {}
            Op::Arm(Some(shape)) if draft.is_product(shape) => {
                let var = draft.subject(draft.parent(id)?).filter(|&var| !way.contains(&draft.site(var)))?;
                (!draft.definition(var).is_some_and(|rhs| draft.is_code(rhs))).then_some(())?;
                openings.push((binding, var, shape));
            }
            _ => return None,
        }
    }
    Some(openings)
}
