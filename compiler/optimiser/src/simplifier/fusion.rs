//! Fusion: a loop that takes apart a list, or any lazy structure, joins the loop that builds it.
//!
//! The worker starts as the producer's body followed by a call of the consumer. Case of case takes that
//! call to each constructor, where the consumer is unfolded once and the constructor cancels. What is
//! left is the consumer of the producer again, on the rest of the structure, which folds to the worker.

use super::Simplifier;
use super::induction::{Form, Wish};
use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// The largest worker, counting a copy of the consumer for each constructor that the producer builds.
const LARGEST_FUSED: usize = 250;
/// The most copies of a consumer's call that are made to fuse one of them.
const MOST_BRANCHES: usize = 4;

#[derive(Default)]
pub struct Fusions {
    /// How many have been made.
    pub count: usize,
    /// The consumer and child of each worker that is being simplified.
    consumers: FxHashMap<Var, (Var, usize)>,
    /// The consumers, and their children, whose calls have been copied into branches.
    brought_in: FxHashSet<(Var, usize)>,
    /// The forms whose workers did not fold. Another would only peel off one more step.
    failed: FxHashSet<Form>,
}

impl Fusions {
    pub fn enter(&mut self, worker: Var, form: &Form) {
        let consumer = form.second.as_ref().and_then(|second| Some((second.consumer?, second.slot)));
        self.count += usize::from(consumer.is_some());
        self.consumers.extend(consumer.map(|consumer| (worker, consumer)));
    }

    pub fn leave(&mut self, draft: &Draft, worker: Var, form: &Form) {
        let calls_producer = |code| draft.walk(code).any(|id| draft.variable(id) == Some(form.function));
        if self.consumers.remove(&worker).is_some() && draft.definition(worker).is_some_and(calls_producer) {
            self.failed.insert(form.clone());
        }
    }
}

impl Simplifier<'_> {
    /// Inside a worker, at a call of its consumer: which child is consumed.
    pub(super) fn fused_slot(&self, call: NodeId) -> Option<usize> {
        let callee = self.draft.subject(call).filter(|_| self.features.fuse && self.draft.is_call(call))?;
        let slots = self.fusions.consumers.values();
        slots.filter(|&&(consumer, _)| consumer == callee).map(|&(_, slot)| slot).min()
    }

    /// At a saturated call that is not to be unfolded for its size.
    pub(super) fn fuse(&mut self, call: NodeId, consumer: Var, code: NodeId) -> Option<NodeId> {
        self.features.fuse.then_some(())?;
        let usable = self.is_usable(consumer);
        if let Some(slot) = self.fused_slot(call).filter(|_| usable && self.may_copy(call)) {
            let argument = self.draft[call].children[slot];
            let fresh = self
                .draft
                .variable(argument)
                .is_none_or(|var| self.draft[self.draft.site(var)].op == Op::Bind);
            if fresh && self.draft.constructed(argument).is_some() {
                return Some(self.draft.unfold(call, code));
            }
        }
        matches!(self.draft[call].op, Op::Call { known: true, .. }).then_some(())?;
        if let Some(wish) = self.text_fusion(call) {
            return self.call_worker(call, wish);
        }
        for slot in 1..self.draft[call].children.len() {
            // An empty structure needs only one arm, and may be the last use of the consumer as it was.
            let empty = matches!(self.draft[self.draft[call].children[slot]].op, Op::Construct(_));
            if empty && usable && self.may_copy(call) && self.fusions.brought_in.contains(&(consumer, slot)) {
                return Some(self.draft.unfold(call, code));
            }
            let Some((_, first)) = self.draft.producer(call, slot) else { continue };
            let Some((producer, producing)) = self.draft.target(first) else { continue };
            let form = Form::of_two(self.draft, call, slot, first)?;
            let free = usable && self.is_usable(producer) && !self.fusions.failed.contains(&form);
            if self.inductions.worker_for(&form).is_some()
                || free
                    && self.may_copy(call)
                    && !self.is_text(first)
                    && self.worth_fusing(producing, code, slot)
            {
                return self.call_worker(call, Wish { first, form, local: true });
            }
        }
        None
    }

    /// Whether a call unpacks a literal. There are too many of those for each to have a worker.
    fn is_text(&self, call: NodeId) -> bool {
        self.draft
            .arguments(call)
            .iter()
            .any(|&atom| matches!(self.draft[atom].op, Op::Literal(purec_certs::Literal::String(_))))
    }

    /// The one worker for all the literals that a small global function consumes, as append does.
    pub(super) fn text_fusion(&self, call: NodeId) -> Option<Wish> {
        const LARGEST_CONSUMER: usize = 8;
        let draft = &*self.draft;
        let (consumer, code) =
            draft.target(call).filter(|_| self.features.fuse && !draft.arguments(call).is_empty())?;
        let (_, first) =
            draft.producer(call, 1).filter(|&(_, first)| draft.is_call(first) && self.is_text(first))?;
        let (producer, producing) = draft.target(first)?;
        let form = Form::of_two(draft, call, 1, first).filter(|form| !self.fusions.failed.contains(form))?;
        let is_free = [producer, consumer].iter().all(|&var| draft.is_global(var) && self.is_usable(var));
        (is_free
            && draft.size(code, LARGEST_CONSUMER) <= LARGEST_CONSUMER
            && self.worth_fusing(producing, code, 1))
        .then_some(Wish { first, form, local: false })
    }

    fn worth_fusing(&self, producer: NodeId, consumer: NodeId, slot: usize) -> bool {
        let draft = &*self.draft;
        let recursive = |code: NodeId| {
            let name = draft.defined_name(code);
            draft.size(code, LARGEST_FUSED) <= LARGEST_FUSED
                && draft.walk(code).any(|id| name.is_some() && draft.variable(id) == name)
        };
        let gives_value =
            matches!(&draft[producer].op, Op::Function { results, .. } if results[..] == [Kind::Value]);
        let Some(opened) = self.opened_type(draft[consumer].binders[slot - 1]) else { return false };
        if !gives_value || !recursive(producer) || !recursive(consumer) {
            return false;
        }
        // Otherwise the worker would not fold, and each round would peel off one more step.
        if !self.is_structural(consumer, slot) || !self.only_continues_itself(producer) {
            return false;
        }
        let lazy = |&field: &NodeId| draft.atom_definition(field).is_some_and(|rhs| draft.is_delay(rhs));
        let cells: Vec<NodeId> = draft
            .walk(producer)
            .filter(|&id| matches!(draft[id].op, Op::Construct(it) if it.data_type == opened.data_type))
            .filter(|&id| !draft[id].children.is_empty())
            .collect();
        let size = draft.size(producer, LARGEST_FUSED) + cells.len() * draft.size(consumer, LARGEST_FUSED);
        let width = draft[producer].binders.len() + draft[consumer].binders.len();
        size <= LARGEST_FUSED
            && width <= 10
            && cells.iter().any(|&cell| draft[cell].children.iter().any(lazy))
    }

    /// Whether each call that a consumer makes of itself passes a field of what it was given, and the
    /// consumer does not look ahead at that field.
    fn is_structural(&self, consumer: NodeId, slot: usize) -> bool {
        let (draft, name) = (&*self.draft, self.draft.defined_name(consumer));
        let unforced = |var: Var| {
            draft
                .definition(var)
                .filter(|&rhs| draft[rhs].op == Op::Force)
                .map_or(Some(var), |force| draft.subject(force))
        };
        let whole = |field: Var| {
            let arm =
                Some(draft.site(unforced(field)?)).filter(|&site| matches!(draft[site].op, Op::Arm(_)))?;
            unforced(draft.subject(draft.parent(arm)?)?)
        };
        let mut calls =
            draft.walk(consumer).filter(|&id| draft.variable(id) == name).map(|id| draft.call_of(id));
        calls.all(|call| {
            let passed = call.and_then(|call| draft.variable(draft[call].children[slot]));
            let only_passed = |&var: &Var| {
                draft
                    .uses(var)
                    .iter()
                    .all(|&id| draft.parent(id).and_then(|user| draft.subject(user)) == name)
            };
            passed.filter(only_passed).and_then(whole) == Some(draft[consumer].binders[slot - 1])
        })
    }

    /// Whether each use of a producer within itself gives the rest of its result: as a tail call, or as the
    /// tail call of a thunk in a constructor that it gives, perhaps from inner loops that do the same.
    fn only_continues_itself(&self, producer: NodeId) -> bool {
        let (draft, name) = (&*self.draft, self.draft.defined_name(producer));
        let (mut pending, mut entered, mut continuing) = (vec![producer], FxHashSet::default(), 0);
        while let Some(code) = pending.pop() {
            for tail in draft.tails(draft.body(code)) {
                let given = if draft[tail].op == Op::Return { draft.body(tail) } else { tail };
                let parts = draft
                    .constructed(given)
                    .map_or(draft[tail].children.get(..1).unwrap_or_default(), |(_, node)| {
                        &draft[node].children
                    });
                for inner in parts.iter().filter_map(|&atom| draft.atom_definition(atom)) {
                    let gives_rest =
                        if draft.is_call(tail) { draft.is_function(inner) } else { draft.is_delay(inner) };
                    if inner == producer {
                        continuing += usize::from(gives_rest);
                    } else if gives_rest
                        && draft.ancestors(inner).take(4 * LARGEST_FUSED).any(|id| id == producer)
                        && entered.insert(inner)
                    {
                        pending.push(inner);
                    }
                }
            }
        }
        continuing == draft.walk(producer).filter(|&id| draft.variable(id) == name).count()
            && !self.recurses_through_another(producer)
    }

    /// Whether a producer calls a member of its own group that calls it back.
    fn recurses_through_another(&self, producer: NodeId) -> bool {
        let (draft, name) = (&*self.draft, self.draft.defined_name(producer));
        let others = draft.walk(producer).filter_map(|id| draft.atom_definition(id));
        let mut siblings =
            others.filter(|&other| other != producer && draft.parent(other) == draft.parent(producer));
        siblings.any(|sibling| {
            draft.is_function(sibling)
                && draft.walk(sibling).take(4 * LARGEST_FUSED).any(|id| draft.variable(id) == name)
        })
    }

    /// A constructor of a parameter's type, if the parameter is evaluated, scrutinised and not kept.
    fn opened_type(&self, parameter: Var) -> Option<ConstructorId> {
        let draft = &*self.draft;
        let users = || draft.uses(parameter).iter().filter_map(|&id| draft.parent(id));
        users().all(|user| matches!(draft[user].op, Op::Case | Op::Return)).then_some(())?;
        let case = users().find(|&user| draft[user].op == Op::Case)?;
        if let Op::Arm(constructor) = draft[draft.arguments(case)[0]].op { constructor } else { None }
    }

    /// At a `Bind` of a branching term: if a branch calls a producer and the variable goes to its consumer,
    /// brings the consumer's call into the branches. Gives the node to go on with.
    pub(super) fn bring_consumer_in(&mut self, binding: NodeId, tails: &[NodeId]) -> Option<NodeId> {
        let draft = &*self.draft;
        let &[var] = &draft[binding].binders[..] else { return None };
        let &[occurrence] = draft.uses(var) else { return None };
        let (call, slot) = draft
            .place(occurrence)
            .filter(|&(call, slot)| self.features.fuse && slot > 0 && draft.is_call(call))?;
        let (consumer, code) = draft.target(call).filter(|(consumer, _)| self.is_usable(*consumer))?;
        let fusable = |&tail: &NodeId| {
            draft.target(tail).is_some_and(|(producer, producing)| {
                self.is_usable(producer) && !self.is_text(tail) && self.worth_fusing(producing, code, slot)
            })
        };
        let (body, rhs) = (draft.body(binding), draft.rhs(binding));
        (tails.len() <= MOST_BRANCHES
            && tails.iter().any(fusable)
            && draft.is_pure(rhs)
            && draft.follows_safely(call, binding))
        .then_some(())?;
        self.fusions.brought_in.insert((consumer, slot));
        if call == body {
            return Some(self.draft.absorb(binding));
        }
        self.draft.sink(binding, call);
        self.draft.absorb(binding);
        Some(body)
    }

    fn is_usable(&self, function: Var) -> bool {
        !self.active.contains(&function)
    }

    /// Whether the current node is inside a worker that is being fused.
    pub(super) fn is_fusing(&self) -> bool {
        !self.fusions.consumers.is_empty()
    }
}
