//! Programs written directly in Strict, run natively for both targets.
//!
//! They are unit tests so that they can reach forms that no optimiser happens to produce. Each
//! program still has to pass the kernel's check of well-formedness.

mod arithmetic;
mod bytes;
mod collector;
mod control;
mod endings;
mod failures;
mod limits;
mod linking;
mod unusual;

use crate::plan::Plan;
use crate::{Error, Options, Target, link, object};
use purec_certs::{Kind, Language, NodeId, Op, Program, Var};
use purec_eval::{Limits, Outcome, Recorder};
use purecheck::Closure;
use std::collections::BTreeSet;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

/// Definitions that every test program gets.
const PRELUDE: &str = r#"
(say:v (function! (text#p:v) (l)
  (bind line#p:v (Concat text#p "\n")) (bind message#p:v (Message stdout line#p)) (Act message#p)))
(print:v (function! (number#p) (l)
  (bind value#p:v (force number#p)) (bind digits#p:v (ShowInteger value#p)) (known! say digits#p)))"#;

/// A program of these data types, globals and main body.
fn program(types: &str, globals: &str, main: &str) -> Program {
    let text = format!("{types}\n(letrec ({PRELUDE}\n{globals}))\n{main}");
    let program = purec_notation::parse(&text).unwrap().program;
    purecheck::check_form(&program, Language::Strict).unwrap();
    program
}

fn free_variables(program: &Program, id: NodeId, closures: &mut Vec<Closure>) -> BTreeSet<Var> {
    let node = &program[id];
    let mut free = BTreeSet::from_iter(if let Op::Var(var) = node.op { Some(var) } else { None });
    for (slot, &child) in node.children.iter().enumerate() {
        let mut inner = stacker::maybe_grow(64 << 10, 1 << 20, || free_variables(program, child, closures));
        if let Op::Function { .. } | Op::Delay { .. } | Op::Catch = program[child].op {
            let own = (node.op == Op::Letrec && slot > 0).then(|| node.binders[slot - 1]);
            let captured = inner.iter().filter(|&&var| Some(var) != own && program[var].kind != Kind::Label);
            closures.push(Closure { node: child, captured: captured.copied().collect() });
        }
        free.append(&mut inner);
    }
    free.retain(|var| !node.binders.contains(var));
    free
}

fn options(target: Target, link: &[PathBuf]) -> Options {
    Options { target, link: link.to_vec(), certificate_digest: [7; 32], check_allocation: true }
}

fn compile_with(program: &Program, options: &Options, compiler: &str) -> Result<Vec<u8>, Error> {
    let mut closures = Vec::new();
    free_variables(program, program.root, &mut closures);
    closures.sort_by_key(|closure| closure.node);
    let plan = Plan::new(program, &closures, &Default::default())?;
    link::link(compiler, &object(&plan, options)?, &plan.channels_used(), options)
}

fn compile(program: &Program, options: &Options) -> Result<Vec<u8>, Error> {
    compile_with(program, options, &options.target.c_compiler())
}

struct Executable {
    folder: tempfile::TempDir,
    target: Target,
}

impl Executable {
    fn new(program: &Program, options: &Options) -> Self {
        let bytes = compile(program, options).unwrap_or_else(|error| panic!("{error}"));
        let executable = Executable { folder: tempfile::tempdir().unwrap(), target: options.target };
        executable.write("program", &bytes);
        executable
    }

    fn for_each_target(program: &Program) -> [Self; 2] {
        Target::ALL.map(|target| Self::new(program, &options(target, &[])))
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        write_executable(&self.folder.path().join(name), bytes);
    }

    /// Runs a shell command in which `$RUN` starts the program.
    fn shell(&self, script: &str) -> Output {
        let emulator =
            if self.target == Target::host() { String::new() } else { format!("qemu-{}", self.target) };
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script])
            .env("RUN", format!("timeout 120 {emulator} ./program"))
            .stdin(Stdio::null());
        shell.current_dir(self.folder.path()).output().unwrap()
    }

    #[track_caller]
    fn prints(&self, script: &str, expected: &str) -> String {
        let output = self.shell(script);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{}, `{script}`: {}: {errors}", self.target, output.status);
        assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}, `{script}`", self.target);
        errors.into()
    }
}

/// Another process does the writing, since a file that any forked thread holds open cannot be run.
fn write_executable(path: &std::path::Path, bytes: &[u8]) {
    let mut writer =
        Command::new("sh").args(["-c", r#"cat > "$0""#]).arg(path).stdin(Stdio::piped()).spawn().unwrap();
    writer.stdin.take().unwrap().write_all(bytes).unwrap();
    assert!(writer.wait().unwrap().success());
    std::fs::set_permissions(path, std::fs::Permissions::from_mode(0o755)).unwrap();
}

/// As [`always_prints`], and on the interpreter too.
#[track_caller]
fn means(program: &Program, expected: &str) {
    let mut world = Recorder::default();
    assert_eq!(purec_eval::run(program, Language::Strict, &mut world, Limits::default()), Outcome::Finished);
    assert_eq!(String::from_utf8_lossy(&world.output), expected);
    always_prints(program, expected);
}

/// On both targets, with and without constant collection.
#[track_caller]
fn always_prints(program: &Program, expected: &str) {
    for executable in Executable::for_each_target(program) {
        executable.prints("$RUN", expected);
        executable.prints("PUREC_GC_STRESS=1 $RUN", expected);
    }
}
