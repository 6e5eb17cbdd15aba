//! A package's C files.

use crate::{Error, Result, cannot, read};
use object::{Object, ObjectSymbol};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The part of GHC's `HsFFI.h` that names C's types.
const HEADER: &str = "\
#pragma once
#include <stdint.h>
typedef int8_t HsInt8; typedef int16_t HsInt16; typedef int32_t HsInt32; typedef int64_t HsInt64, HsInt;
typedef uint8_t HsWord8; typedef uint16_t HsWord16; typedef uint32_t HsWord32, HsChar; typedef uint64_t HsWord64, HsWord;
typedef float HsFloat; typedef double HsDouble; typedef int HsBool; typedef void *HsPtr, *HsStablePtr; typedef void (*HsFunPtr)(void);
#define WORD_SIZE_IN_BITS 64
";
/// Options that only define, warn or optimise. Others could make the compiler load or run something.
const HARMLESS: [&str; 6] = ["-D", "-U", "-O", "-std=", "-fno-", "-fwrapv"];
/// Every program has these.
const ALWAYS_LINKED: [&str; 6] = ["c", "m", "gmp", "dl", "rt", "pthread"];

pub struct Sources {
    /// The package's label, and its folder.
    pub label: String,
    pub folder: PathBuf,
    pub files: Vec<String>,
    pub include_folders: Vec<String>,
    pub options: Vec<String>,
    pub libraries: Vec<String>,
}

impl Sources {
    fn compile(&self, file: &str, compiler: &str, scratch: &Path, number: usize) -> Result<PathBuf> {
        let name = Path::new(file).file_name().unwrap_or_default().to_string_lossy();
        let object = scratch.join(format!("{}-{number}-{name}.o", self.label));
        let mut command = Command::new(compiler);
        command.current_dir(Path::new(".").join(&self.folder)).env("LC_ALL", "C").stdin(Stdio::null());
        command
            .args(["-c", "-O2", "-w", "-I."])
            .args(self.include_folders.iter().map(|folder| format!("-I./{folder}")));
        command.args(
            self.options
                .iter()
                .filter(|option| option.len() > 2 && HARMLESS.iter().any(|known| option.starts_with(known))),
        );
        command.arg("-I").arg(scratch).arg("-o").arg(&object).arg(Path::new(".").join(file));
        let output = command.output().map_err(|cause| cannot("run", Path::new(compiler), cause))?;
        if !output.status.success() {
            let complaints = String::from_utf8_lossy(&output.stderr);
            return Err(Error::Rejected(format!(
                "{}: error: {compiler} refuses this file:\n{complaints}",
                self.folder.join(file).display()
            )));
        }
        Ok(object)
    }

    fn library(&self, name: &str, compiler: &str) -> Result<PathBuf> {
        let output = Command::new(compiler).arg(format!("-print-file-name=lib{name}.so")).output();
        let path = output.map(|output| PathBuf::from(String::from_utf8_lossy(&output.stdout).trim()));
        let missing = || {
            Error::Environment(format!(
                "{} needs the C library {name}, which {compiler} does not find",
                self.label
            ))
        };
        path.ok().filter(|path| path.is_absolute()).ok_or_else(missing)
    }
}

/// The files to link for a program that names these symbols: only those that define one, or that such a file needs.
pub fn linked(
    all: &[Sources],
    mut wanted: BTreeSet<String>,
    compiler: &str,
    scratch: &Path,
) -> Result<Vec<PathBuf>> {
    if wanted.is_empty() {
        return Ok(Vec::new());
    }
    for name in ["HsFFI.h", "MachDeps.h"] {
        std::fs::write(scratch.join(name), HEADER).map_err(|cause| cannot("write in", scratch, cause))?;
    }
    let mut objects = Vec::new();
    for sources in all {
        for file in &sources.files {
            let path = sources.compile(file, compiler, scratch, objects.len())?;
            let bytes = read(&path)?;
            let parsed = object::File::parse(&*bytes).map_err(|cause| cannot("read", &path, cause))?;
            let names = |is_undefined: bool| -> BTreeSet<String> {
                let symbols =
                    parsed.symbols().filter(|it| it.is_global() && it.is_undefined() == is_undefined);
                symbols.filter_map(|symbol| symbol.name().ok().map(String::from)).collect()
            };
            objects.push((path.clone(), names(false), names(true)));
        }
    }
    let mut linked = Vec::new();
    while let Some(index) = objects.iter().position(|(_, defined, _)| !defined.is_disjoint(&wanted)) {
        let (path, _, needed) = objects.remove(index);
        wanted.extend(needed);
        linked.push(path);
    }
    for sources in all {
        for name in sources.libraries.iter().filter(|name| !ALWAYS_LINKED.contains(&&***name)) {
            linked.push(sources.library(name, compiler)?);
        }
    }
    Ok(linked)
}
