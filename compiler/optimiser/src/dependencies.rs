//! Which bindings of a `Letrec` or `Join` use which.

use crate::draft::Draft;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use purec_certs::{NodeId, Var};

/// Bindings are named by their positions in the group.
pub struct Dependencies {
    pub variables: Vec<Var>,
    /// What each right-hand side uses.
    pub edges: Vec<Vec<usize>>,
    /// The size of each right-hand side.
    pub sizes: Vec<usize>,
}

impl Dependencies {
    pub fn of(draft: &Draft, group: NodeId) -> Self {
        if let Some(found) = Self::of_one(draft, group) {
            return found;
        }
        let (edges, sizes) =
            draft.arguments(group).iter().map(|&rhs| Self::survey(draft, group, rhs)).unzip();
        Dependencies { variables: draft[group].binders.to_vec(), edges, sizes }
    }

    /// Those of the globals. Only the definitions that have changed are read again.
    pub fn of_globals(draft: &mut Draft) -> Self {
        let (root, now) = (draft.root, draft.tick());
        let (variables, mut edges, mut sizes) = (draft[root].binders.to_vec(), Vec::new(), Vec::new());
        for (position, &var) in variables.iter().enumerate() {
            let rhs = draft.arguments(root)[position];
            let known = draft.changes.memos.get(&var).and_then(|memo| memo.survey.clone());
            let (_, used, size) = known.filter(|(time, ..)| draft.stamp(rhs) < *time).unwrap_or_else(|| {
                let (used, size) = Self::survey(draft, root, rhs);
                let survey = (now, used.into_iter().map(|position| variables[position]).collect(), size);
                draft.changes.memos.entry(var).or_default().survey.insert(survey).clone()
            });
            edges.push(used.iter().map(|&var| draft.position(var)).collect());
            sizes.push(size);
        }
        Dependencies { variables, edges, sizes }
    }

    fn survey(draft: &Draft, group: NodeId, rhs: NodeId) -> (Vec<usize>, usize) {
        let (mut used, mut size) = (Vec::new(), 0);
        for id in draft.walk(rhs) {
            match draft.variable(id) {
                Some(var) if draft.site(var) == group => used.push(draft.position(var)),
                _ => size += usize::from(draft.is_operation(id)),
            }
        }
        (used, size)
    }

    /// Those of a group of one, found from its uses if that is quicker than from its definition. In nested groups
    /// it is, and the size is then only known to be large.
    fn of_one(draft: &Draft, group: NodeId) -> Option<Self> {
        const LARGE: usize = 1000;
        let (&[var], &[rhs]) = (&draft[group].binders[..], draft.arguments(group)) else { return None };
        draft.walk(rhs).nth(LARGE).filter(|_| draft.uses(var).len() <= 8)?;
        let is_inside =
            |&&id: &&NodeId| draft.ancestors(id).take_while(|&it| it != group).last() == Some(rhs);
        let edges = vec![vec![0; draft.uses(var).iter().filter(is_inside).count()]];
        Some(Dependencies { variables: vec![var], edges, sizes: vec![LARGE] })
    }

    /// The bindings that the group's body cannot reach.
    pub fn dead(&self, draft: &Draft) -> Vec<Var> {
        let mut inside = vec![0; self.variables.len()];
        self.edges.iter().flatten().for_each(|&member| inside[member] += 1);
        let mut live: Vec<bool> =
            self.variables.iter().zip(inside).map(|(&var, inside)| draft.uses(var).len() > inside).collect();
        let mut pending: Vec<usize> = (0..live.len()).filter(|&member| live[member]).collect();
        while let Some(member) = pending.pop() {
            pending
                .extend(self.edges[member].iter().filter(|&&used| !std::mem::replace(&mut live[used], true)));
        }
        self.variables.iter().zip(live).filter(|(_, live)| !live).map(|(&var, _)| var).collect()
    }

    /// The strongly connected components, each after those it uses, and whether each has a cycle.
    pub fn components(&self) -> Vec<(Vec<usize>, bool)> {
        self.components_among(&vec![true; self.variables.len()])
    }

    /// Likewise, when edges lead only to the `kept` bindings.
    pub fn components_among(&self, kept: &[bool]) -> Vec<(Vec<usize>, bool)> {
        let mut graph = DiGraph::<(), ()>::default();
        let nodes: Vec<_> = self.variables.iter().map(|_| graph.add_node(())).collect();
        for (member, used) in self.edges.iter().enumerate() {
            used.iter()
                .filter(|&&used| kept[used])
                .for_each(|&used| _ = graph.add_edge(nodes[member], nodes[used], ()));
        }
        let describe = |component: Vec<petgraph::graph::NodeIndex>| {
            let cyclic = component.len() > 1 || graph.contains_edge(component[0], component[0]);
            let mut members: Vec<usize> = component.iter().map(|node| node.index()).collect();
            members.sort();
            (members, cyclic)
        };
        kosaraju_scc(&graph).into_iter().map(describe).collect()
    }
}
