//! What `pureaudit` does without a build to audit. The other cases are in `compiler/cli/tests/end_to_end/`,
//! which relies on this file too: Cargo builds a package's command only for that package's own tests.

use std::process::Command;

fn audit(arguments: &[&str]) -> (Option<i32>, String) {
    let result = Command::new(env!("CARGO_BIN_EXE_pureaudit")).args(arguments).output().unwrap();
    (result.status.code(), String::from_utf8(result.stderr).unwrap())
}

#[test]
fn the_source_is_required() {
    let (status, errors) = audit(&["program"]);
    assert!(status == Some(2) && errors.contains("--source"), "{status:?}: {errors}");
}

#[test]
fn a_missing_executable_is_named() {
    let (status, errors) = audit(&["no-such-program", "--source", "no-such-source.hs"]);
    assert!(status == Some(2) && errors.contains("no-such-program"), "{status:?}: {errors}");
}
