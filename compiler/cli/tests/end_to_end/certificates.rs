//! `purecheck` and `purec cert`.

use crate::harness::{Folder, repository};
use purec_certs::{Op, Pass, PassName, Rule, Step, decode, encode};

/// Writes a copy of a certificate whose first pass starts by deleting a `let` that is in use.
pub fn forge(folder: &Folder, from: &str, to: &str) {
    let mut certificate = decode(&folder.read(from)).unwrap();
    let program = &certificate.program;
    let is_local_group = |id: &usize| program.nodes[*id].op == Op::Letrec && *id != program.root.index();
    let at = purec_certs::NodeId((0..program.nodes.len()).find(is_local_group).unwrap() as u32);
    let variables = program[at].binders.to_vec();
    certificate.passes[0].steps.insert(0, Step { at, rule: Rule::DeadGroup { variables } });
    folder.write(to, encode(&certificate));
}

#[test]
fn purecheck_reports_every_certificate_in_a_folder() {
    let folder = Folder::with_builds(&["fib", "tak"]);
    folder.run("purecheck .").succeeds().says("2 of 2 valid").says("not the source or the executable");
    folder.run("mkdir -p deep/er; ln -s .. deep/loop; head -c 100 fib.pcert > deep/er/cut.pcert").succeeds();
    forge(&folder, "fib.pcert", "deep/\"forged\".pcert");
    folder
        .run("purecheck .")
        .exits(1)
        .says("2 of 4 valid")
        .says("cut.pcert: REJECTED: the certificate is truncated");

    let reports = folder.run("purecheck --json deep fib.pcert").exits(1).json();
    let verdicts: Vec<_> =
        reports.iter().map(|report| (report["path"].as_str().unwrap(), report["valid"] == true)).collect();
    assert_eq!(
        verdicts,
        [("deep/\"forged\".pcert", false), ("deep/er/cut.pcert", false), ("fib.pcert", true)]
    );
    assert!(reports[0]["error"].as_str().unwrap().contains("step 0, rule `dead-group`"));
    assert!(reports[2]["error"].is_null());
    let lower = serde_json::json!({"name": "lower", "steps": 1, "rules": {"lower": 1}});
    assert!(reports[2]["passes"].as_array().unwrap().contains(&lower));
    folder.run("sha256sum fib.pcert").says(reports[2]["digest"].as_str().unwrap());
}

#[test]
fn purecheck_says_what_is_wrong_with_a_file() {
    let folder = Folder::with(&[("empty", ""), ("foreign", "#!/bin/sh"), ("newer", "PURECERT\x7f\0\0\0")]);
    for (name, words) in
        [("empty", "is empty"), ("foreign", "not a purec certificate"), ("newer", "newer format version 127")]
    {
        folder.run(&format!("purecheck {name}")).exits(1).says(words);
    }
    folder.run("purecheck /dev/zero").exits(1).says("not a purec certificate");
    folder.run("purecheck absent").exits(2).says("No such file");
    folder.run("purecheck .").exits(2).says("holds no certificate");
}

#[test]
fn purecheck_shows_progress_on_a_terminal_only() {
    let folder = Folder::with_builds(&["fib"]);
    folder.run("script -qec 'purecheck fib.pcert fib.pcert' /dev/null").succeeds().says("checked 2 of 2");
    assert_eq!(folder.run("purecheck fib.pcert").errors, "");
}

#[test]
fn json_conversion_loses_nothing() {
    let folder = Folder::with_builds(&["prover"]);
    folder.run("purec cert to-json prover.pcert > p.json; purec cert from-json p.json -o p.pcert; cmp p.pcert prover.pcert").succeeds();
    folder
        .run("head -c 500 p.json > cut.json; purec cert from-json cut.json -o cut.pcert")
        .exits(1)
        .says("column 500");
    folder.run("purec cert to-json p.json").exits(1).says("not a purec certificate");
}

#[test]
fn cert_show_selects_a_pass_and_a_function() {
    let folder = Folder::with_builds(&["fib"]);
    folder
        .run("purec cert show fib.pcert")
        .succeeds()
        .says("; source fib.hs")
        .says("showInt#")
        .says("capture at @");
    let shown = folder.run("purec cert show fib.pcert --pass lower --function fib").succeeds();
    let shown = shown.says("(lambda (n#").says("0: lower at @").says("(force n#").output;
    assert!(!shown.contains("showInt") && !shown.contains("capture"), "{shown}");
    folder.run("purec cert show fib.pcert --function absent").exits(2).says("`absent`");
    forge(&folder, "fib.pcert", "forged.pcert");
    folder.run("purec cert show forged.pcert").exits(1).says("@HERE").says("rule `dead-group`");
}

#[test]
fn cert_show_reaches_the_last_pass_of_a_long_chain() {
    let folder = Folder::with_builds(&["prover"]);
    let mut certificate = decode(&folder.read("prover.pcert")).unwrap();
    let idle = Pass { name: PassName::Groups, steps: Vec::new() };
    let count = pureaudit::history::MAX_KEPT_NODES / certificate.program.nodes.len() + 1;
    certificate.passes.splice(0..0, vec![idle; count]);
    folder.write("long.pcert", encode(&certificate));
    folder.run("purec cert show long.pcert --pass closures").succeeds().says("capture at @");
}

#[test]
fn format_1_is_valid_under_its_older_rules_but_passes_no_gate() {
    let folder = Folder::with_builds(&["fib"]);
    folder.write("old.pcert", std::fs::read(repository().join("certs/tests/format-1/sum_to.pcert")).unwrap());
    folder.run("purecheck old.pcert").succeeds().says("valid").says("older rules of format 1");
    assert!(!folder.run("purecheck --min-format 2 fib.pcert").succeeds().output.contains("older"));
    let reports = folder.run("purecheck --json old.pcert fib.pcert").succeeds().json();
    let said: Vec<_> =
        reports.iter().map(|it| (it["format"].as_u64(), it["older_rules"].as_bool())).collect();
    assert_eq!(said, [(Some(1), Some(true)), (Some(2), Some(false))]);

    folder.run("purecheck --min-format 1 old.pcert").succeeds();
    folder.run("purecheck --min-format 2 old.pcert").exits(1).says("REJECTED: it is of format 1");
    folder.run("purecheck --min-format two old.pcert").exits(2).says("--min-format");
    folder.run("pureaudit fib --source fib.hs --cert old.pcert").exits(1).says("older rules of format 1");
    folder
        .run("purec cert to-json old.pcert > o.json; purec cert from-json o.json -o o.pcert; cmp o.pcert old.pcert")
        .succeeds();
}
