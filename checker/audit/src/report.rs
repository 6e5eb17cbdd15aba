//! An audit as text and as JSON.

use crate::history::rule_counts;
use crate::{Audit, Capabilities, Capability, Link, Request, hex, printable};
use clap::ValueEnum;
use purec_codegen::Target;
use purec_front::Promise;
use serde_json::{Value, json};
use std::cmp::Ordering;
use std::path::Path;

pub const TRUSTED: &str = "purec's front end, kernel, code generator and runtime; Cranelift with its optimiser; \
    GMP; and this machine's linker and C library";

impl Link {
    pub const ALL: [Link; 7] = [
        Self::Certificate,
        Self::Source,
        Self::Optimisations,
        Self::Note,
        Self::Toolchain,
        Self::Linked,
        Self::Executable,
    ];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn claim(self) -> &'static str {
        match self {
            Self::Certificate => "the certificate is present and decodes",
            Self::Source => "the source gives the certificate's first program",
            Self::Optimisations => "the kernel accepts every step",
            Self::Note => "the executable names this certificate",
            Self::Toolchain => "the executable names this toolchain",
            Self::Linked => "no code is linked in but what the auditor trusts",
            Self::Executable => "building again gives the same bytes",
        }
    }
}

pub const NO_CAPABILITY: &str = "It can use only its arguments and its standard streams.";

impl Capability {
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }
}

fn names(capabilities: impl IntoIterator<Item = Capability>) -> Vec<String> {
    capabilities.into_iter().map(Capability::name).collect()
}

impl Capabilities {
    fn describe(&self, capability: Capability) -> Vec<String> {
        let words = match capability {
            Capability::ReadFiles => "reads files and folders",
            Capability::WriteFiles => "creates, changes or removes files and folders",
            Capability::Environment => "reads or sets environment variables",
            Capability::Processes => "runs other programs",
            Capability::Clock => "reads the time",
            Capability::CFunctions if self.c_functions.is_empty() => "runs C code that it does not name",
            Capability::CFunctions => {
                &Vec::from_iter(self.c_functions.iter().map(|name| printable(name))).join(", ")
            }
            Capability::RawMemory => "reads or writes memory by its address",
            Capability::Unsafe => {
                let made =
                    self.promises.iter().map(|Promise { name, module, package }| match package.is_empty() {
                        true => format!("{name} in {module}"),
                        false => format!("{name} in {module}, of {package}"),
                    });
                return made.map(|line| printable(&line)).collect();
            }
        };
        vec![words.into()]
    }
}

impl Audit {
    /// The status, name and description of each capability, with a row for each promise.
    pub fn capability_rows(&self) -> Vec<(&'static str, String, String)> {
        let Some(found) = &self.capabilities else { return Vec::new() };
        let rows = found.present.iter().flat_map(|&capability| {
            let status = if self.forbidden.contains(&capability) { "denied" } else { "can" };
            found.describe(capability).into_iter().map(move |words| (status, capability.name(), words))
        });
        rows.collect()
    }

    /// Says so if a capability that is allowed could do the work of one that is not.
    pub fn loophole(&self) -> Option<String> {
        let present = self.capabilities.as_ref().filter(|_| !self.forbidden.is_empty())?.present.iter();
        let open = names(present.copied().filter(|it| it.is_unbounded() && !self.forbidden.contains(it)));
        (!open.is_empty())
            .then(|| format!("Through {}, it could still do what is denied.", open.join(" or ")))
    }

    /// Where and why the executable is rejected.
    pub fn rejection(&self) -> Option<(String, String)> {
        match (&self.broken, names(self.denied())) {
            (Some(broken), _) => Some((broken.link.name(), broken.cause.clone())),
            (None, denied) if denied.is_empty() => None,
            (None, denied) => {
                Some(("capabilities".into(), format!("it has what is denied: {}", denied.join(", "))))
            }
        }
    }

    pub fn status_of(&self, link: Link) -> &'static str {
        match self.broken.as_ref().map_or(Ordering::Less, |broken| link.cmp(&broken.link)) {
            Ordering::Less => "ok",
            Ordering::Equal => "failed",
            Ordering::Greater => "skipped",
        }
    }

    pub fn target_name(&self) -> Option<&'static str> {
        self.target.map(|target| if target == Target::Aarch64 { "aarch64" } else { "x86_64" })
    }

    /// The role, name and SHA-256 of each file.
    pub fn digests(&self, request: &Request) -> Vec<(&'static str, String, String)> {
        let name = |path: &Path| printable(&path.to_string_lossy());
        let mut files: Vec<_> =
            self.sources.iter().map(|file| ("source", printable(&file.name), hex(&file.digest))).collect();
        files.extend(self.packages.iter().map(|package| {
            let whose = if package.is_own { " (purec's own)" } else { "" };
            (
                "package",
                printable(&format!("{}-{}{whose}", package.name, package.version)),
                hex(&package.digest),
            )
        }));
        files.extend(
            self.certificate_digest.map(|digest| ("certificate", name(&request.certificate), hex(&digest))),
        );
        files.push(("executable", name(&request.executable), hex(&self.executable_digest)));
        files.extend(self.unchecked.iter().map(|(path, digest)| ("unchecked", name(path), hex(digest))));
        files
    }
}

pub fn text(request: &Request, audit: &Audit) -> String {
    let mut lines: Vec<_> = Link::ALL
        .map(|link| format!("{:<8} {:<14} {}", audit.status_of(link), link.name(), link.claim()))
        .into();
    lines.push(String::new());
    lines.extend(
        audit.digests(request).into_iter().map(|(role, name, digest)| format!("{role:<12} {digest}  {name}")),
    );
    lines.push(String::new());
    if let Some(found) = &audit.capabilities {
        let rows = audit.capability_rows().into_iter();
        lines.extend(rows.map(|(status, name, words)| format!("{status:<8} {name:<14} {words}")));
        lines.extend(found.present.is_empty().then(|| NO_CAPABILITY.into()));
        lines.extend(audit.loophole());
        lines.push(String::new());
    }
    let executable = printable(&request.executable.to_string_lossy());
    lines.push(match audit.rejection() {
        Some((link, cause)) => {
            // Indented, so that no line of it can pass for a verdict.
            let cause: Vec<_> = cause.lines().map(printable).collect();
            format!("REJECTED {executable}: {link}: {}", cause.join("\n    "))
        }
        None if audit.unchecked.is_empty() => format!("ACCEPTED {executable}. Trusted: {TRUSTED}."),
        None => format!("ACCEPTED {executable}. Trusted: the unchecked files above; {TRUSTED}."),
    });
    lines.join("\n")
}

pub fn json(request: &Request, audit: &Audit) -> Value {
    let passes = audit.certificate.iter().flat_map(|certificate| &certificate.passes);
    let passes = passes.map(
        |pass| json!({"name": pass.name.as_str(), "steps": pass.steps.len(), "rules": rule_counts(pass)}),
    );
    let sources =
        audit.sources.iter().map(|source| json!({"name": source.name, "digest": hex(&source.digest)}));
    let unchecked = audit
        .unchecked
        .iter()
        .map(|(path, digest)| json!({"path": path.to_string_lossy(), "digest": hex(digest)}));
    let found = audit.capabilities.as_ref();
    let promise = |promise: &Promise| json!({"name": promise.name, "module": promise.module, "package": Some(&promise.package).filter(|it| !it.is_empty())});
    let packages = audit.packages.iter().map(
        |it| json!({"name": it.name, "version": it.version, "digest": hex(&it.digest), "own": it.is_own}),
    );
    json!({
        "path": request.executable.to_string_lossy(),
        "valid": audit.is_accepted(),
        "broken_link": audit.rejection().map(|(link, _)| link),
        "error": audit.rejection().map(|(_, cause)| cause),
        "digest": hex(&audit.executable_digest),
        "certificate_digest": audit.certificate_digest.as_ref().map(hex),
        "sources": sources.collect::<Value>(),
        "packages": packages.collect::<Value>(),
        "unchecked": unchecked.collect::<Value>(),
        "target": audit.target_name(),
        "toolchain": audit.toolchain,
        "capabilities": found.map(|found| names(found.present.iter().copied())),
        "c_functions": found.map(|found| Vec::from_iter(&found.c_functions)),
        "promises": found.map(|found| found.promises.iter().map(promise).collect::<Value>()),
        "denied": names(audit.denied()),
        "passes": passes.collect::<Value>(),
    })
}

/// For an audit that reached no verdict.
pub fn json_of_error(executable: &Path, cause: &str) -> Value {
    json!({"path": executable.to_string_lossy(), "valid": false, "broken_link": null, "error": cause})
}
