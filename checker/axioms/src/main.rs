use clap::Parser;
use pureprove::{DEFAULT_EFFORT, Law, Verdict};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Proves with Z3 the laws that purec's kernel assumes.
///
/// Exit status: 0 all are proved; 1 one is false, or Z3 gives up on it; 2 wrong usage or an I/O error.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    /// Write each law to DIR/NAME.smt2 for another solver, instead of proving it
    #[arg(long, value_name = "DIR")]
    smt_lib: Option<PathBuf>,
    /// How many of Z3's steps each law may take
    #[arg(long, value_name = "N", default_value_t = DEFAULT_EFFORT, value_parser = clap::value_parser!(u32).range(1..))]
    effort: u32,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let laws = match pureprove::laws() {
        Ok(laws) => laws,
        Err(reason) => {
            eprintln!("pureprove: {reason}");
            return ExitCode::FAILURE;
        }
    };
    let outcome = match &arguments.smt_lib {
        Some(folder) => write_scripts(&laws, folder)
            .map(|()| ExitCode::SUCCESS)
            .map_err(|error| format!("cannot write to {}: {error}", folder.display())),
        None => prove(&laws, arguments.effort).map_err(|error| format!("cannot write the report: {error}")),
    };
    outcome.unwrap_or_else(|reason| {
        eprintln!("pureprove: {reason}");
        ExitCode::from(2)
    })
}

fn write_scripts(laws: &[Law], folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    laws.iter().try_for_each(|law| std::fs::write(folder.join(format!("{}.smt2", law.name)), law.script()))
}

fn prove(laws: &[Law], effort: u32) -> io::Result<ExitCode> {
    let (mut out, mut proved) = (io::stdout().lock(), 0);
    for law in laws {
        match law.prove(effort) {
            Verdict::Proved => {
                proved += 1;
                writeln!(out, "proved   {}", law.name)?;
            }
            Verdict::Counterexample(values) => writeln!(out, "FALSE    {}, for\n{values}", law.name)?,
            Verdict::Unknown(reason) => writeln!(out, "UNKNOWN  {}: {reason}", law.name)?,
        }
    }
    writeln!(out, "{proved} of {} laws proved", laws.len())?;
    Ok(if proved == laws.len() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
