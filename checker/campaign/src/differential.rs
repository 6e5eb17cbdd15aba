//! One source through the whole compiler: every stage must do what the source does.

use crate::behaviour::Reference;
use crate::finding::{Finding, guarded};
use crate::native::{compare_ghc, compare_native};
use fastrand::Rng;
use purec_certs::{Certificate, Language, PassName, Program};
use purec_codegen::Target;
use purec_eval::Outcome;
use purec_front::Dialect;
use purec_optimiser::Options;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// What to compare with the source, besides the program after each pass.
#[derive(Clone, Debug, Default)]
pub struct Oracles {
    pub targets: Vec<Target>,
    /// Whether native code collects all the time and checks its heap.
    pub stress: bool,
    /// The path of `scripts/ghc-twin`.
    pub ghc: Option<PathBuf>,
}

#[derive(Debug, Default)]
pub struct Coverage {
    pub rules: BTreeMap<&'static str, u64>,
    pub endings: BTreeMap<&'static str, u64>,
    pub passes: u64,
    pub nodes: usize,
}

/// The optimiser's settings for a seed: the defaults half of the time.
pub fn options_for(seed: u64) -> Options {
    let mut random = Rng::with_seed(!seed);
    let mut options = Options::default();
    if random.bool() {
        let rarity = random.u32(2..10);
        let passes = PassName::NAMED.into_iter().map(|(_, pass)| pass);
        options.disabled = passes.filter(|_| random.u32(..rarity) == 0).collect();
        options.disabled.retain(|pass| !matches!(pass, PassName::Lower | PassName::Closures));
        options.inline_depth = [0, 1, 2, 8, 12][random.usize(..5)];
        options.inline_size = [0, 5, 24, 60, 150][random.usize(..5)];
    }
    options
}

/// The flags with which `purec` has these settings.
pub fn flags(options: &Options) -> String {
    let disabled: String =
        options.disabled.iter().map(|pass| format!(" --no-pass {}", pass.as_str())).collect();
    format!("--inline-depth {} --inline-size {}{disabled}", options.inline_depth, options.inline_size)
}

/// Runs the front end and the optimiser.
pub fn certify(source: &str, dialect: Dialect, options: &Options) -> Result<Certificate, Finding> {
    let reading = purec_front::Options { dialect: Some(dialect), ..Default::default() };
    let compiled = guarded(|| purec_front::compile_source("random.hs", source.as_bytes(), &reading))?
        .map_err(|error| Finding::new(REFUSED, error))?;
    Ok(Certificate { sources: compiled.sources, ..certify_program(compiled.program, options)? })
}

pub fn certify_program(program: Program, options: &Options) -> Result<Certificate, Finding> {
    let reports = guarded(|| purec_optimiser::optimise(&program, options))?;
    let passes = reports.into_iter().map(|report| report.pass).collect();
    Ok(Certificate { sources: Vec::new(), program, passes })
}

/// The class of finding for a source that does not compile.
pub const REFUSED: &str = "the front end refuses the program";

pub fn check(
    source: &str,
    dialect: Dialect,
    options: &Options,
    oracles: &Oracles,
    coverage: &mut Coverage,
) -> Result<(), Finding> {
    let certificate = certify(source, dialect, options)?;
    let mut reference = guarded(|| Reference::new(&certificate.program, Language::Core))?;
    check_chain(&certificate, &mut reference, oracles, coverage)?;
    oracles.ghc.as_ref().map_or(Ok(()), |twin| compare_ghc(source, dialect, twin, &mut reference))
}

/// For a program with no source. After every pass, no thunk that it builds may be stuck either.
pub fn check_untyped(
    program: Program,
    options: &Options,
    oracles: &Oracles,
    coverage: &mut Coverage,
) -> Result<(), Finding> {
    let mut reference = guarded(|| Reference::probing(&program, Language::Core))?;
    check_chain(&certify_program(program, options)?, &mut reference, oracles, coverage)
}

fn check_chain(
    certificate: &Certificate,
    reference: &mut Reference,
    oracles: &Oracles,
    coverage: &mut Coverage,
) -> Result<(), Finding> {
    let ending = match &reference.behaviour.outcome {
        Outcome::Stuck(cause) => return Err(Finding::new("the source is stuck", cause)),
        Outcome::UncaughtException => "raise",
        Outcome::Failure(_) => "fail",
        Outcome::OutOfFuel | Outcome::OutOfMemory => "run out of fuel",
        _ => "finish",
    };
    *coverage.endings.entry(ending).or_default() += 1;
    coverage.nodes += certificate.program.nodes.len();

    let mut difference = None;
    let validated = guarded(|| {
        purecheck::validate_with(certificate, &mut |pass, language, program| {
            coverage.passes += 1;
            for step in &pass.steps {
                *coverage.rules.entry(step.rule.name()).or_default() += 1;
            }
            if difference.is_none() && !pass.steps.is_empty() {
                let class = format!("the accepted pass `{}` changes behaviour", pass.name.as_str());
                difference =
                    reference.compare(program, language).err().map(|detail| Finding::new(class, detail));
            }
        })
    })?;
    difference.map_or(Ok(()), Err)?;
    let validated = validated.map_err(|rejection| {
        let violation = format!("{:?}", rejection.violation);
        let name = violation.split('(').next().unwrap_or_default();
        Finding::new(
            format!("the kernel rejects `{}`: {name}", rejection.rule.unwrap_or("a pass")),
            rejection,
        )
    })?;
    oracles
        .targets
        .iter()
        .try_for_each(|&target| compare_native(&validated, target, oracles.stress, reference))
}
