//! Unpacking a package's `.tar.gz`.

use crate::{Error, Result, cannot};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path};
use tempfile::TempDir;

const MAX_BYTES: u64 = 1 << 30;
const MAX_ENTRIES: usize = 100_000;

/// Only regular files are made, so no link can lead a later entry out of the folder.
pub fn unpack(path: &Path) -> Result<TempDir> {
    let folder =
        tempfile::Builder::new().prefix("purec-").tempdir().map_err(|cause| cannot("unpack", path, cause))?;
    let file = File::open(path).map_err(|cause| cannot("read", path, cause))?;
    let damaged = |cause: io::Error| {
        Error::Rejected(format!("{}: error: this archive cannot be unpacked: {cause}", path.display()))
    };
    let mut archive = tar::Archive::new(flate2::read::MultiGzDecoder::new(file).take(MAX_BYTES));
    for (count, entry) in archive.entries().map_err(damaged)?.enumerate() {
        let mut entry = entry.map_err(damaged)?;
        let inner = entry.path().map_err(damaged)?.into_owned();
        if !inner.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
            return Err(damaged(io::Error::other(format!("{inner:?} lies outside its folder"))));
        }
        if count >= MAX_ENTRIES {
            return Err(damaged(io::Error::other(format!("it has more than {MAX_ENTRIES} entries"))));
        }
        if entry.header().entry_type().is_file() {
            let destination = folder.path().join(inner);
            let mut contents = Vec::new();
            entry.read_to_end(&mut contents).map_err(damaged)?;
            if contents.len() as u64 != entry.size() {
                return Err(damaged(io::Error::other("it is cut short, or is larger than 1 GiB")));
            }
            let written = fs::create_dir_all(destination.parent().unwrap_or(folder.path()))
                .and_then(|()| fs::write(&destination, contents));
            written.map_err(|cause| cannot("unpack", path, cause))?;
        }
    }
    Ok(folder)
}
