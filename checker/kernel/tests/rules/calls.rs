use crate::example::strict;
use purec_certs::Rule::{Known, MergeCalls, MergeFunctions, Saturate};
use purecheck::Violation::*;

const F: &str = "(bind f:v (function (p q) (v) (Pair p q)))";

#[test]
fn known_marks_a_call() {
    strict(&format!("{F} @at (call f x y)")).gives(Known, &format!("{F} (known f x y)"));
    strict(&format!("{F} @at (known f x y)")).rejects(Known, Expected("an unknown call"));
}

#[test]
fn pitfall_12_a_known_call_has_the_right_arity_and_target() {
    for call in ["(call f x)", "(call f x y x)", "(call! f)"] {
        strict(&format!("{F} @at {call}")).faults(Known, WrongCall, "at");
    }
    strict(&format!("{F} (bind g:v (case a (False -> (return f)) (True -> (return b)))) @at (call g x y)"))
        .faults(Known, WrongCall, "at");
    strict("@at (call a x)").rejects(Known, Expected("a variable with a definition"));
}

#[test]
fn saturate_makes_an_exact_call() {
    strict(&format!("{F} @at (call f x)")).gives(Saturate, &format!("{F} (function (r) (v) (call f x r))"));
    strict(&format!("{F} @at (call f x y a b)"))
        .gives(Saturate, &format!("{F} (bind g:v (call f x y)) (call g a b)"));
    strict(&format!("{F} @at (call f x y)")).faults(Saturate, WrongCall, "at");
    strict(&format!("{F} @at (call! f)")).rejects(Saturate, Expected("an unknown pure call"));
    strict("(bind f:v (function! () (l) (Act a))) @at (call f x)")
        .rejects(Saturate, Expected("the call of a pure function"));
}

#[test]
fn pitfall_03_what_may_fail_is_not_eta_expanded() {
    strict("(bind f:v (force x)) @at (call f y)").rejects(Saturate, Expected("the call of a pure function"));
    strict("@at (call a y)").faults(Saturate, WrongCall, "at");
}

#[test]
fn pitfall_03_arity_is_not_raised_across_work() {
    for text in [
        "@at (function (p) (v) (bind r (force p)) (function (q) (v) (Pair r q)))",
        "@at (function (p) (v) (function! () (l) (return p)))",
        "@at (function! () (l) (function (q) (v) (force q)))",
        "@at (delay (function (q) (v) (force q)))",
        "(bind f @at (function (p:v) (v) (function (q) (v) (force q)))) (return x)",
    ] {
        strict(text).rejects(MergeFunctions, Expected("two plain pure functions"));
    }
}

#[test]
fn merge_functions_joins_parameters() {
    strict("(bind f:v @at (function (p) (v) (function (q) (v) (Pair p q)))) (bind g (known f x)) (known! main g f a a a)")
        .gives(MergeFunctions, &format!("{F} (bind g (call f x)) (known! main g f a a a)"));
}

#[test]
fn merge_calls_joins_arguments() {
    strict(
        "(bind g:v (call a x)) (bind t (force y)) (letrec ((u (Just u)))) (bind r @at (call g t u)) (Act b)",
    )
    .gives(MergeCalls, "(bind t (force y)) (letrec ((u (Just u)))) (bind r (call a x t u)) (Act b)");
    let two = Expected("two unknown pure calls");
    strict("(bind g:v (call a x)) @at (call! g)").rejects(MergeCalls, two);
    strict(&format!("{F} (bind g:v (known f x y)) @at (call g x)")).rejects(MergeCalls, two);
    strict(&format!("{F} @at (known f x y)")).rejects(MergeCalls, Expected("the result of a pure call"));
    strict("(bind g:v (call a x)) @at (force g)").rejects(MergeCalls, Expected("a call"));
    strict("(bind g:v (call a x)) (case c (Pair p q -> @at (call g p)))").blames(
        MergeCalls,
        CrossesEffect,
        "g",
    );
    strict("(bind f:v (function! () (v) (Act a))) (bind g:v (known! f)) @at (call g x)")
        .rejects(MergeCalls, Expected("the result of a pure call"));
}

#[test]
fn pitfall_14_a_shared_call_is_not_merged() {
    strict("(bind g:v (call a x)) (bind r @at (call g x)) (call g r)").blames(MergeCalls, UsedAgain, "g");
    strict("(bind g:v (call a x)) (function (p) (v) @at (call g p))").blames(MergeCalls, CrossesEffect, "g");
}

#[test]
fn pitfall_07_a_call_that_may_fail_is_not_put_off() {
    for rest in [
        "(bind r (Act b)) @at (call g y)",
        "(bind r (case b (_ -> (Act b)))) @at (call g y)",
        "(bind r (case b (_ -> (call! b)))) @at (call g y)",
        "(case b (False -> @at (call g y)) (True -> (return y)))",
        "(letrec ((t (delay @at (call g y))))) (return t)",
    ] {
        strict(&format!("(bind g:v (call a x)) {rest}")).blames(MergeCalls, CrossesEffect, "g");
    }
}
