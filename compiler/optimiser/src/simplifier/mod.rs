//! The engine that the passes on Strict share: sweeps of local rewrites, from the top down.
//!
//! Its core is Savary Bélanger and Appel's shrink inliner. Use counts are exact at all times, so one
//! reduction exposes the next within a sweep. The definition of a variable that is used once is not
//! entered until that use has had its chance to take it, and a binding is looked at again on the way
//! back up, when its uses may have gone. [`Features`] adds rewrites that do more than shrink.

mod bindings;
mod calls;
mod fusion;
mod groups;
mod induction;
mod joins;
mod workers;

use crate::Options;
use crate::draft::{Draft, deeper};
use purec_certs::{Kind, NodeId, Op, PassName, Primitive, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// Most programs settle in two sweeps. The next pass takes up whatever is left after this many.
const MAX_SWEEPS: usize = 6;

/// The most nodes that unfolding may make in one run.
const MOST_GROWTH: usize = 1_000_000;

#[derive(Clone, Copy, Default)]
pub struct Features {
    /// Remove thunks and repeated forces.
    pub thunks: bool,
    /// Copy small functions to their calls.
    pub unfold: bool,
    /// Case of case, and functions into join points.
    pub branches: bool,
    /// Regroup the arguments of calls and functions.
    pub regroup: bool,
    /// Fold constants, and reuse the results of primitives.
    pub compute: bool,
    /// Make workers for known functions and dictionaries passed as arguments.
    pub specialise: bool,
    /// Make workers for calls whose result is run at once.
    pub run: bool,
    /// Make workers for calls whose result is applied at once.
    pub apply: bool,
    /// Join consumers to producers.
    pub fuse: bool,
    /// Make join points of recursive functions, and a worker for a function's call of itself. Both hide a
    /// loop from fusion, so they come late.
    pub loops: bool,
}

impl Features {
    fn bits(self) -> u16 {
        let Features { thunks, unfold, branches, regroup, compute, specialise, run, apply, fuse, loops } =
            self;
        let all = [thunks, unfold, branches, regroup, compute, specialise, run, apply, fuse, loops];
        all.into_iter().fold(0, |bits, is_on| bits << 1 | u16::from(is_on))
    }

    /// The local rewrites of every enabled pass. A pass uses them to tidy what it exposes.
    pub fn tidying(options: &Options) -> Self {
        Features {
            thunks: options.enables(PassName::Thunks),
            unfold: options.enables(PassName::Inline),
            branches: options.enables(PassName::Simplify),
            regroup: options.enables(PassName::Calls),
            compute: options.enables(PassName::Algebra),
            ..Features::default()
        }
    }
}

/// Sweeps until nothing changes.
pub fn run(draft: &mut Draft, options: &Options, features: Features) {
    let room = (2 * draft.nodes.len() + 20_000).min(MOST_GROWTH);
    let mut simplifier = Simplifier {
        node_limit: draft.nodes.len() + room,
        worker_limit: draft.nodes.len() + 5 * room / 2,
        settled: FxHashSet::default(),
        draft,
        options,
        features,
        level: ONCE,
        last_level: ONCE,
        levels: Vec::new(),
        facts: Facts::default(),
        active: FxHashSet::default(),
        unfoldable: FxHashSet::default(),
        host_size: 0,
        global_sizes: FxHashMap::default(),
        large_thunks: FxHashSet::default(),
        inductions: induction::Inductions::default(),
        fusions: fusion::Fusions::default(),
    };
    simplifier.settle(simplifier.draft.root);
}

/// The level of code that is in no function or loop.
const ONCE: u32 = 1;

/// What the code around the current node has found out.
#[derive(Default)]
struct Facts {
    /// The value of each variable that has been forced.
    forced: FxHashMap<Var, Var>,
    /// The arm that a case of each variable has taken.
    arms: FxHashMap<Var, NodeId>,
    /// The variable that holds each primitive's result.
    computed: FxHashMap<(Primitive, Vec<Op>), Var>,
}

struct Simplifier<'a> {
    draft: &'a mut Draft,
    options: &'a Options,
    features: Features,
    /// How many nodes there may be, dead ones too, for a call to be unfolded, and for it to get a worker.
    node_limit: usize,
    worker_limit: usize,
    /// The globals that this sweep leaves alone.
    settled: FxHashSet<Var>,
    /// Names the innermost function or loop around the current node. No two have the same level.
    level: u32,
    last_level: u32,
    /// The level at which each variable is bound, or 0 if it has not been reached.
    levels: Vec<u32>,
    facts: Facts,
    /// The variables whose definitions lie around the current node.
    active: FxHashSet<Var>,
    /// The members of recursive groups that can be copied without going round a cycle for ever.
    unfoldable: FxHashSet<Var>,
    /// The size of the current top-level definition, with what has been moved or copied into it.
    host_size: usize,
    /// The size of each global when the sweep began.
    global_sizes: FxHashMap<Var, usize>,
    /// Thunks that are too large to move, so that those around them need not measure them again.
    large_thunks: FxHashSet<NodeId>,
    inductions: induction::Inductions,
    fusions: fusion::Fusions,
}

impl Simplifier<'_> {
    /// Sweeps the program, or one worker, until nothing changes.
    fn settle(&mut self, top: NodeId) {
        for sweep in 0..MAX_SWEEPS {
            let (before, fused) = (self.draft.steps.len(), self.fusions.count);
            if top == self.draft.root {
                self.sweep()
            } else {
                self.visit(top)
            }
            if self.is_fusing() || self.fusions.count > fused {
                // The rest of a structure may be used in several branches, and each needs its own thunk to remove.
                crate::thunks::sink_within(self.draft, top);
            }
            // Calls share a worker only within one induction, so it waits until most of them are in sight.
            if sweep > 0 || self.draft.steps.len() == before {
                self.serve_waiting_calls();
            }
            if self.draft.steps.len() == before {
                break;
            }
        }
    }

    fn visit(&mut self, mut id: NodeId) {
        deeper(|| {
            loop {
                let next = match self.draft[id].op {
                    Op::Bind => self.visit_bind(id),
                    Op::Letrec | Op::Join { .. } => self.visit_group(id),
                    _ => self.reduce(id).or_else(|| self.descend(id)),
                };
                let Some(next) = next else { return };
                id = next;
            }
        });
    }

    /// Rewrites at a node that is not a binding, without looking inside it.
    fn reduce(&mut self, id: NodeId) -> Option<NodeId> {
        match self.draft[id].op {
            Op::Case => return self.reduce_case(id),
            Op::Delay { .. } => return self.undelay(id),
            Op::Function { .. } | Op::Point | Op::Handle | Op::Region | Op::Catch => return None,
            _ => self.use_forced_operands(id),
        }
        match self.draft[id].op {
            Op::Force => self.reduce_force(id),
            Op::Call { .. } => self.reduce_call(id),
            Op::Jump => self.reduce_jump(id),
            Op::Primitive(_) if self.features.compute => self.draft.compute(id).or_else(|| self.reuse(id)),
            _ => None,
        }
    }

    /// Visits the inside of a node that is not a binding. Always gives `None`: there is no more to visit.
    fn descend(&mut self, id: NodeId) -> Option<NodeId> {
        match self.draft[id].op {
            Op::Case => self.descend_case(id),
            Op::Function { .. } => {
                self.repeatedly(|this| this.visit(this.draft.body(id)));
                self.merge_functions(id);
            }
            // What is known around it must not make it depend on that.
            Op::Delay { .. }
                if self.level != ONCE
                    && self.draft.defined_name(id).is_some_and(|var| self.draft.is_kept_whole(var)) =>
            {
                let outer = std::mem::take(&mut self.facts);
                self.repeatedly(|this| this.visit(this.draft.body(id)));
                self.facts = outer;
            }
            Op::Delay { .. } => {
                self.visit(self.draft.body(id));
                self.float_from_thunk(id);
            }
            Op::Handle => (0..2).for_each(|slot| self.visit(self.draft[id].children[slot])),
            Op::Point | Op::Region | Op::Catch => self.visit(self.draft.body(id)),
            _ => {}
        }
        None
    }

    /// Visits code that may run many times.
    fn repeatedly(&mut self, visit: impl FnOnce(&mut Self)) {
        self.last_level += 1;
        let outer = std::mem::replace(&mut self.level, self.last_level);
        visit(self);
        self.level = outer;
    }

    fn level_of(&self, var: Var) -> u32 {
        if self.draft.is_global(var) { ONCE } else { self.levels.get(var.index()).copied().unwrap_or(0) }
    }

    fn set_level(&mut self, var: Var, level: u32) {
        if self.levels.len() <= var.index() {
            self.levels.resize(self.draft.binders.len(), 0);
        }
        self.levels[var.index()] = level;
    }

    fn use_forced_operands(&mut self, id: NodeId) {
        for slot in 0..if self.facts.forced.is_empty() { 0 } else { self.draft[id].children.len() } {
            let atom = self.draft[id].children[slot];
            let Some(var) = self.draft.variable(atom).filter(|&var| self.draft[var].kind == Kind::Lazy)
            else {
                continue;
            };
            // A function that uses a global is closed; one that uses its forced value would not be.
            let near = |&&value: &&Var| !self.draft.is_global(var) || self.level_of(value) == self.level;
            if let Some(&value) = self.facts.forced.get(&var).filter(near) {
                self.draft.use_forced(atom, value);
            }
        }
    }

    fn reduce_force(&mut self, id: NodeId) -> Option<NodeId> {
        if self.draft.kind_of_atom(self.draft.body(id)) == Kind::Value {
            return Some(self.draft.force_value(id));
        }
        let var = self.draft.subject(id)?;
        let thunk =
            self.draft.definition(var).filter(|&rhs| self.features.thunks && self.draft.is_delay(rhs))?;
        let once = self.draft.uses(var).len() == 1
            && self.level_of(var) == self.level
            && !self.active.contains(&var)
            && !self.draft.is_fixed(var)
            && (self.level == ONCE || !self.draft.is_kept_whole(var));
        (once && self.host_takes(var, thunk)).then(|| self.draft.force_once(id, var, thunk))
    }

    /// Whether a definition may be moved here. Register allocation is slow on very large functions, so
    /// a global that is used once stays apart if the current definition is full.
    fn host_takes(&mut self, var: Var, definition: NodeId) -> bool {
        const LARGEST_HOST: usize = 1500;
        const NEGLIGIBLE: usize = 8;
        if !self.draft.is_global(var) {
            return true;
        }
        let room = LARGEST_HOST.saturating_sub(self.host_size).max(NEGLIGIBLE);
        let size = self.draft.size(definition, room);
        self.host_size += if size <= room { size } else { 0 };
        size <= room
    }

    fn computation(&self, id: NodeId) -> Option<(Primitive, Vec<Op>)> {
        let Op::Primitive(primitive) = self.draft[id].op else { return None };
        let signature = primitive.signature();
        let reusable = self.features.compute
            && !signature.has_effect()
            && signature.result.is_some_and(|kind| kind != Kind::Lazy);
        reusable.then(|| {
            (primitive, self.draft[id].children.iter().map(|&atom| self.draft[atom].op.clone()).collect())
        })
    }

    fn reuse(&mut self, id: NodeId) -> Option<NodeId> {
        let earlier = *self.facts.computed.get(&self.computation(id)?)?;
        // The operands of the earlier one may have been replaced since it was recorded.
        let same = self
            .draft
            .definition(earlier)
            .is_some_and(|first| self.computation(first) == self.computation(id));
        (same && self.level_of(earlier) == self.level).then(|| self.draft.reuse(id, earlier))
    }
}
