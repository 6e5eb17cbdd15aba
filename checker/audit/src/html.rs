//! An audit as one self-contained web page. The template escapes everything that it is given.

use crate::history::{Context, History, MAX_KEPT_NODES, definitions, rule_counts};
use crate::report::{NO_CAPABILITY, TRUSTED};
use crate::{Audit, Link, Request};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use purec_certs::Program;
use purec_notation::Printer;
use similar::{ChangeTag, TextDiff};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::Duration;

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
/// After this long a diff is still correct, only no longer the shortest.
const DIFF_PATIENCE: Duration = Duration::from_millis(200);

/// The text of each top-level definition.
type Texts = BTreeMap<Arc<str>, String>;

pub fn page(request: &Request, audit: &Audit) -> String {
    let name = request.executable.to_string_lossy();
    let verdict = if audit.is_accepted() { "Accepted" } else { "Rejected" };
    let history = audit.certificate.as_ref().map(History::replay);
    let source = std::fs::read(&request.source).unwrap_or_default();
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (verdict) ": " (name) }
                style { (PreEscaped(include_str!("report.css"))) }
            }
            body {
                header class=(verdict.to_lowercase()) {
                    h1 { (verdict) ": " (name) }
                    @match audit.rejection() {
                        Some((link, cause)) => pre { (link) ": " (cause) },
                        None => p { "This executable is what the source compiles to, and the kernel validated every optimisation." },
                    }
                }
                @if let Some(history) = &history { (rejected_step(history)) }
                (findings(request, audit))
                @if let Some(history) = &history { (passes(history)) }
                h2 { "Source" }
                details { summary { (request.source.to_string_lossy()) } pre { (String::from_utf8_lossy(&source)) } }
                script { (PreEscaped(include_str!("report.js"))) }
            }
        }
    }
    .into_string()
}

fn findings(request: &Request, audit: &Audit) -> Markup {
    html! {
        div.columns {
            section {
                h2 { "The chain" }
                table { @for link in Link::ALL {
                    tr { td class=(audit.status_of(link)) { (audit.status_of(link)) } th { (link.name()) } td { (link.claim()) } }
                } }
            }
            section {
                h2 { "What is trusted" }
                p { "Trusted, and not checked here: " (TRUSTED) ". The optimiser is not trusted, and was not run." }
                @if !audit.unchecked.is_empty() {
                    p.failed { "The linked files listed as unchecked can replace any function." }
                }
                @if let (Some(toolchain), Some(target)) = (&audit.toolchain, audit.target_name()) {
                    p { "Built for " (target) " by " code { (toolchain) } }
                }
            }
        }
        @if let Some(found) = &audit.capabilities {
            h2 { "What it can do" }
            @if found.present.is_empty() { p { (NO_CAPABILITY) } }
            table #capabilities { @for (status, name, words) in audit.capability_rows() {
                tr { td class=(status) { (status) } th { (name) } td { (words) } }
            } }
            @if let Some(loophole) = audit.loophole() { p.failed { (loophole) } }
        }
        h2 { "SHA-256 digests" }
        table { @for (role, name, digest) in audit.digests(request) {
            tr { th { (role) } td { (name) } td { code { (digest) } } }
        } }
    }
}

fn rejected_step(history: &History) -> Markup {
    html! { @if let (Some(rejection), Some(context)) = (&history.rejection, history.rejected_step()) {
        section #rejected-step {
            h2 { "The rejected step" }
            p { code { (context.step) } }
            p { "The premise that failed: " strong { (rejection.reason) } }
            pre { @for line in context.excerpt(200).lines() {
                @if Context::is_marked(line) { mark { (line) "\n" } } @else { (line) "\n" }
            } }
        }
    } }
}

fn texts(program: &Program) -> Texts {
    let printer = Printer::new(program);
    let print = |terms: Vec<_>| terms.into_iter().map(|term| printer.term(term) + "\n").collect();
    definitions(program).into_iter().map(|(name, terms)| (name, print(terms))).collect()
}

fn passes(history: &History) -> Markup {
    let passes = &history.certificate.passes;
    // An ill-formed first program may share one large term among all its definitions.
    let is_well_formed = history.rejection.as_ref().is_none_or(|rejection| rejection.pass.is_some());
    let accepted =
        history.rejection.as_ref().map_or(passes.len(), |it| it.pass.map_or(0, |(index, _)| index));
    let texts: Vec<_> =
        history.stages.iter().filter(|_| is_well_formed).map(|stage| texts(&stage.program)).collect();
    html! {
        h2 { "Functions, before and after each pass" }
        input #search type="search" placeholder="Search by function name or code" aria-label="Search";
        span #matches {}
        div.row.heading { span { "Pass" } span { "Nodes" } span { "Steps" } span { "Rules" } }
        @if let Some(first) = texts.first() {
            details.pass {
                summary.row { span { "first program" } span { (history.stages[0].program.nodes.len()) } span {} span {} }
                @for (name, text) in first { details.function { summary { (name) } pre { (text) } } }
            }
        }
        @for (index, pass) in passes.iter().enumerate() {
            details.pass {
                summary.row {
                    span { (index) " " strong { (pass.name.as_str()) } }
                    span { @if let Some(after) = history.stages.get(index + 1) { (after.program.nodes.len()) } }
                    span { (pass.steps.len()) }
                    span { @for (rule, count) in rule_counts(pass) { span.rule { (rule) " " b { (count) } } " " } }
                }
                @match texts.get(index..index + 2) {
                    Some([before, after]) => (changes(before, after)),
                    _ if index >= accepted => p { "The kernel did not accept this pass, so there is no program after it." },
                    _ => p {
                        "This program is left out, since a report holds at most " (MAX_KEPT_NODES) " nodes. To see it, run "
                        code { "purec cert show --pass " (pass.name.as_str()) } " on the certificate."
                    },
                }
            }
        }
    }
}

fn changes(before: &Texts, after: &Texts) -> Markup {
    let names: BTreeSet<_> = before.keys().chain(after.keys()).collect();
    let (same, changed): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| before.get(*name) == after.get(*name));
    html! {
        @for name in changed {
            @let (old, new) = (before.get(name).map_or("", String::as_str), after.get(name).map_or("", String::as_str));
            details.function {
                summary { (name) @if old.is_empty() { em { " new" } } @else if new.is_empty() { em { " removed" } } }
                pre { @for change in TextDiff::configure().timeout(DIFF_PATIENCE).diff_lines(old, new).iter_all_changes() {
                    @match change.tag() {
                        ChangeTag::Equal => { "  " (change.value()) },
                        ChangeTag::Delete => del { "- " (change.value()) },
                        ChangeTag::Insert => ins { "+ " (change.value()) },
                    }
                } }
            }
        }
        @if !same.is_empty() { p.unchanged { "Unchanged:" @for name in same { " " code { (name) } } } }
    }
}
