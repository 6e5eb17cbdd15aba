//! Arithmetic: a term becomes another to which a chain of axioms leads.
//!
//! In Strict the atoms of a term are already evaluated, and its operators are total. So a term is a
//! plain function of its atoms, and an equation between integers or words is one between terms.

use super::Checked;
use super::compute::evaluate;
use crate::tree::{Tree, literal_size};
use crate::violation::{Violation, require};
use purec_certs::{
    AXIOMS, ConstructorId, Link, Literal, MAX_TERM_TOKENS, NodeId, Op, Primitive, Sort, Token, Var,
};

/// What matching one token against both sides of an axiom, both ways round, may cost.
const WORK_PER_TOKEN: usize = 8;

/// The atoms that the variables of a term stand for, and the sorts at which the program uses them.
type Leaves = Vec<(Op, Sort)>;

/// `t0  ⟶  tn`, where `t0` is the primitive at `at` with the definitions of the `through` variables in
/// place, and each term of the chain follows from the one before. Those definitions go if they become
/// unused, and `tn` has no more operations than are removed.
///
/// Every term is well sorted, with its leaves at the sorts at which `t0` uses them. So the new term gets stuck
/// only if the old one does, and each axiom keeps to its own sort.
///
/// Only a product or quotient of two unknown integers costs more than reading its operands, and only a product
/// makes a much longer number. `tn` has no more of those than are removed, and but for its result, whose value
/// `t0` fixes, each is one that `t0` has. So no chain of steps builds a number that the source does not.
/// It has none at all if such a definition stays, since it could be that one again.
pub fn algebra(tree: &mut Tree, at: NodeId, through: &[Var], chain: &[Link]) -> Checked {
    let (first, repeats) = rewrite(tree, at, through, chain)?;
    let last = chain.last().map_or(&first, |link| &link.term);
    let is_old = |part: &[Token]| !repeats && (part == last || costly_parts(&first).any(|old| old == part));
    require(costly_parts(last).all(is_old), Violation::CostlyArithmetic)
}

/// `algebra`, but for its last premises. Gives `t0`, and whether a costly definition in it stays.
pub fn rewrite(
    tree: &mut Tree,
    at: NodeId,
    through: &[Var],
    chain: &[Link],
) -> Result<(Vec<Token>, bool), Violation> {
    let (first, sort, leaves, opened) = read(tree, at, through)?;
    let mut term = &first;
    for link in chain {
        tree.spend(WORK_PER_TOKEN * link.term.len())?;
        require(is_sorted(&link.term, sort, &leaves), Violation::IllSorted)?;
        follows(term, link)?;
        term = &link.term;
    }
    let (mut removed, mut removed_costly) = (1, usize::from(is_costly(tree, at)));
    tree.wrap(at, |tree| build(tree, term, &leaves));
    tree.discard(at);
    let mut stays = false;
    for var in opened {
        let definition = tree.definition(var)?;
        if tree.uses(var).is_empty() {
            (removed, removed_costly) =
                (removed + 1, removed_costly + usize::from(is_costly(tree, definition)));
            tree.discard(definition);
            tree.unbind(var);
        } else {
            stays |= is_costly(tree, definition);
        }
    }
    let operations = term.iter().filter(|token| matches!(token, Token::Apply(_))).count();
    require(operations <= removed, Violation::MoreWork)?;
    require(costly_parts(term).count() <= removed_costly, Violation::CostlyArithmetic)
        .map(|()| (first, stays))
}

const COSTLY: [Primitive; 3] = [Primitive::Mul, Primitive::Div, Primitive::Mod];

fn is_costly(tree: &Tree, id: NodeId) -> bool {
    matches!(tree[id].op, Op::Primitive(primitive) if COSTLY.contains(&primitive))
        && tree[id].children.iter().all(|&atom| constant(&tree[atom].op).is_none())
}

/// The products and quotients in a well-sorted term that have no constant operand.
fn costly_parts(term: &[Token]) -> impl Iterator<Item = &[Token]> {
    (0..term.len()).map(|start| subterm(&term[start..]).0).filter(|part| {
        let [Token::Apply(primitive), operands @ ..] = part else { return false };
        let (left, right) = subterm(operands);
        COSTLY.contains(primitive) && atom(left[0]).or(atom(right[0])).is_none()
    })
}

/// The first term, its sort and leaves, and the variables looked through, in the order of their last use.
fn read(
    tree: &mut Tree,
    at: NodeId,
    through: &[Var],
) -> Result<(Vec<Token>, Sort, Leaves, Vec<Var>), Violation> {
    let sorts = |op: &Op| if let Op::Primitive(it) = *op { Some((it, it.sorts()?)) } else { None };
    let (_, (_, sort)) = sorts(&tree[at].op).ok_or(Violation::IllSorted)?;
    let (mut term, mut leaves, mut opened) = (Vec::new(), Leaves::new(), Vec::new());
    let mut pending = vec![(at, sort)];
    while let Some((id, wanted)) = pending.pop() {
        tree.spend(1 + through.len() + leaves.len() * literal_size(&tree[id].op))?;
        require(term.len() < MAX_TERM_TOKENS, Violation::Expected("a smaller term"))?;
        match &tree[id].op {
            &Op::Var(var) if through.contains(&var) => {
                let definition = tree.definition(var)?;
                require(sorts(&tree[definition].op).is_some(), Violation::IllSorted)?;
                require(tree.runs_once_in(tree.site(var).0), Violation::UnderLambda(var))?;
                opened.retain(|&earlier| earlier != var);
                opened.push(var);
                pending.push((definition, wanted));
            }
            op if let Some((primitive, (operands, _))) = sorts(op) => {
                term.push(Token::Apply(primitive));
                pending.extend(tree[id].children.iter().copied().zip(operands.iter().copied()).rev());
            }
            atom => term.push(constant(atom).unwrap_or_else(|| {
                let known = leaves.iter().position(|(leaf, _)| leaf == atom);
                leaves.extend(known.is_none().then(|| (atom.clone(), wanted)));
                Token::Variable(known.unwrap_or(leaves.len() - 1) as u8)
            })),
        }
    }
    require(is_sorted(&term, sort, &leaves), Violation::IllSorted)?;
    Ok((term, sort, leaves, opened))
}

/// The token for an atom that is a small constant.
fn constant(atom: &Op) -> Option<Token> {
    match atom {
        Op::Literal(Literal::Integer(value)) => i64::try_from(&**value).ok().map(Token::Integer),
        Op::Literal(Literal::Word(value)) => Some(Token::Word(*value)),
        Op::Construct(ConstructorId::TRUE) => Some(Token::Boolean(true)),
        Op::Construct(ConstructorId::FALSE) => Some(Token::Boolean(false)),
        _ => None,
    }
}

/// The atom for a token that is a constant.
fn atom(token: Token) -> Option<Op> {
    match token {
        Token::Integer(value) => Some(Op::Literal(Literal::Integer(std::sync::Arc::new(value.into())))),
        Token::Word(value) => Some(Op::Literal(Literal::Word(value))),
        Token::Boolean(value) => Some(Op::Construct(ConstructorId::boolean(value))),
        Token::Variable(_) | Token::Apply(_) => None,
    }
}

fn operand_sorts(token: Token) -> &'static [Sort] {
    if let Token::Apply(primitive) = token { primitive.sorts().map_or(&[], |sorts| sorts.0) } else { &[] }
}

/// Whether the tokens are exactly one term of this sort.
fn is_sorted(term: &[Token], sort: Sort, leaves: &Leaves) -> bool {
    let mut wanted = vec![sort];
    let fits = term.iter().all(|&token| {
        let actual = match token {
            Token::Variable(index) => leaves.get(usize::from(index)).map(|leaf| leaf.1),
            Token::Integer(_) => Some(Sort::Integer),
            Token::Word(_) => Some(Sort::Word),
            Token::Boolean(_) => Some(Sort::Boolean),
            Token::Apply(primitive) => primitive.sorts().map(|sorts| sorts.1),
        };
        let fits = wanted.pop().is_some_and(|wanted| Some(wanted) == actual);
        wanted.extend(operand_sorts(token).iter().rev());
        fits
    });
    fits && wanted.is_empty()
}

/// Splits off the subterm with which a part of a well-sorted term starts.
fn subterm(tokens: &[Token]) -> (&[Token], &[Token]) {
    let (mut length, mut missing) = (0, 1);
    while missing > 0 {
        missing = missing - 1 + operand_sorts(tokens[length]).len();
        length += 1;
    }
    tokens.split_at(length)
}

fn follows(term: &[Token], link: &Link) -> Checked {
    let position = link.position as usize;
    require(position < term.len().min(link.term.len()), Violation::BadWitness)?;
    let ((old, old_rest), (new, new_rest)) = (subterm(&term[position..]), subterm(&link.term[position..]));
    require(term[..position] == link.term[..position] && old_rest == new_rest, Violation::BadWitness)?;
    let Some(index) = link.axiom else {
        return require(computes(old, new) || computes(new, old), Violation::NotComputable);
    };
    let axiom = AXIOMS.get(index as usize).ok_or(Violation::BadWitness)?;
    let equation = [axiom.left, axiom.right].concat();
    let holds = is_instance(&equation, &[old, new].concat()) || is_instance(&equation, &[new, old].concat());
    require(holds, Violation::NotAnInstance(axiom.name))
}

fn computes(operation: &[Token], result: &[Token]) -> bool {
    let ([Token::Apply(primitive), operands @ ..], &[result]) = (operation, result) else { return false };
    let operands: Option<Vec<Op>> = operands.iter().map(|&token| atom(token)).collect();
    operands.and_then(|operands| constant(&evaluate(*primitive, &operands)?)) == Some(result)
}

/// Whether one substitution turns two patterns, one after the other, into two terms.
fn is_instance(patterns: &[Token], mut terms: &[Token]) -> bool {
    let mut substitution = std::collections::BTreeMap::new();
    patterns.iter().all(|pattern| {
        let (first, rest) = if let Token::Variable(_) = pattern { subterm(terms) } else { terms.split_at(1) };
        terms = rest;
        match pattern {
            Token::Variable(index) => *substitution.entry(index).or_insert(first) == first,
            _ => first == [*pattern],
        }
    })
}

/// The expression that computes a well-sorted term, from its last token to its first.
fn build(tree: &mut Tree, term: &[Token], leaves: &Leaves) -> NodeId {
    let (mut atoms, mut bindings) = (Vec::<NodeId>::new(), Vec::new());
    for (position, &token) in term.iter().enumerate().rev() {
        let op = match token {
            Token::Variable(index) => Some(leaves[usize::from(index)].0.clone()),
            Token::Apply(primitive) => {
                let mut operands = atoms.split_off(atoms.len() - operand_sorts(token).len());
                operands.reverse();
                let operation = tree.add(Op::Primitive(primitive), &[], &operands);
                if position == 0 {
                    let bind = |body, &(var, rhs)| tree.add(Op::Bind, &[var], &[body, rhs]);
                    return bindings.iter().rev().fold(operation, bind);
                }
                let var = primitive.signature().result.map(|kind| tree.declare(None, kind));
                bindings.extend(var.map(|var| (var, operation)));
                var.map(Op::Var)
            }
            _ => atom(token),
        };
        atoms.extend(op.map(|op| tree.add(op, &[], &[])));
    }
    tree.add(Op::Return, &[], &atoms)
}
