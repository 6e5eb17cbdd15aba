//! `pureaudit`, on honest builds and on each kind of tampering.

use crate::certificates::forge;
use crate::harness::{Folder, HELLO, SHOUT, SHOUT_C, repository};
use purec_certs::{Literal, Op, decode, digest, encode};

#[track_caller]
fn breaks_at(folder: &Folder, arguments: &str, link: &str, words: &str) {
    folder.run(&format!("pureaudit {arguments}")).exits(1).says(&format!(": {link}: ")).says(words);
    let report = folder.run(&format!("pureaudit --json {arguments}")).exits(1).json().remove(0);
    assert_eq!((&report["valid"], &report["broken_link"]), (&false.into(), &link.into()));
}

/// Overwrites the one place in a file that holds `old`.
fn patch(folder: &Folder, name: &str, old: &[u8], new: &[u8]) {
    let mut bytes = folder.read(name);
    let start = bytes.windows(old.len()).position(|window| window == old).unwrap();
    bytes[start..start + new.len()].copy_from_slice(new);
    folder.write(name, bytes);
}

#[test]
fn an_honest_build_is_accepted_without_being_run() {
    let folder = Folder::with_builds(&["fib"]);
    folder
        .run("chmod -x fib; mv fib.hs renamed.hs; pureaudit fib --source renamed.hs")
        .succeeds()
        .says("ACCEPTED");
    let report = folder.run("pureaudit fib --source renamed.hs --json").succeeds().json().remove(0);
    assert!(report["valid"] == true && report["error"].is_null());
    for (file, field) in
        [("fib", "/digest"), ("fib.pcert", "/certificate_digest"), ("renamed.hs", "/sources/0/digest")]
    {
        folder.run(&format!("sha256sum {file}")).says(report.pointer(field).unwrap().as_str().unwrap());
    }
    folder.run("pureaudit absent --source renamed.hs").exits(2).says("absent");
    folder.run("pureaudit fib --source absent.hs --json").exits(2).says("\"valid\":false");
    folder.run("pureaudit fib --source renamed.hs --html renamed.hs").exits(2).says("under audit");
}

#[test]
fn the_source_and_certificate_must_belong_together() {
    let folder = Folder::with_builds(&["fib", "tak"]);
    folder
        .run("sed 's/n < 2/n < 3/' fib.hs > edited.hs; (cat fib.hs; echo '-- harmless') > commented.hs")
        .succeeds();
    breaks_at(&folder, "fib --source edited.hs", "source", "not the source that was certified");
    breaks_at(&folder, "fib --source commented.hs", "source", "not the source that was certified");
    breaks_at(&folder, "fib --source fib.hs --cert tak.pcert", "source", "another program's");
    breaks_at(&folder, "fib --source tak.hs --cert tak.pcert", "note", "another certificate");
    breaks_at(&folder, "fib --source fib.hs --cert absent.pcert", "certificate", "is missing");
    breaks_at(&folder, "fib --source fib.hs --cert fib.hs", "certificate", "not a purec certificate");
    forge(&folder, "fib.pcert", "forged.pcert");
    breaks_at(&folder, "fib --source fib.hs --cert forged.pcert", "optimisations", "rule `dead-group`");
}

#[test]
fn a_source_digest_is_not_believed() {
    let folder = Folder::with(&[("hello.hs", HELLO)]);
    folder.run("purec --certify hello.hs").succeeds();
    let mut certificate = decode(&folder.read("hello.pcert")).unwrap();
    for node in &mut certificate.program.nodes {
        if let Op::Literal(Literal::String(text)) = &mut node.op {
            *text = b"jello\n"[..].into();
        }
    }
    let (honest, forged) = (digest(&folder.read("hello.pcert")), encode(&certificate));
    patch(&folder, "hello", &honest, &digest(&forged));
    patch(&folder, "hello", b"hello\n", b"jello\n");
    folder.write("hello.pcert", forged);
    folder.run("purecheck hello.pcert").succeeds();
    breaks_at(&folder, "hello --source hello.hs", "source", "first program is not the source's");
}

#[test]
fn the_executable_must_be_the_same_bytes() {
    let folder = Folder::with_builds(&["fib", "tak"]);
    let arguments = "--source fib.hs --cert fib.pcert";
    folder.run("cp fib patched; cp fib longer; echo >> longer; cp fib versioned").succeeds();
    let mut bytes = folder.read("fib");
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    folder.write("patched", bytes);
    breaks_at(
        &folder,
        &format!("patched {arguments}"),
        "executable",
        &format!("altered: it differs from the rebuilt one at byte {middle:#x}"),
    );
    breaks_at(&folder, &format!("longer {arguments}"), "executable", "altered");
    patch(&folder, "tak", &digest(&folder.read("tak.pcert")), &digest(&folder.read("fib.pcert")));
    breaks_at(&folder, &format!("tak {arguments}"), "executable", "its code is not this program's");
    patch(&folder, "versioned", concat!("purec ", env!("CARGO_PKG_VERSION")).as_bytes(), b"purec 9");
    breaks_at(&folder, &format!("versioned {arguments}"), "toolchain", "built by another toolchain: purec 9");
    breaks_at(&folder, &format!("/bin/true {arguments}"), "note", "a note from purec");
    breaks_at(&folder, &format!("fib.hs {arguments}"), "note", "a note from purec");
}

#[test]
fn another_linker_is_named_and_still_fails() {
    let folder = Folder::with(&[("hello.hs", HELLO)]);
    let another = "mkdir bin; printf '#!/bin/sh\\nexec %s \"$@\" -Wl,--hash-style=sysv\\n' \"$(command -v cc)\" > bin/cc; chmod +x bin/cc";
    folder
        .run(&format!("{another}; PATH=$PWD/bin:$PATH purec --certify hello.hs; ./hello"))
        .prints("hello\n");
    breaks_at(&folder, "hello --source hello.hs", "executable", "the program's code matches");
}

#[test]
fn linked_code_needs_the_auditors_trust() {
    let folder = Folder::with(&[("shout.hs", SHOUT), ("shout.c", SHOUT_C), ("hello.hs", HELLO)]);
    folder.run("purec --certify shout.hs --link shout.c").succeeds();
    breaks_at(&folder, "shout --source shout.hs", "linked", "--trust-linked");
    breaks_at(&folder, "shout --source shout.hs --link shout.c", "linked", "--trust-linked");
    let trusting = "shout --source shout.hs --link shout.c --trust-linked";
    let digest = pureaudit::hex(&digest(SHOUT_C.as_bytes()));
    folder.run(&format!("pureaudit {trusting}")).succeeds().says(&format!("unchecked    {digest}  shout.c"));
    folder.write("shout.c", SHOUT_C.replace("32", "31"));
    breaks_at(&folder, trusting, "executable", "ffishout");

    folder.write("quiet.c", SHOUT_C.replace("ffishout", "ffistdout"));
    folder.run("purec --certify hello.hs --link quiet.c").succeeds();
    breaks_at(&folder, "hello --source hello.hs", "linked", "ffistdout");
}

/// The page's document after its script has run.
fn in_browser(folder: &Folder, page: &str) -> String {
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --user-data-dir=profile";
    // Chromium will not start as root with its sandbox.
    let as_root = "$(test \"$(id -u)\" != 0 || echo --no-sandbox)";
    folder.run(&format!("chromium {flags} {as_root} --dump-dom \"file://$PWD/{page}\"")).succeeds().output
}

#[test]
fn the_report_is_a_searchable_page_that_escapes_the_source() {
    let markup = "</pre><script>document.title='injected'</script>";
    let source = format!("a <!> b = a\nmain = let text = \"{markup}\" in Act (#(stdout) (text <!> 0))\n");
    let folder = Folder::with(&[("page.hs", &source)]);
    folder.run("purec --certify page.hs; pureaudit page --source page.hs --html good.html").succeeds();
    let page = in_browser(&folder, "good.html#main");
    for part in [
        "<title>Accepted: page</title>",
        "&lt;script&gt;document.title",
        "<ins>+ ",
        "<del>- ",
        "lower <b>1</b>",
    ] {
        assert!(page.contains(part), "the page lacks {part}");
    }
    assert!(page.contains("<details class=\"function\" open=\"\"><summary>main"));
    assert!(page.contains("<details class=\"function\" hidden=\"\"><summary>&lt;!&gt;"));
    assert!(!page.contains(" src=") && !page.contains(" href="));

    forge(&folder, "page.pcert", "page.pcert");
    folder.run("pureaudit page --source page.hs --html bad.html").exits(1);
    let page = in_browser(&folder, "bad.html");
    for part in ["<title>Rejected: page</title>", "The premise that failed: <strong>", "<mark>@HERE "] {
        assert!(page.contains(part), "the page lacks {part}");
    }
}

#[test]
fn the_example_workflow_rejects_a_tampered_build() {
    let workflow = std::fs::read_to_string(repository().join("docs/examples/audit.yml")).unwrap();
    let block = |heading: &str, indent: &str| {
        let lines = workflow.split_once(heading).unwrap().1.lines();
        lines.map_while(|line| line.strip_prefix(indent)).collect::<Vec<_>>()
    };
    let variables = block("\nenv:\n", "  ").into_iter().filter(|line| !line.contains("${{"));
    let variables: String = variables.map(|line| line.replace(": ", "=") + "\n").collect();
    let step = |name| {
        variables.clone() + &block(&format!("- name: {name}\n        run: |\n"), "          ").join("\n")
    };
    let folder = Folder::with(&[("main.hs", HELLO)]);
    folder.run(&step("Compile")).succeeds();
    folder.run(&step("Audit")).succeeds().says("ACCEPTED");
    patch(&folder, "build/main", b"hello\n", b"jello\n");
    folder.run("build/main").prints("jello\n");
    folder.run(&step("Audit")).exits(1).says("REJECTED");
}
