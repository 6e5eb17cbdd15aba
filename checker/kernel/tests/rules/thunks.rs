use crate::example::{Example, strict};
use purec_certs::Rule::{self, Evaluated, ForceOnce, ForceValue, Forced, Strengthen, TryFirst, Undelay};
use purec_certs::{ConstructorId, Kind, Var};
use purecheck::Violation::*;

#[test]
fn undelay_builds_a_value_at_once() {
    strict("@at (delay (Just x))").gives(Undelay, "(Just x)");
    strict("@at (delay (function (p) (v) (force p)))").gives(Undelay, "(function (p) (v) (force p))");
    strict("@at (region (Just x))").rejects(Undelay, Expected("a delay"));
}

#[test]
fn pitfall_08_a_thunk_with_work_stays_a_thunk() {
    for body in ["(force x)", "(Mul a a)", "(bind p (force x) (function (q) (v) (force q)))"] {
        strict(&format!("@at (delay {body})")).rejects(Undelay, NotCheap);
    }
}

#[test]
fn evaluated_marks_a_variable() {
    let f = "(bind f:v (function! (q) (v) (force q)))";
    for rhs in [
        "(Just x)",
        "(function (r) (v) (force r))",
        "(force x)",
        "(region (force x))",
        "(Add a b)",
        "(call a x)",
        "(known! f x)",
        "(join ((j (point () (return a)))) (case b (False -> (jump j)) (True -> (Raise x))))",
    ] {
        strict(&format!("{f} (bind p @at {rhs}) (return p)"))
            .gives(Evaluated, &format!("{f} (bind p:v {rhs}) (return p)"));
    }
    let lazy = Expected("the right-hand side of a lazy variable");
    strict("(bind p:w @at (WordAdd 1w 1w)) (return x)").rejects(Evaluated, lazy);
    strict("(bind (p q) @at (return a x)) (return q)").rejects(Evaluated, lazy);
    strict("(bind p (return x)) @at (return a)").rejects(Evaluated, lazy);
}

#[test]
fn pitfall_08_what_may_be_a_thunk_is_not_marked() {
    for rhs in [
        "@thunk (delay (force x))",
        "@thunk (return x)",
        "@thunk (Deref a b)",
        "@thunk (call! a)",
        "@thunk (known! f x)",
        "@thunk (handle (return a) (point (e) (return e)))",
        "(case a (False -> (return a)) (True -> @thunk (return x)))",
        "(join ((j (point () @thunk (return x)))) (jump j))",
    ] {
        strict(&format!("(bind f:v (function! (q) (l) (return q))) (bind p @at {rhs}) (return p)")).faults(
            Evaluated,
            NotEvaluated,
            "thunk",
        );
    }
}

#[test]
fn pitfall_08_a_variable_is_not_evaluated_because_it_was_forced() {
    strict("@at (force a)").gives(ForceValue, "(return a)");
    let forced = strict("(bind p:v (force x)) @at (force @x x)");
    forced.faults(ForceValue, NotEvaluated, "x");
    forced.then("x", Forced { value: forced.var("p") }).gives(ForceValue, "(bind p:v (force x)) (return p)");
    strict("@at (Just a)").rejects(ForceValue, Expected("a force"));
}

#[test]
fn forced_is_refused() {
    let refused = |text, violation: fn(&Example) -> _| {
        let example = strict(text);
        example.rejects(Forced { value: example.var("p") }, violation(&example));
    };
    refused("(bind p:v (force y)) (return @at x)", |it| NotTheSame(it.var("p")));
    refused("(bind p:v (Just x)) (return @at x)", |it| NotTheSame(it.var("p")));
    refused("(bind p:v (force @at x)) (return p)", |it| OutOfScope(it.var("p")));
    refused("(bind p (force a)) (Add @at a a)", |_| Expected("a lazy variable"));
    refused("(bind p (force x)) (return @at 1)", |_| Expected("a variable"));
}

#[test]
fn force_once_moves_a_thunk_to_its_force() {
    strict("(bind t (delay (Mul a a))) (bind p (Act b)) (delay @at (force t))")
        .gives(ForceOnce, "(bind p (Act b)) (delay (Mul a a))");
    strict("(letrec ((t (delay @at (force t))))) (return x)").blames(ForceOnce, Recursive, "t");
    strict("(bind t (Just x)) @at (force t)").rejects(ForceOnce, Expected("the force of a delay"));
    strict("(bind t (delay (Mul a a))) @at (return t)").rejects(ForceOnce, Expected("a force"));
}

#[test]
fn pitfall_14_a_shared_thunk_runs_once() {
    let t = "(bind t (delay (Mul a a)))";
    strict(&format!("{t} (bind p @at (force t)) (force t)")).blames(ForceOnce, UsedAgain, "t");
    for rest in [
        "(function (p) (v) @at (force t))",
        "(joinrec ((j (point () (bind p @at (force t)) (jump j)))) (jump j))",
    ] {
        strict(&format!("{t} {rest}")).blames(ForceOnce, UnderLambda, "t");
    }
}

#[test]
fn try_first_marks_a_thunk() {
    strict("@at (delay (Add a 1))").gives(TryFirst, "(try-delay (Add a 1))");
    strict("@at (region (Add a 1))").rejects(TryFirst, Expected("a delay"));
}

fn strengthen(example: &Example, variables: &str) -> Rule {
    Strengthen { variables: example.vars(variables), results: Vec::new(), fields: Vec::new() }
}

#[test]
fn strengthen_marks_parameters_results_and_fields() {
    let example = strict("@at (bind f:v (function! (p) (l) (Just p))) (known! f a)");
    let just = example.parsed.constructor("Just");
    let rule = Strengthen {
        variables: example.vars("p"),
        results: vec![(example.var("f"), 0)],
        fields: vec![(just, 0)],
    };
    let after = example.then("at", rule);
    after.is("(bind f:v (function! (p:v) (v) (Just p))) (known! f a)");
    assert_eq!(after.current().constructor(just).fields, [Kind::Value]);
}

#[test]
fn pitfall_08_a_mark_that_a_call_or_an_escape_breaks() {
    let f = "@at (bind f:v (function (p) (v) (Just p)))";
    let broken = strict(&format!("{f} (bind q (known f a)) (known f @thunk x)"));
    broken.faults(strengthen(&broken, "p"), WrongKind, "thunk");
    for rest in ["(return f)", "(call f a)"] {
        let escaping = strict(&format!("{f} {rest}"));
        escaping.blames(strengthen(&escaping, "p"), Escapes, "f");
    }
    for text in [
        "@at (function (p) (v) (Just p))",
        "(bind f (case a (_ -> @at (function (p) (v) (Just p))))) (return f)",
        "(bind f:v (handle @at (function (p) (v) (Just p)) (point (e) (Raise e)))) (call f x)",
    ] {
        let nameless = strict(text);
        nameless.faults(strengthen(&nameless, "p"), WrongKind, "at");
    }
    let field = strict("@at (Just @thunk x)");
    let fields = vec![(field.parsed.constructor("Just"), 0)];
    field.faults(Strengthen { variables: Vec::new(), results: Vec::new(), fields }, WrongKind, "thunk");
    let result = strict("@at (return @thunk x)");
    let results = vec![(result.var("main"), 0)];
    result.faults(Strengthen { variables: Vec::new(), results, fields: Vec::new() }, WrongKind, "thunk");
}

#[test]
fn strengthen_marks_only_what_is_lazy() {
    let example = strict("@at (bind f:v (function (p:w) (w) (return p))) (bind t (Just x)) (return x)");
    let refused =
        |variables, results, fields| example.rejects(Strengthen { variables, results, fields }, BadWitness);
    for var in [example.var("p"), Var(99)] {
        refused(vec![var], vec![], vec![]);
    }
    for (name, index) in [("f", 0), ("f", 1), ("t", 0)] {
        refused(vec![], vec![(example.var(name), index)], vec![]);
    }
    let unknown = ConstructorId { data_type: 99, tag: 0 };
    for field in [(ConstructorId::WORD, 0), (ConstructorId::CONS, 2), (unknown, 0)] {
        refused(vec![], vec![], vec![field]);
    }
    let results = vec![(Var(99), 0)];
    example.rejects(Strengthen { variables: vec![], results, fields: vec![] }, NoSuchVariable(Var(99)));
}
