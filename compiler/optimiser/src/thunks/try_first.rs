//! Marks the thunks that are likely to cost less to compute than to build.

use crate::draft::Draft;
use purec_certs::{Behaviour, NodeId, Op, Primitive};

/// The body is compiled twice, so it must be small.
const LARGEST: usize = 32;
const MOST_NODES: usize = 256;

pub fn run(draft: &mut Draft) {
    for id in draft.descendants(draft.root) {
        // A member of a recursive group may need the others, which are not built yet.
        let grouped =
            draft.place(id).is_some_and(|(parent, slot)| slot > 0 && draft[parent].op == Op::Letrec);
        if draft[id].op == (Op::Delay { try_first: false })
            && !grouped
            && !draft.defined_name(id).is_some_and(|var| draft.is_kept_whole(var))
            && draft.walk(id).nth(MOST_NODES).is_none()
            && draft.size(id, LARGEST) <= LARGEST
            && may_finish(draft, draft.body(id))
        {
            draft.try_first(id);
        }
    }
}

/// Whether some path through a small expression takes constant time, given evaluated and small operands.
fn may_finish(draft: &Draft, id: NodeId) -> bool {
    use Primitive::{Add, Div, Equal, Greater, Less, Mod, Mul, Sub, WordDiv, WordMod, WordQuot, WordRem};
    match draft[id].op {
        Op::Return | Op::Force | Op::Jump | Op::Construct(_) => true,
        Op::Primitive(
            Add | Sub | Mul | Div | Mod | Equal | Less | Greater | WordQuot | WordRem | WordDiv | WordMod,
        ) => true,
        Op::Primitive(primitive) => primitive.signature().behaviour == Behaviour::Cheap,
        Op::Bind | Op::Arm(_) | Op::Point | Op::Join { recursive: false } => {
            draft[id].children.iter().all(|&child| may_finish(draft, child))
        }
        Op::Case => draft.arguments(id).iter().any(|&arm| may_finish(draft, arm)),
        _ => false,
    }
}
