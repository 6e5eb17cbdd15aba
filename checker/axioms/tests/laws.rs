use purec_certs::Primitive::*;
use purec_certs::Token::{Apply, Boolean, Integer, Word};
use purec_certs::{AXIOMS, Axiom, Literal, Monoid, Token};
use pureprove::{DEFAULT_EFFORT, Verdict, axiom, laws, monoid};
use std::process::Command;

const X: Token = Token::Variable(0);
const Y: Token = Token::Variable(1);

fn verdict(left: &[Token], right: &[Token]) -> Verdict {
    let planted = Axiom { name: "planted", left: left.to_vec().leak(), right: right.to_vec().leak() };
    axiom(&planted).unwrap().prove(DEFAULT_EFFORT)
}

#[track_caller]
fn counterexample(left: &[Token], right: &[Token]) -> String {
    match verdict(left, right) {
        Verdict::Counterexample(values) => values,
        other => panic!("a false axiom gave {other:?}"),
    }
}

fn pureprove(arguments: &[&str]) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_pureprove")).args(arguments).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn every_law_is_proved() {
    let (status, report) = pureprove(&[]);
    assert_eq!(status, Some(0), "{report}");
    let others = ["monoid-Add-commutes", "monoid-Concat-associates", "append-associates-step"];
    for name in AXIOMS.iter().map(|axiom| axiom.name).chain(others) {
        assert!(report.contains(&format!("proved   {name}\n")), "{name} is missing");
    }
}

#[test]
fn unknown_is_a_failure() {
    let (status, report) = pureprove(&["--effort", "1"]);
    assert_eq!(status, Some(1));
    assert!(report.contains("UNKNOWN"), "{report}");
}

#[test]
fn a_planted_false_axiom_gives_a_counterexample() {
    assert!(counterexample(&[Apply(Div), X, X], &[Integer(1)]).contains("x -> 0\n"));
    counterexample(&[Apply(Sub), X, Y], &[Apply(Sub), Y, X]);
    // This holds for division that truncates.
    counterexample(
        &[Apply(Div), Apply(Sub), Integer(0), X, Integer(2)],
        &[Apply(Sub), Integer(0), Apply(Div), X, Integer(2)],
    );
}

#[test]
fn an_integer_axiom_is_false_of_words() {
    assert_eq!(verdict(&[Apply(Less), X, Apply(Add), X, Integer(1)], &[Boolean(true)]), Verdict::Proved);
    let values = counterexample(&[Apply(WordLess), X, Apply(WordAdd), X, Word(1)], &[Boolean(true)]);
    assert!(values.contains("x -> #x7fffffffffffffff"), "{values}");
    counterexample(&[Apply(WordToInteger), Apply(IntegerToWord), X], &[X]);
}

#[test]
fn division_rounds_down_and_gives_zero_for_zero() {
    for (a, b, quotient, remainder) in
        [(7, 2, 3, 1), (-7, 2, -4, 1), (7, -2, -4, -1), (-7, -2, 3, -1), (7, 0, 0, 0)]
    {
        assert_eq!(verdict(&[Apply(Div), Integer(a), Integer(b)], &[Integer(quotient)]), Verdict::Proved);
        assert_eq!(verdict(&[Apply(Mod), Integer(a), Integer(b)], &[Integer(remainder)]), Verdict::Proved);
    }
}

#[test]
fn false_claims_about_an_operator_give_counterexamples() {
    let failures = |primitive, identity, commutative| -> Vec<String> {
        let laws = monoid(primitive, &Monoid { identity, commutative }).unwrap().into_iter();
        laws.filter(|law| matches!(law.prove(DEFAULT_EFFORT), Verdict::Counterexample(_)))
            .map(|law| law.name)
            .collect()
    };
    assert_eq!(failures(Concat, Literal::String([].into()), true), ["monoid-Concat-commutes"]);
    assert_eq!(
        failures(WordMul, Literal::Word(0), true),
        ["monoid-WordMul-left-identity", "monoid-WordMul-right-identity"]
    );
}

#[test]
fn an_axiom_that_mixes_sorts_or_is_not_a_term_is_refused() {
    let sides: [(&[Token], &[Token]); 5] = [
        (&[Apply(Add), X, Word(0)], &[X]),
        (&[Apply(Equal), X, X], &[X]),
        (&[Apply(FloatAdd), X, Y], &[Apply(FloatAdd), Y, X]),
        (&[Apply(Add), X, Integer(0), X], &[X]),
        (&[X], &[X]),
    ];
    for (left, right) in sides {
        let planted = Axiom { name: "planted", left, right };
        assert_eq!(axiom(&planted), Err("the axiom planted is not well sorted".into()));
    }
}

#[test]
fn the_laws_are_written_for_another_solver() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(pureprove(&["--smt-lib", folder.path().to_str().unwrap()]).0, Some(0));
    assert_eq!(folder.path().read_dir().unwrap().count(), laws().unwrap().len());
    let script = std::fs::read_to_string(folder.path().join("add-zero.smt2")).unwrap();
    assert!(
        script.ends_with("(declare-const x Int)\n(assert (distinct (+ x 0) x))\n(check-sat)\n"),
        "{script}"
    );
}
