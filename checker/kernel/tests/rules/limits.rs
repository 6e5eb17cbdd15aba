//! Certificates that are deep, or that ask for much more work than their size.

use crate::example::{core, program};
use purec_certs::{Certificate, Kind, Language, Literal, NodeId, Op, Pass, PassName, Program, Rule, Step};
use purec_notation::parse;
use purecheck::Violation::{TooManyNodes, TooMuchWork};
use purecheck::{LARGEST_PROGRAM, MAX_NODES, check_form, replay, validate};
use std::sync::Arc;

#[test]
fn a_term_that_doubles_at_each_step_is_stopped() {
    // Each definition uses the one before twice, so inlining them in order doubles the size each time.
    let chain: String =
        (1..40).map(|n| format!("(let f{n} (lambda (_) (@a{n} f{0} @b{n} f{0})))", n - 1)).collect();
    let example = core(&format!("(let f0 (lambda (p) p)) {chain} f39"));
    let uses = (1..40).flat_map(|n| [format!("a{n}"), format!("b{n}")]);
    let steps: Vec<Step> = uses.map(|label| Step { at: example.node(&label), rule: Rule::Inline }).collect();
    let mut program = example.parsed.program.clone();
    let rejection = replay(&program, Language::Core, &steps).map(drop).unwrap_err();
    assert_eq!(rejection.violation, TooManyNodes);
    // Nodes outside the tree buy no budget.
    (0..1_000_000).for_each(|_| _ = program.add(Op::Case, [], []));
    assert!(replay(&program, Language::Core, &steps).map(drop).unwrap_err().step <= rejection.step);
}

#[test]
fn one_step_declares_a_limited_number_of_variables() {
    let example = program("(letrec ((f:v (function (p) (v) @at (force p))))) (return Unit)");
    let parameters = vec![example.var("p"); MAX_NODES / 4 + 1];
    let step = Step { at: example.node("at"), rule: Rule::Outline { owner: example.var("f"), parameters } };
    let mut wide = example.parsed.program.clone();
    assert_eq!(replay(&wide, Language::Strict, &[step]).map(drop).unwrap_err().violation, TooManyNodes);
    wide.types.last_mut().unwrap().constructors[0].fields = vec![Kind::Lazy; MAX_NODES / 4 + 1];
    assert_eq!(check_form(&wide, Language::Strict), Err(TooManyNodes));
}

#[test]
fn comparing_long_literals_is_paid_for() {
    let uses = "(bind _:v (Implode s))".repeat(4000);
    let parsed = parse(&format!(
        "(letrec ()) (bind s:v @text (return @long 0)) (bind first:v (Implode s)) {uses} (return s)"
    ))
    .unwrap();
    let large = num_bigint::BigInt::from(1) << (128 << 20);
    for literal in [Literal::String(vec![0; 16 << 20].into()), Literal::Integer(Arc::new(large))] {
        let mut program = parsed.program.clone();
        program[parsed.node("long")].op = Op::Literal(literal);
        let uses = (0..program.nodes.len() as u32)
            .map(NodeId)
            .filter(|&id| matches!(program[id].op, Op::Primitive(_)));
        let mut steps = vec![Step { at: parsed.node("text"), rule: Rule::Substitute }];
        steps.extend(
            uses.take(4000).map(|at| Step { at, rule: Rule::Reuse { earlier: parsed.var("first") } }),
        );
        let rejection = replay(&program, Language::Strict, &steps).map(drop).unwrap_err();
        // Each comparison costs 2^17, so the limit is reached after about 3,050.
        assert!(rejection.violation == TooMuchWork && rejection.step > Some(3000), "{rejection}");
    }
}

#[test]
fn a_wide_function_that_is_used_often_is_checked_in_linear_time() {
    let text = format!(
        "(letrec ((f:v (function ({}) (v) (return 1))))) (call f {})",
        "_ ".repeat(200_000),
        "f ".repeat(200_000)
    );
    assert_eq!(check_form(&parse(&text).unwrap().program, Language::Strict), Ok(()));
}

#[test]
fn a_deep_program_needs_no_stack() {
    let mut program = Program::default();
    let mut body = program.add(Op::Construct(purec_certs::ConstructorId::UNIT), Vec::new(), Vec::new());
    for _ in 0..100_000 {
        let first = program.add(program[NodeId(0)].op.clone(), Vec::new(), Vec::new());
        body = program.add(Op::Seq, Vec::new(), vec![first, body]);
    }
    program.root = body;
    let demand = Rule::Demand { signatures: Vec::new(), forces: Vec::new() };
    let passes = vec![
        Pass { name: PassName::Lower, steps: vec![Step { at: body, rule: Rule::Lower }] },
        Pass { name: PassName::Demand, steps: vec![Step { at: NodeId(0), rule: demand }] },
        Pass { name: PassName::Closures, steps: Vec::new() },
    ];
    let certificate = Certificate { sources: Vec::new(), program, passes };
    let small = std::thread::Builder::new().stack_size(128 << 10);
    let size = small
        .spawn(move || validate(&certificate).map(|it| it.program().nodes.len()))
        .unwrap()
        .join()
        .unwrap();
    assert_eq!(size, Ok(300_006));
}

#[test]
fn the_table_of_binders_is_limited() {
    let example = core("(letrec ((f (lambda (p) (f p))))) @at f");
    let mut program = example.parsed.program.clone();
    program.binders.resize(MAX_NODES, program.binders[0].clone());
    assert_eq!(check_form(&program, Language::Core), Ok(()));
    let step = Step { at: example.node("at"), rule: Rule::Specialise { constant: vec![false] } };
    assert_eq!(replay(&program, Language::Core, &[step]).map(drop).unwrap_err().violation, TooManyNodes);
    program.binders.resize(LARGEST_PROGRAM, program.binders[0].clone());
    program.declare("one too many", Kind::Lazy);
    assert_eq!(check_form(&program, Language::Core), Err(TooManyNodes));
}

#[test]
fn lowering_stops_before_a_node_that_could_pass_the_limit() {
    let lowered = |operands: usize| {
        let mut program = Program::default();
        let unit = Op::Construct(purec_certs::ConstructorId::UNIT);
        let children: Vec<NodeId> = (0..operands).map(|_| program.add(unit.clone(), [], [])).collect();
        program.root = program.add(Op::Apply, [], children);
        let steps = [Step { at: program.root, rule: Rule::Lower }];
        replay(&program, Language::Core, &steps).map(drop).map_err(|rejection| rejection.violation)
    };
    assert_eq!((lowered(MAX_NODES / 20), lowered(LARGEST_PROGRAM / 10)), (Ok(()), Err(TooManyNodes)));
}
