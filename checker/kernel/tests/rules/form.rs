//! Programs that are not well formed.

use crate::example::in_function;
use purec_certs::Language::{self, Core, Strict};
use purec_certs::{ConstructorId, Kind, NodeId, Op, Primitive, Program, Var};
use purec_notation::{Parsed, parse};
use purecheck::Violation::{self, *};
use purecheck::check_form;

fn read(text: &str) -> Parsed {
    parse(&format!("(data Maybe (Nothing) (Just l)) (data Box (Box v)) {text}"))
        .unwrap_or_else(|it| panic!("{it} in {text}"))
}

#[track_caller]
fn faults(language: Language, texts: &[&str], violation: fn(NodeId) -> Violation) {
    for text in texts {
        let parsed = if language == Core { read(text) } else { read(&in_function(text)) };
        assert_eq!(check_form(&parsed.program, language), Err(violation(parsed.node("at"))), "{text}");
    }
}

#[track_caller]
fn blames(language: Language, texts: &[&str], violation: fn(Var) -> Violation) {
    for text in texts {
        let parsed = if language == Core { read(text) } else { read(&in_function(text)) };
        assert_eq!(check_form(&parsed.program, language), Err(violation(parsed.var("p"))), "{text}");
    }
}

#[test]
fn indices_sharing_and_cycles_are_checked() {
    let edited = |edit: fn(&mut Program)| {
        let mut program = read("(lambda (p) (Add p 1))").program;
        edit(&mut program);
        check_form(&program, Core).unwrap_err()
    };
    assert_eq!(edited(|it| it.root = NodeId(4)), NoSuchNode(NodeId(4)));
    assert_eq!(edited(|it| it.nodes[1].children[1] = NodeId(9)), NoSuchNode(NodeId(9)));
    assert_eq!(edited(|it| it.nodes[1].children[1] = NodeId(2)), SharedNode(NodeId(2)));
    assert_eq!(edited(|it| it.nodes[1].children[1] = NodeId(0)), SharedNode(NodeId(0)));
    assert_eq!(edited(|it| it.nodes[0].binders[0] = Var(1)), NoSuchVariable(Var(1)));
    assert_eq!(edited(|it| it.nodes[2].op = Op::Var(Var(1))), OutOfScope(Var(1)));
    assert_eq!(
        edited(|it| it.nodes[3].op = Op::Construct(ConstructorId { data_type: 0, tag: 2 })),
        Malformed(NodeId(3))
    );
    assert_eq!(edited(|it| it.nodes[0].op = Op::Primitive(Primitive::Message(0))), Malformed(NodeId(0)));
    assert_eq!(edited(|it| it.types[0].constructors.swap(0, 1)), BadTypes);
    assert_eq!(edited(|it| it.types[8].constructors[0].fields[0] = Kind::Word), BadTypes);
    let mut message = read("(Message stdout \"\")").program;
    message.channels.clear();
    assert_eq!(check_form(&message, Core), Err(Malformed(NodeId(0))));
}

#[test]
fn pitfall_01_each_variable_is_bound_once_and_used_in_scope() {
    blames(Core, &["(lambda (p p) p)", "(Add (let p 1 p) (let p 2 p))"], BoundTwice);
    blames(Core, &["(let p p 1)", "(Add (let p 1 p) p)", "(Add p (let p 1 p))", "(let q 1 p)"], OutOfScope);
    blames(
        Strict,
        &["(bind p (Just p)) (return x)", "(join ((p (point () (jump p)))) (jump p))"],
        OutOfScope,
    );
}

/// Gives the node at `@at` one more or one fewer binder or child, or the other language.
#[test]
fn each_operator_has_its_shape() {
    // Each example is as small as its operator allows. The flags say if it may grow binders, and children.
    let core = [
        ("(lambda (p) @at p)", false, false),
        ("@at 1", false, false),
        ("@at (Just 1)", false, false),
        ("@at (Add 1 2)", false, false),
        ("@at (case 1 (_ -> 2))", false, false),
        ("(case 1 @at (Just p -> 2) (_ -> 3))", false, false),
        ("(case 1 @at (_ -> 2))", false, false),
        ("@at (letrec ((p 1)) 2)", false, false),
        ("@at (handle 1 2)", false, false),
        ("@at (region 1)", false, false),
        ("@at (lambda (p) 1)", true, false),
        ("@at (apply 1 2)", false, true),
        ("@at (let p 1 2)", false, false),
        ("@at (seq 1 2)", false, false),
        ("@at (then 1 2)", false, false),
        ("@at (ret 1)", false, false),
    ];
    let strict = [
        ("@at (bind () (return) (return x))", true, false),
        ("(bind () @at (return) (return x))", false, true),
        ("@at (function! () (l) (return x))", true, false),
        ("(join ((j @at (point () (return x)))) (return x))", true, false),
        ("@at (join ((j (point () (return x)))) (return x))", false, false),
        ("@at (call! a)", false, true),
        ("(join ((j (point () (return x)))) @at (jump j))", false, true),
        ("@at (delay (return a))", false, false),
        ("@at (force x)", false, false),
    ];
    let examples = core
        .map(|it| (Core, read(it.0), it))
        .into_iter()
        .chain(strict.map(|it| (Strict, read(&in_function(it.0)), it)));
    for (language, parsed, (text, more_binders, more_children)) in examples {
        let at = parsed.node("at");
        assert_eq!(check_form(&parsed.program, language), Ok(()), "{text}");
        let malformed = |edit: &dyn Fn(&mut Program)| {
            let mut program = parsed.program.clone();
            edit(&mut program);
            program == parsed.program || check_form(&program, language) == Err(Malformed(at))
        };
        let add_binder = |program: &mut Program| {
            let kind = if matches!(program[at].op, Op::Join { .. }) { Kind::Label } else { Kind::Lazy };
            let var = program.declare("extra", kind);
            program[at].binders.push(var);
        };
        let add_child = |program: &mut Program| {
            let child = program.add(Op::Construct(ConstructorId::UNIT), Vec::new(), Vec::new());
            program[at].children.push(child);
        };
        assert!(malformed(&|program| _ = program[at].binders.pop()), "{text}");
        assert!(malformed(&|program| _ = program[at].children.pop()), "{text}");
        assert_eq!(malformed(&add_binder), !more_binders, "{text}");
        assert_eq!(malformed(&add_child), !more_children, "{text}");
    }
}

#[test]
fn each_operator_has_its_language_and_place() {
    let strict_only = [
        "@at (bind p 1 2)",
        "@at (return 1)",
        "@at (function (p) (v) 1)",
        "@at (call 1 2)",
        "@at (jump 1)",
        "@at (delay 1)",
        "@at (force 1)",
        "@at (join () 1)",
        "@at (point () 1)",
        "@at (BoxedWord 1w)",
        "@at (lambda (p:v) p)",
    ];
    faults(Core, &strict_only, Malformed);
    faults(
        Core,
        &["@at (raw (arm Nil) () 1)", "@at (ret (raw (arm Nil) () 1))", "@at (raw (case) () 1 2)"],
        Malformed,
    );
    let core_only = [
        "@at (lambda (p) p)",
        "@at (apply a b)",
        "@at (let p 1 2)",
        "@at (seq a b)",
        "@at (ret a)",
        "@at (then a b)",
    ];
    faults(Strict, &core_only, Malformed);
    let misplaced = [
        "(bind p @at a) (return p)",
        "@at (Just (Just x))",
        "@at (handle (return x) (return y))",
        "@at (delay (point () (return a)))",
        "@at (letrec ((p (Add a b))) (return p))",
        "@at (bind p:j (return x)) (return x)",
        "@at (join ((j:l (point () (return x)))) (return x))",
    ];
    faults(Strict, &misplaced, Malformed);
    assert_eq!(check_form(&read("(return 1)").program, Strict), Err(Malformed(NodeId(0))));
}

#[test]
fn arms_cover_one_type_in_order() {
    let arms = [
        "@at (case 1 (False -> 1))",
        "@at (case 1 (True -> 1) (False -> 2))",
        "@at (case 1 (False -> 1) (False -> 2))",
        "@at (case 1 (False -> 1) (Cons p q -> 2))",
        "@at (case 1 (_ -> 1) (True -> 2))",
        "@at (case 1 (False -> 1) (True -> 2) (_ -> 3) (_ -> 4))",
    ];
    faults(Core, &arms, BadArms);
}

#[test]
fn pitfall_08_operands_scrutinees_callees_and_thunk_results_are_evaluated() {
    let thunks = [
        "(Add @at x 1)",
        "(Box @at x)",
        "(case @at x (_ -> (return a)))",
        "(call @at x y)",
        "(delay (return @at x))",
        "(delay @at (delay (return a)))",
        "(region @at (Deref a b))",
        "(function (p) (v) (return @at p))",
        "(bind p:v @at (call! a)) (return p)",
        "(letrec ((p:v @at (delay (return a)))) (return p))",
        "(case a @at (Just p:v -> (return p)) (_ -> (return a)))",
        "(join ((j (point (p:v) (return p)))) (jump j @at x))",
        "@at (handle (return x) (point (p:v) (return p)))",
    ];
    faults(Strict, &thunks, WrongKind);
}

#[test]
fn raw_kinds_and_counts_of_results_agree() {
    let mismatches = [
        "(Just @at 1w)",
        "(call a @at 1.0f)",
        "(force @at 1w)",
        "(bind p:w (WordAdd @at 1 1w)) (return x)",
        "@at (WordAdd 1w 1w)",
        "@at (return x y)",
        "(bind (p q) @at (force x)) (return p)",
        "(bind f @at (function () (j) (Fail a))) (return x)",
        "(join ((j (point () (return x)))) (return @at j))",
    ];
    faults(Strict, &mismatches, WrongKind);
    let wide = |count| format!("(bind f @at (function () ({}) (Fail a))) (return x)", "l ".repeat(count));
    assert_eq!(check_form(&read(&in_function(&wide(256))).program, Strict), Ok(()));
    faults(
        Strict,
        &[&wide(257), &format!("@at (bind ({}) (Fail a)) (return x)", "_ ".repeat(257))],
        Malformed,
    );
}

#[test]
fn pitfall_07_pure_code_has_no_effect_and_a_handler_no_tail_call() {
    let effects = [
        "(delay @at (Act a))",
        "(function (p) (v) (bind q @at (call! a)) (force q))",
        "(delay @at (NewArray 1w x))",
        "(delay @at (handle (return a) (point (e) (return a))))",
    ];
    faults(Strict, &effects, EffectInPureCode);
    let j = "(join ((j (point () (return a)))))";
    for rest in [
        "(handle @at (jump j) (point (e) (return e)))",
        "(bind p @at (jump j)) (return p)",
        "(delay @at (jump j))",
    ] {
        faults(Strict, &[&format!("{j} {rest}")], NotInTailPosition);
    }
}

#[test]
fn pitfall_12_a_call_matches_its_callee() {
    let f = "(bind f:v (function (p) (v) (force p)))";
    for call in
        ["(known f)", "(known f x y)", "(known! f x)", "(known a x)", "(call f)", "(call! f x)", "(jump f x)"]
    {
        faults(Strict, &[&format!("{f} @at {call}")], WrongCall);
    }
    let others = [
        "(bind f (function (p) (v) (force p))) @at (known f x)",
        "(join ((j (point (p) (return p)))) @at (jump j))",
    ];
    faults(Strict, &others, WrongCall);
    for function in [
        "(function (q:v) (v) (force q))",
        "(function (q) (l) (force q))",
        "(function () (v) (force x))",
        "(function! (q) (l) (force q))",
    ] {
        blames(Strict, &[&format!("(bind p:v {function}) (return p)")], Escapes);
    }
}

#[test]
fn an_atom_is_not_an_expression() {
    faults(Strict, &["@at Nothing", "@at 1", "@at a"], Malformed);
}
