//! Source to machine code: front end, optimiser, kernel, code generator.

use crate::arguments::Building;
use crate::failure::{Failure, remark};
use crate::input::Input;
use crate::statistics::Statistics;
use pureaudit::history::History;
use purec_certs::{Certificate, Language, MAX_FILE_BYTES, PassName, Source};
use purec_codegen::{Emit, Target};
use purec_front::Compiled;
use purecheck::{Rejection, Validated, Violation};
use std::path::PathBuf;

/// How much of a rejected step's context is printed, in lines.
const CONTEXT_LINES: usize = 40;

pub fn target_named(name: Option<&str>) -> Target {
    match name {
        Some("aarch64") => Target::Aarch64,
        Some(_) => Target::X86_64,
        None => Target::host(),
    }
}

/// A program that has been optimised and validated.
pub struct Build<'a> {
    pub validated: Validated,
    /// The sources and the linked files.
    pub inputs: Vec<PathBuf>,
    pub sources: Vec<Source>,
    /// The last Core program, if it was asked for.
    pub core_text: String,
    encoded_certificate: Vec<u8>,
    building: &'a Building,
    statistics: Statistics,
}

impl<'a> Build<'a> {
    pub fn new(input: &Input, building: &'a Building, keep_core: bool) -> Result<Self, Failure> {
        for linked in &building.link {
            linked.metadata().map_err(|cause| Failure::cannot("read", linked, cause))?;
        }
        let mut statistics = Statistics::start(!input.plan.project.units[0].package.is_empty());
        let Compiled { program, sources, paths, .. } = input.read()?;
        statistics.end_phase("front");

        statistics.announce(&format!(
            "optimising {} nodes from {} files",
            program.nodes.len(),
            sources.len()
        ));
        let mut certificate = Certificate { sources, program, passes: Vec::new() };
        let mut efforts = efforts(building).into_iter().peekable();
        let (validated, core, encoded_certificate) = loop {
            let reports =
                purec_optimiser::optimise(&certificate.program, &efforts.next().unwrap_or_default());
            statistics.record_passes(&certificate.program, &reports);
            certificate.passes = reports.into_iter().map(|report| report.pass).collect();
            statistics.end_phase("optimise");

            statistics.announce("checking the certificate");
            let mut core = keep_core.then(|| certificate.program.clone());
            let verdict = purecheck::validate_with(&certificate, &mut |_, language, program| {
                if keep_core && language == Language::Core {
                    core = Some(program.clone());
                }
            });
            statistics.end_phase("check");
            let encoded = purec_certs::encode(&certificate);
            let is_too_large = encoded.len() > MAX_FILE_BYTES || verdict.as_ref().is_err_and(is_past_limit);
            if !is_too_large || efforts.peek().is_none() {
                break (verdict.map_err(|rejection| invalid(&certificate, &rejection))?, core, encoded);
            }
            remark("purec: so much optimisation is past the checker's limits; trying again with less");
        };

        let core_text = core.as_ref().map(purec_notation::print).unwrap_or_default();
        let inputs = [&paths[..], &building.link].concat();
        Ok(Build {
            validated,
            inputs,
            sources: certificate.sources,
            core_text,
            encoded_certificate,
            building,
            statistics,
        })
    }

    /// The executable, or an earlier stage of it.
    pub fn generate(
        &mut self,
        input: &mut Input,
        target: Target,
        stage: Option<Emit>,
    ) -> Result<Vec<u8>, Failure> {
        self.statistics.announce("generating code");
        let mut link = self.building.link.clone();
        if stage.is_none() {
            link.extend(input.plan.linked(self.validated.program(), &target.c_compiler())?);
        }
        let options = purec_codegen::Options {
            target,
            link,
            certificate_digest: purec_certs::digest(&self.encoded_certificate),
            check_allocation: false,
        };
        let product = match stage {
            Some(stage) => purec_codegen::emit(&self.validated, &options, stage),
            None => purec_codegen::build(&self.validated, &options),
        };
        self.statistics.end_phase("generate");
        product.map_err(|error| match error {
            purec_codegen::Error::Limit(_) => Failure::Rejected(format!("purec: {error}")),
            _ => Failure::Environment(error.to_string()),
        })
    }

    pub fn certificate_file(&self) -> Result<&[u8], Failure> {
        if self.encoded_certificate.len() > MAX_FILE_BYTES {
            let cause = purec_certs::DecodeError::TooLarge;
            return Err(Failure::Rejected(format!("purec: {cause}, so no checker would read it")));
        }
        Ok(&self.encoded_certificate)
    }

    pub fn report_statistics(&self) {
        if self.building.stats {
            remark(self.statistics.table(self.encoded_certificate.len()));
        }
    }
}

fn optimiser_options(building: &Building) -> purec_optimiser::Options {
    let mut options = match building.level {
        Some(0) => purec_optimiser::Options::unoptimised(),
        _ => purec_optimiser::Options::default(),
    };
    options.disabled.extend(&building.no_pass);
    options.inline_depth = building.inline_depth.unwrap_or(options.inline_depth);
    options.inline_size = building.inline_size.unwrap_or(options.inline_size);
    options
}

/// What was asked for, and then less and less, for a program whose certificate would be too large to check.
fn efforts(building: &Building) -> Vec<purec_optimiser::Options> {
    let (asked, none) = (optimiser_options(building), purec_optimiser::Options::unoptimised());
    let mut modest = asked.clone();
    modest.disabled.extend([PassName::Inline, PassName::Simplify, PassName::Io]);
    if asked == none { vec![asked] } else { vec![asked, modest, none] }
}

fn is_past_limit(rejection: &Rejection) -> bool {
    matches!(rejection.violation, Violation::TooManyNodes | Violation::TooMuchWork)
}

fn invalid(certificate: &Certificate, rejection: &Rejection) -> Failure {
    if is_past_limit(rejection) {
        return Failure::Rejected(format!("purec: the program is too large to validate: {rejection}"));
    }
    let mut text = format!("validation failed: {rejection}\n");
    if let Some(context) = History::replay(certificate).rejected_step() {
        text += &format!("the step: {}\n{}\n", context.step, context.excerpt(CONTEXT_LINES));
    }
    text += "This is a fault in purec, not in your program. Nothing was written.";
    if let Some((_, pass)) =
        rejection.pass.filter(|(_, pass)| !matches!(pass, PassName::Lower | PassName::Closures))
    {
        text += &format!(" `--no-pass {}` may avoid it.", pass.as_str());
    }
    Failure::Invalid(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use purec_certs::{Pass, Rule, Step};

    #[test]
    fn a_rejected_step_names_its_pass_rule_and_function() {
        let parsed =
            purec_notation::parse("(let answer (lambda (u) @live (let x 42 x))) (ret answer)").unwrap();
        let steps = vec![Step { at: parsed.node("live"), rule: Rule::DeadLet }];
        let passes = vec![Pass { name: PassName::Groups, steps }];
        let certificate = Certificate { sources: Vec::new(), program: parsed.program, passes };
        let rejection = purecheck::validate(&certificate).unwrap_err();
        let Failure::Invalid(text) = invalid(&certificate, &rejection) else { panic!("the wrong failure") };
        for part in ["`groups`", "step 0", "`dead-let`", "`answer`", "@HERE", "--no-pass groups"] {
            assert!(text.contains(part), "{part} is missing from: {text}");
        }
        assert_eq!(Failure::Invalid(String::new()).report(), 3.into());
    }

    #[test]
    fn a_program_past_the_kernels_limit_is_not_a_fault_in_purec() {
        let mut program = purec_notation::parse("(lambda (u) u)").unwrap().program;
        program.binders.resize(purecheck::MAX_NODES + 1, program.binders[0].clone());
        let certificate = Certificate { sources: Vec::new(), program, passes: Vec::new() };
        let rejection = purecheck::validate(&certificate).unwrap_err();
        let Failure::Rejected(text) = invalid(&certificate, &rejection) else { panic!("the wrong failure") };
        assert!(text.contains("too large") && text.contains("4,000,000 nodes"), "{text}");
    }
}
