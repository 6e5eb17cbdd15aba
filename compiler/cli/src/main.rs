//! The `purec` command.

mod arguments;
mod certificates;
mod failure;
mod output;
mod pipeline;
mod running;
mod statistics;

use arguments::{Arguments, Building, Cert, Command, Output, Reading, Stage};
use clap::Parser;
use failure::Failure;
use output::Outputs;
use pipeline::Build;
use purec_codegen::{Emit, Target};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Each pass rebuilds arrays of the program's size. This allocator reuses their memory, in huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let Arguments { command, file, output, reading, building } = Arguments::parse();
    let done = match command {
        Some(Command::Run { program, reading, building }) => running::run(&program, &reading, &building),
        Some(Command::Eval { program, reading }) => {
            return running::evaluate(&program, &reading).unwrap_or_else(Failure::report);
        }
        Some(Command::Check { file, reading }) => pipeline::read(&file, &reading).map(drop),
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

fn compile(file: &Path, output: &Output, reading: &Reading, building: &Building) -> Result<(), Failure> {
    let target = match output.target.as_deref() {
        Some("aarch64") => Target::Aarch64,
        Some(_) => Target::X86_64,
        None => Target::host(),
    };
    let mut build = Build::new(file, reading, building, output.emit == Some(Stage::Core))?;
    let product = match output.emit {
        Some(Stage::Core) => std::mem::take(&mut build.core_text).into_bytes(),
        Some(Stage::Strict) => purec_notation::print(build.validated.program()).into_bytes(),
        Some(Stage::Clif) => build.generate(target, Some(Emit::Clif))?,
        Some(Stage::Asm) => build.generate(target, Some(Emit::Asm))?,
        Some(Stage::Obj) => build.generate(target, Some(Emit::Object))?,
        None => build.generate(target, None)?,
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

fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
