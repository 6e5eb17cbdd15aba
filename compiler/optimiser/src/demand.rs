//! `demand`: finds the variables that an expression is sure to force, and forces them early where that
//! saves a thunk: straight after the thunk is made, and on entry to a function that is called directly.
//!
//! Each function and join point gets a signature: the parameters and free variables that a saturated
//! call demands. A recursive group starts from "always fails" and weakens until its signatures hold.

use crate::dependencies::Dependencies;
use crate::draft::{Draft, deeper};
use purec_certs::{Behaviour, Effect, Kind, NodeId, Op, Primitive, Signature, Var};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A signature is copied at each call, so it keeps no more variables than this.
const LONGEST_SIGNATURE: usize = 24;

pub fn run(draft: &mut Draft) {
    let (exposed, globals) = (exposed_writes(draft), Dependencies::of_globals(draft));
    let mut analysis =
        Analysis { draft, exposed, signatures: BTreeMap::new(), weakened: false, forces: Vec::new() };
    for (members, _) in globals.components() {
        let members: Vec<Var> = members.iter().map(|&member| globals.variables[member]).collect();
        analysis.until_stable(|analysis| analysis.recursive(&members));
    }
    analysis.until_stable(|analysis| _ = analysis.expression(draft.body(draft.root)));
    let Analysis { signatures, forces, .. } = analysis;
    if !forces.is_empty() {
        let useful =
            signatures.into_values().filter(|signature| signature.diverges || !signature.demands.is_empty());
        draft.force_early(useful.collect(), forces);
    }
}

/// The primitives that a `Catch` may surround more closely than any region. A handler could read their writes.
fn exposed_writes(draft: &Draft) -> FxHashSet<NodeId> {
    let (mut exposed, mut entered) = (FxHashSet::default(), FxHashSet::default());
    let mut pending: Vec<NodeId> = draft.walk(draft.root).filter(|&id| draft[id].op == Op::Catch).collect();
    if !pending.is_empty() {
        let action = |&id: &NodeId| matches!(draft[id].op, Op::Function { effect: Effect::Effectful, .. });
        let escapes = |&id: &NodeId| draft.defined_name(id).and_then(|var| draft.all_calls(var)).is_none();
        pending.extend(draft.walk(draft.root).filter(action).filter(escapes).map(|id| draft.body(id)));
    }
    while let Some(id) = pending.pop() {
        match draft[id].op {
            Op::Primitive(_) => _ = exposed.insert(id),
            Op::Call { effect: Effect::Effectful, .. } => {
                pending.extend(draft.target(id).filter(|it| entered.insert(it.1)).map(|it| draft.body(it.1)))
            }
            Op::Region | Op::Delay { .. } | Op::Function { .. } => {}
            Op::Catch if !entered.insert(id) => {}
            _ => pending.extend(&draft[id].children),
        }
    }
    exposed
}

#[derive(Default)]
struct Demand {
    /// `None` for an expression that always fails, and so demands every variable.
    variables: Option<FxHashSet<Var>>,
    /// Whether the outside may see something happen, after which nothing is demanded.
    barrier: bool,
}

impl Demand {
    fn nothing(barrier: bool) -> Self {
        Demand { variables: Some(FxHashSet::default()), barrier }
    }

    fn includes(&self, var: Var) -> bool {
        self.variables.as_ref().is_none_or(|variables| variables.contains(&var))
    }

    fn without(mut self, bound: &[Var]) -> Self {
        self.variables
            .iter_mut()
            .for_each(|variables| bound.iter().for_each(|var| _ = variables.remove(var)));
        self
    }

    fn followed_by(self, next: Demand) -> Self {
        if self.barrier {
            return self;
        }
        let union = self.variables.zip(next.variables).map(|(a, b)| {
            let (mut large, small) = if a.len() < b.len() { (b, a) } else { (a, b) };
            large.extend(small);
            large
        });
        Demand { variables: union, barrier: next.barrier }
    }

    fn either(self, other: Demand) -> Self {
        let variables = match (self.variables, other.variables) {
            (Some(a), Some(b)) => Some(a.intersection(&b).copied().collect()),
            (a, b) => a.or(b),
        };
        Demand { variables, barrier: self.barrier || other.barrier }
    }
}

struct Analysis<'a> {
    draft: &'a Draft,
    exposed: FxHashSet<NodeId>,
    signatures: BTreeMap<Var, Signature>,
    /// Whether a signature that may have been used has since lost something.
    weakened: bool,
    forces: Vec<(NodeId, Var)>,
}

impl Analysis<'_> {
    fn until_stable(&mut self, analyse: impl Fn(&mut Self)) {
        let settled = self.forces.len();
        loop {
            self.weakened = false;
            analyse(self);
            if !self.weakened {
                return;
            }
            self.forces.truncate(settled);
        }
    }

    fn recursive(&mut self, members: &[Var]) {
        for &function in members
            .iter()
            .filter(|&&var| self.draft.definition(var).is_some_and(|rhs| self.draft.is_code(rhs)))
        {
            self.signatures.entry(function).or_insert(Signature {
                function,
                demands: Vec::new(),
                diverges: true,
            });
        }
        for rhs in members.iter().filter_map(|&var| self.draft.definition(var)) {
            self.expression(rhs);
        }
    }

    /// Analyses a function or point, and records or weakens its signature. Says whether it has a barrier.
    fn code(&mut self, id: NodeId) -> bool {
        let (draft, body) = (self.draft, self.draft.body(id));
        let demand = self.expression(body);
        let Some(function) = draft.defined_name(id) else { return demand.barrier };
        let earlier = self.signatures.get(&function);
        let mut demands: Vec<Var> = match (earlier.filter(|earlier| !earlier.diverges), &demand.variables) {
            (Some(earlier), _) => {
                earlier.demands.iter().copied().filter(|&var| demand.includes(var)).collect()
            }
            (None, variables) => variables.iter().flatten().copied().collect(),
        };
        demands.sort_by_key(|&var| (draft.site(var) != id, std::cmp::Reverse(var)));
        demands.truncate(LONGEST_SIGNATURE.max(draft[id].binders.len()));
        let diverges = demand.variables.is_none() && earlier.is_none_or(|earlier| earlier.diverges);
        let signature = Signature { function, demands, diverges };
        self.weakened |= earlier.is_some_and(|earlier| *earlier != signature);
        self.signatures.insert(function, signature);

        if !diverges
            && !draft.is_function(body)
            && !draft.is_delay(body)
            && gains_from_evaluating(draft, function)
        {
            let (forced, _) = crate::thunks::leading_forces(draft, id);
            let lazy = |&&var: &&Var| draft[var].kind == Kind::Lazy && !draft.uses(var).is_empty();
            let wanted = draft[id]
                .binders
                .iter()
                .rev()
                .filter(lazy)
                .filter(|&&var| demand.includes(var) && !forced.contains(&var));
            self.forces.extend(wanted.map(|&var| (body, var)));
        }
        demand.barrier
    }

    fn expression(&mut self, id: NodeId) -> Demand {
        deeper(|| self.demand_of(id)).without(&self.draft[id].binders)
    }

    fn demand_of(&mut self, id: NodeId) -> Demand {
        let draft = self.draft;
        let node = &draft[id];
        match node.op {
            Op::Force => {
                let local = draft.subject(id).filter(|&var| !draft.is_global(var));
                Demand { variables: Some(local.into_iter().collect()), barrier: false }
            }
            Op::Bind if draft.is_delay(draft.rhs(id)) => {
                let (var, body) = (node.binders[0], draft.body(id));
                let (thunk, rest) = (self.expression(draft.body(draft.rhs(id))), self.expression(body));
                if !rest.includes(var) {
                    return rest;
                }
                if rest.variables.is_some() {
                    self.forces.push((self.consumer(id).unwrap_or(body), var));
                }
                thunk.followed_by(rest)
            }
            Op::Bind => self.expression(draft.rhs(id)).followed_by(self.expression(draft.body(id))),
            Op::Letrec => {
                self.recursive(&node.binders);
                self.expression(draft.body(id))
            }
            Op::Join { recursive } => {
                for &function in node.binders.iter().filter(|_| recursive) {
                    self.signatures.entry(function).or_insert(Signature {
                        function,
                        demands: Vec::new(),
                        diverges: true,
                    });
                }
                let barriers: Vec<bool> =
                    draft.arguments(id).iter().map(|&point| deeper(|| self.code(point))).collect();
                let body = self.expression(draft.body(id));
                Demand { barrier: body.barrier || barriers.contains(&true), ..body }
            }
            Op::Case => draft
                .arguments(id)
                .iter()
                .map(|&arm| self.expression(arm))
                .fold(Demand::default(), Demand::either),
            Op::Arm(_) => self.expression(draft.body(id)),
            Op::Region => Demand { barrier: false, ..self.expression(draft.body(id)) },
            Op::Function { .. } | Op::Point => {
                self.code(id);
                Demand::nothing(false)
            }
            Op::Delay { .. } | Op::Handle | Op::Catch => {
                node.children.iter().for_each(|&child| _ = self.expression(child));
                Demand::nothing(!draft.is_delay(id))
            }
            Op::Primitive(Primitive::Fail | Primitive::Throw) => Demand::default(),
            Op::Primitive(primitive) => Demand::nothing(match primitive.signature().behaviour {
                Behaviour::Writes => self.exposed.contains(&id),
                behaviour => behaviour == Behaviour::Observable,
            }),
            Op::Call { .. } | Op::Jump => self.call(id),
            _ => Demand::nothing(false),
        }
    }

    /// The call that is the only use of a thunk, if it takes a structure apart. Forced only there, after the
    /// other arguments, the thunk's own call comes next to it, and the two can fuse.
    fn consumer(&self, binding: NodeId) -> Option<NodeId> {
        const FURTHEST: usize = 64;
        let (draft, var) = (self.draft, self.draft[binding].binders[0]);
        let &[occurrence] = draft.uses(var) else { return None };
        let (call, slot) = draft.place(occurrence).filter(|&(call, slot)| slot > 0 && draft.is_call(call))?;
        let parameter = draft[draft.target(call)?.1].binders[slot - 1];
        let users = |var: Var| draft.uses(var).iter().filter_map(|&id| draft.parent(id));
        let values = users(parameter)
            .filter(|&user| draft[user].op == Op::Force)
            .filter_map(|it| draft.defined_name(it));
        let mut cases = values.flat_map(users).filter(|&user| draft[user].op == Op::Case);
        let mut way = draft.ancestors(call).skip(1).take(FURTHEST);
        (cases.any(|case| draft.arguments(case).len() > 1)
            && way.find(|&id| {
                id == binding || !matches!(draft[id].op, Op::Bind | Op::Letrec | Op::Case | Op::Arm(_))
            }) == Some(binding)
            && self.call(call).includes(var))
        .then_some(call)
    }

    fn call(&self, id: NodeId) -> Demand {
        let draft = self.draft;
        let barrier = matches!(draft[id].op, Op::Call { effect: Effect::Effectful, .. });
        let known =
            draft.target(id).and_then(|(function, code)| Some((self.signatures.get(&function)?, code)));
        let Some((signature, code)) = known else { return Demand::nothing(barrier) };
        let actual = |&var: &Var| {
            if draft.site(var) == code {
                draft.variable(draft.arguments(id)[draft.position(var)])
            } else {
                Some(var)
            }
        };
        let variables = signature
            .demands
            .iter()
            .filter_map(actual)
            .filter(|&var| draft[var].kind == Kind::Lazy && !draft.is_global(var));
        Demand { variables: (!signature.diverges).then(|| variables.collect()), barrier }
    }
}

/// Whether some direct call could evaluate the arguments of a function instead of passing thunks.
fn gains_from_evaluating(draft: &Draft, function: Var) -> bool {
    draft.uses(function).iter().any(|&id| draft.call_of(id).is_some())
}
