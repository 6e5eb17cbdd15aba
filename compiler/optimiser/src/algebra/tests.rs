//! `algebra` on small Strict programs. The kernel must arrive at the same program as the pass, and the
//! interpreter must print what it did before.

use crate::draft::Draft;
use purec_certs::{AXIOMS, Kind, Language, NodeId, Op, Operands, Primitive, Program, Rule, Step};
use purec_eval::{Limits, Outcome, Recorder};
use purec_notation::{parse, print, print_term};
use std::fmt::Write;

fn behaviour(program: &Program) -> (Outcome, Vec<u8>) {
    let mut world = Recorder::default();
    (purec_eval::run(program, Language::Strict, &mut world, Limits::default()), world.output)
}

fn optimised(text: &str) -> (Program, Vec<Step>) {
    let before = parse(text).unwrap().program;
    let mut draft = Draft::new(before.clone(), true);
    super::run(&mut draft);
    let after = purecheck::replay(&before, Language::Strict, &draft.steps)
        .unwrap_or_else(|it| panic!("{it}\n{text}"));
    purecheck::check_form(&after, Language::Strict).unwrap();
    assert_eq!(print(&after), print(&draft));
    assert_eq!((after.nodes.len(), after.binders.len()), (draft.nodes.len(), draft.binders.len()));
    assert_eq!(behaviour(&after), behaviour(&before), "{text}");
    assert!(!matches!(behaviour(&before).0, Outcome::Stuck(_)), "{text}");
    (after, draft.steps)
}

/// Statements that print the variable `result`, which a primitive gives.
fn show(primitive: Primitive, result: &str) -> String {
    let name = format!("{primitive:?}");
    let text = match primitive.signature().result {
        Some(Kind::Float) => format!(
            "(do (bind b{result}:w (FloatToBits {result})) (bind i{result}:v (WordToInteger b{result})) (ShowInteger i{result}))"
        ),
        Some(Kind::Word) => {
            format!("(do (bind i{result}:v (WordToInteger {result})) (ShowInteger i{result}))")
        }
        _ if ["Equal", "Less", "Greater"].iter().any(|it| name.contains(it)) => {
            format!("(case {result} (False -> (return \"no\")) (True -> (return \"yes\")))")
        }
        _ => format!("(ShowInteger {result})"),
    };
    format!(
        "(bind s{result}:v {text}) (bind m{result}:v (Message stdout s{result})) (bind _ (Act m{result}))\n"
    )
}

fn kind_letter(primitive: Primitive) -> char {
    match primitive.signature().result {
        Some(Kind::Word) => 'w',
        Some(Kind::Float) => 'f',
        _ => 'v',
    }
}

/// Writes a `bind` for each operation of a nested term, and gives the atom for its result.
fn flatten(term: &Program, id: NodeId, block: &mut String) -> String {
    let Op::Primitive(primitive) = term[id].op else { return print_term(term, id) };
    let operands: Vec<String> = term[id].children.iter().map(|&it| flatten(term, it, block)).collect();
    write!(block, "(bind t{}:{} ({primitive:?} {})) ", id.0, kind_letter(primitive), operands.join(" "))
        .unwrap();
    format!("t{}", id.0)
}

/// Puts the definitions back in the place of their variables.
fn nest(draft: &Draft, id: NodeId) -> String {
    let id = draft.atom_definition(id).unwrap_or(id);
    let Op::Primitive(primitive) = draft[id].op else { return print_term(draft, id) };
    let operands: Vec<String> = draft[id].children.iter().map(|&it| nest(draft, it)).collect();
    format!("({primitive:?} {})", operands.join(" "))
}

/// What a nested term over the integers `x`, `y`, `z` and the words `a`, `b` becomes.
fn simplified(text: &str) -> (String, Vec<Step>) {
    let (term, mut block) = (parse(text).unwrap().program, String::new());
    let Op::Primitive(top) = term[term.root].op else { panic!("{text} is not an operation") };
    let (result, kind) = (flatten(&term, term.root, &mut block), kind_letter(top));
    let mut program =
        format!("(letrec ((f:v (function (x:v y:v z:v a:w b:w) ({kind}) {block} (return {result})))))");
    let samples = [
        "0 0 0 0w 0w",
        "7 -2 3 9223372036854775807w -1w",
        "-100000000000000000000 5 -1 -9223372036854775808w 3w",
    ];
    for (index, arguments) in samples.iter().enumerate() {
        write!(program, "(bind r{index}:{kind} (known f {arguments})) {}", show(top, &format!("r{index}")))
            .unwrap();
    }
    let (after, steps) = optimised(&(program + "(return Unit)"));
    let draft = Draft::new(after, true);
    let returned = draft.tails(draft.body(draft.rhs(draft.root))).next().unwrap();
    (nest(&draft, draft.body(returned)), steps)
}

const EXAMPLES: &[&str] = &[
    "(Add (Add 1 x) 2)",
    "(Add (Sub x 1) 1)",
    "(Sub (Sub x 1) 2)",
    "(Sub x 0)",
    "(Sub (Add x y) x)",
    "(Sub 5 (Sub x 2))",
    "(Add y (Sub 0 x))",
    "(Add (Add (Add x 1) (Add y 2)) (Add z 3))",
    "(Mul 2 (Mul x 3))",
    "(Mul 1 x)",
    "(Mul (Add x y) 0)",
    "(Add (Mul x y) (Mul z x))",
    "(Sub (Mul 5 x) (Mul x 2))",
    "(Sub (Mul 2 (Add x 1)) 2)",
    "(Div x 1)",
    "(Div x 0)",
    "(Mod x 1)",
    "(Mod (Mod x y) y)",
    "(Equal (Sub x y) 0)",
    "(Equal 3 (Add x 1))",
    "(Equal (Add x y) (Add y x))",
    "(Greater (Add x 1) x)",
    "(Less (Sub x 1) 4)",
    "(Less (Add x 1) 4)",
    "(Less x x)",
    "(WordAdd (WordAdd 1w a) 2w)",
    "(WordSub (WordAdd a 1w) 1w)",
    "(WordSub (WordSub a 1w) 1w)",
    "(WordSub a 0w)",
    "(WordMul 2w (WordMul a 3w))",
    "(WordMul 1w a)",
    "(IntegerToWord (WordToInteger a))",
    "(Equal (WordToInteger a) (WordToInteger b))",
    "(Greater (WordToInteger a) (WordToInteger b))",
];

#[test]
fn examples_shrink_and_use_every_axiom() {
    let (mut table, mut taken) = (String::new(), Vec::new());
    for example in EXAMPLES {
        let (result, steps) = simplified(example);
        assert!(result.matches('(').count() < example.matches('(').count(), "{example} stays {result}");
        writeln!(table, "{example:48} {result}").unwrap();
        taken.extend(steps);
    }
    insta::assert_snapshot!(table);
    assert_eq!(unused_axioms(taken), [""; 0]);
}

#[test]
fn what_only_looks_simple_stays() {
    for term in [
        "(Div x x)",
        "(Div (Mul x y) y)",
        "(WordLess a (WordAdd a 1w))",
        "(WordToInteger (IntegerToWord x))",
        "(Add (Mul 3 x) 1)",
    ] {
        assert_eq!(simplified(term), (term.to_string(), Vec::new()));
    }
}

#[test]
fn a_shared_or_distant_definition_is_not_computed_again() {
    let (after, _) = optimised(
        "(letrec ((f:v (function (x:v) (v v v v)
           (bind next:v (Add x 1))
           (bind back:v (Sub next 1))
           (bind further:v (Add next 1))
           (bind twice:v (Mul x 2))
           (bind g:v (function (y) (v) (Mul twice 3)))
           (return next back further g)))))
         (return Unit)",
    );
    insta::assert_snapshot!(print(&after));
}

#[test]
fn random_terms_keep_their_values() {
    fn term(depth: u32, state: &mut u64) -> String {
        *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let choice = (*state >> 33) as usize;
        if depth == 0 || depth < 3 && choice.is_multiple_of(5) {
            return ["x", "y", "x", "z", "0", "1", "-1", "2", "9223372036854775807"][choice % 9].into();
        }
        let operator = ["Add", "Sub", "Mul", "Add", "Sub", "Div", "Mod"][choice % 7];
        format!("({operator} {} {})", term(depth - 1, state), term(depth - 1, state))
    }
    let (mut state, mut shrunk) = (1, 0);
    for top in ["Add", "Equal", "Less", "Greater"].iter().cycle().take(200) {
        let text = format!("({top} {} {})", term(3, &mut state), term(1, &mut state));
        shrunk += usize::from(!simplified(&text).1.is_empty());
    }
    assert!(shrunk > 100, "only {shrunk} terms changed");
}

#[test]
fn constants_fold_to_what_the_interpreter_computes() {
    let samples = |kind| match kind {
        Kind::Word => "0w 1w -1w 7w -2w 64w 65w 9223372036854775807w -9223372036854775808w",
        Kind::Float => "0.0f -0.0f 0.1f -3.0f 0x7feffffffffffffff 0x7ff0000000000000f",
        _ => "0 1 -1 7 -2 9223372036854775808 -18446744073709551617",
    };
    let mut folded = 0;
    for &(name, primitive) in Primitive::NAMED {
        let signature = primitive.signature();
        let other = ["String", "Address", "Byte", "Show", "Array", "Index", "Fail", "Throw", "IntegerShift"]
            .iter()
            .any(|it| name.contains(it));
        let (Operands::Fixed(kinds @ ([_] | [_, _])), false) =
            (signature.operands, other || signature.has_effect())
        else {
            continue;
        };
        let extend = |lists: Vec<String>, &kind| {
            let longer = |list| samples(kind).split(' ').map(move |it| format!("{list} {it}"));
            lists.iter().flat_map(longer).collect()
        };
        for operands in kinds.iter().fold(vec![String::new()], extend) {
            let (kind, shown) = (kind_letter(primitive), show(primitive, "r"));
            folded +=
                optimised(&format!("(letrec ()) (bind r:{kind} ({name} {operands})) {shown} (return Unit)"))
                    .1
                    .len()
                    .min(1);
        }
    }
    assert!(folded > 2000, "only {folded} operations were folded");
}

#[test]
fn the_corpus_uses_every_axiom() {
    let corpus = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus");
    let steps = ["conformance/run/algebra.hs", "haskell/run/wrapping.hs"].into_iter().flat_map(|name| {
        let program = purec_front::compile(&corpus.join(name), &Default::default()).unwrap().program;
        crate::optimise(&program, &Default::default()).into_iter().flat_map(|report| report.pass.steps)
    });
    assert_eq!(unused_axioms(steps), [""; 0]);
}

fn unused_axioms(steps: impl IntoIterator<Item = Step>) -> Vec<&'static str> {
    let mut unused: Vec<_> = AXIOMS.iter().map(|axiom| Some(axiom.name)).collect();
    for step in steps {
        let Rule::Algebra { chain, .. } = step.rule else { continue };
        chain.iter().filter_map(|link| link.axiom).for_each(|index| unused[index as usize] = None);
    }
    unused.into_iter().flatten().collect()
}
