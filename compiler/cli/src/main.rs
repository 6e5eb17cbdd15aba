//! The `purec` command.

mod arguments;
mod certificates;
mod failure;
mod input;
mod output;
mod package;
mod pipeline;
mod running;
mod statistics;

use arguments::{Arguments, Building, Cert, Command, Output, Reading, Stage};
use clap::Parser;
use failure::Failure;
use input::Input;
use output::{Outputs, suffixed};
use pipeline::{Build, target_named};
use purec_codegen::Emit;
use purec_packages::{Settings, is_package};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Each pass rebuilds arrays of the program's size. This allocator reuses their memory, in huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let Arguments { command, file, output, reading, building } = Arguments::parse_from(command_line());
    let done = match command {
        Some(Command::Run { program, reading, building }) => {
            return running::run(&program, &reading, &building).unwrap_or_else(Failure::report);
        }
        Some(Command::Eval { program, reading }) => {
            return running::evaluate(&program, &reading).unwrap_or_else(Failure::report);
        }
        Some(Command::Build { selection, installing, reading, building }) => {
            package::build(&selection, &installing, &reading, &building)
        }
        Some(Command::Test { selection, arguments, reading, building }) => {
            package::test(&selection, &arguments, &reading, &building)
        }
        Some(Command::Check { file, reading }) if is_package(&file) => package::check(&file, &reading),
        Some(Command::Check { file, reading }) => {
            Input::loose(&file, &reading).and_then(|input| input.read()).map(drop)
        }
        Some(Command::Cert(Cert::Show { cert, pass, function })) => {
            certificates::show(&cert, pass, function.as_deref())
        }
        Some(Command::Cert(Cert::ToJson { cert, output })) => certificates::to_json(&cert, output.as_deref()),
        Some(Command::Cert(Cert::FromJson { json, output })) => {
            certificates::from_json(&json, output.as_deref())
        }
        None => compile(&file.unwrap_or_default(), &output, &reading, &building),
    };
    done.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// With GHC's spellings changed, and the folder that a bare `run` means in a package.
fn command_line() -> Vec<std::ffi::OsString> {
    let mut arguments = Settings::in_own_spelling(std::env::args_os());
    let is_source = |next: Option<&std::ffi::OsString>| {
        next.is_some_and(|next| next.as_encoded_bytes().starts_with(b"-") && Path::new(next).is_file())
    };
    let is_in_package = std::fs::read_dir(".")
        .into_iter()
        .flatten()
        .flatten()
        .any(|it| it.path().is_file() && is_package(&it.path()));
    let dashes = arguments.iter().position(|it| it == "--").unwrap_or(arguments.len());
    if arguments.get(1).is_some_and(|first| first == "run")
        && is_in_package
        && !is_source(arguments.get(dashes + 1))
        && Arguments::try_parse_from(&arguments[..dashes])
            .is_err_and(|it| it.kind() == clap::error::ErrorKind::MissingRequiredArgument)
    {
        arguments.insert(2, ".".into());
    }
    arguments
}

fn compile(file: &Path, output: &Output, reading: &Reading, building: &Building) -> Result<(), Failure> {
    let (target, mut input) = (target_named(output.target.as_deref()), Input::loose(file, reading)?);
    let mut build = Build::new(&input, building, output.emit == Some(Stage::Core))?;
    let product = match output.emit {
        Some(Stage::Core) => std::mem::take(&mut build.core_text).into_bytes(),
        Some(Stage::Strict) => purec_notation::print(build.validated.program()).into_bytes(),
        Some(Stage::Clif) => build.generate(&mut input, target, Some(Emit::Clif))?,
        Some(Stage::Asm) => build.generate(&mut input, target, Some(Emit::Asm))?,
        Some(Stage::Obj) => build.generate(&mut input, target, Some(Emit::Object))?,
        None => build.generate(&mut input, target, None)?,
    };

    let stem = Path::new(file.file_stem().unwrap_or_default());
    let default = if output.emit == Some(Stage::Obj) { suffixed(stem, ".o") } else { stem.into() };
    let path = output.path.as_ref().unwrap_or(&default);
    let mut outputs = Outputs::sparing(build.inputs.iter().map(PathBuf::as_path));
    if output.certify {
        outputs.stage(Some(&suffixed(path, ".pcert")), build.certificate_file()?, false)?;
    }
    let is_text = !matches!(output.emit, None | Some(Stage::Obj));
    let destination = (output.path.is_some() || !is_text).then_some(path.as_path());
    outputs.stage(destination, &product, output.emit.is_none())?;
    outputs.commit()?;
    build.report_statistics();
    Ok(())
}
