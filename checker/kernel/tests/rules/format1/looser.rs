use super::strict;
use purec_certs::Rule::{self, *};
use purecheck::Violation::*;

#[test]
fn work_moves_past_what_only_types_keep_from_being_stuck() {
    let example = strict("@over (delay (bind p:v (force x)) @at (bind q:v (StringLength a)) (Pair p q))");
    example.gives(
        Lift { over: example.node("over") },
        "(bind q:v (StringLength a)) (delay (bind p:v (force x)) (Pair p q))",
    );
    strict("(bind g:v (call a x)) (bind t (case b (_ -> (force y)))) (case c (Pair p q -> @at (call g p)))")
        .gives(MergeCalls, "(bind t (case b (_ -> (force y)))) (case c (Pair p q -> (call a x p)))");
    let sunk = strict("@at (bind p (force x)) (letrec ((t (delay (Add a 1))))) @to (return p)");
    sunk.gives(
        Sink { to: sunk.node("to") },
        "(letrec ((t (delay (Add a 1))))) (bind p (force x)) (return p)",
    );
}

#[test]
fn work_does_not_move_past_an_effect_or_into_a_branch() {
    for rest in ["(bind q (Act b)) @to (return p)", "(case a (False -> @to (return p)) (True -> (return y)))"]
    {
        let example = strict(&format!("@at (bind p (force x)) {rest}"));
        example.rejects(Sink { to: example.node("to") }, NotDroppable);
    }
}

#[test]
fn an_element_is_not_reused() {
    let example = strict("(bind p (IndexArray a 0w)) @at (IndexArray a 0w)");
    example.faults(Reuse { earlier: example.var("p") }, WrongKind, "at");
}

#[test]
fn each_format_refuses_the_rules_of_the_other() {
    let text = "(bind f:v (function (p) (v) (force p))) @at (known f x)";
    let (older, newer) = (strict(text), crate::example::strict(text));
    let (witness, fixed) = (newer.node("at"), vec![false]);
    let only_older: [Rule; 4] = [
        Worker { fixed: fixed.clone(), applied: false },
        Fuse { argument: 0 },
        Unpack { witness },
        SplitResult { index: 0, witness },
    ];
    only_older.into_iter().for_each(|rule| newer.rejects(rule, OtherFormat));
    for rule in [
        Induction { length: 0 },
        Hypothesis { fixed, slot: None },
        Unbox { variables: Vec::new(), results: Vec::new() },
    ] {
        older.rejects(rule, OtherFormat);
    }
}
