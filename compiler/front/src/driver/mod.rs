//! Takes a program through the stages. `modules` finds each module, and `files` reads and parses it.

mod files;
mod modules;

pub use files::read;

use crate::diagnostic::{Problem, Severity};
use crate::names::scope::{Entity, Namespace};
use crate::source::Span;
use crate::syntax::{Name, Text};
use crate::world::{Meaning, ModuleId, Operation, VariableId, World};
use crate::{Compiled, Dialect, Error, Errors, Project, Promise, Unit};
use crate::{builtin, declare, library, limits, translate, typing};
use purec_certs::Source;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::path::PathBuf;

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

/// The unit that a module belongs to, or `None` for the library.
type Home = Option<usize>;

#[derive(Default)]
struct Driver<'p> {
    world: World,
    units: &'p [Unit],
    sources: Vec<Source>,
    paths: Vec<PathBuf>,
    /// How many the user's files have had.
    tokens: usize,
    /// `None` while its imports are being loaded.
    loaded: FxHashMap<(Home, Text), Option<ModuleId>>,
    /// The same for `.hs-boot` files.
    booted: FxHashMap<(usize, Text), Option<ModuleId>>,
    /// The modules that have been imported only through those.
    owed: Vec<(usize, Name)>,
}

pub fn compile(project: &Project, bytes: &[u8]) -> Result<(Compiled, Vec<Promise>), Errors> {
    let plain = [Unit::default()];
    let units = if project.units.is_empty() { &plain } else { &project.units[..] };
    let mut driver = Driver { world: World::new(), units, ..Driver::default() };
    let compiled = driver.program(project, bytes).map_err(|stop| driver.explain(stop))?;
    Ok((compiled, driver.promises()))
}

pub fn check_library() -> Result<(), Errors> {
    let mut driver = Driver { world: World::new(), ..Driver::default() };
    driver.whole_library().map_err(|stop| driver.explain(stop))
}

fn named(text: &str, span: Span) -> Name {
    Name { text: text.into(), span }
}

impl Driver<'_> {
    fn explain(&mut self, stop: Stop) -> Errors {
        let problem = match stop {
            Stop::Failed(error) => return error.into(),
            Stop::Refused(problem) => *problem,
        };
        let mut problems: Vec<_> = self.world.errors.drain(..).chain([problem]).collect();
        problems.sort_by_key(|problem| problem.span);
        problems.dedup_by_key(|problem| problem.span);
        let mut all = problems.into_iter().map(|it| self.world.files.describe(it, Severity::Error));
        let first = all.next().unwrap_or_else(|| unreachable!("there is a problem"));
        Errors { first: Error::Rejected(Box::new(first)), later: all.collect() }
    }

    fn whole_library(&mut self) -> Result<(), Stop> {
        self.load(None, &named(library::BASE, Span::default()))?;
        for (module, _) in library::public_modules() {
            self.load(None, &named(&module, Span::default()))?;
        }
        self.load_bridges(Span::default())?;
        declare::complete_from(&mut self.world, 0, 0)?;
        Ok(self.world.check_errors()?)
    }

    fn program(&mut self, project: &Project, bytes: &[u8]) -> Result<Compiled, Stop> {
        let path = &project.main;
        let file = self.user_file(0, path, &path.file_name().unwrap_or_default().to_string_lossy(), bytes)?;
        let dialect = project.dialect.unwrap_or_else(|| Dialect::of(&self.world.files.get(file).text));
        let start = Span { file, start: 0, end: 0 };
        let (source, extensions) = self.parse(file, dialect, Some((0, path)))?;
        match dialect {
            Dialect::PureLang => builtin::declare_purelang(&mut self.world)?,
            Dialect::Haskell => drop(self.load(None, &named(library::BASE, start))?),
        }
        let name = source.name.clone().unwrap_or_else(|| named("Main", start));
        let id = self.add_module(Some(0), &name.text, dialect, extensions, file);
        self.loaded.insert((Some(0), name.text.clone()), None);
        self.declare(Some(0), id, &source, start)?;
        self.loaded.insert((Some(0), name.text.clone()), Some(id));

        let entry = project.entry.as_deref().unwrap_or("main");
        let Some(Entity::Variable(main)) = self.world.find(id, Namespace::Values, entry, name.span)? else {
            let own = self.world[id].scope.own.iter().map(|own| &**own.name(&self.world));
            return Err(Problem::new(name.span, format!("the program does not define `{entry}`"))
                .suggest(entry, own)
                .into());
        };
        if source.exports.is_some() && !self.world[id].exports.contains(&Entity::Variable(main)) {
            let message = format!("the module {} does not export `{entry}`", name.text);
            return Err(Problem::new(name.span, message).into());
        }
        let action = typing::check_main(&mut self.world, id, main)?;
        typing::finish(&mut self.world, id)?;
        while let Some((unit, name)) = self.owed.pop() {
            self.load(Some(unit), &name)?;
        }

        let handler =
            (dialect == Dialect::Haskell).then(|| self.world.known("runMain", start)).transpose()?;
        let program = translate::program(&mut self.world, main, &action, handler)?;
        let mut warnings = std::mem::take(&mut self.world.warnings);
        let own = &self.units[0].package;
        warnings.retain(|it| self.world.module_at(it.span).is_none_or(|module| *module.package == *own));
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
            self.world.module_at(self.world[variable].span).filter(|module| !module.is_library)
        };
        let promises = self.world.suspect_uses.iter().filter_map(|&(user, used)| {
            let (name, module) = match (&self.world[used].meaning, module_of(used)) {
                (_, None) => (self.world[used].name.to_string(), module_of(user)?),
                (Meaning::Operation(Operation::Foreign(call), _), Some(module)) if !call.is_action => {
                    (format!("pure import {}", self.world[used].name), module)
                }
                _ => return None,
            };
            Some(Promise { name, module: module.name.to_string(), package: module.package.to_string() })
        });
        promises.collect::<BTreeSet<_>>().into_iter().collect()
    }
}
