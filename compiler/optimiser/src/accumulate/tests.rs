//! `accumulate` on small programs. Each result is the one that the kernel arrives at, and
//! prints what the program printed before.

use crate::Options;
use crate::tests::{certify, output};
use purec_certs::{Certificate, Language, PassName, Program};
use purec_notation::parse;

/// The program before and after the last run of a pass that takes a step, if there is one.
fn around(pass: PassName, certificate: &Certificate) -> Option<(Program, Program)> {
    let (mut last, mut found) = (certificate.program.clone(), None);
    let validated = purecheck::validate_with(certificate, &mut |run, _, program| {
        let before = std::mem::replace(&mut last, program.clone());
        if run.name == pass && !run.steps.is_empty() {
            found = Some((before, program.clone()));
        }
    });
    validated.unwrap_or_else(|rejection| panic!("{rejection}"));
    found
}

const APPEND: &str =
    "(letrec ((++ (lambda (as bs) (case as (Nil -> bs) (Cons a more -> (Cons a (++ more bs))))))))";
const RANGE: &str =
    "(letrec ((range (lambda (k) (case (Less k 1) (False -> (Cons k (range (Sub k 1)))) (True -> Nil))))))";
const DIGITS: &str = "(letrec ((digits (lambda (text ds)
    (case ds (Nil -> text) (Cons d later -> (digits (Concat text (ShowInteger d)) later)))))))";

/// The definitions that `accumulate` makes of `f`, in a program that prints the string `main`.
fn accumulated(definitions: &str, main: &str) -> Option<String> {
    let text = format!("{APPEND} {RANGE} {DIGITS} {definitions} (Act (Message stdout {main}))");
    let program = parse(&text).unwrap().program;
    let (before, after) = around(PassName::Accumulate, &certify(&program, &Options::default()))?;
    assert_eq!(output(&before, Language::Core, 1_000_000), output(&after, Language::Core, 1_000_000));
    let defines_f = |node: &&purec_certs::Node| node.binders.iter().any(|&var| &*after[var].name == "f");
    let parts =
        after.nodes.iter().filter(defines_f).map(|node| purec_notation::print_term(&after, node.children[1]));
    Some(parts.collect::<Vec<_>>().join("\n"))
}

fn recursion(base: &str, step: &str) -> String {
    format!("(letrec ((f (lambda (n) (case (Less n 1) (False -> {step}) (True -> {base}))))))")
}

fn integer(base: &str, step: &str) -> Option<String> {
    accumulated(&recursion(base, step), "(ShowInteger (f 9))")
}

fn string(step: &str) -> Option<String> {
    accumulated(&format!("(let cat (lambda (s t) (Concat s t))) {}", recursion("\".\"", step)), "(f 5)")
}

fn list(step: &str) -> Option<String> {
    accumulated(&recursion("Nil", step), "(digits \"\" (f 5))")
}

#[test]
fn a_sum_with_a_variable_operand_becomes_a_loop() {
    insta::assert_snapshot!(integer("0", "(Add n (f (Sub n 1)))").unwrap());
}

#[test]
fn a_product_is_reassociated_and_commuted() {
    insta::assert_snapshot!(integer("7", "(Mul (Mul n (f (Sub n 1))) 2)").unwrap());
}

#[test]
fn fib_loses_one_of_its_two_calls() {
    insta::assert_snapshot!(integer("1", "(Add (f (Sub n 1)) (f (Sub n 2)))").unwrap());
}

#[test]
fn a_second_operator_is_left_as_it_is() {
    let step = "(case (Less n 5) (False -> (Add n (f (Sub n 1)))) (True -> (Mul 2 (f (Sub n 1)))))";
    insta::assert_snapshot!(integer("1", step).unwrap());
}

#[test]
fn words_get_an_accumulator() {
    let definition = recursion("1w", "(WordMul (IntegerToWord n) (f (Sub n 1)))");
    insta::assert_snapshot!(accumulated(&definition, "(ShowInteger (WordToInteger (f 30)))").unwrap());
}

#[test]
fn a_string_grows_on_the_side_away_from_the_call() {
    insta::assert_snapshot!(string("(cat (ShowInteger n) (f (Sub n 1)))").unwrap());
    insta::assert_snapshot!(string("(Concat (f (Sub n 1)) \",\" (ShowInteger n))").unwrap());
}

#[test]
fn a_list_is_threaded_through_every_call() {
    insta::assert_snapshot!(list("(++ (f (Sub n 1)) (Cons n (f (Sub n 2))))").unwrap());
}

#[test]
fn naive_reverse_becomes_linear() {
    let text = format!(
        "{APPEND} {RANGE}
        (letrec ((f (lambda (xs) (case xs (Nil -> Nil) (Cons x rest -> (++ (f rest) (Cons x Nil))))))))
        (letrec ((last (lambda (y ys) (case ys (Nil -> y) (Cons z zs -> (last z zs)))))))
        (Act (Message stdout (ShowInteger (last 0 (f (range 10000))))))"
    );
    let certificate = certify(&parse(&text).unwrap().program, &Options::default());
    let (_, after) = around(PassName::Accumulate, &certificate).unwrap();
    // The source makes 50,000,000 cells.
    assert_eq!(output(&after, Language::Core, 1_000_000), b"10000");
}

#[test]
fn no_accumulator_where_it_would_not_help() {
    assert_eq!(integer("0", "(Sub n (f (Sub n 1)))"), None);
    assert_eq!(integer("0", "(f (Sub (Add n 1) 2))"), None);
    assert_eq!(integer("2", "(Mul (f (Div n 2)) (f (Div n 3)))"), None);
    assert_eq!(string("(cat (f (Div n 2)) (f (Div n 3)))"), None);
    assert_eq!(string("(cat \"(\" (cat (f (Sub n 1)) \")\"))"), None);
    assert_eq!(list("(++ (Cons n Nil) (f (Sub n 1)))"), None);
    assert_eq!(list("(++ (f (Sub n 1)) (let again (f (Sub n 2)) again))"), None);
    let through_a_thunk =
        "(let next (f (Sub n 1))) (case (Less n 5) (False -> next) (True -> (Add 1 (f 0))))";
    assert_eq!(integer("0", &format!("(do {through_a_thunk})")), None);
}
