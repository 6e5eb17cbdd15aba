use crate::example::{Example, core, strict};
use purec_certs::Rule::{self, Compute, DeadLet};
use purec_certs::{AXIOMS, Link, Primitive, Token};
use purecheck::Violation::*;

/// Operators before their operands. `$0` is the first atom of the term that the step reads.
fn term(text: &str) -> Vec<Token> {
    let token = |word: &str| match Primitive::NAMED.iter().find(|(name, _)| *name == word) {
        Some(&(_, primitive)) => Token::Apply(primitive),
        None if word.starts_with('$') => Token::Variable(word[1..].parse().unwrap()),
        None if word.ends_with('w') => Token::Word(word.trim_end_matches('w').parse().unwrap()),
        None => word.parse().map_or_else(|_| Token::Integer(word.parse().unwrap()), Token::Boolean),
    };
    text.split_whitespace().map(token).collect()
}

/// Each link is an axiom's name (or `compute`), a position and the next term.
fn algebra(example: &Example, through: &str, chain: &[(&str, u32, &str)]) -> Rule {
    let link = |&(name, position, next): &(&str, u32, &str)| {
        let axiom = AXIOMS.iter().position(|axiom| axiom.name == name).map(|index| index as u32);
        assert!(axiom.is_some() || name == "compute");
        Link { term: term(next), position, axiom }
    };
    Rule::Algebra { through: example.vars(through), chain: chain.iter().map(link).collect() }
}

#[track_caller]
fn refused(block: &str, through: &str, chain: &[(&str, u32, &str)], violation: purecheck::Violation) {
    let example = strict(block);
    example.rejects(algebra(&example, through, chain), violation);
}

/// A block that applies one primitive at `@at`, and ignores its result.
fn applying(operation: &str) -> Example {
    let primitive = term(operation.split(' ').next().unwrap())[0];
    let Token::Apply(primitive) = primitive else { panic!("{operation} is not an operation") };
    let kind = format!("{:?}", primitive.signature().result.unwrap())[..1].to_lowercase();
    strict(&format!("(bind p:{kind} @at ({operation})) (return x)"))
}

#[test]
fn compute_folds_constants() {
    let table = "Add 2 3 = 5; Sub 2 3 = -1; Mul -2 3 = -6; Quot -7 2 = -3; Rem -7 2 = -1; Quot 7 0 = 0; Rem 7 0 = 0;
        Equal 1 1 = True; Less 1 1 = False; Less 1 2 = True; Greater 1 1 = False; Greater 2 1 = True;
        IntegerToWord -18446744073709551617 = -1w; WordToInteger -1w = -1; StringLength \"abc\" = 3;
        StringByte \"ab\" 1 = 98; StringByte \"ab\" 2 = -1; StringByte \"ab\" -1 = -1;
        UnsignedToInteger -1w = 18446744073709551615; WordAdd 9223372036854775807w 1w = -9223372036854775808w;
        WordSub 1w 2w = -1w; WordMul 3w -2w = -6w; WordAnd 6w 3w = 2w; WordOr 6w 3w = 7w; WordXor 6w 3w = 5w;
        WordShiftLeft 3w 66w = 12w; WordShiftRight -8w 66w = -2w; UnsignedShiftRight -1w 127w = 1w;
        WordQuot -7w 2w = -3w; WordRem -7w 2w = -1w; WordDiv -7w 2w = -4w; WordMod -7w 2w = 1w;
        WordEqual 1w 2w = False; WordLess -1w 0w = True; WordLess 0w 0w = False; WordLessOrEqual 0w 0w = True;
        UnsignedLess 0w -1w = True; UnsignedLess 0w 0w = False; UnsignedLessOrEqual -1w 0w = False;
        WordToFloat -2w = -2.0f; FloatNegate 0.0f = -0.0f; FloatNarrow 16777217.0f = 16777216.0f;
        FloatAdd 0.5f 2.0f = 2.5f; FloatSub 0.5f 2.0f = -1.5f; FloatMul 0.5f 3.0f = 1.5f; FloatDiv 1.0f 4.0f = 0.25f;
        FloatEqual 0.0f -0.0f = True; FloatLess 1.0f 1.0f = False; FloatLess 1.0f 2.0f = True;
        FloatLessOrEqual 1.0f 1.0f = True";
    table.split(';').for_each(computes);
}

#[track_caller]
fn computes(equation: &str) {
    let (operation, result) = equation.trim().split_once(" = ").unwrap();
    let after = applying(operation).then("at", Compute);
    let program = after.current();
    let last = purec_certs::NodeId(program.nodes.len() as u32 - 1);
    assert_eq!(purec_notation::print_term(&program, last), format!("(return {result})"), "{operation}");
}

#[test]
fn pitfall_10_division_rounds_down() {
    "Div -7 2 = -4; Mod -7 2 = 1; Div 7 -2 = -4; Mod 7 -2 = -1; Div 7 0 = 0; Mod 7 0 = 0"
        .split(';')
        .for_each(computes);
    refused("@at (Div -7 2)", "", &[("compute", 0, "-3")], NotComputable);
}

#[test]
fn pitfall_10_a_failing_division_is_not_folded() {
    for name in ["WordQuot", "WordDiv", "WordRem", "WordMod"] {
        applying(&format!("{name} 1w 0w")).rejects(Compute, NotComputable);
        applying(&format!("{name} -9223372036854775808w -1w")).rejects(Compute, NotComputable);
    }
}

#[test]
fn compute_is_refused() {
    let large = "9".repeat(300);
    let too_large = [format!("Mul {large} {large}"), format!("Mul {large}{large} 0")];
    for operation in [
        "Add a 1",
        "StringDrop \"ab\" 1",
        "Add 1 \"\"",
        "FloatDiv 0.0f 0.0f",
        "Sin 0.0f",
        "PutChar 65w",
        &too_large[0],
        &too_large[1],
    ] {
        applying(operation).rejects(Compute, NotComputable);
    }
    strict("@at (return 1)").rejects(Compute, Expected("a primitive"));
}

#[test]
fn algebra_follows_a_chain_and_removes_what_it_looked_through() {
    let sum = strict("(bind p:v (Add a 1)) @at (Add p 2)");
    let chain = [("add-associates", 0, "Add $0 Add 1 2"), ("compute", 2, "Add $0 3")];
    sum.gives(algebra(&sum, "p", &chain), "(Add a 3)");
    sum.gives(algebra(&sum, "p", &chain[..1]), "(bind q:v (Add 1 2)) (Add a q)");
    let factors = strict("(bind p:v (Mul a b)) (bind q:v (Mul a c)) @at (Sub p q)");
    factors.gives(
        algebra(&factors, "q p", &[("mul-over-sub", 0, "Mul $0 Sub $1 $2")]),
        "(bind r:v (Sub b c)) (Mul a r)",
    );
    factors.gives(algebra(&factors, "p q", &[]), "(bind q:v (Mul a c)) (bind p:v (Mul a b)) (Sub p q)");
    let twice = strict("@let (bind o:v (Add a a)) (bind p:v (Add o 1)) (bind q:v (Mul p p)) @at (Equal q q)");
    twice
        .then("at", algebra(&twice, "p q", &[("equal-self", 0, "true")]))
        .then("let", DeadLet)
        .is("(return True)");
    let backwards = strict("@at (Less 3 a)");
    let chain = [
        ("compute", 1, "Less Add 1 2 $0"),
        ("compute", 1, "Less 3 $0"),
        ("greater-flips", 0, "Greater $0 3"),
    ];
    backwards.gives(algebra(&backwards, "", &chain), "(Greater a 3)");
    let words = strict(
        "(bind u:w (IntegerToWord a)) (bind p:v (WordToInteger u)) (bind q:w @at (IntegerToWord p)) (BoxedWord q)",
    );
    words.gives(
        algebra(&words, "p", &[("word-round-trip", 0, "$0")]),
        "(bind u:w (IntegerToWord a)) (bind q:w (return u)) (BoxedWord q)",
    );
}

#[test]
fn pitfall_10_an_unevaluated_operand_is_not_dropped() {
    for (operation, axiom) in [("(Mul p 0)", "mul-zero"), ("(Sub p p)", "sub-self")] {
        let lazy = core(&format!("(lambda (p) @at {operation})"));
        lazy.rejects(algebra(&lazy, "", &[(axiom, 0, "0")]), WrongLanguage);
        let forced = strict(&format!("(bind p:v (force x)) @at {operation}"));
        forced.gives(algebra(&forced, "", &[(axiom, 0, "0")]), "(bind p:v (force x)) (return 0)");
        forced.rejects(algebra(&forced, "p", &[(axiom, 0, "0")]), IllSorted);
    }
}

#[test]
fn pitfall_10_zero_is_added_only_to_an_integer() {
    refused("@at (return a)", "", &[("add-zero", 0, "Add $0 0")], IllSorted);
    refused("@at (Less a b)", "", &[("add-zero", 0, "Add Less $0 $1 0")], IllSorted);
    refused("@at (Sub a a)", "", &[("sub-self", 0, "0"), ("sub-self", 0, "Sub $1 $1")], IllSorted);
}

#[test]
fn pitfall_10_a_number_over_itself_is_not_one() {
    for axiom in AXIOMS {
        refused("@at (Div a a)", "", &[(axiom.name, 0, "1")], NotAnInstance(axiom.name));
    }
    refused("@at (Div a a)", "", &[("compute", 0, "1")], NotComputable);
}

#[test]
fn pitfall_10_an_integer_axiom_does_not_apply_to_words() {
    let block = "(bind u:w (IntegerToWord a)) (bind p:w (WordAdd u 1w)) @at (WordLess p u)";
    refused(block, "p", &[("less-sum", 0, "WordLess $0 WordSub $0 1w")], NotAnInstance("less-sum"));
    refused(block, "p", &[("less-sum", 0, "Less $0 Sub $0 1w")], IllSorted);
    refused(block, "p", &[("add-zero", 2, "WordLess WordAdd Add $0 0 1w $0")], IllSorted);
}

#[test]
fn pitfall_10_no_axiom_applies_to_floats() {
    let floats = |rest| format!("(case a (BoxedFloat u:f -> {rest}))");
    refused(&floats("@at (FloatEqual u u)"), "", &[("equal-self", 0, "true")], IllSorted);
    refused(
        &floats("(bind p:f @at (FloatAdd u 0.0f)) (BoxedFloat p)"),
        "",
        &[("add-zero", 0, "$0")],
        IllSorted,
    );
    refused(&floats("@at (FloatLess u 1.0f)"), "", &[("greater-flips", 0, "Greater $1 $0")], IllSorted);
}

#[test]
fn pitfall_14_algebra_does_not_repeat_work() {
    refused("(bind p:v (Mul a b)) (bind q @at (Add p 1)) (Pair p q)", "p", &[], MoreWork);
    refused("@at (Mul a b)", "", &[("add-zero", 0, "Add Mul $0 $1 0")], MoreWork);
    let function = strict("(bind p:v (Mul a b)) (function (q) (v) @at (Add p 1))");
    function.blames(algebra(&function, "p", &[]), UnderLambda, "p");
}

#[test]
fn a_link_is_checked() {
    let block = "(bind p:v (Sub a b)) @at (Add p c)";
    refused(block, "p", &[("sub-self", 1, "Add 0 $2")], NotAnInstance("sub-self"));
    refused(block, "p", &[("add-commutes", 1, "Add Sub $1 $0 $2")], NotAnInstance("add-commutes"));
    refused(block, "p", &[("add-zero", 4, "Mul Sub $0 $1 Add $2 0")], BadWitness);
    refused(block, "p", &[("add-zero", 2, "Add Sub Add $0 0 $1 $0")], BadWitness);
    refused(block, "p", &[("add-zero", 5, "Add Sub $0 $1 Add $2 0")], BadWitness);
    refused(block, "p", &[("add-zero", 1, "0")], BadWitness);
    for broken in ["", "Add $0", "$0 $0", "Quot $0 $1", "true"] {
        refused(block, "p", &[("add-zero", 0, broken)], IllSorted);
    }
    let unknown = Link { term: term("$0"), position: 0, axiom: Some(AXIOMS.len() as u32) };
    strict("@at (Add a 0)").rejects(Rule::Algebra { through: Vec::new(), chain: vec![unknown] }, BadWitness);
    refused("(bind p:v (Less a b)) @at (Add p 1)", "p", &[], IllSorted);
    let doubling: String = (1..7).map(|n| format!("(bind p{n}:v (Add p{0} p{0}))", n - 1)).collect();
    refused(
        &format!("(bind p0:v (Add a b)) {doubling} @at (Add p6 p6)"),
        "p0 p1 p2 p3 p4 p5 p6",
        &[],
        Expected("a smaller term"),
    );
}

#[test]
fn words_and_booleans_are_read_as_constants() {
    let word = strict("(bind u:w (IntegerToWord a)) (bind p:w @at (WordAdd u 0w)) (BoxedWord p)");
    word.gives(
        algebra(&word, "", &[("word-add-zero", 0, "$0")]),
        "(bind u:w (IntegerToWord a)) (bind p:w (return u)) (BoxedWord p)",
    );
    let comparison = strict("@at (Less 2 1)");
    comparison.gives(algebra(&comparison, "", &[("compute", 0, "false")]), "(return False)");
}

#[test]
fn a_term_may_have_64_tokens() {
    // `u` stands for 62 tokens.
    let read = |conversions: &str| {
        let sums: String = (1..=30).map(|n| format!("(bind s{n}:v (Add s{} 1))", n - 1)).collect();
        let example =
            strict(&format!("(bind s0:v (force x)) {sums} (bind u:w (IntegerToWord s30)) {conversions}"));
        let through: String = (1..=30).map(|n| format!("s{n} ")).collect();
        (algebra(&example, &format!("{through} u p"), &[]), example)
    };
    let (rule, example) = read("(bind p:v (WordToInteger u)) (bind q:w @at (IntegerToWord p)) (BoxedWord q)");
    example.then("at", rule);
    let (rule, example) = read("(bind p:v (WordToInteger u)) @at (Add p 1)");
    example.rejects(rule, Expected("a smaller term"));
}

/// `r` may be tiny, and the division that gave it long.
#[test]
fn a_division_is_not_repeated() {
    let again = [("mod-twice", 0, "Mod $0 $1")];
    refused("(bind r:v (Mod a b)) (bind s:v @at (Mod r b)) (Add r s)", "r", &again, CostlyArithmetic);
    let once = strict("(bind r:v (Mod a b)) @at (Mod r b)");
    once.gives(algebra(&once, "r", &again), "(Mod a b)");
}

/// Repeated, the first would turn a chain of additions into one of squarings.
#[test]
fn cheap_arithmetic_does_not_become_costly() {
    let squared = [("mul-zero", 0, "0"), ("mul-zero", 0, "Mul Mul $0 $0 0")];
    let text = "(bind p:v (Add a b)) @at (Mul p 0)";
    for example in [strict(text), strict(text).in_format_1()] {
        example.rejects(algebra(&example, "p", &squared), CostlyArithmetic);
    }
    refused("(bind p:v (Mul a b)) @at (Mul p 0)", "p", &squared, CostlyArithmetic);
    let factored = strict("(bind p:v (Mul a b)) (bind q:v (Mul a c)) @at (Add p q)");
    factored.gives(
        algebra(&factored, "p q", &[("mul-over-add", 0, "Mul $0 Add $1 $2")]),
        "(bind s:v (Add b c)) (Mul a s)",
    );
    let kept = strict("(bind p:v (Mul a b)) (bind q:v (Add p 1)) @at (Add q 0)");
    kept.gives(
        algebra(&kept, "p q", &[("add-zero", 0, "Add Mul $0 $1 1")]),
        "(bind s:v (Mul a b)) (Add s 1)",
    );
}
