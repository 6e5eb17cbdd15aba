//! A program as groups of modules, each with its own settings: what a package description comes to.

use crate::Dialect;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// Modules that are compiled with the same settings and see the same packages: a library, or an executable's own.
#[derive(Clone, Debug, Default)]
pub struct Unit {
    /// The name of its package. Loose files have none.
    pub package: String,
    /// What the names of its files start with in a certificate.
    pub prefix: String,
    /// Where its modules are.
    pub folders: Vec<PathBuf>,
    /// Modules whose text a tool has made, each with the file that it was made from.
    pub generated: BTreeMap<String, (PathBuf, Vec<u8>)>,
    /// The modules that other units may import. Each has its name here, which may be that of an import.
    pub exposed: BTreeMap<String, String>,
    /// As in a `LANGUAGE` pragma.
    pub extensions: Vec<String>,
    /// `NAME`, `NAME=TEXT` or `NAME(a,b)=TEXT`.
    pub defines: Vec<String>,
    pub include_folders: Vec<PathBuf>,
    /// The units whose exposed modules it may import.
    pub dependencies: Vec<usize>,
    /// Those of purec's own packages that it may import from. `None` is all of them.
    pub own_packages: Option<Vec<String>>,
}

#[derive(Clone, Debug, Default)]
pub struct Project {
    /// The file of the main module, which belongs to the first unit.
    pub main: PathBuf,
    /// The text of that file, if a tool has made it.
    pub main_text: Option<Vec<u8>>,
    /// The name of the action to run, if it is not `main`.
    pub entry: Option<String>,
    /// `None` decides from the text.
    pub dialect: Option<Dialect>,
    pub units: Vec<Unit>,
}

impl Project {
    /// A file, with the modules beside it and in some more folders.
    pub fn loose(main: PathBuf, options: &crate::Options) -> Self {
        let beside = main.parent().map(PathBuf::from).unwrap_or_default();
        let folders = [beside].into_iter().chain(options.search.iter().cloned()).collect();
        let units = vec![Unit { folders, ..Unit::default() }];
        Project { main, dialect: options.dialect, units, ..Project::default() }
    }
}

/// The packages that purec's library stands for, with the versions that it follows.
pub const OWN_PACKAGES: [(&str, &str); 20] = [
    ("array", "0.5.4.0"),
    ("base", "4.15.1.0"),
    ("bytestring", "0.10.12.1"),
    ("containers", "0.6.4.1"),
    ("deepseq", "1.4.5.0"),
    ("directory", "1.3.6.2"),
    ("filepath", "1.4.2.1"),
    ("ghc-bignum", "1.1"),
    ("ghc-prim", "0.7.0"),
    ("haskeline", "0.8.2"),
    ("integer-gmp", "1.1"),
    ("mtl", "2.2.2"),
    ("pretty", "1.1.3.6"),
    ("primitive", "0.7.3.0"),
    ("process", "1.6.13.2"),
    ("stm", "2.5.0.0"),
    ("text", "1.2.5.0"),
    ("time", "1.9.3"),
    ("transformers", "0.5.6.2"),
    ("vector", "0.12.3.1"),
];

/// The definitions by which CPP knows a package's version.
pub fn version_macros(package: &str, version: &str) -> [String; 2] {
    let name = package.replace('-', "_");
    let [x, y, z] = [0, 1, 2].map(|index| version.split('.').nth(index).unwrap_or("0"));
    [
        format!("VERSION_{name}=\"{version}\""),
        format!("MIN_VERSION_{name}(a,b,c)=((a)<{x}||(a)=={x}&&((b)<{y}||(b)=={y}&&(c)<={z}))"),
    ]
}
