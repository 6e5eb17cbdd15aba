use crate::example::{Example, core, program, strict};
use purec_certs::Rule::{self, *};
use purec_certs::{NodeId, Op, Signature, Var};
use purecheck::Violation::*;

const BEGIN: Rule = Induction { length: 0 };
const LOOP: &str = "(letrec ((f:v @f (function (k p) (v) (call f k k)))))";

/// An open induction, and the worker that it made last.
struct Made {
    example: Example,
    worker: Var,
    code: NodeId,
}

fn hypothesis(fixed: &[bool], slot: Option<u32>) -> Rule {
    Hypothesis { fixed: fixed.to_vec(), slot }
}

/// Begins an induction at `@over`, or else at `@at`, with a worker for the call `@at`.
#[track_caller]
fn begin(example: &Example, fixed: &[bool], slot: Option<u32>) -> Made {
    let place = if example.parsed.labels.contains_key("over") { "over" } else { "at" };
    assume(&example.then(place, BEGIN), example.node("at"), fixed, slot)
}

#[track_caller]
fn assume(example: &Example, at: NodeId, fixed: &[bool], slot: Option<u32>) -> Made {
    let code = NodeId(example.current().nodes.len() as u32);
    let example = example.then_at(at, hypothesis(fixed, slot));
    Made { worker: Var(example.current().binders.len() as u32 - 1), code, example }
}

impl Made {
    fn fold(&self) -> Rule {
        Fold { worker: self.worker }
    }

    /// The first node of the worker's body whose operator passes the test.
    #[track_caller]
    fn find(&self, test: impl Fn(&Op) -> bool) -> NodeId {
        let (program, mut pending) = (self.example.current(), vec![self.code]);
        let mut nodes = std::iter::from_fn(|| {
            pending.pop().inspect(|&id| pending.extend(program[id].children.iter().rev()))
        });
        nodes.find(|&id| id != self.code && test(&program[id].op)).unwrap()
    }

    fn call(&self) -> NodeId {
        self.find(|op| matches!(op, Op::Call { .. }))
    }

    #[track_caller]
    fn then_at(&self, at: NodeId, rule: Rule) -> Self {
        Made { example: self.example.then_at(at, rule), ..*self }
    }
}

#[test]
fn a_worker_fixes_an_argument_and_calls_itself() {
    let made = begin(&strict(&format!("{LOOP} @at (call f x y)")), &[true, false], None);
    let folded = made.example.then("at", made.fold()).then_at(made.call(), made.fold());
    folded.is(&format!("{LOOP} (letrec ((w:v (function (q) (v) (known w x))))) (known w y)"));
}

#[test]
fn workers_join_a_letrec() {
    let made = begin(&strict(&format!("@over {LOOP} @at (call f x y)")), &[false, true], None);
    made.example.gives(made.fold(), "(letrec ((f:v (function (k p) (v) (call f k k))) (w:v (function (q) (v) (call f q q))))) (known w x)");
}

#[test]
fn pitfall_03_a_worker_takes_more_arguments_and_leaves_the_function() {
    let f = "(bind f:v (function (p) (v) (force p)))";
    let made = begin(&strict(&format!("{f} (bind g:v (call f x)) @at (call g y a)")), &[false], Some(0));
    made.example.gives(
        made.fold(),
        &format!(
            "{f} (letrec ((w:v (function (q r s) (v) (bind h:v (force q)) (call h r s))))) (known w x y a)"
        ),
    );
    let made = begin(&strict(&format!("{f} (bind g:v (call f x)) @at (call! g)")), &[true], Some(0));
    made.example.gives(
        made.fold(),
        &format!("{f} (letrec ((w:v (function! () (l) (bind h:v (force x)) (call! h))))) (known! w)"),
    );
}

const STAGES: &str =
    "(letrec ((f:v (function (p) (v) (known f p))) (k:v (function! (n:w q:v) (l) (Just q)))))";

#[test]
fn a_worker_joins_a_producer_and_a_consumer() {
    let made =
        begin(&strict(&format!("{STAGES} (bind r:v (known f x)) @at (known! k 1w r)")), &[false], Some(2));
    made.example
        .then("at", made.fold())
        .then_at(made.call(), made.fold())
        .is(&format!("{STAGES} (letrec ((w:v (function! (t m:w) (l) (known! w t m))))) (known! w x 1w)"));
}

#[test]
fn a_hypothesis_is_refused() {
    let open = |text: &str| strict(text).then("at", BEGIN);
    open(&format!("{LOOP} @at (call f x y)")).rejects(hypothesis(&[true], None), BadWitness);
    open(&format!("{LOOP} @at (call f x)")).faults(hypothesis(&[true, false], None), WrongCall, "at");
    open("(join ((j (point (p) (return p))))) @at (jump j x)")
        .rejects(hypothesis(&[true], None), Expected("a call"));
    let consumed = |rest: &str| open(&format!("{STAGES} (bind r:v (known f x)) {rest}"));
    consumed("@at (known! k 1w r)").rejects(hypothesis(&[false], Some(3)), BadWitness);
    consumed("@at (call f r)").rejects(hypothesis(&[false], Some(1)), Expected("a known call"));
    consumed("(bind _ @at (known! k 1w r)) (return r)").blames(hypothesis(&[false], Some(2)), UsedAgain, "r");
    for between in ["(Act a)", "(Add a 1)", "(delay (Add a 1))"] {
        consumed(&format!("(bind _ {between}) @at (known! k 1w r)")).blames(
            hypothesis(&[false], Some(2)),
            CrossesEffect,
            "r",
        );
    }
}

#[test]
fn all_that_an_equation_names_is_in_scope_at_its_group() {
    for (text, fixed, slot, name) in [
        (format!("@over (bind u (Just x)) {LOOP} @at (call f x y)"), &[false, false][..], None, "f"),
        (format!("{LOOP} @over (bind u (Just x)) @at (call f u y)"), &[true, false], None, "u"),
        (
            format!(
                "{LOOP} @over (bind k2:v (function (q) (v) (force q))) (bind r:v (call f x y)) @at (known k2 r)"
            ),
            &[false, false],
            Some(1),
            "k2",
        ),
    ] {
        strict(&text).then("over", BEGIN).blames(hypothesis(fixed, slot), OutOfScope, name);
    }
}

#[test]
fn pitfall_04_only_a_call_with_the_fixed_arguments_is_folded() {
    let swapping = strict("(letrec ((f:v (function (k p) (v) (call f p k))))) @at (call f x y)");
    let made = begin(&swapping, &[true, false], None);
    made.example.rejects_at(made.call(), made.fold(), NotConstant(swapping.var("f")));
}

#[test]
fn only_a_call_of_the_same_form_is_folded() {
    let example = strict(&format!(
        "{LOOP} (bind h:v (function (q r) (v) (force q)))
         (bind g0:v (call f x y)) (bind _ @before (call g0 x))
         @over (bind g:v (call f x y)) (bind s @at (call g x))
         (bind g1:v (call f x y)) (bind _ @more (call g1 x y))
         (bind g2:v (call f x y)) (bind _ @run (call! g2))
         (bind g3:v @other (call h x y)) (bind _ @of_other (call g3 x))
         (bind g4:v @partial (call f x)) @of_partial (call g4 x)"
    ));
    let made = begin(&example, &[false, false], Some(0));
    made.example.rejects_at(example.node("before"), made.fold(), OutOfScope(made.worker));
    made.example.rejects(Fold { worker: example.var("h") }, Expected("an open worker"));
    for (at, blamed) in [("more", "more"), ("run", "run"), ("of_other", "other"), ("of_partial", "partial")] {
        made.example.rejects_at(example.node(at), made.fold(), WrongCall(example.node(blamed)));
    }
}

#[test]
fn a_hypothesis_ends_with_its_derivation() {
    let example = strict(&format!("{LOOP} @at (call f x y)"));
    example.rejects(hypothesis(&[true, false], None), NeedsInduction);
    let outer = begin(&example, &[true, false], None);
    outer.example.closed().rejects(outer.fold(), NeedsInduction);
    outer.example.closed().then("at", BEGIN).rejects(outer.fold(), Expected("an open worker"));

    let inner = assume(&outer.example.then_at(outer.call(), BEGIN), outer.call(), &[false, true], None);
    inner.example.then_at(outer.call(), inner.fold());
    inner.example.closed().rejects_at(outer.call(), inner.fold(), Expected("an open worker"));
    inner.example.closed().then_at(outer.call(), outer.fold());
}

#[test]
fn an_inner_derivation_may_use_an_outer_hypothesis() {
    let f = "(letrec ((f:v (function (k) (v) (bind g:v (function (p) (v) (known f k))) (known g k)))))";
    let outer = begin(&strict(&format!("{f} @at (known f x)")), &[true], None);
    let inner = assume(&outer.example.then_at(outer.call(), BEGIN), outer.call(), &[true], None);
    inner.example.then_at(inner.call(), outer.fold()).is(&format!(
        "{f} (letrec ((w:v (function () (v) (bind h:v (function (q) (v) (known f x)))
               (letrec ((u:v (function () (v) (known w))))) (known h x))))) (known f x)"
    ));
}

/// A worker starts one entry ahead of its function, so using what either is cannot make it call itself at once.
#[test]
fn the_function_and_the_worker_may_be_unfolded() {
    let f = "(letrec ((f:v (function (p) (v) (bind t (delay (known f p))) (Just t)))))";
    let made = begin(&strict(&format!("{f} @at (known f x)")), &[true], None);
    let once = made.then_at(made.call(), Unfold);
    let folded = once.then_at(once.call(), made.fold());
    folded.then_at(folded.call(), Unfold).example.is(&format!(
        "{f} (letrec ((w:v (function () (v)
           (bind t1 (delay (bind t2 (delay (bind t3 (delay (bind t4 (delay (known w))) (Just t4))) (Just t3))) (Just t2)))
           (Just t1))))) (known f x)"
    ));
}

#[test]
fn a_nested_step_changes_only_a_workers_body() {
    let example = strict(
        "(bind t (delay (force y))) (bind n:v (Add a 1)) (bind g:v (function (q) (v) (force q)))
         @group (letrec ((f:v @f (function (p) (v) (bind u:v (Just x)) (function (r) (v) (call f u))))))
         @over (bind s (force x)) @at (call f s)",
    );
    let made = begin(&example, &[false], None);
    let (open, binding, program) = (&made.example, made.find(|op| *op == Op::Bind), made.example.current());
    let group = NodeId(made.code.0 - 1);
    assert_eq!(program[group].binders[..], [made.worker]);
    let signatures = vec![Signature { function: made.worker, demands: Vec::new(), diverges: false }];
    for (at, rule) in [
        (example.node("at"), Known),
        (example.node("over"), Sink { to: example.node("at") }),
        (example.node("f"), DropParameter { index: 0 }),
        (example.node("over"), BEGIN),
        (group, Lift { over: example.node("group") }),
        (group, AddParameter { variable: example.var("x") }),
        (made.code, DropParameter { index: 0 }),
        (binding, Lift { over: group }),
        (binding, Lift { over: example.node("group") }),
        (binding, Outline { owner: made.worker, parameters: Vec::new() }),
        (binding, Demand { signatures, forces: Vec::new() }),
        (binding, Strengthen { variables: Vec::new(), results: Vec::new(), fields: Vec::new() }),
        (binding, Unbox { variables: Vec::new(), results: Vec::new() }),
    ] {
        open.rejects_at(at, rule, ChangesOutside);
    }
}

#[test]
fn a_nested_step_does_not_remove_a_worker() {
    let wrapper =
        begin(&strict("(letrec ((f:v (function (p) (v) (known f p))))) @at (known f x)"), &[false], None);
    let other = assume(&wrapper.example, wrapper.call(), &[false], None);
    let folded = other.example.then_at(other.call(), wrapper.fold());
    folded.rejects_at(other.call(), Contract, ChangesOutside);
}

#[test]
fn a_function_around_the_group_is_not_copied() {
    let example = strict(
        "(letrec ((f:v (function (p) (v) (known g p))) (g:v (function (q) (v) (bind r @own (known g q)) @at (known f q))))) (return x)",
    );
    let made = begin(&example, &[false], None);
    made.example.rejects_at(made.call(), Unfold, EnclosesInduction(example.var("g")));
    example.then("own", BEGIN).rejects_at(
        example.node("own"),
        hypothesis(&[false], None),
        EnclosesInduction(example.var("g")),
    );
}

/// The worker returns 1, since `a` is `False` where it was made. A call in the other arm must return 2.
#[test]
fn pitfall_08_a_worker_that_relies_on_an_arm_is_not_called_from_another() {
    let example = strict(
        "(bind f:v (function (p) (v) (case a (False -> (return 1)) (True -> (return 2)))))
         @case (case a @arm (False -> @at (call f x)) (True -> @elsewhere (call f x)))",
    );
    let made = begin(&example, &[false], None);
    let reduced =
        made.example.then_at(made.find(|op| *op == Op::Case), KnownCase { arm: Some(example.node("arm")) });
    let (group, lift, elsewhere) =
        (NodeId(made.code.0 - 1), Lift { over: example.node("case") }, example.node("elsewhere"));
    reduced.rejects_at(elsewhere, made.fold(), OutOfScope(made.worker));
    reduced.rejects_at(group, lift.clone(), ChangesOutside);
    reduced.closed().then_at(group, lift).rejects_at(elsewhere, made.fold(), NeedsInduction);
}

#[test]
fn an_induction_is_refused() {
    let example = strict(&format!("{LOOP} @at (call f @atom x y)"));
    example.rejects(Induction { length: 1 }, BadWitness);
    example.rejects_at(example.node("atom"), BEGIN, Expected("an expression"));
    core("@at (letrec ((p 1)) p)").rejects(BEGIN, WrongLanguage);
    let mut made = begin(&program("(letrec ((f:v (function () (v) (known f))))) @at (known f)"), &[], None);
    for _ in 1..64 {
        made = assume(&made.example.then_at(made.call(), BEGIN), made.call(), &[], None);
    }
    made.example.rejects_at(made.call(), BEGIN, TooDeep);
}
