//! Runs the front end alone, and reports the size of each program's Core and the time taken.
//! With no file, checks the whole Haskell library.

use purec_front::{Options, check_library, compile};
use std::process::ExitCode;
use std::time::Instant;

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(std::path::PathBuf::from).collect();
    let mut errors: Vec<_> = paths.is_empty().then(check_library).and_then(Result::err).into_iter().collect();
    for path in paths {
        let start = Instant::now();
        match compile(&path, &Options::default()) {
            Ok(compiled) => println!(
                "{}: {} nodes, {:.1?}",
                path.display(),
                compiled.program.nodes.len(),
                start.elapsed()
            ),
            Err(error) => errors.push(error),
        }
    }
    errors.iter().for_each(|error| eprintln!("{error}"));
    if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
