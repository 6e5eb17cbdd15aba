//! The command line of `purec`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use purec_certs::PassName;
use std::ffi::OsString;
use std::path::PathBuf;

/// Compile a lazy functional program to native code, validating every optimisation
#[derive(Parser)]
#[command(name = "purec", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The program's source
    #[arg(required = true)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub building: Building,
}

const EXAMPLES: &str = "Examples:
  purec --certify primes.hs -o primes     write primes and primes.pcert
  purec run primes.hs -- 1000             compile, and run with one argument
  purec build . --deps vendor -o bin      build a cabal package
  purec primes.hs --emit strict           show the optimised program
  purec primes.hs --no-pass inline --stats
  purec game.hs --link display.c          supply foreign channels in C
  purec cert show primes.pcert --pass inline --function sieve
  purec -- -odd-name.hs                   a path that starts with a dash

Exit status: 0 accepted; 1 the program or certificate is rejected; 2 wrong usage or an I/O error;
3 a pass failed validation. `run` and `eval` then give the program's own status.";

#[derive(Subcommand)]
pub enum Command {
    /// Build the executables of a cabal package or project
    Build {
        #[command(flatten)]
        selection: Selection,
        #[command(flatten)]
        installing: Installing,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        building: Building,
    },
    /// Build and run the test suites of a cabal package or project
    Test {
        #[command(flatten)]
        selection: Selection,
        /// The arguments of each suite
        #[arg(value_name = "ARGS", last = true)]
        arguments: Vec<OsString>,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        building: Building,
    },
    /// Compile and run
    Run {
        #[command(flatten)]
        program: Invocation,
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        building: Building,
    },
    /// Run on the reference interpreter, unoptimised
    Eval {
        #[command(flatten)]
        program: Invocation,
        #[command(flatten)]
        reading: Reading,
    },
    /// Parse and type-check
    Check {
        /// The program's source, or a package
        file: PathBuf,
        #[command(flatten)]
        reading: Reading,
    },
    /// Show or convert a certificate
    #[command(subcommand)]
    Cert(Cert),
}

#[derive(Subcommand)]
pub enum Cert {
    /// Print the programs and derivations in a certificate
    Show {
        /// The certificate
        cert: PathBuf,
        /// Only the runs of this pass, each with the program before it
        #[arg(long, value_name = "NAME", value_parser = pass_names(|_| true))]
        pass: Option<PassName>,
        /// Only the top-level definitions of this name, and the steps inside them
        #[arg(long, value_name = "NAME")]
        function: Option<String>,
    },
    /// Convert a certificate to JSON
    ToJson {
        /// The certificate
        cert: PathBuf,
        /// Where to write [default: standard output]
        #[arg(short, value_name = "OUT", allow_hyphen_values = true)]
        output: Option<PathBuf>,
    },
    /// Convert JSON to a certificate, without validating it
    FromJson {
        /// A file in the form that to-json writes
        json: PathBuf,
        /// Where to write [default: standard output]
        #[arg(short, value_name = "OUT", allow_hyphen_values = true)]
        output: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Invocation {
    /// The program's source, or a package
    pub file: PathBuf,
    /// The program's arguments, after `--`
    #[arg(value_name = "ARGS")]
    pub arguments: Vec<OsString>,
    /// Which of a package's executables to run
    #[arg(long, value_name = "NAME")]
    pub only: Option<String>,
}

#[derive(Args)]
pub struct Selection {
    /// A folder, a .cabal file or a cabal.project
    #[arg(value_name = "DIR", default_value = ".")]
    pub package: PathBuf,
    /// Only the executable or test suite of this name
    #[arg(long, value_name = "NAME")]
    pub only: Vec<String>,
}

#[derive(Args)]
pub struct Installing {
    /// The folder for the executables and their data files [default: DIR/dist-purec]
    #[arg(short = 'o', value_name = "OUT", allow_hyphen_values = true)]
    pub folder: Option<PathBuf>,
    /// Also write each certificate, to OUT/NAME.pcert. Every build is validated, with or without this
    #[arg(long)]
    pub certify: bool,
    /// Build the test suites too
    #[arg(long)]
    pub tests: bool,
    /// The processor to compile for [default: this machine's]
    #[arg(long, value_parser = ["x86_64", "aarch64"])]
    pub target: Option<String>,
}

#[derive(Args)]
pub struct Output {
    /// Where to write [default: the source's name without its extension, in this folder]
    #[arg(short = 'o', value_name = "OUT", allow_hyphen_values = true)]
    pub path: Option<PathBuf>,
    /// Also write the certificate, to OUT.pcert. Every build is validated, with or without this
    #[arg(long)]
    pub certify: bool,
    /// The processor to compile for [default: this machine's]
    #[arg(long, value_parser = ["x86_64", "aarch64"])]
    pub target: Option<String>,
    /// Stop at this stage. Text goes to standard output unless -o is given
    #[arg(long, value_name = "STAGE")]
    pub emit: Option<Stage>,
}

#[derive(Args)]
pub struct Reading {
    /// The source's language [default: told from its text]
    #[arg(long, value_parser = ["purelang", "haskell"])]
    pub lang: Option<String>,
    /// Also look for imported modules in this folder
    #[arg(short = 'i', value_name = "DIR")]
    pub search: Vec<PathBuf>,
    #[command(flatten)]
    pub settings: purec_packages::Settings,
}

#[derive(Args)]
pub struct Building {
    /// -O0 turns the optimisations off. -O1 and -O2 both mean the default: all of them
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=2))]
    pub level: Option<u8>,
    /// Turn one pass off
    #[arg(long, value_name = "NAME", value_parser = pass_names(is_optional))]
    pub no_pass: Vec<PassName>,
    /// How many definitions deep inlining may go
    #[arg(long, value_name = "N")]
    pub inline_depth: Option<u32>,
    /// The size, in nodes, of the largest definition to inline
    #[arg(long, value_name = "N")]
    pub inline_size: Option<u32>,
    /// Link a .c, .o or .a file that supplies foreign channels
    #[arg(long, value_name = "FILE")]
    pub link: Vec<PathBuf>,
    /// Print each pass's size, steps and time on standard error
    #[arg(long)]
    pub stats: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// The lazy program, after the passes on it
    Core,
    /// The strict program that the code generator is given
    Strict,
    /// Cranelift's input
    Clif,
    /// Assembly
    Asm,
    /// An object file
    Obj,
}

fn is_optional(pass: PassName) -> bool {
    !matches!(pass, PassName::Lower | PassName::Closures)
}

fn pass_names(allowed: fn(PassName) -> bool) -> impl TypedValueParser<Value = PassName> {
    let names = PassName::NAMED.into_iter().filter(|(_, pass)| allowed(*pass)).map(|(name, _)| name);
    PossibleValuesParser::new(names).try_map(|chosen| {
        let found = PassName::NAMED.into_iter().find(|(name, _)| *name == chosen);
        found.map(|(_, pass)| pass).ok_or("no such pass")
    })
}
