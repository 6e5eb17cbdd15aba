//! Bugs about scope, branches, effects and calls.

use super::Fault::Extra;
use super::{one, table, when};
use crate::view::View;
use purec_certs::{Behaviour, Effect, Kind, Language, NodeId, Op, Primitive, Rule, Step, Var};

table! {
    Groups, "nests bindings in source order, whatever they use", BackwardDependency, Extra(split_in_source_order);
    Groups, "looks for uses in the body only", StillUsed, Extra(drop_what_a_sibling_uses);
    Inline, "inlines a recursive binding as if it were a let", Recursive, Extra(inline_recursive);
    Inline, "deletes a definition that is still called", StillUsed, Extra(drop_called_function);
    Inline, "specialises on an argument that a call changes", NotConstant, Extra(specialise_changed);
    Inline, "specialises on arguments that a call swaps", NotConstant, Extra(specialise_swapped);
    Inline, "specialises a function that escapes", Escapes, Extra(specialise_escaping);
    Inline, "unfolds a call that has too few or too many arguments", WrongCall, Extra(|view, at| unsaturated(view, at, Rule::Unfold));
    Inline, "rewrites a call outside its worker during an induction", ChangesOutside, Extra(unfold_under_worker);
    Inline, "folds a call after the induction has ended", NeedsInduction, Extra(fold_late);
    Simplify, "picks a branch from a case on another variable", UnknownConstructor, Extra(branch_of_other_variable);
    Simplify, "keeps what it learnt in one branch for the next", NotEnclosing, Extra(branch_of_sibling);
    Simplify, "drops a case whose fields are used", StillUsed, Extra(drop_case_with_used_fields);
    Simplify, "floats a binding out of the scope of its variable", OutOfScope, Extra(lift_out_of_scope);
    Simplify, "floats a binding in past one of its uses", OutOfScope, Extra(sink_past_a_use);
    Io, "drops an effect whose result is unused", NotDroppable, Extra(drop_effect);
    Io, "moves an effect after the next one", NotDroppable, Extra(reorder_effects);
    Io, "merges two allocations of arrays", NotTheSame, Extra(|view, at| reuse(view, at, Primitive::Alloc));
    Io, "merges two reads across an update", NotTheSame, Extra(|view, at| reuse(view, at, Primitive::Deref));
    Io, "moves an effect out of a handler", NotCheap, Extra(lift_out_of_handler);
    Io, "moves the continuation into a handler", Expected, Extra(absorb_handler);
    Io, "takes code under a handler to be in tail position", NotInTailPosition, Extra(outline_under_handler);
    Shrink, "moves a function that is used twice", UsedAgain, Extra(contract_shared);
    Shrink, "deletes a binding whose one use is in a closure", StillUsed, Extra(drop_captured);
    Shrink, "takes any return after a call for a tail call", Expected, Extra(false_tail_call);
    Calls, "marks a call with the wrong arity as known", WrongCall, Extra(|view, at| unsaturated(view, at, Rule::Known));
    Calls, "marks a call of a parameter as known", WrongCall, Extra(know_parameter);
    Calls, "makes a join point of a function that must return", NotInTailPosition, Extra(contify_inner_call);
    Calls, "drops a parameter for which the calls differ", NotConstant, Extra(drop_varying_parameter);
    Calls, "lambda-lifts a function that escapes", Escapes, Extra(lift_escaping);
    Calls, "lifts out code that is not closed", OutOfScope, Extra(outline_open);
}

pub fn is_function(view: &View, id: NodeId) -> bool {
    matches!(view[id].op, Op::Function { .. })
}

/// The variable, body and right-hand side of a `Bind` of one variable.
pub fn binding(view: &View, at: NodeId) -> Option<(Var, NodeId, NodeId)> {
    let (Op::Bind, &[var], &[body, rhs]) = (&view[at].op, &view[at].binders[..], &view[at].children[..])
    else {
        return None;
    };
    Some((var, body, rhs))
}

pub fn is_observable(view: &View, id: NodeId) -> bool {
    matches!(view[id].op, Op::Primitive(primitive) if primitive.signature().behaviour == Behaviour::Observable)
}

/// The calls of a function.
pub fn calls(view: &View, function: Var) -> impl Iterator<Item = NodeId> {
    let callees = view.uses(function).iter().filter_map(|&id| view.parent(id).filter(|&(_, slot)| slot == 0));
    callees.map(|(call, _)| call).filter(|&call| matches!(view[call].op, Op::Call { .. } | Op::Apply))
}

pub fn escapes(view: &View, function: Var) -> bool {
    calls(view, function).count() < view.uses(function).len()
}

fn split_in_source_order(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let node = &view[at];
    when(
        node.op == Op::Letrec
            && node.binders[1.min(node.binders.len())..]
                .iter()
                .any(|&later| view.mentions(node.children[1], later)),
    )?;
    one(at, Rule::Split { groups: (0..node.binders.len() as u32).collect() })
}

fn drop_what_a_sibling_uses(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, (group, _)) = (view.name(at)?, view.parent(at)?);
    when(view[group].op == Op::Letrec && !view.mentions(view[group].children[0], var))?;
    when(view.uses(var).iter().any(|&usage| !view.encloses(at, usage)))?;
    one(group, Rule::DeadGroup { variables: vec![var] })
}

/// The variable at a node of Core and its definition, for a use of a recursive function from outside it.
fn recursive_function(view: &View, at: NodeId) -> Option<(Var, NodeId)> {
    let var = view.variable(at)?;
    let lambda = view.definition(var)?;
    when(view[lambda].op == Op::Lambda && view.mentions(lambda, var) && !view.encloses(lambda, at))?;
    Some((var, lambda))
}

fn inline_recursive(view: &View, at: NodeId) -> Option<Vec<Step>> {
    recursive_function(view, at).and(one(at, Rule::Inline))
}

fn drop_called_function(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[at].op == Op::Let && calls(view, view[at].binders[0]).next().is_some())?;
    one(at, Rule::DeadLet)
}

/// Specialises on a parameter, other than the first, for which some recursive call passes such an argument.
fn specialise(view: &View, at: NodeId, passes: impl Fn(NodeId, &[Var]) -> bool) -> Option<Vec<Step>> {
    let (var, lambda) = recursive_function(view, at)?;
    let parameters = &view[lambda].binders;
    let call = calls(view, var).find(|&call| view.encloses(lambda, call))?;
    let arguments = &view[call].children[1..];
    let wrong = |index: usize| {
        view.variable(arguments[index]) != Some(parameters[index]) && passes(arguments[index], parameters)
    };
    let chosen = (1..parameters.len().min(arguments.len())).find(|&index| wrong(index))?;
    one(at, Rule::Specialise { constant: (0..parameters.len()).map(|index| index == chosen).collect() })
}

fn specialise_changed(view: &View, at: NodeId) -> Option<Vec<Step>> {
    specialise(view, at, |argument, _| view.variable(argument).is_none())
}

fn specialise_swapped(view: &View, at: NodeId) -> Option<Vec<Step>> {
    specialise(view, at, |argument, parameters| {
        view.variable(argument).is_some_and(|var| parameters.contains(&var))
    })
}

fn specialise_escaping(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, lambda) = recursive_function(view, at)?;
    when(
        view.uses(var).iter().any(|&usage| {
            view.encloses(lambda, usage) && view.parent(usage).is_some_and(|(_, slot)| slot > 0)
        }),
    )?;
    let arity = view[lambda].binders.len();
    one(at, Rule::Specialise { constant: (0..arity).map(|index| index + 1 < arity).collect() })
}

/// The function that a call calls, and whether it gives it exactly its arguments.
fn called_function(view: &View, at: NodeId) -> Option<(NodeId, bool)> {
    when(matches!(view[at].op, Op::Call { .. }))?;
    let function = view.callee(at).filter(|&id| is_function(view, id))?;
    Some((function, view[function].binders.len() + 1 == view[at].children.len()))
}

fn unsaturated(view: &View, at: NodeId, rule: Rule) -> Option<Vec<Step>> {
    when(!called_function(view, at)?.1).and(one(at, rule))
}

/// An induction of this length, a worker for the call `at`, and a last step there.
fn after_worker(view: &View, at: NodeId, length: u32, last: fn(Var) -> Rule) -> Option<Vec<Step>> {
    let (function, saturated) = called_function(view, at)?;
    when(saturated && !view.encloses(function, at))?;
    let copied: usize = view.within(function).iter().map(|&id| view[id].binders.len()).sum();
    let hypothesis = Rule::Hypothesis { fixed: vec![false; view[function].binders.len()], slot: None };
    let rules = [Rule::Induction { length }, hypothesis, last(Var((view.binders.len() + copied) as u32))];
    Some(rules.map(|rule| Step { at, rule }).to_vec())
}

fn unfold_under_worker(view: &View, at: NodeId) -> Option<Vec<Step>> {
    after_worker(view, at, 2, |_| Rule::Unfold)
}

fn fold_late(view: &View, at: NodeId) -> Option<Vec<Step>> {
    after_worker(view, at, 1, |worker| Rule::Fold { worker })
}

fn branch_of_other_variable(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[at].op == Op::Case)?;
    let arm = view.around(at).find(|&id| matches!(view[id].op, Op::Arm(Some(_))))?;
    let same_type = view[view[at].children[1]].op == view[arm].op;
    when(same_type && view.operand(view.parent(arm)?.0, 0)? != view.operand(at, 0)?)?;
    one(at, Rule::KnownCase { arm: Some(arm) })
}

fn branch_of_sibling(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[at].op == Op::Case)?;
    let (outer, slot) = view.parent(view.around(at).find(|&id| matches!(view[id].op, Op::Arm(_)))?)?;
    when(slot > 1).and(one(at, Rule::KnownCase { arm: Some(view[outer].children[slot - 1]) }))
}

fn drop_case_with_used_fields(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (Op::Case, &[_, arm]) = (&view[at].op, &view[at].children[..]) else { return None };
    when(view[arm].binders.iter().any(|&field| view.mentions(arm, field))).and(one(at, Rule::OneArm))
}

fn lift_out_of_scope(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let ((_, _, rhs), (over, _)) = (binding(view, at)?, view.parent(at)?);
    when(matches!(view[rhs].op, Op::Delay { .. }) && view.mentions(rhs, binding(view, over)?.0))?;
    one(at, Rule::Lift { over })
}

fn sink_past_a_use(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, body, rhs) = binding(view, at)?;
    let (_, to, next) = binding(view, body)?;
    when(matches!(view[rhs].op, Op::Delay { .. }) && view.mentions(next, var)).and(one(at, Rule::Sink { to }))
}

fn drop_effect(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, _, rhs) = binding(view, at)?;
    when(is_observable(view, rhs) && view.uses(var).is_empty()).and(one(at, Rule::DeadLet))
}

fn reorder_effects(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, mut next, rhs) = binding(view, at)?;
    when(is_observable(view, rhs) && view.uses(var).is_empty())?;
    loop {
        let (_, to, rhs) = binding(view, next)?;
        if is_observable(view, rhs) || matches!(view[rhs].op, Op::Call { effect: Effect::Effectful, .. }) {
            return one(at, Rule::Sink { to });
        }
        next = to;
    }
}

fn reuse(view: &View, at: NodeId, primitive: Primitive) -> Option<Vec<Step>> {
    when(view[at].op == Op::Primitive(primitive))?;
    let atoms = |id: NodeId| view[id].children.iter().map(|&atom| &view[atom].op);
    let same = |rhs: NodeId| rhs != at && view[rhs].op == view[at].op && atoms(rhs).eq(atoms(at));
    let (earlier, ..) = view.around(at).filter_map(|id| binding(view, id)).find(|&(_, _, rhs)| same(rhs))?;
    one(at, Rule::Reuse { earlier })
}

/// The `Handle` whose body holds a node, with no function in between.
fn handler_around(view: &View, at: NodeId) -> Option<NodeId> {
    let handle = view.around(at).find(|&id| view[id].op == Op::Handle || is_function(view, id))?;
    (view[handle].op == Op::Handle && view.encloses(view[handle].children[0], at)).then_some(handle)
}

fn lift_out_of_handler(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(is_observable(view, binding(view, at)?.2))?;
    one(at, Rule::Lift { over: handler_around(view, at)? })
}

fn absorb_handler(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[binding(view, at)?.2].op == Op::Handle).and(one(at, Rule::Absorb))
}

fn outline_under_handler(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view.language == Language::Strict && view[at].op == Op::Handle)?;
    let (owner, body) = (view.around(at).find(|&id| is_function(view, id))?, view[at].children[0]);
    let mut parameters = view.free(body);
    parameters.retain(|&var| view.encloses(owner, view.site(var)));
    one(body, Rule::Outline { owner: view.name(owner)?, parameters })
}

fn contract_shared(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(called_function(view, at)?.1 && view.uses(view.operand(at, 0)?).len() == 2)
        .and(one(at, Rule::Contract))
}

fn drop_captured(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let &[usage] = view.uses(binding(view, at)?.0) else { return None };
    let mut between = view.around(usage).take_while(|&id| id != at);
    when(between.any(|id| matches!(view[id].op, Op::Delay { .. } | Op::Function { .. })))
        .and(one(at, Rule::DeadLet))
}

fn false_tail_call(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, body, _) = binding(view, at)?;
    when(view[body].op == Op::Return && !view.mentions(body, var)).and(one(at, Rule::Tail))
}

fn know_parameter(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(matches!(view[at].op, Op::Call { known: false, .. }))?;
    let forced = view.callee(at).filter(|&id| view[id].op == Op::Force)?;
    when(is_function(view, view.site(view.operand(forced, 0)?))).and(one(at, Rule::Known))
}

fn contify_inner_call(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, (group, _)) = (view.name(at)?, view.parent(at)?);
    when(is_function(view, at) && group != view.root && !escapes(view, var))?;
    when(calls(view, var).any(|call| view.encloses(at, call) && view.name(call).is_some()))?;
    one(group, Rule::Contify)
}

fn drop_varying_parameter(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, &first) = (view.name(at)?, view[at].binders.first()?);
    when(is_function(view, at) && view[at].binders.len() > 1 && !escapes(view, var))?;
    when(
        view.uses(first)
            .iter()
            .any(|&usage| view.parent(usage).is_some_and(|(id, _)| matches!(view[id].op, Op::Primitive(_)))),
    )?;
    let mut passed =
        calls(view, var).map(|call| &view[view[call].children[1]].op).filter(|&op| *op != Op::Var(first));
    let earliest = passed.next()?;
    when(passed.any(|op| op != earliest)).and(one(at, Rule::DropParameter { index: 0 }))
}

fn lift_escaping(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, _, rhs) = binding(view, at)?;
    when(is_function(view, rhs) && escapes(view, var))?;
    let variable = view.free(rhs).into_iter().find(|&free| view[free].kind == Kind::Lazy)?;
    one(at, Rule::AddParameter { variable })
}

fn outline_open(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(is_function(view, at))?;
    let body = view[at].children[0];
    when(
        view[body].op == Op::Bind && view[at].binders.iter().any(|&parameter| view.mentions(body, parameter)),
    )?;
    one(body, Rule::Outline { owner: view.name(at)?, parameters: Vec::new() })
}
