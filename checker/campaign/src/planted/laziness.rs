//! Bugs about when a term is evaluated, and how often.

use super::Fault::Extra;
use super::control::{binding, calls, escapes, is_function, is_observable};
use super::{one, table, when};
use crate::view::View;
use purec_certs::{Effect, Kind, NodeId, Op, Primitive, Rule, Signature, Step, Var};

table! {
    Inline, "copies an application to each of its uses", NotCheap, Extra(inline_work);
    Simplify, "drops a seq whose result is unused", NotDroppable, Extra(drop_force);
    Simplify, "floats a call out of a branch", NotCheap, Extra(|view, at| speculate(view, at, |op| matches!(op, Op::Call { .. })));
    Simplify, "multiplies integers of any size ahead of need", NotCheap, Extra(|view, at| speculate(view, at, |op| *op == Op::Primitive(Primitive::Mul)));
    Simplify, "floats a thunk into a function", UnderLambda, Extra(sink_under_lambda);
    Demand, "joins the demands of branches by union", NotDemanded, Extra(demand_one_branch);
    Demand, "takes a demand from under a lambda", NotDemanded, Extra(|view, at| demand_under(view, at, Some(Effect::Pure)));
    Demand, "takes a demand from inside an action", NotDemanded, Extra(|view, at| demand_under(view, at, Some(Effect::Effectful)));
    Demand, "takes a demand from a constructor's field", NotDemanded, Extra(|view, at| demand_under(view, at, None));
    Demand, "applies a signature to an unsaturated call", NotDemanded, Extra(demand_unsaturated);
    Demand, "moves evaluation before an effect", NotDemanded, Extra(demand_before_effect);
    Demand, "stops at its first guess of a recursive signature", NotDemanded, Extra(assume_signature);
    Demand, "takes a recursive function to diverge", MayReturn, Extra(assume_divergence);
    Thunks, "runs a delayed call at once", NotCheap, Extra(undelay_call);
    Thunks, "takes a variable for a value once it has been forced", NotEvaluated, Extra(value_because_forced);
    Thunks, "moves a thunk that is used twice to its first force", UsedAgain, Extra(|view, at| force_once(view, at, false));
    Thunks, "moves a thunk to a force inside a function", UnderLambda, Extra(|view, at| force_once(view, at, true));
    Thunks, "reuses the force of another variable", NotTheSame, Extra(other_force);
    Thunks, "marks a parameter as evaluated though a call passes a thunk", WrongKind, Extra(strengthen_broken_parameter);
    Thunks, "marks a parameter of an escaping function as evaluated", Escapes, Extra(strengthen_escaping);
    Thunks, "takes an array's element for a value", NotEvaluated, Extra(element_is_value);
    Shrink, "takes a force for a renaming", Expected, Extra(substitute_force);
    Calls, "raises an arity across work", Expected, Extra(raise_arity);
}

fn is_delay(view: &View, id: NodeId) -> bool {
    matches!(view[id].op, Op::Delay { .. })
}

/// The lazy variable that a `Force` forces.
fn forced(view: &View, id: NodeId) -> Option<Var> {
    when(view[id].op == Op::Force)?;
    view.operand(id, 0).filter(|&var| view[var].kind == Kind::Lazy)
}

/// The lazy variables from outside a term that it forces somewhere.
fn forced_within(view: &View, top: NodeId) -> impl Iterator<Item = Var> {
    let all = view.within(top).iter().filter_map(|&id| forced(view, id));
    all.filter(move |&var| !view.encloses(top, view.site(var)))
}

/// A term that fails demands everything, so no demand of it is wrong.
fn never_fails(view: &View, top: NodeId) -> bool {
    view.within(top).iter().all(|&id| view[id].op != Op::Primitive(Primitive::Fail))
}

fn demand(view: &View, signatures: Vec<Signature>, forces: Vec<(NodeId, Var)>) -> Option<Vec<Step>> {
    one(view.root, Rule::Demand { signatures, forces })
}

fn inline_work(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let var = view.variable(at)?;
    when(view[view.definition(var)?].op == Op::Apply && view.uses(var).len() > 1).and(one(at, Rule::Inline))
}

fn drop_force(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, _, rhs) = binding(view, at)?;
    forced(view, rhs).and(when(view.uses(var).is_empty())).and(one(at, Rule::DeadLet))
}

fn speculate(view: &View, at: NodeId, is_work: fn(&Op) -> bool) -> Option<Vec<Step>> {
    let ((_, _, rhs), (arm, _)) = (binding(view, at)?, view.parent(at)?);
    when(is_work(&view[rhs].op) && matches!(view[arm].op, Op::Arm(_)))?;
    one(at, Rule::Lift { over: view.parent(arm)?.0 })
}

/// The outermost function between a use of a variable and its binding.
fn function_between(view: &View, usage: NodeId, var: Var) -> Option<NodeId> {
    view.around(usage).take_while(|&id| id != view.site(var)).filter(|&id| is_function(view, id)).last()
}

fn sink_under_lambda(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, _, rhs) = binding(view, at)?;
    let (true, &[usage]) = (is_delay(view, rhs), view.uses(var)) else { return None };
    one(at, Rule::Sink { to: view[function_between(view, usage, var)?].children[0] })
}

/// Whether a `Case` holds all the uses of a variable in `scope`, and has an arm with none.
fn one_sided(view: &View, case: NodeId, var: Var, scope: NodeId) -> bool {
    view[case].op == Op::Case
        && never_fails(view, scope)
        && view.uses(var).iter().all(|&usage| view.encloses(case, usage) || !view.encloses(scope, usage))
        && view[case].children[1..].iter().any(|&arm| !view.mentions(arm, var))
}

fn demand_one_branch(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[at].op == Op::Case)?;
    let var = forced_within(view, at).find(|&var| one_sided(view, at, var, at))?;
    demand(view, Vec::new(), vec![(at, var)])
}

/// Demands what only a function with this effect forces, or with `None`, only a thunk in a constructor.
fn demand_under(view: &View, at: NodeId, wanted: Option<Effect>) -> Option<Vec<Step>> {
    let (bound, body, rhs) = binding(view, at)?;
    let in_field =
        |&usage: &NodeId| view.parent(usage).is_some_and(|(id, _)| matches!(view[id].op, Op::Construct(_)));
    when(match view[rhs].op {
        Op::Function { effect, .. } => wanted == Some(effect),
        Op::Delay { .. } => wanted.is_none() && view.uses(bound).iter().all(in_field),
        _ => false,
    })?;
    let var = forced_within(view, rhs).find(|&var| !view.mentions(body, var) && never_fails(view, at))?;
    demand(view, Vec::new(), vec![(at, var)])
}

fn demand_unsaturated(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(matches!(view[at].op, Op::Call { .. }))?;
    let function = view
        .callee(at)
        .filter(|&id| is_function(view, id) && view[id].binders.len() >= view[at].children.len())?;
    let (first, argument) =
        (view[function].binders[0], view.operand(at, 1).filter(|&var| view[var].kind == Kind::Lazy)?);
    when(forced_within(view, view[function].children[0]).any(|var| var == first))?;
    let signature = Signature { function: view.operand(at, 0)?, demands: vec![first], diverges: false };
    demand(view, vec![signature], vec![(at, argument)])
}

fn demand_before_effect(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(is_observable(view, binding(view, at)?.2))?;
    demand(view, Vec::new(), vec![(at, forced_within(view, at).next()?)])
}

/// The `Case` with which a recursive function starts, after its first bindings.
fn first_case(view: &View, at: NodeId) -> Option<(Var, NodeId)> {
    let function = view.name(at).filter(|&var| is_function(view, at) && view.mentions(at, var))?;
    let spine = std::iter::successors(Some(view[at].children[0]), |&id| Some(binding(view, id)?.1));
    Some((function, spine.last()?))
}

fn assume_signature(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (function, case) = first_case(view, at)?;
    let wrong = |&var: &Var| {
        view[var].kind == Kind::Lazy && view.mentions(case, var) && one_sided(view, case, var, at)
    };
    let parameter = view[at].binders.iter().copied().find(wrong)?;
    demand(view, vec![Signature { function, demands: vec![parameter], diverges: false }], Vec::new())
}

fn assume_divergence(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (function, case) = first_case(view, at)?;
    when(one_sided(view, case, function, at))?;
    demand(view, vec![Signature { function, demands: Vec::new(), diverges: true }], Vec::new())
}

fn undelay_call(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(is_delay(view, at) && matches!(view[view[at].children[0]].op, Op::Call { .. }))
        .and(one(at, Rule::Undelay))
}

/// The results of the forces that have run when a node is reached, with what each forced.
fn earlier_forces(view: &View, at: NodeId) -> impl Iterator<Item = (Var, Var)> {
    let bindings = view
        .around(at)
        .filter_map(|id| binding(view, id))
        .filter(move |&(_, body, _)| view.encloses(body, at));
    bindings.filter_map(|(value, _, rhs)| Some((value, forced(view, rhs)?)))
}

fn value_because_forced(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let var = forced(view, at)?;
    when(earlier_forces(view, at).any(|(_, earlier)| earlier == var)).and(one(at, Rule::ForceValue))
}

fn other_force(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let var = forced(view, at)?;
    let (value, _) = earlier_forces(view, at).find(|&(_, earlier)| earlier != var)?;
    one(view[at].children[0], Rule::Forced { value })
}

fn force_once(view: &View, at: NodeId, under_function: bool) -> Option<Vec<Step>> {
    let var = forced(view, at)?;
    when(is_delay(view, view.definition(var)?) && (view.uses(var).len() == 1) == under_function)?;
    when(function_between(view, at, var).is_some() == under_function).and(one(at, Rule::ForceOnce))
}

/// Marks the first parameter of a named function, if the function passes the test.
fn strengthen(view: &View, at: NodeId, test: impl Fn(Var) -> bool) -> Option<Vec<Step>> {
    let first =
        *view[at].binders.first().filter(|&&var| is_function(view, at) && view[var].kind == Kind::Lazy)?;
    when(test(view.name(at)?))?;
    one(view.root, Rule::Strengthen { variables: vec![first], results: Vec::new(), fields: Vec::new() })
}

fn strengthen_broken_parameter(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let passes_thunk = |call| {
        view.operand(call, 1).and_then(|var| view.definition(var)).is_some_and(|id| is_delay(view, id))
    };
    strengthen(view, at, |function| !escapes(view, function) && calls(view, function).any(passes_thunk))
}

fn strengthen_escaping(view: &View, at: NodeId) -> Option<Vec<Step>> {
    strengthen(view, at, |function| escapes(view, function))
}

fn element_is_value(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[at].op == Op::Primitive(Primitive::Deref)).and(view.name(at)).and(one(at, Rule::Evaluated))
}

fn substitute_force(view: &View, at: NodeId) -> Option<Vec<Step>> {
    forced(view, at).and(view.name(at)).and(one(at, Rule::Substitute))
}

fn raise_arity(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(matches!(view[at].op, Op::Function { effect: Effect::Pure, .. }))?;
    let (_, rest, work) = binding(view, view[at].children[0])?;
    when(
        matches!(view[work].op, Op::Force | Op::Call { .. })
            && view.tails(rest).iter().any(|&id| is_function(view, id)),
    )?;
    one(at, Rule::MergeFunctions)
}
