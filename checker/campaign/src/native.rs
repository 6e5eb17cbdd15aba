//! Builds and runs executables, purec's and GHC's, and compares them with the interpreter.

use crate::behaviour::{Behaviour, Reference};
use crate::finding::{Finding, guarded};
use purec_codegen::Target;
use purec_eval::Outcome;
use purec_front::Dialect;
use purecheck::Validated;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Output};
use std::{fs, io};

/// The status with which `timeout` reports that the time ran out.
const TIMED_OUT: i32 = 124;

impl From<io::Error> for Finding {
    fn from(error: io::Error) -> Self {
        Finding::new("the campaign's own input or output failed", error)
    }
}

pub fn compare_native(
    validated: &Validated,
    target: Target,
    stress: bool,
    reference: &mut Reference,
) -> Result<(), Finding> {
    let options = purec_codegen::Options {
        target,
        link: Vec::new(),
        certificate_digest: [0; 32],
        check_allocation: true,
    };
    let bytes = guarded(|| purec_codegen::build(validated, &options))?
        .map_err(|error| Finding::new(format!("no code for {target}"), error))?;
    let folder = tempfile::tempdir()?;
    let executable = folder.path().join("program");
    fs::write(&executable, bytes)?;
    fs::set_permissions(&executable, fs::Permissions::from_mode(0o700))?;
    let mut launcher = Vec::new();
    if stress {
        launcher.extend(["env".into(), "PUREC_GC_STRESS=1".into()]);
    }
    if target != Target::host() {
        launcher.push(format!("qemu-{target}"));
    }
    compare(&launcher, &executable, reference)
        .map_err(|detail| Finding::new(format!("{target} differs"), detail))
}

/// Compares with GHC at -O0. `twin` is the script that lets GHC build PureLang.
pub fn compare_ghc(
    source: &str,
    dialect: Dialect,
    twin: &Path,
    reference: &mut Reference,
) -> Result<(), Finding> {
    let folder = tempfile::tempdir()?;
    let (file, executable) = (folder.path().join("Main.hs"), folder.path().join("program"));
    fs::write(&file, source)?;
    let built = match dialect {
        Dialect::Haskell => {
            Command::new("ghc").args(["-v0", "-w", "-O0", "-o"]).args([&executable, &file]).output()
        }
        _ => Command::new(twin).args([&file, &executable]).arg("-O0").output(),
    }?;
    if !built.status.success() {
        return Err(Finding::new("GHC refuses the program", String::from_utf8_lossy(&built.stderr)));
    }
    compare(&[], &executable, reference).map_err(|detail| Finding::new("GHC differs", detail))
}

fn compare(launcher: &[String], executable: &Path, reference: &mut Reference) -> Result<(), String> {
    let run = |expected: &Behaviour| {
        let seconds = if expected.diverges() { "0.3" } else { "20" };
        let mut command = Command::new("timeout");
        command.args(["--kill-after=5", seconds]).args(launcher).arg(executable);
        command.output().map_err(|error| error.to_string())
    };
    let mut ran = run(&reference.behaviour)?;
    if !agrees(&reference.behaviour, &ran) && reference.behaviour.cut_short() {
        reference.be_patient(ran.status.success());
        ran = run(&reference.behaviour)?;
    }
    if agrees(&reference.behaviour, &ran) {
        return Ok(());
    }
    let start = |bytes: &[u8]| bytes[..bytes.len().min(200)].escape_ascii().to_string();
    let (output, errors) = (start(&ran.stdout), start(&ran.stderr));
    Err(format!(
        "expected {}\n     got output \"{output}\", {}, \"{errors}\"",
        reference.behaviour.describe(),
        ran.status
    ))
}

fn agrees(expected: &Behaviour, ran: &Output) -> bool {
    match (&expected.outcome, ran.status.code()) {
        (Outcome::Finished, Some(0)) | (Outcome::UncaughtException, Some(1)) => ran.stdout == expected.output,
        // A program that is stopped loses what it has buffered, and may have got further than the fuel allowed.
        (_, Some(TIMED_OUT)) if expected.diverges() => {
            expected.output.starts_with(&ran.stdout)
                || expected.cut_short() && ran.stdout.starts_with(&expected.output)
        }
        (_, Some(1..TIMED_OUT)) if expected.diverges() => ran.stdout == expected.output,
        _ => false,
    }
}
