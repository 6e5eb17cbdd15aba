//! Random witnesses for the two rules that rest on laws of arithmetic.

use super::aim::Aim;
use purec_certs::{
    AXIOMS, Accumulation, ConstructorId, Link, Literal, NodeId, Op, Operator, Primitive, Rule, Side, Tail,
    Token,
};
use std::collections::BTreeMap;

fn arity(token: Token) -> usize {
    if let Token::Apply(primitive) = token { primitive.sorts().map_or(0, |sorts| sorts.0.len()) } else { 0 }
}

/// The subterm with which these tokens start.
fn subterm(tokens: &[Token]) -> &[Token] {
    let mut missing = 1;
    let last = tokens.iter().position(|&token| {
        missing = missing + arity(token) - 1;
        missing == 0
    });
    &tokens[..last.map_or(tokens.len(), |last| last + 1)]
}

/// What a pattern's variables stand for. Only operators are compared, so some matches are false.
fn match_loosely<'a>(pattern: &[Token], mut term: &'a [Token]) -> Option<BTreeMap<u8, &'a [Token]>> {
    let mut found = BTreeMap::new();
    for token in pattern {
        let taken = match token {
            Token::Apply(_) => term.first().filter(|first| *first == token).map(std::slice::from_ref)?,
            _ => subterm(term),
        };
        if let Token::Variable(index) = token {
            found.insert(*index, taken);
        }
        term = &term[taken.len()..];
    }
    Some(found)
}

impl Aim<'_> {
    pub fn algebra(&mut self, at: NodeId) -> Rule {
        let view = self.view;
        let arithmetic = |id: NodeId| matches!(view[id].op, Op::Primitive(it) if it.sorts().is_some());
        let (mut through, mut term, mut leaves, mut pending) = (Vec::new(), Vec::new(), Vec::new(), vec![at]);
        while let Some(id) = pending.pop().filter(|_| term.len() < 80) {
            let op = &view[id].op;
            let defined = view.variable(id).and_then(|var| Some((var, view.definition(var)?)));
            if let Some((var, definition)) = defined.filter(|&(_, definition)| arithmetic(definition))
                && (through.contains(&var) || !leaves.contains(&op) && self.chance(70))
            {
                through.push(var);
                pending.push(definition);
                continue;
            }
            term.push(match op {
                Op::Primitive(primitive) => Token::Apply(*primitive),
                Op::Literal(Literal::Word(word)) => Token::Word(*word),
                Op::Literal(Literal::Integer(value)) if let Ok(small) = i64::try_from(&**value) => {
                    Token::Integer(small)
                }
                _ => {
                    leaves.extend((!leaves.contains(&op)).then_some(op));
                    Token::Variable(leaves.iter().position(|leaf| *leaf == op).unwrap_or_default() as u8)
                }
            });
            pending.extend(view[id].children.iter().rev());
        }
        let mut chain = Vec::new();
        for _ in 0..self.random.usize(1..=3) {
            if let Some(link) = (0..30).find_map(|_| self.link(&term)) {
                term.clone_from(&link.term);
                chain.push(link);
            }
        }
        Rule::Algebra { through, chain }
    }

    fn link(&mut self, term: &[Token]) -> Option<Link> {
        let position = self.random.choice(0..term.len())?;
        let (old, index) = (subterm(&term[position..]), self.random.usize(..AXIOMS.len()));
        let (mut from, mut to) = (AXIOMS[index].left, AXIOMS[index].right);
        if self.chance(30) {
            (from, to) = (to, from);
        }
        let found = match_loosely(from, old)?;
        let fill = |token: &Token| match token {
            Token::Variable(index) => found.get(index).map_or(vec![*token], |part| part.to_vec()),
            _ => vec![*token],
        };
        let (mut new, mut axiom): (Vec<Token>, _) = (to.iter().flat_map(fill).collect(), Some(index as u32));
        if let [Token::Apply(_), Token::Integer(left), Token::Integer(right)] = *old {
            let results = [left.wrapping_add(right), left.wrapping_sub(right), left.wrapping_mul(right)];
            let divided = [left.checked_div(right), left.checked_rem(right)].into_iter().flatten();
            (new, axiom) =
                (vec![Token::Integer(self.random.choice(Vec::from_iter(divided.chain(results)))?)], None);
        }
        if self.chance(5) {
            let spoilt = self.random.choice(0..new.len())?;
            new[spoilt] = self.random.choice([
                Token::Integer(1),
                Token::Word(0),
                Token::Variable(0),
                Token::Apply(Primitive::Sub),
            ])?;
        }
        Some(Link {
            term: [&term[..position], &new, &term[position + old.len()..]].concat(),
            position: position as u32,
            axiom,
        })
    }

    pub fn accumulate(&mut self, at: NodeId) -> Option<Rule> {
        let view = self.view;
        let ends = view.tails(*view[at].children.first()?);
        let operator_of = |id: NodeId| match view[id].op {
            Op::Primitive(primitive) => Some(Operator::Primitive(primitive)),
            Op::Apply if view[id].children.len() == 3 => view.operand(id, 0).map(Operator::Append),
            _ => None,
        };
        let operator = self.random.choice(Vec::from_iter(ends.iter().filter_map(|&id| operator_of(id))))?;
        let side = if self.random.bool() { Side::Left } else { Side::Right };
        let mut tails = Vec::new();
        for at in self.some(ends, 98) {
            let (mut operands, mut pending) = (Vec::new(), vec![at]);
            while let Some(id) = pending.pop() {
                let opens =
                    operator_of(id) == Some(operator) || view[id].op == Op::Construct(ConstructorId::CONS);
                if opens && self.chance(85) {
                    pending.extend(view[id].children[usize::from(view[id].op == Op::Apply)..].iter().rev());
                } else {
                    operands.push(id);
                }
            }
            match self.random.u32(..5) {
                0 => self.random.shuffle(&mut operands),
                _ if side == Side::Right => operands.reverse(),
                _ => {}
            }
            tails.push(Tail { at, operands });
        }
        let lawful = match operator {
            Operator::Primitive(primitive) => primitive.monoid().map(|monoid| monoid.identity),
            Operator::Append(_) => None,
        };
        let identity = if self.chance(90) {
            lawful
        } else {
            Some(Literal::Integer(std::sync::Arc::new(self.random.u8(..2).into())))
        };
        let witness = Accumulation { operator, identity, side, forced: self.random.bool(), tails };
        Some(Rule::Accumulate { witness: Box::new(witness) })
    }
}
