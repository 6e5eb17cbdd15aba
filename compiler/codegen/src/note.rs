//! The ELF note that ties an executable to its certificate and to the toolchain that made it.
//!
//! Its owner is `purec` and its type is 1. It holds the certificate's digest, and then the line that
//! [`toolchain`] gives.

use crate::{Error, Target};
use object::LittleEndian;
use object::elf::FileHeader64;
use object::read::elf::{FileHeader, SectionHeader};
use purec_certs::{Digest, digest};

pub const SECTION: &str = ".note.purec";
const OWNER: &[u8] = b"purec";
const TYPE: u32 = 1;

/// One line that names everything of purec's own that decides an executable's bytes.
pub fn toolchain(target: Target) -> Result<String, Error> {
    let runtime: String = digest(target.runtime()?).iter().map(|byte| format!("{byte:02x}")).collect();
    let (purec, cranelift) = (env!("CARGO_PKG_VERSION"), cranelift_codegen::VERSION);
    Ok(format!("purec {purec}, Cranelift {cranelift}, runtime {runtime}"))
}

/// What an executable says of itself. Anyone can forge one, so it proves nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub certificate_digest: Digest,
    pub toolchain: String,
}

impl Note {
    /// The note in an executable or an object file, if the bytes are one and it has a sound note.
    pub fn read(file: &[u8]) -> Option<Self> {
        let header = FileHeader64::<LittleEndian>::parse(file).ok()?;
        let endian = header.endian().ok()?;
        let (_, section) = header.sections(endian, file).ok()?.section_by_name(endian, SECTION.as_bytes())?;
        let note = section.notes(endian, file).ok()??.next().ok()??;
        let (&certificate_digest, toolchain) = note.desc().split_first_chunk()?;
        let toolchain = str::from_utf8(toolchain).ok()?.into();
        (note.name() == OWNER && note.n_type(endian) == TYPE)
            .then_some(Note { certificate_digest, toolchain })
    }

    /// The contents of its section.
    pub(crate) fn encode(&self) -> Vec<u8> {
        let description = [&self.certificate_digest, self.toolchain.as_bytes()].concat();
        let header = [OWNER.len() as u32 + 1, description.len() as u32, TYPE];
        let mut bytes: Vec<u8> = header.into_iter().flat_map(u32::to_le_bytes).collect();
        for part in [[OWNER, b"\0"].concat(), description] {
            bytes.extend(part);
            bytes.resize(bytes.len().next_multiple_of(4), 0);
        }
        bytes
    }
}
