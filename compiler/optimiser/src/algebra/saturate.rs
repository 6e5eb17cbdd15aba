//! The search with egg. It is bounded by counts of nodes and rounds, so it is the same on every run.

use super::{compute, literal_of, operand_count, token_of};
use egg::{CostFunction, EGraph, ENodeOrVar, Extractor, FlatTerm, Id, Language, Pattern, RecExpr, Searcher};
use purec_certs::{AXIOMS, Link, Token};
use rustc_hash::FxHashMap;

const MAX_ROUNDS: usize = 8;
const MAX_NODES: usize = 120;
const MAX_MATCHES: usize = 32;
/// A longer chain would cost more to carry and check than the operation that it saves.
const MAX_LINKS: usize = 64;
/// The reason that the e-graph gives for an operation on constants.
const COMPUTED: &str = "computed";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Operation {
    token: Token,
    count: u8,
    operands: [Id; 2],
}

impl Operation {
    fn new(token: Token, operands: impl IntoIterator<Item = Id>) -> Self {
        let mut operation = Operation { token, count: 0, operands: [Id::from(0); 2] };
        for operand in operands {
            operation.operands[usize::from(operation.count)] = operand;
            operation.count += 1;
        }
        operation
    }
}

impl Language for Operation {
    type Discriminant = Token;

    fn discriminant(&self) -> Token {
        self.token
    }

    fn matches(&self, other: &Self) -> bool {
        self.token == other.token
    }

    fn children(&self) -> &[Id] {
        &self.operands[..self.count.into()]
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.operands[..self.count.into()]
    }
}

type Graph = EGraph<Operation, ()>;

struct Operations;

impl CostFunction<Operation> for Operations {
    type Cost = usize;

    fn cost<C: FnMut(Id) -> usize>(&mut self, node: &Operation, mut costs: C) -> usize {
        node.fold(usize::from(node.count > 0), |sum, id| sum.saturating_add(costs(id)))
    }
}

/// One direction of an axiom.
struct Rewrite {
    name: &'static str,
    from: Pattern<Operation>,
    to: Pattern<Operation>,
}

#[derive(Default)]
pub struct Search {
    /// Empty until the first search.
    rewrites: Vec<Rewrite>,
    answers: FxHashMap<(Vec<Token>, usize), Option<Vec<Link>>>,
}

impl Search {
    /// A chain from a term to one with fewer than `operations` operations.
    pub fn shrink(&mut self, term: &[Token], operations: usize) -> Option<Vec<Link>> {
        if self.rewrites.is_empty() {
            self.rewrites = rewrites();
        }
        let search = || saturate(&self.rewrites, term, operations);
        self.answers.entry((term.to_vec(), operations)).or_insert_with(search).clone()
    }
}

/// Each axiom from left to right, and also back where that is a different rule that invents nothing.
/// Those that remove operations come first, in case the e-graph fills up.
fn rewrites() -> Vec<Rewrite> {
    let mut directions = Vec::new();
    for axiom in AXIOMS {
        directions.push((axiom.name, axiom.left, axiom.right));
        let mirrored = axiom.left.len() == 3 && axiom.left[0] == axiom.right[0];
        let lossy = axiom.right.len() == 1 || axiom.right.len() < axiom.left.len();
        if !mirrored && !lossy {
            directions.push((axiom.name, axiom.right, axiom.left));
        }
    }
    directions.sort_by_key(|(_, from, to)| to.len().cmp(&from.len()));
    directions
        .into_iter()
        .map(|(name, from, to)| Rewrite { name, from: pattern(from), to: pattern(to) })
        .collect()
}

/// Makes the nodes of a term from its leaves up, and gives the last.
fn assemble(term: &[Token], mut add: impl FnMut(Operation) -> Id) -> Id {
    let mut stack = Vec::new();
    for &token in term.iter().rev() {
        let node = Operation::new(token, stack.drain(stack.len() - operand_count(token)..).rev());
        stack.push(add(node));
    }
    stack[0]
}

fn pattern(term: &[Token]) -> Pattern<Operation> {
    let mut pattern = RecExpr::default();
    assemble(term, |node| match node.token {
        Token::Variable(index) => pattern.add(ENodeOrVar::Var(egg::Var::from_u32(index.into()))),
        _ => pattern.add(ENodeOrVar::ENode(node)),
    });
    Pattern::new(pattern)
}

fn saturate(rewrites: &[Rewrite], term: &[Token], operations: usize) -> Option<Vec<Link>> {
    let mut graph = Graph::default().with_explanations_enabled();
    let root = assemble(term, |node| graph.add_uncanonical(node));
    graph.rebuild();
    for _ in 0..MAX_ROUNDS {
        let changed = apply_all(&mut graph, rewrites) | fold_constants(&mut graph);
        if !changed || graph[root].leaves().next().is_some() {
            break;
        }
    }
    let (cost, best) = Extractor::new(&graph, Operations).find_best(root);
    if cost >= operations {
        return None;
    }
    let best = graph.add_expr_uncanonical(&best);
    let mut explanation = graph.explain_id_equivalence(root, best);
    let terms = explanation.make_flat_explanation();
    (terms.len() <= MAX_LINKS).then(|| terms[1..].iter().map(link).collect())
}

/// One round of every rewrite. Once the e-graph is full, only those that remove operations run.
fn apply_all(graph: &mut Graph, rewrites: &[Rewrite]) -> bool {
    let found: Vec<_> = rewrites.iter().map(|it| it.from.search_with_limit(graph, MAX_MATCHES)).collect();
    let mut changed = false;
    for (Rewrite { name, from, to }, matches) in rewrites.iter().zip(found) {
        for substitution in matches.iter().flat_map(|it| &it.substs) {
            if graph.total_size() < MAX_NODES || to.ast.len() < from.ast.len() {
                changed |= graph.union_instantiations(&from.ast, &to.ast, substitution, *name).1;
            }
        }
    }
    graph.rebuild();
    changed
}

fn fold_constants(graph: &mut Graph) -> bool {
    let number = |id: Id| graph[id].leaves().map(|leaf| leaf.token).find(|&it| literal_of(it).is_some());
    let computed = |node: &Operation| {
        let Token::Apply(primitive) = node.token else { return None };
        let operands: Vec<Token> = node.children().iter().map(|&id| number(id)).collect::<Option<_>>()?;
        let literals: Vec<_> = operands.iter().filter_map(|&it| literal_of(it)).collect();
        let result = token_of(&compute::fold(primitive, &literals.iter().collect::<Vec<_>>())?)?;
        Some(([&[node.token], &operands[..]].concat(), result))
    };
    let open = graph.classes().filter(|class| number(class.id).is_none());
    let found: Vec<_> = open.filter_map(|class| class.iter().find_map(computed)).collect();
    let mut changed = false;
    for (operation, result) in found {
        let [from, to] =
            [&operation[..], &[result]].map(|term| assemble(term, |it| graph.add_uncanonical(it)));
        changed |= graph.union_trusted(from, to, COMPUTED);
    }
    graph.rebuild();
    changed
}

/// A term of an explanation, in which egg has marked the subterm that was rewritten.
fn link(term: &FlatTerm<Operation>) -> Link {
    let mut link = Link { term: Vec::new(), position: 0, axiom: None };
    let mut pending = vec![term];
    while let Some(part) = pending.pop() {
        if let Some(reason) = part.forward_rule.or(part.backward_rule) {
            link.position = link.term.len() as u32;
            link.axiom = AXIOMS.iter().position(|axiom| axiom.name == reason.as_str()).map(|it| it as u32);
        }
        link.term.push(part.node.token);
        pending.extend(part.children.iter().rev());
    }
    link
}
