//! Which values are sure to be one constructor, so that they may be opened early.
//!
//! These are the questions that the rule `unbox` asks, with a budget. Every saturated call must be marked as known.

use crate::draft::Draft;
use purec_certs::{ConstructorId, NodeId, Op, Var};
use rustc_hash::FxHashMap;

/// The most places that one question follows.
const LARGEST_FLOW: usize = 4000;
const MOST_USES: usize = 2000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Atom(NodeId),
    Variable(Var),
    /// One of the results of an expression.
    Result(NodeId, usize),
    Field(ConstructorId, usize),
}

pub struct Shapes<'a> {
    draft: &'a Draft,
    constructions: FxHashMap<ConstructorId, Vec<NodeId>>,
    answers: FxHashMap<(Place, ConstructorId), bool>,
}

impl<'a> Shapes<'a> {
    pub fn of(draft: &'a Draft) -> Self {
        let mut constructions = FxHashMap::<_, Vec<_>>::default();
        for id in draft.walk(draft.root) {
            if let Op::Construct(constructor) = draft[id].op {
                constructions.entry(constructor).or_default().push(id);
            }
        }
        Shapes { draft, constructions, answers: FxHashMap::default() }
    }

    /// Whether a variable may be opened just before an expression.
    pub fn may_open(&mut self, at: NodeId, var: Var, shape: ConstructorId) -> bool {
        self.will_be_opened(at, var, shape) || self.holds(Place::Variable(var), shape)
    }

    /// Whether all that flows into a place has that shape.
    pub fn holds(&mut self, start: Place, shape: ConstructorId) -> bool {
        // Each place that has been reached, and the one that it flows into.
        let mut reached = FxHashMap::from_iter([(start, None)]);
        let mut pending = vec![start];
        while let Some(place) = pending.pop() {
            let sources = match self.answers.get(&(place, shape)) {
                Some(&answer) => answer.then(Vec::new),
                None => self.sources(place, shape).filter(|it| reached.len() + it.len() <= LARGEST_FLOW),
            };
            let Some(sources) = sources else {
                let spoilt = std::iter::successors(Some(place), |place| reached[place]);
                self.answers.extend(spoilt.map(|place| ((place, shape), false)));
                return false;
            };
            for source in sources {
                reached.entry(source).or_insert_with(|| {
                    pending.push(source);
                    Some(place)
                });
            }
        }
        self.answers.extend(reached.into_keys().map(|place| ((place, shape), true)));
        true
    }

    fn opening(&self, id: NodeId, var: Var, shape: ConstructorId) -> Option<NodeId> {
        let draft = self.draft;
        (draft[id].op == Op::Case && draft.subject(id) == Some(var)).then_some(())?;
        Some(draft.arguments(id)[0]).filter(|&arm| draft[arm].op == Op::Arm(Some(shape)))
    }

    fn was_opened(&self, at: NodeId, var: Var, shape: ConstructorId) -> bool {
        let draft = self.draft;
        let arms = draft.uses(var).iter().filter_map(|&id| self.opening(draft.parent(id)?, var, shape));
        let arms: Vec<NodeId> = arms.take(16).collect();
        let site = draft.site(var);
        !arms.is_empty()
            && draft.ancestors(at).take_while(|&id| id != site).take(500).any(|id| arms.contains(&id))
    }

    fn will_be_opened(&self, top: NodeId, var: Var, shape: ConstructorId) -> bool {
        let (draft, mut pending) = (self.draft, vec![top]);
        while let Some(id) = pending.pop() {
            match draft[id].op {
                Op::Case if self.opening(id, var, shape).is_some() => {}
                Op::Case => pending.extend(draft.arguments(id)),
                Op::Bind if draft.is_droppable(draft.rhs(id)) => pending.push(draft.body(id)),
                Op::Letrec | Op::Arm(_) | Op::Join { .. } => pending.push(draft.body(id)),
                _ => return false,
            }
        }
        true
    }

    /// `None` if something of another or an unknown shape flows straight in.
    fn sources(&self, place: Place, shape: ConstructorId) -> Option<Vec<Place>> {
        let draft = self.draft;
        let argument = |index: usize| move |&user: &NodeId| Place::Atom(draft[user].children[index]);
        Some(match place {
            Place::Atom(atom) => {
                let var = draft.variable(atom).filter(|&var| draft.uses(var).len() <= MOST_USES)?;
                Vec::from_iter((!self.was_opened(atom, var, shape)).then_some(Place::Variable(var)))
            }
            Place::Field(constructor, index) => {
                self.constructions.get(&constructor).into_iter().flatten().map(argument(index)).collect()
            }
            Place::Variable(var) => {
                let (site, index) = (draft.site(var), draft.position(var));
                match draft[site].op {
                    Op::Bind => vec![Place::Result(draft.rhs(site), index)],
                    Op::Letrec => vec![Place::Result(draft.arguments(site)[index], 0)],
                    Op::Arm(Some(it)) if it.data_type != ConstructorId::RETURNED.data_type => {
                        vec![Place::Field(it, index)]
                    }
                    _ => {
                        draft.all_calls(draft.defined_name(site)?)?.iter().map(argument(index + 1)).collect()
                    }
                }
            }
            Place::Result(top, index) => {
                let mut sources = Vec::new();
                for tail in draft.tails(top) {
                    match draft[tail].op {
                        _ if draft.never_returns(tail) || draft[tail].op == Op::Construct(shape) => {}
                        Op::Return | Op::Force => sources.push(argument(index)(&tail)),
                        Op::Delay { .. } | Op::Region | Op::Handle => sources
                            .extend(draft[tail].children.iter().map(|&child| Place::Result(child, index))),
                        Op::Call { known: true, .. } => {
                            sources.push(Place::Result(draft.body(draft.target(tail)?.1), index))
                        }
                        _ => return None,
                    }
                }
                sources
            }
        })
    }
}
