//! Workers: copies of a function for a call that passes it known functions, or that runs or applies its
//! result at once. Every later call of the same form, the copy's own included, goes to the worker.

use super::Simplifier;
use purec_certs::{Effect, NodeId, Op, Var};
use rustc_hash::FxHashMap;

/// The largest function that is copied for arguments that are global, for local ones, and to take more.
const LARGEST_SHARED: usize = 600;
const LARGEST_LOCAL: usize = 200;
const LARGEST_APPLIED: usize = 3000;

/// The arguments that are fixed, and the operator and number of arguments of the second call.
type Form = (Vec<Option<Op>>, Option<(Op, usize)>);

#[derive(Default)]
pub struct Workers {
    open: FxHashMap<(Var, Form), Var>,
    unvisited: Vec<Var>,
}

impl Simplifier<'_> {
    /// At a saturated call that is not to be unfolded.
    pub(super) fn specialise(&mut self, call: NodeId, function: Var, code: NodeId) -> Option<NodeId> {
        let draft = &*self.draft;
        let arguments = draft.arguments(call);
        (self.features.specialise && arguments.iter().any(|&argument| self.holds_code(argument)))
            .then_some(())?;
        let size = draft.size(code, LARGEST_SHARED);
        (size <= LARGEST_SHARED).then_some(())?;
        let own_calls: Vec<NodeId> = draft
            .walk(code)
            .filter(|&id| draft.variable(id) == Some(function))
            .filter_map(|id| draft.parent(id))
            .collect();
        let mut local = false;
        let mut fix = |(index, (&argument, &parameter)): (usize, (&NodeId, &Var))| {
            let var = draft
                .variable(argument)
                .filter(|_| self.holds_code(argument) && !draft.uses(parameter).is_empty())?;
            let passed_on = |&call: &NodeId| {
                let Some(&passed) = draft[call].children.get(index + 1).filter(|_| draft.is_call(call))
                else {
                    return true;
                };
                let forced = draft.atom_definition(passed).filter(|&rhs| draft[rhs].op == Op::Force);
                forced.map_or(draft.variable(passed), |force| draft.subject(force)) == Some(parameter)
            };
            own_calls.iter().all(passed_on).then_some(())?;
            if !draft.is_global(var) {
                (!own_calls.is_empty() && size <= LARGEST_LOCAL).then_some(())?;
                local = true;
            }
            Some(Op::Var(var))
        };
        let fixed: Vec<Option<Op>> =
            arguments.iter().zip(&draft[code].binders).enumerate().map(&mut fix).collect();
        fixed.iter().any(Option::is_some).then_some(())?;
        self.call_worker(call, call, (fixed, None), local)
    }

    /// Whether an atom is a known function, or a dictionary: a product with one in it.
    fn holds_code(&self, atom: NodeId) -> bool {
        let draft = &*self.draft;
        let Some(definition) = draft.atom_definition(atom) else { return false };
        let code = |&field: &NodeId| draft.atom_definition(field).is_some_and(|rhs| draft.is_function(rhs));
        let dictionary = matches!(draft[definition].op, Op::Construct(id) if draft.is_product(id));
        draft.is_function(definition) || dictionary && draft[definition].children.iter().any(code)
    }

    /// At a call of the result of the saturated call `first`.
    pub(super) fn apply_worker(&mut self, call: NodeId, first: NodeId) -> Option<NodeId> {
        let draft = &*self.draft;
        let (function, code) = draft.target(first)?;
        let runs = matches!(draft[call].op, Op::Call { effect: Effect::Effectful, .. });
        (if runs { self.features.run } else { self.features.apply }).then_some(())?;
        let builds = |tail: NodeId| {
            let given = if draft[tail].op == Op::Return {
                draft.atom_definition(draft.body(tail))
            } else {
                Some(tail)
            };
            given.is_some_and(|given| draft.is_function(given) || draft.is_call(given))
        };
        (draft.size(code, LARGEST_APPLIED) <= LARGEST_APPLIED && draft.tails(draft.body(code)).any(builds))
            .then_some(())?;
        let form = (
            vec![None; draft.arguments(first).len()],
            Some((draft[call].op.clone(), draft.arguments(call).len())),
        );
        // A worker that moves out is not visited at once, and a copy made meanwhile would peel the loop.
        let outside = |&&id: &&NodeId| !draft.ancestors(id).any(|it| it == code);
        let local = !draft.is_global(function) && draft.uses(function).iter().filter(outside).count() == 1;
        self.call_worker(call, first, form, local)
    }

    /// Sends a call to the worker for its form, which is made if there is none in scope. A `local` worker
    /// stays around the call, and any other moves out to beside its function.
    fn call_worker(&mut self, call: NodeId, first: NodeId, form: Form, local: bool) -> Option<NodeId> {
        let function = self.draft.subject(first)?;
        let key = (function, form);
        let draft = &*self.draft;
        let in_scope = |&&worker: &&Var| {
            draft.is_bound(worker)
                && (draft.is_global(worker) || draft.ancestors(call).any(|id| id == draft.site(worker)))
        };
        if let Some(&worker) = self.workers.open.get(&key).filter(in_scope) {
            self.draft.fold(call, first, worker, &key.1.0);
            return Some(call);
        }
        let within_itself = self.active.contains(&function) && !(self.features.loops && key.1.1.is_some());
        let wide = draft.arguments(first).len() + key.1.1.as_ref().map_or(0, |second| second.1) > 16;
        let affordable = draft.generation(call) < 4 * self.options.inline_depth.max(2)
            && draft.nodes.len() < 2 * self.node_limit;
        if within_itself || wide || !affordable {
            return None;
        }
        let worker = self.draft.worker(call, first, &key.1.0);
        let group = self.draft.site(worker);
        if !local {
            // Only the very next step can move a worker and keep its equation open.
            self.draft.lift(group, self.draft.site(function));
            self.workers.unvisited.push(worker);
        }
        self.draft.fold(call, first, worker, &key.1.0);
        self.workers.open.insert(key, worker);
        Some(if local { group } else { call })
    }

    /// Visits the workers that were moved out of the way of the sweep. No facts are held at this time.
    pub(super) fn visit_new_workers(&mut self) {
        while let Some(worker) = self.workers.unvisited.pop() {
            let Some(code) = self.draft.definition(worker).filter(|_| self.draft.is_bound(worker)) else {
                continue;
            };
            let around = self.draft.ancestors(code).filter_map(|id| self.draft.defined_name(id)).collect();
            let outer = std::mem::replace(&mut self.active, around);
            self.host_size = self.draft.size(code, usize::MAX);
            self.visit(code);
            self.active = outer;
        }
    }
}
