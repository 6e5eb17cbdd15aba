//! `purec cert`: certificates as text for people, and as JSON for other tools.

use crate::failure::Failure;
use crate::output::{Outputs, print};
use pureaudit::history::{Context, Stage, definitions, describe_step, each_stage, owners_of_steps};
use pureaudit::{hex, printable, read_certificate};
use purec_certs::{Certificate, Pass, PassName, Rule};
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
    if let Some(name) = function {
        let mut is_defined = false;
        each_stage(&certificate, &mut |_, _, program| {
            is_defined = is_defined || definitions(program).contains_key(name)
        });
        if !is_defined {
            return Err(Failure::Environment(format!(
                "no program in {} has a top-level `{name}`",
                path.display()
            )));
        }
    }
    if let Some(pass) = only_pass.filter(|name| certificate.passes.iter().all(|pass| pass.name != *name)) {
        return Err(Failure::Environment(format!("{} has no `{}` pass", path.display(), pass.as_str())));
    }
    for source in &certificate.sources {
        print(format!("; source {}, SHA-256 {}\n", printable(&source.name), hex(&source.digest)).as_bytes())?;
    }
    // Each program is printed as the kernel arrives at it, so that only one is held, however long the chain.
    let is_chosen = |index: usize| {
        certificate.passes.get(index).is_some_and(|pass| only_pass.is_none_or(|name| name == pass.name))
    };
    let (mut printed, mut last) = (Ok(()), None);
    let rejection = each_stage(&certificate, &mut |index, language, program| {
        let stage = last.insert(Stage { language, program: program.clone() });
        if printed.is_ok() && (only_pass.is_none() || is_chosen(index) || index > 0 && is_chosen(index - 1)) {
            let mut text = program_text(stage, index, function);
            if is_chosen(index) {
                text += &steps_text(stage, index, &certificate.passes[index], function);
            }
            printed = print(text.as_bytes());
        }
    });
    printed?;
    let Some(rejection) = rejection else { return Ok(()) };
    if let Some(context) = last.and_then(|before| Context::of(&certificate, &rejection, &before)) {
        print(
            format!("\n; the rejected step, {}, in its context\n{}\n", context.step, context.definition)
                .as_bytes(),
        )?;
    }
    Err(rejected(path, rejection))
}

/// The steps of a pass. Those of a nested derivation are indented.
fn steps_text(before: &Stage, index: usize, pass: &Pass, function: Option<&str>) -> String {
    const DEEPEST: usize = 16;
    let mut text = format!("\n; pass {index}: {}, {} steps\n", pass.name.as_str(), pass.steps.len());
    let mut last_nested = Vec::new();
    for ((number, step), owner) in pass.steps.iter().enumerate().zip(owners_of_steps(&before.program, pass)) {
        while last_nested.pop_if(|last| *last < number).is_some() {}
        if function.is_none() || step.at == before.program.root || owner.as_deref() == function {
            let place = owner.map(|name| format!(" in {}", printable(&name))).unwrap_or_default();
            let indent = "  ".repeat(last_nested.len().min(DEEPEST));
            text += &format!(";   {number}: {indent}{}{place}\n", describe_step(step));
        }
        if let Rule::Induction { length } = step.rule {
            last_nested.push(number + length as usize);
        }
    }
    text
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
