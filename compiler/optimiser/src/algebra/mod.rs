//! `algebra`: equality saturation over small terms of integers and words.
//!
//! At each arithmetic primitive the pass reads a term, through the definitions of its operands. If the
//! term looks as if it could shrink, egg searches for a smaller one, and its explanation is the witness.

mod compute;
mod cost;
mod promise;
mod saturate;
#[cfg(test)]
mod tests;

use crate::draft::Draft;
use purec_certs::{ConstructorId, Link, Literal, NodeId, Op, Rule, Token, Var};
use saturate::Search;

/// The most definitions that one term looks through.
const MAX_DEFINITIONS: usize = 6;

pub fn run(draft: &mut Draft) {
    let mut pass = Algebra { regions: vec![draft.root; draft.nodes.len()], search: Search::default() };
    // Definitions come first, so that a term is made of operands that are already as small as they get.
    let mut pending = vec![draft.root];
    while let Some(id) = pending.pop() {
        let node = &draft[id];
        for (slot, child) in node.children.iter().enumerate() {
            let closes = matches!(node.op, Op::Function { .. } | Op::Delay { .. })
                || slot > 0 && node.op == Op::Join { recursive: true };
            pass.regions[child.index()] = if closes { *child } else { pass.regions[id.index()] };
        }
        if !matches!(node.op, Op::Primitive(_)) {
            pending.extend(&node.children);
        } else if let Some(new) = draft.compute(id).or_else(|| pass.improve(draft, id)) {
            pass.regions.resize(draft.nodes.len(), pass.regions[id.index()]);
            tidy(draft, new);
        }
    }
}

/// Puts a result in a form that later terms can read: an atom in the place of its variable, and new
/// bindings in line with the rest.
fn tidy(draft: &mut Draft, new: NodeId) {
    let Some((binding, 1)) = draft.place(new).filter(|&(parent, _)| draft[parent].op == Op::Bind) else {
        return;
    };
    if draft[new].op == Op::Return {
        return draft.substitute(new);
    }
    while draft[draft.rhs(binding)].op == Op::Bind {
        draft.flatten(binding);
    }
}

struct Algebra {
    /// For each node, the body of the innermost function, thunk or loop around it.
    regions: Vec<NodeId>,
    search: Search,
}

/// A term of the program.
#[derive(Default)]
struct Reading {
    term: Vec<Token>,
    leaves: Vec<Op>,
    through: Vec<Var>,
    /// How many of the definitions are used by nothing else, and so go with the term.
    removed: usize,
    /// How many costly operations go with the term.
    costly: usize,
}

impl Algebra {
    fn improve(&mut self, draft: &mut Draft, at: NodeId) -> Option<NodeId> {
        arity(&draft[at].op)?;
        for share in [true, false] {
            let mut reading = Reading::default();
            self.read(draft, at, share, true, &mut reading);
            if promise::may_shrink(&reading.term)
                && let Some(chain) = self.search.shrink(&reading.term, 1 + reading.removed)
                && chain
                    .last()
                    .is_none_or(|last| cost::is_no_costlier(&last.term, &reading.term, reading.costly))
            {
                return Some(draft.rewrite_term(at, reading, chain));
            }
            if reading.removed == reading.through.len() {
                break;
            }
        }
        None
    }

    /// Reads an operation. With `share`, also looks through definitions that have other uses. `owned`
    /// says that nothing outside the term needs this operation.
    fn read(&self, draft: &Draft, id: NodeId, share: bool, owned: bool, reading: &mut Reading) {
        let Op::Primitive(primitive) = draft[id].op else { return };
        reading.term.push(Token::Apply(primitive));
        let unknown = draft[id].children.iter().all(|&atom| token_of(&draft[atom].op).is_none());
        reading.costly += usize::from(owned && unknown && cost::may_be_costly(primitive));
        for &atom in &draft[id].children {
            let opened = draft.variable(atom).and_then(|var| {
                let definition = draft.definition(var).filter(|&rhs| arity(&draft[rhs].op).is_some())?;
                let near = self.regions[draft.site(var).index()] == self.regions[id.index()];
                let only = owned && draft.uses(var).len() == 1;
                // A variable is looked through at all its uses in the term, or at none.
                let first = !reading.leaves.contains(&Op::Var(var));
                let room = reading.through.len() < MAX_DEFINITIONS;
                let again = reading.through.contains(&var);
                (again || near && first && room && (only || share && owned && is_offset(draft, definition)))
                    .then_some((var, definition, only))
            });
            match opened {
                Some((var, definition, only)) => {
                    if !reading.through.contains(&var) {
                        reading.through.push(var);
                    }
                    reading.removed += usize::from(only);
                    self.read(draft, definition, share, only, reading);
                }
                None => reading.push_atom(&draft[atom].op),
            }
        }
    }
}

/// Whether an operation has only one operand that is not a literal.
fn is_offset(draft: &Draft, operation: NodeId) -> bool {
    draft[operation].children.iter().filter(|&&atom| draft.variable(atom).is_some()).count() == 1
}

impl Reading {
    fn push_atom(&mut self, atom: &Op) {
        let token = token_of(atom).unwrap_or_else(|| {
            let index = self.leaves.iter().position(|leaf| leaf == atom).unwrap_or_else(|| {
                self.leaves.push(atom.clone());
                self.leaves.len() - 1
            });
            Token::Variable(index as u8)
        });
        self.term.push(token);
    }
}

/// The number of operands of an operator that a term may hold.
fn arity(op: &Op) -> Option<usize> {
    if let Op::Primitive(primitive) = op { Some(primitive.sorts()?.0.len()) } else { None }
}

fn operand_count(token: Token) -> usize {
    if let Token::Apply(primitive) = token { arity(&Op::Primitive(primitive)).unwrap_or(0) } else { 0 }
}

fn token_of(atom: &Op) -> Option<Token> {
    match atom {
        Op::Literal(Literal::Integer(value)) => Some(Token::Integer(value.as_ref().try_into().ok()?)),
        Op::Literal(Literal::Word(value)) => Some(Token::Word(*value)),
        Op::Construct(id) if id.data_type == ConstructorId::TRUE.data_type => {
            Some(Token::Boolean(*id == ConstructorId::TRUE))
        }
        _ => None,
    }
}

fn literal_of(token: Token) -> Option<Literal> {
    match token {
        Token::Integer(value) => Some(Literal::Integer(std::sync::Arc::new(value.into()))),
        Token::Word(value) => Some(Literal::Word(value)),
        _ => None,
    }
}

impl Draft {
    fn rewrite_term(&mut self, at: NodeId, reading: Reading, chain: Vec<Link>) -> NodeId {
        let last = chain.last().map_or(&reading.term, |link| &link.term);
        let result = self.make_term(last, &reading.leaves);
        self.swap_in(at, result);
        self.delete(at);
        // Removing one definition may leave another unused.
        let mut left = reading.through.clone();
        while let Some(index) = left.iter().position(|&var| self.uses(var).is_empty()) {
            let var = left.swap_remove(index);
            self.delete(self.rhs(self.site(var)));
            self.remove_binding(var);
        }
        self.record(at, Rule::Algebra { through: reading.through, chain });
        result
    }

    fn make_term(&mut self, term: &[Token], leaves: &[Op]) -> NodeId {
        let (mut stack, mut bindings) = (Vec::new(), Vec::new());
        for (position, &token) in term.iter().enumerate().rev() {
            let atom = match token {
                Token::Apply(primitive) => {
                    let operands: Vec<_> = stack.drain(stack.len() - operand_count(token)..).rev().collect();
                    let mut operation = self.make(Op::Primitive(primitive), Vec::new(), operands);
                    if position == 0 {
                        while let Some((var, rhs)) = bindings.pop() {
                            operation = self.make(Op::Bind, vec![var], vec![operation, rhs]);
                        }
                        return operation;
                    }
                    let var = self.fresh(None, primitive.signature().result.expect("arithmetic returns"));
                    bindings.push((var, operation));
                    Op::Var(var)
                }
                Token::Variable(index) => leaves[usize::from(index)].clone(),
                Token::Boolean(truth) => Op::Construct(ConstructorId::boolean(truth)),
                number => Op::Literal(literal_of(number).expect("the other tokens are numbers")),
            };
            stack.push(self.make_atom(atom));
        }
        self.make(Op::Return, Vec::new(), stack)
    }
}
