use crate::example::{Example, core};
use purec_certs::Primitive::{Add, Concat, FloatAdd, Mul, Sub};
use purec_certs::Side::{Left, Right};
use purec_certs::{Accumulation, Literal, Operator, Primitive, Rule, Side, Tail};
use purecheck::Violation::*;
use std::sync::Arc;

const APPEND: &str =
    "(letrec ((++ (lambda (xs ys) (case xs (Nil -> ys) (Cons h t -> (Cons h (++ t ys))))))))";

/// `f`, with a base case `n` and this step, after some definitions.
fn recursion(definitions: &str, step: &str) -> Example {
    list_recursion(definitions, "n", step)
}

fn list_recursion(definitions: &str, base: &str, step: &str) -> Example {
    core(&format!(
        "{definitions} (letrec ((f @at (lambda (n) (case n (False -> @base {base}) (True -> @step {step}))))) f)"
    ))
}

/// Each tail is its label and then those of its operands.
fn tails(example: &Example, tails: &[&str]) -> Vec<Tail> {
    let tail = |labels: &&str| {
        let mut nodes = labels.split(' ').map(|label| example.node(label));
        Tail { at: nodes.next().unwrap(), operands: nodes.collect() }
    };
    tails.iter().map(tail).collect()
}

fn integer(value: u8) -> Option<Literal> {
    Some(Literal::Integer(Arc::new(value.into())))
}

fn primitive(example: &Example, primitive: Primitive, side: Side, step: &str) -> Accumulation {
    let identity = primitive.monoid().map_or(integer(0), |monoid| Some(monoid.identity));
    let tails = tails(example, &["base base", step]);
    Accumulation { operator: Operator::Primitive(primitive), identity, side, forced: true, tails }
}

fn append(example: &Example, step: &str) -> Accumulation {
    let (operator, tails) = (Operator::Append(example.var("++")), tails(example, &["base base", step]));
    Accumulation { operator, identity: None, side: Right, forced: false, tails }
}

fn rule(witness: Accumulation) -> Rule {
    Rule::Accumulate { witness: Box::new(witness) }
}

#[test]
fn a_sum_keeps_its_first_unfolding_and_gets_a_loop() {
    let sum = recursion("", "(Add (Add @call (f (f n)) @zero 0) (Add @n n @one 1))");
    sum.gives(
        rule(primitive(&sum, Add, Left, "step zero n one call")),
        "(letrec ((f (lambda (m) (case m (False -> m) (True -> (g (f m) (Add 0 (Add m 1)))))))
                  (g (lambda (n t) (seq t) (case n (False -> (Add t n)) (True -> (g (f n) (Add t (Add n 1)))))))) f)",
    );
}

#[test]
fn a_string_is_joined_through_the_programs_own_operator() {
    let cat = "(let cat (lambda (p q) (Concat p q)))";
    let text = recursion(&format!("@let {cat}"), "(cat @call (f n) @n n)");
    text.then("at", rule(primitive(&text, Concat, Right, "step n call"))).then("let", Rule::DeadLet).is(
        "(letrec ((f (lambda (m) (case m (False -> m) (True -> (g m m)))))
                  (g (lambda (n t) (seq t) (case n (False -> (Concat n t)) (True -> (g n (Concat n t))))))) f)",
    );
}

#[test]
fn a_list_is_appended_lazily() {
    let default = "(letrec ((++ (lambda (xs ys) (case xs (Cons h t -> (Cons h (++ t ys))) (_ -> ys))))))";
    for definition in [APPEND, default] {
        let list = list_recursion(definition, "Nil", "(++ @call (f n) (Cons @head 1 (++ @n n @nil Nil)))");
        list.gives(
            rule(append(&list, "step nil n head call")),
            &format!(
                "{definition} (letrec ((f (lambda (m) (case m (False -> Nil) (True -> (g m (Cons 1 (++ m Nil)))))))
                  (g (lambda (n u) (case n (False -> u) (True -> (g n (Cons 1 (++ n u)))))))) f)"
            ),
        );
    }
}

#[test]
fn tails_lie_under_lets_and_after_seq() {
    let deep = recursion("", "(let p 1 (letrec ((q q)) (seq (f n) @tail (Mul @p p @partial (f n n)))))");
    deep.gives(
        rule(Accumulation { forced: false, ..primitive(&deep, Mul, Left, "tail p partial") }),
        "(letrec ((f (lambda (m) (case m (False -> m)
                    (True -> (let r 1) (letrec ((s s))) (seq (f m)) (Mul r (f m m))))))
                  (g (lambda (n t) (case n (False -> (Mul t n))
                    (True -> (let p 1) (letrec ((q q))) (seq (f n)) (Mul t (Mul p (f n n)))))))) f)",
    );
}

#[test]
fn pitfall_11_an_operator_that_is_not_associative() {
    for operator in [Sub, FloatAdd] {
        let example = recursion("", &format!("({operator:?} @n n @call (f n))"));
        example.rejects(rule(primitive(&example, operator, Left, "step n call")), NotAssociative);
    }
    for body in [
        "(case xs (Nil -> Nil) (Cons h t -> (Cons h (++ t ys))))",
        "(case xs (Nil -> ys) (Cons h t -> (Cons h (++ ys t))))",
        "(case ys (Nil -> ys) (Cons h t -> (Cons h (++ t ys))))",
        "(case xs (Nil -> ys) (Cons h t -> (++ t (Cons h ys))))",
        "(seq ys (case xs (Nil -> ys) (Cons h t -> (Cons h (++ t ys)))))",
        "(Concat xs ys)",
    ] {
        let example = recursion(&format!("(letrec ((++ (lambda (xs ys) {body}))))"), "(++ @call (f n) @n n)");
        example.rejects(rule(append(&example, "step n call")), NotAssociative);
    }
    let itself = core(
        "(letrec ((++ @at (lambda (xs ys) (case xs (Nil -> @base ys) (Cons h t -> @step (Cons @h h (++ @t t @ys ys))))))) ++)",
    );
    itself.rejects(rule(append(&itself, "step ys t h")), NotAssociative);
}

#[test]
fn pitfall_11_the_wrong_identity() {
    let product = recursion("", "(Mul @n n @call (f n))");
    for identity in [integer(0), Some(Literal::Word(1)), None] {
        product.rejects(
            rule(Accumulation { identity, ..primitive(&product, Mul, Left, "step n call") }),
            WrongIdentity,
        );
    }
    let list = recursion(APPEND, "(++ @call (f n) @n n)");
    list.rejects(rule(Accumulation { identity: integer(0), ..append(&list, "step n call") }), WrongIdentity);
}

#[test]
fn pitfall_11_across_two_operators() {
    let mixed = recursion("", "(Add @one 1 @product (Mul @n n @call (f n)))");
    mixed.faults(rule(primitive(&mixed, Add, Left, "step one n call")), OtherOperator, "product");
    for definition in [
        "(lambda (p q) (Concat q p))",
        "(lambda (p q) (Add p q))",
        "(lambda (p q r) (Concat p q))",
        "(Concat)",
    ] {
        let text = recursion(&format!("(let cat {definition})"), "(cat @n n @call (f n))");
        text.faults(rule(primitive(&text, Concat, Left, "step n call")), OtherOperator, "step");
    }
    let cons = recursion("", "(Cons @n n @call (f n))");
    cons.faults(rule(primitive(&cons, Add, Left, "step n call")), OtherOperator, "step");
    let other = recursion(APPEND, "(n @call (f n) @n n)");
    other.faults(rule(append(&other, "step n call")), OtherOperator, "step");
}

#[test]
fn pitfall_11_the_wrong_side_of_a_concatenation() {
    let text = recursion("", "(Concat @n n @call (f n))");
    text.rejects(rule(primitive(&text, Concat, Right, "step n call")), WrongSide);
    text.rejects(rule(primitive(&text, Concat, Left, "step call n")), WrongSide);
    let list = recursion(APPEND, "(++ @n n @call (f n))");
    list.rejects(rule(append(&list, "step n call")), WrongSide);
    list.rejects(rule(Accumulation { side: Left, ..append(&list, "step n call") }), WrongSide);
}

#[test]
fn pitfall_11_forcing_the_accumulator_of_a_lazy_append() {
    let list = recursion(APPEND, "(++ @call (f n) @n n)");
    list.rejects(rule(Accumulation { forced: true, ..append(&list, "step n call") }), LazyAccumulator);
}

#[test]
fn every_tail_and_operand_is_listed_once() {
    let sum = recursion("", "(Add @n n @call (f @argument n))");
    let listing =
        |list: &[&str]| rule(Accumulation { tails: tails(&sum, list), ..primitive(&sum, Add, Left, "step") });
    sum.faults(listing(&["step n call"]), MissedTail, "base");
    sum.faults(listing(&["base base", "call call"]), MissedTail, "step");
    sum.faults(listing(&["base base", "step n call", "argument argument"]), NotInTailPosition, "argument");
    sum.faults(listing(&["base base", "step call"]), OtherOperator, "n");
    sum.rejects(listing(&["base base", "step n n call"]), BadWitness);
    sum.rejects(listing(&["base base", "step n call argument"]), BadWitness);
    let empty = recursion("", "(Concat)");
    empty.rejects(rule(primitive(&empty, Concat, Left, "step")), BadWitness);
    let nested = recursion(APPEND, "(++ @call (f n) (Cons (++ @left n @right n) @nil Nil))");
    nested.rejects(rule(append(&nested, "step nil right left call")), BadWitness);
}

#[test]
fn accumulate_is_refused() {
    let inside = recursion("", &format!("(seq n {APPEND} @tail (++ @call (f n) @n n))"));
    inside.blames(rule(append(&inside, "tail n call")), OutOfScope, "++");
    let plain =
        core("(let f @at (lambda (n) (case n (False -> @base n) (True -> @step (Add @n n @one 1))))) f");
    let witness = primitive(&plain, Add, Left, "step n one");
    plain.rejects(rule(witness.clone()), Expected("a function bound by a letrec"));
    plain.rejects_at(plain.node("step"), rule(witness), Expected("a function"));
}

/// Append never looks at its right operand, so that need not be a list, and `e ++ accumulator` could be stuck.
#[test]
fn what_ends_an_appended_result_must_be_a_list() {
    for (base, step, operands, blamed) in [
        ("n", "(++ @call (f n) @end Nil)", "step end call", "base"),
        ("Nil", "(++ @call (f n) @end n)", "step end call", "end"),
        ("Nil", "(++ @call (f n) (Cons @head 1 @end n))", "step end head call", "end"),
        ("Nil", "(++ (++ @call (f n) @inner n) @end Nil)", "step end inner call", "inner"),
    ] {
        let list = list_recursion(APPEND, base, step);
        list.faults(rule(append(&list, operands)), NotAList, blamed);
    }
}
