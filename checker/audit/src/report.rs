//! An audit as text and as JSON.

use crate::history::rule_counts;
use crate::{Audit, Link, Request, hex, printable};
use purec_codegen::Target;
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

impl Audit {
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
    let executable = printable(&request.executable.to_string_lossy());
    lines.push(match &audit.broken {
        Some(broken) => {
            // Indented, so that no line of it can pass for a verdict.
            let cause: Vec<_> = broken.cause.lines().map(printable).collect();
            format!("REJECTED {executable}: {}: {}", broken.link.name(), cause.join("\n    "))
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
    json!({
        "path": request.executable.to_string_lossy(),
        "valid": audit.is_accepted(),
        "broken_link": audit.broken.as_ref().map(|broken| broken.link.name()),
        "error": audit.broken.as_ref().map(|broken| &broken.cause),
        "digest": hex(&audit.executable_digest),
        "certificate_digest": audit.certificate_digest.as_ref().map(hex),
        "sources": sources.collect::<Value>(),
        "unchecked": unchecked.collect::<Value>(),
        "target": audit.target_name(),
        "toolchain": audit.toolchain,
        "passes": passes.collect::<Value>(),
    })
}

/// For an audit that reached no verdict.
pub fn json_of_error(executable: &Path, cause: &str) -> Value {
    json!({"path": executable.to_string_lossy(), "valid": false, "broken_link": null, "error": cause})
}
