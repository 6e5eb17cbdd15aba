//! The long runs. Each prints its figures, writes what it finds to a folder, and fails if it finds anything.

use clap::{Args, Parser, Subcommand};
use purec_campaign::differential::{self, Coverage, Oracles, REFUSED};
use purec_campaign::finding::Finding;
use purec_campaign::generate::Generated;
use purec_certs::Rule;
use purec_codegen::Target;
use purec_front::Dialect;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, io};

/// A seed that takes longer than this has found a hang.
const HANG: Duration = Duration::from_secs(120);

#[derive(Parser)]
#[command(about = "Try to break purec and fool its checker")]
struct Arguments {
    #[command(subcommand)]
    campaign: Campaign,
    #[command(flatten)]
    run: Run,
}

#[derive(Args)]
struct Run {
    /// The first seed
    #[arg(long, global = true, default_value_t = 0)]
    seed: u64,
    /// How many seeds
    #[arg(long, global = true, default_value_t = 1)]
    count: u64,
    /// Start no seed after this many seconds
    #[arg(long, global = true)]
    seconds: Option<u64>,
    /// Generate Haskell instead of PureLang
    #[arg(long, global = true)]
    haskell: bool,
    /// Where to write findings
    #[arg(long, global = true, default_value = "target/findings")]
    findings: PathBuf,
}

#[derive(Subcommand)]
enum Campaign {
    /// Print the program of each seed
    Show,
    /// Compare random programs with what each stage makes of them
    Programs {
        /// Check this source instead, with each seed's settings of the optimiser
        #[arg(long)]
        file: Option<PathBuf>,
        /// Compare with this machine's native code
        #[arg(long)]
        native: bool,
        /// Compare with ARM64 code, under qemu if need be
        #[arg(long)]
        arm64: bool,
        /// Compare with GHC at -O0, given the path of scripts/ghc-twin
        #[arg(long, value_name = "TWIN")]
        ghc: Option<PathBuf>,
    },
}

/// How often each class of finding has occurred.
type Classes = BTreeMap<String, u64>;

impl Run {
    fn dialect(&self) -> Dialect {
        if self.haskell { Dialect::Haskell } else { Dialect::PureLang }
    }

    fn program(&self, seed: u64) -> Generated {
        Generated::new(seed, [20, 50, 100, 160][seed as usize % 4], self.dialect())
    }

    /// Tries each seed. `attempt` is given the findings so far, so that it shrinks only a new one, and
    /// gives a finding with the contents of a file that reproduces it.
    fn each_seed(
        &self,
        extension: &str,
        mut attempt: impl FnMut(u64, &Classes) -> Result<(), (Finding, Vec<u8>)>,
    ) -> io::Result<Classes> {
        let (progress, watched) = mpsc::channel();
        std::thread::spawn(move || {
            let mut last = 0;
            loop {
                match watched.recv_timeout(HANG) {
                    Ok(seed) => last = seed,
                    Err(RecvTimeoutError::Disconnected) => return,
                    Err(RecvTimeoutError::Timeout) => break,
                }
            }
            println!("seed {last} hangs");
            std::process::exit(1);
        });
        let (start, mut classes, mut tried) = (Instant::now(), Classes::new(), 0);
        while tried < self.count && self.seconds.is_none_or(|seconds| start.elapsed().as_secs() < seconds) {
            let seed = self.seed + tried;
            tried += 1;
            progress.send(seed).map_err(io::Error::other)?;
            let Err((finding, reproduction)) = attempt(seed, &classes) else { continue };
            let count = classes.entry(finding.class.clone()).or_default();
            *count += 1;
            if *count == 1 {
                let path = self.findings.join(format!("{seed}.{extension}"));
                fs::create_dir_all(&self.findings)?;
                fs::write(&path, reproduction)?;
                println!("seed {seed}, {}: {finding}\n", path.display());
            }
        }
        println!("{tried} seeds from {} in {} s", self.seed, start.elapsed().as_secs());
        Ok(classes)
    }

    fn programs(&self, file: Option<String>, mut oracles: Oracles) -> io::Result<Classes> {
        let mut coverage = Coverage::default();
        let classes = self.each_seed("hs", |seed, known| {
            oracles.stress = seed % 3 == 0;
            let options = differential::options_for(seed);
            let check = |source: &str, coverage: &mut Coverage| {
                differential::check(source, self.dialect(), &options, &oracles, coverage)
            };
            let program = self.program(seed);
            let mut source = file.clone().unwrap_or_else(|| program.source());
            let Err(mut finding) = check(&source, &mut coverage) else { return Ok(()) };
            if file.is_none() && finding.class != REFUSED && !known.contains_key(&finding.class) {
                let start = Instant::now();
                let mut fails = |source: &str| {
                    let found =
                        (start.elapsed() < HANG / 3).then(|| check(source, &mut Coverage::default()).err());
                    let same = found.flatten().filter(|found| found.class == finding.class);
                    same.map(|found| finding = found).is_some()
                };
                source = program.shrink(3000, &mut fails).source();
            }
            Err((finding, format!("-- purec {}\n{source}", differential::flags(&options)).into_bytes()))
        })?;
        println!(
            "{} nodes of Core, {} passes; endings: {:?}",
            coverage.nodes, coverage.passes, coverage.endings
        );
        let fired =
            Rule::NAMES.iter().map(|rule| format!("{rule} {}", coverage.rules.get(rule).unwrap_or(&0)));
        println!("steps by rule: {}", fired.collect::<Vec<_>>().join(", "));
        Ok(classes)
    }
}

fn main() -> io::Result<ExitCode> {
    let Arguments { campaign, run } = Arguments::parse();
    let classes = match campaign {
        Campaign::Show => {
            (run.seed..run.seed + run.count).for_each(|seed| println!("{}", run.program(seed).source()));
            return Ok(ExitCode::SUCCESS);
        }
        Campaign::Programs { file, native, arm64, ghc } => {
            let targets = [native.then_some(Target::host()), arm64.then_some(Target::Aarch64)];
            let oracles = Oracles { targets: targets.into_iter().flatten().collect(), stress: false, ghc };
            run.programs(file.map(fs::read_to_string).transpose()?, oracles)?
        }
    };
    println!("findings: {}", classes.values().sum::<u64>());
    classes.iter().for_each(|(class, count)| println!("{count:>8}  {class}"));
    Ok(if classes.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
