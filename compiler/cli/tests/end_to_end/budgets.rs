//! Guards on performance that do not depend on the clock.

use crate::cases::{Case, Size, cases};
use crate::harness::{Folder, repository};
use rayon::prelude::*;

const HEADING: &str = "program\tallocated_bytes\tsteps\n";

/// Heuristics may move a figure this far without a decision being needed.
fn allowance(recorded: u64) -> u64 {
    recorded + recorded / 4 + 512
}

/// The bytes allocated at full size, and the steps in the certificate.
fn measure(case: &Case) -> [u64; 2] {
    let folder = case.check("--certify", &["PUREC_STATS=1 2>statistics"]);
    let statistics = String::from_utf8(folder.read("statistics")).unwrap();
    let allocated = statistics.lines().find_map(|line| line.strip_prefix("allocated_bytes: ")).unwrap();
    let certificate = purec_certs::decode(&folder.read("program.pcert")).unwrap();
    [allocated.parse().unwrap(), certificate.passes.iter().map(|pass| pass.steps.len() as u64).sum()]
}

#[test]
fn allocation_and_steps_stay_within_their_budgets() {
    let path = repository().join("corpus/budgets.tsv");
    let benchmarks = cases(&["benchmarks"], Size::Full);
    let measured: Vec<_> = benchmarks.par_iter().map(|case| (&case.name, measure(case))).collect();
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
