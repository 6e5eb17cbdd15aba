//! Checks that a source, a certificate and an executable belong together.
//!
//! `chain` reaches the verdict and `capabilities` says what the program can do: they are the parts to read.
//! `executable` only explains a difference that `chain` has already found, and `history` and the reports only present.

#![forbid(unsafe_code)]

mod capabilities;
mod chain;
mod executable;
pub mod history;
pub mod html;
pub mod report;

pub use capabilities::{Capabilities, Capability};
pub use chain::{Audit, Break, Link, Request, audit, audit_with};

use purec_certs::{Digest, MAX_FILE_BYTES};
use std::io::{self, Read};
use std::path::Path;

pub fn hex(digest: &Digest) -> String {
    digest.map(|byte| format!("{byte:02x}")).concat()
}

/// Text from the sender, made unable to move the cursor or start a line.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// Reads just enough of an oversized file for the decoder to refuse it.
pub fn read_certificate(path: &Path) -> io::Result<Vec<u8>> {
    read_at_most(path, MAX_FILE_BYTES + 1)
}

fn read_at_most(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    // Opening a named pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}
