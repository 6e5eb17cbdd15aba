//! Fixed-point induction, with a nested derivation. Specialisation, arity raising and fusion are instances.
//!
//! The derivation has three sorts of step. A `hypothesis` adds a worker `w(xs, ys) = E[body of f]` to one group,
//! for a context `E` that is strict in its hole. A `fold` replaces `E[f(cs, as)]` by `w(as, bs)`, anywhere. Every
//! other step rewrites a worker's body, and may change nothing else. The hypotheses end with the derivation.
//!
//! Sound because the workers can only get ahead. Count the entries to the functions `f` in a run, and read each
//! `w` as the wrapper `E[f(cs, xs)]`, so that a fold changes neither the meaning nor the count. A worker's body
//! starts as its wrapper less one entry, and no nested rule adds an entry. So a call of the worker does what the
//! wrapper does, in terms of calls of wrappers that have fewer entries left, and induction on that number shows
//! that the two agree. The group stays where it is, so whatever a step knew from around it holds at every call.

use super::workers::{Equation, fold};
use super::{Checked, apply, motion};
use crate::tree::Tree;
use crate::violation::{Refusal, Violation, require};
use purec_certs::{Kind, Language, NodeId, Op, Rule, Step, Var};
use std::collections::BTreeMap;
use std::ops::Range;

const MAX_DEPTH: usize = 64;

pub fn induction(tree: &mut Tree, at: NodeId, steps: &[Step], nested: Range<usize>) -> Result<(), Refusal> {
    require(tree.language == Language::Strict, Violation::WrongLanguage)?;
    Derivation { steps, hypotheses: BTreeMap::new(), depth: 0 }.run(tree, at, nested)
}

struct Derivation<'a> {
    steps: &'a [Step],
    /// The equation of each worker of this induction, and of those around it.
    hypotheses: BTreeMap<Var, Equation>,
    depth: usize,
}

impl Derivation<'_> {
    fn run(&mut self, tree: &mut Tree, at: NodeId, nested: Range<usize>) -> Result<(), Refusal> {
        self.depth += 1;
        require(self.depth <= MAX_DEPTH, Violation::TooDeep)?;
        let group = if tree[at].op == Op::Letrec { at } else { new_group(tree, at)? };
        // From here on, every new node is part of a worker, and every new variable too.
        let (first_node, first_variable) = (tree.nodes.len(), Var(tree.binders.len() as u32));
        crate::run(tree, self.steps, nested, &mut |tree, step, nested| {
            match &step.rule {
                Rule::Hypothesis { fixed, slot } => self.assume(tree, step.at, group, fixed, *slot)?,
                Rule::Fold { worker } => {
                    let equation =
                        self.hypotheses.get(worker).ok_or(Violation::Expected("an open worker"))?;
                    fold(tree, step.at, *worker, equation, motion::is_safe_first)?
                }
                _ => {
                    expect_nestable(tree, step, group, first_node)?;
                    tree.oldest_edited = first_node;
                    match step.rule {
                        Rule::Induction { .. } => return self.run(tree, step.at, nested),
                        _ => apply(tree, step)?,
                    }
                    require(tree.oldest_edited == first_node, Violation::ChangesOutside)?
                }
            }
            Ok(())
        })
        .map_err(Refusal::Nested)?;
        self.hypotheses.split_off(&first_variable);
        self.depth -= 1;
        Ok(())
    }

    fn assume(
        &mut self,
        tree: &mut Tree,
        at: NodeId,
        group: NodeId,
        fixed: &[bool],
        slot: Option<u32>,
    ) -> Checked {
        let equation =
            Equation::of_call(tree, at, fixed, slot.map(|slot| slot as usize), motion::is_safe_first)?;
        tree.focus(tree[group].children[0])?;
        equation.variables().try_for_each(|var| tree.expect_in_scope(var))?;
        let definition = tree.definition(equation.function)?;
        require(!tree.encloses(definition), Violation::EnclosesInduction(equation.function))?;
        let code = equation.instantiate(tree, definition)?;
        let worker = tree.declare(Some(equation.name()), Kind::Value);
        tree.push_binding(group, worker, code);
        self.hypotheses.insert(worker, equation);
        Ok(())
    }
}

fn new_group(tree: &mut Tree, at: NodeId) -> Result<NodeId, Violation> {
    tree.expect_expression(at)?;
    let hole = tree.cut(at);
    let group = tree.add(Op::Letrec, &[], &[at]);
    tree.fill(hole, group);
    Ok(group)
}

/// Requires a step inside a worker's body, of a rule that looks at one place. `demand` could add an entry to a
/// function, and it, `strengthen` and `unbox` read the workers' unfinished bodies as if they were final.
fn expect_nestable(tree: &Tree, step: &Step, group: NodeId, first_node: usize) -> Checked {
    let inside =
        step.at.index() >= first_node && tree.parent(step.at).is_some_and(|(parent, _)| parent != group);
    let global = matches!(step.rule, Rule::Demand { .. } | Rule::Strengthen { .. } | Rule::Unbox { .. });
    require(inside && !global, Violation::ChangesOutside)?;
    // A copy of a function around the group would have workers of its own, with no derivation.
    match tree.callee(step.at) {
        Ok((var, definition)) if step.rule == Rule::Unfold => {
            require(!tree.lies_above(definition, group), Violation::EnclosesInduction(var))
        }
        _ => Ok(()),
    }
}
