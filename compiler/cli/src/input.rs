//! What a command is to compile: a loose file, or a component of a package.

use crate::arguments::Reading;
use crate::failure::{Failure, remark};
use purec_front::Compiled;
use purec_packages::{Plan, Program, Sort, Workspace, is_package};
use std::ffi::OsString;
use std::path::Path;

pub struct Input {
    pub name: OsString,
    pub plan: Plan,
    /// Holds the packages that have been unpacked.
    workspace: Option<Workspace>,
}

impl Input {
    /// A package must have one executable, or `wanted` must name one.
    pub fn of(path: &Path, reading: &Reading, wanted: Option<&str>) -> Result<Input, Failure> {
        if !is_package(path) {
            return Input::loose(path, reading);
        }
        let workspace = Workspace::open(path, &reading.settings)?;
        let programs = chosen(&workspace, Sort::Executable, &Vec::from_iter(wanted.map(String::from)))?;
        let [program] = &programs[..] else {
            let choice = if programs.is_empty() {
                "no executable".into()
            } else {
                format!("the executables {}: choose one with --only", names(&programs))
            };
            return Err(Failure::Environment(format!("{} has {choice}", path.display())));
        };
        let input = Input::component(&workspace, program)?;
        Ok(Input { workspace: Some(workspace), ..input })
    }

    pub fn loose(file: &Path, reading: &Reading) -> Result<Input, Failure> {
        let dialect = reading.lang.as_deref().map(str::parse).transpose().map_err(Failure::Environment)?;
        let workspace = Workspace::empty(&reading.settings);
        let plan =
            workspace.plan_loose(file, &purec_front::Options { dialect, search: reading.search.clone() })?;
        Ok(Input { name: file.file_stem().unwrap_or_default().into(), plan, workspace: Some(workspace) })
    }

    pub fn component(workspace: &Workspace, program: &Program) -> Result<Input, Failure> {
        Ok(Input { name: program.name.clone().into(), plan: workspace.plan(program)?, workspace: None })
    }

    /// Whether a path is among the files that go when this does.
    pub fn is_unpacked(&self, path: &Path) -> bool {
        self.workspace.as_ref().is_some_and(|workspace| workspace.has_unpacked(path))
    }

    /// Runs the front end.
    pub fn read(&self) -> Result<Compiled, Failure> {
        let (compiled, _) =
            purec_front::compile_project(&self.plan.project).map_err(|errors| {
                match errors.first.is_io() {
                    true => Failure::Environment(errors.to_string()),
                    false => Failure::Rejected(errors.to_string()),
                }
            })?;
        compiled.warnings.iter().for_each(remark);
        Ok(compiled)
    }
}

fn names(programs: &[Program]) -> String {
    Vec::from_iter(programs.iter().map(|program| &*program.name)).join(", ")
}

/// The components of a sort: those that are named, or else all.
pub fn chosen(workspace: &Workspace, sort: Sort, wanted: &[String]) -> Result<Vec<Program>, Failure> {
    let mut programs = workspace.programs(sort)?;
    if let Some(name) = wanted.iter().find(|name| programs.iter().all(|program| program.name != **name)) {
        return Err(Failure::Environment(format!("there is no {name} among: {}", names(&programs))));
    }
    programs.retain(|program| wanted.is_empty() || wanted.contains(&program.name));
    Ok(programs)
}
