//! `purec cert`: certificates as text for people, and as JSON for other tools.

use crate::failure::Failure;
use crate::output::{Outputs, print};
use pureaudit::history::{History, Stage, definitions, describe_step};
use pureaudit::{hex, printable, read_certificate};
use purec_certs::{Certificate, PassName};
use purec_notation::Printer;
use serde::{Deserialize, Serialize};
use std::path::Path;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    format: u32,
    certificate: Certificate,
}

fn rejected(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::Rejected(format!("purec: {}: {}", path.display(), printable(&cause.to_string())))
}

fn load(path: &Path) -> Result<Certificate, Failure> {
    let bytes = read_certificate(path).map_err(|cause| Failure::cannot("read", path, cause))?;
    purec_certs::decode(&bytes).map_err(|cause| rejected(path, cause))
}

fn save(input: &Path, output: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    let mut outputs = Outputs::sparing([input]);
    outputs.stage(output, bytes, false)?;
    outputs.commit()
}

pub fn to_json(path: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let certificate = load(path)?;
    let document = Document { format: certificate.format(), certificate };
    let json = serde_json::to_string(&document).map_err(|cause| rejected(path, cause))?;
    save(path, output, (json + "\n").as_bytes())
}

pub fn from_json(path: &Path, output: Option<&Path>) -> Result<(), Failure> {
    let json = std::fs::read(path).map_err(|cause| Failure::cannot("read", path, cause))?;
    let document: Document = serde_json::from_slice(&json).map_err(|cause| rejected(path, cause))?;
    let format = document.certificate.format();
    if document.format != format {
        return Err(rejected(
            path,
            format!("format {} is not {format}, whose built-in types the program has", document.format),
        ));
    }
    save(path, output, &purec_certs::encode(&document.certificate))
}

pub fn show(path: &Path, only_pass: Option<PassName>, function: Option<&str>) -> Result<(), Failure> {
    let certificate = load(path)?;
    let history = History::replay(&certificate);
    let defines = |name| history.stages.iter().any(|stage| definitions(&stage.program).contains_key(name));
    if let Some(name) = function.filter(|name| !defines(*name)) {
        return Err(Failure::Environment(format!(
            "no program in {} has a top-level `{name}`",
            path.display()
        )));
    }
    if let Some(pass) = only_pass.filter(|name| certificate.passes.iter().all(|pass| pass.name != *name)) {
        return Err(Failure::Environment(format!("{} has no `{}` pass", path.display(), pass.as_str())));
    }
    for source in &certificate.sources {
        print(format!("; source {}, SHA-256 {}\n", printable(&source.name), hex(&source.digest)).as_bytes())?;
    }
    let mut last_shown = None;
    let mut show_program = |index: usize| match history.stages.get(index) {
        Some(stage) if last_shown.replace(index) != Some(index) => {
            print(program_text(stage, index, function).as_bytes())
        }
        _ => Ok(()),
    };
    if only_pass.is_none() {
        show_program(0)?;
    }
    for (index, pass) in certificate.passes.iter().enumerate().take(history.stages.len()) {
        if only_pass.is_some_and(|name| name != pass.name) {
            continue;
        }
        show_program(index)?;
        let mut text = format!("\n; pass {index}: {}, {} steps\n", pass.name.as_str(), pass.steps.len());
        let owners = history.owners_of_steps(index);
        for ((number, step), owner) in pass.steps.iter().enumerate().zip(owners) {
            if function.is_none()
                || step.at == history.stages[index].program.root
                || owner.as_deref() == function
            {
                let place = owner.map(|name| format!(" in {}", printable(&name))).unwrap_or_default();
                text += &format!(";   {number}: {}{place}\n", describe_step(step));
            }
        }
        print(text.as_bytes())?;
        show_program(index + 1)?;
    }
    let Some(rejection) = &history.rejection else { return Ok(()) };
    if let Some(context) = history.rejected_step() {
        print(
            format!("\n; the rejected step, {}, in its context\n{}\n", context.step, context.definition)
                .as_bytes(),
        )?;
    }
    Err(rejected(path, rejection))
}

fn program_text(stage: &Stage, index: usize, function: Option<&str>) -> String {
    let when = if index == 0 { "the first program".into() } else { format!("after pass {}", index - 1) };
    let heading = format!("\n; {when}: {:?}, {} nodes\n", stage.language, stage.program.nodes.len());
    let printer = Printer::new(&stage.program).numbered();
    let Some(name) = function else { return heading + &printer.program() };
    match definitions(&stage.program).get(name) {
        Some(terms) => terms.iter().fold(heading, |text, term| text + &printer.term(*term) + "\n"),
        None => heading + "; not defined at the top level\n",
    }
}
