//! The front end's tests. Programs are run on the reference interpreter.

mod encodings;
mod haskell;
mod limits;
mod modules;
mod purelang;
mod shape;

use purec_certs::{Language, Program};
use purec_eval::{Limits, Outcome, Recorder};
use purec_front::{Compiled, Diagnostic, Error, Options, compile_source};
use std::path::{Path, PathBuf};

/// Compiles a program that must be accepted, and checks that its Core is well formed.
#[track_caller]
fn accepted(source: impl AsRef<[u8]>) -> Compiled {
    let compiled = compile_source("Main.hs", source.as_ref(), &Options::default());
    let compiled = compiled.unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(purecheck::check_form(&compiled.program, Language::Core), Ok(()));
    compiled
}

#[track_caller]
fn rejected(source: impl AsRef<[u8]>) -> Diagnostic {
    match compile_source("Main.hs", source.as_ref(), &Options::default()) {
        Err(Error::Rejected(diagnostic)) => *diagnostic,
        Err(other) => panic!("{other}"),
        Ok(_) => panic!("accepted:\n{}", String::from_utf8_lossy(source.as_ref())),
    }
}

fn run(program: &Program, input: &str) -> (Outcome, String) {
    let mut world =
        Recorder { input: std::io::Cursor::new(input.into()), ..Recorder::with_arguments(&[""; 0]) };
    let outcome = purec_eval::run(program, Language::Core, &mut world, Limits::with_fuel(200_000_000));
    (outcome, String::from_utf8_lossy(&world.output).into_owned())
}

/// What a program that ends normally prints.
#[track_caller]
fn output(source: impl AsRef<[u8]>) -> String {
    let (outcome, output) = run(&accepted(source).program, "");
    assert_eq!(outcome, Outcome::Finished, "after printing {output:?}");
    output
}

/// Each program must be refused at its line, with a diagnostic that holds its words.
#[track_caller]
fn assert_rejections(cases: &[(&str, usize, &str)], suffix: &str) {
    for (source, line, words) in cases {
        let diagnostic = rejected(format!("{source}\n{suffix}"));
        assert!(diagnostic.line == *line && diagnostic.to_string().contains(words), "{source}\n{diagnostic}");
    }
}

/// The `.hs` files of a folder, given from this crate's.
fn programs_in(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hs"));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}
