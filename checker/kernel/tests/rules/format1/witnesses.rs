use super::{program, strict};
use crate::example::{Example, core};
use purec_certs::Rule::{self, SplitResult, Unpack};
use purec_certs::{Accumulation, Operator, Primitive, Side, Tail};
use purecheck::Violation::*;

#[test]
fn unpack_opens_a_product_early() {
    let example = strict("@at (bind r (call b a)) @witness (case a (Pair p q -> (return p)))");
    example.gives(
        Unpack { witness: example.node("witness") },
        "(case a (Pair f g -> (bind z:v (Pair f g)) (bind r (call b z)) (case z (Pair p q -> (return p)))))",
    );
}

#[test]
fn unpack_is_refused() {
    let refused = |text, violation: fn(&Example) -> _| {
        let example = strict(text);
        example.rejects(Unpack { witness: example.node("witness") }, violation(&example));
    };
    refused("@at (bind r (Act b)) @witness (case a (Just p -> (return p)) (_ -> (return x)))", |_| {
        NotAProduct
    });
    refused("@at (bind r (Act b)) @witness (case a (Unit -> (return x)))", |_| NotAProduct);
    refused("@at (bind r (Act b)) @witness (case a (_ -> (return x)))", |_| NotAProduct);
    refused("@at (bind r:v (Act b)) @witness (case r (Pair p q -> (return p)))", |it| {
        OutOfScope(it.var("r"))
    });
    refused("@at (bind r (Act b)) @witness (case 1 (Pair p q -> (return p)))", |_| Expected("a variable"));
    refused("@at (bind r (Act b)) @witness (force a)", |_| Expected("a case as the witness"));
    for part in [
        "@witness (case a @at (Pair p q -> (return p)))",
        "@witness (case a (Pair p q -> (return @at p)))",
        "(letrec ((t @at (delay (force x))))) @witness (case a (Pair p q -> (return p)))",
        "(bind f @at (function (r) (v) (force r))) @witness (case a (Pair p q -> (return p)))",
        "(handle @witness (case a (Pair p q -> (return p))) @at (point (e) (return e)))",
    ] {
        refused(part, |_| Expected("an expression"));
    }
    let root = program("@at (letrec ((g:v (Pair 1 2)))) @witness (case g (Pair p q -> (return p)))");
    root.rejects(Unpack { witness: root.node("witness") }, Expected("an expression"));
}

#[test]
fn split_result_returns_the_fields() {
    let example = strict("(bind f:v @at (function (p) (v) @witness (Pair p x))) (call f y)");
    example.gives(
        SplitResult { index: 0, witness: example.node("witness") },
        "(bind f:v (function (p) (l l) (bind w:v (Pair p x)) (case w (Pair q r -> (return q r)))))
         (bind (s t) (known f y)) (bind u:v (Pair s t)) (return u)",
    );
    let second =
        strict("(bind f:v @at (function () (l v l) (bind p:v (Box a)) @witness (return x p y))) (return x)");
    second.gives(
        SplitResult { index: 1, witness: second.node("witness") },
        "(bind f:v (function () (l v l)
           (bind (q r:v s) (bind p:v (Box a) (return x p y))) (case r (Box t:v -> (return q t s)))))
         (return x)",
    );
}

#[test]
fn split_result_is_refused() {
    let refused = |function, violation: fn(&Example) -> _| {
        let example = strict(&format!("(bind f @at {function}) (return x)"));
        example.rejects(SplitResult { index: 0, witness: example.node("witness") }, violation(&example));
    };
    refused("(function (p) (l) (case a (False -> @witness (Pair x y)) (True -> (return p))))", |it| {
        NotEvaluated(it.node("at"))
    });
    refused("(function (p) (v) (bind q @witness (Pair x y)) (force p))", |it| {
        NotInTailPosition(it.node("witness"))
    });
    refused("(function (p) (v) @witness (force p))", |it| UnknownConstructor(it.node("witness")));
    refused("(function (p) (v) @witness (Just p))", |_| NotAProduct);
    refused("(delay @witness (Pair x y))", |_| Expected("a function"));
    let wide = format!(
        "(function () (v {}) (bind p:v (Pair x y)) @witness (return {}))",
        "l ".repeat(255),
        "p ".repeat(256)
    );
    refused(&wide, |_| Expected("fewer results"));
    let widest = wide.replacen("l ", "", 1).replacen("p p ", "p ", 1);
    let example = strict(&format!("(bind f:v @at {widest}) (return x)"));
    example.then("at", SplitResult { index: 0, witness: example.node("witness") });
}

#[test]
fn accumulate_makes_a_wrapper_if_a_tail_applies_the_operator() {
    let sum = core(
        "(letrec ((f @at (lambda (n) (case n (False -> @base n) (True -> @step (Add @n n @call (f (f n)))))))) f)",
    )
    .in_format_1();
    let rule = |step: &[&str]| {
        let tail = |at, operands: &[&str]| Tail {
            at: sum.node(at),
            operands: operands.iter().map(|it| sum.node(it)).collect(),
        };
        let witness = Accumulation {
            operator: Operator::Primitive(Primitive::Add),
            identity: Primitive::Add.monoid().map(|monoid| monoid.identity),
            side: Side::Left,
            forced: false,
            tails: vec![tail("base", &["base"]), tail("step", step)],
        };
        Rule::Accumulate { witness: Box::new(witness) }
    };
    sum.gives(
        rule(&["n", "call"]),
        "(letrec ((f (lambda (m) (g m 0)))
                  (g (lambda (n t) (case n (False -> (Add t n)) (True -> (g (g n 0) (Add t n))))))) f)",
    );
    sum.rejects(rule(&["step"]), Expected("a tail that applies the operator"));
}
