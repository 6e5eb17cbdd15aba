use crate::example::{program, strict};
use purec_certs::NodeId;
use purec_certs::Rule::{Absorb, Contify, DeadLet, KnownCase, LastArm, OneArm, Tail, Unreachable};
use purecheck::Violation::*;

#[test]
fn tail_drops_a_bind_that_returns_its_results() {
    strict("@at (bind p (call! a)) (return p)").gives(Tail, "(call! a)");
    let same = Expected("the same variables returned");
    strict("@at (bind p (call! a)) (return x)").rejects(Tail, same);
    strict("(bind (r s) @at (bind (p q) (return x y) (return q p))) (return r)").rejects(Tail, same);
    strict("@at (bind (p q) (return x y)) (return p)").rejects(Tail, same);
    strict("@at (bind p (call! a)) (force p)").rejects(Tail, Expected("a bind whose body returns"));
    strict("@at (letrec ((p (Just p))) (return p))").rejects(Tail, Expected("a bind"));
}

#[test]
fn unreachable_drops_what_follows_a_failure() {
    strict("@let (bind q (Just x)) @at (bind p (Raise x)) (Pair p q)")
        .then("at", Unreachable)
        .then("let", DeadLet)
        .is("(Raise x)");
    for rhs in ["(Deref a b)", "(force x)"] {
        strict(&format!("@at (bind p {rhs}) (Act a)"))
            .rejects(Unreachable, Expected("a primitive that never returns"));
    }
    strict("@at (Fail a)").rejects(Unreachable, Expected("a bind"));
}

/// A step names neither the arm nor the fields.
#[test]
fn pitfall_09_a_known_case_takes_the_right_arm_and_fields() {
    let known = KnownCase { arm: None };
    strict("(bind p:v (Cons x y)) @at (case p (Nil -> (return a)) (Cons h t -> (Pair t h)))")
        .gives(known.clone(), "(bind p:v (Cons x y)) (Pair y x)");
    strict("@let (bind p (Just x)) @at (case True (False -> (return p)) (_ -> (return b)))")
        .then("at", known.clone())
        .then("let", DeadLet)
        .is("(return b)");
    let nested = strict("(case a @arm (Pair p q -> @at (case a (Pair r s -> (Pair s r)))))");
    nested.gives(KnownCase { arm: Some(nested.node("arm")) }, "(case a (Pair p q -> (Pair q p)))");

    strict("@at (case @a a (Pair p q -> (return p)))").faults(known.clone(), UnknownConstructor, "a");
    strict("(bind p:v (force x)) @at (case @p p (_ -> (return x)))").faults(known, UnknownConstructor, "p");
    let inner = "@at (case @a a (False -> (return x)) (True -> (return y)))";
    let elsewhere = strict(&format!("(case a @arm (False -> (return x)) (True -> {inner}))"));
    elsewhere.faults(KnownCase { arm: Some(elsewhere.node("arm")) }, NotEnclosing, "arm");
    for text in [
        format!("(case b (False -> (return x)) @arm (True -> {inner}))"),
        format!("(case a (False -> (return x)) @arm (_ -> {inner}))"),
        format!("(case a (True -> @arm (bind p (Just x) {inner})) (_ -> (return x)))"),
    ] {
        let example = strict(&text);
        example.faults(KnownCase { arm: Some(example.node("arm")) }, UnknownConstructor, "a");
    }
}

#[test]
fn known_case_is_refused() {
    strict("@at (case Nil (Pair p q -> (return p)))").faults(KnownCase { arm: None }, BadArms, "at");
    strict("@at (return Nil)").rejects(KnownCase { arm: None }, Expected("a case"));
    let wild = NodeId(u32::MAX);
    strict("@at (case a (_ -> (return x)))").rejects(KnownCase { arm: Some(wild) }, NotEnclosing(wild));
    let marks = strict("(case a @arm (Box p -> @at (case a @inner (Box q:v -> (Add q q)))))");
    marks.faults(KnownCase { arm: Some(marks.node("arm")) }, WrongKind, "inner");
}

#[test]
fn one_arm_drops_a_case_that_decides_nothing() {
    strict("@let (bind p:v (Just x)) @at (case p (_ -> (return x)))")
        .then("at", OneArm)
        .then("let", DeadLet)
        .is("(return x)");
    strict("@at (case a (Pair p q -> (return q)))").blames(OneArm, StillUsed, "q");
    strict("@at (case a (False -> (return x)) (True -> (return y)))")
        .rejects(OneArm, Expected("a case with one arm"));
    strict("@at (bind p (Act a)) (return x)").rejects(OneArm, Expected("a case"));
}

#[test]
fn absorb_sends_each_tail_to_the_body() {
    strict("@at (bind p (join ((j (point () (force y)))) (case a (False -> (jump j)) (True -> (bind q (Act a)) (return q))))) (Just p)")
        .gives(
            Absorb,
            "(join ((k (point (p) (Just p)))))
             (join ((j (point () (bind r (force y)) (jump k r)))))
             (case a (False -> (jump j)) (True -> (bind q (Act a)) (bind s (return q)) (jump k s)))",
        );
    strict("@at (bind p (force x)) (Just p)").rejects(Absorb, Expected("a bind of a case or join"));
    strict("@at (case a (_ -> (return x)))").rejects(Absorb, Expected("a bind"));
}

#[test]
fn pitfall_07_code_does_not_move_into_a_handler() {
    let handle = "(handle (call! b) (point (e) (return e)))";
    strict(&format!("@at (bind p (case a (_ -> {handle}))) (Raise p)")).gives(
        Absorb,
        &format!("(join ((k (point (p) (Raise p))))) (case a (_ -> (bind q {handle}) (jump k q)))"),
    );
    strict(&format!("@at (bind p {handle}) (Raise p)")).rejects(Absorb, Expected("a bind of a case or join"));
}

/// Otherwise the handler's jump would reach the body, and then return to a second jump to the body.
#[test]
fn pitfall_07_an_effect_is_not_repeated_after_a_handler_that_jumps() {
    strict("@at (bind p (join ((j (point () (return x)))) (handle (call! a) (point (e) (jump @label j))))) (Act b)")
        .faults(Absorb, NotInTailPosition, "label");
}

#[test]
fn contify_makes_join_points() {
    strict("@at (bind f:v (function (p) (v) (Just p))) (case a (False -> (call f x)) (True -> (known f y)))")
        .gives(
            Contify,
            "(join ((f (point (p) (Just p))))) (case a (False -> (jump f x)) (True -> (jump f y)))",
        );
    strict(
        "@at (letrec ((f:v (function (p) (v) (call g p))) (g:v (function (q) (v) (call f q))))) (call f x)",
    )
    .gives(Contify, "(joinrec ((f (point (p) (jump g p))) (g (point (q) (jump f q))))) (jump f x)");
}

#[test]
fn pitfall_07_a_call_under_a_handler_is_not_a_tail_call() {
    strict("@at (bind f:v (function! () (l) (Raise x))) (handle @call (call! f) (point (e) (return e)))")
        .faults(Contify, NotInTailPosition, "call");
}

#[test]
fn contify_is_refused() {
    let f = "@at (bind f:v (function (p) (v) (Just p)))";
    for rest in [
        "(bind r @call (call f x)) (Just r)",
        "(delay @call (call f x))",
        "(function (q) (v) @call (call f q))",
    ] {
        strict(&format!("{f} {rest}")).faults(Contify, NotInTailPosition, "call");
    }
    for rest in ["(return f)", "(call f x y)", "(call a f)"] {
        strict(&format!("{f} {rest}")).blames(Contify, Escapes, "f");
    }
    strict("@at (letrec ((f:v (function (p) (v) (call f p))))) (return x)")
        .rejects(Contify, Expected("a call in the body that leads to each function"));
    strict("@at (letrec ((f:v (function (p) (v) (Just p))) (g:v (function! () (l) (Act a))))) (call f x)")
        .rejects(Contify, Expected("functions of one type"));
    strict("@at (bind t (delay (force x))) (force t)").rejects(Contify, Expected("a function"));
    strict("@at (join ((j (point () (return x)))) (jump j))").rejects(Contify, Expected("a binding"));
    program("@at (letrec ((f:v (function (p) (v) (Just p))))) (call f 1)")
        .rejects(Contify, Expected("a local group"));
}

#[test]
fn last_arm_names_the_one_constructor_left() {
    strict("(case a (Nil -> (return x)) @at (_ -> (return y)))")
        .gives(LastArm, "(case a (Nil -> (return x)) (Cons p q -> (return y)))");
    strict("(case a (Just p -> (return p)) @at (_ -> (return y)))")
        .gives(LastArm, "(case a (Nothing -> (return y)) (Just p -> (return p)))");
    for arms in ["", "(Low -> (return x))", "(False -> (return x)) (True -> (return x))"] {
        strict(&format!("@case (case a {arms} @at (_ -> (return y)))")).faults(LastArm, BadArms, "case");
    }
    strict("(case a (Nil -> (return x)) @at (Cons p q -> (return y)))")
        .rejects(LastArm, Expected("a default arm"));
}
