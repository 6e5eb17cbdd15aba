//! `purec run` and `purec eval`.

use crate::arguments::{Building, Invocation, Reading};
use crate::failure::{Failure, remark};
use crate::pipeline::{self, Build};
use purec_certs::Language;
use purec_codegen::Target;
use purec_eval::{Limits, Outcome, System};
use std::ffi::{OsStr, OsString};
use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitCode};

impl Invocation {
    fn name(&self) -> &OsStr {
        self.file.file_stem().unwrap_or_default()
    }

    /// In `purec run -- -odd.hs -- a`, the second `--` arrives as an argument.
    fn own_arguments(&self) -> &[OsString] {
        match &self.arguments[..] {
            [first, rest @ ..]
                if first == "--" && self.file.as_os_str().as_encoded_bytes().starts_with(b"-") =>
            {
                rest
            }
            all => all,
        }
    }
}

/// Becomes the compiled program, so that signals and the exit status are its own. Returns only on failure.
pub fn run(program: &Invocation, reading: &Reading, building: &Building) -> Result<(), Failure> {
    let mut build = Build::new(&program.file, reading, building, false)?;
    let executable = build.generate(Target::host(), None)?;
    build.report_statistics();
    let cannot = |cause| Failure::cannot("run a program from", &std::env::temp_dir(), cause);
    let file = nameless_file(&executable).map_err(cannot)?;
    let mut command = Command::new(format!("/proc/self/fd/{}", file.as_raw_fd()));
    Err(cannot(command.arg0(program.name()).args(program.own_arguments()).exec()))
}

/// An executable file that is already unlinked, so that nothing is left behind however the run ends.
fn nameless_file(bytes: &[u8]) -> io::Result<File> {
    let mut file = tempfile::Builder::new().permissions(Permissions::from_mode(0o700)).tempfile()?;
    file.write_all(bytes)?;
    // Linux will not run a file that is open for writing.
    File::open(file.into_temp_path())
}

pub fn evaluate(program: &Invocation, reading: &Reading) -> Result<ExitCode, Failure> {
    let compiled = pipeline::read(&program.file, reading)?;
    let arguments =
        [program.name()].into_iter().chain(program.own_arguments().iter().map(OsString::as_os_str));
    let mut world = System::new(arguments.map(|argument| argument.as_encoded_bytes().to_vec()).collect());
    let outcome = purec_eval::run(&compiled.program, Language::Core, &mut world, Limits::default());
    world
        .flush()
        .map_err(|cause| Failure::Environment(format!("cannot write to standard output: {cause}")))?;
    match outcome {
        Outcome::Finished => Ok(ExitCode::SUCCESS),
        Outcome::Exit(status) => Ok(ExitCode::from(status as u8)),
        Outcome::WorldError(cause) => Err(Failure::Environment(cause)),
        death => {
            remark(format!("{}: {death}", program.name().display()));
            Ok(ExitCode::FAILURE)
        }
    }
}
