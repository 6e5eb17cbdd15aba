//! Choosing one version of each package, and its flags. This is no solver: it takes the best version that is within
//! every bound met so far, and starts again when a later bound rules that one out.

use crate::description::{Dependency, Fields, Flags, Package};
use crate::version::{Version, is_within};
use crate::{Error, Result, Workspace};
use purec_front::OWN_PACKAGES;
use std::collections::BTreeMap;
use std::rc::Rc;

/// These belong to GHC itself, so there is nothing to fetch. To name one is no error until a module of it is imported.
const TIED_TO_GHC: [&str; 7] =
    ["template-haskell", "ghc", "ghc-boot", "ghc-boot-th", "ghc-heap", "ghc-compact", "rts"];
/// Later versions of purec's own packages, whose additions it has too.
const ALSO_OWN: [(&str, &str); 4] =
    [("bytestring", "0.11.5.3"), ("text", "2.0.2"), ("text", "2.1.1"), ("vector", "0.13.1.0")];
/// Assignments of one package's flags that are tried.
const MAX_ASSIGNMENTS: usize = 1024;

#[derive(Clone)]
enum Choice {
    Own(Version),
    Source(Rc<Package>),
    Absent,
}

/// A component that the program needs.
pub struct Node {
    /// `None` for loose files.
    pub package: Option<Rc<Package>>,
    pub fields: Fields,
    /// Indices of earlier nodes.
    pub dependencies: Vec<usize>,
    pub own_packages: Vec<String>,
}

enum Stop {
    Failed(Error),
    /// A bound has been learnt.
    Again,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Failed(error)
    }
}

struct Resolver<'w> {
    workspace: &'w Workspace,
    /// For each package, ranges with who asks for them.
    bounds: BTreeMap<String, Vec<(String, String)>>,
    chosen: BTreeMap<String, Choice>,
    flags: BTreeMap<String, Flags>,
    /// By package and component. `None` while its dependencies are being resolved.
    visited: BTreeMap<(String, usize), Option<usize>>,
    nodes: Vec<Node>,
}

pub enum Root<'r> {
    Component(&'r Rc<Package>, usize),
    Loose(&'r [Dependency]),
}

/// The root comes last, and each node after those that it depends on.
pub fn resolve(workspace: &Workspace, root: &Root) -> Result<Vec<Node>> {
    let mut bounds = BTreeMap::new();
    loop {
        let (chosen, flags, visited, nodes) = Default::default();
        let mut resolver = Resolver { workspace, bounds, chosen, flags, visited, nodes };
        let outcome = match root {
            Root::Component(package, component) => resolver.component(package, *component),
            Root::Loose(wanted) => resolver.node(None, Fields::default(), wanted),
        };
        match outcome {
            Ok(_) => return Ok(resolver.nodes),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Again) => bounds = resolver.bounds,
        }
    }
}

impl Choice {
    fn version(&self) -> Option<&Version> {
        match self {
            Choice::Own(version) => Some(version),
            Choice::Source(package) => Some(&package.version),
            Choice::Absent => None,
        }
    }
}

impl Resolver<'_> {
    fn fits(&self, name: &str, choice: &Choice, range: &str) -> bool {
        choice
            .version()
            .is_none_or(|version| is_within(version, range, self.workspace.has_ceiling(name)) == Some(true))
    }

    /// A freeze file's versions of purec's own packages are those of some GHC, and purec has no others.
    fn constraints(&self, name: &str) -> &[(String, String)] {
        let is_own = OWN_PACKAGES.iter().any(|(own, _)| *own == name);
        self.workspace.constraints.get(name).filter(|_| !is_own).map_or(&[], |all| all)
    }

    /// The best version within the range and all that is known, and those that there are.
    fn best(&self, name: &str, range: &str) -> Result<(Option<Choice>, Vec<Version>)> {
        if TIED_TO_GHC.contains(&name) {
            return Ok((Some(Choice::Absent), Vec::new()));
        }
        let is_allowed = |choice: &&Choice| {
            let known = self.bounds.get(name).into_iter().flatten().map(|(range, _)| &**range);
            let is_kept = |(range, _): &(String, String)| {
                choice.version().is_none_or(|it| is_within(it, range, true) == Some(true))
            };
            known.chain([range]).all(|range| self.fits(name, choice, range))
                && self.constraints(name).iter().all(is_kept)
        };
        let own = OWN_PACKAGES
            .iter()
            .chain(&ALSO_OWN)
            .filter(|(own, _)| *own == name && !self.workspace.catalogue.is_member(name));
        let mut choices =
            Vec::from_iter(own.filter_map(|(_, version)| Version::parse(version)).map(Choice::Own));
        if !choices.iter().any(|choice| is_allowed(&choice)) {
            choices.extend(self.workspace.catalogue.versions_of(name)?.into_iter().map(Choice::Source));
        }
        Ok((
            choices.iter().find(is_allowed).cloned(),
            choices.iter().filter_map(Choice::version).cloned().collect(),
        ))
    }

    fn choose(&mut self, wanted: &Dependency, asker: &str) -> std::result::Result<Choice, Stop> {
        let Dependency { package: name, range, .. } = wanted;
        let earlier = self.chosen.get(name).cloned();
        if let Some(choice) = earlier.clone().filter(|choice| self.fits(name, choice, range)) {
            self.bounds.entry(name.clone()).or_default().push((range.clone(), asker.into()));
            return Ok(choice);
        }
        let (best, at_hand) = self.best(name, range)?;
        self.bounds.entry(name.clone()).or_default().push((range.clone(), asker.into()));
        let choice = best.ok_or_else(|| self.unmet(name, asker, &at_hand))?;
        self.chosen.insert(name.clone(), choice.clone());
        if earlier.is_some() { Err(Stop::Again) } else { Ok(choice) }
    }

    fn unmet(&self, name: &str, asker: &str, at_hand: &[Version]) -> Error {
        let mut bounds: Vec<_> = self.bounds[name]
            .iter()
            .chain(self.constraints(name))
            .filter(|(range, _)| !range.is_empty())
            .collect();
        bounds.sort();
        bounds.dedup();
        let found = match at_hand {
            [] => "and it is not in the project, a --deps folder or cabal's download cache".into(),
            _ => format!(
                "but no version at hand is within the bounds: there is {}",
                Vec::from_iter(at_hand.iter().map(Version::to_string)).join(", ")
            ),
        };
        let mut text = format!("error: {asker} needs the package {name}, {found}");
        text.extend(bounds.iter().map(|(range, from)| format!("\n  {from} asks for {name} {range}")));
        let exact = bounds.iter().find_map(|(range, _)| Version::parse(range.strip_prefix("==")?));
        let wanted = exact.map_or(name.into(), |version| format!("{name}-{version}"));
        if !["base", "ghc-prim"].contains(&name) {
            text += &format!(
                "\n  fetch it with `cabal fetch {wanted}`, or put its folder or .tar.gz in a folder that --deps names"
            );
        }
        if !at_hand.is_empty() {
            text += "\n  --allow-newer ignores upper bounds";
        }
        Error::Rejected(text)
    }

    /// How well an assignment does: 0 if all that it needs is at hand, 1 if some of that is tied to GHC, and else 2.
    fn shortfall(&self, package: &Package, component: usize, flags: &Flags) -> Result<u8> {
        let (mut pending, mut seen, mut worst) = (vec![component], vec![component], 0);
        while let Some(component) = pending.pop() {
            let fields = package.fields(component, flags)?;
            worst = worst.max(if fields.is_buildable() { 0 } else { 2 });
            for wanted in package.dependencies(&fields)? {
                if wanted.package == package.name {
                    for library in wanted.libraries.iter().filter_map(|name| package.library(name)) {
                        pending.extend((!seen.contains(&library)).then_some(library));
                        seen.push(library);
                    }
                } else {
                    let best = self.best(&wanted.package, &wanted.range)?.0;
                    worst = worst.max(best.map_or(2, |choice| u8::from(matches!(choice, Choice::Absent))));
                }
            }
        }
        Ok(worst)
    }

    /// As cabal does, this turns automatic flags until the dependencies are at hand. It turns a manual one only
    /// to do without a package that is tied to GHC.
    fn choose_flags(&self, package: &Package, component: usize) -> Result<Flags> {
        let set = self.workspace.flags_of(package);
        let mut flags: Flags = package.flags.iter().map(|flag| (flag.name.clone(), flag.default)).collect();
        flags.extend(set.clone());
        let mut best = (self.shortfall(package, component, &flags)?, flags);
        for (is_manual, when) in [(false, 1..=2), (true, 1..=1)] {
            let free: Vec<_> = package
                .flags
                .iter()
                .rev()
                .filter(|flag| flag.is_manual == is_manual && !set.contains_key(&flag.name))
                .take(MAX_ASSIGNMENTS.ilog2() as usize)
                .collect();
            let start = best.1.clone();
            for turned in 1..1usize << free.len() {
                if !when.contains(&best.0) {
                    break;
                }
                let mut flags = start.clone();
                flags.extend(
                    free.iter()
                        .enumerate()
                        .map(|(bit, flag)| (flag.name.clone(), flag.default != (turned >> bit & 1 == 1))),
                );
                let shortfall = self.shortfall(package, component, &flags)?;
                if shortfall < best.0 {
                    best = (shortfall, flags);
                }
            }
        }
        Ok(best.1)
    }

    fn component(&mut self, package: &Rc<Package>, component: usize) -> std::result::Result<usize, Stop> {
        let key = (package.name.clone(), component);
        match self.visited.get(&key) {
            Some(Some(index)) => return Ok(*index),
            Some(None) => {
                return Err(Error::Rejected(format!(
                    "error: {} depends on itself",
                    package.components[component].name
                ))
                .into());
            }
            None => self.visited.insert(key.clone(), None),
        };
        if !self.flags.contains_key(&package.name) {
            let flags = self.choose_flags(package, component)?;
            self.flags.insert(package.name.clone(), flags);
        }
        let fields = package.fields(component, &self.flags[&package.name])?;
        let wanted = package.dependencies(&fields)?;
        let index = self.node(Some(package), fields, &wanted)?;
        self.visited.insert(key, Some(index));
        Ok(index)
    }

    fn node(
        &mut self,
        package: Option<&Rc<Package>>,
        fields: Fields,
        wanted: &[Dependency],
    ) -> std::result::Result<usize, Stop> {
        let asker = package.map_or("the command line".into(), |package| package.label());
        let (mut dependencies, mut own_packages) = (Vec::new(), Vec::new());
        for wanted in wanted {
            let choice = match package.filter(|package| package.name == wanted.package) {
                Some(package) => Choice::Source(package.clone()),
                None => self.choose(wanted, &asker)?,
            };
            match choice {
                Choice::Own(_) => own_packages.push(wanted.package.clone()),
                Choice::Absent => {}
                Choice::Source(other) => {
                    for name in &wanted.libraries {
                        let missing = || {
                            Error::Rejected(format!(
                                "error: {asker} needs the library {name}, which {} does not have",
                                other.label()
                            ))
                        };
                        dependencies.push(self.component(&other, other.library(name).ok_or_else(missing)?)?);
                    }
                }
            }
        }
        dependencies.sort_unstable();
        dependencies.dedup();
        self.nodes.push(Node { package: package.cloned(), fields, dependencies, own_packages });
        Ok(self.nodes.len() - 1)
    }
}
