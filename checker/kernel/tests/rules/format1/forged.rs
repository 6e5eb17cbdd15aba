//! The forgeries that the first release accepted. `certs/tests/forged/` has the files, and the sources that
//! they claim to be built from.

use super::program;
use crate::example::Example;
use purec_certs::Rule::*;
use purec_certs::{NodeId, Op, Var, decode};
use purecheck::Violation::{self, Expected};

const CLOSED: Violation = Expected("an open worker");

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../certs/tests/forged/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn example(name: &str) -> Example {
    program(std::str::from_utf8(&file(name)).unwrap())
}

/// The example with a worker at a label, the worker, and its group.
fn worker(example: &Example, label: &str, fixed: bool) -> (Example, Var, NodeId) {
    let example = example.then(label, Worker { fixed: vec![fixed], applied: false });
    let program = example.current();
    let group = NodeId(program.nodes.len() as u32 - 1);
    (example, program[group].binders[0], group)
}

#[test]
fn the_forged_files_are_refused_at_the_step_that_is_wrong() {
    for (name, rule, violation) in [
        ("contify.pcert", "contify", Expected("a call in the body that leads to each function")),
        ("outline.pcert", "fold", CLOSED),
        ("sink.pcert", "fold", CLOSED),
    ] {
        let rejection = purecheck::validate(&decode(&file(name)).unwrap()).unwrap_err();
        assert_eq!((rejection.rule, rejection.violation), (Some(rule), violation), "{name}");
    }
}

/// Brings the function `k`, which holds the worker, to a call for another value of `x`.
fn fold_elsewhere(example: &Example, worker: Var) {
    let root = example.parsed.program.root;
    let binding =
        example.parsed.program.nodes.iter().position(|node| node.binders.contains(&example.var("k")));
    example
        .then_at(NodeId(binding.unwrap() as u32), Lift { over: root })
        .then("outer", Unfold)
        .then("inner", Contract)
        .rejects_at(example.node("a"), Fold { worker }, CLOSED);
}

#[test]
fn an_equation_does_not_survive_a_new_parameter_for_its_variable() {
    let (example, worker, _) = worker(&example("add-parameter.txt"), "b", true);
    let binding =
        example.parsed.program.nodes.iter().position(|node| node.binders.contains(&example.var("k")));
    let abstracted = example
        .then("bind", Flatten)
        .then_at(NodeId(binding.unwrap() as u32), AddParameter { variable: example.var("x") });
    fold_elsewhere(&abstracted, worker);
}

#[test]
fn an_equation_does_not_survive_the_lifting_of_a_term_around_its_worker() {
    let (example, worker, group) = worker(&example("lift.txt"), "b", true);
    let program = example.current();
    let case = program[program[group].children[1]].children[0];
    assert_eq!(program[case].op, Op::Case);
    let reduced = example.then_at(case, KnownCase { arm: Some(example.node("arm")) });
    fold_elsewhere(&reduced.then("b", Fold { worker }).then("bind", Flatten), worker);
}

#[test]
fn an_equation_does_not_survive_the_outlining_of_its_function() {
    let (example, worker, group) = worker(&example("callee.txt"), "a", false);
    let lifted = example.then_at(group, Lift { over: example.node("over") });
    lifted.then("a", Fold { worker });
    let outlined = lifted.then("e", Outline { owner: example.var("count"), parameters: example.vars("n b") });
    outlined.rejects_at(example.node("a"), Fold { worker }, CLOSED);
}
