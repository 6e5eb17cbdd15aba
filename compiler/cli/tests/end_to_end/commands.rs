//! `purec` itself: its options, its outputs, and how it and its programs fail.

use crate::harness::{Folder, HELLO, SHOUT, SHOUT_C};

fn with_hello() -> Folder {
    Folder::with(&[("hello.hs", HELLO)])
}

#[test]
fn run_and_eval_pass_on_arguments_input_and_status() {
    let source = "main = do
  word <- Act (#(cline_arg) \" \")
  line <- Act (#(read_line) \"\")
  Act (#(write_file) (#(__Concat) \"note\" (#(__Implode) 0) word line))
  kept <- Act (#(read_file) \"note\")
  absent <- Act (#(read_file) \"absent\")
  Act (#(stdout) (#(__Concat) kept absent))
  Act (#(stderr) \"leaving\")
  Act (#(exit) \"7\")\n";
    let folder = Folder::with(&[("echo.hs", source)]);
    for command in ["run", "eval"] {
        let ran = folder.run(&format!("purec {command} echo.hs -- --flag <<< ' and a line'"));
        ran.exits(7).prints("+--flag and a line\n-No such file or directory").says("leaving");
    }
    folder.run("ls -A").prints("echo.hs\nnote\n");
}

#[test]
fn each_stage_can_be_emitted() {
    let folder = with_hello();
    folder.run("purec hello.hs --emit core").succeeds().says("(Message stdout \"hello\\n\")");
    folder.run("purec hello.hs --emit strict").succeeds().says("(bind ");
    folder.run("purec hello.hs --emit clif").succeeds().says("block0");
    folder.run("purec hello.hs --emit asm -o hello.s; cat hello.s").succeeds().says("ret");
    let redirected =
        "(echo before; purec hello.hs --emit core -o /dev/stdout; echo after) > hello.s; cat hello.s";
    folder.run(redirected).says("before\n(channels").says("\nafter\n");
    folder.run("purec hello.hs --emit obj; head -c 4 hello.o").prints("\x7fELF");
    folder.run("ls -A").prints("hello.hs\nhello.o\nhello.s\n");
}

#[test]
fn statistics_list_the_passes_that_ran() {
    let folder = Folder::with_builds(&["suc_list"]);
    let passes = |flags: &str| {
        folder.run(&format!("purec suc_list.hs --stats {flags}")).succeeds().says("\nlower ").errors
    };
    assert!(passes("").contains("\ninline "));
    assert!(!passes("--no-pass inline").contains("\ninline "));
    assert!(!passes("-O0").contains("\ninline "));
}

#[test]
fn wrong_usage_and_missing_files_exit_with_2() {
    let folder = with_hello();
    folder.run("purec --help").succeeds().says("Examples:");
    for (arguments, words) in [
        ("", "Usage"),
        ("hello.hs --no-pass lower", "possible values"),
        ("hello.hs --target mips", "aarch64"),
        ("absent.hs", "absent.hs"),
        ("check .", "directory"),
        ("hello.hs --link absent.c", "absent.c"),
        ("hello.hs -o absent/hello", "absent/hello"),
        ("hello.hs -o .", "directory"),
    ] {
        folder.run(&format!("purec {arguments}")).exits(2).says(words);
    }
    folder.run("compiler=$(command -v purec); PATH=/absent $compiler hello.hs").exits(2).says("install");
    folder.run("ls -A").prints("hello.hs\n");
}

#[test]
fn paths_may_hold_spaces_or_start_with_a_dash() {
    let folder = Folder::with(&[("-my program.hs", SHOUT), ("-my library.c", SHOUT_C)]);
    folder.run("purec --certify -o '-my output' --link='-my library.c' -- '-my program.hs'").succeeds();
    folder.run("'./-my output'").prints("QUIET");
    folder.run("purecheck -- '-my output.pcert'").succeeds();
    folder
        .run("pureaudit --source '-my program.hs' --link='-my library.c' --trust-linked -- '-my output'")
        .succeeds();
    folder.run("purec run --link='-my library.c' -- '-my program.hs'").prints("QUIET");
}

#[test]
fn no_source_is_overwritten() {
    let folder = Folder::with(&[("hello.hs", HELLO), ("other.hs", HELLO), ("bare", HELLO)]);
    folder.run("ln -s hello.hs soft; ln hello.hs hard").succeeds();
    for arguments in
        ["hello.hs -o ./hello.hs", "hello.hs -o soft", "hello.hs -o hard", "hello.hs -o other.hs", "bare"]
    {
        folder.run(&format!("purec --certify {arguments}")).exits(2).says("it is a source file");
    }
    folder.run("cat hello.hs other.hs bare").prints(&HELLO.repeat(3));
    folder.run("ls -A").prints("bare\nhard\nhello.hs\nother.hs\nsoft\n");
}

#[test]
fn a_failed_build_leaves_the_earlier_outputs() {
    let folder = Folder::with(&[("hello.hs", HELLO), ("wrong.hs", "main = Ret absent"), ("shout.hs", SHOUT)]);
    folder.run("purec --certify hello.hs -o out").succeeds();
    let earlier = (folder.read("out"), folder.read("out.pcert"));
    folder.run("purec --certify wrong.hs -o out").exits(1);
    folder.run("purec --certify shout.hs -o out").exits(2).says("shout");
    // A limit on file size stands in for a full disk.
    let write_fails =
        "trap '' XFSZ; ulimit -f 1; purec --certify --emit strict \"$BENCHMARKS/prover.hs\" -o out";
    folder.run(write_fails).exits(2).says("cannot write");
    assert!((folder.read("out"), folder.read("out.pcert")) == earlier);
    folder.run("ls -A").prints("hello.hs\nout\nout.pcert\nshout.hs\nwrong.hs\n");
}

#[test]
fn a_full_disk_or_a_closed_pipe_is_an_error() {
    let folder =
        Folder::with(&[("hello.hs", HELLO), ("yes.hs", "main = do\n  Act (#(stdout) \"y\\n\")\n  main\n")]);
    folder.run("purec --certify hello.hs; purec yes.hs").succeeds();
    for command in [
        "purec hello.hs --emit core",
        "purec eval hello.hs",
        "purecheck hello.pcert",
        "pureaudit hello --source hello.hs",
    ] {
        folder.run(&format!("{command} > /dev/full")).exits(2).says("No space left");
    }
    folder.run("purec eval yes.hs | head -1").exits(2).says("Broken pipe");
    for command in ["./hello > /dev/full", "./yes | head -1"] {
        let ran = folder.run(command);
        assert!(matches!(ran.status, Some(1..=123)) && !ran.errors.is_empty(), "{ran:?}");
    }
}

#[test]
fn deaths_flush_the_output_and_say_why() {
    for (ending, cause, commands) in [
        ("Raise Subscript", "uncaught exception", &["run", "run -O0", "eval"][..]),
        ("let x = #(__Concat) x \"a\" in Act (#(stdout) x)", "loop", &["run -O0", "eval"]),
        ("Alloc 1000000000000000 0", "memory", &["run", "run -O0", "eval"]),
        ("let down n = n - down (n + 1) in Alloc (down 0) 0", "stack", &["run -O0"]),
    ] {
        let folder =
            Folder::with(&[("dies.hs", &format!("main = do\n  Act (#(stdout) \"before\")\n  {ending}\n"))]);
        for command in commands {
            let ran = folder
                .run(&format!("PUREC_STACK_MB=64 purec {command} dies.hs"))
                .prints("before")
                .says(cause);
            assert!(matches!(ran.status, Some(1..=123)), "{ran:?}");
        }
    }
}

#[test]
fn foreign_channels_come_from_linked_files() {
    let replacement =
        "#include <unistd.h>\nvoid ffistdout(unsigned char *c, long n, unsigned char *a, long m) {
        a[0] = a[1] = 0; write(1, \"replaced\", 8); }\n";
    let folder = Folder::with(&[("shout.hs", SHOUT), ("shout.c", SHOUT_C), ("stdout.c", replacement)]);
    folder.run("cc -c shout.c; ar rcs shout.a shout.o").succeeds();
    for file in ["shout.c", "shout.o", "shout.a"] {
        folder.run(&format!("purec run shout.hs --link {file}")).succeeds().prints("QUIET");
    }
    folder.run("purec run shout.hs --link shout.c --link stdout.c").succeeds().prints("replaced");
    folder.run("purec run shout.hs").exits(2).says("--link");
    folder.run("purec eval shout.hs").exits(2).says("`shout`");
}

#[test]
fn builds_are_reproducible() {
    let folder = Folder::with_builds(&["prover"]);
    let elsewhere =
        "mkdir -p 'far away/tmp'; cd 'far away'; cp ../prover.hs .; touch -d 2001-01-01 prover.hs; sleep 1";
    for threads in [1, 7] {
        let build = format!(
            "TMPDIR=$PWD/tmp RAYON_NUM_THREADS={threads} purec --certify \"$PWD/prover.hs\" -o again"
        );
        folder
            .run(&format!("{elsewhere}; {build}; cmp again ../prover; cmp again.pcert ../prover.pcert"))
            .succeeds();
    }
}

#[test]
fn symbols_are_named_after_source_functions() {
    Folder::with_builds(&["prover"]).run("nm prover").says("saturate");
}
