use purec_certs::Language::{self, Core, Strict};
use purec_certs::{Kind, Primitive};
use purec_eval::{Limits, Outcome, Recorder, run};

fn run_in(language: Language, text: &str, world: &mut Recorder, limits: Limits) -> Outcome {
    run(&purec_notation::parse(text).unwrap().program, language, world, limits)
}

fn observe(language: Language, text: &str) -> (Outcome, String) {
    let mut world = Recorder::default();
    let outcome = run_in(language, text, &mut world, Limits::with_fuel(50_000_000));
    (outcome, String::from_utf8(world.output).unwrap())
}

#[track_caller]
fn prints(language: Language, text: &str, expected: &str) {
    assert_eq!(observe(language, text), (Outcome::Finished, expected.into()), "{text}");
}

#[track_caller]
fn integer_is(term: &str, expected: &str) {
    prints(Core, &format!("(Act (Message stdout (ShowInteger {term})))"), expected);
}

const SAY: &str = "(let say (lambda (text) (Act (Message stdout text))))";

#[test]
fn integers_words_floats_and_strings() {
    for (term, expected) in [
        ("(Div -7 2)", "-4"),
        ("(Mod -7 2)", "1"),
        ("(Quot -7 2)", "-3"),
        ("(Rem -7 2)", "-1"),
        ("(Add (Div 1 0) (Add (Mod 1 0) (Add (Quot 1 0) (Rem 1 0))))", "0"),
        ("(Gcd -12 18)", "6"),
        ("(IntegerXor (IntegerAnd -4 7) (IntegerOr -8 1))", "-3"),
        ("(IntegerShiftRight (IntegerShiftLeft -3 70w) 71w)", "-2"),
        ("(WordToInteger (WordAdd (IntegerBit -2 900w) (IntegerPopCount -7)))", "4"),
        ("(WordToInteger (IntegerBitLength -18446744073709551616))", "65"),
        ("(WordToInteger (SingleToBits (SingleAdd 16777216f (BitsToSingle 1065353216w))))", "1266679808"),
        ("(Mul 4294967296 -4294967296)", "-18446744073709551616"),
        ("(UnsignedToInteger (IntegerToWord -18446744073709551617))", "18446744073709551615"),
        ("(WordToInteger (WordMod -9223372036854775808w -1w))", "0"),
        ("(WordToInteger (WordDiv -7w 2w))", "-4"),
        ("(WordToInteger (WordShiftRight -8w 65w))", "-4"),
        ("(WordToInteger (FloatToWord (FloatDiv 1f 0f)))", "9223372036854775807"),
        ("(WordToInteger (FloatToWord (Pow 2f 10.5f)))", "1448"),
        ("(StringByte (Implode -1) 0)", "255"),
        ("(StringByte \"a\" 100000000000000000000)", "-1"),
        ("(StringLength (Substring (Concat \"ab\" \"cd\") -1 3))", "3"),
    ] {
        integer_is(term, expected);
    }
    assert!(matches!(
        observe(Core, "(seq (WordQuot -9223372036854775808w -1w) (ret 0))").0,
        Outcome::Failure(_)
    ));
}

#[test]
fn every_primitive_has_a_meaning() {
    for (name, primitive) in Primitive::NAMED {
        let signature = primitive.signature();
        let mut candidates = vec![String::new()];
        for kind in signature.operand_kinds(1) {
            let operands: &[&str] = match kind {
                Kind::Word => &["1w"],
                Kind::Float => &["1f"],
                _ => &["1", "\"a\"", "cells", "words", "(Message stdout \"\")"],
            };
            candidates = candidates
                .iter()
                .flat_map(|before| operands.iter().map(move |next| format!("{before} {next}")))
                .collect();
        }
        let has_meaning = candidates.iter().any(|operands| {
            let term = format!("({name}{operands})");
            let action = if signature.has_effect() { term } else { format!("(seq {term} (ret 0))") };
            let freeze =
                if name.starts_with("Index") { "(run _ (Freeze cells)) (run _ (Freeze words))" } else { "" };
            let text = format!("(run cells (NewArray 2w 0)) (run words (NewWords 2w)) {freeze} {action}");
            !matches!(observe(Core, &text).0, Outcome::Stuck(_))
        });
        assert!(has_meaning, "{name} is always stuck");
    }
}

#[test]
fn core_is_lazy_and_shares() {
    integer_is("(do (let unused (Fail \"no\")) (case (Cons 1 unused) (Nil -> 0) (Cons h t -> h)))", "1");
    let doubling = "(letrec ((f (lambda (n) (let x (f (Sub n 1))) (case (Equal n 0) (False -> (Add x x)) (True -> 1))))) (f 70))";
    integer_is(doubling, "1180591620717411303424");
    let strict_field = "(data Box (Box v)) (seq (Box (Fail \"forced\")) (ret 0))";
    assert_eq!(observe(Core, strict_field).0, Outcome::Failure("forced".into()));
}

#[test]
fn core_actions_are_values() {
    prints(Core, &format!("{SAY} (let a (say \"x\")) (seq a) (run _ a) a"), "xx");
    let handled =
        "(run a (Alloc 1 0)) (run _ (handle (Deref a 1) (lambda (e) (say \"caught\")))) (Raise Subscript)";
    assert_eq!(observe(Core, &format!("{SAY} {handled}")), (Outcome::UncaughtException, "caught".into()));
    integer_is(
        "(IndexArray (region (run a (NewArray 2w 0)) (run _ (WriteArray a 1w 7)) (Freeze a)) 1w)",
        "7",
    );
}

#[test]
fn recursion_goes_a_million_deep() {
    let sum = "(letrec ((f (lambda (n) (case (Equal n 0) (False -> (Add n (f (Sub n 1)))) (True -> 0))))) (f 1000000))";
    integer_is(sum, "500000500000");
}

#[test]
fn divergence_is_told_apart_from_finishing() {
    let spin = "(letrec ((f (lambda (x) (f (Cons 1 Nil))))) (f 0))";
    let tight = Limits { fuel: Some(1_000_000), memory: 100_000 };
    assert_eq!(run_in(Core, spin, &mut Recorder::default(), tight), Outcome::OutOfFuel);
    let grow = "(letrec ((f (lambda (x) (f (Cons 1 x))))) (f Nil))";
    assert_eq!(run_in(Core, grow, &mut Recorder::default(), tight), Outcome::OutOfMemory);
    assert!(matches!(observe(Core, "(letrec ((x (Add x 1))) (seq x (ret 0)))").0, Outcome::Failure(_)));
}

#[test]
fn the_recorder_sees_each_call() {
    let text = "(run line (Act (Message read_line \"\")))
        (run _ (Act (Message write_file (Concat \"f\\x00\" line))))
        (run contents (Act (Message read_file \"f\")))
        (run _ (Act (Message stderr contents)))
        (run status (Act (Message cline_arg \" \")))
        (Act (Message exit status))";
    let mut world = Recorder::with_arguments(&["3"]);
    world.input.get_mut().extend(b"one\ntwo\n");
    assert_eq!(run_in(Core, text, &mut world, Limits::default()), Outcome::Exit(3));
    assert_eq!((&world.errors[..], world.calls.len()), (&b"+one\n"[..], 6));
}

#[test]
fn strict_calls_jumps_and_handlers() {
    let text = "(letrec ((pair:v (function (w:w) (v w) (return 2 w)))
                         (adder:v (function (a) (v) (function (b) (v) (bind x:v (force a)) (bind y:v (force b)) (Add x y))))))
        (bind (two:v raw:w) (known pair 3w))
        (bind later (delay (WordToInteger raw)))
        (bind five:v (call adder two later))
        (joinrec ((again (point (n:v)
            (bind text:v (ShowInteger n)) (bind message:v (Message stdout text)) (bind _:v (Act message))
            (bind more:v (Less n 6))
            (case more (False -> (return Unit)) (True -> (jump again 6)))))))
        (handle (Raise Subscript) (point (e) (jump again five)))";
    prints(Strict, text, "56");
}

#[test]
fn wrong_kinds_types_and_shapes_are_stuck() {
    for (language, text) in [
        (Core, "(seq (Add 1 \"a\") (ret 0))"),
        (Core, "(case Nil (False -> (ret 0)) (_ -> (ret 1)))"),
        (Core, "(1 2)"),
        (Core, "5"),
        (Core, "(ret free)"),
        (Core, "(raw (let) () 1)"),
        (Strict, "(bind t (delay (return 1))) (bind _:v (force t)) (Add t 1)"),
        (Strict, "(bind t:v (delay (return 1))) (return)"),
        (Strict, "(bind x:w (return 1)) (return)"),
        (Strict, "(bind f:v (function (x:v) (v) (return x))) (call f 1)"),
        (Strict, "(bind f:v (function (x) (v) (return 1))) (known f 1 2)"),
        (Strict, "(delay (Alloc 1 1))"),
        (Strict, "(join ((j (point () (return)))) (bind () (jump j)) (return))"),
    ] {
        assert!(matches!(observe(language, text).0, Outcome::Stuck(_)), "{text}");
    }
}

#[test]
fn core_catches_failures_and_interrupted_thunks_fail_again() {
    let report = "(let report (lambda (action) (run outcome (catch action) (case outcome
        (Returned _ -> (say \"returned \")) (Thrown thrown -> (say thrown)) (Failed message -> (say message))))))";
    let steps = "(let inner (Throw \"thrown \")) (let outer (Add inner 1))
        (run _ (report (ret outer)))
        (run _ (report (Evaluate outer)))
        (run _ (report (Evaluate inner)))
        (run _ (report (handle outer (lambda (_) (ret 0)))))
        (run _ (report (Raise \"raised \")))
        (run _ (report (handle (Evaluate (region (Raise \"escaped \"))) (lambda (_) (ret 0)))))
        (run _ (report (Evaluate (WordQuot 1w 0w))))
        (Evaluate outer)";
    let printed = "returned thrown thrown thrown raised escaped divide by zero";
    assert_eq!(
        observe(Core, &format!("{SAY} {report} {steps}")),
        (Outcome::UncaughtException, printed.into())
    );
}

#[test]
fn a_default_arm_does_not_take_a_value_of_another_type() {
    for scrutinee in ["Nil", "Unit", "1", "\"a\""] {
        for (language, unit) in [(Core, "(ret 0)"), (Strict, "(return)")] {
            let text = format!("(case {scrutinee} (False -> {unit}) (_ -> {unit}))");
            assert!(matches!(observe(language, &text).0, Outcome::Stuck(_)), "{text}");
        }
    }
}

#[test]
fn probing_finds_thunks_that_would_get_stuck() {
    for (language, text, is_stuck) in [
        (Core, "(ret (Add 1 \"a\"))", true),
        (Core, "(ret (Cons 1 (Cons (1 2) Nil)))", true),
        (Core, "(letrec ((spin (lambda (x) (spin x)))) (ret (Cons (spin 0) (1 2))))", true),
        (Core, "(letrec ((from (lambda (n) (Cons n (from (Add n 1)))))) (ret (from 0)))", false),
        (Core, "(ret (Cons (Fail \"fine\") (region (Act (Message stdout \"unseen\")))))", true),
        (Strict, "(bind _ (delay (Add 1 \"a\"))) (return)", true),
        (Strict, "(letrec ((knot (delay (force knot))))) (return)", false),
    ] {
        assert_eq!(observe(language, text).0, Outcome::Finished, "{text}");
        let (program, mut world) = (purec_notation::parse(text).unwrap().program, Recorder::default());
        let outcome = purec_eval::run_probing(&program, language, &mut world, Limits::with_fuel(100_000));
        assert!(
            if is_stuck { matches!(outcome, Outcome::Stuck(_)) } else { outcome == Outcome::Finished },
            "{text}"
        );
        assert!(world.calls.is_empty());
    }
}

/// `demand` and `sink` can change what each of these prints, so they must lie outside the claim's premise.
#[test]
fn probing_finds_regions_that_are_not_pure() {
    let throwing = |effect: &str, handler: &str| {
        format!(
            "(run r (catch (Evaluate (region (run a (NewWords 1w)) (run _ {effect}) (Throw a)))))
             (case r (Thrown e -> {handler}) (_ -> (ret Unit)))"
        )
    };
    for (text, cause) in [
        (throwing("(WriteWord a 0w 7w)", "(ReadWord e 0w)"), "shares a mutable array"),
        (throwing("(Freeze a)", "(Evaluate (WordToInteger (IndexWord e 0w)))"), "not frozen"),
        ("(run a (NewWords 1w)) (Evaluate (region (run _ (WriteWord a 0w 1w)) (ret 1)))".into(), "shares"),
        ("(Evaluate (region (run _ (catch (Evaluate (Fail \"no\")))) (ret 1)))".into(), "catches"),
        ("(Evaluate (region (Act (Message stdout \"seen\"))))".into(), "foreign call"),
    ] {
        assert_eq!(observe(Core, &text).0, Outcome::Finished, "{text}");
        let program = purec_notation::parse(&text).unwrap().program;
        let outcome =
            purec_eval::run_probing(&program, Core, &mut Recorder::default(), Limits::with_fuel(100_000));
        assert!(matches!(&outcome, Outcome::Stuck(found) if found.contains(cause)), "{text}: {outcome:?}");
    }
}
