//! `purec run` and `purec eval`.

use crate::arguments::{Invocation, Reading};
use crate::failure::{Failure, remark};
use crate::pipeline;
use purec_certs::Language;
use purec_eval::{Limits, Outcome, System};
use std::ffi::{OsStr, OsString};
use std::process::ExitCode;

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
