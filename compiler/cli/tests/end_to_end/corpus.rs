//! Every corpus program prints what GHC printed, however it is compiled and run.

use crate::harness::{Folder, repository};
use purec_certs::{Language, PassName, Program};
use purec_eval::{Limits, Outcome, Recorder};
use rayon::prelude::*;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// A program at one size.
struct Case {
    name: String,
    source: String,
    argument: String,
    expected: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Small,
    Full,
}

fn sources_in(folder: &str) -> Vec<PathBuf> {
    let entries = repository().join("corpus").join(folder).read_dir().unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

impl Case {
    fn load(path: &Path, size: Size) -> Self {
        let mut source = read_to_string(path).unwrap();
        let sizes =
            source.lines().find_map(|line| line.strip_prefix("-- sizes: small ")?.split_once(", full "));
        let argument =
            sizes.map_or("", |(small, full)| if size == Size::Small { small } else { full }).to_string();
        let is_small = size == Size::Small && path.with_extension("small.stdout").exists();
        if let (true, Ok(table)) = (is_small, read_to_string(path.with_extension("small"))) {
            let smaller = |piece: &[u8]| {
                let piece = str::from_utf8(piece).unwrap();
                table
                    .lines()
                    .find_map(|line| line.strip_prefix(piece)?.strip_prefix(' '))
                    .unwrap_or(piece)
                    .to_string()
            };
            source = source
                .as_bytes()
                .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
                .map(smaller)
                .collect();
        }
        let expected =
            read_to_string(path.with_extension(if is_small { "small.stdout" } else { "stdout" })).unwrap();
        Case { name: path.file_stem().unwrap().to_string_lossy().into(), source, argument, expected }
    }

    fn folder(&self) -> Folder {
        Folder::with(&[(&format!("{}.hs", self.name), &self.source)])
    }

    /// Compiles with these flags, then runs the executable after each of these words.
    fn check(&self, flags: &str, runners: &[&str]) -> Folder {
        let (folder, Case { name, argument, .. }) = (self.folder(), self);
        for (index, runner) in runners.iter().enumerate() {
            let compile = if index == 0 { format!("purec {flags} {name}.hs") } else { format!(": {flags}") };
            folder.run(&format!("{compile}; {runner} ./{name} {argument}")).succeeds().prints(&self.expected);
        }
        folder
    }
}

fn conformance(size: Size) -> Vec<Case> {
    sources_in("conformance/run").iter().map(|path| Case::load(path, size)).collect()
}

fn everything(size: Size) -> Vec<Case> {
    sources_in("benchmarks").iter().map(|path| Case::load(path, size)).chain(conformance(size)).collect()
}

const STRESS: &str = "PUREC_GC_STRESS=1";

#[test]
fn certified_at_full_size() {
    everything(Size::Full).par_iter().for_each(|case| {
        let name = &case.name;
        let folder = case.check("--certify", &[""]);
        folder.run(&format!("purecheck {name}.pcert && pureaudit {name} --source {name}.hs")).succeeds();
    });
}

#[test]
fn unoptimised_conformance_at_full_size() {
    // Without `demand`, streaming.hs needs gigabytes.
    let cases = conformance(Size::Full).into_par_iter().filter(|case| case.name != "streaming");
    cases.for_each(|case| drop(case.check("-O0", &[""])));
}

#[test]
fn collecting_all_the_time() {
    everything(Size::Small).par_iter().for_each(|case| {
        case.check("", &["", STRESS]);
        case.check("-O0", &["", STRESS]);
    });
}

#[test]
fn on_arm64() {
    let has_tools =
        Folder::with(&[]).run("command -v qemu-aarch64; command -v aarch64-linux-gnu-gcc").status == Some(0);
    if !has_tools && std::env::var_os("CI").is_none() {
        return eprintln!("skipped: scripts/install-arm64 installs the cross tools");
    }
    everything(Size::Small).par_iter().for_each(|case| {
        let name = &case.name;
        let folder =
            case.check("--certify --target aarch64", &["qemu-aarch64", &format!("{STRESS} qemu-aarch64")]);
        let same_certificate =
            format!("purec --certify --emit strict -o host {name}.hs; cmp host.pcert {name}.pcert");
        folder
            .run(&format!("{same_certificate}; pureaudit {name} --source {name}.hs --json"))
            .succeeds()
            .says("aarch64");
    });
}

#[test]
fn with_each_pass_off() {
    let optional =
        PassName::NAMED.iter().filter(|(_, pass)| !matches!(pass, PassName::Lower | PassName::Closures));
    everything(Size::Small).par_iter().for_each(|case| {
        optional.clone().for_each(|(pass, _)| drop(case.check(&format!("--no-pass {pass}"), &[""])));
    });
}

#[test]
fn on_the_interpreters_after_every_pass() {
    everything(Size::Small).par_iter().for_each(|case| {
        let folder = case.folder();
        folder.run(&format!("purec --certify --emit strict -o out {}.hs", case.name)).succeeds();
        let certificate = purec_certs::decode(&folder.read("out.pcert")).unwrap();
        let interpret = |when: &str, language, program: &Program| {
            let mut world = Recorder::with_arguments(&[&case.argument]);
            let outcome = purec_eval::run(program, language, &mut world, Limits::with_fuel(200_000_000));
            assert_eq!(outcome, Outcome::Finished, "{} after {when}", case.name);
            assert_eq!(String::from_utf8_lossy(&world.output), case.expected, "{} after {when}", case.name);
            world.calls
        };
        let calls = interpret("the front end", Language::Core, &certificate.program);
        let validated = purecheck::validate_with(&certificate, &mut |pass, language, program| {
            if !pass.steps.is_empty() {
                assert_eq!(interpret(pass.name.as_str(), language, program), calls);
            }
        });
        let last = validated.unwrap().program().clone();
        let reread = purec_notation::parse(&String::from_utf8(folder.read("out")).unwrap()).unwrap().program;
        assert!(reread == last, "the notation loses part of {}", case.name);
    });
}

#[test]
fn streaming_stays_under_100_megabytes() {
    let case = Case::load(&repository().join("corpus/conformance/run/streaming.hs"), Size::Full);
    let folder = case.check("", &["/usr/bin/time -o peak -f %M"]);
    let kilobytes: u64 = String::from_utf8(folder.read("peak")).unwrap().trim().parse().unwrap();
    assert!(kilobytes * 1024 < 100_000_000, "the peak was {kilobytes} KiB");
}

#[test]
fn rejections_are_at_the_stated_line() {
    for path in sources_in("conformance/reject") {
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
