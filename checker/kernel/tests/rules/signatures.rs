use crate::example::{Example, strict};
use purec_certs::Rule::{self, AddParameter, DropParameter, Outline, SplitParameter};
use purec_certs::Var;
use purecheck::Violation::*;

fn outline(example: &Example, parameters: &str) -> Rule {
    Outline { owner: example.var("f"), parameters: example.vars(parameters) }
}

#[test]
fn outline_makes_a_function_of_a_tail() {
    let plain = strict("(bind f:v (function (p) (v) (bind q:v (force p)) @at (Add q a))) (return f)");
    plain.gives(
        outline(&plain, "q"),
        "(bind g:v (function (r:v) (v) (Add r a))) (bind f:v (function (p) (v) (bind q:v (force p)) (known g q))) (return f)",
    );
    let group = strict("(letrec ((f:v (function (p) (v) @at (call f p))))) (return f)");
    group.gives(
        outline(&group, "p"),
        "(letrec ((f:v (function (p) (v) (known g p))) (g:v (function (q) (v) (call f q))))) (return f)",
    );
    let point = strict("(joinrec ((f (point (p) @at (jump f p))))) (jump f x)");
    point.gives(
        outline(&point, "p"),
        "(joinrec ((f (point (p) (jump g p))) (g (point (q) (jump f q))))) (jump f x)",
    );
}

#[test]
fn outline_is_refused() {
    let example = strict(
        "(bind t (Just x))
         (bind f:v (function (p) (v)
           (bind h:v (function (r) (v) (force r)))
           (bind q:v @early (force p))
           @at (call h @atom q)))
         (bind s (Just x)) (return f)",
    );
    example.blames(outline(&example, "q"), OutOfScope, "h");
    example.blames(outline(&example, "h q"), Escapes, "h");
    example.blames(outline(&example, "s"), OutOfScope, "s");
    example.rejects_at(
        example.node("early"),
        outline(&example, "p"),
        NotInTailPosition(example.node("early")),
    );
    example.rejects_at(example.node("atom"), outline(&example, "q"), Expected("an expression"));
    let owned_by = |owner| Outline { owner, parameters: Vec::new() };
    example.faults(owned_by(example.var("main")), NotInTailPosition, "at");
    example.rejects(owned_by(example.var("t")), Expected("a function"));
    example.rejects(owned_by(Var(99)), NoSuchVariable(Var(99)));
}

#[test]
fn drop_parameter_removes_what_is_unused_or_constant() {
    let drop = DropParameter { index: 1 };
    strict("(letrec ((f:v @at (function (p q) (v) (call f p q))))) (bind r (call f x x)) (call f r y)")
        .gives(
            drop.clone(),
            "(letrec ((f:v (function (p) (v) (known f p))))) (bind r (known f x)) (known f r)",
        );
    strict("(joinrec ((j @at (point (p q) (bind r (Pair p q)) (jump j r q))))) (jump j x y)")
        .gives(drop, "(joinrec ((j (point (p) (bind r (Pair p y)) (jump j r))))) (jump j x)");
}

#[test]
fn pitfall_04_a_dropped_parameter_is_constant() {
    let looping = |again, first| {
        strict(&format!("(joinrec ((j @at (point (p q) (bind r (Pair p q)) {again})))) {first}"))
    };
    let drop = DropParameter { index: 1 };
    looping("(jump j q p)", "(jump j x y)").blames(drop.clone(), NotConstant, "q");
    looping("(jump j p x)", "(jump j x y)").blames(drop.clone(), NotConstant, "q");
    looping("(jump j p q)", "(return x)").blames(drop.clone(), NotConstant, "q");
    looping("(jump j p q)", "(bind s (Just x)) (jump j x s)").blames(drop, OutOfScope, "s");
}

#[test]
fn a_signature_changes_only_with_all_its_calls() {
    let escaping =
        strict("@bind (bind f:v @at (function (p) (v) @pair (Pair x y))) (bind r (call f x)) (return f)");
    let result = Rule::Unbox {
        variables: Vec::new(),
        results: vec![(escaping.var("f"), 0, escaping.constructor("Pair"))],
    };
    for rule in [DropParameter { index: 0 }, SplitParameter { index: 0 }, result] {
        escaping.blames(rule, Escapes, "f");
    }
    escaping.rejects_at(
        escaping.node("bind"),
        AddParameter { variable: escaping.var("x") },
        Escapes(escaping.var("f")),
    );
    let drop = DropParameter { index: 1 };
    strict("(bind f:v @at (function (p q) (v) (force p))) (call f x)").blames(drop.clone(), Escapes, "f");
    strict("(bind f:v @at (function (p) (v) (force p))) (call f x)").rejects(drop.clone(), BadWitness);
    strict("(handle (call! a) @at (point (e) (return x)))")
        .rejects(drop.clone(), Expected("a named function"));
    strict("(bind t @at (bind (p q) (return x y) (return x))) (return x)")
        .rejects(drop, Expected("a function"));
}

#[test]
fn split_parameter_passes_the_fields() {
    strict("(joinrec ((j @at (point (n p:v) (jump j p p))))) (bind s:v (Pair x 1)) (jump j y s)").gives(
        SplitParameter { index: 1 },
        "(joinrec ((j (point (n q r) (bind p:v (Pair q r)) (jump j p q r))))) (bind s:v (Pair x 1)) (jump j y x 1)",
    );
}

#[test]
fn split_parameter_is_refused() {
    let passing = |first, second| {
        strict(&format!(
            "(join ((j @at (point (p) (return p))))) (bind s (Just x)) (bind t (Cons x y))
             (case a (False -> (jump j {first})) (True -> (jump j @second {second})))"
        ))
    };
    let split = SplitParameter { index: 0 };
    for (first, second) in [("s", "Nothing"), ("s", "t"), ("Nothing", "Nothing"), ("x", "y")] {
        passing(first, second).blames(split.clone(), NotConstant, "p");
    }
    passing("s", "x").faults(split, UnknownConstructor, "second");
}

#[test]
fn add_parameter_lifts_a_variable() {
    let example = strict(
        "@at (letrec ((f:v (function (p) (v) (call g x))) (g:v (function (q) (v) (call f q))))) (call f y)",
    );
    example.gives(
        AddParameter { variable: example.var("x") },
        "(letrec ((f:v (function (p r) (v) (known g r r))) (g:v (function (q s) (v) (known f q s))))) (known f y x)",
    );
}

#[test]
fn add_parameter_is_refused() {
    let example = strict(
        "(bind g:v (function (q) (v) (force q))) @at (bind f:v (function (p) (v) (known g p))) @call (call f y)",
    );
    example.blames(AddParameter { variable: example.var("g") }, Escapes, "g");
    example.blames(AddParameter { variable: example.var("p") }, OutOfScope, "p");
    example.rejects_at(
        example.node("call"),
        AddParameter { variable: example.var("x") },
        Expected("a binding"),
    );
    for text in ["@at (bind () (return)) (return x)", "@at (bind t (delay (force x))) (return y)"] {
        let example = strict(text);
        example.rejects(AddParameter { variable: example.var("x") }, Expected("a function"));
    }
}

#[test]
fn pitfall_01_a_dropped_parameter_is_out_of_scope() {
    let example = strict("(bind f:v @f (function (p q) (v) @at (force q))) (known f x y)");
    example.then("f", DropParameter { index: 0 }).blames(outline(&example, "p q"), OutOfScope, "p");
}
