//! Results: returning the fields of a product in registers.
//!
//! The callers build the product again, so a tail call of the function stops being one unless its own
//! function is changed in the same way. To keep every loop of tail calls, a function qualifies only if
//! it makes no tail call but to itself, to one that already qualifies, or to something that fails.

use super::shapes::{Place, Shapes};
use super::{callees_first, can_have_worker, is_box, split_off_worker};
use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};
use rustc_hash::FxHashMap;

const RESULT_REGISTERS: usize = 6;

/// The result that each function is to open, and its constructor.
type Plan = FxHashMap<Var, (usize, ConstructorId)>;

/// Has functions return the fields of the products that they build.
pub fn run(draft: &mut Draft) {
    crate::calls::mark_known(draft);
    let functions = callees_first(draft);
    let (mut shapes, mut plan) = (Shapes::of(draft), Plan::default());
    for &function in functions.iter().filter(|&&function| can_have_worker(draft, function)) {
        let code = draft.definition(function).expect("a function has a definition");
        let Op::Function { results, .. } = &draft[code].op else { continue };
        let chosen = (0..results.len()).filter(|&index| results[index] == Kind::Value).find_map(|index| {
            let constructor = product(draft, &plan, function, code, index)?;
            let fits = results.len() + draft.constructor(constructor).fields.len() <= RESULT_REGISTERS + 1;
            (fits && shapes.holds(Place::Result(draft.body(code), index), constructor))
                .then_some((index, constructor))
        });
        plan.extend(chosen.map(|chosen| (function, chosen)));
    }
    let mut results = Vec::new();
    for mut function in functions {
        let Some((&(index, constructor), code)) = plan.get(&function).zip(draft.definition(function)) else {
            continue;
        };
        if draft.all_calls(function).is_none() {
            function = split_off_worker(draft, function, draft.body(code), draft[code].binders.to_vec());
        }
        results.push((function, index as u32, constructor));
    }
    if !results.is_empty() {
        draft.unbox(Vec::new(), results);
    }
}

/// The constructor that a tail builds as result number `index`, if the other tails lose nothing by opening theirs.
fn product(draft: &Draft, plan: &Plan, function: Var, code: NodeId, index: usize) -> Option<ConstructorId> {
    let built = |tail: NodeId| {
        if let Some((callee, _)) = draft.target(tail) {
            return plan.get(&callee).filter(|planned| planned.0 == index).map(|planned| planned.1);
        }
        let given = if draft[tail].op == Op::Return { draft[tail].children[index] } else { tail };
        draft.constructed(given).map(|(constructor, _)| constructor).filter(|&it| draft.is_product(it))
    };
    let tails: Vec<NodeId> = draft.tails(draft.body(code)).collect();
    let constructor = tails.iter().find_map(|&tail| built(tail))?;
    let fails = |code| draft.tails(draft.body(code)).all(|tail| draft.never_returns(tail));
    let harmless = |&tail: &NodeId| match draft[tail].op {
        _ if built(tail).is_some() => true,
        Op::Call { .. } => draft.target(tail).is_some_and(|(callee, code)| callee == function || fails(code)),
        Op::Handle => false,
        _ => draft.never_returns(tail) || is_box(constructor),
    };
    tails.iter().all(harmless).then_some(constructor)
}
