//! `purec build`, `purec test`, and `purec check` on a package.

use crate::arguments::{Building, Installing, Reading, Selection};
use crate::failure::{Failure, remark};
use crate::input::{Input, chosen};
use crate::output::{Outputs, suffixed};
use crate::pipeline::{Build, target_named};
use crate::running::Ready;
use purec_packages::{Sort, Workspace};
use std::fs;
use std::path::{Path, PathBuf};

pub fn build(
    selection: &Selection,
    installing: &Installing,
    reading: &Reading,
    building: &Building,
) -> Result<(), Failure> {
    let workspace = Workspace::open(&selection.package, &reading.settings)?;
    let mut programs = workspace.programs(Sort::Executable)?;
    if installing.tests || !selection.only.is_empty() {
        programs.extend(workspace.programs(Sort::Test)?);
    }
    if let Some(name) =
        selection.only.iter().find(|name| programs.iter().all(|program| program.name != **name))
    {
        return Err(Failure::Environment(format!(
            "{} has no executable or test suite {name}",
            selection.package.display()
        )));
    }
    programs.retain(|program| selection.only.is_empty() || selection.only.contains(&program.name));
    if let Some((_, twice)) = programs
        .iter()
        .enumerate()
        .find(|(index, it)| programs[..*index].iter().any(|other| other.name == it.name))
    {
        return Err(Failure::Environment(format!(
            "two programs are called {}: build each package by itself",
            twice.name
        )));
    }
    if programs.is_empty() {
        return check_all(&workspace, &[Sort::Library])
            .map(|()| remark("There is no executable to write. The libraries have been checked."));
    }
    let beside = if selection.package.is_dir() {
        &selection.package
    } else {
        selection.package.parent().unwrap_or(Path::new(""))
    };
    let folder = installing.folder.clone().unwrap_or_else(|| beside.join("dist-purec"));
    for (program, number) in programs.iter().zip(1..) {
        remark(format!("[{number} of {}] {}", programs.len(), program.name));
        let mut input = Input::component(&workspace, program)?;
        let mut build = Build::new(&input, building, false)?;
        let executable = build.generate(&mut input, target_named(installing.target.as_deref()), None)?;
        let mut outputs = Outputs::sparing(build.inputs.iter().map(PathBuf::as_path));
        let data = input.plan.data_files(&build.sources)?;
        let create = |folder: &Path| {
            fs::create_dir_all(folder).map_err(|cause| Failure::cannot("create", folder, cause))
        };
        create(&folder)?;
        for (inner, source) in data {
            let path = folder.join(inner);
            create(path.parent().unwrap_or(&folder))?;
            outputs.stage_copy(
                &path,
                &fs::read(&source).map_err(|cause| Failure::cannot("read", &source, cause))?,
            )?;
        }
        let path = folder.join(&program.name);
        if installing.certify {
            outputs.stage(Some(&suffixed(&path, ".pcert")), build.certificate_file()?, false)?;
        }
        outputs.stage(Some(&path), &executable, true)?;
        outputs.commit()?;
        build.report_statistics();
        remark(format!("  wrote {}", path.display()));
    }
    Ok(())
}

pub fn check(package: &Path, reading: &Reading) -> Result<(), Failure> {
    check_all(&Workspace::open(package, &reading.settings)?, &[Sort::Library, Sort::Executable])
}

fn check_all(workspace: &Workspace, sorts: &[Sort]) -> Result<(), Failure> {
    for &sort in sorts {
        for program in workspace.programs(sort)? {
            Input::component(workspace, &program)?.read()?;
        }
    }
    Ok(())
}

/// Each suite runs in its package's folder. One that cannot be built does not stop the others.
pub fn test(
    selection: &Selection,
    arguments: &[std::ffi::OsString],
    reading: &Reading,
    building: &Building,
) -> Result<(), Failure> {
    let workspace = Workspace::open(&selection.package, &reading.settings)?;
    let suites = chosen(&workspace, Sort::Test, &selection.only)?;
    let mut failed = Vec::new();
    for (suite, number) in suites.iter().zip(1..) {
        remark(format!("[{number} of {}] {}", suites.len(), suite.name));
        let ran = Input::component(&workspace, suite).and_then(|mut input| {
            let mut ready = Ready::new(&mut input, building)?;
            let status =
                ready.command.args(arguments).current_dir(Path::new(".").join(suite.folder())).status();
            status.map_err(|cause| Failure::cannot("run", Path::new(&suite.name), cause))
        });
        let verdict = match ran {
            Ok(status) if status.success() => "passed".into(),
            Ok(status) => format!("failed, with {status}"),
            Err(Failure::Rejected(text)) => format!("was not built:\n{text}"),
            Err(other) => return Err(other),
        };
        failed.extend((verdict != "passed").then_some(&*suite.name));
        remark(format!("  {} {verdict}", suite.name));
    }
    let summary = format!("{} of {} test suites passed.", suites.len() - failed.len(), suites.len());
    if failed.is_empty() {
        remark(summary);
        return Ok(());
    }
    Err(Failure::Rejected(format!("{summary} These did not: {}", failed.join(", "))))
}
