//! The whole pipeline on small PureLang programs. Each result is the one that the kernel arrives at, and
//! prints what the source does.

use crate::draft::Draft;
use crate::simplifier::{self, Features};
use crate::{Options, groups, lower, optimise};
use purec_certs::{Certificate, Language, NodeId, Op, Program};
use purec_eval::{Limits, Outcome, Recorder};

pub fn output(program: &Program, language: Language, fuel: u64) -> Vec<u8> {
    let mut world = Recorder::default();
    assert_eq!(purec_eval::run(program, language, &mut world, Limits::with_fuel(fuel)), Outcome::Finished);
    world.output
}

pub fn certify(program: &Program, options: &Options) -> Certificate {
    let passes = optimise(program, options).into_iter().map(|report| report.pass).collect();
    Certificate { sources: Vec::new(), program: program.clone(), passes }
}

/// Stores `subject` in an array and calls it from there, so that it stays a function of its own.
const MAIN: &str = "
main = do
  cell <- Alloc 1 subject
  stored <- Deref cell 0
  Act (#(stdout) (#(__Implode) (observe stored)))
";

/// The last program, given definitions of `subject` and of `observe`, which must give `expected`.
fn optimised(definitions: &str, expected: u8) -> Draft {
    let source = format!("{definitions}{MAIN}");
    let core = purec_front::compile_source("test.hs", source.as_bytes(), &Default::default());
    let core = core.unwrap_or_else(|error| panic!("{error}")).program;
    let last = purecheck::validate(&certify(&core, &Options::default())).unwrap().program().clone();
    assert_eq!(output(&last, Language::Strict, 100_000), [expected]);
    Draft::new(last, true)
}

/// The globals that `subject` reaches, and itself.
fn reached(draft: &Draft) -> Vec<NodeId> {
    let stored =
        draft.walk(draft.root).find(|&id| draft[id].op == Op::Primitive(purec_certs::Primitive::Alloc));
    let mut found = Vec::from_iter(draft.atom_definition(draft[stored.unwrap()].children[1]));
    let mut next = 0;
    while let Some(&code) = found.get(next) {
        next += 1;
        for var in draft.walk(code).filter_map(|id| draft.variable(id)).filter(|&var| draft.is_global(var)) {
            found.extend(draft.definition(var).filter(|rhs| !found.contains(rhs)));
        }
    }
    found
}

/// How many nodes inside those definitions pass the test.
fn count(draft: &Draft, test: impl Fn(NodeId) -> bool) -> usize {
    reached(draft).into_iter().flat_map(|code| draft.walk(code).skip(1)).filter(|&id| test(id)).count()
}

fn unknown_calls(draft: &Draft) -> usize {
    count(draft, |id| matches!(draft[id].op, Op::Call { known: false, .. }))
}

fn allocations(draft: &Draft) -> usize {
    count(draft, |id| draft.is_allocation(id) && !draft[id].children.is_empty())
}

fn text(draft: &Draft) -> String {
    let definition = |code| {
        let name = draft.defined_name(code).map_or("", |var| &draft[var].name);
        format!("{name} = {}\n", purec_notation::print_term(draft, code))
    };
    reached(draft).into_iter().map(definition).collect()
}

#[test]
fn suc_list_is_a_loop_with_the_addition_inside() {
    let draft = optimised(
        "map f l = case l of { [] -> []; h : t -> f h : map f t }
subject = map (\\n -> n + 1)
observe f = case f [64, 0] of { [] -> 0; h : _ -> h }",
        65,
    );
    assert_eq!(unknown_calls(&draft), 0);
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn small_helpers_leave_no_trace() {
    let draft = optimised(
        "not b = if b then False else True
a && b = if a then b else False
f $ x = f x
order a b = if a < b then (a, b) else (b, a)
subject x y = case order x y of (low, high) -> if not (low < 0) && (not $ high > 9) then high - low else 0
observe f = f 9 2",
        7,
    );
    assert_eq!(
        (reached(&draft).len(), allocations(&draft), count(&draft, |id| draft.is_call(id))),
        (1, 0, 0)
    );
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn case_of_case_shares_a_large_arm() {
    let draft = optimised(
        "a || b = if a then True else b
subject x y = if (x < 0) || (y < 0) then mod (x * x + y * y + x * y) 12345 else 0
observe f = f (0 - 1) 3",
        7,
    );
    assert_eq!(count(&draft, |id| draft[id].op == Op::Primitive(purec_certs::Primitive::Mod)), 1);
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn reverse_makes_only_direct_calls() {
    let draft = optimised(
        "subject xs =
  let append xs ys = case xs of { [] -> ys; h : t -> h : append t ys }
      rev xs = case xs of { [] -> []; h : t -> append (rev t) [h] }
  in rev xs
observe f = case f [1, 2, 3] of { [] -> 0; h : _ -> h }",
        3,
    );
    assert_eq!((unknown_calls(&draft), count(&draft, |id| draft.is_function(id))), (0, 0));
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn lambda_lifting_removes_a_closure() {
    let draft = optimised(
        "subject k n = let tree d = if d < 1 then k else tree (d - 1) - tree (d - 2) in tree n
observe f = f 5 0",
        5,
    );
    assert_eq!(count(&draft, |id| draft.is_function(id)), 0);
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn mutually_recursive_functions_pass_values() {
    let draft = optimised(
        "up total n = if n == 0 then total else down (total + n) (n - 1)
down total n = if n == 0 then total else up (total * 2) (n - 1)
subject n = up 0 n
observe f = f 3",
        7,
    );
    assert_eq!(allocations(&draft), 0);
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn a_pipeline_builds_no_list() {
    let draft = optimised(
        "upTo a b = if a > b then [] else a : upTo (a + 1) b
map f l = case l of { [] -> []; h : t -> f h : map f t }
filter p l = case l of { [] -> []; h : t -> if p h then h : filter p t else filter p t }
foldl f z l = case l of { [] -> z; h : t -> foldl f (f z h) t }
subject n = foldl (\\a b -> a + b) 0 (map (\\x -> x * x) (filter (\\x -> mod x 2 == 1) (upTo 1 n)))
observe f = f 5",
        35,
    );
    assert_eq!(allocations(&draft), 0);
    insta::assert_snapshot!(text(&draft));
}

#[test]
fn a_second_run_of_shrink_finds_almost_nothing() {
    let (mut first, mut second) = (0, 0);
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../corpus/benchmarks")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "hs") {
            let mut draft =
                Draft::new(purec_front::compile(&path, &Default::default()).unwrap().program, false);
            for pass in [groups::run, lower::run] {
                pass(&mut draft);
                draft = draft.renumbered();
            }
            for steps in [&mut first, &mut second] {
                simplifier::run(
                    &mut draft,
                    &Options::default(),
                    Features { thunks: true, ..Features::default() },
                );
                *steps += draft.steps.len();
                draft = draft.renumbered();
            }
        }
    }
    assert!(first > 5000 && second * 200 < first, "{first} steps, and then {second}");
}
