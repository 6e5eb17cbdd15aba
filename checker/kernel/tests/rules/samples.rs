//! Certificates that an earlier build wrote stay valid, and keep their meaning: see "Versions" in
//! `docs/format.md`.

use purec_certs::{Language, Program, Rule, decode};
use purec_eval::{Limits, Outcome, Recorder};
use std::collections::BTreeSet;

/// How many rules format 1 had when its samples were made.
const RULES_OF_FORMAT_1: usize = 47;

fn behaviour(program: &Program, language: Language) -> (Outcome, Vec<u8>) {
    let mut world = Recorder::with_arguments(&["4"]);
    (purec_eval::run(program, language, &mut world, Limits::with_fuel(5_000_000)), world.output)
}

/// Checks each sample of a format, and that they use all these rules between them.
fn check_samples(format: u32, mut unused: BTreeSet<&str>) {
    let folder = format!("{}/../../certs/tests/format-{format}", env!("CARGO_MANIFEST_DIR"));
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let certificate = decode(&std::fs::read(&path).unwrap()).unwrap();
        assert_eq!(certificate.format(), format, "{path:?}");
        let validated = purecheck::validate(&certificate).unwrap_or_else(|it| panic!("{path:?}: {it}"));
        let first = behaviour(&certificate.program, Language::Core);
        assert!(matches!(first.0, Outcome::Finished | Outcome::Failure(_)), "{path:?}: {}", first.0);
        assert_eq!(behaviour(validated.program(), Language::Strict), first, "{path:?}");
        certificate
            .passes
            .iter()
            .flat_map(|pass| &pass.steps)
            .for_each(|step| _ = unused.remove(step.rule.name()));
    }
    assert!(unused.is_empty(), "no sample uses {unused:?}");
}

#[test]
fn the_samples_of_format_1_are_valid_and_use_every_rule() {
    check_samples(1, Rule::NAMES[..RULES_OF_FORMAT_1].iter().copied().collect());
}

#[test]
fn the_samples_of_format_2_are_valid_and_use_every_rule() {
    check_samples(
        2,
        Rule::NAMES.iter().copied().filter(|name| !Rule::ONLY_IN_FORMAT_1.contains(name)).collect(),
    );
}
