//! `groups`: splits each `letrec` into its smallest recursive groups, and deletes dead bindings.

use crate::dependencies::Dependencies;
use crate::draft::Draft;
use purec_certs::{NodeId, Op};

pub fn run(draft: &mut Draft) {
    // Dead top-level bindings go first, so that no step is spent inside them.
    if draft[draft.root].op == Op::Letrec {
        remove_dead(draft, draft.root);
    }
    for id in draft.descendants(draft.root).into_iter().rev() {
        if draft[id].op == Op::Letrec {
            regroup(draft, id);
        }
    }
}

/// Deletes a group's dead bindings, and gives the dependencies of the rest, if there are any.
pub fn remove_dead(draft: &mut Draft, group: NodeId) -> Option<Dependencies> {
    let survey = |draft: &mut Draft| {
        if draft.strict && group == draft.root {
            Dependencies::of_globals(draft)
        } else {
            Dependencies::of(draft, group)
        }
    };
    let dependencies = survey(draft);
    let dead = dependencies.dead(draft);
    if dead.is_empty() {
        return Some(dependencies);
    }
    draft.dead_group(group, dead);
    (!draft.removed(group)).then(|| survey(draft))
}

/// Tidies one local group. Gives what stands in its place, if it had to be split.
pub fn regroup(draft: &mut Draft, group: NodeId) -> Option<NodeId> {
    let components = remove_dead(draft, group)?.components();
    (!matches!(components[..], [(_, true)])).then(|| draft.split(group, &components))
}
