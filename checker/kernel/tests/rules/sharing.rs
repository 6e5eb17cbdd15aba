//! `share`, in the last pass.

use crate::chain::lowered;
use crate::example::core;
use purec_certs::{Certificate, NodeId, Op, Pass, PassName, Program, Rule, Step, Var};
use purecheck::Violation::{self, *};
use std::collections::BTreeSet;

fn free_variables(program: &Program, id: NodeId) -> BTreeSet<Var> {
    let mut free: BTreeSet<_> =
        program[id].children.iter().flat_map(|&child| free_variables(program, child)).collect();
    if let Op::Var(var) = program[id].op {
        free.insert(var);
    }
    free.retain(|var| !program[id].binders.contains(var));
    free
}

fn variable(program: &Program, name: &str) -> Var {
    Var(program.binders.iter().position(|binder| &*binder.name == name).unwrap() as u32)
}

fn definition(program: &Program, var: Var) -> NodeId {
    let node = program.nodes.iter().find(|node| node.binders.contains(&var)).unwrap();
    let position = node.binders.iter().position(|&binder| binder == var).unwrap();
    node.children[position + 1]
}

/// How many terms are shared, or the violation. A variable out of scope is given by its name.
type Verdict = Result<usize, Result<Violation, String>>;

/// Lowers a Core text, and shares the definitions of these names.
fn share(text: &str, names: &str) -> Verdict {
    let program = lowered(text);
    let shared = names.split_whitespace().map(|name| definition(&program, variable(&program, name)));
    share_after(text, &[], &Vec::from_iter(shared))
}

/// Shares these nodes of the lowered text, after steps that leave every node where it is.
fn share_after(text: &str, earlier: &[Step], shared: &[NodeId]) -> Verdict {
    let program = lowered(text);
    let is_local = |var: &Var| !program[program.root].binders.contains(var);
    let mut steps = Vec::new();
    for at in (0..program.nodes.len() as u32).map(NodeId) {
        if matches!(program[at].op, Op::Function { .. } | Op::Delay { .. }) {
            let variables = free_variables(&program, at).into_iter().filter(is_local).collect();
            steps.push(Step { at, rule: Rule::Capture { variables } });
        }
    }
    steps.extend(shared.iter().map(|&at| Step { at, rule: Rule::Share }));
    let passes = vec![
        Pass { name: PassName::Lower, steps: vec![Step { at: NodeId(0), rule: Rule::Lower }] },
        Pass { name: PassName::Thunks, steps: earlier.to_vec() },
        Pass { name: PassName::Closures, steps },
    ];
    let certificate = Certificate { sources: Vec::new(), program: core(text).parsed.program, passes };
    match purecheck::validate(&certificate).map_err(|rejection| rejection.violation) {
        Ok(validated) => Ok(validated.shared().len()),
        Err(OutOfScope(var)) => Err(Err(program[var].name.to_string())),
        Err(other) => Err(Ok(other)),
    }
}

const TABLES: &str = "(letrec ((base (Add 1 2)) (f (lambda (p)
    (let one (Add base 1)) (let two (Add one one)) (let three (Add two p)) (Pair two three))))) (ret f)";

#[test]
fn a_closed_thunk_is_shared_with_those_that_it_uses() {
    assert_eq!(share(TABLES, ""), Ok(0));
    assert_eq!(share(TABLES, "one"), Ok(1));
    assert_eq!(share(TABLES, "two one"), Ok(2));
}

#[test]
fn a_shared_term_uses_nothing_that_differs_between_calls() {
    assert_eq!(share(TABLES, "two"), Err(Err("one".into())));
    assert_eq!(share(TABLES, "one two three"), Err(Err("p".into())));
}

#[test]
fn a_shared_term_reaches_no_effect() {
    let text = "(letrec ((say (Act (Message stdout \"a\"))) (far (Pair say 1)) (f (lambda (p)
        (let direct (Pair (Act (Message stdout \"b\")) 1)) (let indirect (Pair far 1)) (Pair direct indirect))))) (ret f)";
    for name in ["direct", "indirect"] {
        assert_eq!(share(text, name), Err(Ok(Expected("a term with no effect"))));
    }
}

#[test]
fn only_an_allocation_is_shared_and_only_in_the_last_pass() {
    assert_eq!(share_after(TABLES, &[], &[NodeId(0)]), Err(Ok(Expected("a named allocation"))));
    let step = Step { at: NodeId(0), rule: Rule::Share };
    let early = purecheck::replay(&lowered(TABLES), purec_certs::Language::Strict, &[step]);
    assert_eq!(early.unwrap_err().violation, WrongPass);
}

#[test]
fn a_recursive_group_is_shared_whole_or_not_at_all() {
    let closed = "(ret (lambda (r) (letrec ((p (Just q)) (q (Pair p p))) p)))";
    assert_eq!((share(closed, "p q"), share(closed, "p")), (Ok(2), Err(Err("q".into()))));
    assert_eq!(share(&closed.replace("p p", "p r"), "p q"), Err(Err("r".into())));
}

#[test]
fn a_shared_term_catches_nothing() {
    let text = "(ret (lambda (_) (let q (region (catch (ret 1))) q)))";
    assert_eq!(share(text, "q"), Err(Ok(Expected("a term with no effect"))));
}

/// Sharing `array` would change the answer, so the claim's premise must rule these programs out.
#[test]
fn a_program_that_could_tell_copies_apart_is_stuck() {
    for action in ["(NewArray 1w 0)", "(run p (NewArray 1w 0) (Freeze p))"] {
        let text = format!(
            "(let fresh (lambda (_) (let array (region {action}) array))) (seq (SameArray (fresh 1) (fresh 2))) (ret 1)"
        );
        let (program, limits) = (core(&text).parsed.program, purec_eval::Limits::with_fuel(10_000));
        let outcome = purec_eval::run_probing(
            &program,
            purec_certs::Language::Core,
            &mut purec_eval::Recorder::default(),
            limits,
        );
        assert!(matches!(outcome, purec_eval::Outcome::Stuck(_)), "{outcome}");
    }
}

#[test]
fn an_allocation_without_a_name_is_not_shared() {
    let text = "(ret (lambda (p) Nothing))";
    let (program, nothing) = (lowered(text), Op::Construct(core(text).constructor("Nothing")));
    let tail = NodeId(program.nodes.iter().position(|node| node.op == nothing).unwrap() as u32);
    assert_eq!(share_after(text, &[], &[tail]), Err(Ok(Expected("a named allocation"))));
}

#[test]
fn a_thunk_that_is_tried_first_is_not_shared() {
    let program = lowered(TABLES);
    let at = definition(&program, variable(&program, "one"));
    let marking = [Step { at, rule: Rule::TryFirst }];
    assert_eq!(share_after(TABLES, &marking, &[]), Ok(0));
    assert_eq!(share_after(TABLES, &marking, &[at]), Err(Ok(Expected("a named allocation"))));
}

#[test]
fn format_1_shares_nothing() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../certs/tests/format-1");
    let sample = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).min().unwrap();
    let mut certificate = purec_certs::decode(&std::fs::read(sample).unwrap()).unwrap();
    let steps = &mut certificate.passes.last_mut().unwrap().steps;
    steps.push(Step { at: steps[0].at, rule: Rule::Share });
    assert_eq!(purecheck::validate(&certificate).unwrap_err().violation, WrongPass);
}
