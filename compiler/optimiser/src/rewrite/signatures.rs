//! Rewrites that change what a function or join point takes and gives.

use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Rule, Var};
use rustc_hash::FxHashMap;

impl Draft {
    /// Moves `at` into a new function or point beside `owner`, and gives its name.
    pub fn outline(&mut self, at: NodeId, owner: Var, parameters: Vec<Var>) -> Var {
        let op = self[self.definition(owner).expect("the owner is defined")].op.clone();
        let (kind, call) = match op {
            Op::Function { effect, .. } => (Kind::Value, Op::Call { effect, known: true }),
            _ => (Kind::Label, Op::Jump),
        };
        let name = self.fresh(Some(owner), kind);
        let inner = self.twins(&parameters);
        let renaming: FxHashMap<&Var, &Var> = parameters.iter().zip(&inner).collect();
        for id in self.descendants(at) {
            if let Some(&&twin) = self.variable(id).and_then(|var| renaming.get(&var)) {
                self.set_op(id, Op::Var(twin));
            }
        }
        let call = self.make_using(call, std::iter::once(name).chain(parameters.iter().copied()));
        self.swap_in(at, call);
        let (code, site) = (self.make(op, inner, vec![at]), self.site(owner));
        if matches!(self[site].op, Op::Letrec | Op::Join { recursive: true }) {
            self.append_binding(site, name, code);
        } else {
            let place = self.take(site);
            let binding = self.make(self[site].op.clone(), vec![name], vec![site, code]);
            self.put(place, binding);
        }
        self.record(at, Rule::Outline { owner, parameters });
        name
    }

    /// The calls of the function or point `code`, marked as known.
    pub(super) fn known_calls(&mut self, code: NodeId) -> Vec<NodeId> {
        let calls = self
            .defined_name(code)
            .and_then(|var| self.all_calls(var))
            .expect("the function does not escape");
        calls.iter().for_each(|&call| self.set_known(call, true));
        calls
    }

    /// Puts `new` in the place of a call's argument, which is deleted.
    fn replace_argument(&mut self, call: NodeId, index: usize, new: Vec<NodeId>) {
        let mut children = self[call].children.to_vec();
        self.delete(children[index + 1]);
        children.splice(index + 1..index + 2, new);
        self.set_children(call, children);
    }

    fn replace_parameter(&mut self, code: NodeId, index: usize, new: &[Var]) {
        let old = &self[code].binders;
        self.set_binders(code, [&old[..index], new, &old[index + 1..]].concat());
    }

    pub fn drop_parameter(&mut self, at: NodeId, index: usize, constant: Option<&Op>) {
        self.record(at, Rule::DropParameter { index: index as u32 });
        for call in self.known_calls(at) {
            self.replace_argument(call, index, Vec::new());
        }
        if let Some(atom) = constant {
            self.replace_uses(self[at].binders[index], atom);
        }
        self.replace_parameter(at, index, &[]);
    }

    pub fn split_parameter(&mut self, at: NodeId, index: usize, constructor: ConstructorId) {
        self.record(at, Rule::SplitParameter { index: index as u32 });
        let whole = self[at].binders[index];
        let (calls, fields) = (self.known_calls(at), self.fresh_fields(constructor, Some(whole)));
        self.replace_parameter(at, index, &fields);
        let rebuilt = self.make_using(Op::Construct(constructor), fields);
        let body = self.make(Op::Bind, vec![whole], vec![self.body(at), rebuilt]);
        self.set_children(at, vec![body]);
        for call in calls {
            let (_, construction) =
                self.constructed(self.arguments(call)[index]).expect("each call passes a constructor");
            let atoms = self[construction].children.clone();
            let atoms = atoms.iter().map(|&atom| self.make_atom(self[atom].op.clone())).collect();
            self.replace_argument(call, index, atoms);
        }
    }

    pub fn add_parameter(&mut self, at: NodeId, variable: Var) {
        self.record(at, Rule::AddParameter { variable });
        let functions = self.arguments(at).to_vec();
        for &function in &functions {
            for call in self.known_calls(function) {
                let argument = self.make_atom(Op::Var(variable));
                self.set_children(call, [&self[call].children[..], &[argument]].concat());
            }
        }
        for function in functions {
            let parameter = self.twin(variable);
            self.replace_uses_within(function, variable, parameter);
            self.set_binders(function, [&self[function].binders[..], &[parameter]].concat());
        }
    }
}
