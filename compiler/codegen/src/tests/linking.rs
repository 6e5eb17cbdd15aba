//! Foreign functions, missing tools, the note, and reproducible bytes.

use super::{Executable, compile, compile_with, options, program, write_executable};
use crate::{Error, Note, Target, toolchain};
use object::{Object, ObjectSymbol};
use purec_certs::Program;
use std::path::{Path, PathBuf};
use std::process::Command;

const FOREIGN: &str = r#"
#include <stdio.h>
void ffireverse(unsigned char *c, long clen, unsigned char *a, long alen) {
    printf("in C: %ld\n", alen);
    a[0] = clen;
    a[1] = 0;
    for (long i = 0; i < clen; i++) a[2 + i] = c[clen - 1 - i];
}
"#;

const OVERRIDE: &str = r#"
#include <stdio.h>
void ffistdout(unsigned char *c, long clen, unsigned char *a, long alen) { printf("[%.*s]", (int) clen, c); }
"#;

fn caller() -> Program {
    let main = r#"(bind _ (known! say "first")) (bind message:v (Message reverse "abc")) (bind reply:v (Act message)) (known! say reply)"#;
    program("", "", main)
}

fn source(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

#[test]
fn a_foreign_function_is_called_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let files = [source(folder.path(), "-with space.c", FOREIGN)];
    for target in Target::ALL {
        Executable::new(&caller(), &options(target, &files)).prints("$RUN", "first\nin C: 4098\ncba\n");
    }
}

#[test]
fn an_archive_overrides_a_built_in_channel() {
    let folder = tempfile::tempdir().unwrap();
    source(folder.path(), "stdout.c", OVERRIDE);
    let script = ["-c", "cc -c stdout.c && ar rcs own.a stdout.o"];
    assert!(Command::new("sh").args(script).current_dir(&folder).status().unwrap().success());
    let options = options(Target::host(), &[folder.path().join("own.a")]);
    Executable::new(&program("", "", r#"(known! say "text")"#), &options).prints("$RUN", "[text\n]");
}

#[test]
fn what_is_missing_is_named_with_its_remedy() {
    let plain = options(Target::host(), &[]);
    let complaint = |outcome: Result<Vec<u8>, Error>| outcome.expect_err("it must not link").to_string();

    let message = complaint(compile(&caller(), &plain));
    assert!(message.contains("`ffireverse`") && message.contains("--link"), "{message}");
    let message = complaint(compile(&caller(), &options(Target::host(), &["absent.c".into()])));
    assert!(message.starts_with("cannot read absent.c"), "{message}");
    let message = complaint(compile_with(&caller(), &plain, "purec-test-no-such-compiler"));
    assert!(message.contains("apt-get install gcc"), "{message}");

    let folder = tempfile::tempdir().unwrap();
    let without_libraries = folder.path().join("cc");
    write_executable(&without_libraries, b"#!/bin/sh\nexec ld -nostdlib program.o -lgmp\n");
    let message = complaint(compile_with(&caller(), &plain, without_libraries.to_str().unwrap()));
    assert!(message.contains("apt-get install libgmp-dev"), "{message}");
}

#[test]
fn the_bytes_depend_on_neither_folder_nor_threads_nor_checks() {
    for target in Target::ALL {
        let [first, second] = [1, 3].map(|threads| {
            let folder = tempfile::tempdir().unwrap();
            let mut options = options(target, &[source(folder.path(), "foreign.c", FOREIGN)]);
            options.check_allocation = threads == 1;
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| compile(&caller(), &options).unwrap())
        });
        assert!(first == second);
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().join("runtime/src");
        let path = workspace.as_os_str().as_encoded_bytes();
        assert!(!first.windows(path.len()).any(|window| window == path));
    }
}

#[test]
fn an_executable_has_its_note_and_its_names() {
    let program = program(
        "",
        "(outer:v (function (x) (v) (bind inner (delay (force x))) (Cons inner inner)))",
        "(known outer 1)",
    );
    for target in Target::ALL {
        let bytes = compile(&program, &options(target, &[])).unwrap();
        assert_eq!(
            Note::read(&bytes),
            Some(Note { certificate_digest: [7; 32], toolchain: toolchain(target).unwrap() })
        );
        assert_eq!(Note::read(&bytes[..bytes.len() / 2]), None);
        let file = object::read::elf::ElfFile64::<object::LittleEndian>::parse(&*bytes).unwrap();
        for name in ["outer", "outer.inner"] {
            assert!(file.symbol_by_name(name).is_some_and(|symbol| symbol.size() > 0), "{name}");
        }
    }
}
