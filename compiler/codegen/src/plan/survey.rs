//! Where each variable is defined and used. Nodes are numbered in preorder, so a term is a range.

use purec_certs::{Node, NodeId, Op, Primitive, Program, Var};
use purecheck::Closure;

pub struct Survey {
    /// One past the last node of each term.
    ends: Vec<u32>,
    /// For each variable, the nodes that name it, in order.
    uses: Vec<Vec<NodeId>>,
    /// For each variable, how many of its uses are as the callee of a known call.
    known_calls: Vec<u32>,
    definitions: Vec<Option<NodeId>>,
    /// For each node, the variable whose definition it is.
    names: Vec<Option<Var>>,
    locations: Vec<u32>,
    pub channel_is_used: Vec<bool>,
    /// Without a handler, an exception is thrown where it is raised.
    pub has_handlers: bool,
    /// Without a `Catch`, nothing can force a thunk that a failure has interrupted.
    pub has_catches: bool,
    /// The most arguments in an unknown call.
    pub most_applied: usize,
    /// The most operands or results that pass through the exchange at once.
    pub most_exchanged: usize,
}

/// The variables that a node binds one for one to its children, with those children.
pub fn bindings(node: &Node) -> impl Iterator<Item = (Var, NodeId)> {
    let is_binding =
        matches!(node.op, Op::Letrec | Op::Join { .. }) || (node.op == Op::Bind && node.binders.len() == 1);
    let binders = if is_binding { &node.binders[..] } else { &[] };
    binders.iter().copied().zip(node.children.iter().skip(1).copied())
}

impl Survey {
    pub fn new(program: &Program, closures: &[Closure]) -> Self {
        let (nodes, binders) = (program.nodes.len(), program.binders.len());
        let mut survey = Survey {
            ends: vec![0; nodes],
            uses: vec![Vec::new(); binders],
            known_calls: vec![0; binders],
            definitions: vec![None; binders],
            names: vec![None; nodes],
            locations: vec![u32::MAX; nodes],
            channel_is_used: vec![false; program.channels.len()],
            has_handlers: false,
            has_catches: false,
            most_applied: 0,
            most_exchanged: 0,
        };
        for (index, node) in program.nodes.iter().enumerate().rev() {
            survey.ends[index] =
                node.children.last().map_or(index as u32 + 1, |last| survey.ends[last.index()]);
        }
        for (closure, location) in closures.iter().zip(0..) {
            survey.locations[closure.node.index()] = location;
        }
        for (node, id) in program.nodes.iter().zip((0..).map(NodeId)) {
            survey.note(program, id, node);
        }
        survey
    }

    fn note(&mut self, program: &Program, id: NodeId, node: &Node) {
        for (var, definition) in bindings(node) {
            self.definitions[var.index()] = Some(definition);
            // The variable names the outcome of a `Catch`, and nothing names its action.
            self.names[definition.index()] = Some(var).filter(|_| program[definition].op != Op::Catch);
        }
        match &node.op {
            Op::Var(var) => self.uses[var.index()].push(id),
            Op::Call { known: true, .. } => {
                if let Op::Var(callee) = program[node.children[0]].op {
                    self.known_calls[callee.index()] += 1;
                }
            }
            Op::Call { known: false, .. } => {
                self.most_applied = self.most_applied.max(node.children.len() - 1)
            }
            Op::Primitive(Primitive::Message(channel)) => self.channel_is_used[*channel as usize] = true,
            Op::Primitive(_) => self.most_exchanged = self.most_exchanged.max(1 + node.children.len()),
            Op::Function { results, .. } => self.most_exchanged = self.most_exchanged.max(results.len()),
            Op::Handle => self.has_handlers = true,
            Op::Catch => self.has_catches = true,
            _ => {}
        }
    }

    pub fn contains(&self, term: NodeId, node: NodeId) -> bool {
        (term.0..self.ends[term.index()]).contains(&node.0)
    }

    pub fn uses(&self, var: Var) -> &[NodeId] {
        self.uses.get(var.index()).map_or(&[], Vec::as_slice)
    }

    /// Whether `term` uses `var`, which may be a number beyond the program's own variables.
    pub fn occurs(&self, var: Var, term: NodeId) -> bool {
        let uses = self.uses(var);
        uses.get(uses.partition_point(|&node| node < term)).is_some_and(|&node| self.contains(term, node))
    }

    /// Whether the variable is used other than by known calls.
    pub fn escapes(&self, var: Var) -> bool {
        self.uses(var).len() > self.known_calls[var.index()] as usize
    }

    /// The right-hand side or join point that the variable names.
    pub fn definition(&self, var: Var) -> Option<NodeId> {
        self.definitions[var.index()]
    }

    pub fn name(&self, definition: NodeId) -> Option<Var> {
        self.names[definition.index()]
    }

    /// The code location of a `Function`, `Delay` or `Catch`.
    pub fn location(&self, node: NodeId) -> usize {
        self.locations[node.index()] as usize
    }
}
