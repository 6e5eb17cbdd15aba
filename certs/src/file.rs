//! The certificate file: a magic number, a format version, then the certificate itself.
//! `docs/format.md` gives every byte.

use crate::Certificate;
use bincode::Options;
use sha2::{Digest as _, Sha256};
use std::fmt;

pub const MAGIC: [u8; 8] = *b"PURECERT";
/// The newest format, and the only one that purec writes.
pub const FORMAT_VERSION: u32 = 2;
/// Decoded, a file takes up to forty times its size, and twice that while a vector grows. This keeps it under 2 GB.
pub const MAX_FILE_BYTES: usize = 64 << 20;

pub type Digest = [u8; 32];

/// SHA-256.
pub fn digest(bytes: &[u8]) -> Digest {
    Sha256::digest(bytes).into()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DecodeError {
    Empty,
    Foreign,
    Truncated,
    TooLarge,
    Version(u32),
    Malformed(String),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "the file is empty"),
            Self::Foreign => write!(f, "not a purec certificate: the file does not start with PURECERT"),
            Self::Truncated => write!(f, "the certificate is truncated"),
            Self::TooLarge => write!(f, "the certificate is over the limit of {} MiB", MAX_FILE_BYTES >> 20),
            Self::Version(0) => write!(f, "the certificate is malformed: there is no format version 0"),
            Self::Version(version) => write!(
                f,
                "the certificate has the newer format version {version}; this checker reads up to {FORMAT_VERSION}"
            ),
            Self::Malformed(cause) => write!(f, "the certificate is malformed: {cause}"),
        }
    }
}

impl std::error::Error for DecodeError {}

pub fn encode(certificate: &Certificate) -> Vec<u8> {
    let mut bytes = [&MAGIC[..], &certificate.format().to_le_bytes()].concat();
    bincode::options().serialize_into(&mut bytes, certificate).expect("plain data serialises to memory");
    bytes
}

pub fn decode(bytes: &[u8]) -> Result<Certificate, DecodeError> {
    if bytes.is_empty() {
        return Err(DecodeError::Empty);
    }
    if !bytes.starts_with(&MAGIC) {
        return Err(if MAGIC.starts_with(bytes) { DecodeError::Truncated } else { DecodeError::Foreign });
    }
    let (version, body) = bytes[MAGIC.len()..].split_first_chunk().ok_or(DecodeError::Truncated)?;
    let version = u32::from_le_bytes(*version);
    if !(1..=FORMAT_VERSION).contains(&version) {
        return Err(DecodeError::Version(version));
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let decoded = bincode::options().with_limit(MAX_FILE_BYTES as u64).deserialize(body);
    let certificate: Certificate = decoded.map_err(|error| match *error {
        bincode::ErrorKind::Io(_) => DecodeError::Truncated,
        other => DecodeError::Malformed(other.to_string()),
    })?;
    if certificate.format() != version {
        return Err(DecodeError::Malformed(format!("its built-in types are not those of format {version}")));
    }
    Ok(certificate)
}
