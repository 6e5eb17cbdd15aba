//! Compiles the runtime to one object file for each target whose Rust library is installed.
//!
//! A target without one gets an empty file, and `purec` then says how to add it.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

/// Where `rustup` cannot add a target, Debian can add one to its own compiler.
const SYSTEM_COMPILER: &str = "/usr/bin/rustc";
const ARCHITECTURES: [&str; 2] = ["x86_64", "aarch64"];

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("Cargo sets {name}"))
}

/// Where a compiler keeps its library for a target, whether or not that is installed.
fn library_folder(compiler: &str, triple: &str) -> Option<PathBuf> {
    let output =
        Command::new(compiler).args(["--print", "target-libdir", "--target", triple]).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim_end().into())
}

fn has_library(compiler: &str, triple: &str) -> bool {
    let Some(folder) = library_folder(compiler, triple) else { return false };
    let mut files = fs::read_dir(folder).into_iter().flatten().flatten();
    files.any(|file| file.file_name().to_string_lossy().starts_with("libcore-"))
}

/// Working in the source folder keeps every path in the object relative.
fn compile(compiler: &str, triple: &str, sources: &Path, folder: &Path) -> std::io::Result<Output> {
    Command::new(compiler)
        .current_dir(sources)
        .args(["lib.rs", "--crate-name", "purec_runtime", "--edition", "2024", "--cfg", "executable"])
        // Only when it also links does `rustc` fold the parts of `core` that are used into the object.
        .args(["--crate-type", "staticlib", "--emit", "obj,link", "--target", triple])
        .args(["-Copt-level=3", "-Clto", "-Ccodegen-units=1", "-Cpanic=abort", "-Crelocation-model=static"])
        .args(["-Cforce-frame-pointers=yes", "-Cdebuginfo=0"])
        .arg(format!("--remap-path-prefix={}=runtime", sources.display()))
        .arg("--out-dir")
        .arg(folder)
        .output()
}

fn main() -> std::io::Result<()> {
    let sources = Path::new(&variable("CARGO_MANIFEST_DIR")).join("../../runtime/src").canonicalize()?;
    let folder = PathBuf::from(variable("OUT_DIR"));
    println!("cargo::rerun-if-changed={}", sources.display());
    let compilers = [variable("RUSTC"), SYSTEM_COMPILER.into()];

    for architecture in ARCHITECTURES {
        let triple = format!("{architecture}-unknown-linux-gnu");
        let object = folder.join(format!("runtime-{architecture}.o"));
        let Some(compiler) = compilers.iter().find(|compiler| has_library(compiler, &triple)) else {
            // Watching where the library would go finds it if it is added later.
            let library = library_folder(&compilers[0], &triple).unwrap_or_default();
            if let Some(nearest) = library.ancestors().find(|folder| folder.exists()) {
                println!("cargo::rerun-if-changed={}", nearest.display());
            }
            fs::write(object, [])?;
            continue;
        };
        let output = compile(compiler, &triple, &sources, &folder)?;
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{compiler} cannot compile the runtime for {triple}:\n{errors}");
        fs::rename(folder.join("purec_runtime.o"), object)?;
        fs::remove_file(folder.join("libpurec_runtime.a"))?;
    }
    Ok(())
}
