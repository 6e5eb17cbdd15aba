//! A package's `.cabal` file, and what it says once its flags are chosen.

use crate::Result;
use crate::fields::{self, Item, error};
use crate::version::{Version, holds, is_within};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub type Flags = BTreeMap<String, bool>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Library,
    Executable,
    Test,
}

pub struct Flag {
    pub name: String,
    pub default: bool,
    pub is_manual: bool,
}

pub struct Component {
    pub sort: Sort,
    /// The main library has the package's name.
    pub name: String,
    body: Vec<Item>,
}

pub struct Package {
    pub name: String,
    pub version: Version,
    /// Its `.cabal` file.
    pub path: PathBuf,
    pub flags: Vec<Flag>,
    pub components: Vec<Component>,
    /// Those outside any section.
    pub general: Fields,
    common: BTreeMap<String, Vec<Item>>,
}

#[derive(Clone, Default)]
pub struct Fields(Vec<Item>);

pub struct Dependency {
    pub package: String,
    pub libraries: Vec<String>,
    pub range: String,
}

impl Fields {
    pub fn of(items: &[Item]) -> Self {
        Fields(items.iter().filter(|item| item.body.is_none()).cloned().collect())
    }

    pub fn named<'f>(&'f self, name: &'f str) -> impl Iterator<Item = &'f Item> {
        self.0.iter().filter(move |item| item.name == name)
    }

    pub fn last(&self, name: &str) -> Option<String> {
        self.named(name).last().and_then(|item| fields::words(&item.text).into_iter().next())
    }

    pub fn words(&self, name: &str) -> Vec<String> {
        self.named(name).flat_map(|item| fields::words(&item.text)).collect()
    }

    pub fn options(&self, name: &str) -> Vec<String> {
        self.named(name).flat_map(|item| fields::options(&item.text)).collect()
    }

    fn says(&self, name: &str, answer: &str) -> bool {
        self.named(name).any(|item| item.text.eq_ignore_ascii_case(answer))
    }

    pub fn is_buildable(&self) -> bool {
        !self.says("buildable", "false")
    }
}

pub fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '-' && c != '_').unwrap_or(text.len()))
}

fn is_name(text: &str) -> bool {
    !text.is_empty()
        && !text.starts_with('.')
        && text.chars().all(|c| c.is_alphanumeric() || "-_.+'".contains(c))
}

impl Package {
    pub fn read(path: &Path) -> Result<Package> {
        let items = fields::parse(path)?;
        let general = Fields::of(&items);
        let name = general.last("name").filter(|name| is_name(name));
        let name = name.ok_or_else(|| error(path, 1, "the package has no valid `name`"))?;
        let version = general.last("version").and_then(|text| Version::parse(&text));
        let version = version.ok_or_else(|| error(path, 1, "the package has no valid `version`"))?;
        let (flags, components, common) = Default::default();
        let mut package = Package { name, version, path: path.into(), flags, components, general, common };
        for Item { name, text, body, line } in items {
            let Some(body) = body else { continue };
            let label = text.trim_matches('"');
            let sort = match &*name {
                "library" => Sort::Library,
                "executable" => Sort::Executable,
                "test-suite" => Sort::Test,
                "flag" => {
                    let own = Fields::of(&body);
                    let (default, is_manual) = (!own.says("default", "false"), own.says("manual", "true"));
                    package.flags.push(Flag { name: label.to_lowercase(), default, is_manual });
                    continue;
                }
                "common" => {
                    package.common.insert(label.into(), body);
                    continue;
                }
                _ => continue,
            };
            let name = if label.is_empty() && sort == Sort::Library { &package.name } else { label };
            if !is_name(name) {
                return Err(error(path, line, format!("`{name}` cannot be the name of a component")));
            }
            package.components.push(Component { sort, name: name.into(), body });
        }
        // Before there were sections, a library's fields stood with the package's.
        if package.components.is_empty() && package.general.last("exposed-modules").is_some() {
            let (name, body) = (package.name.clone(), package.general.0.clone());
            package.components.push(Component { sort: Sort::Library, name, body });
        }
        Ok(package)
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub fn label(&self) -> String {
        format!("{}-{}", self.name, self.version)
    }

    pub fn library(&self, name: &str) -> Option<usize> {
        self.components.iter().position(|it| it.sort == Sort::Library && it.name == name)
    }

    /// The fields of a component that hold under these flags, with those of the stanzas that it imports.
    pub fn fields(&self, component: usize, flags: &Flags) -> Result<Fields> {
        let mut found = Fields::default();
        self.gather(&self.components[component].body, flags, &mut Vec::new(), &mut found)?;
        Ok(found)
    }

    fn gather(
        &self,
        items: &[Item],
        flags: &Flags,
        imported: &mut Vec<String>,
        found: &mut Fields,
    ) -> Result<()> {
        // Whether the last `if` has had a branch that holds.
        let mut decided = None;
        for item in items {
            let refuse = |message: String| error(&self.path, item.line, message);
            let earlier = decided.take();
            match (&*item.name, &item.body) {
                ("import", None) => {
                    for name in fields::words(&item.text) {
                        let body = self
                            .common
                            .get(&name)
                            .ok_or_else(|| refuse(format!("there is no `common {name}`")))?;
                        if !imported.contains(&name) {
                            imported.push(name);
                            self.gather(body, flags, imported, found)?;
                        }
                    }
                }
                (_, None) => found.0.push(item.clone()),
                (name @ ("if" | "elif" | "else"), Some(body)) => {
                    let earlier = if name == "if" { Some(false) } else { earlier };
                    let earlier = earlier.ok_or_else(|| refuse(format!("this `{name}` has no `if`")))?;
                    let test = if name == "else" {
                        Some(true)
                    } else {
                        holds(&item.text, &|flag| flags.get(flag).copied())
                    };
                    let test = test.ok_or_else(|| {
                        refuse(format!(
                            "`{}` is no condition, or names a flag that is not declared",
                            item.text
                        ))
                    })?;
                    if test && !earlier {
                        self.gather(body, flags, imported, found)?;
                    }
                    decided = (name != "else").then_some(earlier || test);
                }
                (name, Some(_)) => {
                    return Err(refuse(format!("`{name}` is not a field; a `:` may be missing")));
                }
            }
        }
        Ok(())
    }

    /// A plain name that one of the package's own libraries has means that library.
    pub fn dependencies(&self, own: &Fields) -> Result<Vec<Dependency>> {
        let mut all = Vec::new();
        for item in own.named("build-depends") {
            for part in fields::parts(&item.text) {
                let (name, mut range) = split_name(part);
                let mut libraries = vec![name.to_owned()];
                if let Some(rest) = range.strip_prefix(':') {
                    let listed =
                        rest.trim_start().strip_prefix('{').and_then(|inside| inside.split_once('}'));
                    let (listed, rest) = listed.unwrap_or_else(|| split_name(rest));
                    (libraries, range) = (fields::words(listed), rest);
                }
                if name.is_empty() || is_within(&self.version, range, true).is_none() {
                    return Err(error(
                        &self.path,
                        item.line,
                        format!("`{part}` is not a package with a range of versions"),
                    ));
                }
                let package = if self.library(name).is_some() { &self.name } else { name }.into();
                all.push(Dependency {
                    package,
                    libraries,
                    range: Vec::from_iter(range.split_whitespace()).join(" "),
                });
            }
        }
        Ok(all)
    }
}
