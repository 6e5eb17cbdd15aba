//! The rewrite that opens products early.

use crate::draft::Draft;
use purec_certs::{ConstructorId, Kind, NodeId, Op, Rule, Var};
use rustc_hash::FxHashMap;

impl Draft {
    /// Gives, for each expression at which variables were opened, what now follows the new cases.
    pub fn unbox(
        &mut self,
        variables: Vec<(NodeId, Var, ConstructorId)>,
        results: Vec<(Var, u32, ConstructorId)>,
    ) -> FxHashMap<NodeId, NodeId> {
        let mut outermost = FxHashMap::default();
        for &(at, var, constructor) in &variables {
            let binding = self.open_variable(outermost.get(&at).copied().unwrap_or(at), var, constructor);
            outermost.insert(at, binding);
        }
        for &(function, index, constructor) in &results {
            let code = self.definition(function).expect("a function has a definition");
            self.open_result(code, index as usize, constructor);
        }
        self.record(self.root, Rule::Unbox { variables, results });
        outermost
    }

    /// Opens `var` just before `at`. Gives the `Bind` that builds it again, which is now around `at`.
    fn open_variable(&mut self, at: NodeId, var: Var, constructor: ConstructorId) -> NodeId {
        let fields = self.fresh_fields(constructor, Some(var));
        let rebuilt = self.twin(var);
        self.replace_uses_within(at, var, rebuilt);
        let place = self.take(at);
        let construction = self.make_using(Op::Construct(constructor), fields.clone());
        let binding = self.make(Op::Bind, vec![rebuilt], vec![at, construction]);
        let case = self.make_case(var, constructor, fields, |_| binding);
        self.put(place, case);
        binding
    }

    /// Makes the scrutinee, then the body, then the arm and the case.
    fn make_case(
        &mut self,
        var: Var,
        constructor: ConstructorId,
        fields: Vec<Var>,
        body: impl FnOnce(&mut Self) -> NodeId,
    ) -> NodeId {
        let scrutinee = self.make_atom(Op::Var(var));
        let body = body(self);
        let arm = self.make(Op::Arm(Some(constructor)), fields, vec![body]);
        self.make(Op::Case, Vec::new(), vec![scrutinee, arm])
    }

    /// Variables for a function's results, for the fields of one, and for the results with it opened.
    fn fresh_results(&mut self, kinds: &[Kind], index: usize, constructor: ConstructorId) -> [Vec<Var>; 3] {
        let closed: Vec<Var> = kinds.iter().map(|&kind| self.fresh(None, kind)).collect();
        let (fields, mut opened) = (self.fresh_fields(constructor, None), closed.clone());
        opened.splice(index..index + 1, fields.clone());
        [closed, fields, opened]
    }

    fn open_result(&mut self, at: NodeId, index: usize, constructor: ConstructorId) {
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
