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

/// The modules under `Purec.Bridge`, which hold only instances. Each is loaded once two others are, so that
/// neither of those has to import the other.
pub const BRIDGES: &[(&str, [&str; 2])] = &[
    ("ArrayData", ["Data.Array", "Data.Data"]),
    ("BytesData", ["Purec.ByteString.Words", "Data.Data"]),
    ("DeepProxy", ["Control.DeepSeq", "Data.Proxy"]),
    ("DeepC", ["Control.DeepSeq", "Foreign.C.Types"]),
    ("DeepTypes", ["Control.DeepSeq", "Data.Typeable"]),
    ("DeepGeneric", ["Control.DeepSeq", "GHC.Generics"]),
    ("IntMapData", ["Purec.IntMap", "Data.Data"]),
    ("IntMapList", ["Purec.IntMap", "Purec.IsList"]),
    ("IntSetData", ["Purec.IntSet", "Data.Data"]),
    ("IntSetList", ["Purec.IntSet", "Purec.IsList"]),
    ("LazyBytesData", ["Purec.ByteString.Lazy.Words", "Data.Data"]),
    ("LazyTextData", ["Purec.Text.Lazy", "Data.Data"]),
    ("MapData", ["Purec.Map", "Data.Data"]),
    ("MapList", ["Purec.Map", "Purec.IsList"]),
    ("SeqData", ["Data.Sequence", "Data.Data"]),
    ("SetData", ["Purec.Set", "Data.Data"]),
    ("SetList", ["Purec.Set", "Purec.IsList"]),
    ("Storable", ["Data.Complex", "Foreign.Storable"]),
    ("TextData", ["Purec.Text", "Data.Data"]),
    ("TreeData", ["Data.Tree", "Data.Data"]),
    ("TreeGeneric", ["Data.Tree", "GHC.Generics"]),
    ("VectorData", ["Data.Vector", "Data.Data"]),
];

/// What versions of `base` after GHC 9.0's have added to its modules. Such a name gives way to any other meaning.
pub fn is_later_addition(module: &str, name: &str) -> bool {
    match module {
        "Prelude" => matches!(name, "liftA2" | "foldl'"),
        "Control.Applicative" => name == "asum",
        "Data.List" => matches!(name, "unsnoc" | "!?"),
        "Data.Function" => name == "applyWhen",
        "Data.Ord" => name == "clamp",
        "Data.Bits" => matches!(name, ".^." | ".>>." | ".<<." | "oneBits"),
        "Numeric" => matches!(name, "showBin" | "readBin"),
        _ => false,
    }
}
