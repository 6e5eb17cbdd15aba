//! The `purecheck` command: finds certificates, gives each to the kernel, and reports.

#![forbid(unsafe_code)]

mod arguments;

use clap::Parser;
use purec_certs::{Certificate, FORMAT_VERSION, MAX_FILE_BYTES, Pass, decode, digest};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};

const SCOPE: &str = "the optimisations only, not the source or the executable";
const OLDER_RULES: &str =
    "but it rests on the older rules of format 1, which no audit accepts: build it again";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Valid = 0,
    Rejected = 1,
    Unreadable = 2,
}

fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    let mut found = Vec::new();
    for path in arguments.paths {
        let before = found.len();
        find(path.clone(), &mut found);
        if found.len() == before {
            found.push((path, Some(io::Error::other("this folder holds no certificate (*.pcert)"))));
        }
    }
    let (total, done) = (found.len(), AtomicUsize::new(0));
    let check_with_progress = |(path, error): (PathBuf, Option<io::Error>)| {
        let report =
            check(&path, error.map_or_else(|| read(&path), Err), arguments.min_format, arguments.json);
        show_progress(&format!("checked {} of {total}", done.fetch_add(1, Ordering::Relaxed) + 1));
        report
    };
    let (verdicts, mut lines): (Vec<_>, Vec<_>) = found.into_par_iter().map(check_with_progress).unzip();
    show_progress("");
    if !arguments.json {
        let valid = verdicts.iter().filter(|verdict| **verdict == Verdict::Valid).count();
        lines.push(format!("{valid} of {total} valid. Checked {SCOPE}: pureaudit checks those."));
    }
    if let Err(error) = writeln!(io::stdout(), "{}", lines.join("\n")) {
        let _ = writeln!(io::stderr(), "purecheck: cannot write the report: {error}");
        return ExitCode::from(Verdict::Unreadable as u8);
    }
    let worst = [Verdict::Rejected, Verdict::Unreadable].into_iter().find(|bad| verdicts.contains(bad));
    ExitCode::from(worst.unwrap_or(Verdict::Valid) as u8)
}

fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}

/// Adds a file, or the certificates under a folder. Links to folders are not followed, as they may loop.
fn find(path: PathBuf, found: &mut Vec<(PathBuf, Option<io::Error>)>) {
    if !path.is_dir() {
        return found.push((path, None));
    }
    let list = || path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>();
    let mut entries = list().map_err(|error| found.push((path, Some(error)))).unwrap_or_default();
    entries.sort();
    for entry in entries {
        if entry.is_dir() && !entry.is_symlink() {
            find(entry, found);
        } else if entry.extension().is_some_and(|extension| extension == "pcert") {
            // Opening a named pipe would wait for ever.
            let error = (!entry.is_file()).then(|| io::Error::other("not a regular file"));
            found.push((entry, error));
        }
    }
}

/// Reads just enough of an oversized file for the decoder to refuse it.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn check(path: &Path, bytes: io::Result<Vec<u8>>, min_format: u32, json: bool) -> (Verdict, String) {
    let decoded = bytes.as_deref().map(decode);
    let (verdict, error) = match &decoded {
        Err(error) => (Verdict::Unreadable, Some(format!("cannot read: {error}"))),
        Ok(Err(error)) => (Verdict::Rejected, Some(error.to_string())),
        Ok(Ok(certificate)) if certificate.format() < min_format => {
            let format = certificate.format();
            (Verdict::Rejected, Some(format!("it is of format {format}, and --min-format is {min_format}")))
        }
        Ok(Ok(certificate)) => match purecheck::validate(certificate) {
            Ok(_) => (Verdict::Valid, None),
            Err(rejection) => (Verdict::Rejected, Some(rejection.to_string())),
        },
    };
    let passes = if let Ok(Ok(Certificate { passes, .. })) = &decoded { &passes[..] } else { &[] };
    let format = if let Ok(Ok(certificate)) = &decoded { Some(certificate.format()) } else { None };
    let (path, is_older) = (path.to_string_lossy(), format.is_some_and(|format| format < FORMAT_VERSION));
    if json {
        let hex = |bytes| quote(&digest(bytes).map(|byte| format!("{byte:02x}")).concat());
        let fields = [
            ("path", quote(&path)),
            ("valid", error.is_none().to_string()),
            ("format", format.map_or("null".into(), |format| format.to_string())),
            ("older_rules", is_older.to_string()),
            ("checked", quote(SCOPE)),
            ("digest", bytes.as_deref().map_or("null".into(), hex)),
            ("passes", format!("[{}]", passes.iter().map(summarise).collect::<Vec<_>>().join(","))),
            ("error", error.as_deref().map_or("null".into(), quote)),
        ];
        return (verdict, object(fields));
    }
    let steps: usize = passes.iter().map(|pass| pass.steps.len()).sum();
    let line = match error {
        None if is_older => format!("{path}: valid ({} passes, {steps} steps), {OLDER_RULES}", passes.len()),
        None => format!("{path}: valid ({} passes, {steps} steps)", passes.len()),
        Some(error) if verdict == Verdict::Rejected => format!("{path}: REJECTED: {error}"),
        Some(error) => format!("{path}: ERROR: {error}"),
    };
    // Names come from the sender, who must not be able to move the cursor or start a line.
    (verdict, line.replace(char::is_control, "\u{fffd}"))
}

fn summarise(pass: &Pass) -> String {
    let mut rules = BTreeMap::<_, usize>::new();
    pass.steps.iter().for_each(|step| *rules.entry(step.rule.name()).or_default() += 1);
    let rules = object(rules.into_iter().map(|(rule, count)| (rule, count.to_string())));
    object([("name", quote(pass.name.as_str())), ("steps", pass.steps.len().to_string()), ("rules", rules)])
}

fn object<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let fields: Vec<_> = fields.into_iter().map(|(key, value)| format!("{}:{value}", quote(key))).collect();
    format!("{{{}}}", fields.join(","))
}

fn quote(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04x}", c as u32),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
