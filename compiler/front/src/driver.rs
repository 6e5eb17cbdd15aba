//! Finds, reads and checks the modules of a program, each after those that it imports.

use crate::diagnostic::{Problem, Severity};
use crate::names::scope::{Entity, Namespace, SYNTAX_MODULES};
use crate::source::{Span, decode};
use crate::syntax::parser::Parser;
use crate::syntax::{self, Extension, Extensions, Import, Name, Text, lexer};
use crate::world::{Meaning, ModuleId, Operation, TypeId, VariableId, World};
use crate::{
    Compiled, Dialect, Error, Options, Promise, builtin, declare, library, limits, preprocess, translate,
    typing,
};
use purec_certs::{Source, digest};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Path, PathBuf};

/// Why loading stopped.
enum Stop {
    Failed(Error),
    Refused(Box<Problem>),
}

impl From<Box<Problem>> for Stop {
    fn from(problem: Box<Problem>) -> Self {
        Stop::Refused(problem)
    }
}

/// Reads a file, or enough of it to know that it is too large.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let outcome = std::fs::File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    outcome.map(|_| bytes).map_err(|cause| Error::Io { path: path.into(), cause })
}

#[derive(Default)]
struct Driver {
    world: World,
    folders: Vec<PathBuf>,
    sources: Vec<Source>,
    paths: Vec<PathBuf>,
    /// How many the user's files have had.
    tokens: usize,
    /// The module that starts in each file. The files after it, up to the next such, are parts of it.
    first_files: BTreeMap<u32, ModuleId>,
    /// By whether it is the library's, and its name. `None` while its imports are being loaded.
    loaded: FxHashMap<(bool, Text), Option<ModuleId>>,
}

pub fn compile(path: &Path, bytes: &[u8], options: &Options) -> Result<(Compiled, Vec<Promise>), Error> {
    let own_folder = path.parent().unwrap_or(Path::new("")).to_owned();
    let folders = [own_folder].into_iter().chain(options.search.iter().cloned()).collect();
    let mut driver = Driver { world: World::new(), folders, ..Driver::default() };
    let compiled = driver.program(path, bytes, options.dialect).map_err(|stop| driver.explain(stop))?;
    Ok((compiled, driver.promises()))
}

pub fn check_library() -> Result<(), Error> {
    let mut driver = Driver { world: World::new(), ..Driver::default() };
    driver.whole_library().map_err(|stop| driver.explain(stop))
}

fn named(text: &str, span: Span) -> Name {
    Name { text: text.into(), span }
}

impl Driver {
    fn explain(&mut self, stop: Stop) -> Error {
        match stop {
            Stop::Failed(error) => error,
            Stop::Refused(problem) => {
                let first = self.world.errors.drain(..).chain([*problem]).min_by_key(|problem| problem.span);
                let first = first.unwrap_or_else(|| unreachable!("there is a problem"));
                Error::Rejected(Box::new(self.world.files.describe(first, Severity::Error)))
            }
        }
    }

    fn whole_library(&mut self) -> Result<(), Stop> {
        self.load(&named(library::BASE, Span::default()), true)?;
        for (module, _) in library::public_modules() {
            self.load(&named(&module, Span::default()), true)?;
        }
        declare::complete_from(&mut self.world, 0, 0)?;
        Ok(self.world.check_errors()?)
    }

    fn program(&mut self, path: &Path, bytes: &[u8], dialect: Option<Dialect>) -> Result<Compiled, Stop> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let file = self.user_file(path, &name, bytes)?;
        let dialect = dialect.unwrap_or_else(|| Dialect::of(&self.world.files.get(file).text));
        let start = Span { file, start: 0, end: 0 };
        let (source, extensions) = self.parse(file, dialect, Some(path))?;
        match dialect {
            Dialect::PureLang => builtin::declare_purelang(&mut self.world)?,
            Dialect::Haskell => drop(self.load(&named(library::BASE, start), true)?),
        }
        let name = source.name.clone().unwrap_or_else(|| named("Main", start));
        let id = self.world.add_module(name.text.clone(), dialect, extensions, false);
        self.loaded.insert((false, name.text.clone()), None);
        self.declare(id, &source, start)?;
        let Some(Entity::Variable(main)) = self.world.find(id, Namespace::Values, "main", name.span)? else {
            let problem = Problem::new(name.span, "the program does not define `main`");
            return Err(problem
                .suggest("main", self.world[id].scope.own.iter().map(|own| &**own.name(&self.world)))
                .into());
        };
        if source.exports.is_some() && !self.world[id].exports.contains(&Entity::Variable(main)) {
            return Err(
                Problem::new(name.span, format!("the module {} does not export `main`", name.text)).into()
            );
        }
        let action = typing::check_main(&mut self.world, id, main)?;
        typing::finish(&mut self.world, id)?;
        let handler =
            (dialect == Dialect::Haskell).then(|| self.world.known("runMain", start)).transpose()?;
        let program = translate::program(&mut self.world, main, &action, handler)?;
        let mut warnings = std::mem::take(&mut self.world.warnings);
        warnings.sort_by_key(|warning| warning.span);
        warnings.dedup_by_key(|warning| warning.span);
        let warnings = warnings
            .into_iter()
            .take(limits::WARNINGS)
            .map(|warning| self.world.files.describe(warning, Severity::Warning));
        let (sources, paths) = (std::mem::take(&mut self.sources), std::mem::take(&mut self.paths));
        Ok(Compiled { program, sources, paths, dialect, warnings: warnings.collect() })
    }

    fn promises(&self) -> Vec<Promise> {
        let module_of = |variable: VariableId| {
            let first_file = self.first_files.range(..=self.world[variable].span.file).next_back();
            first_file.map(|(_, &id)| &self.world[id]).filter(|module| !module.is_library)
        };
        let promises = self.world.suspect_uses.iter().filter_map(|&(user, used)| {
            let (name, module) = match (&self.world[used].meaning, module_of(used)) {
                (_, None) => (self.world[used].name.to_string(), module_of(user)?),
                (Meaning::Operation(Operation::Foreign(call), _), Some(module)) if !call.is_action => {
                    (format!("pure import {}", self.world[used].name), module)
                }
                _ => return None,
            };
            Some(Promise { name, module: module.name.to_string() })
        });
        promises.collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Enters a file that the user wrote. `name` is what the certificate calls it.
    fn user_file(&mut self, path: &Path, name: &str, bytes: &[u8]) -> Result<u32, Stop> {
        let too_large = bytes.len() > limits::FILE_BYTES;
        let text = decode(if too_large { &bytes[..100] } else { bytes });
        let text = if name.ends_with(".lhs") { preprocess::unliterate(&text) } else { text };
        let file = self.world.files.add(&path.to_string_lossy(), name, text);
        if too_large {
            let message = format!("this file is larger than {} MiB", limits::FILE_BYTES >> 20);
            return Err(Problem::new(Span { file, start: 0, end: 0 }, message).into());
        }
        self.sources.push(Source { name: name.into(), digest: digest(bytes) });
        self.paths.push(path.into());
        Ok(file)
    }

    /// `path` is where a user's file is, which `#include` starts from.
    fn parse(
        &mut self,
        file: u32,
        dialect: Dialect,
        path: Option<&Path>,
    ) -> Result<(syntax::Module, Extensions), Stop> {
        let text = &self.world.files.get(file).text;
        let haskell = dialect == Dialect::Haskell;
        let inherited = if path.is_some() { Extensions::default() } else { library::extensions() };
        let extensions = if haskell { preprocess::extensions(text, file, inherited)? } else { inherited };
        let tokens = if haskell
            && (extensions.has(Extension::CPP) || path.is_some() && preprocess::has_directives(text))
        {
            self.preprocessed(file, path, extensions, &mut preprocess::Macros::default(), 0)?
        } else {
            lexer::tokenize(text, file, dialect, extensions)?
        };
        if let Some(excess) = tokens.get(limits::TOKENS - self.tokens).filter(|_| path.is_some()) {
            return Err(lexer::too_many_tokens(excess.span).into());
        }
        self.tokens += if path.is_some() { tokens.len() } else { 0 };
        Ok((Parser::new(tokens, dialect, extensions).module()?, extensions))
    }

    /// The tokens of a file after CPP. An included file's tokens keep their own places.
    fn preprocessed(
        &mut self,
        file: u32,
        path: Option<&Path>,
        extensions: Extensions,
        macros: &mut preprocess::Macros,
        depth: usize,
    ) -> Result<Vec<syntax::token::Token>, Stop> {
        let text = self.world.files.get(file).text.clone();
        let (mut included, mut held) = (Vec::new(), 0);
        let expanded = macros.expand(&text, file, &mut |macros, name, span, offset| {
            if depth >= limits::INCLUDE_DEPTH || self.paths.len() >= limits::FILES {
                return Err(Problem::new(span, "too many files are included, perhaps by each other").into());
            }
            let (inner, found) = self.included_file(name, path, span)?;
            let mut tokens = self.preprocessed(inner, found.as_deref(), extensions, macros, depth + 1)?;
            tokens.pop();
            held += tokens.len();
            if held > limits::TOKENS {
                return Err(lexer::too_many_tokens(span).into());
            }
            included.push((offset, tokens));
            Ok::<(), Stop>(())
        })?;
        self.world.files.rewrite(file, expanded);
        let mut tokens =
            lexer::tokenize(&self.world.files.get(file).text, file, Dialect::Haskell, extensions)?;
        for (offset, inner) in included.into_iter().rev() {
            let at = tokens
                .iter()
                .position(|token| token.span.file != file || token.span.start as usize >= offset)
                .unwrap_or(tokens.len() - 1);
            tokens.splice(at..at, inner);
        }
        Ok(tokens)
    }

    /// Enters the file that an `#include` names. The library, which has no path, includes only its own files.
    fn included_file(
        &mut self,
        name: &str,
        from: Option<&Path>,
        span: Span,
    ) -> Result<(u32, Option<PathBuf>), Stop> {
        let missing = || Problem::new(span, format!("there is no file `{name}` to include"));
        let Some(from) = from else {
            return Ok((self.library_file(name, library::included(name).ok_or_else(missing)?), None));
        };
        let folders = from.parent().into_iter().chain(self.folders.iter().map(PathBuf::as_path));
        let found = folders
            .map(|folder| folder.join(name))
            .find(|candidate| candidate.is_file())
            .ok_or_else(missing)?;
        let bytes = read(&found).map_err(Stop::Failed)?;
        let file =
            self.user_file(&found, &found.file_name().unwrap_or_default().to_string_lossy(), &bytes)?;
        Ok((file, Some(found)))
    }

    fn library_file(&mut self, path: &str, text: &str) -> u32 {
        let name = format!("library/{path}");
        if self.sources.iter().all(|source| source.name != name) {
            self.sources.push(Source { name: name.clone(), digest: digest(text.as_bytes()) });
        }
        self.world.files.add(&name, &name, text.into())
    }

    /// Loads a module's imports, and then declares it.
    fn declare(&mut self, id: ModuleId, source: &syntax::Module, start: Span) -> Result<(), Stop> {
        self.first_files.insert(start.file, id);
        let module = &self.world[id];
        let is_library = module.is_library;
        let implicit = module.dialect == Dialect::Haskell
            && module.extensions.has(Extension::ImplicitPrelude)
            && source.imports.iter().all(|import| &*import.module.text != "Prelude");
        let prelude = Import {
            module: named("Prelude", start),
            qualified: false,
            alias: None,
            hiding: false,
            entries: None,
            boot: false,
            package: None,
        };
        let extensions = module.extensions;
        for (_, home) in SYNTAX_MODULES.iter().filter(|(extension, _)| extensions.has(*extension)) {
            self.load(&named(home, start), true)?;
        }
        for import in implicit.then_some(&prelude).into_iter().chain(&source.imports) {
            let from = limits::deeper(|| self.load(&import.module, is_library))?;
            declare::imports::import(&mut self.world, id, import, from)?;
        }
        declare::module(&mut self.world, id, source)?;
        self.world.check_errors()?;
        Ok(declare::imports::export(&mut self.world, id, source.exports.as_deref())?)
    }

    /// The module that an import names. A user's own module comes before the library's.
    fn load(&mut self, name: &Name, from_library: bool) -> Result<ModuleId, Stop> {
        let own = if from_library { None } else { self.locate(&name.text) };
        let key = (own.is_none(), name.text.clone());
        let hidden = own.is_none() && !from_library && library::is_internal(&name.text);
        match self.loaded.get(&key) {
            _ if hidden => return Err(self.no_module(name).into()),
            Some(Some(id)) => return Ok(*id),
            Some(None) => {
                let message = format!("{} imports itself, directly or through other modules", name.text);
                return Err(Problem::new(name.span, message)
                    .note("recursive modules are not supported")
                    .into());
            }
            None => self.loaded.insert(key.clone(), None),
        };
        let (source, extensions, file) = match &own {
            Some((path, relative)) => {
                let file = self.user_file(path, relative, &read(path).map_err(Stop::Failed)?)?;
                let (source, extensions) = self.parse(file, Dialect::Haskell, Some(path))?;
                (source, extensions, file)
            }
            None => self.library_module(name)?,
        };
        let start = Span { file, start: 0, end: 0 };
        let is_base = own.is_none() && &*name.text == library::BASE;
        let written = source.name.clone().unwrap_or_else(|| named("Main", start));
        if written.text != name.text && !is_base {
            let message =
                format!("this file was imported as {}, but holds the module {}", name.text, written.text);
            return Err(Problem::new(written.span, message).into());
        }
        let id = self.world.add_module(name.text.clone(), Dialect::Haskell, extensions, own.is_none());
        if is_base {
            use TypeId as T;
            self.world.base = Some(id);
            let types = [
                T::BOOL,
                T::INTEGER,
                T::BYTES,
                T::IO,
                T::MESSAGE,
                T::CHAR,
                T::INT,
                T::WORD,
                T::DOUBLE,
                T::FLOAT,
                T::STAR,
                T::CONSTRAINT,
                T::COERCIBLE,
                T::NAT,
                T::SYMBOL,
                T::UNBOXED_INT,
                T::UNBOXED_WORD,
                T::UNBOXED_CHAR,
                T::UNBOXED_DOUBLE,
                T::UNBOXED_FLOAT,
                T::ADDRESS,
            ];
            builtin::declare_types(&mut self.world, id, &types)?;
        }
        self.declare(id, &source, start)?;
        typing::finish(&mut self.world, id)?;
        if own.is_none() {
            self.world.library.insert(name.text.clone(), id);
        }
        self.loaded.insert(key, Some(id));
        Ok(id)
    }

    /// The file of a user's module, and its path from the folder that it was found in.
    fn locate(&self, module: &str) -> Option<(PathBuf, String)> {
        let names = ["hs", "lhs"].map(|extension| format!("{}.{extension}", module.replace('.', "/")));
        let candidates =
            self.folders.iter().flat_map(|folder| names.iter().map(|name| (folder.join(name), name.clone())));
        candidates.into_iter().find(|(path, _)| path.is_file())
    }

    fn library_module(&mut self, name: &Name) -> Result<(syntax::Module, Extensions, u32), Stop> {
        let mut whole: Option<(syntax::Module, Extensions, u32)> = None;
        for (path, text) in library::files_of(&name.text) {
            let file = self.library_file(path, text);
            let (part, extensions) = self.parse(file, Dialect::Haskell, None)?;
            match &mut whole {
                Some((module, ..)) => module.append(part),
                None => whole = Some((part, extensions, file)),
            }
        }
        let mut whole = whole.ok_or_else(|| self.no_module(name))?;
        if &*name.text == library::BASE {
            whole.1 = whole.1.without(Extension::ImplicitPrelude);
        }
        Ok(whole)
    }

    fn no_module(&self, name: &Name) -> Box<Problem> {
        let known: Vec<_> = library::public_modules().map(|(module, _)| module).collect();
        Problem::new(
            name.span,
            format!("the module {} is not in purec's library, and no file holds it", name.text),
        )
        .suggest(&name.text, known.iter().map(String::as_str))
        .note(format!(
            "{}.hs is looked for beside the main file, and in each folder given with -i",
            name.text.replace('.', "/")
        ))
    }
}
