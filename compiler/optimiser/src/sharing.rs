//! Full laziness: a thunk that depends on no argument is built once for the whole run.
//!
//! `choose` picks the thunks, while they are still as the source has them, so that the passes keep them whole.
//! `steps` shares those that are still closed at the end.
//!
//! What is shared stays alive as long as its function can be called. So a list that GHC would fuse away is left
//! alone unless it is plainly short. So is a function or an action, which is better inlined.

use crate::draft::{Draft, deeper};
use purec_certs::{Behaviour, Literal, NodeId, Op, Rule, Step, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// The library's functions whose lists may have any length, and those that pass such a list on as it is made.
const SOURCES: [&str; 7] =
    ["enumFrom", "iterate", "repeat", "replicate", "cycle", "unfoldr", "numericEnumFrom"];
const STAGES: [&str; 15] = [
    "map",
    "fmap",
    "filter",
    "zip",
    "++",
    "concat",
    "take",
    "scanl",
    "generate",
    "catMaybes",
    "mapMaybe",
    ">>=",
    "unpack",
    "drop",
    "tails",
];
/// A list whose bounds are literals up to this is short.
const SHORT: u64 = 100_000;
/// How many calls deep a function is followed to learn what it gives, and whether it loops.
const DEPTH: usize = 8;

/// What a term may give, and whether it may take more than constant time.
#[derive(Clone, Copy, Default)]
struct Outlook {
    data: bool,
    code: bool,
    loops: bool,
}

impl std::ops::BitOrAssign for Outlook {
    fn bitor_assign(&mut self, other: Outlook) {
        *self = Outlook {
            data: self.data | other.data,
            code: self.code | other.code,
            loops: self.loops | other.loops,
        };
    }
}

struct Chooser<'a> {
    draft: &'a Draft,
    closed: FxHashMap<Var, bool>,
    /// `None` while a function is being followed.
    outlooks: FxHashMap<Var, Option<Outlook>>,
    /// Visits that are left, which keeps this linear.
    effort: usize,
}

pub fn choose(draft: &mut Draft) {
    let (closed, outlooks) = Default::default();
    let mut chooser = Chooser { draft, closed, outlooks, effort: 20 * draft.nodes.len() };
    let (mut chosen, mut pending) = (Vec::new(), vec![(draft.root, false)]);
    while let Some((id, repeats)) = pending.pop() {
        let name = draft.defined_name(id).filter(|_| repeats && draft.is_delay(id));
        match name.filter(|&var| chooser.is_worth_sharing(var, id)) {
            Some(var) => chosen.push(var),
            None => pending
                .extend(draft[id].children.iter().map(|&child| (child, repeats || draft.is_function(id)))),
        }
    }
    chosen.into_iter().for_each(|var| draft.keep_whole(var));
}

fn is_among(names: &[&str], name: &str) -> bool {
    names.iter().any(|known| name.starts_with(known))
}

impl Chooser<'_> {
    fn is_worth_sharing(&mut self, var: Var, thunk: NodeId) -> bool {
        let draft = self.draft;
        let computes =
            |tail: NodeId| draft.is_call(tail) || matches!(draft[tail].op, Op::Region | Op::Primitive(_));
        if !draft.tails(draft.body(thunk)).take(8).any(computes) || !self.is_closed(var) {
            return false;
        }
        let outlook = self.outlook(draft.body(thunk), DEPTH);
        let mut heads = draft
            .tails(draft.body(thunk))
            .filter_map(|tail| draft.subject(tail).filter(|_| draft.is_call(tail)));
        let head = heads.next().map_or("", |callee| &draft[self.origin(callee)].name);
        let is_stream = is_among(&SOURCES, head) || is_among(&STAGES, head);
        // A list with no name of its own has one consumer, which can fuse with it.
        let is_table = || {
            &*draft[var].name != "t"
                && !head.starts_with("unpack")
                && !is_among(&SOURCES, head)
                && self.is_short(thunk)
        };
        outlook.data && !outlook.code && outlook.loops && (!is_stream || is_table())
    }

    /// The variable that this one is the value of.
    fn origin(&self, mut var: Var) -> Var {
        let draft = self.draft;
        for _ in 0..DEPTH {
            let rhs =
                draft.definition(var).map(|rhs| if draft.is_delay(rhs) { draft.body(rhs) } else { rhs });
            match rhs
                .filter(|&rhs| matches!(draft[rhs].op, Op::Force | Op::Return))
                .and_then(|rhs| draft.subject(rhs))
            {
                Some(inner) => var = inner,
                None => break,
            }
        }
        var
    }

    fn is_short(&self, thunk: NodeId) -> bool {
        let draft = self.draft;
        let source = |var: Var| Some(&*draft[self.origin(var)].name).filter(|name| is_among(&SOURCES, name));
        let sources: Vec<_> = draft.walk(thunk).filter_map(|id| source(draft.variable(id)?)).collect();
        let product = draft.walk(thunk).fold(1u64, |product, id| match &draft[id].op {
            Op::Literal(Literal::Word(word)) => product.saturating_mul((*word as i64).unsigned_abs().max(1)),
            Op::Literal(Literal::Integer(number)) => product.saturating_mul(1 << number.bits().min(63)),
            // A bound that another definition gives could be anything.
            Op::Var(var) if draft.is_global(*var) && self.code_of(*var).is_none() => u64::MAX,
            _ => product,
        });
        sources.is_empty()
            || product <= SHORT
                && sources.iter().all(|name| name.contains("To") || name.starts_with("replicate"))
    }

    fn is_closed(&mut self, var: Var) -> bool {
        let draft = self.draft;
        let Some(rhs) =
            draft.definition(var).filter(|&rhs| draft.is_allocation(rhs) || draft[rhs].op == Op::Return)
        else {
            return false;
        };
        if let Some(&known) = self.closed.get(&var) {
            return known;
        }
        self.closed.insert(var, true);
        let mut bound = FxHashSet::<Var>::default();
        let is_closed = draft.walk(rhs).all(|id| {
            self.effort = self.effort.saturating_sub(1);
            bound.extend(&draft[id].binders);
            let free = draft.variable(id).filter(|&var| !draft.is_global(var) && !bound.contains(&var));
            self.effort > 0 && free.is_none_or(|var| deeper(|| self.is_closed(var)))
        });
        self.closed.insert(var, is_closed);
        is_closed
    }

    fn code_of(&self, var: Var) -> Option<NodeId> {
        let (draft, rhs) = (self.draft, self.draft.definition(self.origin(var))?);
        Some(if draft.is_delay(rhs) { draft.body(rhs) } else { rhs }).filter(|&code| draft.is_function(code))
    }

    fn outlook(&mut self, body: NodeId, depth: usize) -> Outlook {
        let (draft, mut found) = (self.draft, Outlook::default());
        for tail in draft.tails(body) {
            let given = draft.subject(tail).and_then(|var| draft.definition(self.origin(var)));
            match draft[tail].op {
                Op::Construct(_) | Op::Region => found.data = true,
                Op::Primitive(_) => found.data |= !draft.never_returns(tail),
                Op::Function { .. } => found.code = true,
                Op::Call { .. } => found |= self.of_call(tail, depth),
                _ if draft.subject(tail).is_some_and(|var| self.code_of(var).is_some()) => found.code = true,
                _ => found.data |= draft.constructed(given.unwrap_or(draft.body(tail))).is_some(),
            }
        }
        for id in draft.walk(body).take(400) {
            found.loops = found.loops || draft.is_call(id) && self.of_call(id, depth).loops;
        }
        found
    }

    fn of_call(&mut self, call: NodeId, depth: usize) -> Outlook {
        let draft = self.draft;
        let Some((callee, code)) =
            draft.subject(call).and_then(|var| Some((self.origin(var), self.code_of(var)?)))
        else {
            return Outlook::default();
        };
        if draft.arguments(call).len() < draft[code].binders.len() {
            return Outlook { code: true, ..Outlook::default() };
        }
        let outlook = match self.outlooks.get(&callee) {
            Some(known) => known.unwrap_or(Outlook { loops: true, ..Outlook::default() }),
            None if depth == 0 => Outlook::default(),
            None => {
                self.outlooks.insert(callee, None);
                let outlook = self.outlook(draft.body(code), depth - 1);
                self.outlooks.insert(callee, Some(outlook));
                outlook
            }
        };
        // The function that it gives takes the other arguments, and a loop that gives a parameter is a fold.
        let is_over = draft.arguments(call).len() > draft[code].binders.len();
        let data = outlook.data || outlook.loops && (is_over || !outlook.code);
        Outlook { data, code: outlook.code && !is_over, ..outlook }
    }
}

/// The globals that can reach the outside, through any others.
fn impure_globals(draft: &Draft) -> Vec<bool> {
    let mut impure = vec![false; draft.nodes.len()];
    let observable = |id: &NodeId| match draft[*id].op {
        Op::Primitive(primitive) => primitive.signature().behaviour == Behaviour::Observable,
        _ => draft[*id].op == Op::Catch,
    };
    let mut pending: Vec<NodeId> = draft.walk(draft.root).filter(observable).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut impure[id.index()], true) {
            pending.extend(draft.parent(id));
            pending.extend(
                draft
                    .defined_name(id)
                    .filter(|&var| draft.is_global(var))
                    .map_or(&[][..], |var| draft.uses(var)),
            );
        }
    }
    impure
}

/// A step for each chosen thunk that is closed and pure, and for the local definitions that it uses.
pub fn steps(draft: &Draft) -> Vec<Step> {
    let is_local = |id: &NodeId| {
        draft.defined_name(*id).is_some_and(|var| draft.is_kept_whole(var) && !draft.is_global(var))
    };
    let chosen: Vec<_> = draft.walk(draft.root).filter(|&id| draft.is_delay(id)).filter(is_local).collect();
    let impure = if chosen.is_empty() { Vec::new() } else { impure_globals(draft) };
    let may_share = |id: NodeId| {
        draft.is_allocation(id) && draft[id].op != Op::Delay { try_first: true } && !impure[id.index()]
    };
    let mut shared = std::collections::BTreeSet::new();
    for thunk in chosen.into_iter().filter(|&id| draft.ancestors(id).any(|it| draft.is_code(it))) {
        let (mut group, mut next) = (vec![thunk], 0);
        while let Some(&id) = group.get(next).filter(|&&id| may_share(id) && next < 64) {
            let needed: Vec<_> =
                draft.free_locals(id).map(|var| draft.definition(var).unwrap_or(draft.root)).collect();
            group.extend(Vec::from_iter(needed.into_iter().filter(|it| !group.contains(it))));
            next += 1;
        }
        if next == group.len() {
            shared.extend(group);
        }
    }
    shared.into_iter().map(|at| Step { at, rule: Rule::Share }).collect()
}
