//! Every corpus program prints what GHC printed, however it is compiled and run.

use crate::cases::{Case, Size, cases, programs_in};
use crate::harness::Folder;
use purec_certs::{Language, PassName, Program, Rule};
use purec_eval::{Limits, Outcome, Recorder};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::fs::read_to_string;
use std::path::PathBuf;

const PURELANG: [&str; 2] = ["benchmarks", "conformance/run"];
const HASKELL: [&str; 2] = ["haskell/benchmarks", "haskell/run"];
const STRESS: &str = "PUREC_GC_STRESS=1";

fn audit(case: &Case, folder: &Folder, target: &str) {
    let command = format!("purecheck program.pcert; pureaudit program --source {} --json", case.main_file());
    folder.run(&command).succeeds().says(target);
}

/// `budgets` runs the benchmarks at full size.
#[test]
fn certified_conformance_at_full_size() {
    cases(&["conformance/run"], Size::Full)
        .par_iter()
        .for_each(|case| audit(case, &case.check("--certify", &[""]), std::env::consts::ARCH));
}

#[test]
fn unoptimised_conformance_at_full_size() {
    // Without `demand`, streaming.hs needs gigabytes.
    let cases =
        cases(&["conformance/run"], Size::Full).into_par_iter().filter(|case| case.name != "streaming");
    cases.for_each(|case| drop(case.check("-O0", &[""])));
}

#[test]
fn collecting_all_the_time() {
    cases(&PURELANG, Size::Small).par_iter().for_each(|case| {
        audit(case, &case.check("--certify", &["", STRESS]), std::env::consts::ARCH);
        case.check("-O0", &["", STRESS]);
    });
}

/// Checks a program on ARM64 under emulation. Away from CI, it lacks the tools without failing.
fn check_on_arm64(case: &Case) -> Option<Folder> {
    let has_tools =
        Folder::with(&[]).run("command -v qemu-aarch64; command -v aarch64-linux-gnu-gcc").status == Some(0);
    if !has_tools && std::env::var_os("CI").is_none() {
        eprintln!("skipped {} on ARM64: scripts/install-arm64 installs the cross tools", case.name);
        return None;
    }
    Some(case.check("--certify --target aarch64", &["qemu-aarch64", &format!("{STRESS} qemu-aarch64")]))
}

#[test]
fn on_arm64_from_the_same_certificate() {
    cases(&PURELANG, Size::Small).par_iter().for_each(|case| {
        let Some(folder) = check_on_arm64(case) else { return };
        audit(case, &folder, "aarch64");
        assert!(
            folder.read("program.pcert") == case.compile("--certify --emit strict").read("program.pcert")
        );
    });
}

#[test]
fn with_each_pass_off() {
    let optional =
        PassName::NAMED.iter().filter(|(_, pass)| !matches!(pass, PassName::Lower | PassName::Closures));
    cases(&PURELANG, Size::Small).par_iter().for_each(|case| {
        optional.clone().for_each(|(pass, _)| drop(case.check(&format!("--no-pass {pass}"), &[""])));
    });
}

/// Interprets the first program of a build's certificate, and the one after each chosen pass.
fn interpret_stages(case: &Case, folder: &Folder, chosen: fn(PassName) -> bool) -> Program {
    let interpret = |when: &str, language, program: &Program| {
        let mut world = Recorder::with_arguments(&case.argument.split_whitespace().collect::<Vec<_>>());
        world.input.get_mut().extend(&case.input);
        let status = match purec_eval::run(program, language, &mut world, Limits::with_fuel(2_000_000_000)) {
            Outcome::Finished => 0,
            Outcome::Exit(status) => status,
            Outcome::UncaughtException | Outcome::Failure(_) => 1,
            other => panic!("{} after {when}: {other}", case.name),
        };
        let observed = (status, &*String::from_utf8_lossy(&world.output));
        assert_eq!(observed, (case.status, &*case.expected), "{} after {when}", case.name);
        world.calls
    };
    let certificate = purec_certs::decode(&folder.read("program.pcert")).unwrap();
    let calls = interpret("the front end", Language::Core, &certificate.program);
    let validated = purecheck::validate_with(&certificate, &mut |pass, language, program| {
        if chosen(pass.name) && !pass.steps.is_empty() {
            assert!(
                interpret(pass.name.as_str(), language, program) == calls,
                "{} makes other calls",
                case.name
            );
        }
    });
    validated.unwrap().program().clone()
}

#[test]
fn on_the_interpreters_after_every_pass() {
    cases(&PURELANG, Size::Small).par_iter().for_each(|case| {
        let folder = case.compile("--certify --emit strict");
        let last = interpret_stages(case, &folder, |_| true);
        let reread =
            purec_notation::parse(&String::from_utf8(folder.read("program")).unwrap()).unwrap().program;
        assert!(reread == last, "the notation loses part of {}", case.name);
    });
}

/// Each of these brings much of the library with it, so one build serves several checks.
#[test]
fn haskell_certified_and_interpreted() {
    cases(&HASKELL, Size::Small).par_iter().for_each(|case| {
        let folder = case.check("--certify", &["", STRESS]);
        audit(case, &folder, std::env::consts::ARCH);
        interpret_stages(case, &folder, |pass| pass == PassName::Closures);
    });
}

#[test]
fn haskell_unoptimised() {
    cases(&HASKELL, Size::Small).par_iter().for_each(|case| drop(case.check("-O0", &[""])));
}

#[test]
fn haskell_on_arm64() {
    cases(&HASKELL, Size::Small).par_iter().for_each(|case| drop(check_on_arm64(case)));
}

/// These share the module `Sampling`, so they are compiled where they are.
#[test]
fn the_library_agrees_with_ghc_on_random_inputs() {
    let is_program = |path: &&PathBuf| path.with_extension("stdout").exists();
    programs_in("haskell/library").par_iter().filter(is_program).for_each(|path| {
        let (case, folder) = (Case::load(path, Size::Full), Folder::with(&[]));
        folder.write("standard-input", &case.input);
        folder.run(&format!("purec --certify '{}' -o program", path.display())).succeeds();
        folder.run(&format!("./program < standard-input # {}", case.name)).succeeds().prints(&case.expected);
    });
}

#[test]
fn every_rule_is_used() {
    let all = cases(&[PURELANG, HASKELL].concat(), Size::Small);
    let rules_of = |case: &Case| {
        let file = case.compile("--certify --emit strict").read("program.pcert");
        let passes = purec_certs::decode(&file).unwrap().passes;
        passes.into_iter().flat_map(|pass| pass.steps).map(|step| step.rule.name())
    };
    let used: BTreeSet<&str> = all.par_iter().flat_map_iter(rules_of).collect();
    let of_format_1 = ["unpack", "split-result", "worker", "fuse"];
    let unused: Vec<_> =
        Rule::NAMES.iter().filter(|rule| !used.contains(*rule) && !of_format_1.contains(*rule)).collect();
    assert!(unused.is_empty(), "no corpus program uses {unused:?}");
}

#[test]
fn rejections_are_at_the_stated_line() {
    for path in programs_in("conformance/reject") {
        let (name, source) = (path.file_name().unwrap().to_str().unwrap(), read_to_string(&path).unwrap());
        let (line, _) = source.strip_prefix("-- line ").and_then(|rest| rest.split_once(':')).unwrap();
        let source_line = source.lines().nth(line.parse::<usize>().unwrap() - 1).unwrap();
        let folder = Folder::with(&[(name, &source)]);
        for command in ["check", "--certify"] {
            folder
                .run(&format!("purec {command} {name}"))
                .exits(1)
                .says(&format!("{name}:{line}:"))
                .says(source_line);
        }
        folder.run("ls -A").prints(&format!("{name}\n"));
    }
}
