//! Finding the module that an import names, and declaring each after those that it imports.

use super::{Driver, Home, Stop, named, read};
use crate::declare::boot;
use crate::diagnostic::Problem;
use crate::names::scope::SYNTAX_MODULES;
use crate::source::Span;
use crate::syntax::{self, Extension, Extensions, Import, Name, Text};
use crate::world::{ModuleId, TypeId};
use crate::{Dialect, builtin, declare, library, limits, typing};
use std::path::PathBuf;

/// The built-in types that Haskell's base module declares.
#[rustfmt::skip]
const BASE_TYPES: [TypeId; 21] = {
    use TypeId as T;
    [
        T::BOOL, T::INTEGER, T::BYTES, T::IO, T::MESSAGE, T::CHAR, T::INT, T::WORD, T::DOUBLE, T::FLOAT, T::STAR,
        T::CONSTRAINT, T::COERCIBLE, T::NAT, T::SYMBOL, T::UNBOXED_INT, T::UNBOXED_WORD, T::UNBOXED_CHAR,
        T::UNBOXED_DOUBLE, T::UNBOXED_FLOAT, T::ADDRESS,
    ]
};

/// A parsed module, with its extensions and its first file.
type Parsed = (syntax::Module, Extensions, u32);

impl Driver<'_> {
    pub(super) fn add_module(
        &mut self,
        home: Home,
        name: &Text,
        dialect: Dialect,
        extensions: Extensions,
        file: u32,
    ) -> ModuleId {
        let id = self.world.add_module(name.clone(), dialect, extensions, home.is_none());
        self.world[id].package = home.map_or("", |unit| &self.units[unit].package).into();
        self.world.first_files.insert(file, id);
        id
    }

    /// Loads a module's imports, and then declares it.
    pub(super) fn declare(
        &mut self,
        home: Home,
        id: ModuleId,
        source: &syntax::Module,
        start: Span,
    ) -> Result<(), Stop> {
        let module = &self.world[id];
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
            self.load(None, &named(home, start))?;
        }
        for import in implicit.then_some(&prelude).into_iter().chain(&source.imports) {
            let from = limits::deeper(|| self.imported(home, import))?;
            declare::imports::import(&mut self.world, id, import, from)?;
        }
        if home.is_some() {
            self.load_bridges(start)?;
        }
        let key = home.map(|unit| (unit, self.world[id].name.clone()));
        let promised = key.and_then(|key| *self.booted.get(&key)?).filter(|_| !self.world[id].is_boot);
        let promised = promised.map(|promised| boot::hand_over(&mut self.world, promised, id));
        declare::module(&mut self.world, id, source)?;
        self.world.check_errors()?;
        if let Some(promised) = promised {
            boot::fulfil(&mut self.world, promised, id)?;
        }
        Ok(declare::imports::export(&mut self.world, id, source.exports.as_deref())?)
    }

    fn imported(&mut self, importer: Home, import: &Import) -> Result<ModuleId, Stop> {
        let (home, name) = match importer {
            Some(unit) => self.resolve(unit, &import.module, import.package.as_deref())?,
            None => (None, import.module.clone()),
        };
        match home {
            Some(unit)
                if import.boot && !matches!(self.loaded.get(&(home, name.text.clone())), Some(Some(_))) =>
            {
                self.load_boot(unit, &name)
            }
            _ => self.load(home, &name),
        }
    }

    /// Where a module is, and its name there. A unit's own comes first, then a dependency's, then the library's.
    fn resolve(&self, unit: usize, name: &Name, package: Option<&str>) -> Result<(Home, Name), Box<Problem>> {
        let own = &self.units[unit];
        let allows = |other: &str| package.is_none_or(|package| package == other);
        let is_known = self.loaded.contains_key(&(Some(unit), name.text.clone())) && &*name.text == "Main";
        if (allows("this") || allows(&own.package))
            && (is_known
                || own.generated.contains_key(&*name.text)
                || self.locate(unit, &name.text, "").is_some())
        {
            return Ok((Some(unit), name.clone()));
        }
        let mut found: Vec<(usize, (Home, Name))> = Vec::new();
        for &other in own.dependencies.iter().filter(|&&other| other > unit && other < self.units.len()) {
            if let Some(inner) =
                self.units[other].exposed.get(&*name.text).filter(|_| allows(&self.units[other].package))
            {
                let target = self.resolve(other, &named(inner, name.span), None)?;
                if found.iter().all(|(_, (home, known))| (*home, &known.text) != (target.0, &target.1.text)) {
                    found.push((other, target));
                }
            }
        }
        if let [(one, _), (other, _), ..] = found[..] {
            let [one, other] = [one, other].map(|unit| &self.units[unit].package);
            return Err(Problem::new(
                name.span,
                format!("both {one} and {other} have a module {}", name.text),
            )
            .note(format!("choose one, as in `import \"{one}\" {}`", name.text)));
        }
        if let Some((_, target)) = found.pop() {
            return Ok(target);
        }
        let in_library = library::package_of(&name.text).filter(|_| !library::is_internal(&name.text));
        let is_listed = |holder: &str| {
            holder == "base" || own.own_packages.as_ref().is_none_or(|all| all.iter().any(|it| it == holder))
        };
        match in_library {
            Some(holder)
                if is_listed(holder) && (allows(holder) || holder == "base" && allows("ghc-prim")) =>
            {
                Ok((None, name.clone()))
            }
            _ => Err(self.no_module(unit, name, package, in_library)),
        }
    }

    pub(super) fn load(&mut self, home: Home, name: &Name) -> Result<ModuleId, Stop> {
        let key = (home, name.text.clone());
        match self.loaded.get(&key) {
            Some(Some(id)) => return Ok(*id),
            Some(None) => return Err(cycle(name).into()),
            None => self.loaded.insert(key.clone(), None),
        };
        let (source, extensions, file) = match home {
            Some(unit) => self.user_module(unit, name, "")?,
            None => self.library_module(name)?,
        };
        let id = self.add_module(home, &name.text, Dialect::Haskell, extensions, file);
        if home.is_none() && &*name.text == library::BASE {
            self.world.base = Some(id);
            builtin::declare_types(&mut self.world, id, &BASE_TYPES)?;
        }
        self.declare(home, id, &source, Span { file, start: 0, end: 0 })?;
        typing::finish(&mut self.world, id)?;
        if home.is_none() {
            self.world.library.insert(name.text.clone(), id);
        }
        self.loaded.insert(key, Some(id));
        Ok(id)
    }

    pub(super) fn load_bridges(&mut self, span: Span) -> Result<(), Stop> {
        let mut known = 0;
        while known < self.world.library.len() {
            known = self.world.library.len();
            for (name, needed) in library::BRIDGES {
                if needed.iter().all(|module| self.world.library.contains_key(*module)) {
                    self.load(None, &named(&format!("Purec.Bridge.{name}"), span))?;
                }
            }
        }
        Ok(())
    }

    fn load_boot(&mut self, unit: usize, name: &Name) -> Result<ModuleId, Stop> {
        let key = (unit, name.text.clone());
        match self.booted.get(&key) {
            Some(Some(id)) => return Ok(*id),
            Some(None) => return Err(cycle(name).into()),
            None => self.booted.insert(key.clone(), None),
        };
        let (source, extensions, file) = self.user_module(unit, name, "-boot")?;
        let id = self.add_module(Some(unit), &name.text, Dialect::Haskell, extensions, file);
        self.world[id].is_boot = true;
        self.declare(Some(unit), id, &source, Span { file, start: 0, end: 0 })?;
        self.booted.insert(key, Some(id));
        self.owed.push((unit, name.clone()));
        Ok(id)
    }

    /// The file of a unit's module, and its path from the folder that it was found in.
    fn locate(&self, unit: usize, module: &str, suffix: &str) -> Option<(PathBuf, String)> {
        let names =
            ["hs", "lhs"].map(|extension| format!("{}.{extension}{suffix}", module.replace('.', "/")));
        let folders = self.units[unit].folders.iter();
        let mut candidates =
            folders.flat_map(|folder| names.iter().map(|name| (folder.join(name), name.clone())));
        candidates.find(|(path, _)| path.is_file())
    }

    fn user_module(&mut self, unit: usize, name: &Name, suffix: &str) -> Result<Parsed, Stop> {
        let stem = name.text.replace('.', "/");
        let (path, relative, bytes) = match self.units[unit].generated.get(&*name.text) {
            Some((path, bytes)) if suffix.is_empty() => (path.clone(), format!("{stem}.hs"), bytes.clone()),
            _ => {
                let missing =
                    || Problem::new(name.span, format!("there is no file {stem}.hs{suffix} for this import"));
                let (path, relative) = self.locate(unit, &name.text, suffix).ok_or_else(missing)?;
                let bytes = read(&path).map_err(Stop::Failed)?;
                (path, relative, bytes)
            }
        };
        let file = self.user_file(unit, &path, &relative, &bytes)?;
        let (source, extensions) = self.parse(file, Dialect::Haskell, Some((unit, &path)))?;
        let written = source.name.clone().unwrap_or_else(|| named("Main", Span { file, start: 0, end: 0 }));
        if written.text != name.text {
            let message =
                format!("this file was imported as {}, but holds the module {}", name.text, written.text);
            return Err(Problem::new(written.span, message).into());
        }
        Ok((source, extensions, file))
    }

    fn library_module(&mut self, name: &Name) -> Result<Parsed, Stop> {
        let mut whole: Option<Parsed> = None;
        for (path, text) in library::files_of(&name.text) {
            let file = self.library_file(path, text);
            let (part, extensions) = self.parse(file, Dialect::Haskell, None)?;
            match &mut whole {
                Some((module, ..)) => module.append(part),
                None => whole = Some((part, extensions, file)),
            }
        }
        let mut whole =
            whole.ok_or_else(|| Problem::new(name.span, format!("the library lacks {}", name.text)))?;
        if &*name.text == library::BASE {
            whole.1 = whole.1.without(Extension::ImplicitPrelude);
        }
        Ok(whole)
    }

    fn no_module(
        &self,
        unit: usize,
        name: &Name,
        wanted: Option<&str>,
        in_library: Option<&str>,
    ) -> Box<Problem> {
        let Name { text, span } = name;
        let exposer = self.units.iter().find(|other| other.exposed.contains_key(&**text));
        match (wanted, in_library.or(exposer.map(|other| &*other.package))) {
            _ if text.starts_with("Language.Haskell.TH") => {
                Problem::new(*span, format!("{text} is part of Template Haskell, which is not supported"))
            }
            (Some(wanted), _) => {
                Problem::new(*span, format!("no package {wanted} with a module {text} is in use here"))
            }
            (_, Some(holder)) => Problem::new(
                *span,
                format!("the module {text} is in the package {holder}, which is not a dependency"),
            )
            .note(if self.units[unit].package.is_empty() {
                format!("pass `--package {holder}`")
            } else {
                format!("add {holder} to `build-depends`")
            }),
            _ => {
                let known: Vec<_> = library::public_modules().map(|(module, _)| module).collect();
                let places = match self.units[unit].package.is_empty() {
                    true => "beside the main file, and in each folder given with -i",
                    false => {
                        "in the package's `hs-source-dirs`, and among the exposed modules of its `build-depends`"
                    }
                };
                Problem::new(
                    *span,
                    format!("the module {text} is not in purec's library, and no file holds it"),
                )
                .suggest(text, known.iter().map(String::as_str))
                .note(format!("{}.hs is looked for {places}", text.replace('.', "/")))
            }
        }
    }
}

fn cycle(name: &Name) -> Box<Problem> {
    Problem::new(name.span, format!("{} imports itself, directly or through other modules", name.text))
        .note("break the cycle with an `.hs-boot` file, and `import {-# SOURCE #-}`")
}
