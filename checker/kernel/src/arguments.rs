//! The command line of `purecheck`.

use std::path::PathBuf;

/// Validate purec's certificates
///
/// Replays every optimisation in each certificate against the kernel's rules. It reads neither the
/// source nor the executable: pureaudit ties a certificate to those.
#[derive(clap::Parser)]
#[command(name = "purecheck", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// Certificates, or folders to search for *.pcert files
    #[arg(value_name = "CERT", required = true)]
    pub paths: Vec<PathBuf>,
    /// Print one JSON object a line, for each certificate
    #[arg(long)]
    pub json: bool,
    /// Reject a certificate of an earlier format than this, whose rules are weaker
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(purec_certs::FORMAT_VERSION)))]
    pub min_format: u32,
}

const EXAMPLES: &str = "Examples:
  purecheck primes.pcert
  purecheck --json --min-format 2 build/

Exit status: 0 all are valid; 1 one is rejected; 2 wrong usage, or a path could not be read.";
