//! Making workers, and sending calls to them.
//!
//! A worker is made and simplified in a nested derivation, in which nothing else may change. One that serves a
//! single place gets its induction there and then. Other calls wait for the end of a sweep, when each group of
//! functions gets one induction for all its workers, those that their bodies call for included.

use super::Simplifier;
use crate::draft::Draft;
use crate::rewrite::Induction;
use purec_certs::{NodeId, Op, Var};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::mem::{replace, take};

const MAX_DEPTH: usize = 16;

/// The calls that one worker stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Form {
    pub function: Var,
    pub fixed: Vec<Option<Op>>,
    pub second: Option<SecondCall>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SecondCall {
    op: Op,
    children: usize,
    pub slot: usize,
    pub consumer: Option<Var>,
}

impl Form {
    /// The form of a call whose child number `slot` is the result of the saturated call `first`.
    pub fn of_two(draft: &Draft, call: NodeId, slot: usize, first: NodeId) -> Option<Self> {
        let (op, children) = (draft[call].op.clone(), draft[call].children.len());
        let second = SecondCall { op, children, slot, consumer: draft.subject(call).filter(|_| slot > 0) };
        let fixed = vec![None; draft.arguments(first).len()];
        Some(Form { function: draft.subject(first)?, fixed, second: Some(second) })
    }
}

/// A worker that a call would like.
pub struct Wish {
    /// The call of the form's function.
    pub first: NodeId,
    pub form: Form,
    /// Whether the worker belongs around the call, and not beside its function.
    pub local: bool,
}

struct Open {
    induction: Induction,
    /// The binding whose functions get their workers here.
    home: NodeId,
    workers: FxHashMap<Form, Var>,
    unvisited: Vec<(Var, Form)>,
}

#[derive(Default)]
pub struct Inductions {
    /// From the outermost in.
    open: Vec<Open>,
    waiting: Vec<NodeId>,
}

impl Inductions {
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn worker_for(&self, form: &Form) -> Option<Var> {
        self.open.iter().rev().find_map(|open| open.workers.get(form).copied())
    }
}

impl Simplifier<'_> {
    /// Sends a call to a worker, or has it wait for one. Gives the node to go on with, if the call changed.
    pub(super) fn call_worker(&mut self, call: NodeId, wish: Wish) -> Option<NodeId> {
        if let Some(worker) = self.inductions.worker_for(&wish.form) {
            self.draft.fold(call, wish.first, worker, &wish.form.fixed);
            return Some(call);
        }
        let (draft, Form { function, second, .. }) = (&*self.draft, &wish.form);
        let within_itself = self.active.contains(function) && !(self.features.loops && second.is_some());
        let wide = draft.arguments(wish.first).len() + second.as_ref().map_or(0, |it| it.children) > 17;
        let affordable = draft.generation(call) < 4 * self.options.inline_depth.max(2)
            && draft.nodes.len() < self.worker_limit
            && self.inductions.open.len() < MAX_DEPTH;
        if within_itself || wide {
            return None;
        }
        if !affordable {
            self.come_back(call);
            return None;
        }
        let (function, home) = (*function, draft.site(*function));
        if wish.local || draft.is_function(draft.body(home)) && draft[home].op == Op::Bind {
            let size = draft.definition(function).map_or(0, |code| draft.size(code, 1000));
            self.spend_on_copy(function, size).then_some(())?;
            return Some(self.induct(call, call, |this| this.add_worker(call, wish)));
        }
        if self.is_at_home(function) {
            self.add_worker(call, wish);
            return Some(call);
        }
        self.inductions.waiting.push(call);
        None
    }

    fn add_worker(&mut self, call: NodeId, Wish { first, form, .. }: Wish) {
        let open = self.inductions.open.last_mut().expect("an induction is open");
        let slot = form.second.as_ref().map(|second| second.slot);
        let worker = self.draft.hypothesis(open.induction.group, call, first, &form.fixed, slot);
        self.draft.fold(call, first, worker, &form.fixed);
        open.workers.insert(form.clone(), worker);
        open.unvisited.push((worker, form));
    }

    /// Runs an induction, whose first workers `start` adds. Gives its group.
    fn induct(&mut self, at: NodeId, home: NodeId, start: impl FnOnce(&mut Self)) -> NodeId {
        let induction = self.draft.begin_induction(at);
        let (group, host_size) = (induction.group, self.host_size);
        self.inductions.open.push(Open {
            induction,
            home,
            workers: FxHashMap::default(),
            unvisited: Vec::new(),
        });
        start(self);
        while let Some((worker, form)) = self.inductions.open.last_mut().and_then(|open| open.unvisited.pop())
        {
            let code = self.draft.definition(worker).expect("a worker stays bound");
            if !self.draft.uses(worker).is_empty() {
                self.active.insert(worker);
                self.host_size =
                    self.draft.size(code, usize::MAX) + if self.draft.is_call(home) { host_size } else { 0 };
                self.fusions.enter(worker, &form);
                self.settle(code);
                self.fusions.leave(self.draft, worker, &form);
                self.active.remove(&worker);
            }
        }
        let open = self.inductions.open.pop().expect("this induction is the innermost");
        self.draft.end_induction(open.induction);
        self.host_size = host_size;
        group
    }

    /// What a call that had to wait would like now.
    fn shared_wish(&self, call: NodeId) -> Option<Wish> {
        (!self.draft.removed(call) && self.draft.is_call(call)).then_some(())?;
        self.specialisation(call)
            .or_else(|| self.application(call))
            .or_else(|| self.text_fusion(call))
            .filter(|wish| !wish.local)
    }

    /// Makes the workers that calls wait for, where the current derivation may. The others go on waiting.
    pub(super) fn serve_waiting_calls(&mut self) {
        let mut homes = BTreeMap::<NodeId, Vec<NodeId>>::new();
        for call in take(&mut self.inductions.waiting) {
            match self.shared_wish(call).map(|wish| wish.form.function) {
                Some(function) if self.draft.is_fixed(function) => self.inductions.waiting.push(call),
                Some(function) => homes.entry(self.draft.site(function)).or_default().push(call),
                None => {}
            }
        }
        for (home, calls) in homes {
            let at = if self.draft[home].op == Op::Letrec { home } else { self.draft.body(home) };
            if self.draft.is_function(at) {
                continue;
            }
            let around = self.draft.ancestors(at).filter_map(|id| self.draft.defined_name(id)).collect();
            let active = replace(&mut self.active, around);
            self.induct(at, home, |this| {
                for call in calls {
                    // Once its function has a worker, a call of the result may want another of that one.
                    let Some(wish) = this.shared_wish(call) else { continue };
                    match this.inductions.worker_for(&wish.form) {
                        Some(worker) => this.draft.fold(call, wish.first, worker, &wish.form.fixed),
                        None if this.is_at_home(wish.form.function) => this.add_worker(call, wish),
                        None => this.come_back(call),
                    }
                }
            });
            self.active = active;
        }
    }

    /// Whether the innermost induction is the one for this function's workers.
    fn is_at_home(&self, function: Var) -> bool {
        let site = self.draft.site(function);
        self.inductions.open.last().is_some_and(|open| [open.home, open.induction.group].contains(&site))
    }
}
