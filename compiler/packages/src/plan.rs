//! All that goes into one program: its units, its C files and its data files.

use crate::description::{Dependency, Fields, Package, Sort, split_name};
use crate::resolve::{Node, Root, resolve};
use crate::workspace::matching;
use crate::{Error, Program, Result, Workspace, cannot, fields, native, options, read, tools};
use purec_certs::{Digest, Op, Primitive, Source, digest};
use purec_front::{OWN_PACKAGES, Project, Unit, extension_of_flag, version_macros};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use tempfile::TempDir;

#[derive(Default)]
pub struct Plan {
    pub project: Project,
    packages: Vec<Rc<Package>>,
    native: Vec<native::Sources>,
    /// Holds the objects of the C files.
    scratch: Option<TempDir>,
}

/// A package that a program is compiled from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Used {
    pub name: String,
    pub version: String,
    /// Of the names and digests of its description, and of the files of it that were read.
    pub digest: Digest,
    /// Whether it is part of purec's library.
    pub is_own: bool,
}

fn source_folders(package: &Package, fields: &Fields) -> Vec<PathBuf> {
    let mut folders = [fields.words("hs-source-dirs"), fields.words("hs-source-dir")].concat();
    folders.extend(folders.is_empty().then(|| ".".into()));
    folders
        .iter()
        .map(|folder| if folder == "." { package.folder().into() } else { package.folder().join(folder) })
        .collect()
}

/// `[package:]Module [as Name]`, by the name that importers use.
fn reexported(fields: &Fields) -> Vec<(String, String)> {
    let parts = fields.named("reexported-modules").flat_map(|item| fields::parts(&item.text));
    let pairs = parts.filter_map(|part| {
        let words: Vec<_> = part.rsplit(':').next()?.split_whitespace().collect();
        Some((words.last()?.to_string(), words.first()?.to_string()))
    });
    pairs.collect()
}

fn unit_of(package: &Package, fields: &Fields) -> Result<Unit> {
    let mut unit = Unit {
        package: package.name.clone(),
        prefix: package.label() + "/",
        folders: source_folders(package, fields),
        ..Unit::default()
    };
    unit.exposed.extend(
        fields
            .words("exposed-modules")
            .into_iter()
            .map(|name| (name.clone(), name))
            .chain(reexported(fields)),
    );
    unit.extensions.push(fields.last("default-language").unwrap_or("Haskell98".into()));
    unit.extensions.extend([fields.words("extensions"), fields.words("default-extensions")].concat());
    unit.defines.extend(version_macros(&package.name, &package.version.to_string()));
    unit.defines.push(format!("CURRENT_PACKAGE_VERSION=\"{}\"", package.version));
    let mut includes = fields.words("include-dirs");
    for option in [fields.options("cpp-options"), fields.options("ghc-options")].concat() {
        let option = option.strip_prefix("-optP").unwrap_or(&option);
        unit.extensions.extend(extension_of_flag(option).map(String::from));
        unit.defines.extend(option.strip_prefix("-D").map(String::from));
        includes.extend(option.strip_prefix("-I").map(String::from));
    }
    unit.include_folders
        .extend(includes.iter().map(|folder| package.folder().join(folder)).chain([package.folder().into()]));
    for module in [fields.words("exposed-modules"), fields.words("other-modules")].concat() {
        let made = tools::generate(&unit.folders, &module.replace('.', "/"))?;
        unit.generated.extend(made.map(|made| (module, made)));
    }
    unit.generated.insert(
        format!("Paths_{}", tools::identifier(package)),
        (package.path.clone(), tools::paths_module(package).into()),
    );
    Ok(unit)
}

impl Workspace {
    /// A file outside any package.
    pub fn plan_loose(&self, main: &Path, options: &purec_front::Options) -> Result<Plan> {
        let wanted = self.settings.packages.iter().map(|text| {
            let numbered = text.rsplit_once('-').filter(|(_, version)| {
                version.starts_with(|c: char| c.is_ascii_digit()) && version.contains('.')
            });
            let (name, range) = numbered.map_or_else(
                || (split_name(text).0, split_name(text).1.into()),
                |(name, version)| (name, format!("=={version}")),
            );
            Dependency { package: name.into(), libraries: vec![name.into()], range }
        });
        let mut plan = Plan { project: Project::loose(main.into(), options), ..Plan::default() };
        let own = plan.project.units.remove(0);
        self.fill(&mut plan, resolve(self, &Root::Loose(&Vec::from_iter(wanted)))?, own)?;
        Ok(plan)
    }

    /// A library is planned as a program that imports its exposed modules, and does nothing.
    pub fn plan(&self, program: &Program) -> Result<Plan> {
        let package = &program.package;
        let nodes = resolve(self, &Root::Component(package, program.component))?;
        let own = nodes.last().map(|node| node.fields.clone()).unwrap_or_default();
        let refuse = |what: &str| {
            Error::Rejected(format!("{}: error: {} {what}", package.path.display(), program.name))
        };
        let mut plan = Plan::default();
        plan.project.dialect = Some(purec_front::Dialect::Haskell);
        plan.project.entry = own
            .options("ghc-options")
            .iter()
            .skip_while(|it| *it != "-main-is")
            .nth(1)
            .and_then(|name| options::entry(name));
        if program.sort == Sort::Library {
            let imports: String =
                own.words("exposed-modules").iter().map(|module| format!("import {module} ()\n")).collect();
            let text = format!(
                "{{-# LANGUAGE NoRebindableSyntax #-}}\nimport \"base\" Prelude\n{imports}main :: IO ()\nmain = return ()\n"
            );
            (plan.project.main, plan.project.main_text) =
                (package.folder().join("exposed-modules"), Some(text.into()));
        } else {
            let name = own
                .last("main-is")
                .ok_or_else(|| refuse("has no `main-is`, as an executable or an exitcode-stdio test must"))?;
            let folders = source_folders(package, &own);
            let written = folders.iter().map(|folder| folder.join(&name)).find(|path| path.is_file());
            (plan.project.main, plan.project.main_text) =
                match tools::generate(&folders, &Path::new(&name).with_extension("").to_string_lossy())? {
                    Some((source, text)) => (source, Some(text)),
                    None => (
                        written.ok_or_else(|| {
                            refuse(&format!(
                                "has its `main-is` in {name}, which none of its `hs-source-dirs` has"
                            ))
                        })?,
                        None,
                    ),
                };
        }
        self.fill(&mut plan, nodes, Unit::default())?;
        Ok(plan)
    }

    /// The front end wants each unit before those that it depends on.
    fn fill(&self, plan: &mut Plan, nodes: Vec<Node>, loose: Unit) -> Result<()> {
        for node in nodes.iter().rev() {
            let mut unit =
                node.package.as_ref().map_or(Ok(loose.clone()), |package| unit_of(package, &node.fields))?;
            unit.dependencies = node.dependencies.iter().map(|index| nodes.len() - 1 - index).collect();
            for other in node.dependencies.iter().filter_map(|&index| nodes[index].package.as_ref()) {
                unit.defines.extend(version_macros(&other.name, &other.version.to_string()));
            }
            if let Some(package) = &node.package {
                unit.own_packages = Some(node.own_packages.clone());
                plan.packages.extend(
                    plan.packages.iter().all(|known| known.name != package.name).then(|| package.clone()),
                );
                plan.native.push(native::Sources {
                    label: package.label(),
                    folder: package.folder().into(),
                    files: node.fields.words("c-sources"),
                    include_folders: node.fields.words("include-dirs"),
                    options: node.fields.options("cc-options"),
                    libraries: node.fields.words("extra-libraries"),
                });
            }
            plan.project.units.push(unit);
        }
        let (own, settings) = (&mut plan.project.units[0], &self.settings);
        own.extensions.extend(settings.extensions.iter().cloned());
        own.defines.extend(settings.defines.iter().cloned());
        own.include_folders.extend(settings.include_folders.iter().cloned());
        plan.project.entry =
            settings.main_is.as_deref().and_then(options::entry).or(plan.project.entry.take());
        Ok(())
    }
}

impl Plan {
    /// The packages of a program that was compiled from these files.
    pub fn used(&self, sources: &[Source]) -> Result<Vec<Used>> {
        let summed = |files: Vec<(&str, Digest)>| {
            let files = BTreeSet::from_iter(files);
            digest(
                &files
                    .iter()
                    .flat_map(|(name, digest)| [name.as_bytes(), b"\0", digest].concat())
                    .collect::<Vec<_>>(),
            )
        };
        let mut used = Vec::new();
        for package in &self.packages {
            let prefix = package.label() + "/";
            let mut files: Vec<_> =
                sources.iter().filter_map(|it| Some((it.name.strip_prefix(&prefix)?, it.digest))).collect();
            files.push(("", digest(&read(&package.path)?)));
            used.push(Used {
                name: package.name.clone(),
                version: package.version.to_string(),
                digest: summed(files),
                is_own: false,
            });
        }
        for (name, version) in OWN_PACKAGES {
            let own =
                sources.iter().filter(|source| purec_front::package_of_source(&source.name) == Some(name));
            let files: Vec<_> = own.map(|source| (&*source.name, source.digest)).collect();
            used.extend((!files.is_empty()).then(|| Used {
                name: name.into(),
                version: version.into(),
                digest: summed(files),
                is_own: true,
            }));
        }
        Ok(used)
    }

    /// The objects and libraries that a program needs of its packages' C. They last as long as the plan.
    pub fn linked(&mut self, program: &purec_certs::Program, compiler: &str) -> Result<Vec<PathBuf>> {
        if self.native.iter().all(|it| it.files.is_empty() && it.libraries.is_empty()) {
            return Ok(Vec::new());
        }
        let symbols = program.nodes.iter().filter_map(|node| match node.op {
            Op::Primitive(Primitive::Message(channel)) => {
                program.channels[channel as usize].strip_prefix('&').map(String::from)
            }
            _ => None,
        });
        let scratch = tempfile::Builder::new()
            .prefix("purec-")
            .tempdir()
            .map_err(|cause| cannot("write in", &std::env::temp_dir(), cause))?;
        native::linked(&self.native, symbols.collect(), compiler, self.scratch.insert(scratch).path())
    }

    /// The packages whose `Paths_` module is among these files.
    fn with_data<'p>(&'p self, sources: &'p [Source]) -> impl Iterator<Item = &'p Rc<Package>> {
        let is_read = |package: &Package| {
            sources
                .iter()
                .any(|it| it.name == format!("{}/Paths_{}.hs", package.label(), tools::identifier(package)))
        };
        self.packages.iter().filter(move |package| is_read(package))
    }

    /// For a program that runs without being installed: the variables that lead it to its data files.
    pub fn data_variables(&self, sources: &[Source]) -> Vec<(String, PathBuf)> {
        let place = |package: &Package| std::path::absolute(data_source(package)).unwrap_or_default();
        self.with_data(sources)
            .map(|package| (tools::identifier(package) + "_datadir", place(package)))
            .collect()
    }

    /// Where each data file goes, from the executable's folder, and where it is.
    pub fn data_files(&self, sources: &[Source]) -> Result<BTreeMap<PathBuf, PathBuf>> {
        let mut files = BTreeMap::new();
        for package in self.with_data(sources) {
            let folder = data_source(package);
            for pattern in package.general.words("data-files") {
                let is_inside = Path::new(&pattern)
                    .components()
                    .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
                let found: Vec<_> = matching(&folder, &pattern)
                    .into_iter()
                    .filter(|path| is_inside && path.is_file())
                    .collect();
                if found.is_empty() {
                    return Err(Error::Rejected(format!(
                        "{}: error: no data file inside the package matches `{pattern}`",
                        package.path.display()
                    )));
                }
                for path in found {
                    files.insert(
                        Path::new(&tools::data_folder(package))
                            .join(path.strip_prefix(&folder).unwrap_or(Path::new(&pattern))),
                        path,
                    );
                }
            }
        }
        Ok(files)
    }
}

fn data_source(package: &Package) -> PathBuf {
    let folder = package.folder().join(package.general.last("data-dir").unwrap_or_default());
    let whole = Path::new(".").join(folder);
    whole.canonicalize().unwrap_or(whole)
}
