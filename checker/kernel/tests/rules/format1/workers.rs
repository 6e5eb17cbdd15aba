use super::strict;
use crate::example::Example;
use purec_certs::Rule::{self, Fold, Fuse, KnownCase, Lift, Worker};
use purec_certs::{NodeId, Op, Signature, Var};
use purecheck::Violation::*;

/// A worker, just made.
struct Made {
    example: Example,
    worker: Var,
    group: NodeId,
    code: NodeId,
}

#[track_caller]
fn worker(example: &Example, fixed: &[bool], applied: bool) -> Made {
    worker_at(example, "at", fixed, applied)
}

#[track_caller]
fn worker_at(example: &Example, label: &str, fixed: &[bool], applied: bool) -> Made {
    let example = example.then(label, Worker { fixed: fixed.to_vec(), applied });
    let program = example.current();
    let group = NodeId(program.nodes.len() as u32 - 1);
    Made { worker: program[group].binders[0], code: program[group].children[1], group, example }
}

impl Made {
    fn fold(&self) -> Rule {
        Fold { worker: self.worker }
    }

    /// The last node of the worker's code whose operator passes the test.
    fn find(&self, test: impl Fn(&Op) -> bool) -> NodeId {
        let program = self.example.current();
        (self.code.0..self.group.0).map(NodeId).rfind(|&id| test(&program[id].op)).unwrap()
    }
}

const LOOP: &str = "(letrec ((f:v (function (k p) (v) (call f k k)))))";

#[test]
fn a_worker_fixes_an_argument_and_calls_itself() {
    let made = worker(&strict(&format!("{LOOP} @at (call f x y)")), &[true, false], false);
    let inner = made.find(|op| matches!(op, Op::Call { .. }));
    let folded = made.example.then("at", made.fold()).then_at(inner, made.fold());
    folded.is(&format!("{LOOP} (letrec ((w:v (function (q) (v) (known w x))))) (known w y)"));
}

#[test]
fn pitfall_03_a_worker_takes_more_arguments_and_leaves_the_function() {
    let f = "(bind f:v (function (p) (v) (force p)))";
    let made = worker(&strict(&format!("{f} (bind g:v (call f x)) @at (call g y a)")), &[false], true);
    made.example.gives(
        made.fold(),
        &format!(
            "{f} (letrec ((w:v (function (q r s) (v) (bind h:v (force q)) (call h r s))))) (known w x y a)"
        ),
    );
    let made = worker(&strict(&format!("{f} (bind g:v (call f x)) @at (call! g)")), &[true], true);
    made.example.gives(
        made.fold(),
        &format!("{f} (letrec ((w:v (function! () (l) (bind h:v (force x)) (call! h))))) (known! w)"),
    );
}

#[test]
fn worker_is_refused() {
    let rule = |fixed: &[bool], applied| Worker { fixed: fixed.to_vec(), applied };
    strict(&format!("{LOOP} @at (call f x y)")).rejects(rule(&[true], false), BadWitness);
    strict(&format!("{LOOP} @at (call f x)")).faults(rule(&[true, false], false), WrongCall, "at");
    strict("@at (call a x)").rejects(rule(&[true], false), Expected("a variable with a definition"));
    strict("(join ((j (point (p) (return p))))) @at (jump j x)")
        .rejects(rule(&[true], false), Expected("a call"));
    strict(&format!("{LOOP} (bind g:v (call f x y)) (bind r (Act a)) @at (call! g)")).blames(
        rule(&[false, false], true),
        CrossesEffect,
        "g",
    );
}

#[test]
fn pitfall_04_only_a_call_with_the_fixed_arguments_is_folded() {
    let swapping = strict("(letrec ((f:v (function (k p) (v) (call f p k))))) @at (call f x y)");
    let made = worker(&swapping, &[true, false], false);
    let inner = made.find(|op| matches!(op, Op::Call { .. }));
    made.example.rejects_at(inner, made.fold(), NotConstant(swapping.var("f")));
}

#[test]
fn fold_is_refused() {
    let example = strict(&format!(
        "{LOOP} (bind h:v (function (q r) (v) (force q)))
         @over (bind g:v (call f x y)) (bind s @at (call g x))
         (bind g1:v (call f x y)) (bind _ @more (call g1 x y))
         (bind g2:v (call f x y)) (bind _ @run (call! g2))
         (bind g3:v @other (call h x y)) (bind _ @of_other (call g3 x))
         (bind g4:v @partial (call f x)) @of_partial (call g4 x)"
    ));
    let made = worker(&example, &[false, false], true);
    made.example.rejects_at(example.node("more"), made.fold(), OutOfScope(made.worker));
    made.example.rejects(Fold { worker: example.var("h") }, Expected("an open worker"));
    let lifted = made.example.then_at(made.group, Lift { over: example.node("over") });
    for (at, blamed) in [("more", "more"), ("run", "run"), ("of_other", "other"), ("of_partial", "partial")] {
        lifted.rejects_at(example.node(at), made.fold(), WrongCall(example.node(blamed)));
    }
}

#[test]
fn a_function_and_its_worker_are_opaque() {
    let example =
        strict("(letrec ((f:v @f (function (k) (v) (function (p) (v) (call f k)))))) @at (call f x)");
    let made = worker(&example, &[false], false);
    let (f, open) = (example.var("f"), &made.example);
    open.rejects(Rule::Unfold, Opaque(f));
    open.then("at", made.fold()).rejects(Rule::Unfold, Opaque(made.worker));
    open.rejects_at(example.node("f"), Rule::MergeFunctions, Opaque(f));
    open.rejects_at(example.node("f"), Rule::DropParameter { index: 0 }, Opaque(f));
    open.rejects(
        Rule::Strengthen { variables: Vec::new(), results: Vec::new(), fields: Vec::new() },
        Opaque(f),
    );
    let signatures = vec![Signature { function: f, demands: Vec::new(), diverges: false }];
    open.rejects(Rule::Demand { signatures, forces: Vec::new() }, Opaque(f));
}

/// The worker returns 1, since `a` is `False` where it was made. A call in the other arm must return 2.
#[test]
fn a_worker_that_relies_on_an_arm_is_not_called_from_another() {
    let example = strict(
        "(bind f:v (function (p) (v) (case a (False -> (return 1)) (True -> (return 2)))))
         @over (case a @arm (False -> @at (call f x)) (True -> @elsewhere (call f x)))",
    );
    let made = worker(&example, &[false], false);
    let lift = Lift { over: example.node("over") };
    made.example.then_at(made.group, lift.clone()).then("elsewhere", made.fold());
    let reduced =
        made.example.then_at(made.find(|op| *op == Op::Case), KnownCase { arm: Some(example.node("arm")) });
    reduced.then("at", made.fold());
    reduced.then_at(made.group, lift).rejects_at(
        example.node("elsewhere"),
        made.fold(),
        Expected("an open worker"),
    );
}

/// In each example the `@at` call comes after work that fails unless the call's own work succeeds.
/// A worker that leaves that work out must not be called from `@elsewhere`.
#[test]
fn pitfall_08_a_worker_that_relies_on_earlier_work_is_not_called_without_it() {
    let forced = |example: &Example| Rule::Forced { value: example.var("r") };
    let reuse = |example: &Example| Rule::Reuse { earlier: example.var("r") };
    type Case = (&'static str, &'static str, fn(&Op) -> bool, fn(&Example) -> Rule);
    let cases: [Case; 2] = [
        ("v", "(force x)", |op| matches!(op, Op::Var(_)), forced),
        ("w", "(IndexWord b 0w)", |op| matches!(op, Op::Primitive(_)), reuse),
    ];
    for (kind, work, is_place, rule) in cases {
        let example = strict(&format!(
            "(bind f:v (function (p) (v) (bind _:{kind} {work}) (return 1)))
             @over (case a (False -> (bind r:{kind} {work}) @at (call f y)) (True -> @elsewhere (call f y)))"
        ));
        let made = worker(&example, &[false], false);
        let mut reduced = made.example.then_at(made.find(is_place), rule(&example));
        let binding = made.find(|op| *op == Op::Bind);
        let rhs = reduced.current()[binding].children[1];
        if kind == "v" {
            reduced = reduced.then_at(rhs, Rule::ForceValue);
        }
        let lifted =
            reduced.then_at(binding, Rule::DeadLet).then_at(made.group, Lift { over: example.node("over") });
        lifted.rejects_at(example.node("elsewhere"), made.fold(), Expected("an open worker"));
    }
}

#[test]
fn a_worker_that_relies_on_an_arm_through_another_is_not_called_from_outside() {
    let example = strict(
        "(bind f:v (function (p) (v) (case a (False -> (return 1)) (True -> (return 2)))))
         (bind g:v (function (q) (v) (call f q)))
         @over (case a @arm (False -> @first (bind r:v @at (call f x)) @second (call g x))
                       (True -> @elsewhere (call g x)))",
    );
    let inner = worker(&example, &[false], false);
    let lift = |label| Lift { over: example.node(label) };
    let reduced = inner
        .example
        .then("first", Rule::Flatten)
        .then_at(inner.find(|op| *op == Op::Case), KnownCase { arm: Some(example.node("arm")) });
    let outer = worker_at(&reduced, "second", &[false], false);
    let folded = outer.example.then_at(outer.find(|op| matches!(op, Op::Call { .. })), inner.fold());
    let lifted = folded.then_at(inner.group, lift("over")).then_at(outer.group, lift("over"));
    lifted.rejects_at(example.node("elsewhere"), outer.fold(), Expected("an open worker"));
}

const STAGES: &str =
    "(letrec ((f:v (function (p) (v) (known f p))) (k:v @k (function! (n:w q:v) (l) (Just q)))))";

#[test]
fn fuse_makes_one_function_of_a_producer_and_a_consumer() {
    let example = strict(&format!("{STAGES} (bind r:v (known f x)) @at (known! k 1w r)"));
    let fused = example.then("at", Fuse { argument: 1 });
    fused.is(&format!(
        "{STAGES} (letrec ((g:v (function (s) (v) (known g s)))
                           (w:v (function! (t m:w) (l) (bind u:v (known g t)) (known! k m u))))) (known! w x 1w)"
    ));
    fused.rejects_at(example.node("k"), Rule::DropParameter { index: 0 }, Opaque(example.var("k")));
}

#[test]
fn fuse_is_refused() {
    let refused = |rest: &str, argument, violation: fn(&Example) -> _| {
        let example = strict(&format!("{STAGES} {rest}"));
        example.rejects(Fuse { argument }, violation(&example));
    };
    refused("(bind r:v (known f x)) @at (known! k 1w r)", 2, |_| BadWitness);
    refused("(bind r:v (known f x)) (bind _ (Act a)) @at (known! k 1w r)", 1, |it| {
        CrossesEffect(it.var("r"))
    });
    refused("(bind r:v (known f x)) (bind _ @at (known! k 1w r)) (return r)", 1, |it| UsedAgain(it.var("r")));
    refused("(bind r:v (known f x)) @at (call f r)", 0, |_| Expected("a known call"));
    refused("(bind h:v (function () (l) (return x))) (bind r (known h)) @at (known f r)", 0, |_| {
        Expected("a producer that gives a value")
    });
}

#[test]
fn a_consumer_that_holds_its_worker_is_opaque() {
    let example = strict(
        "(letrec ((f:v (function (p) (v) (force p))) (k:v (function (q) (v) (bind r:v (known f q)) @at (known k r)))))
         @call (known k x)",
    );
    example.then("at", Fuse { argument: 0 }).rejects_at(
        example.node("call"),
        Rule::Unfold,
        Opaque(example.var("k")),
    );
}
