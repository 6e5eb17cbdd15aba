//! Which calls deserve a worker: those that pass known functions, and those whose result is run or applied at once.

use super::Simplifier;
use super::induction::{Form, Wish};
use purec_certs::{Effect, NodeId, Op, Var};

/// The largest function that is copied for arguments that are global, for local ones, and to take more.
const LARGEST_SHARED: usize = 600;
const LARGEST_LOCAL: usize = 200;
const LARGEST_APPLIED: usize = 3000;

impl Simplifier<'_> {
    /// The worker for a saturated call that is not to be unfolded, if it passes known functions.
    pub(super) fn specialisation(&self, call: NodeId) -> Option<Wish> {
        let (function, code) = self.draft.target(call)?;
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
        Some(Wish { first: call, form: Form { function, fixed, second: None }, local })
    }

    /// Whether an atom is a known function, or a dictionary: a product with one in it.
    fn holds_code(&self, atom: NodeId) -> bool {
        let draft = &*self.draft;
        let Some(definition) = draft.atom_definition(atom) else { return false };
        let code = |&field: &NodeId| draft.atom_definition(field).is_some_and(|rhs| draft.is_function(rhs));
        let dictionary = matches!(draft[definition].op, Op::Construct(id) if draft.is_product(id));
        draft.is_function(definition) || dictionary && draft[definition].children.iter().any(code)
    }

    /// The worker for a call of the result of a saturated call.
    pub(super) fn application(&self, call: NodeId) -> Option<Wish> {
        let draft = &*self.draft;
        let (_, first) = draft.producer(call, 0)?;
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
        // A function that is called from one place needs its worker only there.
        let outside = |&id: &NodeId| !draft.ancestors(id).any(|it| it == code);
        let local = !draft.is_global(function)
            && outside(&call)
            && draft.uses(function).iter().copied().filter(outside).count() == 1;
        Some(Wish { first, form: Form::of_two(draft, call, 0, first)?, local })
    }
}
