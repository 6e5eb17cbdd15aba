//! Parameters: dropping idle ones, and moving the work of forcing and opening them to the callers, where
//! it often cancels against the work of delaying and building them.

use super::shapes::Shapes;
use super::{callees_first, can_have_worker, is_box, split_off_worker};
use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};
use rustc_hash::{FxHashMap, FxHashSet};

const MOST_PARAMETERS: usize = 10;
/// Splitting costs the checker the size of the code, which would be quadratic in a long chain of points.
const LARGEST_SPLIT: usize = 2500;

/// A function that is to become a wrapper.
struct Split {
    function: Var,
    /// What follows its first forces, and becomes the worker.
    rest: NodeId,
    /// The variables that the wrapper has before it opens any.
    variables: Vec<Var>,
    opened: Vec<(Var, ConstructorId)>,
}

/// Gives functions and join points evaluated or opened parameters.
pub fn run(draft: &mut Draft) {
    let functions = callees_first(draft);
    for &function in &functions {
        let Some(code) = draft.definition(function) else { continue };
        for index in (0..draft[code].binders.len()).rev() {
            let Some(calls) = draft.all_calls(function).filter(|calls| !calls.is_empty()) else { break };
            change_in_place(draft, function, code, &calls, index);
        }
    }
    crate::calls::mark_known(draft);
    let mut planner = Planner { draft, shapes: Shapes::of(draft), opened: FxHashMap::default() };
    let splits: Vec<Split> = functions.into_iter().filter_map(|function| planner.plan(function)).collect();
    let openings = splits.iter().flat_map(|it| it.opened.iter().map(|&(var, shape)| (it.rest, var, shape)));
    let openings: Vec<_> = openings.collect();
    let moved = if openings.is_empty() { FxHashMap::default() } else { draft.unbox(openings, Vec::new()) };
    // An inner worker may come to be bound around a rest, so each is found from the node above it.
    let above = |split: &Split| draft.parent(moved.get(&split.rest).copied().unwrap_or(split.rest));
    let parents: Vec<NodeId> = splits.iter().filter_map(above).collect();
    for (Split { function, mut variables, opened, .. }, parent) in splits.into_iter().zip(parents) {
        let rest = draft.body(parent);
        let arms: Vec<NodeId> = draft.ancestors(rest).skip(1).step_by(2).take(opened.len()).collect();
        variables.extend(arms.iter().rev().flat_map(|&arm| &draft[arm].binders));
        let mut free: FxHashSet<Var> = draft.free_locals(rest).collect();
        variables.retain(|var| free.remove(var));
        split_off_worker(draft, function, rest, variables);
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
        && (is_box(shared) || is_seldom_rebuilt(draft, parameter, function, index, |_| false))
    {
        draft.split_parameter(code, index, shared);
    }
}

/// Whether passing the fields of a product saves building it. That is so if it is only opened, passed on or
/// returned, or if a loop builds it on each round and needs it whole only on the way out.
fn is_seldom_rebuilt(
    draft: &Draft,
    var: Var,
    function: Var,
    index: usize,
    is_opened: impl Fn(NodeId) -> bool,
) -> bool {
    let whole = |&&id: &&NodeId| {
        let harmless = draft.parent(id).is_some_and(|user| matches!(draft[user].op, Op::Case | Op::Return));
        !harmless && !is_opened(id) && !is_passed_on(draft, id, function, index)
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

struct Planner<'a> {
    draft: &'a Draft,
    shapes: Shapes<'a>,
    /// The parameters that wrappers will open: as what, and how many of the fields are used.
    opened: FxHashMap<Var, (ConstructorId, usize)>,
}

impl Planner<'_> {
    /// How a use of a variable will be opened, if it is an argument for a wrapper that does so.
    fn opened_by_callee(&self, occurrence: NodeId) -> Option<(ConstructorId, usize)> {
        let (call, slot) = self.draft.place(occurrence)?;
        self.opened.get(self.draft[self.draft.target(call)?.1].binders.get(slot.checked_sub(1)?)?).copied()
    }

    /// The product that a variable is opened as, and how many of its fields are used.
    fn opening(&self, var: Var) -> Option<(ConstructorId, usize)> {
        let draft = self.draft;
        let users = || draft.uses(var).iter().filter_map(|&id| draft.parent(id));
        let arms = || users().filter(|&user| draft[user].op == Op::Case).map(|case| draft.arguments(case)[0]);
        let direct = arms().find_map(|arm| match draft[arm].op {
            Op::Arm(Some(constructor)) if draft.is_product(constructor) => Some((constructor, 0)),
            _ => None,
        });
        let passed = draft.uses(var).iter().filter_map(|&id| self.opened_by_callee(id));
        let (constructor, elsewhere) = passed.chain(direct).max_by_key(|&(_, used)| used)?;
        let used = arms().flat_map(|arm| &draft[arm].binders).filter(|&&field| !draft.uses(field).is_empty());
        let used: FxHashSet<usize> = used.map(|&field| draft.position(field)).collect();
        let all = draft.constructor(constructor).fields.len();
        let returned = users().any(|user| draft[user].op == Op::Return);
        Some((constructor, if returned { all } else { all.min(used.len() + elsewhere) }))
    }

    fn plan(&mut self, function: Var) -> Option<Split> {
        let draft = self.draft;
        let code = draft.definition(function).filter(|_| can_have_worker(draft, function))?;
        let (forced, bindings) = leading_forces(draft, code);
        let rest = bindings.last().map_or(draft.body(code), |&last| draft.body(last));
        if draft.is_function(rest) || is_wrapper(draft, rest) || !has_eager_caller(draft, function, code) {
            return None;
        }
        // What stands for each parameter in the rest of the function.
        let value_of = |&parameter: &Var| {
            forced
                .iter()
                .position(|&it| it == parameter)
                .map_or(parameter, |it| draft[bindings[it]].binders[0])
        };
        let values: Vec<Var> = draft[code].binders.iter().map(value_of).collect();
        let (mut width, mut opened, mut planned) = (values.len(), Vec::new(), Vec::new());
        for (index, &var) in values.iter().enumerate().filter(|&(_, &var)| draft[var].kind == Kind::Value) {
            let Some((constructor, fields)) = self.opening(var) else { continue };
            let is_opened = |id: NodeId| self.opened_by_callee(id).is_some();
            let worth = is_box(constructor)
                || width + fields <= MOST_PARAMETERS + 1
                    && is_seldom_rebuilt(draft, var, function, index, is_opened);
            if worth && self.shapes.may_open(rest, var, constructor) {
                width = width + fields - 1;
                opened.push((var, constructor));
                planned.push((draft[code].binders[index], (constructor, fields)));
            }
        }
        if forced.is_empty() && opened.is_empty() || draft.size(rest, LARGEST_SPLIT) > LARGEST_SPLIT {
            return None;
        }
        self.opened.extend(planned);
        let results = bindings.iter().map(|&binding| draft[binding].binders[0]);
        Some(Split {
            function,
            rest,
            variables: values.into_iter().chain(forced).chain(results).collect(),
            opened,
        })
    }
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
