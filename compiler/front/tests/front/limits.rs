//! Large programs are accepted, with Core in proportion. Past a limit, the limit is named.

use crate::{accepted, programs_in, rejected};
use purec_front::{Options, compile_source};

const MAINS: [&str; 2] = ["main = Ret result", "main = seq result (return ())"];

fn repeated(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

#[test]
fn core_is_linear_in_the_source() {
    let diagonal = |row| {
        format!("f{} = 1\n", repeated(30, |column| if column == row { " True True" } else { " _ _" }.into()))
    };
    let programs = [
        format!("result = [{}0]", repeated(20_000, |n| format!("{n}, "))),
        format!("result = {}[]", repeated(20_000, |n| format!("{n} : "))),
        format!("result = {}1{}", "(".repeat(20_000), ")".repeat(20_000)),
        format!(
            "result = f0 1\n{}f5000 x = x",
            repeated(5_000, |n| format!("f{n} x = f{} (x + 1)\n", n + 1))
        ),
        format!(
            "result = let x0 = 1 in {}x2000",
            repeated(2_000, |n| format!("let x{} = x{n} + 1 in ", n + 1))
        ),
        format!("result = {}1{}", "let x = 1 + (".repeat(2_000), ") in x".repeat(2_000)),
        format!(
            "data T = D{}\nresult = f D D\n{}f _ _ = 0",
            repeated(1_000, |n| format!(" | C{n} Integer")),
            repeated(1_000, |n| format!("f (C{n} x) (C{n} y) = x + y\n"))
        ),
        format!("result = f\n{}f{} = 0", repeated(30, diagonal), " _".repeat(60)),
        format!("result {}y{} = y", repeated(2_000, |n| format!("~(x{n}, ")), ")".repeat(2_000)),
    ];
    for program in &programs {
        for main in MAINS {
            let nodes = accepted(format!("{program}\n{main}")).program.nodes.len();
            assert!(nodes < 2 * program.len() + 1_000, "{nodes} nodes for {}", &program[..40]);
        }
    }
    for statement in ["Ret ()", "return ()"] {
        assert!(
            accepted(format!("main = do\n{}", format!("  {statement}\n").repeat(10_000))).program.nodes.len()
                < 50_000
        );
    }
}

#[test]
fn each_limit_is_named() {
    let doubling = repeated(40, |n| format!("f{} x = f{n} (f{n} x)\n", n + 1));
    let cases = [
        (format!("-- {}", "a".repeat(17 << 20)), "larger than 16 MiB"),
        (format!("result = [1{}]", ",1".repeat(2_000_000)), "more than 4000000 tokens"),
        (format!("result = {}", "(".repeat(200_000)), "nested more than 100000 levels"),
        (format!("result = 1{}", "+1".repeat(200_000)), "nested more than 100000 levels"),
        (format!("result = {}", "9".repeat(200_000)), "more than 100000 digits"),
        (format!("result = (1{})", ",1".repeat(2_000)), "more than 1000 components"),
        (format!("f0 x = (x, x)\n{doubling}result = 1"), "more than 400000 parts"),
    ];
    for (program, words) in &cases {
        for main in MAINS {
            let diagnostic = rejected(format!("{main}\n{program}"));
            assert!(diagnostic.message.contains(words), "{diagnostic}");
            assert!(diagnostic.to_string().len() < 1_000);
        }
    }
    let pairs = repeated(60, |n| format!("let x{} = (x{n}, x{n}) in ", n + 1));
    assert!(
        rejected(format!("f x0 = {pairs}x60 == x60\nmain = print (f 1)"))
            .message
            .contains("too many instances")
    );
    assert!(rejected("main = print 1e9999999").message.contains("exponent"));
}

/// Damaged programs are refused or give well-formed Core, and never cause a panic.
#[test]
fn damaged_programs_do_not_panic() {
    let rounds = std::env::var("PUREC_FUZZ_ROUNDS").map_or(25, |rounds| rounds.parse().unwrap());
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for path in [programs_in("../../corpus/conformance/run"), programs_in("tests/haskell")].concat() {
        let source = std::fs::read_to_string(path).unwrap();
        let pieces: Vec<_> = source.split_inclusive([' ', '\n', '(', ')', ',', '[', ']']).collect();
        for _ in 0..rounds {
            let mut damaged = pieces.clone();
            let (at, other) = (below(pieces.len()), pieces[below(pieces.len())]);
            match below(4) {
                0 => damaged[at] = other,
                1 => damaged.insert(at, other),
                2 => drop(damaged.remove(at)),
                _ => drop(damaged.drain(at..pieces.len().min(at + below(12)))),
            }
            match compile_source("Main.hs", damaged.concat().as_bytes(), &Options::default()) {
                Ok(compiled) => {
                    assert_eq!(purecheck::check_form(&compiled.program, purec_certs::Language::Core), Ok(()))
                }
                Err(error) => assert!(error.to_string().starts_with("Main.hs:"), "{error}"),
            }
        }
    }
}
