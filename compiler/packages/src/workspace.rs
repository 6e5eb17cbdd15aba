//! What the user is building: one package, or those of a `cabal.project`, with its constraints.

use crate::catalogue::{Catalogue, description_in};
use crate::description::{Fields, Flags, Package, Sort, split_name};
use crate::fields::{self, Item, error};
use crate::version::{Version, is_within};
use crate::{Error, Result, Settings};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Whether a path names a package or a project, rather than a source file.
pub fn is_package(path: &Path) -> bool {
    path.is_dir() || path.extension().is_some_and(|it| it == "cabal" || it == "project")
}

/// A component of one of the workspace's packages.
#[derive(Clone)]
pub struct Program {
    pub name: String,
    pub sort: Sort,
    pub(crate) package: Rc<Package>,
    pub(crate) component: usize,
}

impl Program {
    /// Where its `.cabal` file is.
    pub fn folder(&self) -> &Path {
        self.package.folder()
    }
}

#[derive(Default)]
pub struct Workspace {
    pub(crate) settings: Settings,
    /// The packages that the user named.
    targets: Vec<Rc<Package>>,
    pub(crate) catalogue: Catalogue,
    /// For each package, ranges with the files that ask for them.
    pub(crate) constraints: BTreeMap<String, Vec<(String, String)>>,
    /// By package, or `*`.
    flags: BTreeMap<String, Flags>,
    /// The packages whose upper bounds do not count, or `all`.
    newer: Vec<String>,
}

impl Workspace {
    /// For loose files, which may use packages but are in none.
    pub fn empty(settings: &Settings) -> Self {
        let catalogue = Catalogue::new(&settings.deps);
        let mut workspace = Workspace { settings: settings.clone(), catalogue, ..Workspace::default() };
        workspace.newer.extend(settings.allow_newer.then(|| "all".into()));
        workspace
    }

    /// Takes a folder, a `.cabal` file or a project file. A package also has the project that is around it.
    pub fn open(path: &Path, settings: &Settings) -> Result<Self> {
        let mut workspace = Workspace::empty(settings);
        let is_project = path.extension().is_some_and(|it| it == "project");
        let folder = if path.is_dir() {
            path
        } else {
            path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."))
        };
        let own_project = Some(if is_project { path.into() } else { folder.join("cabal.project") });
        let own_project = own_project.filter(|project| is_project || path.is_dir() && project.is_file());
        if let Some(project) = own_project {
            workspace.targets = workspace.read_project(&project, folder)?;
        } else {
            let description = if path.is_dir() { description_in(path)? } else { Some(path.into()) };
            let missing = || {
                Error::Environment(format!(
                    "the directory {} has no .cabal file and no cabal.project",
                    path.display()
                ))
            };
            let package = Rc::new(Package::read(&description.ok_or_else(missing)?)?);
            let absolute = std::path::absolute(folder).unwrap_or(folder.into());
            if let Some(around) = absolute.ancestors().find(|it| it.join("cabal.project").is_file()) {
                let mut enclosing = Workspace::empty(settings);
                let members = enclosing.read_project(&around.join("cabal.project"), around)?;
                if members.iter().any(|it| it.path.canonicalize().ok() == package.path.canonicalize().ok()) {
                    workspace = enclosing;
                }
            }
            workspace.read_options(&folder.join("cabal.project.freeze"))?;
            workspace.catalogue.add_member(package.clone());
            workspace.targets = vec![package];
        }
        workspace.read_options(&folder.join("cabal.config"))?;
        Ok(workspace)
    }

    fn read_project(&mut self, path: &Path, folder: &Path) -> Result<Vec<Rc<Package>>> {
        let mut items = fields::parse(path)?;
        self.obey(path, &items)?;
        items.extend(self.read_options(&path.with_added_extension("freeze"))?);
        items.extend(self.read_options(&path.with_added_extension("local"))?);
        let (general, mut members) = (Fields::of(&items), Vec::new());
        for (item, is_optional) in general
            .named("packages")
            .map(|it| (it, false))
            .chain(general.named("optional-packages").map(|it| (it, true)))
        {
            for pattern in fields::words(&item.text) {
                let mut found = Vec::new();
                for place in matching(folder, &pattern) {
                    found.extend(self.catalogue.package_at(&place)?);
                }
                if found.is_empty() && !is_optional {
                    return Err(error(path, item.line, format!("there is no package at `{pattern}`")));
                }
                members.extend(found);
            }
        }
        if general.named("packages").chain(general.named("optional-packages")).next().is_none() {
            members.extend(self.catalogue.package_at(folder)?);
        }
        members.dedup_by_key(|package| package.name.clone());
        for package in &members {
            self.catalogue.add_member(package.clone());
            self.set_flags(&package.name, &general.words("flags"));
        }
        Ok(members)
    }

    fn read_options(&mut self, path: &Path) -> Result<Vec<Item>> {
        let items = if path.is_file() { fields::parse(path)? } else { Vec::new() };
        self.obey(path, &items).map(|()| items)
    }

    fn obey(&mut self, path: &Path, items: &[Item]) -> Result<()> {
        for item in items {
            match (&*item.name, &item.body) {
                ("package", Some(body)) => self.set_flags(&item.text, &Fields::of(body).words("flags")),
                ("allow-newer", None) => {
                    let named = fields::words(&item.text).into_iter();
                    self.newer.extend(
                        named.map(|it| {
                            it.rsplit(':').next().unwrap_or_default().trim_start_matches('^').into()
                        }),
                    )
                }
                ("constraints", None) => {
                    for part in
                        fields::parts(&item.text).into_iter().filter(|part| !part.starts_with("setup."))
                    {
                        let (name, rest) = split_name(part.strip_prefix("any.").unwrap_or(part));
                        if is_within(&Version::default(), rest, true).is_some() {
                            let from = path.file_name().unwrap_or_default().to_string_lossy().into();
                            self.constraints.entry(name.into()).or_default().push((rest.trim().into(), from));
                        } else if rest
                            .split_whitespace()
                            .all(|flag| split_name(flag.trim_start_matches('+')).1.is_empty())
                        {
                            self.set_flags(name, &fields::words(rest));
                        } else {
                            return Err(error(path, item.line, format!("`{part}` is not a constraint")));
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn set_flags(&mut self, package: &str, flags: &[String]) {
        self.flags.entry(package.into()).or_default().extend(flags.iter().map(|flag| setting(flag)));
    }

    /// The flags that the user has set for a package.
    pub(crate) fn flags_of(&self, package: &Package) -> Flags {
        let mut flags: Flags = ["*", &package.name]
            .iter()
            .filter_map(|name| self.flags.get(*name))
            .flatten()
            .map(|(name, on)| (name.clone(), *on))
            .collect();
        for given in &self.settings.flags {
            match given.split_once(':') {
                Some((name, flag)) if name == package.name => flags.extend([setting(flag)]),
                None if self.catalogue.is_member(&package.name) => flags.extend([setting(given)]),
                _ => {}
            }
        }
        flags
    }

    /// Whether a path is in a folder that lasts only as long as this.
    pub fn has_unpacked(&self, path: &Path) -> bool {
        self.catalogue.has_unpacked(path)
    }

    pub(crate) fn has_ceiling(&self, package: &str) -> bool {
        !self.newer.iter().any(|it| ["all", "*", "True", "true", package].contains(&&**it))
    }

    /// The components of this sort that can be built under the flags, in order.
    pub fn programs(&self, sort: Sort) -> Result<Vec<Program>> {
        let mut programs = Vec::new();
        for package in &self.targets {
            let mut flags: Flags =
                package.flags.iter().map(|flag| (flag.name.clone(), flag.default)).collect();
            flags.extend(self.flags_of(package));
            for (component, own) in package.components.iter().enumerate() {
                if own.sort == sort && package.fields(component, &flags)?.is_buildable() {
                    programs.push(Program {
                        name: own.name.clone(),
                        sort,
                        package: package.clone(),
                        component,
                    });
                }
            }
        }
        Ok(programs)
    }
}

fn setting(flag: &str) -> (String, bool) {
    (flag.trim_start_matches(['+', '-']).to_lowercase(), !flag.starts_with('-'))
}

/// The paths that a pattern with wildcards stands for, in order.
pub fn matching(folder: &Path, pattern: &str) -> Vec<PathBuf> {
    if !pattern.contains('*') {
        return Vec::from_iter(Some(folder.join(pattern)).filter(|path| path.exists()));
    }
    let whole = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
    glob::glob(&whole.to_string_lossy()).into_iter().flatten().flatten().collect()
}
