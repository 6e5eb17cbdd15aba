use purec_certs::{ConstructorId, Kind, NodeId, Op, Program, Var};
use purec_notation::{Printer, parse, print, print_term};

#[track_caller]
fn prints_as_written(text: &str) {
    let program = parse(text).unwrap().program;
    assert_eq!(print(&program), text);
}

#[test]
fn core_prints_as_written() {
    prints_as_written(
        r#"(data Pair ('(,)' l v))
(data Term (Add#2 l l) (Nil#2))
(channels stdout `Odd one`)
(letrec (
  (++ (lambda (xs ys) (case xs (Nil -> ys) (Cons x rest -> (Cons x (++ rest ys))))))
  (return (lambda (x#2) (ret x#2)))))
(let pair ('(,)' (Add#2 Nil Nil#2) (Add -1 100000000000000000000)))
(seq (region (ret 1.5f)))
(run _ (handle (Raise Subscript) (lambda (`_`) (apply return `_`))))
(then (Act (Message stdout "a\n\"\xff")) (Concat))
"#,
    );
}

#[test]
fn strict_prints_as_written() {
    prints_as_written(
        "(letrec ((count:v (function! (n step:w) (v f)
  (bind m:v (force n))
  (bind later (try-delay (Add m 1)))
  (bind (a:v b:f) (known! count later -3w))
  (joinrec ((again (point (i:v) (jump again i)))))
  (case a (True -> (jump again 0)) (_ -> (return m 0x7ff8000000000001f)))))))
(handle (call! count) (point (e) (Raise e)))
",
    );
}

#[test]
fn ill_formed_programs_print_as_written() {
    prints_as_written("(lambda (x x) (case (raw (let) () free) (raw (arm Nil) (y)) (raw (var let) () 1)))\n");
}

#[test]
fn labels_and_spellings_name_the_parts() {
    let parsed = parse("@outer (let x 1) (let x#2:v @two 2 (case x @arm (_ -> x#2)))").unwrap();
    let program = &parsed.program;
    assert_eq!(parsed.node("outer"), program.root);
    assert_eq!(program[program.root].binders[..], [parsed.var("x")]);
    assert_eq!(print_term(program, parsed.node("two")), "2");
    assert_eq!(program[parsed.node("arm")].op, Op::Arm(None));
    assert_eq!((&*program[parsed.var("x#2")].name, program[parsed.var("x#2")].kind), ("x", Kind::Value));
    let numbered = Printer::new(program).numbered().label(parsed.node("two"), "here").term(program.root);
    assert_eq!(numbered, "@0 (let x#0 1)\n@1 (let x#1:v @here 2)\n@2 (case x#0 @4 (_ -> x#1))");
}

#[test]
fn errors_give_the_place() {
    for (text, expected) in [
        ("(ret\n  (Jost 1))", "2:4: no constructor or primitive is named `Jost`"),
        ("(ret (f 1)", "1:1: this `(` is never closed"),
        ("(let x 1)", "1:1: this form needs a body"),
        ("1 2", "1:3: the block has already ended"),
        ("(ret \"a)", "1:6: this quotation is never closed"),
        ("(f @a 1 @a 2)", "1:12: the label @a is used twice"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), expected);
    }
}

#[test]
fn a_deep_term_has_a_text_of_linear_size() {
    let depth = 100_000;
    let program = parse(&format!("{}Nil{}", "(Cons 1 ".repeat(depth), ")".repeat(depth))).unwrap().program;
    let text = print(&program);
    assert!(text.len() < 140 * depth);
    assert!(parse(&text).unwrap().program == program);
}

#[test]
fn wild_indices_and_cycles_print() {
    let mut program = Program::default();
    let wild = program.add(Op::Var(Var(7)), vec![], vec![]);
    let constructor = Op::Construct(ConstructorId { data_type: 9, tag: 9 });
    program.root = program.add(constructor, vec![], vec![wild, NodeId(1), NodeId(5)]);
    assert_eq!(print(&program), "('no constructor 9.9' `no variable 7` `node 1 again` `no node 5`)\n");
}
