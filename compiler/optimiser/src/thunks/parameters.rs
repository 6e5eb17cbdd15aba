//! Parameters: dropping idle ones, and moving the work of forcing and opening them to the callers, where
//! it often cancels against the work of delaying and building them.

use super::{can_have_worker, is_box, split_off_worker};
use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};
use rustc_hash::FxHashSet;

const MOST_PARAMETERS: usize = 10;
/// Splitting costs the checker the size of the code, which would be quadratic in a long chain of points.
const LARGEST_SPLIT: usize = 2500;

pub fn improve(draft: &mut Draft, function: Var) {
    let Some(code) = draft.definition(function) else { return };
    for index in (0..draft[code].binders.len()).rev() {
        let Some(calls) = draft.all_calls(function).filter(|calls| !calls.is_empty()) else { break };
        change_in_place(draft, function, code, &calls, index);
    }
    if can_have_worker(draft, function) {
        make_worker(draft, function, code);
    }
}

/// The parameters that a function forces before all else, and the `Bind`s that force them.
pub fn leading_forces(draft: &Draft, code: NodeId) -> (Vec<Var>, Vec<NodeId>) {
    let forced = |&id: &NodeId| {
        let force = Some(id).filter(|&id| draft[id].op == Op::Bind).map(|id| draft.rhs(id))?;
        draft.subject(force).filter(|&var| draft[force].op == Op::Force && draft.site(var) == code)
    };
    let spine = std::iter::successors(Some(draft.body(code)), |&id| draft[id].children.first().copied());
    spine.map_while(|id| Some((forced(&id)?, id))).unzip()
}

/// Whether a use of a variable is as argument number `index` of a call of `function`.
fn is_passed_on(draft: &Draft, occurrence: NodeId, function: Var, index: usize) -> bool {
    let own = |call| draft.target(call).is_some_and(|(callee, _)| callee == function);
    draft.place(occurrence).is_some_and(|(call, slot)| slot == index + 1 && own(call))
}

fn change_in_place(draft: &mut Draft, function: Var, code: NodeId, calls: &[NodeId], index: usize) {
    let parameter = draft[code].binders[index];
    if draft.uses(parameter).iter().all(|&id| is_passed_on(draft, id, function, index)) {
        return draft.drop_parameter(code, index, None);
    }
    let passed = calls.iter().map(|&call| draft.arguments(call)[index]);
    let passed: Vec<NodeId> = passed.filter(|&atom| draft.variable(atom) != Some(parameter)).collect();
    let Some(&first) = passed.first() else { return };
    let constant = draft[first].op.clone();
    if draft.variable(first).is_none_or(|var| draft.is_global(var))
        && passed.iter().all(|&atom| draft[atom].op == constant)
    {
        return draft.drop_parameter(code, index, Some(&constant));
    }
    let constructor =
        |atom| draft.constructed(atom).filter(|&(_, node)| node != atom).map(|(constructor, _)| constructor);
    if let Some(shared) =
        constructor(first).filter(|&it| passed.iter().all(|&atom| constructor(atom) == Some(it)))
        && draft[code].binders.len() + draft.constructor(shared).fields.len() <= MOST_PARAMETERS + 1
        && (is_box(shared) || is_seldom_rebuilt(draft, parameter, function, index))
    {
        draft.split_parameter(code, index, shared);
    }
}

/// Whether passing the fields of a product saves building it. That is so if it is only opened, passed on or
/// returned, or if a loop builds it on each round and needs it whole only on the way out.
fn is_seldom_rebuilt(draft: &Draft, var: Var, function: Var, index: usize) -> bool {
    let whole = |&&id: &&NodeId| {
        let harmless = draft.parent(id).is_some_and(|user| matches!(draft[user].op, Op::Case | Op::Return));
        !harmless && !is_passed_on(draft, id, function, index)
    };
    let mut kept = draft.uses(var).iter().filter(whole).peekable();
    let Some(code) = draft.definition(function).filter(|_| kept.peek().is_some()) else { return true };
    let inside = |id: NodeId| draft.ancestors(id).take_while(move |&it| it != code);
    let own_calls: Vec<NodeId> = draft
        .walk(code)
        .take(LARGEST_SPLIT)
        .filter(|&id| draft.variable(id) == Some(function))
        .filter_map(|id| draft.call_of(id))
        .collect();
    let rebuilds = |&call: &NodeId| draft.constructed(draft.arguments(call)[index]).is_some();
    let looping: FxHashSet<NodeId> = own_calls.iter().flat_map(|&call| inside(call)).collect();
    let leaves = |id: NodeId| {
        matches!(draft[id].op, Op::Arm(_))
            && !looping.contains(&id)
            && draft.parent(id).is_some_and(|case| looping.contains(&case))
    };
    let is_direct =
        |&call: &NodeId| inside(call).skip(1).all(|id| !draft.is_delay(id) && !draft.is_function(id));
    own_calls.iter().any(rebuilds)
        && own_calls.iter().all(is_direct)
        && kept.all(|&id| inside(id).any(leaves))
}

/// A case that opens a variable as a product, its constructor, and how many fields such cases use.
fn opening(draft: &Draft, var: Var) -> Option<(NodeId, ConstructorId, usize)> {
    let cases =
        draft.uses(var).iter().filter_map(|&id| draft.parent(id)).filter(|&user| draft[user].op == Op::Case);
    let arms: Vec<(NodeId, NodeId)> = cases.map(|case| (case, draft.arguments(case)[0])).collect();
    let (case, constructor) = arms.iter().find_map(|&(case, arm)| match draft[arm].op {
        Op::Arm(Some(constructor)) if draft.is_product(constructor) => Some((case, constructor)),
        _ => None,
    })?;
    let used =
        arms.iter().flat_map(|&(_, arm)| &draft[arm].binders).filter(|&&field| !draft.uses(field).is_empty());
    let used: FxHashSet<usize> = used.map(|&field| draft.position(field)).collect();
    let returned =
        draft.uses(var).iter().any(|&id| draft.parent(id).is_some_and(|user| draft[user].op == Op::Return));
    Some((case, constructor, if returned { draft.constructor(constructor).fields.len() } else { used.len() }))
}

fn make_worker(draft: &mut Draft, function: Var, code: NodeId) {
    let (forced, bindings) = leading_forces(draft, code);
    let mut rest = bindings.last().map_or(draft.body(code), |&last| draft.body(last));
    // What stands for each parameter in the rest of the function.
    let value_of = |&parameter: &Var| {
        forced.iter().position(|&it| it == parameter).map_or(parameter, |it| draft[bindings[it]].binders[0])
    };
    let values: Vec<Var> = draft[code].binders.iter().map(value_of).collect();
    let mut width = values.len();
    let mut worth_opening = |(index, &var): (usize, &Var)| {
        let (case, constructor, fields) = opening(draft, var).filter(|_| draft[var].kind == Kind::Value)?;
        let worth = is_box(constructor)
            || width + fields <= MOST_PARAMETERS + 1 && is_seldom_rebuilt(draft, var, function, index);
        worth.then(|| width = width + fields - 1).map(|()| (var, case, constructor))
    };
    let opened: Vec<_> = values.iter().enumerate().filter_map(&mut worth_opening).collect();
    if forced.is_empty() && opened.is_empty() || draft.is_function(rest) || is_wrapper(draft, rest) {
        return;
    }
    if draft.size(rest, LARGEST_SPLIT) > LARGEST_SPLIT || !has_eager_caller(draft, function, code) {
        return;
    }
    let mut candidates = [&values[..], &forced].concat();
    for (var, case, constructor) in opened {
        rest = draft.unpack(rest, case, var, constructor);
        candidates.extend(draft.parent(rest).iter().flat_map(|&arm| &draft[arm].binders));
    }
    let free: FxHashSet<Var> = draft.free_locals(rest).collect();
    let mut seen = FxHashSet::default();
    candidates.extend(bindings.iter().map(|&binding| draft[binding].binders[0]));
    candidates.retain(|&var| free.contains(&var) && seen.insert(var));
    split_off_worker(draft, function, rest, candidates);
}

/// Whether code only opens products and then does one thing, so that a worker would be empty.
fn is_wrapper(draft: &Draft, mut id: NodeId) -> bool {
    while draft[id].op == Op::Case && draft.arguments(id).len() == 1 {
        id = draft.body(draft.arguments(id)[0]);
    }
    draft.size(id, 1) <= 1
}

/// For a join point outside a loop, whether some jump passes what it has just built. Otherwise the
/// wrapper would only be copied.
fn has_eager_caller(draft: &Draft, function: Var, code: NodeId) -> bool {
    let builds = |call: NodeId| {
        draft
            .arguments(call)
            .iter()
            .any(|&atom| draft.atom_definition(atom).is_some_and(|rhs| draft.is_allocation(rhs)))
    };
    let straight =
        draft[code].op == Op::Point && draft[draft.site(function)].op == Op::Join { recursive: false };
    !straight || draft.uses(function).iter().filter_map(|&id| draft.call_of(id)).any(builds)
}
