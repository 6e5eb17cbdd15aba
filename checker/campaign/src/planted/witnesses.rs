//! Bugs about laws of arithmetic, accumulators, closures and the order of the passes.

use super::Fault::{Altered, Chain, Extra};
use super::{one, table, when};
use crate::view::View;
use purec_certs::Primitive::{self, *};
use purec_certs::Token::{self, Apply, Boolean, Integer, Variable};
use purec_certs::{
    AXIOMS, Accumulation, Language, Link, NodeId, Op, Operator, Pass, PassName, Rule, Side, Step,
};

const X: Token = Variable(0);
const Y: Token = Variable(1);

table! {
    Inline, "rewrites x * 0 to 0 while x is unevaluated", WrongLanguage, Extra(lazy_product);
    Algebra, "commutes a subtraction", NotAnInstance, Extra(|view, at| rewrite(view, at, Sub, false, &[Apply(Sub), Y, X], "add-commutes"));
    Algebra, "rewrites div x x to 1", NotAnInstance, Extra(|view, at| rewrite(view, at, Div, true, &[Integer(1)], "div-one"));
    Algebra, "truncates where division rounds down", IllSorted, Extra(|view, at| rewrite(view, at, Div, false, &[Apply(Quot), X, Y], "div-one"));
    Algebra, "takes x == x to hold of floats", IllSorted, Extra(|view, at| rewrite(view, at, FloatEqual, true, &[Boolean(true)], "equal-self"));
    Algebra, "takes x + 1 > x to hold of words", NotAnInstance, Extra(word_never_wraps);
    Algebra, "folds a constant one too high", NotComputable, Altered(miscompute);
    Algebra, "cites the wrong axiom", NotAnInstance, Altered(misname);
    Shrink, "drops a division that may fail", NotDroppable, Extra(drop_division);
    Accumulate, "starts a product at 0", WrongIdentity, Altered(|rule| {
        accumulation(rule, Mul).map(|witness| witness.identity = Add.monoid().map(|sum| sum.identity))
    });
    Accumulate, "accumulates a subtraction", NotAssociative, Extra(accumulate_subtraction);
    Accumulate, "accumulates across two operators", OtherOperator, Altered(|rule| {
        let witness = accumulation(rule, Add)?;
        (witness.operator, witness.identity) = (Operator::Primitive(Mul), Mul.monoid().map(|product| product.identity));
        Some(())
    });
    Accumulate, "concatenates on the wrong side", WrongSide, Altered(|rule| {
        accumulation(rule, Concat).map(|witness| witness.side = if witness.side == Side::Left { Side::Right } else { Side::Left })
    });
    Accumulate, "forgets the base case", MissedTail, Altered(|rule| accumulation(rule, Add).map(|witness| drop(witness.tails.pop())));
    Accumulate, "forces the accumulator of an append", LazyAccumulator, Altered(|rule| match rule {
        Rule::Accumulate { witness } if matches!(witness.operator, Operator::Append(_)) => {
            witness.forced = true;
            Some(())
        }
        _ => None,
    });
    Lower, "is skipped", WrongLanguage, Chain(|passes, index| {
        // `inline` is for either language, so it would not be refused as a whole.
        when(passes[index + 1].name != PassName::Inline)?;
        passes.remove(index);
        Some(index)
    });
    Lower, "runs twice", WrongLanguage, Chain(|passes, index| {
        passes.insert(index, passes[index].clone());
        Some(index + 1)
    });
    Groups, "runs on Strict", WrongLanguage, Chain(|passes, _| {
        passes.insert(passes.len() - 1, Pass { name: PassName::Groups, steps: Vec::new() });
        Some(passes.len() - 2)
    });
    Closures, "is left out", Unfinished, Chain(|passes, _| passes.pop().and(None));
    Closures, "gives a function no code location", ClosureCount, Chain(|passes, index| passes[index].steps.pop().map(|_| index));
    Closures, "misses a captured variable", NotCaptured, Altered(|rule| match rule {
        Rule::Capture { variables } => variables.pop().map(drop),
        _ => None,
    });
}

fn step(at: NodeId, through: Vec<purec_certs::Var>, term: &[Token], axiom: &str) -> Option<Vec<Step>> {
    let axiom = AXIOMS.iter().position(|known| known.name == axiom)?;
    one(
        at,
        Rule::Algebra {
            through,
            chain: vec![Link { term: term.to_vec(), position: 0, axiom: Some(axiom as u32) }],
        },
    )
}

/// Rewrites a primitive of two variables, which are the `same` or not, to a term.
fn rewrite(
    view: &View,
    at: NodeId,
    primitive: Primitive,
    same: bool,
    term: &[Token],
    axiom: &str,
) -> Option<Vec<Step>> {
    when(view[at].op == Op::Primitive(primitive) && (view.operand(at, 0)? == view.operand(at, 1)?) == same)?;
    step(at, Vec::new(), term, axiom)
}

fn lazy_product(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view.language == Language::Core && view[at].op == Op::Primitive(Mul))?;
    when(view[view[at].children[1]].op == Op::Literal(Add.monoid()?.identity))?;
    step(at, Vec::new(), &[Integer(0)], "mul-zero")
}

fn word_never_wraps(view: &View, at: NodeId) -> Option<Vec<Step>> {
    when(view[at].op == Op::Primitive(WordLess))?;
    let (smaller, larger) = (view.operand(at, 0)?, view.operand(at, 1)?);
    let sum = view.definition(larger)?;
    when(view[sum].op == Op::Primitive(WordAdd) && view.mentions(sum, smaller))?;
    step(at, vec![larger], &[Boolean(true)], "less-sum")
}

fn miscompute(rule: &mut Rule) -> Option<()> {
    let Rule::Algebra { chain, .. } = rule else { return None };
    let link = chain.iter_mut().find(|link| link.axiom.is_none())?;
    let Integer(value) = &mut link.term[link.position as usize] else { return None };
    *value = value.checked_add(1)?;
    Some(())
}

fn misname(rule: &mut Rule) -> Option<()> {
    let Rule::Algebra { chain, .. } = rule else { return None };
    let axiom = chain.iter_mut().find_map(|link| link.axiom.as_mut())?;
    *axiom = (*axiom + AXIOMS.len() as u32 / 2) % AXIOMS.len() as u32;
    Some(())
}

fn drop_division(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let (var, _, rhs) = super::control::binding(view, at)?;
    when(
        matches!(view[rhs].op, Op::Primitive(WordQuot | WordRem | WordDiv | WordMod))
            && view.operand(rhs, 1).is_some(),
    )?;
    when(view.uses(var).is_empty()).and(one(at, Rule::DeadLet))
}

fn accumulation(rule: &mut Rule, primitive: Primitive) -> Option<&mut Accumulation> {
    let Rule::Accumulate { witness } = rule else { return None };
    (witness.operator == Operator::Primitive(primitive)).then_some(witness)
}

fn accumulate_subtraction(view: &View, at: NodeId) -> Option<Vec<Step>> {
    let function = view.name(at).filter(|_| view[at].op == Op::Lambda)?;
    let ends = view.tails(view[at].children[0]);
    let subtracts = |id: NodeId| view[id].op == Op::Primitive(Sub);
    when(ends.iter().any(|&id| subtracts(id) && view.mentions(id, function)))?;
    let tail = |at| purec_certs::Tail {
        at,
        operands: if subtracts(at) { view[at].children.to_vec() } else { vec![at] },
    };
    let (operator, identity) = (Operator::Primitive(Sub), Some(Add.monoid()?.identity));
    let witness = Accumulation {
        operator,
        identity,
        side: Side::Left,
        forced: true,
        tails: ends.into_iter().map(tail).collect(),
    };
    one(at, Rule::Accumulate { witness: Box::new(witness) })
}
