//! What the optimiser may rely on in the Core that the front end emits.

use crate::accepted;
use purec_certs::{Literal, Node, Op, Primitive, Program};

fn global<'p>(program: &'p Program, name: &str) -> Option<&'p Node> {
    let root = &program[program.root];
    let position = root.binders.iter().position(|binder| &*program[*binder].name == name)?;
    Some(&program[root.children[position + 1]])
}

fn parameters(program: &Program, name: &str) -> Vec<String> {
    let lambda = global(program, name).unwrap();
    assert_eq!(lambda.op, Op::Lambda);
    lambda.binders.iter().map(|binder| program[*binder].name.to_string()).collect()
}

fn count(program: &Program, op: &Op) -> usize {
    program.nodes.iter().filter(|node| node.op == *op).count()
}

#[test]
fn a_function_is_one_lambda_with_its_own_names() {
    let program = accepted("add x y = x + y\nunused = 1\nmain = Ret (add 1 2)").program;
    assert_eq!(parameters(&program, "add"), ["x", "y"]);
    assert_eq!(program[global(&program, "add").unwrap().children[0]].op, Op::Primitive(Primitive::Add));
    assert!(global(&program, "unused").is_none());
}

#[test]
fn a_shared_fall_through_is_emitted_once() {
    let program = accepted("f (_ : _) (_ : _) = 1\nf _ _ = 12345\nmain = Ret (f [] [])").program;
    assert_eq!(count(&program, &Op::Literal(Literal::Integer(std::sync::Arc::new(12345.into())))), 1);
    assert_eq!(count(&program, &Op::Primitive(Primitive::Fail)), 0);
}

#[test]
fn methods_and_literals_at_known_types_are_primitives() {
    let program = accepted("f :: Int -> Int\nf 0 = 1\nf n = n * 2\nmain = f 3 `seq` return ()").program;
    let body = &program[global(&program, "f").unwrap().children[0]];
    assert_eq!(program[body.children[0]].op, Op::Primitive(Primitive::WordEqual));
    assert!(global(&program, "dNum_Int").is_none() && global(&program, "dEq_Int").is_none());
}

#[test]
fn dictionaries_share_the_lambda_and_hold_only_what_is_used() {
    let program = accepted("double x = x + x\nmain = double (1 :: Int) `seq` return ()").program;
    assert_eq!(parameters(&program, "double"), ["dNum", "x"]);
    assert_eq!(global(&program, "dNum_Int").unwrap().children.len(), 1);
}

#[test]
fn a_closed_dictionary_is_built_once() {
    let program = accepted("main = print [Just True] >> print [Just False]").program;
    let root = &program[program.root];
    let built = root.binders.iter().zip(&root.children[1..]);
    let applied = built.filter(|(binder, node)| {
        &*program[**binder].name == "dShow_Maybe" && program[**node].op == Op::Apply
    });
    assert_eq!(applied.count(), 1);
}
