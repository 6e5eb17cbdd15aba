//! The Haskell library, which the build script embeds from `compiler/library/`.

use crate::syntax::{Extension, Extensions};

/// Each file's path inside its package, its text and its package, in order of path.
const FILES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The module that all the files in `Base/` make up together, since they depend on each other.
pub const BASE: &str = "Purec.Base";

/// What is on in all of the library's modules.
pub fn extensions() -> Extensions {
    Extensions::default().with(&[Extension::BangPatterns, Extension::PolyKinds, Extension::PostfixOperators])
}

/// The files of a module.
pub fn files_of(module: &str) -> Vec<(&'static str, &'static str)> {
    let own = format!("{}.hs", module.replace('.', "/"));
    let belongs = |path: &str| if path.starts_with("Base/") { module == BASE } else { path == own };
    FILES.iter().filter(|(path, ..)| belongs(path)).map(|(path, text, _)| (*path, *text)).collect()
}

/// The package of the library's file that a certificate lists under this name.
pub fn package_of_source(name: &str) -> Option<&'static str> {
    let own = name.strip_prefix("library/")?;
    FILES.iter().find(|(path, ..)| *path == own).map(|(.., package)| *package)
}

pub fn package_of(module: &str) -> Option<&'static str> {
    let own = format!("{}.hs", module.replace('.', "/"));
    FILES.iter().find(|(path, ..)| *path == own && !own.starts_with("Base/")).map(|(.., package)| *package)
}

/// The text that a library module includes by this path.
pub fn included(path: &str) -> Option<&'static str> {
    FILES.iter().find(|(own, ..)| *own == path).map(|(_, text, _)| *text)
}

/// Only the library may import the modules under `Purec`, whose primitives are not safe.
pub fn is_internal(module: &str) -> bool {
    module.starts_with("Purec.")
}

/// The modules that a program may import, with their texts.
pub fn public_modules() -> impl Iterator<Item = (String, &'static str)> {
    let modules =
        FILES.iter().filter_map(|(path, text, _)| Some((path.strip_suffix(".hs")?.replace('/', "."), *text)));
    modules.filter(|(name, _)| !name.starts_with("Base.") && !is_internal(name))
}

/// A module whose export list has this name.
pub fn home_of(name: &str) -> Option<String> {
    let lists = |text: &str| {
        let header = text.split_once("\nmodule ").and_then(|(_, rest)| rest.split_once(") where"));
        let exports =
            header.and_then(|(header, _)| header.split_once('(')).map_or("", |(_, exports)| exports);
        exports.split([' ', '\n', ',', '(', ')']).any(|word| word == name)
    };
    let homes = public_modules().filter(|(_, text)| lists(text)).map(|(module, _)| module);
    homes.min_by_key(|module| {
        (!["Prelude", "Data.List", "Control.Monad"].contains(&module.as_str()), module.len())
    })
}
