//! The graph of which static thunks each term can reach, for the collector.
//!
//! It is the program's own tree, with an edge from each use of a constant or a label to its
//! definition, less every node that reaches no such thunk or adds nothing to its one successor.
//! So it is no larger than the program, however many thunks a term can reach.

use super::Survey;
use super::constants::Constants;
use purec_certs::{Kind, NodeId, Op, Program};

pub struct References {
    /// As [`crate::layout::Program::references`] has it.
    pub table: Vec<u32>,
    within: Vec<u32>,
    after: Vec<u32>,
}

#[derive(Default)]
struct Vertex {
    thunk: u32,
    successors: Vec<u32>,
}

struct Graph(Vec<Vertex>);

impl Graph {
    fn add(&mut self, vertex: Vertex) -> u32 {
        self.0.push(vertex);
        self.0.len() as u32 - 1
    }

    fn union(&mut self, parts: impl IntoIterator<Item = u32>) -> u32 {
        let mut successors: Vec<u32> = parts.into_iter().filter(|&part| part != 0).collect();
        successors.sort_unstable();
        successors.dedup();
        match successors[..] {
            [] => 0,
            [only] => only,
            _ => self.add(Vertex { thunk: 0, successors }),
        }
    }
}

impl References {
    pub fn new(program: &Program, survey: &Survey, constants: &Constants) -> Self {
        let mut graph = Graph(vec![Vertex::default()]);
        let mut within = vec![0; program.nodes.len()];
        let definitions = reaching_definitions(program, survey, constants);
        // These get their vertices first, since every cycle passes through one.
        for &definition in &definitions {
            let is_thunk = matches!(program[definition].op, Op::Delay { .. });
            let thunk = constants.of(definition).filter(|_| is_thunk).unwrap_or(0) as u32;
            let vertex = graph.add(Vertex { thunk, successors: Vec::new() });
            let uses = survey.name(definition).map_or(&[][..], |var| survey.uses(var));
            uses.iter().chain([&definition]).for_each(|node| within[node.index()] = vertex);
        }
        for (index, node) in
            program.nodes.iter().enumerate().rev().filter(|(_, node)| !node.children.is_empty())
        {
            let parts = graph.union(node.children.iter().map(|child| within[child.index()]));
            match within[index] {
                0 => within[index] = parts,
                own => graph.0[own as usize].successors.push(parts),
            }
        }

        let mut after = vec![0; program.nodes.len()];
        for (index, node) in program.nodes.iter().enumerate() {
            let own = if matches!(node.op, Op::Function { .. } | Op::Delay { .. } | Op::Catch) {
                0
            } else {
                after[index]
            };
            node.children.iter().for_each(|child| after[child.index()] = own);
            if let (Op::Bind, &[then, first]) | (Op::Handle, &[first, then]) = (&node.op, &node.children[..])
            {
                after[first.index()] = graph.union([own, within[then.index()]]);
            }
        }

        let mut offsets = vec![0];
        for vertex in &graph.0 {
            offsets.push(offsets[offsets.len() - 1] + 2 + vertex.successors.len() as u32);
        }
        let mut table = Vec::new();
        for vertex in &graph.0 {
            table.extend([vertex.thunk, vertex.successors.len() as u32]);
            table.extend(vertex.successors.iter().map(|&successor| offsets[successor as usize]));
        }
        within.iter_mut().chain(&mut after).for_each(|vertex| *vertex = offsets[*vertex as usize]);
        References { table, within, after }
    }

    /// The vertex for what a term can reach.
    pub fn within(&self, term: NodeId) -> u32 {
        self.within[term.index()]
    }

    /// The vertex for what its routine can reach once the term has given its results, or raised.
    pub fn after(&self, term: NodeId) -> u32 {
        self.after[term.index()]
    }
}

/// The definitions of constants and labels from which a static thunk can be reached.
fn reaching_definitions(program: &Program, survey: &Survey, constants: &Constants) -> Vec<NodeId> {
    let mut parents = vec![program.root; program.nodes.len()];
    for (node, id) in program.nodes.iter().zip((0..).map(NodeId)) {
        node.children.iter().for_each(|child| parents[child.index()] = id);
    }
    let mut pending = constants.objects.clone();
    pending.retain(|&object| matches!(program[object].op, Op::Delay { .. }));
    let mut reaches = vec![false; program.nodes.len()];
    let mut definitions = Vec::new();
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut reaches[node.index()], true) {
            continue;
        }
        pending.push(parents[node.index()]);
        if let Some(var) = survey.name(node)
            && (constants.of(node).is_some() || program[var].kind == Kind::Label)
        {
            definitions.push(node);
            pending.extend(survey.uses(var));
        }
    }
    definitions
}
