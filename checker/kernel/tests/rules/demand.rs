use crate::example::{Example, strict};
use purec_certs::{Rule, Signature};
use purecheck::Violation::*;

/// Forces `x` at `@at`. Each signature is a function's name and what it demands, or `!` if it diverges.
fn demand(example: &Example, signatures: &[(&str, &str)]) -> Rule {
    let signature = |&(name, demands): &(&str, &str)| Signature {
        function: example.var(name),
        demands: example.vars(demands.trim_start_matches('!')),
        diverges: demands.starts_with('!'),
    };
    Rule::Demand {
        signatures: signatures.iter().map(signature).collect(),
        forces: vec![(example.node("at"), example.var("x"))],
    }
}

#[track_caller]
fn demands_x(block: &str, signatures: &[(&str, &str)]) {
    let example = strict(&format!("@at {block}"));
    example.gives(demand(&example, signatures), &format!("(bind _:v (force x)) {block}"));
}

#[track_caller]
fn does_not_demand(name: &str, block: &str, signatures: &[(&str, &str)]) {
    let example = strict(&format!("@at {block}"));
    example.blames(demand(&example, signatures), NotDemanded, name);
}

#[test]
fn a_demanded_variable_is_forced_early() {
    for block in [
        "(bind p (force y)) (bind q (force x)) (Act a)",
        "(bind p (call a y)) (bind q (WriteArray a 0w y)) (force x)",
        "(case a (False -> (bind p (force y)) (force x)) (True -> (force x)))",
        "(case a (False -> (Fail a)) (True -> (force x)))",
        "(case a (False -> (force x)) (True -> (bind p (force y)) (Fail a)))",
        "(bind t (delay (force x))) (letrec ((u (Just u)))) (force t)",
        "(bind p (region (bind q (Length a)) (return a))) (region (force x))",
        "(bind p (join ((j (point () (return y)))) (jump j))) (force x)",
    ] {
        demands_x(block, &[]);
    }
}

#[test]
fn signatures_carry_demands_through_calls_and_loops() {
    let even = "(letrec ((f:v (function (n:v p) (v) (case n (False -> (force p)) (True -> (known g p n)))))
                         (g:v (function (q m:v) (v) (known f m q))))) (known f a x)";
    demands_x(even, &[("f", "p"), ("g", "q")]);
    demands_x(
        "(joinrec ((j (point () (case a (False -> (force x)) (True -> (jump j)))))) (jump j))",
        &[("j", "x")],
    );
    demands_x("(letrec ((f:v (function (p) (v) (call f p))))) (call f y)", &[("f", "!")]);
    demands_x("(bind f:v (function! () (l) (bind p (force x)) (Act a))) (call! f)", &[("f", "x")]);
}

#[test]
fn pitfall_05_a_demand_from_one_branch_only() {
    for arms in [
        "(False -> (force x)) (True -> (force y))",
        "(False -> (return y)) (True -> (force x))",
        "(False -> (Fail a)) (True -> (return x))",
        "(False -> (return x)) (True -> (Fail a))",
        "(False -> (force y)) (True -> (Fail a))",
        "(False -> (force x)) (True -> (Raise y))",
    ] {
        does_not_demand("x", &format!("(case a {arms})"), &[]);
    }
    does_not_demand(
        "x",
        "(join ((j (point () (force x)))) (case a (False -> (jump j)) (True -> (return y))))",
        &[("j", "x")],
    );
}

#[test]
fn pitfall_05_a_demand_from_under_a_lambda_constructor_action_or_thunk() {
    for block in [
        "(bind f (function (p) (v) (force x))) (force f)",
        "(bind t (delay (force x))) (Just t)",
        "(bind f (function! () (l) (force x))) (force f)",
        "(delay (force x))",
        "(bind t (delay (Fail a))) (return t)",
        "(bind p (force y)) (delay (force x))",
        "(case a (_ -> (delay (force x))))",
        "(letrec ((t (delay (force x))))) (return t)",
    ] {
        does_not_demand("x", block, &[]);
    }
}

#[test]
fn pitfall_05_a_function_that_returns_a_thunk_does_not_demand_what_the_thunk_does() {
    does_not_demand("p", "(bind f:v (function! (p) (l) (delay (force p)))) (known! f x)", &[("f", "p")]);
    does_not_demand("x", "(join ((j (point () (delay (force x))))) (jump j))", &[("j", "x")]);
    let failing = strict("@at (bind f:v (function! () (l) (delay (Fail a)))) (known! f)");
    failing.blames(demand(&failing, &[("f", "!")]), MayReturn, "f");
}

#[test]
fn pitfall_05_a_demand_from_an_unsaturated_call_or_another_argument() {
    for call in ["(call f x)", "(call f y x)"] {
        does_not_demand("x", &format!("(bind f:v (function (p q) (v) (force p))) {call}"), &[("f", "p")]);
    }
    does_not_demand("x", "(bind f:v (function (p) (v) (force p))) (call f x)", &[]);
}

#[test]
fn pitfall_05_a_recursive_signature_is_derived_again() {
    let looping = |base, call| {
        format!(
            "(letrec ((f:v (function (p q) (v) (case a (False -> {base}) (True -> {call})))))) (call f x y)"
        )
    };
    does_not_demand("p", &looping("(return a)", "(call f p q)"), &[("f", "p")]);
    does_not_demand("p", &looping("(force p)", "(call f q p)"), &[("f", "p")]);
    let returning = strict(&format!("@at {}", looping("(return a)", "(call f p q)")));
    returning.blames(demand(&returning, &[("f", "!")]), MayReturn, "f");
}

#[test]
fn pitfall_06_evaluation_does_not_move_before_an_effect() {
    for effect in [
        "(Act a)",
        "(PutChar 65w)",
        "(Deref a b)",
        "(Raise y)",
        "(call! a)",
        "(handle (return y) (point (e) (return e)))",
        "(case a (False -> (return y)) (True -> (Act a)))",
        "(case a (False -> (Act a)) (True -> (return y)))",
        "(join ((j (point () (Act a)))) (jump j))",
        "(bind q (force y) (Act a))",
        "(bind q (Act a) (force y))",
    ] {
        does_not_demand("x", &format!("(bind p {effect}) (force x)"), &[]);
        does_not_demand("x", &format!("(bind p {effect}) (Fail a)"), &[]);
    }
}

#[test]
fn demand_is_refused() {
    let example = strict(
        "(bind t (Just y)) (bind f:v (function (p) (v) (bind q (force p)) (Fail a))) @at (force @atom x)",
    );
    example.rejects(demand(&example, &[("t", "")]), BadWitness);
    example.rejects(demand(&example, &[("f", ""), ("f", "p")]), BadWitness);
    example.blames(demand(&example, &[("f", "q")]), OutOfScope, "q");
    let force = |at, name| Rule::Demand {
        signatures: Vec::new(),
        forces: vec![(example.node(at), example.var(name))],
    };
    example.blames(force("at", "p"), OutOfScope, "p");
    example.rejects(force("at", "a"), Expected("a lazy variable"));
    example.rejects(force("atom", "x"), Expected("an expression"));
}

#[test]
fn a_signature_must_be_of_a_variable_in_the_program() {
    let function = purec_certs::Var(1000);
    let signatures = vec![Signature { function, demands: Vec::new(), diverges: false }];
    strict("@at (force x)")
        .rejects(Rule::Demand { signatures, forces: Vec::new() }, NoSuchVariable(function));
}

#[test]
fn nothing_moves_across_evaluate_or_into_a_catch() {
    does_not_demand("x", "(Evaluate x)", &[]);
    does_not_demand("x", "(bind _:v (Evaluate y)) (force x)", &[]);
    does_not_demand("x", "(catch (force x))", &[]);
    does_not_demand("x", "(bind _:v (catch (return y))) (force x)", &[]);
    demands_x("(case a (False -> (Throw y)) (True -> (force x)))", &[]);
}

#[test]
fn a_write_that_a_handler_could_read_is_a_visible_effect() {
    let write = "@at (bind _:v (WriteArray a 0w y)) (force x)";
    let action = format!("(bind f:v (function! () (l) {write}))");
    for exposed in [
        format!("(catch {write})"),
        format!("{action} (catch (known! f))"),
        format!("{action} (bind p:v (Box f)) (catch (call! b))"),
    ] {
        let example = strict(&exposed);
        example.blames(demand(&example, &[]), NotDemanded, "x");
    }
    for hidden in [
        write.to_string(),
        format!("(catch (region {write}))"),
        format!("{action} (bind _ (known! f)) (catch (call! b))"),
    ] {
        let example = strict(&hidden);
        example.gives(demand(&example, &[]), &hidden.replace("@at", "(bind _:v (force x))"));
    }
}
