//! Results: returning the fields of a product in registers.
//!
//! The callers build the product again, so a tail call of the function stops being one unless its own
//! function is changed in the same way. To keep every loop of tail calls, a function qualifies only if
//! it makes no tail call but to itself or to something that fails.

use super::{can_have_worker, is_box, split_off_worker};
use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};

const RESULT_REGISTERS: usize = 6;

pub fn improve(draft: &mut Draft, mut function: Var) {
    let Some(mut code) = draft.definition(function).filter(|_| can_have_worker(draft, function)) else {
        return;
    };
    let Op::Function { results, .. } = &draft[code].op else { return };
    let chosen = (0..results.len()).filter(|&index| results[index] == Kind::Value).find_map(|index| {
        let (witness, constructor) = product(draft, function, code, index)?;
        (results.len() + draft.constructor(constructor).fields.len() <= RESULT_REGISTERS + 1).then_some((
            index,
            witness,
            constructor,
        ))
    });
    let Some((index, witness, constructor)) = chosen else { return };
    if draft.all_calls(function).is_none() {
        function = split_off_worker(draft, function, draft.body(code), draft[code].binders.to_vec());
        code = draft.definition(function).expect("the worker is defined");
    }
    draft.split_result(code, index, witness, constructor);
}

/// A tail that builds result number `index`, if the other tails lose nothing by opening theirs.
fn product(draft: &Draft, function: Var, code: NodeId, index: usize) -> Option<(NodeId, ConstructorId)> {
    let built = |tail: NodeId| {
        let given = if draft[tail].op == Op::Return { draft[tail].children[index] } else { tail };
        draft
            .constructed(given)
            .map(|(constructor, _)| constructor)
            .filter(|&constructor| draft.is_product(constructor))
    };
    let tails: Vec<NodeId> = draft.tails(draft.body(code)).collect();
    let (witness, constructor) = tails.iter().find_map(|&tail| Some((tail, built(tail)?)))?;
    let fails = |code| draft.tails(draft.body(code)).all(|tail| draft.never_returns(tail));
    let harmless = |&tail: &NodeId| match draft[tail].op {
        Op::Call { .. } => draft.target(tail).is_some_and(|(callee, code)| callee == function || fails(code)),
        Op::Handle => false,
        _ => built(tail).is_some() || draft.never_returns(tail) || is_box(constructor),
    };
    tails.iter().all(harmless).then_some((witness, constructor))
}
