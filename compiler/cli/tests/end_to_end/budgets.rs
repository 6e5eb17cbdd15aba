//! Guards on performance that do not depend on the clock.

use crate::cases::{Case, Size, cases};
use crate::harness::{Folder, repository};
use rayon::prelude::*;

const HEADING: &str = "program\tallocated_bytes\tsteps\n";

/// Heuristics may move a figure this far without a decision being needed.
fn allowance(recorded: u64) -> u64 {
    recorded + recorded / 4 + 512
}

/// From a run with `PUREC_STATS=1 2>statistics`.
fn allocated_bytes(folder: &Folder) -> u64 {
    let statistics = String::from_utf8(folder.read("statistics")).unwrap();
    statistics.lines().find_map(|line| line.strip_prefix("allocated_bytes: ")).unwrap().parse().unwrap()
}

/// The bytes allocated at full size, and the steps in the certificate.
fn measure(case: &Case) -> [u64; 2] {
    let folder = case.check("--certify", &["PUREC_STATS=1 2>statistics"]);
    let certificate = purec_certs::decode(&folder.read("program.pcert")).unwrap();
    [allocated_bytes(&folder), certificate.passes.iter().map(|pass| pass.steps.len() as u64).sum()]
}

#[test]
fn allocation_and_steps_stay_within_their_budgets() {
    let path = repository().join("corpus/budgets.tsv");
    let mut measured = Vec::new();
    for (folder, prefix) in [("benchmarks", ""), ("haskell/benchmarks", "haskell-")] {
        let benchmarks = cases(&[folder], Size::Full);
        measured
            .par_extend(benchmarks.par_iter().map(|case| (format!("{prefix}{}", case.name), measure(case))));
    }
    if std::env::var_os("PUREC_RECORD_BUDGETS").is_some() {
        let rows = measured.iter().map(|(name, [bytes, steps])| format!("{name}\t{bytes}\t{steps}\n"));
        std::fs::write(&path, HEADING.to_string() + &rows.collect::<String>()).unwrap();
    }
    let table = std::fs::read_to_string(&path).unwrap();
    let within_budget = |name: &str, figures: [u64; 2]| {
        let row = table.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'));
        row.is_some_and(|row| {
            row.split('\t')
                .zip(figures)
                .all(|(recorded, figure)| figure <= allowance(recorded.parse().unwrap()))
        })
    };
    let over: Vec<_> = measured.iter().filter(|(name, figures)| !within_budget(name, *figures)).collect();
    assert!(
        over.is_empty(),
        "over corpus/budgets.tsv, or not in it: {over:?}. If that is meant, run `PUREC_RECORD_BUDGETS=1 scripts/test budgets`"
    );
}

#[track_caller]
fn peak_is_under(megabytes: u64, folder: &Folder) {
    let kilobytes: u64 = String::from_utf8(folder.read("peak")).unwrap().trim().parse().unwrap();
    assert!(kilobytes * 1024 < megabytes * 1_000_000, "the peak was {kilobytes} KiB");
}

const MEASURE_PEAK: &str = "/usr/bin/time -o peak -f %M";

#[test]
fn streaming_stays_under_100_megabytes() {
    let case = Case::load(&repository().join("corpus/conformance/run/streaming.hs"), Size::Full);
    peak_is_under(100, &case.check("", &[MEASURE_PEAK]));
}

#[test]
fn a_sum_of_200_million_stays_under_64_megabytes() {
    let (folder, n) = (Folder::with_builds(&["sum_to"]), 200_000_000u64);
    folder.run(&format!("{MEASURE_PEAK} ./sum_to {n}")).succeeds().prints(&format!("{}\n", n * (n + 1) / 2));
    peak_is_under(64, &folder);
}

/// Each loop runs a million times or more, so it allocates nothing per iteration.
#[track_caller]
fn loops_without_allocating(source: &str, expected: &str) {
    let folder = Folder::with(&[("loop.hs", source)]);
    folder.run("purec loop.hs; PUREC_STATS=1 ./loop 2>statistics").succeeds().prints(expected);
    let bytes = allocated_bytes(&folder);
    assert!(bytes < 100_000, "{bytes} bytes were allocated by:\n{source}");
}

#[test]
fn an_io_loop_over_an_array_allocates_nothing() {
    let source = r#"
for i n body = if i < n then do { body i; for (i + 1) n body } else Ret ()
main = do
  a <- Alloc 100 0
  for 0 10000 (\round -> for 0 100 (\i -> do { v <- Deref a i; Update a i (v + 1) }))
  v <- Deref a 99
  Act (#(stdout) (if v == 10000 then "right" else "wrong"))
"#;
    loops_without_allocating(source, "right");
}

#[test]
fn overloaded_arithmetic_allocates_nothing() {
    let source = "
triangle :: (Ord a, Num a) => a -> a -> a
triangle total n = if n <= 0 then total else triangle (total + n) (n - 1)
main = print (triangle 0 1000000 :: Int, triangle 0 1000000 :: Double, sum [x * y | x <- [1 .. 1000], y <- [1 .. 1000 :: Int]])
";
    loops_without_allocating(source, "(500000500000,5.000005e11,250500250000)\n");
}

#[test]
fn a_state_monad_allocates_nothing() {
    let source = "
import Control.Monad
import Control.Monad.Trans.State
main = print (execState (forM_ [1 .. 1000000] (\\i -> when (even i) (modify' (+ i)))) (0 :: Int))
";
    loops_without_allocating(source, "250000500000\n");
}
