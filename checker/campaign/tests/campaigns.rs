//! A short, seeded run of each campaign. `scripts/campaign` makes the long ones.

use fastrand::Rng;
use purec_campaign::behaviour::Reference;
use purec_campaign::differential::{Coverage, Oracles, certify, check, check_untyped, options_for};
use purec_campaign::generate::Generated;
use purec_campaign::planted::{Host, bugs};
use purec_campaign::{damage, hostile, large, untyped};
use purec_certs::{
    Certificate, FORMAT_VERSION, Language, MAGIC, MAX_FILE_BYTES, PassName, Rule, decode, encode,
};
use purec_codegen::Target;
use purec_front::Dialect::{self, Haskell, PureLang};
use purec_optimiser::Options;
use purecheck::Violation;
use std::ops::Range;

fn compare_programs(seeds: Range<u64>, dialect: Dialect, oracles: &Oracles, coverage: &mut Coverage) {
    for seed in seeds {
        let source = Generated::new(seed, 80, dialect).source();
        if let Err(finding) = check(&source, dialect, &options_for(seed), oracles, coverage) {
            panic!("seed {seed}: {finding}\n{source}");
        }
    }
}

fn rules() -> impl Iterator<Item = &'static &'static str> {
    Rule::NAMES.iter().filter(|name| !Rule::ONLY_IN_FORMAT_1.contains(name))
}

fn small_certificate(seed: u64) -> Certificate {
    certify(&Generated::new(seed, 15, PureLang).source(), PureLang, &Options::default()).unwrap()
}

#[test]
fn every_pass_keeps_the_behaviour_of_random_programs() {
    let mut coverage = Coverage::default();
    compare_programs(0..300, PureLang, &Oracles::default(), &mut coverage);
    compare_programs(0..80, Haskell, &Oracles::default(), &mut coverage);
    assert_eq!(coverage.endings.len(), 4, "some way of ending is not generated: {:?}", coverage.endings);
    // The rarest rules need the long run.
    let idle: Vec<_> = rules().filter(|rule| !coverage.rules.contains_key(*rule)).collect();
    assert!(idle.len() <= 4, "these rules never fired: {idle:?}");
}

#[test]
fn native_code_keeps_the_behaviour_of_random_programs() {
    for (seeds, stress) in [(1000..1015, false), (1015..1025, true)] {
        let oracles = Oracles { targets: vec![Target::host()], stress, ghc: None };
        compare_programs(seeds.clone(), PureLang, &oracles, &mut Coverage::default());
        compare_programs(seeds, Haskell, &oracles, &mut Coverage::default());
    }
}

#[test]
fn every_pass_keeps_untyped_programs_from_getting_stuck() {
    let mut coverage = Coverage::default();
    for seed in 0..150 {
        let oracles =
            Oracles { targets: Vec::from_iter((seed % 10 == 0).then(Target::host)), ..Oracles::default() };
        if let Err(finding) =
            check_untyped(untyped::program(seed), &options_for(seed), &oracles, &mut coverage)
        {
            panic!("seed {seed}: {finding}\n{}", untyped::text(seed));
        }
    }
    for rule in ["unbox", "induction", "demand", "try-first", "lift", "sink"] {
        assert!(coverage.rules.contains_key(rule), "`{rule}` never fired");
    }
}

#[test]
fn the_comparison_tells_looping_from_finishing_and_sees_output_before_a_loop() {
    let program = |body: &str| {
        let source =
            format!("spin n = spin (1 - n)\nsay s = Act (#(stdout) s)\nloop = let x = x in x\nmain = {body}");
        certify(&source, PureLang, &Options::unoptimised()).unwrap().program
    };
    let mut reference = Reference::new(&program(r#"do { say "a"; spin 0 }"#), Language::Core);
    assert_eq!(reference.compare(&program(r#"do { say "a"; loop }"#), Language::Core), Ok(()));
    for different in
        [r#"say "a""#, "spin 0", r#"do { say "b"; spin 0 }"#, r#"do { say "a"; Raise Subscript }"#]
    {
        assert!(reference.compare(&program(different), Language::Core).is_err(), "{different}");
    }
}

#[test]
fn shrinking_keeps_the_failure_and_little_else() {
    let fails =
        |source: &str| source.contains("Alloc") && certify(source, PureLang, &Options::unoptimised()).is_ok();
    let mut programs = (0..).map(|seed| Generated::new(seed, 160, PureLang));
    let program = programs.find(|program| program.source().len() > 3000 && fails(&program.source())).unwrap();
    let shrunk = program.shrink(3000, &mut { fails }).source();
    assert!(fails(&shrunk) && shrunk.len() < 1500, "{shrunk}");
}

#[test]
fn no_step_that_the_kernel_accepts_changes_behaviour() {
    let mut tallies = hostile::Tallies::default();
    for seed in 0..60 {
        if let Err((finding, forgery)) = hostile::attack(seed, &mut tallies) {
            panic!("seed {seed}: {finding}\n{forgery}");
        }
    }
    for rule in rules() {
        let tried =
            tallies.random.contains_key(rule) || *rule == "capture" && tallies.mutated.contains_key(rule);
        assert!(tried, "src/hostile/aim.rs makes no step of the rule `{rule}`");
    }
    let accepted = tallies.random.values().filter(|tally| tally.accepted > 0).count();
    assert!(accepted + 8 >= rules().count(), "too few rules are ever accepted: {tallies:?}");
    assert!(tallies.nested.accepted > 100 && tallies.native_runs > 30, "{tallies:?}");
}

#[test]
fn the_kernel_catches_every_planted_bug_at_its_own_pass() {
    let mut uncaught = bugs();
    assert!(uncaught.len() >= 30);
    for (name, pass) in PassName::NAMED {
        assert!(uncaught.iter().any(|bug| bug.pass == pass), "no bug is planted in `{name}`");
    }
    for seed in 0..1500 {
        if uncaught.is_empty() {
            break;
        }
        let host = Host::new(seed).unwrap();
        uncaught.retain(|bug| {
            host.try_bug(bug).unwrap_or_else(|finding| panic!("seed {seed}: {finding}")) != Some(true)
        });
    }
    let mistakes: Vec<&str> = uncaught.iter().map(|bug| bug.mistake).collect();
    assert!(mistakes.is_empty(), "never planted, or rejected only for another reason: {mistakes:?}");
}

#[test]
fn damaged_certificates_get_a_verdict() {
    let mut verdicts = std::collections::BTreeSet::new();
    for seed in 0..40 {
        let (whole, mut random) = (encode(&small_certificate(seed)), Rng::with_seed(seed));
        for _ in 0..200 {
            verdicts
                .insert(damage::read_certificate(&damage::damage_certificate(&whole, &mut random)).unwrap());
        }
    }
    assert_eq!(verdicts.len(), 4, "the damage does not reach every stage: {verdicts:?}");
}

#[test]
fn damaged_sources_get_a_verdict() {
    for (dialect, seeds) in [(PureLang, 40), (Haskell, 4)] {
        let mut verdicts = std::collections::BTreeSet::new();
        for seed in 0..seeds {
            let (whole, mut random) = (Generated::new(seed, 20, dialect).source(), Rng::with_seed(seed));
            for _ in 0..150 {
                let bytes = damage::damage_source(whole.as_bytes(), &mut random);
                let verdict = damage::read_source(&bytes, dialect);
                verdicts
                    .insert(verdict.unwrap_or_else(|finding| panic!("{finding}\n{}", bytes.escape_ascii())));
            }
        }
        assert_eq!(verdicts.len(), 2, "{verdicts:?}");
    }
}

#[test]
fn an_unreadable_certificate_is_named_for_what_it_is() {
    let whole = encode(&small_certificate(0));
    let message = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
    assert!(message(b"").contains("empty"));
    assert!(message(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").contains("not a purec certificate"));
    for length in 1..whole.len() {
        assert!(message(&whole[..length]).contains("truncated"), "cut to {length} bytes");
    }
    let newer = [&MAGIC[..], &(FORMAT_VERSION + 1).to_le_bytes(), &whole[MAGIC.len() + 4..]].concat();
    assert!(message(&newer).contains("newer format version"));
    assert!(message(&[&whole[..], b"\0"].concat()).contains("malformed"));
    assert!(message(&[whole, vec![0; MAX_FILE_BYTES]].concat()).contains("over the limit"));
}

#[test]
fn a_small_certificate_that_doubles_the_term_is_refused() {
    let certificate = large::doubling(40, 0);
    assert!(encode(&certificate).len() < 4000);
    assert_eq!(purecheck::validate(&certificate).unwrap_err().violation, Violation::TooManyNodes);
}

/// Time is measured by `scripts/campaign shapes`. The number of steps is exact, so it can be tested.
#[test]
fn derivations_of_large_shapes_grow_in_proportion() {
    for (name, size, source) in large::SHAPES {
        let steps = |size| {
            let certificate = certify(&source(size), PureLang, &Options::default()).unwrap();
            purecheck::validate(&certificate).unwrap();
            certificate.passes.iter().map(|pass| pass.steps.len()).sum::<usize>()
        };
        let small = (size / 16).max(40);
        let (fewer, more) = (steps(small), steps(4 * small));
        assert!(more < 6 * fewer, "{name}: {fewer} steps, and {more} at four times the size");
    }
}
