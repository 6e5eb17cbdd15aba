use crate::example::{Example, program, strict};
use purec_certs::Rule::{self, Distribute, Flatten, Lift, Sink};
use purecheck::Violation::*;

fn lift(example: &Example) -> Rule {
    Lift { over: example.node("over") }
}

fn sink(example: &Example) -> Rule {
    Sink { to: example.node("to") }
}

#[test]
fn flatten_keeps_the_order() {
    strict("@at (bind p (bind q (Act a) (Act b))) (Act c)")
        .gives(Flatten, "(bind q (Act a)) (bind p (Act b)) (Act c)");
    strict("@at (bind p (letrec ((q (Just q))) (force q))) (Just p)")
        .gives(Flatten, "(letrec ((q (Just q)))) (bind p (force q)) (Just p)");
    strict("@at (letrec ((p (Just p))) (return p))").rejects(Flatten, Expected("a bind"));
}

#[test]
fn pitfall_07_code_does_not_move_out_of_a_handler_or_region() {
    strict("@at (bind p (handle (bind q (Raise x) (return q)) (point (e) (return e)))) (return p)")
        .rejects(Flatten, Expected("a binding"));
    strict("@at (bind p (region (bind q:v (NewArray 1w x)) (Freeze q))) (return p)")
        .rejects(Flatten, Expected("a binding"));
    let handled = strict("@over (handle @at (bind q (Deref a b) (return q)) (point (e) (return e)))");
    handled.rejects(lift(&handled), NotCheap);
}

#[test]
fn lift_moves_cheap_work_out() {
    let example = strict("@over (delay (bind p:v (Add b c)) @at (bind q:v (StringLength a)) (Pair p q))");
    example.gives(lift(&example), "(bind q:v (StringLength a)) (delay (bind p:v (Add b c)) (Pair p q))");
    let group = strict(
        "@over (letrec ((f:v (function (p) (v) @at (letrec ((q (Pair f q))) (Pair p q))))) (return f))",
    );
    group.gives(lift(&group), "(letrec ((f:v (function (p) (v) (Pair p q))) (q (Pair f q))) (return f))");
    let around = strict("@over (letrec ((t (delay @at (bind q:v (StringLength a) (Just q))))) (return t))");
    around.gives(lift(&around), "(bind q:v (StringLength a)) (letrec ((t (delay (Just q)))) (return t))");
}

#[test]
fn pitfall_08_what_may_not_finish_is_not_done_early() {
    for rhs in ["(force x)", "(call a x)", "(IndexArray a 0w)", "(Fail a)", "(region (force x))"] {
        let example = strict(&format!("@over (delay @at (bind p {rhs}) (Just p))"));
        example.rejects(lift(&example), NotCheap);
    }
    let division = strict("@over (delay @at (bind p:w (WordQuot 1w 0w)) (BoxedWord p))");
    division.rejects(lift(&division), NotCheap);
}

#[test]
fn pitfall_14_large_arithmetic_is_not_done_early() {
    let example = strict("@over (delay @at (bind p (Mul a a)) (Just p))");
    example.rejects(lift(&example), NotCheap);
}

#[test]
fn pitfall_01_no_use_leaves_the_scope_of_its_binder() {
    let up = strict("@over (bind p:v (force x)) @at (bind q (Just p)) (return q)");
    up.blames(lift(&up), OutOfScope, "p");
    let group = strict("@over (letrec ((p:v (Just p)))) @at (bind q (StringLength p)) (return q)");
    group.blames(lift(&group), OutOfScope, "p");
    let down = strict("@at (bind p (Just x)) (case a (False -> @to (return p)) (True -> (Just p)))");
    down.blames(sink(&down), OutOfScope, "p");
}

#[test]
fn lift_is_refused() {
    let beside = strict("(bind p @over (force x)) @at (bind q (Just x)) (return q)");
    beside.faults(lift(&beside), NotEnclosing, "over");
    beside.faults(Lift { over: beside.node("at") }, NotEnclosing, "at");
    let arm = strict("(case a @over (_ -> @at (bind q (Just x)) (return q)))");
    arm.rejects(lift(&arm), Expected("an expression"));
    let global = program("@over (letrec ()) @at (bind q (StringLength \"\")) (return q)");
    global.rejects(lift(&global), Expected("an expression"));
    global.rejects_at(global.node("over"), lift(&global), Expected("a local group"));
    let join = strict("@over (bind p (Act a)) @at (join ((j (point () (return x)))) (jump j))");
    join.rejects(lift(&join), Expected("a binding"));
}

#[test]
fn sink_moves_a_binding_in() {
    let arm = strict("@at (bind p (Mul a a)) (case b (False -> @to (Just p)) (True -> (return x)))");
    arm.gives(sink(&arm), "(case b (False -> (bind p (Mul a a)) (Just p)) (True -> (return x)))");
    let next = strict("@at (bind p:v (Act a)) (bind q @to (Act p)) (return q)");
    next.gives(sink(&next), "(bind q (bind p:v (Act a) (Act p))) (return q)");
    let value = strict("@at (bind p (Just x)) (function (q) (v) @to (Pair p q))");
    value.gives(sink(&value), "(function (q) (v) (bind p (Just x)) (Pair p q))");
    let once = strict("@at (bind p (Mul a a)) (joinrec ((j (point (q) (jump j q)))) @to (jump j p))");
    once.gives(sink(&once), "(joinrec ((j (point (q) (jump j q)))) (bind p (Mul a a)) (jump j p))");
}

#[test]
fn pitfall_14_work_does_not_sink_into_a_function_or_loop() {
    for rhs in ["(Mul a a)", "(delay (force x))"] {
        for rest in [
            "(function (q) (v) @to (Just p))",
            "(function! () (l) @to (Just p))",
            "(joinrec ((j (point (q) @to (jump j p)))) (jump j x))",
        ] {
            let example = strict(&format!("@at (bind p {rhs}) {rest}"));
            example.blames(sink(&example), UnderLambda, "p");
        }
    }
}

#[test]
fn pitfall_07_effects_are_not_reordered() {
    for text in [
        "@at (bind p (Act a)) (bind q (Act b)) @to (return p)",
        "@at (bind p (Deref a b)) (bind q (Update a b x)) @to (return p)",
        "@at (bind p (force x)) (bind q (Act b)) @to (return p)",
        "@at (bind p (Raise x)) (handle @to (return p) (point (e) (return e)))",
        "@at (bind p (Act a)) (bind q (case b (False -> @to (return p)) (True -> (return x)))) (return q)",
    ] {
        let example = strict(text);
        example.rejects(sink(&example), NotDroppable);
    }
}

#[test]
fn sink_is_refused() {
    for text in
        ["@at (bind p (Just x)) @to (return p)", "@to (bind q (Act a)) @at (bind p (Just x)) (return q)"]
    {
        let example = strict(text);
        example.faults(sink(&example), NotEnclosing, "at");
    }
    let atom = strict("@at (bind p (Just x)) (return @to p)");
    atom.rejects(sink(&atom), Expected("an expression"));
}

#[test]
fn distribute_builds_a_value_in_each_arm_that_uses_it() {
    strict("@at (bind t (delay (force x))) (case a (Low -> (Pair t t)) (Middle -> (return y)) (High -> (force t)))").gives(
        Distribute,
        "(case a (Low -> (bind t (delay (force x))) (Pair t t)) (Middle -> (return y)) (High -> (bind u (delay (force x))) (force u)))",
    );
}

#[test]
fn distribute_is_refused() {
    strict("@at (bind t:v (Just x)) (case t (_ -> (return t)))").blames(Distribute, StillUsed, "t");
    strict("@at (bind t (Act a)) (case a (_ -> (return x)))")
        .rejects(Distribute, Expected("a bind of a constructor or delay"));
    strict("@at (bind t (Just x)) (Pair t t)").rejects(Distribute, Expected("a bind whose body is a case"));
    strict("@at (letrec ((t (Just t))) (case a (_ -> (return t))))").rejects(Distribute, Expected("a bind"));
}

/// In each, `a` need be a string only once the context has been passed.
#[test]
fn what_could_get_stuck_stays_behind_its_guard() {
    for rhs in ["(StringLength a)", "(delay (StringLength a))"] {
        for context in [
            "(case b (False -> HOLE) (True -> (return c)))",
            "(case b (Unit -> HOLE))",
            "(bind evidence (force x)) HOLE",
            "(bind evidence (call b x)) HOLE",
            "(bind f:v (function (p) (v) HOLE)) (return f)",
        ] {
            let example = strict(&format!(
                "@over {}",
                context.replace("HOLE", &format!("@at (bind q {rhs}) (Just q)"))
            ));
            example.rejects(lift(&example), MayGetStuck);
        }
    }
    let inert =
        strict("(bind n:w (return 1w)) @over (case b (Unit -> @at (bind q:w (WordAdd n n)) (BoxedWord q)))");
    inert.gives(
        lift(&inert),
        "(bind n:w (return 1w)) (bind q:w (WordAdd n n)) (case b (Unit -> (BoxedWord q)))",
    );
}

/// In each, `a` need have the right sort only if the call returns.
#[test]
fn a_guard_does_not_sink_past_what_could_get_stuck() {
    for rest in [
        "(bind q:v (StringLength a)) @to (return p)",
        "(bind q (delay (Add a 1))) @to (return p)",
        "(letrec ((q (delay (Add a 1))))) @to (return p)",
        "(bind q (call a x)) @to (return p)",
        "(case a (Pair q r -> @to (return p)))",
        "(letrec ((q:v (function (r) (v) @to (force p))))) (return q)",
    ] {
        let example = strict(&format!("@at (bind p (call b x)) {rest}"));
        let violation = if rest.contains("function") { UnderLambda(example.var("p")) } else { NotDroppable };
        example.rejects(sink(&example), violation);
    }
    let safe = "(bind q (force y)) (bind n:w (WordQuot 1w 0w)) (letrec ((r (Just r))))";
    let example = strict(&format!("@at (bind p (call b x)) {safe} @to (return p)"));
    example.gives(sink(&example), &format!("{safe} (bind p (call b x)) (return p)"));
}

#[test]
fn a_near_lift_keeps_its_scope() {
    for text in [
        "@over (bind p:v (force x)) @at (bind q (Just p)) (return q)",
        "@over (case a (Just p -> @at (bind q (Just p)) (return q)) (_ -> (return x)))",
        "@over (bind r (function (p) (v) @at (bind q:v (Just p)) (return q))) (return r)",
    ] {
        let example = strict(text);
        example.blames(Rule::Lift { over: example.node("over") }, OutOfScope, "p");
    }
}
