//! Reading a file, preprocessing it and parsing it.

use super::{Driver, Stop};
use crate::diagnostic::Problem;
use crate::preprocess::{self, Macros};
use crate::source::{Span, decode};
use crate::syntax::parser::Parser;
use crate::syntax::token::Token;
use crate::syntax::{self, Extension, Extensions, lexer};
use crate::{Dialect, Error, library, limits};
use purec_certs::{Source, digest};
use std::io::Read;
use std::path::{Path, PathBuf};

/// GHC's own headers. What programs want of them is defined from the start.
const SYSTEM_HEADERS: [&str; 6] =
    ["MachDeps.h", "HsBaseConfig.h", "ghcconfig.h", "ghcplatform.h", "ghcautoconf.h", "cabal_macros.h"];

/// The unit and the path of a file that is not the library's.
type Origin<'a> = Option<(usize, &'a Path)>;

/// A file after CPP, with those that it includes, each at an offset.
struct Expansion {
    file: u32,
    included: Vec<(usize, Expansion)>,
}

/// Reads a file, or enough of it to know that it is too large.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let outcome = std::fs::File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    outcome.map(|_| bytes).map_err(|cause| Error::Io { path: path.into(), cause })
}

impl Driver<'_> {
    /// Enters a file that is not the library's. `name` is what its unit calls it.
    pub(super) fn user_file(
        &mut self,
        unit: usize,
        path: &Path,
        name: &str,
        bytes: &[u8],
    ) -> Result<u32, Stop> {
        let too_large = bytes.len() > limits::FILE_BYTES;
        let text = decode(if too_large { &bytes[..100] } else { bytes });
        let is_literate = name.ends_with(".lhs") || name.ends_with(".lhs-boot");
        let text = if is_literate { preprocess::unliterate(&text) } else { text };
        let file = self.world.files.add(&path.to_string_lossy(), name, text);
        if too_large {
            let message = format!("this file is larger than {} MiB", limits::FILE_BYTES >> 20);
            return Err(Problem::new(Span { file, start: 0, end: 0 }, message).into());
        }
        self.sources
            .push(Source { name: format!("{}{name}", self.units[unit].prefix), digest: digest(bytes) });
        self.paths.push(path.into());
        Ok(file)
    }

    pub(super) fn library_file(&mut self, path: &str, text: &str) -> u32 {
        let name = format!("library/{path}");
        if self.sources.iter().all(|source| source.name != name) {
            self.sources.push(Source { name: name.clone(), digest: digest(text.as_bytes()) });
        }
        self.world.files.add(&name, &name, text.into())
    }

    pub(super) fn parse(
        &mut self,
        file: u32,
        dialect: Dialect,
        origin: Origin,
    ) -> Result<(syntax::Module, Extensions), Stop> {
        let unit = origin.map(|(unit, _)| &self.units[unit]);
        let mut extensions = if unit.is_some() { Extensions::default() } else { library::extensions() };
        let mut expansion = Expansion { file, included: Vec::new() };
        if dialect == Dialect::Haskell {
            if let Some(name) =
                unit.and_then(|unit| unit.extensions.iter().find(|name| !extensions.apply(name)))
            {
                let message = format!("the extension {name}, which is on for this file, is not supported");
                return Err(Problem::new(Span { file, start: 0, end: 0 }, message).into());
            }
            let text = &self.world.files.get(file).text;
            // A pragma may stand under a condition, so only this one counts before CPP has run.
            if extensions.has(Extension::CPP)
                || preprocess::asks_for_cpp(text)
                || unit.is_some() && preprocess::has_directives(text)
            {
                let mut macros = unit.map_or_else(Macros::default, Macros::of);
                expansion = self.expand(file, origin, &mut macros, 0)?;
            }
            extensions = preprocess::extensions(&self.world.files.get(file).text, file, extensions)?;
        }
        let mut tokens = Vec::new();
        let end = self.tokenize(&expansion, dialect, extensions, &mut tokens)?;
        tokens.extend(end);
        if unit.is_some() {
            if let Some(excess) = tokens.get(limits::TOKENS - self.tokens) {
                return Err(lexer::too_many_tokens(excess.span).into());
            }
            self.tokens += tokens.len();
        }
        Ok((Parser::new(tokens, dialect, extensions).module()?, extensions))
    }

    fn expand(
        &mut self,
        file: u32,
        origin: Origin,
        macros: &mut Macros,
        depth: usize,
    ) -> Result<Expansion, Stop> {
        let (mut text, mut included) = (self.world.files.get(file).text.clone(), Vec::new());
        if origin.is_some() {
            text = preprocess::uncommented(&text);
            self.world.files.rewrite(file, text.clone());
        }
        let file_name = self.world.files.get(file).name.to_string();
        let expanded = macros.expand(&text, (file, &file_name), &mut |macros, name, span, offset| {
            if depth >= limits::INCLUDE_DEPTH || self.paths.len() >= limits::FILES {
                return Err(Problem::new(span, "too many files are included, perhaps by each other").into());
            }
            if let Some((inner, found)) = self.included_file(name, origin, span)? {
                let origin = origin.map(|(unit, _)| (unit, found.as_path()));
                included.push((offset, self.expand(inner, origin, macros, depth + 1)?));
            }
            Ok::<(), Stop>(())
        })?;
        self.world.files.rewrite(file, expanded);
        Ok(Expansion { file, included })
    }

    /// Adds a file's tokens, and gives the one that ends it. An included file's keep their own places.
    fn tokenize(
        &self,
        expansion: &Expansion,
        dialect: Dialect,
        extensions: Extensions,
        tokens: &mut Vec<Token>,
    ) -> Result<Option<Token>, Stop> {
        let mut own =
            lexer::tokenize(&self.world.files.get(expansion.file).text, expansion.file, dialect, extensions)?;
        let end = own.pop();
        let mut own = own.into_iter().peekable();
        for (offset, inner) in &expansion.included {
            tokens.extend(std::iter::from_fn(|| own.next_if(|token| (token.span.start as usize) < *offset)));
            self.tokenize(inner, dialect, extensions, tokens)?;
            if let Some(excess) = tokens.get(limits::TOKENS) {
                return Err(lexer::too_many_tokens(excess.span).into());
            }
        }
        tokens.extend(own);
        Ok(end)
    }

    /// Enters the file that an `#include` names. The library includes only its own files.
    fn included_file(
        &mut self,
        name: &str,
        from: Origin,
        span: Span,
    ) -> Result<Option<(u32, PathBuf)>, Stop> {
        let missing = || Problem::new(span, format!("there is no file `{name}` to include"));
        let Some((unit, from)) = from else {
            return Ok(Some((
                self.library_file(name, library::included(name).ok_or_else(missing)?),
                PathBuf::new(),
            )));
        };
        let folders = self.units[unit].include_folders.iter().chain(&self.units[unit].folders);
        let mut candidates =
            from.parent().into_iter().chain(folders.map(PathBuf::as_path)).map(|folder| folder.join(name));
        let Some(found) = candidates.find(|candidate| candidate.is_file()) else {
            return if SYSTEM_HEADERS.contains(&name) { Ok(None) } else { Err(missing().into()) };
        };
        let bytes = read(&found).map_err(Stop::Failed)?;
        let file =
            self.user_file(unit, &found, &found.file_name().unwrap_or_default().to_string_lossy(), &bytes)?;
        Ok(Some((file, found)))
    }
}
