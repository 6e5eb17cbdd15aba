//! The trust boundary, as the dependency graph and the kernel's size show it.

use crate::harness::repository;
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

const LINE_BUDGET: usize = 6000;

/// Everything that goes into building a package, directly or not.
fn dependencies(package: &str) -> BTreeSet<String> {
    let tree = Command::new(env!("CARGO"))
        .args([
            "tree",
            "--locked",
            "--offline",
            "--edges",
            "normal,build",
            "--prefix",
            "none",
            "--package",
            package,
        ])
        .current_dir(repository())
        .output()
        .unwrap();
    assert!(tree.status.success(), "{}", String::from_utf8_lossy(&tree.stderr));
    let text = String::from_utf8(tree.stdout).unwrap();
    text.lines().skip(1).filter_map(|line| line.split(' ').next()).map(String::from).collect()
}

#[test]
fn each_crate_depends_only_on_what_it_may() {
    for (package, allowed) in [
        ("purec-certs", &[][..]),
        ("purecheck", &["purec-certs"]),
        ("purec-optimiser", &["purec-certs"]),
        ("purec-front", &["purec-certs"]),
        ("purec-packages", &["purec-certs", "purec-front"]),
        ("purec-eval", &["purec-certs"]),
        ("purec-codegen", &["purec-certs", "purecheck", "purec-runtime"]),
        (
            "pureaudit",
            &[
                "purec-certs",
                "purecheck",
                "purec-runtime",
                "purec-codegen",
                "purec-front",
                "purec-notation",
                "purec-packages",
            ],
        ),
    ] {
        let ours: Vec<_> =
            dependencies(package).into_iter().filter(|name| name.starts_with("pure")).collect();
        assert!(ours.iter().all(|name| allowed.contains(&name.as_str())), "{package} depends on {ours:?}");
        assert_eq!(ours.is_empty(), allowed.is_empty());
    }
}

#[test]
fn the_kernel_needs_no_code_generator_solver_or_gmp() {
    for name in dependencies("purecheck") {
        assert!(
            !["cranelift", "egg", "z3", "gmp", "rug"].iter().any(|word| name.starts_with(word)),
            "{name}"
        );
    }
}

/// Lines that are neither blank, comments nor tests.
fn lines_of_code(path: &Path) -> usize {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return 0;
    }
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| lines_of_code(&entry.unwrap().path())).sum();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.lines().take_while(|line| *line != "mod tests {").map(str::trim);
    code.filter(|line| !line.is_empty() && !line.starts_with("//")).count()
}

#[test]
fn an_auditor_has_at_most_6000_safe_lines_to_read() {
    let lines: usize = ["certs/src", "checker/kernel/src"]
        .map(|folder| lines_of_code(&repository().join(folder)))
        .iter()
        .sum();
    assert!((1000..=LINE_BUDGET).contains(&lines), "certs and the kernel have {lines} lines of code");
    for root in ["certs/src/lib.rs", "checker/kernel/src/lib.rs", "checker/kernel/src/main.rs"] {
        assert!(
            std::fs::read_to_string(repository().join(root)).unwrap().contains("#![forbid(unsafe_code)]"),
            "{root}"
        );
    }
}
