//! The `pureaudit` command.

#![forbid(unsafe_code)]

mod arguments;

use arguments::Arguments;
use clap::{Parser, ValueEnum};
use pureaudit::{Audit, Capability, Request, audit_with, html, report};
use std::fs::Permissions;
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = Arguments::parse_from(purec_packages::Settings::in_own_spelling(std::env::args_os()));
    match run(&arguments) {
        Ok(accepted) => ExitCode::from(u8::from(!accepted)),
        Err(cause) => {
            if arguments.json {
                let _ = writeln!(io::stdout(), "{}", report::json_of_error(&arguments.executable, &cause));
            }
            let _ = writeln!(io::stderr(), "pureaudit: {cause}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: &Arguments) -> Result<bool, String> {
    if arguments.trust_linked
        && arguments.link.is_empty()
        && arguments.settings.packages.is_empty()
        && !purec_packages::is_package(&arguments.source)
    {
        return Err("--trust-linked needs --link, or a package".into());
    }
    let dialect = arguments.lang.as_deref().map(str::parse).transpose()?;
    let request = Request {
        executable: arguments.executable.clone(),
        certificate: arguments
            .cert
            .clone()
            .unwrap_or_else(|| arguments.executable.with_added_extension("pcert")),
        source: arguments.source.clone(),
        reading: purec_front::Options { dialect, search: arguments.search.clone() },
        link: arguments.link.clone(),
        trust_linked: arguments.trust_linked,
    };
    let forbidden =
        arguments.deny.iter().map(|name| Capability::from_str(name, false)).collect::<Result<_, _>>()?;
    let audit = Audit { forbidden, ..audit_with(&request, &arguments.settings, arguments.only.as_deref())? };
    if let Some(path) = &arguments.html {
        write_page(path, &request, &html::page(&request, &audit))
            .map_err(|cause| format!("cannot write {}: {cause}", path.display()))?;
    }
    let text = if arguments.json {
        report::json(&request, &audit).to_string()
    } else {
        report::text(&request, &audit)
    };
    writeln!(io::stdout(), "{text}").map_err(|cause| format!("cannot write to standard output: {cause}"))?;
    Ok(audit.is_accepted())
}

/// Writes all of the page or none of it, and never over something under audit.
fn write_page(path: &Path, request: &Request, page: &str) -> io::Result<()> {
    let destination = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let mut inputs =
        [&request.executable, &request.certificate, &request.source].into_iter().chain(&request.link);
    if inputs.any(|input| input.canonicalize().is_ok_and(|input| input == destination)) {
        return Err(io::Error::other("it is one of the files under audit"));
    }
    if path.exists() && !path.is_file() {
        return std::fs::write(path, page);
    }
    let folder = destination.parent().unwrap_or(&destination);
    let mut file = tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(folder)?;
    file.write_all(page.as_bytes())?;
    file.persist(&destination).map(drop).map_err(|failed| failed.error)
}
