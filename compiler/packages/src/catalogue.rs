//! The packages whose source is at hand: in the project, in the `--deps` folders, and in cabal's download cache.

use crate::description::Package;
use crate::version::Version;
use crate::{Error, Result, archive, entries};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use tempfile::TempDir;

#[derive(Default)]
pub struct Catalogue {
    members: BTreeMap<String, Rc<Package>>,
    folders: Vec<PathBuf>,
    /// By folder or archive.
    opened: RefCell<BTreeMap<PathBuf, Option<Rc<Package>>>>,
    unpacked: RefCell<Vec<TempDir>>,
}

fn is_archive(path: &Path) -> bool {
    path.is_file() && [".tar.gz", ".tgz"].iter().any(|ending| path.to_string_lossy().ends_with(ending))
}

/// The `.cabal` file of a folder.
pub fn description_in(folder: &Path) -> Result<Option<PathBuf>> {
    let mut found = entries(folder)?;
    found.retain(|path| path.is_file() && path.extension().is_some_and(|it| it == "cabal"));
    // An editor's or another system's hidden copy is no second description.
    found.retain(|path| !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
    match &found[..] {
        [one, other, ..] => Err(Error::Environment(format!(
            "there are two descriptions, {} and {}: name one",
            one.display(),
            other.display()
        ))),
        _ => Ok(found.pop()),
    }
}

/// The folders in which cabal keeps what it has downloaded, one for each repository.
fn caches() -> Vec<PathBuf> {
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let homes = match variable("CABAL_DIR") {
        Some(folder) => vec![Some(folder)],
        None => {
            let cache = variable("XDG_CACHE_HOME").or(variable("HOME").map(|home| home.join(".cache")));
            vec![variable("HOME").map(|home| home.join(".cabal")), cache.map(|cache| cache.join("cabal"))]
        }
    };
    homes.into_iter().flatten().flat_map(|home| entries(&home.join("packages")).unwrap_or_default()).collect()
}

/// Whether the name of an archive could be this package's, as cabal or Debian writes it.
fn may_hold(archive: &Path, package: &str) -> bool {
    archive
        .file_name()
        .is_some_and(|name| name.to_string_lossy().to_lowercase().contains(&package.to_lowercase()))
}

impl Catalogue {
    pub fn new(folders: &[PathBuf]) -> Self {
        Catalogue { folders: folders.into(), ..Catalogue::default() }
    }

    pub fn add_member(&mut self, package: Rc<Package>) {
        self.members.insert(package.name.clone(), package);
    }

    pub fn is_member(&self, name: &str) -> bool {
        self.members.contains_key(name)
    }

    pub fn has_unpacked(&self, path: &Path) -> bool {
        self.unpacked
            .borrow()
            .iter()
            .any(|folder| folder.path().canonicalize().is_ok_and(|folder| path.starts_with(folder)))
    }

    /// The package of a `.cabal` file, a folder or an archive.
    pub fn package_at(&self, path: &Path) -> Result<Option<Rc<Package>>> {
        if let Some(known) = self.opened.borrow().get(path) {
            return Ok(known.clone());
        }
        let description = if is_archive(path) {
            let folder = archive::unpack(path)?;
            let mut places = [folder.path().into()]
                .into_iter()
                .chain(entries(folder.path())?)
                .filter(|it: &PathBuf| it.is_dir());
            let found = places.find_map(|place| description_in(&place).transpose()).transpose()?;
            self.unpacked.borrow_mut().push(folder);
            found
        } else if path.is_dir() {
            description_in(path)?
        } else {
            path.extension().is_some_and(|it| it == "cabal").then(|| path.into())
        };
        let package = description.map(|path| Package::read(&path).map(Rc::new)).transpose()?;
        self.opened.borrow_mut().insert(path.into(), package.clone());
        Ok(package)
    }

    /// The versions of a package, best first: the project's alone, or those of `--deps` and then of the cache, each newest first.
    pub fn versions_of(&self, name: &str) -> Result<Vec<Rc<Package>>> {
        if let Some(member) = self.members.get(name) {
            return Ok(vec![member.clone()]);
        }
        let mut given = Vec::new();
        for folder in &self.folders {
            given.push(folder.clone());
            given.extend(if is_archive(folder) { Vec::new() } else { entries(folder)? });
        }
        // A package that nothing wants is never read, so it may be broken.
        let describes = |folder: &Path| {
            entries(folder)
                .unwrap_or_default()
                .iter()
                .any(|it| it.extension().is_some_and(|it| it == "cabal") && may_hold(it, name))
        };
        given.retain(
            |path| if is_archive(path) { may_hold(path, name) } else { path.is_dir() && describes(path) },
        );
        let versions = caches().into_iter().flat_map(|cache| entries(&cache.join(name)).unwrap_or_default());
        let cached = versions.filter_map(|folder| {
            let version = Version::parse(folder.file_name()?.to_str()?)?;
            Some(folder.join(format!("{name}-{version}.tar.gz"))).filter(|archive| archive.is_file())
        });
        let mut all = Vec::new();
        for places in [given, cached.collect()] {
            let mut found = Vec::new();
            for place in places {
                found.extend(self.package_at(&place)?.filter(|package| package.name == name));
            }
            found.sort_by(|one, other| other.version.cmp(&one.version));
            all.extend(found);
        }
        Ok(all)
    }
}
