//! `thunks`: the work on laziness that needs more than the simplifier's local view.

mod openings;
mod parameters;
mod results;
mod shapes;
mod sink;
mod strengthen;
mod try_first;

pub use openings::run as open_earlier;
pub use parameters::{leading_forces, run as improve_parameters};
pub use results::run as improve_results;
pub use sink::{run as sink, within as sink_within};
pub use strengthen::run as strengthen;
pub use try_first::run as try_first;

use crate::dependencies::Dependencies;
use crate::draft::Draft;
use purec_certs::{ConstructorId, NodeId, Var};

pub fn is_box(constructor: ConstructorId) -> bool {
    constructor == ConstructorId::WORD || constructor == ConstructorId::FLOAT
}

/// Every named function and join point: inner ones before outer, and globals before their users.
fn callees_first(draft: &mut Draft) -> Vec<Var> {
    let globals = Dependencies::of_globals(draft);
    let order = globals.components().into_iter().flat_map(|(members, _)| members);
    let tops = order.map(|member| draft.arguments(draft.root)[member]).chain([draft.body(draft.root)]);
    let inside_out = tops.flat_map(|top| draft.descendants(top).into_iter().rev());
    inside_out.filter(|&id| draft.is_code(id)).filter_map(|id| draft.defined_name(id)).collect()
}

/// Makes the part `rest` of a function its worker, and copies what is left, the wrapper, to each call.
fn split_off_worker(draft: &mut Draft, function: Var, rest: NodeId, parameters: Vec<Var>) -> Var {
    let worker = draft.outline(rest, function, parameters);
    let calls: Vec<NodeId> = draft.uses(function).iter().filter_map(|&id| draft.call_of(id)).collect();
    let wrapper = draft.definition(function).expect("the function is defined");
    calls.into_iter().for_each(|call| _ = draft.unfold(call, wrapper));
    worker
}

/// Whether a worker is worth having. A local function that also escapes would become two closures.
fn can_have_worker(draft: &Draft, function: Var) -> bool {
    let calls = draft.uses(function).iter().filter(|&&id| draft.call_of(id).is_some()).count();
    calls > 0 && (calls == draft.uses(function).len() || draft.is_global(function))
}
