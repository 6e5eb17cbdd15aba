//! Whole certificates: the order of passes, `lower`, and `closures`.

use crate::example::{core, strict};
use purec_certs::PassName::{self, Closures, Groups, Inline, Lower, Shrink};
use purec_certs::{Certificate, Language, NodeId, Op, Pass, Program, Rule, Step, Var};
use purec_eval::{Limits, Outcome, Recorder};
use purecheck::Violation::{self, *};
use purecheck::{validate, validate_with};

fn pass(name: PassName, rules: &[Rule]) -> Pass {
    Pass { name, steps: rules.iter().map(|rule| Step { at: NodeId(0), rule: rule.clone() }).collect() }
}

fn certificate(text: &str, passes: Vec<Pass>) -> Certificate {
    Certificate { sources: Vec::new(), program: core(text).parsed.program, passes }
}

/// The Strict program that a Core text is lowered to.
pub fn lowered(text: &str) -> Program {
    let mut last = None;
    let unfinished = certificate(text, vec![pass(Lower, &[Rule::Lower])]);
    let result = validate_with(&unfinished, &mut |_, _, program| last = Some(program.clone()));
    assert_eq!(result.unwrap_err().violation, Unfinished);
    last.unwrap()
}

#[test]
fn pitfall_13_a_chain_lowers_once_and_ends_with_closures() {
    let (lower, closures) = (|| pass(Lower, &[Rule::Lower]), || pass(Closures, &[]));
    let verdict = |passes| {
        validate(&certificate("1", passes)).map(drop).map_err(|it| (it.pass.map(|pass| pass.0), it.violation))
    };
    assert_eq!(
        verdict(vec![
            pass(Groups, &[]),
            pass(Inline, &[]),
            lower(),
            pass(Inline, &[]),
            pass(Shrink, &[]),
            closures()
        ]),
        Ok(())
    );
    assert_eq!(verdict(vec![]), Err((None, Unfinished)));
    assert_eq!(verdict(vec![lower()]), Err((None, Unfinished)));
    assert_eq!(verdict(vec![lower(), closures(), pass(Shrink, &[])]), Err((Some(1), Unfinished)));
    assert_eq!(verdict(vec![closures()]), Err((Some(0), WrongLanguage)));
    assert_eq!(verdict(vec![lower(), lower(), closures()]), Err((Some(1), WrongLanguage)));
    assert_eq!(verdict(vec![pass(Shrink, &[]), lower(), closures()]), Err((Some(0), WrongLanguage)));
    assert_eq!(
        verdict(vec![lower(), pass(PassName::Accumulate, &[]), closures()]),
        Err((Some(1), WrongLanguage))
    );
    assert_eq!(verdict(vec![pass(Lower, &[]), closures()]), Err((Some(0), WrongPass)));
    assert_eq!(verdict(vec![pass(Lower, &[Rule::Lower, Rule::Tail]), closures()]), Err((Some(0), WrongPass)));
    assert_eq!(
        verdict(vec![pass(Lower, &[Rule::Lower, Rule::Lower]), closures()]),
        Err((Some(0), WrongLanguage))
    );
    assert_eq!(verdict(vec![pass(Inline, &[Rule::Lower]), closures()]), Err((Some(0), WrongPass)));
    assert_eq!(verdict(vec![lower(), pass(Closures, &[Rule::Tail])]), Err((Some(1), WrongPass)));
}

#[test]
fn pitfall_13_a_rule_has_its_language() {
    core("@at (letrec ((p 1)) p)").rejects(Rule::Contify, WrongLanguage);
    strict("(bind p (return 1)) (return @at p)").rejects(Rule::Inline, WrongLanguage);
    strict("@at (delay (force x))").rejects(Rule::Capture { variables: Vec::new() }, WrongPass);
    core("(ret @at 1)").rejects(Rule::Lower, Expected("the root"));
}

#[test]
fn a_step_names_a_node_that_is_in_the_program() {
    let example = core("@at (let p @rhs (let q 1 @deep 2)) 3");
    example.rejects_at(NodeId(5), Rule::DeadLet, NoSuchNode(NodeId(5)));
    let after = example.then("at", Rule::DeadLet);
    for gone in ["at", "rhs", "deep"].map(|label| example.node(label)) {
        after.rejects_at(gone, Rule::DeadLet, NoSuchNode(gone));
    }
    let shell = core("(ret @at (apply @lambda (lambda (p) p) 1))");
    shell.then("at", Rule::Beta).rejects_at(
        shell.node("lambda"),
        Rule::Beta,
        NoSuchNode(shell.node("lambda")),
    );
}

#[test]
fn a_rejection_says_where_and_why() {
    let text = "(let answer (let used 1 used)) (ret answer)";
    let steps = vec![Step { at: NodeId(3), rule: Rule::DeadLet }];
    let rejection = validate(&certificate(text, vec![Pass { name: Inline, steps }])).unwrap_err();
    assert_eq!(
        rejection.to_string(),
        "pass 0 (`inline`), step 0, rule `dead-let`, in function `answer`: `used` is still used"
    );
    let steps = vec![Step { at: NodeId(2), rule: Rule::DeadLet }];
    let rejection = validate(&certificate("(Add 1 2)", vec![Pass { name: Inline, steps }])).unwrap_err();
    assert_eq!(rejection.to_string(), "pass 0 (`inline`), step 0, rule `dead-let`: the rule needs a let");
}

#[test]
fn lower_keeps_what_a_program_does() {
    let say = |text: &str| format!("(Act (Message stdout {text}))");
    let show = |number: &str| say(&format!("(ShowInteger {number})"));
    let failure = Outcome::Failure("no".into());
    for (text, output, outcome) in [
        (show("(let p (Fail \"no\") (apply (lambda (q r) q) 1 p))"), "1", Outcome::Finished),
        (show("(case (Pair (Fail \"no\") 2) (Pair p q -> q))"), "2", Outcome::Finished),
        (show("(case (Box (Fail \"no\")) (Box p -> 3))"), "", failure.clone()),
        (format!("(run _ {}) (seq (Fail \"no\")) (ret 1)", say("\"a\"")), "a", failure),
        (format!("(seq {}) (ret 1)", say("(Fail \"no\")")), "", Outcome::Finished),
        (
            format!("(letrec ((twice {}))) (then twice (lambda (_) twice))", say("\"b\"")),
            "bb",
            Outcome::Finished,
        ),
        (
            format!("(handle (run p (Alloc 1 0) (Deref p 1)) (lambda (e) {}))", say("\"c\"")),
            "c",
            Outcome::Finished,
        ),
        (
            "(then (handle (ret 1) (lambda (e) (ret 2))) (lambda (p) (Raise Subscript)))".into(),
            "",
            Outcome::UncaughtException,
        ),
        (
            show("(WordToInteger (let p 2w (WordAdd p (FloatToWord (FloatAdd 1.5f 1.5f)))))"),
            "5",
            Outcome::Finished,
        ),
        (show("(IndexArray (region (run p (NewArray 1w (Add 3 3)) (Freeze p))) 0w)"), "6", Outcome::Finished),
    ] {
        for (program, language) in
            [(core(&text).parsed.program, Language::Core), (lowered(&text), Language::Strict)]
        {
            let mut world = Recorder::default();
            assert_eq!(
                purec_eval::run(&program, language, &mut world, Limits::with_fuel(10_000)),
                outcome,
                "{text}"
            );
            assert_eq!(world.output, output.as_bytes(), "{text}");
        }
    }
}

/// The closures in preorder: `global`'s thunk and function, `again`'s thunk and function, and the inner function.
const NESTED: &str = "(letrec ((global (lambda (p q) (letrec ((again (lambda (r) (lambda (s) (global p again))))) again))))) global";

/// Validates `NESTED` with these names captured by each closure.
fn capturing(lists: &[(usize, &str)]) -> Result<Vec<usize>, Violation> {
    let program = lowered(NESTED);
    let nodes = (0..program.nodes.len() as u32).map(NodeId);
    let closures: Vec<NodeId> =
        nodes.filter(|&id| matches!(program[id].op, Op::Function { .. } | Op::Delay { .. })).collect();
    let step = |&(index, names): &(usize, &str)| Step {
        at: closures.get(index).copied().unwrap_or(program.root),
        rule: Rule::Capture { variables: names.split_whitespace().map(variable).collect() },
    };
    let passes =
        vec![pass(Lower, &[Rule::Lower]), Pass { name: Closures, steps: lists.iter().map(step).collect() }];
    let validated = validate(&certificate(NESTED, passes)).map_err(|rejection| rejection.violation)?;
    assert_eq!(validated.program(), &program);
    Ok(validated.closures().iter().map(|closure| closure.captured.len()).collect())
}

fn variable(name: &str) -> Var {
    Var(lowered(NESTED).binders.iter().position(|binder| &*binder.name == name).unwrap() as u32)
}

const EXACT: [(usize, &str); 5] = [(0, ""), (1, ""), (2, "p"), (3, "p again"), (4, "again p")];

fn capturing_instead(index: usize, names: &str) -> Result<Vec<usize>, Violation> {
    let mut lists = EXACT.to_vec();
    lists[index].1 = names;
    capturing(&lists)
}

#[test]
fn pitfall_12_a_closure_captures_all_that_it_uses() {
    assert_eq!(capturing(&EXACT), Ok(vec![0, 0, 1, 2, 2]));
    assert_eq!(capturing_instead(4, "again"), Err(NotCaptured(variable("p"))));
    assert_eq!(capturing_instead(3, "p"), Err(NotCaptured(variable("again"))));
    assert_eq!(capturing_instead(2, ""), Err(NotCaptured(variable("p"))));
    assert_eq!(capturing_instead(4, "again p q"), Err(NotCaptured(variable("q"))));
}

#[test]
fn capture_is_refused() {
    assert_eq!(capturing_instead(2, "p r"), Err(OutOfScope(variable("r"))));
    for (names, blamed) in [("p global", "global"), ("p again", "again"), ("p p", "p")] {
        assert_eq!(capturing_instead(2, names), Err(BadCapture(variable(blamed))));
    }
    assert!(matches!(capturing(&EXACT[1..]), Err(ClosureCount(_))));
    assert!(matches!(capturing(&[&EXACT[..], &EXACT[..1]].concat()), Err(ClosureCount(_))));
    assert_eq!(capturing(&[(9, "")]), Err(Expected("a function or a delay")));
}

#[test]
fn a_violation_names_its_subject() {
    assert_eq!(NoSuchNode(NodeId(7)).to_string(), "node 7 is not in the program");
    assert_eq!(Expected("a call").to_string(), "the rule needs a call");
}

/// The mark is set on a small thunk, which then grows by unfolding.
#[test]
fn a_thunk_that_is_tried_first_is_small_in_the_final_program() {
    let verdict = |copies: usize| {
        let text = format!("(let f (lambda (p) (Concat {}))) (ret (f \"\"))", "\"\" ".repeat(copies));
        let mut passes = vec![pass(Lower, &[Rule::Lower])];
        let last = |passes: &[Pass]| {
            let mut last = None;
            _ = validate_with(&certificate(&text, passes.to_vec()), &mut |_, _, it| last = Some(it.clone()));
            last.unwrap()
        };
        let find = |program: &Program, test: &dyn Fn(&Op) -> bool| {
            (0..program.nodes.len() as u32)
                .map(NodeId)
                .filter(|&id| test(&program[id].op))
                .collect::<Vec<_>>()
        };
        let program = last(&passes);
        let thunk = find(&program, &|op| matches!(op, Op::Delay { .. }))[0];
        let binding = program[thunk].children[0];
        let (call, force) = (program[binding].children[0], program[binding].children[1]);
        let global = program[program.root].children[1];
        let function = program[global].children[0];
        let steps = [
            (thunk, Rule::TryFirst),
            (global, Rule::Undelay),
            (function, Rule::Evaluated),
            (force, Rule::ForceValue),
            (force, Rule::Substitute),
            (call, Rule::Unfold),
        ];
        passes.push(Pass { name: Shrink, steps: steps.map(|(at, rule)| Step { at, rule }).to_vec() });
        let tried = find(&last(&passes), &|op| *op == Op::Delay { try_first: true })[0];
        passes.push(Pass {
            name: Closures,
            steps: vec![Step { at: tried, rule: Rule::Capture { variables: Vec::new() } }],
        });
        let rejection = validate(&certificate(&text, passes)).unwrap_err();
        rejection.step.map(|_| rejection.violation)
    };
    assert_eq!((verdict(10), verdict(100)), (None, Some(NotCheap)));
}
