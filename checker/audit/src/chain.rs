//! The verdict: source to first program, first program to last, last program to executable.
//!
//! The sender controls the executable, the certificate and the source. Of the first two, only the
//! derivations and the choice between the two targets steer the rebuild. The executable's note is
//! read to explain a failure early; acceptance rests on comparing every byte.

use crate::executable::{explain_difference, target_of};
use crate::{Capabilities, Capability, hex, printable, read_at_most, read_certificate};
use purec_certs::{Certificate, Digest, Source, decode, digest};
use purec_codegen::{Emit, Note, Target};
use purec_packages::{Plan, Settings, Sort, Used, Workspace, is_package};
use purecheck::Validated;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Far above anything that a certificate within its own limit gives.
const MAX_EXECUTABLE_BYTES: usize = 1 << 30;

/// Everything here comes from the auditor's own command line.
pub struct Request {
    pub executable: PathBuf,
    pub certificate: PathBuf,
    pub source: PathBuf,
    pub reading: purec_front::Options,
    pub link: Vec<PathBuf>,
    pub trust_linked: bool,
}

/// The links of the chain, in the order in which they are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Link {
    Certificate,
    Source,
    Optimisations,
    Note,
    Toolchain,
    Linked,
    Executable,
}

#[derive(Debug)]
pub struct Break {
    pub link: Link,
    pub cause: String,
}

/// What an audit found, as far as it got.
#[derive(Default)]
pub struct Audit {
    pub broken: Option<Break>,
    pub executable_digest: Digest,
    pub certificate_digest: Option<Digest>,
    pub certificate: Option<Certificate>,
    /// As the auditor's own front end read them.
    pub sources: Vec<Source>,
    pub packages: Vec<Used>,
    pub target: Option<Target>,
    /// What the executable says built it.
    pub toolchain: Option<String>,
    /// Linked files that were taken on trust.
    pub unchecked: Vec<(PathBuf, Digest)>,
    /// Known only if the whole chain holds.
    pub capabilities: Option<Capabilities>,
    /// What the auditor does not allow.
    pub forbidden: Vec<Capability>,
}

impl Audit {
    pub fn is_accepted(&self) -> bool {
        self.broken.is_none() && self.denied().is_empty()
    }

    /// The forbidden capabilities that the executable has.
    pub fn denied(&self) -> Vec<Capability> {
        let present = self.capabilities.iter().flat_map(|found| found.present.iter().copied());
        present.filter(|capability| self.forbidden.contains(capability)).collect()
    }
}

enum Stop {
    Broken(Break),
    /// The audit itself could not be carried out.
    Unable(String),
}

fn broken(link: Link, cause: impl ToString) -> Stop {
    Stop::Broken(Break { link, cause: cause.to_string() })
}

fn require(holds: bool, link: Link, cause: impl FnOnce() -> String) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(broken(link, cause())) }
}

fn unreadable(path: &Path, cause: io::Error) -> Stop {
    Stop::Unable(format!("cannot read {}: {cause}", path.display()))
}

fn unable(cause: impl ToString) -> Stop {
    Stop::Unable(cause.to_string())
}

/// The error says why there is no verdict.
pub fn audit(request: &Request) -> Result<Audit, String> {
    audit_with(request, &Settings::default(), None)
}

/// As [`audit`], for a source that needs settings or is a package. `only` names one of a package's programs.
pub fn audit_with(request: &Request, settings: &Settings, only: Option<&str>) -> Result<Audit, String> {
    let mut audit = Audit::default();
    match follow_chain(request, settings, only, &mut audit) {
        Ok(()) => Ok(audit),
        Err(Stop::Broken(broken)) => Ok(Audit { broken: Some(broken), ..audit }),
        Err(Stop::Unable(cause)) => Err(cause),
    }
}

impl From<purec_packages::Error> for Stop {
    fn from(error: purec_packages::Error) -> Self {
        match error {
            purec_packages::Error::Rejected(text) => {
                broken(Link::Source, format!("the source does not compile: {text}"))
            }
            purec_packages::Error::Environment(text) => Stop::Unable(text),
        }
    }
}

/// The plan is good for as long as the workspace is kept.
fn plan(request: &Request, settings: &Settings, only: Option<&str>) -> Result<(Plan, Workspace), Stop> {
    if !is_package(&request.source) {
        let workspace = Workspace::empty(settings);
        return Ok((workspace.plan_loose(&request.source, &request.reading)?, workspace));
    }
    let workspace = Workspace::open(&request.source, settings)?;
    let (executables, tests) = (workspace.programs(Sort::Executable)?, workspace.programs(Sort::Test)?);
    let name = only.map(Into::into).or(request.executable.file_name().map(|name| name.to_string_lossy()));
    let named = executables.iter().chain(&tests).find(|program| Some(&*program.name) == name.as_deref());
    let program = named.or(executables.first().filter(|_| executables.len() == 1 && only.is_none()));
    let unknown = || {
        unable(format!(
            "{} has no program {}: name one with --only",
            request.source.display(),
            name.unwrap_or_default()
        ))
    };
    Ok((workspace.plan(program.ok_or_else(unknown)?)?, workspace))
}

fn follow_chain(
    request: &Request,
    settings: &Settings,
    only: Option<&str>,
    audit: &mut Audit,
) -> Result<(), Stop> {
    let executable = read_at_most(&request.executable, MAX_EXECUTABLE_BYTES)
        .map_err(|cause| unreadable(&request.executable, cause))?;
    audit.executable_digest = digest(&executable);

    let encoded = read_certificate(&request.certificate).map_err(|cause| match cause.kind() {
        ErrorKind::NotFound => {
            broken(Link::Certificate, format!("the certificate {} is missing", request.certificate.display()))
        }
        _ => unreadable(&request.certificate, cause),
    })?;
    let certificate_digest = *audit.certificate_digest.insert(digest(&encoded));
    let certificate =
        audit.certificate.insert(decode(&encoded).map_err(|cause| broken(Link::Certificate, cause))?);
    // Otherwise a forger could choose the weaker rules.
    require(certificate.format() == purec_certs::FORMAT_VERSION, Link::Certificate, || {
        format!("it rests on the older rules of format {}: build the program again", certificate.format())
    })?;
    let note = Note::read(&executable);

    let (mut plan, _workspace) = plan(request, settings, only)?;
    let (compiled, promises) =
        purec_front::compile_project(&plan.project).map_err(|errors| match errors.first {
            purec_front::Error::Io { .. } => unable(errors),
            error => broken(Link::Source, format!("the source does not compile: {error}")),
        })?;
    audit.packages = plan.used(&compiled.sources)?;
    audit.sources = compiled.sources;
    let difference = changed_source(&audit.sources, &certificate.sources).or_else(|| {
        (compiled.program != certificate.program)
            .then(|| "the certificate's first program is not the source's".into())
    });
    if let Some(difference) = difference {
        return Err(broken(
            Link::Source,
            difference + &likely_reason(note.as_ref(), &certificate_digest, &executable),
        ));
    }

    let validated = purecheck::validate(certificate).map_err(|cause| broken(Link::Optimisations, cause))?;

    let (Some(note), Some(target)) = (note, target_of(&executable)) else {
        return Err(broken(
            Link::Note,
            "the file is not an x86-64 or ARM64 executable with a note from purec",
        ));
    };
    audit.target = Some(target);
    let theirs = audit.toolchain.insert(printable(&note.toolchain));
    require(note.certificate_digest == certificate_digest, Link::Note, || {
        format!(
            "the executable was built from another certificate, whose SHA-256 is {}",
            hex(&note.certificate_digest)
        )
    })?;
    let ours = purec_codegen::toolchain(target).map_err(unable)?;
    require(*theirs == ours, Link::Toolchain, || {
        format!("built by another toolchain: {theirs}; this is {ours}")
    })?;

    let link = [request.link.clone(), plan.linked(validated.program(), &target.c_compiler())?].concat();
    for path in &link {
        // The object of a package's C file is in a folder of this run.
        let shown = if request.link.contains(path) {
            path.as_path()
        } else {
            Path::new(path.file_name().unwrap_or_default())
        };
        require(request.trust_linked, Link::Linked, || {
            format!(
                "{} is linked in, and can replace any function: read it, then pass --trust-linked",
                shown.display()
            )
        })?;
        let contents = std::fs::read(path).map_err(|cause| unreadable(path, cause))?;
        audit.unchecked.push((shown.into(), digest(&contents)));
    }
    compare_with_rebuild(
        &executable,
        &validated,
        &purec_codegen::Options { target, link, certificate_digest, check_allocation: true },
    )?;
    audit.capabilities = Some(Capabilities::of(validated.program(), promises, !audit.unchecked.is_empty()));
    Ok(())
}

/// Names count for nothing, so that a source may be renamed.
fn changed_source(ours: &[Source], theirs: &[Source]) -> Option<String> {
    match ours.iter().zip(theirs).find(|(ours, theirs)| ours.digest != theirs.digest) {
        Some((ours, theirs)) => Some(format!(
            "{} is not the source that was certified, which was {} with SHA-256 {}",
            printable(&ours.name),
            printable(&theirs.name),
            hex(&theirs.digest)
        )),
        None if ours.len() != theirs.len() => {
            Some("the certificate lists other source files than the program reads".into())
        }
        None => None,
    }
}

fn likely_reason(note: Option<&Note>, certificate_digest: &Digest, executable: &[u8]) -> String {
    let ours = target_of(executable).and_then(|target| purec_codegen::toolchain(target).ok());
    match note {
        Some(note) if note.certificate_digest != *certificate_digest => {
            "; the executable names another certificate, so this is probably another program's".into()
        }
        Some(note) if ours.is_some_and(|ours| ours != note.toolchain) => {
            format!("; it was built by another toolchain: {}", printable(&note.toolchain))
        }
        _ => String::new(),
    }
}

fn compare_with_rebuild(
    executable: &[u8],
    validated: &Validated,
    options: &purec_codegen::Options,
) -> Result<(), Stop> {
    let rebuilt = purec_codegen::build(validated, options).map_err(|error| match error {
        purec_codegen::Error::MissingChannel { .. } => broken(
            Link::Linked,
            format!("{error}; an audit needs the same files, with --link and --trust-linked"),
        ),
        _ => unable(error),
    })?;
    if rebuilt == executable {
        return Ok(());
    }
    let object = purec_codegen::emit(validated, options, Emit::Object).map_err(unable)?;
    let (link, cause) = explain_difference(executable, &rebuilt, &object);
    Err(broken(link, cause))
}
