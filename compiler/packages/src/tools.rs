//! The modules that are generated: by alex and happy, and a package's `Paths_` module.

use crate::description::Package;
use crate::{Error, Result, cannot, read};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// For each ending, the tool and the options that cabal gives it.
const TOOLS: [(&str, &str, &str); 3] = [("x", "alex", "-g"), ("y", "happy", "-agc"), ("ly", "happy", "-agc")];
const UNSUPPORTED: [(&str, &str); 2] = [("hsc", "hsc2hs"), ("chs", "c2hs")];

/// The text of the module whose path, less its ending, is `stem`, with the file that it is made from.
/// `None` if it is a plain Haskell file.
pub fn generate(folders: &[PathBuf], stem: &str) -> Result<Option<(PathBuf, Vec<u8>)>> {
    let find = |ending: &str| {
        folders.iter().map(|folder| folder.join(format!("{stem}.{ending}"))).find(|path| path.is_file())
    };
    let is_written = find("hs").or_else(|| find("lhs")).is_some();
    for (ending, tool, option) in TOOLS {
        let Some(source) = find(ending) else { continue };
        return match run(tool, option, &source)? {
            Some(text) => Ok(Some((source, text))),
            None if is_written => Ok(None),
            None => Err(Error::Environment(format!(
                "{} needs {tool}, which is not on the path: `apt-get install {tool}`",
                source.display()
            ))),
        };
    }
    // Only a program that imports such a module is refused.
    let unsupported =
        UNSUPPORTED.iter().filter(|_| !is_written).find_map(|(ending, tool)| Some((find(ending)?, tool)));
    Ok(unsupported.map(|(source, tool)| {
        (source, format!("#error this module needs {tool}, which purec does not run\n").into_bytes())
    }))
}

/// The tool sees a copy under a fixed name, so that its output does not depend on where the package is.
fn run(tool: &str, option: &str, source: &Path) -> Result<Option<Vec<u8>>> {
    let failed = |cause| cannot(&format!("run {tool} on"), source, cause);
    let folder = tempfile::Builder::new().prefix("purec-").tempdir().map_err(failed)?;
    let name = Path::new(".").join(source.file_name().unwrap_or_default());
    std::fs::write(folder.path().join(&name), read(source)?).map_err(failed)?;
    let mut command = Command::new(tool);
    command
        .current_dir(folder.path())
        .env("LC_ALL", "C.UTF-8")
        .stdin(Stdio::null())
        .args([option, "-o", "Output.hs"])
        .arg(name);
    match command.output() {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(failed(cause)),
        Ok(output) if output.status.success() => read(&folder.path().join("Output.hs")).map(Some),
        Ok(output) => Err(Error::Rejected(format!(
            "{}: error: {tool} refuses this file:\n{}",
            source.display(),
            String::from_utf8_lossy(&output.stderr)
        ))),
    }
}

/// A package's name as a part of a module's or a variable's.
pub fn identifier(package: &Package) -> String {
    package.name.replace(|c: char| !c.is_alphanumeric(), "_")
}

/// Where a package's data files go, from the folder of the executable.
pub fn data_folder(package: &Package) -> String {
    format!("share/{}", package.label())
}

/// The folders are found from the executable's own place, so that its bytes do not depend on where it was built.
pub fn paths_module(package: &Package) -> String {
    let (name, numbers, data) = (identifier(package), &package.version.0, data_folder(package));
    format!(
        "\
{{-# LANGUAGE NoRebindableSyntax, ImplicitPrelude, NoOverloadedLists, NoOverloadedStrings #-}}
module Paths_{name} (version, getBinDir, getLibDir, getDynLibDir, getDataDir, getLibexecDir, getDataFileName, getSysconfDir) where

import \"base\" Data.Version (Version, makeVersion)
import \"base\" Prelude
import \"base\" System.Environment (getExecutablePath, lookupEnv)

version :: Version
version = makeVersion {numbers:?}

folder :: String -> FilePath -> IO FilePath
folder key inner = lookupEnv (\"{name}_\" ++ key) >>= maybe (fmap ((++ inner) . outer) getExecutablePath) return
  where outer = reverse . drop 1 . dropWhile (/= '/') . reverse

getBinDir, getLibDir, getDynLibDir, getDataDir, getLibexecDir, getSysconfDir :: IO FilePath
getBinDir = folder \"bindir\" \"\"
getLibDir = folder \"libdir\" \"/lib\"
getDynLibDir = folder \"dynlibdir\" \"/lib\"
getDataDir = folder \"datadir\" {:?}
getLibexecDir = folder \"libexecdir\" \"/libexec\"
getSysconfDir = folder \"sysconfdir\" \"/etc\"

getDataFileName :: FilePath -> IO FilePath
getDataFileName name = fmap (++ '/' : name) getDataDir
",
        format!("/{data}")
    )
}
