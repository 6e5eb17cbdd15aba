//! The command line of `pureaudit`.

use std::path::PathBuf;

/// Check that an executable is what purec makes of a source, by way of a valid certificate
///
/// Runs the front end on the source, validates the certificate, generates and links the code again,
/// and compares the bytes. It runs neither the optimiser nor the executable.
#[derive(clap::Parser)]
#[command(name = "pureaudit", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// The executable
    #[arg(value_name = "EXE")]
    pub executable: PathBuf,
    /// The program's source, or its package's .cabal file or folder
    #[arg(long, value_name = "FILE", allow_hyphen_values = true)]
    pub source: PathBuf,
    /// The certificate [default: EXE.pcert]
    #[arg(long, allow_hyphen_values = true)]
    pub cert: Option<PathBuf>,
    /// The source's language [default: told from its text]
    #[arg(long, value_parser = ["purelang", "haskell"])]
    pub lang: Option<String>,
    /// Also look for imported modules in this folder
    #[arg(short = 'i', value_name = "DIR")]
    pub search: Vec<PathBuf>,
    #[command(flatten)]
    pub settings: purec_packages::Settings,
    /// Which of a package's executables or test suites it is [default: the one that it is named after]
    #[arg(long, value_name = "NAME")]
    pub only: Option<String>,
    /// A .c, .o or .a file that the executable was linked with, in the same order
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub link: Vec<PathBuf>,
    /// Accept the linked files, and packages' C, unchecked. They can replace any part of the program
    #[arg(long)]
    pub trust_linked: bool,
    /// Reject an executable that has this capability
    #[arg(long, value_name = "CAPABILITY", value_delimiter = ',', value_parser = CAPABILITIES)]
    pub deny: Vec<String>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Also write a report as one self-contained web page
    #[arg(long, value_name = "OUT", allow_hyphen_values = true)]
    pub html: Option<PathBuf>,
}

const CAPABILITIES: [&str; 8] =
    ["read-files", "write-files", "environment", "clock", "processes", "c-functions", "raw-memory", "unsafe"];

const EXAMPLES: &str = "Examples:
  pureaudit primes --source primes.hs
  pureaudit primes --source primes.hs --html report.html
  pureaudit primes --source primes.hs --deny write-files,processes
  pureaudit bin/alex --source alex.cabal --deps vendor
  pureaudit game --source game.hs --link display.c --trust-linked

Exit status: 0 accepted; 1 rejected; 2 wrong usage, an I/O error or a missing tool.";
