use crate::example::{Example, program, strict};
use purec_certs::{ConstructorId, Rule};
use purecheck::Violation::*;

/// Opens each of these variables as a `Pair`, at `@at`.
fn open(example: &Example, names: &str) -> Rule {
    let variables =
        example.vars(names).into_iter().map(|var| (example.node("at"), var, example.constructor("Pair")));
    Rule::Unbox { variables: variables.collect(), results: Vec::new() }
}

fn split(example: &Example, index: u32, constructor: &str) -> Rule {
    Rule::Unbox {
        variables: Vec::new(),
        results: vec![(example.var("f"), index, example.constructor(constructor))],
    }
}

/// With `HOLE` an expression that may fail, and then uses `z` whole.
fn with_hole(context: &str) -> Example {
    strict(&context.replace("HOLE", "@at (bind r (force y)) (Just z)"))
}

#[test]
fn a_variable_is_opened_if_only_that_constructor_flows_into_it() {
    for context in [
        "(bind z:v (Pair x y)) HOLE",
        "(letrec ((z:v (Pair z y)))) HOLE",
        "(bind z:v (case a (False -> (Pair x y)) (True -> (Fail b)))) HOLE",
        "(bind z:v (case a (Pair p q -> (return a)))) HOLE",
        "(bind t (delay (region (Pair x y)))) (bind z:v (force t)) HOLE",
        "(bind z:v (handle (Pair x y) (point (e) (Pair e e)))) HOLE",
        "(letrec ((f:v (function (p) (v) (case a (False -> (known f p)) (True -> (Pair p p))))))) (bind z:v (known f x)) HOLE",
        "(bind p:v (Pair x y)) (bind q:v (Box p)) (case a (Box z:v -> HOLE))",
        "(bind p:v (Pair x y)) (joinrec ((j (point (z:v) (case a (False -> (jump j z)) (True -> HOLE)))))) (jump j p)",
        "(bind z:v (force x)) (case z (Pair p q -> HOLE))",
    ] {
        let example = with_hole(context);
        let opened = "(case z (Pair f1 f2 -> (bind w:v (Pair f1 f2)) (bind r (force y)) (Just w)))";
        example.gives(open(&example, "z"), &context.replace("HOLE", opened));
    }
}

/// A use as a pair somewhere else shows nothing: `z` may be a word or a float here.
#[test]
fn a_variable_is_not_opened_if_anything_else_may_flow_into_it() {
    for context in [
        "(bind z:v (case a (False -> (Pair x y)) (True -> @source (BoxedWord 1w)))) HOLE",
        "(bind z:v (case a (False -> (Pair x y)) (True -> (return @source 1)))) HOLE",
        "(bind z:v @source (call a x)) (case b (False -> HOLE) (True -> (case z (Pair p q -> (return p)))))",
        "(bind t @source (IndexArray a 0w)) (bind z:v (force t)) HOLE",
        "(bind z:v (handle (Pair x y) (point (e) @source (Just e)))) HOLE",
        "(bind z:v (handle (Pair x y) @source (point (e) (force e)))) HOLE",
        "(bind t (delay @source (BoxedFloat 1.0f))) (bind z:v (force t)) HOLE",
        "(bind f:v (function (p) (v) @source (Just p))) (bind z:v (known f x)) HOLE",
        "(bind p:v (Pair x y)) (bind q:v (Box p)) (bind s:v (Box @source 1)) (case a (Box z:v -> HOLE))",
        "(bind p:v (Pair x y)) (joinrec ((j (point (z:v) (case a (False -> (jump j @source Nil)) (True -> HOLE)))))) (jump j p)",
        "(bind o:v (catch (call! a))) (case o @source (Returned p -> (bind z:v (force p)) HOLE) (_ -> (return x)))",
        "(bind g:v @source (function (p) (v) (force p))) (bind z:v (return g)) HOLE",
        "(bind u:v @source (call a x)) (bind _ (case u (Pair p q -> (return p)))) (bind z:v (return u)) HOLE",
        "(bind u:v @source (call a x)) (bind z:v (case u (Box p:v -> (return u)))) HOLE",
    ] {
        let example = with_hole(context);
        example.faults(open(&example, "z"), UnknownShape, "source");
    }
    let escaping = with_hole(
        "(bind p:v (Pair x y)) (bind f:v (function (q) (v) (bind z:v (force q)) HOLE)) (bind _ (known f p)) (return f)",
    );
    escaping.blames(open(&escaping, "z"), Escapes, "f");
}

#[test]
fn a_variable_is_opened_if_every_path_is_sure_to_open_it() {
    let opens = "(case z (Pair p q -> (return p)))";
    let example = |rest: &str| strict(&format!("(bind z:v @source (call a x)) @at {rest}"));
    let sure = example(&format!(
        "(bind n:v (Less b c)) (letrec ((u (Just u)))) (join ((j (point () (return x))))) (case n (False -> {opens}) (True -> (case z (Pair r s -> (jump j)))))"
    ));
    sure.then("at", open(&sure, "z"));
    for rest in [
        format!("(bind n (force y)) {opens}"),
        format!("(bind n (Act b)) {opens}"),
        format!("(case b (False -> {opens}) (True -> (Fail c)))"),
        format!("(case b (False -> {opens}) (True -> (return x)))"),
        "(delay (case z (Pair p q -> (force p))))".into(),
        "(case z (Box p:v -> (return p)))".into(),
        "(case b (Pair p q -> (return p)))".into(),
    ] {
        let unsure = example(&rest);
        unsure.faults(open(&unsure, "z"), UnknownShape, "source");
    }
}

#[test]
fn the_cases_at_one_expression_come_before_all_that_they_rebuild() {
    let example = strict("(bind s:v (Pair x y)) (bind t:v (Pair y x)) @at (Cons s t)");
    example.gives(
        open(&example, "s t"),
        "(bind s:v (Pair x y)) (bind t:v (Pair y x))
         (case s (Pair p q -> (case t (Pair r u -> (bind t2:v (Pair r u)) (bind s2:v (Pair p q)) (Cons s2 t2)))))",
    );
}

#[test]
fn opening_is_refused() {
    let lazy = with_hole("(bind z (Pair x y)) HOLE");
    lazy.faults(open(&lazy, "z"), NotEvaluated, "at");
    let later = strict("@at (bind r (force y)) (bind z:v (Pair x y)) (Just z)");
    later.blames(open(&later, "z"), OutOfScope, "z");
    let atom = strict("(bind z:v (Pair x y)) (Just @at z)");
    atom.rejects(open(&atom, "z"), Expected("an expression"));
    let example = with_hole("(bind z:v (Just x)) HOLE");
    let missing = [(99, 0), (example.constructor("Pair").data_type, 1)]
        .map(|(data_type, tag)| ConstructorId { data_type, tag });
    for shape in [example.constructor("Just"), ConstructorId::UNIT].into_iter().chain(missing) {
        let variables = vec![(example.node("at"), example.var("z"), shape)];
        example.rejects(Rule::Unbox { variables, results: Vec::new() }, NotAProduct);
    }
    let root = program("@at (letrec ((z:v (Pair 1 2)))) (return z)");
    root.rejects(open(&root, "z"), Expected("an expression"));
}

#[test]
fn a_function_returns_the_fields_of_its_result() {
    let example = strict("@at (bind f:v (function (p) (v) (Pair p x))) (call f y)");
    example.gives(
        split(&example, 0, "Pair"),
        "(bind f:v (function (p) (l l) (bind w:v (Pair p x)) (case w (Pair q r -> (return q r)))))
         (bind (s t) (known f y)) (bind u:v (Pair s t)) (return u)",
    );
    let second = strict("@at (bind f:v (function () (l v l) (bind p:v (Box a)) (return x p y))) (return x)");
    second.gives(
        split(&second, 1, "Box"),
        "(bind f:v (function () (l v l)
           (bind (q r:v s) (bind p:v (Box a) (return x p y))) (case r (Box t:v -> (return q t s)))))
         (return x)",
    );
}

#[test]
fn opening_a_result_is_refused() {
    let function = |code: &str| strict(&format!("@at (bind f @code {code}) (return x)"));
    let mixed = function("(function () (v) (case a (False -> (Pair x y)) (True -> @source (BoxedWord 1w))))");
    mixed.faults(split(&mixed, 0, "Pair"), UnknownShape, "source");
    let lazy = function("(function () (l) (delay (Pair x y)))");
    lazy.faults(split(&lazy, 0, "Pair"), NotEvaluated, "code");
    let pair = function("(function () (v) (Pair x y))");
    pair.faults(split(&pair, 1, "Pair"), NotEvaluated, "code");
    pair.rejects(split(&pair, 0, "Just"), NotAProduct);
    let twice = vec![(pair.var("f"), 0, pair.constructor("Pair")); 2];
    pair.rejects(Rule::Unbox { variables: Vec::new(), results: twice }, BadWitness);
    let missing = vec![(purec_certs::Var(99), 0, pair.constructor("Pair"))];
    pair.rejects(
        Rule::Unbox { variables: Vec::new(), results: missing },
        NoSuchVariable(purec_certs::Var(99)),
    );
    let thunk = function("(delay (Pair x y))");
    thunk.rejects(split(&thunk, 0, "Pair"), Expected("a function"));
}
