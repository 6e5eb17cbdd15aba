//! The corpus, as `corpus/README.md` lays it out.

use crate::harness::{Folder, repository};
use std::fs::{read, read_to_string};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Small,
    Full,
}

/// A program at one size, with what it must do.
pub struct Case {
    pub name: String,
    /// The main file first, under the name `{name}.hs` or `{name}.lhs`.
    sources: Vec<(String, Vec<u8>)>,
    pub argument: String,
    pub input: Vec<u8>,
    pub expected: String,
    pub status: i32,
}

/// Source files, and folders of modules.
pub fn programs_in(folder: &str) -> Vec<PathBuf> {
    let entries = repository().join("corpus").join(folder).read_dir().unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.is_dir() || path.extension().is_some_and(|kind| kind == "hs" || kind == "lhs"));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

pub fn cases(folders: &[&str], size: Size) -> Vec<Case> {
    folders.iter().flat_map(|folder| programs_in(folder)).map(|path| Case::load(&path, size)).collect()
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn with_smaller_numbers(source: &str, table: &str) -> String {
    let smaller = |piece: &[u8]| {
        let piece = str::from_utf8(piece).unwrap();
        table
            .lines()
            .find_map(|line| line.strip_prefix(piece)?.strip_prefix(' '))
            .unwrap_or(piece)
            .to_string()
    };
    source.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(smaller).collect()
}

impl Case {
    pub fn load(path: &Path, size: Size) -> Self {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let beside = |extension| read_to_string(path.with_extension(extension)).ok();
        let main = if path.is_dir() { path.join("Main.hs") } else { path.into() };
        let mut source = read_to_string(&main).unwrap();
        if let (Size::Small, Some(table)) = (size, beside("small")) {
            source = with_smaller_numbers(&source, &table);
        }
        let sizes =
            source.lines().find_map(|line| line.strip_prefix("-- sizes: small ")?.split_once(", full "));
        let argument =
            sizes.map_or("", |(small, full)| if size == Size::Small { small } else { full }).into();
        let mut sources =
            vec![(format!("{name}.{}", main.extension().unwrap().display()), source.into_bytes())];
        for module in if path.is_dir() { files_under(path) } else { Vec::new() } {
            sources
                .push((module.strip_prefix(path).unwrap().to_string_lossy().into(), read(&module).unwrap()));
        }
        Case {
            name,
            sources,
            argument,
            input: read(path.with_extension("stdin")).unwrap_or_default(),
            expected: beside("small.stdout")
                .filter(|_| size == Size::Small)
                .or_else(|| beside("stdout"))
                .unwrap(),
            status: beside("status").map_or(0, |status| status.trim().parse().unwrap()),
        }
    }

    pub fn main_file(&self) -> &str {
        &self.sources[0].0
    }

    /// Compiles to `program` with these flags, in a folder of its own.
    pub fn compile(&self, flags: &str) -> Folder {
        let folder = Folder::with(&[]);
        self.sources.iter().for_each(|(name, text)| folder.write(name, text));
        folder.write("standard-input", &self.input);
        folder.run(&format!("purec {flags} {} -o program", self.main_file())).succeeds();
        folder
    }

    /// Compiles, then runs the executable after each of these words.
    pub fn check(&self, flags: &str, runners: &[&str]) -> Folder {
        let folder = self.compile(flags);
        for runner in runners {
            let command =
                format!("{runner} ./program {} < standard-input # {} {flags}", self.argument, self.name);
            folder.run(&command).exits(self.status).prints(&self.expected);
        }
        folder
    }
}
