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
    fn known_calls(&mut self, code: NodeId) -> Vec<NodeId> {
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

    /// Variables for a function's results, for the fields of one, and for the results with it opened.
    fn fresh_results(&mut self, kinds: &[Kind], index: usize, constructor: ConstructorId) -> [Vec<Var>; 3] {
        let closed: Vec<Var> = kinds.iter().map(|&kind| self.fresh(None, kind)).collect();
        let (fields, mut opened) = (self.fresh_fields(constructor, None), closed.clone());
        opened.splice(index..index + 1, fields.clone());
        [closed, fields, opened]
    }

    pub fn split_result(&mut self, at: NodeId, index: usize, witness: NodeId, constructor: ConstructorId) {
        self.record(at, Rule::SplitResult { index: index as u32, witness });
        let Op::Function { effect, mut results } = self[at].op.clone() else {
            unreachable!("only a function has results")
        };
        for call in self.known_calls(at) {
            let ([closed, fields, opened], place) =
                (self.fresh_results(&results, index, constructor), self.take(call));
            let rebuilt = self.make_using(Op::Construct(constructor), fields);
            let returned = self.make_using(Op::Return, closed.clone());
            let after = self.make(Op::Bind, vec![closed[index]], vec![returned, rebuilt]);
            let binding = self.make(Op::Bind, opened, vec![after, call]);
            self.put(place, binding);
        }
        let [closed, fields, opened] = self.fresh_results(&results, index, constructor);
        let case =
            self.make_case(closed[index], constructor, fields, |draft| draft.make_using(Op::Return, opened));
        let body = self.make(Op::Bind, closed, vec![case, self.body(at)]);
        self.set_children(at, vec![body]);
        results.splice(index..index + 1, self.constructor(constructor).fields.clone());
        self.set_op(at, Op::Function { effect, results });
    }
}
