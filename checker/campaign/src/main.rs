//! The long runs. Each prints its figures, writes what it finds to a folder, and fails if it finds anything.

use clap::{Args, Parser, Subcommand};
use fastrand::Rng;
use purec_campaign::differential::{self, Coverage, Oracles, REFUSED};
use purec_campaign::finding::Finding;
use purec_campaign::generate::Generated;
use purec_campaign::hostile::{self, Tallies, Tally};
use purec_campaign::planted::{self, Host};
use purec_campaign::{damage, large, untyped};
use purec_certs::{Certificate, Rule};
use purec_codegen::Target;
use purec_front::Dialect;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, io};

/// A seed that takes longer than this has found a hang.
const HANG: Duration = Duration::from_secs(120);
/// How many damaged copies are made of one input.
const DAMAGES: usize = 200;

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
    /// Use Haskell instead of PureLang; `hostile` and `planted` always use both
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
    /// Compare untyped programs with what each stage, and native code, makes of them
    Untyped,
    /// Offer the kernel random and mutated steps, and run what it accepts
    Hostile,
    /// Plant each optimiser bug in each program that has a place for it
    Planted,
    /// Give damaged certificates to the decoder and the kernel
    Certificates,
    /// Give damaged sources to the parser and the type checker
    Sources {
        /// Damage these files instead of random programs
        files: Vec<PathBuf>,
    },
    /// Write large sources, certificates at the checker's limits, and first inputs for cargo-fuzz
    Inputs { folder: PathBuf },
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
            } else {
                println!("seed {seed}: {}", finding.class);
            }
        }
        println!("{tried} seeds from {} in {} s", self.seed, start.elapsed().as_secs());
        Ok(classes)
    }

    /// The real certificate of a program of this size.
    fn certificate(&self, seed: u64, size: usize) -> Result<Certificate, (Finding, Vec<u8>)> {
        let source = Generated::new(seed, size, self.dialect()).source();
        differential::certify(&source, self.dialect(), &differential::options_for(seed))
            .map_err(|finding| (finding, source.into_bytes()))
    }

    fn hostile(&self) -> io::Result<Classes> {
        let mut tallies = Tallies::default();
        let classes = self.each_seed("txt", |seed, _| {
            hostile::attack(seed, &mut tallies).map_err(|(finding, text)| (finding, text.into_bytes()))
        })?;
        let cells = |Tally { attempts, accepted }| {
            format!("{attempts} | {:.1}%", 100.0 * accepted as f64 / attempts.max(1) as f64)
        };
        let both = [&tallies.random, &tallies.mutated];
        println!("| Rule | Random | Accepted | Mutated | Accepted |\n|---|--:|--:|--:|--:|");
        for rule in Rule::NAMES.iter().filter(|name| !Rule::ONLY_IN_FORMAT_1.contains(name)) {
            println!(
                "| `{rule}` | {} |",
                both.map(|by_rule| cells(by_rule.get(rule).copied().unwrap_or_default())).join(" | ")
            );
        }
        let add = |sum: Tally, next: &Tally| Tally {
            attempts: sum.attempts + next.attempts,
            accepted: sum.accepted + next.accepted,
        };
        println!(
            "| All | {} |",
            both.map(|by_rule| cells(by_rule.values().fold(Tally::default(), add))).join(" | ")
        );
        println!("\nNested random steps | {}. Native runs: {}.", cells(tallies.nested), tallies.native_runs);
        Ok(classes)
    }

    fn planted(&self) -> io::Result<Classes> {
        let mut bugs: Vec<_> = planted::bugs().into_iter().map(|bug| (bug, 0, 0)).collect();
        let classes = self.each_seed("txt", |seed, _| {
            let reproduce = |finding| (finding, format!("campaign planted --seed {seed}\n").into_bytes());
            let host = Host::new(seed).map_err(reproduce)?;
            for (bug, caught, as_expected) in &mut bugs {
                let verdict = host.try_bug(bug).map_err(reproduce)?;
                *caught += u32::from(verdict.is_some());
                *as_expected += u32::from(verdict == Some(true));
            }
            Ok(())
        })?;
        println!("| Pass | Mistake | Violation | Caught | With that violation |\n|---|---|---|--:|--:|");
        for (bug, caught, as_expected) in bugs {
            println!(
                "| `{}` | {} | `{}` | {caught} | {as_expected} |",
                bug.pass.as_str(),
                bug.mistake,
                bug.violation
            );
        }
        Ok(classes)
    }

    /// Damages the input of each seed many times over.
    fn damaged(
        &self,
        extension: &str,
        input: impl Fn(u64) -> Result<Vec<u8>, (Finding, Vec<u8>)>,
        damage: fn(&[u8], &mut Rng) -> Vec<u8>,
        read: impl Fn(&[u8]) -> Result<&'static str, Finding>,
    ) -> io::Result<Classes> {
        let mut verdicts = BTreeMap::<&str, u64>::new();
        let classes = self.each_seed(extension, |seed, _| {
            let (whole, mut random) = (input(seed)?, Rng::with_seed(seed));
            for _ in 0..DAMAGES {
                let bytes = damage(&whole, &mut random);
                *verdicts.entry(read(&bytes).map_err(|finding| (finding, bytes))?).or_default() += 1;
            }
            Ok(())
        })?;
        println!("{} inputs: {verdicts:?}", verdicts.values().sum::<u64>());
        Ok(classes)
    }

    fn write_inputs(&self, folder: &Path) -> io::Result<()> {
        let write = |kind: &str, name: String, bytes: &[u8]| {
            fs::create_dir_all(folder.join(kind))?;
            fs::write(folder.join(kind).join(name), bytes)
        };
        for (name, size, source) in large::SHAPES {
            for size in [size / 2, *size, size * 2] {
                write("shapes", format!("{name}-{size:05}.hs"), source(size).as_bytes())?;
            }
        }
        for (name, bytes) in large::exhausting_certificates() {
            write("limits", format!("{name}.pcert"), &bytes)?;
        }
        for seed in 0..100 {
            for dialect in [Dialect::PureLang, Dialect::Haskell] {
                write(
                    "source",
                    format!("{dialect:?}-{seed}"),
                    Generated::new(seed, 15, dialect).source().as_bytes(),
                )?;
            }
            let certificate =
                self.certificate(seed, 10).map_err(|(finding, _)| io::Error::other(finding.to_string()))?;
            write("certificate", seed.to_string(), &purec_certs::encode(&certificate))?;
        }
        Ok(())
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
        Campaign::Untyped => run.each_seed("txt", |seed, _| {
            let oracles = Oracles { targets: vec![Target::host()], ..Oracles::default() };
            let options = differential::options_for(seed);
            differential::check_untyped(untyped::program(seed), &options, &oracles, &mut Default::default())
                .map_err(|finding| (finding, untyped::text(seed).into_bytes()))
        })?,
        Campaign::Hostile => run.hostile()?,
        Campaign::Planted => run.planted()?,
        Campaign::Certificates => {
            let input = |seed| Ok(purec_certs::encode(&run.certificate(seed, 15)?));
            run.damaged("pcert", input, damage::damage_certificate, damage::read_certificate)?
        }
        Campaign::Sources { files } => {
            let files = files.iter().map(fs::read).collect::<io::Result<Vec<_>>>()?;
            let generated = |seed| Generated::new(seed, 20, run.dialect()).source().into_bytes();
            let input = |seed| {
                Ok(files.get(seed as usize % files.len().max(1)).cloned().unwrap_or_else(|| generated(seed)))
            };
            run.damaged("hs", input, damage::damage_source, |bytes| {
                damage::read_source(bytes, run.dialect())
            })?
        }
        Campaign::Inputs { folder } => return run.write_inputs(&folder).map(|()| ExitCode::SUCCESS),
    };
    println!("findings: {}", classes.values().sum::<u64>());
    classes.iter().for_each(|(class, count)| println!("{count:>8}  {class}"));
    Ok(if classes.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
