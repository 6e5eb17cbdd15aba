//! Finds the variables, results and fields that can never hold a thunk, and marks them as evaluated.
//!
//! Each lazy slot is assumed evaluated until a thunk is found to flow into it, so a loop that only ever
//! passes values round keeps the mark.

use crate::draft::Draft;
use purec_certs::{ConstructorId, Effect, Kind, NodeId, Op, Rule, Var};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    /// Where thunks come from.
    Thunk,
    Variable(Var),
    Result(Var, u32),
    Field(ConstructorId, u32),
}

pub fn run(draft: &mut Draft) {
    crate::calls::mark_known(draft);
    let mut flow = Flow { draft, edges: FxHashMap::default(), candidates: Vec::new() };
    let mut pending = vec![(draft.root, None)];
    while let Some((id, receiver)) = pending.pop() {
        flow.node(id, receiver);
        let inherits = |&child: &NodeId| draft[id].op == Op::Handle || draft.tail_parent(child).is_some();
        let compound = draft[id].children.iter().filter(|&&child| !draft[child].children.is_empty());
        pending.extend(compound.map(|child| (*child, if inherits(child) { receiver } else { Some(id) })));
    }

    let (mut lazy, mut pending) = (FxHashSet::from_iter([Slot::Thunk]), vec![Slot::Thunk]);
    while let Some(slot) = pending.pop() {
        pending.extend(flow.edges.remove(&slot).into_iter().flatten().filter(|&next| lazy.insert(next)));
    }
    let (mut variables, mut results, mut fields) = (Vec::new(), Vec::new(), Vec::new());
    for slot in flow.candidates.into_iter().filter(|&slot| lazy.insert(slot)) {
        match slot {
            Slot::Variable(var) => variables.push(var),
            Slot::Result(function, index) => results.push((function, index)),
            Slot::Field(constructor, index) => fields.push((constructor, index)),
            Slot::Thunk => {}
        }
    }
    if variables.is_empty() && results.is_empty() && fields.is_empty() {
        return;
    }
    variables.iter().for_each(|&var| draft.set_kind(var, Kind::Value));
    fields
        .iter()
        .for_each(|&(constructor, index)| draft.set_field_kind(constructor, index as usize, Kind::Value));
    for &(function, index) in &results {
        let code = draft.definition(function).expect("a function with marked results is defined");
        let mut op = draft[code].op.clone();
        if let Op::Function { results, .. } = &mut op {
            results[index as usize] = Kind::Value;
        }
        draft.set_op(code, op);
    }
    draft.record(draft.root, Rule::Strengthen { variables, results, fields });
}

struct Flow<'a> {
    draft: &'a Draft,
    edges: FxHashMap<Slot, Vec<Slot>>,
    /// Slots that are lazy now. One may be listed several times.
    candidates: Vec<Slot>,
}

impl Flow<'_> {
    /// `None` stands for a slot that is not lazy, or that nothing reads.
    fn edge(&mut self, from: Option<Slot>, to: Option<Slot>) {
        if let (Some(from), Some(to)) = (from, to) {
            self.edges.entry(from).or_default().push(to);
        }
    }

    fn variable(&self, var: Var) -> Option<Slot> {
        (self.draft[var].kind == Kind::Lazy).then_some(Slot::Variable(var))
    }

    fn atom(&self, atom: NodeId) -> Option<Slot> {
        self.variable(self.draft.variable(atom)?)
    }

    fn field(&self, constructor: ConstructorId, index: usize) -> Option<Slot> {
        let slot = match constructor {
            // A `Catch` builds these, from whatever it is given.
            ConstructorId::RETURNED | ConstructorId::THROWN => Slot::Thunk,
            _ => Slot::Field(constructor, index as u32),
        };
        (self.draft.constructor(constructor).fields[index] == Kind::Lazy).then_some(slot)
    }

    /// The slot in which a `Bind` or a function takes result number `index`.
    fn received(&self, receiver: Option<NodeId>, index: usize) -> Option<Slot> {
        let receiver = receiver?;
        match &self.draft[receiver].op {
            Op::Bind => self.variable(*self.draft[receiver].binders.get(index)?),
            Op::Function { results, .. } if results.get(index) == Some(&Kind::Lazy) => {
                Some(Slot::Result(self.draft.defined_name(receiver)?, index as u32))
            }
            _ => None,
        }
    }

    fn node(&mut self, id: NodeId, receiver: Option<NodeId>) {
        let (draft, thunk) = (self.draft, Some(Slot::Thunk));
        let node = &draft[id];
        self.candidates.extend(node.binders.iter().filter_map(|&var| self.variable(var)).collect::<Vec<_>>());
        match &node.op {
            Op::Return => {
                for (index, &atom) in node.children.iter().enumerate() {
                    self.edge(self.atom(atom), self.received(receiver, index));
                }
            }
            Op::Construct(constructor) => {
                for (index, &atom) in node.children.iter().enumerate() {
                    self.candidates.extend(self.field(*constructor, index));
                    self.edge(self.atom(atom), self.field(*constructor, index));
                }
            }
            Op::Arm(Some(constructor)) => {
                for (index, &var) in node.binders.iter().enumerate() {
                    self.candidates.extend(self.field(*constructor, index));
                    self.edge(self.field(*constructor, index), self.variable(var));
                }
            }
            Op::Delay { .. } => match draft.defined_name(id) {
                Some(var) => self.edge(thunk, self.variable(var)),
                None => self.edge(thunk, self.received(receiver, 0)),
            },
            Op::Primitive(primitive) if primitive.signature().result == Some(Kind::Lazy) => {
                self.edge(thunk, self.received(receiver, 0))
            }
            Op::Function { .. } | Op::Point => self.code(id),
            Op::Call { .. } | Op::Jump => self.call(id, receiver),
            _ => {}
        }
    }

    fn code(&mut self, id: NodeId) {
        let draft = self.draft;
        let results = if let Op::Function { results, .. } = &draft[id].op { results.len() } else { 0 };
        let results: Vec<Slot> = (0..results).filter_map(|index| self.received(Some(id), index)).collect();
        self.candidates.extend(&results);
        // What escapes must keep the convention of unknown calls.
        if draft.defined_name(id).and_then(|var| draft.all_calls(var)).is_none() {
            draft[id].binders.iter().for_each(|&var| self.edge(Some(Slot::Thunk), self.variable(var)));
            results.into_iter().for_each(|slot| self.edge(Some(Slot::Thunk), Some(slot)));
        }
    }

    fn call(&mut self, id: NodeId, receiver: Option<NodeId>) {
        let draft = self.draft;
        let Some((_, code)) = draft.target(id) else {
            if matches!(draft[id].op, Op::Call { effect: Effect::Effectful, .. }) {
                self.edge(Some(Slot::Thunk), self.received(receiver, 0));
            }
            return;
        };
        for (&parameter, &argument) in draft[code].binders.iter().zip(draft.arguments(id)) {
            self.edge(self.atom(argument), self.variable(parameter));
        }
        if let Op::Function { results, .. } = &draft[code].op {
            (0..results.len()).for_each(|index| {
                self.edge(self.received(Some(code), index), self.received(receiver, index))
            });
        }
    }
}
