//! `purec run` and `purec eval`.

use crate::arguments::{Building, Invocation, Reading};
use crate::failure::{Failure, remark};
use crate::input::Input;
use crate::pipeline::Build;
use purec_certs::Language;
use purec_codegen::Target;
use purec_eval::{Limits, Outcome, System};
use std::ffi::OsString;
use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitCode};

impl Invocation {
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

/// A compiled program, and the command that starts it.
pub struct Ready {
    pub command: Command,
    /// Whether it reads data files, which may be in a folder that the input holds.
    has_data: bool,
    _file: File,
}

fn unrunnable(cause: io::Error) -> Failure {
    Failure::cannot("run a program from", &std::env::temp_dir(), cause)
}

impl Ready {
    pub fn new(input: &mut Input, building: &Building) -> Result<Ready, Failure> {
        let mut build = Build::new(input, building, false)?;
        let executable = build.generate(input, Target::host(), None)?;
        build.report_statistics();
        let file = nameless_file(&executable).map_err(unrunnable)?;
        let mut command = Command::new(format!("/proc/self/fd/{}", file.as_raw_fd()));
        let mut variables = input.plan.data_variables(&build.sources);
        variables.retain(|(name, _)| std::env::var_os(name).is_none());
        let has_data = variables.iter().any(|(_, folder)| input.is_unpacked(folder));
        command.arg0(&input.name).envs(variables);
        Ok(Ready { command, has_data, _file: file })
    }
}

/// Becomes the compiled program, so that signals and the exit status are its own. If unpacked files must
/// outlast it, waits for it instead.
pub fn run(program: &Invocation, reading: &Reading, building: &Building) -> Result<ExitCode, Failure> {
    let mut input = Input::of(&program.file, reading, program.only.as_deref())?;
    let mut ready = Ready::new(&mut input, building)?;
    ready.command.args(program.own_arguments());
    if ready.has_data {
        let status = ready.command.status().map_err(unrunnable)?;
        return Ok(ExitCode::from(status.code().unwrap_or_else(|| 128 + status.signal().unwrap_or(0)) as u8));
    }
    drop(input);
    Err(unrunnable(ready.command.exec()))
}

/// An executable file that is already unlinked, so that nothing is left behind however the run ends.
fn nameless_file(bytes: &[u8]) -> io::Result<File> {
    let mut file = tempfile::Builder::new().permissions(Permissions::from_mode(0o700)).tempfile()?;
    file.write_all(bytes)?;
    // Linux will not run a file that is open for writing.
    File::open(file.into_temp_path())
}

pub fn evaluate(program: &Invocation, reading: &Reading) -> Result<ExitCode, Failure> {
    let input = Input::of(&program.file, reading, program.only.as_deref())?;
    let compiled = input.read()?;
    let arguments = [&*input.name].into_iter().chain(program.own_arguments().iter().map(OsString::as_os_str));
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
            remark(format!("{}: {death}", input.name.display()));
            Ok(ExitCode::FAILURE)
        }
    }
}
