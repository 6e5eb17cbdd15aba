//! Steps of the last pass that no real optimiser would write.

use crate::view::View;
use fastrand::Rng;
use purec_certs::{Kind, NodeId, Op, Rule, Step, Var};

/// A step for each closure, in any order. Each lists what it needs and some of what is in scope, in any order.
pub fn with_extras(view: &View, random: &mut Rng) -> Vec<Step> {
    let is_closure = |&id: &NodeId| matches!(view[id].op, Op::Function { .. } | Op::Delay { .. } | Op::Catch);
    let mut lists: Vec<(NodeId, Vec<Var>)> = Vec::new();
    for closure in view.order.iter().rev().copied().filter(is_closure) {
        let mut variables = view.free(closure);
        variables.extend(view.in_scope(closure).filter(|_| random.u32(..8) == 0));
        let inner = lists.iter().rev().take_while(|(inner, _)| view.encloses(closure, *inner));
        variables.extend(inner.flat_map(|(_, list)| list));
        variables.retain(|&var| {
            let is_outside = view.site(var) != view.root && !view.encloses(closure, view.site(var));
            is_outside && view[var].kind != Kind::Label && view.name(closure) != Some(var)
        });
        variables.sort();
        variables.dedup();
        random.shuffle(&mut variables);
        lists.push((closure, variables));
    }
    random.shuffle(&mut lists);
    lists.into_iter().map(|(at, variables)| Step { at, rule: Rule::Capture { variables } }).collect()
}

/// Steps that share a few local allocations, outer ones first. Closed ones are likelier to be chosen.
pub fn shares(view: &View, random: &mut Rng) -> Vec<Step> {
    let is_local = |var: &Var| view.site(*var) != view.root;
    let builds =
        |id: NodeId| matches!(view[id].op, Op::Function { .. } | Op::Delay { .. } | Op::Construct(_));
    let named =
        view.order.iter().copied().filter(|&id| builds(id) && view.name(id).as_ref().is_some_and(is_local));
    let is_tried = |&id: &NodeId| random.u32(..if view.free(id).iter().any(is_local) { 16 } else { 2 }) == 0;
    named.filter(is_tried).take(4).map(|at| Step { at, rule: Rule::Share }).collect()
}
